import { type Figure, firstRepeat, given, invalid, ONE, type Origin, words } from '@redet/core';
import { art, exactlyOne, needed, within } from '../regulation';
import type { Worksheet } from '../worksheet';
import { type ClearanceCost, currencyOf, PESOS, type PriceBasis, type Quote } from './quotes';

function convertedToPesos(
  sheet: Worksheet,
  amount: Figure,
  currency: string,
  { exchangeRates = [] }: PriceBasis,
): Figure {
  if (currency === PESOS) return amount;
  const repeat = firstRepeat(exchangeRates.map(currencyOf));
  if (repeat) {
    const why = words(
      `${repeat.value} has two rates. Give one.`,
      `${repeat.value} tiene dos cotizaciones. Indique una.`,
    );
    throw invalid(`exchangeRates[${repeat.index}].currency`, why, art(11));
  }
  const { pesos } = needed(
    exchangeRates.find((rate) => currencyOf(rate) === currency),
    'exchangeRates',
    `Give the pesos for one ${currency}.`,
    `Indique la cotización de ${currency}.`,
    art(11),
  );
  return amount.times(sheet.fact(pesos, `Pesos for one ${currency}`, `Pesos por ${currency}`));
}

/** Art. 11: quotes compare in pesos, for one unit, without VAT. */
export function comparablePrice(sheet: Worksheet, quote: Quote, basis: PriceBasis, origin?: Origin): Figure {
  const { date, units, includedVatRate } = quote;
  const source = quote.maker ? `${quote.source} (${quote.maker})` : quote.source;
  const quoted = given(quote.price, words(`Quote of ${source}, ${date}`, `Precio de ${source}, ${date}`), { origin });
  let price = convertedToPesos(sheet, quoted, currencyOf(quote), basis);
  if (units) price = price.over(given(units, words('Units in the quote', 'Unidades cotizadas'), { origin }));
  if (includedVatRate) {
    price = price.over(ONE.plus(given(includedVatRate, words('VAT in the quote', 'IVA incluido'), { origin })));
  }
  if (price === quoted) return quoted;
  return price.as(words(`Comparable price of ${source}`, `Precio homogéneo de ${source}`), art(11));
}

/** Arts. 13–15: FOB and the costs in foreign currency make the customs value; rates go on that; costs in pesos follow. */
export function localValue(sheet: Worksheet, fob: Figure, basis: PriceBasis, article: string): Figure {
  const costs = needed(
    basis.clearance,
    'clearance',
    'List the costs that turn the FOB price into a local one, or give an empty list.',
    'Indique los gastos del despacho, o una lista vacía.',
    article,
  );
  costs.forEach((cost, index) => within(`clearance[${index}]`, () => exactlyOne(cost, ['rate', 'amount'], article)));
  const isAbroad = (cost: ClearanceCost): boolean => cost.rate === undefined && currencyOf(cost) !== PESOS;
  const add = (subtotal: Figure, cost: ClearanceCost, base: Figure): Figure => {
    const { name, rate, amount = '0', deducted } = cost;
    const pesos =
      rate === undefined
        ? convertedToPesos(sheet, sheet.fact(amount, name, name), currencyOf(cost), basis)
        : base.times(sheet.fact(rate, `Rate of ${name}`, `Alícuota de ${name}`));
    return deducted ? subtotal.minus(pesos) : subtotal.plus(pesos);
  };
  const customs = costs
    .filter(isAbroad)
    .reduce((subtotal, cost) => add(subtotal, cost, fob), fob)
    .as(words('Customs value', 'Valor en aduana'), article);
  const local = costs
    .filter((cost) => !isAbroad(cost))
    .reduce((subtotal, cost) => add(subtotal, cost, customs), customs);
  if (local.value.lte(0)) {
    throw invalid(
      'clearance',
      words('The deductions take the whole price.', 'Las deducciones agotan el precio.'),
      article,
    );
  }
  return local.as(words('Value for the local market', 'Valor para el mercado local'), article);
}
