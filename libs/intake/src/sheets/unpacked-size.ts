import { inflateRawSync } from 'node:zlib';
import { FILE_LIMITS, pastLimit, requireWithin } from '../limits';

// The spreadsheet library unpacks all that it is given, so a workbook is measured before it gets there.

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

/** Unpacks every part of a ZIP within the limit. The sizes that it declares may be false, so both are held to it. */
export function requireUnpackable(zip: Buffer, file: string): void {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let [at, declared] = [zip.readUInt32LE(end + 16), 0];
  let left = FILE_LIMITS.unpackedBytes;
  for (let parts = zip.readUInt16LE(end + 8); parts > 0; parts--) {
    const [method, header, nameLength] = [
      zip.readUInt16LE(at + 10),
      zip.readUInt32LE(at + 42),
      zip.readUInt16LE(at + 28),
    ];
    // All ones means that the size is elsewhere, in a ZIP64 field.
    const size = zip.readUInt32LE(at + 24);
    requireWithin('unpackedBytes', (declared += size === 0xffffffff ? 0 : size), file);
    const packed = zip.subarray(header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28));
    const deflated = method === DEFLATED || zip.readUInt16LE(header + 8) === DEFLATED;
    const part = deflated ? inflateWithin(packed, left, file) : packed.subarray(0, size);
    left -= part.length;
    if (left <= 0) throw pastLimit('unpackedBytes', { file });
    if (/content\.xml$/i.test(zip.toString('latin1', at + 46, at + 46 + nameLength)))
      requireFewRepeats(part.toString('latin1'), file);
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
}

function inflateWithin(packed: Buffer, maxOutputLength: number, file: string): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? pastLimit('unpackedBytes', { file })
      : error;
  }
}

/** OpenDocument can say "this cell, a million times" in a few bytes. Empty cells, which it also repeats, cost nothing. */
export function requireFewRepeats(xml: string, file: string): void {
  const count = (tag: string, pattern: RegExp): number => Number(pattern.exec(tag)?.[1] ?? 1);
  let [cells, rows] = [0, 1];
  for (const [tag, kind] of xml.matchAll(/<(?:\w+:)?table-(row|cell)\b[^<>]*>|<(?:\w+:)?s\s[^<>]*>/g)) {
    if (kind === 'row') rows = count(tag, /number-rows-repeated=["'](\d+)/);
    else if (kind === undefined) cells += count(tag, /\bc=["'](\d+)/);
    else if (!tag.endsWith('/>') || tag.includes('value'))
      cells += rows * count(tag, /number-columns-repeated=["'](\d+)/);
    requireWithin('cells', cells, file);
  }
}
