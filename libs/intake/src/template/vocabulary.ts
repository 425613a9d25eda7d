import { type Language, words, type Words } from '@redet/core';
import { nameKey } from '../history/respell';

// What the template calls things. The history format's own names are accepted everywhere too.

export const SHEET_NAMES = {
  help: words('Read me', 'Léame'),
  contract: words('Contract', 'Contrato'),
  formula: words('Formula', 'Fórmula'),
  budget: words('Budget', 'Presupuesto'),
  analyses: words('Analyses', 'Análisis'),
  markups: words('Mark-ups', 'Coeficientes'),
  plan: words('Plan', 'Plan'),
  quantities: words('Quantities', 'Cantidades'),
  entries: words('Entries', 'Asientos'),
} as const;

/** The rows of the contract's sheet. Those of the signature start with `signature.`; the rest are the offer's. */
export const CONTRACT_FIELDS: Record<string, { label: Words; help: Words }> = {
  contract: {
    label: words('Contract id', 'Identificador'),
    help: words('Required. No spaces: ruta-5-2025', 'Obligatorio. Sin espacios: ruta-5-2025'),
  },
  title: {
    label: words('Title', 'Objeto'),
    help: words('Required. What is contracted', 'Obligatorio. Qué se contrata'),
  },
  regime: {
    label: words('Regime', 'Régimen'),
    help: words('Required. See the list in Read me', 'Obligatorio. Vea la lista en Léame'),
  },
  on: {
    label: words('Offer date', 'Fecha de la oferta'),
    help: words('Required. It fixes the base month', 'Obligatorio. Fija el mes base'),
  },
  contractor: { label: words('Contractor', 'Contratista'), help: words('') },
  authority: { label: words('Authority', 'Comitente'), help: words('') },
  reference: { label: words('Tender or file number', 'Expediente'), help: words('') },
  termMonths: {
    label: words('Term in months', 'Plazo en meses'),
    help: words('Needed where the regime sets a minimum', 'Hace falta si el régimen fija un mínimo'),
  },
  advanceRate: { label: words('Advance', 'Anticipo'), help: words('15% or 0.15', '15% o 0,15') },
  guaranteeRate: { label: words('Guarantee', 'Garantía'), help: words('5% or 0.05', '5% o 0,05') },
  retentionRate: { label: words('Retention', 'Fondo de reparo'), help: words('5% or 0.05', '5% o 0,05') },
  paymentDays: {
    label: words('Days to pay', 'Días de pago'),
    help: words('Needed where the formula has a financial cost', 'Hace falta si la fórmula tiene costo financiero'),
  },
  cuit: { label: words('CUIT'), help: words('The contractor’s: 30-12345678-1', 'Del contratista: 30-12345678-1') },
  budgetLine: { label: words('Budget line', 'Partida presupuestaria'), help: words('') },
  'signature.on': {
    label: words('Signature date', 'Fecha de firma'),
    help: words('Empty until it is signed', 'En blanco hasta la firma'),
  },
  'signature.endsOn': {
    label: words('End date', 'Fecha de fin'),
    help: words('Needed once it is signed', 'Hace falta desde la firma'),
  },
  'signature.act': { label: words('Award act', 'Acto de adjudicación'), help: words('') },
  amount: {
    label: words('Lump sum', 'Monto de ajuste alzado'),
    help: words('Only for a contract with no items', 'Solo si el contrato no tiene ítems'),
  },
  'corrects.revision': {
    label: words('Corrects revision', 'Corrige el asiento'),
    help: words('Only to replace an offer that is recorded', 'Solo para reemplazar una oferta ya registrada'),
  },
  'corrects.reason': { label: words('Why it is corrected', 'Motivo de la corrección'), help: words('') },
};

/** The columns of the sheet of entries. */
export const ENTRY_COLUMNS: Record<string, Words> = {
  on: words('Date', 'Fecha'),
  entry: words('Entry', 'Asiento'),
  request: words('Request', 'Solicitud'),
  month: words('Month', 'Mes'),
  kind: words('Kind', 'Tipo'),
  certificate: words('Certificate', 'Certificado'),
  amount: words('Amount', 'Monto'),
  factor: words('Factor', 'Factor'),
  act: words('Act', 'Acto'),
  reference: words('Reference', 'Referencia'),
  reason: words('Reason', 'Motivo'),
  note: words('Note', 'Nota'),
  'override.reason': words('Override', 'Excepción'),
  number: words('Number', 'Número'),
  'corrects.revision': words('Corrects revision', 'Corrige el asiento'),
  'corrects.reason': words('Why it is corrected', 'Motivo de la corrección'),
  contractor: words('New contractor', 'Cesionario'),
  cause: words('Cause', 'Causa'),
};

/** The Spanish name of each usual entry, and the columns that it takes beside its date. */
export const ENTRY_NAMES: Record<string, [spanish: string, columns: string[]]> = {
  payAdvance: ['Anticipo', ['amount']],
  certifyProgress: ['Certificado', ['month', 'number']],
  requestRedetermination: ['Solicitud', ['request', 'month', 'kind']],
  returnRequest: ['Devolución', ['request', 'reason']],
  completeRequest: ['Subsanación', ['request']],
  showCalculation: ['Vista del cálculo', ['request']],
  signWaiver: ['Renuncia', ['request']],
  approveRedetermination: ['Aprobación', ['request', 'act', 'factor', 'amount']],
  rejectRedetermination: ['Rechazo', ['request', 'act', 'reason']],
  notifyDecision: ['Notificación', ['request']],
  adjustGuarantee: ['Garantía', ['kind', 'amount', 'reference']],
  recogniseAdjustment: ['Ajuste reconocido', ['certificate', 'amount', 'act']],
  imposeFine: ['Multa', ['amount', 'reason', 'act']],
  recordPayment: ['Pago', ['kind', 'certificate', 'amount', 'reference']],
  recogniseInterest: ['Intereses', ['certificate', 'amount', 'act']],
  suspendWorks: ['Suspensión', ['reason', 'act']],
  resumeWorks: ['Reinicio', ['act']],
  assignContract: ['Cesión', ['contractor', 'act']],
  terminateContract: ['Rescisión', ['cause', 'reason', 'act']],
  completeWorks: ['Fin de obra', ['act']],
  closeContract: ['Cierre', ['act']],
};

/** The values of the columns `kind` and `cause`. */
export const KIND_NAMES: Record<string, string> = {
  PROVISIONAL: 'Provisoria',
  DEFINITIVE: 'Definitiva',
  PERFORMANCE: 'Cumplimiento',
  RETENTION: 'Fondo de reparo',
  ADVANCE: 'Anticipo',
  CERTIFICATE: 'Certificado',
  DEFINITIVE_BALANCE: 'Saldo definitivo',
  REFUND: 'Reintegro',
  FINE: 'Multa',
  INTEREST: 'Intereses',
  COMPENSATION: 'Indemnización',
  DAMAGES: 'Daños',
  CONTRACTOR: 'Contratista',
  AUTHORITY: 'Comitente',
  AGREEMENT: 'Común acuerdo',
};

export function isCalled(text: string | undefined, name: Words): boolean {
  return (['en', 'es'] as Language[]).some((language) => nameKey(name[language]) === nameKey(text ?? ''));
}

/** The format's name for a label in either language, or the label itself. */
export function nameFor<T>(label: string, names: Record<string, T>, labelsOf: (value: T) => Words): string {
  return Object.entries(names).find(([, value]) => isCalled(label, labelsOf(value)))?.[0] ?? label;
}
