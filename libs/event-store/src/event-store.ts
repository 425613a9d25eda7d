import { type Day, type Instant, Refusal, words } from '@redet/core';

/** An event as it is kept for good. Every field but `hash` goes into `hash`. */
export interface StoredEvent {
  /** A UUID. A store need not check that it is unique. */
  id: string;
  stream: string;
  /** Its place in its stream: from 1, without gaps. */
  revision: number;
  type: string;
  /** The version of this type's `data`. Old versions are upcast on read, never rewritten. */
  schemaVersion: number;
  on: Day;
  recordedAt: Instant;
  actor: string;
  idempotencyKey: string | null;
  /** Plain JSON. If damage has made it unreadable, a store gives back the raw text, for `verify` to name. */
  data: unknown;
  previousHash: string | null;
  hash: string;
}

/** A place in the order of all events. It means something only to the store that gave it: never compare or count. */
export type Position = string;

/** Some events in the order of the whole log, and the position of the last one. Never empty. */
export interface Batch {
  events: StoredEvent[];
  position: Position;
}

/** Of a batch, only how far each event takes its stream. */
export interface BatchOfEnds {
  events: Pick<StoredEvent, 'stream' | 'revision' | 'hash'>[];
  position: Position;
}

export interface Subscription {
  stop(): Promise<void>;
}

/** The arguments of one append. */
export interface Append {
  stream: string;
  expectedRevision: number;
  events: readonly StoredEvent[];
}

/** Where a stream ends. */
export type StreamEnd = Pick<StoredEvent, 'revision' | 'hash'>;

/** What the ledger asks of a store. No rule may count on a write that spans two streams: EventStoreDB has none. */
export interface EventStore {
  /** Tells this store from a copy of it elsewhere, which has the same events at other positions. */
  readonly id: string;
  /**
   * Adds all of `events` or none, and resolves once they are durable. Refuses with `REVISION_CONFLICT` unless the
   * stream ends at `expectedRevision` (0 for a new one). Repeating an append that succeeded succeeds and adds nothing.
   */
  append(stream: string, expectedRevision: number, events: readonly StoredEvent[]): Promise<void>;
  /** Makes all of these appends, in order, or none. Only a store that has transactions across streams offers it. */
  appendTogether?(appends: readonly Append[]): Promise<void>;
  /**
   * A stream's events after a revision, with every acknowledged write among them. None if there is no such stream.
   * Refuses with `LEDGER_DAMAGED` if the store knows that the stream was deleted or truncated.
   */
  read(stream: string, afterRevision?: number): Promise<StoredEvent[]>;
  /** The end of what `read` would give, and it refuses likewise. */
  head(stream: string): Promise<StreamEnd | undefined>;
  /** Whether the stream has this hash at this revision. It refuses as `read` does. */
  holds(stream: string, event: StreamEnd): Promise<boolean>;
  /** Every event after a position, to the present end of the log. */
  readAll(after?: Position): AsyncIterable<Batch>;
  /** The same without the events' content. Only a store that can leave it unread offers it. */
  readEnds?(after?: Position): AsyncIterable<BatchOfEnds>;
  /** Hands `apply` every event after a position, then new ones as they come. A batch that fails is handed again. */
  subscribe(
    after: Position | undefined,
    apply: (batch: Batch) => Promise<void> | void,
    onError?: (error: unknown) => void,
  ): Subscription;
  /**
   * From `mark(true)` until `mark(false)`, across crashes and for every process, the store refuses all of the above
   * with `RESTORE_UNFINISHED`. Only while `restore` runs does this one serve all the same.
   */
  restoring<T>(restore: (mark: (unfinished: boolean) => Promise<void>) => Promise<T>): Promise<T>;
  /** Finishes the writes under way, then lets go of the store. */
  close(): Promise<void>;
}

/** One limit for both stores, under the 16 MiB that EventStoreDB can take in one append. */
export const MAX_APPEND_BYTES = 15 * 1024 * 1024;

/** A batch ends at whichever comes first, so that stored files cannot fill the memory. */
export const BATCH_LIMITS = { events: 1_000, characters: 8_000_000 };

export function revisionConflict(stream: string, expected: number, actual: number): Refusal {
  return new Refusal(
    'REVISION_CONFLICT',
    words(
      `${stream} is at revision ${actual}, not ${expected}: someone else recorded an entry. Read it again and retry.`,
      `${stream} va por el asiento ${actual}, no por el ${expected}: alguien más registró uno. Vuelva a leerlo y reintente.`,
    ),
    { field: 'expectedRevision' },
  );
}

export function assertAppendFits(stream: string, bytes: number): void {
  if (bytes <= MAX_APPEND_BYTES) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    words(
      `One write to ${stream} would take ${bytes} bytes; the limit is ${MAX_APPEND_BYTES}. Record it in parts.`,
      `Una escritura en ${stream} ocuparía ${bytes} bytes; el límite es ${MAX_APPEND_BYTES}. Regístrela por partes.`,
    ),
  );
}

export function newerFormat(ledger: string, format: number, known: number): Refusal {
  return new Refusal(
    'NEWER_FORMAT',
    words(
      `${ledger} has format ${format}, and this redet reads up to ${known}. Upgrade redet; the ledger is untouched.`,
      `${ledger} tiene el formato ${format} y este redet lee hasta el ${known}. Actualice redet; el libro no se tocó.`,
    ),
  );
}

export function restoreUnfinished(ledger: string): Refusal {
  return new Refusal(
    'RESTORE_UNFINISHED',
    words(
      `A restore into ${ledger} has not finished, so the ledger is incomplete. If it was stopped, run the same \`redet restore\` again: it goes on from there.`,
      `La restauración en ${ledger} no terminó, y el libro está incompleto. Si se interrumpió, repita el mismo \`redet restore\`: sigue desde donde quedó.`,
    ),
  );
}

export function noLedger(place: string, flag: '--data' | '--store'): Refusal {
  return new Refusal(
    'NO_LEDGER',
    words(
      `There is no ledger in ${place}. Name its ${flag === '--data' ? 'folder' : 'address'} with ${flag}, or start one with \`redet import\`.`,
      `No hay un libro en ${place}. Indique dónde está con ${flag}, o empiece uno con \`redet import\`.`,
    ),
  );
}
