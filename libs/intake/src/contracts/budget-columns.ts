import { columnName, type Decimal, words } from '@redet/core';
import type { Column } from '../tables/blocks';
import { isHeaded, named } from '../tables/role-table';
import { chainOf, holdsAmounts, pricedByAmounts, requireLastWord, takeChain } from './budget-rivals';
import { type BudgetTable, isShare, moneyIn, PART, standing } from './budget-roles';
import { AMOUNT, REPRICED, roundingOf } from './sheet-parts';

// Which columns of a budget are the quantity, the price and the amount.

interface Reading {
  quantity: Column;
  /** Several are added up: materials and labour. */
  price: Column[];
  /** The column that quantity × price gives. */
  amount?: Column;
}

/** Every pair of columns is tried, so a very wide table has only its first ones tried. */
const MOST_TRIED = 24;

/** Takes the reading that the sheet's arithmetic confirms. Where it confirms several, or none of several, it asks. */
export function takeFigures(table: BudgetTable, withoutMarkups = false): void {
  const lumps = table.isChosen('amount') && (table.isChosen('price') || table.candidates('price').length === 0);
  if (lumps && table.column('price') === undefined) return void table.settle('quantity');
  const headed = table.candidates('price');
  const said = table.candidates('quantity').filter((column) => table.isChosen('quantity') || !column.unit.percent);
  const quantities = said.length > 0 || table.isChosen('quantity') ? said : unheadedQuantities(table, headed);
  const figures = table
    .free()
    .filter((one) => one.figures > 0 && !quantities.includes(one) && !isShare(table, one))
    .slice(0, MOST_TRIED);
  const inPesos = figures.filter(({ index }) => !table.unitOf(index).currency);
  const money = inPesos.length > 0 ? inPesos : figures;
  const amounts = table.isChosen('amount') ? table.candidates('amount') : money;
  const headedInPesos = headed.filter((column) => money.includes(column));
  const prices = table.isChosen('price') || headedInPesos.length === 0 ? headed : headedInPesos;
  const [quantity, anotherQuantity] = quantities;
  const only = money.length === 1 && !table.isChosen('price') ? money[0] : undefined;
  // Items with an amount and nothing else are lump sums.
  if (!quantity && prices.length === 0 && only && isHeaded(only, AMOUNT.heading))
    return void table.take('amount', only);
  if (!quantity) throw table.question('quantity', []);
  if (!anotherQuantity) table.take('quantity', quantity);
  if (only && !anotherQuantity) {
    const areAmounts = holdsAmounts(table, quantity, only);
    if (areAmounts && prices.length === 0) return void table.take('amount', only);
    if (prices.length === 0 || (areAmounts && !/unit/.test(only.words))) throw pricedByAmounts(table, only);
  }

  const proven = provenReadings(table, quantities, prices, money, amounts);
  const isSettled = table.isChosen('price') || table.isChosen('times');
  const unexplained = amounts.filter((one) => !proven.some(({ amount }) => amount === one) && !prices.includes(one));
  const chain =
    prices[0] && prices.length === 1 && !anotherQuantity && !isSettled && !withoutMarkups
      ? chainOf(table, quantity, prices[0], unexplained)
      : undefined;
  if (chain && proven.every(({ amount = chain.amount }) => amount.index < chain.amount.index)) {
    takeChain(table, chain);
    table.checkedWith(...proven.map(({ amount }) => amount?.index));
    return requireLastWord(table, quantity, [chain.price], chain.amount);
  }
  const reading = table.isChosen('price')
    ? { price: prices, ...(proven.length === 1 && proven[0]) }
    : onePrice(table, proven, prices, money);
  table.take('price', ...reading.price);
  const confirmed = proven.filter(({ price }) => price[0] === reading.price[0]).map((one) => one.quantity);
  const taken = table.require('quantity', confirmed.length > 0 ? [...new Set(confirmed)] : quantities);
  const stated = table
    .candidates('amount')
    .filter((one) => money.includes(one) && !/rubro/.test(one.words) && !table.checked.has(one.index));
  table.take('amount', reading.amount ?? (stated.length === 1 ? stated[0] : undefined));
  if (!isSettled) {
    const own = quantities.find(({ index }) => index === taken) ?? quantity;
    requireLastWord(table, own, reading.price, reading.amount);
  }
  if (!reading.amount) return;
  const parts = reading.price.map(({ index }) => columnName(index)).join('+');
  const sum = `${columnName(taken)} × ${parts} = ${columnName(reading.amount.index)}`;
  table.proofs.push(words(`quantity × price = amount (${sum})`, `cantidad × precio = importe (${sum})`));
}

/** "Volumen" is the quantity if it takes the price to an amount. */
function unheadedQuantities(table: BudgetTable, prices: readonly Column[]): Column[] {
  const figures = table.free().filter((one) => one.figures > 0 && !prices.includes(one));
  const amounts = table.candidates('amount');
  return figures
    .slice(0, MOST_TRIED)
    .filter((quantity) =>
      prices.some((price) =>
        amounts.some((amount) => amount !== quantity && isProduct(table, { quantity, price: [price], amount })),
      ),
    );
}

