import { type BookType, read, utils } from '@e965/xlsx';
import { readAnyHistory, templateWorkbook } from '@redet/intake';
import { ENTRY_KINDS, ImportHistory } from '@redet/ledger';
import { readCase } from '../support/cases';
import { newLedger, refusal, TESTER, type TestLedger } from '../support/ledger';
import { workbook } from './files';

type Sheets = Record<string, unknown[][]>;

async function template(language: 'es' | 'en', example: boolean): Promise<Sheets> {
  const { Sheets } = read(await templateWorkbook(language, example));
  return Object.fromEntries(
    Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet, { header: 1, blankrows: false })]),
  );
}

const load = async (ledger: TestLedger, sheets: Sheets, type?: BookType) =>
  ledger.send(new ImportHistory(await readAnyHistory(workbook(sheets, type), 'contract.xlsx', ENTRY_KINDS), TESTER));

async function withIndices() {
  const ledger = await newLedger();
  await ledger.load(readCase('indices.json'));
  return ledger;
}

test('the example is one history in both languages and all formats, and only added rows are new', async () => {
  const ledger = await withIndices();
  const [spanish, english] = [await template('es', true), await template('en', true)];
  expect(await load(ledger, spanish)).toMatchObject({ recorded: 7, warnings: [], contracts: ['ejemplo-plantilla'] });
  for (const type of ['xlsx', 'biff8', 'ods'] as const)
    expect(await load(ledger, english, type)).toMatchObject({ recorded: 0, skipped: 7 });
  const date = (v: number) => ({ t: 'n', v, z: 'dd/mm/yyyy' });
  spanish.Cantidades!.push(['may-25', '30/06/2025', 2, '10,5']);
  // 45839 is 1 July 2025, and 45717 is 1 March, which is what a spreadsheet makes of 2025-03.
  spanish.Asientos!.push([date(45839), 'PAGO', null, null, 'certificado', date(45717), '$ 1.000,50']);
  expect(await load(ledger, spanish)).toMatchObject({ recorded: 2, skipped: 7 });
  const payment = { on: '2025-07-01', kind: 'CERTIFICATE', certificate: '2025-03', amount: '1000.5' };
  expect(await ledger.load({ contract: 'ejemplo-plantilla', entries: [{ recordPayment: payment }] })).toMatchObject({
    skipped: 1,
  });
});

test('no row or cell of the entries is left out in silence', async () => {
  const ledger = await withIndices();
  const sheets = await template('es', true);
  const [headings] = sheets.Asientos as [unknown[]];
  const payment = ['01/07/2025', 'PAGO', null, null, 'certificado', '2025-03', 5];
  sheets.Asientos = [payment, ...sheets.Asientos!, [null, null, null, null, null, null, 1000]];
  sheets.Asientos.push(Object.assign([...payment], { [headings.length + 1]: 'OP 77' }));
  expect(await refusal(load(ledger, { ...sheets, 'Asientos (2)': [headings, payment] }))).toMatchObject({
    entry: 'sheet Asientos (2)',
    message: expect.stringMatching(/lists entries/),
  });
  const { warnings } = await load(ledger, sheets);
  expect(warnings.map(({ code, entry, message }) => `${code} ${entry} ${message.en}`)).toEqual(
    [/01\/07\/2025/, /1000/, /OP 77/].map((about) => expect.stringMatching(about)),
  );
});

