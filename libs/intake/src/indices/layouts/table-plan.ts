import { attempt, Refusal, words } from '@redet/core';
import { textOf } from '../../cells/cell';
import { readNumber } from '../../cells/numbers';
import { type FileRemark, fileRemark } from '../../file-remark';
import { placeOf } from '../../sheets/sheet';
import type { Column } from '../../tables/blocks';
import { named } from '../../tables/role-table';
import { holdsValue } from '../found';
import type { IndexOptions } from '../index-options';
import { isForecast, isRate, type Measure, measureOfHeadings, namesSpan } from '../measures';
import { type Choices, choicesOf, isChosenFor, withChoices } from './choices';
import { type ColumnPeriod, columnPeriods } from './column-periods';
import { ownHeading, type Roles, rolesAcross, rolesDown, sampleOf } from './column-roles';
import { monthInTitles, yearInTitles } from './row-periods';
import { cellAt, type IndexTable } from './table';

/** How a table is to be read. A figure's period comes from its column, its row, both, or the title. */
export interface TablePlan {
  table: IndexTable;
  roles: Roles;
  periodsIn: 'columns' | 'rows' | 'title' | undefined;
  byColumn: Map<number, ColumnPeriod>;
  /** The month of the whole table, if its title gives it. */
  month?: string;
  choices?: Choices;
  /** Columns of changes. They are read only if the user chose them, and then never as levels. */
  changes: Column[];
  /** Columns that may hold levels or changes. */
  unsure: Column[];
}

export function planOf(table: IndexTable, options: IndexOptions): TablePlan {
  const choices = isChosenFor(table, options) ? choicesOf(table, options) : undefined;
  const chosen = (roles: Roles): Roles => (choices ? withChoices(roles, choices) : roles);
  const byColumn =
    choices?.column('period') === undefined ? columnPeriods(table, options) : new Map<number, ColumnPeriod>();
  const dated = table.columns.filter(
    ({ index }) => (byColumn.get(index)?.period ?? byColumn.get(index)?.month) !== undefined,
  );
  const down = dated.length > 1 ? undefined : chosen(rolesDown(table));
  const inRows = down && (down.single.period ?? down.single.date) !== undefined;
  const plan: TablePlan = {
    table,
    byColumn,
    choices,
    changes: [],
    unsure: [],
    periodsIn: 'rows',
    roles: down ?? chosen(rolesAcross(table, byColumn)),
  };
  if (!inRows && dated.length > 0) {
    plan.roles = chosen(rolesAcross(table, byColumn));
    // To name one column of months is to name them all.
    if (choices?.isChosen('value') && plan.roles.values.length === 1)
      plan.roles = { ...plan.roles, values: dated, others: plan.roles.others.filter((one) => !dated.includes(one)) };
    plan.roles.values = plan.roles.values.filter((column) => dated.includes(column));
    const hasYears = plan.roles.single.year !== undefined || yearInTitles(table) !== undefined;
    plan.periodsIn = hasYears || dated.some(({ index }) => byColumn.get(index)?.period) ? 'columns' : undefined;
  } else if (!inRows) {
    // A list with a date in its title may be anything. Only wages by category are taken unasked.
    const isScale = plan.roles.names.some((column) => /^(categor|puesto|cargo)/.test(ownHeading(column)));
    plan.month =
      (isScale && !table.ownTitles.some((title) => /ponderaci/i.test(title))) || choices
        ? monthInTitles(table, options)
        : undefined;
    plan.periodsIn = plan.month === undefined ? undefined : 'title';
  }
  sortValues(plan);
  return plan;
}

