import { bufferOf, decodeText } from '../decode';
import { requireWithin } from '../limits';
import type { ReadingOptions } from '../reading-options';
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
  return isMarkup ? workbook(text.trimStart(), file) : [readDelimited(text, file)];
}

async function workbook(content: Buffer | string, file: string): Promise<Sheet[]> {
  // The spreadsheet library takes longer to load than a history takes to import.
  const { readWorkbook } = await import('./workbook');
  return readWorkbook(content, file);
}
