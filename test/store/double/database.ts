import { randomUUID } from 'node:crypto';

// The double's storage: EventStoreDB's documented rules for revisions, repeated appends, deletion and positions.

export interface Proposed {
  id: string;
  type: string;
  contentType: string;
  data: Uint8Array;
  metadata: Uint8Array;
}

export interface DbRecord extends Proposed {
  stream: string;
  revision: bigint;
  position: bigint;
  /** In 100 ns ticks. */
  created: bigint;
}

export type Expectation = bigint | 'no_stream' | 'any' | 'stream_exists';
export type Outcome = { conflict: boolean; revision: bigint; position?: bigint };

/** The `$tb` of a soft delete, and the revision of a tombstone. */
const LONG_MAX = 2n ** 63n - 1n;

export function proposed(type: string, data: unknown): Proposed {
  const bytes = Buffer.from(JSON.stringify(data));
  return { id: randomUUID(), type, contentType: 'application/json', data: bytes, metadata: new Uint8Array() };
}

export class Database {
  /** `$all`. */
  log: DbRecord[] = [];
  readonly listeners = new Set<() => void>();
  private readonly streams = new Map<string, DbRecord[]>();
  private readonly tombstoned = new Set<string>();
  /** Positions soon pass 2^53, and are odd, so that a JavaScript number would round them. */
  private position = 2n ** 53n - 4_001n;
  private written = 0;

  constructor() {
    this.write('$user-admin', [proposed('$UserCreated', {})]);
  }

  isTombstoned(stream: string) {
    return this.tombstoned.has(stream.replace(/^\$\$/, ''));
  }

  append(stream: string, expectation: Expectation, events: Proposed[]): Outcome {
    const all = this.streams.get(stream) ?? [];
    const current = all.at(-1)?.revision ?? -1n;
    const conflict = { conflict: true, revision: current };
    const softDeleted = this.isSoftDeleted(stream);
    if (expectation === 'stream_exists' && (current < 0n || softDeleted)) return conflict;
    const unchecked = typeof expectation === 'string' && (expectation !== 'no_stream' || softDeleted);
    const expected = unchecked ? current : typeof expectation === 'bigint' ? expectation : -1n;
    if (expected > current) return conflict;
    if (expected < current) {
      // Only ids are compared, and a leading part of the first append passes too.
      const stored = all.filter(({ revision }) => revision > expected).slice(0, events.length);
      const repeated = events.length > 0 && events.every(({ id }, index) => stored[index]?.id === id);
      return repeated
        ? { conflict: false, revision: stored.at(-1)!.revision, position: stored.at(-1)!.position }
        : conflict;
    }
    const last = this.write(stream, events).at(-1);
    // A deleted stream comes back, and goes on from its old numbers.
    if (softDeleted && last) this.write(`$$${stream}`, [proposed('$metadata', { $tb: Number(current + 1n) })]);
    return { conflict: false, revision: last?.revision ?? current, position: last?.position };
  }

  /** What a read of the stream sees; undefined if the stream is missing. */
  visible(stream: string): DbRecord[] | undefined {
    const all = this.streams.get(stream);
    if (!all || this.isSoftDeleted(stream)) return undefined;
    const { $tb = 0, $maxCount = Infinity } = this.settingsOf(stream);
    return all.filter(({ revision }) => revision >= $tb).slice(-$maxCount);
  }

  softDelete(stream: string) {
    this.write(`$$${stream}`, [{ ...proposed('$metadata', {}), data: Buffer.from(`{"$tb":${LONG_MAX}}`) }]);
  }

  tombstone(stream: string) {
    this.write(stream, [proposed('$streamDeleted', {})], LONG_MAX);
    this.tombstoned.add(stream);
  }

  /** Takes out of `$all` what reads of streams no longer show. */
  scavenge() {
    const kept = new Set(
      [...this.streams.keys()].flatMap((name) => (this.isTombstoned(name) ? [] : (this.visible(name) ?? []))),
    );
    this.log = this.log.filter((record) => kept.has(record) || record.type === '$streamDeleted');
  }

  /** The index in `log` of the first record at or after a position. */
  indexAt(position: bigint) {
    let index = this.log.length;
    while (index > 0 && this.log[index - 1]!.position >= position) index--;
    return index;
  }

  private isSoftDeleted(stream: string) {
    return this.settingsOf(stream).$tb === Number(LONG_MAX);
  }

  private settingsOf(stream: string): { $tb?: number; $maxCount?: number } {
    const last = this.streams.get(`$$${stream}`)?.at(-1);
    return last ? JSON.parse(Buffer.from(last.data).toString()) : {};
  }

  private write(stream: string, events: Proposed[], forcedRevision?: bigint): DbRecord[] {
    const records = events.map((event) => this.store(stream, event, forcedRevision));
    // A real `$all` is never ours alone.
    if (this.written % 3 === 0) this.store('$ce-redet', { ...proposed('$>', {}), data: Buffer.from(`0@${stream}`) });
    if (this.written % 7 === 0) this.store('billing-1', proposed('InvoiceSent', { total: 1 }));
    for (const listener of this.listeners) listener();
    return records;
  }

  private store(stream: string, event: Proposed, forcedRevision?: bigint): DbRecord {
    const all = this.streams.get(stream) ?? [];
    this.streams.set(stream, all);
    const revision = forcedRevision ?? BigInt(all.length);
    this.position += BigInt(2 * (60 + event.data.length));
    // The server's clock ties, and steps back.
    const created = 17_000_000_000_000_000n + BigInt([0, 0, 5, -9][this.written++ % 4]!) * 10_000n;
    const record = { ...event, stream, revision, position: this.position, created };
    all.push(record);
    this.log.push(record);
    return record;
  }
}
