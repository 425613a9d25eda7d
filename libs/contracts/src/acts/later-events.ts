import {
  attempt,
  inEffect,
  inOrderOfEffect,
  type Proposed,
  type Recorded,
  Refusal,
  versionOf,
  words,
} from '@redet/core';
import type { ContractEvent } from '../events/contract-event';
import type { Contract, Viewpoint } from '../state/contract';
import { evolve } from '../state/evolve';
import { Replay } from '../state/replay';
import { actOf } from './catalogue';

// Voiding, back-dating and correcting change the ground under later events, and each of those must still fit.

export function checkVoiding(target: Recorded, history: readonly Recorded[]): void {
  const events = inEffect(history) as ContractEvent[];
  // Voiding its close is the one way to reopen a contract.
  if (target.type !== 'ContractClosed') requireOpen(events);
  const later = events.filter((event) => inOrderOfEffect(event, target) > 0);
  const before = new Replay().before(target, events, withNoIndices(history, target));
  const last = later.at(-1);
  const clash = before
    ? firstClash(before, later)
    : last && { event: last, why: words('It needs the offer.', 'Necesita la oferta.') };
  if (clash) throw inUse(clash);
}

/** Whether an act fits never depends on an index. */
export function withNoIndices(history: readonly Recorded[], event: Recorded): Viewpoint {
  return { history, streams: () => [], asOf: event.on, decidedUnder: versionOf(event) };
}

interface Clash {
  event: Recorded;
  why: Refusal['words'];
  refusal?: Refusal;
}

export function firstClash(start: Contract, events: readonly ContractEvent[]): Clash | undefined {
  let contract = start;
  for (const event of events) {
    const refusal = attempt(() => {
      requireOpen(contract.closing ? [contract.closing] : []);
      actOf(event)?.fits?.(
        { ...contract, asOf: event.on, decidedUnder: versionOf(event) },
        event.data.entry,
        event.data.figures,
      );
    });
    if (refusal) return { event, why: refusal.words, refusal };
    contract = evolve(contract, event);
  }
  return undefined;
}

export function clashesWithLater({ event: { revision, type, on }, why, refusal }: Clash, { data }: Proposed): Refusal {
  if (data.entry.corrects) {
    const unfit = words(
      `With this correction, revision ${revision} (${type}, ${on}) would no longer fit; correct or void that one first. ${why.en}`,
      `Con esta corrección, el asiento ${revision} (${on}) dejaría de ser válido; corríjalo o anúlelo primero. ${why.es}`,
    );
    return new Refusal(refusal?.code ?? 'ENTRY_IN_USE', unfit, { field: 'corrects' });
  }
  return new Refusal(
    refusal?.code ?? 'ENTRY_IN_USE',
    words(
      `With this entry before it, revision ${revision} (${type}, ${on}) would no longer fit; correct the date or void that one first. ${why.en}`,
      `Con este asiento delante, el asiento ${revision} (${on}) dejaría de ser válido; corrija la fecha o anúlelo primero. ${why.es}`,
    ),
    { field: 'on' },
  );
}

function inUse({ event: { revision, type, on }, why }: Clash): Refusal {
  return new Refusal(
    'ENTRY_IN_USE',
    words(
      `Revision ${revision} (${type}, ${on}) rests on this entry; void that one first. ${why.en}`,
      `El asiento ${revision} (${on}) se apoya en este; anúlelo primero. ${why.es}`,
    ),
    { field: 'revision' },
  );
}

export function requireOpen(events: readonly ContractEvent[]): void {
  const closing = events.find(({ type }) => type === 'ContractClosed');
  if (!closing) return;
  const { on, revision } = closing;
  throw new Refusal(
    'CONTRACT_CLOSED',
    words(
      `The contract was closed on ${on}. To reopen it, void revision ${revision}.`,
      `El contrato se cerró el ${on}. Para reabrirlo, anule el asiento ${revision}.`,
    ),
    { field: 'contract' },
  );
}
