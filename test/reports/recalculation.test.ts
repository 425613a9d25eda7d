import type { WorkBook } from '@e965/xlsx';
import { utils } from '@e965/xlsx';
import { GetReport, type ReportAsk } from '@redet/ledger';
import { CASES, readCase } from '../support/cases';
import { newLedger, type TestLedger } from '../support/ledger';
import {
  BUSY,
  type History,
  LA_PAMPA,
  LA_PAMPA_INDICES,
  small,
  SMALL_INDICES,
  SOFSE_GOODS,
  UNUSUAL,
  variantOf,
} from './histories';
import {
  describeWith,
  formulasOf,
  indexCells,
  open,
  recalculated,
  rowsOf,
  summaryAmount,
  withoutCachedValues,
} from './workbooks';

const AMOUNT = 'Monto del contrato';
const BALANCE = 'Saldo: devengado menos pagado';

// 110,000.50 is certified after 9,876,543,210.12, and cuts make slices of differences of such totals.
// R1 gives 1.16, so the multiplier is 1 + 0.95 × 0.16 = 1.152, and item 2 gets r4(550 / 500) = 1.1 in the end.
// 0.05 × 1.1 = 0.055 is a half; 1.005 × 1 and 2.675 × 1 are halves that binary floating point holds a hair low;
// 1,234,567,890.124999 is no half, but has more digits than a spreadsheet's ROUND looks at.
const HALVES = small('halves', {
  advanceRate: '0.1',
  items: [
    ...[
      ['1', '100', '98765432.1012'],
      ['3', '1', '1.005'],
      ['4', '1', '2.675'],
      ['5', '1', '1234567890.124999'],
    ].map(([id, quantity, unitPrice]) => ({ id, quantity, unitPrice, analysis: [{ series: 'small:a', cost: '1' }] })),
    { id: '2', quantity: '10', unitPrice: '0.005', analysis: [{ series: 'small:b', cost: '1' }] },
  ],
});

// With no formula, a weight adds up a product for each item: far more than one formula can hold.
const WIDE = small('wide', {
  regime: 'municipal-works',
  settings: { recognition: 'FULL', baseMonth: 'OFFER_MONTH', monthsBetween: 1 },
  formula: undefined,
  items: Array.from({ length: 400 }, (_, index) => ({
    id: String(index + 1),
    quantity: String(100 + index),
    unitPrice: '1000.37',
    analysis: [
      { series: 'small:a', cost: `${600 + index}.5` },
      { series: 'small:b', cost: '90' },
    ],
  })),
});

const HISTORIES: History[] = [
  ...CASES.map((name) => variantOf(name, name)),
  SOFSE_GOODS,
  BUSY,
  ...LA_PAMPA,
  small('small'),
  HALVES,
  WIDE,
  ...UNUSUAL.filter(({ contract }) => ['taken-over', 'modified', 'as-stated'].includes(contract!)),
];
const OTHER_KINDS: Omit<ReportAsk, 'format'>[] = [
  { contract: 'sofse-works', request: 'R2', asOf: '2026-02-19' },
  { contract: 'municipal-full', request: 'R1', lang: 'en' },
  { contract: 'busy', request: 'RD' },
  { contract: 'busy', certificate: '2026-03' },
  { contract: 'busy', kind: 'differences', request: 'R2' },
  { contract: 'busy', kind: 'act', request: 'R2' },
  { contract: 'as-stated', certificate: '2' },
  { contract: 'as-stated', certificate: '2025-05' },
  { contract: 'la-pampa-fuel', kind: 'certificate' },
];

/** A wage index that these cases' last approvals use, raised in every publication of that month. */
const RAISED = { series: 'icc:mano-de-obra', period: '2026-01', value: '10650' };
const RAISED_IN = ['sofse-works', 'municipal-full', 'busy'];

