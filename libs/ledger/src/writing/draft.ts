import { decide, type Entry, type EntryKind, Refusal, type Remark, words } from '@redet/core';
import {
  assertAppendFits,
  type EventStore,
  MAX_APPEND_BYTES,
  type NewEvent,
  seal,
  sha256,
  type StoredEvent,
} from '@redet/event-store';
import { type Caller, requireRole } from '../caller';
import type { Clock } from '../clock';
import { DOCUMENT_PREFIX, DOCUMENT_STORED, partsOf, readDocument } from '../documents/document-stream';
import { type Log, streamsOver } from '../log';
import { type LedgerEvent, schemaVersionOf } from '../upcast';

export interface Added {
  event: LedgerEvent;
  warnings: Remark[];
}

/** Events that are decided and sealed, and not yet written. A dry run is a draft that is never committed. */
export class Draft {
  /** Each stream that was read, with this draft's events at its end. */
  private readonly histories = new Map<string, readonly LedgerEvent[]>();
  /** This draft's events, in appends that each fit the store's limit. */
  private readonly appends = new Map<string, { events: StoredEvent[]; bytes: number }[]>();
  private readonly documents = new Set<string>();

  constructor(
    private readonly store: EventStore,
    private readonly log: Log,
    private readonly clock: Clock,
    private readonly caller: Caller,
  ) {}

  async history(stream: string): Promise<readonly LedgerEvent[]> {
    let history = this.histories.get(stream);
    if (!history) this.histories.set(stream, (history = await this.log.read(stream)));
    return history;
  }

  /** Loads, decides and seals. `entry` must have been checked against its shape. */
  async add(kind: EntryKind, entry: Entry, idempotencyKey: string | null = null): Promise<Added> {
    requireRole(this.caller, entry.override ? 'approver' : kind.role);
    const today = this.clock.today();
    if (entry.on > today) {
      const why = words(
        `${entry.on} is in the future; today is ${today} in Argentina. Record an act once it has happened.`,
        `${entry.on} es una fecha futura; hoy es ${today}. Registre el acto cuando haya ocurrido.`,
      );
      throw new Refusal('FUTURE_DATE', why, { field: 'on' });
    }
    await this.requireDocuments(entry);

    const stream = kind.stream(entry);
    const history = await this.history(stream);
    for (const name of kind.reads?.(entry, history) ?? []) await this.history(name);
    const { data, warnings } = decide(kind, entry, history, streamsOver(this.histories));
    const event = this.stage(
      { stream, type: kind.event, on: entry.on, idempotencyKey, data },
      history.at(-1),
    ) as LedgerEvent;
    this.histories.set(stream, [...history, event]);
    return { event, warnings };
  }

  /** Stores a file unless it is there already, and gives its SHA-256. One that was cut off part-way is completed. */
  async addDocument(bytes: Uint8Array): Promise<string> {
    requireRole(this.caller, 'clerk');
    const parts = partsOf(bytes);
    const hash = sha256(bytes);
    if (this.documents.has(hash)) return hash;
    const stream = DOCUMENT_PREFIX + hash;
    let head = (await this.store.read(stream)).at(-1);
    for (const data of parts.slice(head?.revision ?? 0)) {
      head = this.stage({ stream, type: DOCUMENT_STORED, on: this.clock.today(), idempotencyKey: null, data }, head);
    }
    this.documents.add(hash);
    return hash;
  }

  /** Files go first, so that no entry names one that is missing. The rest start together, which SQLite makes one transaction. */
  async commit(): Promise<void> {
    const streams = [...this.appends.keys()];
    const isDocument = (stream: string): boolean => stream.startsWith(DOCUMENT_PREFIX);
    await this.write(streams.filter(isDocument));
    await this.write(streams.filter((stream) => !isDocument(stream)));
  }

  /** The latest `recordedAt` in the draft. */
  get lastInstant(): string | undefined {
    return [...this.appends.values()]
      .flatMap((appends) => appends.at(-1)?.events.at(-1)?.recordedAt ?? [])
      .sort()
      .at(-1);
  }

  private async write(streams: readonly string[]): Promise<void> {
    const outcomes = await Promise.allSettled(
      streams.map(async (stream) => {
        for (const { events } of this.appends.get(stream) ?? [])
          await this.store.append(stream, (events[0]?.revision ?? 1) - 1, events);
      }),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  private stage(event: Omit<NewEvent, 'actor' | 'schemaVersion'>, head: StoredEvent | undefined): StoredEvent {
    // Through JSON and back, so that what is hashed and decided on next is exactly what a reader will get.
    const text = JSON.stringify(event.data);
    const bytes = Buffer.byteLength(text) + ENVELOPE_BYTES;
    assertAppendFits(event.stream, bytes);
    const complete = {
      ...event,
      data: JSON.parse(text) as unknown,
      actor: this.caller.actor,
      schemaVersion: schemaVersionOf(event.type),
    };
    const sealed = seal(complete, head, this.clock.now());

    const appends = this.appends.get(event.stream) ?? [];
    let last = appends.at(-1);
    if (!last || last.bytes + bytes > MAX_APPEND_BYTES) appends.push((last = { events: [], bytes: 0 }));
    last.events.push(sealed);
    last.bytes += bytes;
    this.appends.set(event.stream, appends);
    return sealed;
  }

  private async requireDocuments({ documents = [] }: Entry): Promise<void> {
    for (const [index, { sha256: hash }] of documents.entries()) {
      if (this.documents.has(hash)) continue;
      await readDocument(this.store, hash).catch((error: unknown) => {
        throw error instanceof Refusal ? error.at({ field: `documents[${index}].sha256` }) : error;
      });
      this.documents.add(hash);
    }
  }
}

/** More than the fields around an event's data can take. */
const ENVELOPE_BYTES = 2_048;
