import { newServer } from '../support/api';

// Decreto 290/2021, with a 20% advance and 5% withheld. March's certificate is 1,000,000 − 200,000 − 50,000 = 750,000.
// The advance's factor stands on it at first: 95,000 × 0.8 × 0.95 = 72,200. March's own replaces it: 190,000 × 0.8 × 0.95.

let api: Awaited<ReturnType<typeof newServer>>;
const list = async (query: string, fields: string) =>
  (await api.query(`{ list: ${query} { nodes { ${fields} } } }`)).list.nodes.map(Object.values);
const debts = (asOf: string) => list(`portfolioDebts(asOf: "${asOf}")`, 'since adjustment awaitsWaiver amount');
const alerts = (asOf: string) => list(`portfolioAlerts(asOf: "${asOf}")`, 'dueOn amount');
const certificates = async (asOf: string, fields: string) =>
  (await api.query(`{ statement(contract: "a", asOf: "${asOf}") { certificates { ${fields} } } }`)).statement
    .certificates;

beforeAll(async () => {
  api = await newServer();
  for (const [on, period, value] of [
    ['2025-02-15', '2025-01', '100'],
    ['2025-03-15', '2025-02', '110'],
    ['2025-04-15', '2025-03', '120'],
  ])
    await api.ledger.record('publishIndex', { on, series: 'x', values: [{ period, value }] });
  const offer = {
    on: '2025-01-14',
    title: 'Obra',
    regime: 'buenos-aires-290-2021',
    retentionRate: '0.05',
    advanceRate: '0.2',
    formula: [{ weight: '1', series: 'x' }],
    items: [{ id: 'A', quantity: '100', unitPrice: '100000' }],
  };
  await api.ledger.load({
    contract: 'a',
    entries: [
      { openOffer: offer },
      { signContract: { on: '2025-02-03', endsOn: '2025-12-31' } },
      { payAdvance: { on: '2025-02-10', amount: '2000000' } },
      { requestRedetermination: { on: '2025-03-18', request: 'RA', month: '2025-02' } },
      { approveRedetermination: { on: '2025-03-25', request: 'RA' } },
      { certifyProgress: { on: '2025-04-05', month: '2025-03', quantities: [{ item: 'A', quantity: '10' }] } },
      { requestRedetermination: { on: '2025-04-18', request: 'R1', month: '2025-03' } },
      { approveRedetermination: { on: '2025-04-25', request: 'R1' } },
      { signWaiver: { on: '2025-06-10', request: 'R1' } },
      { recordPayment: { on: '2025-06-20', certificate: '2025-03', adjustment: 'R1', amount: '144000' } },
      { certifyProgress: { on: '2025-07-05', month: '2025-06', quantities: [{ item: 'A', quantity: '-5' }] } },
    ],
  });
});

test('an adjustment is owed whole from its own approval, and a payment that names it goes to it', async () => {
  const own = ['2025-04-05', null, false, '750000.00'];
  expect(await debts('2025-04-24')).toEqual([own, ['2025-04-05', 'RA', true, '72200.00']]);
  expect(await debts('2025-04-25')).toEqual([own, ['2025-04-25', 'R1', true, '144400.00']]);
  expect(await debts('2025-06-20')).toEqual([own, ['2025-04-25', 'R1', false, '400.00']]);
});

test('it is held, and not overdue, until its waiver is signed', async () => {
  expect(await alerts('2025-06-09')).toEqual([['2025-05-05', '750000.00']]);
  expect(await alerts('2025-06-10')).toEqual([['2025-05-05', '894400.00']]);
  const holds = async (asOf: string) => (await certificates(asOf, 'adjustments { hold }'))[0].adjustments;
  expect(await holds('2025-06-09')).toEqual([{ hold: expect.stringContaining('waiver for R1') }]);
  expect(await holds('2025-06-10')).toEqual([{ hold: null }]);
});

test('undoing half of the work takes back half of the 152,000 approved', async () => {
  expect(await certificates('2025-07-05', 'adjustmentUndone')).toEqual([
    { adjustmentUndone: null },
    { adjustmentUndone: '-76000.00' },
  ]);
});
