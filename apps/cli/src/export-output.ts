import { Refusal, words } from '@redet/core';
import { EXPORT_FORMAT } from '@redet/ledger';
import { randomUUID } from 'node:crypto';
import { open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';

export async function printExport(text: AsyncIterable<string>): Promise<void> {
  await pipeline(text, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

/** The file appears whole and on disk, or not at all, so a failure never costs the backup that was there. */
export async function saveExport(text: AsyncIterable<string>, file: string): Promise<void> {
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    await requireReplaceable(file);
    await writeFile(partial, text, { flag: 'wx', mode: 0o600, flush: true });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    if (error instanceof Refusal) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    throw unwritable(file, code === 'ENOENT' ? 'Its folder does not exist.' : message);
  }
}

/** Only an earlier export is written over: a slip in --out must not cost a ledger. */
async function requireReplaceable(file: string): Promise<void> {
  const found = await stat(file).catch(() => undefined);
  if (!found || (found.isFile() && found.size === 0)) return;
  if (found.isFile()) {
    const handle = await open(file);
    const { buffer } = await handle.read(Buffer.alloc(64), 0, 64, 0).finally(() => handle.close());
    if (buffer.includes(`"${EXPORT_FORMAT}"`)) return;
  }
  throw unwritable(file, 'Something other than an export is there already. Name a new file.');
}

function unwritable(file: string, why: string): Refusal {
  return new Refusal('UNWRITABLE_FILE', words(why), { file });
}
