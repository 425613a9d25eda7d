// One known budget, certificate and plan, laid out in the many ways that offices have.
import { utils, write } from '@e965/xlsx';
import { Decimal } from '@redet/core';

type Value = string | { number: Decimal; percent?: boolean };

/** The same layouts for the same seed. */
function chance(seed: number) {
  let state = Math.imul(seed + 1, 2654435761);
  const next = () => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 8) / 2 ** 24;
  return { odds: (share: number) => next() < share, pick: <T>(...all: T[]) => all[Math.floor(next() * all.length)]! };
}
type Chance = ReturnType<typeof chance>;

export const ITEMS = (
  [
    ['Preliminares', '1.1', 'Obrador', 'gl', '1', '450000', '0.5', '0.25'],
    ['Preliminares', '1.2', 'Replanteo', 'm2', '6000', '410.5', '0.2', '0.1'],
    ['Suelos', '2.1', 'Excavación de caja', 'm3', '1800.5', '9850.2', '0', '0.3'],
    ['Suelos', '2.2', 'Suelo cemento', 'm2', '640', '8420', '0.1', '0'],
    ['Hormigón', '3.1', 'Pavimento H-30', 'm2', '54', '46300', '0.4', '0.5'],
    ['Hormigón', '3.2', 'Cordón cuneta', 'ml', '12.5', '31800.8', '0', '0.2'],
  ] as const
).map(([section, id, description, unit, ...figures]) => {
  const [quantity, price, before, share] = figures.map((one) => new Decimal(one)) as [
    Decimal,
    Decimal,
    Decimal,
    Decimal,
  ];
  return { section, id, description, unit, quantity, price, before, share, amount: quantity.times(price) };
});
type Item = (typeof ITEMS)[number];

interface Column {
  /** From the top down. */
  headings: string[];
  of(item: Item): Value;
  /** Totals stand under it. */
  summed?: boolean;
  hidden?: boolean;
}

const n = (number: Decimal): Value => ({ number });
const sum = (values: Decimal[]) => values.reduce((a, b) => a.plus(b), new Decimal(0));

/** The rows that a workbook hides. */
const HIDDEN = new WeakSet<Value[]>();

function labels({ pick, odds }: Chance, subItems = false): Column[] {
  const ids: Column[] = subItems
    ? [
        { headings: ['Ítem'], of: ({ id }) => id[0]! },
        { headings: ['Sub ítem'], of: ({ id }) => id[2]! },
      ]
    : [{ headings: [pick('Ítem', 'ITEM', 'N°', 'Item Nº', 'Código')], of: ({ id }) => id }];
  return [
    ...ids,
    { headings: [pick('Descripción', 'Designación de las obras', 'Detalle', 'Tareas')], of: (one) => one.description },
    ...(odds(0.8) ? [{ headings: [pick('Unidad', 'Un.', 'U.M.')], of: ({ unit }: Item) => unit }] : []),
  ];
}

interface Extras {
  /** What follows the total, which stands in the column `last`. */
  foot?(last: number, total: Decimal): Value[][];
  /** What follows an item. */
  under?(item: Item, isTotalled: boolean): Value[][];
  /** Only these sections. */
  sections?: string[];
}

const SECTIONS = [...new Set(ITEMS.map((one) => one.section))];

