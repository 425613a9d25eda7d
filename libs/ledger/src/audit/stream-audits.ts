import {
  auditApart,
  type ContractAudit,
  discrepancyOf,
  type Finding,
  looseAwardFindings,
  missedSurveyFindings,
  notReproduced,
  orIncomplete,
  overridesOn,
} from '@redet/audit';
import type { FindingReviewed } from '@redet/calculations';
import { CONTRACT_PREFIX } from '@redet/contracts';
import { type Day, inEffect, type Instant, type Recorded, type Records, recordsIn } from '@redet/core';
import { LA_PAMPA_STREAM } from '@redet/indices';
import { VALUE_PREFIX } from '@redet/reference-values';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sources, Sweep } from '../log/sweeper';
import { isOfAnotherContract, Shelf, unlessRefused } from './shelf';

/** A contract's stream has its `own` audit. Any other may have findings, or hold reviews. */
interface StreamAudit {
  own?: ContractAudit;
  found?: Finding[];
  reviews?: FindingReviewed[];
}

type Point = { asOf: Day; knownAt?: Instant };

export const STREAM_AUDITS: Sweep<string, Point, StreamAudit> = { file: __filename, work: auditStreams };

/** One for each run, so that a series is loaded once for the whole portfolio. */
const shelves = new WeakMap<Point, Shelf>();

/** Their hash chains are checked apart, and a stream that the store refuses is among those breaks already. */
export async function auditStreams({ store }: Sources, streams: string[], point: Point): Promise<StreamAudit[]> {
  const { asOf, knownAt } = point;
  const shelf =
    shelves.get(point) ?? new Shelf(async (stream) => (await unlessRefused(store.read(stream))) ?? [], knownAt);
  shelves.set(point, shelf);
  const audits: StreamAudit[] = [];
  for (const stream of streams) {
    // Other requests are answered between one stream and the next.
    await nextTurn();
    const [records, contract] = [recordsIn(await shelf.withWhatItReads(stream)), contractOf(stream)];
    audits.push(
      contract === undefined
        ? { found: sharedFindings(stream, records, asOf), reviews: reviewsIn(records(stream)) }
        : { own: auditApart(contract, records, asOf) },
    );
  }
  return audits;
}

/** A review is of a finding's facts, whatever day they are asked about. */
export function reviewsIn(history: readonly Recorded[]): FindingReviewed[] {
  return history.some(({ type }) => type === 'FindingReviewed') ? (inEffect(history) as FindingReviewed[]) : [];
}

export function contractOf(stream: string): string | undefined {
  return stream.startsWith(CONTRACT_PREFIX) ? stream.slice(CONTRACT_PREFIX.length) : undefined;
}

/** What no contract's audit would show. An award's own findings include its overrides. */
function sharedFindings(stream: string, records: Records, asOf: Day): Finding[] {
  const breaches = (): Finding[] => [
    ...inEffect(records(stream), { asOf })
      .filter(({ type }) => !type.startsWith('Award'))
      .flatMap(overridesOn),
    ...(stream === LA_PAMPA_STREAM ? missedSurveyFindings(records, asOf) : []),
    ...(stream.startsWith(VALUE_PREFIX) ? looseAwardFindings(stream.slice(VALUE_PREFIX.length), records, asOf) : []),
  ];
  return [...figureFindings(stream, records, asOf), ...orIncomplete(stream, breaches)];
}

/** Shared data has figures too: a survey's indices, a regime's settings. */
export function figureFindings(stream: string, records: Records, asOf: Day, contract?: string): Finding[] {
  return orIncomplete(stream, () =>
    inEffect(records(stream), { asOf }).flatMap((event) => {
      const discrepancy = !isOfAnotherContract(event, contract) && discrepancyOf(event, records);
      return discrepancy ? [notReproduced(event, discrepancy)] : [];
    }),
  );
}
