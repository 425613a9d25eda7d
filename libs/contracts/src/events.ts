import type { AdvancePaid, StockpilePaid } from './acts/advances';
import type { AdjustmentRecognised, ProgressCertified } from './acts/certificates';
import type { ContractClosed, WorksCompleted } from './acts/closing';
import type { RedeterminationApproved, RedeterminationRejected } from './acts/decisions';
import type { DeliveryRecorded } from './acts/deliveries';
import type { FineConfirmed, FineImposed } from './acts/fines';
import type { GuaranteeAdjusted } from './acts/guarantees';
import type { ContractModified } from './acts/modifications';
import type { OfferOpened } from './acts/offer';
import type { BalanceOpened } from './acts/opening-balance';
import type {
  CalculationShown,
  DecisionNotified,
  DocumentsAttached,
  RequestCompleted,
  RequestReturned,
  WaiverSigned,
} from './acts/paperwork';
import type { PaymentRecorded } from './acts/payments';
import type { ContractSigned, PlanApproved } from './acts/plans';
import type { RedeterminationRequested } from './acts/requests';
import type { LocalHolidaysAdded, SeriesReplaced, TaxChanged } from './acts/terms';

export type ContractEvent =
  | OfferOpened
  | ContractSigned
  | PlanApproved
  | BalanceOpened
  | AdvancePaid
  | StockpilePaid
  | ProgressCertified
  | AdjustmentRecognised
  | DeliveryRecorded
  | RedeterminationRequested
  | RequestReturned
  | RequestCompleted
  | CalculationShown
  | WaiverSigned
  | RedeterminationApproved
  | RedeterminationRejected
  | DecisionNotified
  | DocumentsAttached
  | GuaranteeAdjusted
  | ContractModified
  | SeriesReplaced
  | TaxChanged
  | LocalHolidaysAdded
  | FineImposed
  | FineConfirmed
  | PaymentRecorded
  | WorksCompleted
  | ContractClosed;

export type EventOf<Type extends ContractEvent['type']> = Extract<ContractEvent, { type: Type }>;
