import type { StoreLocation } from '@redet/event-store';
import { CONTRACT, paidOn, payment, signedContract } from '../store/payments';
import { opened, type Site } from '../store/stores';
import { clientOf } from '../support/client';
import { redet, redetServing } from '../support/cli';
import { newLedger } from '../support/ledger';

/** The command's settings for a node. */
export const settingsOf = ({ data, store }: StoreLocation) => ({ env: { REDET_DATA: data, REDET_STORE: store ?? '' } });

export const SERVE = ['serve', '--port', '0'];
export const serving = (location: StoreLocation) => redetServing(SERVE, settingsOf(location));

export async function withContract<S extends Site>(site: S) {
  const ledger = await newLedger(site.node());
  // The servers read the real clock, and a stream's times only go forward.
  ledger.clock.set('2025-06-01T15:00:00.000Z');
  await ledger.load(signedContract());
  await ledger.close();
  return site;
}

export async function statementAt(url: string) {
  const fields = 'revision contractAmount certificates { paid outstanding }';
  return (await clientOf(url).query(`{ statement(contract: "${CONTRACT}") { ${fields} } }`)).statement;
}

const PAY = `mutation ($input: RecordPaymentInput!, $key: String) {
  recordPayment(input: $input, idempotencyKey: $key) { revision repeated event { hash } }
}`;

/** Sends numbered payments, and remembers what it was told. Payment n is of n pesos and one centavo. */
export class Payer {
  readonly acknowledged = new Map<number, { revision: number; hash: string }>();
  /** Sent, with no receipt. */
  readonly inDoubt = new Set<number>();
  /** How many of those had been written all the same. */
  foundWritten = 0;
  private sent = 0;

  /** The revision, or the refusal's code. It throws if the server is gone. */
  async pay(url: string, n = ++this.sent): Promise<number | string> {
    this.inDoubt.add(n);
    const { data, errors } = await clientOf(url).post(PAY, { input: payment(`${n}.01`), key: `payment-${n}` });
    if (errors) return errors[0].extensions.code;
    const { revision, repeated, event } = data.recordPayment;
    this.acknowledged.set(n, { revision, hash: event.hash });
    this.inDoubt.delete(n);
    this.foundWritten += Number(repeated);
    return revision;
  }

  async settleDoubts(url: string) {
    for (const n of [...this.inDoubt]) expect(await this.pay(url, n)).toEqual(expect.any(Number));
  }

  /** Each acknowledged payment is where its receipt said, none is there twice, and no revision is missing. */
  async checkLog(location: StoreLocation) {
    const store = await opened(location);
    const events = await store.read(`contract-${CONTRACT}`);
    await store.close();
    expect(events.map(({ revision }) => revision)).toEqual(events.map((_, index) => index + 1));
    const lost = [...this.acknowledged].filter(([n, { revision, hash }]) => {
      const event = events[revision - 1];
      return event?.hash !== hash || event.idempotencyKey !== `payment-${n}`;
    });
    expect(lost).toEqual([]);
    const keys = events.flatMap(({ idempotencyKey }) => idempotencyKey ?? []);
    expect(new Set(keys).size).toBe(keys.length);
    return events;
  }

  /** With nothing left in doubt, the ledger's total is (1 + 2 + … + n) pesos and n centavos, plus `otherCentavos`. */
  async checkTotal(url: string, otherCentavos = 0n) {
    const n = BigInt(this.sent);
    const centavos = ((n * (n + 1n)) / 2n) * 100n + n + otherCentavos;
    expect(paidOn(await statementAt(url))).toBe(`${centavos / 100n}.${String(centavos % 100n).padStart(2, '0')}`);
  }
}

export async function verified(location: StoreLocation) {
  const { status, json } = await redet(['verify', '--json'], settingsOf(location));
  expect({ status, ...json() }).toMatchObject({ status: 0, intact: true, breaks: [] });
  return json();
}
