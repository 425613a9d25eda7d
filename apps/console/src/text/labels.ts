// The trade's words for the API's enums.
import type {
  ContractStatus,
  DateOrder,
  DecimalMark,
  Fuel,
  GuaranteeKind,
  Party,
  PaymentKind,
  RequestStatus,
  Scope,
  WatchKind,
} from '#schema';
import { t } from './language';

export const contractStatuses = (): Record<ContractStatus, string> => ({
  OFFERED: t('Offered', 'Ofertado'),
  SIGNED: t('Under way', 'En ejecución'),
  COMPLETED: t('Accepted', 'Con recepción'),
  CLOSED: t('Closed', 'Cerrado'),
});

export const requestStatuses = (): Record<RequestStatus, string> => ({
  PENDING: t('Pending', 'Pendiente'),
  RETURNED: t('Returned', 'Devuelta'),
  APPROVED: t('Approved', 'Aprobada'),
  REJECTED: t('Rejected', 'Rechazada'),
});

export const watchKinds = (): Record<WatchKind, string> => ({
  THRESHOLD_CROSSED: t('Threshold crossed', 'Umbral superado'),
  REQUEST_PENDING: t('Request pending', 'Solicitud pendiente'),
  GUARANTEE_SHORT: t('Guarantee short', 'Garantía insuficiente'),
  DEFINITIVE_DUE: t('Definitive due', 'Falta la definitiva'),
  REFUND_DUE: t('Refund due', 'Saldo a devolver'),
});

export const guaranteeKinds = (): Record<GuaranteeKind, string> => ({
  PERFORMANCE: t('Performance', 'Cumplimiento de contrato'),
  ADVANCE: t('Advance', 'Anticipo'),
  RETENTION: t('In place of retention', 'Sustitución del fondo de reparo'),
});

export const paymentKinds = (): Record<PaymentKind, string> => ({
  CERTIFICATE: t('Certificate', 'Certificado'),
  DEFINITIVE_BALANCE: t('Definitive or closing balance', 'Saldo definitivo o de cierre'),
  RETENTION: t('Retention released', 'Devolución del fondo de reparo'),
  REFUND: t('Refund by the contractor', 'Reintegro del contratista'),
  FINE: t('Fine paid by the contractor', 'Multa pagada por el contratista'),
});

export const scopes = (): Record<Scope, string> => ({
  ALL: t('All costs', 'Todos los costos'),
  LABOUR: t('Labour only', 'Solo mano de obra'),
});

export const parties = (): Record<Party, string> => ({
  CONTRACTOR: t('Contractor', 'Contratista'),
  AUTHORITY: t('Authority, of its own motion', 'Comitente, de oficio'),
});

export function redeterminationName({ kind, month }: { kind: string; month: string | null }): string {
  if (month === null) return t('Definitive redetermination', 'Redeterminación definitiva');
  return kind === 'PROVISIONAL'
    ? t('Provisional adjustment', 'Adecuación provisoria')
    : t('Redetermination', 'Redeterminación');
}

/** The statement's totals, wherever they are shown. */
export const amountNames = () => ({
  baseAmount: t('Base amount', 'Monto básico'),
  contractAmount: t('Contract amount', 'Monto actualizado'),
  certifiedBase: t('Certified at base prices', 'Certificado a precios básicos'),
  fineBase: t('Fine base', 'Base de multas'),
  guaranteeRequired: t('Guarantee required', 'Garantía exigida'),
  guaranteePosted: t('Guarantee posted', 'Garantía constituida'),
  definitiveBalance: t('Definitive balance', 'Saldo de la definitiva'),
});

/** A certificate's lines, from its base amount to what is paid. */
export const certificateNames = () => ({
  baseAmount: t('At base prices', 'A precios básicos'),
  adjustment: t('Price adjustment', 'Ajuste de precios'),
  adjustedAmount: t('Adjusted amount', 'Monto ajustado'),
  taxAdjustment: t('Tax changes', 'Cambios tributarios'),
  advanceRepayment: t('Advance repaid', 'Descuento de anticipo'),
  retention: t('Retention', 'Fondo de reparo'),
  fines: t('Fines', 'Multas'),
  balanceDeducted: t('Balance deducted', 'Saldo descontado'),
  netPayable: t('Net payable', 'Neto a pagar'),
});

export const entriesOf = <Key extends string, Value>(record: Record<Key, Value>): [Key, Value][] =>
  Object.entries(record) as [Key, Value][];

export const decimalMarks = (): Record<DecimalMark, string> => ({
  COMMA: t('Decimal comma: 1.234,56', 'Coma decimal: 1.234,56'),
  POINT: t('Decimal point: 1,234.56', 'Punto decimal: 1,234.56'),
});

export const dateOrders = (): Record<DateOrder, string> => ({
  DMY: t('Day first: 31/07/2025', 'Primero el día: 31/07/2025'),
  MDY: t('Month first: 07/31/2025', 'Primero el mes: 07/31/2025'),
});

export const fuels = (): Record<Fuel, string> => ({
  PETROL: t('Petrol (IPN)', 'Nafta (IPN)'),
  PREMIUM_PETROL: t('Premium petrol (IPNP)', 'Nafta premium (IPNP)'),
  DIESEL: t('Diesel (IPO)', 'Gasoil (IPO)'),
  PREMIUM_DIESEL: t('Premium diesel (IPOP)', 'Gasoil premium (IPOP)'),
});
