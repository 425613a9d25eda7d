import {
  type Append,
  assertAppendFits,
  type Batch,
  BATCH_LIMITS,
  type BatchOfEnds,
  type Position,
  revisionConflict,
  type StoredEvent,
  type StreamEnd,
} from './event-store';
import type { Sqlite } from './sqlite';

// How events are kept as rows of the ledger file.

/** The driver cuts a string at its first NUL, which would break the event's hash, so such text is sent as bytes. */
const sent = (text: string): string | Uint8Array => (text.includes('\0') ? Buffer.from(text) : text);

type Envelope<Text> = [
  string,
  string,
  number,
  string,
  number,
  string,
  string,
  Text,
  Text | null,
  string | null,
  string,
];
type Row = [...Envelope<string | Uint8Array>, data: string];

const INSERT = `INSERT INTO events (id, stream, revision, type, schema_version, effective_on, recorded_at,
    actor, idempotency_key, previous_hash, hash, data)
  VALUES (?, ?, ?, ?, ?, ?, ?, CAST(? AS TEXT), CAST(? AS TEXT), ?, ?, ?)`;
/** All but the data comes as one JSON array: the driver is slow to hand over each value, and JSON spells out a NUL. */
const COLUMNS = `json_array(id, stream, revision, type, schema_version, effective_on, recorded_at,
  actor, idempotency_key, previous_hash, hash), data`;
const SELECT_STREAM = `SELECT ${COLUMNS} FROM events WHERE stream = ? AND revision > ? ORDER BY revision`;
const SELECT_LOG = `SELECT ${COLUMNS}, position FROM events WHERE position > ? ORDER BY position LIMIT ?`;
const SELECT_ENDS = 'SELECT stream, revision, hash, position FROM events WHERE position > ? ORDER BY position LIMIT ?';
/** Enough streams to be worth sharing among threads, and few enough for what is worked out of them to be small. */
const ENDS_LIMITS = { events: 20_000, streams: 240 };

/** An append, ready to be written. */
export interface Rows {
  stream: string;
  expectedRevision: number;
  rows: Row[];
}

export function appendRows(database: Sqlite, { stream, expectedRevision, rows }: Rows): void {
  const revision = database.value<number | null>('SELECT max(revision) FROM events WHERE stream = ?', stream) ?? 0;
  if (revision !== expectedRevision) {
    const idAt = (at: number): unknown =>
      database.value('SELECT id FROM events WHERE stream = ? AND revision = ?', stream, at);
    const repeated = rows.length > 0 && rows.every(([id], n) => idAt(expectedRevision + n + 1) === id);
    if (repeated) return;
    throw revisionConflict(stream, expectedRevision, revision);
  }
  for (const row of rows) database.run(INSERT, ...row);
}

export function endOf(database: Sqlite, stream: string): StreamEnd | undefined {
  return database.get('SELECT revision, hash FROM events WHERE stream = ? ORDER BY revision DESC LIMIT 1', stream);
}

export function hashAt(database: Sqlite, stream: string, revision: number): string | undefined {
  return database.value('SELECT hash FROM events WHERE stream = ? AND revision = ?', stream, revision);
}

export function eventsOf(database: Sqlite, stream: string, afterRevision: number): StoredEvent[] {
  // The driver would cut the name, and find another stream.
  if (stream.includes('\0')) return [];
  return database.arrays<[string, string]>(SELECT_STREAM, stream, afterRevision).map(eventOf);
}

/** A batch, which may be empty, and whether it stopped at a limit. */
export function pageAfter(database: Sqlite, position: Position | undefined): Batch & { more: boolean } {
  const batch: Batch = { events: [], position: '' };
  let characters = 0;
  for (const row of database.each<[string, string, number]>(SELECT_LOG, BigInt(position ?? 0), BATCH_LIMITS.events)) {
    batch.events.push(eventOf(row));
    batch.position = String(row[2]);
    if ((characters += row[1].length) > BATCH_LIMITS.characters) break;
  }
  return { ...batch, more: characters > BATCH_LIMITS.characters || batch.events.length === BATCH_LIMITS.events };
}

export function endsAfter(database: Sqlite, position: Position | undefined): BatchOfEnds & { more: boolean } {
  const [events, streams]: [BatchOfEnds['events'], Set<string>] = [[], new Set()];
  let last = 0;
  for (const row of database.each<[string, number, string, number]>(
    SELECT_ENDS,
    BigInt(position ?? 0),
    ENDS_LIMITS.events,
  )) {
    const [stream, revision, hash] = row;
    if (streams.add(stream).size > ENDS_LIMITS.streams) break;
    events.push({ stream, revision, hash });
    last = row[3];
  }
  return {
    events,
    position: String(last),
    more: streams.size > ENDS_LIMITS.streams || events.length === ENDS_LIMITS.events,
  };
}

export function rowsOf({ stream, expectedRevision, events }: Append): Rows {
  const rows = events.map(rowOf);
  assertAppendFits(
    stream,
    rows.reduce((bytes, row) => bytes + Buffer.byteLength(row[11]), 0),
  );
  return { stream, expectedRevision, rows };
}

function rowOf(event: StoredEvent): Row {
  const { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, previousHash, hash } =
    event;
  const [key, data] = [idempotencyKey === null ? null : sent(idempotencyKey), JSON.stringify(event.data)];
  return [id, stream, revision, type, schemaVersion, on, recordedAt, sent(actor), key, previousHash, hash, data];
}

function eventOf([envelope, text]: [string, string, ...unknown[]]): StoredEvent {
  const [id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, previousHash, hash] =
    JSON.parse(envelope) as Envelope<string>;
  const data = parsedOrRaw(text);
  return { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, data, previousHash, hash };
}

function parsedOrRaw(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
