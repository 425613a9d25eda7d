import { LEDGER_FILE, sha256, Sqlite, SqliteStore } from '@redet/event-store';
import {
  GetDocument,
  ListContracts,
  ListEvents,
  ProjectionFile,
  Projections,
  projectionsPath,
  RebuildProjections,
  StoreDocument,
  VerifyLedger,
} from '@redet/ledger';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/folders';
import { newLedger, refusal, TESTER, type TestLedger } from '../support/ledger';
import { CONTRACT, paidOn, payment, signedContract } from './payments';
import { Double } from './double/server';
import { DATABASES, doubleSite, LOSSES, opened, type Site, sqliteSite, STORES, until, wholeLog } from './stores';

const projectionsOf = (node: TestLedger) => node.context.get(Projections);
const pay = (node: TestLedger, amount: string) => node.record('recordPayment', payment(amount));
const paid = async (node: TestLedger) => paidOn(await node.statement(CONTRACT));
const codeOf = async (promise: Promise<unknown>) => (await refusal(promise)).code;

async function twoNodes(site: Site) {
  const nodes = [await newLedger(site.node()), await newLedger(site.node())] as const;
  await nodes[0].load(signedContract());
  return nodes;
}

describe.each(STORES)('two nodes on %s', (_, newSite) => {
  test('each reads at once what the other wrote, with no subscription to help', async () => {
    const [one, other] = await twoNodes(await newSite());
    expect(await paid(other)).toBe('0.00');
    await pay(one, '10.01');
    expect(await paid(other)).toBe('10.01');
    await pay(other, '0.99');
    expect(await paid(one)).toBe('11.00');
    await other.load(signedContract('second'));
    expect((await one.ask(new ListContracts({}))).all.map(({ contract }) => contract)).toEqual([CONTRACT, 'second']);
  });

  test('a node that is behind says by how much, and its subscription brings it level', async () => {
    const [one, other] = await twoNodes(await newSite());
    const projections = projectionsOf(other);
    other.clock.set('2026-12-01T15:01:00.000Z');
    const behind = await projections.status();
    expect(behind).toMatchObject({ ready: false, storeReachable: true, eventsApplied: 0 });
    expect(behind.lagSeconds).toBeCloseTo(60, 0);

    const errors: unknown[] = [];
    await projections.follow((error) => errors.push(error));
    await pay(one, '1.00');
    await until(async () => (await projections.status()).ready);
    expect(await projections.status()).toEqual({ ready: true, storeReachable: true, lagSeconds: 0, eventsApplied: 4 });
    expect(errors).toEqual([]);
  });

  test('a listener hears each later event once, also one that a reader applied first or that it failed on', async () => {
    const [one, other] = await twoNodes(await newSite());
    const [heard, errors]: [number[], unknown[]] = [[], []];
    await projectionsOf(other).follow(
      (error) => errors.push(error),
      (events) => {
        heard.push(...events.map(({ revision }) => revision));
        if (errors.length === 0) throw new Error('The listener failed.');
      },
    );
    for (const amount of ['1.00', '2.00', '3.00']) {
      await pay(one, amount);
      await paid(other);
    }
    await until(() => heard.includes(6));
    expect(heard).toEqual([4, 5, 6]);
    expect(errors).toHaveLength(1);
  });

  test('projections that are unreadable are made again', async () => {
    const site = await newSite();
    const location = site.node();
    const node = await newLedger(location);
    await node.load(signedContract());
    await pay(node, '7.50');
    const before = await node.statement(CONTRACT);
    await node.close();
    writeFileSync(projectionsPath(location), 'not a database, though long enough to be taken for a damaged one');
    expect(await (await newLedger(location)).statement(CONTRACT)).toEqual(before);
  });

  test('a rebuild that another process left unfinished leaves no hole', async () => {
    const site = await newSite();
    const location = site.node();
    const node = await newLedger(location);
    await node.load(signedContract());
    await projectionsOf(node).follow(() => undefined);
    const rebuilding = new ProjectionFile(projectionsPath(location));
    rebuilding.clear();
    await node.load(signedContract('second'));
    await until(() => rebuilding.checkpoint()?.stream === 'contract-second');
    const contracts = rebuilding.viewsAfter('summaries', '', 100).flatMap(([contract, json]) => (json ? contract : []));
    expect(contracts).toEqual([CONTRACT, 'second']);
    rebuilding.close();
  });
});

