import { attempt, type Decimal, decimal, r2, Refusal, total } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { yearIn } from '../cells/dates';
import type { Column, Row } from '../tables/blocks';
import { type BudgetTable, isShare } from './budget-roles';
import { namesMarkup, rateIn, type Stated } from './budget-foot';
import { idAt, isNumbered, isParent } from './outline';
import { notNegative } from './sheet-parts';

// What each row of a budget is, before its totals have had their say.

export interface Line {
  row: number;
  quantity: Decimal;
  price: Decimal;
  /** Rounded to centavos, as the ledger does. */
  amount: Decimal;
}

export interface BudgetRows {
  lines: Line[];
  /** Rows with an amount alone, which head nothing: lump sums, if the total counts them. */
  lumps: Line[];
  /** Rows that look like items, and lack a quantity or a price. */
  broken: { row: number; refusal: Refusal }[];
  /** Rows with no price that only keep the number of an item that was struck out. */
  cancelled: number[];
  /** Rows that head columns with years, in the place of an item's figures. */
  years: number[];
  /** The rows that head sections. */
  headings: Set<number>;
  /** The amounts on rows that are no items, in order. */
  stated: Stated[];
}

const CANCELLED = /^(item )?(anulad|suprimid|eliminad)[oa]$|\bno (se )?cotiza$/;

export function sumOf(lines: readonly Line[]): Decimal {
  return total(lines.map(({ amount }) => amount));
}

export function sortRows(table: BudgetTable): BudgetRows {
  const rows: BudgetRows = {
    lines: [],
    lumps: [],
    broken: [],
    cancelled: [],
    years: [],
    headings: new Set(),
    stated: [],
  };
  const figureColumns = [table.column('quantity'), ...priceColumns(table)].filter((one) => one !== undefined);
  const othersTotals = otherAmounts(table);
  for (const one of table.block.rows) {
    const row = one.index;
    const id = idAt(table, row, table.column('item'));
    const numbered = isNumbered(id) && one.kind !== 'TOTAL';
    const given = figureColumns.filter((column) => !table.isNil(row, column) && !table.glance(row, column)?.isZero());
    // Dashes beside an amount stand for a lump sum's missing figures, and not for zeros.
    const isAmountAlone =
      given.length === 0 &&
      table.glance(row, table.column('amount'))?.gt(0) &&
      figureColumns.every((column) => table.isNil(row, column));
    const isWhole = hasBothFigures(table, row) && !isAmountAlone;
    const hasUnit = /^[^%]+$/.test(table.text(row, table.column('unit'))) && !table.isNil(row, table.column('unit'));
    const isUnpriced = given.every((column) => column === table.column('quantity'));
    const isCancelled = [one.label, table.text(row, table.column('description'))].some((said) =>
      CANCELLED.test(wordsOf(said)),
    );
    if (isUnpriced && table.isNil(row, table.column('amount')) && isCancelled) {
      rows.cancelled.push(row);
      continue;
    }
    // No year is the product of two others.
    if (one.kind !== 'TOTAL' && hasYears(table, row) && yearAt(table, row, table.column('amount'))) {
      rows.years.push(row);
      continue;
    }
    // "Total station" is an item, and a spreadsheet's own row of totals adds up the quantities too.
    const isFoot =
      one.kind === 'TOTAL'
        ? !(isWhole && (/^\w{0,3}[\d.-]+$/.test(id) || hasUnit))
        : !numbered && !hasUnit && namesMarkup(one.label) && table.column('item') !== undefined;
    const isRate = !isWhole && namesMarkup(one.label) && !hasUnit;
    const isItem = isWhole
      ? (given.length > 0 || hasUnit) && (one.label !== '' || id !== '' || table.column('item') === undefined)
      : given.length > 0 &&
        (numbered || hasUnit || (one.label !== '' && table.glance(row, figureColumns[0]) !== undefined));
    if (isItem && !isFoot && !isRate && !table.isPercent(row, figureColumns[0])) {
      const line = attempt(() => lineAt(table, row));
      if (!(line instanceof Refusal)) rows.lines.push(line);
      else if (isWhole) throw line;
      else rows.broken.push({ row, refusal: line });
      if (!(line instanceof Refusal) || hasUnit || !table.isNil(row, figureColumns[0])) continue;
    }
    if (one.kind !== 'TOTAL' && !hasUnit) rows.headings.add(row);
    const stated = statedAt(table, one, othersTotals);
    if (stated) rows.stated.push(stated);
  }
  takeOutTakeOffs(table, rows);
  takeOutPricedSections(table, rows);
  takeOutLumps(table, rows);
  return rows;
}

