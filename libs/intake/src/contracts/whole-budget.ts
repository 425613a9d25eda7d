import type { Item } from '@redet/contracts';
import { type Decimal, decimal, total } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { FileRemark } from '../file-remark';
import type { Block } from '../tables/blocks';
import { isFar } from '../tables/review';
import { isHeaded, RoleTable } from '../tables/role-table';
import { amountOf, readBudget } from './budget';
import { followFoot, type Foot, namesMarkup, rateIn, type Stated } from './budget-foot';
import { checkBeyondTotal, checkElsewhere } from './budget-margins';
import { BUDGET_ROLES, type BudgetTable, isShare } from './budget-roles';
import { type BudgetFoot, markUp } from './markups';
import type { SheetOptions } from './sheet-options';
import { contradiction, type Placed, SUM_OF_LINES } from './sheet-parts';

// A budget need not end with its table. It may have one for each section, and a summary with its mark-ups.

export interface WholeBudget {
  items: Placed<Item>[];
  foot?: BudgetFoot;
  contradictions: FileRemark[];
  summary?: BudgetTable;
}

type Part = ReturnType<typeof readBudget> & { table: BudgetTable };

/** What a sheet is called that is no section of the contract's budget, though it has the same headings. */
const NO_SECTION =
  /\b(alternativ|variante|opcion|adicional|ampliacion|deductiv|economia|demasia|modific|oficial|redet|analisis|insumo|materiales|mano de obra|equipos)/;
const MOST_SUMMARY_ROWS = 200;
const A_SECTION = /^(rubro|capitulo|seccion|parte|etapa|tramo)\b/;

/**
 * Reads `blocks` as one budget. Rival offers look like sections, so several give nothing unless a total adds them up,
 * their ids or names follow on, or the user named them all. `open` is told of each table, to show it if it is refused.
 */
export function readWholeBudget(
  blocks: readonly Block[],
  others: readonly Block[],
  options: SheetOptions,
  open: (table: BudgetTable) => void,
): WholeBudget | undefined {
  const readPart = (block: Block): Part => {
    const table = new RoleTable(block, 'BUDGET', BUDGET_ROLES, options);
    open(table);
    table.requireAligned();
    const read = readBudget(table, options, others);
    table.accountForColumns();
    return { ...read, table };
  };
  const summaryOf = (block: Block): BudgetTable =>
    new RoleTable(block, 'BUDGET', BUDGET_ROLES, { ...options, columns: [] });
  const parts = blocks.map(readPart);
  const summaries = others.map(summaryOf);
  // The last page may have the foot of them all.
  const last = blocks.at(-1);
  const ofAll = total([...parts.slice(0, -1).map(sumOf), parts.at(-1)?.lines ?? '0']);
  const cut = last && parts.length > 1 ? footIn(summaryOf(last), ofAll)[0]?.row : undefined;
  if (last && cut !== undefined) {
    parts.splice(-1, 1, readPart({ ...last, rows: last.rows.filter(({ index }) => index < cut) }));
    summaries.unshift(summaryOf(last));
  }
  const sum = total(parts.map(sumOf));
  if (parts.length > 1 && parts.some((one) => !isFar(sumOf(one), sum))) return undefined;

  const followed = summaries.flatMap((table) => {
    const stated = footIn(table, sum);
    const goesOn = parts.length > 1 || stated.slice(1).some(({ label, isTotal }) => isTotal || namesMarkup(label));
    return stated.length > 0 && goesOn ? { table, foot: followFoot(stated, sum, () => false) } : [];
  });
  const summary = followed.find(({ foot }) => foot.markups.length > 0) ?? followed[0];
  if (!summary && parts.length > 1 && !followOn(parts) && !options.sheet?.includes('+')) return undefined;
  const markedUp = summary && markUp(summary.table, sum, summary.foot, options);
  const own = parts.flatMap(({ contradictions }) => contradictions);
  const items = itemsOf(parts, markedUp?.factor ?? decimal('1'));
  const [first] = parts;
  const final = markedUp?.foot.after ?? (parts.length > 1 ? undefined : first?.foot?.after) ?? sum;
  return {
    items,
    foot: markedUp?.foot ?? (parts.length > 1 ? undefined : parts[0]?.foot),
    // A summary that takes costs to prices settles what a coefficient left in doubt.
    contradictions: [
      ...own.filter(({ code }) => !markedUp || code !== 'MARKUPS_LEFT_OUT'),
      ...(markedUp || options.withoutMarkups ? [] : parts.flatMap(unsettledMarkups)),
      ...(summary ? checkSummary(summary.table, summary.foot, options) : []),
      ...(first && !options.withoutMarkups ? checkElsewhere(first.table, decimal(final), others) : []),
    ],
    summary: summary?.table,
  };
}

function sumOf({ items }: Part): Decimal {
  return total(items.map(amountOf));
}

