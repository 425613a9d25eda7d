import { EventStoreDBClient } from '@eventstore/db-client';
import { type EventStore, openStore, seal, type StoredEvent, type StoreLocation } from '@redet/event-store';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { closedAtEnd, scratchFolder } from '../support/folders';
import { Double } from './double/server';

/** One new, empty ledger. */
export interface Site {
  /** Where one more node finds it. On EventStoreDB each node has a folder of its own. */
  node(): StoreLocation;
  /** On EventStoreDB: the address without the ledger's name, and what the names of its streams start with. */
  database?: { address: string; prefix: string };
  double?: Double;
}

export async function sqliteSite(): Promise<Site> {
  const data = scratchFolder();
  return { node: () => ({ data }) };
}

/** `options` goes at the end of the address. */
export async function doubleSite(options = '', double?: Double) {
  double ??= await Double.start();
  return { ...siteAt(double.address + options), double };
}

/** Each site is a ledger of its own name, so tests never meet each other's events, or anyone else's. */
function siteAt(address: string) {
  const ledger = `test_${randomBytes(8).toString('hex')}`;
  const store = `${address}${address.includes('?') ? '&' : '?'}ledger=${ledger}`;
  return { node: () => ({ data: scratchFolder(), store }), database: { address, prefix: `redet.${ledger}.` } };
}

type Named = [name: string, newSite: () => Promise<Site>];

/** A real server is used only if this names one. Give it a database that can be thrown away. */
const REAL = process.env.REDET_TEST_STORE;

export const DATABASES: Named[] = [['the EventStoreDB double', doubleSite]];
if (REAL) DATABASES.push(['the server at REDET_TEST_STORE', async () => siteAt(REAL)]);

export const STORES: Named[] = [['SQLite', sqliteSite], ...DATABASES];

export async function opened(location: StoreLocation) {
  const store = await openStore(location);
  closedAtEnd(() => store.close());
  return store;
}

/** The vendor's client on its own, to do what an administrator could. */
export function administrator({ database }: Site) {
  const client = EventStoreDBClient.connectionString(database!.address);
  closedAtEnd(() => client.dispose());
  // Naming credentials selects the plain Append call, which is the one that the double serves.
  const [, username = '', password = ''] = /\/\/([^:]+):([^@]+)@/.exec(database!.address) ?? [];
  const options = { credentials: { username: decodeURIComponent(username), password: decodeURIComponent(password) } };
  return { client, options, nameOf: (stream: string) => database!.prefix + stream };
}

export const LOSSES: [string, (site: Site, stream: string) => Promise<unknown>][] = [
  ['deleted', (site, stream) => administrator(site).client.deleteStream(site.database!.prefix + stream)],
  ['deleted for good', (site, stream) => administrator(site).client.tombstoneStream(site.database!.prefix + stream)],
  ['truncated', (site, stream) => setMetadata(site, stream, { truncateBefore: 1 })],
  ['set to keep one event', (site, stream) => setMetadata(site, stream, { maxCount: 1 })],
  ['set to expire', (site, stream) => setMetadata(site, stream, { maxAge: 86_400 })],
];

export function setMetadata(site: Site, stream: string, metadata: Record<string, unknown>) {
  const { client, options, nameOf } = administrator(site);
  return client.setStreamMetadata(nameOf(stream), metadata, options);
}

/** `count` sealed events that follow `after`. */
export function eventsOf(stream: string, count: number, after?: StoredEvent, data: unknown = { amount: '1.10' }) {
  const event = {
    stream,
    type: 'Tested',
    schemaVersion: 1,
    on: '2026-01-05',
    actor: 'tester',
    idempotencyKey: null,
    data,
  };
  return Array.from({ length: count }, () => (after = seal(event, after, '2026-12-01T15:00:00.000Z')));
}

export async function wholeLog(store: EventStore, after?: string) {
  const events: StoredEvent[] = [];
  for await (const batch of store.readAll(after)) events.push(...batch.events);
  return events;
}

/** Waits for something that must happen, however slow the machine. */
export async function until(condition: () => unknown) {
  const giveUpAt = Date.now() + (process.env.REDET_TEST_LONG ? 900_000 : 90_000);
  while (!(await condition())) {
    if (Date.now() > giveUpAt) throw new Error(`It never came true: ${condition}`);
    await sleep(10);
  }
}
