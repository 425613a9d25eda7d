import { columnName, total, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { Column } from '../tables/blocks';
import { isHeaded, named } from '../tables/role-table';
import { INCIDENCE } from './budget-roles';
import { idAt, isParent } from './outline';
import {
  type Measure,
  measureOf,
  MEASURES,
  type Progress,
  type ProgressTable,
  roleOf,
  type Time,
  timeOf,
  worthAt,
} from './progress-roles';
import { requireOfTheMonth, timesOf } from './progress-times';
import { REPRICED } from './sheet-parts';

export interface ProgressColumns {
  /** The first is the one to read. The others stand in where it is empty. */
  read: Progress[];
  /** The amounts that the first is worth. */
  amounts?: Column;
  /** The items' contracted amounts. */
  whole?: Column;
  /** The first's own previous and cumulative columns. */
  running?: { previous?: Column; toDate?: Column };
}

/** `preferToDate` takes the cumulative columns of a sheet that has the month's too. */
export function takeProgress(table: ProgressTable, preferToDate: boolean): ProgressColumns {
  table.take(
    'isToDate',
    table.free().find((one) => one.figures === 0 && /^(acumulado si no|cumulative yes no)$/.test(one.words)),
  );
  table.settle('price');
  const chosen = [false, true].flatMap((toDate) =>
    MEASURES.flatMap((measure) =>
      table.candidates(roleOf({ measure, toDate })).map((column) => ({ column, measure, toDate })),
    ),
  );
  const figures = table
    .free()
    .filter(
      (one) => !one.side && !INCIDENCE.test(one.words) && (one.figures > 0 || measureOf(table, one) || timeOf(one)),
    )
    .slice(0, 40);
  const times = timesOf(table, figures);
  const at = (time: Time | undefined): Column[] => figures.filter((one) => times.get(one) === time);
  const measuring = (columns: Column[], measure: Measure): Column[] =>
    columns.filter((one) => measureOf(table, one) === measure);

  // A bare "Cantidad" is the contract's wherever another column states the progress.
  const statesProgress =
    chosen.length > 0 ||
    [...at('present'), ...at('toDate'), ...at('previous')].some(
      (one) => measureOf(table, one) !== 'amount' || !table.column('month'),
    ) ||
    (table.column('price') !== undefined &&
      at(undefined).some((one) => measureOf(table, one) === 'percent' || /avance|progress/.test(one.words)));
  const ofContract = [...at('contract'), ...(statesProgress ? at(undefined) : [])];
  table.take('contracted', measuring(ofContract, 'quantity')[0]);
  const whole = measuring(ofContract, 'amount')[0] ?? ofContract.find(({ words: heading }) => heading === 'total');
  const bare = at(undefined).filter(
    (one) =>
      table.free().includes(one) && one !== whole && (measureOf(table, one) || /avance|progress/.test(one.words)),
  );
  const present = at('present').some((one) => measureOf(table, one) !== 'amount')
    ? at('present')
    : [...at('present'), ...bare];
  const worthOf = (time: boolean): Column[] => (time ? at('toDate') : [...present, ...(whole ? [whole] : [])]);

  const first = chosen[0];
  const toDate =
    (first?.toDate ?? (preferToDate && at('toDate').some((one) => one.figures > 0))) ||
    (!first && !present.some((one) => one.figures > 0 || at('toDate').length === 0));
  const read = first ? chosen : measured(table, atBasePrices(table, toDate ? at('toDate') : present), toDate, whole);
  const [main] = read;
  if (!main) throw table.question('quantity', []);
  if (!first) requireOfTheMonth(table, main, times);
  if (!first) requireBasePrices(table, main);
  // Of the whole contract, the share is rounded and the amount may be at later prices. Only the user knows which holds.
  const twice = read.filter((one) => one === main || !standsIn(table, one, main)).map(({ column }) => column);
  if (!first && table.column('item') === undefined && twice.length > 1)
    throw table.question(roleOf({ measure: 'amount', toDate }), twice);
  for (const one of read) {
    if (one !== main && !standsIn(table, one, main)) continue;
    if (one !== main && !first) one.measure = unproven(table, one.column, one.measure, toDate, 0);
    table.take(roleOf(one), one.column);
  }
  const amounts = worthOf(toDate).filter((one) => one !== main.column && main.measure !== 'amount');
  const proven = amounts.find((one) => gives(table, main, one, whole));
  if (proven) {
    const sum = `${columnName(main.column.index)} → ${columnName(proven.index)}`;
    table.proofs.push(words(`progress × price = amount (${sum})`, `avance × precio = importe (${sum})`));
  }
  if (!proven && main.measure !== 'quantity' && main.measure !== 'amount')
    takeIncidence(table, main, first !== undefined);
  const alike = (time: Time): Column | undefined =>
    at(time)
      .filter((one) => one !== main.column && measureOf(table, one) === measureOf(table, main.column))
      .sort(
        (a, b) =>
          Math.abs(a.index - main.column.index + (time === 'previous' ? 1 : -1)) -
          Math.abs(b.index - main.column.index + (time === 'previous' ? 1 : -1)),
      )[0];
  const stated = measuring(amounts, 'amount').filter((one) => one !== whole || !statesProgress);
  return {
    read: read.filter((one) => table.column(roleOf(one)) === one.column.index),
    amounts: proven ?? (stated.length === 1 ? stated[0] : undefined),
    whole,
    running: { previous: alike('previous'), toDate: alike('toDate') },
  };
}

const NET = /\b(neto|liquido|a (pagar|cobrar|abonar)|pagado|cobrado|anticipo|reparos?|retencion(es)?|descuentos?)\b/;

function isDerived(table: ProgressTable, column: Column): boolean {
  return measureOf(table, column) === 'amount' && (NET.test(column.words) || REPRICED.test(column.words));
}

/** Less the amounts at later prices or after deductions, if another is left. */
function atBasePrices(table: ProgressTable, columns: Column[]): Column[] {
  const own = columns.filter((one) => !isDerived(table, one));
  return own.some(({ figures }) => figures > 0) ? own : columns;
}

/** The ledger works out the later prices and the deductions itself, so an amount that has them would have them twice. */
function requireBasePrices(table: ProgressTable, main: Progress): void {
  const isTitled = table.block.titles.some((title) =>
    /^certificado( \w+){0,2} (redet|reajust|adecuacion|actualiz)/.test(wordsOf(title)),
  );
  const isBasic = /\bbas(e|ic[oa]s?)\b/.test(main.column.words);
  if (main.measure !== 'amount' || !(isDerived(table, main.column) || (isTitled && !isBasic))) return;
  const name = named([main.column]);
  const doubt = words(
    `A certificate is recorded at basic prices, before deductions, and ${name} may not be. Only if it is:`,
    `Un certificado se registra a precios básicos y sin descuentos, y ${name} puede no estarlo. Solo si lo está:`,
  );
  throw table.question(roleOf(main), [main.column], doubt);
}

/**
 * Some lines have this figure and not the main one, as where lump sums go by share and the rest by quantity. So it is
 * in the template, whose lines give one of three.
 */
function standsIn(table: ProgressTable, other: Progress, main: Progress): boolean {
  const { rows, columns } = table.block;
  if (other.measure === 'amount' && table.column('price') !== undefined) return false;
  const bare = columns.filter((one) => timeOf(one) === undefined).map((one) => measureOf(table, one));
  if (table.column('month') !== undefined && bare.includes('quantity') && bare.includes('percent')) return true;
  const idOf = (at: number): string => idAt(table, rows[at]?.index ?? -1, table.column('item'));
  return rows.some(
    ({ index, kind }, at) =>
      kind === 'DATA' &&
      table.cell(index, main.column.index) === '' &&
      table.glance(index, other.column.index)?.isZero() === false &&
      (/\d/.test(idOf(at)) ? !isParent(idOf(at), idOf(at + 1)) : table.cell(index, table.column('month')) !== ''),
  );
}

/** Some certificates state each item's progress as a share of the whole contract. Their total is then a plain sum. */
function takeIncidence(table: ProgressTable, main: Progress, isChosen: boolean): void {
  const { index } = main.column;
  const rows = table.block.rows.filter((row) => row.kind === 'DATA' && table.glance(row.index, index)?.gt(0));
  if (table.isChosen('incidence') || isChosen || table.column('item') === undefined || rows.length < 2) return;
  const incidence = table.free().find((one) => INCIDENCE.test(one.words) && one.figures > 0);
  const sum = total(rows.map((row) => table.glance(row.index, index) ?? '0'));
  const stated = table.glance(table.block.rows.findLast(({ kind }) => kind === 'TOTAL')?.index ?? -1, index);
  const isSummed = stated && stated.minus(sum).abs().lte(sum.times('0.005'));
  const fits =
    incidence &&
    rows.every((row) =>
      table
        .glance(row.index, incidence.index)
        ?.times('1.001')
        .gte(table.glance(row.index, index) ?? 0),
    );
  if (isSummed && fits) return void table.take('incidence', incidence);
  if (stated ? !isSummed : !fits) return;
  const [column, own] = [named([main.column]), `--column ${roleOf(main)}=${columnName(index)}`];
  const doubt = words(
    `The percentages in ${column} may be of each item (${own}), or of the whole contract, which needs the items’ incidences.`,
    `Los porcentajes de ${column} pueden ser de cada ítem (${own}), o de todo el contrato, y entonces hace falta la incidencia de los ítems.`,
  );
  table.taken.delete(roleOf(main));
  throw table.question('incidence', [incidence ?? main.column], doubt);
}

function gives(table: ProgressTable, progress: Omit<Progress, 'toDate'>, amounts: Column, whole?: Column): boolean {
  return table.confirms(
    (row) => worthAt(table, row, progress, whole).worth,
    (row) => table.glanceAtMoney(row, amounts.index),
    (row) => worthAt(table, row, progress, whole).slack,
  );
}

/** The columns with their measures, the most exact first. Arithmetic outranks a heading; with neither, it asks. */
export function measured(table: ProgressTable, columns: Column[], toDate: boolean, whole?: Column): Progress[] {
  const filled = columns.filter(({ figures }) => figures > 0);
  const some = filled.length > 0 ? filled : columns.slice(0, 1);
  const proofs = some.flatMap((column) =>
    (['quantity', 'percent', 'share'] as const).flatMap((measure) => {
      const said = measureOf(table, column);
      const possible =
        said !== 'amount' &&
        !(measure === 'quantity' && table.block.rows.some(({ index }) => table.isPercent(index, column.index)));
      const amounts = possible
        ? some.find((one) => one !== column && gives(table, { column, measure }, one, whole))
        : undefined;
      return amounts ? [{ column, measure, amounts }] : [];
    }),
  );
  const found = some.map((column) => {
    const proven = proofs.filter((one) => one.column === column).map(({ measure }): Measure => measure);
    const said = measureOf(table, column);
    if (proven[0]) return { column, toDate, measure: said && proven.includes(said) ? said : proven[0], proven: true };
    const measure = proofs.some(({ amounts }) => amounts === column) ? 'amount' : said;
    return { column, toDate, measure, proven: false };
  });
  const rank = ({ measure, proven }: (typeof found)[number]): number =>
    (proven ? 0 : 10) + (measure ? MEASURES.indexOf(measure) : 2.5);
  const [main, ...others] = found.sort((a, b) => rank(a) - rank(b));
  if (!main) return [];
  const rivals = table.distinct(found.filter((one) => rank(one) === rank(main)).map(({ column }) => column));
  if (rivals.length > 1) throw table.question(roleOf({ toDate, measure: main.measure ?? 'quantity' }), rivals);
  const rest = others.flatMap(({ column, measure }) =>
    measure && measure !== main.measure ? [{ column, measure, toDate }] : [],
  );
  return [
    {
      column: main.column,
      toDate,
      measure: (main.proven && main.measure) || unproven(table, main.column, main.measure, toDate, others.length),
    },
    ...rest,
  ];
}

function unproven(
  table: ProgressTable,
  column: Column,
  said: Measure | undefined,
  toDate: boolean,
  others: number,
): Measure {
  const rows = table.block.rows
    .filter(({ index, kind }) => kind === 'DATA' && table.glance(index, column.index)?.isZero() === false)
    .map(({ index }) => index);
  const bare = rows.filter((row) => !table.isPercent(row, column.index));
  const ask = (measures: Measure[], en: string, es: string): never => {
    const flags = measures
      .map((measure) => `--column ${roleOf({ measure, toDate })}=${columnName(column.index)}`)
      .join(', ');
    const doubt = words(
      `${named([column])} may be ${en} (${flags}).`,
      `${named([column])} puede ser ${es} (${flags}).`,
    );
    throw table.question(roleOf({ measure: measures[0] ?? 'quantity', toDate }), [column], doubt);
  };
  if (said === 'percent' && bare.length > 0 && bare.every((row) => table.glance(row, column.index)?.abs().lte(1))) {
    if (isHeaded(column, /^(share|fraccion)$/)) return 'share';
    ask(
      ['percent', 'share'],
      'percentages or fractions of 1; a % sign in the cells would tell',
      'porcentajes o fracciones de 1; el signo % en las celdas lo aclara',
    );
  }
  if (said) return said;
  // A measurement sheet's bare "Presente" is a quantity, unless the rest of the sheet tells against it.
  const exceeds = rows.some((row) =>
    table
      .glance(row, table.column('contracted'))
      ?.times('1.3')
      .lt(table.glance(row, column.index) ?? 0),
  );
  // Nobody adds up metres and tons, or measures them against a contract that is stated in pesos alone.
  const likePesos =
    table.block.rows.some(({ index, kind }) => kind === 'TOTAL' && table.glance(index, column.index)) ||
    ((table.column('contracted') ?? table.column('price')) === undefined &&
      table.block.columns.some((one) => one.index < column.index && measureOf(table, one) === 'amount'));
  // Nor does a sheet that weighs its items, or gives `%` as their unit, and has no quantity for them.
  const likeShares = table.block.columns.some(
    (one) =>
      (INCIDENCE.test(one.words) && table.column('contracted') === undefined) ||
      rows.some((row) => table.text(row, one.index) === '%'),
  );
  const likeFractions =
    rows.every((row) => table.glance(row, column.index)?.lte(1)) &&
    rows.filter(
      (row) => table.glance(row, column.index)?.lt(1) && table.glance(row, table.column('contracted'))?.gte(10),
    ).length > 1;
  const inTitle = table.block.titles.some((title) => /%|porcent|importes|en pesos/i.test(title));
  if (
    rows.length > 0 &&
    (exceeds ||
      likePesos ||
      likeShares ||
      likeFractions ||
      inTitle ||
      others > 0 ||
      /avance|progress/.test(column.words) ||
      table.column('item') === undefined)
  )
    ask(['quantity', 'percent', 'amount'], 'quantities, percentages or amounts', 'cantidades, porcentajes o importes');
  return 'quantity';
}