/** Rows of headings, sections, items and totals. */
function body(
  random: Chance,
  columns: Column[],
  title: string,
  { foot, under, sections: own = SECTIONS }: Extras = {},
) {
  const { odds, pick } = random;
  const described = columns.findIndex(({ of }) => of(ITEMS[0]!) === ITEMS[0]!.description);
  const depth = Math.max(...columns.map(({ headings }) => headings.length));
  const headings = Array.from({ length: depth }, (_, row) =>
    columns.map(({ headings: own }, at) => {
      const continues =
        row < own.length - 1 && columns[at - 1]?.headings.slice(0, row + 1).join() === own.slice(0, row + 1).join();
      return continues ? '' : (own[row] ?? '');
    }),
  );
  if (odds(0.2)) headings.push(columns.map((_, at) => `[${at + 1}]`));
  const rule = odds(0.15) ? [columns.map(() => '-----')] : [];
  const totals = (first: string, label: string, items: Item[]): Value[] =>
    columns.map(({ of, summed }, at) =>
      summed
        ? n(sum(items.map((one) => (of(one) as { number: Decimal }).number)))
        : at === described
          ? label
          : at === 0
            ? first
            : '',
    );
  const titles = pick<Value[][]>(
    [],
    [['Municipalidad de Ejemplo'], [title], []],
    [['Obra:', 'Pavimento'], ['Plazo:', n(new Decimal(180)), 'días'], []],
  );
  const rows: Value[][] = [...titles, ...headings, ...rule];
  const [sections, repeats, gaps] = [pick('none', 'plain', 'priced', 'subtotals'), odds(0.2), odds(0.3)];
  const last = columns.findLastIndex(({ summed }) => summed);
  const [isTotalled, carries, done] = [last >= 0 && odds(0.7), last >= 0 && odds(0.5), [] as Item[]];
  for (const section of own) {
    const [items, number] = [ITEMS.filter((one) => one.section === section), `${SECTIONS.indexOf(section) + 1}`];
    const carried = carries ? [totals('', 'Transporte', done)] : [];
    if (done.length > 2 && repeats) rows.push(...carried, ['', 'Hoja', n(new Decimal(2))], [], ...headings, ...carried);
    if (sections !== 'none')
      rows.push(
        sections === 'priced' ? totals(number, section, items) : totals(number, section, []).slice(0, described + 1),
      );
    rows.push(...items.flatMap((item) => [columns.map(({ of }) => of(item)), ...(under?.(item, isTotalled) ?? [])]));
    if (sections === 'subtotals') rows.push(totals('', `Subtotal ${section}`, items));
    if (gaps) rows.push([]);
    done.push(...items);
  }
  if (isTotalled) {
    const total = totals('', pick('TOTAL', 'Total general', 'Monto total'), done);
    rows.push(total, ...(foot?.(last, (total[last] as { number: Decimal }).number) ?? []));
  }
  if (odds(0.3)) rows.push([], ['', 'Firma del representante técnico']);
  if (odds(0.2))
    rows.push([], ['Equipo', 'Potencia', 'Año'], ['Motoniveladora', n(new Decimal(140)), n(new Decimal(2019))]);
  return { rows, described, sectioned: sections !== 'none' };
}

/** A workbook if there are several sheets or something is hidden, and otherwise any format. */
function saved({ pick, odds }: Chance, sheets: Value[][] | Record<string, Value[][]>, columns: Column[] = []): Buffer {
  const all = Object.entries(Array.isArray(sheets) ? { Hoja1: sheets } : sheets);
  const rows = all[0]![1];
  const needsBook = all.length > 1 || rows.some((row) => HIDDEN.has(row)) || columns.some(({ hidden }) => hidden);
  const format = needsBook ? 'xlsx' : pick('xlsx', 'comma', 'comma', 'point', 'grouped');
  const margin: Value[] = odds(0.2) ? [''] : [];
  if (format === 'xlsx') {
    const cellOf = (one: Value) =>
      typeof one === 'string'
        ? one || null
        : { t: 'n', v: one.number.toNumber(), z: one.percent ? '0.00%' : 'General' };
    const book = utils.book_new();
    for (const [name, own] of all) {
      const sheet = utils.aoa_to_sheet(own.map((row) => [...margin, ...row].map(cellOf)));
      sheet['!rows'] = own.map((row) => ({ hidden: HIDDEN.has(row) }));
      if (own === rows) sheet['!cols'] = [...margin.map(() => ({})), ...columns.map(({ hidden }) => ({ hidden }))];
      utils.book_append_sheet(book, sheet, name);
    }
    return write(book, { type: 'buffer' });
  }
  const text = (one: Value) => {
    if (typeof one === 'string') return one;
    const digits = one.number.times(one.percent ? 100 : 1).toFixed();
    const local = format === 'point' ? digits : digits.replace('.', ',');
    return (
      (format === 'grouped' ? local.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '.')) : local) +
      (one.percent ? '%' : '')
    );
  };
  return Buffer.from(rows.map((row) => [...margin, ...row].map(text).join(';')).join('\n'));
}

