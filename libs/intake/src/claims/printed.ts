import type { PrintedNumber } from '@redet/contracts';
import { decimal, type ReadingOptions } from '@redet/core';
import { type Cell, textOf } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { shareOf } from '../cells/numbers';
import type { Sheet } from '../sheets/sheet';

/** A spreadsheet's own arithmetic is good to some fifteen digits. */
const MOST_DIGITS = 12;

/** Without the marks of a provisional index, `1.234,5*`, which would hide that it is a number. */
export function withoutMarks(sheet: Sheet): Sheet {
  const bare = (cell: Cell): Cell =>
    typeof cell === 'string'
      ? cell
          .replace(/[０-９．，％]/g, (wide) => wide.normalize('NFKC'))
          .replace(/^([\d.,]+) ?(\*+|\((\*+|p|\d)\))$/i, '$1')
      : cell;
  return { ...sheet, rows: sheet.rows.map((cells) => cells.map(bare)) };
}

/** A formula that was never calculated, or its error. It must not pass for a figure that the sheet lacks. */
export function isBroken(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && /^(=[^ ]|#[A-Z¡¿])/.test(cell);
}

/** Reads a sheet's numbers with the decimals that they are printed to. */
export class PrintedNumbers extends CellReader {
  constructor(sheet: Sheet, options: ReadingOptions) {
    super(sheet, options, { numbers: sheet.rows.flat(), dates: sheet.rows.flat() });
  }

  /** `cell` stands in for one that holds its label too. `scale` is 1000 under `miles de $`. */
  printed(row: number, column: number, cell = this.cell(row, column), scale = 1): PrintedNumber {
    if (isBroken(cell) && textOf(cell).startsWith('='))
      throw this.refuse(
        row,
        column,
        'This formula has no result. Open the workbook in a spreadsheet, and save it again.',
        'Esta fórmula no tiene resultado. Abra el libro en una planilla de cálculo y vuelva a guardarlo.',
      );
    const read = this.written(row, column, cell);
    const value = decimal(shareOf(read)).times(scale);
    const shown = typeof cell === 'string' ? undefined : this.sheet.formatted?.(row, column);
    const written =
      shown === undefined ? decimalsIn(textOf(cell), read.value) : (/\.(\d+)/.exec(shown)?.[1]?.length ?? 0);
    const decimals = Math.min(written + (read.percent ? 2 : 0) - Math.log10(scale), Math.max(2, MOST_DIGITS - value.e));
    return { sheet: this.sheet.name, row, column, value: value.toFixed(), decimals, percent: read.percent };
  }
}

/** Trailing zeros count: `1,1700` has four. They are the digits that the value's whole part does not account for. */
function decimalsIn(text: string, value: string): number {
  const number = decimal(value).abs();
  if (/\de/i.test(text)) return number.decimalPlaces();
  const digits = text.replace(/\D/g, '').length;
  return Math.max(number.decimalPlaces(), digits - number.trunc().toFixed().length);
}
