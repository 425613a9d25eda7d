import { columnName, type Decimal, decimal, pesos, r2, total } from '@redet/core';
import { textOf, wordsOf } from '../cells/cell';
import type { Row } from '../tables/blocks';
import { filled, placeOf } from '../sheets/sheet';
import { namesMarkup } from './budget-foot';
import type { MeasuredLine, PlacedMeasurement } from './measurement';
import { idAt, isNumbered, isParent, outline } from './outline';
import { measureOf, type Progress, type ProgressTable } from './progress-roles';

type Figure = Omit<MeasuredLine, 'item'>;

/** The rows that state an item's progress: not its section's, nor a total or a deduction at the foot. */
export function itemRows(table: ProgressTable, columns: readonly number[]): { items: number[]; headings: Set<number> } {
  const idOf = (row: Row | undefined): string => idAt(table, row?.index ?? -1, table.column('item'));
  const [items, headings] = [[] as number[], new Set<number>()];
  const priced = table.column('price') ?? table.column('contracted');
  const dated = (row: number): boolean =>
    [table.column('month'), table.column('date')].some((one) => table.cell(row, one) !== '');
  let pastTotal = false;
  for (const [at, row] of table.block.rows.entries()) {
    const [id, next] = [idOf(row), table.block.rows[at + 1]];
    const stated = columns.some(
      (column) => table.glance(row.index, column) || (isNumbered(id) && !table.isNil(row.index, column)),
    );
    const isPriced = table.glance(row.index, priced) !== undefined;
    if (row.kind === 'TOTAL' && !/^\d/.test(textOf(filled(table.sheet.rows[row.index])[0]))) pastTotal = true;
    else if (isParent(id, idOf(next)) && (!isPriced || /\.0+$/.test(id))) headings.add(row.index);
    else if (!isNumbered(id) && !isPriced && !dated(row.index) && addsUpNext(table, at, columns))
      headings.add(row.index);
    else if (
      !isNumbered(id) &&
      !isPriced &&
      !dated(row.index) &&
      (!stated || priced !== undefined || pastTotal || namesMarkup(row.label))
    )
      headings.add(row.index);
    else if (stated || isPriced || filled(table.sheet.rows[row.index]).length > 1) items.push(row.index);
  }
  return { items, headings };
}

/** Whether a row's figures are the sums of the numbered rows that follow it: a section's, lettered `A` or `II`. */
function addsUpNext(table: ProgressTable, at: number, columns: readonly number[]): boolean {
  const [row, ...following] = table.block.rows.slice(at, at + 300);
  const end = following.findIndex(({ index }) => !isNumbered(idAt(table, index, table.column('item'))));
  const under = end < 0 ? following : following.slice(0, end);
  const sumIn = (column: number): Decimal => total(under.flatMap(({ index }) => table.glance(index, column) ?? []));
  const addsUp = (column: number): boolean =>
    sumIn(column)
      .minus(table.glance(row?.index ?? -1, column) ?? 0)
      .abs()
      .lte('0.05');
  // Its own share is no sum, but then its amounts are.
  const amounts = table.block.columns.filter((one) => measureOf(table, one) === 'amount' && sumIn(one.index).gt(0));
  return (
    under.length > 0 && (columns.every(addsUp) || (amounts.length > 0 && amounts.every(({ index }) => addsUp(index))))
  );
}

const NO_WORK = /\b(anticipo|acopio|redet\w*|reajuste|adecuacion)\b/;

/** In a list of certificates, those of an advance or of a redetermination measure no work. */
export function rowsOfNoWork(table: ProgressTable, rows: readonly number[]): number[] {
  if (table.column('item') !== undefined) return [];
  const kinds = table.block.columns.filter(({ words }) => !/^(obs|notas?|coment)/.test(words));
  return rows.filter((row) =>
    kinds.some(({ index }) => table.text(row, index).length < 40 && NO_WORK.test(wordsOf(table.cell(row, index)))),
  );
}

/** Ids repeat from one certificate to the next, so only a single one can show that its sections restart them. */
export function idsOf(
  table: ProgressTable,
  items: number[],
  headings: Set<number>,
  single: boolean,
): (row: number) => string {
  const outlined = single && table.column('item') !== undefined ? outline(table, items, headings) : undefined;
  return (row) => outlined?.get(row)?.id ?? idAt(table, row, table.column('item'));
}

