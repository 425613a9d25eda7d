import { readContractSheet, type SheetOptions } from '@redet/intake';
import { refusal } from '../support/ledger';
import { text, workbook } from './files';

const read = (bytes: Buffer, options?: SheetOptions) => readContractSheet(bytes, 'f', options);

describe('a budget', () => {
  // 1840 × 38,417.35 = 70,687,924.00; 412.5 × 786,290.18 = 324,344,699.25; 2 × 0.255 = 0.51; in all 395,032,623.76.
  const budget = [
    'Obra: puente sobre canal',
    '',
    'Ítem;Designación;Un.;Cant.;P. Unitario ($);Importe',
    '1;MOVIMIENTO DE SUELOS;;;;$ 70.687.924,00',
    '1,1;Excavación;m3;1.840;$ 38.417,35;$ 70.687.924,00',
    '2;ESTRUCTURAS',
    '2.1;Hormigón;m3;412,5;$ 786.290,18;$ 324.344.699,25',
    '2.10;Caño de 1/2";m;2;0,255;0,51',
    ';Subtotal;;;;$ 324.344.699,76',
    ';TOTAL;;;;$ 395.032.623,76',
    '',
    'Son pesos trescientos noventa y cinco millones',
  ];
  const items = [
    { id: '1.1', description: 'Excavación', unit: 'm3', quantity: '1840', unitPrice: '38417.35' },
    { id: '2.1', quantity: '412.5', unitPrice: '786290.18' },
    { id: '2.10', description: 'Caño de 1/2"', unitPrice: '0.255' },
  ];

  test('with sections, subtotals and notes', async () => {
    expect(await read(text(...budget))).toMatchObject({ items, total: '395032623.76', warnings: [] });
  });

  test('with English headings', async () => {
    const file = text('id,description,unit,quantity,unitPrice', '1.1,Excavación,m3,1840,38417.35');
    expect((await read(file)).items).toMatchObject(items.slice(0, 1));
  });

  test.each([
    [3, 'F4'],
    [4, 'F5'],
    [8, 'F9'],
    [9, 'F10'],
  ])('a stated total one centavo off on row %i is reported', async (at, cell) => {
    const { warnings, total } = await read(
      text(
        ...budget.with(
          at,
          budget[at]!.replace(/\d$/, (digit) => String(+digit + 1)),
        ),
      ),
    );
    expect(warnings).toMatchObject([
      {
        code: 'TOTAL_DIFFERS',
        entry: expect.stringContaining(cell),
        message: { en: expect.stringContaining('difference of 0.01') },
      },
    ]);
    expect(total).toBe('395032623.76');
  });

  test.each([
    ['no price', '3;Pintura;m2;10;;', 'E7'],
    ['a price in words', '3;Pintura;m2;10;a cotizar;', 'E7'],
    ['an id twice', '1.1;Pintura;m2;10;5;', 'A7'],
    ['a negative quantity', '3;Pintura;m2;-10;5;', 'D7'],
  ])('%s is refused at its cell', async (_name, row, cell) => {
    expect((await refusal(read(text(...budget.with(6, row))))).entry).toContain(cell);
  });

  test('an amount with no quantity or price is not dropped in silence', async () => {
    const withRow = (row: string) => read(text(...budget.slice(0, 5), row));
    expect((await withRow('9;Obrador;gl;;;$ 500,00')).items.at(-1)).toMatchObject({ id: '9', unitPrice: '500' });
    await expect(withRow('9;Obrador;;;;$ 500,00')).rejects.toMatchObject({ code: 'TOTAL_UNSETTLED' });
  });
});

test('analyses join their items, from a cost or from a quantity and a price', async () => {
  const bytes = workbook({
    Hoja1: [
      ['Item', 'Cantidad', 'Precio unitario'],
      [1, 10, 900],
    ],
    Hoja2: [
      ['Item', 'Insumo', 'Serie', 'Cantidad', 'Precio', 'Costo'],
      [1, 'Oficial', 'ICC:mano-de-obra', 1.5, 200.1],
      [null, 'Hormigón', 'ipib:37510-1', null, null, 400],
      [null, 'Total', null, null, null, 700],
    ],
  });
  const { items, warnings } = await read(bytes);
  expect(items[0]!.analysis).toEqual([
    { series: 'icc:mano-de-obra', cost: '300.15', description: 'Oficial' },
    { series: 'ipib:37510-1', cost: '400', description: 'Hormigón' },
  ]);
  expect(warnings).toMatchObject([{ code: 'TOTAL_DIFFERS', entry: 'sheet Hoja2, cell F4' }]);
});

