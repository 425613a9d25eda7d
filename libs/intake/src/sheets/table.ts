import { Refusal, words } from '@redet/core';
import { type Cell, quoted, textOf, wordsOf } from '../cells/cell';
import { looksLikeNumber } from '../cells/numbers';
import { filled, placeOf, type Sheet } from './sheet';

/** For each column, what its heading may be: a pattern over its lower-case, unaccented words. The first that fits wins. */
type Headings<Key extends string> = Record<Key, RegExp>;

export interface Table<Key extends string> {
  sheet: Sheet;
  /** The row of the headings. */
  header: number;
  columns: Partial<Record<Key, number>>;
  /** The rows below it, less blank ones and repeats of the headings. Notes and totals are still among them. */
  rows: number[];
}

/** How far down a sheet the headings are looked for. */
export const HEADER_SEARCH_ROWS = 60;

/** A heading's words, less a unit in brackets: `Precio unitario ($)` is `precio unitario`. */
export function headingOf(cell: Cell | undefined): string {
  const text = textOf(cell)
    .slice(0, 300)
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2');
  return wordsOf(text.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')) || wordsOf(text);
}

export function columnsIn<Key extends string>(
  row: readonly Cell[],
  headings: Headings<Key>,
): Partial<Record<Key, number>> {
  const columns: Partial<Record<Key, number>> = {};
  for (const [column, cell] of row.entries()) {
    const key = keyOf(cell, headings);
    if (key !== undefined) columns[key] ??= column;
  }
  return columns;
}

function keyOf<Key extends string>(cell: Cell, headings: Headings<Key>): Key | undefined {
  if (typeof cell !== 'string' || cell === '') return undefined;
  const heading = headingOf(cell);
  // `UnitPrice` is two words and `pReCiO` is one.
  const joined = wordsOf(cell);
  return (Object.keys(headings) as Key[]).find((key) => headings[key].test(heading) || headings[key].test(joined));
}

/** The table under the first row that has all the `required` headings, whatever titles stand above it. */
export function findTable<Key extends string>(
  sheet: Sheet,
  headings: Headings<Key>,
  required: readonly NoInfer<Key>[],
): Table<Key> | undefined {
  for (const [top, upper] of sheet.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const stacked = stackedHeadings(upper, sheet.rows[top + 1] ?? []);
    const addsColumns =
      stacked && Object.keys(columnsIn(stacked, headings)).some((key) => !(key in columnsIn(upper, headings)));
    const [header, cells] = addsColumns ? [top + 1, stacked] : [top, upper];
    const columns = columnsIn(cells, headings);
    if (!required.every((key) => columns[key] !== undefined)) continue;
    for (const key of required) {
      const again = cells.findLastIndex(
        (cell) => textOf(cell).toLowerCase() === textOf(cells[columns[key] ?? -1]).toLowerCase(),
      );
      if (again === columns[key]) continue;
      const why = words(
        `Two columns are headed ${quoted(cells[again])}. Rename or remove the one that does not count.`,
        `Hay dos columnas ${quoted(cells[again])}. Renombre o quite la que no corresponde.`,
      );
      throw new Refusal('INVALID_INPUT', why, { file: sheet.file, entry: placeOf(sheet, header, again) });
    }
    return { sheet, header, columns, rows: rowsUnder(sheet, header, cells.length) };
  }
  return undefined;
}

/** Headings on two rows as one: `Precio` over `Unitario` and `Total`. */
function stackedHeadings(upper: readonly Cell[], lower: readonly Cell[]): Cell[] | undefined {
  const startsAlone = lower[upper.findIndex((cell) => cell !== '')] === '';
  if (!startsAlone || filled(upper).length < 2 || filled(lower).length < 2 || filled(lower).some(looksLikeNumber))
    return undefined;
  let group: Cell = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    group = upper[column] || group;
    return lower[column] ? `${textOf(group)} ${textOf(lower[column])}` : (upper[column] ?? '');
  });
}

export function rowsUnder(sheet: Sheet, header: number, width = sheet.rows[header]?.length ?? 0): number[] {
  const headings = sheet.rows[header] ?? [];
  const rows: number[] = [];
  for (const [row, cells] of sheet.rows.entries()) {
    if (row <= header || cells.length === 0 || cells.every((cell, column) => cell === headings[column])) continue;
    requireNoOverflow(sheet, row, width);
    rows.push(row);
  }
  return rows;
}

/** `1234,56` without quotes, in a file of commas, becomes two cells and shifts the rest. */
export function requireNoOverflow(sheet: Sheet, row: number, width: number): void {
  const cells = sheet.rows[row] ?? [];
  if (sheet.name !== undefined || cells.length <= width || !filled(cells).some(looksLikeNumber)) return;
  const why = words(
    'This row has more cells than there are headings. Put quotes around any number or text that holds the delimiter.',
    'Esta fila tiene más celdas que encabezados. Ponga entre comillas el número o el texto que contenga el separador.',
  );
  throw new Refusal('INVALID_INPUT', why, { file: sheet.file, entry: placeOf(sheet, row, cells.length - 1) });
}

/** The cells of some columns of a table, as evidence of how it writes numbers or dates. */
export function cellsIn(
  { sheet, rows }: Pick<Table<string>, 'sheet' | 'rows'>,
  ...columns: (number | undefined)[]
): Cell[] {
  return columns.flatMap((column) => (column === undefined ? [] : rows.map((row) => sheet.rows[row]?.[column] ?? '')));
}

/** The same as `findTable`, for a sheet that must have it. `names` spells the required headings in both languages. */
export function requireTable<Key extends string>(
  sheet: Sheet,
  headings: Headings<Key>,
  required: readonly NoInfer<Key>[],
  [en, es]: [en: string, es: string],
): Table<Key> {
  const table = findTable(sheet, headings, required);
  if (table) return table;
  const why = words(`This sheet needs the headings ${en}.`, `Esta hoja debe tener los encabezados ${es}.`);
  throw new Refusal('UNKNOWN_LAYOUT', why, { file: sheet.file, entry: sheet.name && `sheet ${sheet.name}` });
}
