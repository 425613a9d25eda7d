// In English a code is shown as it is spelt. These are its Spanish words.
import type { Words } from '@redet/core';
import type { Role } from '@redet/ledger';
import type { Award, AwardCheck, ValueCalculation } from '@redet/reference-values';
import { t } from '../language';

export function named<Code extends string>(code: Code, names: Record<Code, Words | string>): string {
  const name: Words | string = names[code];
  const spanish = typeof name === 'string' ? name : name.es;
  return t(code.toLowerCase().replaceAll('_', ' '), spanish.charAt(0).toLowerCase() + spanish.slice(1));
}

export const ROLE_NAMES: Record<Role, string> = {
  auditor: 'auditoría',
  clerk: 'carga',
  approver: 'aprobación',
  admin: 'administración',
};

export const TOKEN_STATUSES = { active: 'activo', expired: 'vencido', revoked: 'revocado' };

export const REVIEW_STATUSES = { REVIEWED: 'revisado', EXPLAINED: 'explicado', OPEN: 'abierto' };

export const VERDICTS: Record<AwardCheck['verdict'], string> = {
  REASONABLE: 'razonable',
  ABOVE: 'sobre el límite',
  BELOW: 'bajo el límite',
  EXEMPT: 'exenta',
  UNLISTED: 'sin valor listado',
  NOT_IN_PESOS: 'en otra moneda',
};

export const REPORT_STATUSES: Record<Award['reportStatus'], string> = {
  NOT_REQUIRED: 'no corresponde',
  AWAITING_NOTIFICATION: 'orden sin notificar',
  DUE: 'por informar',
  OVERDUE: 'vencido',
  ON_TIME: 'en término',
  LATE: 'fuera de término',
};

export const ORIGINS: Record<ValueCalculation['selections'][number]['origin'], string> = {
  LOCAL: 'locales',
  IMPORT: 'de importación',
  EXPORT: 'de exportación',
  INTERNATIONAL: 'internacionales',
};

export const EVENT_NAMES: Record<string, string> = {
  OfferOpened: 'Oferta',
  ContractSigned: 'Firma del contrato',
  PlanApproved: 'Plan de trabajos',
  BalanceOpened: 'Saldo inicial',
  AdvancePaid: 'Anticipo financiero',
  StockpilePaid: 'Acopio',
  ProgressCertified: 'Certificado',
  AdjustmentRecognised: 'Ajuste reconocido',
  DeliveryRecorded: 'Entrega',
  RedeterminationRequested: 'Solicitud',
  RequestReturned: 'Devolución de la solicitud',
  RequestCompleted: 'Solicitud completada',
  CalculationShown: 'Vista del cálculo',
  WaiverSigned: 'Renuncia',
  RedeterminationApproved: 'Aprobación',
  RedeterminationRejected: 'Rechazo',
  DecisionNotified: 'Notificación',
  DocumentsAttached: 'Documentos adjuntos',
  GuaranteeAdjusted: 'Garantía',
  ContractModified: 'Modificación',
  AnalysesAdded: 'Análisis de precios',
  RulesChanged: 'Cambio de reglas',
  SeriesReplaced: 'Reemplazo de serie',
  TaxChanged: 'Variación tributaria',
  LocalHolidaysAdded: 'Feriados locales',
  ContractDescribed: 'Datos del contrato',
  FineImposed: 'Multa',
  FineConfirmed: 'Multa firme',
  PaymentRecorded: 'Pago',
  InterestRecognised: 'Intereses reconocidos',
  ClaimRecognised: 'Indemnización o daños',
  WorksSuspended: 'Suspensión',
  WorksResumed: 'Reanudación',
  ContractAssigned: 'Cesión',
  ContractTerminated: 'Rescisión',
  WorksCompleted: 'Recepción provisoria',
  ContractClosed: 'Cierre',
  IndexPublished: 'Publicación de índices',
  FuelBaseSet: 'Base de combustibles',
  FuelPricesSurveyed: 'Relevamiento de combustibles',
  TransportIndicesCompiled: 'Índices de transporte',
  CalendarExtended: 'Feriados',
  RegimeDefined: 'Régimen',
  OfficeDescribed: 'Datos de la oficina',
  ReferenceTermsSet: 'Parámetros de los valores de referencia',
  PricesSurveyed: 'Relevamiento de precios',
  ReferenceValueSet: 'Valor de referencia',
  ReferenceValueRequested: 'Pedido de un valor de referencia',
  AwardRecorded: 'Adjudicación',
  AwardNotified: 'Notificación de la adjudicación',
  AwardJustified: 'Justificación de la adjudicación',
  AwardReported: 'Informe de la adjudicación',
  FindingReviewed: 'Revisión de un hallazgo',
  EntryVoided: 'Anulación',
  DocumentStored: 'Documento',
  TokenCreated: 'Token emitido',
  TokenRevoked: 'Token revocado',
  UserCreated: 'Alta de usuario',
  UserChanged: 'Cambio de usuario',
  SessionEnded: 'Cierre de sesión',
};

export function eventName(type: string): string {
  return t(type, EVENT_NAMES[type] ?? type);
}

const STREAMS: [RegExp, string][] = [
  [/^contract-/, 'contrato '],
  [/^series-/, 'serie '],
  [/^reference-value-/, 'valor de referencia '],
  [/^document-/, 'documento '],
  [/^reviews-?/, 'hallazgos revisados '],
  [/^la-pampa-indices$/, 'índices de La Pampa'],
  [/^reference-terms$/, 'parámetros de los valores de referencia'],
  [/^regimes$/, 'regímenes'],
  [/^calendar$/, 'calendario'],
  [/^office$/, 'datos de la oficina'],
  [/^access-tokens$/, 'accesos'],
  [/^price-survey-/, 'relevamiento '],
];

/** `contract-fence` as `contrato fence`. */
export function streamName(stream: string): string {
  const kind = STREAMS.find(([name]) => name.test(stream));
  return t(stream, kind ? stream.replace(...kind).trim() : stream);
}