export function budgetLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const scale = odds(0.15) ? 1000 : 1;
  const [inDollars, saidAbove] = [odds(0.04), odds(0.4)];
  const said = inDollars ? pick(' (USD)', ' en dólares') : scale > 1 ? pick(' (miles de $)', ' en miles de pesos') : '';
  const unit = saidAbove ? '' : said || pick('', ' ($)');
  const constant = (heading: string, value: string, percent = false): Column => ({
    headings: [heading],
    of: () => ({ number: new Decimal(value), percent }),
  });
  const money = (value: Decimal) => n(value.div(scale));
  const priced = (heading: string[], factor: string): Column => ({
    headings: heading,
    of: ({ price }) => money(price.times(factor)),
  });
  const worth = (heading: string[], factor: string): Column => ({
    headings: heading,
    of: ({ amount }) => money(amount.times(factor)),
    summed: true,
  });
  const [price, amount] = [
    pick('Precio unitario', 'P. Unit.', 'Valor unitario', 'P.U.') + unit,
    pick('Importe', 'Precio total', 'Subtotal', 'Precio ítem') + unit,
  ];
  const parts = (make: typeof priced, group: string[]) => [
    make([...group, 'Mat.'], '0.3'),
    make([...group, 'M.O.'], '0.7'),
  ];
  const figures = pick<Column[]>(
    [priced([price], '1'), worth([amount], '1')],
    [priced([price], '1')],
    [priced([`Precio${unit}`, 'Unitario'], '1'), worth([`Precio${unit}`, 'Total'], '1')],
    [
      priced([`Costo unitario${unit}`], '0.5'),
      { headings: ['Coef.'], of: () => n(new Decimal(2)) },
      priced([price], '1'),
      worth([amount], '1'),
    ],
    [priced([`Costo unitario${unit}`], '0.5'), worth([`Costo total${unit}`], '0.5'), priced([price], '1')],
    [
      priced([`Costo unitario${unit}`], '0.5'),
      worth([`Costo total${unit}`], '0.5'),
      worth([`Precio total${unit}`], '1'),
    ],
    [priced([`Costo unitario${unit}`], '0.5'), priced([`Venta${unit}`], '1')],
    [
      priced([`Precio unitario oficial${unit}`], '0.9'),
      priced([`Precio unitario ofertado${unit}`], '1'),
      worth([amount], '1'),
    ],
    [
      priced([`Oficial${unit}`, 'Unitario'], '0.9'),
      worth([`Oficial${unit}`, 'Total'], '0.9'),
      priced([`Oferta${unit}`, 'Unitario'], '1'),
      worth([`Oferta${unit}`, 'Total'], '1'),
    ],
    [...parts(priced, [price]), priced([price, 'Total'], '1')],
    [...parts(priced, [price]), worth([amount], '1')],
    [...parts(priced, [price]), ...parts(worth, [amount])],
    [priced([`Materiales${unit}`], '0.3'), priced([`Mano de obra${unit}`], '0.7'), worth([amount], '1')],
    [
      ...parts(priced, [`Venta${unit}`, 'V. unitario']),
      priced([`Venta${unit}`, 'V. unitario', 'General'], '1'),
      ...parts(worth, [`Venta${unit}`, 'V. total']),
      worth([`Venta${unit}`, 'V. total', 'General'], '1'),
    ],
    [priced([`Costo unitario${unit}`], '0.5'), constant('K', '2'), worth([amount], '1')],
    [priced([`Costo unitario${unit}`], '0.5'), constant('Coef. resumen', '2')],
    [priced([price], '0.8'), constant('IVA', '0.25', true), worth([amount], '1')],
    [priced([price], '1.25'), constant('% Dto.', '0.2', true), worth([amount], '1')],
    [priced([price], '0.8'), worth([`Neto${unit}`], '0.8'), worth([`IVA${unit}`], '0.2'), worth([`Total${unit}`], '1')],
    [priced([price], '0.5'), worth([amount], '0.5'), worth([pick('Venta', 'c/ K', 'A cotizar') + unit], '1')],
    [
      priced([`Materiales${unit}`, 'Unitario'], '0.3'),
      worth([`Materiales${unit}`, 'Parcial'], '0.3'),
      priced([`Mano de obra${unit}`, 'Unitario'], '0.7'),
      worth([`Mano de obra${unit}`, 'Parcial'], '0.7'),
      worth([`Total${unit}`], '1'),
    ],
    [{ ...priced([price], '0.6'), hidden: true }, priced([price], '1'), worth([amount], '1')],
    [priced([price], '1'), worth([amount], '1')],
    [priced([price], '1'), worth([amount], '1')],
    [priced([price], '1'), worth([amount], '1')],
    [
      { headings: ['Precio unitario (USD)'], of: (one) => n(one.price.div(1000)) },
      priced([price], '1'),
      worth([amount], '1'),
    ],
  );
  const whole = sum(ITEMS.map((one) => one.amount));
  const incidence: Column = {
    headings: ['% Incid.'],
    of: (one) => ({ number: one.amount.div(whole).toDecimalPlaces(4), percent: true }),
  };
  const [withUnits, months] = [odds(0.15), figures.length === 2 && figures[1]!.summed && odds(0.2)];
  const counted = (one: Item) => one.quantity.div(months ? 2 : 1);
  const quantity: Column = {
    headings: [pick('Cantidad', 'Cant.', 'Cómputo')],
    of: (one) => (withUnits && counted(one).isInteger() ? `${counted(one).toFixed()} ${one.unit}` : n(counted(one))),
  };
  const columns = [
    ...labels(random, odds(0.15)),
    quantity,
    ...(months ? [constant('Meses', '2')] : []),
    ...figures,
    ...(odds(0.3) ? [incidence] : []),
  ];
  const described = columns.findIndex(({ of }) => of(ITEMS[0]!) === ITEMS[0]!.description);
  const only = (column: number, label: string, value: Value): Value[] =>
    columns.map((_, at) => (at === column ? value : at === described ? label : ''));
  const [takesOff, hides] = [!months && odds(0.15), odds(0.15)];
  const under = (item: Item, isTotalled: boolean): Value[][] => {
    if (item !== ITEMS[1]) return [];
    const parts = ['0.25', '0.75'].map((part) =>
      only(columns.indexOf(quantity), 'tramo', n(item.quantity.times(part))),
    );
    const struckOut = columns.map(({ of }) => of({ ...item, id: '1.3', description: 'Desmonte' } as never));
    HIDDEN.add(struckOut);
    return [...(takesOff ? parts : []), ...(hides && isTotalled ? [struckOut] : [])];
  };
  let factor = '1';
  const others: Record<string, Value[][]> = {};
  const foot = (last: number, total: Decimal): Value[][] => {
    if (!odds(0.6) || !columns[last]!.headings.every((one) => !/Costo|M\.O/.test(one))) return [];
    const row = (label: string, share: string) => only(last, label, n(total.times(share)));
    const line = (label: string, share: string): Value[] => [label, n(total.times(share))];
    const summary = [
      ['Concepto', `Importe${said}`],
      line('Costo directo', '1'),
      line('Beneficio 10%', '0.1'),
      line('Precio total', '1.1'),
    ];
    const elsewhere = (sheet: Value[][]): Value[][] => ((others.Resumen = sheet), []);
    const pesos = (share: string) => total.times(scale).times(share).toFixed(2).replace('.', ',');
    const [final, rows] = pick<[string, () => Value[][]]>(
      ['1.21', () => [row('IVA 21%', '0.21'), row('Total con IVA', '1.21')]],
      ['1.21', () => [row('Total con IVA', '1.21')]],
      [
        '1.331',
        () => [
          row('Gastos generales', '0.1'),
          row('Subtotal', '1.1'),
          row('I.V.A.', '0.231'),
          row('Precio final', '1.331'),
        ],
      ],
      ['1', () => [row('Anticipo 15%', '0.15')]],
      ['1.5', () => [only(last, 'Coeficiente resumen', n(new Decimal('1.5'))), row('Precio de la oferta', '1.5')]],
      ['1.5', () => [row('Precio de la oferta', '1.5')]],
      ['1.25', () => [row('Gastos generales', '0.15'), row('Beneficio', '0.1')]],
      ['0.95', () => [row('Mejora de oferta', '-0.05')]],
      ['1.21', () => [[`Total con IVA: $ ${pesos('1.21')}`]]],
      ['1.1', () => [[], ...summary]],
      ['1.1', () => elsewhere(summary)],
      [
        '1.4',
        () =>
          elsewhere([
            ['Obra', 'Pavimento'],
            ['Monto de la oferta', n(total.times(scale).times('1.4'))],
          ]),
      ],
    );
    factor = final;
    return rows();
  };
  // Every sheet of a split budget has the same traits.
  const [isSplit, traits] = [odds(0.12), seed * 7 + 1];
  const sheets = (isSplit ? SECTIONS.map((one) => [one]) : [SECTIONS]).map((sections) =>
    body(chance(traits), columns, 'Cómputo y presupuesto', { foot: isSplit ? undefined : foot, under, sections }),
  );
  for (const { rows } of sheets) if (saidAbove && said) rows.unshift([`Precios${said}`]);
  const named = Object.fromEntries(sheets.map(({ rows }, at) => [isSplit ? SECTIONS[at]! : 'Hoja1', rows]));
  return {
    bytes: saved(random, { ...named, ...others }, isSplit ? [] : columns),
    rows: [...sheets.flatMap(({ rows }) => rows), ...(others.Resumen ?? [])],
    sectioned: sheets[0]!.sectioned || isSplit,
    factor,
    inDollars,
  };
}

