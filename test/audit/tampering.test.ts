import { EVENT_STORE, ListFindings, VerifyLedger } from '@redet/ledger';
import type { EventStore } from '@redet/event-store';
import { newLedger, type TestLedger } from '../support/ledger';
import { findingsOf, history, INDICES, laPampa, OVERRIDE, planted, rechained, revisionOf, tamper } from './clean-case';

const APPROVAL = `stream = 'contract-c' AND revision = ${revisionOf('approval1')}`;
const storeOf = (ledger: TestLedger) => ledger.context.get<EventStore>(EVENT_STORE);

/** A copy of the ledger with some events changed and every hash made to fit again. */
async function forged(ledger: TestLedger, change: (event: any) => void) {
  const events: any[] = [];
  for await (const batch of storeOf(ledger).readAll()) events.push(...batch.events);
  events.forEach(change);
  const copy = await newLedger();
  await Promise.all(rechained(events).map((event) => storeOf(copy).append(event.stream, event.revision - 1, [event])));
  return copy;
}

test('an altered event breaks the chain, though the ledger had read it before', async () => {
  const ledger = await planted();
  await ledger.statement('c');
  expect(await findingsOf(ledger, { contract: undefined })).toEqual([]);
  tamper(ledger, `UPDATE events SET actor = 'someone' WHERE ${APPROVAL}`);
  const broken = [{ code: 'CHAIN_BROKEN', severity: 'ERROR', contract: 'c', events: [revisionOf('approval1')] }];
  expect(await findingsOf(ledger)).toMatchObject(broken);
  expect(await findingsOf(ledger, { contract: undefined })).toMatchObject(broken);
});

test('an altered index is found from the contract that used it', async () => {
  const ledger = await planted();
  tamper(
    ledger,
    `UPDATE events SET data = replace(data, '121.7', '131.7') WHERE stream = 'series-x' AND revision = 11`,
  );
  expect(await findingsOf(ledger)).toMatchObject([
    { code: 'CHAIN_BROKEN', events: ['series-x 11'] },
    // 700,000 × 0.8 × 0.6 × −0.1
    { code: 'FIGURES_NOT_REPRODUCED', effect: '-33600.00' },
  ]);
});

test.each([
  ['is gone', `DELETE FROM events WHERE stream = 'contract-c' AND revision = ${revisionOf('june')}`],
  ['is unreadable', `UPDATE events SET data = '{' WHERE stream = 'contract-c' AND revision = ${revisionOf('june')}`],
  [
    'has no type known',
    `UPDATE events SET type = 'X' WHERE stream = 'contract-c' AND revision = ${revisionOf('june')}`,
  ],
  [
    'has lost its figures',
    `UPDATE events SET data = '{"entry":{}}' WHERE stream = 'contract-c' AND revision = ${revisionOf('june')}`,
  ],
])('the audit goes on when an event %s', async (_how, sql) => {
  const ledger = await planted({ offer: { termMonths: 5, ...OVERRIDE } });
  await ledger.load({ ...history({ advance: { amount: '1', ...OVERRIDE } }), contract: 'd' });
  tamper(ledger, sql);
  const codesOf = async (contract?: string) =>
    (await findingsOf(ledger, { contract })).map((one) => `${one.contract} ${one.code}`);
  expect(await codesOf('c')).toEqual(expect.arrayContaining(['c CHAIN_BROKEN', 'c REGIME_NOT_APPLICABLE']));
  expect(await codesOf()).toEqual(
    expect.arrayContaining(['c CHAIN_BROKEN', 'c REGIME_NOT_APPLICABLE', 'd AMOUNT_DIFFERS']),
  );
});

test('damage that stops a rule is said, not passed over', async () => {
  const ledger = await planted();
  tamper(ledger, `UPDATE events SET data = json_remove(data, '$.figures') WHERE ${APPROVAL}`);
  expect((await findingsOf(ledger)).map(({ code }) => code).sort()).toEqual(['AUDIT_INCOMPLETE', 'CHAIN_BROKEN']);
});

