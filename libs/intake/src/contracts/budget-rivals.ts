import { columnName, type Decimal, type Refusal, total, words } from '@redet/core';
import type { Column } from '../tables/blocks';
import { isFar } from '../tables/review';
import { isHeaded, named } from '../tables/role-table';
import { namesMarkup } from './budget-foot';
import { type BudgetTable, FINAL, INCIDENCE, isShare, moneyIn, PART, standing } from './budget-roles';
import { AMOUNT, roundingOf } from './sheet-parts';

// Quantity × price may not be a line's last word. The columns that go on from it are followed, or asked about.

const TERM = /\b(meses|dias|plazo|frecuencia)\b/;
const DISCOUNT = /\b(desc|dto|descuento|bonif\w*)\b/;
/** No mark-up takes a cost to more than this many times itself. */
const MOST_MARKED_UP = 5;

function isFactor({ words: heading, figures }: Column): boolean {
  const isPlain = !/\b(con|sin|c|s|incluido) i ?v ?a\b/.test(heading);
  return figures > 0 && isPlain && (TERM.test(heading) || DISCOUNT.test(heading) || namesMarkup(heading));
}

function itemRows(table: BudgetTable, quantity: Column, price: readonly Column[]): number[] {
  return table.block.rows
    .filter(({ index, kind }) => kind === 'DATA' && table.glance(index, quantity.index)?.gt(0))
    .map(({ index }) => index)
    .filter((row) => moneyIn(table, row, price)?.gt(0));
}

export interface Chain {
  price: Column;
  factor: Column;
  amount: Column;
}

/** The last of `amounts` that quantity × price gives with a third column: months, a coefficient, VAT or a discount. */
export function chainOf(
  table: BudgetTable,
  quantity: Column,
  price: Column,
  amounts: readonly Column[],
): Chain | undefined {
  for (const amount of amounts.filter(({ index }) => index > price.index).reverse()) {
    for (const factor of table.free().filter((one) => isFactor(one) && one !== amount && one !== price)) {
      const sign = DISCOUNT.test(factor.words) ? -1 : 1;
      const ways: ((net: Decimal, by: Decimal) => Decimal)[] = [
        (net, by) => net.times(by),
        (net, by) => net.plus(net.times(by).times(sign)),
        (net, by) => net.plus(net.times(by).times(sign).div(100)),
        (net, by) => net.plus(by.times(sign).times(table.unitOf(factor.index).scale)),
      ];
      const holds = ways.slice(0, TERM.test(factor.words) ? 1 : undefined).some((way) =>
        table.confirms(
          (row) => {
            const [count, each] = [table.glance(row, quantity.index), table.glanceAtMoney(row, price.index)];
            const by = table.glance(row, factor.index);
            return count && each && by && way(count.times(each), by);
          },
          (row) => table.glanceAtMoney(row, amount.index),
          (row) => roundingOf(table.glance(row, quantity.index), table.glanceAtMoney(row, price.index)),
        ),
      );
      if (holds) return { price, factor, amount };
    }
  }
  return undefined;
}

/** Months go into the quantity, so that a month's certificate is at the sheet's price. A mark-up goes into the price. */
export function takeChain(table: BudgetTable, { price, factor, amount }: Chain): void {
  const [third, last] = [named([factor]), named([amount])];
  table.take('amount', amount);
  table.proofs.push(
    words(`quantity × price, with ${third}, gives ${last}`, `cantidad × precio, con ${third}, da ${last}`),
  );
  const row = table.block.headingRows.at(-1) ?? 0;
  if (TERM.test(factor.words)) {
    table.take('price', price);
    table.take('times', factor);
    const [en, es] = [`Each quantity was multiplied by ${third}.`, `Cada cantidad se multiplicó por ${third}.`];
    return void table.warn('UNIT_APPLIED', row, factor.index, en, es);
  }
  table.checkedWith(price.index, factor.index);
  const flag = `--column price=${columnName(price.index)}`;
  table.warn(
    'MARKUPS_INCLUDED',
    row,
    factor.index,
    `The prices include ${third}: each is its amount in ${last} over its quantity. They can be left as they are (${flag}).`,
    `Los precios incluyen ${third}: cada uno es su importe de ${last} sobre su cantidad. Pueden dejarse como están (${flag}).`,
  );
}

