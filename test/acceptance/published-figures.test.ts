import { Decimal } from '@redet/core';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newServer } from '../support/api';
import { casePath } from '../support/cases';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { dayAfter, OVERRIDE } from '../support/story';

const levels = (series: string, ...values: string[]) => ({
  publishIndex: {
    on: '2025-04-01',
    series,
    values: values.map((value, index) => ({ period: `2025-0${index + 1}`, value })),
  },
});

/** One unit at `unitPrice`, with January as its base month, and February and March redetermined as `months` says. */
const priced = (contract: string, unitPrice: string, formula: object[], factorDecimals: number, months: string[]) => [
  {
    openOffer: {
      contract,
      on: '2025-01-10',
      title: contract,
      regime: 'plain',
      formula,
      items: [{ id: '1', quantity: '1', unitPrice }],
      settings: { factorDecimals },
    },
  },
  { signContract: { contract, on: '2025-01-10', endsOn: '2025-12-31' } },
  ...months.flatMap((month) => [
    { requestRedetermination: { contract, on: '2025-04-02', request: month, month } },
    { approveRedetermination: { contract, on: '2025-04-02', request: month } },
  ]),
];

/** The sheet's factors are recorded as approved, since it gives no indices. One unit of its item is one peso. */
function settlementSheet() {
  const contract = 'sheet';
  const rows = readFileSync(casePath('settlement.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(',') as [string, ...string[]]);
  const items = [{ id: '1', quantity: '30000000', unitPrice: '1' }];
  const entries = [
    {
      openOffer: {
        contract,
        on: '2021-06-01',
        title: contract,
        regime: 'municipal-works',
        formula: [{ weight: '1', series: 'unknown' }],
        items,
        settings: { recognition: 'FULL' },
      },
    },
    { signContract: { contract, on: '2022-08-01', endsOn: '2023-12-31' } },
    ...rows.flatMap(([month, base, provisional, readjustment, recognised]) => {
      const at = { contract, on: dayAfter(month, 10) };
      return [
        { certifyProgress: { ...at, month, quantities: [{ item: '1', quantity: base }] } },
        {
          requestRedetermination: {
            ...at,
            request: month,
            month,
            factor: new Decimal(provisional!).plus(readjustment!).toFixed(),
            ...OVERRIDE,
          },
        },
        { approveRedetermination: { ...at, request: month } },
        { recogniseAdjustment: { ...at, certificate: month, amount: recognised } },
      ];
    }),
    {
      requestRedetermination: {
        contract,
        on: '2023-06-01',
        request: 'RD',
        kind: 'DEFINITIVE',
        factors: rows.map((row) => ({ request: row[0], factor: row[5] })),
        ...OVERRIDE,
      },
    },
    { approveRedetermination: { contract, on: '2023-06-01', request: 'RD' } },
  ];
  return { entries, balances: rows.map((row) => row[6]) };
}

const sheet = settlementSheet();
const entries = [
  { defineRegime: { on: '2025-01-01', regime: 'plain', title: 'No threshold and no deadline' } },
  // forumterritorial.org, topic 40302.
  levels('bt', '121.2', '130.5'),
  ...priced(
    'french',
    '1',
    [
      { weight: '0.15', fixed: true },
      { weight: '0.85', series: 'bt' },
    ],
    6,
    ['2025-02'],
  ),
  // NEC option X1: reachback.builtintelligence.com, thread 17373.
  ...[levels('a', '10', '12'), levels('b', '15', '20'), levels('c', '5', '7')],
  ...priced(
    'nec',
    '10000',
    [
      { weight: '0.65', fixed: true },
      { weight: '0.1', series: 'a' },
      { weight: '0.2', series: 'b' },
      { weight: '0.05', series: 'c' },
    ],
    10,
    ['2025-02'],
  ),
  // Dynamics 365 documentation, CPI schedules.
  levels('cpi', '105.65', '110.5', '114.25'),
  ...priced('lease', '1000', [{ weight: '1', series: 'cpi' }], 10, ['2025-02', '2025-03']),
  // actuprix.info, article 5679.
  ...[levels('old', '125.5'), levels('new', '111.3')],
  ...priced('link', '1', [{ weight: '1', series: 'old' }], 4, []),
  { replaceSeries: { contract: 'link', on: '2025-04-02', series: 'old', replacement: 'new', from: '2025-02' } },
  ...sheet.entries,
];

async function throughGraphql() {
  const server = await newServer();
  expect(await server.send({ entries })).toBeUndefined();
  const fields = `factor contractAmount redeterminations { increase } replacements { linkFactor }
    certificates { baseAmount definitiveAmount recognisedAdjustment } settlement { balanceOnRecognised }`;
  return async (contract: string) =>
    (await server.query(`{ statement(contract: "${contract}") { ${fields} } }`)).statement;
}

async function throughTheCli() {
  const data = scratchFolder();
  writeFileSync(join(data, 'published.json'), JSON.stringify({ entries }));
  expect(await redet(['import', join(data, 'published.json'), '--data', data])).toMatchObject({ status: 0 });
  return async (contract: string) => (await redet(['show', contract, '--data', data, '--json'])).json();
}

describe.each([throughGraphql, throughTheCli])('%p', (load) => {
  let show: (contract: string) => Promise<any>;
  beforeAll(async () => void (show = await load()));

  test('the published figures come out', async () => {
    expect((await show('french')).factor).toBe('1.065223');
    const { factor } = await show('nec');
    expect(new Decimal(factor).minus(1).times(10000).div(factor).toFixed(2)).toBe('963.86');
    const lease = await show('lease');
    expect([lease.redeterminations[0].increase, lease.contractAmount]).toEqual(['45.91', '1081.40']);
    expect(new Decimal((await show('link')).replacements[0].linkFactor).toFixed(4)).toBe('1.1276');
  });

  test('the province’s working sheet reconciles to 2,635,823.38', async () => {
    const { certificates, settlement } = await show('sheet');
    expect(
      certificates.map((one: any) =>
        new Decimal(one.definitiveAmount).minus(one.baseAmount).minus(one.recognisedAdjustment).toFixed(2),
      ),
    ).toEqual(sheet.balances);
    expect(settlement.balanceOnRecognised).toBe('2635823.38');
  });
});
