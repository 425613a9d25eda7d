// Reads the console's GraphQL operations, for the bundle and for their types.
import { Kind, parse, print, stripIgnoredCharacters, visit } from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, 'src', 'api');

export const operationFiles = () =>
  readdirSync(FOLDER)
    .filter((name) => name.endsWith('.graphql'))
    .map((name) => join(FOLDER, name));

export const operationsText = () =>
  operationFiles()
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');

/** The text to send for each operation, and for the fragment that every entry's mutation selects. */
export function documentsByName() {
  const definitions = new Map(parse(operationsText()).definitions.map((one) => [one.name.value, one]));
  const withFragments = (definition) => {
    const needed = new Set([definition]);
    for (const one of needed)
      visit(one, { FragmentSpread: ({ name }) => void needed.add(definitions.get(name.value)) });
    return stripIgnoredCharacters([...needed].map(print).join('\n'));
  };
  const sent = [...definitions].filter(
    ([name, { kind }]) => kind === Kind.OPERATION_DEFINITION || name.endsWith('Outcome'),
  );
  return Object.fromEntries(sent.map(([name, definition]) => [name, withFragments(definition)]));
}
