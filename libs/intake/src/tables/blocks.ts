import { type Cell, textOf, wordsOf } from '../cells/cell';
import { spellsPeriod } from '../cells/dates';
import { requireWithin } from '../limits';
import { filled, type Sheet } from '../sheets/sheet';
import { HeadingFinder, isFigure } from './headings';
import { type Unit, unitIn } from './units';

export { isFigure };

export interface Column {
  /** From 0. */
  index: number;
  /** From the top down, with a group's heading over each of its columns: `Avance %`, `Presente`. */
  headings: string[];
  /** The same as one text. */
  heading: string;
  /** The same as it is compared: `avance presente`. */
  words: string;
  unit: Unit;
  /** How many data rows have a number in it. */
  figures: number;
  /** It stands apart from the table: past an empty column and mostly empty itself, or past the last heading. */
  side: boolean;
  hidden: boolean;
}

export interface Row {
  index: number;
  /** A SECTION has no figures and heads some rows that do. A NOTE has none, and follows the last that does. */
  kind: 'DATA' | 'SECTION' | 'TOTAL' | 'NOTE';
  /** Its cells that are not numbers, as one text. */
  label: string;
  /** The label of the nearest SECTION above. */
  section?: string;
  hidden: boolean;
}

/** One table of a sheet. Headings that are repeated at the top of each page do not start another. */
export interface Block {
  sheet: Sheet;
  /** The lines between it and the figures above, or the top of the sheet. */
  titles: string[];
  /** None if the sheet has figures and nothing that looks like headings. */
  headingRows: number[];
  /** Those with a heading or a value. */
  columns: Column[];
  /** Less blank ones. */
  rows: Row[];
}

interface Outline {
  titles: string[];
  headingRows: number[];
  rows: number[];
}

const TOTAL =
  /^((sub ?|grand )?total(es)?|suma(s|toria)?$|suma (total|de)|(monto|importe|precio|presupuesto|costo) total|costo (costo|directo))\b/;

export function isTotalRow(cells: readonly Cell[] | undefined): boolean {
  return filled(cells)
    .slice(0, 2)
    .some((cell) => typeof cell === 'string' && /total|suma|costo/i.test(cell) && TOTAL.test(wordsOf(cell)));
}

/**
 * The tables of a sheet, from the top down. `vocabulary` matches the words of headings that the reader expects.
 * Without `joinPages`, the same headings again start another table, with titles of its own. With `'unless repeated'`
 * they do so only if the same rows follow, as in one certificate under another.
 */
export function findBlocks(
  sheet: Sheet,
  vocabulary?: RegExp,
  { joinPages = true }: { joinPages?: boolean | 'unless repeated' } = {},
): Block[] {
  const finder = new HeadingFinder(sheet, vocabulary, !joinPages);
  const outlines: Outline[] = [];
  const textsOf = (rows: readonly number[]): string[] =>
    rows.map((row) => filled(sheet.rows[row]).map(textOf).join(' '));
  let [loose, floor]: [number[], number] = [[], 0];
  for (let row = 0; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row] ?? [];
    if (cells.length === 0) continue;
    const open = outlines.at(-1);
    const inTable = open !== undefined && open.rows.length > 0;
    const headingRows = (inTable && againAt(sheet, open.headingRows, row)) || finder.at(row, floor, inTable);
    if (!headingRows) {
      loose.push(row);
      if (!open || !cells.some(isFigure)) continue;
      open.rows.push(...loose.splice(0));
      floor = row + 1;
      continue;
    }
    const above = loose.filter((one) => !headingRows.includes(one));
    const isRepeat = joinPages === 'unless repeated' && startAlike(sheet, open?.headingRows ?? [], headingRows);
    if (joinPages && open && !isRepeat && textsOf(open.headingRows).join('\n') === textsOf(headingRows).join('\n')) {
      // A page's titles come again with its headings.
      open.rows = [...open.rows, ...above].filter((one) => !open.titles.includes(textsOf([one])[0] ?? ''));
    } else {
      const unused = open?.rows.length === 0 ? outlines.pop() : undefined;
      const titles = [...(unused ? [...unused.titles, ...textsOf(unused.headingRows)] : []), ...textsOf(above)];
      requireWithin('tables', outlines.push({ titles, headingRows, rows: [] }), sheet.file);
    }
    row = headingRows.at(-1) ?? row;
    [loose, floor] = [[], row + 1];
  }
  const last = outlines.at(-1);
  if (last) last.rows = [...last.rows, ...loose];
  else if (loose.some((row) => sheet.rows[row]?.some(isFigure)))
    outlines.push({ titles: [], headingRows: [], rows: loose });
  return outlines.map((outline) => blockOf(sheet, outline, finder));
}

