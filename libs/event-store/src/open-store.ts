import { join } from 'node:path';
import type { EventStore } from './event-store';
import { SqliteStore } from './sqlite-store';

export const LEDGER_FILE = 'ledger.sqlite';

export interface StoreLocation {
  /** The folder that holds the SQLite ledger, and this node's projections with any store. */
  data: string;
}

export function openStore({ data }: StoreLocation): Promise<EventStore> {
  return new Promise((resolve) => resolve(new SqliteStore(join(data, LEDGER_FILE))));
}
