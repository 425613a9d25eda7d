import { read, utils } from '@e965/xlsx';
import { ListContracts, ListPortfolioLines } from '@redet/ledger';
import { Decimal } from '@redet/core';
import { RELEASES } from '../compatibility/release';
import { newServer } from '../support/api';
import { newLedger } from '../support/ledger';

const AMOUNTS =
  'contracts contracted certified paid owed owedUpTo30 owedUpTo60 owedUpTo90 owedOver90 withheld advance owedBack';
const certify = (month: string, on: string, quantity: string) => ({
  certifyProgress: { on, month, quantities: [{ item: 'A', quantity }] },
});
const million = (more: object, endsOn = '2025-12-31') => [
  {
    openOffer: {
      on: '2025-01-10',
      title: 'Obra',
      regime: 'national-490-2023',
      settings: { appliedShare: '1' },
      formula: [{ weight: '1', series: 'x' }],
      items: [{ id: 'A', quantity: '100', unitPrice: '10000' }],
      ...more,
    },
  },
  { signContract: { on: '2025-02-01', endsOn } },
];

describe('the portfolio in pesos', () => {
  let api: Awaited<ReturnType<typeof newServer>>;
  let beforeThePayment: string;
  const totals = async (point: string) =>
    (await api.query(`{ portfolioTotals(${point}) { ${AMOUNTS} } }`)).portfolioTotals;
  const list = async (query: string, fields: string) =>
    (await api.query(`{ list: ${query} { nodes { ${fields} } } }`)).list.nodes.map(Object.values);

  beforeAll(async () => {
    api = await newServer();
    const { load, record } = api.ledger;
    const values = [
      { period: '2024-12', value: '100' },
      { period: '2025-01', value: '100' },
      { period: '2025-03', value: '120' },
    ];
    await record('publishIndex', { on: '2025-04-15', series: 'x', values });
    // Two certificates of 100,000, less 5% withheld. R1 adds 20% to March's and to the 800,000 that remain.
    await load({
      contract: 'a',
      entries: [
        ...million({
          contractor: 'Vial SA',
          cuit: '30-71234567-1',
          budgetLine: '4.2.1',
          retentionRate: '0.05',
          paymentDays: 60,
        }),
        certify('2025-02', '2025-03-05', '10'),
        certify('2025-03', '2025-04-05', '10'),
        { requestRedetermination: { on: '2025-04-18', request: 'R1', month: '2025-03' } },
        { approveRedetermination: { on: '2025-06-01', request: 'R1' } },
      ],
    });
    // An advance of 100,000, a tenth of which comes off each tenth of the work.
    await load({
      contract: 'b',
      entries: [
        ...million(
          { contractor: 'VIAL S.A.', cuit: '30712345671', budgetLine: '4.2.2', advanceRate: '0.1' },
          '2025-05-31',
        ),
        { payAdvance: { on: '2025-02-10' } },
        certify('2025-02', '2025-03-05', '20'),
      ],
    });
    // Paid 1,000.01 too much.
    await load({
      contract: 'c',
      entries: [
        ...million({ contractor: '=1+1', budgetLine: '4.2.1' }),
        certify('2025-02', '2025-03-05', '5'),
        { recordPayment: { on: '2025-03-20', certificate: '2025-02', amount: '51000.01' } },
      ],
    });
    await load({ contract: 'unsigned', entries: million({}).slice(0, 1) });
    beforeThePayment = api.clock.now();
    await record('recordPayment', { contract: 'a', on: '2025-04-10', certificate: '2025-02', amount: '90000' });
  });

  test('adds up signed contracts, ages an adjustment from its approval, and nets nothing across contracts', async () => {
    expect(await totals('asOf: "2025-06-10"')).toEqual({
      contracts: 3,
      contracted: '3180000.00',
      certified: '470000.00',
      paid: '241000.01',
      owed: '299000.00',
      owedUpTo30: '19000.00',
      owedUpTo60: '0.00',
      owedUpTo90: '95000.00',
      owedOver90: '185000.00',
      withheld: '11000.00',
      advance: '80000.00',
      owedBack: '1000.01',
    });
    expect(await list('portfolioDebts(asOf: "2025-06-10")', 'contract certificate since days amount')).toEqual([
      ['a', '2025-02', '2025-03-05', 97, '5000.00'],
      ['b', '2025-02', '2025-03-05', 97, '180000.00'],
      ['a', '2025-03', '2025-04-05', 66, '95000.00'],
      ['a', '2025-03', '2025-06-01', 9, '19000.00'],
    ]);
  });

  test('answers for any day, and for what was known at any instant', async () => {
    expect(await totals('asOf: "2025-01-31"')).toMatchObject({ contracts: 0, contracted: '0.00' });
    expect(await totals('asOf: "2025-04-04"')).toMatchObject({ contracted: '3000000.00', owedUpTo30: '275000.00' });
    expect(await totals('asOf: "2025-04-05"')).toMatchObject({ owedUpTo30: '95000.00', owedUpTo60: '275000.00' });
    expect(await totals(`asOf: "2025-06-10", knownAt: "${beforeThePayment}"`)).toMatchObject({
      paid: '151000.01',
      owed: '389000.00',
      owedUpTo30: '19000.00',
    });
    expect(await totals('knownAt: "2020-01-01T00:00:00Z"')).toMatchObject({ contracts: 0 });
  });

  test('groups by CUIT whatever the spelling of the name, and by budget line', async () => {
    expect(await list('portfolioLines(by: CONTRACTOR)', 'name cuit contracts owed')).toEqual([
      ['=1+1', null, 1, '0.00'],
      ['Vial SA', '30-71234567-1', 2, '299000.00'],
    ]);
    expect(await list('portfolioLines(by: BUDGET_LINE)', 'name contracted certified')).toEqual([
      ['4.2.1', '2180000.00', '270000.00'],
      ['4.2.2', '1000000.00', '200000.00'],
    ]);
    expect(await totals('search: "30712345671"')).toMatchObject({ contracts: 2 });
  });

  test('alerts from the day after a term or a payment falls due', async () => {
    const alerts = (asOf: string) =>
      list(`portfolioAlerts(asOf: "${asOf}")`, 'kind contract certificate amount dueOn daysLate');
    expect(await alerts('2025-04-04')).toEqual([]);
    expect(await alerts('2025-04-05')).toEqual([['CERTIFICATE_UNPAID', 'b', '2025-02', '180000.00', '2025-04-04', 1]]);
    expect(await alerts('2025-06-05')).toEqual([
      ['CERTIFICATE_UNPAID', 'b', '2025-02', '180000.00', '2025-04-04', 62],
      ['CERTIFICATE_UNPAID', 'a', '2025-02', '5000.00', '2025-05-04', 32],
      ['TERM_EXPIRED', 'b', null, null, '2025-05-31', 5],
      ['CERTIFICATE_UNPAID', 'a', '2025-03', '95000.00', '2025-06-04', 1],
    ]);
  });

  test('says why an overdue certificate cannot be paid, until the guarantee is enlarged', async () => {
    const own = await newServer();
    const values = [
      { period: '2025-01', value: '100' },
      { period: '2025-03', value: '120' },
    ];
    await own.ledger.record('publishIndex', { on: '2025-04-15', series: 'x', values });
    // R1 adds 20% to 900,000, so the guarantee of 5% is 9,000 short. February has no adjustment, and need not wait.
    const entries = [
      ...million({ guaranteeRate: '0.05' }),
      { adjustGuarantee: { on: '2025-02-01', amount: '50000' } },
      certify('2025-02', '2025-03-05', '10'),
      certify('2025-03', '2025-04-05', '10'),
      { requestRedetermination: { on: '2025-04-18', request: 'R1', month: '2025-03' } },
      { approveRedetermination: { on: '2025-04-20', request: 'R1' } },
      { adjustGuarantee: { on: '2025-06-10', amount: '59000' } },
    ];
    await own.ledger.load({ contract: 'held', entries });
    const holds = async (ask: string) =>
      (await own.query(`{ list: portfolioAlerts(${ask}) { nodes { hold } } }`)).list.nodes.flatMap(Object.values);
    const held = [null, expect.stringMatching(/guarantee is .*9,000\.00 short/)];
    expect(await holds('asOf: "2025-06-09"')).toEqual(held);
    expect(await holds('asOf: "2025-06-09", first: 2')).toEqual(held);
    expect(await holds('asOf: "2025-06-10"')).toEqual([null, null]);
  });

  const post = (body: string) =>
    fetch(`${api.url}/list.xlsx`, { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body });

  test('writes a list as a workbook in which text stays text, and no amount loses a digit', async () => {
    const rows = [
      ['=HYPERLINK("x")', ['1234.56', 'money'], ['2025-03-05', 'date']],
      ['0012', ['123456789012345.67', 'money'], null],
    ];
    const reply = await post(JSON.stringify({ title: 'A <b> & "c" / [d]', headings: ['@a', 'b', 'c'], rows }));
    const book = read(await reply.arrayBuffer());
    const sheet = book.Sheets['A b c d']!;
    expect(utils.sheet_to_json(sheet, { header: 1, range: 1 })).toEqual([
      ['@a', 'b', 'c'],
      ['=HYPERLINK("x")', 1234.56, 45721],
      ['0012', '123456789012345.67'],
    ]);
    expect(Object.values(sheet).filter((cell) => cell.f)).toEqual([]);
  });

  test.each([
    'no JSON',
    '{"title": "t", "headings": ["a"], "rows": [[["1<f>", "money"]]]}',
    '{"title": "t", "headings": ["a"], "rows": [[1.5]]}',
    '{"title": "t", "headings": ["a"], "rows": [["a", "b"]]}',
    '{"title": "t", "headings": 1, "rows": []}',
  ])('refuses the list %s', async (body) => {
    expect(await (await post(body)).json()).toMatchObject({ error: { code: 'INVALID_INPUT' } });
  });
});

test('each contract of a released ledger has, at several dates, the figures of its own statement', async () => {
  const ledger = await newLedger({ data: RELEASES[0]!.unpacked('ledger.sqlite') });
  ledger.clock.set('2027-06-01T15:00:00.000Z');
  for (const asOf of ['2025-06-10', '2025-11-07', '2027-06-01']) {
    const { all } = await ledger.ask(new ListPortfolioLines({ by: 'CONTRACT', asOf }));
    const signed = (await ledger.ask(new ListContracts({ asOf }))).all.filter(({ status }) => status !== 'OFFERED');
    expect(all).toHaveLength(signed.length);
    for (const { contract, contracted, paid, owed, owedBack, withheld, advance } of all) {
      const { contractAmount, settlement } = await ledger.statement(contract!, { asOf });
      const balance = new Decimal(owed).minus(owedBack).plus(withheld).minus(advance).toFixed(2);
      expect([contract, asOf, contracted, paid, withheld, balance]).toEqual([
        contract,
        asOf,
        contractAmount,
        settlement.paid,
        settlement.retentionHeld,
        settlement.balance,
      ]);
    }
  }
});
