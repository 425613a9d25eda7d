import {
  AMOUNT_LABELS,
  type Decimal,
  type Figure,
  given,
  greatest,
  inPesos,
  sum,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { originOf } from '../../events/contract-entry';
import type { EventOf } from '../../events/contract-event';
import type { GuaranteeKind } from '../../events/guarantees';
import type { Contract, Request } from '../../state/contract';
import { advanceAccounts } from '../advance/repayments';
import type { OwnAccount } from '../certificate/accounts';
import type { PricedCertificate } from '../certificate/certificates';
import { paperAccounts } from '../certificate/paper-accounts';
import { guaranteesFor, withholdingMeant } from '../certificate/withholdings';
import { fineAccounts } from './fines';
import { settlementOf } from './settlement';
import { guaranteeRequired, hasEnded } from './totals';
import { withholdingAccounts } from './withholdings';

export interface GuaranteeAccount {
  /** Tells it from the contract's other guarantees. */
  id: string;
  kind: GuaranteeKind;
  /** The withholding that it replaces, where there are several. */
  withholding?: string;
  required: Figure;
  posted: Figure;
  shortfall: Figure;
}

/** The performance guarantee, and each other one that has ever been posted (SOFSE 3.9, national art. 25). */
export function guaranteeAccounts(contract: Contract): GuaranteeAccount[] {
  const entries = contract.guarantees.map(({ data }) => data.entry);
  const replaced = new Set(
    entries.flatMap((entry) => (entry.kind === 'RETENTION' ? withholdingMeant(contract, entry) : [])),
  );
  return [
    performanceGuarantee(contract),
    ...[...replaced].map((name) => withholdingGuarantee(contract, name)),
    ...(entries.some(({ kind }) => kind === 'ADVANCE') ? [advanceGuarantee(contract)] : []),
  ];
}

export function guaranteePosted({ guarantees }: Contract, kind: GuaranteeKind): Figure {
  return postedBy(guarantees.findLast(({ data }) => (data.entry.kind ?? 'PERFORMANCE') === kind));
}

function postedBy(last: EventOf<'GuaranteeAdjusted'> | undefined): Figure {
  return given(last?.data.entry.amount ?? '0', AMOUNT_LABELS.guaranteePosted, {
    origin: last && originOf(last),
  });
}

function accountOf(
  contract: Contract,
  kind: GuaranteeKind,
  required: Figure,
  posted = guaranteePosted(contract, kind),
): GuaranteeAccount {
  const shortfall = greatest(required.minus(posted), ZERO).as(
    words('Guarantee shortfall', 'Garantía faltante'),
    contract.articles.guarantee,
  );
  return { id: kind, kind, required, posted, shortfall };
}

function performanceGuarantee(contract: Contract): GuaranteeAccount {
  return accountOf(contract, 'PERFORMANCE', guaranteeRequired(contract));
}

function withholdingGuarantee(contract: Contract, name: string): GuaranteeAccount {
  const all = withholdingAccounts(contract);
  const required = (all.find((one) => one.name === name)?.toGuarantee ?? ZERO).as(
    words(`Guarantee required in place of ${name}`, `Garantía exigida en lugar de ${name}`),
    contract.articles.guarantee,
  );
  const account = accountOf(contract, 'RETENTION', required, postedBy(guaranteesFor(contract, name).at(-1)));
  return all.length > 1 ? { ...account, id: `RETENTION.${name}`, withholding: name } : account;
}

function advanceGuarantee(contract: Contract): GuaranteeAccount {
  const required = hasEnded(contract)
    ? settlementOf(contract).advanceOutstanding
    : sum(advanceAccounts(contract).map((one) => one.outstanding));
  return accountOf(
    contract,
    'ADVANCE',
    required.as(words('Advance guarantee required', 'Garantía de anticipo exigida')),
  );
}

/** How much of what is unpaid on a certificate has to wait. Where adjustments are papers of their own, only they do. */
export function amountHeld(contract: Contract, account: OwnAccount): Decimal {
  if (account.unpaid.value.lte(0) || !paymentHold(contract, account)) return ZERO.value;
  if (!account.papers) return account.unpaid.value;
  const held = paperAccounts(contract, account).filter((paper) =>
    paymentHold(contract, { ...account, papers: [paper] }),
  );
  return sum(held.map(({ outstanding }) => greatest(outstanding, ZERO))).value;
}

/** False only if `paymentHold` would hold no certificate. It prices none. */
export function mayHoldPayments(contract: Contract): boolean {
  const { settings, requests, fines } = contract;
  if (settings.waiver === 'BEFORE_PAYMENT' && requests.some(({ status, waiver }) => status === 'APPROVED' && !waiver))
    return true;
  return settings.holdPayments && (fines.length > 0 || !performanceGuarantee(contract).shortfall.value.isZero());
}

/** Why an adjusted certificate cannot be paid yet (national arts. 23 and 25), or undefined if it can. */
export function paymentHold(
  contract: Contract,
  { baseAmount, adjustedAmount, slices, papers }: PricedCertificate,
): Words | undefined {
  const isUnwaived = ({ id, waiver }: Request): boolean =>
    !waiver && (papers ?? slices).some(({ request }) => request === id);
  const unwaived = contract.settings.waiver === 'BEFORE_PAYMENT' && contract.requests.find(isUnwaived);
  if (unwaived) {
    return words(
      `The contractor has not signed the waiver for ${unwaived.id}. Payment of the adjustment waits for it.`,
      `El contratista no firmó la renuncia de ${unwaived.id}. El pago del ajuste la espera.`,
    );
  }
  const isAdjusted = papers?.length !== 0 && !adjustedAmount.value.equals(baseAmount.value);
  if (!contract.settings.holdPayments || !isAdjusted) return undefined;
  const { value: short } = performanceGuarantee(contract).shortfall;
  if (!short.isZero()) {
    return words(
      `The performance guarantee is ${inPesos(short).en} short. Payment waits until it is enlarged.`,
      `A la garantía de cumplimiento le faltan ${inPesos(short).es}. El pago espera a que se amplíe.`,
    );
  }
  const fine = fineAccounts(contract).find(({ firm, outstanding }) => firm && outstanding.value.gt(0));
  return (
    fine &&
    words(
      `Fine ${fine.id} is firm and unpaid. Payment waits until it is settled.`,
      `La multa ${fine.id} está firme e impaga. El pago espera a que se regularice.`,
    )
  );
}
