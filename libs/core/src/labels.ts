// The trade's words for whatever is named in more than one place: explanations, reports, the command line and the console.
// The console bundles this file, so it imports nothing but `words`. Each use checks that its table covers the whole choice.
import { words } from './words';

export const CONTRACT_STATUS_LABELS = {
  OFFERED: words('Offered', 'Ofertado'),
  SIGNED: words('Under way', 'En ejecución'),
  COMPLETED: words('Accepted', 'Con recepción'),
  TERMINATED: words('Terminated', 'Rescindido'),
  CLOSED: words('Closed', 'Cerrado'),
};

export const REQUEST_STATUS_LABELS = {
  PENDING: words('Pending', 'Pendiente'),
  RETURNED: words('Returned', 'Devuelta'),
  APPROVED: words('Approved', 'Aprobada'),
  REJECTED: words('Rejected', 'Rechazada'),
};

export const PARTY_LABELS = {
  CONTRACTOR: words('Contractor', 'Contratista'),
  AUTHORITY: words('Authority, of its own motion', 'Comitente, de oficio'),
};

export const ADVANCE_KIND_LABELS = {
  ADVANCE: words('Advance', 'Anticipo financiero'),
  STOCKPILE: words('Stockpile', 'Acopio'),
};

export const GUARANTEE_KIND_LABELS = {
  PERFORMANCE: words('Performance', 'Cumplimiento'),
  ADVANCE: words('Advance', 'Anticipo'),
  RETENTION: words('In place of retention', 'Sustitución del fondo de reparo'),
};

export const PAYMENT_KIND_LABELS = {
  CERTIFICATE: words('Certificate', 'Certificado'),
  DEFINITIVE_BALANCE: words('Definitive or closing balance', 'Saldo definitivo o de cierre'),
  RETENTION: words('Retention released', 'Devolución del fondo de reparo'),
  REFUND: words('Refund by the contractor', 'Reintegro del contratista'),
  FINE: words('Fine paid by the contractor', 'Multa pagada por el contratista'),
  INTEREST: words('Interest', 'Intereses por mora'),
  COMPENSATION: words('Compensation', 'Indemnización'),
  DAMAGES: words('Damages paid by the contractor', 'Daños pagados por el contratista'),
};

export const CLAIM_KIND_LABELS = {
  INTEREST: words('Interest on late payment', 'Intereses por mora'),
  COMPENSATION: words('Compensation to the contractor', 'Indemnización al contratista'),
  DAMAGES: words('Damages or guarantee forfeited', 'Daños o garantía perdida'),
};

export const TERMINATION_CAUSE_LABELS = {
  CONTRACTOR: words('The contractor’s fault', 'Por culpa del contratista'),
  AUTHORITY: words('The authority, or force majeure', 'Por causa del comitente o fuerza mayor'),
  AGREEMENT: words('By agreement', 'De común acuerdo'),
};

export const SEVERITY_LABELS = {
  ERROR: words('Error'),
  WARNING: words('Warning', 'Advertencia'),
};

/** A statement's totals, by field. */
export const AMOUNT_LABELS = {
  baseAmount: words('Base amount', 'Monto básico'),
  contractAmount: words('Contract amount', 'Monto del contrato'),
  certifiedBase: words('Certified at base prices', 'Certificado a precios básicos'),
  fineBase: words('Fine base', 'Base de multas'),
  guaranteeRequired: words('Guarantee required', 'Garantía exigida'),
  guaranteePosted: words('Guarantee posted', 'Garantía constituida'),
  definitiveBalance: words('Definitive balance', 'Saldo de la redeterminación definitiva'),
};

export const SETTLEMENT_LABELS = {
  certificatesPaid: words('Paid on certificates', 'Pagado por certificados'),
  retentionReleased: words('Retention released', 'Fondo de reparo devuelto'),
  retentionHeld: words('Retention held', 'Fondo de reparo retenido'),
  advanceOutstanding: words('Advance not repaid', 'Anticipo por descontar'),
  advanceShortfall: words('Top-up owed on the advance', 'Complemento de anticipo adeudado'),
  restAdjustment: words('Adjustment on the advance left', 'Actualización del saldo del anticipo'),
  finesNotFirm: words('Fines not yet firm', 'Multas aún no firmes'),
  interest: words('Interest recognised', 'Intereses reconocidos'),
  interestAccrued: words('Interest accrued, not recognised', 'Intereses devengados sin reconocer'),
  compensation: words('Compensation', 'Indemnizaciones'),
  damages: words('Damages and guarantees forfeited', 'Daños y garantías perdidas'),
  claimsPaid: words('Interest and compensation paid', 'Intereses e indemnizaciones pagados'),
};

/** A certificate's lines, from its base amount to what is paid. */
export const CERTIFICATE_LABELS = {
  baseAmount: words('At base prices', 'A precios básicos'),
  adjustment: words('Price adjustment', 'Ajuste de precios'),
  adjustedAmount: words('Adjusted amount', 'Monto ajustado'),
  taxAdjustment: words('Tax changes', 'Variaciones tributarias'),
  advanceRepayment: words('Advance repaid', 'Descuento de anticipo'),
  retention: words('Retention', 'Fondo de reparo'),
  fines: words('Fines', 'Multas'),
  balanceDeducted: words('Balance deducted', 'Saldo descontado'),
  netPayable: words('Net payable', 'Neto a pagar'),
};

