import { type Batch, breakBetween, MAX_APPEND_BYTES, openStore, seal, type StoredEvent } from '@redet/event-store';
import { refusal } from '../support/ledger';
import { administrator, DATABASES, eventsOf, LOSSES, opened, setMetadata, STORES, until, wholeLog } from './stores';

describe.each(STORES)('what the ledger asks of a store, on %s', (_, newSite) => {
  const newStore = async () => opened((await newSite()).node());

  test('events come back as they went in, with their hashes still right', async () => {
    const store = await newStore();
    const data = { text: 'Año “ñ” 🏗 \u0000 \ud800 \\ "', nested: [null, true, { amount: '0.10' }], $key: 1, '': [] };
    const event = { stream: 'series-icc:mano-de-obra', type: 'Tested', schemaVersion: 3, on: '2025-02-28', data };
    const first = seal(
      { ...event, actor: 'área técnica', idempotencyKey: 'clave ñ' },
      undefined,
      '2026-01-01T00:00:00.000Z',
    );
    const events = [first, ...eventsOf(event.stream, 2, first)];
    await store.append(event.stream, 0, events);

    const read = await store.read(event.stream);
    expect(read).toEqual(events);
    expect(read.map(({ revision }) => revision)).toEqual([1, 2, 3]);
    expect(read.map((one, index) => breakBetween(read[index - 1], one))).toEqual([undefined, undefined, undefined]);
    expect(await wholeLog(store)).toEqual(events);
  });

  test('a stream is read from any revision, and a missing one is empty', async () => {
    const store = await newStore();
    const events = eventsOf('a', 3);
    await store.append('a', 0, events);
    expect(await store.read('a', 2)).toEqual(events.slice(2));
    expect(await store.read('a', 3)).toEqual([]);
    expect(await store.read('a', 9)).toEqual([]);
    expect(await store.head('a')).toEqual({ revision: 3, hash: events[2]!.hash });
    expect(await store.read('A')).toEqual([]);
    expect(await store.head('b')).toBeUndefined();
  });

  test('an append at the wrong revision is refused whole, and says where the stream is', async () => {
    const store = await newStore();
    const events = eventsOf('a', 2);
    await store.append('a', 0, events);
    const conflict = (text: string) => ({ code: 'REVISION_CONFLICT', message: expect.stringContaining(text) });
    expect(await refusal(store.append('a', 0, eventsOf('a', 3)))).toMatchObject(conflict('a is at revision 2, not 0'));
    expect(await refusal(store.append('a', 1, eventsOf('a', 3, events[0])))).toMatchObject(conflict('2, not 1'));
    expect(await refusal(store.append('a', 3, eventsOf('a', 4).slice(3)))).toMatchObject(conflict('2, not 3'));
    expect(await refusal(store.append('b', 1, eventsOf('b', 2).slice(1)))).toMatchObject(conflict('0, not 1'));
    expect(await wholeLog(store)).toEqual(events);
  });

  test('a repeated append adds nothing, even after later ones; one that only starts alike is refused', async () => {
    const store = await newStore();
    const events = eventsOf('a', 5);
    for (const [from, to] of [
      [0, 2],
      [0, 2],
      [2, 4],
      [4, 5],
      [2, 4],
      [0, 2],
    ] as const)
      await store.append('a', from, events.slice(from, to));
    const alike = [events[2]!, ...eventsOf('a', 1, events[2])];
    expect((await refusal(store.append('a', 2, alike))).code).toBe('REVISION_CONFLICT');
    expect(await store.read('a')).toEqual(events);
  });

  test('of writers on two nodes at one revision, exactly one wins, and both nodes read it at once', async () => {
    const site = await newSite();
    const stores = await Promise.all([opened(site.node()), opened(site.node())]);
    expect(stores[0].id).toBe(stores[1].id);
    const attempts = Array.from({ length: 8 }, () => eventsOf('a', 2));
    const outcomes = await Promise.allSettled(attempts.map((events, n) => stores[n % 2]!.append('a', 0, events)));
    const winners = attempts.filter((_, n) => outcomes[n]!.status === 'fulfilled');
    expect(winners).toHaveLength(1);
    for (const store of stores) {
      expect(await store.read('a')).toEqual(winners[0]);
      expect(await wholeLog(store)).toEqual(winners[0]);
    }
  });

  test('the whole log is read in order, in batches, from any batch’s position', async () => {
    const store = await newStore();
    expect(await wholeLog(store)).toEqual([]);
    const [a, b] = [eventsOf('a', 1_100), eventsOf('b', 3)];
    await store.append('a', 0, a.slice(0, 600));
    await store.append('b', 0, b);
    await store.append('a', 600, a.slice(600));
    const ids = (events: StoredEvent[]) => events.map(({ id }) => id);
    const batches: Batch[] = [];
    for await (const batch of store.readAll()) batches.push(batch);

    const all = ids([...a.slice(0, 600), ...b, ...a.slice(600)]);
    expect(batches.length).toBeGreaterThan(1);
    expect(batches.flatMap(({ events }) => ids(events))).toEqual(all);
    expect(ids(await wholeLog(store, batches[0]!.position))).toEqual(all.slice(batches[0]!.events.length));
    expect(await wholeLog(store, batches.at(-1)!.position)).toEqual([]);
    const c = eventsOf('c', 1);
    await store.append('c', 0, c);
    expect(await wholeLog(store, batches.at(-1)!.position)).toEqual(c);
  });

  test('large events make small batches', async () => {
    const store = await newStore();
    const events = eventsOf('a', 13, undefined, { base64: 'A'.repeat(700_000) });
    for (const [index, event] of events.entries()) await store.append('a', index, [event]);
    const sizes: number[] = [];
    for await (const batch of store.readAll()) sizes.push(batch.events.length);
    // 12 × 700,000 is the first total above 8,000,000 characters.
    expect(sizes).toEqual([12, 1]);
  });

  test('a subscription gives what follows its position, then another node’s events, until it is stopped', async () => {
    const site = await newSite();
    const [store, other] = [await opened(site.node()), await opened(site.node())];
    const events = eventsOf('a', 6);
    await store.append('a', 0, events.slice(0, 2));
    let position;
    for await (const batch of store.readAll()) position = batch.position;
    await store.append('a', 2, events.slice(2, 3));

    const [heard, fromStart]: [StoredEvent[], StoredEvent[]] = [[], []];
    const subscription = store.subscribe(position, (batch) => void heard.push(...batch.events));
    store.subscribe(undefined, (batch) => void fromStart.push(...batch.events));
    await until(() => heard.length > 0);
    await other.append('a', 3, events.slice(3, 5));
    await until(() => heard.length >= 3);
    await subscription.stop();
    await other.append('a', 5, events.slice(5));
    await until(() => fromStart.length >= 6);
    expect(heard).toEqual(events.slice(2, 5));
    expect(fromStart).toEqual(events);
  });

  test('a batch that fails is reported and handed again', async () => {
    const store = await newStore();
    const events = eventsOf('a', 3);
    await store.append('a', 0, events);
    const [heard, errors]: [StoredEvent[], unknown[]] = [[], []];
    const failure = new Error('The disk is full.');
    const apply = (batch: Batch) => {
      if (errors.length < 2) throw failure;
      heard.push(...batch.events);
    };
    store.subscribe(undefined, apply, (error) => errors.push(error));
    await until(() => heard.length >= 3);
    expect(heard).toEqual(events);
    expect(errors).toEqual([failure, failure]);
  });

  test('an append that is too large, or is not JSON, is refused and leaves the store usable', async () => {
    const store = await newStore();
    const [event] = eventsOf('a', 1) as [StoredEvent];
    const large = { ...event, data: 'x'.repeat(MAX_APPEND_BYTES) };
    expect((await refusal(store.append('a', 0, [large]))).code).toBe('LIMIT_EXCEEDED');
    await expect(store.append('a', 0, [{ ...event, data: { amount: 1n } }])).rejects.toThrow('BigInt');
    await store.append('a', 0, [event]);
    expect(await store.read('a')).toEqual([event]);
  });

  test('closing finishes the writes under way, and refuses later ones', async () => {
    const site = await newSite();
    const store = await openStore(site.node());
    const events = eventsOf('a', 3);
    const writing = store.append('a', 0, events.slice(0, 2));
    await store.close();
    await writing;
    expect((await refusal(store.append('a', 2, events.slice(2)))).code).toBe('STORE_UNAVAILABLE');
    expect(await (await opened(site.node())).read('a')).toEqual(events.slice(0, 2));
  });

  test('a reader does not start a ledger where there is none', async () => {
    const site = await newSite();
    const asReader = () => opened({ ...site.node(), mustExist: true });
    expect((await refusal(asReader())).code).toBe('NO_LEDGER');
    expect((await refusal(asReader())).code).toBe('NO_LEDGER');
    await opened(site.node());
    expect(await wholeLog(await asReader())).toEqual([]);
  });
});

