import { Refusal, words } from '@redet/core';
import { parseDocument } from 'yaml';
import { lineAt, unreadable } from '../decode';
import { requireWithin } from '../limits';
import { Exact } from './exact';

export interface Parsed {
  content: unknown;
  /** The line on which each element of the top list of entries starts. */
  entryLines: number[];
}

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"(\s*:)?|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|[{}[\]\n]/g;
/** Stands before a number that, as text, would read two ways. JSON text cannot hold it unescaped. */
const EXACT_MARK = '\u0001';

export function repeatedKey(key: string, file: string, line: number): Refusal {
  const name = JSON.stringify(key.slice(0, 60));
  const why = words(`${name} is given twice here. Keep one.`, `${name} figura dos veces aquí. Deje uno solo.`);
  return new Refusal('INVALID_INPUT', why, { file, entry: `line ${line}` });
}

/** JSON with every number as its source text, so that none passes through floating point. */
export function parseJson(text: string, file: string): Parsed {
  const open: (Set<string> | undefined)[] = [];
  const entryLines: number[] = [];
  let [line, topKey, marked] = [1, '', false];
  let repeated: Refusal | undefined;
  const quoted = text.replace(TOKEN, (token, colon: string | undefined) => {
    const [first] = token;
    if (first === '\n') line++;
    else if (first === '}' || first === ']') open.pop();
    else if (first === '{' || first === '[') {
      if (open.length === 2 && topKey === 'entries') entryLines.push(line);
      requireWithin('nesting', open.push(first === '{' ? new Set() : undefined), file);
    } else if (first !== '"') {
      if (!/^-?[1-9]\d{0,2}\.\d{3}$/.test(token)) return `"${token}"`;
      marked = true;
      return JSON.stringify(EXACT_MARK + token);
    } else if (colon !== undefined) {
      const key = token.slice(1, -colon.length - 1);
      if (open.at(-1)?.has(key)) repeated ??= repeatedKey(key, file, line);
      open.at(-1)?.add(key);
      if (open.length === 1) topKey = key.trim().toLowerCase();
      line += colon.split('\n').length - 1;
    }
    return token;
  });
  const unmark = (_key: string, value: unknown): unknown =>
    typeof value === 'string' && /^.-?[\d.]+$/.test(value) && value.startsWith(EXACT_MARK)
      ? new Exact(value.slice(1))
      : value;
  let content: unknown;
  try {
    content = JSON.parse(quoted, marked ? unmark : undefined);
  } catch (error) {
    throw malformed(text, quoted, error as Error, file);
  }
  if (repeated) throw repeated;
  return { content, entryLines };
}

function malformed(text: string, quoted: string, { message }: Error, file: string): Refusal {
  const position = /position (\d+)/.exec(message)?.[1];
  const cutShort = /end of JSON/.test(message) || Number(position) >= quoted.trimEnd().length;
  // Node gives no position for an unexpected token. The YAML parser, which also reads JSON, often can.
  const offset = position === undefined ? /,\s*[\]}]/.exec(text)?.index : undefined;
  const line = cutShort
    ? lineAt(text, text.trimEnd().length)
    : position !== undefined
      ? lineAt(quoted, Number(position))
      : offset !== undefined
        ? lineAt(text, offset)
        : text.length < 1_000_000
          ? parseDocument(text, { schema: 'json' }).errors[0]?.linePos?.[0].line
          : undefined;
  const cause = cutShort ? 'it ends too soon' : message.replace(/ (in|after) JSON at position.*|, (\.\.\.)?".*/s, '');
  return unreadable(
    file,
    `This is not valid JSON: ${cause}. Look for a missing or extra comma, quote or bracket; comments need YAML.`,
    `No es JSON válido: ${cause}. Busque una coma, comilla o llave de más o de menos; para comentarios use YAML.`,
    line === undefined ? undefined : `line ${line}`,
  );
}
