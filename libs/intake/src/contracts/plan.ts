import type { PlannedMonth } from '@redet/contracts';
import { decimal, type Decimal, monthOf, total, words } from '@redet/core';
import { textOf, wordsOf } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { looksLikeNumber } from '../cells/numbers';
import type { FileRemark } from '../file-remark';
import type { ReadingOptions } from '../reading-options';
import { firstPeriodHeader } from '../sheets/month-header';
import { placeOf, type Sheet } from '../sheets/sheet';
import { cellsIn, findTable } from '../sheets/table';
import { checkTotal, isTotalRow, type Placed } from './sheet-parts';

const HEADINGS = {
  month: /^(mes|periodo|fecha|month|period)$/,
  amount: /\b(monto|importe|inversion|amount)\b/,
  cumulative: /\b(acumulad[oa]|acum|cumulative|accumulated)\b/,
  monthly: /^(avance|progress|porcentaje|share)$|\b(mensual|parcial|del mes|monthly)\b/,
};

interface Step {
  month: string;
  row: number;
  column: number;
}

interface PlanRead {
  plan: Placed<PlannedMonth>[];
  warnings: FileRemark[];
}

/** A work plan, with months down or across, and with cumulative or monthly progress. */
export function readPlan(sheet: Sheet, options: ReadingOptions): PlanRead | undefined {
  return monthsDown(sheet, options) ?? monthsAcross(sheet, options);
}

function monthsDown(sheet: Sheet, options: ReadingOptions): PlanRead | undefined {
  const table = findTable(sheet, HEADINGS, ['month', 'cumulative']) ?? findTable(sheet, HEADINGS, ['month', 'monthly']);
  if (!table) return undefined;
  const { month = 0, cumulative, monthly } = table.columns;
  const read = new CellReader(sheet, options, {
    numbers: cellsIn(table, cumulative, monthly),
    dates: cellsIn(table, month),
  });
  const totals = table.rows.filter((row) => isTotalRow(sheet.rows[row]));
  const rows = table.rows.filter(
    (row) => !totals.includes(row) && [cumulative, monthly].some((column) => read.cell(row, column) !== ''),
  );
  const steps = (column: number | undefined): Step[] | undefined =>
    column === undefined ? undefined : rows.map((row) => ({ month: read.month(row, month), row, column }));
  for (const row of totals) {
    if (monthly === undefined || !looksLikeNumber(read.cell(row, monthly))) continue;
    const sum = total(rows.map((one) => (read.cell(one, monthly) === '' ? '0' : read.number(one, monthly))));
    checkTotal(read, row, monthly, sum, words('the months add up to', 'los meses suman'), 6);
  }
  const inPercent = read.text(table.header, cumulative ?? monthly).includes('%');
  return planOf(read, steps(cumulative), steps(monthly), inPercent);
}

function monthsAcross(sheet: Sheet, options: ReadingOptions): PlanRead | undefined {
  const header = firstPeriodHeader(sheet, options);
  if (!header) return undefined;
  const labelOf = (row: number): string =>
    (sheet.rows[row] ?? []).slice(0, header.columns[0]?.column).map(textOf).join(' ');
  const rowOf = (pattern: RegExp): number | undefined =>
    [...sheet.rows.keys()].find(
      (row) => row > header.row && pattern.test(wordsOf(labelOf(row))) && !HEADINGS.amount.test(wordsOf(labelOf(row))),
    );
  const [cumulative, monthly] = [
    rowOf(HEADINGS.cumulative),
    rowOf(/^(avance|progress)$|^(avance |total )?(mensual|parcial)$|^monthly( progress)?$/),
  ];
  const main = cumulative ?? monthly;
  if (main === undefined) return undefined;
  const steps = (row: number | undefined): Step[] | undefined =>
    row === undefined
      ? undefined
      : header.columns.map(({ column, period }) => ({ month: monthOf(period), row, column }));
  const numbers = [cumulative, monthly]
    .flatMap((row) => steps(row) ?? [])
    .map(({ row, column }) => sheet.rows[row]?.[column]);
  return planOf(
    new CellReader(sheet, options, { numbers }),
    steps(cumulative),
    steps(monthly),
    labelOf(main).includes('%'),
  );
}

function planOf(
  read: CellReader,
  cumulative: Step[] | undefined,
  monthly: Step[] | undefined,
  inPercent: boolean,
): PlanRead {
  let sum = decimal('0');
  const running = monthly?.map(
    ({ row, column }) => (sum = sum.plus(read.cell(row, column) === '' ? 0 : read.number(row, column))),
  );
  const steps = cumulative ?? monthly ?? [];
  const levels = cumulative?.map(({ row, column }) => decimal(read.number(row, column))) ?? running ?? [];
  const differs =
    cumulative && running
      ? levels.findIndex((level, at) =>
          level
            .minus(running[at] ?? level)
            .abs()
            .gt(level.times('0.005')),
        )
      : -1;
  const [step, worked] = [steps[differs], running?.[differs]];
  if (step && worked) {
    const stated = levels[differs] ?? worked;
    read.warnings.push({
      code: 'TOTAL_DIFFERS',
      message: words(
        `The cumulative progress is ${stated.toFixed()}, but the months so far add up to ${worked.toFixed()}. The cumulative figure is used.`,
        `El avance acumulado es ${stated.toFixed()}, pero los meses hasta aquí suman ${worked.toFixed()}. Se usa el acumulado.`,
      ),
      entry: placeOf(read.sheet, step.row, step.column),
    });
  }
  const whole = wholeOf(read, steps.at(-1), levels.at(-1), inPercent);
  const plan = steps.map(({ month, row, column }, at) => ({
    month,
    // Twelve twelfths from a spreadsheet add up to 0.9999999999999996.
    cumulative: (levels[at] ?? sum).div(whole).toDecimalPlaces(12).toFixed(),
    place: placeOf(read.sheet, row, column),
  }));
  return { plan, warnings: read.warnings };
}

/** Whether the whole contract is 1 or 100. */
function wholeOf(read: CellReader, last: Step | undefined, level: Decimal | undefined, inPercent: boolean): number {
  const end = level?.toDecimalPlaces(10);
  if (!last || !end || end.lte(1)) return 1;
  const signed = read.cell(last.row, last.column) !== '' && read.written(last.row, last.column).percent;
  if (!signed && end.lte(100) && (inPercent || end.gte(99))) return 100;
  const shown = (signed ? end.times(100) : end).toFixed() + (signed ? '%' : '');
  throw read.refuse(
    last.row,
    last.column,
    `The plan ends at ${shown}. It should end at 100% or at 1; write percentages with their sign.`,
    `El plan termina en ${shown}. Debería terminar en 100% o en 1; escriba los porcentajes con su signo.`,
  );
}
