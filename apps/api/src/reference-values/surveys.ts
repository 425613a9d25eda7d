import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Context, Resolver } from '@nestjs/graphql';
import { type Day, Optional, Shape } from '@redet/core';
import { GetDocument, ImportResult, ImportSurveys } from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { ArgsOf } from '../graphql/types';
import { InputOf, MutationOf } from '../intake/decorators';
import { Rehearsal, UploadedFile } from '../intake/shapes';

@Shape('An uploaded spreadsheet of quotes, and how to load it.')
class SurveyFile extends UploadedFile {
  @Optional('id', 'The survey’s id, if no column names it. The name of the file or of each sheet if left out.')
  id?: string;
  @Optional('date', 'The day of the survey. That of its latest quote if left out.') on?: Day;
}

@Resolver()
export class SurveyFileResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Needs('clerk')
  @MutationOf(ImportResult, 'Records the surveys of prices in an uploaded spreadsheet: all, or none. Safe to repeat.')
  async importPriceSurveys(
    @InputOf(SurveyFile) { sha256, name, ...options }: SurveyFile,
    @ArgsOf(Rehearsal) { dryRun }: Rehearsal,
    @Context() { caller }: RequestContext,
  ): Promise<ImportResult> {
    const bytes = await this.queries.execute(new GetDocument(sha256));
    return this.commands.execute(new ImportSurveys(bytes, name, caller, { ...options, dryRun }));
  }
}
