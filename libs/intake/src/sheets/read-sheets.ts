import type { ReadingOptions } from '@redet/core';
import { type Cell, textOf } from '../cells/cell';
import { bufferOf, decodeText } from '../decode';
import { requireWithin } from '../limits';
import { readDelimited } from './delimited';
import type { Sheet } from './sheet';

/** A ZIP (.xlsx, .ods) or a compound file (.xls). A file's name says little, so only its content counts. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return ['504b0304', 'd0cf11e0'].includes(bufferOf(bytes).toString('hex', 0, 4));
}

/** Any workbook, CSV or TSV, as rows of cells. */
export async function readSheets(bytes: Uint8Array, file: string, options: ReadingOptions = {}): Promise<Sheet[]> {
  requireWithin('bytes', bytes.byteLength, file);
  return isWorkbook(bytes)
    ? workbook(bufferOf(bytes), file)
    : sheetsOfText(decodeText(bytes, file, options.encoding), file);
}

export async function sheetsOfText(text: string, file: string): Promise<Sheet[]> {
  const isMarkup = /^\s*<(\?xml|!doctype|html|table|meta)/i.test(text);
  return isMarkup ? workbook(text.trimStart(), file) : [withoutRules(readDelimited(text, file))];
}

async function workbook(content: Buffer | string, file: string): Promise<Sheet[]> {
  // The spreadsheet library takes longer to load than a history takes to import.
  const { readWorkbook } = await import('./workbook');
  return readWorkbook(content, file).map(withoutRules);
}

/** A line drawn with dashes or equals signs is a blank row. */
function withoutRules(sheet: Sheet): Sheet {
  const isRule = (cells: readonly Cell[]): boolean =>
    cells.every((cell) => typeof cell === 'string' && /^[-=_–—─+ ]*$/.test(cell)) &&
    cells.some((cell) => textOf(cell).length > 2);
  return sheet.rows.some(isRule) ? { ...sheet, rows: sheet.rows.map((cells) => (isRule(cells) ? [] : cells)) } : sheet;
}
