import { readContractSheet, readIndexFile, type SheetOptions } from '@redet/intake';
import { newLedger, refusal } from '../support/ledger';
import { EDITION_TEXT, EXPECTED, PERIODS } from './annex-edition';
import { importIndices, levelsIn, text, valuesOf, workbook } from './files';

// Invented files that say something of their figures outside the figures' own headings.

const read = (lines: string[], options?: SheetOptions) => readContractSheet(text(...lines), 'f', options);
const codeOf = async (lines: string[], options?: SheetOptions) => (await refusal(read(lines, options))).code;
const choosing = (role: string, column: string) => ({ columns: [{ role, column }] });

describe('a budget', () => {
  const HEAD = 'Ítem;Descripción;Cantidad;Precio unitario;Importe';
  const LINES = ['1;Zanjeo;10;400;4000', '2;Cañería;20;750;15000'];
  const BUDGET = [HEAD, ...LINES, ';Total;;;19000'];

  test.each([
    ['a note', [...BUDGET, 'Nota: los precios están expresados en dólares.']],
    ['its total', [HEAD, ...LINES, ';Total U$S;;;19000']],
    ['a column', ['Ítem;Cantidad;Moneda;Precio unitario', '1;10;ARS;400', '2;20;USD;750']],
  ])('in dollars by %s is refused', async (_, lines) => expect(await codeOf(lines)).toBe('OTHER_CURRENCY'));

  test('with one price formatted as dollars is refused', async () => {
    const dollars = { t: 'n', v: 750, z: '[$USD] #,##0.00' };
    const bytes = workbook({ Hoja: [HEAD.split(';').slice(0, 4), [1, 'Zanjeo', 10, 400], [2, 'Bomba', 20, dollars]] });
    expect((await refusal(readContractSheet(bytes, 'f'))).code).toBe('OTHER_CURRENCY');
  });

  test('in thousands by a note is multiplied out', async () => {
    expect((await read([...BUDGET, '(*) Importes expresados en miles de pesos'])).total).toBe('19000000.00');
  });

  test.each([
    [[';Anticipo financiero 10%;;;1900']],
    [[';Anticipo financiero 10%;;;1900', ';Saldo total;;;17100']],
    [[';Tipo de cambio;;;1000', ';Total U$S;;;19']],
    [[';Superficie total (m2);;;250', ';Precio por m2;;;76']],
    [['Nota: el fabricante cotiza las bombas en dólares.']],
    [['Son pesos diecinueve mil con 00/100 ($ 19.000,00)']],
  ])('keeps its total before %j', async (foot) => {
    expect((await read([...BUDGET, ...foot])).total).toBe('19000.00');
  });

  test('is checked against a total above it or in a sentence, though not against the official one', async () => {
    const above = ['Monto de la oferta:;;22990', '', ...BUDGET];
    expect(await codeOf(above)).toBe('TOTAL_UNSETTLED');
    expect((await read(above, { acceptTotals: true })).total).toBe('19000.00');
    expect(await codeOf([HEAD, ...LINES, 'Asciende a la suma de pesos veinte mil ($ 20.000,00)'])).toBe(
      'TOTAL_UNSETTLED',
    );
    expect((await read(['Presupuesto oficial, monto total: $ 25.000,00', '', ...BUDGET])).total).toBe('19000.00');
  });

  test('of costs takes a coefficient above it that a total proves, and otherwise asks', async () => {
    const costs = ['Coeficiente de resumen: 1,55', '', HEAD.replace('Precio', 'Costo'), ...LINES];
    expect(await codeOf(costs)).toBe('TOTAL_UNSETTLED');
    const taken = await read(costs, { acceptTotals: true });
    expect(taken).toMatchObject({ total: '19000.00', warnings: [{ code: 'MARKUPS_LEFT_OUT' }] });
    for (const end of [[';Total;;;19000', ';Precio total;;;29450'], ['Asciende a la suma de $ 29.450,00']])
      expect((await read([...costs, ...end])).items.map((one) => one.unitPrice)).toEqual(['620', '1162.5']);
  });

  test('has no item for a line of dashes or a cancelled number', async () => {
    const { items } = await read([HEAD, '---;---;---;---;---', ...LINES, '3;ANULADO;-;-;-']);
    expect(items.map(({ id }) => id)).toEqual(['1', '2']);
  });

  test('with basic and redetermined prices asks which', async () => {
    const head = 'Ítem;Cantidad;Precio unitario básico;Precio unitario redeterminado;Importe';
    expect(await codeOf([head, '1;10;400;480;4800', '2;20;750;900;18000'])).toBe('AMBIGUOUS_COLUMNS');
  });

  test('with a sheet for each section is one, if a summary adds them up', async () => {
    const sheet = (...line: unknown[]) => [HEAD.split(';'), line];
    const book = (...foot: unknown[][]) =>
      workbook({
        Suelos: sheet(1, 'Zanjeo', 10, 400, 4000),
        Redes: sheet(1, 'Cañería', 20, 750, 15000),
        Resumen: [['Rubro', 'Importe'], ['Suelos', 4000], ['Redes', 15000], ...foot],
      });
    const { items } = await readContractSheet(book(['Total', 19000], ['IVA 21%', 3990], ['Total final', 22990]), 'f');
    expect(items.map((one) => `${one.id} ${one.section} ${one.unitPrice}`)).toEqual([
      '1.1 Suelos 484',
      '2.1 Redes 907.5',
    ]);
    expect((await refusal(readContractSheet(book(['Total', 25000]), 'f'))).code).toBe('AMBIGUOUS_TABLE');
  });

  test('leaves out an alternative that its total does not count', async () => {
    expect(await read([HEAD, ...LINES, '3;Cañería de acero;20;900;', ';Total;;;19000'])).toMatchObject({
      total: '19000.00',
      warnings: [{ code: 'LEFT_OUT' }],
    });
  });

  test('with a column of months has them in its quantities', async () => {
    const lines = ['Ítem;Cantidad;Meses;Precio unitario;Total', '1;10;12;400;48000', '2;20;12;750;180000'];
    expect((await read(lines)).items).toMatchObject([
      { quantity: '120', unitPrice: '400' },
      { quantity: '240', unitPrice: '750' },
    ]);
  });
});

