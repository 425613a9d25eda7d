import { kindOfEvent } from '@redet/calculations';
import { type Recorded, Refusal, RULES_VERSION, versionOf, words } from '@redet/core';
import type { StoredEvent } from '@redet/event-store';
import { DOCUMENT_STORED } from './document-stream';

/** A stored event whose data has today's shape. */
export type LedgerEvent = Omit<StoredEvent, 'data'> & Recorded;

/**
 * For each event type whose data has changed shape, the steps from version 1 to 2, from 2 to 3, and so on.
 * Events are never rewritten, so a step once released stays for good.
 */
const UPCASTS: Readonly<Record<string, readonly ((data: unknown) => unknown)[]>> = {};

export function schemaVersionOf(type: string): number {
  return (UPCASTS[type]?.length ?? 0) + 1;
}

export function upcast(event: StoredEvent): LedgerEvent {
  const { stream, revision, type, schemaVersion, data } = event;
  if (!(kindOfEvent(type) ?? type === DOCUMENT_STORED) || schemaVersion > schemaVersionOf(type)) {
    throw new Refusal(
      'NEWER_FORMAT',
      words(
        `Revision ${revision} of ${stream} is a ${type}, version ${schemaVersion}, which this redet does not know. Upgrade redet.`,
        `El asiento ${revision} de ${stream} es un ${type}, versión ${schemaVersion}, que este redet no conoce. Actualice redet.`,
      ),
    );
  }
  if (typeof data !== 'object' || data === null) throw damaged(stream, revision);
  if (versionOf(event as Recorded) > RULES_VERSION) {
    const why = words(
      `Revision ${revision} of ${stream} was decided under newer rules than this redet has. Upgrade redet.`,
      `El asiento ${revision} de ${stream} se decidió con reglas más nuevas que las de este redet. Actualice redet.`,
    );
    throw new Refusal('NEWER_FORMAT', why);
  }
  const steps = UPCASTS[type]?.slice(schemaVersion - 1);
  return (steps ? { ...event, data: steps.reduce<unknown>((older, step) => step(older), data) } : event) as LedgerEvent;
}

export function damaged(stream: string, revision: number): Refusal {
  return new Refusal(
    'LEDGER_DAMAGED',
    words(
      `Revision ${revision} of ${stream} is missing or unreadable. Run \`redet verify\`.`,
      `El asiento ${revision} de ${stream} falta o no se puede leer. Ejecute \`redet verify\`.`,
    ),
  );
}
