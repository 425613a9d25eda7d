import { Refusal } from '@redet/core';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  type Append,
  type Batch,
  type BatchOfEnds,
  type EventStore,
  type Position,
  type StoredEvent,
  type StreamEnd,
  type Subscription,
} from './event-store';
import type { Sqlite } from './sqlite';
import { type LedgerFile, markRestore, openLedgerFile, requireRestored, storeFailure } from './sqlite-file';
import { appendRows, endOf, endsAfter, eventsOf, hashAt, pageAfter, type Rows, rowsOf } from './sqlite-rows';

/** Other processes write to the same file and cannot say so, so subscriptions look this often. */
const POLL_MS = 100;

interface Write {
  appends: Rows[];
  settle: (refusal: Refusal | undefined) => void;
}

/** The default store: one SQLite file, which several processes may share. */
export class SqliteStore implements EventStore {
  readonly id = 'sqlite';
  private readonly file: LedgerFile;
  private readonly subscriptions = new Set<Subscription>();
  private waiting: Write[] = [];
  private isRestoring = false;

  constructor(private readonly path: string) {
    this.file = openLedgerFile(path);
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
    return new Promise((resolve) => resolve(this.using('reading', (database) => endOf(database, stream))));
  }

  holds(stream: string, { revision, hash }: StreamEnd): Promise<boolean> {
    return new Promise((resolve) =>
      resolve(this.using('reading', (database) => hashAt(database, stream, revision) === hash)),
    );
  }

  read(stream: string, afterRevision = 0): Promise<StoredEvent[]> {
    return new Promise((resolve) =>
      resolve(this.using('reading', (database) => eventsOf(database, stream, afterRevision))),
    );
  }

  readAll(after?: Position): AsyncIterable<Batch> {
    return this.pages(pageAfter, after);
  }

  readEnds(after?: Position): AsyncIterable<BatchOfEnds> {
    return this.pages(endsAfter, after);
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

  async restoring<T>(restore: (mark: (unfinished: boolean) => Promise<void>) => Promise<T>): Promise<T> {
    const mark = (unfinished: boolean): Promise<void> =>
      new Promise((resolve) => resolve(this.using('writing', (database) => markRestore(database, unfinished))));
    this.isRestoring = true;
    try {
      return await restore(mark);
    } finally {
      this.isRestoring = false;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.subscriptions].map((subscription) => subscription.stop()));
    this.commit();
    await this.file.close();
  }

  /** It stops at the first batch that reaches the end, or steady writes would keep a reader for ever. */
  private async *pages<Event>(
    read: (database: Sqlite, after?: Position) => { events: Event[]; position: Position; more: boolean },
    after?: Position,
  ): AsyncIterable<{ events: Event[]; position: Position }> {
    for (let more = true; more;) {
      const page = this.using('reading', (database) => read(database, after));
      if (page.events.length === 0) return;
      ({ position: after, more } = page);
      yield { events: page.events, position: page.position };
      await nextTurn();
    }
  }

  /** Writes all that is waiting in one transaction, so that many writers share one flush to disk. */
  private commit(): void {
    const writes = this.waiting;
    if (writes.length === 0) return;
    this.waiting = [];
    let refusals: (Refusal | undefined)[];
    try {
      refusals = this.using('writing', (database) => writes.map(({ appends }) => write(database, appends)));
    } catch (error) {
      refusals = writes.map(() => storeFailure(this.path, error));
    }
    writes.forEach((write, index) => write.settle(refusals[index]));
  }

  private using<T>(transaction: 'reading' | 'writing', work: (database: Sqlite) => T): T {
    try {
      const { database } = this.file;
      return database[transaction](() => {
        if (!this.isRestoring) requireRestored(database, this.path);
        return work(database);
      });
    } catch (error) {
      throw storeFailure(this.path, error);
    }
  }
}

function write(database: Sqlite, appends: Rows[]): Refusal | undefined {
  const appendAll = (): void => appends.forEach((append) => appendRows(database, append));
  try {
    // A conflict undoes this writer's other appends, and nobody else's.
    if (appends.length > 1) database.writing(appendAll);
    else appendAll();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
