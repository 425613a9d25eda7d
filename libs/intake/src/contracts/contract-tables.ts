import { wordsOf } from '../cells/cell';
import type { Sheet } from '../sheets/sheet';
import { type Block, type Column, findBlocks, startAlike } from '../tables/blocks';
import { panesOf } from '../tables/panes';
import { isHeaded, type Role } from '../tables/role-table';
import { ANALYSIS_ROLES } from './analyses';
import { BUDGET_ROLES } from './budget-roles';
import { monthsAcross } from './months-across';
import { PLAN_ROLES } from './plan-items';
import { PROGRESS_ROLES, timeOf, titledAs } from './progress-roles';
import type { SheetKind, SheetOptions } from './sheet-options';
import { withBareQuantities, withNotes, withoutPageBreaks, withWholeIds } from './tidying';
import { withTimesAcross } from './times-down';

// What each table of a workbook is: a budget, analyses, a plan, a certificate, or none of them.

export const ROLES = {
  BUDGET: BUDGET_ROLES,
  ANALYSES: ANALYSIS_ROLES,
  PLAN: PLAN_ROLES,
  QUANTITIES: PROGRESS_ROLES,
} satisfies Record<SheetKind, Record<string, Role>>;

const NAMES: [SheetKind, RegExp][] = [
  ['ANALYSES', /\b(analisis|analysis|analyses)\b/],
  ['PLAN', /\b(plan|curva|cronograma|schedule)\b/],
  ['QUANTITIES', /\b(cantidades|medicion(es)?|certificados?|foja|quantities|measurements?|certificates?)\b/],
  ['BUDGET', /\b(presupuesto|computo|items|budget)\b/],
];

const VOCABULARY = new RegExp(
  Object.values(ROLES)
    .flatMap((roles) => Object.values<Role>(roles).flatMap(({ heading }) => heading?.source ?? []))
    .join('|'),
);

export interface ContractTable {
  block: Block;
  /** Its place among its sheet's tables, from 1. */
  number: number;
  kind?: SheetKind;
  /** What its sheet's name says that it is. */
  named?: SheetKind;
  /** It was taken for progress, and may as well be a budget's quantities. */
  inDoubt?: boolean;
}

export function tablesIn(sheets: readonly Sheet[], options: SheetOptions): ContractTable[] {
  const isChosen = (role: string): boolean => options.columns?.some((one) => one.role.toLowerCase() === role) ?? false;
  const blocks = sheets
    .flatMap((sheet) => panesOf(withBareQuantities(sheet), VOCABULARY))
    .flatMap((pane) => joined(findBlocks(pane, VOCABULARY, { joinPages: 'unless repeated' })))
    .filter(({ rows }) => rows.some(({ kind }) => kind === 'DATA'));
  const counts = new Map<string | undefined, number>();
  return withoutPageBreaks(blocks.map(withNotes))
    .map((block) => withTimesAcross(isChosen('item') || isChosen('section') ? block : withWholeIds(block)))
    .map((block) => {
      const { name } = block.sheet;
      const [named, number] = [kindNamed(name), (counts.get(name) ?? 0) + 1];
      counts.set(name, number);
      // The template's entries have months, dates and amounts too.
      const kind = /^(asientos|entries)$/.test(wordsOf(name)) ? undefined : kindOf(block, named, options);
      const inDoubt = kind === 'QUANTITIES' && named !== kind && !showsProgress(block, options);
      return { block, number, named, kind, inDoubt };
    });
}

/** Items and quantities alone do not, nor does "Cantidad mensual", which a service's budget has too. */
function showsProgress(block: Block, options: SheetOptions): boolean {
  const { month, number, date } = PROGRESS_ROLES;
  const shows = (column: Column): boolean =>
    [month, number, date].some(({ heading }) => isHeaded(column, heading)) ||
    /^(avance|progress)\b/.test(column.words) ||
    ['previous', 'present', 'toDate'].includes(
      timeOf({ ...column, words: column.words.replace(/\bmensual\b/, 'por mes') }) ?? '',
    );
  return titledAs(block) === 'QUANTITIES' || block.columns.some(shows) || monthsAcross(block, options).length > 0;
}

function kindNamed(name: string | undefined): SheetKind | undefined {
  return NAMES.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0];
}

