import { utils, type WorkSheet, write } from '@e965/xlsx';
import { type Language, type Words, words } from '@redet/core';
import { SHIPPED_REGIMES } from '@redet/regimes';
import { CONTRACT_FIELDS, ENTRY_COLUMNS, ENTRY_NAMES, KIND_NAMES, SHEET_NAMES } from './vocabulary';

type Row = (string | number | Words)[];

/** A heading, its width in characters, and whether its cells are text, where a spreadsheet would turn 1.10 into 1.1. */
type Column = [heading: Words, width: number, text?: 'text'];

const TEXT_ROWS = 1_000;
const ITEM: Column = [words('Item', 'Ítem'), 8, 'text'];
const SERIES: Column = [words('Series', 'Serie'), 28];
const MONTH: Column = [words('Month', 'Mes'), 12];
const QUANTITY: Column = [words('Quantity', 'Cantidad'), 14];
const NAME: Column = [words('Name', 'Nombre'), 32];

const COLUMNS: Record<Exclude<keyof typeof SHEET_NAMES, 'help'>, Column[]> = {
  contract: [
    [words('Field', 'Campo'), 24],
    [words('Value', 'Valor'), 44],
    [words('Help', 'Ayuda'), 52],
  ],
  formula: [[words('No.', 'N°'), 8, 'text'], NAME, [words('Weight', 'Peso'), 10], SERIES, [words('Kind', 'Tipo'), 10]],
  budget: [
    ITEM,
    [words('Description', 'Descripción'), 48],
    [words('Unit', 'Unidad'), 8],
    QUANTITY,
    [words('Unit price', 'Precio unitario'), 18],
    [words('Amount', 'Importe'), 18],
    SERIES,
    [words('Section', 'Rubro'), 28],
  ],
  analyses: [ITEM, [words('Input', 'Insumo'), 40], SERIES, [words('Cost', 'Costo'), 16]],
  markups: [NAME, [words('Rate', 'Porcentaje'), 12]],
  plan: [MONTH, [words('Cumulative', 'Acumulado'), 14]],
  quantities: [
    MONTH,
    [words('Date of issue', 'Fecha de emisión'), 18],
    ITEM,
    QUANTITY,
    [words('Percentage', 'Porcentaje'), 12],
    [words('Amount', 'Importe'), 18],
    [words('Cumulative (yes/no)', 'Acumulado (sí/no)'), 18],
    [words('Certificate no.', 'N° de certificado'), 16, 'text'],
  ],
  entries: Object.entries(ENTRY_COLUMNS).map(([field, heading]) => [
    heading,
    field === 'entry' || field.startsWith('corrects') ? 26 : 15,
  ]),
};

const ABOUT: Record<keyof typeof COLUMNS, Words> = {
  contract: words(
    'The offer and the signature. Add a row for any other field of openOffer, such as settings.indexDecimals.',
    'La oferta y la firma. Agregue una fila para cualquier otro campo de openOffer, como settings.indexDecimals.',
  ),
  formula: words(
    'Terms 2.1 and 2.2 make up term 2. Weights total 1 at each level. Kind is empty, "fixed" or "blend".',
    'Los términos 2.1 y 2.2 forman el término 2. Los pesos suman 1 en cada nivel. Tipo va vacío, "fijo" o "mezcla".',
  ),
  budget: words(
    'A row for each item. Amounts and totals are optional, and are checked. A section holds until the next. Series is only for La Pampa’s regimes.',
    'Una fila por ítem. Los importes y totales son optativos, y se controlan. Un rubro rige hasta el siguiente. Serie es solo para los regímenes de La Pampa.',
  ),
  analyses: words(
    'The direct costs of one unit of each item, for the definitive redetermination.',
    'Los costos directos de una unidad de cada ítem, para la redeterminación definitiva.',
  ),
  markups: words(
    'Optional: overheads, profit and taxes, in the offer’s order.',
    'Optativo: gastos generales, beneficio e impuestos, en el orden de la oferta.',
  ),
  plan: words(
    'The share of the contract to be done by the end of each month.',
    'El avance acumulado previsto al fin de cada mes.',
  ),
  quantities: words(
    'Each month or number makes a certificate. A row has a quantity, a percentage or an amount, of the month unless Cumulative is yes. With no item it is of the whole contract.',
    'Cada mes o número forma un certificado. Una fila lleva cantidad, porcentaje o importe: del mes, salvo que Acumulado diga sí. Sin ítem, es de todo el contrato.',
  ),
  entries: words(
    'Everything else that happened. Any entry and field of a history file may be used, by its name.',
    'Todo lo demás que ocurrió. Se admite cualquier asiento y campo de un historial, por su nombre.',
  ),
};

const label = (field: string): Words => ENTRY_COLUMNS[field] ?? words(field);
const entryName = (name: string): Words => words(name, ENTRY_NAMES[name]?.[0]);
const kindName = (kind: string): Words => words(kind, KIND_NAMES[kind]);

/** An invented contract, over the series in examples/indices. */
const EXAMPLE_CONTRACT: Record<string, Row[number]> = {
  contract: 'ejemplo-plantilla',
  title: 'Alcantarilla de ejemplo',
  regime: 'national-490-2023',
  on: '2025-01-20',
  contractor: 'Constructora de Ejemplo S.A.',
  termMonths: 8,
  advanceRate: '10%',
  'signature.on': '2025-02-20',
  'signature.endsOn': '2025-10-31',
};