/** A sheet that says "más IVA" and never adds it would open the contract short of its VAT. */
function unsettledMarkups({ table, contradictions }: Part): FileRemark[] {
  return table.warnings.filter((one) => one.code === 'MARKUPS_LEFT_OUT' && !contradictions.includes(one));
}

function checkSummary(table: BudgetTable, foot: Foot, { withoutMarkups }: SheetOptions): FileRemark[] {
  return [
    ...foot.totals.flatMap(({ stated, worked }) =>
      contradiction(table, { ...stated, stated: stated.value, worked, of: SUM_OF_LINES }),
    ),
    ...(withoutMarkups ? [] : checkBeyondTotal(table, foot, 0)),
  ];
}

function labelsOf({ rows }: Block): string[] {
  return rows.flatMap(({ kind, label }) => (kind === 'DATA' ? label : []));
}

function shareRows(block: Block, budget: Block): boolean {
  const [known, own] = [new Set(labelsOf(budget)), labelsOf(block)];
  return own.filter((label) => known.has(label)).length * 2 >= Math.min(own.length, known.size);
}

/** Whether a table may be another section of a budget: it has the same headings, other rows, and no name against it. */
export function mayContinue(block: Block, budget: Block): boolean {
  const headingsOf = ({ columns }: Block): string => columns.flatMap(({ words, side }) => (side ? [] : words)).join();
  const name = wordsOf([block.sheet.name, block.titles.at(-1)].join(' '));
  return headingsOf(block) === headingsOf(budget) && !shareRows(block, budget) && !NO_SECTION.test(name);
}

/** Whether a table prices the same rows as a budget, as its revision does, or the offer that was made from its costs. */
export function mayReplace(block: Block, budget: Block): boolean {
  const isPriced = block.columns.some((column) => isHeaded(column, BUDGET_ROLES.price.heading));
  const isAsLong = labelsOf(block).length * 2 > labelsOf(budget).length;
  return isPriced && isAsLong && shareRows(block, budget) && !/redet|analisis/.test(wordsOf(block.sheet.name));
}

function followOn(parts: readonly Part[]): boolean {
  const blocks = parts.map(({ table }) => table.block);
  const areSections = blocks.every(({ sheet }) => A_SECTION.test(wordsOf(sheet.name)));
  return (
    blocks.every((block) => blocks.every((other) => other === block || mayContinue(block, other))) &&
    (areSections || !restart(parts))
  );
}

function restart(parts: readonly Part[]): boolean {
  const ids = parts.flatMap(({ items }) => items.map(({ id }) => id));
  return new Set(ids).size < ids.length;
}

/** A summary's rows, from the one that is `sum` on. */
function footIn(table: BudgetTable, sum: Decimal): Stated[] {
  const rows = table.block.rows.slice(-MOST_SUMMARY_ROWS).flatMap(({ index: row, label, kind }): Stated[] => {
    const figures = table.block.columns.filter(({ index }) => table.glance(row, index));
    const column = figures.findLast((one) => !isShare(table, one) && !table.isPercent(row, one.index))?.index;
    const value = table.glanceAtMoney(row, column);
    if (column === undefined || !value) return [];
    const rate = rateIn(label) ?? table.glance(row, figures.find(({ index }) => table.isPercent(row, index))?.index);
    const stated = { row, column, label, value, isTotal: kind === 'TOTAL' || /\btotal\b/i.test(label), rate };
    // A summary may total the costs, and beside them the prices.
    const cost = figures.find(({ index }) => index < column && !isFar(table.glanceAtMoney(row, index) ?? value, sum));
    return kind === 'TOTAL' && cost && value.gt(sum)
      ? [{ ...stated, column: cost.index, value: sum }, stated]
      : [stated];
  });
  const start = rows.findIndex(({ value }) => sum.gt(0) && !isFar(value, sum));
  return start < 0 ? [] : rows.slice(start);
}

function itemsOf(parts: readonly Part[], factor: Decimal): Placed<Item>[] {
  const [first, restarts] = [parts[0]?.table, restart(parts)];
  if (restarts)
    first?.warn(
      'IDS_GIVEN',
      first.block.headingRows.at(-1) ?? 0,
      first.column('item'),
      'Each table numbers its items anew, so their ids start with its place among them: 1.1, 2.1.',
      'Cada cuadro numera sus ítems de nuevo, así que se les antepone su orden entre ellos: 1.1, 2.1.',
    );
  const inOneSheet = parts.every(({ table }) => table.sheet.name === first?.sheet.name);
  const titleOf = ({ block, sheet }: BudgetTable): string | undefined =>
    parts.length === 1 ? undefined : inOneSheet ? block.titles.at(-1)?.slice(0, 200) : sheet.name;
  return parts.flatMap(({ table, items }, at) =>
    items.map((item) => ({
      ...item,
      id: restarts ? `${at + 1}.${item.id}` : item.id,
      section: item.section ?? titleOf(table),
      unitPrice: factor.equals(1) ? item.unitPrice : factor.times(item.unitPrice).toDecimalPlaces(10).toFixed(),
    })),
  );
}
