import {
  addMonths,
  explain,
  type Explanation,
  figureAt,
  monthOf,
  ONE,
  present,
  presentLazily,
  sum,
  total,
  type Worked,
  ZERO,
} from '@redet/core';
import { readingsOf } from '@redet/regimes';
import { requireCertificate } from '../acts/certificate-names';
import { amountOfModification, baseAmount, originalAmount } from '../pricing/base/amounts';
import { monthsSuspended } from '../pricing/base/plan';
import { certificateAccounts } from '../pricing/certificate/accounts';
import { pricedCertificates } from '../pricing/certificate/certificates';
import { differenceCertificates } from '../pricing/certificate/differences';
import { lineAccounts } from '../pricing/certificate/lines';
import { adjustmentUndone } from '../pricing/certificate/adjustment-undone';
import { paperAccounts } from '../pricing/certificate/paper-accounts';
import { periodPrices } from '../pricing/certificate/periods';
import { withholdingsOf } from '../pricing/certificate/withholdings';
import { redeterminationInForce } from '../pricing/factor/approvals';
import { dueBy } from '../pricing/factor/cuts';
import { derivedWeights } from '../pricing/factor/formula-value';
import { linkFactor } from '../pricing/factor/levels';
import { claimsOf } from '../pricing/totals/claims';
import { guaranteeAccounts, guaranteePosted, paymentHold } from '../pricing/totals/guarantees';
import { settlementOf } from '../pricing/totals/settlement';
import {
  adjustmentOfModification,
  certifiedBase,
  contractAmount,
  definitiveBalance,
  fineBase,
  guaranteeRequired,
  uncertified,
  workNotDone,
} from '../pricing/totals/totals';
import { certificateIdOf } from '../state/certificate-ids';
import type { Contract } from '../state/contract';
import { contractorOf, standingSuspension, terminationOf } from '../state/life';
import { regimeOf } from '../state/rules';
import { type Certificate, CertificateLine, type MonthProgress } from './certificate-views';
import { itemPrices, sectionsOf } from './item-prices';
import { assignmentsOf, suspensionsOf, workedInterest } from './life';
import type { DailyView } from './over-time';
import { advancesOf, finesOf, paymentsMade, withholdingFunds } from './money';
import { definitiveRedeterminationsOf, redeterminationsOf, requestsOf } from './requests';
import { type ContractStatus, ContractSummary, Statement } from './statement-view';

/** A contract's statement. Each part is worked out when it is first read. */
export function statementOf(contract: Contract): Statement {
  return presentLazily(Statement, workedStatement(contract));
}

export function summaryOf(contract: Contract): ContractSummary {
  return present(ContractSummary, workedSummary(contract));
}

export const DAILY_SUMMARY: DailyView<ContractSummary> = {
  of: summaryOf,
  // prettier-ignore
  ignores: ['RedeterminationRequested', 'RequestReturned', 'RequestCompleted', 'CalculationShown', 'WaiverSigned', 'RedeterminationRejected', 'DecisionNotified', 'DocumentsAttached', 'PaymentRecorded'],
};

/** The lines of every certificate, or of one. */
export function certificateLinesOf(contract: Contract, certificate?: string): CertificateLine[] {
  if (certificate !== undefined) requireCertificate(contract, certificate, 'certificate');
  return certificateAccounts(contract)
    .filter(({ id }) => certificate === undefined || id === certificateIdOf(contract, certificate))
    .flatMap((account) => lineAccounts(contract, account).map((line) => present(CertificateLine, line)));
}

/** Explains a figure of the statement by its path, such as `redeterminations.R1.factor`. */
export function explainFigure(contract: Contract, path: string): Explanation {
  if (path.startsWith('differenceCertificates.'))
    return explain(figureAt({ differenceCertificates: differenceCertificates(contract) }, path));
  const worked = isOfInterest(path) ? { interest: workedInterest(contract) } : workedStatement(contract);
  return explain(figureAt(worked, path));
}

/** Such a path leads into the interest on late payment, which needs the bank's rates. */
export function isOfInterest(path: string): boolean {
  return path.split('.')[0] === 'interest';
}

export function statusOf({ signature, completion, closing }: Contract): ContractStatus {
  if (closing) return 'CLOSED';
  if (completion) return completion.type === 'ContractTerminated' ? 'TERMINATED' : 'COMPLETED';
  return signature ? 'SIGNED' : 'OFFERED';
}

function workedSummary(contract: Contract): Worked<ContractSummary> {
  const { offer } = contract;
  const { title, authority, reference } = offer.data.entry;
  const inForce = redeterminationInForce(contract, contract.asOf);
  return {
    contract: contract.id,
    title,
    contractor: contractorOf(contract),
    cuit: contract.cuit,
    budgetLine: contract.budgetLine,
    authority,
    reference,
    regime: regimeOf(contract).regime,
    status: statusOf(contract),
    revision: contract.history.length,
    offeredOn: offer.on,
    endsOn: contract.endsOn,
    baseMonth: offer.data.figures.baseMonth,
    baseAmount: baseAmount(contract),
    certifiedBase: certifiedBase(contract),
    factor: inForce?.factor ?? ONE,
    multiplier: inForce?.multiplier ?? ONE,
    contractAmount: contractAmount(contract),
    fineBase: fineBase(contract),
    guaranteeRequired: guaranteeRequired(contract),
    guaranteePosted: guaranteePosted(contract, 'PERFORMANCE'),
    definitiveBalance: definitiveBalance(contract),
  };
}