/** The published list's CSV names a method by these words alone, so programs may depend on them. */
export const VALUE_METHOD_LABELS = {
  GOODS: words('Goods', 'Bienes'),
  PHARMACEUTICAL: words('Pharmaceuticals', 'Insumos farmacéuticos'),
  VEHICLE: words('Vehicles', 'Automotores'),
  SERVICE: words('Services', 'Servicios'),
  REGULATED_SERVICE: words('Regulated service', 'Servicio regulado'),
  CLEANING: words('Cleaning', 'Limpieza'),
  FREIGHT_BY_KILOMETRE: words('Freight by kilometre', 'Cargas por kilómetro'),
  FREIGHT_BY_DAY: words('Freight by day', 'Cargas por jornada'),
  PASSENGERS_BY_KILOMETRE: words('Passengers by kilometre', 'Personal por kilómetro'),
  CHARTER: words('Charter'),
  SECURITY: words('Security', 'Vigilancia'),
  CATERING: words('Catering', 'Racionamiento de cocido'),
  PUBLISHED: words('Published', 'Publicado'),
  AWARDED: words('Awarded price', 'Precio adjudicado'),
};

export const WAGE_LOADING_LABELS = {
  SUPPLEMENT: words('Supplement', 'Adicional'),
  SOCIAL_CHARGES: words('Social charges', 'Cargas sociales'),
  WORK_RISK_INSURANCE: words('Work risk insurance', 'ART'),
  DIRECT_EXPENSES: words('Direct expenses', 'Gastos directos'),
  PROVISIONS: words('Provisions', 'Previsiones'),
  UNION_CONTRIBUTION: words('Union contribution', 'Contribución sindical'),
  LIFE_INSURANCE: words('Life insurance', 'Seguro de vida'),
  OTHER: words('Other cost', 'Otro costo'),
};

export const PRINTED_FIGURE_LABELS = {
  BASE_AMOUNT: words('Base amount', 'Monto básico'),
  PERCENTAGE: words('Percentage', 'Porcentaje'),
  REDETERMINED: words('Redetermined amount', 'Monto redeterminado'),
  INCREASE: words('Increase', 'Incremento'),
  ADVANCE_PART: words('Advance’s part', 'Parte del anticipo'),
  APPROVED: words('Amount approved', 'Monto aprobado'),
  PROVISIONAL: words('Provisional amount', 'Monto provisorio'),
  DIFFERENCE: words('Difference', 'Diferencia'),
  TAXES: words('Tax changes', 'Variaciones tributarias'),
  ADVANCE_REPAID: words('Advance repaid', 'Descuento de anticipo'),
  FINES: words('Fines', 'Multas'),
  WITHHOLDING: words('Withholding', 'Retención'),
  NET: words('Net amount', 'Neto a pagar'),
  CONTRACT_AMOUNT: words('Contract amount', 'Monto del contrato'),
  UNIT_PRICE: words('Unit price', 'Precio unitario'),
  DAILY_AMOUNT: words('Daily amount', 'Monto diario'),
  DAYS: words('Days', 'Días'),
};

// Names that the command line and the console share for the portfolio and its forecast.

export const PORTFOLIO_LABELS = {
  contracted: words('Contracted', 'Contratado'),
  certified: words('Certified', 'Certificado'),
  paid: words('Paid', 'Pagado'),
  owed: words('Owed', 'Adeudado'),
  owedUpTo30: words('Up to 30 days', 'Hasta 30 días'),
  owedUpTo60: words('31 to 60 days', '31 a 60 días'),
  owedUpTo90: words('61 to 90 days', '61 a 90 días'),
  owedOver90: words('Over 90 days', 'Más de 90 días'),
  withheld: words('Withheld', 'Retenido'),
  advance: words('Advance to recover', 'Anticipo a recuperar'),
  owedBack: words('Owed by contractors', 'A devolver por contratistas'),
};

export const GROUPING_LABELS = {
  CONTRACTOR: words('Contractor', 'Contratista'),
  BUDGET_LINE: words('Budget line', 'Partida'),
  CONTRACT: words('Contract', 'Contrato'),
};

export const ALERT_LABELS = {
  TERM_EXPIRED: words('Term expired', 'Plazo vencido'),
  CERTIFICATE_UNPAID: words('Certificate unpaid', 'Certificado impago'),
};

export const FORECAST_LABELS = {
  baseAmount: words('At base prices', 'A precios básicos'),
  atApprovedPrices: words('At approved prices', 'A precios aprobados'),
  work: words('At forecast prices', 'A precios proyectados'),
  differences: words('Differences', 'Diferencias'),
  cost: words('Cost to finish', 'Costo para terminar'),
  advanceRepaid: words('Advance repaid', 'Descuento de anticipo'),
  finalAmount: words('Final amount', 'Monto final'),
};

/** Decreto 290/2021: why a contract's amount may fall while prices rise. */
export const STANDING_FACTOR_NOTE = words(
  'Each factor adjusts only its own month. One approved for a month with no certificate, such as the advance’s, also values the remaining work, but only until the next. That increase is not payable: the advance’s month pays only the advance’s top-up. With the next factor the remaining work goes back to base prices, so the contract amount may fall while prices rise.',
  'Cada factor ajusta solo su mes. El de un mes sin certificado, como el del anticipo, valúa también el faltante, pero solo hasta el factor siguiente. Ese incremento no se paga: por el mes del anticipo se paga solo su complemento. Con el factor siguiente, el faltante vuelve a precios básicos: por eso el monto del contrato puede bajar aunque los precios suban.',
);