/** With no price, the amount stands for it. */
function priceColumns(table: BudgetTable): number[] {
  return table.column('price') === undefined ? (table.taken.get('amount') ?? []) : (table.taken.get('price') ?? []);
}

function yearAt(table: BudgetTable, row: number, column: number | undefined): number | undefined {
  return yearIn(table.cell(row, column));
}

/** Its quantity and its price are years close to each other, as in `Ejercicio | 2025 | 2026`. */
export function hasYears(table: BudgetTable, row: number): boolean {
  const [one, other] = [table.column('quantity'), priceColumns(table)[0]].map((column) => yearAt(table, row, column));
  return one !== undefined && other !== undefined && Math.abs(one - other) <= 5;
}

function hasBothFigures(table: BudgetTable, row: number): boolean {
  const has = (column: number | undefined): boolean =>
    table.glance(row, column) !== undefined || (table.cell(row, column) !== '' && table.isNil(row, column));
  return (table.column('quantity') === undefined || has(table.column('quantity'))) && priceColumns(table).some(has);
}

function lineAt(table: BudgetTable, row: number): Line {
  const counts = [table.column('quantity'), table.column('times')].filter((one) => one !== undefined);
  const quantity = counts.reduce(
    (all, one) => all.times(notNegative(table, row, one, table.quantity(row, one))),
    decimal('1'),
  );
  const filled = priceColumns(table).filter((one) => table.cell(row, one) !== '');
  const parts = filled.length > 0 ? filled : priceColumns(table);
  const sum = total(parts.map((one) => notNegative(table, row, one, table.money(row, one))));
  const price = table.column('price') !== undefined || quantity.isZero() ? sum : sum.div(quantity).toDecimalPlaces(12);
  return { row, quantity, price, amount: r2(quantity.times(price)) };
}

/** A section's amount may stand under the items' amounts, or in a column of its own. */
function statedAt(
  table: BudgetTable,
  { index: row, label, kind }: Row,
  others: ReadonlySet<number>,
): Stated | undefined {
  const labels = (['item', 'section', 'description', 'unit'] as const).map((role) => table.column(role));
  const figures = table.block.columns.filter(
    ({ index }) => !labels.includes(index) && !others.has(index) && table.glance(row, index),
  );
  const money = figures.filter(
    (one) => !isShare(table, one) && !table.isPercent(row, one.index) && !table.currencyAt(row, one.index),
  );
  const within = money.filter(({ side, figures: count }) => !side || count < 2 || kind === 'TOTAL');
  const isTotal = kind === 'TOTAL' || /\b(sub ?)?total\b/.test(wordsOf(label));
  // Lengths and widths stand before the quantity, and a mark-up's figure anywhere.
  const isPastQuantity = (index: number): boolean =>
    index > (table.column('quantity') ?? -1) || (index !== table.column('quantity') && namesMarkup(label));
  const own = within.find(({ index }) => index === table.column('amount'));
  const column = (own ?? within.findLast(({ index }) => isTotal || isPastQuantity(index)))?.index;
  if (column === undefined) return undefined;
  table.checkedWith(column);
  const beside = table.block.columns.find(({ index }) => index < column && table.isPercent(row, index));
  const rate = rateIn(label) ?? table.glance(row, beside?.index);
  const value = table.glance(row, column)?.lt(5) ? table.glance(row, column) : table.money(row, column);
  return value && { row, column, label, value, isTotal, rate };
}

/** The columns that were not read, and have a figure for each item: costs, say. Their totals are not the budget's. */
function otherAmounts(table: BudgetTable): Set<number> {
  const items = table.block.rows
    .filter(({ index, kind }) => kind === 'DATA' && hasBothFigures(table, index))
    .slice(0, 50);
  const filled = ({ index }: Column): boolean =>
    items.filter((row) => table.glance(row.index, index)).length > items.length * 0.8;
  // With no column of amounts, any total is worth comparing: it may show that the wrong price was taken.
  const others =
    table.column('amount') === undefined ? [] : table.free().filter((one) => filled(one) && !/rubro/.test(one.words));
  return new Set(others.map(({ index }) => index));
}

