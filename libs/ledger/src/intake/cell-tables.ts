import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { ReadingOptions } from '@redet/core';
import type { CellTable } from '@redet/intake';

export class ReadCellTables extends Query<CellTable[]> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly options: ReadingOptions = {},
  ) {
    super();
  }
}

@QueryHandler(ReadCellTables)
export class ReadCellTablesHandler implements IQueryHandler<ReadCellTables> {
  async execute({ bytes, file, options }: ReadCellTables): Promise<CellTable[]> {
    return (await import('./uploaded-file-readers')).readCellTables(bytes, file, options);
  }
}
