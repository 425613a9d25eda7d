import { Refusal, words } from '@redet/core';
import { type FileRemark, fileRemark } from '../../file-remark';
import type { Sheet } from '../../sheets/sheet';
import type { TableReading } from '../../tables/choices';
import { readingOf } from '../../tables/review';
import { requireKnownRoles, RoleTable } from '../../tables/role-table';
import type { FoundTable } from '../found';
import type { IndexOptions } from '../index-options';
import { choicesOf, INDEX_ROLES, isChosenFor, showRoles } from './choices';
import { fuelStations } from './fuel-stations';
import { shownSheets } from './hidden';
import { indexTables, type IndexTable } from './table';
import { leftOutBy, planOf, requireSettled, type TablePlan } from './table-plan';
import { seriesOfTable } from './table-series';

const MOST_TABLES_SHOWN = 12;

/** The tables of index values in some sheets. Every other figure in them is named in `warnings`. */
export function tablesIn(all: readonly Sheet[], options: IndexOptions, warnings: FileRemark[]): FoundTable[] {
  const sheets = shownSheets(all, options, warnings);
  const fuel = new Map(sheets.map((sheet) => [sheet, fuelStations(sheet, options)]));
  const plans = tablesOf(
    sheets.filter((sheet) => fuel.get(sheet)?.length === 0),
    options,
  ).map((table) => planOf(table, options));
  const found = plans.flatMap((plan) => {
    if (plan.periodsIn) requireSettled(plan, () => choicesOf(plan.table, options));
    return isRead(plan) ? seriesOfTable(plan, options) : [];
  });
  for (const sheet of sheets) warnings.push(...leftOutOf(plans.filter(({ table }) => table.sheet.name === sheet.name)));
  found.push(...[...fuel.values()].flat());
  if (found.length === 0) throw nothingToRead(plans, all[0]?.file, options);
  return found;
}

function isRead({ periodsIn, roles }: TablePlan): boolean {
  return periodsIn !== undefined && roles.values.length > 0;
}

/** A sheet of which nothing is read is named once. */
function leftOutOf(plans: readonly TablePlan[]): FileRemark[] {
  const remarks = plans.flatMap(leftOutBy);
  const name = plans[0]?.table.sheet.name;
  if (remarks.length === 0 || name === undefined || plans.some(isRead)) return remarks;
  const why = plans.some(({ periodsIn, changes }) => periodsIn && changes.length > 0)
    ? words(
        'This sheet holds changes, not levels, and was left out.',
        'Esta hoja trae variaciones, no niveles, y se omitió.',
      )
    : words(
        'This sheet has figures but no periods that could be recognised, and was left out.',
        'Esta hoja tiene cifras sin períodos reconocibles, y se omitió.',
      );
  return [fileRemark('LEFT_OUT', why, `sheet ${name}`)];
}

function tablesOf(sheets: readonly Sheet[], options: IndexOptions): IndexTable[] {
  requireKnownRoles(options.columns, Object.keys(INDEX_ROLES));
  const tables = sheets
    .flatMap(indexTables)
    .filter(({ columns }) => columns.some(({ figures }) => figures > 0) || columns.length > 1);
  if (!options.columns?.length || tables.some((table) => isChosenFor(table, options))) return tables;
  // Each table says why the choice does not fit it.
  for (const { block } of tables) new RoleTable(block, 'INDICES', INDEX_ROLES, options);
  const why = words('No sheet has the columns chosen.', 'Ninguna hoja tiene las columnas elegidas.');
  throw new Refusal('INVALID_INPUT', why, { file: sheets[0]?.file, field: 'columns' });
}

export function onlyChanges(file: string | undefined, entry?: string): Refusal {
  const why = words(
    'These figures are changes (variaciones), not index levels, so nothing was recorded. Load the publisher’s table of index numbers.',
    'Estas cifras son variaciones, no niveles del índice, así que no se registró nada. Cargue el cuadro de números índice del organismo.',
  );
  return new Refusal('CHANGES_NOT_LEVELS', why, { file, entry });
}

function nothingToRead(plans: readonly TablePlan[], file: string | undefined, options: IndexOptions): Refusal {
  const changes = plans.find((plan) => plan.periodsIn && plan.changes.length > 0);
  if (changes) return onlyChanges(file, leftOutBy(changes)[0]?.entry);
  const [largest] = plans.toSorted((a, b) => b.table.rows.length - a.table.rows.length);
  if (largest) return choicesOf(largest.table, options).question(largest.periodsIn ? 'value' : 'period', []);
  const why = words(
    'No table of index values was found. It needs either a column of periods or a row of months with their years.',
    'No se encontró un cuadro de índices. Debe tener una columna de períodos, o una fila de meses con sus años.',
  );
  return new Refusal('UNKNOWN_LAYOUT', why, { file });
}

/** The first tables with the role proposed for each column, for a person to check and change. */
export function readingsOf(sheets: readonly Sheet[], options: IndexOptions): TableReading[] {
  const tables = tablesOf(
    shownSheets(sheets, options, []).filter((sheet) => fuelStations(sheet, options).length === 0),
    options,
  );
  // Choices go by sheet, so one table of each will do.
  const firsts = tables.filter(({ sheet }, at) => tables[at - 1]?.sheet !== sheet);
  return firsts.slice(0, MOST_TABLES_SHOWN).map((table) => {
    const [choices, { roles, unsure, periodsIn }] = [choicesOf(table, options), planOf(table, options)];
    showRoles(choices, {
      ...roles,
      values: roles.values.filter(
        (column) => (!unsure.includes(column) && periodsIn !== undefined) || choices.isChosen('value'),
      ),
    });
    for (const { index } of [...unsure, ...roles.rivals]) choices.inDoubt.add(index);
    return readingOf(choices, []);
  });
}
