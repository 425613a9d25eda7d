import { type Cell, textOf, wordsOf } from '../../cells/cell';
import { monthNamed, periodIn, spellsPeriod, yearIn } from '../../cells/dates';
import { headingOf } from '../../sheets/table';
import type { Column } from '../../tables/blocks';
import { holdsValue, isAbsent, isSummary, unmarked } from '../found';
import type { ColumnPeriod } from './column-periods';
import { cellAt, type IndexTable } from './table';

// What each column of a table is for.

/** The roles that one column at most has, by its heading. */
export const HEADINGS = {
  edition: /^(edicion|edition|(fecha de )?publicacion|publicado( el)?|published( on)?)$/,
  period: /^(periodos?|period|indice tiempo|mes(es)?|month|mes (y )?ano|ano (y )?mes)$/,
  until: /^((fecha|vigencia|vigente) )?(hasta( el)?|until|to|al)$/,
  date: /^(fecha|date|dia|day|((fecha( de)? )?vigencia|vigente|fecha)( desde)?|desde( el)?|from|a partir de)$/,
  year: /^(anos?|anio|year)$/,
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

export interface Roles {
  single: Partial<Record<Key, number>>;
  /** Text that may help to name the series. */
  names: Column[];
  values: Column[];
  /** Figures that are neither values nor parts of a name or a period. */
  others: Column[];
  /** Columns of periods, none of which is headed as such. */
  rivals: Column[];
}

const NEITHER_NAME_NOR_VALUE =
  /^(notas?|notes?|obs|observaciones|comentarios?|comments?|ciiu.*|n|no|nro|orden|unnamed.*|ponderac.*|ponderador.*|acuerdo|resolucion|lat|lon|lng|latitud|longitud|latitude|longitude|cuit|trimestre|semana|id \w+|\w+ id|idprovincia|idempresa)$/;
const A_VALUE = /^(valor|value|precio|price|importe|monto|basico|tna)$/;
export const A_NAME =
  /^(series?|categorias?|category|puesto|cargo|zona|descripcion|description|denominacion|title|titulo|nombre|name|rubro|capitulo|producto|insumo|concepto)$|aperturas?$/;
const SAMPLE = 200;

export function monthIn(cell: Cell | undefined): number | undefined {
  return monthNamed(cell) ?? (/^(0?[1-9]|1[0-2])$/.test(wordsOf(cell)) ? Number(wordsOf(cell)) : undefined);
}

export function dayNumberIn(cell: Cell): number {
  return Number(textOf(cell).replace(',', '.')) || NaN;
}

/** A column's own heading, less any group's: a title over the table may have been taken for one. */
export function ownHeading({ headings }: Column): string {
  return headingOf(headings.at(-1));
}

export function sampleOf(table: IndexTable, { index }: Column): Cell[] {
  const cells: Cell[] = [];
  for (const row of table.rows) {
    const [cell, all = []] = [cellAt(table, row, index), table.sheet.rows[row]];
    if (!isAbsent(cell) && all.some((one, at) => at !== index && one !== '') && !isSummary(all)) cells.push(cell);
    if (cells.length === SAMPLE) break;
  }
  return cells;
}

function mostly(cells: readonly Cell[], test: (cell: Cell) => boolean): boolean {
  return cells.length > 0 && cells.filter(test).length * 2 >= cells.length;
}

/** For a table whose columns are periods: what stands before them names the rows or, if nothing does, the text after. */
export function rolesAcross(table: IndexTable, periods: ReadonlyMap<number, ColumnPeriod>): Roles {
  const roles: Roles = { single: {}, names: [], values: [], others: [], rivals: [] };
  const isDated = ({ index }: Column): boolean =>
    (periods.get(index)?.period ?? periods.get(index)?.month) !== undefined;
  const first = table.columns.find(isDated)?.index ?? 0;
  for (const column of table.columns) {
    const cells = isDated(column) ? [] : sampleOf(table, column);
    const isWeight =
      /^ponder/.test(ownHeading(column)) ||
      mostly(cells, (cell) => holdsValue(cell) && /\d[.,]\d|%/.test(textOf(cell)));
    if (isDated(column)) roles.values.push(column);
    else if (column.index < first && (!isWeight || /^(cod|item|id)/.test(ownHeading(column)))) roles.names.push(column);
    else if (column.figures > 0) roles.others.push(column);
    else if (first === table.columns[0]?.index && column.heading) roles.names.push(column);
  }
  const year = roles.names.find((column) => mostly(sampleOf(table, column), (cell) => yearIn(cell) !== undefined));
  if (year && !roles.values.some(({ index }) => periods.get(index)?.period)) {
    roles.single.year = year.index;
    roles.names = roles.names.filter((column) => column !== year);
  }
  // A calendar: months across, and their days down.
  const day = table.columns.find(
    (column) =>
      /^(dias?|days?|fecha)$/.test(ownHeading(column)) &&
      column.index < first &&
      mostly(sampleOf(table, column), (cell) => dayNumberIn(cell) <= 31),
  );
  if (!day) return roles;
  const rest = (all: Column[]): Column[] => all.filter((column) => column !== day);
  return {
    ...roles,
    single: { ...roles.single, date: day.index },
    names: rest(roles.names),
    others: rest(roles.others),
  };
}

/** For a table with a row for each period, or with one period for all its rows. */
export function rolesDown(table: IndexTable): Roles {
  const roles: Roles = { single: {}, names: [], values: [], others: [], rivals: [] };
  const dated: Column[] = [];
  for (const column of table.columns) {
    const [cells, heading] = [sampleOf(table, column), ownHeading(column)];
    const key = keyOf(column, cells);
    const figures = mostly(cells, holdsValue);
    if (key && roles.single[key] === undefined) roles.single[key] = column.index;
    else if (cells.length === 0) continue;
    else if (cells.every((cell) => unmarked(cell) === '')) roles.single.mark ??= column.index;
    else if (mostly(cells, (cell) => spellsPeriod(cell) || monthNamed(cell) !== undefined)) dated.push(column);
    else if (key || NEITHER_NAME_NOR_VALUE.test(heading) || (column.side && figures))
      roles.others.push(...(figures ? [column] : []));
    else if (A_NAME.test(heading)) roles.names.push(column);
    else if (!figures && !A_VALUE.test(heading) && !/^\S+:\S+$/.test(column.heading))
      roles.names.push(...(column.side ? [] : [column]));
    else if (column.headings.length > 0) roles.values.push(column);
    else if (cells.every((cell) => yearIn(cell) !== undefined) && roles.values.length === 0)
      roles.single.year ??= column.index;
    else roles.others.push(column);
  }
  placeDates(table, roles, dated);
  placeYears(table, roles);
  return roles;
}

/** Bare months need their years. A column of years just before them gives those, whatever its heading. */
function placeYears(table: IndexTable, roles: Roles): void {
  const { period = -1, year } = roles.single;
  const [before, months] = [period - 1, period].map((at) => table.columns.find(({ index }) => index === at));
  if (year !== undefined || !before || !months || !roles.values.includes(before)) return;
  if (!sampleOf(table, before).every(yearIn) || !mostly(sampleOf(table, months), (cell) => monthIn(cell) !== undefined))
    return;
  roles.single.year = before.index;
  roles.values = roles.values.filter((column) => column !== before);
}

/** A heading counts only if its cells bear it out: `Período` may stand over the years alone, and `Fecha` over `Desde el`. */
function keyOf(column: Column, cells: readonly Cell[]): Key | undefined {
  const texts = [ownHeading(column), wordsOf(column.headings.at(-1)), column.words];
  const key = (Object.keys(HEADINGS) as Key[]).find((one) => texts.some((text) => HEADINGS[one].test(text)));
  if (key !== 'period' && key !== 'date' && key !== 'year') return key;
  const isPeriod = (cell: Cell): boolean =>
    (periodIn(textOf(cell).replace(',', '.')) ?? periodIn(cell, 'MDY') ?? monthIn(cell) ?? periodIn(cell)) !==
    undefined;
  if (mostly(cells, (cell) => yearIn(cell) !== undefined) && !cells.some(isPeriod)) return 'year';
  if (key === 'year') return cells.some(isPeriod) ? 'period' : key;
  return cells.slice(0, 12).some((cell) => isPeriod(cell) || /^\d\d$/.test(textOf(cell))) ? key : undefined;
}

/** Columns of dates that no heading explains. The one after `al` ends a range: `Desde el | 01/07/2024 | al | 02/07/2024`. */
function placeDates(table: IndexTable, roles: Roles, dated: readonly Column[]): void {
  const says = (index: number, pattern: RegExp): Column | undefined =>
    roles.names.find(
      (column) => column.index === index && mostly(sampleOf(table, column), (cell) => pattern.test(wordsOf(cell))),
    );
  const end = dated.find(({ index }) => says(index - 1, HEADINGS.until));
  if (end) roles.single.until ??= end.index;
  const [first, ...more] = dated.filter((column) => column !== end && !column.side);
  const joiners = [end && says(end.index - 1, HEADINGS.until), first && says(first.index - 1, /^(desde|del)\b/)];
  roles.names = roles.names.filter((column) => !joiners.includes(column));
  if (!first || (roles.single.period ?? roles.single.date) !== undefined) return;
  roles.single[end ? 'date' : 'period'] = first.index;
  if (more.length > 0) roles.rivals = [first, ...more];
}