/** Sets aside the columns of changes, and those that no index could have, such as a latitude's. */
function sortValues(plan: TablePlan): void {
  const { table, roles, byColumn, choices } = plan;
  const headingsOf = (column: Column): string[] =>
    (plan.periodsIn === 'columns' ? byColumn.get(column.index)?.others : undefined) ?? column.headings;
  const corner =
    plan.periodsIn === 'columns' ? measureOfHeadings(roles.names.flatMap(({ headings }) => headings)) : undefined;
  const ofTable = corner === 'CHANGES' ? corner : table.measure;
  const own = roles.values.map((column) => measureOfHeadings(headingsOf(column)));
  const measureOf = (column: Column, at: number): Measure | undefined => {
    const headings = headingsOf(column);
    if (headings.some(isRate)) return 'LEVELS';
    if (
      own[at] === undefined &&
      headings.some((text) => /^\(?(en )?%\)?$|\((en )?%\)/.test(text)) &&
      !table.titles.some(isRate)
    )
      return 'CHANGES';
    if (own[at] === undefined && plan.periodsIn === 'rows' && !table.titles.some(isRate)) {
      if (roles.values.slice(Math.max(0, at - 8), at).some((level) => isChangeOf(table, column, level)))
        return 'CHANGES';
      if (headings.length === 1 && namesSpan(headings[0]) && ofTable !== 'CHANGES')
        return own.includes('LEVELS') ? 'CHANGES' : 'UNSURE';
    }
    // Under "Índices y variaciones", what is not headed as a change is the level.
    if (own[at] === undefined && ofTable === 'UNSURE' && own.includes('CHANGES')) return 'LEVELS';
    const bare = own[at] === 'LEVELS' && ofTable === 'CHANGES' && !own.includes('CHANGES') && !own.includes(undefined);
    return bare ? 'UNSURE' : (own[at] ?? ofTable);
  };
  const measures = roles.values.map(measureOf);
  plan.changes = roles.values.filter((_, at) => measures[at] === 'CHANGES');
  if (choices?.isChosen('value')) return;
  plan.unsure = roles.values.filter((_, at) => measures[at] === 'UNSURE');
  roles.values = roles.values.filter((column) => !plan.changes.includes(column));
  const signed = plan.periodsIn === 'columns' ? [] : roles.values.filter((column) => isSigned(table, column));
  // Beside a column for each year, a total or an average is of no period.
  const years = plan.periodsIn === 'rows' ? roles.values.filter(({ index }) => byColumn.get(index)?.year) : [];
  const aside = roles.values.filter(
    (column) =>
      (signed.includes(column) && signed.length < roles.values.length) ||
      isForecast(column.heading) ||
      (years.length > 1 && /^(total|promedio)\b/.test(ownHeading(column))),
  );
  roles.values = roles.values.filter((column) => !aside.includes(column));
  roles.others.push(...aside);
}

/** Whatever its heading, a column is a change if each figure is the percentage by which another rose from the row above. */
function isChangeOf(table: IndexTable, column: Column, level: Column): boolean {
  const at = (row: number | undefined, { index }: Column): number => {
    const cell = cellAt(table, row ?? -1, index);
    if (typeof cell === 'number' || !holdsValue(cell)) return typeof cell === 'number' ? cell : NaN;
    const read = attempt(() => readNumber(cell));
    return read instanceof Refusal ? NaN : Number(read.value);
  };
  const rows = table.rows.slice(0, 8);
  const pairs = rows
    .map((row, place) => ({ stated: at(row, column), worked: at(row, level) / at(rows[place - 1], level) - 1 }))
    .filter(({ stated, worked }) => Number.isFinite(stated + worked) && worked !== 0);
  const fits = (scale: number): boolean =>
    pairs.every(({ stated, worked }) => Math.abs(stated * scale - worked * 100) <= 0.06);
  return pairs.length > 1 && (fits(1) || fits(100));
}

function isSigned(table: IndexTable, column: Column): boolean {
  const cells = sampleOf(table, column).filter(holdsValue).map(textOf);
  const below = cells.filter((text) => /^[-−]/.test(text)).length;
  return cells.length > 0 && (below > 1 || below === cells.length || cells.every((text) => /^[01]$/.test(text)));
}

/** Names every column of figures that the plan does not read. */
export function leftOutBy({ table, roles, changes, periodsIn }: TablePlan): FileRemark[] {
  const remark = (columns: readonly Column[], en: string, es: string): FileRemark[] => {
    const list = named(columns);
    const place = placeOf(table.sheet, table.headingRows.at(-1) ?? table.rows[0] ?? 0, columns[0]?.index);
    return columns.length === 0
      ? []
      : [fileRemark('LEFT_OUT', words(`Left out, ${en}: ${list}.`, `Se omitió, ${es}: ${list}.`), place)];
  };
  if (!periodsIn) {
    const figures = table.columns.filter((column) => column.figures > 0);
    return remark(
      figures,
      'since no periods were recognised for its figures',
      'por no reconocerse los períodos de sus cifras',
    );
  }
  return [
    ...remark(
      changes.filter((column) => !roles.values.includes(column)),
      'as changes and not levels',
      'por ser variaciones y no niveles',
    ),
    ...remark(roles.others, 'as figures that are not an index’s values', 'por no ser valores de un índice'),
  ];
}

/** Refuses a table that can be read in two ways. */
export function requireSettled({ roles, unsure }: TablePlan, choices: () => Choices): void {
  if (roles.rivals.length > 0) throw choices().question('period', roles.rivals);
  if (unsure.length === 0) return;
  const list = named(unsure);
  const doubt = words(
    `The title, a heading or a note speaks of changes, and nothing shows whether these are levels: ${list}. Only if they are:`,
    `El título, un encabezado o una nota habla de variaciones, y nada aclara si estas cifras son niveles: ${list}. Solo si lo son:`,
  );
  throw choices().question('value', unsure, doubt);
}
