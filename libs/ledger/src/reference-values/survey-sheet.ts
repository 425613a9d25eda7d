import { type ReadingOptions, Refusal, words } from '@redet/core';
import {
  CellReader,
  cellsIn,
  type FileRemark,
  fileRemark,
  filled,
  findTable,
  headingOf,
  looksLikeNumber,
  placeOf,
  quoted,
  readSheets,
  type Table,
  wordsOf,
} from '@redet/intake';
import { art, checkQuote, PESOS, Quote, type QuoteOrigin } from '@redet/reference-values';
import { check } from '@redet/validation';

const HEADINGS = {
  survey: /^(relevamiento|survey|codigo|code|id)$/,
  description: /^(descripcion|description|producto|product|bien)$/,
  source: /^(fuente|proveedor|empresa|source|supplier)$/,
  origin: /^(origen|origin)$/,
  date: /^(fecha|date)( de (la )?cotizacion| del? (precio|relevamiento))?$/,
  price: /^(precio|valor|price|unit price)( unitario| neto| sin iva| con iva| final| fob)*$/,
  currency: /^(moneda|currency)$/,
  units: /^(unidades|units)$/,
  includedVatRate: /^(iva incluido|included vat( rate)?|vat included)$/,
  maker: /^(marca|laboratorio|elaborador|maker|brand)$/,
  evidence: /^(via|evidencia|evidence|url|link)$/,
  excluded: /^(excluido|descartado|excluded)$/,
};
type Column = keyof typeof HEADINGS;

const ORIGINS: readonly [RegExp, QuoteOrigin][] = [
  [/^(mercado )?local$/, 'LOCAL'],
  [/^(export|exportacion)$/, 'EXPORT'],
  [/^(import|importacion)$/, 'IMPORT'],
  [/^(international|(proveedor )?internacional)$/, 'INTERNATIONAL'],
];

const CURRENCIES: readonly [RegExp, string][] = [
  [/\busd\b|us\$|u\$[sd]|d[oó]lar|dollar/i, 'USD'],
  [/\beur(os?)?\b|€/i, 'EUR'],
  [/^(ar)?\$$|\bars\b|\bpesos?\b/i, PESOS],
];

const SUMMARY =
  /^((precio|valor) )?((sub)?total(es)?|promedio|medio|average|mediana?|minim(o|um)|maxim(o|um))( general)?$/;
const WITH_VAT = /con iva|iva incl|final|with vat|vat incl|incl\w* vat/;

interface SheetSurvey {
  id: string;
  description?: string;
  quotes: Quote[];
  /** Where its first quote is. */
  place: string;
}

/** The surveys in a spreadsheet: one for each code in its `survey` column or, without that column, one for each sheet. */
export async function readSurveys(
  bytes: Uint8Array,
  file: string,
  options: ReadingOptions & { id?: string },
): Promise<{ surveys: SheetSurvey[]; warnings: FileRemark[] }> {
  const sheets = await readSheets(bytes, file, options);
  const tables = sheets.flatMap((sheet) => findTable(sheet, HEADINGS, ['source', 'date', 'price']) ?? []);
  const warnings = sheets
    .filter((sheet) => sheet.rows.some((row) => row.length > 0) && !tables.some((table) => table.sheet === sheet))
    .map(({ name }) =>
      fileRemark('LEFT_OUT', words('It has no table of quotes.', 'No tiene una tabla de precios.'), `sheet ${name}`),
    );
  const surveys = new Map<string, SheetSurvey>();
  for (const table of tables) {
    const { sheet, columns } = table;
    const read = new CellReader(sheet, options, {
      numbers: cellsIn(table, columns.price, columns.units, columns.includedVatRate),
      dates: cellsIn(table, columns.date),
    });
    warnings.push(...read.warnings, ...checkHeadings(read, table, options.id));
    const usualId = options.id ?? idFrom(tables.length > 1 ? (sheet.name ?? '') : file.replace(/^.*[\\/]|\.\w+$/g, ''));
    for (const row of table.rows) {
      const place = placeOf(sheet, row);
      if (isNoteOrTotal(read, row, columns)) {
        const text = quoted(filled(sheet.rows[row])[0]);
        warnings.push(fileRemark('LEFT_OUT', words(`${text} is not a quote.`, `${text} no es un precio.`), place));
        continue;
      }
      const id = columns.survey === undefined ? usualId : required(read, row, columns.survey);
      const survey = surveys.get(id) ?? { id, quotes: [], place };
      survey.description ||= read.text(row, columns.description) || undefined;
      survey.quotes.push(quoteIn(read, table, row));
      surveys.set(id, survey);
    }
  }
  if (surveys.size > 0) return { surveys: [...surveys.values()], warnings };
  const why = words(
    'There are no quotes here. They go under the headings source, origin, date and price (fuente, origen, fecha, precio).',
    'No hay precios. Van bajo los encabezados fuente, origen, fecha y precio.',
  );
  throw new Refusal('INVALID_INPUT', why, { file, article: art(11) });
}