describe('a budget or a certificate', () => {
  const MONTHLY = ['Ítem;Cantidad mensual;Precio unitario', '1;10;400', '2;20;750'];
  const UNPRICED = ['Ítem;Descripción;Cantidad', '1;Zanjeo;10', '2;Cañería;20'];

  test.each([[MONTHLY], [UNPRICED]])('%j is asked about', async (lines) => {
    expect(await codeOf(lines)).toBe('AMBIGUOUS_TABLE');
    for (const one of [await read(lines, { kind: 'QUANTITIES' }), await read(['Foja de medición', '', ...lines])])
      expect(one.certificates[0]!.quantities).toEqual([
        { item: '1', quantity: '10' },
        { item: '2', quantity: '20' },
      ]);
  });

  test('the user or the title may say that it is a budget', async () => {
    expect((await read(MONTHLY, { kind: 'BUDGET' })).total).toBe('19000.00');
    expect((await read(['Presupuesto del servicio', '', ...MONTHLY])).total).toBe('19000.00');
  });

  test('a budget given in place of a certificate does not certify the whole contract', async () => {
    const lines = ['Cómputo y presupuesto', '', 'Ítem;Cantidad;Precio unitario', '1;10;400', '2;20;750'];
    expect(await codeOf(lines, { kind: 'QUANTITIES' })).toBe('AMBIGUOUS_COLUMNS');
  });
});

describe('a certificate', () => {
  const progress = async (lines: string[], options?: SheetOptions) =>
    (await read(lines, options)).certificates.map(({ month, cumulative, lines: all }) =>
      [month, cumulative && 'to date', ...all.map(({ quantity, share }) => quantity ?? `×${share}`)]
        .filter(Boolean)
        .join(' '),
    );

  test('"actual" is to date where the arithmetic shows it, and asked about where it may be', async () => {
    const lines = ['Ítem;Medición anterior;Medición actual;Diferencia', '1;60;90;30', '2;10;22;12'];
    expect(await progress(lines)).toEqual(['30 12']);
    const short = lines.map((line) => line.replace(/;[^;]*$/, ''));
    expect(await codeOf(short)).toBe('AMBIGUOUS_COLUMNS');
    expect(await progress(short, choosing('quantityToDate', 'C'))).toEqual(['to date 90 22']);
  });

  test('its title may say that it is to date, or in percent', async () => {
    expect(await progress(['Medición acumulada', '', 'Ítem;Cantidad ejecutada', '1;90', '2;22'])).toEqual([
      'to date 90 22',
    ]);
    const across = ['', 'Ítem;Descripción;feb-25;mar-25', '1;Zanjeo;60;90', '2;Cañería;10;22'];
    expect(await progress(['Cantidades acumuladas', ...across])).toEqual([
      '2025-02 to date 60 10',
      '2025-03 to date 90 22',
    ]);
    expect(await progress(['Certificados', ...across], choosing('percent', 'C'))).toEqual([
      '2025-02 ×0.6 ×0.1',
      '2025-03 ×0.9 ×0.22',
    ]);
  });

  test.each([
    [['Mes base: octubre 2024', 'Período: 01/03/2025 al 31/03/2025', 'Fecha de emisión: 05/04/2025'], '2025-03 30'],
    [['Certificado N° 2 - Marzo 2025'], '2025-03 30'],
    [['Precios correspondientes al mes de octubre de 2024'], '30'],
    [['Período: 16/02/2025 al 15/03/2025'], '30'],
  ])('under %j is %s', async (titles, expected) => {
    expect(await progress([...titles, '', 'Ítem;Descripción;Cantidad presente', '1;Zanjeo;30'])).toEqual([expected]);
  });
});

