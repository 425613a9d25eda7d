import { type AllStreamResolvedEvent, type Position as LogPosition, streamNameFilter } from '@eventstore/db-client';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '../event-store';
import { type Client, type Connection, pauseAfter } from './connection';
import { silence } from './reading';
import { eventOf, isOurs, positionText } from './records';

/** How many events may wait while a batch is applied. They make the next batch. */
const BUFFERED_EVENTS = 64;
/** A subscription can die without a word, so one that is quiet for this many time-outs is made again. */
const QUIET_TIMEOUTS = 3;

/**
 * Follows `$all`, filtered to one ledger. It always resumes after the last event applied: the server's checkpoints
 * and `caughtUp` run ahead of the events, and some servers send checkpoints that skip one.
 */
export class Follower {
  private readonly stopping = new AbortController();
  private failures = 0;
  private following?: Promise<void>;

  constructor(
    private readonly connection: Connection,
    private readonly prefix: string,
    private applied: LogPosition | 'start',
    private readonly apply: (batch: Batch) => Promise<void> | void,
    private readonly onError?: (error: unknown) => void,
  ) {}

  start(): void {
    this.following = this.follow();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.following;
  }

  private async follow(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await this.connection.attempt((client) => this.listen(client));
      } catch (error) {
        this.report(this.connection.failure(error));
      }
      await sleep(pauseAfter(this.failures), undefined, { signal }).catch(() => undefined);
    }
  }

  /** Returns when it is stopped, when it has been quiet too long or when a batch fails. A drop is an error. */
  private async listen(client: Client): Promise<void> {
    const { options, address } = this.connection;
    const filter = streamNameFilter({ prefixes: [this.prefix] });
    const live = client.subscribeToAll(
      { ...options, fromPosition: this.applied, filter },
      { highWaterMark: BUFFERED_EVENTS },
    );
    let left = false;
    const leave = (): void => {
      left = true;
      live.destroy();
    };
    let timer = setTimeout(() => live.destroy(silence(address.timeoutMs)), address.timeoutMs);
    live.on('error', () => undefined);
    live.once('confirmation', () => {
      clearTimeout(timer);
      if (!live.destroyed) timer = setTimeout(leave, address.timeoutMs * QUIET_TIMEOUTS);
    });
    this.stopping.signal.addEventListener('abort', leave);
    try {
      for await (const first of live) {
        const arrived = [first];
        while (!live.destroyed && live.readableLength > 0 && arrived.length < BUFFERED_EVENTS)
          arrived.push(live.read() as AllStreamResolvedEvent);
        if (!(await this.hand(arrived))) return;
        timer.refresh();
      }
      throw new Error('the server ended the subscription');
    } catch (error) {
      if (!left) throw error;
      this.failures = 0;
    } finally {
      clearTimeout(timer);
      this.stopping.signal.removeEventListener('abort', leave);
      live.unsubscribe().catch(() => undefined);
    }
  }

  private async hand(arrived: AllStreamResolvedEvent[]): Promise<boolean> {
    const records = arrived.flatMap(({ event }) => (event && isOurs(event, this.prefix) ? event : []));
    const position = records.at(-1)?.position;
    if (!position) return true;
    try {
      await this.apply({
        events: records.map((record) => eventOf(record, this.prefix)),
        position: positionText(position),
      });
      this.applied = position;
      this.failures = 0;
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  private report(error: unknown): void {
    this.failures++;
    if (!this.stopping.signal.aborted) this.onError?.(error);
  }
}
