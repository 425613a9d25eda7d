// Advances, payments, guarantees, fines and taxes.
import type { PaymentKind } from '#schema';
import type { Statement } from '../../api/hooks';
import { guaranteeKinds, paymentKinds } from '../../text/labels';
import { t } from '../../text/language';
import { isPositive, isZero, minus, pesos } from '../../text/numbers';
import type { ContractForms } from '../entry-form';
import type { Draft } from '../field';
import { choice, flag } from '../fields/choices';
import { day, integer, money, percent, text } from '../fields/typed';
import { FiguresOutcome } from '../outcomes';
import { act, certificate, isOpen, isUnderWay } from './shared';

const advanceFields = () => ({
  amount: money(t('Amount paid', 'Monto pagado'), { hint: t('Empty: the amount due.', 'Vacío: el que corresponde.') }),
  certifiedOn: day(t('Date it was certified', 'Fecha de certificación'), { more: true }),
});

/** What is left to pay of the thing chosen, to start from. */
function unpaid({ certificates, fines, settlement }: Statement, values: Draft): string | undefined {
  const withoutRetention = minus(settlement.balance, settlement.retentionHeld);
  const amounts: Record<PaymentKind, string | undefined> = {
    CERTIFICATE: certificates.find(({ id }) => id === values.certificate)?.outstanding,
    FINE: fines.find(({ id }) => id === values.fine)?.outstanding,
    RETENTION: settlement.retentionHeld,
    DEFINITIVE_BALANCE: undefined,
    REFUND: minus('0', withoutRetention),
  };
  const amount = amounts[values.kind as PaymentKind];
  return amount && isPositive(amount) ? amount : undefined;
}

const fineOf = (fines: Statement['fines']) =>
  choice(
    t('Fine', 'Multa'),
    fines.map(({ id, amount }): [string, string] => [id, `${id} · ${pesos(amount)}`]),
    { required: true },
  );

export const moneyForms = (): ContractForms<
  | 'recordPayment'
  | 'payAdvance'
  | 'payStockpile'
  | 'adjustGuarantee'
  | 'imposeFine'
  | 'confirmFine'
  | 'recogniseAdjustment'
  | 'changeTax'
