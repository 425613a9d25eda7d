// Advances, payments, guarantees, fines and taxes.
import type { PaymentKind } from '#schema';
import type { Statement } from '../../api/hooks';
import { day as dayText } from '../../text/dates';
import { guaranteeKinds, paymentKinds } from '../../text/labels';
import { t } from '../../text/language';
import { isPositive, isZero, minus, pesos, sum } from '../../text/numbers';
import type { ContractForms } from '../entry-form';
import type { Draft, Field } from '../field';
import { choice, flag } from '../fields/choices';
import { heldOn } from '../payable';
import { rows } from '../fields/rows';
import { day, integer, money, percent, text } from '../fields/typed';
import { FiguresOutcome } from '../outcomes';
import { printed } from './printed';
import { act, certificate, isOpen, isUnderWay } from './shared';

const advanceFields = (isTopUp = false) => ({
  amount: money(t('Amount paid', 'Monto pagado'), { hint: t('Empty: the amount due.', 'Vacío: el que corresponde.') }),
  certifiedOn: day(t('Date it was certified', 'Fecha de certificación'), { more: true }),
  repaymentRate:
    !isTopUp &&
    percent(t('Repaid from each certificate', 'Descuento en cada certificado'), {
      more: true,
      hint: t('Empty: in exact proportion.', 'Vacío: en proporción exacta.'),
    }),
  repaymentDecimals:
    !isTopUp &&
    integer(t('Or round that share to', 'O redondear ese descuento a'), {
      more: true,
      hint: t('Decimals: 4 for 18.74%.', 'Decimales: 4 para 18,74 %.'),
    }),
  printed: printed('advance'),
});

const hasAdvance = ({ advances }: Statement): boolean => advances.some(({ kind }) => kind === 'ADVANCE');
const owesAdvance = (statement: Statement): boolean => !isZero(statement.advanceRate) && !hasAdvance(statement);
const toTopUp = ({ advances }: Statement) => advances.filter(({ shortfall }) => isPositive(shortfall));

function topUpOf(statement: Statement) {
  const short = toTopUp(statement);
  if (!short.some(({ kind }) => kind === 'STOCKPILE')) return false;
  const named = short.map(({ id, on, shortfall }): [string, string] => [id, `${dayText(on)} · ${pesos(shortfall)}`]);
  const field = choice(t('Tops up the payment of', 'Complementa el pago del'), named, {
    required: !owesAdvance(statement),
  });
  const read: typeof field.read = (state, at) => Number(field.read(state, at)) || undefined;
  return { ...field, read, show: (id: unknown) => field.show(String(id)) };
}

function withholdingOf({ withholdings }: Statement, values: Draft) {
  const names = withholdings.map(({ name }): [string, string] => [name, name]);
  return (
    values.kind === 'RETENTION' && names.length > 1 && choice(t('Withholding', 'Retención'), names, { required: true })
  );
}

/** The parts of a payment order, when it covers several certificates. */
const partsOf = (values: Draft) => (values.certificates as { amount?: string }[] | undefined) ?? [];

/** What is left to pay of the thing chosen, to start from. */
function unpaid(
  { certificates, fines, withholdings, termination, settlement }: Statement,
  values: Draft,
): string | undefined {
  const certificate = certificates.find(({ id }) => id === values.certificate);
  const withoutRetention = minus(settlement.balance, settlement.retentionHeld);
  const amounts: Record<PaymentKind, string | undefined> = {
    CERTIFICATE:
      partsOf(values).length > 0
        ? sum(partsOf(values).map(({ amount }) => amount ?? null))
        : certificate && minus(certificate.outstanding, certificate.adjustments.length > 0 ? heldOn(certificate) : '0'),
    FINE: fines.find(({ id }) => id === values.fine)?.outstanding,
    RETENTION: withholdings.find(({ name }) => name === values.withholding)?.held ?? settlement.retentionHeld,
    INTEREST: undefined,
    COMPENSATION: undefined,
    DAMAGES: undefined,
    DEFINITIVE_BALANCE: minus(settlement.definitivePayable, settlement.balancePaid),
    REFUND: minus('0', termination ? settlement.balance : withoutRetention),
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
    resets: {
      kind: ['amount'],
      certificate: ['amount'],
      certificates: ['amount'],
      adjustment: ['amount'],
      withholding: ['amount'],
      fine: ['amount'],
    },
    fields: ({ statement, values }) => ({
      kind: choice(t('For', 'Concepto'), paymentKinds(), { initial: 'CERTIFICATE' }),
      certificate:
        (values.kind ?? 'CERTIFICATE') === 'CERTIFICATE' &&
        partsOf(values).length === 0 &&
        certificate(statement, t('Certificate', 'Certificado'), {
          required: true,
          initial: statement.certificates.find(({ outstanding }) => isPositive(outstanding))?.id,
        }),
      adjustment: adjustmentOf(statement, values),
      withholding: withholdingOf(statement, values),
      fine: values.kind === 'FINE' && fineOf(statement.fines),
      amount: money(t('Amount', 'Monto'), {
        required: true,
        initial:
          papersOf(statement, values).find(({ request }) => request === values.adjustment)?.outstanding ??
          unpaid(statement, values),
      }),
      reference: text(t('Payment order or receipt', 'Orden de pago o recibo')),
      certificates:
        (values.kind ?? 'CERTIFICATE') === 'CERTIFICATE' &&
        statement.certificates.length > 1 &&
        rows(
          t('An order over several certificates', 'Una orden por varios certificados'),
          {
            certificate: certificate(statement, t('Certificate paid', 'Certificado pagado'), { required: true }),
            amount: money(t('Its part', 'Importe'), { required: true }),
          },
          { more: true },
        ),
    }),
  },
  payAdvance: {
    action: t('Pay or top up the advance', 'Pagar el anticipo o su complemento'),
    name: t('Advance', 'Anticipo'),
    on: t('Date of payment', 'Fecha del pago'),
    fits: (statement) => isUnderWay(statement) && (owesAdvance(statement) || toTopUp(statement).length > 0),
    tab: 'money',
    fields: ({ statement, values }) => ({
      topsUp: topUpOf(statement),
      ...advanceFields(!owesAdvance(statement) || Boolean(values.topsUp)),
    }),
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
    resets: { kind: ['amount'], withholding: ['amount'] },
    fields: ({ statement, values }) => ({
      kind: choice(t('Guarantee', 'Garantía'), guaranteeKinds(), { initial: 'PERFORMANCE' }),
      withholding: withholdingOf(statement, values),
      amount: money(t('Whole amount posted', 'Monto total constituido'), {
        required: true,
        initial: statement.guarantees.find(
          ({ kind, withholding }) => kind === values.kind && (!withholding || withholding === values.withholding),
        )?.required,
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
      printed: printed('fine'),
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

function papersOf({ certificates }: Statement, values: Draft): Statement['certificates'][number]['adjustments'] {
  return certificates.find(({ id }) => id === values.certificate)?.adjustments ?? [];
}

function adjustmentOf(statement: Statement, values: Draft): Field | false {
  const papers = papersOf(statement, values).map(({ request }): [string, string] => [request, request]);
  return papers.length > 0 && choice(t('Adjustment paid, if only that', 'Ajuste que se paga, si es solo ese'), papers);
}
