import { total } from '@redet/core';
import { CompareContract } from '@redet/ledger';
import { newLedger, refusal, type TestLedger } from '../support/ledger';
import { certificate, laPampa, planted, revisionOf, survey, upTo } from './clean-case';

async function compared(ledger: TestLedger, points: object, contract = 'c') {
  const { changes, events } = await ledger.ask(new CompareContract({ contract, ...points }));
  const name = ({ stream, revision }: { stream: string; revision: number }) =>
    stream.startsWith('contract-') ? revision : `${stream} ${revision}`;
  return {
    figures: Object.fromEntries(
      changes.map((one) => [one.figure, [one.before, one.after, one.difference, one.events.map(name)]]),
    ),
    events: events.map((one) => [name(one), one.effect]),
  };
}

test('between two days, each change is laid to the events that made it', async () => {
  const { figures, events } = await compared(await planted(), { fromAsOf: '2025-05-19', asOf: '2025-06-10' });
  const [approval, may] = [revisionOf('approval1'), revisionOf('may')];
  expect(events).toEqual([
    [revisionOf('waiver1'), '0.00'],
    [approval, '107968.00'],
    [may, '0.00'],
  ]);
  expect(figures).toMatchObject({
    contractAmount: ['1000000.00', '1107968.00', '107968.00', [approval]],
    factor: ['1', '1.1928', '0.1928', [approval]],
    'requests.R1.status': ['PENDING', 'APPROVED', undefined, [approval]],
    // 50,000 of late work at base prices, and 100,000 × 1.15424.
    'certificates.2025-05.adjustedAmount': [undefined, '165424.00', '165424.00', [may]],
  });
  expect(figures).not.toHaveProperty(['baseAmount']);
});

test('backwards it gives the opposite; from before the offer, everything', async () => {
  const ledger = await planted();
  const back = await compared(ledger, { fromAsOf: '2025-06-10', asOf: '2025-05-19' });
  expect(back.figures.contractAmount).toEqual(['1107968.00', '1000000.00', '-107968.00', [revisionOf('approval1')]]);
  expect((await compared(ledger, { fromAsOf: '2020-01-01' })).figures.contractAmount).toEqual([
    undefined,
    '1167104.00',
    '1167104.00',
    [1, 10, 17],
  ]);
  expect(await compared(ledger, { fromAsOf: '2026-01-01' })).toEqual({ figures: {}, events: [] });
});

test('between two states of knowledge it shows back-dated and voided entries, and not one that came and went', async () => {
  const ledger = await planted(upTo('approval1'));
  const fromKnownAt = ledger.clock.now();
  const voiding = (revision: number) => ({ voidEntry: { on: '2026-01-10', revision, reason: 'A slip' } });
  await ledger.load({
    contract: 'c',
    entries: [voiding(revisionOf('april')), certificate('2025-04', '51'), voiding(12), certificate('2025-04', '15')],
  });
  // The cut goes from 300,000 to 350,000, so 50,000 × 0.15424 less is repriced.
  const { figures, events } = await compared(ledger, { fromKnownAt, asOf: '2025-06-30' });
  expect(events).toEqual([
    [11, '0.00'],
    [14, '-7712.00'],
  ]);
  expect(figures['certificates.2025-04.baseAmount']).toEqual(['50000.00', '150000.00', '100000.00', [11, 14]]);
  expect((await compared(ledger, { fromKnownAt: ledger.clock.now(), knownAt: fromKnownAt })).events).toEqual([
    [14, '7712.00'],
    [11, '0.00'],
  ]);
});

test('prices that start after their approval are laid to it', async () => {
  const ledger = await planted({
    ...upTo('approval1'),
    offer: { settings: { financialCostWeight: '0', appliesFrom: 'NEXT_QUARTER' } },
  });
  const { figures } = await compared(ledger, { fromAsOf: '2025-06-30', asOf: '2025-07-01' });
  expect(figures.factor).toEqual(['1', '1.1928', '0.1928', [revisionOf('approval1')]]);
});

test('where prices go by period, a change is laid to the survey that made it', async () => {
  const ledger = await laPampa();
  const fromKnownAt = ledger.clock.now();
  await ledger.load({ entries: [survey('2018-12-19', ['48.95', '48.95', '48.95'])] });
  // 102,250 × (1.1750 − 1.1359), each rounded.
  const { figures, events } = await compared(ledger, { fromKnownAt });
  expect(figures['certificates.2018-12-01.adjustedAmount']).toEqual([
    '116145.78',
    '120143.75',
    '3997.97',
    ['la-pampa-indices 4'],
  ]);
  expect(events).toEqual([['la-pampa-indices 4', '3997.97']]);
  const surveyed = ledger.clock.now();
  await ledger.record('voidEntry', { stream: 'la-pampa-indices', on: '2019-01-01', revision: 4, reason: 'A slip' });
  expect((await compared(ledger, { fromKnownAt: surveyed })).events).toEqual([['la-pampa-indices 5', '-3997.97']]);
});

test('the events’ effects add up to the change between a case’s two expected statements', async () => {
  const ledger = await newLedger();
  await ledger.loadCase('national');
  const { figures, events } = await compared(ledger, { fromAsOf: '2025-11-30', asOf: '2026-09-30' }, 'national');
  expect(figures.contractAmount!.slice(0, 3)).toEqual(['610182372.74', '641171413.11', '30989040.37']);
  expect(total(events.map(([, effect]) => effect as string)).toFixed(2)).toBe('30989040.37');
  expect(await refusal(compared(ledger, {}, 'national'))).toMatchObject({ code: 'INVALID_INPUT', field: 'fromAsOf' });
  expect(await refusal(compared(ledger, { fromAsOf: '2025-01-01' }))).toMatchObject({ code: 'UNKNOWN_CONTRACT' });
});
