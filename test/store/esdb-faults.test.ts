import { openStore, type StoredEvent } from '@redet/event-store';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/folders';
import { refusal } from '../support/ledger';
import { proposed } from './double/database';
import { type AppendFault, Double, type Drop, type ReadFault } from './double/server';
import { doubleSite, eventsOf, opened, until, wholeLog } from './stores';

// A slow machine may add time-outs of its own, which the adapter must absorb like the ones that are staged.
const SHORT_WAIT = '&defaultDeadline=600';

async function newStore(options = SHORT_WAIT, given?: Double) {
  const site = await doubleSite(options, given);
  return { ...site, store: await opened(site.node()) };
}

const openAt = (store: string) => opened({ data: scratchFolder(), store });

describe('appends', () => {
  const faults: AppendFault[] = ['refuse', 'time out', 'silence', 'commit, then fail', 'commit, then silence'];

  test.each(faults)('after "%s" the same ids are sent again, and are stored once', async (fault) => {
    const { store, double } = await newStore();
    const events = eventsOf('a', 2);
    double.seen.appends.length = 0;
    double.faults.append.push(fault);
    await store.append('a', 0, events);
    expect(double.seen.appends.length).toBeGreaterThan(1);
    for (const { ids } of double.seen.appends) expect(ids).toEqual(events.map(({ id }) => id));
    expect(await wholeLog(store)).toEqual(events);
    expect(double.seen.batchAppends).toBe(0);
  });

  test('a lost reply is still a success when another node has written since', async () => {
    const { store, double, node } = await newStore('');
    const other = await opened(node());
    const events = eventsOf('a', 2);
    double.faults.append.push('commit, then fail');
    double.beforeAppend = async () => {
      if (double.faults.append.length > 0) return;
      double.beforeAppend = undefined;
      await other.append('a', 1, events.slice(1));
    };
    await store.append('a', 0, events.slice(0, 1));
    expect(await store.read('a')).toEqual(events);
  });

  test('when no reply ever comes, the refusal says that the write may have been made', async () => {
    const { store, double } = await newStore();
    const events = eventsOf('a', 1);
    double.faults.append.push(...Array(100).fill('commit, then fail'));
    expect(await refusal(store.append('a', 0, events))).toMatchObject({
      code: 'STORE_UNAVAILABLE',
      message: expect.stringContaining('may or may not have been made'),
    });
    expect(await store.read('a')).toEqual(events);
  });

  test('a stream deleted between the check and the write is noticed', async () => {
    const { store, double } = await newStore('');
    double.beforeAppend = (name) => {
      double.database.append(name, 'any', [proposed('Earlier', {})]);
      double.database.softDelete(name);
    };
    expect((await refusal(store.append('a', 0, eventsOf('a', 1)))).code).toBe('LEDGER_DAMAGED');
  });

  test('a server’s own size limit is named, with the setting that lifts it', async () => {
    const { store } = await newStore('', await Double.start({ maxAppendBytes: 1024 * 1024 }));
    const { code, message } = await refusal(store.append('a', 0, eventsOf('a', 2, undefined, 'x'.repeat(600_000))));
    expect(code).toBe('LIMIT_EXCEEDED');
    expect(message).toMatch(/takes 1048576 bytes.*MaxAppendSize/);
    expect(await store.read('a')).toEqual([]);
  });
});

describe('reads', () => {
  test.each<ReadFault>(['refuse', 'silence', 'cut'])(
    'after "%s" a read is whole, and no call stays open',
    async (fault) => {
      const { store, double } = await newStore();
      const events = eventsOf('a', 9);
      await store.append('a', 0, events);
      for (const read of [() => store.read('a'), () => wholeLog(store)]) {
        double.faults.read.push(fault);
        expect(await read()).toEqual(events);
        expect(double.faults.read).toEqual([]);
      }
      await until(() => double.openReads.size === 0);
    },
  );

  test('a database that stays down is a refusal, and the store works again once it is back', async () => {
    const { store, double } = await newStore();
    double.down = true;
    for (const { code, message } of await Promise.all([refusal(store.read('a')), refusal(wholeLog(store))])) {
      expect(code).toBe('STORE_UNAVAILABLE');
      expect(message).toContain(`esdb://127.0.0.1:${double.port}`);
    }
    double.down = false;
    expect(await store.read('a')).toEqual([]);
  });

  test('other applications’ records are read past once, however many, and other ledgers are left out', async () => {
    const { store, double, node } = await newStore('');
    const neighbour = await openAt(`${node().store}_2`);
    await neighbour.append('a', 0, eventsOf('a', 1));
    const foreign = Array.from({ length: 1_200 }, () => proposed('InvoiceSent', {}));
    double.database.append('billing-2', 'any', foreign);
    expect(await wholeLog(store)).toEqual([]);

    double.seen.recordsOfAll = 0;
    const events = eventsOf('a', 1);
    await store.append('a', 0, events);
    expect(await wholeLog(store)).toEqual(events);
    expect(double.seen.recordsOfAll).toBeLessThan(10);
  });
});

