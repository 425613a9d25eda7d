import { type ColumnChoice, columnName, Refusal, total, words } from '@redet/core';
import { quoted, wordsOf } from '../cells/cell';
import type { FileRemark } from '../file-remark';
import { requireOrderDown } from '../sheets/date-order';
import { placeOf } from '../sheets/sheet';
import type { Column, Row } from '../tables/blocks';
import { isFar } from '../tables/review';
import { named } from '../tables/role-table';
import { unitIn } from '../tables/units';
import { inOrder, isSameTerm, type MonthColumn, type Term, termsDown } from './months-across';
import { PLAN_ROLES, type PlanTable } from './plan-items';
import { isTitledToDate } from './progress-times';
import { contradiction, neverFalls, preferred, SUM_OF_MONTHS, warnOfHiddenRows } from './sheet-parts';

// Which of a sheet's rows or columns are the plan of the whole contract.

interface At {
  row: number;
  column: number;
}

/** A run of cells, down or across, with a figure for each month. */
export interface Curve {
  cells: (Term & At)[];
  cumulative: boolean;
  unit: 'percent' | 'money' | undefined;
  /** The cell of an advance, which a curve of payments has before its first month. */
  advance?: At;
}

const MONEY = /\b(montos?|importes?|inversion(es)?|certificacion|amount|pesos)\b/;
/** What was really done, and what is paid after the advance, are not the plan. */
const NOT_THE_PLAN = /\b(real|ejecutad[oa]|actual|anticipo|desacopio|descuento|neto|desembolsos?)\b/;
/** The bounds that a contract allows around its plan, and its payments. They stand for it only if nothing else does. */
const BESIDE_THE_PLAN = /\b(m(in|ax)(im[oa])?|tempran[oa]|tardi[oa]|tolerancia|financier[oa])\b/;
const ADVANCE = /^(anticipo|ant|a ?f)\b/;
/** Two curves agree within half a point of progress. */
export const AGREEMENT = '0.005';

/** Under each month there may be its % and its pesos, or what was planned and what was done. One of them is read. */
export function oneMeasureOf(across: MonthColumn[]): MonthColumn[] {
  const ofFirst = across.filter((one) => isSameTerm(one, across[0]));
  const own = ({ column }: MonthColumn): string => column.headings.at(-1) ?? '';
  const areParts = ofFirst.every((one) => /\d|^(i+|iv)\b|primer|segund/.test(wordsOf(own(one))));
  if (ofFirst.length < 2 || areParts) return across;
  const planned = ofFirst.filter(({ column }) => !NOT_THE_PLAN.test(column.words));
  const best = planned.find(({ column }) => column.unit.percent) ?? planned[0];
  return best ? across.filter((one) => own(one) === own(best)) : across;
}

export function curvesDown(table: PlanTable, contradictions: FileRemark[]): Curve[] {
  const month = table.require(
    'month',
    table
      .candidates('month')
      .sort((a, b) => Number(isNumbered(table, a)) - Number(isNumbered(table, b)))
      .slice(0, 1),
  );
  const unitOf = (column: Column): Curve['unit'] =>
    table.unitOf(column.index).percent
      ? 'percent'
      : table.unitOf(column.index).money || MONEY.test(column.words)
        ? 'money'
        : undefined;
  const planned = (role: 'cumulative' | 'monthly'): Column[] => {
    if (table.isChosen(role)) return table.candidates(role);
    const own = table
      .candidates(role)
      .filter(
        ({ words: said }) =>
          !NOT_THE_PLAN.test(said) && !(role === 'monthly' && PLAN_ROLES.cumulative.heading.test(said)),
      );
    return preferred(own, (one) => !BESIDE_THE_PLAN.test(one.words));
  };
  const [cumulative, monthly] = [planned('cumulative'), planned('monthly')];
  const inShares = [...cumulative, ...monthly].some((one) => unitOf(one) !== 'money');
  const columns = (['cumulative', 'monthly'] as const).flatMap((role) => {
    const fitting = (role === 'cumulative' ? cumulative : monthly).filter(
      (one) => table.isChosen(role) || !inShares || unitOf(one) !== 'money',
    );
    const overruled =
      !table.isChosen(role) &&
      table.column(role === 'monthly' ? 'cumulative' : 'monthly') !== undefined &&
      (table.isChosen('cumulative') || table.isChosen('monthly'));
    return !overruled && table.settle(role, fitting) !== undefined && fitting[0]
      ? [{ column: fitting[0], cumulative: role === 'cumulative' }]
      : [];
  });
  const listed = table.block.rows
    .filter(
      ({ index, kind }) =>
        kind !== 'TOTAL' &&
        columns.some(({ column }) => table.cell(index, column.index) !== '') &&
        (kind === 'DATA' || /\d/.test(table.text(index, month))),
    )
    .map(({ index }) => index);
  const advance = listed.find(
    (row) => /^(mes )?0$/.test(wordsOf(table.cell(row, month))) || ADVANCE.test(wordsOf(table.cell(row, month))),
  );
  const rows = listed.filter((row) => row !== advance);
  warnOfHiddenRows(table, rows);
  requireOrderDown(table.sheet, rows, month, table.options);
  const [only, another] = columns;
  if (only && !only.cumulative && !another && !table.isChosen('monthly')) requireMonthly(table, only.column, rows);
  const column = table.column('monthly');
  for (const { index: row } of table.block.rows.filter(({ kind }) => kind === 'TOTAL')) {
    const stated = table.glance(row, column);
    if (!stated || column === undefined) continue;
    const worked = total(listed.flatMap((one) => table.glance(one, column) ?? []));
    contradictions.push(
      ...contradiction(table, { row, column, stated, worked, of: SUM_OF_MONTHS, decimals: 6 }, AGREEMENT),
    );
  }
  const termAt = termsDown(table, rows, month);
  return columns.map((one) => ({
    cells: inOrder(rows.map((row) => ({ ...termAt(row), row, column: one.column.index }))),
    cumulative: one.cumulative,
    unit: unitOf(one.column),
    advance: advance === undefined ? undefined : { row: advance, column: one.column.index },
  }));
}

