import { GraphQLSchemaHost } from '@nestjs/graphql';
import { ENTRY_KINDS } from '@redet/ledger';
import { type GraphQLSchema, isEnumType, isInputObjectType, isObjectType } from 'graphql';
import { clientOf, newServer } from '../support/api';
import { CASES } from '../support/cases';

let server: Awaited<ReturnType<typeof newServer>>;
let schema: GraphQLSchema;

beforeAll(async () => {
  server = await newServer();
  schema = server.ledger.context.get(GraphQLSchemaHost).schema;
  for (const name of CASES) await server.ledger.loadCase(name);
});

test('every field, argument and enum value has a description', () => {
  const bare = Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type): any[] => {
      if (isEnumType(type)) return [...type.getValues()];
      const fields = isObjectType(type) || isInputObjectType(type) ? Object.values<any>(type.getFields()) : [];
      return fields.flatMap((field) => [field, ...(field.args ?? [])]);
    })
    .filter(({ description }) => !description);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test('every query about the ledger takes the two times, and every entry has its mutation', () => {
  const timeless = Object.values(schema.getQueryType()!.getFields()).filter(
    ({ args }) => !['asOf', 'knownAt'].every((time) => args.some(({ name }) => name === time)),
  );
  expect(timeless.map(({ name }) => name)).toEqual([]);
  const mutations = schema.getMutationType()!.getFields();
  for (const { name } of ENTRY_KINDS)
    expect(mutations[name]!.args.map((one) => one.name).sort()).toEqual([
      'dryRun',
      'expectedRevision',
      'idempotencyKey',
      'input',
    ]);
});

test('lists go page by page, with filters', async () => {
  const seen: string[] = [];
  for (let after = null, more = true; more;) {
    const { contracts }: any = await server.query(
      'query ($after: String) { contracts(first: 2, after: $after) { totalCount edges { node { contract } } pageInfo { hasNextPage endCursor } } }',
      { after },
    );
    expect(contracts.totalCount).toBe(5);
    seen.push(...contracts.edges.map(({ node }: any) => node.contract));
    [after, more] = [contracts.pageInfo.endCursor, contracts.pageInfo.hasNextPage];
  }
  expect(seen).toEqual([...CASES].sort());

  expect(
    await server.query(`{
    byRegime: contracts(regime: "municipal-works", search: "full") { totalCount }
    signedThen: contracts(status: SIGNED, asOf: "2025-06-01") { totalCount }
    signedNow: contracts(status: SIGNED) { totalCount }
    events(contract: "national", types: ["WaiverSigned"]) { nodes { on entry } }
    indexSeries(search: "71240 - 21") { nodes { id frequency } }
    certificateLines(contract: "national", item: "2") { totalCount }
  }`),
  ).toMatchObject({
    byRegime: { totalCount: 1 },
    signedThen: { totalCount: 5 },
    signedNow: { totalCount: 0 },
    events: { nodes: [{ on: '2026-07-22', entry: { request: 'RD' } }] },
    indexSeries: { nodes: [{ id: 'icc:71240-21', frequency: 'MONTHLY' }] },
    certificateLines: { totalCount: 15 },
  });
  expect(
    (await server.post('{ events(contract: "national", after: "bm8") { totalCount } }')).errors![0].extensions,
  ).toMatchObject({ code: 'INVALID_INPUT', field: 'after' });
});

test('lines of a certificate that does not exist are refused, not empty', async () => {
  const { errors } = await server.post(
    '{ certificateLines(contract: "national", certificate: "2024-01") { totalCount } }',
  );
  expect(errors![0].extensions.code).toBe('UNKNOWN_CERTIFICATE');
});

test('a preview gives the factor, the last day and its working; or why not, in the language asked for', async () => {
  const fields =
    'admissible factor variation lastDay obstacles { code message } explanation { root { working inputs { value } } }';
  const preview = async (month: string, client: Pick<typeof server, 'query'> = server) =>
    (await client.query(`{ preview(contract: "sofse-works", month: "${month}", asOf: "2025-08-18") { ${fields} } }`))
      .preview;
  expect(await preview('2025-07')).toMatchObject({
    admissible: true,
    factor: '1.1308',
    variation: '0.10464',
    lastDay: '2025-09-29',
    explanation: { root: { inputs: [{ value: '366387688.64' }, { value: '1.10464' }] } },
  });
  expect(await preview('2025-08', clientOf(server.url, { 'accept-language': 'es-AR' }))).toMatchObject({
    admissible: false,
    factor: null,
    obstacles: [{ code: 'INDEX_MISSING', message: expect.stringContaining('no tiene un valor de 2025-08') }],
  });
});

test('a decimal written in the query keeps every digit, and a float in variables is refused', async () => {
  const { publishIndex } = await server.query(
    'mutation { publishIndex(input: { on: "2025-02-01", series: "x", values: [{ period: "2025-01", value: 1234567.123456789012345 }] }) { event { entry } } }',
  );
  expect(publishIndex.event.entry.values[0].value).toBe('1234567.123456789012345');
  const { errors } = await server.mutate('adjustGuarantee', { contract: 'national', on: '2026-01-01', amount: 0.1 });
  expect(errors![0].extensions.code).toBe('INVALID_INPUT');
});

test('a document is served as a download only, whatever it holds', async () => {
  const page = '<script>alert(1)</script>';
  const { sha256 }: any = await (
    await fetch(`${server.url}/documents`, {
      method: 'POST',
      headers: { 'content-type': 'application/octet-stream' },
      body: page,
    })
  ).json();
  const reply = await fetch(`${server.url}/documents/${sha256}?name=${encodeURIComponent('acta"\r\nñ.html')}`);
  expect([await reply.text(), reply.headers.get('content-type'), reply.headers.get('x-content-type-options')]).toEqual([
    page,
    'application/octet-stream',
    'nosniff',
  ]);
  expect(reply.headers.get('content-disposition')).toMatch(/^attachment; filename="acta____\.html"/);
  expect((await fetch(`${server.url}/documents/${'0'.repeat(64)}`)).status).toBe(404);
});
