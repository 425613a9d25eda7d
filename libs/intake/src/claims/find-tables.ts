import type { ClaimHints } from '@redet/contracts';
import { type ColumnChoice, columnName } from '@redet/core';
import { type Cell, textOf } from '../cells/cell';
import { type Sheet, withoutEmptyEnd } from '../sheets/sheet';
import { findBlocks, isFigure } from '../tables/blocks';
import type { TableOptions } from '../tables/role-table';
import { type Rearranged, tableOfBlocks } from './term-blocks';
import { TermTable } from './term-table';
import { figureLabelled, HEADINGS, monthsIn, plainWords, VOCABULARY } from './vocabulary';

const MOST_STRIPS = 6;
const TURNED: Rearranged = { origin: (row, column) => ({ row: column, column: row }), placeOf: columnName };

/** A sheet's tables of terms, whichever way they run. */
export function termTablesIn(sheet: Sheet, options: TableOptions, hints: ClaimHints): TermTable[] {
  const rearranged = (table: Sheet, from: Rearranged): TermTable[] =>
    findBlocks(table, VOCABULARY).map(
      (block) => new TermTable(block, { ...options, columns: options.columns?.map(byRow) }, hints, from),
    );
  const across = turnedTables(sheet, hints).flatMap((turned) => rearranged(turned, TURNED));
  if (across.length > 0) return across.filter((table) => table.isOfTerms());
  const blocks = tableOfBlocks(sheet, hints);
  // A sheet may have the blocks as its working, and a table of terms as well.
  const hasTable =
    blocks &&
    tablesDown(sheet, { ...options, columns: [] }, hints).some((one) => one.figures().length > 1 && isHeaded(one));
  if (blocks && !hasTable) return rearranged(blocks.sheet, blocks);
  const down = tablesDown(sheet, options, hints);
  if (down.some(isHeaded)) return down;
  // A summary beside the table puts figures in the row of its headings.
  const apart = stripsOf(sheet).flatMap((strip) => tablesDown(strip, options, hints));
  return apart.some(isHeaded) ? apart : down;
}

function isHeaded({ block }: TermTable): boolean {
  return block.headingRows.length > 0;
}

/** The parts of a sheet that empty columns set apart. Their cells stay where they were. */
function stripsOf(sheet: Sheet): Sheet[] {
  const used = new Set(sheet.rows.flatMap((cells) => cells.flatMap((cell, column) => (cell === '' ? [] : column))));
  const starts = [...used].filter((column) => !used.has(column - 1)).sort((a, b) => a - b);
  if (starts.length < 2 || starts.length > MOST_STRIPS) return [];
  return starts.map((start, at) => ({
    ...sheet,
    rows: sheet.rows.map((cells) =>
      withoutEmptyEnd(cells.slice(0, starts[at + 1]).map((cell, column) => (column < start ? '' : cell))),
    ),
  }));
}

function tablesDown(sheet: Sheet, options: TableOptions, hints: ClaimHints): TermTable[] {
  return findBlocks(sheet, VOCABULARY, { joinPages: false }).flatMap((block) => {
    // A choice is for the table of terms, and the summary beside it may lack that column.
    const has = ({ column }: ColumnChoice): boolean =>
      column
        .split('+')
        .every((one) => block.columns.some(({ index }) => columnName(index) === one.trim().toUpperCase()));
    const isOfTerms = new TermTable(block, { ...options, columns: [] }, hints).isOfTerms();
    if (!isOfTerms && !options.columns?.some(has)) return [];
    const table = new TermTable(block, options, hints);
    return isOfTerms || (options.columns?.every((one) => one.column === '-' || has(one)) && table.isOfTerms())
      ? table
      : [];
  });
}

/** In a turned sheet, row 5 is the fifth column. */
function byRow(choice: ColumnChoice): ColumnChoice {
  return { ...choice, column: choice.column.replace(/\d{1,4}/g, (row) => columnName(Math.max(0, Number(row) - 1))) };
}

/** Each table whose terms go across, alone on a sheet and on its side. Its cells keep their numbers, swapped. */
function turnedTables(sheet: Sheet, hints: ClaimHints): Sheet[] {
  const turned: Sheet[] = [];
  for (let top = 0; top < sheet.rows.length; top++) {
    const cells = sheet.rows[top] ?? [];
    const terms = [...cells.keys()].filter((column) => {
      const text = textOf(cells[column]);
      return column > 0 && text !== '' && !isFigure(cells[column]) && hints.namesTerm(text);
    });
    const bottom = terms.length > 1 && !cells.some(isFigure) ? lastRowUnder(sheet, top, terms) : undefined;
    const end = bottom ?? headedDown(sheet, top);
    if (end === undefined) continue;
    turned.push(turn(sheet, top, end));
    top = end;
  }
  return turned;
}

/** The rows with figures under those columns, and any more rows of names above them. */
function lastRowUnder({ rows }: Sheet, top: number, terms: readonly number[]): number | undefined {
  let last: number | undefined;
  for (let row = top + 1; row < rows.length && row <= (last ?? top + 2) + 2; row++) {
    const cells = rows[row] ?? [];
    const under = terms.filter((column) => isFigure(cells[column])).length;
    if (under > 1 || (under === 1 && cells.filter(isFigure).length > 1 && !isSummary(cells))) last = row;
    else if (last !== undefined && cells.length > 0 && !isOfRole(cells)) break;
  }
  return last;
}

/** Terms with names that the contract does not know still go across if the rows are headed like columns. */
function headedDown({ rows }: Sheet, top: number): number | undefined {
  const cells = rows[top] ?? [];
  if (cells.length < 3 || cells.some(isFigure)) return undefined;
  let last = top;
  while (isOfRole(rows[last + 1] ?? []) && (rows[last + 1] ?? []).filter(isFigure).length > 1) last++;
  const labels = rows.slice(top + 1, last + 1).map(labelOf);
  const has = (pattern: RegExp): boolean => labels.some((label) => pattern.test(plainWords(label)));
  return labels.length > 2 && (has(HEADINGS.weight) || has(HEADINGS.share)) && has(HEADINGS.index) ? last : undefined;
}

function labelOf(cells: readonly Cell[]): string {
  return textOf(cells.find((cell) => cell !== ''));
}

function isOfRole(cells: readonly Cell[]): boolean {
  const label = labelOf(cells);
  return (
    cells.filter((cell) => cell !== '').length > 2 && (VOCABULARY.test(plainWords(label)) || monthsIn(label).length > 0)
  );
}

function isSummary(cells: readonly Cell[]): boolean {
  return figureLabelled(labelOf(cells), true) !== undefined;
}

function turn(sheet: Sheet, top: number, bottom: number): Sheet {
  const own = sheet.rows.slice(top, bottom + 1);
  const width = Math.max(...own.map((cells) => cells.length));
  const above = new Array<Cell>(top).fill('');
  const rows = Array.from({ length: width }, (_, column) =>
    withoutEmptyEnd([...above, ...own.map((cells) => cells[column] ?? '')]),
  );
  // The corner is often empty, and the table finder looks for a heading over the names.
  const headings = rows.find((cells) => cells.length > 0);
  if (headings?.[top] === '') headings[top] = 'Término';
  return { file: sheet.file, name: sheet.name, rows };
}
