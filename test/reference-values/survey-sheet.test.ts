import { utils, write } from '@e965/xlsx';
import { CalculateReferenceValue, ImportSurveys, ListPriceSurveys, readSurveyFile } from '@redet/ledger';
import { readFileSync } from 'node:fs';
import { newLedger, refusal, TESTER } from '../support/ledger';
import { changed, cited, samplePath } from './support';

const read = (lines: string[], options = {}) =>
  readSurveyFile(Buffer.from(lines.join('\n')), 'in/Resma A4.csv', options);

test('a recorded spreadsheet gives its value', async () => {
  const ledger = await newLedger();
  const result = await ledger.send(new ImportSurveys(readFileSync(samplePath('survey.csv')), 'survey.csv', TESTER));
  expect(result).toMatchObject({ recorded: 2, surveys: ['resma-a4', 'bomba'], warnings: [] });
  expect((await ledger.ask(new ListPriceSurveys({ id: 'resma-a4' }))).all).toMatchObject([{ on: '2025-03-13' }]);
  // Of 1350.50, 11,000 for ten, 1200 and one excluded, the middle one is 1200.
  const inputs = changed('goods', { price: { survey: 'resma-a4' } });
  expect((await ledger.ask(new CalculateReferenceValue({ inputs }))).calculation.value).toBe('1593.28');
});

test('reads a sheet as an Argentine office types it, and says what it left out', async () => {
  const { surveys, warnings } = await read([
    'Relevamiento de precios',
    '',
    'Proveedor;Fecha;Precio con IVA ($);IVA incluido;Teléfono;Descartado',
    'Papelera Sur;13/03/2025;$ 1.452,00;21%;4000-0000;no',
    'Mayorista;14/03/2025;1.331;21%;;Sin stock',
    'Promedio;;1.391,50',
  ]);
  expect(surveys).toMatchObject([
    {
      id: 'resma-a4',
      quotes: [
        { source: 'Papelera Sur', origin: 'LOCAL', date: '2025-03-13', price: '1452', includedVatRate: '0.21' },
        { price: '1331', excluded: 'Sin stock' },
      ],
    },
  ]);
  expect(surveys[0]?.quotes[0]?.excluded).toBeUndefined();
  expect(warnings).toMatchObject([
    { code: 'ORIGIN_ASSUMED' },
    { code: 'LEFT_OUT', message: { en: expect.stringMatching(/^Not read: /) } },
    { code: 'LEFT_OUT', message: { en: expect.stringMatching(/ is not a quote/) } },
  ]);
});

test('takes a currency from the heading of the prices', async () => {
  const { surveys } = await read(['source,origin,date,Price (U$S)', 'A,local,2025-03-03,790']);
  expect(surveys[0]?.quotes).toMatchObject([{ currency: 'USD' }]);
});

test('a workbook has a survey on each sheet', async () => {
  const book = utils.book_new();
  const date = { t: 'n', v: 45719, z: 'dd/mm/yyyy' };
  for (const name of ['Pan francés', 'Arroz']) {
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet([
        ['Fuente', 'Origen', 'Fecha', 'Precio'],
        ['A', 'Local', date, 0.1 + 0.2],
      ]),
      name,
    );
  }
  const { surveys } = await readSurveyFile(write(book, { type: 'buffer', bookType: 'xlsx' }), 'x.xlsx', {});
  expect(surveys).toMatchObject([
    { id: 'pan-frances', quotes: [{ date: '2025-03-03', price: '0.3' }] },
    { id: 'arroz' },
  ]);
});

const HEADER = 'fuente;origen;fecha;precio';
test.each([
  [[HEADER, 'A;local;2025-03-03;1.234'], { code: 'AMBIGUOUS_NUMBER', entry: expect.stringContaining('D2') }],
  [[HEADER, 'A;local;2025-03-03;-5'], { field: 'price', article: cited(11), entry: expect.stringContaining('D2') }],
  [[HEADER, 'A;local;2025-03-03;'], { entry: expect.stringContaining('D2') }],
  [[HEADER, 'A;local;;100'], { entry: expect.stringContaining('C2') }],
  [[HEADER, 'Total Insumos SA;local;;100'], { entry: expect.stringContaining('C2') }],
  [[HEADER, 'A;chino;2025-03-03;100'], { field: 'origin', entry: expect.stringContaining('B2') }],
  [[HEADER, 'A;importación;2025-03-03;100'], { field: 'currency' }],
  [['fuente;fecha;precio (con IVA)', 'A;2025-03-03;100'], { message: expect.stringContaining('charged twice') }],
  [['fuente;fecha;precio con IVA;IVA incluido', 'A;2025-03-03;100;'], { entry: expect.stringContaining('D2') }],
  [
    ['fuente;fecha;precio neto;precio final', 'A;2025-03-03;100;121'],
    { message: expect.stringContaining('Two columns') },
  ],
  [['fuente;fecha;precio', 'A;2025-03-03;US$ 100'], { entry: expect.stringContaining('C2') }],
  [[HEADER], { message: expect.stringContaining('no quotes') }],
])('refuses %j', async (lines, expected) => expect(await refusal(read(lines))).toMatchObject(expected));