export function takeDate(
  table: ProgressTable,
  certificate: PlacedMeasurement,
  row: number,
  column: number | undefined,
): void {
  if (column === undefined || table.isNil(row, column)) return;
  const day = table.day(row, column);
  const first = (certificate.on ??= day);
  if (first === day) return;
  throw table.refuse(
    row,
    column,
    `This certificate is dated ${first} above. It has one date; give another certificate of the month its own number.`,
    `Este certificado tiene fecha ${first} más arriba. Lleva una sola; a otro del mismo mes póngale su número.`,
  );
}

export function figureAt(table: ProgressTable, row: number, columns: readonly Progress[]): Figure | undefined {
  const [progress, another] = columns.filter(({ column }) => !table.isNil(row, column.index));
  if (!progress) return undefined;
  const {
    measure,
    column: { index: column },
  } = progress;
  // Beside prices, a share and a quantity are the same progress said twice.
  if (another && table.column('price') === undefined && table.column('contracted') === undefined) {
    const other = `${columnName(column)}${row + 1}`;
    throw table.refuse(
      row,
      another.column.index,
      `This line already has a figure in ${other}. Give one of a quantity, a share or an amount.`,
      `Este renglón ya tiene una cifra en ${other}. Indique solo cantidad, porcentaje o importe.`,
    );
  }
  if (measure === 'amount') return { amount: pesos(r2(table.money(row, column))) };
  const signed = table.isPercent(row, column);
  if (measure === 'quantity' && !signed) return { quantity: table.quantity(row, column).toFixed() };
  const isFraction =
    measure === 'share' &&
    !(table.unitOf(column).percent && table.block.rows.some(({ index }) => table.glance(index, column)?.gt(1)));
  const written = decimal(table.number(row, column)).div(signed || isFraction ? 1 : 100);
  const share = written.div(incidenceAt(table, row, isFraction)).toDecimalPlaces(12);
  if (share.abs().gt(1))
    throw table.refuse(row, column, 'A share cannot be above 100%.', 'Un avance no puede superar el 100%.');
  const contracted = table.column('contracted');
  if (contracted === undefined || table.isNil(row, contracted)) return { share: share.toFixed() };
  return { quantity: share.times(table.quantity(row, contracted)).toDecimalPlaces(12).toFixed() };
}

/** The item's share of the contract, where the sheet's percentages are of the whole. Otherwise 1. */
function incidenceAt(table: ProgressTable, row: number, isFraction: boolean): Decimal {
  const column = table.column('incidence');
  if (column === undefined) return decimal('1');
  const incidence = decimal(table.number(row, column)).div(isFraction || table.isPercent(row, column) ? 1 : 100);
  if (incidence.gt(0)) return incidence;
  throw table.refuse(
    row,
    column,
    'An item with progress needs an incidence.',
    'Un ítem con avance necesita su incidencia.',
  );
}

export function addLine(
  table: ProgressTable,
  certificate: PlacedMeasurement,
  item: string,
  figure: Figure,
  row: number,
  columns: readonly Progress[],
): void {
  const column = columns.find((one) => !table.isNil(row, one.column.index))?.column.index;
  const place = placeOf(table.sheet, row, column);
  const ofWhole = certificate.share ?? certificate.amount;
  if (item === '' && figure.quantity === undefined && ofWhole === undefined && certificate.lines.length === 0)
    return void Object.assign(certificate, figure, { place });
  if (item === '' || ofWhole !== undefined) {
    throw table.refuse(
      row,
      table.column('item') ?? column,
      'Say which item this figure is of. A certificate has lines by item, or one share or amount of the whole.',
      'Indique de qué ítem es esta cifra. Un certificado lleva renglones por ítem, o un solo porcentaje o importe del total.',
    );
  }
  const earlier = certificate.lines.find((one) => one.item === item)?.place;
  if (earlier) {
    throw table.refuse(
      row,
      column,
      `The item "${item}" already has a quantity for this month, at ${earlier}.`,
      `El ítem "${item}" ya tiene una cantidad este mes, en ${earlier}.`,
    );
  }
  certificate.lines.push({ item, ...figure, place });
}
