import { choice, type OneOf, Optional, Shape } from '@redet/core';
import { ReadingOptions } from '../reading-options';

export const SheetKind = choice('SheetKind', 'The part of a contract that a sheet holds.', {
  BUDGET: 'Items, with quantities and unit prices.',
  ANALYSES: 'The direct costs of each item.',
  PLAN: 'The work plan.',
  QUANTITIES: 'The quantities done in each month.',
});
export type SheetKind = OneOf<typeof SheetKind>;

@Shape('How to read a contract’s sheets.')
export class SheetOptions extends ReadingOptions {
  @Optional(SheetKind, 'What to read. If left out, whatever the headings show.') kind?: SheetKind;
  @Optional('text', 'Read only the sheet with this name.', { maxLength: 200 }) sheet?: string;
}
