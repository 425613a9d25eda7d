import { addMonths, isMonth, monthOf, words } from '@redet/core';
import { type Cell, quoted, textOf, wordsOf } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import { monthFrom, monthNamed, periodIn, spellsPeriod, yearIn } from '../../cells/dates';
import { fileRemark } from '../../file-remark';
import type { ReadingOptions } from '../../reading-options';
import { asMonthsIfMonthly } from '../../sheets/month-header';
import { filled, placeOf, type Sheet } from '../../sheets/sheet';
import { cellsIn, columnsIn, HEADER_SEARCH_ROWS, headingOf, rowsUnder, type Table } from '../../sheets/table';
import {
  type FoundSeries,
  type FoundTable,
  holdsValue,
  isAbsent,
  isMarkedProvisional,
  isSummary,
  type Label,
  sectionNamed,
  unmarked,
} from '../found';
import { titlesAbove } from './titles';

const HEADINGS = {
  edition: /^(edicion|edition|(fecha de )?publicacion|publicado( el)?|published( on)?)$/,
  period: /^(periodo|period|indice tiempo|mes|month|mes (y )?ano|ano mes)$/,
  until: /^((fecha|vigencia|vigente) )?(hasta|until|to)$/,
  date: /^(fecha|date|dia|day|((fecha( de)? )?vigencia|vigente|fecha)( desde)?|desde|from|a partir de)$/,
  year: /^(ano|anio|year)$/,
  annexTable: /^cuadro$/,
  code: /^(cod(igo)?( cpc)?|code|cpc|inciso|id|series? id|id serie)$/,
  mark: /^(marca|mark|estado|status|flag)$/,
  provisional: /^(provisorio|provisional)$/,
  withheld: /^(secreto|reservado|withheld)$/,
  origin: /^(origen|origin)$/,
  agreement: /^(cct|convenio( colectivo)?|agreement)$/,
  base: /^(base|periodo base|base period)$/,
  unit: /^(unidad|unit)$/,
  publisher: /^(fuente|source|publisher|organismo)$/,
};
type Key = keyof typeof HEADINGS;

const NEITHER_NAME_NOR_VALUE =
  /^(notas?|notes?|obs|observaciones|comentarios?|comments?|ciiu.*|n|nro|unnamed.*|ponderacion|acuerdo|resolucion)$/;
const A_CHANGE =
  /^(var|v m|v i a|variacion|variation|change|incidencia|aumento|incremento)\b|\b(var|variacion|pct change)\b/;
const A_VALUE = /^(valor|value|precio|price|importe|monto|basico|tna)$/;
const FEWEST_TO_BE_MONTHLY = 3;
const A_NAME =
  /^(series?|categoria|category|zona|descripcion|description|title|titulo|nombre|name|rubro|capitulo|producto|insumo|concepto)$|aperturas?$/;
const A_PLAIN_VALUE = /^(valor|value|indice|index|nivel|level|precio|price|tasa|rate|importe|monto|basico)\b/;

/**
 * A row for each period, or for each period and series: `indice_tiempo`, INDEC's CSVs, daily rates and wage scales.
 * With `anyHeading`, a first column full of periods is enough.
 */
export function periodsDown(sheet: Sheet, options: ReadingOptions, anyHeading = false): FoundTable[] {
  const table = tableIn(sheet, anyHeading);
  if (!table) return [];
  const { columns, header } = table;
  const when = columns.period ?? columns.date ?? 0;
  const { names, values, changes } = otherColumns(table);
  if (values.length === 0) return [];
  const dates = cellsIn(table, when, columns.until, columns.edition);
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, ...values).map(unmarked), dates });
  for (const column of changes) {
    const heading = quoted(read.cell(header, column));
    const why = words(
      `${heading} holds changes, not levels, and was left out.`,
      `${heading} trae variaciones, no niveles, y se omitió.`,
    );
    read.warnings.push(fileRemark('LEFT_OUT', why, placeOf(sheet, header, column)));
  }

  const rows = table.rows.filter((row) => {
    const figures = values.some((column) => holdsValue(read.cell(row, column)));
    if (figures) return !isSummary(sheet.rows[row]);
    return periodIn(read.cell(row, when)) !== undefined || monthNamed(read.cell(row, when)) !== undefined;
  });
  const periods = periodsOf(table, read, rows, when, options);
  const naming = namingColumns({ ...table, rows }, names, values, periods);
  const series = new Map<string, FoundSeries>();
  for (const [index, row] of rows.entries()) {
    const mark = wordsOf(read.cell(row, columns.mark));
    const says = (column: number | undefined): boolean =>
      /^(si|s|x|1|true|yes|verdadero|\*)$/i.test(read.text(row, column).replace('í', 'i'));
    const provisional =
      /^(p|prov.*)$/.test(mark) ||
      says(columns.provisional) ||
      [columns.mark, when].some((column) => isMarkedProvisional(read.cell(row, column)));
    const withheld = /^(s|secret.*|reservado|withheld)$/.test(mark) || says(columns.withheld);
    const edition = columns.edition === undefined ? undefined : read.period(row, columns.edition);
    const label = labelOf(table, read, row, naming);
    for (const column of values) {
      const key = JSON.stringify([label, column]).toLowerCase();
      const heading = read.text(header, column);
      let one = series.get(key);
      if (!one) series.set(key, (one = { label: withHeading(label, heading, values.length > 1), values: [] }));
      for (const period of covered(periods[index] ?? '', read, row, columns.until)) {
        one.values.push({
          period,
          row,
          column,
          provisional: provisional || read.cell(row, column + 1) === '*',
          withheld,
          edition,
        });
      }
    }
  }
  // A file may mix daily rates with monthly levels, each month as its first day.
  for (const { values } of series.values()) {
    if (values.length < FEWEST_TO_BE_MONTHLY) continue;
    const periods = asMonthsIfMonthly(values.map(({ period }) => period));
    for (const [at, value] of values.entries()) value.period = periods[at] ?? value.period;
  }
  return [{ read, titles: titlesAbove(sheet, header), series: [...series.values()] }];
}

