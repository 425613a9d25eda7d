import { plainText, type ReadingOptions, Refusal, words } from '@redet/core';
import { monthNamed, orderShownBy, periodIn, spellsPeriod, yearIn } from '../../cells/dates';
import { requireOrderAcross } from '../../sheets/date-order';
import { asMonthsIfMonthly, monthsUnder } from '../../sheets/month-header';
import { filled, placeOf } from '../../sheets/sheet';
import type { Column } from '../../tables/blocks';
import { isMarkedProvisional, unmarked } from '../found';
import { namesChange } from '../measures';
import { cellAt, type IndexTable } from './table';

/** What a column's headings say of when its figures are: a whole period, or the half of one that the rows lack. */
export interface ColumnPeriod {
  period?: string;
  month?: number;
  year?: number;
  provisional: boolean;
  /** Its other headings, such as `Básico` under each month. */
  others: string[];
}

export function columnPeriods(table: IndexTable, options: ReadingOptions): Map<number, ColumnPeriod> {
  const order = options.dateOrder ?? orderShownBy(table.columns.flatMap(({ headings }) => headings)).order;
  requireOrderAcross(table.sheet, table.headingRows, options);
  const lastHeading = table.headingRows.at(-1) ?? 0;
  // The marks may have a row of their own.
  const marksBelow = filled(table.sheet.rows[lastHeading + 1]).every((cell) => unmarked(cell) === '');
  const found = new Map<number, ColumnPeriod>();
  const worded = wordedPeriods(table);
  for (const { index, headings: own } of table.columns) {
    const headings = worded.get(index) ?? own;
    const whole = headings.find(spellsPeriod);
    const month = headings.find((text) => monthNamed(text) !== undefined);
    const year = headings.find((text) => yearIn(text) !== undefined);
    if (!whole && !month && !year) continue;
    const others = headings.filter((text) => ![whole, month, year].includes(text) && unmarked(text) !== '');
    const marked = [
      whole,
      month,
      ...headings.filter((text) => unmarked(text) === ''),
      marksBelow ? cellAt(table, lastHeading + 1, index) : '',
    ];
    found.set(index, {
      period: periodIn(whole, order),
      month: monthNamed(month),
      year: yearIn(year),
      provisional: marked.some(isMarkedProvisional),
      others,
    });
  }
  const wholes = [...found.values()].filter(({ period }) => period !== undefined);
  const periods = asMonthsIfMonthly(wholes.map(({ period = '' }) => period));
  for (const [at, one] of wholes.entries()) one.period = periods[at];
  joinYears(table, found);
  return found;
}

const BEFORE_A_MONTH =
  /^(?:(?:indices?|valor|precio|mes|base|basico|actual|anterior|oferta|redeterminacion|de|del|la|al?)\b[ :(.-]*)+/;

/**
 * The headings of columns such as `Índice base ene-25` and `Índice jun-25`, with the bare month for those words.
 * Where the rows have periods, or two columns say "base", such a month is that of an index's base.
 */
function wordedPeriods(table: IndexTable): Map<number, string[]> {
  const bare = (text: string): string => {
    const rest = plainText(text).replace(BEFORE_A_MONTH, '').replace(/\)$/, '');
    return !spellsPeriod(text) && spellsPeriod(rest) ? rest : text;
  };
  const worded = table.columns.filter(({ headings }) => headings.some((text) => bare(text) !== text));
  const hasPeriodsDown = ({ index, words: heading }: Column): boolean =>
    /^(mes|ano|anio|periodo|fecha)$/.test(heading) ||
    table.rows
      .slice(0, 20)
      .some((row) => spellsPeriod(cellAt(table, row, index)) || monthNamed(cellAt(table, row, index)));
  const bases = worded.filter(({ words: heading }) => /\bbase\b/.test(heading));
  if (worded.length === 0 || bases.length > 1 || table.columns.some(hasPeriodsDown)) return new Map();
  const dated = table.columns.filter(({ headings }) => headings.map(bare).some(spellsPeriod));
  return new Map(dated.length > 1 ? worded.map(({ index, headings }) => [index, headings.map(bare)]) : []);
}

/** Month names under a row of years. Months that come again under another heading, as changes do, are a run of their own. */
function joinYears(table: IndexTable, found: Map<number, ColumnPeriod>): void {
  const named = [...found].filter(([, { period, month }]) => period === undefined && month !== undefined);
  const yearsRow = table.headingRows.find((row) =>
    table.columns.some(({ index }) => yearIn(cellAt(table, row, index))),
  );
  if (named.length === 0 || yearsRow === undefined) return;
  const levels = named.filter(([, { others }]) => !others.some(namesChange));
  const keyOf = ({ others }: ColumnPeriod): string => others.join('|');
  const whole = periodsOfRun(table, yearsRow, levels, true);
  for (const key of whole ? [undefined] : new Set(levels.map(([, one]) => keyOf(one)))) {
    const run = levels.filter(([, one]) => key === undefined || keyOf(one) === key);
    const periods = whole ?? periodsOfRun(table, yearsRow, run, false);
    if (!periods) throw yearsDoNotFit(table);
    for (const [at, [, one]] of run.entries()) one.period = periods[at];
  }
}

function periodsOfRun(
  table: IndexTable,
  yearsRow: number,
  run: [number, ColumnPeriod][],
  whole: boolean,
): string[] | undefined {
  const months = run.map(([column, { month = 0 }]) => ({ column, value: month }));
  const [first = 0, last = 0] = [months[0]?.column, months.at(-1)?.column];
  const stated = table.columns.flatMap(({ index: column }: Column) => {
    const value = yearIn(cellAt(table, yearsRow, column));
    return value === undefined || column > last ? [] : { column, value };
  });
  const from = whole
    ? 0
    : Math.max(
        0,
        stated.findLastIndex(({ column }) => column <= first),
      );
  return monthsUnder(stated.slice(from), months);
}

function yearsDoNotFit({ sheet, headingRows }: IndexTable): Refusal {
  const why = words(
    'The years above this row do not fit its months. Put each year over its first month.',
    'Los años de arriba no concuerdan con los meses de esta fila. Ponga cada año sobre su primer mes.',
  );
  const row = headingRows.find((one) => sheet.rows[one]?.some((cell) => monthNamed(cell) !== undefined)) ?? 0;
  return new Refusal('INVALID_INPUT', why, { file: sheet.file, entry: placeOf(sheet, row) });
}
