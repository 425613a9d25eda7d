import type { Day, Recorded, Streams } from '@redet/core';
import type { Articles, Settings } from '@redet/regimes';
import type { EventOf } from './events';
import type { DefinitiveFigures, RedeterminationFigures } from './pricing/approved-figures';

/** What a replay was made from. Every state along one replay shares it. */
export interface Source {
  /** The contract's whole stream as recorded, voidings included. */
  history: readonly Recorded[];
  streams: Streams;
  /** Figures already worked out, so that one fact is one step of an explanation however often it is used. */
  worked: Map<unknown, Map<object, unknown>>;
}

export type RequestStatus = 'PENDING' | 'RETURNED' | 'APPROVED' | 'REJECTED';

export interface Request {
  id: string;
  status: RequestStatus;
  filed: EventOf<'RedeterminationRequested'>;
  /** The event that gave it its place in the queue: its filing, or its completion after a return. */
  queued: Recorded;
  /** Checklist codes of the documents that it has. */
  enclosed: readonly string[];
  waiver?: EventOf<'WaiverSigned'>;
  shown?: EventOf<'CalculationShown'>;
  decision?: EventOf<'RedeterminationApproved' | 'RedeterminationRejected'>;
  notification?: EventOf<'DecisionNotified'>;
}

/** An approved redetermination that has a trigger month. */
export interface Approval {
  event: EventOf<'RedeterminationApproved' | 'BalanceOpened'>;
  figures: RedeterminationFigures;
}

/** An approved item-by-item definitive redetermination. */
export interface Definitive {
  event: EventOf<'RedeterminationApproved'>;
  figures: DefinitiveFigures;
}

/** An opening balance counts as one certificate for all the months that it covers. */
export type Certification = EventOf<'ProgressCertified' | 'BalanceOpened'>;

/** A contract on one day. It holds facts only; amounts are worked out from them under `pricing/`. */
export interface Contract {
  id: string;
  source: Source;
  asOf: Day;
  offer: EventOf<'OfferOpened'>;
  settings: Settings;
  articles: Articles;
  signature?: EventOf<'ContractSigned'>;
  endsOn?: Day;
  localHolidays: readonly Day[];
  plans: readonly EventOf<'ContractSigned' | 'PlanApproved'>[];
  modifications: readonly EventOf<'ContractModified'>[];
  advances: readonly EventOf<'AdvancePaid' | 'StockpilePaid'>[];
  /** In order of month, whatever the order of issue. */
  certificates: readonly Certification[];
  recognitions: readonly EventOf<'AdjustmentRecognised'>[];
  deliveries: readonly EventOf<'DeliveryRecorded'>[];
  requests: readonly Request[];
  approvals: readonly Approval[];
  definitives: readonly Definitive[];
  guarantees: readonly EventOf<'GuaranteeAdjusted'>[];
  replacements: readonly EventOf<'SeriesReplaced'>[];
  taxChanges: readonly EventOf<'TaxChanged'>[];
  fines: readonly EventOf<'FineImposed'>[];
  confirmedFines: readonly string[];
  payments: readonly EventOf<'PaymentRecorded'>[];
  completion?: EventOf<'WorksCompleted'>;
  closing?: EventOf<'ContractClosed'>;
}

/** Makes `work` run once for each subject within a replay. */
export function oncePer<Subject extends object, T>(
  work: (contract: Contract, subject: Subject) => T,
): (contract: Contract, subject: Subject) => T {
  return (contract, subject) => {
    let results = contract.source.worked.get(work);
    if (!results) contract.source.worked.set(work, (results = new Map<object, unknown>()));
    if (!results.has(subject)) results.set(subject, work(contract, subject));
    return results.get(subject) as T;
  };
}

/** Makes `work` run once for each state of a contract. */
export function perState<T>(work: (contract: Contract) => T): (contract: Contract) => T {
  const remembered = oncePer(work);
  return (contract) => remembered(contract, contract);
}