/** Any rectangular table: its columns in any order, under words that mean nothing or under none. */
export function namelessLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const left = Object.entries<(one: Item) => Value>({
    item: ({ id }) => id,
    description: (one) => one.description,
    quantity: (one) => n(one.quantity),
    price: (one) => n(one.price),
    ...(odds(0.5) && { decoy: (one) => n(one.price.times('0.7')) }),
    ...(odds(0.5) && { other: (one) => n(one.share) }),
  });
  const order = left.map(() => pick(...left)).flatMap((one, at, all) => (all.indexOf(one) === at ? [one] : []));
  const all = [...order, ...left.filter((one) => !order.includes(one))];
  const rows = [
    ...pick<Value[][]>(
      [],
      [all.map((_, at) => `col${'abcdef'[at]}`)],
      [['Planilla'], [], all.map((_, at) => 'uvwxyz'[at]!.repeat(3))],
    ),
    ...ITEMS.map((one) => all.map(([, of]) => of(one))),
  ];
  const columns = all.flatMap(([role], at) => (/decoy|other/.test(role) ? [] : { role, column: 'ABCDEF'[at]! }));
  return { bytes: saved({ pick, odds: () => false }, rows), rows, options: { columns } };
}

export function certificateLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const signed = odds(0.5);
  const measures = {
    quantity: (one: Item, share: Decimal) => n(one.quantity.times(share)),
    share: (_: Item, share: Decimal): Value => (signed ? { number: share, percent: true } : n(share.times(100))),
    amount: (one: Item, share: Decimal) => n(one.amount.times(share)),
  };
  const names = {
    quantity: pick('Cantidad', 'Medición'),
    share: pick('Avance %', 'Porcentaje', 'Avance'),
    amount: pick('Importe', 'Montos'),
  };
  const times = [
    ['Anterior', (one: Item) => one.before],
    [pick('Presente', 'Actual', 'Del mes'), (one: Item) => one.share],
    ['Acumulado', (one: Item) => one.before.plus(one.share)],
  ] as const;
  const shown = pick([0, 1, 2], [0, 1, 2], [1], [2], [1, 2], [0, 2]);
  const stacked = odds(0.6);
  const stated = pick<(keyof typeof measures)[]>(
    ['quantity'],
    ['share'],
    ['amount'],
    ['quantity', 'amount'],
    ['share', 'amount'],
    ['quantity', 'share', 'amount'],
  );
  const contract: Column[] = [
    { headings: [pick('Cantidad', 'Cant. contrato')], of: (one) => n(one.quantity) },
    { headings: ['Precio unitario'], of: (one) => n(one.price) },
    { headings: [pick('Importe', 'Monto contrato')], of: (one) => n(one.amount), summed: true },
  ];
  const columns = [
    ...labels(random),
    ...pick([], [0], [0, 1], [0, 1, 2], [2]).map((at) => contract[at]!),
    ...stated.flatMap((measure) =>
      shown.map((at): Column => {
        const [time, shareOf] = times[at]!;
        const headings = stacked ? [names[measure], time] : [`${names[measure]} ${time}`];
        return { headings, of: (one) => measures[measure](one, shareOf(one)), summed: measure === 'amount' };
      }),
    ),
  ];
  const foot = (last: number, total: Decimal): Value[][] => {
    const row = (label: string, share: string) =>
      columns.map((_, at) => (at === last ? n(total.times(share)) : at === 1 ? label : ''));
    return pick([], [row('Fondo de reparo 5%', '0.05')], [row('Redeterminación', '0.2'), row('Total', '1.2')]);
  };
  const { rows } = body(random, columns, 'Certificado de obra N° 3', { foot });
  return { bytes: saved(random, rows), rows };
}

