import { type Append, type EventStore, openStore } from '@redet/event-store';
import { readCase } from '../support/cases';
import { newLedger, refusal } from '../support/ledger';
import { signedContract } from './payments';
import { DATABASES, doubleSite, opened, type Site, sqliteSite, STORES, wholeLog } from './stores';

const publication = (series: string, value: string) => ({
  on: '2025-02-17',
  series,
  values: [{ period: '2025-01', value }],
});
const entriesOf = ({ contract, entries }: { contract: string; entries: object[] }) =>
  entries.map((entry) =>
    Object.fromEntries(Object.entries(entry).map(([name, input]) => [name, { ...input, contract }])),
  );

/** Five entries in three streams. */
const FILE = {
  entries: [
    { publishIndex: publication('one', '100') },
    { publishIndex: publication('two', '200') },
    ...entriesOf(signedContract('works')),
  ],
};

/** A node that is overtaken: `interlude` runs once, just before the node first writes to `stream`. */
async function overtaken(site: Site, stream: string, interlude: () => Promise<unknown>) {
  const location = site.node();
  const store = await openStore(location);
  let pending = true;
  const before = async (appends: readonly Pick<Append, 'stream'>[]) => {
    if (!pending || !appends.some((one) => one.stream === stream)) return;
    pending = false;
    await interlude();
  };
  const [append, together] = [store.append.bind(store), store.appendTogether?.bind(store)];
  const eventStore: EventStore = Object.assign(store, {
    append: async (...args: Parameters<typeof append>) => (await before([{ stream: args[0] }]), append(...args)),
    appendTogether: together && (async (appends: readonly Append[]) => (await before(appends), together(appends))),
  });
  return newLedger({ ...location, eventStore });
}

async function counts(site: Site) {
  const found: Record<string, number> = {};
  for (const { stream } of await wholeLog(await opened(site.node()))) found[stream] = (found[stream] ?? 0) + 1;
  return found;
}

describe.each(STORES)('an import that meets a conflict half-way, on %s', (_, newSite) => {
  test('goes on, doubles nothing, and counts all that it recorded', async () => {
    const site = await newSite();
    const other = await newLedger(site.node());
    const node = await overtaken(site, 'series-two', async () => {
      await other.record('publishIndex', publication('one', '101'));
      await other.record('publishIndex', publication('two', '201'));
    });
    expect(await node.load(FILE)).toMatchObject({ recorded: 5, skipped: 0 });
    expect(await counts(site)).toEqual({ 'series-one': 2, 'series-two': 2, 'contract-works': 3 });
  });

  test('shares the work with another node that imports the same file', async () => {
    const site = await newSite();
    const other = await newLedger(site.node());
    let theirs = 0;
    const node = await overtaken(site, 'series-two', async () => (theirs = (await other.load(FILE)).recorded));
    const { recorded, skipped } = await node.load(FILE);
    expect([recorded + theirs, recorded + skipped]).toEqual([5, 5]);
    expect(await counts(site)).toEqual({ 'series-one': 1, 'series-two': 1, 'contract-works': 3 });
  });
});

/** Another node opens the file's contract with another title, so that the file no longer fits. */
async function refusedHalfWay(site: Site) {
  const other = await newLedger(site.node());
  const offer = { ...signedContract().entries[0]!.openOffer, contract: 'works', title: 'Otra obra' };
  return refusal((await overtaken(site, 'contract-works', () => other.record('openOffer', offer))).load(FILE));
}

test('on SQLite, one that is then refused has written nothing', async () => {
  const site = await sqliteSite();
  expect((await refusedHalfWay(site)).code).not.toBe('PARTLY_WRITTEN');
  expect(await counts(site)).toEqual({ 'contract-works': 1 });
});

test.each(DATABASES)('on %s, one that is then refused says what it wrote', async (_, newSite) => {
  const site = await newSite();
  expect(await refusedHalfWay(site)).toMatchObject({
    code: 'PARTLY_WRITTEN',
    message: expect.stringContaining('Only the entries of series-one, series-two were recorded'),
    file: 'history.json',
  });
  expect(await counts(site)).toEqual({ 'series-one': 1, 'series-two': 1, 'contract-works': 1 });
});

test('an outage half-way never leaves an approval without its indices, and importing again finishes', async () => {
  const site = await doubleSite('&defaultDeadline=600');
  const works = entriesOf(readCase('sofse-works.history.json'));
  const indices = readCase('indices.json').entries;
  // The contract's stream is the first that the file names.
  const file = { entries: [works[0]!, ...indices, ...works.slice(1)] };
  const node = await overtaken(site, 'contract-sofse-works', async () => (site.double.down = true));
  expect((await refusal(node.load(file))).code).toBe('PARTLY_WRITTEN');

  site.double.down = false;
  const written = Object.keys(await counts(site));
  const named = JSON.stringify(works[0]).match(/(?<="series":")[^"]+/g)!;
  expect(written).toEqual(expect.arrayContaining(named.map((series) => `series-${series}`)));
  expect(written).not.toContain('contract-sofse-works');
  await node.load(file);
  expect(Object.values(await counts(site)).reduce((sum, count) => sum + count)).toBe(file.entries.length);
  const [{ asOf, contractAmount }] = readCase('sofse-works.expected.json');
  expect(await node.statement('sofse-works', { asOf })).toMatchObject({ contractAmount });
});
