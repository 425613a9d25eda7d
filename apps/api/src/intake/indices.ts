import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Context, Resolver } from '@nestjs/graphql';
import { type Day, Field, type Instant, Optional, Shape } from '@redet/core';
import { IndexOptions, TableReading } from '@redet/intake';
import {
  type Connection,
  FindSeries,
  GetDocument,
  IndexUpdate,
  pageOf,
  ReadIndexTables,
  SeriesMatch,
  SeriesSearch,
  UpdateIndices,
  UpdateRequest,
  updateSettingsIn,
} from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { ArgsOf, ListOf, QueryOf } from '../graphql/types';
import { MutationOf } from './decorators';

@Shape('An uploaded file of index values, and how to read it.')
class IndexTablesFile extends IndexOptions {
  @Field('text', 'The file’s SHA-256, as `POST /documents` returned it.', { maxLength: 64 }) sha256!: string;
  @Field('text', 'The file’s name.', { maxLength: 255 }) name!: string;
  @Optional('date', 'Taken as by every query. A file reads the same on any day.') asOf?: Day;
  @Optional('instant', 'Taken as by every query. A file reads the same at any instant.') knownAt?: Instant;
}

@Shape('How a file of index values would be read.')
class IndexTables {
  @Field([TableReading], 'The first table of each sheet. None for INDEC’s annex as text or PDF.')
  tables!: TableReading[];
}

@Resolver()
export class IndicesResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @ListOf(SeriesMatch, 'The series that answer a tender’s words, the best first, with those that are not loaded yet.')
  async findSeries(@ArgsOf(SeriesSearch) search: SeriesSearch): Promise<Connection<SeriesMatch>> {
    return pageOf(await this.queries.execute(new FindSeries(search)), search);
  }

  @Needs('clerk')
  @QueryOf(IndexTables, 'The tables of an uploaded file of index values, with the role proposed for each column.')
  async indexTables(@ArgsOf(IndexTablesFile) file: IndexTablesFile): Promise<IndexTables> {
    const bytes = await this.queries.execute(new GetDocument(file.sha256));
    return { tables: await this.queries.execute(new ReadIndexTables(bytes, file.name, file)) };
  }

  @Needs('clerk')
  @MutationOf(
    IndexUpdate,
    'Downloads the publishers’ current files and says what is new. With `reviewed`, records it. Safe to repeat.',
  )
  updateIndices(
    @ArgsOf(UpdateRequest) request: UpdateRequest,
    @Context() { caller }: RequestContext,
  ): Promise<IndexUpdate> {
    return this.commands.execute(new UpdateIndices(request, caller, updateSettingsIn(process.env)));
  }
}
