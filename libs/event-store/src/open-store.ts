import { words } from '@redet/core';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { invalidStore, parseAddress } from './esdb/address';
import { type EventStore, noLedger } from './event-store';
import { SqliteStore } from './sqlite-store';

export const LEDGER_FILE = 'ledger.sqlite';

export interface StoreLocation {
  /** The folder that holds the SQLite ledger, and this node's projections with any store. */
  data: string;
  /** An `esdb://` address, to keep the ledger in EventStoreDB. It may hold a password: never show or log it. */
  store?: string;
  /** Refuse with `NO_LEDGER` where there is none, and do not start one. */
  mustExist?: boolean;
}

export async function openStore({ data, store, mustExist = false }: StoreLocation): Promise<EventStore> {
  if (/^esdb(\+discover)?:\/\//.test(data)) {
    // It would otherwise start a SQLite ledger in a folder named after the address, password and all.
    throw invalidStore(
      words('It was given as --data, which takes a folder.', 'Se pasó como --data, que lleva una carpeta.'),
    );
  }
  if (store !== undefined) {
    const address = parseAddress(store);
    // gRPC is slow to load, and most commands never need it.
    const { EsdbStore } = await import('./esdb/esdb-store');
    return EsdbStore.open(address, mustExist);
  }
  const path = join(data, LEDGER_FILE);
  if (mustExist && !existsSync(path)) throw noLedger(data, '--data');
  return new SqliteStore(path);
}

/** Which ledger, for messages: it holds no password. */
export function describeLocation({ data, store }: StoreLocation): string {
  return store === undefined ? data : parseAddress(store).shown;
}
