import type { Item, ItemQuantity, PlannedMonth } from '@redet/contracts';
import { attempt, type DecimalText, pesos, Refusal, total, type Words, words } from '@redet/core';
import { type FileRemark, fileRemark } from '../file-remark';
import { FILE_LIMITS } from '../limits';
import { readSheets } from '../sheets/read-sheets';
import { placeOf, type Sheet, sheetsNamed } from '../sheets/sheet';
import type { Block } from '../tables/blocks';
import type { TableFound, TableReading } from '../tables/choices';
import { readingOf, unsettled } from '../tables/review';
import { RoleTable } from '../tables/role-table';
import { type ItemAnalysis, readAnalyses } from './analyses';
import { amountOf } from './budget';
import { type ContractTable, ROLES, tablesIn } from './contract-tables';
import type { BudgetFoot } from './markups';
import { addedUpTo, type PlacedMeasurement, quantitiesOf, withoutRepeats } from './measurement';
import { type NumberedMonth, readPlan } from './plan';
import { readProgress } from './quantities';
import type { SheetKind, SheetOptions } from './sheet-options';
import type { Placed } from './sheet-parts';
import { extentOf, KINDS, toRead, twoOfAKind } from './table-choice';
import { readWholeBudget, type WholeBudget } from './whole-budget';

/** What a file has of a contract. A part that it lacks is empty. */
export interface ContractParts {
  items: Placed<Item>[];
  total?: DecimalText;
  foot?: BudgetFoot;
  analyses: Placed<ItemAnalysis>[];
  plan: Placed<PlannedMonth>[];
  numberedPlan: Placed<NumberedMonth>[];
  certificates: PlacedMeasurement[];
  warnings: FileRemark[];
}

/** With `review`, a refusal is given beside the tables that it is about, and the parts are empty. */
export interface SheetRead extends ContractParts {
  certificates: (PlacedMeasurement & { quantities: ItemQuantity[] })[];
  refusal?: FileRemark;
  tables: TableReading[];
  found: TableFound[];
}

type Read = Partial<ContractParts> & { contradictions: FileRemark[] };

const READERS: Record<Exclude<SheetKind, 'BUDGET'>, (table: RoleTable<never>, options: SheetOptions) => Read> = {
  ANALYSES: readAnalyses as never,
  PLAN: readPlan as never,
  QUANTITIES: readProgress as never,
};

const NEEDS: Record<SheetKind, Words> = {
  BUDGET: words('a budget has Item, Quantity and Unit price', 'un presupuesto lleva Ítem, Cantidad y Precio unitario'),
  ANALYSES: words('price analyses have Item, Series and Cost', 'los análisis llevan Ítem, Serie y Costo'),
  PLAN: words('a plan has Month and Cumulative', 'un plan lleva Mes y Acumulado'),
  QUANTITIES: words('quantities have Item, Month and Quantity', 'las cantidades llevan Ítem, Mes y Cantidad'),
};
const MOST_SHOWN = 6;

const noParts = (): ContractParts => ({
  items: [],
  analyses: [],
  plan: [],
  numberedPlan: [],
  certificates: [],
  warnings: [],
});

export async function readContractSheet(
  bytes: Uint8Array,
  file: string,
  options: SheetOptions & { review?: boolean } = {},
): Promise<SheetRead> {
  const all = await readSheets(bytes, file, options);
  const tables = tablesIn(all, options);
  const opened: RoleTable[] = [];
  const read = attempt(() => {
    const names = sheetsNamed(all, options.sheet).map(({ name }) => name);
    const offered = tables.filter(
      ({ block, number }) => names.includes(block.sheet.name) && (options.table ?? number) === number,
    );
    const { contradictions, ...parts } = partsOf(offered, toRead(offered, options), options, opened);
    if (
      parts.items.length +
        parts.analyses.length +
        parts.plan.length +
        parts.numberedPlan.length +
        parts.certificates.length ===
      0
    )
      throw withoutHeadings(options.kind ? [options.kind] : KINDS, file);
    if (contradictions[0] && !options.acceptTotals) throw unsettled(contradictions[0], file, '--accept-totals');
    return options.upTo ? { ...parts, certificates: addedUpTo(parts.certificates, options.upTo, file) } : parts;
  });
  const refusal = read instanceof Refusal ? withNeeds(read, opened.at(-1)) : undefined;
  if (refusal && !options.review) throw refusal;
  const parts = read instanceof Refusal ? { ...noParts(), warnings: opened.flatMap(({ warnings }) => warnings) } : read;
  return {
    ...parts,
    certificates: parts.certificates.map((one) => ({ ...one, quantities: quantitiesOf(one) ?? [] })),
    refusal: refusal && fileRemark(refusal.code, refusal.words, refusal.where.entry),
    tables: opened.slice(-MOST_SHOWN).map((table) => readingOf(table, [refusal?.where ?? {}, ...table.warnings])),
    found: tables.map(({ block, number }) => ({ sheet: block.sheet.name, table: number })).slice(0, FILE_LIMITS.sheets),
  };
}

