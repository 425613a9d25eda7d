import { SqliteStore } from '@redet/event-store';
import { ACCESS_STREAM, StoreDocument } from '@redet/ledger';
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { EventFeed, MAX_STREAMS_BEHIND } from '../../apps/api/src/subscriptions/event-feed';
import { newServer } from '../support/api';
import { newLedger, refusal, TESTER } from '../support/ledger';
import { bearer, publication, socketAddress, socketClient, until, watch } from './support';

const events = (args = '') => `subscription { eventRecorded${args && `(${args})`} { stream revision } }`;
const revisions = (seen: { events: any[] }) => seen.events.map(({ revision }) => revision);

async function node(options = {}) {
  const server = await newServer(options);
  const feed = server.ledger.context.get(EventFeed);
  return { ...server, feed, subscribed: (count: number) => until(() => feed.size === count) };
}

test('events written elsewhere reach each subscriber that asked, over one subscription to the store', async () => {
  const elsewhere = await newLedger();
  await elsewhere.record('publishIndex', publication(0));
  const subscribe = jest.spyOn(SqliteStore.prototype, 'subscribe');
  const { url, subscribed } = await node({ data: elsewhere.data });
  const client = socketClient(url);
  const [all, cement] = [watch(client, events()), watch(client, events('series: "cement"'))];
  const voidings = watch(socketClient(url), events('types: ["EntryVoided"]'));
  await subscribed(3);

  await elsewhere.record('publishIndex', publication(1));
  await elsewhere.send(new StoreDocument(Buffer.from('a file'), TESTER));
  await elsewhere.record('publishIndex', publication(0, 'steel'));
  await elsewhere.record('voidEntry', { on: '2026-12-01', series: 'cement', revision: 2, reason: 'Mistyped.' });
  await until(() => all.events.length === 3 && cement.events.length === 2 && voidings.events.length === 1);

  const named = all.events.map(({ stream, revision }) => `${stream} ${revision}`);
  expect(named.sort()).toEqual(['series-cement 2', 'series-cement 3', 'series-steel 1']);
  expect([revisions(cement), revisions(voidings)]).toEqual([[2, 3], [3]]);
  expect(subscribe).toHaveBeenCalledTimes(1);
  subscribe.mockRestore();

  all.stop();
  await subscribed(2);
  client.terminate();
  await subscribed(1);
});

test('resuming from a revision while writes go on gives each event once, in order', async () => {
  const { url, ledger } = await node();
  const watches = [];
  for (let n = 0; n < 60; n++) {
    await ledger.record('publishIndex', publication(n));
    if (n % 10 === 5) watches.push(watch(socketClient(url), events('series: "cement", afterRevision: 3')));
  }
  for (const seen of watches) {
    await until(() => revisions(seen).includes(60));
    expect(revisions(seen)).toEqual(Array.from({ length: 57 }, (_, n) => n + 4));
  }
});

test('a bad subscription is refused with a code, and the socket goes on', async () => {
  const client = socketClient((await node()).url);
  const outcome = async (query: string, variables?: any) => (await watch(client, query, variables).ended)[0].extensions;
  expect(await outcome('subscription {')).toEqual({ code: 'INVALID_INPUT' });
  expect(await outcome('subscription { eventRecorded { nothing } }')).toEqual({ code: 'INVALID_INPUT' });
  expect(await outcome('{ viewer { actor } }')).toEqual({ code: 'INVALID_INPUT' });
  expect(await outcome(`subscription { eventRecorded { ${'type '.repeat(2_001)} } }`)).toEqual({
    code: 'LIMIT_EXCEEDED',
  });
  const badRevision = { code: 'INVALID_INPUT', field: 'afterRevision' };
  expect(await outcome(events('afterRevision: 0'))).toEqual(badRevision);
  expect(await outcome(events('series: "cement", afterRevision: 1'))).toEqual(badRevision);
  const byVariable = 'subscription ($n: Int) { eventRecorded(afterRevision: $n) { type } }';
  expect(await outcome(byVariable, { n: 'x' })).toEqual(badRevision);
});

