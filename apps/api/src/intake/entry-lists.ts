import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Context, Resolver } from '@nestjs/graphql';
import { type Day, Field, type Instant, Optional, Shape } from '@redet/core';
import { CellTable } from '@redet/intake';
import { EntryList, GetDocument, ListReceipt, ReadCellTables, RecordEntries } from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { ArgsOf, QueryOf } from '../graphql/types';
import { MutationOf } from './decorators';
import { UploadedFile } from './shapes';

@Shape('An uploaded spreadsheet.')
class CellsFile extends UploadedFile {
  @Optional('date', 'Taken as by every query. A file reads the same on any day.') asOf?: Day;
  @Optional('instant', 'Taken as by every query. A file reads the same at any instant.') knownAt?: Instant;
}

@Shape('The tables of a spreadsheet.')
class SheetCells {
  @Field([CellTable], 'Those of its visible sheets, top down.') tables!: CellTable[];
}

@Resolver()
export class EntryListsResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Needs('clerk')
  @MutationOf(
    ListReceipt,
    'Records several entries in one write: all or none, save for PARTLY_WRITTEN on EventStoreDB. Each needs its own role.',
  )
  recordEntries(@ArgsOf(EntryList) list: EntryList, @Context() { caller }: RequestContext): Promise<ListReceipt> {
    return this.commands.execute(new RecordEntries(list, caller));
  }

  @Needs('clerk')
  @QueryOf(SheetCells, 'Finds the tables of an uploaded spreadsheet, and gives their cells as text.')
  async sheetCells(@ArgsOf(CellsFile) file: CellsFile): Promise<SheetCells> {
    const bytes = await this.queries.execute(new GetDocument(file.sha256));
    return { tables: await this.queries.execute(new ReadCellTables(bytes, file.name, file)) };
  }
}
