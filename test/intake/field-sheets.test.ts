// Small sheets that each copy a trait of a real file. All were once misread, most of them in silence.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readContractSheet, readHistory, respelled, type SheetOptions } from '@redet/intake';
import { ENTRY_KINDS } from '@redet/ledger';
import { importFile } from '../../apps/cli/src/history-files';
import { newLedger, refusal, TESTER } from '../support/ledger';

const pathOf = (name: string) => join(__dirname, '../fixtures/field', name);
const read = (name: string, options?: SheetOptions) => readContractSheet(readFileSync(pathOf(name)), name, options);
const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

test.each([
  ['01a-split-price.xlsx', '19000.00', ['1.1 400', '1.2 750'], []],
  ['01b-cost-then-price.csv', '28500.00', ['1.1 600', '1.2 1125'], ['LEFT_OUT']],
  ['01c-three-heading-rows.xlsx', '19000.00', ['1.1 400', '1.2 750'], ['LEFT_OUT']],
  ['03-ids-as-dates.xlsx', '5000.00', ['1.1 900', '1.2 50', '2.1 400'], []],
  ['14a-numbers-restart.csv', '2700.00', ['A.1 50', 'A.2 40', 'B.1 100'], ['IDS_GIVEN']],
  ['14b-section-priced.csv', '19000.00', ['1.1 400', '1.2 750'], []],
  // 12 × 18,400 + 412 × 786,290
  ['15b-thousands-of-pesos.csv', '324172280.00', ['1 18400', '2 786290'], ['UNIT_APPLIED']],
  ['16c-hidden-row.xlsx', '2005.00', ['1 100', '2 200', '3 5'], ['HIDDEN_ROWS']],
  ['17-link-over-whole-sheet.xlsx', '10.00', ['1 5'], []],
])('%s is a budget of %s', async (name, total, prices, warnings) => {
  const budget = await read(`sheets/${name}`);
  expect([budget.total, budget.items.map(({ id, unitPrice }) => `${id} ${unitPrice}`), codes(budget)]).toEqual([
    total,
    prices,
    warnings,
  ]);
});

test.each([
  ['01d-official-and-offered.csv', 'AMBIGUOUS_COLUMNS', /E "Precio unitario oficial", F "Precio unitario ofertado"/],
  ['15a-peso-thousands.csv', 'AMBIGUOUS_NUMBER', /18400 or 18\.4/],
  ['15c-dollars.csv', 'OTHER_CURRENCY', /USD/],
  ['16a-stray-quote.csv', 'UNREADABLE_FILE', /quotation mark/],
])('%s is refused', async (name, code, message) => {
  expect(await refusal(read(`sheets/${name}`))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('and read once the question is answered', async () => {
  const offered = await read('sheets/01d-official-and-offered.csv', { columns: [{ role: 'price', column: 'F' }] });
  // 12 × 121 + 4 × 242
  expect(offered.total).toBe('2420.00');
  const { items } = await read('sheets/15a-peso-thousands.csv', { decimal: 'COMMA' });
  expect(items[0]).toMatchObject({ quantity: '12.5', unitPrice: '18400' });
});

test.each([
  ['02a-percent-certificate.csv', ['30', '40']],
  ['02b-percent-two-rows.xlsx', ['30', '40']],
  ['14c-column-numbers.csv', ['30']],
])('%s certifies %j', async (name, expected) => {
  const { certificates } = await read(`sheets/${name}`);
  expect(certificates.map(({ quantities }) => quantities.map(({ quantity }) => quantity))).toEqual([expected]);
});

test('a linked certificate in percentages is worth 42,000', async () => {
  const ledger = await newLedger();
  await importFile(ledger, pathOf('sheets/02b-history.yaml'), TESTER);
  expect((await ledger.statement('zanja')).certificates).toMatchObject([{ baseAmount: '42000.00' }]);
});

test('a spreadsheet’s own row of totals is no item', async () => {
  expect(await read('sheets/16b-total-row.xlsx')).toMatchObject({
    items: [{ id: '1' }, { id: '2' }],
    total: '39528222.29',
  });
});

test('a unit price of 50.000 in a history shows both readings', () => {
  const history = readHistory(readFileSync(pathOf('sheets/15d-unit-price-50.000.yaml')), 'h.yaml');
  expect(respelled(history, ENTRY_KINDS).warnings).toMatchObject([
    { code: 'DECIMAL_MARK_ASSUMED', message: { en: expect.stringMatching(/read as 50\. If it is 50000/) } },
  ]);
});

describe('one office’s papers', () => {
  test('the budget has four sections, and VAT in its prices unless told otherwise', async () => {
    const [withVat, without] = [
      await read('office/budget.xlsx'),
      await read('office/budget.xlsx', { withoutMarkups: true }),
    ];
    expect(new Set(withVat.items.map(({ section }) => section))).toEqual(
      new Set(['TRABAJOS PRELIMINARES', 'MOVIMIENTO DE SUELOS', 'HORMIGÓN', 'VARIOS']),
    );
    expect(withVat).toMatchObject({ total: '444849708.88', foot: { before: '367644387.50', after: '444849708.88' } });
    // 410.50 × 1.21
    expect(withVat.items[2]).toMatchObject({ id: '1.2', unitPrice: '496.705' });
    expect([without.total, codes(without)]).toEqual(['367644387.50', ['MARKUPS_LEFT_OUT']]);
  });

  test.each(['certificate-1-percent.xlsx', 'certificate-1-percent-flat.xlsx'])(
    '%s is 10%% of each item',
    async (name) => {
      const [certificate] = (await read(`office/${name}`)).certificates;
      expect(certificate!.lines.map(({ quantity }) => quantity)).toEqual([
        '0.1',
        '0.2',
        '600',
        '180',
        '600',
        '540',
        '125',
        '0.1',
      ]);
    },
  );

  test('the third certificate is 30% to date', async () => {
    expect((await read('office/certificate-3-cumulative.xlsx')).certificates).toMatchObject([
      { cumulative: true, lines: Array(8).fill({ share: '0.3' }), quantities: [] },
    ]);
  });

  test('the plan is 10% a month from the start of the works', async () => {
    const { plan, numberedPlan } = await read('office/plan.xlsx', { firstMonth: '2025-03' });
    expect(numberedPlan.map(({ cumulative }) => cumulative).join()).toBe('0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1');
    expect([plan[0]!.month, plan[9]!.month]).toEqual(['2025-03', '2025-12']);
  });
});
