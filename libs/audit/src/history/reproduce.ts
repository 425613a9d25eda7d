import { Decider, kindOfEvent } from '@redet/calculations';
import { attempt, type Recorded, type Records, Refusal, viewOf, type Words, words } from '@redet/core';
import type { AuditedAct } from './acts';
import { streamsSeenBy } from './records';

// Does an event hold the figures that its own entry gives? Its "computed" figures are no witness to that, so the entry
// is decided again on what the ledger held when it was recorded.

export interface Discrepancy {
  message: Words;
  /** What the entry gives, if it can be decided at all. */
  figures?: unknown;
}

/** Wording that an offer copies from its regime, and that a later release may improve. */
const WORDING = new Set(['regimeTitle', 'articles', 'requestDocuments', 'sampleFormula']);

/** Give one `decider` all of a stream's events in turn, and it folds the stream once. */
export function discrepancyOf(
  event: Recorded,
  records: Records,
  decider: Decider = new Decider(),
): Discrepancy | undefined {
  const { data } = event;
  const kind = kindOfEvent(event.type);
  if (!kind || (!kind.figures && data.figures === undefined)) return undefined;
  const earlier = records(event.stream).slice(0, event.revision - 1);
  const verdict = attempt(() => decider.decideAgain(kind, event, earlier, streamsSeenBy(event, records)));
  const figures = verdict instanceof Refusal ? undefined : verdict.figures;
  const refusal = verdict instanceof Refusal ? verdict : figures === undefined ? verdict.obstacles?.[0] : undefined;
  if (refusal) {
    const { en, es } = refusal.words;
    return { message: words(`Its entry gives no figures: ${en}`, `Su asiento no da cifras: ${es}`) };
  }
  const difference = firstDifference(data.figures, figures);
  if (!difference) return undefined;
  const { path, kept, ours } = difference;
  const message = words(
    `It holds ${kept} at figures${path}, and its entry gives ${ours}.`,
    `Guarda ${kept} en figures${path}, y su asiento da ${ours}.`,
  );
  return { message, figures };
}

/**
 * For an act with the same acts before it as when it was recorded. If the other streams are as it saw them too, the
 * verdict that the audit has anyway is the one that it had then, and it need not be decided a second time.
 */
export function standsAsRecorded(act: AuditedAct, records: Records, read: readonly string[]): boolean {
  const { type, data } = act.event;
  if (type === 'OfferOpened' || data.figures === undefined) return false;
  const seen = streamsSeenBy(act.event, records);
  const isUnchanged = (name: string): boolean => seen(name) === viewOf(records(name));
  const readsNoMore = data.consulted?.every(({ stream }) => read.includes(stream)) ?? true;
  return readsNoMore && read.every(isUnchanged) && !firstDifference(data.figures, act.verdict()?.figures);
}

function firstDifference(kept: unknown, ours: unknown): { path: string; kept: string; ours: string } | undefined {
  if (kept === ours) return undefined;
  if (typeof kept !== 'object' || typeof ours !== 'object' || kept === null || ours === null)
    return { path: '', kept: shown(kept), ours: shown(ours) };
  for (const key of [...Object.keys(ours), ...Object.keys(kept).filter((key) => !Object.hasOwn(ours, key))]) {
    const difference = !WORDING.has(key) && firstDifference(kept[key as keyof object], ours[key as keyof object]);
    if (difference) return { ...difference, path: `.${key}${difference.path}` };
  }
  return undefined;
}

function shown(value: unknown): string {
  return (typeof value === 'string' ? value : (JSON.stringify(value) ?? '—')).slice(0, 80);
}
