import { Item, PlannedMonth } from '@redet/contracts';
import { type Day, type DecimalText, Field, type Instant, Optional, ReadingOptions, Shape } from '@redet/core';
import {
  BudgetFoot,
  IndexOptions,
  ItemAnalysis,
  Measurement,
  NumberedMonth,
  SheetOptions,
  TableFound,
  TableReading,
} from '@redet/intake';
import { EntryRemark } from '@redet/ledger';

const HASH = 'The file’s SHA-256, as `POST /documents` returned it.';
const NAME = 'The file’s name.';

@Shape('A file that was uploaded, and how to read it.')
export class UploadedFile extends ReadingOptions {
  @Field('text', HASH, { maxLength: 64 }) sha256!: string;
  @Field('text', NAME, { maxLength: 255 }) name!: string;
}

@Shape('An uploaded file of index values, and how to load it.')
export class IndexFile extends IndexOptions {
  @Field('text', HASH, { maxLength: 64 }) sha256!: string;
  @Field('text', NAME, { maxLength: 255 }) name!: string;
  @Field('date', 'The day on which the file came out.') publishedOn!: Day;
  @Optional('boolean', 'Record values that look like another base or a misread separator.') confirm?: boolean;
}

@Shape('Whether an import is for real.')
export class Rehearsal {
  @Optional('boolean', 'Report what would be recorded, and record nothing.') dryRun?: boolean;
}

@Shape('An uploaded spreadsheet with parts of a contract.')
export class SheetFile extends SheetOptions {
  @Field('text', HASH, { maxLength: 64 }) sha256!: string;
  @Field('text', NAME, { maxLength: 255 }) name!: string;
  @Optional('boolean', 'Give a question or a cell’s error in `refusal`, beside its table, and not as an error.')
  review?: boolean;
  @Optional('date', 'Taken as by every query. A file reads the same on any day.') asOf?: Day;
  @Optional('instant', 'Taken as by every query. A file reads the same at any instant.') knownAt?: Instant;
}

@Shape('What a spreadsheet has of a contract, ready to be given to a mutation. A part that it lacks is empty.')
export class ContractSheet {
  @Field([Item], 'The budget, with the analyses that the file has for it.') items!: Item[];
  @Optional('money', 'The sum of the budget’s lines.') total?: DecimalText;
  @Optional(BudgetFoot, 'The budget’s totals before and after the VAT and mark-ups at its foot, if it has any.')
  foot?: BudgetFoot;
  @Field([ItemAnalysis], 'The price analyses.') analyses!: ItemAnalysis[];
  @Field([PlannedMonth], 'The work plan. One that numbers its months needs `firstMonth`.') plan!: PlannedMonth[];
  @Field([NumberedMonth], 'The plan, if it counts its months from the start of the works.')
  numberedPlan!: NumberedMonth[];
  @Field([Measurement], 'The progress of each certificate.') certificates!: Measurement[];
  @Field([EntryRemark], 'Stated totals that differ, and whatever was left out.') warnings!: EntryRemark[];
  @Optional(EntryRemark, 'With `review`: what must be settled first. Until then every part is empty.')
  refusal?: EntryRemark;
  @Field([TableReading], 'The tables that were read, with the role of each column.') tables!: TableReading[];
  @Field([TableFound], 'Every table of the file, to choose from with `sheet` and `table`.') found!: TableFound[];
}