/** Two certificates in one sheet: side by side, or one under the other. */
export function twoCertificatesLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const figure = pick<(one: Item, share: Decimal) => Value>(
    (one, share) => n(one.quantity.times(share)),
    (_, share) => ({ number: share, percent: true }),
  );
  const column = (heading: string, shareOf: (one: Item) => Decimal): Column => ({
    headings: [heading],
    of: (one) => figure(one, shareOf(one)),
  });
  const both = (one: Item) => one.before.plus(one.share);
  const before = [...labels(random), { headings: ['Cantidad'], of: (one: Item) => n(one.quantity) }];
  const name = pick('Cert. N° ', 'CERTIFICADO Nº ', 'Certificado ');
  const own = (number: number, ...shares: ((one: Item) => Decimal)[]): Value[][] => {
    const times = ['Anterior', 'Presente', 'Acumulado'].map((heading, at) => column(heading, shares[at]!));
    const all = [...before, ...times];
    return [
      [name + number],
      all.map(({ headings }) => headings[0]!),
      ...ITEMS.map((one) => all.map(({ of }) => of(one))),
      [],
    ];
  };
  const across = [column(`${name}1`, (one) => one.before), column(`${name}2`, (one) => one.share)];
  const rows = odds(0.7)
    ? body(random, [...before, ...across, ...(odds(0.5) ? [column('Acumulado', both)] : [])], 'Certificados').rows
    : [
        ...own(
          1,
          () => new Decimal(0),
          (one) => one.before,
          (one) => one.before,
        ),
        ...own(
          2,
          (one) => one.before,
          (one) => one.share,
          both,
        ),
      ];
  return { bytes: saved(random, rows), rows };
}

