import { type Figure, inOrderOfEffect, least, sum, words } from '@redet/core';
import { type Contract, perState } from '../contract';
import { advancePaid } from './advances';
import { baseAmount } from './base-amounts';
import { type PricedCertificate, pricedCertificates } from './certificates';
import { isFullyCertified } from './items';
import { certifiedBase } from './totals';

export interface AdvanceAccount {
  event: Contract['advances'][number];
  amount: Figure;
  /** What each certificate issued after it repays, before any adjustment. */
  repayments: Map<string, Figure>;
  repaid: Figure;
  outstanding: Figure;
}

/** Each later certificate repays an advance in proportion, until nothing is left; the last one repays the rest. */
export const advanceAccounts: (contract: Contract) => AdvanceAccount[] = perState((contract) => {
  if (contract.advances.length === 0) return [];
  const issued = [...pricedCertificates(contract)].sort(inOrderOfEffect);
  const last = lastCertificate(contract, issued);
  return contract.advances.map((event) => {
    const { on } = event;
    const amount = advancePaid(contract, event);
    const isEarlier = (other: PricedCertificate | Contract['modifications'][number]): boolean =>
      inOrderOfEffect(other, event) < 0;
    const uncertified = baseAmount(contract, isEarlier)
      .minus(sum(issued.filter(isEarlier).map((one) => one.baseAmount)))
      .as(words(`Uncertified when the advance of ${on} was paid`, `Sin certificar al pagarse el anticipo del ${on}`));

    const repayments = new Map<string, Figure>();
    let left = amount;
    for (const certificate of issued.filter((one) => !isEarlier(one))) {
      const { id } = certificate;
      const takesTheRest = certificate === last || certificate.markedFinal || uncertified.value.lte(0);
      const repayment = (
        takesTheRest ? left : least(amount.times(certificate.baseAmount).over(uncertified).round(2), left)
      ).as(
        words(
          `Certificate ${id} repays of the advance of ${on}`,
          `Desacopio del anticipo del ${on} en el certificado ${id}`,
        ),
        contract.articles.advance,
      );
      repayments.set(id, repayment);
      left = left
        .minus(repayment)
        .as(words(`Left of the advance of ${on} after ${id}`, `Saldo del anticipo del ${on} tras ${id}`));
    }
    const repaid = sum([...repayments.values()]).as(
      words(`Repaid of the advance of ${on}`, `Devuelto del anticipo del ${on}`),
    );
    return { event, amount, repayments, repaid, outstanding: left };
  });
});

/** The last certificate is the one that uses up the contract's quantities, or one issued once the works had ended. */
function lastCertificate(contract: Contract, issued: readonly PricedCertificate[]): PricedCertificate | undefined {
  const last = issued.at(-1);
  if (!last || (contract.completion && inOrderOfEffect(contract.completion, last) < 0)) return last;
  // Line rounding leaves far less than this, so most contracts are spared adding up their quantities.
  const lines = [...contract.certificates, ...contract.deliveries].reduce(
    (count, { data }) => count + data.entry.quantities.length,
    0,
  );
  const nearlyDone = baseAmount(contract).value.minus(certifiedBase(contract).value).lte(lines);
  return nearlyDone && isFullyCertified(contract) ? last : undefined;
}