/** Fills in the blank template from a JSON history, as a person would. */
async function filledFrom({ contract, entries }: any): Promise<Sheets> {
  const sheets = await template('en', false);
  const [{ openOffer }, { signContract }, ...rest] = entries;
  const { items, formula = [], markups = [], ...offer } = openOffer;
  const { plan = [], ...signature } = signContract;
  const cell = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : value);
  const number = (value: string) => Number(value);
  sheets.Contract = [
    ['Field', 'Value'],
    ['Contract id', contract],
    ...Object.entries(offer).map(([name, value]) => [name, cell(value)]),
    ...Object.entries(signature).map(([name, value]) => [`signature.${name}`, value]),
  ];
  const outline = (terms: any[], above: string): unknown[][] =>
    terms.flatMap((term, at) => [
      [`${above}${at + 1}`, term.name, number(term.weight), term.series, term.blend ? 'blend' : term.fixed && 'fixed'],
      ...outline(term.terms ?? term.blend ?? [], `${above}${at + 1}.`),
    ]);
  sheets.Formula!.push(...outline(formula, ''));
  sheets['Mark-ups']!.push(...markups.map(({ name, rate }: any) => [name, number(rate)]));
  sheets.Plan!.push(...plan.map(({ month, cumulative }: any) => [month, number(cumulative)]));
  for (const { id, description, unit, quantity, unitPrice, analysis = [] } of items) {
    sheets.Budget!.push([id, description, unit, number(quantity), number(unitPrice)]);
    sheets.Analyses!.push(...analysis.map(({ series, cost }: any) => [id, null, series, number(cost)]));
  }
  const others = rest.map((entry: any) => Object.entries<any>(entry)[0]);
  const fields = [...new Set<string>(others.flatMap(([, input]: any) => Object.keys(input)))].filter(
    (name) => name !== 'quantities',
  );
  sheets.Entries = [
    ['Entry', ...fields],
    ...others.map(([name, input]: any) => [name, ...fields.map((field) => input[field] && cell(input[field]))]),
  ];
  for (const [, { month, quantities = [] }] of others)
    sheets.Quantities!.push(...quantities.map(({ item, quantity }: any) => [month, null, item, number(quantity)]));
  return sheets;
}

test.each(['national', 'sofse-works', 'municipal-full'])(
  'a filled template is the same history as %s in JSON',
  async (name) => {
    const ledger = await withIndices();
    const history = readCase(`${name}.history.json`);
    expect(await load(ledger, await filledFrom(history))).toMatchObject({ recorded: history.entries.length });
    expect(await ledger.load(history)).toMatchObject({ recorded: 0, skipped: history.entries.length });
  },
);

test.each<[string, (sheets: Sheets) => unknown, object]>([
  [
    'an unknown item',
    (sheets) => sheets.Cantidades!.push(['2025-04', null, '9', 1]),
    { code: 'UNKNOWN_ITEM', entry: 'sheet Cantidades, cell D5' },
  ],
  [
    'a month with no date',
    (sheets) => sheets.Cantidades!.push(['2025-05', null, '2', 1]),
    { code: 'INVALID_INPUT', entry: 'sheet Cantidades, row 5' },
  ],
  [
    'an advance of 10',
    (sheets) => (sheets.Contrato![9]![1] = 10),
    { code: 'INVALID_INPUT', entry: 'sheet Contrato, cell B10' },
  ],
  [
    'no title',
    (sheets) => (sheets.Contrato![2]![1] = null),
    { code: 'INVALID_INPUT', entry: 'sheet Contrato, cell B3' },
  ],
  [
    'weights that do not total 1',
    (sheets) => (sheets.Fórmula![1]![2] = 0.5),
    { code: 'WEIGHTS_NOT_ONE', entry: 'sheet Fórmula' },
  ],
  [
    'an unknown entry',
    (sheets) => sheets.Asientos!.push(['2025-07-01', 'Fiesta']),
    { code: 'INVALID_INPUT', entry: 'sheet Asientos, row 5' },
  ],
  [
    'a lone 1.234',
    (sheets) => sheets.Asientos!.push(['2025-07-01', 'Multa', null, null, null, null, '1.234']),
    { code: 'AMBIGUOUS_NUMBER', entry: 'sheet Asientos, cell G5' },
  ],
  [
    'a budget whose headings are lost',
    (sheets) => sheets.Presupuesto!.shift(),
    { code: 'UNKNOWN_LAYOUT', entry: 'sheet Presupuesto' },
  ],
  [
    'quantities whose headings are lost',
    (sheets) => sheets.Cantidades!.shift(),
    { code: 'UNKNOWN_LAYOUT', entry: 'sheet Cantidades' },
  ],
])('%s is refused at its place, and nothing is recorded', async (_name, spoil, expected) => {
  const [ledger, sheets] = [await withIndices(), await template('es', true)];
  spoil(sheets);
  expect(await refusal(load(ledger, sheets))).toMatchObject(expected);
  expect((await refusal(ledger.statement('ejemplo-plantilla'))).code).toBe('UNKNOWN_CONTRACT');
});

