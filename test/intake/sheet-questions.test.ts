import { readContractSheet, type SheetOptions } from '@redet/intake';
import { utils, write } from '@e965/xlsx';
import { refusal } from '../support/ledger';
import { text, workbook } from './files';

const read = (lines: string[], options?: SheetOptions & { review?: boolean }) =>
  readContractSheet(text(...lines), 'f', options);
const choosing = (roles: Record<string, string>) => ({
  columns: Object.entries(roles).map(([role, column]) => ({ role, column })),
});
const prices = ({ items }: { items: { id: string; unitPrice: string }[] }) =>
  items.map(({ id, unitPrice }) => `${id} ${unitPrice}`);
const BUDGET = ['Ítem;Descripción;Cantidad;Precio unitario;Importe', '1;Zanjeo;10;400;4000', '2;Cañería;20;750;15000'];

describe('columns', () => {
  test('any rectangular table can be loaded, with or without headings', async () => {
    const rows = ['7;Zanjeo;400;10', '8;Cañería;750;20'];
    for (const lines of [rows, ['Pos;Qué;Cuánto sale;Cuántos', ...rows]]) {
      expect((await refusal(read(lines))).code).toBe('UNKNOWN_LAYOUT');
      expect(prices(await read(lines, choosing({ item: 'A', price: 'C', quantity: 'D' })))).toEqual(['7 400', '8 750']);
    }
  });

  test('materials and labour with no total are asked about, and may be added up', async () => {
    const lines = ['Ítem;Cantidad;P.U. materiales;P.U. mano de obra', '1;10;100;300'];
    expect((await refusal(read(lines))).code).toBe('AMBIGUOUS_COLUMNS');
    expect(prices(await read(lines, choosing({ price: 'C+D' })))).toEqual(['1 400']);
  });

  test('a cost that the arithmetic confirms is still not the price', async () => {
    const lines = ['Ítem;Cantidad;Costo unitario;Costo total;Precio total', '1;10;400;4000;6000', '2;4;50;200;300'];
    expect((await refusal(read(lines))).message).toContain('--column price=- --column amount=E');
    expect(prices(await read(lines, choosing({ price: '-', amount: 'E' })))).toEqual(['1 600', '2 75']);
  });

  test.each([
    [{ precio: 'D' }, 'The roles are: item'],
    [{ price: 'Z' }, 'nothing in column Z'],
    [{ price: '4' }, 'by its letter'],
    [{ price: 'D', amount: 'D' }, 'two roles'],
    [{ quantity: 'C+D' }, 'one column for quantity'],
  ])('%j is refused', async (roles, message) => {
    expect((await refusal(read(BUDGET, choosing(roles)))).message).toContain(message);
  });

  test('a review has the table, the columns in doubt and the question, and nothing to record', async () => {
    const lines = ['Ítem;Cantidad;Precio unitario oficial;Precio unitario ofertado', '1;12;100;121'];
    expect(await read(lines, { review: true })).toMatchObject({
      items: [],
      refusal: { code: 'AMBIGUOUS_COLUMNS' },
      tables: [
        {
          columns: [{ role: 'item' }, {}, { inDoubt: true }, { inDoubt: true }],
          rows: [{ number: 2, cells: ['1', '12', '100', '121'] }],
        },
      ],
    });
  });
});

