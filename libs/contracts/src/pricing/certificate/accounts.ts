import { corrected, type Figure, given, inOrderOfEffect, least, sum, type Words, words, ZERO } from '@redet/core';
import { originOf } from '../../events/contract-entry';
import { certificateIdOf } from '../../state/certificate-ids';
import type { Contract } from '../../state/contract';
import { kept, perState } from '../../state/kept';
import { advanceAccounts } from '../advance/repayments';
import { approvedDefinitives } from '../definitive/approvals';
import { fineAccounts } from '../totals/fines';
import { paymentsOf } from '../totals/payments';
import { balanceAccounts } from './balances';
import { type PricedCertificate, pricedCertificates } from './certificates';
import { nettingsOf } from './netting';
import { type TaxLine, taxLinesOf } from './taxes';
import { payableOf, withheldBy, type WithholdingLine, withholdingLines } from './withholdings';

/** A certificate from its adjusted amount down to what is still to be paid on it alone. */
export interface OwnAccount extends PricedCertificate {
  adjustment: Figure;
  taxes: TaxLine[];
  taxAdjustment: Figure;
  advanceRepayment: Figure;
  withholdings: WithholdingLine[];
  /** The withholdings together. */
  retention: Figure;
  fines: Figure;
  balanceDeducted: Figure;
  netPayable: Figure;
  paid: Figure;
  /** Net payable less paid. */
  unpaid: Figure;
  recognisedAdjustment?: Figure;
  definitiveAmount?: Figure;
  definitiveDifference?: Figure;
}

export interface CertificateAccount extends OwnAccount {
  /** What it takes over of earlier overpayments; negative on the one that was overpaid. */
  netted: Figure;
  outstanding: Figure;
}

const ownAccounts = perState((contract): OwnAccount[] => {
  const deductions: Figure[] = [];
  return pricedCertificates(contract).map((certificate) => {
    const account = accountOf(contract, certificate, deductions);
    if (!account.balanceDeducted.value.isZero()) deductions.push(account.balanceDeducted);
    return account;
  });
});

export const certificateAccounts: (contract: Contract) => CertificateAccount[] = perState((contract) => {
  const accounts = ownAccounts(contract);
  const nettings = corrected(contract.pricedUnder, 'overpaymentNetted') ? nettingsOf(contract, accounts) : [];
  return accounts.map((account) => {
    const { id, unpaid } = account;
    const parts = nettings.flatMap(({ from, to, amount }) =>
      to === id ? amount : from === id ? ZERO.minus(amount) : [],
    );
    if (parts.length === 0) return { netted: ZERO, outstanding: unpaid, ...account };
    const netted = sum(parts).as(
      words(`Overpayment netted, certificate ${id}`, `Pago en exceso compensado, certificado ${id}`),
    );
    const label = words(`Outstanding after netting, certificate ${id}`, `Saldo tras compensar, certificado ${id}`);
    return { netted, outstanding: unpaid.minus(netted).as(label), ...account };
  });
});

/** One certificate's own account. Only a definitive balance makes it depend on the others'. */
export function certificateAccount(contract: Contract, name: string): OwnAccount | undefined {
  const id = certificateIdOf(contract, name);
  if (contract.definitives.length > 0) return ownAccounts(contract).find((one) => one.id === id);
  const certificate = pricedCertificates(contract).findLast((one) => one.id === id);
  return certificate && accountAlone(contract, certificate);
}

const accountAlone = kept((contract, certificate: PricedCertificate) => accountOf(contract, certificate, []));