test('events cut off the end are missed by the projections, and by a head hash', async () => {
  const ledger = await planted();
  await ledger.statement('c');
  const { hash } = (await storeOf(ledger).read('contract-c')).at(-1)!;
  expect(await ledger.ask(new VerifyLedger({ heads: [hash.toUpperCase()] }))).toMatchObject({
    intact: true,
    heads: [{ found: true, stream: 'contract-c', revision: revisionOf('completion') }],
  });
  tamper(ledger, `DELETE FROM events WHERE stream = 'contract-c' AND revision = ${revisionOf('completion')}`);
  expect(await findingsOf(ledger)).toMatchObject([{ code: 'CHAIN_BROKEN', events: [revisionOf('completion')] }]);
  const copy = await forged(ledger, () => {});
  expect(await copy.ask(new VerifyLedger({ heads: [hash] }))).toMatchObject({
    intact: false,
    breaks: [],
    heads: [{ found: false }],
  });
});

test('an approval whose own “computed” figures lie is caught, with every hash in order', async () => {
  const ledger = await forged(await planted(), ({ data }) => {
    if (data.figures?.redetermination?.request !== 'R2') return;
    Object.assign(data.figures.redetermination, {
      factor: '1.5',
      computedFactor: '1.5',
      multiplier: '1.4',
      increase: '73728.00',
      computedIncrease: '73728.00',
    });
  });
  expect(await ledger.ask(new VerifyLedger({}))).toMatchObject({ intact: true });
  expect(await findingsOf(ledger)).toMatchObject([
    { code: 'FIGURES_NOT_REPRODUCED', severity: 'ERROR', effect: '14592.00', events: [revisionOf('approval2')] },
  ]);
});

test('a breach is found though its override was wiped', async () => {
  const wiped = async (edits: object) =>
    findingsOf(
      await forged(await planted(edits), ({ data }) => void (delete data.breaches, delete data.entry.override)),
    );
  expect(await wiped({ waiver1: null, approval1: OVERRIDE })).toMatchObject([
    { code: 'WAIVER_MISSING', severity: 'ERROR' },
  ]);
  expect(await wiped({ approval1: { factor: '1.2272', ...OVERRIDE } })).toMatchObject([
    { code: 'FACTOR_DIFFERS', effect: '19264.00' },
  ]);
});

test('a survey whose index is not what its prices give is caught', async () => {
  const ledger = await forged(await laPampa(), ({ on, data }) => {
    if (on === '2018-12-12') data.figures.indices[0].value = '130.84';
  });
  expect(await findingsOf(ledger)).toMatchObject([{ code: 'FIGURES_NOT_REPRODUCED', events: ['la-pampa-indices 3'] }]);
});

test('indices and a contract loaded by one file, on a clock that stands still, are reproduced', async () => {
  const ledger = await newLedger();
  ledger.clock.now = () => '2026-12-01T15:00:00.000Z';
  const later = Array.from({ length: 40 }, (_, n) => ({
    publishIndex: { on: '2020-01-15', series: 'x', values: [{ period: `${1980 + n}-01`, value: '1' }] },
  }));
  await ledger.load({ contract: 'c', entries: [...later, ...INDICES, ...history().entries] });
  expect(await findingsOf(ledger)).toEqual([]);
});

test('other work goes on while the whole ledger is audited', async () => {
  const ledger = await planted();
  for (const contract of ['d', 'e', 'f', 'g']) await ledger.load({ ...history(), contract });
  const store = storeOf(ledger);
  const read = store.read.bind(store);
  let turn = 0;
  const turnOf = new Map<string, number>();
  store.read = (stream, after) => (turnOf.set(stream, turn), read(stream, after));
  const tick = () => (turn++, (next = setImmediate(tick)));
  let next: NodeJS.Immediate = setImmediate(tick);
  await ledger.ask(new ListFindings({})).finally(() => clearImmediate(next));
  expect(new Set([...'cdefg'].map((id) => turnOf.get(`contract-${id}`))).size).toBe(5);
});
