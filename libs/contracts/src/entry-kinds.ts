import {
  attempt,
  type EntryKind,
  inEffect,
  inOrderOfEffect,
  type Recorded,
  Refusal,
  type Streams,
  words,
} from '@redet/core';
import { streamOfSeries } from '@redet/indices';
import { type Act, CONTRACT_PREFIX, type ContractEntry } from './act';
import { payAdvance, payStockpile } from './acts/advances';
import { certifyProgress, recogniseAdjustment } from './acts/certificates';
import { closeContract, completeWorks } from './acts/closing';
import { approveRedetermination, rejectRedetermination } from './acts/decisions';
import { recordDelivery } from './acts/deliveries';
import { confirmFine, imposeFine } from './acts/fines';
import { adjustGuarantee } from './acts/guarantees';
import { modifyContract } from './acts/modifications';
import { openOffer } from './acts/offer';
import { openBalance } from './acts/opening-balance';
import {
  attachDocuments,
  completeRequest,
  notifyDecision,
  returnRequest,
  showCalculation,
  signWaiver,
} from './acts/paperwork';
import { recordPayment } from './acts/payments';
import { approvePlan, signContract } from './acts/plans';
import { requestRedetermination } from './acts/requests';
import { addLocalHolidays, changeTax, replaceSeries } from './acts/terms';
import type { Contract } from './contract';
import type { ContractEvent } from './events';
import { evolve, initialState } from './evolve';
import { replay, streamsReadBy } from './replay';

const ACTS: readonly Act[] = [
  signContract,
  approvePlan,
  openBalance,
  payAdvance,
  payStockpile,
  certifyProgress,
  recogniseAdjustment,
  recordDelivery,
  requestRedetermination,
  returnRequest,
  completeRequest,
  showCalculation,
  signWaiver,
  approveRedetermination,
  rejectRedetermination,
  notifyDecision,
  attachDocuments,
  adjustGuarantee,
  modifyContract,
  replaceSeries,
  changeTax,
  addLocalHolidays,
  imposeFine,
  confirmFine,
  recordPayment,
  completeWorks,
  closeContract,
];

/** Everything that can be recorded on a contract. */
export const CONTRACT_ENTRY_KINDS: readonly EntryKind[] = [{ ...openOffer, checkVoiding }, ...ACTS.map(entryKindOf)];

export function unknownContract(id: string): Refusal {
  return new Refusal(
    'UNKNOWN_CONTRACT',
    words(
      `There is no contract "${id}" at this point in time. Check the id and the dates; a contract starts with openOffer.`,
      `No existe el contrato "${id}" en ese momento. Revise el identificador y las fechas; un contrato empieza con su oferta.`,
    ),
    { field: 'contract' },
  );
}

function entryKindOf(act: Act): EntryKind<ContractEntry> {
  const { name, event, entry: shape, figures, role } = act;
  return {
    name,
    event,
    entry: shape,
    figures,
    role,
    stream: ({ contract }) => CONTRACT_PREFIX + contract,
    reads: (entry, history) => [...streamsReadBy(history), ...(act.series?.(entry) ?? []).map(streamOfSeries)],
    checkVoiding,
    decide(entry, history, streams) {
      const events = inEffect(history) as ContractEvent[];
      requireOpen(events);
      const contract = replay(history, entry.on, streams);
      if (!contract) throw events[0] ? beforeTheOffer(events[0]) : unknownContract(entry.contract);
      act.fits?.(contract, entry);
      const verdict = act.decide?.(contract, entry) ?? {};

      // Paper arrives late. What it is slipped in front of must still make sense.
      const later = events.filter(({ on }) => on > entry.on);
      const stream = CONTRACT_PREFIX + entry.contract;
      const added = {
        stream,
        revision: history.length + 1,
        type: event,
        on: entry.on,
        data: { entry, figures: verdict.figures },
      };
      const clash = later.length > 0 ? firstClash(evolve(contract, added as ContractEvent), later) : undefined;
      return clash ? { obstacles: [...(verdict.obstacles ?? []), clashesWithLater(clash)] } : verdict;
    },
  };
}

function checkVoiding(target: Recorded, history: readonly Recorded[]): void {
  const events = inEffect(history) as ContractEvent[];
  // Voiding its close is the one way to reopen a contract.
  if (target.type !== 'ContractClosed') requireOpen(events);
  const [offer, ...rest] = events;
  if (offer?.type !== 'OfferOpened') return;
  const last = rest.at(-1);
  if (target.revision === offer.revision) {
    if (last) throw inUse({ event: last, why: words('It needs the offer.', 'Necesita la oferta.') });
    return;
  }
  const noStreams: Streams = () => [];
  const start = initialState(offer, { history, streams: noStreams, worked: new Map() }, offer.on);
  const before = rest.filter((event) => inOrderOfEffect(event, target) < 0).reduce(evolve, start);
  const clash = firstClash(
    before,
    rest.filter((event) => inOrderOfEffect(event, target) > 0),
  );
  if (clash) throw inUse(clash);
}

interface Clash {
  event: Recorded;
  why: Refusal['words'];
  refusal?: Refusal;
}

function firstClash(start: Contract, events: readonly ContractEvent[]): Clash | undefined {
  let contract = start;
  for (const event of events) {
    const refusal = attempt(() => {
      requireOpen(contract.closing ? [contract.closing] : []);
      const act = ACTS.find((one) => one.event === event.type);
      act?.fits?.({ ...contract, asOf: event.on }, event.data.entry, event.data.figures);
    });
    if (refusal) return { event, why: refusal.words, refusal };
    contract = evolve(contract, event);
  }
  return undefined;
}

function clashesWithLater({ event: { revision, type, on }, why, refusal }: Clash): Refusal {
  return new Refusal(
    refusal?.code ?? 'ENTRY_IN_USE',
    words(
      `With this entry before it, revision ${revision} (${type}, ${on}) would no longer fit; correct the date or void that one first. ${why.en}`,
      `Con este asiento delante, la revisión ${revision} (${on}) dejaría de ser válida; corrija la fecha o anúlela primero. ${why.es}`,
    ),
    { field: 'on' },
  );
}

function inUse({ event: { revision, type, on }, why }: Clash): Refusal {
  return new Refusal(
    'ENTRY_IN_USE',
    words(
      `Revision ${revision} (${type}, ${on}) rests on this entry; void that one first. ${why.en}`,
      `La revisión ${revision} (${on}) se apoya en este asiento; anúlela primero. ${why.es}`,
    ),
    { field: 'revision' },
  );
}

function requireOpen(events: readonly ContractEvent[]): void {
  const closing = events.find(({ type }) => type === 'ContractClosed');
  if (!closing) return;
  const { on, revision } = closing;
  throw new Refusal(
    'CONTRACT_CLOSED',
    words(
      `The contract was closed on ${on}. To reopen it, void revision ${revision}.`,
      `El contrato se cerró el ${on}. Para reabrirlo, anule la revisión ${revision}.`,
    ),
    { field: 'contract' },
  );
}

function beforeTheOffer({ on }: Recorded): Refusal {
  return new Refusal(
    'INVALID_INPUT',
    words(
      `The offer opened on ${on}; nothing can be dated before it.`,
      `La oferta se abrió el ${on}; nada puede tener fecha anterior.`,
    ),
    { field: 'on' },
  );
}
