import { isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseAllDocuments } from 'yaml';
import { unreadable } from '../decode';
import { FILE_LIMITS, pastLimit, requireWithin } from '../limits';
import { type Parsed, repeatedKey } from './json';

/** YAML with every scalar as its text, but for booleans and null: `1.10` stays `1.10`, and `no` stays `no`. */
export function parseYaml(written: string, file: string): Parsed {
  // Text pasted from a page or a word processor has no-break spaces where YAML needs plain ones.
  const text = written.replace(/^[ \u00a0-]*(?:\w+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '));
  requireWithin('yamlBytes', text.length, file);
  requirePlain(text, file);
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(text, {
    schema: 'failsafe',
    customTags: ['bool', 'null'],
    merge: true,
    lineCounter,
    logLevel: 'silent',
  });
  const [document, another] = documents.filter(({ contents }) => !isScalar(contents) || contents.value);
  if (!document) return { content: undefined, entryLines: [] };
  const lineOf = (offset = 0): number => lineCounter.linePos(offset).line;
  if (another) {
    const line = `line ${lineOf(another.range[0])}`;
    throw unreadable(
      file,
      'A second YAML document starts here. Put each history in its own file.',
      'Aquí empieza otro documento YAML. Ponga cada historial en su archivo.',
      line,
    );
  }
  const [error] = document.errors;
  if (error?.code === 'DUPLICATE_KEY')
    throw repeatedKey(/^[^:\n]*/.exec(text.slice(error.pos[0]))?.[0] ?? '', file, lineOf(error.pos[0]));
  if (error?.code === 'RESOURCE_EXHAUSTION') throw pastLimit('nesting', { file });
  if (error) throw malformed(error, file, `line ${lineOf(error.pos[0])}`);

  let content: unknown;
  try {
    content = document.toJS({ maxAliasCount: FILE_LIMITS.aliases * 10 });
  } catch (cause) {
    if (cause instanceof RangeError) throw pastLimit('nesting', { file });
    throw /alias count/i.test(String(cause)) ? pastLimit('yamlValues', { file }) : malformed(cause as Error, file);
  }
  const top = isMap(document.contents) ? document.contents.items : [];
  const entries = top.find(({ key }) => isScalar(key) && String(key.value).toLowerCase() === 'entries')?.value;
  const entryLines = isSeq(entries) ? entries.items.map((entry) => lineOf(isNode(entry) ? entry.range[0] : 0)) : [];
  return { content: writtenOut(content, file), entryLines };
}

function malformed({ message }: Error, file: string, line?: string): Error {
  const cause = message.replace(/ at line \d+.*/s, '');
  return unreadable(
    file,
    `This is not valid YAML or JSON: ${cause}.`,
    'No es YAML ni JSON válido. Revise la sangría, las comillas, los corchetes, las llaves y que ningún campo esté repetido.',
    line,
  );
}

/** Counts aliases and open brackets before the parser, which recurses, has to meet them. */
function requirePlain(text: string, file: string): void {
  let [aliases, depth, dashes] = [0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (/^\*\S+$/.test(token)) requireWithin('aliases', ++aliases, file);
    else if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    else if (token === '-' || token === '?') dashes++;
    else if (token === '\n') dashes = 0;
    requireWithin('nesting', depth + dashes, file);
  }
}

/** A copy in which nothing is shared. An alias may stand for a great deal, or for something that holds it. */
function writtenOut(content: unknown, file: string): unknown {
  let values = 0;
  const copy = (value: unknown, depth: number): unknown => {
    requireWithin('yamlValues', ++values, file);
    if (typeof value !== 'object' || value === null) return value;
    requireWithin('nesting', depth, file);
    if (Array.isArray(value)) return value.map((one) => copy(one, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one, depth + 1)]));
  };
  return copy(content, 1);
}
