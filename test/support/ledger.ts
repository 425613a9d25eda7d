import { type PointInTime, Refusal } from '@redet/core';
import { readHistory } from '@redet/intake';
import {
  type Caller,
  Clock,
  GetStatement,
  ImportHistory,
  type Ledger,
  type LedgerOptions,
  openLedger,
  RecordEntry,
  type RecordOptions,
} from '@redet/ledger';
import { readCase } from './cases';
import { closedAtEnd, scratchFolder } from './folders';

export const TESTER: Caller = { actor: 'tester', role: 'admin' };

/** A clock that moves a millisecond each time it is read, and otherwise only when it is set. */
export class TestClock extends Clock {
  constructor(private instant = '2026-12-01T15:00:00.000Z') {
    super();
  }

  now() {
    return (this.instant = new Date(Date.parse(this.instant) + 1).toISOString());
  }

  async reach(instant: string) {
    if (instant > this.instant) this.instant = instant;
  }

  set(instant: string) {
    this.instant = instant;
  }
}

/** A ledger with short names for what tests do most. */
export function driving(ledger: Ledger) {
  const load = (history: { contract?: string; entries: object[] }) =>
    ledger.send(new ImportHistory(readHistory(Buffer.from(JSON.stringify(history)), 'history.json'), TESTER));
  return {
    ...ledger,
    close: closedAtEnd(ledger.close),
    load,
    /** Loads the indices, then a case: whole, or the entries dated up to `until`. */
    async loadCase(name: string, until = '9999') {
      await load(readCase('indices.json'));
      const { contract, entries } = readCase(`${name}.history.json`);
      return load({ contract, entries: entries.filter((entry: any) => Object.values<any>(entry)[0].on <= until) });
    },
    record: (name: string, input: object, options?: RecordOptions) =>
      ledger.send(new RecordEntry(name, input, TESTER, options)),
    statement: (contract: string, point: PointInTime = {}) => ledger.ask(new GetStatement({ contract, ...point })),
  };
}

export type TestLedger = Awaited<ReturnType<typeof newLedger>>;

/** An empty ledger in a scratch folder, whose today is 2026-12-01. */
export async function newLedger(options: Partial<LedgerOptions> = {}) {
  const [data, clock] = [options.data ?? scratchFolder(), new TestClock()];
  return { ...driving(await openLedger({ clock, ...options, data })), data, clock };
}

/** The refusal that a promise ends in. It fails the test if there is none. */
export async function refusal(promise: Promise<unknown>) {
  const outcome = await promise.then(
    () => new Error('It was not refused.'),
    (error) => error,
  );
  if (!(outcome instanceof Refusal)) throw outcome;
  return { code: outcome.code, message: outcome.message, ...outcome.where };
}