function tableIn(sheet: Sheet, anyHeading: boolean): Table<Key> | undefined {
  for (const [header, cells] of sheet.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    if (filled(cells).length < (anyHeading ? 1 : 2) || cells.length < 2 || spellsPeriod(cells[0])) continue;
    const columns = columnsIn(cells, HEADINGS);
    const when = columns.period ?? columns.date ?? (anyHeading ? 0 : undefined);
    if (when === undefined) continue;
    const below = sheet.rows.slice(header + 1, header + 8).filter((row) => row.length > 0);
    const isPeriod = (row: Cell[]): boolean =>
      spellsPeriod(row[when]) ||
      (!anyHeading && periodIn(row[when]) !== undefined) ||
      (columns.year !== undefined && yearIn(row[columns.year]) !== undefined && monthIn(row[when]) !== undefined);
    // A line above the table, such as `Fecha | 15/01/2025`, has no figures of its own under it.
    if (!below.slice(0, anyHeading ? 1 : 3).some(isPeriod) || cells.some(spellsPeriod)) continue;
    return {
      sheet,
      header,
      columns: { ...columns, date: columns.period === undefined ? when : columns.date },
      rows: rowsUnder(sheet, header),
    };
  }
  return undefined;
}

function monthIn(cell: Cell | undefined): number | undefined {
  return monthNamed(cell) ?? (/^(0?[1-9]|1[0-2])$/.test(wordsOf(cell)) ? Number(wordsOf(cell)) : undefined);
}

/** The columns with no known heading either hold values or help to name the series. */
function otherColumns(table: Table<Key>): Record<'names' | 'values' | 'changes', number[]> {
  const found: ReturnType<typeof otherColumns> = { names: [], values: [], changes: [] };
  const known = new Set(Object.values(table.columns));
  const sample = { ...table, rows: table.rows.filter((row) => filled(table.sheet.rows[row]).length > 1) };
  for (const [column, cell] of (table.sheet.rows[table.header] ?? []).entries()) {
    const heading = headingOf(cell);
    if (known.has(column) || cell === '' || NEITHER_NAME_NOR_VALUE.test(heading)) continue;
    const cells = cellsIn(sample, column)
      .filter((one) => !isAbsent(one))
      .slice(0, 200);
    const figures = cells.filter(holdsValue).length;

    if (cells.length === 0) continue;
    if (
      A_NAME.test(heading) ||
      (figures * 2 < cells.length && !A_VALUE.test(heading) && !/^\S+:\S+$/.test(textOf(cell)))
    )
      found.names.push(column);
    else (A_CHANGE.test(heading) || cell === '%' ? found.changes : found.values).push(column);
  }
  return found;
}

/** A column of text with an unknown heading may be someone's remarks, so it names the series only where that is needed. */
function namingColumns(
  table: Table<Key>,
  texts: readonly number[],
  values: readonly number[],
  periods: readonly string[],
): number[] {
  const { sheet, header, columns, rows } = table;
  const headingAt = (column = -1): string => headingOf(sheet.rows[header]?.[column]);
  const naming = texts.filter((column) => A_NAME.test(headingAt(column)));
  const distinctRows = (by: readonly number[]): number => {
    const parts = [
      columns.code,
      columns.edition,
      columns.annexTable,
      columns.origin,
      columns.agreement,
      columns.base,
      ...by,
    ];
    return new Set(
      rows.map((row, at) => [periods[at], ...parts.map((column) => textOf(sheet.rows[row]?.[column ?? -1]))].join('|')),
    ).size;
  };
  for (const column of texts.filter((one) => !naming.includes(one))) {
    const unnamed =
      naming.length === 0 &&
      columns.code === undefined &&
      values.length === 1 &&
      A_PLAIN_VALUE.test(headingAt(values[0]));
    const cells = cellsIn(table, column);
    const tellsApart = distinctRows([...naming, column]) > distinctRows(naming);
    if (tellsApart || (unnamed && !cells.includes('') && new Set(cells).size === 1)) naming.push(column);
  }
  return naming.sort((a, b) => a - b);
}

