import {
  type AllStreamRecordedEvent,
  jsonEvent,
  type Position as LogPosition,
  type ReadStreamOptions,
  type RecordedEvent,
} from '@eventstore/db-client';
import { Refusal, words } from '@redet/core';
import {
  assertAppendFits,
  type Batch,
  BATCH_LIMITS,
  type EventStore,
  newerFormat,
  noLedger,
  type Position,
  type StoredEvent,
  type StreamEnd,
  type Subscription,
} from '../event-store';
import type { EsdbAddress } from './address';
import { appendRecords } from './appending';
import { Connection } from './connection';
import { LargeRecords } from './large-records';
import { drain, historyLost, LAST, readWhole, requireKept } from './reading';
import { eventOf, isOurs, markerOf, positionIn, positionText, prefixOf, recordOf } from './records';
import { RestoreMark } from './restore-mark';
import { Follower } from './subscription';

/** The version of the way in which events are kept in EventStoreDB. The last record of a ledger's marker holds it. */
export const ESDB_FORMAT = 1;
/** What a server sends for a position that it does not know. */
const UNKNOWN_POSITION = 2n ** 64n - 1n;

type Start = LogPosition | 'start';

interface Page {
  batch?: Batch;
  /** The last record looked at, ours or not. */
  end: Start;
  more: boolean;
}

/** A ledger in EventStoreDB, which several machines may share. The client is used nowhere outside this folder. */
export class EsdbStore implements EventStore {
  readonly id: string;
  private readonly prefix: string;
  /** No event of this ledger comes before its marker. */
  private readonly start: Start;
  private readonly restoreMark: RestoreMark;
  private readonly large: LargeRecords;
  private readonly followers = new Set<Follower>();
  /** A stretch of `$all` with nothing of ours. Reads of it cannot be filtered, so this spares reading it again. */
  private foreign?: { after?: Position; end: Start };
  /** The hash of a large event that `holds` has found. */
  private largeHeld?: string;
  private isRestoring = false;

  private constructor(
    private readonly connection: Connection,
    { id, position, revision }: RecordedEvent,
  ) {
    this.id = id;
    this.prefix = prefixOf(connection.address.ledger);
    this.restoreMark = new RestoreMark(connection);
    this.large = new LargeRecords(connection, this.prefix);
    this.start = revision === 0n && position?.commit && position.commit !== UNKNOWN_POSITION ? position : 'start';
  }

