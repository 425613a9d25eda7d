import { attempt, type Decimal, decimal, Refusal, total, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { isHeaded, type Role, type RoleTable } from '../tables/role-table';
import { BUDGET_ROLES, INCIDENCE, isShare } from './budget-roles';
import type { MonthColumn } from './months-across';
import { idAt, isParent } from './outline';
import { AMOUNT, DESCRIPTION, ITEM, SECTION, warnOfHiddenRows, neverFalls } from './sheet-parts';

// A plan with items down and months across, as one curve for the whole contract.

export const PLAN_ROLES = {
  month: {
    label: words('Month', 'Mes'),
    holds: 'date',
    heading: /^((mes|periodo)( n| nro| de obra)?|meses|fecha|month|period|(plazo )?(en )?dias)$/,
  },
  cumulative: {
    label: words('Cumulative progress', 'Avance acumulado'),
    holds: 'number',
    heading: /\b(acumulad[oa]s?|acum|cumulative|accumulated)\b/,
  },
  monthly: {
    label: words('Monthly progress', 'Avance mensual'),
    holds: 'number',
    heading:
      /^(avance( fisico| previsto)?|progress|porcentaje|share|inversion|monto|importe)$|\b(mensual|parcial|del mes|monthly)\b/,
  },
  item: ITEM,
  description: DESCRIPTION,
  weight: {
    label: words('Item’s amount or incidence', 'Importe o incidencia del ítem'),
    holds: 'money',
    heading: new RegExp(`${INCIDENCE.source}|^(precio|peso|weight)$|${AMOUNT.heading?.source}`),
  },
} satisfies Record<string, Role>;

export type PlanTable = RoleTable<keyof typeof PLAN_ROLES>;

interface PlannedItem {
  row: number;
  months: Decimal[];
  sum: Decimal;
}

const isNear = (one: Decimal, other: Decimal | number): boolean => one.minus(other).abs().lte(one.abs().times('0.01'));

/**
 * The cumulative share at each month. Where the sheet states it too, the items only check it, and a layout of theirs
 * that cannot be followed is named and left out.
 */
export function weighItems(
  table: PlanTable,
  across: readonly MonthColumn[],
  onlyToCheck: boolean,
): Decimal[] | undefined {
  table.take(
    'item',
    table.candidates('item')[0] ?? table.free().find(({ words: heading }) => SECTION.heading?.test(heading)),
  );
  table.takeFirst('description');
  const levels = attempt(() => levelsOfItems(table, across, onlyToCheck));
  if (!(levels instanceof Refusal)) return levels;
  if (!onlyToCheck) throw levels;
  table.inDoubt.clear();
  table.warn(
    'LEFT_OUT',
    table.block.rows[0]?.index ?? 0,
    undefined,
    'The items’ months could not be weighed, so they were left out. The plan is that of the whole contract’s rows.',
    'No se pudieron ponderar los meses de los ítems, así que se omitieron. El plan es el de las filas del total de la obra.',
  );
  return undefined;
}

function levelsOfItems(table: PlanTable, across: readonly MonthColumn[], onlyToCheck: boolean): Decimal[] | undefined {
  const items = plannedItems(table, across);
  if (items.length === 0) return undefined;
  warnOfHiddenRows(
    table,
    items.map(({ row }) => row),
  );
  const all = total(items.map(({ sum }) => sum));
  const first = across[0]?.column.index ?? 0;
  const weights = table
    .candidates('weight')
    .filter(
      ({ index, words: heading }) =>
        table.isChosen('weight') || (!/unit|rubro/.test(heading) && items.every(({ row }) => table.glance(row, index))),
    );
  // Amounts are more exact than incidences. A total after the months is their sum, which may be 100% on every row.
  const ahead = weights.filter(
    ({ index, words: heading }) => index < first || !/^total$/.test(heading) || table.isChosen('weight'),
  );
  const column = table.take('weight', ahead.find((one) => !isShare(table, one)) ?? ahead[0]);
  table.checkedWith(...weights.map(({ index }) => index));
  const inShares = (whole: number): boolean => items.every(({ sum }) => isNear(sum, whole));
  const ofOwn = inShares(1) || inShares(100);
  const worth = column === undefined ? quantityTimesPrice(table, items) : undefined;
  if (worth) {
    requireWholeRows(table, items, across.at(-1)?.column.index, worth);
    return curve(items, worth);
  }
  if (column === undefined) {
    // One row with no weight may be only a part of the works.
    if (onlyToCheck && items.length === 1) return undefined;
    const inPesos = across.some((one) => table.unitOf(one.column.index).money);
    // Rows that never fall may be to date, and only each item's amount would tell.
    const neverFall = items.every(({ months }) => neverFalls(months));
    if (
      items.length > 1 &&
      (ofOwn || (inPesos && neverFall && across.length > 2) || !(inPesos || isNear(all, 1) || isNear(all, 100)))
    )
      throw table.question('weight', []);
    return curve(
      items,
      items.map(({ sum }) => sum),
    );
  }
  const weighed = items.map(({ row }) => decimal(table.number(row, column)));
  requireWholeRows(table, items, across.at(-1)?.column.index, weighed);
  const planned = new Set(items.map(({ row }) => row));
  const idle = itemRows(table).find(
    (row) => !planned.has(row) && table.glance(row, column)?.gt(0) && /\d/.test(table.text(row, table.column('item'))),
  );
  if (idle !== undefined)
    throw table.refuse(
      idle,
      first,
      'This item has no progress in any month.',
      'Este ítem no tiene avance en ningún mes.',
    );
  return curve(items, weighed);
}

/** Each item's amount, in a plan that has its quantity and its price instead. */
function quantityTimesPrice(table: PlanTable, items: readonly PlannedItem[]): Decimal[] | undefined {
  const [quantity, price] = [BUDGET_ROLES.quantity, BUDGET_ROLES.price].map(({ heading }) => {
    const [only, another] = table.free().filter((one) => isHeaded(one, heading));
    return another ? undefined : only?.index;
  });
  if (quantity === undefined || price === undefined) return undefined;
  const priced = itemRows(table).filter((row) => table.glance(row, price)?.gt(0));
  if (priced.join() !== items.map(({ row }) => row).join()) return undefined;
  table.checkedWith(quantity, price);
  return priced.map((row) => table.quantity(row, quantity).times(table.money(row, price)));
}

function itemRows(table: PlanTable): number[] {
  const { rows } = table.block;
  const idOf = (at: number): string => idAt(table, rows[at]?.index ?? -1, table.column('item'));
  return rows
    .filter(({ kind, label }, at) => {
      const isSummary =
        !/^\d/.test(idOf(at)) && /\b(avance|acumulad[oa]|mensual|inversion|anticipo|total)\b/.test(wordsOf(label));
      // Under an item's percentages may come the same in pesos.
      const isRepeat =
        idOf(at) === '' &&
        idOf(at - 1) !== '' &&
        (label === '' ? at > 0 && rows[at - 1]?.kind === 'DATA' : /^(\$|importe|monto|pesos)$/i.test(label));
      return kind === 'DATA' && !isSummary && !isRepeat && !isParent(idOf(at), idOf(at + 1));
    })
    .map(({ index }) => index);
}

function plannedItems(table: PlanTable, across: readonly MonthColumn[]): PlannedItem[] {
  const stated = itemRows(table)
    .map((row) => ({
      row,
      values: across.map(({ column: { index } }) =>
        table.isNil(row, index) ? undefined : decimal(table.number(row, index)),
      ),
    }))
    .filter(({ values }) => values.some((value) => value?.gt(0)));
  // An item to date ends at 100%, or at its own amount or incidence.
  const own = table.candidates('weight').filter((one) => !across.some(({ column }) => column === one));
  const rises = ({ row, values }: (typeof stated)[number]): boolean => {
    const given = values.filter((value) => value !== undefined);
    const wholes = [1, 100, ...own.flatMap(({ index }) => table.glance(row, index) ?? [])];
    return neverFalls(given) && wholes.some((whole) => isNear(given.at(-1) ?? decimal('0'), whole));
  };
  const cumulative = stated.every(rises);
  return stated.map(({ row, values }) => {
    let reached = decimal('0');
    const months = values.map((value) => {
      const step = cumulative ? (value ?? reached).minus(reached) : (value ?? decimal('0'));
      reached = reached.plus(step);
      return step;
    });
    return { row, months, sum: reached };
  });
}

/** Each row adds up to 100%, or to a figure of its own: its incidence, its amount or its quantity. */
function requireWholeRows(
  table: PlanTable,
  items: readonly PlannedItem[],
  last: number | undefined,
  weights: readonly Decimal[],
): void {
  const perWeight = total(items.map(({ sum }) => sum)).div(total(weights));
  if (items.length > 1 && items.every(({ sum }, at) => isNear(sum, perWeight.times(weights[at] ?? 0)))) return;
  const isWhole = ({ row, sum }: PlannedItem, at: number): boolean =>
    [1, 100, weights[at] ?? 1].some((whole) => isNear(sum, whole)) ||
    table
      .free()
      .some(
        ({ index }) =>
          index < (last ?? 0) &&
          table.block.columns.some((one) => one.index === index && /cant|incid/.test(one.words)) &&
          isNear(sum, table.glance(row, index) ?? 0),
      );
  const short = items.find((item, at) => !isWhole(item, at));
  if (!short) return;
  const percent = table.sheet.rows[short.row]?.some(
    (_, column) => column !== table.column('weight') && table.isPercent(short.row, column),
  );
  const shown = percent ? `${short.sum.times(100).toFixed()}%` : short.sum.toFixed();
  throw table.refuse(
    short.row,
    undefined,
    `This item’s months add up to ${shown}, and not to the whole item.`,
    `Los meses de este ítem suman ${shown}, y no el ítem entero.`,
  );
}

function curve(items: readonly PlannedItem[], weights: readonly Decimal[]): Decimal[] {
  const whole = total(weights);
  let level = decimal('0');
  return (items[0]?.months ?? []).map((_, month) => {
    const step = total(
      items.map(({ months, sum }, at) => (months[month] ?? decimal('0')).div(sum).times(weights[at] ?? 0)),
    );
    return (level = level.plus(whole.isZero() ? 0 : step.div(whole)));
  });
}