/** The statement with its figures still attached to their working. Its lists are worked out when they are read. */
export function workedStatement(contract: Contract): Worked<Statement> {
  const { offer, settings, asOf } = contract;
  const { advanceRate = '0', guaranteeRate = '0' } = offer.data.entry;
  const retentionRate = total(withholdingsOf(offer.data.entry).map(({ rate }) => rate)).toFixed();
  // prettier-ignore
  return {
    asOf, advanceRate, guaranteeRate, retentionRate, settings,
    ...workedSummary(contract),
    formula: contract.formula ?? [],
    rulesVersion: contract.pricedUnder,
    ruleChanges: contract.ruleChanges.map(({ on, revision, data }) => ({ on, revision, from: data.entry.from, regime: data.figures.regime, act: data.entry.act })),
    regimeTitle: regimeOf(contract).regimeTitle,
    signedOn: contract.signature?.on,
    completedOn: terminationOf(contract) ? undefined : contract.completion?.on,
    termination: terminationOf(contract)?.data.entry,
    suspendedSince: standingSuspension(contract)?.on,
    closedOn: contract.closing?.on,
    originalAmount: originalAmount(contract),
    uncertifiedAmount: uncertified(contract).adjustedAmount,
    notDoneAmount: workNotDone(contract).adjustedAmount,
    get items() { return itemPrices(contract); },
    get sections() { return sectionsOf(contract); },
    get redeterminations() { return redeterminationsOf(contract); },
    get definitiveRedeterminations() { return definitiveRedeterminationsOf(contract); },
    get requests() { return requestsOf(contract); },
    get certificates() { return certificatesOf(contract); },
    get periods() { return periodPrices(contract); },
    get progress() { return progressOf(contract); },
    get modifications() { return modificationsOf(contract); },
    get advances() { return advancesOf(contract); },
    get guarantees() { return guaranteeAccounts(contract); },
    get fines() { return finesOf(contract); },
    get payments() { return paymentsMade(contract); },
    get withholdings() { return withholdingFunds(contract); },
    get claims() { return claimsOf(contract); },
    get suspensions() { return suspensionsOf(contract); },
    get assignments() { return assignmentsOf(contract); },
    get settlement() { return settlementOf(contract); },
    get derivedWeights() { return derivedWeights(contract); },
    get replacements() { return replacementsOf(contract); },
    get readings() { return readingsOf(settings, contract.articles); },
  };
}

function certificatesOf(contract: Contract): Worked<Certificate>[] {
  return certificateAccounts(contract).map((account) => ({
    adjustmentUndone: adjustmentUndone(account),
    ...account,
    adjustments: paperAccounts(contract, account).map((paper) => ({
      ...paper,
      hold: paper.outstanding.value.gt(0) ? paymentHold(contract, { ...account, papers: [paper] }) : undefined,
    })),
    hold: account.outstanding.value.gt(0) ? paymentHold(contract, account) : undefined,
    // Not in the statement, which would be too long, but reachable by an explanation's path.
    get lines() {
      return lineAccounts(contract, account);
    },
  }));
}

function progressOf(contract: Contract): Worked<MonthProgress>[] {
  const certificates = pricedCertificates(contract);
  const plan = contract.plans.at(-1)?.data.entry.plan;
  const resumed = contract.suspensions.findLast((one) => one.resumed)?.resumed ?? contract.offer;
  const moved = monthsSuspended(contract, monthOf(resumed.on)).ceil().toNumber();
  const planned = plan?.flatMap(({ month }) => [month, addMonths(month, moved)]) ?? [];
  const months = [...certificates.map(({ month }) => month), ...planned].sort();
  const [lastCertified = '', last = ''] = [certificates.at(-1)?.month, months.at(-1)];
  const progress: Worked<MonthProgress>[] = [];
  let done = ZERO;
  for (let month = months[0]; month !== undefined && month <= last; month = addMonths(month, 1)) {
    const inMonth = certificates.filter((one) => one.month === month).map((one) => one.baseAmount);
    done = sum([done, ...inMonth]);
    const certified = month <= lastCertified ? done : undefined;
    progress.push({ month, planned: plan && dueBy(contract, month), certified });
  }
  return progress;
}

function modificationsOf(contract: Contract): Worked<Statement['modifications']> {
  return contract.modifications.map((event) => ({
    on: event.on,
    revision: event.revision,
    act: event.data.entry.act,
    baseAmount: amountOfModification(contract, event),
    adjustment: adjustmentOfModification(contract, event),
  }));
}

function replacementsOf(contract: Contract): Worked<Statement['replacements']> {
  return contract.replacements.map(({ data: { entry, figures } }) => ({
    series: entry.series,
    replacement: entry.replacement,
    from: entry.from,
    linkMonth: figures.old.period,
    linkFactor: linkFactor(contract, figures),
  }));
}
