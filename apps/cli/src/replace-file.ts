import { Refusal, words } from '@redet/core';
import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Through a file beside it, so that a failure leaves an earlier one whole. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const draft = join(dirname(path), `.redet-${randomUUID()}`);
  try {
    await writeFile(draft, bytes);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    const why =
      code === 'ENOENT'
        ? 'Its folder does not exist.'
        : `Check that it is a file you may write, and not open in another program (${code}).`;
    throw new Refusal('UNWRITABLE_FILE', words(`The file could not be written. ${why}`), { file: path });
  }
}