test('a stated total that differs is reported with the import', async () => {
  const sheets = await template('es', true);
  sheets.Presupuesto![3]![5] = 39_528_222;
  expect((await load(await withIndices(), sheets)).warnings).toMatchObject([
    { code: 'TOTAL_DIFFERS', entry: 'sheet Presupuesto, cell F4' },
  ]);
});

test('the blank template says that it is empty', async () => {
  expect((await refusal(load(await newLedger(), await template('es', false)))).message).toContain('empty');
});

describe('as offices state things', () => {
  test('sections, shares, amounts, figures to date, numbers and a correction', async () => {
    const [ledger, sheets] = [await withIndices(), await template('es', true)];
    sheets.Asientos!.splice(1);
    sheets.Presupuesto![1]![7] = 'Suelos';
    sheets.Presupuesto![2]![7] = 'Estructura';
    sheets.Cantidades!.splice(
      1,
      3,
      ['2025-03', '2025-04-05', '1', null, '10%', null, null, '1'],
      [null, null, '2', null, null, 1000.5],
      ['2025-03', '2025-04-15', '1', 50, null, null, 'sí', '2'],
      ['2025-04', '2025-05-05', null, null, null, 7000, null, '3'],
    );
    await load(ledger, sheets);
    const amounts = async () =>
      (await ledger.statement('ejemplo-plantilla')).certificates.map(
        ({ number, baseAmount }) => `${number} ${baseAmount}`,
      );
    // 10% of 7,683,470 + 1,000.50; then (50 − 20) × 38,417.35.
    expect(await amounts()).toEqual(['1 769347.50', '2 1152520.50', '3 7000.00']);
    expect((await ledger.statement('ejemplo-plantilla')).sections).toMatchObject([
      { title: 'Suelos' },
      { title: 'Estructura' },
    ]);

    sheets.Cantidades![4]![5] = 9000;
    const correction = {
      Asiento: 'Certificado',
      Mes: '2025-04',
      Número: 3,
      'Corrige el asiento': 5,
      'Motivo de la corrección': 'Mal tipeado',
    };
    sheets.Asientos!.push(
      sheets.Asientos![0]!.map((heading) => correction[heading as keyof typeof correction] ?? null),
    );
    expect(await load(ledger, sheets)).toMatchObject({ recorded: 1, skipped: 4 });
    expect((await amounts()).at(-1)).toBe('3 9000.00');
  });

  test('a lump sum, with a plan from month 1', async () => {
    const [ledger, sheets] = [await withIndices(), await template('es', true)];
    for (const name of ['Presupuesto', 'Análisis', 'Cantidades', 'Asientos', 'Plan']) sheets[name]!.splice(1);
    sheets.Contrato!.find(([name]) => name === 'Monto de ajuste alzado')![1] = 2_000_000;
    sheets.Plan!.push(['Mes 1', '40%'], ['Mes 8', '100%']);
    sheets.Cantidades!.push(['2025-03', '2025-04-05', null, null, '25%']);
    await load(ledger, sheets);
    const { certificates, progress } = await ledger.statement('ejemplo-plantilla');
    expect([certificates[0]!.baseAmount, progress[0]!.month]).toEqual(['500000.00', '2025-03']);
  });
});
