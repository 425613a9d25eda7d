import {
  type Day,
  inEffect,
  inOrderOfEffect,
  lastPassing,
  type Recorded,
  RULES_VERSION,
  type Streams,
  versionOf,
} from '@redet/core';
import type { ContractEvent } from '../events/contract-event';
import type { Contract, Viewpoint } from './contract';
import { evolveThrough, initialState } from './evolve';
import { kept, nothingWorked } from './kept';

/** The one fold over a contract's events. Given the events that it last folded and some more, it folds only the new ones. */
export class Replay {
  private folded: readonly ContractEvent[] = [];
  private state?: Contract;

  constructor(private readonly worked: Contract['worked'] = nothingWorked()) {}

  /** The contract after `events`, which are in order of effect. Undefined unless they start with its offer. */
  through(events: readonly ContractEvent[], viewpoint: Viewpoint): Contract | undefined {
    const [offer] = events;
    if (offer?.type !== 'OfferOpened') return undefined;
    const [start, from] =
      this.state && this.folded.every((event, index) => event === events[index])
        ? [{ ...this.state, ...viewpoint }, this.folded.length]
        : [initialState(offer, viewpoint, this.worked), 1];
    this.folded = events;
    return (this.state = evolveThrough(start, events.slice(from)));
  }

  /** The contract that an event meets, under that event's rules. `events` are in order, and may hold it and later ones. */
  before(
    event: Recorded,
    events: readonly ContractEvent[],
    { history, streams }: Pick<Viewpoint, 'history' | 'streams'>,
  ): Contract | undefined {
    const earlier = events.slice(0, lastPassing(events, (one) => inOrderOfEffect(one, event) < 0) + 1);
    return this.through(earlier, { history, streams, asOf: event.on, decidedUnder: versionOf(event) });
  }
}

/** A contract on a day, from its stream as recorded. Undefined if its offer had not opened by then. */
export function replay(history: readonly Recorded[], asOf: Day, streams: Streams): Contract | undefined {
  const events = inEffect(history, { asOf }) as ContractEvent[];
  return new Replay().through(events, { history, streams, asOf, decidedUnder: RULES_VERSION });
}

/** The contract that an act was decided on: only what the ledger held then, as of the act's day. */
export const contractBefore: (contract: Contract, event: Recorded) => Contract = kept((contract, event: Recorded) => {
  const known = inEffect(contract.history.filter(({ revision }) => revision <= event.revision)) as ContractEvent[];
  const before = new Replay(contract.worked).before(event, known, contract);
  if (!before) throw new TypeError(`No offer comes before revision ${event.revision} of ${event.stream}.`);
  return before;
});
