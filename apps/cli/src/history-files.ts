import { invalid, Refusal, words } from '@redet/core';
import { sha256 } from '@redet/event-store';
import { type HistoryFile, readHistory } from '@redet/intake';
import {
  type Caller,
  documentTooLarge,
  ImportHistory,
  type ImportResult,
  type Ledger,
  MAX_DOCUMENT_BYTES,
} from '@redet/ledger';
import { isRecord } from '@redet/validation';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';

export function importFile(ledger: Ledger, path: string, caller: Caller, dryRun = false): Promise<ImportResult> {
  const history = readHistory(readUserFile(path), path);
  return ledger.send(new ImportHistory(history, caller, { dryRun, documents: attachFiles(history) }));
}

export function readUserFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: 'There is no such file.',
      EISDIR: 'This is a folder, not a file.',
      EACCES: 'There is no permission to read it.',
    };
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Refusal('UNREADABLE_FILE', words(causes[code] ?? message), { file: path });
  }
}

/** Turns each `documents: [{path}]` into its hash and name, and gives the files' bytes. */
function attachFiles({ file, entries }: HistoryFile): Uint8Array[] {
  const files: Uint8Array[] = [];
  for (const { input, place } of entries) {
    if (!isRecord(input) || !Array.isArray(input.documents)) continue;
    input.documents = input.documents.map((document: unknown, index) => {
      if (!isRecord(document) || typeof document.path !== 'string') return document;
      const { path, ...rest } = document;
      try {
        const bytes = readBeside(file, path);
        files.push(bytes);
        return { name: basename(path), ...rest, sha256: sha256(bytes) };
      } catch (error) {
        const why =
          error instanceof Refusal
            ? error
            : invalid('', words(`There is no readable file at ${path}, beside the history.`));
        throw new Refusal(why.code, why.words, { file, entry: place, field: `documents[${index}].path` });
      }
    });
  }
  return files;
}

/** A history may come from someone else, so it can bring in only files from its own folder. */
function readBeside(history: string, path: string): Buffer {
  const folder = realpathSync(dirname(history));
  const target = realpathSync(resolve(folder, path));
  const within = relative(folder, target);
  if (within.split(sep)[0] === '..' || isAbsolute(within))
    throw invalid('', words('A document must be in the history’s folder, or below it.'));
  if (statSync(target).size > MAX_DOCUMENT_BYTES) throw documentTooLarge();
  return readFileSync(target);
}
