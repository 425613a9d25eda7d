import { createRequire } from 'node:module';
import { readIndexFile } from '@redet/intake';
import { levelsIn, text, workbook } from './files';

// The annex's tables as cells, with INDEC's codes and ways of wrapping and invented figures. Each edition ends in
// another month, which moves the years over the headings.

const NAMES = 'Ene Feb Mar Abr May Jun Jul Ago Sep Oct Nov Dic'.split(' ');
/** A cell's lines are parted by `/ `. A row with no id is a section. */
type Row = [cells: string[], id?: string, withheld?: number[]];

const TABLES: [caption: string, rows: Row[]][] = [
  [
    '1. Índice de precios internos básicos al por mayor (IPIB)',
    [
      [['', 'Nacionales']],
      [
        [
          'inciso i)',
          'Motores/ eléctricos y/ equipos de aire/ acondicionado',
          'Cuadro/ 3.2-31',
          'Máquinas/ y aparatos/ eléctricos',
        ],
        'ipib:inciso-i',
      ],
      [['inciso t)', 'Medidores de/ caudal', 'Cuadro/ 3.2-292', 'Máquinas de/ uso especial'], 'ipib:inciso-t'],
      [['inciso j)', 'IMPORTADOS', 'Cuadro/ 3.2-29', 'Máquinas y/ equipos'], 'ipib:equipos-importados'],
    ],
  ],
  [
    '2. Índice de precios internos básicos al por mayor (IPIB), mayor desagregación disponible',
    [
      [['', '', '', 'NACIONALES']],
      [['(1)', '2811', '42120-2', 'Aberturas de chapa de/ hierro'], 'ipib:42120-2', [0]],
      [['(2)', '2710', '41263-1', 'Alambres de acero'], 'ipib:41263-1', [1, 2, 3, 13]],
      [['', '2813', '42320-1', 'Calderas ( de gas y/ fueloil)'], 'ipib:42320-1'],
      [['', '', '', 'IMPORTADOS']],
      [
        ['(24)', '2922', '94216-1', 'Máquinas para rebanar,/ afilar, amolar, pulir u otro/ acabado'],
        'ipib:94216-1-importado',
      ],
    ],
  ],
  [
    '3. Índice de precios internos básicos al por mayor (IPIB), desagregación inmediata superior disponible',
    [
      [['', '', '', 'NACIONALES']],
      [
        [
          '(4)',
          '2691',
          '2691',
          'Productos de cerámica/ no refractaria para uso no/ estructural (incluye: Artefactos/ sanitarios y Platos playos de/ cerámica)',
        ],
        'ipib:2691',
      ],
      [
        [
          '(20)',
          '291',
          '291',
          'Máquinas de uso general/ (incluye: Motores a/ explosión de uso industrial,/ Máquinas para pintar).',
        ],
        'ipib:291',
      ],
    ],
  ],
  [
    '5. Índice del costo de la construcción en el Gran Buenos Aires (ICC), base 1993=100.',
    [
      [['b)', 'Albañilería', 'Cuadro 1.5', 'Ítem albañilería'], 'icc:inciso-b'],
      [['f)', 'Andamios (2)', 'Cuadro 1.6', 'Alquiler de/ Andamios'], 'icc:inciso-f'],
      [['p)', 'Gastos/ generales', 'Cuadro 1.4', 'Capítulo Gastos/ generales'], 'icc:gastos-generales'],
      [['v)', 'Electrobom-/ bas', '4322032', 'Electrobomba/ trifásica 7,5 HP'], 'icc:inciso-v'],
    ],
  ],
  [
    '7. Índice del costo de la construcción en el Gran Buenos Aires (ICC), base 1993=100.',
    [
      [['', '', '', 'Mano de obra'], 'icc:mano-de-obra'],
      [['', '', '', 'Mano de obra asalariada'], 'icc:mano-de-obra-asalariada'],
      [
        ['', '', '', 'Mano de obra directa/ (en albañilería y homi-/ gón armado)'],
        'icc:mano-de-obra-directa-en-albanileria-y-homigon-armado',
      ],
      [['', '', '81291 - 1', 'Seguro de accidentes de/ trabajo (3)'], 'icc:81291-1'],
      [['', '', '', 'Subcontratos de mano/ de obra'], 'icc:subcontratos-de-mano-de-obra'],
    ],
  ],
  [
    '9. Índice del costo de la construcción en el Gran Buenos Aires (ICC), base 1993=100.',
    [
      [['', '', '44440 - 2', 'Hormigoneras de/ 130 a 300 litros'], 'icc:44440-2'],
      [['', '', '43520 - 21', 'Pluma 300 kg.'], 'icc:43520-21'],
    ],
  ],
  [
    '12. Índices del capítulo materiales, desagregación inmediata superior disponible',
    [
      [
        [
          '(3)',
          '',
          '41278',
          'Accesorios para tubos/ acero (incluye: Codo/ de 0,013 m y de/ 0,025 m, Codo tipo/ PROSA y Ramal de/ hierro fundido)',
        ],
        'icc:41278',
      ],
      [['(4)', '', '31600 -7', 'Estantes y divisiones/ para placard'], 'icc:31600-7'],
    ],
  ],
];

const SHEETS: Record<number, string> = {
  1: '1, IPIB',
  2: '2 y 3 IPIB apertura',
  3: '2 y 3 IPIB apertura',
  5: '5, ICC',
  7: '7, y 8Cap. M. Obra',
  9: '9, Equipos',
  12: '11 y 12Cap. Mat.',
};

/** A text, its column, and how many half lines down the page it is. */
type Piece = [text: string, column: number, down: number];

