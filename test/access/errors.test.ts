import { QueryBus } from '@nestjs/cqrs';
import { newServer } from '../support/api';
import { ask, JSON_TYPE, publication, send } from './support';

const PUBLISH = 'mutation ($entry: PublishIndexInput!) { publishIndex(input: $entry) { revision } }';
const SPANISH = { 'accept-language': 'es-AR,es;q=0.9,en;q=0.8' };
const publishing = (changes: object) => ({ query: PUBLISH, variables: { entry: { ...publication(), ...changes } } });
const inline = (fields: string) => `mutation { publishIndex(input: {series: "s", ${fields}}) { revision } }`;
const good = { period: '2025-01', value: '1' };

const log: string[] = [];
let server: Awaited<ReturnType<typeof newServer>>;
beforeAll(async () => void (server = await newServer({ writeLog: (line) => log.push(line) })));

test.each<[string, string | object, string | undefined]>([
  ['a syntax error', '{ viewer {', undefined],
  ['a query that is JSON', '{}', undefined],
  ['a query that is a number', '12', undefined],
  ['a query that is null', 'null', undefined],
  ['no query', {}, undefined],
  ['a query that is no text', { query: { kind: 'Document' } }, undefined],
  ['variables that are no object', { query: '{ __typename }', variables: 'x' }, undefined],
  ['a batch', [{ query: '{ __typename }' }], undefined],
  ['an unknown operation', { query: 'query A { __typename }', operationName: 'B' }, undefined],
  ['two operations', 'query A { __typename } query B { __typename }', undefined],
  ['a fragment that spreads itself', '{ ...F } fragment F on Query { ...F }', undefined],
  ['a subscription over HTTP', 'subscription { eventRecorded { revision } }', undefined],
  ['an unknown field', '{ viewer { name } }', undefined],
  ['an unknown argument', '{ viewer(when: 1) { actor } }', 'when'],
  ['a missing argument', '{ statement { contract } }', 'contract'],
  ['a bad date', '{ viewer(asOf: "2025-02-30") { actor } }', 'asOf'],
  ['text for a number', '{ contracts(first: "a") { totalCount } }', 'first'],
  [
    'a bad date in a variable',
    { query: 'query ($d: Date) { viewer(asOf: $d) { actor } }', variables: { d: 'x' } },
    'asOf',
  ],
  ['a missing variable', { query: 'query ($c: String!) { statement(contract: $c) { contract } }' }, 'contract'],
  [
    'a bad decimal in the query',
    inline('on: "2026-01-15", values: [{period: "a", value: 1}, {period: "b", value: "x"}]'),
    'values[1].value',
  ],
  ['a missing field in the query', inline('values: []'), 'on'],
  ['an unknown field in the query', inline('on: "2026-01-15", values: [], colour: 1'), 'colour'],
  ['a bad decimal in the input', publishing({ values: [good, { ...good, value: 0.1 }] }), 'values[1].value'],
  ['a missing field in the input', publishing({ values: [{ value: '1' }] }), 'values[0].period'],
  ['a missing field at the input’s top', publishing({ on: undefined }), 'on'],
  ['an unknown field in the input', publishing({ colour: 'x'.repeat(5_000) }), 'colour'],
  ['a null in the input', publishing({ series: null }), 'series'],
])('%s is INVALID_INPUT, in either language', async (_what, request, field) => {
  const [english, spanish] = [await ask(server.url, request), await ask(server.url, request, SPANISH)];
  expect(english.status).toBe(400);
  expect(english.json.errors[0].extensions).toEqual({ code: 'INVALID_INPUT', field });
  expect(spanish.json.errors[0].extensions).toEqual(english.json.errors[0].extensions);
  expect(spanish.json.errors[0].message).not.toBe(english.json.errors[0].message);
  expect(english.text.length).toBeLessThan(1_000);
  expect(log).toEqual([]);
});

test.each(['{"query": ', '', '{"__proto__": {"a": 1}}'])('the body %j is INVALID_INPUT', async (body) => {
  for (const path of ['/graphql', '/documents']) {
    const answer = await send(server.url + path, 'POST', { ...JSON_TYPE, ...SPANISH }, body);
    expect(answer).toMatchObject({ status: 400, code: 'INVALID_INPUT', text: expect.stringContaining('no es JSON') });
  }
});

test.each([
  '/graphql',
  '/graphql?query={__typename}&variables={',
  '/graphql?query={__typename}&operationName=B',
  '/graphql?query={',
  '/documents/%zz',
])('GET %s is INVALID_INPUT', async (path) => {
  expect(await send(server.url + path)).toMatchObject({ status: 400, code: 'INVALID_INPUT' });
});

test.each([
  [undefined, 'en'],
  ['es', 'es'],
  ['pt-BR, es;q=0.8, en;q=0.5', 'es'],
  ['es;q=0.2, en', 'en'],
  ['est', 'en'],
])('a refusal follows Accept-Language: %s', async (header, language) => {
  const { status, json } = await ask(
    server.url,
    publishing({ on: '2030-01-01' }),
    header ? { 'accept-language': header } : {},
  );
  expect([status, json.errors[0].extensions]).toEqual([200, { code: 'FUTURE_DATE', field: 'on' }]);
  expect(json.errors[0].message).toContain(language === 'es' ? 'fecha futura' : 'in the future');
});

test('a bug tells the client nothing, and the log everything but secrets', async () => {
  const token = `redet_${'a'.repeat(43)}`;
  const bug = new TypeError(`no reply from esdb://admin:hunter2@db.example for ${token}`);
  const failing = jest.spyOn(server.ledger.context.get(QueryBus), 'execute').mockRejectedValue(bug);
  const answers = [await ask(server.url, '{ contracts { totalCount } }'), await send(`${server.url}/documents/abc`)];
  failing.mockRestore();
  for (const [index, { code, text, headers }] of answers.entries()) {
    expect(code).toBe('INTERNAL_ERROR');
    expect(text).not.toMatch(/TypeError|esdb|\.ts|stack/);
    expect(JSON.parse(log[index]!)).toMatchObject({
      level: 'error',
      requestId: headers['x-request-id'],
      err: { type: 'TypeError', stack: expect.stringContaining('errors.test.ts') },
    });
    expect(log[index]).not.toMatch(/hunter2|redet_a/);
  }
});
