import type { ClaimLine, SheetCell, StatedMonth, TermFigure } from '@redet/contracts';
import { type Decimal, decimal } from '@redet/core';
import { textOf } from '../cells/cell';
import { isFigure, type Row } from '../tables/blocks';
import { isBroken, type PrintedNumbers } from './printed';
import type { TermTable } from './term-table';
import { figureLabelled, monthsIn, plainWords, type RoleName } from './vocabulary';

const KINDS: [RoleName, TermFigure][] = [
  ['weight', 'WEIGHT'],
  ['base', 'BASE_INDEX'],
  ['current', 'CURRENT_INDEX'],
  ['ratio', 'RATIO'],
  ['weighted', 'WEIGHTED'],
];

/** Where a table's cell is in the sheet as the user has it. */
export function cellOf(table: TermTable, row: number, column: number): SheetCell {
  return { sheet: table.sheet.name, ...(table.rearranged?.origin(row, column) ?? { row, column }) };
}

/** The rows that are terms or their totals. The rest of the block is summary figures, notes and signatures. */
export function termRows(table: TermTable): Row[] {
  const count = (row: Row): number =>
    KINDS.flatMap(([role]) => table.taken.get(role) ?? []).filter((column) => {
      const cell = table.cell(row.index, column);
      return isFigure(cell) || isBroken(cell);
    }).length;
  const isTerm = (row: Row): boolean => {
    if (count(row) === 0 || isTotal(table, row)) return false;
    if (table.namesTerm(row.index))
      return count(row) > 1 || (!isOfMoney(table, row) && figureLabelled(row.label, false) !== 'FINANCIAL_COST');
    return count(row) > 2 || (count(row) === 2 && !isSummary(table, row) && table.textsOf(row.index).length > 0);
  };
  const { rows } = table.block;
  const last = rows.findLastIndex(isTerm);
  return rows.filter((row, at) => {
    if (isTerm(row) || count(row) === 0) return isTerm(row);
    if (isOfMoney(table, row) || at > last + 1) return false;
    if (isTotal(table, row)) return true;
    const weightIn = (one: Row | undefined): Decimal | undefined =>
      table.glance(one?.index ?? -1, table.column('weight'));
    const hasWeight = weightIn(row)?.lte(weightIn(rows[last])?.gt(1) ? 100 : 1) ?? false;
    const follows = (rows[at - 1]?.index ?? row.index - 1) === row.index - 1;
    return !isSummary(table, row) && (at <= last || (hasWeight && follows));
  });
}

function isTotal(table: TermTable, row: Row): boolean {
  const label = plainWords(row.label);
  if (label === '')
    return table.isNil(row.index, table.column('base')) && table.isNil(row.index, table.column('current'));
  return /^((sub ?)?total(es)?|suma(s|toria)?)\b/.test(label) && !/\b(suma|total) columna \d 1\b/.test(label);
}

function isSummary(table: TermTable, row: Row): boolean {
  return figureLabelled(row.label, isOfMoney(table, row)) !== undefined;
}

/** No weight or ratio is in the thousands, and no index stands alone in its row. */
function isOfMoney(table: TermTable, { index }: Row): boolean {
  const hasLevels = [table.column('base'), table.column('current')].every((column) => table.glance(index, column));
  return (
    !hasLevels &&
    table.block.columns.some(
      (one) =>
        !one.side &&
        one.figures > 0 &&
        [...table.taken.values()].flat().includes(one.index) &&
        table.glance(index, one.index)?.abs().gte(1_000),
    )
  );
}

export function lineOf(table: TermTable, row: Row, numbers: PrintedNumbers, number: number): ClaimLine {
  const figures = KINDS.flatMap(([role, kind]) =>
    (table.taken.get(role) ?? []).flatMap((column) => {
      const cell = table.cell(row.index, column);
      // Words may stand where a group has no index. Anything with a digit must be a number.
      if (table.isNil(row.index, column) || (!isBroken(cell) && !/\d/.test(textOf(cell)))) return [];
      if (isTotal(table, row) && !isFigure(cell) && !isBroken(cell)) return [];
      const at = cellOf(table, row.index, column);
      return { kind, column: `${number}:${column}`, printed: numbers.printed(at.row, at.column) };
    }),
  );
  // `FM | 1,1543` under a table of shares is the group's value, though it stands in the column of the weights.
  const [only, another] = figures;
  const isShare = ({ index }: Row): boolean => table.glance(index, table.column('weight'))?.lt(1) ?? false;
  if (
    only?.kind === 'WEIGHT' &&
    !another &&
    !isTotal(table, row) &&
    decimal(only.printed.value).gt(1) &&
    table.block.rows.some(isShare) &&
    only.printed.decimals > 1
  )
    figures[0] = { ...only, kind: 'RATIO', column: `${number}:alone` };
  return {
    sheet: table.sheet.name,
    place: table.rearranged?.placeOf(row.index) ?? String(row.index + 1),
    texts: table.textsOf(row.index).map((text) => text.slice(0, 200)),
    section: row.section ?? table.block.titles.at(-1),
    table: number,
    isTotal: isTotal(table, row),
    figures,
  };
}

/** The months in the headings of the two indices. */
export function monthsOver(table: TermTable): StatedMonth[] {
  return (
    [
      ['base', 'BASE_MONTH'],
      ['current', 'MONTH'],
    ] as const
  ).flatMap(([role, kind]) => {
    const column = table.column(role);
    const month = table.monthOf(column);
    if (column === undefined || month === undefined) return [];
    const { headingRows } = table.block;
    const row = headingRows.find((one) => monthsIn(table.text(one, column)).length > 0) ?? headingRows[0] ?? 0;
    return { kind, month, ...cellOf(table, row, column) };
  });
}
