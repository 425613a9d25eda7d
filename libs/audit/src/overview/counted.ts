import type { ContractEvent, EventOf } from '@redet/contracts';
import { Decimal, decimal, type FindingCode, type Origin, pesos, total } from '@redet/core';
import { actsOf, type AuditContext } from '../context';
import type { Finding } from '../finding';
import { groupsOf } from '../groups';
import { contractAmountIf, type Mended } from '../history/mended';
import { BARRING } from '../rules/breaches';

// Effects overlap. This gives each finding the part that no other one has, so that the parts add up.

type Counts = Map<Finding, Decimal>;

/** Amounts on paper. They move money only if a payment follows them. */
const ON_PAPER = new Set<FindingCode>([
  'AMOUNT_DIFFERS',
  'FACTOR_DIFFERS',
  'FIGURE_CHANGED',
  'FINE_ON_WRONG_BASE',
  'PRINTED_DIFFERS',
]);
/** A repeated order is not here: what it takes beyond what is due is an `OVERPAYMENT` too, and the rest was owed. */
const PAID = new Set<FindingCode>(['OVERPAYMENT', 'ADVANCE_NOT_REPAID']);

export function withCounted(context: AuditContext, findings: readonly Finding[]): Finding[] {
  const errors = findings.filter(({ severity, effect }) => severity === 'ERROR' && effect !== undefined);
  const prices = ofPrices(context, errors);
  const payments = ofPayments(context, errors, findings);
  const papers = errors.filter((one) => ON_PAPER.has(one.code) && !prices.has(one) && stillCosts(context, one));
  const counts = new Map([...prices, ...payments, ...lessWhatWasPaid(papers, payments)]);
  return findings.map((one) => {
    const counted = counts.get(one);
    if (counted && !counted.isZero()) return { ...one, counted: pesos(counted) };
    return one.counted === undefined ? one : { ...one, counted: undefined };
  });
}

const worth = ({ effect = '0' }: Finding): Decimal => decimal(effect);

/** Approvals are put right one after another, and each counts what that takes off the contract amount. */
function ofPrices(context: AuditContext, errors: readonly Finding[]): Counts {
  const faults = actsOf(context, 'RedeterminationApproved').flatMap(({ event }) => faultOf(event, errors) ?? []);
  const counts: Counts = new Map(faults.flatMap(({ covered }) => covered.map((one) => [one, new Decimal(0)])));
  const mended: Mended = { corrected: new Set(), rejected: new Set() };
  const batches = groupsOf(faults, (fault) => (context.isInBulk ? fault.isBarred : fault));
  for (const batch of batches) {
    const before = contractAmountIf(context, mended);
    for (const { approval, isBarred } of batch) (isBarred ? mended.rejected : mended.corrected).add(approval);
    const after = contractAmountIf(context, mended);
    counts.set(batch[0].first, before && after ? before.minus(after) : total(batch.map(({ first }) => worth(first))));
  }
  return counts;
}

interface Fault {
  approval: ContractEvent;
  isBarred: boolean;
  /** The finding that is counted, and all those that mending the approval does away with. */
  first: Finding;
  covered: Finding[];
}

function faultOf(approval: EventOf<'RedeterminationApproved'>, errors: readonly Finding[]): Fault | undefined {
  const isIt = ({ stream, revision }: Origin): boolean => stream === approval.stream && revision === approval.revision;
  const own = errors.filter(({ code, events }) => (BARRING.has(code) ? events : events.slice(0, 1)).some(isIt));
  const barring = own.find(({ code }) => BARRING.has(code));
  const movesPrices = ({ code }: Finding): boolean =>
    code === 'FACTOR_DIFFERS' || (code === 'AMOUNT_DIFFERS' && approval.data.figures.definitive !== undefined);
  const covered = barring ? own : own.filter(movesPrices);
  const first = barring ?? covered[0];
  return first && { approval, isBarred: barring !== undefined, first, covered };
}

/** An excess counts for what still stands of it. A closing balance counts for what is left. */
function ofPayments({ contract }: AuditContext, errors: readonly Finding[], all: readonly Finding[]): Counts {
  const paid = errors.filter(({ code }) => PAID.has(code));
  const counts: Counts = new Map(
    paid.map((one) => [one, one.counted === undefined ? worth(one) : decimal(one.counted)]),
  );
  const unsettled = contract.payments.length > 0 && all.find(({ code }) => code === 'BALANCE_UNSETTLED');
  if (!unsettled) return counts;
  const rest = worth(unsettled).minus(total(counts.values()));
  return counts.set(unsettled, rest.times(worth(unsettled)).gt(0) ? rest : new Decimal(0));
}

/** Once the works end, a wrong advance has been repaid or is `ADVANCE_NOT_REPAID`. A closing total repeats the rest. */
function stillCosts({ contract }: AuditContext, { events: [event] }: Finding): boolean {
  const isAdvance = event?.type === 'AdvancePaid' || event?.type === 'StockpilePaid';
  return event?.type !== 'ContractClosed' && !(isAdvance && contract.completion);
}

/** An excess that was paid after a wrong paper is taken to be that paper's, and counts as paid. */
function lessWhatWasPaid(papers: readonly Finding[], payments: Counts): Counts {
  const left = new Map([...payments].filter(([{ code }]) => code === 'OVERPAYMENT' || code === 'BALANCE_UNSETTLED'));
  return new Map(
    papers.map((paper) => {
      let rest = worth(paper);
      for (const [payment, amount] of left) {
        if ((payment.on ?? '') < (paper.on ?? '') || amount.times(rest).lte(0)) continue;
        const shared = amount.abs().lt(rest.abs()) ? amount : rest;
        left.set(payment, amount.minus(shared));
        rest = rest.minus(shared);
      }
      return [paper, rest];
    }),
  );
}