/** Asks if a column that was not read may hold what the contract pays. `amount` is the one that the reading gives. */
export function requireLastWord(table: BudgetTable, quantity: Column, price: Column[], amount?: Column): void {
  const rows = itemRows(table, quantity, amount ? [amount] : price).slice(0, 200);
  const others = table.free().filter(({ index, figures }) => figures > 0 && !table.checked.has(index));
  const at = (row: number, column: Column): Decimal | undefined => table.glanceAtMoney(row, column.index);
  const isMultiple = (column: Column, of: readonly Column[]): boolean => {
    const ratios = rows.map((row) => at(row, column)?.div(moneyIn(table, row, of) ?? 1));
    const isNear = (ratio?: Decimal): boolean =>
      ratio
        ?.minus(ratios[0] ?? 0)
        .abs()
        .lt('0.01') ?? false;
    return ratios.every(isNear) && ratios[0]?.gt('1.001') === true && ratios[0].lt(MOST_MARKED_UP);
  };
  const goesOn = (column: Column, from: Column): boolean =>
    !isShare(table, column) &&
    !table.unitOf(column.index).currency &&
    standing(column) >= standing(from) &&
    !/acumul|rubro/.test(column.words) &&
    rows.every((row) => at(row, column)) &&
    (isHeaded(column, AMOUNT.heading) || FINAL.test(column.words)
      ? rows.some((row) =>
          at(row, column)
            ?.minus(at(row, from) ?? 0)
            .abs()
            .gt(1),
        )
      : isMultiple(column, [from]) || isMultiple(column, price));
  const later = amount && others.find((one) => one.index > amount.index && goesOn(one, amount));
  if (later) throw pricedByAmounts(table, later);
  // With nothing to prove it, "Costo unitario" beside "Venta" is a guess.
  const isPrice = (one: Column): boolean =>
    !isShare(table, one) &&
    !table.unitOf(one.index).currency &&
    !isHeaded(one, AMOUNT.heading) &&
    rows.some((row) => at(row, one)?.gt(0)) &&
    ([FINAL, PART, /\b(precios?|price|valor)\b/].some((pattern) => pattern.test(one.words)) ||
      price.some((own) => standing(own) === 0));
  // After the amounts, days that differ from line to line are each one's term.
  const isTerm = (one: Column): boolean =>
    amount !== undefined && TERM.test(one.words) && new Set(rows.map((row) => table.text(row, one.index))).size > 1;
  const factor = others.find((one) => isFactor(one) && one.index > (amount?.index ?? -1) && !one.side && !isTerm(one));
  if (factor) throw unusedFactor(table, price, factor);
  const rivals = amount ? [] : others.filter(isPrice);
  if (rivals.length > 0) throw table.question('price', [...price, ...rivals]);
}

function unusedFactor(table: BudgetTable, price: Column[], factor: Column): Refusal {
  const name = named([factor]);
  const flag = `--column times=${columnName(factor.index)}`;
  const [en, es] = TERM.test(factor.words)
    ? [`If it multiplies the quantities, say so (${flag})`, `Si multiplica las cantidades, indíquelo (${flag})`]
    : ['If it does, add a column with each line’s final amount', 'Si es así, agregue una columna con el importe final'];
  return table.question(
    'price',
    price,
    words(
      `No amount shows whether ${name} changes what each line is worth. ${en}. If not:`,
      `Ningún importe muestra si ${name} cambia el valor de cada renglón. ${es}. Si no:`,
    ),
  );
}

/** Whether the total under a column, or the incidences beside it, go by its figures alone and not by quantity × figure. */
export function holdsAmounts(table: BudgetTable, quantity: Column, column: Column): boolean {
  const rows = itemRows(table, quantity, [column]);
  const figure = (row: number): Decimal | undefined => table.glanceAtMoney(row, column.index);
  const sum = total(rows.flatMap((row) => figure(row) ?? []));
  if (sum.isZero() || rows.every((row) => table.glance(row, quantity.index)?.equals(1))) return false;
  const isTotal = (row: number): boolean => !table.glance(row, quantity.index) && !isFar(figure(row) ?? sum.neg(), sum);
  if (table.block.rows.some(({ index, kind }) => kind === 'TOTAL' && isTotal(index))) return true;
  const incidence = table.free().find((one) => INCIDENCE.test(one.words));
  return [1, 100].some((whole) =>
    table.confirms(
      (row) => figure(row)?.div(sum),
      (row) => table.glance(row, incidence?.index)?.div(whole),
      () => '0.0006',
    ),
  );
}

export function pricedByAmounts(table: BudgetTable, later: Column): Refusal {
  const prices = table.candidates('price').filter((one) => one !== later);
  const [price, other] = [named(prices), named([later])];
  const flags = `--column price=- --column amount=${columnName(later.index)}`;
  const { en, es } =
    price === ''
      ? words(`${other} may hold unit prices, or amounts`, `${other} puede tener precios unitarios o importes`)
      : words(
          `The price in ${price} does not give the amounts in ${other}`,
          `El precio de ${price} no da los importes de ${other}`,
        );
  table.inDoubt.add(later.index);
  return table.question(
    'price',
    prices.length > 0 ? prices : [later],
    words(
      `${en}. To price the items by those, choose them as Amount, with no price (${flags}). If not:`,
      `${es}. Para que rijan estos, elíjalos como Importe, sin precio (${flags}). Si no:`,
    ),
  );
}
