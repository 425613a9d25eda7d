import { dayIn, isDay, monthOf, words } from '@redet/core';
import { quoted, textOf, wordsOf } from '../../cells/cell';
import type { CellReader } from '../../cells/cell-reader';
import { monthFrom, monthNamed, periodIn, yearIn } from '../../cells/dates';
import { fileRemark } from '../../file-remark';
import { filled, placeOf } from '../../sheets/sheet';
import { requireNoOverflow } from '../../sheets/table';
import {
  type FoundValue,
  holdsValue,
  isAbsent,
  isMarkedProvisional,
  isSummary,
  type Label,
  sectionNamed,
  unmarked,
} from '../found';
import type { IndexOptions } from '../index-options';
import { isForecast } from '../measures';
import { dayNumberIn } from './column-roles';
import { shownRows } from './hidden';
import { labelByLooks, labelByRoles, namingColumns } from './row-labels';
import { datingRows, periodsCovered, periodsOfRows, yearsOfRows } from './row-periods';
import type { TablePlan } from './table-plan';

/** A row of figures, with all that it says of them. */
export interface Row extends Pick<FoundValue, 'provisional' | 'withheld' | 'edition'> {
  index: number;
  label: Label;
  periodsAt: (column: number) => string[];
}

/** The rows that are shown and that `isData`, each with the section that it is in. */
function dataRows(
  { table, roles }: TablePlan,
  read: CellReader,
  options: IndexOptions,
  isData: (row: number) => boolean,
): { index: number; section?: string; imported?: boolean }[] {
  const width = Math.max(0, ...table.headingRows.map((row) => table.sheet.rows[row]?.length ?? 0)) || Infinity;
  let section: string | undefined;
  const lead = [
    ...table.headingRows.toReversed().map((row) => textOf(filled(table.sheet.rows[row])[0])),
    ...table.ownTitles,
  ];
  let imported = lead.map(sectionNamed).find((one) => one !== undefined);
  const data = new Set(table.rows.filter(isData));
  const shown = new Set(shownRows(table.sheet, [...data], options, read.warnings));
  return table.rows.flatMap((index) => {
    const cells = table.sheet.rows[index] ?? [];
    if (data.has(index)) {
      if (!shown.has(index)) return [];
      const isAside = roles.values.some((column) => column.index >= width) || unmarked(cells[width] ?? '') === '';
      if (!isAside) requireNoOverflow(table.sheet, index, width);
      return { index, section, imported };
    }
    const line = filled(cells).map(textOf).join(' ');
    imported = sectionNamed(line) ?? imported;
    if (!cells.some(holdsValue) && sectionNamed(line) === undefined && line.length <= 120 && !isSummary(cells))
      section = line;
    return [];
  });
}

