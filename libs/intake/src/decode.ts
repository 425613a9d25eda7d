import { invalid, Refusal, words } from '@redet/core';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { requireWithin } from './limits';

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf8'],
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
];

export function unreadable(file: string, en: string, es: string, entry?: string): Refusal {
  return new Refusal('UNREADABLE_FILE', words(en, es), { file, entry });
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** A text file's content, with no byte-order mark and with `\n` ending every line. */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): string {
  requireWithin('bytes', bytes.byteLength, file);
  const buffer = bufferOf(bytes);
  if (buffer.toString('latin1', 0, 5) === '%PDF-') {
    throw unreadable(
      file,
      'This is a PDF. Copy its tables into a text file, or run `pdftotext -layout`, and load that.',
      'Es un PDF. Copie sus cuadros a un archivo de texto, o use `pdftotext -layout`, y cargue ese archivo.',
    );
  }
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw invalid('encoding', words('There is no such encoding.', 'No existe esa codificación.')).at({ file });
  }
  const start = buffer.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const text = iconv
    .decode(buffer, marked ?? encoding ?? unmarkedEncoding(buffer))
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    // Files joined end to end repeat the mark, and DOS ends a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    .replace(/\ufeff|\x1a\n?$/g, '');
  if (text.trim() === '') throw unreadable(file, 'The file is empty.', 'El archivo está vacío.');
  if (text.includes('\0')) {
    throw unreadable(
      file,
      'This is neither text nor a workbook (.xls, .xlsx, .ods).',
      'No es texto ni un libro de cálculo (.xls, .xlsx, .ods).',
    );
  }
  const damaged = text.indexOf('\ufffd');
  if (damaged >= 0) {
    throw unreadable(
      file,
      'A character here is damaged. Type it again, or name the file’s encoding with --encoding.',
      'Aquí hay un carácter dañado. Vuelva a escribirlo o indique la codificación con --encoding.',
      `line ${lineAt(text, damaged)}`,
    );
  }
  return text;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Latin text in UTF-16 has a zero in every other byte. */
function unmarkedEncoding(buffer: Buffer): string {
  const sample = buffer.subarray(0, 400);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > sample.length * 0.4) return 'utf16le';
  if (zerosAt(0) > sample.length * 0.4) return 'utf16be';
  // An accented letter in UTF-8 beside a stray byte is a damaged file. Read as Windows-1252, it would be silently garbled.
  return isUtf8(buffer) || /\xc3[\x80-\xbf]/.test(buffer.toString('latin1')) ? 'utf8' : 'windows1252';
}
