import type { Day, Month, Recorded, Streams } from '@redet/core';
import type { Articles, Settings, Term } from '@redet/regimes';
import type { DefinitiveFigures, RedeterminationFigures } from '../events/approved-figures';
import type { EventOf } from '../events/contract-event';
import type { RequestRedetermination } from '../events/requests';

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
  /** Absent if an opening balance brought it in. */
  asked?: RequestRedetermination;
}

/** An approved item-by-item definitive redetermination. */
export interface Definitive {
  event: EventOf<'RedeterminationApproved'>;
  figures: DefinitiveFigures;
}

/** An opening balance counts as one certificate for all the months that it covers. */
export type Certification = EventOf<'ProgressCertified' | 'BalanceOpened'>;

export type PaidAhead = EventOf<'AdvancePaid' | 'StockpilePaid'>;

export interface Suspension {
  suspended: EventOf<'WorksSuspended'>;
  resumed?: EventOf<'WorksResumed'>;
}

/** From where a contract is looked at. */
export interface Viewpoint {
  /** The contract's whole stream as recorded, voidings included. */
  history: readonly Recorded[];
  streams: Streams;
  asOf: Day;
  /** The version of the rules that decides acts: today's, unless an old event is being reproduced. */
  decidedUnder: number;
}

/** A contract on one day. It holds facts only; amounts are worked out from them under `pricing/`. */
export interface Contract extends Viewpoint {
  id: string;
  /** What `kept` has worked out. Every state of one replay shares it. */
  worked: { bySubject: unknown[]; byState: WeakMap<object, unknown[]>; latest: unknown[] };
  /** The version of the rules that prices it: that of its offer, so that no upgrade moves its money. */
  pricedUnder: number;
  /** The revision of the last correction. Amounts that events kept before it may no longer follow from their entries. */
  lastCorrection: number;
  offer: EventOf<'OfferOpened'>;
  /** These four are the latest rules. `underRulesOf` gives those of an earlier month. */
  settings: Settings;
  articles: Articles;
  formula?: readonly Term[];
  /** The month from which they hold, unless they are the offer's. */
  rulesFrom?: Month;
  ruleChanges: readonly EventOf<'RulesChanged'>[];
  signature?: EventOf<'ContractSigned'>;
  endsOn?: Day;
  /** The day that it was to end before its term was first extended by the contractor's fault. */
  termBeforeFault?: Day;
  /** That of whoever holds the contract now. */
  cuit?: string;
  budgetLine?: string;
  localHolidays: readonly Day[];
  plans: readonly EventOf<'ContractSigned' | 'PlanApproved'>[];
  modifications: readonly EventOf<'ContractModified'>[];
  analyses: readonly EventOf<'AnalysesAdded'>[];
  advances: readonly PaidAhead[];
  /** Further payments on those advances. */
  topUps: readonly PaidAhead[];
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
  /** An order over several certificates has one for each. */
  payments: readonly EventOf<'PaymentRecorded'>[];
  claims: readonly EventOf<'InterestRecognised' | 'ClaimRecognised' | 'ContractTerminated'>[];
  suspensions: readonly Suspension[];
  assignments: readonly EventOf<'ContractAssigned'>[];
  /** The end of the works, by acceptance or by termination. */
  completion?: EventOf<'WorksCompleted' | 'ContractTerminated'>;
  closing?: EventOf<'ContractClosed'>;
}
