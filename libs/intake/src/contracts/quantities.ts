import { addMonths, type Decimal, decimal, pesos, total, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { FileRemark } from '../file-remark';
import { requireOrderDown } from '../sheets/date-order';
import { filled, placeOf, shownAt } from '../sheets/sheet';
import { isHeaded } from '../tables/role-table';
import { unitIn } from '../tables/units';
import { type BudgetFoot, markUp } from './markups';
import type { PlacedMeasurement } from './measurement';
import { type MonthColumn, monthsAcross, requireMonths, type Term, termsDown } from './months-across';
import { takeLabels } from './outline';
import { checkLateVat, checkProgress, footOf, requireRising, requireWithinWhole } from './progress-checks';
import { measured, takeProgress } from './progress-columns';
import { addLine, figureAt, idsOf, itemRows, rowsOfNoWork, takeDate } from './progress-lines';
import { ISSUED, measureOf, type Progress, type ProgressTable, roleOf, timeOf } from './progress-roles';
import { holdsMonths, isTitledToDate, monthTitled, numberTitled } from './progress-times';
import type { SheetOptions } from './sheet-options';
import { AMOUNT, contradiction, SUM_OF_MONTHS, warnOfHiddenRows, warnOfRowsLeftOut } from './sheet-parts';

interface ProgressRead {
  certificates: PlacedMeasurement[];
  foot?: BudgetFoot;
  contradictions: FileRemark[];
}

/** Progress: one certificate, a row for each item and month, a row for each certificate, or months across. */
export function readProgress(table: ProgressTable, options: SheetOptions): ProgressRead {
  table.take(
    'month',
    table.candidates('month').find((one) => holdsMonths(table, one)),
  );
  for (const role of ['date', 'number'] as const) table.takeFirst(role);
  takeLabels(table);
  const across = table.column('month') === undefined ? monthsAcross(table.block, options) : [];
  const read = across.length > 0 ? readAcross(table, across) : readDown(table, options);
  for (const one of read.certificates)
    if (one.monthNumber !== undefined && options.firstMonth)
      one.month = addMonths(options.firstMonth, one.monthNumber - 1);
  requireRising(table, read.certificates);
  return read;
}

function readDown(table: ProgressTable, options: SheetOptions): ProgressRead {
  const [month, date, number] = (['month', 'date', 'number'] as const).map((role) => table.column(role));
  const byCertificate = month !== undefined || number !== undefined;
  if (!byCertificate) table.require('item');
  // In a list of certificates, "N°" is theirs.
  const item = table.candidates('item')[0];
  if (
    byCertificate &&
    item &&
    !table.isChosen('item') &&
    number === undefined &&
    /^(n|no|nro|numero)$/.test(item.words) &&
    listsCertificates(table)
  ) {
    table.taken.delete('item');
    table.take('number', item);
  }
  const columns = takeProgress(table, options.upTo !== undefined);
  const { items: listed, headings } = itemRows(
    table,
    columns.read.map(({ column }) => column.index),
  );
  const noWork = rowsOfNoWork(table, listed);
  const items = listed.filter((row) => !noWork.includes(row));
  warnOfRowsLeftOut(
    table,
    noWork,
    words(
      'they are of an advance or a redetermination, and no progress',
      'son de un anticipo o una redeterminación, y no avance de obra',
    ),
  );
  const termAt = month === undefined ? undefined : termsDown(table, items, month);
  if (month !== undefined) requireOrderDown(table.sheet, items, month, options);
  const idOf = idsOf(table, items, headings, !byCertificate);
  const certificates = new Map<string, PlacedMeasurement>();
  const unfilled = new Map<PlacedMeasurement, number>();
  const titled = byCertificate ? {} : { month: monthTitled(table.block), number: numberTitled(table.block) };
  let current: Term & { number?: string } = Object.fromEntries(Object.entries(titled).filter(([, one]) => one));
  for (const row of items) {
    const figure = figureAt(table, row, columns.read);
    const named = shownAt(table.sheet, row, table.column('number')) || undefined;
    if (termAt && (table.cell(row, month) !== '' || (certificates.size === 0 && figure))) {
      const term = termAt(row);
      current = {
        ...term,
        number: term.month === current.month && term.monthNumber === current.monthNumber ? current.number : undefined,
      };
    }
    if (named) current = { ...current, number: named };
    if (!figure && table.cell(row, date) === '') continue;
    const key = JSON.stringify([current.month, current.monthNumber, current.number]);
    const certificate = certificates.get(key) ?? { ...current, lines: [], place: placeOf(table.sheet, row) };
    certificates.set(key, certificate);
    takeDate(table, certificate, row, date);
    if (
      columns.read[0]?.toDate ||
      /^(si|s|yes|y|x|true|verdadero)$/.test(wordsOf(table.cell(row, table.column('isToDate'))))
    )
      certificate.cumulative = true;
    if (figure) addLine(table, certificate, idOf(row), figure, row, columns.read);
    else if (idOf(row) !== '') unfilled.set(certificate, unfilled.get(certificate) ?? row);
  }
  for (const [{ lines }, row] of unfilled) {
    if (lines.length > 0) continue;
    throw table.refuse(
      row,
      undefined,
      'This month has items but no quantities. Give them; 0 means no progress.',
      'Este mes tiene ítems sin cantidades. Indíquelas; 0 es sin avance.',
    );
  }
  warnOfHiddenRows(table, items);
  const contradictions = checkProgress(table, columns, listed);
  requireWithinWhole(table, [...certificates.values()], columns.read[0], items, idOf);
  const [only, another] = certificates.values();
  const foot = only && !another ? withMarkups(table, only, columns.read, items, options) : undefined;
  if (only && !another && !foot && !options.withoutMarkups)
    contradictions.push(...checkLateVat(table, columns.read, items));
  return { certificates: [...certificates.values()], foot, contradictions };
}

/** Amounts before VAT would fall short of a contract whose prices include it. Quantities and shares are the same either way. */
function withMarkups(
  table: ProgressTable,
  { lines }: PlacedMeasurement,
  [progress, another]: readonly Progress[],
  items: readonly number[],
  options: SheetOptions,
): BudgetFoot | undefined {
  if (progress?.measure !== 'amount' || another) return undefined;
  const sum = total(lines.map(({ amount = '0' }) => amount));
  const markedUp = markUp(table, sum, footOf(table, progress.column.index, items, sum), options);
  for (const line of markedUp ? lines : [])
    line.amount = pesos(decimal(line.amount ?? '0').times(markedUp?.factor ?? 1));
  return markedUp?.foot;
}

function listsCertificates(table: ProgressTable): boolean {
  const rows = table.block.rows.filter(({ kind }) => kind === 'DATA');
  const ids = rows.map(({ index }) => table.text(index, table.column('item')));
  const measures = table.free().map((one) => measureOf(table, one));
  return (
    new Set(ids).size === ids.length &&
    !measures.includes('quantity') &&
    rows.every(({ index }) => table.cell(index, table.column('month')) !== '')
  );
}

function readAcross(table: ProgressTable, across: readonly MonthColumn[]): ProgressRead {
  requireMonths(table, across);
  table.require('item');
  const others = table.free().filter((one) => !across.some(({ column }) => column === one));
  const first = across[0]?.column.index ?? 0;
  table.take(
    'contracted',
    others.find((one) => one.index < first && measureOf(table, one) === 'quantity'),
  );
  table.settle('price');
  const dates = table.block.rows.find(({ index }) => ISSUED.test(wordsOf(filled(table.sheet.rows[index])[0])))?.index;
  const { items: all, headings } = itemRows(
    table,
    across.map(({ column }) => column.index),
  );
  const items = all.filter((row) => row !== dates);
  const idOf = idsOf(table, items, headings, true);
  const terms = new Map<string, MonthColumn[]>();
  for (const one of across) {
    const key = [one.month, one.monthNumber, one.number].join();
    terms.set(key, [...(terms.get(key) ?? []), one]);
  }

  const read: Progress[] = [];
  const certificates = [...terms.values()].flatMap((group) => {
    const [{ column, ...term }] = group as [MonthColumn];
    const progress = progressOfMonth(table, group, across);
    const certificate: PlacedMeasurement = {
      ...term,
      lines: [],
      place: placeOf(table.sheet, table.block.headingRows[0] ?? 0, column.index),
    };
    if (progress.toDate) certificate.cumulative = true;
    takeDate(table, certificate, dates ?? -1, column.index);
    for (const row of items) {
      const figure = figureAt(table, row, [progress]);
      if (figure) addLine(table, certificate, idOf(row), figure, row, [progress]);
    }
    table.checkedWith(progress.column.index);
    read.push(progress);
    return certificate.on === undefined && certificate.lines.length === 0 && !certificate.share && !certificate.amount
      ? []
      : certificate;
  });
  warnOfHiddenRows(table, items);
  requireWithinWhole(table, certificates, read[0], items, idOf);
  const sums = others.find(
    (one) =>
      one.index > first &&
      (isHeaded(one, AMOUNT.heading) || timeOf(one) === 'toDate') &&
      measureOf(table, one) === undefined &&
      !others.some((other) => timeOf(other) === 'previous'),
  )?.index;
  table.checkedWith(sums);
  const contradictions = items.flatMap((row) => {
    const stated = table.glance(row, sums);
    if (sums === undefined || !stated || read[0]?.toDate) return [];
    const worked: Decimal = total(read.flatMap(({ column }) => table.glance(row, column.index) ?? []));
    return contradiction(table, { row, column: sums, stated, worked, of: SUM_OF_MONTHS, decimals: 6 }, '0.05');
  });
  return { certificates, contradictions };
}

/** What the user says of one month's column holds for every month. So does a title: "Avance acumulado (%)". */
function progressOfMonth(
  table: ProgressTable,
  group: readonly MonthColumn[],
  across: readonly MonthColumn[],
): Progress {
  const columns = group.map(({ column }) => column);
  for (const toDate of [false, true]) {
    for (const measure of ['quantity', 'percent', 'share', 'amount'] as const) {
      const at = across.findIndex(({ column }) => column.index === table.column(roleOf({ measure, toDate })));
      const column = at < 0 ? undefined : columns[at % columns.length];
      if (column) return { column, measure, toDate };
    }
  }
  const own = columns.filter((one) => timeOf(one) === 'present' || timeOf(one) === undefined);
  const titles = table.block.titles.join(' ');
  const toDate = own.length === 0 || isTitledToDate(table.block);
  const [progress] = measured(table, own.length > 0 ? own : columns.filter((one) => timeOf(one) === 'toDate'), toDate);
  if (!progress) throw table.question('quantity', columns);
  return unitIn(titles).percent && progress.measure === 'quantity' ? { ...progress, measure: 'percent' } : progress;
}