describe('subscriptions', () => {
  async function subscribed(options?: string) {
    const site = await newStore(options);
    const [heard, errors]: [StoredEvent[], unknown[]] = [[], []];
    const events = eventsOf('a', 6);
    await site.store.append('a', 0, events.slice(0, 3));
    const listen = () =>
      site.store.subscribe(
        undefined,
        (batch) => void heard.push(...batch.events),
        (error) => errors.push(error),
      );
    return { ...site, heard, errors, events, listen };
  }

  test.each<Drop>(['error', 'ok', 'silence'])(
    'one that ends in %s resumes after the last event applied',
    async (how) => {
      const { store, double, database, heard, errors, events, listen } = await subscribed();
      const subscription = listen();
      await until(() => heard.length === 3);
      double.dropSubscriptions(how);
      await store.append('a', 3, events.slice(3));
      await until(() => heard.length >= 6);
      expect(heard).toEqual(events);
      if (how !== 'silence') expect(errors[0]).toMatchObject({ code: 'STORE_UNAVAILABLE' });
      expect(new Set(double.seen.filters.flat())).toEqual(new Set([database.prefix]));
      await subscription.stop();
      await until(() => double.openReads.size === 0);
    },
  );

  test('one that is never confirmed is made again', async () => {
    const { double, heard, errors, listen } = await subscribed();
    double.faults.subscribe.push('silence');
    listen();
    await until(() => heard.length === 3);
    expect(errors[0]).toMatchObject({ message: expect.stringContaining('no answer in 600 ms') });
  });

  test('writes and subscriptions go on across a restart of the database', async () => {
    const { store, double, heard, events, listen } = await subscribed('');
    listen();
    await until(() => heard.length === 3);
    await double.restart();
    await store.append('a', 3, events.slice(3));
    await until(() => heard.length >= 6);
    expect(heard).toEqual(events);
  });
});

describe('a cluster', () => {
  test('the leader is found, and found again when it fails', async () => {
    const cluster = await Double.startCluster();
    const [first, , third] = cluster.nodes as [Double, Double, Double];
    const store = await openAt(`esdb://${cluster.nodes.map(({ port }) => `127.0.0.1:${port}`).join()}?tls=false`);
    const [events, heard] = [eventsOf('a', 2), [] as StoredEvent[]];
    store.subscribe(undefined, (batch) => void heard.push(...batch.events));
    await store.append('a', 0, events.slice(0, 1));

    [first.down, cluster.leader] = [true, 2];
    first.dropSubscriptions('error');
    await store.append('a', 1, events.slice(1));
    await until(() => heard.length >= 2);
    expect(heard).toEqual(events);
    expect(third.seen.appends.map(({ ids }) => ids)).toEqual([[events[1]!.id]]);
  });

  test.each(['esdb', 'esdb+discover'])('%s:// naming a follower leads to the leader, for reads too', async (scheme) => {
    const { nodes } = await Double.startCluster();
    const store = await openAt(`${scheme}://127.0.0.1:${nodes[1]!.port}?tls=false`);
    const events = eventsOf('a', 1);
    await store.append('a', 0, events);
    expect(await wholeLog(store)).toEqual(events);
    expect(nodes.map(({ seen }) => seen.appends.length > 0)).toEqual([true, false, false]);
    expect(nodes.map(({ seen }) => seen.recordsOfAll > 0)).toEqual([true, false, false]);
  });

  test('with every node down, opening is refused', async () => {
    const { nodes } = await Double.startCluster();
    for (const node of nodes) node.down = true;
    const address = `esdb://${nodes.map(({ port }) => `127.0.0.1:${port}`).join()}?tls=false${SHORT_WAIT}`;
    expect((await refusal(openAt(address))).code).toBe('STORE_UNAVAILABLE');
  });
});

describe('TLS', () => {
  const lacksOpenssl = spawnSync('openssl', ['version']).status !== 0 && !process.env.CI;

  (lacksOpenssl ? test.skip : test)('the certificate and the password are checked (needs openssl)', async () => {
    const folder = scratchFolder();
    const [key, cert] = [join(folder, 'node.key'), join(folder, 'node.crt')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=double';
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1'];
    execFileSync('openssl', [...request.split(' '), ...names, '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const tls = { key: readFileSync(key), cert: readFileSync(cert), user: 'redet', password: 'p@ss:/wörd' };
    const { port } = await Double.start({ tls });
    const as = (password: string, options: string) =>
      openStore({ data: folder, store: `esdb://redet:${encodeURIComponent(password)}@127.0.0.1:${port}?${options}` });
    const trusting = `tlsCAFile=${encodeURIComponent(cert)}`;

    const store = await as(tls.password, trusting);
    const events = eventsOf('a', 1);
    await store.append('a', 0, events);
    expect(await wholeLog(store)).toEqual(events);
    await store.close();

    const refusals = [
      await refusal(as('mistaken', trusting)),
      await refusal(as(tls.password, SHORT_WAIT)),
      await refusal(as(tls.password, `${trusting}.missing`)),
    ];
    expect(refusals).toMatchObject([
      { code: 'STORE_UNAVAILABLE', message: expect.stringContaining('access was denied') },
      { code: 'STORE_UNAVAILABLE', message: expect.stringContaining('certificate') },
      { code: 'INVALID_STORE', message: expect.stringContaining('tlsCAFile cannot be read') },
    ]);
    expect(JSON.stringify(refusals)).not.toMatch(/mistaken|p(@|%40)ss/);
  });
});