function accountOf(
  contract: Contract,
  certificate: PricedCertificate,
  earlierDeductions: readonly Figure[],
): OwnAccount {
  const { articles } = contract;
  const { id, baseAmount, adjustedAmount } = certificate;
  const of = (en: string, es: string): Words => words(`${en}, certificate ${id}`, `${es}, certificado ${id}`);

  const namesIt = (name?: string): boolean => name !== undefined && (name === id || name === certificate.number);

  const taxes = taxLinesOf(contract, certificate);
  const taxAdjustment = sum(taxes.map(({ amount }) => amount)).as(
    of('Tax changes', 'Variaciones tributarias'),
    articles.taxes,
  );
  const advanceRepayment = repaymentOn(contract, certificate).as(
    of('Advance repaid', 'Descuento de anticipo'),
    articles.advance,
  );
  const withholdings = withholdingLines(contract, payableOf(contract, certificate));
  const retention = withheldBy(withholdings, of('Withheld', 'Retenciones'));
  const deductedFines = fineAccounts(contract).filter(({ deductedFrom }) => namesIt(deductedFrom));
  const fines = sum(deductedFines.map(({ amount }) => amount)).as(of('Fines deducted', 'Multas descontadas'));

  const beforeBalance = adjustedAmount.plus(taxAdjustment).minus(advanceRepayment).minus(retention).minus(fines);
  const balanceDeducted = balanceToDeduct(contract, certificate, beforeBalance, earlierDeductions).as(
    of('Balance for the State deducted', 'Saldo a favor del comitente descontado'),
    articles.refund,
  );
  const netPayable = (balanceDeducted.value.isZero() ? beforeBalance : beforeBalance.minus(balanceDeducted)).as(
    of('Net payable', 'Neto a pagar'),
  );
  const paid = sum(paymentsOf(contract, (payment) => namesIt(payment.certificate))).as(of('Paid', 'Pagado'));

  const recognitions = contract.recognitions
    .filter(({ data }) => namesIt(data.entry.certificate))
    .map((event) =>
      given(event.data.entry.amount, words(`Recognised on ${event.on}`, `Reconocido el ${event.on}`), {
        origin: originOf(event),
      }),
    );
  const settled = approvedDefinitives(contract)
    .at(-1)
    ?.certificates.find(({ revision }) => revision === certificate.revision);

  const amounts = {
    adjustment: adjustedAmount.minus(baseAmount).as(of('Adjustment', 'Actualización')),
    taxes,
    taxAdjustment,
    advanceRepayment,
    withholdings,
    retention,
    fines,
    balanceDeducted,
    netPayable,
    paid,
    unpaid: netPayable.minus(paid).as(of('Outstanding', 'Saldo')),
    recognisedAdjustment:
      recognitions.length > 0
        ? sum(recognitions).as(of('Adjustment recognised', 'Actualización reconocida'))
        : undefined,
    definitiveAmount: settled?.definitiveAmount,
    definitiveDifference: settled?.difference,
  };
  return Object.assign(amounts, certificate);
}

function repaymentOn(contract: Contract, { id, baseAmount, adjustedAmount }: PricedCertificate): Figure {
  const repayments = advanceAccounts(contract).flatMap((advance) => advance.repayments.get(id) ?? []);
  if (contract.settings.advance === 'FROZEN' || baseAmount.value.isZero()) return sum(repayments);
  // Municipal art. 10: the advance comes back at the certificate's own prices.
  return sum(repayments.map((repayment) => repayment.times(adjustedAmount).over(baseAmount).round(2)));
}

/** National art. 32: a definitive balance for the State comes off the certificates that follow it. */
function balanceToDeduct(
  contract: Contract,
  certificate: PricedCertificate,
  available: Figure,
  earlierDeductions: readonly Figure[],
): Figure {
  if (contract.settings.refundDays === 0 || available.value.lte(0)) return ZERO;
  const balances = balanceAccounts(contract)
    .filter(({ definitive }) => inOrderOfEffect(definitive.event, certificate.issued) < 0)
    .map(({ netPayable }) => netPayable);
  if (!balances.some(({ value }) => value.isNegative())) return ZERO;
  const settledBy = (wanted: string): Figure =>
    sum(paymentsOf(contract, ({ kind, on }) => kind === wanted && on <= certificate.on));
  const owed = settledBy('DEFINITIVE_BALANCE').minus(sum([...balances, ...earlierDeductions, settledBy('REFUND')]));
  return owed.value.gt(0) ? least(owed, available) : ZERO;
}
