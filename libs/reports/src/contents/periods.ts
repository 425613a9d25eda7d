import { type Contract, type PeriodItem, type PricedPeriod, underRulesOf } from '@redet/contracts';
import { type Figure, monthOf, sum, type Words, words } from '@redet/core';
import { roundedAt } from '@redet/regimes';
import { type Table, table } from '../document';
import { type Notation, said } from '../notation';
import { publicationsBehind } from '../working';
import { BASE, ITEM } from './certificate-tables';
import { cited } from './phrases';
import { seriesCell, seriesTitle } from './series-names';

// Contracts with no requests, where each payment period takes its own index: La Pampa's, and those in UVI.

const UVI = 'bcra:uvi';
const ABOUT = {
  key: 'periods',
  title: words('Payment periods', 'Períodos de pago'),
  sheet: words('Periods', 'Períodos'),
};
const SERIES = ['Series', 'Serie'] as const;
const FACTOR = ['Factor', 'Factor'] as const;
const ADJUSTED = ['Adjusted', 'Actualizado'] as const;

export function periodsTable(contract: Contract, periods: readonly PricedPeriod[]): Table {
  return table(
    {
      ...ABOUT,
      note: words(
        'The factor is index v, the period’s, over index h, the offer’s. A period with no factor waits for its index.',
        'El factor es el índice v, del período, sobre el índice h, de la oferta. Un período sin factor espera su índice.',
      ),
      onPage: () => [seriesOfPeriods(contract, periods)],
    },
    periods.flatMap(({ id, lastDelivery, items }) => items.map((item) => ({ id, lastDelivery, ...item }))),
    [
      ['period', ['Period from', 'Período desde'], 'date', (one) => one.id],
      ['lastDelivery', ['Last delivery', 'Última entrega'], 'date', (one) => one.lastDelivery],
      ['item', ITEM, 'text', (one) => one.item],
      ['series', SERIES, 'text', (one) => seriesCell(contract, one.series)],
      ['offerIndex', ['Index h', 'Índice h'], 'number', (one) => one.offerIndex],
      ['deliveryIndex', ['Index v', 'Índice v'], 'number', (one) => one.deliveryIndex],
      ['factor', FACTOR, 'factor', (one) => one.factor],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount],
      ['adjustedAmount', ADJUSTED, 'money', (one) => one.adjustedAmount],
    ],
  );
}

/** A period's items that follow one series, and so share their indices and factor. */
function bySeries(period: PricedPeriod): (PeriodItem & { period: PricedPeriod; items: PeriodItem[] })[] {
  return [...new Map(period.items.map((item) => [item.series, item])).values()].map((one) => {
    const items = period.items.filter(({ series }) => series === one.series);
    const adjustedAmount = one.adjustedAmount && sum(items.flatMap((item) => item.adjustedAmount ?? []));
    return { ...one, period, items, baseAmount: sum(items.map((item) => item.baseAmount)), adjustedAmount };
  });
}

function seriesOfPeriods(contract: Contract, periods: readonly PricedPeriod[]): Table {
  const rows = periods.flatMap(bySeries);
  const note = rows.some(({ factor }) => !factor)
    ? words('A period with no factor waits for its index.', 'Un período sin factor espera su índice.')
    : undefined;
  const goesByDelivery = contract.settings.indexDay !== 'PERIOD_END';
  return table({ ...ABOUT, note }, rows, [
    ['period', ['Period', 'Período'], 'date', ({ period }) => period.id],
    [
      'lastDelivery',
      ['Last delivery', 'Última entrega'],
      'date',
      ({ period }) => (goesByDelivery ? period.lastDelivery : undefined),
    ],
    ['series', SERIES, 'text', (one) => seriesCell(contract, one.series)],
    ['offerIndex', ['Base index', 'Índice base'], 'number', (one) => one.offerIndex],
    ['deliveryIndex', ['Period’s index', 'Índice del período'], 'number', (one) => one.deliveryIndex],
    ['factor', FACTOR, 'factor', (one) => one.factor],
    ['baseAmount', BASE, 'money', (one) => one.baseAmount],
    ['adjustedAmount', ADJUSTED, 'money', (one) => one.adjustedAmount],
  ]);
}

/** From the index to the factor to the amount, a sentence for each series. */
export function periodReasoning(contract: Contract, period: PricedPeriod): Words[] {
  const { settings, articles } = underRulesOf(contract, monthOf(period.from));
  return bySeries(period).flatMap(({ series, items, offerIndex, deliveryIndex, factor, ...amounts }) => {
    const { baseAmount, adjustedAmount } = amounts;
    if (!offerIndex || !deliveryIndex || !factor || !adjustedAmount) return [];
    // Late work weighs the indices of several days.
    const dated = (index: Figure, n: Notation): string => {
      const own = publicationsBehind([index]).filter(({ origin }) => origin.series === series);
      return (
        n.level(index) +
        cited(
          n.list(
            own
              .map(({ origin }) => origin.period)
              .sort()
              .map((day) => n.date(day)),
          ),
        )
      );
    };
    const units =
      series === UVI && sum(items.map((one) => roundedAt(settings, 'UNITS', one.baseAmount.over(offerIndex))));
    return said((n, t) => {
      const [title, from, to] = [seriesTitle(contract, series), dated(offerIndex, n), dated(deliveryIndex, n)];
      const base = n.money(baseAmount) + (units ? ` (${n.level(units)} UVI)` : '');
      const [times, adjusted] = [n.factor(factor) + cited(articles.formula), n.money(adjustedAmount)];
      return t(
        `The index “${title}” went from ${from} to ${to}. At a factor of ${times}, the ${base} at base prices come to ${adjusted}.`,
        `El índice «${title}» pasó de ${from} a ${to}. Con un factor de ${times}, los ${base} a precios básicos resultan ${adjusted}.`,
      );
    });
  });
}

export function indicesOfPeriods(periods: readonly PricedPeriod[]): Figure[] {
  return periods.flatMap(({ items }) =>
    items.flatMap((item) => [item.offerIndex ?? [], item.deliveryIndex ?? []].flat()),
  );
}
