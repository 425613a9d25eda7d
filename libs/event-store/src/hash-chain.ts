import { type Instant, type Words, words } from '@redet/core';
import canonicalize from 'canonicalize';
import { createHash, randomUUID } from 'node:crypto';
import type { StoredEvent } from './event-store';

export type NewEvent = Pick<
  StoredEvent,
  'stream' | 'type' | 'schemaVersion' | 'on' | 'actor' | 'idempotencyKey' | 'data'
>;

/** The last event of a stream, as far as the next one needs it. */
export type Head = Pick<StoredEvent, 'revision' | 'recordedAt' | 'hash'>;

/** Clocks of different machines may differ by this much. */
export const CLOCK_SKEW_MS = 5 * 60_000;
/** More than this is no drift and no mistaken time zone: one of the two clocks has the wrong date. */
export const CLOCK_ERROR_MS = 86_400_000;

export function sha256(bytes: string | Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** SHA-256 over canonical JSON (RFC 8785), so that the order of fields never counts. */
export function fingerprint(value: unknown): string {
  return sha256(canonicalize(value) ?? '');
}

export function hashOf(event: Omit<StoredEvent, 'hash'>): string {
  const { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, data, previousHash } =
    event;
  const covered = { id, stream, revision, type, schemaVersion, on, recordedAt, actor, idempotencyKey, data };
  return fingerprint({ ...covered, previousHash });
}

/**
 * Makes `event` the next link of its stream. `recordedAt` increases even if the clock stands still or steps back,
 * unless the event `setsBack` a time that a wrong clock gave.
 */
export function seal(event: NewEvent, head: Head | undefined, now: Instant, setsBack = false): StoredEvent {
  const recordedAt =
    head && now <= head.recordedAt && !setsBack ? new Date(Date.parse(head.recordedAt) + 1).toISOString() : now;
  const revision = (head?.revision ?? 0) + 1;
  const link = { id: randomUUID(), ...event, revision, recordedAt, previousHash: head?.hash ?? null };
  return { ...link, hash: hashOf(link) };
}

/** Why `event` is not the link that should follow `head`, or undefined if it is. */
export function breakBetween(head: Head | undefined, event: StoredEvent): Words | undefined {
  const due = (head?.revision ?? 0) + 1;
  if (hashOf(event) !== event.hash) {
    return words('It was altered: its content does not match its hash.', 'Fue alterado: no coincide con su huella.');
  }
  if (event.revision !== due) {
    return words(`Revision ${due} should come here, and is missing.`, `Aquí debería estar el asiento ${due}, y falta.`);
  }
  if (event.previousHash !== (head?.hash ?? null)) {
    return words(
      'It does not follow from the event before it: one of the two was replaced.',
      'No se encadena con el asiento anterior: uno de los dos fue reemplazado.',
    );
  }
  if (head && event.recordedAt <= head.recordedAt && !setsTimeBack(head, event)) {
    return words(
      'It is recorded no later than the event before it.',
      'Su hora de registro no es posterior a la anterior.',
    );
  }
  return undefined;
}

/** The one case in which a recorded time goes back: someone answered, with an override, for the clock being right. */
function setsTimeBack(head: Head, { recordedAt, data }: StoredEvent): boolean {
  const { entry } = (data ?? {}) as { entry?: { override?: unknown } };
  return entry?.override !== undefined && Date.parse(head.recordedAt) - Date.parse(recordedAt) > CLOCK_ERROR_MS;
}
