import { Item, PlannedMonth } from '@redet/contracts';
import { type Day, type DecimalText, Field, type Instant, Optional, Shape } from '@redet/core';
import { IndexOptions, ItemAnalysis, Measurement, ReadingOptions, SheetOptions } from '@redet/intake';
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
  @Optional('date', 'Taken as by every query. A file reads the same on any day.') asOf?: Day;
  @Optional('instant', 'Taken as by every query. A file reads the same at any instant.') knownAt?: Instant;
}

@Shape('What a spreadsheet has of a contract, ready to be given to a mutation. A part that it lacks is empty.')
export class ContractSheet {
  @Field([Item], 'The budget, with the analyses that the file has for it.') items!: Item[];
  @Optional('money', 'The sum of the budget’s lines.') total?: DecimalText;
  @Field([ItemAnalysis], 'The price analyses.') analyses!: ItemAnalysis[];
  @Field([PlannedMonth], 'The work plan.') plan!: PlannedMonth[];
  @Field([Measurement], 'The quantities of each month.') certificates!: Measurement[];
  @Field([EntryRemark], 'Stated totals that differ, and whatever was left out.') warnings!: EntryRemark[];
}
