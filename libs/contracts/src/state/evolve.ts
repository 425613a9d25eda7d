import type { Entry } from '@redet/core';
import type { ContractEvent, EventOf } from '../events/contract-event';
import type { ModifyContract } from '../events/modifications';
import { partsOfPayment } from '../events/payments';
import type { ApprovePlan } from '../events/plans';
import type { Certification, Contract, Request, Viewpoint } from './contract';
import { endOnResuming } from './life';
import { rulesSetBy } from './rules';

export function initialState(
  offer: EventOf<'OfferOpened'>,
  viewpoint: Viewpoint,
  worked: Contract['worked'],
): Contract {
  const { entry, figures } = offer.data;
  return {
    id: entry.contract,
    ...viewpoint,
    worked,
    pricedUnder: figures.rulesVersion ?? 1,
    lastCorrection: entry.corrects ? offer.revision : 0,
    offer,
    ...rulesSetBy(offer),
    ruleChanges: [],
    cuit: entry.cuit,
    budgetLine: entry.budgetLine,
    localHolidays: entry.localHolidays ?? [],
    plans: [],
    modifications: [],
    analyses: [],
    advances: [],
    topUps: [],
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
    claims: [],
    suspensions: [],
    assignments: [],
    // Named from the start, so that every state has the same fields.
    signature: undefined,
    endsOn: undefined,
    termBeforeFault: undefined,
    completion: undefined,
    closing: undefined,
  };
}

export function evolve(contract: Contract, event: ContractEvent): Contract {
  return evolveThrough(contract, [event]);
}

/** The same over many events. No one sees the states between them, so one copy serves for all. */
export function evolveThrough(contract: Contract, events: readonly ContractEvent[]): Contract {
  const next = new NextState(contract);
  for (const event of events) {
    if (event.data.entry.corrects) next.set({ lastCorrection: Math.max(next.state.lastCorrection, event.revision) });
    apply(event, next);
  }
  return next.state;
}

type List = { [Name in keyof Contract]-?: Contract[Name] extends readonly unknown[] ? Name : never }[keyof Contract];

/** A copy of a state. A list is copied when it first changes: `kept` takes the same list to mean the same contents. */
class NextState {
  readonly state: Contract;

  constructor(private readonly before: Contract) {
    this.state = { ...before };
  }

  set(changes: Partial<Contract>): void {
    Object.assign(this.state, changes);
  }

  list<Name extends List>(name: Name): Contract[Name][number][] {
    if (this.state[name] === this.before[name]) this.set({ [name]: [...this.before[name]] });
    return this.state[name] as Contract[Name][number][];
  }

  add<Name extends List>(name: Name, ...elements: Contract[Name][number][]): void {
    this.list(name).push(...elements);
  }

  changeRequest(id: string | undefined, change: (request: Request) => Partial<Request>): void {
    const requests = this.list('requests');
    const place = requests.findLastIndex((one) => one.id === id);
    const request = requests[place];
    if (request) requests[place] = Object.assign({}, request, change(request));
  }
}

