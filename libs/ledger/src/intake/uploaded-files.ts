import {
  Command,
  CommandBus,
  CommandHandler,
  type ICommandHandler,
  type IQueryHandler,
  Query,
  QueryHandler,
} from '@nestjs/cqrs';
import { ENTRY_KINDS } from '@redet/calculations';
import { invalid, type ReadingOptions, words } from '@redet/core';
import type { readContractSheet, SheetOptions } from '@redet/intake';
import type { Caller } from '../log/caller';
import { ImportHistory, type ImportOptions, type ImportResult } from '../writing/import-history';

// Uploaded files are read behind the buses, where a large one goes to a worker.

/** Reads a history or a filled template, and imports it. */
export class ImportHistoryFile extends Command<ImportResult> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly caller: Caller,
    readonly options: ReadingOptions & ImportOptions = {},
  ) {
    super();
  }
}

@CommandHandler(ImportHistoryFile)
export class ImportHistoryFileHandler implements ICommandHandler<ImportHistoryFile> {
  constructor(private readonly commands: CommandBus) {}

  async execute({ bytes, file, caller, options }: ImportHistoryFile): Promise<ImportResult> {
    const { readAnyHistory, withLinkedSheets } = await import('./uploaded-file-readers');
    const history = await withLinkedSheets(await readAnyHistory(bytes, file, ENTRY_KINDS, options), noLinkedSheets);
    return this.commands.execute(new ImportHistory(history, caller, options));
  }
}

function noLinkedSheets(): never {
  throw invalid(
    'path',
    words(
      'An uploaded history cannot name files beside it. Write the list out, or import it with `redet import`.',
      'Un historial subido no puede nombrar otros archivos. Escriba la lista o impórtelo con `redet import`.',
    ),
  );
}

type SheetParts = Awaited<ReturnType<typeof readContractSheet>>;

export class ReadContractSheet extends Query<SheetParts> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly options: SheetOptions = {},
  ) {
    super();
  }
}

@QueryHandler(ReadContractSheet)
export class ReadContractSheetHandler implements IQueryHandler<ReadContractSheet> {
  async execute({ bytes, file, options }: ReadContractSheet): Promise<SheetParts> {
    return (await import('./uploaded-file-readers')).readContractSheet(bytes, file, options);
  }
}
