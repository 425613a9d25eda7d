import { Zip, type ZipInputFile } from 'fflate';
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';

export type ZipEntry = [path: string, pieces: Iterable<string>];

const CHUNK_BYTES = 1 << 20;
const DEFLATED = 8;
const deflate = promisify(deflateRaw);

/** A zip of texts, as it is made. Each chunk is compressed on another thread while the next one is being written. */
export async function* zipped(entries: Iterable<ZipEntry>): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  // One is filled while the other is compressed. A new one for each chunk would set off collections of the whole heap.
  const buffers = [Buffer.allocUnsafe(CHUNK_BYTES), Buffer.allocUnsafe(CHUNK_BYTES)];
  for (const [filename, pieces] of entries) {
    // A fixed local date, so that the same question gives the same bytes in any time zone.
    const file: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATED, mtime: new Date(2000, 0, 1) };
    zip.add(file);
    let previous: Promise<Uint8Array<ArrayBuffer>> | undefined;
    for (const { bytes, last } of chunksOf(pieces, buffers)) {
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      // Chunks that end in a flush, and only the last in a final block, are one deflate stream when joined.
      const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
      const packing = deflate(bytes, {
        level: 1,
        finishFlush,
        chunkSize: Math.min(CHUNK_BYTES / 4, bytes.length + 64),
      });
      if (previous) file.ondata?.(null, await previous, false);
      if (last) file.ondata?.(null, await packing, true);
      previous = packing;
      yield* ready.splice(0);
    }
  }
  zip.end();
  yield* ready;
}

function* chunksOf(pieces: Iterable<string>, buffers: Buffer[]): Iterable<{ bytes: Buffer; last: boolean }> {
  let [chunk, filled] = [buffers[0] as Buffer, 0];
  for (const piece of pieces) {
    const most = 3 * piece.length;
    if (filled + most > chunk.length) {
      yield { bytes: chunk.subarray(0, filled), last: false };
      [chunk, filled] = [most > CHUNK_BYTES ? Buffer.allocUnsafe(most) : (buffers.reverse()[0] as Buffer), 0];
    }
    filled += chunk.write(piece, filled);
  }
  yield { bytes: chunk.subarray(0, filled), last: true };
}
