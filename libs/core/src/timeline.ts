import { compareText, type Day, type Instant } from './dates';
import { Entry, type Recorded } from './entry';
import { Field, Optional, Shape } from './shape';

@Shape('Voids a mistaken entry. Nothing is erased: an earlier `knownAt` still shows it.')
export class VoidEntry extends Entry {
  @Optional('id', 'The contract that holds the entry. Give this, `series` or `stream`.') contract?: string;
  @Optional('id', 'The index series that holds the entry.') series?: string;
  @Optional('id', 'Any other stream, as its events name it.') stream?: string;
  @Field('integer', 'The revision of the entry to void.', { min: '1' }) revision!: number;
  @Field('text', 'What was wrong with it.') reason!: string;
}

export type EntryVoided = Recorded<'EntryVoided', VoidEntry, undefined>;

/** The two times of a question. One left out sets no bound. */
export interface PointInTime {
  /** Acts that took effect up to and including this day. */
  asOf?: Day;
  /** Events that the ledger held at this instant. */
  knownAt?: Instant;
}

export function isVoiding(event: Recorded): event is EntryVoided {
  return event.type === 'EntryVoided';
}

/** The voided revisions of a stream, each with the event that voided it. */
export function voidings(stream: readonly Recorded[]): Map<number, EntryVoided> {
  return new Map(stream.filter(isVoiding).map((event) => [event.data.entry.revision, event]));
}

export function knownBy<E extends Recorded>(stream: readonly E[], knownAt: Instant | undefined): readonly E[] {
  return knownAt === undefined ? stream : stream.filter((event) => event.recordedAt <= knownAt);
}

/** The order in which events fold: by the day they took effect, then as recorded. */
export function inOrderOfEffect(a: Pick<Recorded, 'on' | 'revision'>, b: Pick<Recorded, 'on' | 'revision'>): number {
  return compareText(a.on, b.on) || a.revision - b.revision;
}

/**
 * The events of one stream that count at a point in time, in order of effect. A voided entry never happened, so once
 * its voiding is known it is left out for every `asOf`.
 */
export function inEffect<E extends Recorded>(stream: readonly E[], { asOf, knownAt }: PointInTime = {}): E[] {
  const known = knownBy(stream, knownAt);
  const voided = voidings(known);
  return known
    .filter((event) => !isVoiding(event) && !voided.has(event.revision) && (asOf === undefined || event.on <= asOf))
    .sort(inOrderOfEffect);
}