describe('a budget’s total', () => {
  test('that is far from its lines stops it, until the user accepts them', async () => {
    const lines = [...BUDGET, ';Total;;;25000'];
    expect(await refusal(read(lines))).toMatchObject({ code: 'TOTAL_UNSETTLED', entry: 'cell E4 (line 4)' });
    expect(await read(lines, { acceptTotals: true })).toMatchObject({
      total: '19000.00',
      warnings: [{ code: 'TOTAL_DIFFERS' }],
    });
  });

  test.each([
    [['Total;;;;19000', 'IVA;;;;1995', 'Total final;;;;20995'], '20995.00'],
    [[';Costo;;;19000', ';Coeficiente resumen;;;1,5', ';Precio;;;28500'], '28500.00'],
    [[';Subtotal;;;19000', ';Bonificación 10%;;;1900', ';Total;;;17100'], '17100.00'],
    [[';Subtotal;;;19000', ';Gastos generales;15%;;2850', ';Beneficio;10%;;2185'], '24035.00'],
    // 19,000 × 21 / 121: the total has it already.
    [[';Total;;;19000', ';IVA incluido;;;3297,52'], '19000.00'],
    [[';Total;;;19000', ';Anticipo 20%;;;3800'], '19000.00'],
  ])('with %j is %s', async (foot, total) => expect((await read([...BUDGET, ...foot])).total).toBe(total));

  test('says whether a lump sum, an unpriced row or an unnumbered section counts', async () => {
    expect(prices(await read([...BUDGET, '3;Limpieza;;;500', ';Total;;;19500']))).toEqual(['1 400', '2 750', '3 500']);
    expect(await read([...BUDGET, '3;Pintura;40;;', ';Total;;;19000'])).toMatchObject({
      total: '19000.00',
      warnings: [{ code: 'LEFT_OUT' }],
    });
    const sectioned = await read([BUDGET[0]!, 'A;Red;1;19000;19000', ...BUDGET.slice(1), ';Total;;;19000']);
    expect(sectioned.items).toMatchObject([{ id: '1', section: 'Red' }, { id: '2' }]);
  });

  test('and whether a hidden row does', async () => {
    const sheet = utils.aoa_to_sheet([...BUDGET, ';Total;;;4000'].map((line) => line.split(';')));
    sheet['!rows'] = [{}, {}, { hidden: true }];
    expect(await readContractSheet(write(utils.book_new(sheet), { type: 'buffer' }), 'f')).toMatchObject({
      total: '4000.00',
      warnings: [{ code: 'HIDDEN_ROWS' }],
    });
  });
});

test('a budget that says it has no VAT is warned of once its lines are accepted', async () => {
  expect((await read([...BUDGET, 'Los precios no incluyen IVA'], { acceptTotals: true })).warnings).toMatchObject([
    { code: 'MARKUPS_LEFT_OUT' },
  ]);
});

test('items with an amount alone are lump sums, and a first row of 1, 2, 3 is an item', async () => {
  expect(prices(await read(['Presupuesto', 'Ítem;Tarea;Importe', '1;Suelos;1000', '2;Losa;3000']))).toEqual([
    '1 1000',
    '2 3000',
  ]);
  expect(prices(await read(['Ítem;Cantidad;Precio unitario', '1;2;3', '2;5;7']))).toEqual(['1 3', '2 7']);
});

test('a plan’s months are taken in their order', async () => {
  const { numberedPlan } = await read(['Mes 2;Mes 1;Monto;Ítem', '50%;50%;300;1', '80%;20%;100;2']);
  expect(numberedPlan).toMatchObject([{ cumulative: '0.425' }, { cumulative: '1' }]);
});

test('the number 1.1 after 1.9 is the item 1.10', async () => {
  const bytes = workbook({
    a: [
      ['Ítem', 'Cantidad', 'Precio'],
      [1.1, 1, 5],
      [1.9, 1, 6],
      [1.1, 1, 7],
      [1.11, 1, 8],
    ],
  });
  expect(prices(await readContractSheet(bytes, 'f'))).toEqual(['1.1 5', '1.9 6', '1.10 7', '1.11 8']);
});

test('other tables and sheets are named, beside the budget or under it', async () => {
  const rows = BUDGET.map((line) => line.split(';'));
  const inputs = [
    ['Descripción', 'Unidad', 'Cantidad', 'Precio'],
    ['Arena', 'm3', 2, 30],
    ['Cal', 'kg', 9, 4],
  ];
  const bytes = workbook({
    Oferta: rows.map((row, at) => [...row, null, ...inputs[at]!]),
    Equipos: [
      ['Equipo', 'HP'],
      ['Pala', 90],
    ],
  });
  expect(await readContractSheet(bytes, 'f')).toMatchObject({
    total: '19000.00',
    warnings: [
      { code: 'LEFT_OUT', message: { en: expect.stringContaining('G1:J3') } },
      { code: 'LEFT_OUT', entry: 'sheet Equipos' },
    ],
  });
  const twice = workbook({ Costo: rows, Venta: rows });
  expect(await refusal(readContractSheet(twice, 'f'))).toMatchObject({
    code: 'AMBIGUOUS_TABLE',
    message: expect.stringContaining('"Costo", "Venta"'),
  });
});