function provenReadings(
  table: BudgetTable,
  quantities: readonly Column[],
  prices: Column[],
  money: readonly Column[],
  amounts: readonly Column[],
): Reading[] {
  // Materials and labour may each have its amount beside its price.
  const parts = prices.filter((one) => PART.test(one.words));
  const tried = table.isChosen('price')
    ? [prices]
    : [...money.map((one) => [one]), ...runsOf(money), ...(parts.length > 1 ? [parts] : [])];
  return quantities.slice(0, 4).flatMap((quantity) =>
    tried.flatMap((price): Reading[] => {
      const amount = amounts.find((one) => isProduct(table, { quantity, price, amount: one }));
      return amount &&
        (prices.length === 0 || price.some((one) => prices.includes(one)) || provesItself(table, quantity))
        ? [{ quantity, price, amount }]
        : [];
    }),
  );
}

/** Where every quantity is 1, any column is the "price" of a copy of itself. */
function provesItself(table: BudgetTable, { index }: Column): boolean {
  return table.block.rows.some((row) => row.kind === 'DATA' && table.glance(row.index, index)?.equals(1) === false);
}

/** Neighbouring columns that may be the parts of a price. */
function runsOf(columns: readonly Column[]): Column[][] {
  return [2, 3, 4].flatMap((length) => columns.slice(length - 1).map((_, at) => columns.slice(at, at + length)));
}

function isProduct(table: BudgetTable, { quantity, price, amount }: Required<Reading>): boolean {
  if (
    price.includes(amount) ||
    (!table.isChosen('price') && amount.index < (price[0]?.index ?? 0) && !isHeaded(amount, AMOUNT.heading))
  )
    return false;
  const priceAt = (row: number): Decimal | undefined => moneyIn(table, row, price);
  return table.confirms(
    (row) => priceAt(row) && table.glance(row, quantity.index)?.times(priceAt(row) ?? 0),
    (row) => table.glanceAtMoney(row, amount.index),
    (row) => roundingOf(table.glance(row, quantity.index), priceAt(row)),
  );
}

function isSum(table: BudgetTable, parts: readonly Column[], whole: readonly Column[]): boolean {
  return table.confirms(
    (row) => moneyIn(table, row, parts),
    (row) => moneyIn(table, row, whole),
    () => '0.021',
  );
}

function onePrice(
  table: BudgetTable,
  proven: Reading[],
  headed: Column[],
  money: Column[],
): Partial<Reading> & Pick<Reading, 'price'> {
  const isEmpty = ({ index }: Column): boolean =>
    !table.block.rows.some((row) => table.glance(row.index, index)?.gt(0) && row.kind === 'DATA');
  const all = [...proven, ...headed.map((one) => ({ price: [one], amount: undefined }))]
    .filter(({ price }, at) => (at === 0 && proven.length === 0 && headed.every(isEmpty)) || !price.some(isEmpty))
    .sort((a, b) => a.price.length - b.price.length);
  // A run that only adds a coefficient or a rounding error to a proven price is no other price.
  const singles = all.filter(
    ({ price, amount }) =>
      price.length === 1 || !all.some((one) => one.price.length < price.length && one.amount === amount),
  );
  const parts = new Set(
    singles.flatMap(({ price }) =>
      price.length > 1
        ? price
        : (runsOf(money).find((run) => !run.includes(price[0] as Column) && isSum(table, run, price)) ?? []),
    ),
  );
  const wholes = singles.filter(({ price }) => price.length > 1 || !parts.has(price[0] as Column));
  const options = wholes.filter(({ price }, at) => !wholes.slice(0, at).some((one) => isSame(table, one.price, price)));
  const rank = ({ price }: { price: Column[] }): number => (price.length > 1 ? 1 : standing(price[0] as Column));
  const confirmed = options.filter(({ amount }) => amount);
  const [best, rival] = confirmed.length > 0 ? confirmed : options;
  if (!best) throw table.question('price', []);
  const columns = [...new Set(options.flatMap(({ price }) => price))].sort((a, b) => a.index - b.index);
  const kinds = new Set(columns.map((one) => PART.exec(one.words)?.[0].slice(0, 3)));
  if (rival && confirmed.length === columns.length && kinds.size === columns.length && !kinds.has(undefined)) {
    table.checkedWith(...confirmed.map(({ amount }) => amount?.index));
    return { price: columns };
  }
  if (rival || options.some((one) => rank(one) > rank(best))) throw table.question('price', columns);
  // A contract opens at its basic prices, whichever the amounts were worked out from.
  if (best.price.some((one) => REPRICED.test(one.words))) {
    const doubt = words(
      `A contract opens at its basic prices, and ${named(best.price)} seems to have later ones.`,
      `Un contrato se abre a sus precios básicos, y ${named(best.price)} parece tener otros posteriores.`,
    );
    throw table.question('price', columns, doubt);
  }
  table.checkedWith(...[...parts].map(({ index }) => index));
  return best;
}

function isSame(table: BudgetTable, one: Column[], other: Column[]): boolean {
  return table.block.rows.every(({ index, kind }) => {
    const [a, b] = [moneyIn(table, index, one), moneyIn(table, index, other)];
    return kind !== 'DATA' || !a || !b || a.equals(b);
  });
}
