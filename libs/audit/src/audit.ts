import { Decider } from '@redet/calculations';
import { CONTRACT_PREFIX, streamsReadBy } from '@redet/contracts';
import { type Day, type Recorded, type Records, Refusal, words } from '@redet/core';
import { auditContextOf, type Rule } from './context';
import { type ContractAudit, findingsOfOne, isCustomary } from './conventions/fold';
import { type Custom, customOf } from './conventions/search';
import { type Finding, finding, sentences } from './finding';
import { amountKeptBy, effectOf } from './history/kept-amounts';
import { type Discrepancy, discrepancyOf, standsAsRecorded } from './history/reproduce';
import { withCounted } from './overview/counted';
import { advanceAmountFindings, fineFindings, keptAmountFindings, recognitionFindings } from './rules/amounts';
import { approvalFindings } from './rules/approvals';
import { awardFindings } from './rules/awards';
import { breachFindings, surveyFindings } from './rules/breaches';
import { indexJumpFindings, selfApprovalFindings } from './rules/controls';
import { guaranteeFindings } from './rules/guarantees';
import { cutFindings, periodFindings, revisionFindings } from './rules/later-facts';
import { interestFindings, lastDaysFindings, suspensionFindings } from './rules/life';
import { newerRulesFindings } from './rules/newer-rules';
import { openingBalanceFindings } from './rules/opening-balance';
import { deadlineFindings, documentFindings, notificationFindings } from './rules/paperwork';
import { earlyReleaseFindings, repeatedPaymentFindings } from './rules/payment-orders';
import { closingFindings, paymentFindings, repaymentFindings } from './rules/payments';
import { printedFindings } from './rules/printed';
import { oldSurveyFindings } from './rules/surveys';
import { uncheckedFindings } from './rules/unchecked';

/** It goes first, since the other rules pass by the events that it discredits. */
const reproductionFindings: Rule = ({ acts, records, discredited, contract }) => {
  const [decider, read] = [new Decider(), streamsReadBy(contract.history)];
  const firstMoved = acts.findIndex(({ event }, place) => event.revision !== place + 1);
  return acts.flatMap((act, place) => {
    const { event } = act;
    if ((firstMoved < 0 || place < firstMoved) && standsAsRecorded(act, records, read)) return [];
    const discrepancy = discrepancyOf(event, records, decider);
    if (!discrepancy) return [];
    discredited.add(event);
    return [notReproduced(event, discrepancy)];
  });
};

const RULES: readonly Rule[] = [
  approvalFindings,
  printedFindings,
  uncheckedFindings,
  newerRulesFindings,
  openingBalanceFindings,
  breachFindings,
  surveyFindings,
  oldSurveyFindings,
  revisionFindings,
  cutFindings,
  periodFindings,
  fineFindings,
  advanceAmountFindings,
  keptAmountFindings,
  recognitionFindings,
  guaranteeFindings,
  paymentFindings,
  repeatedPaymentFindings,
  earlyReleaseFindings,
  repaymentFindings,
  interestFindings,
  suspensionFindings,
  lastDaysFindings,
  closingFindings,
  selfApprovalFindings,
  indexJumpFindings,
  documentFindings,
  notificationFindings,
  deadlineFindings,
  awardFindings,
];

const MOST_WEIGHED_APART = 12;

/** A contract's findings, hash chains aside. None if its offer had not opened by `asOf`. */
export function auditContract(contract: string, records: Records, asOf: Day): Finding[] {
  return findingsOfOne(auditApart(contract, records, asOf));
}

/** The same before conventions are folded, for `findingsOfAll` to set beside other contracts'. */
export function auditApart(contract: string, records: Records, asOf: Day): ContractAudit {
  const stream = CONTRACT_PREFIX + contract;
  let custom: Custom | undefined;
  const conventions: Rule = (context) => {
    custom = customOf(context);
    context.isInBulk = isCustomary(custom) || custom.differing.length > MOST_WEIGHED_APART;
    context.unsought = new Set(custom.differing.slice(isCustomary(custom) ? 0 : MOST_WEIGHED_APART));
    return [];
  };
  const all = orIncomplete(stream, () => {
    const context = auditContextOf(stream, records, asOf);
    if (!context) return [];
    const found = [reproductionFindings, conventions, ...RULES].flatMap((rule) =>
      orIncomplete(stream, () => rule(context)),
    );
    return orIncomplete(stream, () => withCounted(context, found), found);
  });
  const firstIncomplete = all.find(({ code }) => code === 'AUDIT_INCOMPLETE');
  const findings = all
    .filter((one) => one.code !== 'AUDIT_INCOMPLETE' || one === firstIncomplete)
    .map((one) => ({ ...one, contract }));
  return { findings, custom };
}

/** Damaged events can make any rule fail. The audit says so and goes on, since that is when it is most needed. */
export function orIncomplete(stream: string, check: () => Finding[], soFar: Finding[] = []): Finding[] {
  try {
    return check();
  } catch (error) {
    const message = sentences(
      words(
        `Part of the audit of ${stream} could not be carried out:`,
        `Parte de la auditoría de ${stream} no pudo hacerse:`,
      ),
      error instanceof Refusal ? error.words : words((error as Error).message),
    );
    return [...soFar, finding('AUDIT_INCOMPLETE', 'ERROR', message, [])];
  }
}

export function notReproduced(event: Recorded, { message, figures }: Discrepancy): Finding {
  const { revision, type } = event;
  const [kept, ours] = [event.data.figures, figures].map((one) => (one ? amountKeptBy(event, one) : undefined));
  const intro = words(
    `Revision ${revision} (${type}) holds figures that the ledger would not have recorded.`,
    `El asiento ${revision} (${type}) guarda cifras que el libro no habría registrado.`,
  );
  const effect = kept && ours && effectOf(event, kept, ours);
  return finding('FIGURES_NOT_REPRODUCED', 'ERROR', sentences(intro, message), [event], { effect });
}