/** Unnumbered rows with a quantity alone are an item's take-off (cómputo), if they add up to the item beside them. */
function takeOutTakeOffs(table: BudgetTable, rows: BudgetRows): void {
  const isPartial = (row: number): boolean =>
    !isNumbered(idAt(table, row, table.column('item'))) &&
    [...priceColumns(table), table.column('amount')].every((column) => table.isNil(row, column));
  const runs = new Map<number, number[]>();
  for (const { row } of rows.broken.filter((one) => isPartial(one.row))) {
    const above = rows.lines.findLastIndex((line) => line.row < row);
    runs.set(above, [...(runs.get(above) ?? []), row]);
  }
  const partials = new Set<number>();
  for (const [above, run] of runs) {
    const sum = total(run.flatMap((row) => table.glance(row, table.column('quantity')) ?? []));
    const isOf = (line?: Line): boolean =>
      line?.quantity
        .minus(sum)
        .abs()
        .lte(run.length * 0.01) ?? false;
    if (isOf(rows.lines[above]) || isOf(rows.lines[above + 1])) for (const row of run) partials.add(row);
  }
  rows.broken = rows.broken.filter(({ row }) => !partials.has(row));
}

/** The lines that follow `at` and are numbered under `id`. */
function linesUnder(table: BudgetTable, id: string, lines: readonly Line[], at: number): Line[] {
  let end = at;
  while (end < lines.length && isParent(id, idAt(table, lines[end]?.row ?? 0, table.column('item')))) end++;
  return lines.slice(at, end);
}

/** "1.0 | Red de agua | gl | 1 | 19.000" over items that add up to 19.000 is their section, and no item. */
function takeOutPricedSections(table: BudgetTable, rows: BudgetRows): void {
  for (let at = rows.lines.length - 1; at >= 0; at--) {
    const line = rows.lines[at] as Line;
    const under = linesUnder(table, idAt(table, line.row, table.column('item')), rows.lines, at + 1);
    if (under.length === 0) continue;
    if (
      line.amount.isZero() ||
      sumOf(under)
        .minus(line.amount)
        .abs()
        .lte(under.length * 0.5)
    ) {
      rows.lines.splice(at, 1);
      rows.headings.add(line.row);
    } else {
      table.warn(
        'PRICED_SECTION',
        line.row,
        undefined,
        'This row has a price of its own, and items numbered under it that add up to another. All were read as items.',
        'Esta fila tiene precio propio, y debajo ítems suyos que suman otro. Se leyeron todos como ítems.',
      );
    }
  }
  // A section's amount may also stand under "Unit price".
  rows.broken = rows.broken.filter(({ row }) => {
    const next = rows.lines.find((line) => line.row > row)?.row ?? 0;
    const heads = isParent(idAt(table, row, table.column('item')), idAt(table, next, table.column('item')));
    if (heads) rows.headings.add(row);
    return !heads;
  });
}

function takeOutLumps(table: BudgetTable, rows: BudgetRows): void {
  const lineRows = new Set(rows.lines.map(({ row }) => row));
  const following = new Map(table.block.rows.map(({ index }, at) => [index, table.block.rows[at + 1]?.index]));
  const last = rows.lines.at(-1)?.row ?? 0;
  const firstTotal = rows.stated.find(({ row, isTotal }) => isTotal && row > last)?.row ?? Infinity;
  rows.stated = rows.stated.filter(({ row, label, value, isTotal }) => {
    const id = idAt(table, row, table.column('item'));
    const next = following.get(row) ?? -1;
    const nextId = idAt(table, next, table.column('item'));
    const isSibling = id.includes('.') && !isParent(id, nextId) && nextId.includes('.');
    const heads =
      rows.headings.has(row) &&
      (isParent(id, nextId) || (!isSibling && row < last && (lineRows.has(next) || !isNumbered(id))));
    const isLump =
      !isTotal &&
      !heads &&
      value.gt(0) &&
      row < firstTotal &&
      (!rows.headings.has(row) || (isNumbered(id) && !namesMarkup(label)));
    if (!isLump) return true;
    rows.lumps.push({ row, quantity: decimal('1'), price: value, amount: r2(value) });
    rows.headings.delete(row);
    return false;
  });
}

/** Lines with the quantity 1 that equal the sum of the next few: sections, in a budget whose ids do not show it. */
export function unnumberedSections(lines: readonly Line[]): Set<number> {
  const found = new Set<number>();
  for (const [at, line] of lines.entries()) {
    if (!line.quantity.equals(1) || found.has(lines[at - 1]?.row ?? -1)) continue;
    let sum = decimal('0');
    for (let next = at + 1; next < Math.min(lines.length, at + 200) && sum.lt(line.amount.minus('0.5')); next++)
      sum = sum.plus(lines[next]?.amount ?? 0);
    if (sum.gt(0) && sum.minus(line.amount).abs().lte('0.5')) found.add(line.row);
  }
  return found;
}
