import { compareText, type Day, type Entry } from '@redet/core';
import type { Certification, Contract, Request, Source } from './contract';
import type { ContractEvent, EventOf } from './events';

export function initialState(offer: EventOf<'OfferOpened'>, source: Source, asOf: Day): Contract {
  const { entry, figures } = offer.data;
  return {
    id: entry.contract,
    source,
    asOf,
    offer,
    settings: figures.settings,
    articles: figures.articles,
    localHolidays: entry.localHolidays ?? [],
    plans: [],
    modifications: [],
    advances: [],
    certificates: [],
    recognitions: [],
    deliveries: [],
    requests: [],
    approvals: [],
    definitives: [],
    guarantees: [],
    replacements: [],
    taxChanges: [],
    fines: [],
    confirmedFines: [],
    payments: [],
  };
}

export function evolve(contract: Contract, event: ContractEvent): Contract {
  return evolveThrough(contract, [event]);
}

/** The same over many events. No one sees the states between them, so one copy serves for all. */
export function evolveThrough(contract: Contract, events: readonly ContractEvent[]): Contract {
  const evolved = { ...contract };
  for (const event of events) Object.assign(evolved, changesBy(event, evolved));
  return evolved;
}

function changesBy(event: ContractEvent, contract: Contract): Partial<Contract> {
  const request = (id: string | undefined, change: (request: Request) => Partial<Request>): Partial<Contract> => ({
    requests: contract.requests.map((one) => (one.id === id ? { ...one, ...change(one) } : one)),
  });
  const certified = (certificate: Certification): Certification[] =>
    [...contract.certificates, certificate].sort((a, b) => compareText(a.data.entry.month, b.data.entry.month));

  switch (event.type) {
    case 'OfferOpened':
      return {};
    case 'ContractSigned':
      return { signature: event, endsOn: event.data.entry.endsOn, plans: event.data.entry.plan ? [event] : [] };
    case 'PlanApproved':
      return { plans: [...contract.plans, event], endsOn: event.data.entry.endsOn ?? contract.endsOn };
    case 'ContractModified':
      return { modifications: [...contract.modifications, event], endsOn: event.data.entry.endsOn ?? contract.endsOn };
    case 'BalanceOpened':
      return {
        certificates: certified(event),
        approvals: event.data.figures.redeterminations.map((figures) => ({ event, figures })),
      };
    case 'AdvancePaid':
    case 'StockpilePaid':
      return { advances: [...contract.advances, event] };
    case 'ProgressCertified':
      return { certificates: certified(event) };
    case 'AdjustmentRecognised':
      return { recognitions: [...contract.recognitions, event] };
    case 'DeliveryRecorded':
      return { deliveries: [...contract.deliveries, event] };
    case 'RedeterminationRequested': {
      const { entry } = event.data;
      const filed: Request = {
        id: entry.request,
        status: 'PENDING',
        filed: event,
        queued: event,
        enclosed: enclosedBy(entry),
      };
      return { requests: [...contract.requests, filed] };
    }
    case 'RequestReturned':
      return request(event.data.entry.request, () => ({ status: 'RETURNED' }));
    case 'RequestCompleted':
      return request(event.data.entry.request, ({ enclosed }) => ({
        status: 'PENDING',
        queued: event,
        enclosed: [...enclosed, ...enclosedBy(event.data.entry)],
      }));
    case 'DocumentsAttached':
      return request(event.data.entry.request, ({ enclosed }) => ({
        enclosed: [...enclosed, ...enclosedBy(event.data.entry)],
      }));
    case 'CalculationShown':
      return request(event.data.entry.request, () => ({ shown: event }));
    case 'WaiverSigned':
      return request(event.data.entry.request, () => ({ waiver: event }));
    case 'RedeterminationApproved': {
      const { redetermination, definitive } = event.data.figures;
      return {
        ...request(event.data.entry.request, () => ({ status: 'APPROVED', decision: event })),
        ...(redetermination && { approvals: [...contract.approvals, { event, figures: redetermination }] }),
        ...(definitive && { definitives: [...contract.definitives, { event, figures: definitive }] }),
      };
    }
    case 'RedeterminationRejected':
      return request(event.data.entry.request, () => ({ status: 'REJECTED', decision: event }));
    case 'DecisionNotified':
      return request(event.data.entry.request, () => ({ notification: event }));
    case 'GuaranteeAdjusted':
      return { guarantees: [...contract.guarantees, event] };
    case 'SeriesReplaced':
      return { replacements: [...contract.replacements, event] };
    case 'TaxChanged':
      return { taxChanges: [...contract.taxChanges, event] };
    case 'LocalHolidaysAdded':
      return { localHolidays: [...contract.localHolidays, ...event.data.entry.days] };
    case 'FineImposed': {
      const firm = event.data.entry.firm === false ? [] : [event.data.figures.fine];
      return { fines: [...contract.fines, event], confirmedFines: [...contract.confirmedFines, ...firm] };
    }
    case 'FineConfirmed':
      return { confirmedFines: [...contract.confirmedFines, event.data.entry.fine] };
    case 'PaymentRecorded':
      return { payments: contract.payments.concat([event]) };
    case 'WorksCompleted':
      return { completion: event };
    case 'ContractClosed':
      return { closing: event };
  }
}

function enclosedBy({ encloses = [], documents = [] }: Entry & { encloses?: string[] }): string[] {
  return [...encloses, ...documents.flatMap(({ kind }) => kind ?? [])];
}
