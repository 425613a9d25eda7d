import { utils, write } from '@e965/xlsx';
import { readIndexFile } from '@redet/intake';
import { newLedger } from '../support/ledger';
import { importIndices, levelsIn, text, valuesOf, workbook } from './files';

const RATES = ['1,6', '2,1', '2,4', '2,7', '1,4', '1,2', '1,7', '1,4'];
const monthly = (heading: string, figures: string[], from = 1) =>
  text(`Mes;${heading}`, ...figures.map((figure, at) => `2025-${String(from + at).padStart(2, '0')};${figure}`));

describe('what is hidden', () => {
  const book = utils.book_new();
  const rows = [
    ['Año', 'Mes', 'Arena', 'Cal'],
    [2025, 'Ene', 100.5, 200.5],
    [null, 'Feb', 101.5, 201.5],
  ];
  const hides = { '!rows': [{}, { hidden: true }], '!cols': [{}, {}, {}, { hidden: true }] };
  utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), ...hides }, 'Actual');
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ['Mes', 'Yeso'],
      ['ene-25', 300.5],
    ]),
    'Borrador',
  );
  book.Workbook = { Sheets: [{ Hidden: 0 }, { Hidden: 1 }] };
  const bytes = write(book, { type: 'buffer' });

  test('is named and left out, and a hidden row still gives its year', async () => {
    expect(await levelsIn(bytes)).toEqual({ arena: { '2025-02': '101.5' } });
    const { warnings } = await readIndexFile(bytes, 'f');
    expect(warnings.map(({ code, message }) => `${code} ${/hidden: (.*?)\./.exec(message.en)?.[1]}`).sort()).toEqual([
      'HIDDEN_ROWS rows 2',
      'LEFT_OUT columns D',
      'LEFT_OUT this sheet',
    ]);
  });

  test('loads when it is asked for', async () => {
    expect(await levelsIn(bytes, { hidden: true })).toEqual({
      arena: { '2025-01': '100.5', '2025-02': '101.5' },
      cal: { '2025-01': '200.5', '2025-02': '201.5' },
      yeso: { '2025-01': '300.5' },
    });
    expect(await levelsIn(bytes, { sheet: 'Borrador' })).toEqual({ yeso: { '2025-01': '300.5' } });
  });
});

test('figures that move like changes are no levels, unless the user says so', async () => {
  await expect(levelsIn(monthly('Alimentos', RATES))).rejects.toMatchObject({ code: 'CHANGES_NOT_LEVELS' });
  const vouched = await levelsIn(monthly('Alimentos', RATES), { columns: [{ role: 'value', column: 'B' }] });
  expect(vouched.alimentos).toMatchObject({ '2025-01': '1.6' });
  const factors = ['1,00', '1,15', '1,30', '1,28', '1,45', '1,70', '1,71'];
  expect(Object.keys((await levelsIn(monthly('Factor', factors))).factor!)).toHaveLength(7);
});

test('a pivot table loads without its totals', async () => {
  const pivot = [
    ['Máx. de Dólar', 'Etiquetas de columna'],
    ['Etiquetas de fila', 2023, 2024, 'Total general'],
    ['ene', 384.5, 1230.5, 1230.5],
    ['feb', 379.5, 1180.5, 1180.5],
    ['Total general', 384.5, 1230.5, 1230.5],
  ];
  expect(Object.values(await levelsIn(workbook({ Hoja1: pivot })))).toEqual([
    { '2023-01': '384.5', '2023-02': '379.5', '2024-01': '1230.5', '2024-02': '1180.5' },
  ]);
});