describe('progress', () => {
  const certificates = async (lines: string[], options?: SheetOptions) =>
    (await read(lines, { kind: 'QUANTITIES', ...options })).certificates;

  test('of the whole contract, with several certificates in a month', async () => {
    const lines = ['N° certificado;Mes;Fecha;% acumulado', '1;mar-25;15/04/2025;10%', '1 bis;mar-25;25/04/2025;12,5%'];
    expect(await certificates(lines)).toMatchObject([
      { number: '1', month: '2025-03', on: '2025-04-15', share: '0.1', cumulative: true, lines: [] },
      { number: '1 bis', month: '2025-03', share: '0.125' },
    ]);
  });

  test('in amounts before VAT is brought to the contract’s prices', async () => {
    const lines = [
      'Ítem;Importe del mes',
      '1;1000',
      '2;500',
      'Total;1500',
      'IVA 21%;315',
      'Total con IVA;1815',
      'Descuento de anticipo;181,5',
    ];
    expect((await certificates(lines))[0]!.lines).toMatchObject([{ amount: '1210.00' }, { amount: '605.00' }]);
  });

  test('goes by the arithmetic where the heading does not say', async () => {
    const lines = ['Ítem;Cantidad;Precio unitario;Presente;Importe presente', '1;50;400;10;2000', '2;20;750;30;4500'];
    expect((await certificates(lines))[0]!.lines).toMatchObject([{ quantity: '5' }, { quantity: '6' }]);
  });

  test('in percentages of the whole contract is told by its total, or asked about', async () => {
    const lines = ['Ítem;Incidencia;% del mes', '1;25%;10%', '2;75%;37,5%'];
    const shares = async (...all: Parameters<typeof certificates>) =>
      (await certificates(...all))[0]!.lines.map(({ share }) => share);
    expect(await shares([...lines, 'Total;100%;47,5%'])).toEqual(['0.4', '0.5']);
    // 25% × 10% + 75% × 37.5%
    expect(await shares([...lines, 'Total;100%;30,63%'])).toEqual(['0.1', '0.375']);
    expect((await refusal(shares(lines))).message).toContain('--column incidence=B');
    expect(await shares(lines, choosing({ incidence: 'B' }))).toEqual(['0.4', '0.5']);
    expect(await shares(lines, choosing({ percent: 'C' }))).toEqual(['0.1', '0.375']);
  });

  test('0,3 under a % sign is asked about', async () => {
    const lines = ['Ítem;% del mes', '1;0,3'];
    expect((await refusal(certificates(lines))).code).toBe('AMBIGUOUS_COLUMNS');
    expect((await certificates(lines, choosing({ share: 'B' })))[0]!.lines).toMatchObject([{ share: '0.3' }]);
    expect((await certificates(lines, choosing({ percent: 'B' })))[0]!.lines).toMatchObject([{ share: '0.003' }]);
  });

  test('up to a month is the sheet’s cumulative column, or the sum of its months', async () => {
    const upTo = { upTo: '2025-04' };
    expect((await certificates(['Ítem;Anterior;Presente;Acumulado', '1;20;10;30'], upTo))[0]!.lines).toMatchObject([
      { quantity: '30' },
    ]);
    expect((await certificates(['Ítem;mar-25;abr-25;may-25', '1;2;3;4'], upTo))[0]!.lines).toMatchObject([
      { quantity: '5' },
    ]);
  });

  test.each([
    ['a share above 100%', ['Ítem;% del mes', '1;10', '2;120'], 'B3', 'above 100%'],
    ['a cumulative figure that falls', ['Ítem;% anterior;% acumulado', '1;30;20'], 'C2', 'less than the one before'],
    [
      'one that falls a month later',
      ['Mes;Ítem;% acumulado', 'mar-25;1;30', 'abr-25;1;20'],
      'C3',
      'less than the one before',
    ],
    ['two figures on one line', ['Mes;Ítem;Cantidad;Porcentaje', 'mar-25;1;3;20%'], 'D2', 'already has a figure'],
    ['a running sum that is off', ['Ítem;Anterior;Presente;Acumulado', '1;20;10;45'], 'D2', 'previous + present'],
  ])('%s is refused at its cell', async (_name, lines, cell, message) => {
    expect(await refusal(certificates(lines))).toMatchObject({
      entry: expect.stringContaining(cell),
      message: expect.stringContaining(message),
    });
  });
});

test('a plan’s item that does not add up is refused at its row', async () => {
  const lines = ['Ítem;Monto;Mes 1;Mes 2', '1;300;50%;50%', '2;100;20%;60%'];
  expect(await refusal(read(lines))).toMatchObject({ entry: 'row 3', message: expect.stringContaining('80%') });
  // (300 × 50% + 100 × 20%) / 400
  expect((await read(lines.with(2, '2;100;20%;80%'))).numberedPlan).toMatchObject([
    { cumulative: '0.425' },
    { cumulative: '1' },
  ]);
});