describe.each(DATABASES)('what an administrator can do to a ledger, on %s', (_, newSite) => {
  test.each(LOSSES)('a stream that is %s is refused, not taken for a short or new one', async (_, lose) => {
    const site = await newSite();
    const store = await opened(site.node());
    const [a, b] = [eventsOf('a', 3), eventsOf('b', 1)];
    await store.append('a', 0, a);
    await lose(site, 'a');
    await store.append('b', 0, b);

    const asks = [
      () => store.read('a'),
      () => store.read('a', 2),
      () => store.head('a'),
      () => store.append('a', 0, eventsOf('a', 1)),
    ];
    for (const ask of asks)
      expect(await refusal(ask())).toMatchObject({
        code: 'LEDGER_DAMAGED',
        message: expect.stringContaining(`${site.database!.prefix}a `),
      });
    // Until a scavenge, the whole log still has the events; the server's own records are left out.
    expect(await wholeLog(store)).toEqual([...a, ...b]);
  });

  test('metadata that drops nothing changes nothing', async () => {
    const site = await newSite();
    const store = await opened(site.node());
    const events = eventsOf('a', 2);
    await store.append('a', 0, events);
    await setMetadata(site, 'a', { cacheControl: 10, owner: 'works' });
    expect(await store.read('a')).toEqual(events);
  });

  test('a record that redet did not write is refused in its stream, and breaks the chain in the log', async () => {
    const site = await newSite();
    const store = await opened(site.node());
    const { client, options, nameOf } = administrator(site);
    const [ours] = eventsOf('a', 1) as [StoredEvent];
    await store.append('a', 0, [ours]);
    const record = {
      id: crypto.randomUUID(),
      type: 'PaymentRecorded',
      contentType: 'application/json',
      data: {},
      metadata: {},
    } as const;
    await client.appendToStream(nameOf('a'), record, options);
    expect((await refusal(store.read('a'))).code).toBe('LEDGER_DAMAGED');
    expect(breakBetween(ours, (await wholeLog(store))[1]!)?.en).toContain('does not match its hash');
  });

  test('an event is kept as docs/storage.md says', async () => {
    const site = await newSite();
    const [event] = eventsOf('contract-A', 1) as [StoredEvent];
    await (await opened(site.node())).append('contract-A', 0, [event]);
    const { client, nameOf } = administrator(site);
    const records = [];
    for (const name of [nameOf('').slice(0, -1), nameOf('contract-A')])
      for await (const { event } of client.readStream(name)) records.push(event!);
    expect(
      records.map(({ revision, type, data, metadata }) => ({ revision: String(revision), type, data, metadata })),
    ).toEqual([
      { revision: '0', type: 'LedgerFormatSet', data: { format: 1 } },
      {
        revision: '0',
        type: 'Tested',
        data: { amount: '1.10' },
        metadata: {
          schemaVersion: 1,
          on: '2026-01-05',
          recordedAt: '2026-12-01T15:00:00.000Z',
          actor: 'tester',
          idempotencyKey: null,
          previousHash: null,
          hash: event.hash,
        },
      },
    ]);
    expect(records[1]!.id).toBe(event.id);
  });
});