/** A row whose only figures are spoiled still counts, so that they are refused or named rather than passed over. */
function hasValues({ roles }: TablePlan, read: CellReader, row: number): boolean {
  return roles.values.some(
    ({ index }) =>
      holdsValue(read.cell(row, index)) ||
      /^[#=]|^\D?[\d.,]*\d[\d.,]*\D?[\d.,]*$/.test(read.text(row, index).slice(0, 40)),
  );
}

export function rowsAcross(plan: TablePlan, read: CellReader, options: IndexOptions): Row[] {
  const { table, roles, byColumn, choices } = plan;
  const years = yearsOfRows(table, read, roles.single.year);
  const isData = (row: number): boolean => hasValues(plan, read, row) && !isSummary(table.sheet.rows[row]);
  const isNamed = choices?.isChosen('name') || choices?.isChosen('code');
  const months = roles.values.flatMap(({ index }) =>
    byColumn.get(index)?.period ? [] : (byColumn.get(index)?.month ?? []),
  );
  if (months.some((month, at) => month < (months[at - 1] ?? 0)))
    throw read.refuse(
      table.headingRows.at(-1) ?? 0,
      undefined,
      'These months start again. Put each year over its first month.',
      'Estos meses vuelven a empezar. Ponga cada año sobre su primer mes.',
    );
  let headed: boolean | undefined;
  return dataRows(plan, read, options, isData).map(({ index, section, imported }) => {
    const label = isNamed ? labelByRoles(roles, roles.names, read, index) : labelByLooks(roles.names, read, index);
    // In the wholesale workbook, the row "Productos importados" has figures of its own and heads those that follow.
    const heads = sectionNamed(label.description ?? '');
    label.imported ??= heads === undefined ? (headed ?? imported) : undefined;
    headed = label.code?.endsWith(')') ? headed : (heads ?? headed);
    const { year } = years.get(index) ?? {};
    const periodAt = (column: number): string => {
      const { period, month } = byColumn.get(column) ?? {};
      if (period) return period;
      if (year && month) return monthFrom(year, month);
      throw read.refuse(index, roles.single.year, 'Give this row’s year.', 'Indique el año de esta fila.');
    };
    const periodsAt = (column: number): string[] => {
      if (roles.single.date === undefined) return [periodAt(column)];
      if (isAbsent(read.cell(index, column))) return [];
      const number = dayNumberIn(read.cell(index, roles.single.date));
      if (!Number.isInteger(number))
        throw read.refuse(index, roles.single.date, 'Give this row’s day.', 'Indique el día de esta fila.');
      const day = dayIn(monthOf(periodAt(column)), number);
      if (isDay(day)) return [day];
      throw read.refuse(index, column, 'This month has no such day.', 'Este mes no tiene ese día.');
    };
    // A long name goes on in the next row, which has the figures and no code.
    const goesOn = !label.code && /^\p{Ll}/u.test(label.description ?? '') && /^\d+ /.test(section ?? '');
    if (goesOn && table.sheet.rows[index - 1]?.length && !isData(index - 1))
      label.description = `${section} ${label.description}`;
    return { index, label: { ...label, section }, periodsAt };
  });
}

/** Figures of no month: a year's own, on the row that heads its months, and a series' number above its first date. */
function undatedRows(plan: TablePlan, read: CellReader, when: number | undefined): Set<number> {
  const rows = plan.table.rows.filter((row) => hasValues(plan, read, row));
  const first = rows.findIndex((row) => !/^\D+$/.test(read.text(row, when)) || monthNamed(read.cell(row, when)));
  const aside = rows.filter(
    (row, at) =>
      at < first || yearIn(read.cell(row, when)) !== undefined || /^total general$/i.test(read.text(row, when)),
  );
  if (aside[0] !== undefined) {
    const label = quoted(read.cell(aside[0], when));
    const why = words(
      `Rows that are of no month or day were left out: ${aside.length}, such as ${label}.`,
      `Se omitieron las filas que no son de un mes ni de un día: ${aside.length}, como ${label}.`,
    );
    read.warnings.push(fileRemark('LEFT_OUT', why, placeOf(read.sheet, aside[0])));
  }
  return new Set(aside);
}

/** Rows marked `proyectado`, or under such a line, were never published. */
function withoutForecasts(rows: Row[], read: CellReader): Row[] {
  const isMarked = ({ index, label: { section } }: Row): boolean =>
    [section ?? '', ...(read.sheet.rows[index] ?? [])].some(
      (cell) => typeof cell === 'string' && cell.length < 30 && /proy|estim|forec|proj/i.test(cell) && isForecast(cell),
    );
  const [marked, kept] = [rows.filter(isMarked), rows.filter((row) => !isMarked(row))];
  if (!marked[0] || kept.length === 0) return rows;
  const why = words(
    `Rows marked as forecasts or estimates were left out: ${marked.length}. If they were published, mark them * instead.`,
    `Se omitieron las filas marcadas como proyectadas o estimadas: ${marked.length}. Si se publicaron, márquelas con *.`,
  );
  read.warnings.push(fileRemark('LEFT_OUT', why, placeOf(read.sheet, marked[0].index)));
  return kept;
}

export function rowsDown(plan: TablePlan, read: CellReader, options: IndexOptions): Row[] {
  const { table, roles, byColumn, month } = plan;
  const { single } = roles;
  const when = single.period ?? single.date;
  const aside = undatedRows(plan, read, when);
  const found = dataRows(plan, read, options, (row) => {
    const cell = read.cell(row, when);
    if (aside.has(row)) return false;
    if (hasValues(plan, read, row)) return !isSummary(table.sheet.rows[row]);
    return filled(table.sheet.rows[row]).length > 1 && (periodIn(cell) !== undefined || monthNamed(cell) !== undefined);
  });
  const indices = found.map(({ index }) => index);
  const naming = [single.code, ...roles.names.map(({ index }) => index)];
  const nameOf = (row: number): string =>
    naming
      .map((column) => read.text(row, column))
      .join('')
      .toLowerCase();
  const dating = when === undefined ? indices : datingRows(read, indices, when, nameOf);
  const yearsAcross =
    when !== undefined &&
    roles.values.every(({ index }) => byColumn.get(index)?.year) &&
    dating.every((row) => monthNamed(read.cell(row, when)));
  const starts =
    month || yearsAcross
      ? dating.map((row) => month ?? monthFrom(2000, monthNamed(read.cell(row, when)) ?? 0))
      : periodsOfRows(table, roles, read, dating, (at) => `${found[at]?.section}|${nameOf(indices[at] ?? 0)}`, options);
  const covered = periodsCovered(read, dating, starts, single.until);
  const names = plan.choices?.isChosen('name') ? roles.names : namingColumns(roles, read, indices, starts);
  const rows = found.map(({ index, section, imported }, at): Row => {
    const dated = dating[at] ?? index;
    const mark = wordsOf(read.cell(index, single.mark));
    const says = (column: number | undefined): boolean =>
      /^(s[ií]?|x|1|true|yes|verdadero|\*)$/i.test(read.text(index, column));
    const starred = [read.cell(index, single.mark), read.cell(dated, single.mark), read.cell(dated, when)].some(
      isMarkedProvisional,
    );
    const label = labelByRoles(roles, names, read, index);
    const periods = covered[at] ?? [];
    return {
      index,
      label: { ...label, section, imported: label.imported ?? imported },
      provisional: /^(p|prov.*)$/.test(mark) || says(single.provisional) || starred,
      withheld: /^(s|secret.*|reservado|withheld)$/.test(mark) || says(single.withheld),
      edition: single.edition === undefined ? undefined : read.period(index, single.edition),
      periodsAt: (column) =>
        yearsAcross ? periods.map((one) => `${byColumn.get(column)?.year}${one.slice(4)}`) : periods,
    };
  });
  return withoutForecasts(rows, read);
}
