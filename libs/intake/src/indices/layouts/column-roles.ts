import { type Cell, textOf, wordsOf } from '../../cells/cell';
import type { CellReader } from '../../cells/cell-reader';
import { monthNamed, periodIn, spellsPeriod, yearIn } from '../../cells/dates';
import { filled, type Sheet } from '../../sheets/sheet';
import { cellsIn, columnsIn, HEADER_SEARCH_ROWS, headingOf, rowsUnder, type Table } from '../../sheets/table';
import { holdsValue, isAbsent, type Label, sectionNamed } from '../found';

// What each column is for, in a table with a row for each period.

export const HEADINGS = {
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
export type Key = keyof typeof HEADINGS;

const NEITHER_NAME_NOR_VALUE =
  /^(notas?|notes?|obs|observaciones|comentarios?|comments?|ciiu.*|n|nro|unnamed.*|ponderacion|acuerdo|resolucion)$/;
const A_CHANGE =
  /^(var|v m|v i a|variacion|variation|change|incidencia|aumento|incremento)\b|\b(var|variacion|pct change)\b/;
const A_VALUE = /^(valor|value|precio|price|importe|monto|basico|tna)$/;
const A_NAME =
  /^(series?|categoria|category|zona|descripcion|description|title|titulo|nombre|name|rubro|capitulo|producto|insumo|concepto)$|aperturas?$/;
const A_PLAIN_VALUE = /^(valor|value|indice|index|nivel|level|precio|price|tasa|rate|importe|monto|basico)\b/;

export function tableIn(sheet: Sheet, anyHeading: boolean): Table<Key> | undefined {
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

export function monthIn(cell: Cell | undefined): number | undefined {
  return monthNamed(cell) ?? (/^(0?[1-9]|1[0-2])$/.test(wordsOf(cell)) ? Number(wordsOf(cell)) : undefined);
}

/** The columns with no known heading either hold values or help to name the series. */
export function otherColumns(table: Table<Key>): Record<'names' | 'values' | 'changes', number[]> {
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
export function namingColumns(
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

export function labelOf(
  { columns, header }: Table<Key>,
  read: CellReader,
  row: number,
  names: readonly number[],
): Label {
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
