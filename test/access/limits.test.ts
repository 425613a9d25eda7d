import { getIntrospectionQuery } from 'graphql';
import { RateLimiter } from '../../apps/api/src/access/rate-limit';
import { newServer } from '../support/api';
import { ask, bearer, JSON_TYPE, publication, send } from './support';

let server: Awaited<ReturnType<typeof newServer>>;
beforeAll(async () => void (server = await newServer()));

const times = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n)).join(' ');
const nested = (levels: number, open: string, inside: string, close: string) =>
  open.repeat(levels) + inside + close.repeat(levels);

async function expectLimit(request: string | object, message: RegExp) {
  const { code, json } = await ask(server.url, request);
  expect([code, json.errors[0].message]).toEqual(['LIMIT_EXCEEDED', expect.stringMatching(message)]);
}

test('the fullest standard introspection query passes', async () => {
  const options = {
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  };
  expect((await server.query(getIntrospectionQuery(options))).__schema.types.length).toBeGreaterThan(100);
});

test('a body is refused from its stated length, unread', async () => {
  const stating = (type: string, mebibytes: number) => ({
    'content-type': type,
    'content-length': String(mebibytes * 2 ** 20 + 1),
  });
  const refused = { status: 413, code: 'LIMIT_EXCEEDED' };
  expect(await send(`${server.url}/graphql`, 'POST', stating('application/json', 8))).toMatchObject(refused);
  expect(await send(`${server.url}/documents`, 'POST', stating('application/octet-stream', 25))).toMatchObject(refused);
});

test('a query’s text is bounded', async () => {
  await expectLimit(`{ __typename } #${'x'.repeat(256 * 1024)}`, /262144 characters/);
  await expectLimit(`{ events(types: [${'1 '.repeat(30_000)}]) { totalCount } }`, /30000 tokens/);
  await expectLimit(`{ viewer { ${'actor '.repeat(2_000)} } }`, /2001 fields/);
  await expectLimit(`{ events(types: ${nested(14_000, '[', '', ']')}) { totalCount } }`, /nested too deeply/);
});

test('depth stops at 40, through fragments too', async () => {
  // explain, root, the inputs and id.
  const explain = (inputs: number, last = 'id') =>
    `{ explain(contract: "none", figure: "x") { root { ${nested(inputs, 'inputs {', last, '}')} } } }`;
  expect((await ask(server.url, explain(37))).code).toBe('UNKNOWN_CONTRACT');
  await expectLimit(explain(38), /41 levels/);
  await expectLimit(`${explain(20, '...F')} fragment F on Step { ${nested(18, 'inputs {', 'id', '}')} }`, /41 levels/);
});

test('a short query cannot unfold an explanation’s shared steps into millions', async () => {
  const { ledger, post } = await newServer();
  await ledger.loadCase('sofse-works');
  const explain = (figure: string, selection: string) =>
    post(`{ explain(contract: "sofse-works", figure: "${figure}") { ${selection} } }`);
  const tree = `root { ${nested(36, 'id value inputs {', 'id', '}')} }`;
  const { data, errors } = await explain('settlement.balance', tree);
  expect([data, errors!.map(({ extensions }) => extensions.code)]).toEqual([null, ['LIMIT_EXCEEDED']]);
  expect((await explain('settlement.balance', 'steps { id value inputIds }')).errors).toBeUndefined();
  expect((await explain('contractAmount', tree)).errors).toBeUndefined();
});