  static async open(address: EsdbAddress, mustExist: boolean): Promise<EsdbStore> {
    const connection = new Connection(address);
    try {
      return new EsdbStore(connection, await findMarker(connection, mustExist));
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  async append(stream: string, expectedRevision: number, events: readonly StoredEvent[]): Promise<void> {
    // This also throws on data that is not plain JSON, on which the client would hang.
    const bytes = events.reduce((sum, { data }) => sum + Buffer.byteLength(JSON.stringify(data)), 0);
    assertAppendFits(stream, bytes);
    const append = { name: this.prefix + stream, stream, expectedRevision, records: events.map(recordOf) };
    await this.connection.keepOpenFor(this.requireRestored().then(() => appendRecords(this.connection, append)));
  }

  async read(stream: string, afterRevision = 0): Promise<StoredEvent[]> {
    const records = await this.records(stream, { fromRevision: BigInt(afterRevision) });
    return records.map((record, index) => {
      const [event, due] = [eventOf(record, this.prefix), afterRevision + index + 1];
      if (event.revision === due && event.hash !== '') return event;
      const how = words(
        `has lost revision ${due}, or holds another’s record there`,
        `perdió el asiento ${due}, o tiene ahí un registro ajeno`,
      );
      throw historyLost(record.streamId, how);
    });
  }

  async head(stream: string): Promise<StreamEnd | undefined> {
    const [record] = await this.records(stream, LAST);
    if (!record) return undefined;
    const { revision, hash } = eventOf(record, this.prefix);
    return { revision, hash };
  }

  async holds(stream: string, { revision, hash }: StreamEnd): Promise<boolean> {
    // Readiness asks this again and again, so a large event is downloaded only the first time.
    if (hash === this.largeHeld) {
      await Promise.all([requireKept(this.connection, this.prefix + stream), this.requireRestored()]);
      return true;
    }
    const [record] = await this.records(stream, { fromRevision: BigInt(revision - 1), maxCount: 1 });
    if (!record || eventOf(record, this.prefix).hash !== hash) return false;
    if (record.position && this.large.note(positionText(record.position), record.data)) this.largeHeld = hash;
    return true;
  }

  async *readAll(after?: Position): AsyncIterable<Batch> {
    let from = this.foreign && this.foreign.after === after ? this.foreign.end : this.placeOf(after);
    for (let more = true; more;) {
      await this.requireRestored();
      if (from !== 'start' && (await this.large.isLargeAndLast(from))) return;
      const page = await this.pageAfter(from);
      after = page.batch?.position ?? after;
      ({ end: from, more } = page);
      this.foreign = { after, end: from };
      if (page.batch) yield page.batch;
    }
  }

  subscribe(
    after: Position | undefined,
    apply: (batch: Batch) => Promise<void> | void,
    onError?: (error: unknown) => void,
  ): Subscription {
    const take = async (batch: Batch): Promise<void> => {
      await this.requireRestored();
      this.large.note(batch.position, batch.events.at(-1)?.data);
      await apply(batch);
    };
    const follower = new Follower(this.connection, this.prefix, this.placeOf(after), take, onError);
    this.followers.add(follower);
    follower.start();
    return { stop: () => follower.stop().finally(() => this.followers.delete(follower)) };
  }

  async restoring<T>(restore: (mark: (unfinished: boolean) => Promise<void>) => Promise<T>): Promise<T> {
    this.isRestoring = true;
    try {
      return await restore((unfinished) => this.restoreMark.set(unfinished));
    } finally {
      this.isRestoring = false;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.followers].map((follower) => follower.stop()));
    await this.connection.close();
  }

  private async requireRestored(): Promise<void> {
    if (!this.isRestoring) await this.restoreMark.requireNone();
  }

  private async records(stream: string, options: ReadStreamOptions): Promise<RecordedEvent[]> {
    const reading = readWhole(this.connection, this.prefix + stream, options);
    return (await Promise.all([reading, this.requireRestored()]))[0];
  }

  private placeOf(position: Position | undefined): Start {
    return position === undefined ? this.start : positionIn(position);
  }

  private pageAfter(from: Start): Promise<Page> {
    const { connection, prefix } = this;
    const maxCount = BATCH_LIMITS.events;
    const reading = connection.persist(async (client) => {
      const page: Page = { end: from, more: false };
      let [records, characters] = [0, 0];
      let last: AllStreamRecordedEvent | undefined;
      const read = client.readAll({ ...connection.options, fromPosition: from, maxCount });
      await drain(read, connection.address.timeoutMs, (record) => {
        page.more = ++records === maxCount;
        last = record;
        const position = positionText(record.position);
        // A read includes the record that it starts at.
        if (from !== 'start' && position === positionText(from)) return true;
        page.end = record.position;
        if (!isOurs(record, prefix)) return true;
        const event = eventOf(record, prefix);
        page.batch ??= { events: [], position };
        page.batch.events.push(event);
        page.batch.position = position;
        const full = (characters += JSON.stringify(event.data).length) > BATCH_LIMITS.characters;
        page.more ||= full;
        return !full;
      });
      if (last) this.large.note(positionText(last.position), last.data);
      return page;
    });
    return reading.catch((error: unknown) => {
      throw connection.failure(error);
    });
  }
}

/** Reads the ledger's marker, writing it first if the ledger is new. A newer format is refused before any write. */
async function findMarker(connection: Connection, mustExist: boolean): Promise<RecordedEvent> {
  const { ledger, shown } = connection.address;
  const name = markerOf(ledger);
  let [marker] = await readWhole(connection, name, LAST);
  if (!marker && !mustExist) {
    const records = [jsonEvent({ type: 'LedgerFormatSet', data: { format: ESDB_FORMAT } })];
    await appendRecords(connection, { name, stream: name, expectedRevision: 0, records }).catch((error: unknown) => {
      // Another node started the same ledger at the same moment.
      if (!(error instanceof Refusal) || error.code !== 'REVISION_CONFLICT') throw error;
    });
    [marker] = await readWhole(connection, name, LAST);
  }
  if (!marker) throw noLedger(shown, '--store');
  const { format } = (marker.data ?? {}) as { format?: unknown };
  if (typeof format !== 'number') {
    throw new Refusal('NOT_A_LEDGER', words(`${shown} is not a redet ledger.`, `${shown} no es un libro de redet.`));
  }
  if (format > ESDB_FORMAT) throw newerFormat(shown, format, ESDB_FORMAT);
  return marker;
}
