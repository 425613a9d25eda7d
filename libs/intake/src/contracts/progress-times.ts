import { columnName, type Month, monthOf, plainText, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { periodIn } from '../cells/dates';
import type { Block, Column } from '../tables/blocks';
import { named } from '../tables/role-table';
import { measureOf, type Progress, type ProgressTable, roleOf, type Time, timeOf, titledAs } from './progress-roles';

// When a certificate's figures are of, where a column's heading is not the last word.

const OF_THE_MONTH = /\b(presente|mes|periodo|mensual|month)\b/;

/** Each column's time. Where previous + another = "actual", that other is the month's. A title may say "acumulada". */
export function timesOf(table: ProgressTable, columns: readonly Column[]): Map<Column, Time | undefined> {
  const times = new Map(columns.map((column) => [column, timeOf(column)]));
  const at = (time: Time | undefined): Column[] => columns.filter((column) => timeOf(column) === time);
  // Of "Hasta cert. 2" and "Hasta cert. 3", the first is the previous.
  const [earlier, later] = at('toDate').filter(({ words: heading }) => /\bhasta\b/.test(heading));
  if (earlier && later && measureOf(table, earlier) === measureOf(table, later)) times.set(earlier, 'previous');
  const loose = at('present').filter((one) => !OF_THE_MONTH.test(one.words));
  for (const previous of at('previous')) {
    for (const step of [...at(undefined), ...at('present')]) {
      const worked = (row: number) =>
        table.glance(row, previous.index)?.gt(0)
          ? table.glance(row, previous.index)?.plus(table.glance(row, step.index) ?? 0)
          : undefined;
      const sum = [...loose, ...at('toDate')].find(
        (one) => one !== step && table.confirms(worked, (row) => table.glance(row, one.index)),
      );
      if (sum && step.figures > 0 && step !== previous) times.set(sum, 'toDate').set(step, 'present');
    }
  }
  const isSaid = at('previous').length + at('toDate').length > 0 || loose.length < at('present').length;
  if (isSaid || !isTitledToDate(table.block)) return times;
  const bare = at(undefined).filter((one) => measureOf(table, one));
  for (const column of loose.length > 0 ? loose : bare.length === 1 ? bare : []) times.set(column, 'toDate');
  return times;
}

/** "Mes" and "Período" name each row's month, unless they head the month's progress, beside the cumulative one. */
export function holdsMonths(table: ProgressTable, column: Column): boolean {
  const [previous, toDate] = (['previous', 'toDate'] as const).map((time) =>
    table.free().filter((one) => timeOf(one) === time),
  ) as [Column[], Column[]];
  const addsUp = (before: Column): boolean =>
    toDate.some((after) =>
      table.confirms(
        (row) => table.glance(row, column.index)?.plus(table.glance(row, before.index) ?? 0),
        (row) => table.glance(row, after.index),
      ),
    );
  const isOfTheMonth =
    column.headings.length > 1 && column.figures > 0 && toDate.some((one) => one.headings[0] === column.headings[0]);
  return (
    !isOfTheMonth &&
    !previous.some(addsUp) &&
    !table.block.rows.some(({ index }) => table.isPercent(index, column.index))
  );
}

/** `Medición acumulada`, and not `Acumulado anterior: $ 5`. */
export function isTitledToDate({ titles }: Block): boolean {
  return titles.some((title) => /acumulad|cumulative/i.test(title) && !/acumulad\w*( anterior| ?:| \$)/i.test(title));
}

/** Asks about a column that may be to date though headed "Actual", or the contract's though nothing else is progress. */
export function requireOfTheMonth(table: ProgressTable, main: Progress, times: Map<Column, Time | undefined>): void {
  const { column } = main;
  if (main.toDate) return;
  const flag = (toDate: boolean): string => `--column ${roleOf({ ...main, toDate })}=${columnName(column.index)}`;
  const name = named([column]);
  if (!times.get(column) && table.column('month') === undefined && titledAs(table.block) === 'BUDGET') {
    const doubt = words(
      `This sheet is titled as a budget, so ${name} may be all that was contracted. Only if it is the month’s progress:`,
      `Esta planilla se titula como un presupuesto, y ${name} puede ser todo lo contratado. Solo si es el avance del mes:`,
    );
    throw table.question(roleOf(main), [column], doubt);
  }
  // A bare "Cantidad" is the progress only for want of another column that could be.
  const rivals = [...times.keys()].filter(
    (one) =>
      one !== column &&
      one.figures > 0 &&
      times.get(one) !== 'contract' &&
      table.free().includes(one) &&
      measureOf(table, one) !== 'amount',
  );
  if (
    !times.get(column) &&
    main.measure === 'quantity' &&
    table.column('month') === undefined &&
    rivals.some((one) => one.index > column.index)
  )
    throw table.question(roleOf(main), [column, ...rivals]);
  const doubt = words(
    `${name} may be of the month (${flag(false)}), or to date (${flag(true)}).`,
    `${name} puede ser del mes (${flag(false)}) o acumulado (${flag(true)}).`,
  );
  if (mayBeToDate(table, main, times)) throw table.question(roleOf(main), [column], doubt);
  const previous = [...times.keys()].find(
    (one) => times.get(one) === 'previous' && measureOf(table, one) === measureOf(table, column),
  );
  if (!previous || [...times.values()].includes('toDate') || OF_THE_MONTH.test(column.words)) return;
  const begun = table.block.rows.filter(
    ({ index, kind }) => kind === 'DATA' && table.glance(index, previous.index)?.gt(0),
  );
  const neverFalls = begun.every(({ index }) =>
    table.glance(index, column.index)?.gte(table.glance(index, previous.index) ?? 0),
  );
  if (begun.length > 0 && neverFalls) throw table.question(roleOf(main), [column], doubt);
}

/**
 * "Avance" and "Ejecutado" say no time. With no previous or cumulative column to tell, they may be to date in any
 * certificate but the first. A quantity is doubted only if a balance is left of it, or earlier ones are taken off below.
 */
function mayBeToDate(
  table: ProgressTable,
  { column, measure }: Progress,
  times: Map<Column, Time | undefined>,
): boolean {
  const said = [...times.values()];
  const isListed = table.column('month') !== undefined || table.column('number') !== undefined;
  if (isListed || said.includes('previous') || said.includes('toDate')) return false;
  const number = numberTitled(table.block);
  if (number === '1' || OF_THE_MONTH.test(column.words) || /\bpres$|^cert\w* .*\d/.test(column.words)) return false;
  const isLoose = /\b(avance|ejecutad[oa]|realizad[oa]|progress)\b/.test(column.words);
  const isTitled = table.block.titles.some((title) => /\b(del mes|mensual)\b/.test(wordsOf(title)));
  return (
    table.block.rows.some(({ label }) =>
      /\b(certif\w+|acumulado|menos) .*\banterior(es|mente)?$/.test(wordsOf(label)),
    ) ||
    (isLoose && !isTitled && (said.includes('remaining') || measure !== 'quantity'))
  );
}

const NUMBER =
  /(?:^|[-–] )cert(?:ificado|if)?\.?(?: (?:de obra|de avance|basico|ordinario|mensual|parcial|de obra basic[oa]))* ?(?:n\.?[°ºo]?|nro|numero)?\.? ?:? ?0*([1-9]\d{0,2})(?![\d/]|[.,-]\d| ?bis)/;

/** The certificate's own number, from its titles or else its sheet's name. */
export function numberTitled({ titles, sheet }: Block): string | undefined {
  const numbersIn = (texts: readonly string[]): string[] => [
    ...new Set(texts.flatMap((text) => NUMBER.exec(plainText(text.slice(0, 300)))?.[1] ?? [])),
  ];
  const [number, another] = [titles, [sheet.name ?? '']].map(numbersIn).find((some) => some.length > 0) ?? [];
  return another ? undefined : number;
}

const PERIOD = String.raw`(\d\d?/\d\d?/\d{2,4}|\d\d?/\d{4}|\d{4}-\d\d(?:-\d\d)?|[a-z]{3,10}\.?(?: del? |[ /-])\d{4})`;
const MONTH_OF_THE_WORK = new RegExp(
  String.raw`(?:^(?:mes|periodo)(?: de)?|^trabajos(?: ejecutados| realizados)? (?:de|en|del mes de|en el mes de)|\b(?:mes|periodo)(?: de (?:ejecucion|obra|medicion|certificacion)| certificado)? ?:|\bperiodo cert\w*\.?:?|\bcorrespondientes? al?(?: mes(?: de)?:?)?|\bacumulad[oa] al?|^certificado[a-z ]{0,20}\W{0,3}\d+ ?[-–,]) ?(?:del? )?${PERIOD}(?: (?:al?|-|hasta) ${PERIOD})?`,
);

/** The month that the titles give as that of the work. They give others too: of the prices, the start, the issue. */
export function monthTitled({ titles }: Block): Month | undefined {
  const months = titles.flatMap((title) => {
    const plain = plainText(title.slice(0, 300));
    const match = MONTH_OF_THE_WORK.exec(plain);
    if (!match || /\b(precios?|valores|base|basico|indices?|anterior)\b/.test(wordsOf(plain.slice(0, match.index))))
      return [];
    return match
      .slice(1)
      .flatMap((text) => periodIn(text) ?? [])
      .map(monthOf);
  });
  return new Set(months).size === 1 ? months[0] : undefined;
}
