import { type ReadingOptions, Refusal, words } from '@redet/core';
import { isRecord } from '@redet/validation';
import { decodeText } from './decode';
import type { FileRemark } from './file-remark';
import { Exact } from './history/exact';
import { type Parsed, parseJson } from './history/json';
import { parseYaml } from './history/yaml';
import { requireWithin } from './limits';

/** A history as read from a file, before its entries are checked. */
export interface HistoryFile {
  file: string;
  contract?: string;
  entries: HistoryEntry[];
  /** How to read numbers and dates that are not in the format's own spelling. */
  reading?: ReadingOptions;
  /** It was typed into cells, where `1.234` is not known to have a decimal point. */
  fromCells?: boolean;
  warnings?: FileRemark[];
}

export interface HistoryEntry {
  /** The mutation. */
  name: string;
  input: unknown;
  /** Where it is in the file, for messages. */
  place: string;
  /** Where single fields are, by path, if they came from cells. */
  fieldPlaces?: Record<string, string>;
}

export function parseData(bytes: Uint8Array, file: string, { encoding }: ReadingOptions): Parsed {
  const text = decodeText(bytes, file, encoding);
  return /^\s*[{[]/.test(text) && !/\.ya?ml$/i.test(file) ? parseJson(text, file) : parseYaml(text, file);
}

/** Reads a JSON or YAML history. Numbers keep their source text, so none passes through floating point. */
export function readHistory(bytes: Uint8Array, file: string, reading: ReadingOptions = {}): HistoryFile {
  const refuse = (en: string, es: string, entry?: string): Refusal =>
    new Refusal('INVALID_INPUT', words(en, es), { file, entry });
  const { content, entryLines } = parseData(bytes, file, reading);
  const top = Object.entries(isRecord(content) ? content : {}).map(
    ([key, value]) => [key.trim().toLowerCase(), value] as const,
  );
  const { contract: named, entries, $schema: _schema, note: _note, ...rest } = Object.fromEntries(top);
  if (!Array.isArray(entries)) {
    throw refuse(
      'A history has a list named `entries`. Load index values with `redet indices import`, and read a budget with `redet sheet`.',
      'Un historial tiene una lista llamada `entries`. Los índices se cargan con `redet indices import`, y un presupuesto se lee con `redet sheet`.',
    );
  }
  const stray = Object.keys(rest)[0] ?? top.find(([key], at) => top.findIndex(([other]) => other === key) < at)?.[0];
  if (stray !== undefined) {
    const name = JSON.stringify(stray.slice(0, 60));
    throw refuse(
      `A history has \`contract\`, \`note\` and \`entries\`, once each. Remove ${name}.`,
      `Un historial lleva \`contract\`, \`note\` y \`entries\`, una vez cada uno. Quite ${name}.`,
    );
  }
  const contract = named instanceof Exact ? named.value : (named ?? undefined);
  if (contract !== undefined && typeof contract !== 'string') {
    throw refuse('`contract` is the contract’s id.', '`contract` es el identificador del contrato.');
  }
  requireWithin('entries', entries.length, file);
  // In a file of one line, a line's number says nothing.
  const lines = entryLines.length === entries.length && entryLines.at(-1) !== 1 ? entryLines : [];
  return {
    file,
    contract: contract?.trim(),
    reading,
    entries: (entries as unknown[]).map((entry, index) => {
      const line = lines[index] === undefined ? '' : `, line ${lines[index]}`;
      const [only, another] = isRecord(entry) ? Object.entries(entry) : [];
      if (!only || another) {
        throw refuse(
          'An entry has one key, the name of its mutation, with its fields under it.',
          'Un asiento tiene una sola clave, su tipo, con sus datos debajo.',
          `entry ${index + 1}${line}`,
        );
      }
      return { name: only[0], input: only[1], place: `entry ${index + 1} (${only[0].slice(0, 60)})${line}` };
    }),
  };
}

/** The same refusal, placed at its entry or, if the field came from a cell, at that cell. */
export function placedIn(refusal: Refusal, file: string, { place, fieldPlaces = {} }: HistoryEntry): Refusal {
  const field = `${refusal.where.field ?? ''}.`;
  const path = Object.keys(fieldPlaces)
    .filter((one) => field.startsWith(`${one}.`) || field.startsWith(`${one}[`))
    .sort((a, b) => b.length - a.length)[0];
  return refusal.at({ file, entry: path === undefined ? place : fieldPlaces[path] });
}