function periodsOf(
  table: Table<Key>,
  read: CellReader,
  rows: readonly number[],
  when: number,
  options: ReadingOptions,
): string[] {
  let year: number | undefined;
  let dated: number | undefined;
  // A wage scale gives each month once, beside the first of its categories.
  const byCategory = (table.sheet.rows[table.header] ?? []).some((cell) => /^categor/.test(headingOf(cell)));
  const periods = rows.map((own) => {
    const row = (dated = byCategory && read.cell(own, when) === '' ? (dated ?? own) : own);
    // The year may be given only beside its first month.
    year = yearIn(read.cell(row, table.columns.year)) ?? year;
    const month = year === undefined ? undefined : monthIn(read.cell(row, when));
    return year === undefined || month === undefined ? read.period(row, when) : monthFrom(year, month);
  });
  const distinct = [...new Set(periods)].sort();
  const firstRow = rows[periods.indexOf(distinct[1] ?? '')] ?? 0;
  // 1/1, 2/1, 3/1: the first days of January or, saved in English, three months.
  const mayBeMonths =
    distinct.length > 1 && distinct.every((day) => /-01-(0\d|1[0-2])$/.test(day) && day.length === 10);
  if (mayBeMonths && !options.dateOrder && /^\d\d?[/.-]/.test(read.text(firstRow, when))) {
    const found = quoted(read.cell(firstRow, when));
    throw read.refuse(
      firstRow,
      when,
      `${found} may be a day of January or the first of a month. Give --date-order dmy for days, or --date-order mdy for months.`,
      `${found} puede ser un día de enero o el primero de un mes. Indique --date-order dmy si son días, o --date-order mdy si son meses.`,
      'AMBIGUOUS_DATE',
    );
  }
  const heading = headingOf(read.cell(table.header, when));
  const rates = (table.sheet.rows[table.header] ?? []).some((cell) => /\b(tasa|tna|rate)\b/.test(wordsOf(cell)));
  if (/^(mes|month)/.test(heading)) return periods.map(monthOf);
  return rates && HEADINGS.date.test(heading) ? periods : asMonthsIfMonthly(periods);
}

const LONGEST_VALIDITY_MONTHS = 36;

/** A wage scale that says when it ends holds for each month until then. One that does not is never carried forward. */
function covered(period: string, read: CellReader, row: number, until: number | undefined): string[] {
  if (until === undefined || !isMonth(period) || isAbsent(read.cell(row, until))) return [period];
  const last = read.month(row, until);
  if (last < period || last > addMonths(period, LONGEST_VALIDITY_MONTHS)) {
    throw read.refuse(
      row,
      until,
      `The end must be within ${LONGEST_VALIDITY_MONTHS} months after the start, ${period}.`,
      `El fin debe caer dentro de los ${LONGEST_VALIDITY_MONTHS} meses posteriores al inicio, ${period}.`,
    );
  }
  const months = [];
  for (let month = period; month <= last; month = addMonths(month, 1)) months.push(month);
  return months;
}

function labelOf({ columns, header }: Table<Key>, read: CellReader, row: number, names: readonly number[]): Label {
  const text = (column: number | undefined): string | undefined => read.text(row, column) || undefined;
  const texts = names.flatMap((column) => text(column) ?? []);
  const code = text(columns.code) ?? texts.find((one) => /^[a-z][\w-]*:[\w.:/-]+$/i.test(one));
  const naming = columns.code ?? names[0];
  if (naming !== undefined && code === undefined && texts.length === 0) {
    throw read.refuse(
      row,
      naming,
      'This row does not say which series it is of.',
      'Esta fila no dice de qué serie es.',
    );
  }
  // One code may be given for each region.
  const qualifiers = names
    .filter((column) => !A_NAME.test(headingOf(read.cell(header, column))))
    .flatMap((column) => text(column) ?? []);
  return {
    code: code === undefined || code.includes(':') ? code : [code, ...qualifiers].join(' '),
    description: texts.filter((one) => one !== code).join(' ') || undefined,
    imported: sectionNamed(text(columns.origin) ?? ''),
    annexTable: parseInt(text(columns.annexTable) ?? '') || undefined,
    agreement: text(columns.agreement),
    basePeriod: text(columns.base),
    unit: text(columns.unit),
    publisher: text(columns.publisher),
  };
}

/** A column's heading names its series when the rows do not, or tells it from the columns beside it. */
export function withHeading(label: Label, heading: string, several: boolean): Label {
  const unnamed = label.code === undefined && label.description === undefined;
  if (unnamed) return { ...label, heading, description: heading };
  if (!several || /^(sueldo |salario |jornal )?basico$|^basic( wage)?$/.test(headingOf(heading)))
    return { ...label, heading };
  return {
    ...label,
    heading,
    code: undefined,
    description: [label.code, label.description, heading].filter(Boolean).join(' '),
  };
}
