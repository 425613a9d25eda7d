import { Refusal } from '@redet/core';
import type Database from 'better-sqlite3';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  type Append,
  assertAppendFits,
  type Batch,
  BATCH_LIMITS,
  type EventStore,
  type Position,
  revisionConflict,
  type StoredEvent,
  type StreamEnd,
  type Subscription,
} from './event-store';
import { openLedgerFile, storeFailure } from './sqlite-file';

const COLUMNS = `id, stream, revision, type, schema_version, effective_on, recorded_at, actor, idempotency_key,
  previous_hash, hash, data`;
type Nullable = string | null;
type Row = [string, string, number, string, number, string, string, string, Nullable, Nullable, string, string];

/** Other processes write to the same file and cannot say so, so subscriptions look this often. */
const POLL_MS = 100;

interface Rows {
  stream: string;
  expectedRevision: number;
  rows: Row[];
}

interface Write {
  appends: Rows[];
  settle: (refusal: Refusal | undefined) => void;
}

/** The default store: one SQLite file, which several processes may share. */
export class SqliteStore implements EventStore {
  readonly id = 'sqlite';
  private readonly database: Database.Database;
  private readonly statements: ReturnType<typeof prepare>;
  private readonly subscriptions = new Set<Subscription>();
  private waiting: Write[] = [];

  constructor(private readonly path: string) {
    this.database = openLedgerFile(path);
    this.statements = this.guarded(() => prepare(this.database));
  }

  append(stream: string, expectedRevision: number, events: readonly StoredEvent[]): Promise<void> {
    return this.appendTogether([{ stream, expectedRevision, events }]);
  }

  async appendTogether(given: readonly Append[]): Promise<void> {
    const appends = given.map(rowsOf);
    const refusal = await new Promise<Refusal | undefined>((settle) => {
      if (this.waiting.push({ appends, settle }) === 1) setImmediate(() => this.commit());
    });
    if (refusal) throw refusal;
  }

  head(stream: string): Promise<StreamEnd | undefined> {
    return new Promise((resolve) => resolve(this.guarded(() => this.statements.end.get(stream))));
  }

  read(stream: string, afterRevision = 0): Promise<StoredEvent[]> {
    return new Promise((resolve) =>
      resolve(this.guarded(() => this.statements.stream.all(stream, afterRevision).map(eventOf))),
    );
  }

  async *readAll(after?: Position): AsyncIterable<Batch> {
    for (let batch = this.batchAfter(after); batch; batch = this.batchAfter(batch.position)) {
      yield batch;
      await nextTurn();
    }
  }

  subscribe(
    after: Position | undefined,
    apply: (batch: Batch) => Promise<void> | void,
    onError?: (error: unknown) => void,
  ): Subscription {
    const stopping = new AbortController();
    const follow = async (): Promise<void> => {
      while (!stopping.signal.aborted) {
        try {
          for await (const batch of this.readAll(after)) {
            if (stopping.signal.aborted) return;
            await apply(batch);
            after = batch.position;
          }
        } catch (error) {
          onError?.(error);
        }
        await sleep(POLL_MS, undefined, { signal: stopping.signal }).catch(() => undefined);
      }
    };
    const following = follow();
    const subscription = {
      stop: async (): Promise<void> => {
        stopping.abort();
        this.subscriptions.delete(subscription);
        await following;
      },
    };
    this.subscriptions.add(subscription);
    return subscription;
  }

  async close(): Promise<void> {
    await Promise.all([...this.subscriptions].map((subscription) => subscription.stop()));
    this.commit();
    this.database.close();
  }

  /** Writes all that is waiting in one transaction, so that many writers share one flush to disk. */
  private commit(): void {
    const writes = this.waiting;
    if (writes.length === 0) return;
    this.waiting = [];
    let refusals: (Refusal | undefined)[];
    try {
      refusals = this.statements.writeAll.immediate(writes);
    } catch (error) {
      refusals = writes.map(() => storeFailure(this.path, error));
    }
    writes.forEach((write, index) => write.settle(refusals[index]));
  }

  private batchAfter(position: Position | undefined): Batch | undefined {
    return this.guarded(() => {
      const batch: Batch = { events: [], position: '' };
      let characters = 0;
      for (const row of this.statements.all.iterate(BigInt(position ?? 0), BATCH_LIMITS.events)) {
        batch.events.push(eventOf(row));
        batch.position = String(row[12]);
        if ((characters += row[11].length) > BATCH_LIMITS.characters) break;
      }
      return batch.events.length > 0 ? batch : undefined;
    });
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw storeFailure(this.path, error);
    }
  }
}

function prepare(database: Database.Database) {
  const insert = database.prepare<Row>(`INSERT INTO events (${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const head = database.prepare<[string], number | null>('SELECT max(revision) FROM events WHERE stream = ?').pluck();
  const idAt = database.prepare<[string, number], string>('SELECT id FROM events WHERE stream = ? AND revision = ?');
  idAt.pluck();

  const append = ({ stream, expectedRevision, rows }: Rows): void => {
    const revision = head.get(stream) ?? 0;
    if (revision !== expectedRevision) {
      const repeated = rows.length > 0 && rows.every(([id], n) => idAt.get(stream, expectedRevision + n + 1) === id);
      if (repeated) return;
      throw revisionConflict(stream, expectedRevision, revision);
    }
    for (const row of rows) insert.run(...row);
  };
  // Inside `writeAll` this is a savepoint: a conflict undoes this writer's other appends, and nobody else's.
  const appendAll = database.transaction((appends: Rows[]) => appends.forEach(append));

  const write = ({ appends }: Write): Refusal | undefined => {
    try {
      if (appends.length > 1) appendAll(appends);
      else appends.forEach(append);
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  };

  return {
    writeAll: database.transaction((writes: Write[]) => writes.map(write)),
    end: database.prepare<[string], StreamEnd>(
      'SELECT revision, hash FROM events WHERE stream = ? ORDER BY revision DESC LIMIT 1',
    ),
    stream: database
      .prepare<[string, number], Row>(
        `SELECT ${COLUMNS} FROM events WHERE stream = ? AND revision > ? ORDER BY revision`,
      )
      .raw(),
    all: database
      .prepare<[bigint, number], [...Row, number]>(
        `SELECT ${COLUMNS}, position FROM events WHERE position > ? ORDER BY position LIMIT ?`,
      )
      .raw(),
  };
}

function rowsOf({ stream, expectedRevision, events }: Append): Rows {
  const rows = events.map(rowOf);
  assertAppendFits(
    stream,
    rows.reduce((bytes, row) => bytes + Buffer.byteLength(row[11]), 0),
  );
  return { stream, expectedRevision, rows };
}

function rowOf(event: StoredEvent): Row {
  const { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, previousHash, hash } =
    event;
  const data = JSON.stringify(event.data);
  return [id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, previousHash, hash, data];
}

function eventOf(row: [...Row, ...unknown[]]): StoredEvent {
  const [id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, previousHash, hash] = row;
  const data = parsedOrRaw(row[11]);
  return { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, data, previousHash, hash };
}

function parsedOrRaw(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
