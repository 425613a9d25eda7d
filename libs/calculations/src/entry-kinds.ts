import { CONTRACT_ENTRY_KINDS, CONTRACT_PREFIX, describeOffice } from '@redet/contracts';
import {
  type EntryKind,
  extendCalendar,
  fieldsOf,
  invalid,
  type Recorded,
  Refusal,
  VoidEntry,
  voidings,
  words,
} from '@redet/core';
import { compileTransportIndices, publishIndex, setFuelBase, streamOfSeries, surveyFuelPrices } from '@redet/indices';
import { REFERENCE_VALUE_ENTRY_KINDS } from '@redet/reference-values';
import { defineRegime } from '@redet/regimes';
import { reviewFinding } from './reviews';

const voidEntry: EntryKind<VoidEntry> = {
  name: 'voidEntry',
  event: 'EntryVoided',
  entry: VoidEntry,
  role: 'approver',
  stream: streamNamedBy,
  decide({ revision }, history) {
    const { target, kind } = entryToVoid(history, revision, 'revision');
    kind.checkVoiding?.(target, history);
    return {};
  },
};

/** The event at a revision, which must be an entry that still stands. */
export function entryToVoid(
  history: readonly Recorded[],
  revision: number,
  field: string,
): { target: Recorded; kind: EntryKind } {
  const target = history[revision - 1];
  const kind = target && kindOfEvent(target.type);
  if (!target || !kind) {
    const why = words(
      `There is no entry at revision ${revision}; the stream has ${history.length}. See its history for the right one.`,
      `No existe el asiento ${revision}; hay ${history.length}. Consulte el historial.`,
    );
    throw new Refusal('UNKNOWN_ENTRY', why, { field });
  }
  if (kind === voidEntry) {
    const why = words(
      'A voiding cannot be voided. Record the entry again instead.',
      'Una anulación no se anula. Registre de nuevo el asiento.',
    );
    throw invalid(field, why);
  }
  const earlier = voidings(history).get(revision)?.revision;
  if (earlier) {
    const why = words(
      `Revision ${revision} was voided by revision ${earlier}.`,
      `El asiento ${revision} ya fue anulado por el ${earlier}.`,
    );
    throw new Refusal('ALREADY_RECORDED', why, { field });
  }
  return { target, kind };
}

/** Everything that can be recorded. Mutations, history files and the JSON Schemas are all made from this list. */
export const ENTRY_KINDS: readonly EntryKind[] = [
  ...CONTRACT_ENTRY_KINDS,
  publishIndex,
  setFuelBase,
  surveyFuelPrices,
  compileTransportIndices,
  extendCalendar,
  defineRegime,
  describeOffice,
  ...REFERENCE_VALUE_ENTRY_KINDS,
  reviewFinding,
  voidEntry,
];

const byEvent = new Map(ENTRY_KINDS.map((kind) => [kind.event, kind]));

export function kindOfEvent(type: string): EntryKind | undefined {
  return byEvent.get(type);
}

export function kindNamed(name: string): EntryKind {
  const kind = ENTRY_KINDS.find((one) => one.name === name);
  if (kind) return kind;
  const known = ENTRY_KINDS.map((one) => one.name).join(', ');
  throw new Refusal(
    'INVALID_INPUT',
    words(
      `There is no such kind of entry. Use one of: ${known}.`,
      `No existe ese tipo de asiento. Use uno de: ${known}.`,
    ),
  );
}

export function streamNamedBy({
  contract,
  series,
  stream,
}: {
  contract?: string;
  series?: string;
  stream?: string;
}): string {
  const [named, another] = [contract && CONTRACT_PREFIX + contract, series && streamOfSeries(series), stream].filter(
    Boolean,
  );
  if (named && !another) return named;
  throw invalid(
    'contract',
    words(
      'Give exactly one of `contract`, `series` and `stream`.',
      'Indique un contrato, una serie o un registro, y solo uno.',
    ),
  );
}

/** `contract` at the top of a history goes to every entry that takes one. */
export function withContract(kind: EntryKind, input: unknown, contract: string | undefined): unknown {
  const takesIt = fieldsOf(kind.entry).some(({ name }) => name === 'contract');
  if (contract === undefined || !takesIt || typeof input !== 'object' || input === null || Array.isArray(input))
    return input;
  if (kind === voidEntry && ('series' in input || 'stream' in input)) return input;
  if ('contract' in input && input.contract !== contract) {
    throw invalid(
      'contract',
      words(
        `The file is about "${contract}", and this entry names another. Remove one of the two.`,
        `El archivo es de "${contract}", y este asiento nombra otro. Quite uno de los dos.`,
      ),
    );
  }
  return { ...input, contract };
}
