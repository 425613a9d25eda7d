import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Day, ReadingOptions } from '@redet/core';
import type { Caller } from '../log/caller';
import { ImportHistory, type ImportResult } from '../writing/import-history';

interface SurveyImportOptions extends ReadingOptions {
  /** The survey's id, for a sheet that does not name it. */
  id?: string;
  /** The day of the survey. That of its latest quote if left out, so that the same file always gives the same entry. */
  on?: Day;
  dryRun?: boolean;
}

/** Records the surveys of a spreadsheet that the ledger does not have yet: all of them, or none. */
export class ImportSurveys extends Command<ImportResult & { surveys: string[] }> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly caller: Caller,
    readonly options: SurveyImportOptions = {},
  ) {
    super();
  }
}

@CommandHandler(ImportSurveys)
export class ImportSurveysHandler implements ICommandHandler<ImportSurveys> {
  constructor(private readonly commands: CommandBus) {}

  async execute({ bytes, file, caller, options }: ImportSurveys): Promise<ImportResult & { surveys: string[] }> {
    const { surveys, warnings } = await readSurveyFile(bytes, file, options);
    const entries = surveys.map(({ place, ...survey }) => {
      const latest = survey.quotes
        .map(({ date }) => date)
        .sort()
        .at(-1);
      return {
        name: 'surveyPrices',
        input: { on: options.on ?? latest, ...survey },
        place: `the survey from ${place}`,
      };
    });
    const result = await this.commands.execute(
      new ImportHistory({ file, entries }, caller, { dryRun: options.dryRun }),
    );
    return { ...result, surveys: surveys.map(({ id }) => id), warnings: [...warnings, ...result.warnings] };
  }
}

/** The spreadsheet readers are loaded on first use. */
export const readSurveyFile: typeof import('./survey-sheet').readSurveys = async (...given) =>
  (await import('./survey-sheet')).readSurveys(...given);
