import {
  type DateOrder,
  type Day,
  type DecimalMark,
  type DecimalText,
  isDay,
  type Month,
  monthOf,
  type ReadingOptions,
  Refusal,
  type RefusalCode,
  type RemarkCode,
  words,
} from '@redet/core';
import { type FileRemark, fileRemark } from '../file-remark';
import { placeOf, type Sheet } from '../sheets/sheet';
import { type Cell, quoted, textOf } from './cell';
import { orderShownBy, type OrderShown, periodIn } from './dates';
import { marksShownBy, type NumberRead, readNumber, shareOf } from './numbers';

/** The cells that show how a table writes its numbers and dates. Codes and notes must stay out of it. */
interface Evidence {
  numbers?: Iterable<Cell | undefined>;
  dates?: Iterable<Cell | undefined>;
}

/** Reads one table's cells in the table's own conventions. Rows and columns count from 0. A refusal names its cell. */
export class CellReader {
  readonly warnings: FileRemark[];
  private readonly mark?: DecimalMark;
  private readonly order: DateOrder;

  constructor(
    readonly sheet: Sheet,
    options: ReadingOptions,
    { numbers = [], dates = [] }: Evidence,
  ) {
    const [mark, another] = options.decimal ? [options.decimal] : marksShownBy(numbers);
    this.mark = another ? undefined : mark;
    const shown = options.dateOrder ? { order: options.dateOrder } : orderShownBy(dates);
    this.order = shown.order;
    this.warnings = dateOrderWarnings(shown);
  }

  cell(row: number, column: number | undefined): Cell {
    return this.sheet.rows[row]?.[column ?? -1] ?? '';
  }

  text(row: number, column: number | undefined): string {
    return textOf(this.cell(row, column));
  }

  /** The number as written, with whether it is a percentage. `cell` stands in for one that had marks taken off. */
  written(row: number, column: number, cell = this.cell(row, column)): NumberRead {
    try {
      return readNumber(cell, this.mark);
    } catch (error) {
      throw error instanceof Refusal
        ? error.at({ file: this.sheet.file, entry: placeOf(this.sheet, row, column) })
        : error;
    }
  }

  /** A quantity or an amount. `27%` is 0.27. */
  number(row: number, column: number): DecimalText {
    return shareOf(this.written(row, column));
  }

  /** A month or a day, whichever the cell names. */
  period(row: number, column: number): string {
    const period = periodIn(this.cell(row, column), this.order);
    if (period !== undefined) return period;
    const found = quoted(this.cell(row, column));
    throw this.refuse(
      row,
      column,
      `Expected a month or a date that exists, such as 2025-01, ene-25 or 15/01/2025, but found ${found}.`,
      `Se esperaba un mes o una fecha que exista, como ene-25 o 15/01/2025, pero dice ${found}.`,
    );
  }

  /** A date stands for its month: a spreadsheet turns `ene-25` into 1 January. */
  month(row: number, column: number): Month {
    return monthOf(this.period(row, column));
  }

  day(row: number, column: number): Day {
    const period = this.period(row, column);
    if (isDay(period)) return period;
    throw this.refuse(
      row,
      column,
      'Give the day too, as in 15/01/2025.',
      'Indique también el día, como en 15/01/2025.',
    );
  }

  warn(code: RemarkCode, row: number, column: number | undefined, en: string, es: string): FileRemark {
    const remark = fileRemark(code, words(en, es), placeOf(this.sheet, row, column));
    this.warnings.push(remark);
    return remark;
  }

  refuse(
    row: number,
    column: number | undefined,
    en: string,
    es: string,
    code: RefusalCode = 'INVALID_INPUT',
  ): Refusal {
    return new Refusal(code, words(en, es), { file: this.sheet.file, entry: placeOf(this.sheet, row, column) });
  }
}

export function dateOrderWarnings({ order, doubtful }: OrderShown): FileRemark[] {
  if (doubtful === undefined) return [];
  const [text, day, other] = [quoted(doubtful), periodIn(doubtful, order), order === 'DMY' ? 'mdy' : 'dmy'];
  const why = words(
    `${text} was read as ${day}, and the other dates alike. If that is wrong, give --date-order ${other}.`,
    `${text} se leyó como ${day}, y así las demás fechas. Si no es correcto, indique --date-order ${other}.`,
  );
  return [fileRemark('DATE_ORDER_ASSUMED', why)];
}
