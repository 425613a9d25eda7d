import type { Item } from '@redet/contracts';
import { type Decimal, decimal, inDigits, pesos, r2, type Refusal, total, type Words, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { FileRemark } from '../file-remark';
import { filled, placeOf, shownAt } from '../sheets/sheet';
import type { Block } from '../tables/blocks';
import { isFar } from '../tables/review';
import { unitIn } from '../tables/units';
import { takeFigures } from './budget-columns';
import type { BudgetTable } from './budget-roles';
import { followFoot, type Foot } from './budget-foot';
import {
  checkBeyondTotal,
  checkCoefficient,
  checkTotalsInWords,
  warnOfMissingMarkups,
  withCoefficientAbove,
} from './budget-margins';
import { type BudgetRows, hasYears, type Line, sortRows, sumOf, unnumberedSections } from './budget-rows';
import { type BudgetFoot, markUp } from './markups';
import { firstRows, idAt, isNumbered, outline, requireNewId, takeLabels } from './outline';
import type { SheetOptions } from './sheet-options';
import {
  contradiction,
  type Placed,
  QUANTITY_TIMES_PRICE,
  roundingOf,
  seriesId,
  SUM_OF_LINES,
  warnOfHiddenRows,
  warnOfRowsLeftOut,
} from './sheet-parts';
import { isGrandTotal, Subtotals } from './subtotals';
import { unitAfter } from './tidying';

const EXTRAS = /^(\w+ )?(adicional(es)?|opcional(es)?|alternativas?|variantes?|economias?|demasias?)\b/;

const CLOSING_TOTAL =
  /^((monto|importe|precio|presupuesto|suma) )?total(es)?( (de|del|la|en|general|final|obra|presupuesto|oferta|contrato|cotizado|ofertado|pesos|con|sin|iva|incluido))*$/;

interface BudgetRead {
  items: Placed<Item>[];
  /** Their sum before any mark-up. */
  lines: Decimal;
  foot?: BudgetFoot;
  contradictions: FileRemark[];
}

interface Version {
  lines: Line[];
  foot: Foot;
}

/** A budget (cómputo y presupuesto): items under sections (rubros), with subtotals, a total and mark-ups. `others` are the file's other tables. */
export function readBudget(table: BudgetTable, options: SheetOptions, others: readonly Block[] = []): BudgetRead {
  for (const role of ['unit', 'series', 'referenceValue'] as const) table.takeFirst(role);
  takeLabels(table);
  takeFigures(table, options.withoutMarkups);
  const rows = sortRows(table);
  const { lines, foot: ownFoot } = confirmedVersion(table, rows);
  const foot = withCoefficientAbove(table, ownFoot);
  const [sum, subtotals] = [sumOf(lines), new Subtotals(table, rows, lines)];
  accountForRows(table, rows, { lines, foot }, subtotals);
  requireTotalInPesos(table, foot);
  if (lines.length > 1 && sum.isZero()) throw unpriced(table, lines);
  const contradictions = [
    ...checkTotals(table, rows, { lines, foot }, subtotals),
    ...checkTotalsInWords(table, [sum, ...foot.totals.map(({ worked }) => worked), foot.total]),
    ...checkCoefficient(table, sum, foot, options, others),
    ...(foot.confirmed
      ? []
      : [
          ...checkLumps(table, rows, lines, subtotals),
          ...checkExtras(table, rows, lines),
          ...checkSecondTable(table, rows, lines),
          ...checkYears(table, lines),
        ]),
    ...(options.withoutMarkups ? [] : checkBeyondTotal(table, foot, lines.at(-1)?.row ?? 0)),
  ];
  const markedUp = markUp(table, sum, foot, options);
  if (!markedUp) warnOfMissingMarkups(table);

  const own = lines.map(({ row }) => row);
  const [outlined, starts, seen] = [
    outline(table, own, rows.headings, foot.confirmed),
    firstRows(table, own),
    new Map<string, number>(),
  ];
  const items = lines.map(({ row, quantity, price }): Placed<Item> => {
    const { id = '', section } = outlined.get(row) ?? {};
    requireNewId(table, row, id, seen);
    const text = (role: 'description' | 'unit' | 'series' | 'referenceValue'): string | undefined =>
      table.text(starts.get(row) ?? row, table.column(role)) || table.text(row, table.column(role)) || undefined;
    return {
      id,
      description: text('description'),
      section,
      unit: text('unit') ?? unitAfter(shownAt(table.sheet, row, table.column('quantity'))),
      quantity: quantity.toFixed(),
      unitPrice: (markedUp ? price.times(markedUp.factor).toDecimalPlaces(10) : price).toFixed(),
      series: text('series') && seriesId(table, row, table.column('series')),
      referenceValue: text('referenceValue'),
      place: placeOf(table.sheet, row),
    };
  });
  return { items, lines: sum, foot: markedUp?.foot, contradictions };
}

function unpriced(table: BudgetTable, [first]: readonly Line[]): Refusal {
  return table.refuse(
    first?.row ?? 0,
    table.column('price'),
    'Every line is worth zero. This may be the blank form of a tender: load the offer that filled it in.',
    'Todos los renglones valen cero. Puede ser el formulario en blanco de una licitación: cargue la oferta que lo completó.',
  );
}

/** Lines that add up to a "Total U$S" are in dollars. */
function requireTotalInPesos(table: BudgetTable, { totals }: Foot): void {
  for (const { stated, worked } of totals) {
    const { currency } = unitIn(stated.label);
    if (currency && !isFar(stated.value, worked)) throw table.notInPesos(stated.row, stated.column, currency);
  }
}

/** Each line is rounded to centavos, as the ledger does. */
export function amountOf({ quantity, unitPrice }: Item): Decimal {
  return r2(decimal(quantity).times(unitPrice));
}

/** Lump sums, hidden rows, alternatives with no amount and priced sections count as the sheet's total counts them. */
function confirmedVersion(table: BudgetTable, rows: BudgetRows): Version {
  const withLumps = [...rows.lines, ...rows.lumps].sort((a, b) => a.row - b.row);
  const sections = unnumberedSections(rows.lines);
  const isUnextended = ({ row }: Line): boolean => lacksAmount(table, row) || mayBeYears(table, row);
  // With no total to tell, an amount is an item's if it has a unit, and a sum of lines is none's unless it is numbered.
  const sums = new Subtotals(table, rows, rows.lines);
  const likeliest = withLumps.filter((one) =>
    rows.lumps.includes(one)
      ? !table.isNil(one.row, table.column('unit')) && !sums.addsUp(one)
      : !sections.has(one.row) ||
        table.column('item') === undefined ||
        isNumbered(idAt(table, one.row, table.column('item'))),
  );
  const versions = (rows.lumps.length + sections.size > 0 ? [likeliest, rows.lines, withLumps] : [rows.lines])
    .flatMap((lines) => [lines, lines.filter(({ row }) => !table.sheet.hiddenRows?.has(row))])
    .flatMap((lines) => [lines, lines.filter(({ row }) => !sections.has(row))])
    .flatMap((lines) => (lines.some(isUnextended) ? [lines, lines.filter((one) => !isUnextended(one))] : [lines]))
    .map((lines): Version => {
      const last = Math.max(lines.at(-1)?.row ?? 0, rows.lines.at(-1)?.row ?? 0);
      const atFoot = rows.stated.filter(({ row }) => row > last).slice(0, 200);
      const subtotals = new Subtotals(table, rows, lines);
      return { lines, foot: followFoot(atFoot, sumOf(lines), (stated) => subtotals.includes(stated)) };
    });
  const off = ({ foot }: Version): Decimal =>
    total(foot.totals.map(({ stated, worked }) => stated.value.minus(worked).abs()));
  const confirmed = versions.filter(({ foot }) => foot.confirmed);
  // A small lump sum is within what rounding excuses, so the nearest version wins.
  const [best] = [...confirmed.sort((a, b) => off(a).comparedTo(off(b))), ...versions] as [Version];
  const counted = new Set(best.lines.map(({ row }) => row));
  for (const row of sections) if (!counted.has(row)) rows.headings.add(row);
  return best;
}

function lacksAmount(table: BudgetTable, row: number): boolean {
  return table.column('amount') !== undefined && table.isNil(row, table.column('amount'));
}

/** Its figures look like years, and it has no amount to show that they are a quantity and a price. */
function mayBeYears(table: BudgetTable, row: number): boolean {
  return hasYears(table, row) && table.isNil(row, table.column('amount'));
}

function accountForRows(table: BudgetTable, rows: BudgetRows, { lines, foot }: Version, subtotals: Subtotals): void {
  const counted = new Set(lines.map(({ row }) => row));
  const notCounted = (some: readonly { row: number }[]): number[] =>
    some.map(({ row }) => row).filter((row) => !counted.has(row));
  const broken = rows.broken.find(({ row }) => !counted.has(row));
  if (broken && !foot.confirmed) throw broken.refusal;
  const passedOver = notCounted(rows.lines).filter((row) => !rows.headings.has(row));
  const reasons: [number[], Words][] = [
    [rows.cancelled, words('they are marked as cancelled', 'figuran como anuladas')],
    [
      [...rows.years, ...passedOver.filter((row) => mayBeYears(table, row))],
      words('their figures are years', 'sus cifras son años'),
    ],
    [
      passedOver.filter((row) => !table.sheet.hiddenRows?.has(row) && !mayBeYears(table, row)),
      words(
        'they have a price but no amount, and the sheet’s total leaves them out too',
        'tienen precio pero no importe, y el total de la planilla tampoco las cuenta',
      ),
    ],
    [
      notCounted(rows.broken),
      words(
        'they lack a quantity or a price, and the sheet’s total leaves them out too',
        'les falta la cantidad o el precio, y el total de la planilla tampoco las cuenta',
      ),
    ],
    [
      notCounted(rows.lumps.filter((one) => foot.confirmed && !subtotals.addsUp(one))),
      words(
        'they have an amount but no quantity or unit price. For a lump sum, give the quantity 1',
        'tienen un importe sin cantidad ni precio unitario. Si es global, indique cantidad 1',
      ),
    ],
    [
      notCounted([...foot.leftOut, ...foot.ownTotals]),
      words('their figures are no part of the budget’s total', 'sus cifras no integran el total del presupuesto'),
    ],
  ];
  for (const [some, why] of reasons) warnOfRowsLeftOut(table, some, why);
  warnOfHiddenRows(table, [...counted]);
  warnOfHiddenRows(table, passedOver, false);
}

/** An amount that is neither an item nor a sum of items is left out unasked only if the total leaves it out. */
function checkLumps(table: BudgetTable, rows: BudgetRows, lines: readonly Line[], subtotals: Subtotals): FileRemark[] {
  const lump = rows.lumps.find((one) => !lines.includes(one) && !subtotals.addsUp(one));
  const why = words(
    'This row has an amount but no quantity or unit price, and no total shows whether it counts. For a lump sum, give the quantity 1.',
    'Esta fila tiene un importe sin cantidad ni precio unitario, y ningún total muestra si cuenta. Si es global, indique cantidad 1.',
  );
  return lump ? [table.warn('LEFT_OUT', lump.row, undefined, why.en, why.es)] : [];
}

/** Nor does a section of extras or options count unasked. */
function checkExtras(table: BudgetTable, rows: BudgetRows, lines: readonly Line[]): FileRemark[] {
  const [first, last] = [lines[0]?.row ?? 0, lines.at(-1)?.row ?? 0];
  const extra = [...rows.headings].find(
    (row) => row > first && row < last && EXTRAS.test(wordsOf(filled(table.sheet.rows[row])[0])),
  );
  const why = words(
    'This section may be no part of the contract, and no total shows whether it counts.',
    'Esta sección puede no integrar el contrato, y ningún total muestra si cuenta.',
  );
  return extra === undefined ? [] : [table.warn('TOTAL_DIFFERS', extra, undefined, why.en, why.es)];
}

/** A total that names no section closes the budget. What follows is part of it only if a later total adds up both. */
function checkSecondTable(table: BudgetTable, rows: BudgetRows, lines: readonly Line[]): FileRemark[] {
  const [first, last] = [lines[0]?.row ?? 0, lines.at(-1)?.row ?? 0];
  const closing = rows.stated.find(
    (one) =>
      one.row > first && one.row < last && CLOSING_TOTAL.test(wordsOf(one.label)) && !isGrandTotal(one, rows.stated),
  );
  const why = words(
    'More items follow this total, and no total adds up both parts. If they are another table, move them out of this file.',
    'Después de este total siguen más ítems, y ningún total suma ambas partes. Si son otro cuadro, quítelos de este archivo.',
  );
  return closing ? [table.warn('TOTAL_DIFFERS', closing.row, closing.column, why.en, why.es)] : [];
}

function checkYears(table: BudgetTable, lines: readonly Line[]): FileRemark[] {
  const line = lines.find(({ row }) => mayBeYears(table, row));
  const why = words(
    'This row’s quantity and price may be years that head the columns, and no total shows whether it counts.',
    'La cantidad y el precio de esta fila pueden ser años que encabezan las columnas, y ningún total muestra si cuenta.',
  );
  return line ? [table.warn('TOTAL_DIFFERS', line.row, undefined, why.en, why.es)] : [];
}

/** Differences that rounding explains are told of once, however many lines have them. */
function checkLines(table: BudgetTable, lines: readonly Line[]): FileRemark[] {
  const column = table.column('amount');
  if (column === undefined) return [];
  const least = sumOf(lines).div(1_000).plus(1).toFixed();
  const differing = lines
    .filter(({ row }) => table.cell(row, column) !== '')
    .map((line) => ({ ...line, stated: r2(table.money(line.row, column)) }))
    .filter(({ stated, amount }) => !stated.equals(amount));
  const rounded = differing.filter((one) =>
    one.stated.minus(one.amount).abs().lte(roundingOf(one.quantity, one.price)),
  );
  const summed = new Set(rounded.length > 3 ? rounded : []);
  if (rounded[0] && summed.size > 0) {
    const by = inDigits(pesos(total(rounded.map(({ stated, amount }) => stated.minus(amount))).abs()));
    table.warn(
      'TOTAL_DIFFERS',
      rounded[0].row,
      column,
      `In ${rounded.length} lines, from this one on, the amount is not quantity × price, as if one had been rounded: a difference of ${by.en} in all.`,
      `En ${rounded.length} renglones, desde este, el importe no es cantidad × precio, como si se hubiera redondeado: una diferencia de ${by.es} en total.`,
    );
  }
  return differing
    .filter((one) => !summed.has(one))
    .flatMap(({ row, stated, amount }) =>
      contradiction(table, { row, column, stated, worked: amount, of: QUANTITY_TIMES_PRICE }, least),
    );
}

/** Warns of every difference. Gives those that stand in the way of recording. */
function checkTotals(
  table: BudgetTable,
  rows: BudgetRows,
  { lines, foot }: Version,
  subtotals: Subtotals,
): FileRemark[] {
  const partial = checkLines(
    table,
    lines.filter((line) => !rows.lumps.includes(line)),
  );
  const last = rows.lines.at(-1)?.row ?? 0;
  const accounted = new Set([...foot.totals.map(({ stated }) => stated), ...foot.leftOut, ...foot.ownTotals]);
  for (const stated of rows.stated) {
    if (accounted.has(stated) || stated.value.isZero()) continue;
    // Items under the last total may be options that the contract does not have.
    const sums = isGrandTotal(stated, rows.stated) ? [sumOf(lines)] : subtotals.for(stated);
    const worked = sums.find((sum) => sum.equals(r2(stated.value))) ?? sums.find((sum) => !isFar(stated.value, sum));
    if (stated.row > last && !worked) continue;
    partial.push(
      ...contradiction(table, {
        ...stated,
        stated: stated.value,
        worked: worked ?? sums[0] ?? decimal('0'),
        of: SUM_OF_LINES,
      }),
    );
  }
  const final = foot.totals.flatMap(({ stated, worked }, at) => {
    const far = contradiction(table, { ...stated, stated: stated.value, worked, of: SUM_OF_LINES });
    // "Total materiales" is a part of the total that follows it.
    const isPart =
      stated.value.lt(worked) && foot.totals.slice(at + 1).some((one) => !isFar(one.stated.value, one.worked));
    return isPart ? [] : far;
  });
  if (foot.confirmed && final.length === 0)
    table.proofs.push(words('the lines add up to the total', 'los renglones suman el total'));
  return foot.confirmed ? final : [...final, ...partial];
}
