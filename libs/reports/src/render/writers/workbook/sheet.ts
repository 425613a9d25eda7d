import type { Format } from '../../document';
import type { Address } from './expression';

export type Look = 'plain' | 'input' | 'total' | 'muted' | 'heading' | 'title' | 'subtitle' | 'headline';

/** Text is never a number or a formula, whatever it looks like. */
export interface SheetCell {
  look: Look;
  format: Format | 'month';
  text?: string;
  /** As a decimal. With a formula, it is what the cell shows until it is recalculated. */
  number?: string;
  formula?: string;
}

export interface SheetRow {
  cells: readonly (SheetCell | undefined)[];
  /** True if its last cell runs on across the sheet. */
  merged?: boolean;
  height?: number;
}

export class Sheet {
  /** Each row is made when it is written, by which time every formula is known. */
  readonly rows: (() => SheetRow)[] = [];
  readonly prefix: string;
  /** In characters. */
  widths: number[] = [];
  /** The row of column headings, which stays in view and repeats in print. */
  headingRow?: number;

  constructor(readonly name: string) {
    this.prefix = `'${name}'!`;
  }

  /** Where a column of the next row to be added is. */
  next(column: number): Address {
    return { sheet: this.prefix, column: columnName(column), row: this.rows.length + 1 };
  }

  add(row: SheetRow = { cells: [] }): void {
    this.rows.push(() => row);
  }

  /** A spreadsheet does not fit a merged row to its text, so its height is reckoned here. */
  addText(text: string, look: Look): void {
    const size = { title: 1.7, headline: 1.25, subtitle: 1.25 }[look as string] ?? 1;
    const perLine = this.widths.reduce((total, width) => total + width, 0) / size;
    const lines = text.split('\n').reduce((count, part) => count + Math.max(1, Math.ceil(part.length / perLine)), 0);
    this.add({ cells: [{ look, format: 'text', text }], merged: true, height: Math.min(409, lines * 13.5 * size + 4) });
  }

  addHeadings(headings: readonly { text: string; format: Format }[]): void {
    this.headingRow = this.rows.length + 1;
    this.add({ cells: headings.map((heading) => ({ ...heading, look: 'heading' })), height: 42 });
  }

  /** A formula as this sheet spells it, without its own name. */
  local(formula: string): string {
    return formula.replaceAll(this.prefix, '');
  }
}

export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