describe.each(DATABASES)('history that disappears, on %s', (_, newSite) => {
  test.each(LOSSES)(
    'a contract that is %s is refused alike by a node that had it in memory and by a new one',
    async (_, lose) => {
      const site = await newSite();
      const [warm, cold] = await twoNodes(site);
      await warm.load(signedContract('second'));
      await warm.statement(CONTRACT);
      await lose(site, `contract-${CONTRACT}`);

      for (const node of [warm, cold]) {
        expect(await codeOf(node.statement(CONTRACT))).toBe('LEDGER_DAMAGED');
        expect(await codeOf(node.statement(CONTRACT, { asOf: '2026-01-01' }))).toBe('LEDGER_DAMAGED');
        expect(await codeOf(pay(node, '1.00'))).toBe('LEDGER_DAMAGED');
        expect(await codeOf(node.load(signedContract()))).toBe('LEDGER_DAMAGED');
        expect(paidOn(await node.statement('second'))).toBe('0.00');
      }
    },
  );
});

test('a node starts and serves the rest when the stream that it saw last is deleted', async () => {
  const site = await doubleSite();
  const location = site.node();
  const before = await newLedger(location);
  for (const contract of [CONTRACT, 'second']) await before.load(signedContract(contract));
  await before.statement(CONTRACT);
  await before.close();
  site.double.database.softDelete(`${site.database.prefix}contract-second`);

  const after = await newLedger(location);
  expect(await paid(after)).toBe('0.00');
  expect(await codeOf(after.statement('second'))).toBe('LEDGER_DAMAGED');
  expect((await projectionsOf(after).status()).ready).toBe(true);
});

test('verify names a deleted stream, before a scavenge and after it', async () => {
  const site = await doubleSite();
  const [node] = await twoNodes(site);
  await node.statement(CONTRACT);
  site.double.database.softDelete(`${site.database.prefix}contract-${CONTRACT}`);
  const broken = async () => new Set((await node.ask(new VerifyLedger({}))).breaks.map(({ stream }) => stream));
  expect(await broken()).toEqual(new Set([`contract-${CONTRACT}`]));
  site.double.database.scavenge();
  expect(await broken()).toEqual(new Set([`contract-${CONTRACT}`]));
});

test('events cut off a SQLite ledger are not hidden by what a running node remembers', async () => {
  const [node] = await twoNodes(await sqliteSite());
  await pay(node, '5.00');
  expect(await paid(node)).toBe('5.00');
  const file = new Sqlite(join(node.data, LEDGER_FILE));
  file.exec('DELETE FROM events WHERE revision = 4');
  file.close();

  expect(await codeOf(node.statement(CONTRACT))).toBe('PROJECTIONS_MISMATCH');
  expect(await codeOf(node.ask(new ListEvents({ contract: CONTRACT })))).toBe('LEDGER_DAMAGED');
  expect(await codeOf(pay(node, '1.00'))).toBe('LEDGER_DAMAGED');
  expect(await projectionsOf(node).status()).toMatchObject({ ready: false, problem: { code: 'PROJECTIONS_MISMATCH' } });
  await node.send(new RebuildProjections());
  expect(await paid(node)).toBe('0.00');
});