/** A certificate with a row for each time. */
export function timesDownLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const [named, repeats, priced, present] = [labels(random), odds(0.5), odds(0.5), pick('Presente', 'Del mes')];
  const headings = [
    ...named.map((one) => one.headings[0]!),
    '',
    'Cantidad',
    ...(priced ? ['P. Unit.', 'Importe'] : []),
  ];
  const rows: Value[][] = ITEMS.flatMap((one) =>
    [one.before, one.share, one.before.plus(one.share)].map((share, at) => [
      ...named.map(({ of }) => (at === 0 || repeats ? of(one) : '')),
      ['Anterior', present, 'Acumulado'][at]!,
      n(one.quantity.times(share)),
      ...(priced ? [n(one.price), n(one.amount.times(share))] : []),
    ]),
  );
  return { bytes: saved(random, [headings, ...rows]), rows };
}

/** Each item's share in each of three months. */
const PACE = [
  ['1', '0', '0'],
  ['0.5', '0.5', '0'],
  ['0.2', '0.8', '0'],
  ['0', '0.5', '0.5'],
  ['0', '0.25', '0.75'],
  ['0', '0', '1'],
];

export function planLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const whole = sum(ITEMS.map((one) => one.amount));
  const pace = (one: Item, month: number) => new Decimal(PACE[ITEMS.indexOf(one)]![month]!);
  const monthly = [0, 1, 2].map((month) => sum(ITEMS.map((one) => one.amount.times(pace(one, month)))).div(whole));
  const cumulative = monthly.map((_, month) => sum(monthly.slice(0, month + 1)));
  const percent = (share: Decimal): Value => ({ number: share.toDecimalPlaces(6), percent: true });
  const months = pick(
    [['Mes 1'], ['Mes 2'], ['Mes 3']],
    [
      ['Meses', '1'],
      ['Meses', '2'],
      ['Meses', '3'],
    ],
    [['mar-25'], ['abr-25'], ['may-25']],
    [['30 días'], ['60 días'], ['90 días']],
  );
  const toDate = (one: Item, month: number) => sum([0, 1, 2].slice(0, month + 1).map((at) => pace(one, at)));
  const weighedBy = pick([0], [1], [0, 1], []);
  const cell = pick<(one: Item, month: number) => Value>(
    (one, month) => percent(pace(one, month)),
    (one, month) => n(pace(one, month).times(100)),
    (one, month) => percent(pace(one, month).times(one.amount).div(whole)),
    (one, month) => n(pace(one, month).times(one.amount)),
    (one, month) => percent(toDate(one, month)),
    // Pesos to date show that they are so only beside the items' amounts.
    (one, month) => n((weighedBy.includes(0) ? toDate : pace)(one, month).times(one.amount)),
  );
  const blanks = odds(0.5);
  const weights: Column[] = [
    { headings: ['Monto'], of: (one) => n(one.amount) },
    { headings: ['% Incidencia'], of: (one) => percent(one.amount.div(whole)) },
  ];
  const weighed = weighedBy.map((at) => weights[at]!);
  const before = [...labels(random), ...weighed];
  const columns = [
    ...before,
    ...months.map((headings, month): Column => ({
      headings,
      of: (one) => (blanks && pace(one, month).isZero() ? '' : cell(one, month)),
    })),
  ];
  const { rows } = body(random, columns, 'Plan de trabajos');
  const end = rows.findLastIndex((row) => row[0] === '3.2') + 1;
  const line = (label: string, values: Value[]) => [...before.map((_, at) => (at === 1 ? label : '')), ...values];
  const bounded = (by: string) => cumulative.map((one, month) => percent(month === 2 ? one : one.times(by)));
  const curves = [
    line('Avance mensual', monthly.map(percent)),
    line('Avance acumulado', cumulative.map(percent)),
    line(
      'Inversión mensual',
      monthly.map((one) => n(one.times(whole).toDecimalPlaces(2))),
    ),
  ];
  const bounds = [line('Acumulado mínimo', bounded('0.8')), line('Acumulado máximo', bounded('1.1'))];
  const shown = pick([], [0], [1], [0, 1], [2], [0, 1, 2]);
  rows.splice(end, 0, ...shown.map((at) => curves[at]!), ...(shown.includes(1) && odds(0.4) ? bounds : []));
  return { bytes: saved(random, rows), rows, cumulative, needsKind: weighed.length === 0 };
}

