import { CellReader } from '../../cells/cell-reader';
import { requireWithin } from '../../limits';
import { asMonthsIfMonthly } from '../../sheets/month-header';
import { cellsIn } from '../../sheets/table';
import type { Column } from '../../tables/blocks';
import { type FoundSeries, type FoundTable, type FoundValue, type Label, unmarked } from '../found';
import type { IndexOptions } from '../index-options';
import { isRate } from '../measures';
import { shownColumns } from './hidden';
import { withHeadings } from './row-labels';
import type { TablePlan } from './table-plan';
import { rowsAcross, rowsDown } from './table-rows';

const FEWEST_TO_BE_MONTHLY = 3;

/** The series of a table: each figure goes to the one named by its row and its column. */
export function seriesOfTable(plan: TablePlan, options: IndexOptions): FoundTable {
  const { table, roles } = plan;
  const { single, values } = roles;
  // A file need not hold its empty cells, so a small one can have very many.
  requireWithin('cells', table.rows.length * values.length, table.sheet.file);
  const numbers = cellsIn(table, ...values.map(({ index }) => index)).filter((cell) => typeof cell === 'string');
  const dates = cellsIn(table, single.period ?? single.date, single.until, single.edition);
  const read = new CellReader(table.sheet, options, { numbers: numbers.map(unmarked), dates });
  const rows = plan.periodsIn === 'columns' ? rowsAcross(plan, read, options) : rowsDown(plan, read, options);

  const shown = new Set(shownColumns(table.sheet, values, options, read.warnings));
  const groups = groupsOf(plan).map((group) => ({ ...group, columns: group.columns.filter((one) => shown.has(one)) }));
  const periodCount =
    single.until === undefined ? 0 : rows.reduce((count, { periodsAt }) => count + periodsAt(0).length, 0);
  requireWithin('cells', periodCount * values.length, table.sheet.file);
  const series = new Map<string, FoundSeries>();
  for (const { index: row, label, periodsAt, provisional, withheld, edition } of rows) {
    for (const [group, { headings, columns }] of groups.entries()) {
      const key = JSON.stringify([label, group]).toLowerCase();
      let one = series.get(key);
      if (!one)
        series.set(
          key,
          (one = { label: withUnit(withHeadings(label, headings, groups.length > 1), columns[0]), values: [] }),
        );
      for (const { index: column } of columns) {
        const marked = provisional || plan.byColumn.get(column)?.provisional || read.cell(row, column + 1) === '*';
        for (const period of periodsAt(column))
          one.values.push({ period, row, column, provisional: marked, withheld, edition });
      }
    }
  }
  if (plan.periodsIn === 'rows' && !table.titles.some(isRate)) for (const one of series.values()) asMonthly(one.values);
  const corner = ((plan.periodsIn === 'columns' ? roles.names[0] : table.columns[0])?.headings ?? [])
    .slice(0, plan.periodsIn === 'columns' ? undefined : -1)
    .join(' ');
  const changes = values.some((column) => plan.changes.includes(column));
  return {
    read,
    titles: table.titles,
    captions: [corner, ...table.ownTitles],
    sources: table.sources,
    changes,
    series: [...series.values()],
  };
}

/** The columns of one series: all the months under one heading, or a single column. */
function groupsOf({ roles, byColumn, periodsIn }: TablePlan): { headings: string[]; columns: Column[] }[] {
  const groups = new Map<string, { headings: string[]; columns: Column[] }>();
  const dated = roles.values.map(({ index }) => byColumn.get(index));
  const periods = dated.map((one) => one?.period ?? one?.month);
  // A word over the first months alone, such as `Número índice`, does not cut a series in two.
  const oneRun = periodsIn === 'columns' && new Set(periods).size === periods.length;
  for (const [at, column] of roles.values.entries()) {
    const byPeriod = periodsIn === 'columns' || (dated[at]?.year !== undefined && dated[at].month === undefined);
    const headings = byPeriod ? (dated[oneRun ? 0 : at]?.others ?? []) : column.headings;
    const key = byPeriod ? headings.join('|') : String(column.index);
    const group = groups.get(key) ?? { headings, columns: [] };
    group.columns.push(column);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** A value stays as its cell has it, so a series in thousands or in another currency says so. */
function withUnit(label: Label, column: Column | undefined): Label {
  const { scale = 1, currency } = column?.unit ?? {};
  const foreign = /pesos|tipo de cambio|cotizacion|^dolar/.test(column?.words ?? '') ? undefined : currency;
  if (label.unit !== undefined || (scale === 1 && !foreign)) return label;
  return { ...label, unit: `${{ 1: '', 1_000: 'miles de ', 1_000_000: 'millones de ' }[scale]}${foreign ?? '$'}` };
}

/** A file may mix daily rates with monthly levels, each month as its first day. */
function asMonthly(values: FoundValue[]): void {
  if (values.length < FEWEST_TO_BE_MONTHLY) return;
  const periods = asMonthsIfMonthly(values.map(({ period }) => period));
  for (const [at, value] of values.entries()) value.period = periods[at] ?? value.period;
}
