import { type Day, type DecimalText, Field, Optional, Shape } from '@redet/core';
import { EntryRemark } from '../writing/import-history';

@Shape('A series in an imported file.')
class ImportedSeries {
  @Field('text', 'Its id.') id!: string;
  @Optional('text', 'Its name.') title?: string;
  @Optional('text', 'Its base, if the file shows it.') basePeriod?: string;
  @Field('period', 'Its first period in the file.') firstPeriod!: string;
  @Field('period', 'Its last period in the file.') lastPeriod!: string;
  @Field('integer', 'How many of its values were new.') newCount!: number;
  @Field('integer', 'How many were revised.') revisedCount!: number;
}

@Shape('An index value that an edition changes.')
export class IndexRevision {
  @Field('text', 'The series.') series!: string;
  @Field('period', 'The month or day.') period!: string;
  @Optional('decimal', 'The value until now. Absent if it was withheld.') old?: DecimalText;
  @Optional('decimal', 'The value from now on. Absent if it is withheld.') new?: DecimalText;
  @Field('date', 'The day of the edition that revises it.') publishedOn!: Day;
  @Field(['text'], 'The contracts whose recorded figures used another value for this period.') contracts!: string[];
}

@Shape('What importing a file of index values did or, in a dry run, would do.')
export class IndexImport {
  @Field('text', 'The file’s name.') file!: string;
  @Field('text', 'The file’s SHA-256, which every publication recorded from it names.') sha256!: string;
  @Field('boolean', 'True if nothing was written because this was a dry run.') dryRun!: boolean;
  @Field('integer', 'How many series the file has.') seriesCount!: number;
  @Field('integer', 'How many of them the ledger did not have.') newSeriesCount!: number;
  @Field('integer', 'How many values were new.') newCount!: number;
  @Field('integer', 'How many values were revised.') revisedCount!: number;
  @Field('integer', 'How many values stayed the same and stopped being provisional.') definitiveCount!: number;
  @Field('integer', 'How many values the ledger had already.') unchangedCount!: number;
  @Field([ImportedSeries], 'The series, in the file’s order.') series!: ImportedSeries[];
  @Field([IndexRevision], 'Every revised value.') revisions!: IndexRevision[];
  @Field(['text'], 'The contracts that used a revised value. Their approved figures do not change.')
  contracts!: string[];
  @Field([EntryRemark], 'For each series, the first value that looks like another base or a misread separator.')
  jumps!: EntryRemark[];
  @Field([EntryRemark], 'Things to know that did not stop it.') warnings!: EntryRemark[];
}