describeWith('soffice')('a workbook, recalculated by LibreOffice with its cached values discarded', () => {
  let ledger: TestLedger;
  let fresh: Map<string, WorkBook>;
  const written = new Map<string, Uint8Array>();
  const opened = new Map<string, WorkBook>();
  const keyOf = (ask: Omit<ReportAsk, 'format'>) => Object.values(ask).join(' ');

  beforeAll(async () => {
    ledger = await newLedger();
    for (const history of [readCase('indices.json'), SMALL_INDICES, LA_PAMPA_INDICES, ...HISTORIES])
      await ledger.load(history);
    for (const ask of [...HISTORIES.map(({ contract }) => ({ contract: contract! })), ...OTHER_KINDS]) {
      const { bytes } = await ledger.ask(new GetReport({ ...ask, format: 'xlsx' }));
      written.set(keyOf(ask), bytes);
      opened.set(keyOf(ask), open(bytes));
    }
    const stripped = new Map([...written].map(([key, bytes]) => [key, withoutCachedValues(bytes)]));
    const typeOver = (contract: string, { series, period, value }: typeof RAISED) => {
      const cells = indexCells(opened.get(contract)!, series, period).map((cell) => ({ ...cell, value }));
      stripped.set(`${contract} changed`, withoutCachedValues(written.get(contract)!, cells));
    };
    typeOver('small', { series: 'small:a', period: '2025-03', value: '260' });
    typeOver('la-pampa-fuel', { series: 'la-pampa:ipop', period: '2018-11-07', value: '130' });
    typeOver('la-pampa-public-transport', { series: 'cct:460-73', period: '2018-11', value: '32160' });
    for (const contract of RAISED_IN) typeOver(contract, RAISED);
    const weight = utils.encode_col(rowsOf(opened.get('small')!, 'Fórmula')[2]!.indexOf('Ponderación'));
    const halves = [4, 5].map((row) => ({ sheet: 'Fórmula', cell: `${weight}${row}`, value: '0.5' }));
    stripped.set('small reweighted', withoutCachedValues(written.get('small')!, halves));
    fresh = await recalculated(stripped);
  }, 600_000);

  it.each([...HISTORIES.map(({ contract }) => contract!), ...OTHER_KINDS.map(keyOf)])(
    'gives the ledger’s figure in every formula: %s',
    (key) => {
      const formulas = formulasOf(opened.get(key)!);
      const { Sheets } = fresh.get(key)!;
      // A five-hundredth of a centavo: a sum of thousands of millions is that unsteady in floating point.
      const allowed = 2e-5;
      const wrong = formulas
        .map((one) => ({ ...one, got: Sheets[one.sheet]![one.cell].v }))
        .filter(({ value, got }) => typeof got !== 'number' || !(Math.abs(got - value) < allowed));
      expect(formulas.length).toBeGreaterThan(30);
      expect(formulas.filter(({ formula }) => formula.length > 8_192)).toEqual([]);
      expect(wrong.slice(0, 5)).toEqual([]);
    },
  );

  it.each(HISTORIES.map(({ contract }) => contract!))('has the statement’s totals: %s', async (contract) => {
    const { contractAmount, settlement } = await ledger.statement(contract);
    const workbook = fresh.get(contract)!;
    expect([summaryAmount(workbook, AMOUNT), summaryAmount(workbook, BALANCE)]).toEqual([
      contractAmount,
      settlement.balance,
    ]);
  });

  it('says which month and item a row of the working is for', () => {
    const rows = ['Cálculo', 'Datos'].flatMap((sheet) => rowsOf(opened.get('small')!, sheet));
    const march = Date.parse('2025-03-01') / 86_400_000 + 25_569;
    expect(rows.find(([label]) => label === 'Variación ponderada de los costos')!.slice(1, 3)).toEqual([1.16, march]);
    const quantities = [...opened.values()]
      .flatMap((workbook) => rowsOf(workbook, 'Datos'))
      .filter(([label]) => /^Cantidad del ítem/.test(label));
    expect(quantities.filter(([label, , , item]) => label !== `Cantidad del ítem ${item}`)).toEqual([]);
    expect(quantities.some(([, , month]) => typeof month === 'number')).toBe(true);
  });

  it('starts from a file that holds no result', () => {
    const sheets = Object.values(open(withoutCachedValues(written.get('small')!)).Sheets);
    const cells = sheets.flatMap((sheet) => Object.values<any>(sheet));
    expect(cells.filter(({ f, v }) => f && v)).toEqual([]);
  });

  it('follows a changed index, or changed weights, to the balance', () => {
    // As recorded: 0.6 × 240/200 + 0.4 × 550/500 = 1.16, so April's 120,000 takes 0.1 + 0.9 × 1.152 and is 136,416.
    // Definitive: 70,000 × (0.1 + 0.9 × 1.2) + 50,000 × (0.1 + 0.9 × 1.1) = 137,100. February is 30,000; 40,500 is paid.
    const labels = ['Certificados a precios actualizados', 'Saldo de la redeterminación definitiva', AMOUNT, BALANCE];
    const amounts = (key: string) => labels.map((label) => summaryAmount(fresh.get(key)!, label));
    expect(amounts('small')).toEqual(['166416.00', '684.00', '167100.00', '126600.00']);
    // With 260: 1.22, and 120,000 × (0.1 + 0.9 × 1.209) = 142,572. Definitive: 70,000 × 1.27 + 54,500 = 143,400.
    expect(amounts('small changed')).toEqual(['172572.00', '828.00', '173400.00', '132900.00']);
    // With weights of a half: 1.15, and 120,000 × (0.1 + 0.9 × 1.1425) = 135,390. The definitive one uses no weights.
    expect(amounts('small reweighted')).toEqual(['165390.00', '1710.00', '167100.00', '126600.00']);
  });

  it('follows a changed index in La Pampa, derived or not', () => {
    // October is 40,900 at factor 1. November is 102,250 × r4(120.84 / 106.38) = 116,145.775, a half.
    expect(summaryAmount(fresh.get('la-pampa-fuel')!, BALANCE)).toBe('157045.78');
    // r4(130 / 106.38) = 1.2220, which gives 124,949.50.
    expect(summaryAmount(fresh.get('la-pampa-fuel changed')!, BALANCE)).toBe('165849.50');
    // October's ITP is 46.18 + 31.91 + 15.47 + 5.07 + 5.15 = 103.78. With wages 20% up, November's is
    // 54.00 + 36.25 + 16.14 + 5.21 + 5.16 = 116.76. The factor is 1.1251, and 102,250 × 1.1251 = 115,041.475.
    expect(summaryAmount(fresh.get('la-pampa-public-transport changed')!, BALANCE)).toBe('155941.48');
  });

  it('ends where a ledger that had been given the changed index would', async () => {
    const indices = readCase('indices.json');
    for (const { publishIndex } of indices.entries.filter(
      (entry: any) => entry.publishIndex.series === RAISED.series,
    )) {
      for (const value of publishIndex.values) if (value.period === RAISED.period) value.value = RAISED.value;
    }
    const other = await newLedger();
    await other.load(indices);
    for (const contract of RAISED_IN) {
      await other.load(HISTORIES.find((history) => history.contract === contract)!);
      const { contractAmount, settlement } = await other.statement(contract);
      const workbook = fresh.get(`${contract} changed`)!;
      expect([summaryAmount(workbook, AMOUNT), summaryAmount(workbook, BALANCE)]).toEqual([
        contractAmount,
        settlement.balance,
      ]);
      expect(settlement.balance).not.toBe((await ledger.statement(contract)).settlement.balance);
    }
  });
});
