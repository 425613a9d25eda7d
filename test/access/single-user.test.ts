import { newServer } from '../support/api';
import { ask, bearer, handshake, JSON_TYPE, send, socketAddress } from './support';

const VIEWER = '{ viewer { actor role signedIn today mayOverride } }';
const WRITE =
  'mutation { publishIndex(input: {on: "2026-01-15", series: "s", values: [{period: "2025-01", value: 1}]}) { revision } }';

let server: Awaited<ReturnType<typeof newServer>>;
beforeAll(async () => void (server = await newServer()));
afterEach(async () => expect((await server.query('{ verification { events } }')).verification.events).toBe(0));

test('whoever is at the machine is its admin', async () => {
  expect(await server.query(VIEWER)).toEqual({
    viewer: { actor: 'local', role: 'admin', signedIn: false, today: '2026-12-01', mayOverride: true },
  });
});

test.each(['localhost', 'localhost:8080', '127.0.0.1:4000', '[::1]:4000'])('it answers as %s', async (host) => {
  expect((await ask(server.url, VIEWER, { host, origin: `http://${host}` })).status).toBe(200);
});

test.each<[Record<string, string>, string]>([
  [{ host: 'rebound.example:4000' }, 'FOREIGN_HOST'],
  [{ host: 'rebound.example', origin: 'http://rebound.example' }, 'FOREIGN_HOST'],
  [{ host: 'localhost.rebound.example' }, 'FOREIGN_HOST'],
  [{ host: '127.0.0.1.rebound.example' }, 'FOREIGN_HOST'],
  [{ 'x-forwarded-for': '192.0.2.1' }, 'FOREIGN_HOST'],
  [{ origin: 'https://other.example' }, 'FOREIGN_ORIGIN'],
  [{ origin: 'http://127.0.0.1:1' }, 'FOREIGN_ORIGIN'],
  [{ origin: 'null' }, 'FOREIGN_ORIGIN'],
  [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' }, 'FOREIGN_ORIGIN'],
])('it refuses %j everywhere', async (headers, code) => {
  expect(await ask(server.url, WRITE, headers)).toMatchObject({ status: 403, code });
  expect(await send(`${server.url}/health/live`, 'GET', headers)).toMatchObject({ status: 403, code });
  const upload = { ...headers, 'content-type': 'application/octet-stream' };
  expect(await send(`${server.url}/documents`, 'POST', upload, 'text')).toMatchObject({ status: 403, code });
  expect(await handshake(socketAddress(server.url), headers)).toBe(403);
});

test('its own pages may open a WebSocket, at /graphql only', async () => {
  expect(await handshake(socketAddress(server.url), { origin: server.url })).toBe(101);
  expect(await handshake(`${socketAddress(server.url)}/other`)).toBe(404);
});

test('a link from another site opens', async () => {
  const headers = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' };
  expect((await send(`${server.url}/health/live`, 'GET', headers)).status).toBe(200);
});

test.each([
  ['application/x-www-form-urlencoded', `query=${encodeURIComponent(WRITE)}`],
  ['text/plain', JSON.stringify({ query: WRITE })],
  ['multipart/form-data; boundary=b', `--b\r\nContent-Disposition: form-data; name="query"\r\n\r\n${WRITE}\r\n--b--`],
])('a form’s %s is refused even with no Origin', async (type, body) => {
  for (const path of ['/graphql', '/documents']) {
    const answer = await send(server.url + path, 'POST', { 'content-type': type }, body);
    expect(answer).toMatchObject({ status: 400, code: 'INVALID_INPUT', text: expect.stringContaining('Content-Type') });
  }
});

test('GET answers a query; GET and HEAD never run a mutation', async () => {
  const address = (query: string) => `${server.url}/graphql?query=${encodeURIComponent(query)}`;
  expect((await send(address(VIEWER))).json.data.viewer.actor).toBe('local');
  for (const method of ['GET', 'HEAD']) expect((await send(address(WRITE), method)).status).toBe(400);
});

test('a request that offers HTTP/2, as Java’s client does, is served as it is', async () => {
  const headers = { ...JSON_TYPE, connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
  expect((await ask(server.url, VIEWER, headers)).json.data.viewer.actor).toBe('local');
});

test('every reply carries the security headers, and none lets another site read it', async () => {
  const answers = [
    await ask(server.url, VIEWER),
    await ask(server.url, VIEWER, { origin: 'https://other.example' }),
    await send(`${server.url}/nothing`),
  ];
  for (const { headers } of answers) {
    expect(headers).toMatchObject({
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-store',
    });
    expect(headers).not.toHaveProperty('access-control-allow-origin');
  }
});

test('with sign-in it answers under any name and through a proxy, to its own pages only', async () => {
  // The token comes from elsewhere, and no local request tells this node of it first.
  const { url, data } = await newServer();
  const signedIn = bearer(await (await newServer({ data })).token('auditor'));
  const origin = 'https://redet.example';
  expect((await ask(url, VIEWER, { ...signedIn, origin, host: 'redet.example' })).status).toBe(200);
  expect((await ask(url, VIEWER, { ...signedIn, origin, 'x-forwarded-host': 'redet.example' })).status).toBe(200);
  expect((await ask(url, VIEWER, { ...signedIn, origin })).code).toBe('FOREIGN_ORIGIN');
});
