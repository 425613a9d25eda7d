import type { Instant } from '@redet/core';
import { openStore, type StoreLocation } from '@redet/event-store';
import { on } from 'node:events';
import { createRequire } from 'node:module';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { SystemClock } from './clock';
import { ContractReader } from './contract-reader';
import { Log } from './log';
import type { Sources, Sweep, SweepOrder } from './sweeper';

// A sweeping thread's program. It has its own connection to the store, and any error ends it.

class OrderClock extends SystemClock {
  shown: Instant = '';

  override now(): Instant {
    return this.shown;
  }
}

async function serve(port: MessagePort): Promise<void> {
  const orders = on(port, 'message') as AsyncIterable<[SweepOrder | 'stop']>;
  const [store, clock] = [await openStore(workerData as StoreLocation), new OrderClock()];
  let current: { run: number; sources: Sources; given: unknown } | undefined;
  try {
    for await (const [order] of orders) {
      if (order === 'stop') break;
      clock.shown = order.now;
      const exported = createRequire(__filename)(order.file) as Record<
        string,
        Sweep<unknown, unknown, unknown>['work']
      >;
      // Nothing is kept between runs, since the ledger may have been replaced on purpose.
      if (current?.run !== order.run) {
        const log = new Log(store);
        current = {
          run: order.run,
          sources: { store, log, contracts: new ContractReader(log, clock) },
          given: order.given,
        };
      }
      port.postMessage(await exported[order.name]?.(current.sources, order.items, current.given));
    }
  } finally {
    await store.close();
    port.close();
  }
}

void serve(parentPort as MessagePort);