/** The parts in the template's own sheets, whose names say what they are. */
export function partsInTemplate(sheets: readonly Sheet[], options: SheetOptions): ContractParts {
  const tables = tablesIn(sheets, options);
  const lost = tables.find(({ number, named, kind }) => number === 1 && named && !kind);
  if (lost?.named) throw withoutHeadings([lost.named], lost.block.sheet.file, `sheet ${lost.block.sheet.name}`);
  const own = tables.map((one) => ({ ...one, kind: (one.number === 1 ? one.named : undefined) ?? one.kind }));
  const { contradictions, ...parts } = partsOf(own, toRead(own, options), options, []);
  if (contradictions[0]) throw unsettled(contradictions[0], sheets[0]?.file ?? '');
  return parts;
}

function withoutHeadings(kinds: readonly SheetKind[], file: string | undefined, entry?: string): Refusal {
  const [en, es] = (['en', 'es'] as const).map((language) => kinds.map((kind) => NEEDS[kind][language]).join('; '));
  const why = words(
    `No table with the expected headings and rows under them was found: ${en}. Under other headings, give --kind and name the columns (--column price=F).`,
    `No se encontró un cuadro con los encabezados esperados y filas debajo: ${es}. Con otros encabezados, elija las columnas (--kind, --column price=F).`,
  );
  return new Refusal('UNKNOWN_LAYOUT', why, { file, entry });
}

/** A table that lacks a column is told what its kind has. */
function withNeeds(refusal: Refusal, table: RoleTable | undefined): Refusal {
  const needs = NEEDS[table?.kind as SheetKind] as Words | undefined;
  if (!needs || refusal.code !== 'UNKNOWN_LAYOUT' || refusal.where.entry === undefined) return refusal;
  const why = words(`${refusal.words.en} As a rule, ${needs.en}.`, `${refusal.words.es} Por lo común, ${needs.es}.`);
  return new Refusal(refusal.code, why, refusal.where);
}

function partsOf(
  tables: readonly ContractTable[],
  kinds: ReadonlyMap<ContractTable, SheetKind>,
  options: SheetOptions,
  opened: RoleTable[],
): ContractParts & { contradictions: FileRemark[] } {
  const parts = { ...noParts(), contradictions: [] as FileRemark[] };
  const budgets = tables.filter((one) => kinds.get(one) === 'BUDGET');
  const others = tables.filter(
    (one) => !kinds.has(one) && !one.block.sheet.hidden && one.kind !== 'PLAN' && one.kind !== 'QUANTITIES',
  );
  const { summary, ...budget } = budgetIn(budgets, others, options, opened);
  Object.assign(parts, budget, {
    warnings: [...opened, ...(summary ? [summary] : [])].flatMap(({ warnings }) => warnings),
  });
  // A choice that names no sheet is for the first table that has its role.
  let columns = (options.columns ?? []).filter(({ role, sheet }) => sheet || !opened[0]?.isChosen(role));
  for (const [{ block }, kind] of kinds) {
    if (kind === 'BUDGET') continue;
    // A plan with its months across has its curves in rows, which a choice names by number.
    const own = columns.filter(({ column }) => kind !== 'PLAN' || !/^\d+$/.test(column));
    const table = new RoleTable<string>(block, kind, ROLES[kind], { ...options, columns: own });
    if (kind !== 'QUANTITIES') columns = columns.filter(({ role, sheet }) => sheet || !table.isChosen(role));
    opened.push(table);
    table.requireAligned();
    const read = READERS[kind](table as never, options);
    table.accountForColumns();
    parts.foot ??= read.foot;
    for (const key of ['items', 'analyses', 'plan', 'numberedPlan', 'certificates', 'contradictions'] as const)
      Object.assign(parts, { [key]: [...parts[key], ...(read[key] ?? [])] });
    parts.warnings = [...parts.warnings, ...table.warnings];
  }
  if ([...kinds.values()].filter((kind) => kind === 'QUANTITIES').length > 1) {
    const { kept, warnings } = withoutRepeats(parts.certificates);
    parts.certificates = kept;
    parts.warnings.push(...warnings);
  }
  parts.warnings.push(
    ...leftOut(
      tables.filter((one) => kinds.has(one) || one.block !== summary?.block),
      kinds,
    ),
  );
  if (parts.items.length === 0) return parts;
  const items = withAnalyses(parts.items, parts.analyses, tables[0]?.block.sheet.file);
  return { ...parts, items, total: pesos(total(items.map(amountOf))) };
}

