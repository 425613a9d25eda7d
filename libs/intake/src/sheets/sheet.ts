import { columnName, invalid, words } from '@redet/core';
import { type Cell, textOf, wordsOf } from '../cells/cell';

/** Merged cells. Rows and columns count from 0, and both ends are included. The value is in the top left cell. */
export interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** One sheet of a workbook, or a whole text file. */
export interface Sheet {
  file: string;
  /** A text file has none. */
  name?: string;
  /** Blank rows keep their place, and no row ends in empty cells. */
  rows: Cell[][];
  /** For text that was never in cells: where each row came from, such as `line 12`. */
  places?: string[];
  /** A file may declare any size for one, so never walk over its cells. */
  merges?: Merge[];
  hidden?: boolean;
  hiddenRows?: ReadonlySet<number>;
  hiddenColumns?: ReadonlySet<number>;
  /** A workbook's number or date in its cell's format. It is slow, so it is worked out only when asked. */
  formatted?(row: number, column: number): string | undefined;
}

/** A cell as a person sees it: `1.10` for 1.1 with two decimals, `1.2` for 1 February in the format `d.m`. */
export function shownAt(sheet: Sheet, row: number, column: number | undefined): string {
  return column === undefined ? '' : (sheet.formatted?.(row, column) ?? textOf(sheet.rows[row]?.[column]));
}

/** `sheet IPIB, cell C12`, from a row and a column that count from 0. */
export function placeOf({ name, places }: Sheet, row: number, column?: number): string {
  if (places) return places[row] ?? '';
  const within = column === undefined ? `row ${row + 1}` : `cell ${columnName(column)}${row + 1}`;
  return name === undefined
    ? `${within}${column === undefined ? '' : ` (line ${row + 1})`}`
    : `sheet ${name}, ${within}`;
}

export function withoutEmptyEnd(row: Cell[]): Cell[] {
  while (row.at(-1) === '') row.pop();
  return row;
}

export function filled(row: readonly Cell[] = []): Cell[] {
  return row.filter((cell) => cell !== '');
}

/** The sheet with that name, those in `Agua+Cloaca`, or all of them if none is asked for. */
export function sheetsNamed(sheets: Sheet[], name: string | undefined): Sheet[] {
  if (name === undefined) return sheets;
  for (const wanted of [[name], name.split('+')].map((some) => some.map(wordsOf))) {
    const found = sheets.filter((sheet) => wanted.includes(wordsOf(sheet.name)));
    if (found.length >= wanted.length) return found;
  }
  const names = sheets.flatMap((sheet) => sheet.name ?? []).join('; ') || '-';
  const why = words(
    `There is no sheet "${name}". The sheets are: ${names}.`,
    `No existe la hoja "${name}". Las hojas son: ${names}.`,
  );
  throw invalid('sheet', why).at({ file: sheets[0]?.file });
}
