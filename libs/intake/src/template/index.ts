import type { EntryKind, Language, ReadingOptions } from '@redet/core';
import { type HistoryFile, readHistory } from '../history-file';
import { isWorkbook, readSheets } from '../sheets/read-sheets';
import { readTemplate } from './read-template';

/** A history from JSON, YAML or a filled template. `kinds` are the entries that can be recorded. */
export async function readAnyHistory(
  bytes: Uint8Array,
  file: string,
  kinds: readonly EntryKind[],
  reading: ReadingOptions = {},
): Promise<HistoryFile> {
  return isWorkbook(bytes)
    ? readTemplate(await readSheets(bytes, file, reading), file, kinds, reading)
    : readHistory(bytes, file, reading);
}

export async function templateWorkbook(language: Language, example = false): Promise<Buffer> {
  const { writeTemplate } = await import('./write-template');
  return writeTemplate(language, example);
}