function edition(lastMonth: number) {
  const periods = Array.from({ length: 13 }, (_, at) =>
    new Date(Date.UTC(2024, lastMonth + at)).toISOString().slice(0, 7),
  );
  const expected: Record<string, Record<string, string>> = {};
  const sheets: Record<string, unknown[][]> = {};
  const pages = TABLES.map(([caption, rows], page) => {
    const icc = rows.some(([, id]) => id?.startsWith('icc'));
    const all = [icc ? '2015-10' : '2015-12', ...periods];
    const star = (at: number) => (at > (icc ? 7 : 12) ? '*' : '');
    const pieces: Piece[] = [
      ['Anexo', 9, 0],
      [`Cuadro ${caption}`, 0, 4],
      ['Notas', 0, 9],
      ['Código', 2, 8],
      ['CPC (1)', 2, 10],
    ];
    // Some editions have the last line of the headings under the months.
    if (lastMonth % 2) pieces.push(['R3 (1)', 1, 13]);
    for (const [at, period] of all.entries()) {
      if (period.slice(0, 4) !== all[at - 1]?.slice(0, 4)) pieces.push([period.slice(0, 4), 4 + at, 7]);
      pieces.push([NAMES[Number(period.slice(5)) - 1] + star(at), 4 + at, 11 + (page % 2)]);
    }
    const sheet = (sheets[SHEETS[parseInt(caption)]!] ??= []);
    const years = all.map((period, at) => (period.slice(0, 4) === all[at - 1]?.slice(0, 4) ? null : parseInt(period)));
    const months = all.map((period, at) => NAMES[Number(period.slice(5)) - 1] + star(at));
    const lead = ['Notas', 'Clasificación CIIU R3 (1)', 'Código CPC (2)', null, null, 'Descripción'];
    sheet.push([`Cuadro ${caption}`], [], [...lead, ...years], [...lead.map(() => null), ...months], []);
    let top = 16;
    for (const [cells, id, withheld = []] of rows) {
      const height = Math.max(...cells.map((cell) => cell.split('/ ').length));
      for (const [column, lines] of cells.map((cell) => cell.split('/ ')).entries())
        pieces.push(...lines.map((line, at): Piece => [line, column, top + height - lines.length + 2 * at]));
      const levels = all.map((_, at) =>
        withheld.includes(at) ? 's' : at ? `${9000 + 99 * Object.keys(expected).length + at}.5` : '100',
      );
      if (id) {
        expected[id] = Object.fromEntries(all.map((period, at) => [period, levels[at] + star(at)]));
        const printed = (level: string) => level.replace(/^100$/, '100,0').replace(/(\d{3})\.5/, '.$1,5');
        pieces.push(...levels.map((level, at): Piece => [printed(level), 4 + at, top + height - 1]));
      }
      top += 2 * height + 1;
      const [note, branch, code = '', name] = cells.map((cell) => cell.replaceAll('-/ ', '').replaceAll('/ ', ' '));
      const [, product, part] = (icc && /^(\d{5}) ?- ?(\d+)$/.exec(code)) || [];
      const figures = id ? levels.map((level) => Number(level) || level) : [];
      sheet.push([
        note,
        branch,
        ...(part ? [Number(product), '-', Number(part)] : [code, null, null]),
        name,
        ...figures,
      ]);
    }
    sheet.push([], ['(1) Clasificación de productos.'], ['Fuente: INDEC.'], []);
    pieces.push(
      ['(1) Clasificación de productos, como 37370 - 21.', 0, top + 2],
      [`${174 + page} INDEC Informa`, 0, top + 8],
    );
    return pieces.filter(([words]) => words !== '');
  });
  return { pages, expected, sheets };
}

/** In a narrow column, a figure touches the one before it. */
function asText(pages: Piece[][]): Buffer {
  const lineOf = (pieces: Piece[]) =>
    pieces.map(([words, column]) => (column === 17 && /^[\d.]+,5$|^s$/.test(words) ? words : ` ${words}`)).join('');
  return text(
    ...pages.flatMap((page) =>
      Array.from({ length: 99 }, (_, down) =>
        lineOf(page.filter((piece) => piece[2] === down).sort((a, b) => a[1] - b[1])),
      ),
    ),
  );
}

/** Cell by cell, each centred on its row, with the figures set to the right. */
function asPdf(pages: Piece[][]): Promise<Buffer> {
  const pdf = new (createRequire(__filename)('pdfkit'))({ autoFirstPage: false });
  for (const page of pages) {
    pdf.addPage({ size: 'A4', margin: 0 }).fontSize(5.5);
    for (const [words, column, down] of page) {
      const x = [15, 40, 85, 120][column] ?? 130 + 26 * column - pdf.widthOfString(words);
      pdf.text(words, x, 30 + 3 * down, { lineBreak: false });
    }
  }
  pdf.end();
  return pdf.toArray().then(Buffer.concat);
}

test.each(NAMES)('the edition that ends in %s, as text', async (name) => {
  const { pages, expected } = edition(NAMES.indexOf(name));
  expect(await levelsIn(asText(pages))).toEqual(expected);
  expect((await readIndexFile(asText(pages), 'anexo.txt')).warnings).toEqual([]);
});

test('an edition as a PDF', async () => {
  const { pages, expected } = edition(11);
  expect(await levelsIn(await asPdf(pages))).toEqual(expected);
});

test('the annex’s workbook gives the same ids as its PDF', async () => {
  const { sheets, expected } = edition(7);
  expect(await levelsIn(workbook(sheets, 'biff8'))).toEqual(expected);
});