/** The rows from `row` on, if they are some earlier heading rows cell for cell. */
function againAt({ rows }: Sheet, earlier: readonly number[], row: number): number[] | undefined {
  const again = earlier.map((one) => one - (earlier[0] ?? 0) + row);
  const isSame = (one: number, at: number): boolean => {
    const [cells = [], model = []] = [rows[one], rows[earlier[at] ?? -1]];
    return cells.length === model.length && cells.every((cell, column) => cell === model[column]);
  };
  return again.length > 0 && again.every(isSame) ? again : undefined;
}

/** Whether the first rows of figures under two sets of headings have the same ids and words. */
export function startAlike({ rows }: Sheet, ...headingRows: [readonly number[], readonly number[]]): boolean {
  const [one, other] = headingRows.map((headings) => {
    const top = (headings.at(-1) ?? rows.length) + 1;
    const first = rows.slice(top, top + 20).filter((cells) => filled(cells).slice(1).some(isFigure));
    return first.slice(0, 2).map((cells) => filled(cells).filter((cell, at) => at === 0 || !isFigure(cell)));
  });
  return one?.length === 2 && JSON.stringify(one) === JSON.stringify(other);
}

function blockOf(sheet: Sheet, { titles, headingRows, rows }: Outline, finder: HeadingFinder): Block {
  const width = [...headingRows, ...rows].reduce((most, row) => Math.max(most, sheet.rows[row]?.length ?? 0), 0);
  const [values, figures] = [new Array<number>(width).fill(0), new Array<number>(width).fill(0)];
  const headings = finder.over(headingRows, width);
  const first = Math.max(
    0,
    headings.findIndex((stack) => stack.length > 0),
  );
  let section: string | undefined;
  const described = rows.map((index): Row => {
    const cells = sheet.rows[index] ?? [];
    const numeric = cells.map(isFigure);
    const label = cells
      .filter((cell, column) => cell !== '' && !numeric[column])
      .map(textOf)
      .join(' ');
    const hasFigures = numeric.lastIndexOf(true) > first || (width === first + 1 && numeric.includes(true));
    const kind = isTotalRow(cells) ? 'TOTAL' : hasFigures || spellsPeriod(cells[first]) ? 'DATA' : 'SECTION';
    if (kind === 'SECTION') section = label || textOf(cells[first]);
    for (const [column, cell] of cells.entries()) {
      if (cell !== '') values[column] = (values[column] ?? 0) + 1;
      if (kind === 'DATA' && numeric[column]) figures[column] = (figures[column] ?? 0) + 1;
    }
    return { index, kind, label, section, hidden: sheet.hiddenRows?.has(index) ?? false };
  });
  const lastData = described.findLastIndex(({ kind }) => kind === 'DATA');
  for (const row of described.slice(lastData + 1)) if (row.kind === 'SECTION') row.kind = 'NOTE';

  const dataRows = described.filter(({ kind }) => kind === 'DATA').length;
  const lastHeaded = headings.findLastIndex((stack) => stack.length > 0);
  let [pastGap, seenFigures] = [false, false];
  const columns = headings.flatMap((stack, index): Column[] => {
    if (stack.length === 0 && !values[index]) {
      pastGap ||= seenFigures;
      return [];
    }
    seenFigures ||= index > first && Boolean(figures[index]);
    const heading = stack.join(' ');
    const side = (pastGap && (values[index] ?? 0) * 2 <= dataRows) || (lastHeaded >= 0 && index > lastHeaded);
    const hidden = sheet.hiddenColumns?.has(index) ?? false;
    const [words, unit] = [wordsOf(heading.slice(0, 300)), unitIn(heading)];
    return [{ index, headings: stack, heading, words, unit, figures: figures[index] ?? 0, side, hidden }];
  });
  return { sheet, titles, headingRows, columns, rows: described };
}

/** The lines of text under a table's last figures. */
export function notesOf({ rows }: Block): string[] {
  return rows.filter(({ kind }) => kind === 'NOTE').map(({ label }) => label.slice(0, 1_000));
}