const EXAMPLE: Record<Exclude<keyof typeof COLUMNS, 'contract'>, Row[]> = {
  formula: [
    ['1', 'Mano de obra', 0.4, 'icc:mano-de-obra'],
    ['2', 'Materiales', 0.6],
    ['2.1', 'Hormigón', 0.7, 'ipib:37510-1'],
    ['2.2', 'Perfiles', 0.3, 'ipib:41251-1'],
  ],
  budget: [
    ['1', 'Excavación', 'm3', 200, 38417.35, 7683470],
    ['2', 'Hormigón armado', 'm3', 40.5, 786290.18, 31844752.29],
    ['', 'Total', '', '', '', 39528222.29],
  ],
  analyses: [
    ['1', 'Cuadrilla', 'icc:mano-de-obra', 23056.25],
    ['2', 'Cuadrilla', 'icc:mano-de-obra', 171480],
    ['2', 'Hormigón elaborado', 'ipib:37510-1', 214935.55],
    ['2', 'Perfiles', 'ipib:41251-1', 85359.2],
  ],
  markups: [],
  plan: [
    ['2025-03', '25%'],
    ['2025-06', '60%'],
    ['2025-10', '100%'],
  ],
  quantities: [
    ['2025-03', '2025-04-05', '1', 120],
    ['2025-03', '2025-04-05', '2', 8],
    ['2025-04', '2025-05-05', '1', 80],
  ],
  entries: [
    ['2025-03-01', entryName('payAdvance')],
    ['2025-06-18', entryName('requestRedetermination'), 'R1', '2025-05', kindName('PROVISIONAL')],
    ['2025-06-25', entryName('approveRedetermination'), 'R1', '', '', '', '', '', 'Res. 11/25'],
  ],
};

/** The workbook to fill in, as .xlsx. */
export function writeTemplate(language: Language, example: boolean): Buffer {
  const book = utils.book_new();
  const say = (cell: Row[number]): string | number => (typeof cell === 'object' ? cell[language] : cell);
  const add = (name: Words, rows: Row[], widths: number[]): WorkSheet => {
    const sheet = utils.aoa_to_sheet(rows.map((row) => row.map((cell) => (say(cell) === '' ? null : say(cell)))));
    sheet['!cols'] = widths.map((wch) => ({ wch }));
    utils.book_append_sheet(book, sheet, name[language]);
    return sheet;
  };
  add(SHEET_NAMES.help, helpRows(), [28, 110]);
  for (const key of Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]) {
    const rows =
      key === 'contract'
        ? Object.entries(CONTRACT_FIELDS).map(([field, { label, help }]) => [
            label,
            (example && EXAMPLE_CONTRACT[field]) || '',
            help,
          ])
        : example
          ? EXAMPLE[key]
          : [];
    const columns = COLUMNS[key];
    const sheet = add(
      SHEET_NAMES[key],
      [columns.map(([heading]) => heading), ...rows],
      columns.map(([, width]) => width),
    );
    for (const [column, [, , text]] of columns.entries()) if (text) formatAsText(sheet, column, columns.length);
  }
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true }) as Buffer;
}

function formatAsText(sheet: WorkSheet, c: number, width: number): void {
  for (let r = 1; r <= TEXT_ROWS; r++) {
    const address = utils.encode_cell({ r, c });
    sheet[address] = { t: 'z', ...(sheet[address] as object | undefined), z: '@' };
  }
  sheet['!ref'] = utils.encode_range({ s: { r: 0, c: 0 }, e: { r: TEXT_ROWS, c: width - 1 } });
}

function helpRows(): Row[] {
  const listed = (all: Words[]): Words => words(all.map(({ en }) => en).join(', '), all.map(({ es }) => es).join(', '));
  return [
    [words('One contract’s history', 'Historial de un contrato')],
    [
      words(
        'Fill in the sheets, then run: redet import FILE.xlsx --dry-run',
        'Complete las hojas y ejecute: redet import ARCHIVO.xlsx --dry-run',
      ),
    ],
    [
      words(
        'Later, add rows and import it again: only the new ones are recorded.',
        'Más adelante, agregue filas y vuelva a importarlo: solo se registra lo nuevo.',
      ),
    ],
    [
      words(
        'To correct what is recorded, change it and give the revision that it replaces and why: in Entries, or for the offer in Contract.',
        'Para corregir algo registrado, cámbielo e indique el número del asiento que reemplaza y el motivo: en Asientos, o en Contrato si es la oferta.',
      ),
    ],
    [],
    [words('SHEETS', 'HOJAS')],
    ...Object.entries(ABOUT).map(([key, about]) => [SHEET_NAMES[key as keyof typeof ABOUT], about]),
    [],
    [words('REGIMES', 'REGÍMENES')],
    ...SHIPPED_REGIMES.map(({ id, title }) => [id, title]),
    [],
    [
      words('ENTRIES', 'ASIENTOS'),
      words('The columns that each takes, beside its date', 'Las columnas que lleva cada uno, además de la fecha'),
    ],
    ...Object.entries(ENTRY_NAMES).map(([name, [, columns]]) => [entryName(name), listed(columns.map(label))]),
    [],
    [words('KINDS', 'TIPOS')],
    [entryName('requestRedetermination'), listed(['PROVISIONAL', 'DEFINITIVE'].map(kindName))],
    [entryName('adjustGuarantee'), listed(['PERFORMANCE', 'RETENTION', 'ADVANCE'].map(kindName))],
    [entryName('terminateContract'), listed(['CONTRACTOR', 'AUTHORITY', 'AGREEMENT'].map(kindName))],
    [
      entryName('recordPayment'),
      listed(
        ['CERTIFICATE', 'DEFINITIVE_BALANCE', 'RETENTION', 'REFUND', 'FINE', 'INTEREST', 'COMPENSATION', 'DAMAGES'].map(
          kindName,
        ),
      ),
    ],
  ];
}
