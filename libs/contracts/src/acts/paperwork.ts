import { Field, invalid, Optional, type Recorded, Shape, words } from '@redet/core';
import { type Act, ContractEntry, requireFirst } from '../act';
import { RequestEntry, requestIn } from './requests';

// The steps of a request that move no price.

@Shape('Records the contractor’s waiver (renuncia) of further claims up to a redetermination.')
export class SignWaiver extends RequestEntry {
  @Optional('text', 'Who signs for the contractor.') signedBy?: string;
}

@Shape('Returns a request for correction. It leaves the queue until it is complete again.')
export class ReturnRequest extends RequestEntry {
  @Field('text', 'What must be corrected or added.') reason!: string;
}

@Shape('Records that a returned request is complete again. It goes to the back of the queue, and keeps its date.')
export class CompleteRequest extends RequestEntry {
  @Optional(['id'], 'Checklist codes of the documents that it now adds.', { maxItems: 100 }) encloses?: string[];
}

@Shape('Records that the contractor was shown the authority’s calculation before the decision (vista).')
export class ShowCalculation extends RequestEntry {}

@Shape('Records that the contractor was notified of a decision.')
export class NotifyDecision extends RequestEntry {
  @Optional('text', 'How: by hand, by letter, at an electronic address.') means?: string;
}

@Shape('Adds documents to the contract, or to one of its requests.')
export class AttachDocuments extends ContractEntry {
  @Optional('text', 'The request that they belong to.', { maxLength: 120 }) request?: string;
  @Optional(['id'], 'Checklist codes of that request’s documents that came on paper.', { maxItems: 100 })
  encloses?: string[];
}

export type WaiverSigned = Recorded<'WaiverSigned', SignWaiver, undefined>;
export type RequestReturned = Recorded<'RequestReturned', ReturnRequest, undefined>;
export type RequestCompleted = Recorded<'RequestCompleted', CompleteRequest, undefined>;
export type CalculationShown = Recorded<'CalculationShown', ShowCalculation, undefined>;
export type DecisionNotified = Recorded<'DecisionNotified', NotifyDecision, undefined>;
export type DocumentsAttached = Recorded<'DocumentsAttached', AttachDocuments, undefined>;

export const signWaiver: Act<SignWaiver> = {
  name: 'signWaiver',
  event: 'WaiverSigned',
  entry: SignWaiver,
  role: 'clerk',
  fits: (contract, { request }) => requireFirst(requestIn(contract, request).waiver, 'request'),
};

export const returnRequest: Act<ReturnRequest> = {
  name: 'returnRequest',
  event: 'RequestReturned',
  entry: ReturnRequest,
  role: 'clerk',
  fits: (contract, { request }) => void requestIn(contract, request, 'PENDING'),
};

export const completeRequest: Act<CompleteRequest> = {
  name: 'completeRequest',
  event: 'RequestCompleted',
  entry: CompleteRequest,
  role: 'clerk',
  fits: (contract, { request }) => void requestIn(contract, request, 'RETURNED'),
};

export const showCalculation: Act<ShowCalculation> = {
  name: 'showCalculation',
  event: 'CalculationShown',
  entry: ShowCalculation,
  role: 'clerk',
  fits: (contract, { request }) => void requestIn(contract, request, 'PENDING', 'RETURNED'),
};

export const notifyDecision: Act<NotifyDecision> = {
  name: 'notifyDecision',
  event: 'DecisionNotified',
  entry: NotifyDecision,
  role: 'clerk',
  fits: (contract, { request }) =>
    requireFirst(requestIn(contract, request, 'APPROVED', 'REJECTED').notification, 'request'),
};

export const attachDocuments: Act<AttachDocuments> = {
  name: 'attachDocuments',
  event: 'DocumentsAttached',
  entry: AttachDocuments,
  role: 'clerk',
  fits(contract, { request, documents = [], encloses = [] }) {
    if (request !== undefined) requestIn(contract, request);
    if (documents.length === 0 && (request === undefined || encloses.length === 0)) {
      throw invalid(
        'documents',
        words(
          'Give `documents`, or a `request` and what it `encloses`.',
          'Adjunte documentos, o indique una solicitud y qué acompaña.',
        ),
      );
    }
  },
};