test('a socket holds 100 subscriptions, and takes no huge message', async () => {
  const { url, subscribed } = await node();
  const client = socketClient(url);
  for (let n = 0; n < 100; n++) watch(client, events());
  await subscribed(100);
  expect((await watch(client, events()).ended)[0].extensions.code).toBe('LIMIT_EXCEEDED');
  expect((await watch(client, `${events()} #${'x'.repeat(70_000)}`).ended).code).toBe(1009);
  await subscribed(0);
});

test('the tokens’ stream is never delivered', async () => {
  const { url, token, ledger, subscribed } = await node();
  const client = socketClient(url, { headers: { Authorization: `Bearer ${await token('admin')}` } });
  const [all, named] = [watch(client, events()), watch(client, events(`stream: "${ACCESS_STREAM}", afterRevision: 0`))];
  await subscribed(2);
  await token('clerk');
  await ledger.record('publishIndex', publication());
  await until(() => all.events.length > 0);
  expect([all.events, named.events]).toEqual([[{ stream: 'series-cement', revision: 1 }], []]);
});

test('a revocation on another node ends it before anything later is sent', async () => {
  const { url, data, subscribed } = await node();
  const other = await node({ data });
  const { id, secret } = await other.tokens.create({ name: 'a', role: 'auditor' }, 'tester');
  const seen = watch(socketClient(url, bearer(secret)), events());
  await subscribed(1);
  await other.ledger.record('publishIndex', publication(0));
  await until(() => seen.events.length === 1);
  await other.tokens.revoke(id, 'tester');
  await other.ledger.record('publishIndex', publication(1));
  expect(await seen.ended).toEqual({ code: 4401, reason: 'UNAUTHENTICATED' });
  expect(revisions(seen)).toEqual([1]);
  await subscribed(0);
});

test('the single user’s subscription ends with the first token', async () => {
  const { url, token, ledger, subscribed } = await node();
  const seen = watch(socketClient(url), events());
  await subscribed(1);
  await token('admin');
  await ledger.record('publishIndex', publication());
  expect([await seen.ended, seen.events]).toEqual([{ code: 4401, reason: 'UNAUTHENTICATED' }, []]);
});

test('subscribing before signing in closes the socket', async () => {
  const { url, token } = await node();
  await token('admin');
  const socket = new WebSocket(socketAddress(url), 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query: events() } }));
  expect((await once(socket, 'close'))[0]).toBe(4401);
});

test('a client that stops reading is not buffered for, holds nobody up, and loses nothing', async () => {
  const { url, ledger, subscribed } = await node();
  const slow = new WebSocket(socketAddress(url), 'graphql-transport-ws');
  await once(slow, 'open');
  slow.send(JSON.stringify({ type: 'connection_init' }));
  await once(slow, 'message');
  // 150 copies of a 4,000-character note make each message 600 kB, so that 60 outgrow the system's own buffers.
  const copies = Array.from({ length: 150 }, (_, n) => `e${n}: entry`).join(' ');
  const query = `subscription { eventRecorded { revision ${copies} } }`;
  slow.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
  const quick = watch(socketClient(url), events());
  await subscribed(2);
  slow.pause();

  const sends = jest.spyOn(WebSocket.prototype, 'send');
  for (let n = 0; n < 60; n++) await ledger.record('publishIndex', { ...publication(n), note: 'x'.repeat(4_000) });
  await until(() => quick.events.length === 60);
  const buffered = Math.max(...sends.mock.contexts.map((socket) => (socket as WebSocket).bufferedAmount));
  sends.mockRestore();
  expect(buffered).toBeLessThan(700_000);

  const got: number[] = [];
  slow.on('message', (text) => got.push(JSON.parse(String(text)).payload.data.eventRecorded.revision)).resume();
  await until(() => got.length === 60);
  expect(got).toEqual(revisions(quick));
  slow.close();
});

test('a subscriber behind on too many streams is dropped', async () => {
  const { feed } = await node();
  const subscription = await feed.subscribe({});
  feed.announce(Array.from({ length: MAX_STREAMS_BEHIND + 1 }, (_, n) => ({ stream: `series-${n}`, revision: 1 })));
  expect((await refusal(subscription.next())).code).toBe('SUBSCRIBER_TOO_SLOW');
  expect(feed.size).toBe(0);
});
