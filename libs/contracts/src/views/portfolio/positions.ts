import { type Day, type DecimalText, type Instant, pesos } from '@redet/core';
import type { ContractEvent } from '../../events/contract-event';
import { pricedCertificates } from '../../pricing/certificate/certificates';
import { mayHoldPayments } from '../../pricing/totals/guarantees';
import { contractAmount } from '../../pricing/totals/totals';
import type { Contract } from '../../state/contract';
import { contractorOf, standingSuspension } from '../../state/life';
import { repricesOwnMonth } from '../../state/rules';
import { type DailyView, overTime, valueOn } from '../over-time';
import { statusOf } from '../statement';
import type { ContractSummary } from '../statement-view';
import { type Balances, balancesAfter, balancesOf } from './balances';
import { DebtDates, type Unpaid } from './debts';

type FromSummary = 'contract' | 'title' | 'contractor' | 'cuit' | 'budgetLine' | 'status' | 'endsOn' | 'contractAmount';

/** What the portfolio needs to know of one contract on a day. It holds until the contract's next act. */
export interface Position extends Pick<ContractSummary, FromSummary>, Unpaid {
  certified: DecimalText;
  paid: DecimalText;
  withheld: DecimalText;
  advance: DecimalText;
  paymentDays?: number;
  suspendedSince?: Day;
  /** The requests, one on each line, whose own papers cannot be paid until the contractor signs the waiver. */
  unwaived?: string;
  /** Whether it is worth replaying, to find why a payment waits. */
  mayHold: boolean;
  /** The day of its last certificate or approval. */
  lastPaperOn?: Day;
  /** When its last entry was recorded, whatever that entry's day. */
  knownSince?: Instant;
}

const PAPERWORK: readonly ContractEvent['type'][] = [
  'RedeterminationRequested',
  'RequestReturned',
  'RequestCompleted',
  'CalculationShown',
  'WaiverSigned',
  'RedeterminationRejected',
  'DecisionNotified',
  'DocumentsAttached',
];

export const DAILY_POSITION: DailyView<Position> = {
  of: positionOf,
  walk,
  ignores: PAPERWORK.filter((type) => type !== 'WaiverSigned'),
};

export function positionOf(contract: Contract): Position {
  // A period is owed from its last delivery, at the indices known now, so earlier days tell nothing.
  if (contract.settings.pricing === 'BY_PERIOD') return walk()(contract, []);
  return valueOn(overTime(contract, { DAILY_POSITION }).DAILY_POSITION, contract.asOf) as Position;
}

function walk(): (contract: Contract, ofTheDay: readonly ContractEvent[]) => Position {
  const dates = new DebtDates();
  let balances: Balances | undefined;
  return (contract, ofTheDay) => {
    balances = (balances && balancesAfter(balances, ofTheDay.filter(movesMoney), contract)) ?? balancesOf(contract);
    const { title, paymentDays } = contract.offer.data.entry;
    return {
      contract: contract.id,
      title,
      contractor: contractorOf(contract),
      cuit: contract.cuit,
      budgetLine: contract.budgetLine,
      status: statusOf(contract),
      endsOn: contract.endsOn,
      contractAmount: pesos(contractAmount(contract).value),
      certified: pesos(balances.certified),
      paid: pesos(balances.paid),
      withheld: pesos(balances.withheld),
      advance: pesos(balances.advance),
      ...dates.on(contract.asOf, balances),
      paymentDays,
      suspendedSince: standingSuspension(contract)?.on,
      unwaived: unwaivedIn(contract),
      mayHold: mayHoldPayments(contract),
      lastPaperOn: lastPaperOn(contract),
      knownSince: contract.history.at(-1)?.recordedAt,
    };
  };
}

function movesMoney(event: ContractEvent): boolean {
  return event.type === 'GuaranteeAdjusted' ? event.data.entry.kind === 'RETENTION' : !PAPERWORK.includes(event.type);
}

function unwaivedIn(contract: Contract): string | undefined {
  if (!repricesOwnMonth(contract) || contract.settings.waiver !== 'BEFORE_PAYMENT') return undefined;
  const isApproved = (id: string): boolean => contract.approvals.some(({ figures }) => figures.request === id);
  return contract.requests.flatMap(({ id, waiver }) => (!waiver && isApproved(id) ? id : [])).join('\n') || undefined;
}

function lastPaperOn(contract: Contract): Day | undefined {
  const acts = [...pricedCertificates(contract), contract.approvals.at(-1)?.event, contract.definitives.at(-1)?.event];
  return acts.reduce<Day | undefined>((last, act) => (act && act.on > (last ?? '') ? act.on : last), undefined);
}
