import { attempt, type Decimal, decimal, inDigits, pesos, plainText, r2, Refusal, words } from '@redet/core';
import { type Cell, quoted, textOf, wordsOf } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { readNumber } from '../cells/numbers';
import type { FileRemark } from '../file-remark';
import { filled } from '../sheets/sheet';
import type { Block } from '../tables/blocks';
import { isFar } from '../tables/review';
import type { RoleTable } from '../tables/role-table';
import type { BudgetTable } from './budget-roles';
import { type Foot, isAside, mayChange, namesMarkup } from './budget-foot';
import type { SheetOptions } from './sheet-options';
import { contradiction, SUM_OF_LINES } from './sheet-parts';

// What a budget says of itself outside its table: in the lines above it, and in the notes below.

const STATES_THE_TOTAL =
  /\b(?:^total(?: con iva| general)?(?=\W*\d)|precio final|(?:monto|importe|precio|presupuesto) total|(?:monto|importe|total|precio) (?:de (?:la )?(?:oferta|obra|venta)|del? (?:presupuesto|contrato)|contractual|ofertado|cotizado)|asciende a|son pesos|la suma de)\b(\D{0,250})(\d[\d.,]{3,24}\d)(?![\d/%-]*[/%])/;
const STATES_A_COEFFICIENT =
  /(?:\b(?:coef\w*\.?|factor)(?: de)? \(?(?:resumen|pase|impacto|k)\b\D{0,30}|(?:^|\s)(?:k|c\.? ?r\.?|coef\w*\.?) ?[:=]? ?)([12][.,]\d{1,12})(?![\d.,]*\d| ?%)/;
const STATES_A_DISCOUNT =
  /^(?!.*\b(inclu|pago))(?=.*\b(precios?|oferta|total)\b).*\b(descuento|bonificacion|rebaja)\b\D{0,30}\d[\d.,]* ?%/;
const MOST_COVER_ROWS = 60;
/** A number this small may be a coefficient, whose decimals all count. */
const COEFFICIENTS_BELOW = 3;

interface Margin {
  row: number;
  text: string;
}

function textsOf(cells: readonly Cell[] | undefined): string {
  return filled(cells)
    .map((cell) => (typeof cell === 'number' ? cell.toFixed(cell < COEFFICIENTS_BELOW ? 10 : 2) : textOf(cell)))
    .join(' ')
    .slice(0, 1_000);
}

/** The rows of its titles and notes, and whatever has a figure beside its headings, each as one text. */
function margins({ sheet, titles, headingRows, rows }: Block, isLoose?: (row: number) => boolean): Margin[] {
  const before = [...sheet.rows.keys()].slice(0, headingRows[0] ?? 0).filter((row) => sheet.rows[row]?.length);
  const above = titles.length === 0 ? [] : before.slice(-titles.length);
  const notes = rows.filter(({ kind, index }) => kind === 'NOTE' || isLoose?.(index)).map(({ index }) => index);
  return [
    ...[...above, ...notes].map((row) => ({ row, text: textsOf(sheet.rows[row]) })),
    ...headingRows.map((row) => ({ row, text: textsOf(filled(sheet.rows[row]).slice(-2)) })),
  ];
}

/** The same, with the rows that have nothing in the columns of figures: a total may be written out among them. */
function marginsOf(table: RoleTable): Margin[] {
  const figures = [...table.taken].flatMap(([role, columns]) => (table.roles[role]?.holds === 'text' ? [] : columns));
  const used = [...figures, ...table.checked];
  return margins(table.block, (row) => used.every((column) => !table.glance(row, column)));
}

/** `Monto de la oferta: $ …` or `Son pesos … ($ …)`. */
function totalsInWords(texts: readonly Margin[]): { row: number; stated: Decimal }[] {
  return texts.flatMap(({ row, text }) => {
    const plain = plainText(text);
    const match = STATES_THE_TOTAL.exec(plain.replace(/\bcon \d\d?\/100/, ''));
    if (!match) return [];
    // An offer quotes the official budget, and need not equal it.
    const lead = plain.slice(0, match.index + match[0].length);
    const read = attempt(() => readNumber(match[2] ?? ''));
    if (read instanceof Refusal || isAside(lead) || /oficial|\b(fecha|mes|expte|expediente)\b/.test(lead)) return [];
    return /^(19|20)\d\d$/.test(read.value) ? [] : { row, stated: decimal(read.value) };
  });
}

/** One of them must be one of `totals`, and none may be higher than the last, which is the final one. */
export function checkTotalsInWords(table: RoleTable, totals: readonly Decimal[]): FileRemark[] {
  const [said, worked] = [totalsInWords(marginsOf(table)), totals.at(-1)];
  const others = said.filter(({ stated }) => totals.every((one) => isFar(stated, one)));
  const first = others.find(({ stated }) => others.length === said.length || stated.gt(worked ?? 0));
  if (!first || !worked) return [];
  const column = table.sheet.rows[first.row]?.findLastIndex((cell) => cell !== '') ?? 0;
  return contradiction(table, { ...first, column, worked, of: SUM_OF_LINES });
}

/** What the file says elsewhere of the price: a higher one on its cover, or a discount in a note. */
export function checkElsewhere(table: RoleTable, final: Decimal, others: readonly Block[]): FileRemark[] {
  const discount = marginsOf(table).find(({ text }) => STATES_A_DISCOUNT.test(plainText(text)) && !isAside(text));
  if (discount) {
    const why = words(
      'This note gives a discount that no total shows. If the contract has it, add a row for it under the total.',
      'Esta nota da un descuento que ningún total muestra. Si el contrato lo tiene, agregue su fila bajo el total.',
    );
    return [table.warn('MARKUPS_LEFT_OUT', discount.row, undefined, why.en, why.es)];
  }
  for (const block of others.filter(({ rows }) => rows.length <= MOST_COVER_ROWS)) {
    const isHigher = ({ stated }: { stated: Decimal }): boolean =>
      stated.gt(final) && isFar(stated, final) && stated.lt(final.times(COEFFICIENTS_BELOW));
    const texts = margins(block, () => true).filter(({ text }) => /oferta|contra|venta|obra|final|iva/i.test(text));
    const higher = totalsInWords(texts).find(isHigher);
    if (!higher) continue;
    const cover = new CellReader(block.sheet, {}, {});
    const column = block.sheet.rows[higher.row]?.findLastIndex((cell) => cell !== '') ?? 0;
    const remarks = contradiction(cover, {
      ...higher,
      column,
      worked: final,
      of: words('the budget comes to', 'el presupuesto da'),
    });
    table.warnings.push(...remarks);
    return remarks;
  }
  return [];
}

/** The coeficiente resumen, which takes costs to prices, where it stands outside the table. */
function coefficientIn(texts: readonly Margin[]): { row: number; value: Decimal } | undefined {
  return texts.flatMap(({ row, text }) => {
    const written = STATES_A_COEFFICIENT.exec(plainText(text))?.[1];
    const value = decimal(written?.replace(',', '.') ?? '1');
    return value.gt(1) ? { row, value } : [];
  })[0];
}

/** That coefficient is a mark-up if it gives the last total of the table, or one in words. */
export function withCoefficientAbove(table: BudgetTable, foot: Foot): Foot {
  const coefficient = coefficientIn(margins(table.block));
  if (!coefficient) return foot;
  const worked = r2(foot.total.times(coefficient.value));
  const last = foot.totals.at(-1);
  const isLast = last !== undefined && !isFar(last.stated.value, worked);
  const final = isLast
    ? last.stated.value
    : totalsInWords(marginsOf(table)).find(({ stated }) => !isFar(stated, worked))?.stated;
  if (!final) return foot;
  return {
    ...foot,
    total: final,
    markups: [...foot.markups, { row: coefficient.row, name: 'Coeficiente resumen', amount: final.minus(foot.total) }],
    totals: foot.totals.map((one) => (isLast && one === last ? { ...one, worked } : one)),
  };
}

/** Costs that nothing takes as far as that coefficient would are not recorded as prices unasked. */
export function checkCoefficient(
  table: BudgetTable,
  lines: Decimal,
  foot: Foot,
  options: SheetOptions,
  others: readonly Block[],
): FileRemark[] {
  const priced = table.column('price') ?? table.column('amount');
  if (!/\bcostos?\b/.test(table.block.columns.find(({ index }) => index === priced)?.words ?? '')) return [];
  const row = table.block.headingRows.at(-1) ?? 0;
  const elsewhere = others.flatMap(({ sheet, rows, titles }) => [
    ...titles.map((text) => ({ row, text })),
    ...rows.filter(({ label }) => namesMarkup(label)).map(({ index }) => ({ row, text: textsOf(sheet.rows[index]) })),
  ]);
  const coefficient = coefficientIn([...margins(table.block), ...elsewhere]);
  if (!coefficient) return [];
  if (foot.total.gte(lines.times(coefficient.value).times('0.995'))) return [];
  const shown = inDigits(coefficient.value.toFixed());
  table.warn(
    'MARKUPS_LEFT_OUT',
    coefficient.row,
    undefined,
    `The prices read are costs, and no total shows whether the file’s coefficient, ${shown.en}, applies to them. If it does, add a row for it under the total.`,
    `Los precios leídos son costos, y ningún total muestra si se les aplica el coeficiente del archivo, ${shown.es}. Si corresponde, agregue su fila bajo el total.`,
  );
  return options.withoutMarkups ? [] : table.warnings.slice(-1);
}

/**
 * A budget is not recorded while its foot has a figure that may be another price of the same works: on a row that no
 * total follows, or beside a total, in a column that the items do not use.
 */
export function checkBeyondTotal(table: RoleTable, foot: Foot, lastLine: number): FileRemark[] {
  const { rows, columns } = table.block;
  const lines = rows.filter(({ kind, index }) => kind === 'DATA' && index <= lastLine).length;
  const spare = columns.filter(
    (one) => table.free().includes(one) && !one.side && one.figures < lines * 0.8 && !table.unitOf(one.index).currency,
  );
  const beside = foot.totals.flatMap(({ stated }) =>
    spare.flatMap(({ index: column }) => {
      const value = table.glanceAtMoney(stated.row, column);
      return value?.gt(foot.total) ? { ...stated, column, value } : [];
    }),
  );
  const stray = [...foot.leftOut, ...beside].find((one) => mayChange(one, foot));
  if (!stray) return [];
  const [name, figure, sum] = [quoted(stray.label), inDigits(stray.value.toFixed()), inDigits(pesos(foot.total))];
  const why = words(
    `The lines come to ${sum.en}, and nothing shows what ${name}, ${figure.en}, does to them. If it is part of the price, state each mark-up on a row, and then the final total.`,
    `Los renglones dan ${sum.es}, y nada muestra qué les hace ${name}, ${figure.es}. Si integra el precio, ponga cada recargo en una fila, y luego el total final.`,
  );
  return [table.warn('MARKUPS_LEFT_OUT', stray.row, stray.column, why.en, why.es)];
}

/** Contract prices include VAT and mark-ups, and this sheet shows that its own do not. */
export function warnOfMissingMarkups(table: BudgetTable): void {
  const { columns, rows, headingRows } = table.block;
  const price = columns.find(({ index }) => index === table.column('price'));
  const around = margins(table.block);
  const texts = [
    ...around.map(({ text }) => text),
    price?.heading,
    ...rows.filter(({ kind }) => kind === 'TOTAL').map(({ label }) => label),
  ];
  if (!texts.some((text) => /\b(sin|s|mas|no incluyen?( el)?) i ?v ?a\b/.test(wordsOf(text?.replaceAll('+', ' mas ')))))
    return;
  table.warn(
    'MARKUPS_LEFT_OUT',
    headingRows.at(-1) ?? 0,
    table.column('price'),
    'The sheet says that its prices are without VAT, and does not add it. If the contract’s include it, add a row for it under the total.',
    'La planilla dice que sus precios son sin IVA, y no lo suma. Si los del contrato lo incluyen, agregue su fila bajo el total.',
  );
}
