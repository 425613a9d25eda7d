import { compareText } from '@redet/core';
import { wordsOf } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import { timeIn } from '../../cells/dates';
import type { FileRemark } from '../../file-remark';
import { filled, type Sheet } from '../../sheets/sheet';
import { cellsIn, findTable } from '../../sheets/table';
import { type FoundSeries, type FoundTable, type FoundValue, isSummary } from '../found';
import type { IndexOptions } from '../index-options';
import { slug } from '../series-name';
import { shownRows } from './hidden';

const HEADINGS = {
  station: /^(id ?empresa|nro inscripcion|station id|estacion( de servicio)?|station)$/,
  product: /^(producto|product|combustible|fuel)$/,
  price: /^(precio( surtidor)?|price)$/,
  since: /^(fecha( de)? vigencia|fecha|date)$/,
  month: /^(indice tiempo|periodo|period|mes|month)$/,
  shift: /^(tipo ?horario|horario|shift)$/,
  company: /^(empresa|operador|company)$/,
  brand: /^(empresa ?bandera|bandera|brand)$/,
  address: /^(direccion|address)$/,
  town: /^(localidad|town|city)$/,
  province: /^(provincia|province)$/,
};

/** Under Res. 314/2016, Grado 2 is ordinary diesel and Grado 3 is premium. */
const PRODUCTS: [RegExp, string][] = [
  [/^gas ?oil (grado 3|premium)/, 'gasoil-premium'],
  [/^gas ?oil( grado 2| comun|$)/, 'gasoil'],
  [/^nafta premium/, 'nafta-premium'],
  [/^nafta s\w{0,2} ?per/, 'nafta-super'],
];

/** The Energy Secretariat's prices at the pump: a daily series for each station and product, with night prices apart. */
export function fuelStations(sheet: Sheet, options: IndexOptions): FoundTable[] {
  const table = findTable(sheet, HEADINGS, ['station', 'product', 'price']);
  const { price, since, month, station, product, shift, ...about } = table?.columns ?? {};
  const when = since ?? month;
  if (!table || price === undefined || when === undefined) return [];
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, price), dates: cellsIn(table, when) });
  const series = new Map<string, FoundSeries>();
  const hidden: FileRemark[] = [];
  const priced = table.rows.filter((row) => filled(sheet.rows[row]).length > 2 && !isSummary(sheet.rows[row]));
  const rows = shownRows(sheet, priced, options, hidden);
  let confirmed = since !== undefined && month !== undefined;
  for (const row of rows) {
    const name = wordsOf(read.cell(row, product));
    const blank = [station, product].find((column) => slug(read.text(row, column)) === '');
    if (blank !== undefined)
      throw read.refuse(row, blank, 'Give a name or a number here.', 'Indique aquí un nombre o un número.');
    const fuel = PRODUCTS.find(([pattern]) => pattern.test(name))?.[1] ?? slug(name);
    const night = /^(noct|night)/.test(wordsOf(read.cell(row, shift)));
    const code = `fuel:${stationId(read.text(row, station))}:${fuel}${night ? ':nocturno' : ''}`;
    let one = series.get(code);
    if (!one) {
      const place = [about.brand, about.company, about.address, about.town, about.province].map((column) =>
        read.text(row, column),
      );
      const description = [read.text(row, product) + (night ? ' (nocturno)' : ''), ...place].filter(Boolean).join(', ');
      const official = /^id ?empresa$/.test(wordsOf(read.cell(table.header, station)));
      const label = {
        code,
        description,
        unit: fuel === 'gnc' ? '$/m³' : '$/l',
        publisher: official ? 'Secretaría de Energía' : undefined,
      };
      series.set(code, (one = { label, values: [], peers: fuel }));
    }
    const period = since === undefined ? read.month(row, when) : read.day(row, when);
    confirmed &&= period.startsWith(read.month(row, month ?? when));
    one.values.push({ period, row, column: price });
  }
  // `indice_tiempo` gives each date's month, which settles the order of day and month.
  if (confirmed) read.warnings.length = 0;
  read.warnings.push(...hidden);
  const timeOf = ({ row }: FoundValue): string => timeIn(read.cell(row, when)) ?? '';
  for (const one of series.values()) one.values = lastOfEachDay(one.values, timeOf);
  return [{ read, titles: [], series: [...series.values()] }];
}

/** A spreadsheet may save the station 1376 as `1.376` or `1376.0`. */
function stationId(text: string): string {
  if (/^\d{1,3}([., ]\d{3})+$/.test(text)) return text.replace(/\D/g, '');
  return slug(/^\d+[.,]\d+(e\+?\d+)?$/i.test(text) ? String(Number(text.replace(',', '.'))) : text);
}

/** A price may change twice in a day, and the day keeps the last. Two at one instant are both kept, to be compared. */
function lastOfEachDay(values: FoundValue[], timeOf: (value: FoundValue) => string): FoundValue[] {
  const latest = new Map(
    values.toSorted((a, b) => compareText(timeOf(a), timeOf(b))).map((value) => [value.period, timeOf(value)]),
  );
  return values.filter((value) => timeOf(value) === latest.get(value.period));
}
