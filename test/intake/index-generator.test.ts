import { utils, write } from '@e965/xlsx';
import { Refusal } from '@redet/core';
import { readIndexFile } from '@redet/intake';

// One known table, laid out in many ways. Every figure in it is different, so a value proves its series and its month.

const NAMES = ['Arena', 'Cemento', 'Hierro'];
const MONTHS = ['2024-11', '2024-12', '2025-01', '2025-02', '2025-03'];
const SHORT = ['Ene', 'Feb', 'Mar', 'Abr', 'May', 'Jun', 'Jul', 'Ago', 'Sep', 'Oct', 'Nov', 'Dic'];
const CASES = Number(process.env.REDET_TEST_LAYOUTS ?? 150);

type Row = unknown[];

function layOut(seed: number) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = <T>(...all: T[]): T => all[Math.floor(next() * all.length)]!;
  const maybe = (share = 0.4) => next() < share;
  const format = pick('xlsx', 'csv', 'csv');
  const regions = maybe(0.3) ? ['Norte', 'Sur'] : [''];
  const expected = new Map<string, string>();
  const level = (region: string, name: string, month: string) => {
    const value = 1000.5 + 3000 * regions.indexOf(region) + 700 * NAMES.indexOf(name) + 21 * MONTHS.indexOf(month);
    expected.set(String(value), `${name} ${region} ${month}`);
    return value;
  };
  const change = () => Math.round(next() * 90 - (maybe(0.2) ? 20 : -1)) / 10 + 0.05;
  const [short, year] = [
    (month: string) => SHORT[Number(month.slice(5)) - 1]!,
    (month: string) => Number(month.slice(0, 4)),
  ];
  const spell = pick<(month: string) => unknown>(
    (month) => month,
    (month) => `${short(month).toLowerCase()}-${month.slice(2, 4)}`,
    (month) => `${short(month)} ${year(month)}`,
    (month) => `${month.slice(5)}/${year(month)}`,
    (month) => (format === 'csv' ? `${month}-01` : { t: 'n', v: Date.parse(month) / 864e5 + 25569, z: 'mmm-yy' }),
  );
  const months = maybe(0.15) ? MONTHS.toReversed() : MONTHS;
  const startsYear = (at: number) => at === 0 || year(months[at]!) !== year(months[at - 1]!);
  const [decoy, weights, grouped, yearApart] = [maybe(), maybe(0.25), maybe(), maybe()];
  const changeWord = pick('Variación %', 'Var. mensual', 'Variación porcentual', 'Incidencia', 'v_acum', 'MoM');
  const [periodWord, nameWord] = [
    pick('Mes', 'Período', 'Fecha', 'Corte'),
    pick('Insumo', 'Descripción', 'Material', 'Rubro'),
  ];
  const when = pick('whole', 'whole', 'columns', 'once', 'rows');
  const twoHeads = pick<Row>(['Año', 'Mes'], ['Año', 'Mes'], ['Período', 'Período'], ['Etiquetas de fila', 'Meses']);
  const whenHeads = when === 'columns' || when === 'once' ? twoHeads : [periodWord];
  const unitRow = maybe(0.3);
  const whenCells = (at: number): Row => {
    const month = months[at]!;
    if (when === 'whole') return [spell(month)];
    return when === 'rows' ? [short(month)] : [when === 'columns' || startsYear(at) ? year(month) : null, short(month)];
  };
  const yearRow = (at: number): Row[] => (when === 'rows' && startsYear(at) ? [[year(months[at]!)]] : []);
  const blank = (cells: Row) => cells.map(() => null);
  const over = (word: string, cells: Row) => cells.map((_, at) => (at === 0 ? word : null));
  const datedRow = pick(-1, -1, 0, 1);

  const shapes: Record<string, (region: string) => [heads: Row[], body: Row[]]> = {
    across: (region) => {
      const lead = [nameWord, ...(weights ? ['Ponderación'] : [])];
      const [years, names] = [
        months.map((month, at) => (startsYear(at) ? year(month) : null)),
        months.map(yearApart ? short : spell),
      ];
      const twice = (cells: Row) => (decoy ? [...cells, ...cells] : cells);
      const heads = yearApart
        ? [
            [...lead, ...twice(years)],
            [...blank(lead), ...twice(names)],
          ]
        : [[...lead, ...twice(names)]];
      if (decoy || grouped)
        heads.unshift([...blank(lead), ...over('Números índice', names), ...(decoy ? over(changeWord, names) : [])]);
      return [
        heads,
        NAMES.map((name) => [
          name,
          ...(weights ? [0.33] : []),
          ...months.map((month) => level(region, name, month)),
          ...(decoy ? months.map(change) : []),
        ]),
      ];
    },
    down: (region) => {
      const heads = grouped
        ? [
            [...whenHeads, ...over('Índice', NAMES), ...(decoy ? over(changeWord, NAMES) : [])],
            [...blank(whenHeads), ...NAMES, ...(decoy ? NAMES : [])],
          ]
        : [[...whenHeads, ...NAMES, ...(decoy ? NAMES.map((name) => `${changeWord} ${name}`) : [])]];
      return [
        heads,
        months.flatMap((month, at) => [
          ...yearRow(at),
          [...whenCells(at), ...NAMES.map((name) => level(region, name, month)), ...(decoy ? NAMES.map(change) : [])],
        ]),
      ];
    },
    pairs: (region) => [
      [
        [...whenHeads, ...NAMES.flatMap((name) => [name, null])],
        [...blank(whenHeads), ...NAMES.flatMap(() => ['Número índice', changeWord])],
        ...(unitRow ? [[...blank(whenHeads), ...NAMES.flatMap(() => [null, '%'])]] : []),
      ],
      months.flatMap((month, at) => [
        ...yearRow(at),
        [...whenCells(at), ...NAMES.flatMap((name) => [level(region, name, month), change()])],
      ]),
    ],
    long: (region) => [
      [[...whenHeads, nameWord, 'Índice', ...(decoy ? [changeWord] : []), ...(weights ? ['Latitud'] : [])]],
      months.flatMap((month, at) => [
        ...yearRow(at),
        ...NAMES.map((name, place) => [
          ...(when !== 'whole' || datedRow < 0 || datedRow === place ? whenCells(at) : [null]),
          name,
          level(region, name, month),
          ...(decoy ? [change()] : []),
          ...(weights ? [-36.61] : []),
        ]),
      ]),
    ],
  };
  const shape = pick(...Object.keys(shapes));
  const asSections = maybe();
  const rows: Row[] = maybe(0.7)
    ? [['Costos de obra de Villa Inventada'], ...(maybe() ? [['Base enero 2020=100']] : []), ...(maybe() ? [[]] : [])]
    : [];
  for (const [at, region] of regions.entries()) {
    const [heads, body] = shapes[shape]!(region);
    if (asSections) rows.push(...(at === 0 ? heads : []), ...(region ? [[region]] : []), ...body);
    else
      rows.push(...(at > 0 ? [[]] : []), ...(region ? [[region]] : []), ...heads, ...(maybe(0.2) ? [[]] : []), ...body);
  }
  if (maybe()) rows.push([], ['* Dato provisorio.'], ['Fuente: elaboración propia, 2025.']);
  if (maybe(0.3)) for (const row of rows) if (row.length > 0) row.unshift(null);

  const book = utils.book_new();
  // A hidden draft of the last row, with other figures.
  const last = rows.findLastIndex((row) => row.some((cell) => expected.has(String(cell))));
  const hidden = format === 'xlsx' && maybe(0.5);
  if (hidden)
    rows.splice(
      last + 1,
      0,
      rows[last]!.map((cell) => (expected.has(String(cell)) ? Number(cell) + 1 : cell)),
    );
  const lines = hidden ? rows.map((_, at) => ({ hidden: at === last + 1 })) : [];
  if (format === 'xlsx') utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), '!rows': lines }, 'Hoja1');
  const width = Math.max(...rows.map((row) => row.length));
  const cellText = (cell: unknown) =>
    typeof cell === 'number' ? String(Number(cell.toFixed(2))).replace('.', ',') : (cell ?? '');
  const csv = rows.map((row) => Array.from({ length: width }, (_, at) => cellText(row[at])).join(';')).join('\n');
  return { csv, expected, bytes: format === 'csv' ? Buffer.from(csv) : (write(book, { type: 'buffer' }) as Buffer) };
}

test('any layout gives the right values or a question, and few give a question', async () => {
  const [wrong, asked]: [string[], string[]] = [[], []];
  for (let seed = 1; seed <= CASES; seed++) {
    const { bytes, csv, expected } = layOut(seed);
    try {
      const { series } = await readIndexFile(bytes, 'costos');
      const read = series.flatMap(({ id, values }) => values.map(({ period, value }) => ({ id, period, value })));
      const odd = read.find(({ id, period, value }) => {
        const [name, region, month] = expected.get(value!)?.toLowerCase().split(' ') ?? [];
        return month !== period || !id.includes(name!) || !id.includes(region!);
      });
      if (odd || read.length !== expected.size || series.length * MONTHS.length !== expected.size)
        wrong.push(`seed ${seed}: ${read.length} of ${expected.size}, ${JSON.stringify(odd)}\n${csv}`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      asked.push(`seed ${seed}: ${error.where.entry} ${error.message}\n${csv}`);
    }
  }
  expect({ count: wrong.length, first: wrong.slice(0, 4) }).toEqual({ count: 0, first: [] });
  expect(asked.length <= CASES / 50 ? [] : [asked.length, ...asked.slice(0, 4)]).toEqual([]);
});