/** Pesos are their own whole, so nothing shows that a bare "Importe" under a title that says "acumulada" is monthly. */
function requireMonthly(table: PlanTable, column: Column, rows: readonly number[]): void {
  const values = rows.flatMap((row) => table.glance(row, column.index) ?? []);
  const rises = values.length > 1 && neverFalls(values);
  if (!rises || !isTitledToDate(table.block) || /\b(mensual|parcial|del mes|monthly)\b/.test(column.words)) return;
  const [name, flag] = [named([column]), `--column monthly=${columnName(column.index)}`];
  const doubt = words(
    `${name} may be of each month (${flag}), or cumulative.`,
    `${name} puede ser de cada mes (${flag}) o acumulado.`,
  );
  table.taken.delete('monthly');
  throw table.question('cumulative', [column], doubt);
}

function isNumbered(table: PlanTable, { index }: Column): boolean {
  return table.block.rows.some((row) => /^(mes )?\d{1,3}$/.test(wordsOf(table.cell(row.index, index))));
}

/** The rows that give the whole contract's progress, the cumulative one first. */
export function curvesAcross(
  table: PlanTable,
  across: readonly MonthColumn[],
  choices: readonly ColumnChoice[] = [],
): Curve[] {
  const advance = table.block.columns.find(
    ({ index, headings }) =>
      index < (across[0]?.column.index ?? 0) &&
      headings.some((one) => ADVANCE.test(wordsOf(one)) || wordsOf(one) === 'mes 0'),
  )?.index;
  table.checkedWith(advance, ...across.map(({ column }) => column.index));
  const figuresOf = ({ index: row }: Row): number[] =>
    across.map(({ column }) => column.index).filter((column) => table.glance(row, column));
  const unitOf = (row: Row): Curve['unit'] => {
    if (unitIn(row.label).percent || figuresOf(row).some((column) => table.isPercent(row.index, column)))
      return 'percent';
    const large = figuresOf(row).some((column) => table.glance(row.index, column)?.gt(101));
    return unitIn(row.label).money || MONEY.test(wordsOf(row.label)) || large ? 'money' : undefined;
  };
  const curveOf = (row: Row, cumulative: boolean): Curve => ({
    cells: across.map(({ column, month, monthNumber }) => ({
      month,
      monthNumber,
      row: row.index,
      column: column.index,
    })),
    cumulative,
    unit: unitOf(row),
    advance: advance === undefined ? undefined : { row: row.index, column: advance },
  });
  const chosen = choices.flatMap(({ role, column }) => {
    const row = table.block.rows.find(({ index }) => String(index + 1) === column);
    return row && /^(cumulative|monthly)$/i.test(role) ? curveOf(row, /^c/i.test(role)) : [];
  });
  if (chosen.length > 0) return chosen;

  const isCumulative = ({ label }: Row): boolean => PLAN_ROLES.cumulative.heading.test(wordsOf(label));
  const isOfAll = (row: Row): boolean => {
    const said = wordsOf(row.label);
    const isNamed =
      isCumulative(row) ||
      /^(avance|progress)\b|\b(mensual(es)?|parcial(es)?|monthly)$|^(inversion|monto|importe|porcentaje|certificacion|monthly)\b/.test(
        said,
      ) ||
      /^total(es)?( general| mensual| del mes| por mes)?$/.test(said);
    const numbered = /^\d+([.,]\d+)*$/.test(table.text(row.index, table.block.columns[0]?.index));
    return isNamed && figuresOf(row).length > 0 && !NOT_THE_PLAN.test(said) && (!numbered || row.kind === 'TOTAL');
  };
  // Under a row for the advance, "Inversión" is what is paid, and has it.
  const hasAdvance = table.block.rows.some((row) => ADVANCE.test(wordsOf(row.label)) && figuresOf(row).length > 0);
  const rows = preferred(
    withGroups(table).filter(isOfAll),
    ({ hidden }) => !hidden,
    ({ label }) => !BESIDE_THE_PLAN.test(wordsOf(label)),
    ({ label }) => !hasAdvance || !/inversi/i.test(label),
    (row) => unitOf(row) !== 'money',
  );
  // Where each item has its own "parcial" and "acumulado", the rows under the last item are still the contract's.
  const lastItem = table.block.rows.findLast(
    (row) => figuresOf(row).length > 0 && /^\d/.test(table.text(row.index, table.block.columns[0]?.index)),
  );
  const textsOf = (row: Row): string =>
    figuresOf(row)
      .map((column) => table.glance(row.index, column)?.toFixed(3))
      .join();
  return [true, false].flatMap((cumulative) => {
    const own = rows.filter((row) => isCumulative(row) === cumulative);
    const last = own.at(-1);
    if (!last) return [];
    const isItems = (row: Row): boolean =>
      row.index < (lastItem?.index ?? -1) ||
      own.some((other) => other.index < (lastItem?.index ?? -1) + 2 && other !== row && other.label === row.label);
    const rivals = own.filter((row) => !isItems(row) && unitOf(row) === unitOf(last) && row.kind === last.kind);
    const isDecisive = cumulative || !rows.some(isCumulative);
    if (isDecisive && new Set(rivals.map(textsOf)).size > 1) throw whichRow(table, rivals, cumulative);
    return curveOf(last, cumulative);
  });
}

