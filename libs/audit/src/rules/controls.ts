import { type ApprovalFigures, indexBook, requestIn } from '@redet/contracts';
import { Decimal, decimal, ONE, type Recorded, versionOf, type Words, words } from '@redet/core';
import { type IndexBook, type IndexPublished, type IndexReading, jumpAlong, streamOfSeries } from '@redet/indices';
import { actsOf, type AuditContext, type Rule } from '../context';
import { finding, sentences } from '../finding';
import { groupsOf } from '../groups';
import { eventAt } from '../history/records';

// Approvals that went round a control.

/** Whoever is at a server with no sign-in, or at no server at all. */
const NOBODY = new Set(['', 'local']);

/** Whoever imports a history did not do its acts. Version 1 left no mark of an import, but its stamps are close. */
function wasImported(filed: Recorded, approval: Recorded & { idempotencyKey?: string | null }): boolean {
  if (versionOf(approval) > 1) return approval.idempotencyKey?.startsWith('import:') === true;
  return Date.parse(approval.recordedAt) - Date.parse(filed.recordedAt) < 1000 * (approval.revision - filed.revision);
}

/** One finding for each person. */
export const selfApprovalFindings: Rule = (context) => {
  const pairs = actsOf(context, 'RedeterminationApproved')
    .map(({ event, before }) => ({ event, filed: requestIn(before, event.data.entry.request).filed }))
    .filter(({ event, filed }) => event.actor === filed.actor && !NOBODY.has(event.actor))
    .filter(({ event, filed }) => !wasImported(filed, event));
  return groupsOf(pairs, ({ event }) => event.actor).map((own) => {
    const [{ actor }, requests] = [own[0].event, own.map(({ event }) => event.data.entry.request).join(', ')];
    const message = words(
      `${actor} recorded both the request and the approval of ${requests}.`,
      `${actor} registró tanto la solicitud como la aprobación de ${requests}.`,
    );
    const events = own.flatMap(({ event, filed }) => [event, filed]);
    return finding('SELF_APPROVED', 'WARNING', message, events);
  });
};

/** An approval that compares two levels with a step between them that no price takes, and that nobody confirmed. */
export const indexJumpFindings: Rule = (context) =>
  actsOf(context, 'RedeterminationApproved').flatMap(({ event, before }) => {
    const { request } = event.data.entry;
    const book = indexBook(before, requestIn(before, request).filed.on);
    const jumps = levelsCompared(event.data.figures).flatMap(([old, last]) =>
      unconfirmedJumps(context, book, old, last),
    );
    const [first] = jumps;
    if (!first) return [];
    const message = sentences(
      words(
        `${request} rests on a jump in an index that nobody confirmed.`,
        `${request} se apoya en un salto de índice que nadie confirmó.`,
      ),
      first.why,
    );
    const publications = jumps.map(({ at }) => eventAt(context.records, at));
    return [finding('INDEX_JUMP', 'WARNING', message, [event, ...publications])];
  });

function levelsCompared({ redetermination, definitive }: ApprovalFigures): [IndexReading, IndexReading][] {
  const pairs = [
    ...(redetermination?.levels ?? []).map((pair) => [pair.old, pair.new] as const),
    ...(definitive?.levels ?? []).map(({ base, steps }) => [base, steps.at(-1) ?? base] as const),
  ];
  return pairs.flatMap(([{ reading: old }, { reading: last }]) => (old.series === last.series ? [[old, last]] : []));
}

interface Jump {
  at: IndexReading;
  why: Words;
  ratio: Decimal;
}

/** A slip in a month between the two goes up and comes down again, and so touches nothing. */
function unconfirmedJumps({ streams }: AuditContext, book: IndexBook, old: IndexReading, last: IndexReading): Jump[] {
  const { series } = old;
  const isFar = (to: Decimal, from = ONE.value): boolean => to.gt(from.times(2)) || to.lt(from.times('0.67'));
  if (!isFar(decimal(last.value), decimal(old.value))) return [];
  const periods = [...(book.series(series)?.periods.keys() ?? [])];
  const between = periods.filter((period) => period > old.period && period < last.period).sort();
  const readings = [old, ...between.flatMap((period) => book.find(series, period) ?? []), last];
  const all = new Map(readings.map(({ period, value }) => [period, value]));
  if (!jumpAlong({ id: series }, all, all)) return [];
  const jumps = readings.flatMap((at, index): Jump[] => {
    const before = readings[index - 1];
    const levels = new Map([before ?? at, at].map(({ period, value }) => [period, value]));
    const jump = before && jumpAlong({ id: series }, levels, new Map([[at.period, at]]));
    return jump ? [{ ...jump, ratio: decimal(at.value).div(before.value) }] : [];
  });
  if (!isFar(jumps.reduce((all, { ratio }) => all.times(ratio), new Decimal(1)))) return [];
  const published = streams(streamOfSeries(series)).filter(({ type }) => type === 'IndexPublished');
  return jumps.filter(({ at }) => !(published as IndexPublished[]).some((event) => confirms(event, at)));
}

/** A publisher's file with a jump is imported only once someone confirms it. */
function confirms({ data: { entry } }: IndexPublished, { series, period, value }: IndexReading): boolean {
  const isConfirmed = entry.confirmed ?? entry.documents?.some(({ kind }) => kind?.startsWith('index-file'));
  return (
    isConfirmed === true &&
    entry.series === series &&
    entry.values.some((one) => one.period === period && decimal(value).equals(one.value ?? 0))
  );
}
