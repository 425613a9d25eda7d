import type { Item, PlannedMonth } from '@redet/contracts';
import { type DecimalText, pesos, Refusal, total, type Whereabouts, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { looksLikeNumber } from '../cells/numbers';
import { type FileRemark, fileRemark } from '../file-remark';
import type { ReadingOptions } from '../reading-options';
import { readSheets } from '../sheets/read-sheets';
import { type Sheet, sheetsNamed } from '../sheets/sheet';
import { findTable } from '../sheets/table';
import { type ItemAnalysis, readAnalyses } from './analyses';
import { amountOf, readBudget } from './budget';
import { readPlan } from './plan';
import { isMeasurement, type PlacedMeasurement, readQuantities } from './quantities';
import type { SheetKind, SheetOptions } from './sheet-options';
import type { Placed } from './sheet-parts';

/** What a file has of a contract. A part that it lacks is empty. */
export interface ContractParts {
  items: Placed<Item>[];
  total?: DecimalText;
  analyses: Placed<ItemAnalysis>[];
  plan: Placed<PlannedMonth>[];
  certificates: PlacedMeasurement[];
  warnings: FileRemark[];
}

interface Kind {
  name: RegExp;
  read(sheet: Sheet, options: ReadingOptions): Partial<ContractParts> | undefined;
  needs: [en: string, es: string];
}

const KINDS: Record<SheetKind, Kind> = {
  BUDGET: {
    name: /\b(presupuesto|computo|items|budget)\b/,
    read: readBudget,
    needs: ['a budget has Item, Quantity and Unit price', 'un presupuesto lleva Ítem, Cantidad y Precio unitario'],
  },
  ANALYSES: {
    name: /\b(analisis|analysis|analyses)\b/,
    read: readAnalyses,
    needs: ['price analyses have Item, Series and Cost', 'los análisis llevan Ítem, Serie y Costo'],
  },
  PLAN: {
    name: /\b(plan|curva|cronograma|schedule)\b/,
    read: readPlan,
    needs: ['a plan has Month and Cumulative', 'un plan lleva Mes y Acumulado'],
  },
  QUANTITIES: {
    name: /\b(cantidades|medicion(es)?|certificados?|foja|quantities|measurements?|certificates?)\b/,
    read: readQuantities,
    needs: ['quantities have Item, Month and Quantity', 'las cantidades llevan Ítem, Mes y Cantidad'],
  },
};

export async function readContractSheet(
  bytes: Uint8Array,
  file: string,
  options: SheetOptions = {},
): Promise<ContractParts> {
  const sheets = sheetsNamed(await readSheets(bytes, file, options), options.sheet);
  const parts = partsIn(sheets, options, options.kind);
  if ([parts.items, parts.analyses, parts.plan, parts.certificates].some((part) => part.length > 0)) return parts;
  throw withoutHeadings(options.kind ? [options.kind] : (Object.keys(KINDS) as SheetKind[]), { file });
}

function withoutHeadings(kinds: readonly SheetKind[], where: Whereabouts): Refusal {
  const needs = kinds.map((kind) => KINDS[kind].needs);
  const why = words(
    `No table with the expected headings and rows under them was found: ${needs.map(([en]) => en).join('; ')}.`,
    `No se encontró un cuadro con los encabezados esperados y filas debajo: ${needs.map(([, es]) => es).join('; ')}.`,
  );
  return new Refusal('UNKNOWN_LAYOUT', why, where);
}

/** Reads each sheet as what its name or its headings say it is. A budget gets the analyses that come with it. */
export function partsIn(sheets: readonly Sheet[], options: ReadingOptions, only?: SheetKind): ContractParts {
  const parts: ContractParts = { items: [], analyses: [], plan: [], certificates: [], warnings: [] };
  const first = new Map<SheetKind, Sheet>();
  for (const sheet of sheets) {
    const wanted = (kind: SheetKind): boolean =>
      only === undefined || kind === only || (only === 'BUDGET' && kind === 'ANALYSES');
    const [kind, found] =
      recognised(sheet, options, only && sheets.length === 1 ? [only] : likelyKinds(sheet), wanted) ?? [];
    if (!kind || !found) {
      const named = kindNamedBy(sheet);
      if (named && wanted(named) && sheet.rows.some((row) => row.some(looksLikeNumber)))
        throw withoutHeadings([named], { file: sheet.file, entry: `sheet ${sheet.name}` });
      if (only === undefined && sheet.rows.some((row) => row.some(looksLikeNumber))) {
        const why = words(
          'This sheet’s headings were not recognised, and it was left out.',
          'No se reconocieron los encabezados de esta hoja, y se omitió.',
        );
        parts.warnings.push(fileRemark('LEFT_OUT', why, `sheet ${sheet.name}`));
      }
      continue;
    }
    const earlier = first.get(kind);
    if (earlier && (kind === 'BUDGET' || kind === 'PLAN')) {
      const why = words(
        `This sheet and ${earlier.name} are of one kind (${kind.toLowerCase()}). Keep one, or name it with --sheet.`,
        `Esta hoja y ${earlier.name} son del mismo tipo. Deje una sola o elíjala con --sheet.`,
      );
      throw new Refusal('INVALID_INPUT', why, { file: sheet.file, entry: `sheet ${sheet.name}` });
    }
    first.set(kind, sheet);
    for (const key of ['items', 'analyses', 'plan', 'certificates', 'warnings'] as const) {
      Object.assign(parts, { [key]: [...parts[key], ...(found[key] ?? [])] });
    }
  }
  if (parts.items.length === 0) return parts;
  return {
    ...parts,
    items: withAnalyses(parts.items, parts.analyses, sheets[0]?.file),
    total: pesos(total(parts.items.map(amountOf))),
  };
}

function kindNamedBy({ name }: Sheet): SheetKind | undefined {
  return (['ANALYSES', 'PLAN', 'QUANTITIES', 'BUDGET'] as const).find((kind) => KINDS[kind].name.test(wordsOf(name)));
}

function likelyKinds(sheet: Sheet): SheetKind[] {
  const named = kindNamedBy(sheet);
  if (named) return [named];
  if (isMeasurement(sheet)) return ['QUANTITIES'];
  const listsInputs = findTable(sheet, { input: /^(insumo|recurso|input|costo|cost)$/ }, ['input']);
  return listsInputs ? ['ANALYSES', 'BUDGET'] : ['BUDGET', 'ANALYSES', 'PLAN', 'QUANTITIES'];
}

function recognised(
  sheet: Sheet,
  options: ReadingOptions,
  kinds: readonly SheetKind[],
  wanted: (kind: SheetKind) => boolean,
): [SheetKind, Partial<ContractParts>] | undefined {
  if (!kinds.some(wanted)) return undefined;
  for (const kind of kinds) {
    const found = KINDS[kind].read(sheet, options);
    if (found) return wanted(kind) ? [kind, found] : undefined;
  }
  return undefined;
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
