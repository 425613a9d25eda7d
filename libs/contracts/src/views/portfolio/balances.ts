import { type Day, Decimal, total } from '@redet/core';
import type { ContractEvent } from '../../events/contract-event';
import { partsOfPayment, type PaymentRecorded } from '../../events/payments';
import { advanceAccounts } from '../../pricing/advance/repayments';
import {
  type CertificateAccount,
  certificateAccount,
  certificateAccounts,
  type OwnAccount,
} from '../../pricing/certificate/accounts';
import { pricedCertificates } from '../../pricing/certificate/certificates';
import { paperAccounts } from '../../pricing/certificate/paper-accounts';
import { settlementOf } from '../../pricing/totals/settlement';
import { certificateIdOf } from '../../state/certificate-ids';
import type { Contract } from '../../state/contract';
import { repricesOwnMonth } from '../../state/rules';

/** A certificate, or all that is paid without one: definitive balances, interest and compensation. */
export interface Payable {
  /** The day since which it is owed, if that may be earlier than the day on which it is first seen. */
  on?: Day;
  amount: Decimal;
  outstanding: Decimal;
}

interface PayableCertificate extends Payable {
  adjusted: Decimal;
  withheld: Decimal;
  /** By request, the adjustments that are papers of their own. `amount` and `outstanding` leave them out. */
  papers?: ReadonlyMap<string, Payable>;
}

/** A contract's settlement on one day, with its balance split by what it is owed on. */
export interface Balances {
  certified: Decimal;
  paid: Decimal;
  withheld: Decimal;
  advance: Decimal;
  certificates: ReadonlyMap<string, PayableCertificate>;
  /** Negative when the contractor owes something that no certificate deducts, or was paid on the whole. */
  rest: Payable;
  /** True while no certificate's account depends on another's. */
  standApart: boolean;
}

export function balancesOf(contract: Contract): Balances {
  const [settlement, accounts] = [settlementOf(contract), certificateAccounts(contract)];
  const [withheld, advance] = [settlement.retentionHeld.value, settlement.advanceOwedBack.value];
  const certificates = new Map(accounts.map((one) => [one.id, withPapersApart(contract, one)]));
  const onCertificates = total(accounts.map(({ outstanding }) => Decimal.max(outstanding.value, 0)));
  const outstanding = settlement.balance.value.minus(withheld).plus(advance).minus(onCertificates);
  const amount = total([outstanding, settlement.balancePaid.value, settlement.claimsPaid.value]);
  return {
    certified: settlement.certified.value.plus(settlement.definitiveBalance.value),
    paid: settlement.paid.value,
    withheld,
    advance,
    certificates,
    rest: {
      on: contract.settings.pricing === 'BY_PERIOD' ? contract.claims.at(-1)?.on : undefined,
      amount,
      outstanding,
    },
    standApart:
      !contract.completion &&
      contract.definitives.length === 0 &&
      !repricesOwnMonth(contract) &&
      accounts.every(({ unpaid, papers }) => unpaid.value.gte(0) && !papers),
  };
}

function payableOn(
  { on, netPayable, adjustedAmount, retention }: OwnAccount,
  outstanding: Decimal,
): PayableCertificate {
  const amounts = { amount: netPayable.value, adjusted: adjustedAmount.value, withheld: retention.value };
  return { on, ...amounts, outstanding: Decimal.max(outstanding, 0) };
}

/** Decreto 290/2021: each adjustment is a debt of its own. What was netted went to the certificate and its first papers. */
function withPapersApart(contract: Contract, account: CertificateAccount): PayableCertificate {
  const own = payableOn(account, account.outstanding.value);
  if (!account.papers?.length) return own;
  const papers = new Map<string, Payable>();
  for (const { request, netPayable, outstanding: unpaid } of paperAccounts(contract, account).toReversed()) {
    if (netPayable.value.lte(0)) continue;
    const outstanding = unpaid.value.clamp(0, own.outstanding);
    papers.set(request, { amount: netPayable.value, outstanding });
    own.amount = own.amount.minus(netPayable.value);
    own.outstanding = own.outstanding.minus(outstanding);
  }
  return { ...own, papers };
}

/**
 * The same from the day before, for the usual day that brings only certificates, approvals or payments on certificates.
 * Undefined for any other. Settling every certificate again on every day would double the time of a rebuild.
 */
export function balancesAfter(
  before: Balances,
  events: readonly ContractEvent[],
  contract: Contract,
): Balances | undefined {
  if (events.length === 0) return before;
  if (!before.standApart) return undefined;
  const after = { ...before, certificates: new Map(before.certificates) };
  const isCarried = events.every((event) => {
    if (event.type === 'PaymentRecorded') return partsOfPayment(event).every((part) => pay(after, part, contract));
    if (event.type === 'RedeterminationApproved') return contract.definitives.length === 0;
    const last = pricedCertificates(contract).at(-1);
    return last?.issued === event && !last.markedFinal && last.undone.length === 0;
  });
  const isRepriced = events.some(({ type }) => type !== 'PaymentRecorded');
  return isCarried && (!isRepriced || reprice(after, contract)) ? after : undefined;
}

type Changing = Omit<Balances, 'certificates'> & { certificates: Map<string, PayableCertificate> };

function pay(balances: Changing, { data: { entry } }: PaymentRecorded, contract: Contract): boolean {
  const id = certificateIdOf(contract, entry.certificate) ?? '';
  const payable = balances.certificates.get(id);
  if (!payable?.outstanding.gte(entry.amount)) return false;
  balances.certificates.set(id, { ...payable, outstanding: payable.outstanding.minus(entry.amount) });
  balances.paid = balances.paid.plus(entry.amount);
  return true;
}

/** Settles again the certificates that are new or have another price. Fines and guarantees would tie them to others. */
function reprice(balances: Changing, contract: Contract): boolean {
  if (contract.fines.length > 0 || contract.guarantees.some(({ data }) => data.entry.kind === 'RETENTION'))
    return false;
  for (const { id, adjustedAmount } of pricedCertificates(contract)) {
    const was = balances.certificates.get(id);
    if (was && (was.adjusted === adjustedAmount.value || was.adjusted.equals(adjustedAmount.value))) continue;
    const account = certificateAccount(contract, id);
    if (!account || account.papers || account.unpaid.value.lt(0)) return false;
    const is = payableOn(account, account.unpaid.value);
    balances.certificates.set(id, is);
    balances.certified = balances.certified.plus(is.adjusted).minus(was?.adjusted ?? 0);
    balances.withheld = balances.withheld.plus(is.withheld).minus(was?.withheld ?? 0);
  }
  balances.advance = total(advanceAccounts(contract).map(({ outstanding }) => outstanding.value));
  return true;
}