test('a node whose database is down is not ready, serves nothing stale, and recovers', async () => {
  const site = await doubleSite('&defaultDeadline=600');
  const [node] = await twoNodes(site);
  await node.statement(CONTRACT);
  site.double.down = true;
  expect(await projectionsOf(node).status()).toMatchObject({ ready: false, storeReachable: false });
  expect(await codeOf(node.statement(CONTRACT))).toBe('STORE_UNAVAILABLE');
  site.double.down = false;
  await until(async () => (await projectionsOf(node).status()).ready);
  expect(await paid(node)).toBe('0.00');
});

test('a node moved to a copy of its ledger in another database does not trust its old position', async () => {
  const [from, to] = [await Double.start(), await Double.start()];
  const data = scratchFolder();
  const before = await newLedger({ data, store: from.address });
  // A file pushes the old position far past the end of the copy.
  await (
    await newLedger({ store: `${from.address}&ledger=other` })
  ).send(new StoreDocument(Buffer.alloc(50_000), TESTER));
  await before.load(signedContract());
  await before.statement(CONTRACT);
  await before.close();
  const events = await wholeLog(await opened({ data, store: from.address }));
  await (await opened({ data, store: to.address })).append(`contract-${CONTRACT}`, 0, events);

  const after = await newLedger({ data, store: to.address });
  await after.load(signedContract('second'));
  expect(await projectionsOf(after).contractIds()).toEqual([CONTRACT, 'second']);
});

test('a file of several MiB is stored on a server that takes 1 MiB at a time', async () => {
  const [one, other] = await twoNodes(await doubleSite('', await Double.start({ maxAppendBytes: 1024 * 1024 })));
  const bytes = Buffer.alloc(2_500_000, 'acta');
  await Promise.all([one, other].map((node) => node.send(new StoreDocument(bytes, TESTER))));
  expect(sha256(await other.ask(new GetDocument(sha256(bytes))))).toBe(sha256(bytes));
});

describe('a ledger of a newer format is refused untouched', () => {
  const bytesOf = (folder: string, names: string[]) => names.map((name) => sha256(readFileSync(join(folder, name))));

  test.each([
    ['closed in good order', [LEDGER_FILE]],
    ['left by a crash, with the change still in its write-ahead log', [LEDGER_FILE, `${LEDGER_FILE}-wal`]],
  ])('on SQLite, %s', async (_, names) => {
    const [node, data] = [await newLedger(), scratchFolder()];
    await node.load(signedContract());
    await node.close();
    const newer = new Sqlite(join(node.data, LEDGER_FILE));
    newer.exec('ALTER TABLE events ADD COLUMN signature TEXT; PRAGMA user_version = 2');
    if (names.length === 1) newer.close();
    for (const name of names) copyFileSync(join(node.data, name), join(data, name));
    newer.close();

    const before = bytesOf(data, names);
    expect(await refusal(newLedger({ data }))).toMatchObject({
      code: 'NEWER_FORMAT',
      message: expect.stringContaining('has format 2'),
    });
    expect(bytesOf(data, names)).toEqual(before);
  });

  test('on EventStoreDB', async () => {
    const site = await doubleSite();
    await twoNodes(site);
    const { database } = site.double;
    const marker = database.visible(site.database.prefix.slice(0, -1))![0]!;
    database.append(marker.stream, 0n, [{ ...marker, id: crypto.randomUUID(), data: Buffer.from('{"format":2}') }]);
    const before = [...database.log];
    expect(await codeOf(newLedger(site.node()))).toBe('NEWER_FORMAT');
    expect(database.log).toEqual(before);
  });

  test('and so is a SQLite file that is no ledger', () => {
    const data = scratchFolder();
    const other = new Sqlite(join(data, LEDGER_FILE));
    other.exec('CREATE TABLE invoices (total)');
    other.close();
    const before = bytesOf(data, [LEDGER_FILE]);
    expect(() => new SqliteStore(join(data, LEDGER_FILE))).toThrow('is not a redet ledger');
    expect(bytesOf(data, [LEDGER_FILE])).toEqual(before);
  });
});
