import { type Caption, type Figure, sum, words } from '@redet/core';
import type { Contract } from '../../state/contract';
import type { Line } from '../base/amounts';
import { apportioner } from '../base/apportion';
import { itemNamed } from '../base/items';
import { approvedDefinitives } from '../definitive/approvals';
import type { CertificateAccount } from './accounts';
import { amountOfSlices } from './slices';
import { amountOfParts } from './undone';

/** One item of one certificate: provisional against definitive against paid. */
export interface LineAccount extends Line {
  certificate: string;
  description?: string;
  section?: string;
  unit?: string;
  adjustedAmount: Figure;
  definitiveAmount?: Figure;
  difference?: Figure;
  paid: Figure;
}

export function lineAccounts(contract: Contract, account: CertificateAccount): LineAccount[] {
  return account.readLines().map(lineAccountant(contract, account));
}

/** Gives each line its account. It must be given all of the certificate's lines, in turn. */
export function lineAccountant(
  contract: Contract,
  account: CertificateAccount,
): (line: Line & { adjustedAmount?: Figure }) => LineAccount {
  const { id, revision } = account;
  const definitive = approvedDefinitives(contract)
    .at(-1)
    ?.calculation()
    .certificates.find(({ certificate }) => certificate.revision === revision);
  const [shareOfAdjusted, shareOfPaid] = [adjustedShares(account), apportioner(account.paid, account.adjustedAmount)];
  return (line) => {
    const { item } = line;
    const { description, section, unit } = itemNamed(contract, item).definition;
    const adjustedAmount =
      line.adjustedAmount ?? shareOfAdjusted(line).as(() => captionOf(item, id, 'adjusted', 'actualizado'));
    const definitiveAmount = definitive?.lines.get(item);
    const difference = definitiveAmount
      ?.minus(adjustedAmount)
      .as(() => captionOf(item, id, 'definitive less provisional', 'definitivo menos provisorio'));
    return {
      item,
      quantity: line.quantity,
      baseAmount: line.baseAmount,
      certificate: id,
      description,
      section,
      unit,
      adjustedAmount,
      definitiveAmount,
      difference,
      paid: shareOfPaid(adjustedAmount).as(() => captionOf(item, id, 'paid', 'pagado')),
    };
  };
}

function captionOf(item: string, certificate: string, en: string, es: string): Caption {
  return { label: words(`Item ${item} of ${certificate}, ${en}`, `Ítem ${item} de ${certificate}, ${es}`) };
}

/** The work that a certificate adds and the work that it undoes each share out their own slices. */
function adjustedShares(account: CertificateAccount): (line: Line) => Figure {
  const { undone, slices, ownSlices } = account;
  if (undone.length === 0) {
    const shareOf = apportioner(account.adjustedAmount, account.baseAmount);
    return (line) => shareOf(line.baseAmount);
  }
  const ofOwn = apportioner(amountOfSlices(ownSlices), sum(ownSlices.map(({ baseAmount }) => baseAmount)));
  const ofUndone = apportioner(amountOfSlices(slices.slice(ownSlices.length)), amountOfParts(undone));
  return ({ item, baseAmount }) =>
    baseAmount.value.lt(0) ? ofUndone(amountOfParts(undone.filter((part) => part.item === item))) : ofOwn(baseAmount);
}