describe('a plan', () => {
  const curve = async (...lines: string[]) =>
    (await read(['Plan de trabajos', '', ...lines])).numberedPlan.map((one) => `${one.monthNumber} ${one.cumulative}`);
  const ITEMS = ['1;Zanjeo;4000;10%;25%;40%;25%', '2;Cañería;15000;10%;25%;40%;25%'];

  test.each([
    ['in fortnights', ['Ítem;Descripción;Monto;Mes 1;;Mes 2;', ';;;1° Q;2° Q;1° Q;2° Q', ...ITEMS]],
    ['in days', ['Ítem;Descripción;Monto;15 días;30 días;45 días;60 días', ...ITEMS]],
    [
      'with % and pesos under each month',
      [
        'Ítem;Descripción;Monto;Mes 1;;Mes 2;',
        ';;;%;$;%;$',
        '1;Zanjeo;4000;35%;1400;65%;2600',
        '2;Cañería;1000;35%;350;65%;650',
      ],
    ],
    [
      'with pesos under each item',
      [
        'Ítem;Descripción;Monto;;Mes 1;Mes 2',
        '1;Zanjeo;4000;%;35%;65%',
        ';;;$;1400;2600',
        '2;Cañería;1000;%;35%;65%',
        ';;;$;350;650',
      ],
    ],
    // (5 × 400 + 3 × 500) / 10,000.
    [
      'in quantities',
      ['Ítem;Descripción;Cantidad;Precio unitario;Mes 1;Mes 2', '1;Zanjeo;10;400;5;5', '2;Cañería;12;500;3;9'],
    ],
  ])('%s gives a figure a month', async (_, lines) => expect(await curve(...lines)).toEqual(['1 0.35', '2 1']));

  test.each(['Semanas', 'Bimestre', 'Días'])('by %s is not read as months', async (term) => {
    const { message } = await refusal(curve(`Ítem;Descripción;Monto;${term};;;`, ';;;1;2;3;4', ...ITEMS));
    expect(message).toContain('the month in which it ends');
  });
});