test('cost counts aliases and the size of pages, however it is given', async () => {
  // A page of 1,000 with 100 fields costs 1,000 + 1 + 100 × 1,000, so two fit in 250,000 and three do not.
  const pages = (count: number, first: string) =>
    `{ ${times(count, (n) => `p${n}: contracts(first: ${first}) { nodes { ...F } }`)} } fragment F on ContractSummary { ${times(100, (n) => `f${n}: title`)} }`;
  expect((await ask(server.url, pages(2, '1000'))).code).toBeUndefined();
  await expectLimit(pages(3, '1000'), /costs more/);
  const query = `query ($n: Int = 1000) ${pages(3, '$n')}`;
  expect((await ask(server.url, { query, variables: { n: 10 } })).code).toBeUndefined();
  await expectLimit({ query, variables: { n: 1000 } }, /costs more/);
  await expectLimit(query, /costs more/);
  await expectLimit(`{ ${times(7, (n) => `v${n}: verification { intact }`)} }`, /costs more/);
  await expectLimit(`{ __schema { types { fields { ${times(600, (n) => `n${n}: name`)} } } } }`, /costs more/);
});

test('fragments that double 100 times are refused without being written out', async () => {
  const doubling = times(100, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
  await expectLimit(`{ ...F0 } ${doubling} fragment F100 on Query { __typename }`, /costs more/);
});

test('a page has 1,000 at most', async () => {
  const { json } = await ask(server.url, '{ contracts(first: 1001) { nodes { title } } }');
  expect(json.errors[0].extensions).toEqual({ code: 'LIMIT_EXCEEDED', field: 'first' });
});

test.each([12, 500, 50_000])('a formula nested %i deep is refused', async (levels) => {
  const formula = nested(levels, '[{"weight": "1", "terms": ', '[{"weight": "1", "series": "s"}]', '}]');
  const input = `{"on": "2026-01-15", "contract": "c", "title": "t", "regime": "sofse-works", "termMonths": 12, "items": [{"id": "1", "description": "d", "unit": "m", "quantity": "1", "unitPrice": "1"}], "formula": ${formula}}`;
  const body = `{"query": "mutation ($i: OpenOfferInput!) { openOffer(input: $i) { revision } }", "variables": {"i": ${input}}}`;
  expect((await send(`${server.url}/graphql`, 'POST', JSON_TYPE, body)).code).toBe('LIMIT_EXCEEDED');
});

test.each(
  ['1e999999', '1e-999999', '1e18', '1'.repeat(100_000), `0.${'1'.repeat(25)}`].map((value) => [
    value.slice(0, 30),
    value,
  ]),
)('the decimal %s is refused by name', async (_shown, value) => {
  const { errors } = await server.mutate('publishIndex', { ...publication(), values: [{ period: '2025-01', value }] });
  expect(errors![0].extensions).toEqual({ code: 'INVALID_INPUT', field: 'values[0].value' });
  expect(errors![0].message).toContain('18 whole digits and 24 decimals');
});

test('a bucket holds ten seconds’ worth and refills at its rate', () => {
  let now = 0;
  const limiter = new RateLimiter(() => now);
  const taken = (caller: string) => {
    for (let count = 0; ; count++) {
      try {
        limiter.take(caller, 5);
      } catch {
        return count;
      }
    }
  };
  expect([taken('a'), taken('a'), taken('b')]).toEqual([50, 0, 50]);
  now += 2_000;
  expect(taken('a')).toBe(10);
  now += 3_600_000;
  expect(taken('a')).toBe(50);
});

test('one caller’s flood, or a stranger’s, leaves the others their rate', async () => {
  const { url, token } = await newServer({ rateLimit: 1 });
  const [busy, calm] = [bearer(await token('clerk', 'busy')), bearer(await token('clerk', 'calm'))];
  const stopped = jest.spyOn(performance, 'now').mockReturnValue(1_000);
  try {
    for (const [headers, status] of [
      [busy, 200],
      [bearer('redet_wrong'), 401],
    ] as const) {
      for (let n = 0; n < 10; n++) expect((await ask(url, '{ __typename }', headers)).status).toBe(status);
      const refused = await ask(url, '{ __typename }', headers);
      expect(refused).toMatchObject({ status: 429, code: 'RATE_LIMITED', headers: { 'retry-after': '1' } });
    }
    expect((await ask(url, '{ __typename }', calm)).status).toBe(200);
  } finally {
    stopped.mockRestore();
  }
});