/** Some budgets give each section its own row of headings, with its title where "Descripción" would be. */
function joined(blocks: readonly Block[]): Block[] {
  const figureHeadings = ({ columns }: Block): string =>
    columns
      .filter(({ heading }, at) => at > 1 && heading !== '')
      .map(({ index, words }) => `${index} ${words}`)
      .join();
  const all: Block[] = [];
  for (const block of blocks) {
    const last = all.at(-1);
    const isAlike = last && figureHeadings(last) !== '' && figureHeadings(last) === figureHeadings(block);
    if (!isAlike || startAlike(block.sheet, last.headingRows, block.headingRows)) {
      all.push({ ...block });
      continue;
    }
    const between = [...block.sheet.rows.keys()].slice(
      (last.rows.at(-1)?.index ?? last.headingRows.at(-1) ?? 0) + 1,
      block.headingRows[0],
    );
    const titles = between
      .filter((row) => block.sheet.rows[row]?.length)
      .map((index) => ({ index, kind: 'SECTION' as const, label: '', hidden: false }));
    last.rows = [...last.rows, ...titles, ...block.rows];
    last.columns = last.columns.map((one) => ({
      ...one,
      figures: one.figures + (block.columns.find(({ index }) => index === one.index)?.figures ?? 0),
    }));
  }
  return all;
}

function kindOf(block: Block, named: SheetKind | undefined, options: SheetOptions): SheetKind | undefined {
  const has = ({ heading }: Role): boolean => block.columns.some((column) => isHeaded(column, heading));
  const says = (kind: SheetKind): boolean =>
    named === kind ||
    (named === undefined &&
      (options.kind === kind || block.titles.some((title) => kindNamed(title.slice(0, 40)) === kind)));
  const times = block.columns
    .filter(
      (column) => !isHeaded(column, BUDGET_ROLES.price.heading) && !isHeaded(column, PROGRESS_ROLES.month.heading),
    )
    .map(timeOf);
  const [items, quantities, months] = [has(BUDGET_ROLES.item), has(BUDGET_ROLES.quantity), has(PROGRESS_ROLES.month)];
  const priced = quantities && has(BUDGET_ROLES.price);

  if (monthsAcross(block, options).length > 0 && !months && !(priced && says('BUDGET'))) {
    const hasCurve = block.rows.some(({ label }) =>
      /\b(avance|acumulad[oa]|cumulative|mensual|monthly)\b/.test(wordsOf(label)),
    );
    if (items && !says('PLAN') && monthsAcross(block, options).some(({ number }) => number)) return 'QUANTITIES';
    if (says('PLAN') || says('QUANTITIES')) return says('PLAN') || !items ? 'PLAN' : 'QUANTITIES';
    // A plan weighs its items, or numbers its months. A measurement does neither.
    const [first] = monthsAcross(block, options);
    const weighs = block.columns.some(
      (one) => one.index < (first?.column.index ?? 0) && isHeaded(one, PLAN_ROLES.weight.heading),
    );
    return items && !hasCurve && !weighs && first?.month ? 'QUANTITIES' : 'PLAN';
  }
  const hasInputs = block.columns.some((column) => isHeaded(column, /^(insumo|recurso|input|costo|cost)$/));
  const costed = has(ANALYSIS_ROLES.cost) || has(ANALYSIS_ROLES.price);
  if (items && costed && has(ANALYSIS_ROLES.series) && (says('ANALYSES') || hasInputs || !priced) && named !== 'BUDGET')
    return 'ANALYSES';
  if (named === 'ANALYSES') return undefined;
  if (priced && says('BUDGET') && !showsProgress(block, options)) return 'BUDGET';
  const progress =
    times.includes('present') ||
    times.includes('previous') ||
    (times.includes('toDate') && !(priced && says('BUDGET')));
  if (items && (progress || (months && quantities) || (quantities && says('QUANTITIES'))))
    return says('PLAN') && months ? 'PLAN' : 'QUANTITIES';
  // A lump-sum contract is certified by sections, which are its items.
  if (has(PROGRESS_ROLES.section) && !months && times.includes('previous') && times.includes('present'))
    return 'QUANTITIES';
  if (has(PLAN_ROLES.month) && !priced) {
    if (says('QUANTITIES') || has(PROGRESS_ROLES.number) || (months && has(PROGRESS_ROLES.date) && !says('PLAN')))
      return 'QUANTITIES';
    if (has(PLAN_ROLES.cumulative) || has(PLAN_ROLES.monthly)) return 'PLAN';
  }
  if (items && block.columns.some(({ words }) => /^(avance|progress)\b/.test(words))) return 'QUANTITIES';
  const summed = quantities || (items && (says('BUDGET') || has(BUDGET_ROLES.price)));
  if (priced || (summed && has(BUDGET_ROLES.amount))) return 'BUDGET';
  return items &&
    quantities &&
    named === undefined &&
    !says('BUDGET') &&
    block.columns.filter(({ figures }) => figures > 0).length <= 2
    ? 'QUANTITIES'
    : undefined;
}