describe('an index file', () => {
  const MONTHS = ['ene-25', 'feb-25', 'mar-25'];
  const rows = (...columns: string[][]) =>
    MONTHS.map((month, at) => [month, ...columns.map((one) => one[at])].join(';'));
  const [LEVELS, CHANGES] = [
    ['1500,5', '1530,2', '1571,9'],
    ['2,1', '1,98', '2,73'],
  ];
  const ids = async (...lines: string[]) => Object.keys(await levelsIn(text(...lines)));

  test.each([
    ['Respecto a diciembre', ['2,1', '4,1', '7']],
    ['Acumulado', ['2,1', '4,1', '7']],
    ['Suba', CHANGES],
    ['Proyectado', LEVELS],
  ])('leaves out "%s" beside an index', async (heading, figures) => {
    expect(await ids('Fletes', '', `Mes;Índice;${heading}`, ...rows(LEVELS, figures))).toEqual(['fletes']);
  });

  test.each([
    [['Mes;Materiales', ...rows(CHANGES), '', 'Nota: los valores son variaciones porcentuales.'], 'AMBIGUOUS_COLUMNS'],
    [['Mes;Mensual', ...rows(CHANGES)], 'AMBIGUOUS_COLUMNS'],
    [['IPC del INDEC', '', 'Mes;Nivel general', ...rows(CHANGES)], 'CHANGES_NOT_LEVELS'],
  ])('%j loads no levels', async (lines, code) => expect((await refusal(ids(...lines))).code).toBe(code));

  test('of a town or another bank does not take the national ids', async () => {
    const ipc = (name: string) => ids(`${name}. Base diciembre 2016=100`, '', 'Mes;Nivel general', ...rows(LEVELS));
    expect(await ipc('Índice de precios al consumidor - Villa Inventada')).toEqual(['nivel-general']);
    expect(await ipc('Índice de precios al consumidor (IPC)')).toEqual(['ipc:nivel-general']);
    const title = 'Tasa activa del Banco Provincia, en reemplazo de la del Banco Nación';
    expect(await ids(title, '', 'Mes;TNA', ...rows(['30,5', '29', '28']))).toEqual(['tna']);
  });

  test('leaves out a forecast', async () => {
    const bytes = text('Mes;Cemento;Observaciones', ...rows(LEVELS, ['', '', 'proyectado']));
    expect(await levelsIn(bytes)).toEqual({ cemento: { '2025-01': '1500.5', '2025-02': '1530.2' } });
    expect((await readIndexFile(bytes, 'f')).warnings).toMatchObject([{ code: 'LEFT_OUT' }]);
  });

  test('that changes its base gives two series', async () => {
    const lines = ['Mes;Cemento', 'Base 2004=100', 'dic-24;153,4', 'Base diciembre 2024=100', 'ene-25;102,1'];
    expect(await ids(...lines)).toEqual(['cemento:base-2004', 'cemento:base-2024-12']);
  });

  test.each([true, false])(
    'the annex and the workbook each get an id of their own (annex first: %s)',
    async (annexFirst) => {
      const own = PERIODS.map((period) => `${parseFloat(EXPECTED['ipib:2695']![period]!) - 50}`);
      const wholesale = text(
        'IPIB, diciembre 2015=100',
        ['Código;Descripción', ...PERIODS].join(';'),
        ['2695;Hormigón', ...own].join(';'),
      );
      const files = annexFirst ? [text(EDITION_TEXT), wholesale] : [wholesale, text(EDITION_TEXT)];
      const ledger = await newLedger();
      for (const bytes of [...files, ...files])
        expect((await importIndices(ledger, bytes, '2026-09-20')).revisedCount).toBe(0);
      expect(await valuesOf(ledger, 'ipib:2695:anexo')).toEqual(EXPECTED['ipib:2695']);
      expect(Object.values(await valuesOf(ledger, 'ipib:2695:sipm'))).toEqual(own);
      expect(await valuesOf(ledger, 'ipib:2695')).toEqual(
        await valuesOf(ledger, `ipib:2695:${annexFirst ? 'anexo' : 'sipm'}`),
      );
    },
  );
});

test('months saved in English are asked about, down or across', async () => {
  const plan = ['Mes;Acumulado', '03/01/2025;40%', '04/01/2025;100%'];
  const across = ['Ítem;Descripción;03/01/2025;04/01/2025', '1;Zanjeo;60;90'];
  for (const lines of [plan, across, ['Ítem;Mes;Cantidad', '1;03/01/2025;5', '2;04/01/2025;6']])
    expect(await codeOf(lines)).toBe('AMBIGUOUS_DATE');
  expect((await refusal(levelsIn(text(...across)))).code).toBe('AMBIGUOUS_DATE');
  expect((await read(plan, { dateOrder: 'MDY' })).plan.map(({ month }) => month)).toEqual(['2025-03', '2025-04']);
});

test('a certificate may give each item three rows', async () => {
  const { certificates } = await read([
    'Trabajos de marzo 2025',
    'Ítem;Descripción;Concepto;Cantidad;Precio unitario;Importe',
    ...['1;Zanjeo;Anterior;10;400;4000', ';;Presente;30;400;12000', ';;Acumulado;40;400;16000'],
    ...['2;Cañería;Anterior;2;750;1500', ';;Presente;4;750;3000', ';;Acumulado;6;750;4500'],
  ]);
  expect(certificates.map(({ month }) => month)).toEqual(['2025-03']);
  expect(certificates[0]!.quantities.map(({ item, quantity }) => `${item} ${quantity}`)).toEqual(['1 30', '2 4']);
});

test('a plan may count its months in Roman numerals', async () => {
  const { numberedPlan } = await read(['Concepto;Mes I;Mes II;Mes III', 'Avance mensual;20%;30%;50%']);
  expect(numberedPlan.map(({ cumulative }) => Number(cumulative))).toEqual([0.2, 0.5, 1]);
});

test('an index’s month may follow some words, unless it is that of a base', async () => {
  expect(await levelsIn(text('Insumo;Índice base ene-25;Índice jun-25', 'Cemento;100,5;120,6'))).toEqual({
    cemento: { '2025-01': '100.5', '2025-06': '120.6' },
  });
  const down = await levelsIn(text('Mes;Índice base dic-15;Valor ene-22', 'mar-25;900,5;300,5'));
  expect(Object.values(down)).toEqual([{ '2025-03': '900.5' }, { '2025-03': '300.5' }]);
});