> => ({
  recordPayment: {
    action: t('Record a payment', 'Registrar un pago'),
    name: t('Payment', 'Pago'),
    on: t('Date of payment', 'Fecha del pago'),
    fits: isOpen,
    tab: 'money',
    resets: { kind: ['amount'], certificate: ['amount'], fine: ['amount'] },
    fields: ({ statement, values }) => ({
      kind: choice(t('For', 'Concepto'), paymentKinds(), { initial: 'CERTIFICATE' }),
      certificate:
        (values.kind ?? 'CERTIFICATE') === 'CERTIFICATE' &&
        certificate(statement, t('Certificate', 'Certificado'), {
          required: true,
          initial: statement.certificates.find(({ outstanding }) => isPositive(outstanding))?.id,
        }),
      fine: values.kind === 'FINE' && fineOf(statement.fines),
      amount: money(t('Amount', 'Monto'), { required: true, initial: unpaid(statement, values) }),
      reference: text(t('Payment order or receipt', 'Orden de pago o recibo')),
    }),
  },
  payAdvance: {
    action: t('Pay the advance', 'Pagar el anticipo'),
    name: t('Advance', 'Anticipo'),
    on: t('Date of payment', 'Fecha del pago'),
    fits: (statement) =>
      isUnderWay(statement) &&
      !isZero(statement.advanceRate) &&
      !statement.advances.some(({ kind }) => kind === 'ADVANCE'),
    tab: 'money',
    fields: advanceFields,
    outcome: (outcome) => (
      <FiguresOutcome outcome={outcome} names={{ due: t('Advance due', 'Anticipo que corresponde') }} />
    ),
  },
  payStockpile: {
    action: t('Pay for a stockpile', 'Pagar un acopio'),
    name: t('Stockpile payment', 'Acopio'),
    on: t('Date of payment', 'Fecha del pago'),
    fits: isUnderWay,
    tab: 'money',
    fields: () => ({
      rate: percent(t('Share of the original amount', 'Parte del monto original'), { required: true }),
      ...advanceFields(),
    }),
    outcome: (outcome) => (
      <FiguresOutcome outcome={outcome} names={{ due: t('Amount due', 'Acopio que corresponde') }} />
    ),
  },
  adjustGuarantee: {
    action: t('Record a guarantee', 'Registrar una garantía'),
    name: t('Guarantee', 'Garantía'),
    on: t('Date', 'Fecha'),
    fits: ({ status }) => status !== 'CLOSED',
    tab: 'money',
    resets: { kind: ['amount'] },
    fields: ({ statement: { guarantees }, values }) => ({
      kind: choice(t('Guarantee', 'Garantía'), guaranteeKinds(), { initial: 'PERFORMANCE' }),
      amount: money(t('Whole amount posted', 'Monto total constituido'), {
        required: true,
        initial: guarantees.find(({ kind }) => kind === values.kind)?.required,
        hint: t('The total, not the change. 0 returns it.', 'El total, no la ampliación. Con 0 se devuelve.'),
      }),
      reference: text(t('Policy or receipt', 'Póliza o recibo')),
    }),
  },
  imposeFine: {
    action: t('Impose a fine', 'Aplicar una multa'),
    name: t('Fine', 'Multa'),
    about: t('Give a rate on the fine base, or an amount.', 'Indique un porcentaje de la base de multas o un monto.'),
    on: t('Date of the fine', 'Fecha de la multa'),
    fits: isOpen,
    tab: 'money',
    fields: ({ statement }) => ({
      act: act(),
      deductFrom: certificate(statement, t('Deduct from certificate', 'Descontar del certificado')),
      rate: percent(t('Rate', 'Porcentaje')),
      days: integer(t('Days of delay', 'Días de mora'), {
        hint: t('If the rate is daily.', 'Si el porcentaje es diario.'),
      }),
      amount: money(t('Amount', 'Monto')),
      reason: text(t('Reason', 'Motivo'), { wide: true }),
      firm: flag(t('It is firm', 'Está firme'), { initial: true }),
      fine: text(t('Name', 'Nombre'), { more: true }),
    }),
    outcome: (outcome) => (
      <FiguresOutcome
        outcome={outcome}
        names={{ fineBase: t('Fine base on that day', 'Base de multas ese día'), amount: t('Fine', 'Multa') }}
      />
    ),
  },
  confirmFine: {
    action: t('Make a fine firm', 'Dejar firme una multa'),
    name: t('Fine made firm', 'Multa firme'),
    on: t('Date', 'Fecha'),
    fits: (statement) => isOpen(statement) && statement.fines.some(({ firm }) => !firm),
    tab: 'money',
    fields: ({ statement }) => ({ fine: fineOf(statement.fines.filter(({ firm }) => !firm)) }),
  },
  recogniseAdjustment: {
    action: t('Record an adjustment recognised', 'Registrar un ajuste reconocido'),
    name: t('Adjustment recognised', 'Ajuste reconocido'),
    about: t(
      'What was really recognised on a certificate, to reconcile against.',
      'Lo que realmente se reconoció sobre un certificado, para conciliarlo.',
    ),
    on: t('Date', 'Fecha'),
    fits: (statement) => isOpen(statement) && statement.certificates.length > 0,
    tab: 'settlement',
    fields: ({ statement }) => ({
      certificate: certificate(statement, t('Certificate', 'Certificado'), { required: true }),
      amount: money(t('Amount over the base', 'Monto sobre el básico'), { required: true }),
      act: act(),
    }),
  },
  changeTax: {
    action: t('Recognise a tax change', 'Reconocer un cambio tributario'),
    name: t('Tax change', 'Cambio tributario'),
    on: t('Date of the act', 'Fecha del acto'),
    fits: (statement) => isOpen(statement) && statement.settings.taxChanges,
    tab: 'certificates',
    fields: () => ({
      act: act(),
      incidence: percent(t('Proven incidence', 'Incidencia probada'), {
        required: true,
        hint: t('Negative for a cut.', 'Negativa si baja.'),
      }),
      tax: text(t('The tax, and what changed', 'Tributo y qué cambió'), { required: true, wide: true }),
      from: day(t('In force from', 'Rige desde'), { required: true }),
      until: day(t('Until', 'Hasta')),
    }),
  },
});
