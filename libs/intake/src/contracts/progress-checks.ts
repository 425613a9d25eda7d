import { columnName, type Decimal, decimal, r2, Refusal, total, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { FileRemark } from '../file-remark';
import { placeOf } from '../sheets/sheet';
import { isFar } from '../tables/review';
import { named } from '../tables/role-table';
import { followFoot, type Foot, namesMarkup, rateIn } from './budget-foot';
import type { PlacedMeasurement } from './measurement';
import type { ProgressColumns } from './progress-columns';
import { type Progress, type ProgressTable, roleOf, timeOf, worthAt } from './progress-roles';
import { contradiction, neverFalls, SUM_OF_LINES } from './sheet-parts';

// A certificate's own arithmetic: previous + present = cumulative, progress × price = amount, and its totals.

/** Where a foot leaves the work at basic prices: the ledger works out the deductions and the later prices itself. */
const DEDUCTION =
  /\b(anticipo|acopio|desacopio|reparos?|multas?|retencion(es)?|neto|liquido|a (pagar|cobrar)|redet\w*|reajust\w+|ajuste|actualiz\w+|adecua\w+|fr)\b/;

function falls({ sheet }: ProgressTable, entry: string): Refusal {
  const why = words(
    'This cumulative figure is less than the one before it. To undo work, give a corrective certificate with negative lines.',
    'Este acumulado es menor que el anterior. Para descontar obra, use un certificado rectificativo con renglones negativos.',
  );
  return new Refusal('INVALID_INPUT', why, { file: sheet.file, entry });
}

export function checkProgress(table: ProgressTable, columns: ProgressColumns, items: readonly number[]): FileRemark[] {
  return [...checkRunning(table, columns, items), ...checkAmounts(table, columns, items)];
}

function checkRunning(
  table: ProgressTable,
  { read: [main], running }: ProgressColumns,
  items: readonly number[],
): FileRemark[] {
  const [previous, column] = [running?.previous?.index, main?.toDate ? main.column.index : running?.toDate?.index];
  if (!main || previous === undefined || column === undefined) return [];
  table.checkedWith(previous, column);
  const differences = items.flatMap((row) => {
    const [before, stated] = [table.glance(row, previous) ?? decimal('0'), table.glance(row, column)];
    if (!stated) return [];
    if (main.toDate && stated.lt(before)) throw falls(table, placeOf(table.sheet, row, column));
    const worked = before.plus(table.glance(row, main.column.index) ?? 0);
    // Each of the three may have been saved as shown, with two decimals.
    const slack = table.isPercent(row, column) ? '0.00015' : '0.015';
    if (main.toDate || worked.minus(stated).abs().lte(slack)) return [];
    const of = words('previous + present is', 'anterior + presente da');
    return contradiction(table, { row, column, stated, worked, of, decimals: 6 }, slack);
  });
  if (differences.length === 0 && !main.toDate) {
    const sum = `${columnName(previous)} + ${columnName(main.column.index)} = ${columnName(column)}`;
    table.proofs.push(words(`previous + present = cumulative (${sum})`, `anterior + presente = acumulado (${sum})`));
  }
  return differences;
}

function checkAmounts(
  table: ProgressTable,
  { read, amounts, whole }: ProgressColumns,
  items: readonly number[],
): FileRemark[] {
  const column = read[0]?.measure === 'amount' ? read[0].column.index : amounts?.index;
  if (column === undefined || read.length > 1) return [];
  const worth = new Map<number, Decimal>();
  const differences: FileRemark[] = [];
  for (const row of items) {
    const { worth: worked, slack } = read[0] ? worthAt(table, row, read[0], whole) : { worth: undefined, slack: '0' };
    if (!worked) continue;
    worth.set(row, r2(worked));
    if (!table.glance(row, column)) continue;
    const stated = table.money(row, column);
    const far = contradiction(table, {
      row,
      column,
      stated,
      worked,
      of: words('its progress is worth', 'su avance vale'),
    });
    if (stated.minus(worked).abs().gt(slack)) differences.push(...far);
  }
  if (worth.size === 0) return [];
  table.checkedWith(column, whole?.index);
  return [...differences, ...checkTotals(table, column, worth, read[0]?.measure === 'amount')];
}

/** After the total come the advance, the retention and the net to pay, which the ledger works out itself. */
function checkTotals(
  table: ProgressTable,
  column: number,
  worth: Map<number, Decimal>,
  inPesos: boolean,
): FileRemark[] {
  const differences: FileRemark[] = [];
  const sums = [decimal('0')];
  const last = [...worth.keys()].at(-1) ?? 0;
  let [since, confirmed, deducting] = [0, false, false];
  for (const { index: row, kind, label } of table.block.rows) {
    const line = worth.get(row);
    if (line) sums.push(total([sums.at(-1) ?? '0', line]));
    const stated = line ? undefined : table.glanceAtMoney(row, column);
    if (!stated || stated.isZero()) continue;
    const all = sums.at(-1) ?? stated;
    deducting ||= row > last && DEDUCTION.test(wordsOf(label));
    if (row > last && (confirmed || kind !== 'TOTAL' || (namesMarkup(label) && isFar(stated, all)))) {
      const isBroughtIn = inPesos && !deducting && (kind === 'TOTAL' || namesMarkup(label));
      if (!stated.equals(all) && !isBroughtIn)
        table.warn(
          'LEFT_OUT',
          row,
          column,
          'This figure is no progress, and was left out.',
          'Esta cifra no es avance de obra, y se omitió.',
        );
      continue;
    }
    if (kind !== 'TOTAL') continue;
    const tails = sums.map((before) => all.minus(before));
    const worked =
      tails.find((tail) => tail.equals(r2(stated))) ??
      (row > last && !/sub|rubro/i.test(label) ? all : (tails[since] ?? all));
    differences.push(...contradiction(table, { row, column, stated, worked, of: SUM_OF_LINES }));
    confirmed = row > last && !isFar(stated, all);
    since = sums.length - 1;
  }
  if (confirmed) table.proofs.push(words('the lines add up to the total', 'los renglones suman el total'));
  return differences;
}

/** The foot of a certificate in pesos, as far as its first deduction. */
export function footOf(table: ProgressTable, column: number, items: readonly number[], lines: Decimal): Foot {
  const below = table.block.rows.filter(({ index }) => index > (items.at(-1) ?? 0) && table.glance(index, column));
  const end = below.findIndex(({ label }) => DEDUCTION.test(wordsOf(label)));
  const stated = below.slice(0, end < 0 ? 50 : end).map(({ index: row, kind, label }) => ({
    ...{ row, column, label, isTotal: kind === 'TOTAL', rate: rateIn(label) },
    value: table.money(row, column),
  }));
  return followFoot(stated, lines, ({ label }) => /sub ?total|rubro/i.test(label));
}

/** VAT that is added after the deductions shows that the amounts above lack it, and no total has them with it. */
export function checkLateVat(
  table: ProgressTable,
  [main]: readonly Progress[],
  items: readonly number[],
): FileRemark[] {
  const below = table.block.rows.filter(({ index }) => index > (items.at(-1) ?? Infinity));
  const vat = below.find(
    ({ index, label }) =>
      /^(mas )?i ?v ?a\b(?!.*inclu)/.test(wordsOf(label)) && table.glance(index, main?.column.index)?.gt(0),
  );
  if (main?.measure !== 'amount' || !vat) return [];
  const why = words(
    'The amounts read are without this VAT, and the contract’s prices usually include it. Put it straight under their total.',
    'Los importes leídos son sin este IVA, y los precios del contrato suelen incluirlo. Póngalo justo debajo de su total.',
  );
  return [table.warn('MARKUPS_LEFT_OUT', vat.index, main.column.index, why.en, why.es)];
}

/** Months that never fall and add up to more than the whole are likelier to be to date. So may a bare "% avance" be. */
export function requireWithinWhole(
  table: ProgressTable,
  certificates: readonly PlacedMeasurement[],
  main: Progress | undefined,
  items: readonly number[],
  idOf: (row: number) => string,
): void {
  if (!main || main.toDate || table.isChosen(roleOf(main)) || certificates.some(({ cumulative }) => cumulative)) return;
  const contracted = new Map(items.map((row) => [idOf(row), table.glance(row, table.column('contracted'))]));
  const shares = new Map<string, Decimal[]>();
  for (const { lines, share: ofAll } of certificates) {
    for (const { item, share, quantity } of [...lines, { item: '', share: ofAll, quantity: undefined }]) {
      const whole = contracted.get(item);
      const done = share ? decimal(share) : quantity && whole?.gt(0) ? decimal(quantity).div(whole) : undefined;
      if (done) shares.set(item, [...(shares.get(item) ?? []), done]);
    }
  }
  const runs = [...shares.values()];
  const rises = runs.every(neverFalls);
  const isLoose = /\bavance\b/.test(main.column.words) && !timeOf(main.column);
  const isSuspect = (run: Decimal[]): boolean =>
    total(run).gt('1.005') || (isLoose && run.at(-1)?.gt(run[0] ?? 0) === true);
  if (!rises || !runs.some((run) => run.length > 1 && isSuspect(run))) return;
  const flag = (toDate: boolean): string => `--column ${roleOf({ ...main, toDate })}=${columnName(main.column.index)}`;
  const name = named([main.column]);
  const doubt = words(
    `These figures never fall, so ${name} may be to date (${flag(true)}), and not of the month (${flag(false)}).`,
    `Estas cifras nunca bajan, así que ${name} puede ser acumulado (${flag(true)}) y no del mes (${flag(false)}).`,
  );
  table.taken.delete(roleOf(main));
  throw table.question(roleOf({ ...main, toDate: true }), [main.column], doubt);
}

/** A figure to date cannot be less than the one before it. */
export function requireRising(table: ProgressTable, certificates: readonly PlacedMeasurement[]): void {
  const reached = new Map<string, Decimal>();
  const order = (one: PlacedMeasurement): string => one.month ?? String(one.monthNumber ?? '').padStart(4, '0');
  for (const certificate of certificates
    .filter(({ cumulative }) => cumulative)
    .sort((a, b) => order(a).localeCompare(order(b)))) {
    for (const line of [...certificate.lines, { ...certificate, item: '', quantity: undefined }]) {
      const measure = (['quantity', 'share', 'amount'] as const).find((one) => line[one] !== undefined);
      if (!measure) continue;
      const [key, value] = [`${measure} ${line.item}`, decimal(line[measure] ?? '0')];
      if (reached.get(key)?.gt(value)) throw falls(table, line.place);
      reached.set(key, value);
    }
  }
}
