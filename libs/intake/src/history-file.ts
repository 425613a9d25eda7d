import { Refusal, words } from '@redet/core';
import { isRecord } from '@redet/validation';
import { parse } from 'yaml';

/** A history as read from a file, before its entries are checked. */
export interface HistoryFile {
  file: string;
  contract?: string;
  entries: HistoryEntry[];
}

export interface HistoryEntry {
  /** The mutation. */
  name: string;
  input: unknown;
  /** Where it is in the file, for messages. */
  place: string;
}

/** Reads a JSON or YAML history. Numbers keep their source text, so none passes through floating point. */
export function readHistory(bytes: Uint8Array, file: string): HistoryFile {
  const refuse = (en: string, es: string, entry?: string): Refusal =>
    new Refusal('INVALID_INPUT', words(en, es), { file, entry });
  const text = new TextDecoder().decode(bytes);
  let content: unknown;
  try {
    content = /^\s*\{/.test(text)
      ? JSON.parse(quoteNumbers(text))
      : parse(text, { schema: 'failsafe', customTags: ['bool', 'null'] });
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw new Refusal('UNREADABLE_FILE', words(`This is not JSON or YAML: ${cause}`, `No es JSON ni YAML: ${cause}`), {
      file,
    });
  }
  if (!isRecord(content) || !Array.isArray(content.entries)) {
    throw refuse('A history has a list named `entries`.', 'Un historial tiene una lista llamada `entries`.');
  }
  const { contract, entries, $schema: _schema, note: _note, ...rest } = content;
  const [stray] = Object.keys(rest);
  if (stray !== undefined)
    throw refuse(
      `A history has \`contract\`, \`note\` and \`entries\`, not "${stray}".`,
      `Un historial no lleva "${stray}".`,
    );
  if (contract !== undefined && typeof contract !== 'string')
    throw refuse('`contract` is the contract’s id.', '`contract` es el identificador del contrato.');
  return {
    file,
    contract,
    entries: (entries as unknown[]).map((entry, index) => {
      const [only, another] = isRecord(entry) ? Object.entries(entry) : [];
      if (!only || another)
        throw refuse(
          'An entry has one key, the name of its mutation.',
          'Un asiento tiene una sola clave: su tipo.',
          `entry ${index + 1}`,
        );
      return { name: only[0], input: only[1], place: `entry ${index + 1} (${only[0]})` };
    }),
  };
}

function quoteNumbers(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
}