/** A plan with a row for each month. With an advance of a tenth, its figures are what is paid. */
export function planDownLayout(seed: number) {
  const random = chance(seed);
  const { odds, pick } = random;
  const cumulative = ['0.2', '0.7', '1'].map((one) => new Decimal(one));
  const advance = new Decimal(odds(0.4) ? '0.1' : '0');
  const paid = [advance, ...cumulative.map((one) => one.times(new Decimal(1).minus(advance)).plus(advance))];
  const step = (month: number) => paid[month]!.minus(paid[month - 1] ?? 0);
  const percent = (number: Decimal): Value => ({ number, percent: true });
  const all: Record<string, (month: number) => Value> = {
    'Avance mensual': (month) => percent(step(month)),
    'Avance acumulado': (month) => percent(paid[month]!),
    'Inversión mensual': (month) => n(step(month).times(2_500_000)),
    'Inversión acumulada': (month) => n(paid[month]!.times(2_500_000)),
    'Acumulado mínimo': (month) => percent(paid[month]!.times(month === 3 ? 1 : '0.8')),
    'Acumulado real': (month) => percent(paid[month]!.times('0.5')),
  };
  const shown = pick([0], [1], [0, 1], [2], [3], [2, 3], [0, 1, 2, 3], [4, 1], [1, 5]).map(
    (at) => Object.entries(all)[at]!,
  );
  const names = pick(['1', '2', '3'], ['Mes 1', 'Mes 2', 'Mes 3'], ['30', '60', '90'], ['mar-25', 'abr-25', 'may-25']);
  const rows: Value[][] = [
    ['Plan de trabajos'],
    [pick('Mes', 'Período'), ...shown.map(([heading]) => heading)],
    ...[pick('Anticipo', 'Anticipo financiero'), ...names]
      .map((name, month) => [name, ...shown.map(([, of]) => of(month))])
      .slice(advance.gt(0) || odds(0.3) ? 0 : 1),
  ];
  return { bytes: saved(random, rows), rows, cumulative };
}
