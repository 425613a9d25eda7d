import {
  type Figure,
  given,
  greatest,
  inOrderOfEffect,
  lastPassing,
  least,
  type Recorded,
  sum,
  words,
  ZERO,
} from '@redet/core';
import { type CertifyProgress, idOfCertificate } from '../../events/certificates';
import { originOf } from '../../events/contract-entry';
import type { Contract, PaidAhead } from '../../state/contract';
import { kept, perState } from '../../state/kept';
import { baseAmount, originalAmount } from '../base/amounts';
import { itemsOf } from '../base/items';
import { periodPrices } from '../certificate/periods';
import { isFullyCertified, measurementsOf, runningTotals } from '../progress/measurements';
import { shareOf } from './shares';

/** How certificates repay an amount that was paid ahead. It rests on base amounts alone, so prices can rest on it. */
export interface Schedule {
  /** By certificate, before any adjustment. */
  repayments: Map<string, Figure>;
  left: Figure;
}

interface Issued {
  id: string;
  issued: Recorded;
  baseAmount: Figure;
  takesTheRest: boolean;
}

/** Each later certificate repays in proportion, until nothing is left; the last one repays the rest. */
export function scheduleOf(contract: Contract, advance: PaidAhead, amount: Figure): Schedule {
  const certificates = inOrderOfIssue(contract);
  const earlier = certificates.slice(
    0,
    lastPassing(certificates, ({ issued }) => inOrderOfEffect(issued, advance) < 0) + 1,
  );
  const uncertified = uncertifiedAt(contract, advance, ...earlier.map((one) => one.baseAmount));
  const repayments = new Map<string, Figure>();
  let left = amount;
  for (const { id, baseAmount: certified, takesTheRest } of certificates.slice(earlier.length)) {
    const step = repay(contract, left, advance, amount, id, certified, takesTheRest ? undefined : uncertified);
    repayments.set(id, step.repayment);
    left = step.left;
  }
  return { repayments, left };
}

export const advanceAtBase: (contract: Contract, advance: PaidAhead) => Figure = kept((contract, advance) =>
  shareOf(contract, advance)
    .rate.times(originalAmount(contract))
    .round(2)
    .as(
      words(`Advance of ${advance.on} at base prices`, `Anticipo del ${advance.on} a precios básicos`),
      contract.articles.advance,
    ),
);

export const scheduleAtBase: (contract: Contract, advance: PaidAhead) => Schedule = kept((contract, advance) =>
  scheduleOf(contract, advance, advanceAtBase(contract, advance)),
);

const inOrderOfIssue = perState((contract): Issued[] => {
  const all =
    contract.settings.pricing === 'BY_PERIOD'
      ? periodPrices(contract).flatMap(({ id, deliveries, baseAmount, pending }) =>
          pending ? [] : { id, issued: deliveries.at(-1) as Recorded, baseAmount },
        )
      : measurementsOf(contract).map(({ event, baseAmount }) => ({
          id: idOfCertificate(event),
          issued: event,
          baseAmount,
        }));
  all.sort((a, b) => inOrderOfEffect(a.issued, b.issued));
  const last = endsTheWorks(contract, all) ? all.at(-1) : undefined;
  return all.map((one) => ({
    takesTheRest: one === last || (one.issued.data.entry as CertifyProgress).final === true,
    ...one,
  }));
});

/** The last certificate is the one that uses up the contract's quantities, or one issued once the works had ended. */
function endsTheWorks(contract: Contract, certificates: readonly Omit<Issued, 'takesTheRest'>[]): boolean {
  const last = certificates.at(-1);
  if (!last) return false;
  if (contract.completion && inOrderOfEffect(contract.completion, last.issued) < 0) return true;
  // Line rounding leaves far less than this, so most contracts are spared adding up their quantities.
  const lines = (contract.certificates.length + contract.deliveries.length) * itemsOf(contract).size;
  const certified =
    contract.settings.pricing === 'BY_PERIOD'
      ? sum(certificates.map((one) => one.baseAmount))
      : (runningTotals(contract).at(-1) ?? ZERO);
  const isPending = periodPrices(contract).some(({ pending }) => pending);
  return !isPending && baseAmount(contract).value.minus(certified.value).lte(lines) && isFullyCertified(contract);
}

const uncertifiedAt = kept((contract, advance: PaidAhead, ...certified: Figure[]): Figure =>
  baseAmount(contract, (modification) => inOrderOfEffect(modification, advance) < 0)
    .minus(sum(certified))
    .as(
      words(
        `Uncertified when the advance of ${advance.on} was paid`,
        `Sin certificar al pagarse el anticipo del ${advance.on}`,
      ),
    ),
);

/** What one certificate repays of what is `left`: its share of what was `uncertified`, or without that, all of it. */
const repay = kept(
  (contract, left: Figure, advance: PaidAhead, whole: Figure, id: string, certified: Figure, uncertified?: Figure) => {
    const { on } = advance;
    const share = uncertified?.value.gt(0) && shareRepaid(advance, whole, certified, uncertified).round(2);
    // Work that is undone gives back its repayment, but never more than was repaid.
    const bounded = share && (share.value.lt(0) ? greatest(share, left.minus(whole)) : least(share, left));
    const repayment = (bounded || left).as(
      words(
        `Certificate ${id} repays of the advance of ${on}`,
        `Descuento del anticipo del ${on} en el certificado ${id}`,
      ),
      contract.articles.advance,
    );
    const label = words(`Left of the advance of ${on} after ${id}`, `Saldo del anticipo del ${on} tras ${id}`);
    return { repayment, left: left.minus(repayment).as(label) };
  },
);

/** In proportion, unless the advance's act states the rate or rounds it. A stated rate is of its first payment. */
function shareRepaid(advance: PaidAhead, whole: Figure, certified: Figure, uncertified: Figure): Figure {
  const {
    entry: { repaymentRate, repaymentDecimals },
    figures,
  } = advance.data;
  const origin = originOf(advance);
  const label = words(
    `Rate of repayment of the advance of ${advance.on}`,
    `Porcentaje de descuento del anticipo del ${advance.on}`,
  );
  if (repaymentRate !== undefined) {
    const share = given(repaymentRate, label, { origin }).times(certified);
    const first = given(figures.amount, words(`Advance paid on ${advance.on}`, `Anticipo pagado el ${advance.on}`), {
      origin,
    });
    return whole.value.equals(first.value) || first.value.isZero() ? share : share.times(whole).over(first);
  }
  if (repaymentDecimals === undefined) return whole.times(certified).over(uncertified);
  return whole.over(uncertified).round(repaymentDecimals).as(label).times(certified);
}
