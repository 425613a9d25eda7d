import { Inject, Injectable } from '@nestjs/common';
import { dayInArgentina, type Instant, invalid, Refusal, words } from '@redet/core';
import { breakBetween, type EventStore, seal, sha256, type StoredEvent } from '@redet/event-store';
import { ACCESS_STREAM, Clock, damaged, EVENT_STORE, type Role } from '@redet/ledger';
import { randomBytes } from 'node:crypto';
import { TOKEN_EVENTS, type TokenCreated, type TokenRevoked } from './token-events';

export const TOKEN_PREFIX = 'redet_';
const ATTEMPTS = 40;

/** What is known of a token, without its hash. */
export interface Token {
  id: string;
  name: string;
  role: Role;
  status: 'active' | 'expired' | 'revoked';
  createdAt: Instant;
  createdBy: string;
  expiresAt?: Instant;
  revokedAt?: Instant;
  revokedBy?: string;
}
type Kept = Omit<Token, 'status'>;

/** API tokens. They are kept in the log, so every node knows of them and a backup has them. */
@Injectable()
export class Tokens {
  private readonly byHash = new Map<string, Kept>();
  private head?: StoredEvent;
  private lastRead: Promise<unknown> = Promise.resolve();
  private queuedRead?: Promise<void>;

  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  /** As of the last `refresh`. It stays true when every token is revoked. */
  get everIssued(): boolean {
    return this.head !== undefined;
  }

  /** Takes in all that the log held when it was called. Callers that come while one waits its turn share it. */
  refresh(): Promise<void> {
    if (this.queuedRead) return this.queuedRead;
    this.queuedRead = this.lastRead.then(async () => {
      this.queuedRead = undefined;
      for (const event of await this.store.read(ACCESS_STREAM, this.head?.revision)) this.apply(event);
    });
    this.lastRead = this.queuedRead.catch(() => undefined);
    return this.queuedRead;
  }

  /** As of the last `refresh`. A token is 256 random bits, so a slow or salted hash would add nothing. */
  find(secret: string): Token | undefined {
    const kept = this.byHash.get(sha256(secret));
    return kept && this.withStatus(kept);
  }

  async list(): Promise<Token[]> {
    await this.refresh();
    return [...this.byHash.values()].map((kept) => this.withStatus(kept));
  }

  /** `secret` is given this once. */
  async create(
    { name, role, expiresAt }: Pick<Token, 'name' | 'role' | 'expiresAt'>,
    actor: string,
  ): Promise<Token & { secret: string }> {
    name = name.trim().normalize('NFC');
    if (!isActorName(name)) throw invalid('name', words('Give a name of 1 to 200 printable characters.'));
    if (expiresAt !== undefined && expiresAt <= this.clock.now())
      throw invalid('expires', words(`${expiresAt} has passed already.`));
    const secret = TOKEN_PREFIX + randomBytes(32).toString('base64url');
    const id = randomBytes(6).toString('hex');
    const created: TokenCreated = { id, name, role, sha256: sha256(secret), ...(expiresAt && { expiresAt }) };
    await this.append('TokenCreated', actor, () => created);
    return { ...this.withStatus(this.withId(id)), secret };
  }

  /** Revoking twice changes nothing. */
  async revoke(id: string, actor: string): Promise<Token> {
    await this.append('TokenRevoked', actor, () => (this.withId(id).revokedAt ? undefined : { id }));
    return this.withStatus(this.withId(id));
  }

  private async append(
    type: keyof typeof TOKEN_EVENTS,
    actor: string,
    decide: () => TokenCreated | TokenRevoked | undefined,
  ): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      await this.refresh();
      const [data, now] = [decide(), this.clock.now()];
      if (!data) return;
      const on = dayInArgentina(now);
      const event = seal(
        { stream: ACCESS_STREAM, type, schemaVersion: 1, on, actor, idempotencyKey: null, data },
        this.head,
        now,
      );
      try {
        await this.store.append(ACCESS_STREAM, event.revision - 1, [event]);
        return await this.refresh();
      } catch (error) {
        if (!(error instanceof Refusal) || error.code !== 'REVISION_CONFLICT' || attempt === ATTEMPTS) throw error;
      }
    }
  }

  /** An event that is altered or unknown might be a revocation, so it stops all sign-in instead of being passed over. */
  private apply(event: StoredEvent): void {
    if (breakBetween(this.head, event)) throw damaged(ACCESS_STREAM, (this.head?.revision ?? 0) + 1);
    if (!Object.hasOwn(TOKEN_EVENTS, event.type) || event.schemaVersion !== 1) {
      throw new Refusal(
        'NEWER_FORMAT',
        words(
          'A newer redet wrote this ledger’s tokens. Upgrade redet.',
          'Un redet más nuevo escribió los tokens de este libro. Actualice redet.',
        ),
      );
    }
    if (event.type === 'TokenCreated') {
      const { sha256: hash, ...token } = event.data as TokenCreated;
      this.byHash.set(hash, { ...token, createdAt: event.recordedAt, createdBy: event.actor });
    } else {
      const { id } = event.data as TokenRevoked;
      Object.assign(this.withId(id), { revokedAt: event.recordedAt, revokedBy: event.actor });
    }
    this.head = event;
  }

  private withId(id: string): Kept {
    const kept = [...this.byHash.values()].find((one) => one.id === id);
    if (kept) return kept;
    // It is not repeated, since it may be the token itself.
    throw new Refusal('UNKNOWN_TOKEN', words('No token has that id. `redet token list` shows the ids.'));
  }

  private withStatus(kept: Kept): Token {
    if (kept.revokedAt) return { ...kept, status: 'revoked' };
    return { ...kept, status: kept.expiresAt && kept.expiresAt < this.clock.now() ? 'expired' : 'active' };
  }
}

/** An actor is stored for good and printed on terminals. */
export function isActorName(name: unknown): name is string {
  return typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(name) && name.trim() !== '';
}