function idFrom(name: string): string {
  return wordsOf(name).replaceAll(' ', '-');
}

function checkHeadings(
  read: CellReader,
  { sheet, header, columns }: Table<Column>,
  id: string | undefined,
): FileRemark[] {
  if (id !== undefined && columns.survey !== undefined) {
    const en = 'This column names each row’s survey, so give no id.';
    throw read.refuse(
      header,
      columns.survey,
      en,
      'Esta columna nombra cada relevamiento: no indique un identificador.',
    );
  }
  const includesVat = WITH_VAT.test(wordsOf(read.cell(header, columns.price)));
  if (includesVat && columns.includedVatRate === undefined) {
    const en =
      'These prices include VAT, which would be charged twice. Give its rate in a column headed "included VAT".';
    throw read.refuse(
      header,
      columns.price,
      en,
      'Estos precios incluyen IVA. Indique la alícuota en una columna "IVA incluido".',
    );
  }
  const cells = sheet.rows[header] ?? [];
  const again = cells.findLastIndex((cell) => HEADINGS.price.test(headingOf(cell)));
  if (again > (columns.price ?? again)) {
    throw read.refuse(
      header,
      again,
      'Two columns hold prices. Rename or remove the one that does not count.',
      'Hay dos columnas de precios. Renombre o quite la que no corresponde.',
    );
  }
  const used = new Set(Object.values(columns));
  const unread = cells
    .filter((cell, column) => cell !== '' && !used.has(column))
    .map(quoted)
    .join(', ');
  const place = placeOf(sheet, header);
  const local = words(
    'There is no column of origins, so every quote is local.',
    'Sin columna de origen, todos los precios son locales.',
  );
  return [
    ...(columns.origin === undefined ? [fileRemark('ORIGIN_ASSUMED', local, place)] : []),
    ...(unread ? [fileRemark('LEFT_OUT', words(`Not read: ${unread}.`, `No se leyó: ${unread}.`), place)] : []),
  ];
}

function isNoteOrTotal(read: CellReader, row: number, columns: Table<Column>['columns']): boolean {
  const cells = filled(read.sheet.rows[row]);
  if (cells.length === 1) return !looksLikeNumber(cells[0]);
  return read.cell(row, columns.date) === '' && SUMMARY.test(wordsOf(cells[0]));
}

function required(read: CellReader, row: number, column: number | undefined): string {
  const text = read.text(row, column);
  if (text !== '') return text;
  throw read.refuse(
    row,
    column,
    'This cell is empty. Fill it in on every row.',
    'Esta celda está vacía. Complétela en cada fila.',
  );
}

function quoteIn(read: CellReader, { sheet, header, columns }: Table<Column>, row: number): Quote {
  const text = (column: Column): string => read.text(row, columns[column]);
  const number = (column: Column): string | undefined =>
    text(column) ? read.number(row, columns[column] ?? -1) : undefined;
  const named = text('currency');
  const currency = currencyIn(named) ?? (named || currencyIn(read.text(header, columns.price)));
  const { value: price, percent } = read.written(row, columns.price ?? -1);
  if (percent) throw read.refuse(row, columns.price, 'A price is not a percentage.', 'Un precio no es un porcentaje.');
  if (WITH_VAT.test(wordsOf(read.cell(header, columns.price)))) required(read, row, columns.includedVatRate);
  const quote = {
    source: required(read, row, columns.source),
    origin: columns.origin === undefined ? 'LOCAL' : originIn(read, row, columns.origin),
    date: read.day(row, columns.date ?? -1),
    price,
    currency,
    units: number('units'),
    includedVatRate: number('includedVatRate'),
    maker: text('maker'),
    evidence: text('evidence'),
    excluded: /^(no|false|falso|0|)$/.test(wordsOf(text('excluded'))) ? undefined : text('excluded'),
  };
  try {
    const checked = check(Quote, quote);
    checkQuote(checked, undefined);
    return checked;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw error.at({ file: sheet.file, entry: placeOf(sheet, row, columns[error.where.field as Column]) });
  }
}

function currencyIn(text: string): string | undefined {
  return CURRENCIES.find(([pattern]) => pattern.test(text))?.[1];
}

function originIn(read: CellReader, row: number, column: number): QuoteOrigin {
  const cell = read.cell(row, column);
  const origin = ORIGINS.find(([pattern]) => pattern.test(wordsOf(cell)))?.[1];
  if (origin) return origin;
  throw read
    .refuse(
      row,
      column,
      `Expected local, export, import or international, but found ${quoted(cell)}.`,
      `Se esperaba local, exportación, importación o internacional, pero dice ${quoted(cell)}.`,
    )
    .at({ field: 'origin', article: art(11) });
}
