import { columnName, type Words, words } from '@redet/core';
import { type FileRemark, fileRemark } from '../../file-remark';
import { placeOf, type Sheet } from '../../sheets/sheet';
import type { IndexOptions } from '../index-options';

// A workbook is read as it is shown. Nobody has looked at what is hidden, so it is named and left out.

function leftOut({ en, es }: Words, place: string, code: FileRemark['code'] = 'LEFT_OUT'): FileRemark {
  const why = words(
    `Left out as hidden: ${en}. To load what is hidden, show it or give --hidden.`,
    `Se omitió lo que está oculto: ${es}. Para cargarlo, muéstrelo o indique --hidden.`,
  );
  return fileRemark(code, why, place);
}

function listed(names: readonly (string | number)[]): string {
  return names.slice(0, 8).join(', ') + (names.length > 8 ? `, … (${names.length})` : '');
}

/** A sheet that was asked for by name is read. */
export function shownSheets(sheets: readonly Sheet[], options: IndexOptions, warnings: FileRemark[]): Sheet[] {
  return sheets.filter(({ hidden, name, rows }) => {
    if (!hidden || options.hidden || options.sheet !== undefined) return true;
    if (rows.length > 0) warnings.push(leftOut(words('this sheet', 'esta hoja'), `sheet ${name}`));
    return false;
  });
}

export function shownRows(sheet: Sheet, rows: number[], options: IndexOptions, warnings: FileRemark[]): number[] {
  const hidden = options.hidden ? [] : rows.filter((row) => sheet.hiddenRows?.has(row));
  if (hidden[0] === undefined) return rows;
  const list = listed(hidden.map((row) => row + 1));
  warnings.push(leftOut(words(`rows ${list}`, `filas ${list}`), placeOf(sheet, hidden[0]), 'HIDDEN_ROWS'));
  return rows.filter((row) => !sheet.hiddenRows?.has(row));
}

export function shownColumns<One extends { index: number; hidden: boolean }>(
  sheet: Sheet,
  columns: One[],
  options: IndexOptions,
  warnings: FileRemark[],
): One[] {
  const hidden = options.hidden ? [] : columns.filter((column) => column.hidden);
  if (!hidden[0]) return columns;
  const list = listed(hidden.map(({ index }) => columnName(index)));
  warnings.push(leftOut(words(`columns ${list}`, `columnas ${list}`), placeOf(sheet, 0, hidden[0].index)));
  return columns.filter((column) => !column.hidden);
}
