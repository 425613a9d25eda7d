import { type Day, inEffect } from '@redet/core';
import type { Contract } from '../contract';
import type { ContractEvent } from '../events';
import { evolve, initialState } from '../evolve';
import { summaryOf } from './statement';
import type { ContractSummary } from './statement-view';

/** What changed in a contract's summary on each day that anything did, from its offer on. */
export type SummariesOverTime = [from: Day, changes: Partial<ContractSummary>][];

/** A summary shows nothing of these, so a day that has no others is not worked out. */
const LEAVE_IT_ALONE = new Set<ContractEvent['type']>([
  'RedeterminationRequested',
  'RequestReturned',
  'RequestCompleted',
  'CalculationShown',
  'WaiverSigned',
  'RedeterminationRejected',
  'DecisionNotified',
  'DocumentsAttached',
  'PaymentRecorded',
]);

/** For a contract priced by redeterminations, whose summary depends on nothing but its own stream and the day. */
export function summariesOverTime({ source, approvals, offer }: Contract): SummariesOverTime {
  const events = (inEffect(source.history) as ContractEvent[]).slice(1);
  const eventful = events.filter(({ type }) => !LEAVE_IT_ALONE.has(type)).map(({ on }) => on);
  const starting = approvals
    .filter(({ event, figures }) => figures.appliesFrom > event.on)
    .map(({ figures }) => figures.appliesFrom);

  let [contract, next] = [initialState(offer, { ...source, worked: new Map() }, offer.on), 0];
  let before: Partial<ContractSummary> = {};
  return [...new Set([offer.on, ...eventful, ...starting])].sort().map((day) => {
    for (let event = events[next]; event && event.on <= day; event = events[++next]) contract = evolve(contract, event);
    const summary = summaryOf({ ...contract, asOf: day });
    const changes = Object.entries(summary).filter(([name, value]) => value !== before[name as keyof ContractSummary]);
    before = summary;
    return [day, Object.fromEntries(changes)];
  });
}

/** Undefined before the offer. */
export function summaryOn(summaries: SummariesOverTime, day: Day): ContractSummary | undefined {
  const changes = summaries.filter(([from]) => from <= day).map(([, changed]) => changed);
  return changes.length > 0 ? (Object.assign({}, ...changes) as ContractSummary) : undefined;
}