function apply(event: ContractEvent, next: NextState): void {
  switch (event.type) {
    case 'OfferOpened':
      return;
    case 'ContractSigned':
      return next.set({
        signature: event,
        endsOn: event.data.entry.endsOn,
        plans: event.data.entry.plan ? [event] : [],
      });
    case 'PlanApproved':
      next.add('plans', event);
      return moveEnd(event.data.entry, next);
    case 'ContractModified':
      next.add('modifications', event);
      return moveEnd(event.data.entry, next);
    case 'AnalysesAdded':
      return next.add('analyses', event);
    case 'BalanceOpened':
      next.set({ approvals: event.data.figures.redeterminations.map((figures) => ({ event, figures })) });
      return certify(event, next);
    case 'AdvancePaid':
    case 'StockpilePaid':
      return next.add(event.data.figures.topUpOf ? 'topUps' : 'advances', event);
    case 'ProgressCertified':
      return certify(event, next);
    case 'AdjustmentRecognised':
      return next.add('recognitions', event);
    case 'DeliveryRecorded':
      return next.add('deliveries', event);
    case 'RedeterminationRequested':
      return file(event, next);
    case 'RequestReturned':
      return next.changeRequest(event.data.entry.request, () => ({ status: 'RETURNED' }));
    case 'RequestCompleted':
      next.changeRequest(event.data.entry.request, () => ({ status: 'PENDING', queued: event }));
      return enclose(event.data.entry, next);
    case 'DocumentsAttached':
      return enclose(event.data.entry, next);
    case 'CalculationShown':
      return next.changeRequest(event.data.entry.request, () => ({ shown: event }));
    case 'WaiverSigned':
      return next.changeRequest(event.data.entry.request, () => ({ waiver: event }));
    case 'RedeterminationApproved':
      return approve(event, next);
    case 'RedeterminationRejected':
      return next.changeRequest(event.data.entry.request, () => ({ status: 'REJECTED', decision: event }));
    case 'DecisionNotified':
      return next.changeRequest(event.data.entry.request, () => ({ notification: event }));
    case 'GuaranteeAdjusted':
      return next.add('guarantees', event);
    case 'RulesChanged':
      next.add('ruleChanges', event);
      return next.set({ ...rulesSetBy(event), pricedUnder: event.data.figures.rulesVersion });
    case 'SeriesReplaced':
      return next.add('replacements', event);
    case 'TaxChanged':
      return next.add('taxChanges', event);
    case 'LocalHolidaysAdded':
      return next.add('localHolidays', ...event.data.entry.days);
    case 'ContractDescribed': {
      const { cuit = next.state.cuit, budgetLine = next.state.budgetLine } = event.data.entry;
      return next.set({ cuit, budgetLine });
    }
    case 'FineImposed':
      if (event.data.entry.firm !== false) next.add('confirmedFines', event.data.figures.fine);
      return next.add('fines', event);
    case 'FineConfirmed':
      return next.add('confirmedFines', event.data.entry.fine);
    case 'PaymentRecorded':
      return next.add('payments', ...partsOfPayment(event));
    case 'InterestRecognised':
    case 'ClaimRecognised':
      return next.add('claims', event);
    case 'WorksSuspended':
      return next.add('suspensions', { suspended: event });
    case 'WorksResumed':
      return resume(event, next);
    case 'ContractAssigned':
      next.set({ cuit: event.data.entry.cuit });
      return next.add('assignments', event);
    case 'ContractTerminated':
      next.add('claims', event);
      return next.set({ completion: event });
    case 'WorksCompleted':
      return next.set({ completion: event });
    case 'ContractClosed':
      return next.set({ closing: event });
    default:
      event satisfies never;
  }
}

function moveEnd({ endsOn, contractorAtFault }: ApprovePlan | ModifyContract, next: NextState): void {
  if (endsOn === undefined) return;
  if (contractorAtFault) next.set({ termBeforeFault: next.state.termBeforeFault ?? next.state.endsOn });
  next.set({ endsOn });
}

function certify(certificate: Certification, next: NextState): void {
  const certificates = next.list('certificates');
  const before = certificates.findLastIndex(({ data }) => data.entry.month <= certificate.data.entry.month);
  certificates.splice(before + 1, 0, certificate);
}

function resume(resumed: EventOf<'WorksResumed'>, next: NextState): void {
  next.set({ endsOn: resumed.data.entry.endsOn ?? endOnResuming(next.state, resumed.on) });
  const last = next.list('suspensions').pop();
  if (last) next.add('suspensions', { ...last, resumed });
}

function file(event: EventOf<'RedeterminationRequested'>, next: NextState): void {
  const { entry } = event.data;
  next.add('requests', {
    id: entry.request,
    status: 'PENDING',
    filed: event,
    queued: event,
    enclosed: enclosedBy(entry),
  });
}

function approve(event: EventOf<'RedeterminationApproved'>, next: NextState): void {
  const { entry, figures } = event.data;
  const asked = next.state.requests.findLast(({ id }) => id === entry.request)?.filed.data.entry;
  next.changeRequest(entry.request, () => ({ status: 'APPROVED', decision: event }));
  if (figures.redetermination) next.add('approvals', { event, figures: figures.redetermination, asked });
  if (figures.definitive) next.add('definitives', { event, figures: figures.definitive });
}

function enclose(entry: Entry & { request?: string; encloses?: string[] }, next: NextState): void {
  next.changeRequest(entry.request, ({ enclosed }) => ({ enclosed: [...enclosed, ...enclosedBy(entry)] }));
}

function enclosedBy({ encloses = [], documents = [] }: Entry & { encloses?: string[] }): string[] {
  return [...encloses, ...documents.flatMap(({ kind }) => kind ?? [])];
}
