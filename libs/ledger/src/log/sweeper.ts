import { Inject, Injectable } from '@nestjs/common';
import type { Instant } from '@redet/core';
import type { EventStore, StoreLocation } from '@redet/event-store';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { Clock } from './clock';
import { ContractReader } from './contract-reader';
import { Log } from './log';
import { EVENT_STORE, LEDGER_OPTIONS, type LedgerOptions } from './options';
import { reportProgress } from './progress';

/** What a sweep reads. */
export interface Sources {
  store: EventStore;
  log: Log;
  contracts: ContractReader;
}

/** Work that is the same for many streams, only reads, and takes and gives plain data. `given` is one object for a run. */
export interface Sweep<Item, Given, Result> {
  /** The file that exports `work` under its own name, for a thread to find it. */
  file: string;
  work: (sources: Sources, items: Item[], given: Given) => Promise<Result[]>;
}

export interface SweepOrder {
  /** Tells one run of a sweep from another. */
  run: number;
  file: string;
  name: string;
  items: unknown[];
  given: unknown;
  now: Instant;
}

const ITEMS_AT_A_TIME = 20;
/** Starting threads costs about as much as sweeping this many contracts here. */
const FEWEST_FOR_THREADS = 200;
const MOST_THREADS = 4;
const IDLE_MS = 30_000;

/** Tests run the source, which Node alone cannot, so threads run the build beside it. */
export function built(file: string): string {
  return file.replace(/(.*)([\\/]libs[\\/].*)\.ts$/, '$1/dist$2.js');
}

/** Shares a sweep of many streams among the machine's cores. */
@Injectable()
export class Sweeper {
  readonly sources: Sources;
  private runs = 0;
  private readonly idle = new Map<Worker, NodeJS.Timeout>();

  constructor(
    @Inject(LEDGER_OPTIONS) private readonly options: LedgerOptions,
    @Inject(EVENT_STORE) store: EventStore,
    log: Log,
    contracts: ContractReader,
    private readonly clock: Clock,
  ) {
    this.sources = { store, log, contracts };
  }

  /** The results come in the order of the items. */
  async run<Item, Given, Result>(sweep: Sweep<Item, Given, Result>, items: Item[], given: Given): Promise<Result[]> {
    const results: Result[][] = [];
    const order = this.orderFor(sweep, given);
    let [taken, done] = [0, 0];
    const takeTurns = async (thread?: Worker): Promise<void> => {
      while (taken * ITEMS_AT_A_TIME < items.length) {
        const place = taken++;
        const some = items.slice(place * ITEMS_AT_A_TIME, taken * ITEMS_AT_A_TIME);
        const answer = thread && (await answerOf<Result>(thread, { ...order, items: some }));
        // What a thread could not do is done here, where its error, if it has one, keeps its code.
        if (!answer) thread = void thread?.terminate();
        results[place] = answer ?? (await sweep.work(this.sources, some, given));
        reportProgress((done += some.length), items.length);
        if (!thread && done < items.length) await nextTurn();
      }
      if (thread) this.rest(thread);
    };
    const threads = Array.from({ length: this.threadsFor(items.length) }, () => this.thread());
    // V8 lets a heap grow to four times what it holds, and a sweep has several. A cap would abort the process on Node 20.
    if (threads.length > 0) setFlagsFromString('--heap-growing-percent=50');
    await Promise.all(threads.length > 0 ? threads.map(takeTurns) : [takeTurns()]);
    return results.flat();
  }

  /** Whether work as long as that on so many streams gains by another core, and there is one. */
  isWorthThreads(streams: number): boolean {
    return this.threadsFor(streams) > 1;
  }

  /** One item, on a thread that starts at once and ends with it. Undefined if it failed. */
  async apart<Item, Given, Result>(
    sweep: Sweep<Item, Given, Result>,
    item: Item,
    given: Given,
  ): Promise<Result | undefined> {
    const thread = this.thread();
    const answer = answerOf<Result>(thread, { ...this.orderFor(sweep, given), items: [item] });
    thread.postMessage('stop');
    return (await answer)?.[0];
  }

  async close(): Promise<void> {
    await Promise.all([...this.idle.keys()].map((thread) => this.dismiss(thread)));
  }

  private orderFor<Item, Given>(sweep: Sweep<Item, Given, unknown>, given: Given): Omit<SweepOrder, 'items'> {
    return { run: ++this.runs, file: built(sweep.file), name: sweep.work.name, given, now: this.clock.now() };
  }

  private threadsFor(items: number): number {
    const { eventStore, canReopen = !eventStore, sweepsFrom = FEWEST_FOR_THREADS } = this.options;
    return canReopen && items >= sweepsFrom ? Math.min(availableParallelism(), MOST_THREADS) : 0;
  }

  private thread(): Worker {
    const [rested] = this.idle.keys();
    if (rested) return this.wake(rested);
    const location: StoreLocation = { data: this.options.data, store: this.options.store };
    const thread = new Worker(built(join(__dirname, `sweep-thread${extname(__filename)}`)), {
      workerData: location,
      execArgv: [],
      // The rules make many figures that live for one contract alone.
      resourceLimits: { maxYoungGenerationSizeMb: 64 },
    });
    return thread.on('error', () => undefined);
  }

  private rest(thread: Worker): void {
    this.idle.set(thread, setTimeout(() => void this.dismiss(thread), IDLE_MS).unref());
    thread.unref();
  }

  private wake(thread: Worker): Worker {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    thread.ref();
    return thread;
  }

  private async dismiss(thread: Worker): Promise<void> {
    await answerOf(this.wake(thread), 'stop');
  }
}

/** Undefined if the thread failed or went. */
async function answerOf<Result>(thread: Worker, order: SweepOrder | 'stop'): Promise<Result[] | undefined> {
  if (thread.threadId < 0) return undefined;
  const settled = new AbortController();
  const [answered, gone] = ['message', 'exit'].map((event) => once(thread, event, settled));
  thread.postMessage(order);
  const [answer] = await Promise.race([answered, gone] as Promise<unknown[]>[]).catch(() => []);
  settled.abort();
  await Promise.allSettled([answered, gone]);
  return Array.isArray(answer) ? (answer as Result[]) : undefined;
}
