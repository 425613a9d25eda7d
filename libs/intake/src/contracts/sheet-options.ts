import { choice, ColumnChoice, type Month, type OneOf, Optional, ReadingOptions, Shape } from '@redet/core';

export const SheetKind = choice('SheetKind', 'The part of a contract that a sheet holds.', {
  BUDGET: 'Items, with quantities and unit prices.',
  ANALYSES: 'The direct costs of each item.',
  PLAN: 'The work plan.',
  QUANTITIES: 'The progress of each month: quantities, shares or amounts.',
});
export type SheetKind = OneOf<typeof SheetKind>;

@Shape('How to read a contract’s sheets.')
export class SheetOptions extends ReadingOptions {
  @Optional(SheetKind, 'What to read. If left out, whatever the headings show.') kind?: SheetKind;
  @Optional('text', 'Read only the sheet with this name. `Agua+Cloaca` reads both as one budget.', { maxLength: 200 })
  sheet?: string;
  @Optional('integer', 'Read only this table of the sheet, counting from 1.', { min: '1' }) table?: number;
  @Optional([ColumnChoice], 'The roles of some columns. The others are worked out.', { maxItems: 100 })
  columns?: ColumnChoice[];
  @Optional('boolean', 'Take the lines as read, though a stated total is far from them.') acceptTotals?: boolean;
  @Optional('boolean', 'Leave the VAT and mark-ups at a budget’s foot out of its unit prices.')
  withoutMarkups?: boolean;
  @Optional('month', 'The month that the sheet calls "Mes 1": the first of the works.') firstMonth?: Month;
  @Optional('month', 'Give one certificate with all the progress up to this month, as an opening balance takes it.')
  upTo?: Month;
}