test.each([
  [['Mes;Acumulado', 'mar-25;27%', 'abr-25;100%']],
  [['Month,Cumulative', '2025-03,0.27', '2025-04,1']],
  [['Mes;Avance mensual (%)', '03/2025;27', '04/2025;73', 'Total;100']],
  [['Período;Avance mensual;Avance acumulado', '01/03/2025;27%;27%', '01/04/2025;73%;100%']],
  [['Mes;Inversión mensual', 'mar-25;2700', 'abr-25;7300']],
  [['Plan de trabajos', 'Ítem;mar-25;abr-25', '1;50%;50%', 'Avance mensual;27%;73%']],
])('a plan: %j', async (lines) => {
  expect(await read(text(...lines))).toMatchObject({
    plan: [
      { month: '2025-03', cumulative: '0.27' },
      { month: '2025-04', cumulative: '1' },
    ],
    warnings: [],
  });
});

test('a plan in pesos is refused', async () => {
  expect((await refusal(read(text('Mes;Acumulado', 'mar-25;5000', 'abr-25;9000')))).entry).toContain('B3');
});

test.each([
  [['Mes;Fecha de emisión;Ítem;Cantidad', 'mar-25;15/04/2025;1;10,5', ';;2;3', 'abr-25;15/05/2025;1;4']],
  [
    [
      'Ítem;Descripción;mar-25;abr-25;may-25;Total',
      'Fecha de emisión;;15/04/2025;15/05/2025',
      '1;Excavación;10,5;4;;14,5',
      '2;Hormigón;3;-;;3',
    ],
  ],
])('quantities: %j', async (lines) => {
  expect(await read(text(...lines))).toMatchObject({
    certificates: [
      {
        month: '2025-03',
        on: '2025-04-15',
        quantities: [
          { item: '1', quantity: '10.5' },
          { item: '2', quantity: '3' },
        ],
      },
      { month: '2025-04', on: '2025-05-15', quantities: [{ item: '1', quantity: '4' }] },
    ],
    warnings: [],
  });
});

test('a measurement gives the month’s own quantity, not the contract’s or the cumulative one', async () => {
  const file = text(
    'Fecha;01/04/2025',
    'Ítem;Cantidad;Precio unitario;Anterior;Presente;Acumulado;Importe',
    '1;100;2,50;20;10;30;25',
    ';Total;;;;;26',
  );
  expect(await read(file)).toMatchObject({
    items: [],
    certificates: [{ quantities: [{ item: '1', quantity: '10' }] }],
    warnings: [{ code: 'TOTAL_DIFFERS' }],
  });
});

test('a month whose quantities are not filled in makes no certificate', async () => {
  expect((await refusal(read(text('Mes;Fecha;Ítem;Cantidad', 'mar-25;15/04/2025;1;')))).entry).toBe('row 2');
  expect((await read(text('Mes;Fecha;Ítem;Cantidad', 'mar-25;15/04/2025'))).certificates).toMatchObject([
    { month: '2025-03', quantities: [] },
  ]);
});

test('headings on two rows', async () => {
  const measurement = text('Ítem;Descripción;Cantidad;;', ';;Anterior;Presente;Acumulada', '1;Excavación;20;10;30');
  expect((await read(measurement)).certificates).toMatchObject([{ quantities: [{ item: '1', quantity: '10' }] }]);
  const budget = text('Ítem;Cantidad;Precio;', ';;Unitario;Total', '1;2;10,5;22');
  expect(await read(budget)).toMatchObject({ items: [{ unitPrice: '10.5' }], warnings: [{ code: 'TOTAL_DIFFERS' }] });
});

test('a sheet of another kind says which headings are needed', async () => {
  expect(await refusal(read(text('a;b', '1;2'), { kind: 'PLAN' }))).toMatchObject({
    code: 'UNKNOWN_LAYOUT',
    message: expect.stringContaining('Month and Cumulative'),
  });
});
