import {
  attempt,
  type Correction,
  type Entry,
  type EntryKind,
  inEffect,
  invalid,
  type Proposed,
  type Recorded,
  Refusal,
  type Streams,
  versionOf,
  viewOf,
  words,
} from '@redet/core';
import { entryToVoid, kindOfEvent } from './entry-kinds';

// A stream that has a fold places a correction itself. The others are decided on their events, as follows.

export function entryToCorrect(kind: EntryKind, { revision }: Correction, history: readonly Recorded[]): Recorded {
  const { target, kind: its } = entryToVoid(history, revision, 'corrects.revision');
  if (its === kind) return target;
  throw invalid(
    'corrects.revision',
    words(
      `Revision ${revision} is a ${its.name}, and a correction is of the same kind. Check the revision, or void that entry.`,
      `El asiento ${revision} es de otro tipo, y una corrección es del mismo. Revise el número o anule ese asiento.`,
    ),
  );
}

/** The stream and its surroundings with the corrected entry voided. */
export function withoutCorrected(
  proposed: Proposed,
  history: readonly Recorded[],
  streams: Streams,
): [readonly Recorded[], Streams] {
  const { corrects } = proposed.data.entry;
  if (!corrects) return [history, streams];
  const voiding = {
    ...proposed,
    type: 'EntryVoided',
    data: { entry: { on: proposed.on, ...corrects }, figures: undefined },
  };
  return seenAs(proposed.stream, [...history, voiding], streams);
}

/** If anything rested on the corrected entry, each later one is decided again with the correction in its place. */
export function requireRestToFit(correction: Recorded, history: readonly Recorded[], streams: Streams): void {
  const target = history[(correction.data.entry.corrects?.revision ?? 0) - 1] as Recorded;
  if (!attempt(() => kindOfEvent(target.type)?.checkVoiding?.(target, history))) return;
  for (const later of inEffect(history).filter(({ revision }) => revision > target.revision)) {
    const [before, around] = seenAs(later.stream, [...history.slice(0, later.revision - 1), correction], streams);
    const refusal = refusalOf(later, ...withoutCorrected(later, before, around));
    if (!refusal) continue;
    const why = words(
      `With this correction, revision ${later.revision} (${later.type}, ${later.on}) would no longer fit; void that one first. ${refusal.words.en}`,
      `Con esta corrección, el asiento ${later.revision} (${later.on}) dejaría de ser válido; anúlelo primero. ${refusal.words.es}`,
    );
    throw new Refusal('ENTRY_IN_USE', why, { field: 'corrects' });
  }
}

function refusalOf(event: Recorded, history: readonly Recorded[], streams: Streams): Refusal | undefined {
  const verdict = attempt(() => kindOfEvent(event.type)?.decide(event.data.entry, history, streams, versionOf(event)));
  return verdict instanceof Refusal ? verdict : verdict?.obstacles?.find(({ where }) => !where.overridable);
}

function seenAs(stream: string, history: readonly Recorded[], others: Streams): [readonly Recorded[], Streams] {
  return [history, (name) => (name === stream ? viewOf(history) : others(name))];
}

/** The other streams that deciding an entry may read. A correction may have to decide the stream's later entries too. */
export function streamsNeededBy(kind: EntryKind, entry: Entry, history: readonly Recorded[]): string[] {
  const own = kind.reads?.(entry, history) ?? [];
  if (!entry.corrects || kind.fold) return own;
  const later = history.slice(entry.corrects.revision);
  return [...own, ...later.flatMap(({ type, data }) => kindOfEvent(type)?.reads?.(data.entry, history) ?? [])];
}
