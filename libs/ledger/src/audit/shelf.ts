import { kindOfEvent, streamOfReviews } from '@redet/calculations';
import { CONTRACT_PREFIX, replay, streamsReadBy } from '@redet/contracts';
import { attempt, CALENDAR_STREAM, type Instant, knownBy, type Recorded, Refusal, type Words } from '@redet/core';
import { hashOf, type StoredEvent } from '@redet/event-store';
import { awardStreamsOf, TERMS_STREAM, VALUE_PREFIX } from '@redet/reference-values';
import { REGIMES_STREAM } from '@redet/regimes';
import { ACCESS_STREAM } from '../log/caller';
import { DOCUMENT_PREFIX } from '../log/document-stream';
import { upcast } from '../log/upcast';

export type Loaded = ReadonlyMap<string, readonly Recorded[]>;

const EVENTS_KEPT = 50_000;
/** A revision further than this beyond its stream's length is damage too, not a gap to fill. */
const WIDEST_GAP = 10_000;

export function holdsEntries(stream: string): boolean {
  return !stream.startsWith(DOCUMENT_PREFIX) && stream !== ACCESS_STREAM;
}

/** Undefined if the store refuses the stream as damaged. */
export async function unlessRefused<T>(reading: Promise<T>, note?: (why: Words) => void): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'LEDGER_DAMAGED') throw error;
    note?.(error.words);
    return undefined;
  }
}

/** Loads streams for an audit, from a store or an export, damaged or not. It keeps those that contracts share. */
export class Shelf {
  private readonly shared = new Map<string, readonly Recorded[]>();
  private eventsKept = 0;

  constructor(
    private readonly read: (stream: string) => Promise<StoredEvent[]>,
    private readonly knownAt?: Instant,
  ) {}

  /** A stream, and those that deciding its entries reads. */
  async withWhatItReads(stream: string): Promise<Loaded> {
    const history = await this.get(stream);
    const loaded = new Map([[stream, history]]);
    this.forgetWhatGrew(history);
    for (const name of streamsBehind(stream, history)) if (!loaded.has(name)) loaded.set(name, await this.get(name));
    return loaded;
  }

  /** The same, and in turn what those read: a derived index rests on published ones. Other contracts stay out. */
  async withAllItRestsOn(stream: string): Promise<Loaded> {
    const loaded = new Map([[stream, await this.get(stream)]]);
    // A Map's iterator also visits what is added meanwhile.
    for (const [name, history] of loaded) {
      for (const other of streamsBehind(name, history))
        if (!loaded.has(other) && !other.startsWith(CONTRACT_PREFIX)) loaded.set(other, await this.get(other));
    }
    return loaded;
  }

  /** An entry that was recorded during the audit may have read more of a shared stream than is kept here. */
  private forgetWhatGrew(history: readonly Recorded[]): void {
    for (const { data } of history) {
      for (const seen of Array.isArray(data.consulted) ? data.consulted : [])
        if ((this.shared.get(seen?.stream)?.length ?? Infinity) < seen?.revision) this.shared.delete(seen.stream);
    }
  }

  private async get(stream: string): Promise<readonly Recorded[]> {
    const kept = this.shared.get(stream);
    if (kept) return kept;
    const known = knownBy(await this.read(stream), this.knownAt);
    const history = readable(stream, known);
    if (stream.startsWith(CONTRACT_PREFIX)) return history;
    if ((this.eventsKept += history.length) > EVENTS_KEPT) {
      this.shared.clear();
      this.eventsKept = history.length;
    }
    this.shared.set(stream, history);
    return history;
  }
}

/** The rules find an event by its revision, so one that is missing or unreadable leaves a blank that does nothing. */
function readable(stream: string, events: readonly StoredEvent[]): Recorded[] {
  const history: Recorded[] = [];
  for (const event of events) {
    const { revision, on, recordedAt, actor } = event;
    if (revision <= history.length || revision > events.length + WIDEST_GAP) continue;
    const blank = (): Recorded => {
      const entry = { on, revision: 0, reason: '' };
      return {
        stream,
        revision: history.length + 1,
        type: 'EntryVoided',
        on,
        recordedAt,
        actor,
        data: { entry, figures: undefined },
      };
    };
    while (history.length < revision - 1) history.push(blank());
    const { entry } = (event.data ?? {}) as { entry?: { on?: unknown } | null };
    const current = typeof entry?.on === 'string' ? attempt(() => upcast(event)) : undefined;
    // An unknown type under a good hash is a newer redet's, and no audit could be trusted without it.
    if (current instanceof Refusal && hashOf(event) === event.hash) throw current;
    history.push(current === undefined || current instanceof Refusal ? blank() : current);
  }
  return history;
}

function streamsBehind(stream: string, history: readonly Recorded[]): string[] {
  if (history.length === 0) return [];
  if (stream.startsWith(CONTRACT_PREFIX)) {
    const awardStreams = (): string[] => {
      const contract = replay(history, '9999-12-31', () => []);
      return contract ? awardStreamsOf(contract) : [];
    };
    const reviews = streamOfReviews(stream.slice(CONTRACT_PREFIX.length));
    return [...unlessDamaged(() => streamsReadBy(history)), ...unlessDamaged(awardStreams), REGIMES_STREAM, reviews];
  }
  const read = history.flatMap(({ type, data }, index) =>
    unlessDamaged(() => kindOfEvent(type)?.reads?.(data.entry, history.slice(0, index)) ?? []),
  );
  return stream.startsWith(VALUE_PREFIX) ? [...read, TERMS_STREAM, CALENDAR_STREAM] : read;
}

/** An entry too damaged to say what it reads fails again, and is reported, when it is decided. */
function unlessDamaged(names: () => string[]): string[] {
  try {
    return names();
  } catch {
    return [];
  }
}

/** An award on another contract shares its good's stream with this one's, and cannot be decided without that contract. */
export function isOfAnotherContract({ stream, data }: Recorded, contract: string | undefined): boolean {
  const named = (data.entry as { contract?: string }).contract;
  return contract !== undefined && stream.startsWith(VALUE_PREFIX) && named !== undefined && named !== contract;
}

export function documentsNamedIn(history: readonly Recorded[]): { sha256: string; event: Recorded }[] {
  return history.flatMap((event) => {
    const { documents } = event.data.entry;
    return Array.isArray(documents) ? documents.map((document) => ({ sha256: String(document?.sha256), event })) : [];
  });
}