test('a calendar gives one daily series', async () => {
  const calendar = ['UVI - Año 2025', 'Día;Enero;Febrero', '1;1001,5;1031,5', '2;1002,5;1032,5'];
  expect(await levelsIn(text(...calendar, '31;1030,5;'))).toEqual({
    'bcra:uvi': {
      '2025-01-01': '1001.5',
      '2025-01-02': '1002.5',
      '2025-01-31': '1030.5',
      '2025-02-01': '1031.5',
      '2025-02-02': '1032.5',
    },
  });
  await expect(levelsIn(text(...calendar, '31;1030,5;1060,5'))).rejects.toThrow('no such day');
});

test('a name that goes on in the next row keeps its code', async () => {
  const lines = [
    'IPIM, diciembre 2015=100',
    'Concepto;ene-25;feb-25',
    '26 Minerales;900,5;910,5',
    '2691 Cerámica de uso no',
    'estructural;800,5;810,5',
  ];
  expect(Object.keys(await levelsIn(text(...lines)))).toEqual(['ipim:26', 'ipim:2691']);
});

describe('an id that two sources can claim', () => {
  const jumpsOf = async (first: Buffer, second: Buffer, options = {}) => {
    const ledger = await newLedger();
    await importIndices(ledger, first, '2026-01-20', options);
    return (await importIndices(ledger, second, '2026-02-20', { ...options, dryRun: true })).jumps.length;
  };
  const coded = (name: string, month: string, source = 'Cámara del Norte') =>
    text(`Código;Descripción;${month}`, `1;${name};120,5`, '', `Fuente: ${source}`);

  test('is a question if its title or its source is another, even in other months', async () => {
    expect(await jumpsOf(coded('Materiales', 'ene-25'), coded('Materiales', 'feb-25'))).toBe(0);
    expect(await jumpsOf(coded('Materiales', 'ene-25'), coded('Alimentos', 'feb-25'))).toBe(1);
    expect(await jumpsOf(coded('Materiales', 'ene-25'), coded('Materiales', 'feb-25', 'Colegio del Sur'))).toBe(1);
  });

  test('is a question if every definitive value differs, whatever its prefix and its base of 100', async () => {
    const [one, other] = [
      ['100', '102', '104', '106'],
      ['100', '103', '105', '107'],
    ].map((all) => monthly('Cal', all));
    expect(await jumpsOf(one!, other!, { prefix: 'obra' })).toBe(1);
    expect(await jumpsOf(monthly('Cal', ['100', '102*', '104*', '106*']), other!, { prefix: 'obra' })).toBe(0);
  });

  test.each([true, false])('2695 is kept apart with no month in common (annex first: %s)', async (annexFirst) => {
    const annex = (months: string, figures: string) =>
      text('Cuadro 3. IPIB', '2025', months, `(5) 2695 2695 Artículos de hormigón ${figures}`);
    const wholesale = text('IPIB, diciembre 2015=100', 'Código;Descripción;ene-25;feb-25', '2695;Hormigón;900,5;910,5');
    const files = [annex('Mar Abr', '930,5 940,5'), wholesale];
    const ledger = await newLedger();
    for (const bytes of [...(annexFirst ? files : files.toReversed()), annex('May Jun', '950,5 960,5'), wholesale])
      await importIndices(ledger, bytes, '2025-08-20');
    const [ofAnnex, ofWorkbook] = [
      ['930.5', '940.5', '950.5', '960.5'],
      ['900.5', '910.5'],
    ];
    expect(Object.values(await valuesOf(ledger, 'ipib:2695:anexo'))).toEqual(ofAnnex);
    expect(Object.values(await valuesOf(ledger, 'ipib:2695:sipm'))).toEqual(ofWorkbook);
    expect(Object.values(await valuesOf(ledger, 'ipib:2695'))).toEqual(annexFirst ? ofAnnex : ofWorkbook);
  });

  test('another report’s “Cuadro 2” is not the annex’s', async () => {
    const report = text('Cuadro 2. Precios promedio de materiales', '2025', 'Ene Feb Mar', 'Cemento 100,5 101,5 102,5');
    expect(Object.keys(await levelsIn(report))).toEqual(['cemento']);
  });
});