/** Several budgets are a question, unless they prove to be the sections of one. */
function budgetIn(
  budgets: readonly ContractTable[],
  others: readonly ContractTable[],
  options: SheetOptions,
  opened: RoleTable[],
): Partial<WholeBudget> {
  if (budgets.length === 0) return {};
  const blocksOf = (some: readonly ContractTable[]): Block[] => some.map(({ block }) => block);
  // A table that is read again replaces its first reading.
  const open = (table: RoleTable): void => {
    if (opened.at(-1)?.block.columns === table.block.columns) opened.pop();
    opened.push(table);
  };
  const whole = attempt(() => readWholeBudget(blocksOf(budgets), blocksOf(others), options, open));
  if (whole && !(whole instanceof Refusal)) return whole;
  if (whole && (budgets.length === 1 || options.sheet?.includes('+'))) throw whole;
  opened.length = 0;
  throw twoOfAKind('BUDGET', budgets);
}

/** One remark for each sheet with figures that were not read, or for each such table of a sheet that was. */
function leftOut(tables: readonly ContractTable[], read: ReadonlyMap<ContractTable, SheetKind>): FileRemark[] {
  const sheetsRead = new Set([...read.keys()].map(({ block }) => block.sheet.name));
  const left = tables.filter((one) => !read.has(one));
  const bySheet = new Map<string | undefined, ContractTable[]>();
  for (const one of left) bySheet.set(one.block.sheet.name, [...(bySheet.get(one.block.sheet.name) ?? []), one]);
  return [...bySheet.values()].map((some) => {
    const [{ block, kind }] = some as [ContractTable];
    const { sheet } = block;
    if (sheetsRead.has(sheet.name)) {
      const list = some.map(extentOf).slice(0, 12).join(', ') + (some.length > 12 ? '…' : '');
      const why = words(`These tables were left out: ${list}.`, `Se omitieron estos cuadros: ${list}.`);
      return fileRemark('LEFT_OUT', why, placeOf(sheet, block.headingRows[0] ?? block.rows[0]?.index ?? 0));
    }
    const why = sheet.hidden
      ? words('This sheet is hidden, and it was left out.', 'Esta hoja está oculta, y se omitió.')
      : kind
        ? words('This sheet was left out.', 'Esta hoja se omitió.')
        : words(
            'This sheet’s headings were not recognised, and it was left out.',
            'No se reconocieron los encabezados de esta hoja, y se omitió.',
          );
    return fileRemark('LEFT_OUT', why, `sheet ${sheet.name}`);
  });
}

export function withAnalyses(
  items: readonly Placed<Item>[],
  analyses: readonly Placed<ItemAnalysis>[],
  file: string | undefined,
): Placed<Item>[] {
  const byId = new Map(items.map((item) => [item.id, { ...item }]));
  for (const { item: id, lines, place } of analyses) {
    const item = byId.get(id);
    if (!item) {
      const why = words(`The budget has no item "${id}".`, `El presupuesto no tiene el ítem "${id}".`);
      throw new Refusal('UNKNOWN_ITEM', why, { file, entry: place });
    }
    item.analysis = [...(item.analysis ?? []), ...lines];
  }
  return [...byId.values()];
}