/** "Real" is written once for its two rows, "Mensual" and "Acumulado". The second is labelled with it too. */
function withGroups({ block }: PlanTable): Row[] {
  const BARE = /^(mensual|parcial|acumulad[oa])$/;
  return block.rows.map((row, at) => {
    const above = block.rows[at - 1]?.label.split(' ') ?? [];
    const isSecond = BARE.test(wordsOf(row.label)) && BARE.test(wordsOf(above.at(-1)));
    return isSecond ? { ...row, label: [...above.slice(0, -1), row.label].join(' ') } : row;
  });
}

/** A row of months against its own total, after them. */
export function checkRowTotal(table: PlanTable, { cells, cumulative, advance }: Curve): FileRemark[] {
  const [row, last] = [cells[0]?.row ?? -1, Math.max(...cells.map(({ column }) => column))];
  const column = table.free().find(({ index, words: said }) => index > last && /^total(es)?$/.test(said))?.index;
  const stated = table.glance(row, column);
  if (cumulative || column === undefined || !stated) return [];
  const worked = total([...cells, ...(advance ? [advance] : [])].flatMap((one) => table.glance(row, one.column) ?? []));
  table.checkedWith(column);
  return isFar(stated, worked, AGREEMENT)
    ? contradiction(table, { row, column, stated, worked, of: SUM_OF_MONTHS, decimals: 6 }, AGREEMENT)
    : [];
}

function whichRow(table: PlanTable, rows: readonly Row[], cumulative: boolean): Refusal {
  const list = rows
    .slice(0, 12)
    .map(({ index, label }) => `${index + 1} ${quoted(label)}`)
    .join(', ');
  const flag = `--column ${cumulative ? 'cumulative' : 'monthly'}=N`;
  const why = words(
    `The sheet does not settle which row is the plan: ${list}. Hide the others, or give its number (${flag}).`,
    `La planilla no aclara qué fila es el plan: ${list}. Oculte las demás o indique su número (${flag}).`,
  );
  return new Refusal('AMBIGUOUS_COLUMNS', why, {
    file: table.sheet.file,
    entry: placeOf(table.sheet, rows[0]?.index ?? 0),
  });
}
