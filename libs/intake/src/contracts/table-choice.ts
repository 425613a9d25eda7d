import { columnName, Refusal, words } from '@redet/core';
import { placeOf } from '../sheets/sheet';
import { isHeaded, requireKnownRoles, type Role } from '../tables/role-table';
import { type ContractTable, ROLES } from './contract-tables';
import type { SheetKind, SheetOptions } from './sheet-options';
import { ITEM, preferred, SECTION } from './sheet-parts';
import { mayContinue, mayReplace } from './whole-budget';

// Which of a file's tables are read, and the questions where that is not settled.

export const KINDS = Object.keys(ROLES) as SheetKind[];

/** The tables to read, each with its kind. A budget comes with its analyses. */
export function toRead(tables: readonly ContractTable[], options: SheetOptions): Map<ContractTable, SheetKind> {
  const visible = tables.filter(({ block }) => !block.sheet.hidden || options.sheet !== undefined);
  const chosen = options.columns?.map(({ role }) => role.toLowerCase()) ?? [];
  const fitting = KINDS.filter((kind) =>
    chosen.every((role) => Object.keys(ROLES[kind]).some((name) => name.toLowerCase() === role)),
  );
  const wanted = options.kind ? [options.kind, ...(options.kind === 'BUDGET' ? (['ANALYSES'] as const) : [])] : KINDS;
  const read = new Map<ContractTable, SheetKind>();
  const unsaid = !options.kind && fitting.includes('BUDGET');
  for (const kind of wanted) {
    const found = visible.filter((one) => one.kind === kind && !(one.inDoubt && unsaid));
    const single = kind === 'BUDGET' || kind === 'PLAN';
    const best = single && !options.sheet?.includes('+') ? likeliest(found, kind) : found;
    const bearsOn = (one: ContractTable): boolean =>
      kind === 'BUDGET' &&
      best.some(
        ({ block }) =>
          block.sheet.name !== one.block.sheet.name && (mayContinue(one.block, block) || mayReplace(one.block, block)),
      );
    const taken = found.filter((one) => best.includes(one) || bearsOn(one));
    if (kind === 'PLAN' && taken.length > 1) throw twoOfAKind(kind, taken);
    for (const one of taken) read.set(one, kind);
  }
  const doubtful = visible.find(({ inDoubt }) => inDoubt && unsaid);
  if (doubtful && read.size === 0 && !chosen.includes('price')) throw budgetOrProgress(doubtful);
  // Any table can be read as what the user says that it is.
  const said = options.kind ?? (chosen.length > 0 ? fitting[0] : undefined);
  const misfits =
    !options.kind &&
    chosen.length > 0 &&
    ![...read.values()].some((kind) => fitting.includes(kind)) &&
    visible.length === 1;
  if (said && (read.size === 0 || misfits)) {
    const size = ({ block, named }: ContractTable): number => block.rows.length + (named === said ? 1e9 : 0);
    const [largest] = visible.toSorted((a, b) => size(b) - size(a));
    if (largest) read.set(largest, said);
  }
  requireKnownRoles(
    options.columns,
    (read.size > 0 ? [...read.values()] : wanted).flatMap((kind) => Object.keys(ROLES[kind])),
  );
  return read;
}

/** A sheet that is named for the kind comes first. Lists of inputs do not number their rows, and summaries have no quantities. */
function likeliest(tables: readonly ContractTable[], kind: SheetKind): readonly ContractTable[] {
  const has =
    (...roles: Role[]) =>
    ({ block }: ContractTable): boolean =>
      block.columns.some((column) => roles.some(({ heading }) => isHeaded(column, heading)));
  const ofBudgets = kind === 'BUDGET' ? [has(ITEM, SECTION), has(ROLES.BUDGET.quantity)] : [];
  return preferred(tables, ({ named }) => named === kind, ...ofBudgets);
}

function budgetOrProgress({ block }: ContractTable): Refusal {
  const why = words(
    'These quantities may be those contracted (--kind budget, which needs their prices) or those done in a month (--kind quantities). Say which.',
    'Estas cantidades pueden ser las contratadas (--kind budget, que necesita sus precios) o las ejecutadas en un mes (--kind quantities). Indique cuáles.',
  );
  const entry = placeOf(block.sheet, block.headingRows.at(-1) ?? 0);
  return new Refusal('AMBIGUOUS_TABLE', why, { file: block.sheet.file, entry });
}

export function twoOfAKind(kind: SheetKind, tables: readonly ContractTable[]): Refusal {
  const { block } = tables[0] as ContractTable;
  const inOneSheet = tables.every((one) => one.block.sheet.name === block.sheet.name);
  const names = inOneSheet ? tables.map(extentOf) : [...new Set(tables.map((one) => `"${one.block.sheet.name}"`))];
  const [list, flag] = [names.slice(0, 20).join(', '), inOneSheet ? '--table' : '--sheet'];
  const [en, es] = inOneSheet ? ['tables', 'Estos cuadros'] : ['sheets', 'Estas hojas'];
  const all = `--sheet "${names.slice(0, 2).join('+').replaceAll('"', '')}${names.length > 2 ? '+…' : ''}"`;
  const or =
    kind === 'BUDGET' && !inOneSheet
      ? words(`, or all those that make up the budget (${all})`, `, o todas las que forman el presupuesto (${all})`)
      : kind === 'PLAN'
        ? words(
            '. If they are parts of one plan, put all its months in one table instead',
            '. Si son partes de un mismo plan, no elija: ponga todos sus meses en un solo cuadro',
          )
        : words('', '');
  const why = words(
    `These ${en} are of one kind (${kind.toLowerCase()}): ${list}. Choose one (${flag})${or.en}.`,
    `${es} son del mismo tipo: ${list}. Elija cuál leer (${flag})${or.es}.`,
  );
  return new Refusal('AMBIGUOUS_TABLE', why, { file: block.sheet.file });
}

/** `2 (A43:F69)`. */
export function extentOf({ number, block: { columns, headingRows, rows } }: ContractTable): string {
  const [left, right] = [columns[0], columns.at(-1)].map((column) => columnName(column?.index ?? 0));
  return `${number} (${left}${(headingRows[0] ?? rows[0]?.index ?? 0) + 1}:${right}${(rows.at(-1)?.index ?? 0) + 1})`;
}
