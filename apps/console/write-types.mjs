// Checks the console's operations against schema/schema.graphql and writes their types, afresh before each type check.
import { codegen } from '@graphql-codegen/core';
import * as operationTypes from '@graphql-codegen/typescript-operations';
import { buildSchema, getNamedType, Kind, parse, validate } from 'graphql';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { operationsText } from './operations.mjs';

const SCALARS = { Decimal: 'string', Date: 'string', Month: 'string', DateTime: 'string', JSON: 'unknown' };
const FOLDER = join(import.meta.dirname, 'node_modules', '.generated');

const schemaText = readFileSync(join(import.meta.dirname, '..', '..', 'schema', 'schema.graphql'), 'utf8');
const schema = buildSchema(schemaText);
const entries = Object.values(schema.getMutationType().getFields())
  .filter(({ type }) => getNamedType(type).name === 'Receipt')
  .map(({ name, args }) => ({ name, input: getNamedType(args.find((one) => one.name === 'input').type).name }));
const entryMutations = entries.map(
  ({ name, input }) =>
    `mutation Record_${name}($input: ${input}!) { ${name}(input: $input) { ...Outcome ...AuditOutcome } }`,
);

const document = parse([operationsText(), ...entryMutations].join('\n'));
const errors = validate(schema, document);
if (errors.length > 0) {
  console.error(`The console's operations do not fit the schema:\n${errors.join('\n')}`);
  process.exit(1);
}

const types = await codegen({
  filename: 'schema.ts',
  schema: parse(schemaText),
  documents: [{ document }],
  plugins: [{ operationTypes: {} }],
  pluginMap: { operationTypes },
  config: { scalars: SCALARS, strictScalars: true, namingConvention: 'keep' },
});
const operations = parse(operationsText())
  .definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION)
  .map(({ name: { value: name }, operation }) => {
    const type = `${name}${operation === 'query' ? 'Query' : 'Mutation'}`;
    return `  ${name}: { data: ${type}; variables: ${type}Variables };`;
  });

mkdirSync(FOLDER, { recursive: true });
writeFileSync(
  join(FOLDER, 'schema.ts'),
  `${types}
export interface Operations {\n${operations.join('\n')}\n}
export interface EntryInputs {\n${entries.map(({ name, input }) => `  ${name}: ${input};`).join('\n')}\n}
`,
);
