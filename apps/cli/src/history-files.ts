import { type ReadingOptions, Refusal, words } from '@redet/core';
import { sha256 } from '@redet/event-store';
import { type HistoryFile, readAnyHistory, withLinkedSheets } from '@redet/intake';
import {
  type Caller,
  documentTooLarge,
  ENTRY_KINDS,
  ImportHistory,
  type ImportResult,
  type Ledger,
  MAX_DOCUMENT_BYTES,
  type Rehearsal,
  startsAnExport,
} from '@redet/ledger';
import { isRecord } from '@redet/validation';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { t } from './language';
import { withProgress } from './progress';
import { readUserFile } from './read-file';

export async function importFile(
  ledger: Ledger,
  path: string,
  caller: Caller,
  /** Given in a dry run. */
  rehearsal?: Rehearsal,
  reading: ReadingOptions = {},
): Promise<ImportResult> {
  const bytes = readUserFile(path);
  if (startsAnExport(bytes)) {
    const why = words(
      'This is an export. Check it with `redet verify`, or load it with `redet restore`.',
      'Esto es una exportación. Verifíquela con `redet verify` o cárguela con `redet restore`.',
    );
    throw new Refusal('UNKNOWN_LAYOUT', why, { file: path });
  }
  const asWritten = await readAnyHistory(bytes, path, ENTRY_KINDS, reading);
  const history = await withLinkedSheets(asWritten, (sheet) => readBeside(path, sheet));
  const documents = attachFiles(history);
  return withProgress(path, t('entries', 'asientos'), (onProgress) =>
    ledger.send(
      new ImportHistory(history, caller, { dryRun: rehearsal !== undefined, rehearsal, documents, onProgress }),
    ),
  );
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
        throw error instanceof Refusal ? error.at({ file, entry: place, field: `documents[${index}].path` }) : error;
      }
    });
  }
  return files;
}

/** A history may come from someone else, so it can bring in only files from its own folder. */
function readBeside(history: string, path: string): Buffer {
  const refuse = (why: string): Refusal => new Refusal('INVALID_INPUT', words(why));
  try {
    const folder = realpathSync(dirname(history));
    const target = realpathSync(resolve(folder, path.replaceAll('\\', '/')));
    const within = relative(folder, target);
    if (within.split(sep)[0] === '..' || isAbsolute(within))
      throw refuse(
        t(
          'A file that a history names must be in the history’s folder, or below it.',
          'Un archivo que nombra una historia debe estar en la carpeta de la historia, o dentro de ella.',
        ),
      );
    const stats = statSync(target);
    if (!stats.isFile()) throw refuse(t(`${path} is not a file.`, `${path} no es un archivo.`));
    if (stats.size > MAX_DOCUMENT_BYTES) throw documentTooLarge();
    return readFileSync(target);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : refuse(
          t(
            `There is no readable file at ${path}, beside the history.`,
            `No hay un archivo legible en ${path}, junto a la historia.`,
          ),
        );
  }
}
