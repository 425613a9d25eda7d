import { type Day, type Figure, lastDayOf, firstDayOf, type Month, monthOf, words, ZERO } from '@redet/core';
import { type Contract, perState } from '../contract';
import { amountOfCertificate, type Line, linesOf } from './base-amounts';
import { runningTotals } from './cuts';
import { periodPrices } from './periods';
import { amountOfSlices, type Slice, slicesOf } from './slices';

/** A certificate, or a priced payment period, at the prices approved so far. */
export interface PricedCertificate {
  /** Its month, or its payment period's first day. */
  id: string;
  month: Month;
  /** The days whose work it covers. */
  from: Day;
  to: Day;
  /** With `revision`, its place in the order of events. A period takes its last delivery's. */
  on: Day;
  revision: number;
  isOpeningBalance: boolean;
  markedFinal: boolean;
  baseAmount: Figure;
  slices: Slice[];
  adjustedAmount: Figure;
  readLines(): (Line & { adjustedAmount?: Figure })[];
}

export const pricedCertificates: (contract: Contract) => PricedCertificate[] = perState((contract) =>
  contract.settings.pricing === 'BY_PERIOD' ? pricedPeriods(contract) : pricedMonths(contract),
);

function pricedMonths(contract: Contract): PricedCertificate[] {
  const totals = runningTotals(contract, contract.certificates);
  return contract.certificates.map((event, index) => {
    const { month } = event.data.entry;
    const baseAmount = amountOfCertificate(contract, event);
    const [from = ZERO, done = ZERO] = [totals[index - 1], totals[index]];
    const slices = slicesOf(contract, {
      name: words(`Certificate ${month}`, `Certificado ${month}`),
      from,
      to: done,
      size: baseAmount,
    });
    const isOpeningBalance = event.type === 'BalanceOpened';
    return {
      id: month,
      month,
      from: isOpeningBalance ? (contract.signature ?? contract.offer).on : firstDayOf(month),
      to: lastDayOf(month),
      on: event.on,
      revision: event.revision,
      isOpeningBalance,
      markedFinal: event.type === 'ProgressCertified' && event.data.entry.final === true,
      baseAmount,
      slices,
      adjustedAmount: amountOfSlices(slices).as(
        words(`Certificate ${month}, adjusted`, `Certificado ${month}, actualizado`),
        contract.articles.appliesFrom,
      ),
      readLines: () => linesOf(contract, event),
    };
  });
}

function pricedPeriods(contract: Contract): PricedCertificate[] {
  return periodPrices(contract).flatMap(
    ({ id, from, to, lastDelivery, revision, baseAmount, adjustedAmount, items }) => {
      if (!adjustedAmount) return [];
      const place = { id, month: monthOf(lastDelivery), from, to, on: lastDelivery, revision };
      return [
        {
          ...place,
          isOpeningBalance: false,
          markedFinal: false,
          baseAmount,
          slices: [],
          adjustedAmount,
          readLines: () => items,
        },
      ];
    },
  );
}
