import { type BaseOptions, ErrorType, EventStoreDBClient, type NotLeaderError } from '@eventstore/db-client';
import { Refusal, words } from '@redet/core';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Endpoint, type EsdbAddress, invalidStore } from './address';

/** The client, without its own reconnection: that runs unawaited, so a failure in it would end the process. */
export class Client extends EventStoreDBClient {
  protected override handleError = (): Promise<void> => Promise.resolve();
  /** How many calls are using it. */
  users = 0;

  async hangUp(): Promise<void> {
    await this.dispose();
    (await this.getChannel()).close();
  }
}

/** After these the call may or may not have had its effect, and another try may work. */
const PASSING: readonly unknown[] = [
  ErrorType.TIMEOUT,
  ErrorType.DEADLINE_EXCEEDED,
  ErrorType.UNAVAILABLE,
  ErrorType.CANCELLED,
  ErrorType.UNKNOWN,
  ErrorType.NOT_LEADER,
  // Our own time-outs, and a cluster that could not be discovered.
  undefined,
];
const LEAST_ATTEMPTS = 3;

export function errorType(error: unknown): ErrorType | undefined {
  return (error as { type?: ErrorType }).type;
}

export function mayPass(error: unknown): boolean {
  return !(error instanceof Refusal) && PASSING.includes(errorType(error));
}

/** Doubles up to two seconds, spread so that the nodes do not all come back at once. */
export function pauseAfter(failures: number): number {
  return Math.min(25 * 2 ** failures, 2_000) * (0.5 + Math.random() / 2);
}

/** The way to the cluster's leader. The client itself never retries. */
export class Connection {
  /** For every call. `credentials` selects the plain Append call: the batching one can hang, or fail other appends. */
  readonly options: BaseOptions;
  private readonly rootCertificate?: Buffer;
  private readonly underWay = new Set<Promise<unknown>>();
  private client?: Client;
  private leader?: Endpoint;
  private closed = false;

  constructor(readonly address: EsdbAddress) {
    const credentials = address.credentials ?? { username: '', password: '' };
    this.options = { credentials, requiresLeader: true, deadline: address.timeoutMs };
    if (address.tls && address.tlsCAFile !== undefined) this.rootCertificate = readCertificate(address.tlsCAFile);
  }

  /** Makes a call that is safe to repeat: three times at least, and for as long as one time-out. */
  persist<T>(call: (client: Client) => Promise<T>): Promise<T> {
    return this.keepOpenFor(this.retrying(call));
  }

  /** Has `close` wait for `work`. */
  async keepOpenFor<T>(work: Promise<T>): Promise<T> {
    this.underWay.add(work);
    try {
      return await work;
    } finally {
      this.underWay.delete(work);
    }
  }

  /** Makes a call once. If the way seems lost, the next call finds it anew. */
  async attempt<T>(call: (client: Client) => Promise<T>): Promise<T> {
    if (this.closed) throw this.failure(new Error('the connection is closed'));
    const client = (this.client ??= this.connect());
    client.users++;
    try {
      return await call(client);
    } catch (error) {
      if (mayPass(error) && this.client === client) {
        this.client = undefined;
        const { leader } = error as Partial<NotLeaderError>;
        this.leader = leader?.address ? leader : undefined;
      }
      throw error;
    } finally {
      // Not sooner: hanging up ends a read as if it were complete.
      if (--client.users === 0 && this.client !== client) client.hangUp().catch(() => undefined);
    }
  }

  /** Any failure as a refusal. */
  failure(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    const { message } = error as Error;
    const why =
      errorType(error) === ErrorType.ACCESS_DENIED
        ? words(
            'access was denied. Check the user, the password and the ACLs; the user must be allowed to read $all',
            'se denegó el acceso. Revise el usuario, la contraseña y las ACL; el usuario debe poder leer $all',
          )
        : words(message.trim().replace(/\.$/, ''));
    const { shown } = this.address;
    return new Refusal(
      'STORE_UNAVAILABLE',
      words(`The ledger at ${shown} cannot be used: ${why.en}.`, `No se puede usar el libro en ${shown}: ${why.es}.`),
    );
  }

  async close(): Promise<void> {
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay);
    this.closed = true;
    await this.client?.hangUp().catch(() => undefined);
    this.client = undefined;
  }

  private async retrying<T>(call: (client: Client) => Promise<T>): Promise<T> {
    const giveUpAt = performance.now() + this.address.timeoutMs;
    for (let attempts = 1; ; attempts++) {
      try {
        return await this.attempt(call);
      } catch (error) {
        if (!mayPass(error) || (attempts >= LEAST_ATTEMPTS && performance.now() > giveUpAt)) throw error;
        await sleep(pauseAfter(attempts));
      }
    }
  }

  private connect(): Client {
    const { hosts, discover, tls } = this.address;
    const security = { insecure: !tls, rootCertificate: this.rootCertificate };
    const common = { connectionName: 'redet', maxDiscoverAttempts: 1 };
    if (this.leader) return new Client({ ...common, endpoint: this.leader }, security);
    if (discover) return new Client({ ...common, discover: hosts[0] }, security);
    if (hosts.length > 1) return new Client({ ...common, endpoints: hosts }, security);
    return new Client({ ...common, endpoint: hosts[0] }, security);
  }
}

function readCertificate(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw invalidStore(words(`Its tlsCAFile cannot be read (${code}).`, `No se puede leer su tlsCAFile (${code}).`));
  }
}
