import { type Entry, type EventData, type Recorded, type Remark, remark, remarkOf } from './entry';
import type { Refusal } from './refusal';
import type { ShapeClass } from './shape';
import { words } from './words';

/** The events in effect of streams that were loaded beforehand. It is how rules read reference data without I/O. */
export type Streams = (stream: string) => readonly Recorded[];

/** What a rule makes of an entry. */
export interface Verdict<Figures = undefined> {
  figures?: Figures;
  /** What stands in the act's way, in the order in which the rules are checked. */
  obstacles?: Refusal[];
  warnings?: Remark[];
}

/** One thing that users can record. It gives a mutation, an element of history files and an event type. */
export interface EntryKind<E extends Entry = Entry, Figures = unknown> {
  /** The mutation's name, and the entry's in a history file. */
  name: string;
  event: string;
  entry: ShapeClass<E>;
  /** The shape of what the ledger works out and keeps in the event. */
  figures?: ShapeClass;
  /** Who may record it. An entry with `override` always needs an approver. */
  role: 'clerk' | 'approver';
  stream(entry: E): string;
  /** The other streams that `decide` may read. `history` is the entry's whole stream, as recorded. */
  reads?(entry: E, history: readonly Recorded[]): string[];
  decide(entry: E, history: readonly Recorded[], streams: Streams): Verdict<Figures>;
  /** Throws if the rest of the stream cannot stand without this event. */
  checkVoiding?(event: Recorded, history: readonly Recorded[]): void;
}

export interface Decision {
  data: EventData;
  warnings: Remark[];
}

/** What to record for an entry. The first obstacle refuses it; `override` clears those that are breaches of the law. */
export function decide(kind: EntryKind, entry: Entry, history: readonly Recorded[], streams: Streams): Decision {
  const { figures, obstacles = [], warnings = [] } = kind.decide(entry, history, streams);
  const standing = obstacles.find((obstacle) => !entry.override || !obstacle.where.overridable);
  if (standing) throw standing;
  const breaches = obstacles.length > 0 ? obstacles.map(remarkOf) : undefined;
  const needless = words(
    'The act breaks no rule, so its override was not needed.',
    'El acto no infringe ninguna regla: la excepción no hacía falta.',
  );
  return {
    data: { entry, figures, breaches },
    warnings: entry.override && !breaches ? [...warnings, remark('OVERRIDE_NOT_NEEDED', needless)] : warnings,
  };
}
