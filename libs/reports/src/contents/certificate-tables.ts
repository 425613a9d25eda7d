import {
  type CertificateAccount,
  certifiedAmount,
  certifiedBase,
  type Contract,
  settlementOf,
  type Slice,
} from '@redet/contracts';
import { CERTIFICATE_LABELS, type Figure, type Words, words } from '@redet/core';
import { type Table, table } from '../document';
import { said } from '../notation';
import { inputsOf } from '../working';
import { AMOUNT, DATE } from './record';

export const CERTIFICATE = ['Certificate', 'Certificado'] as const;
export const ITEM = ['Item', 'Ítem'] as const;
export const QUANTITY = ['Quantity', 'Cantidad'] as const;
export const BASE = CERTIFICATE_LABELS.baseAmount;
export const DEFINITIVE = ['Definitive', 'Definitivo'] as const;
export const MULTIPLIER = ['Multiplier', 'Multiplicador'] as const;

/** Adjusted prices are provisional only where a definitive redetermination follows. */
export function adjustedHeading({ settings }: Contract): readonly [string, string] {
  return settings.approvalKind === 'PROVISIONAL' && settings.pricing !== 'BY_PERIOD'
    ? ['Provisional', 'Provisorio']
    : ['Adjusted', 'Actualizado'];
}

export function valuationTable(contract: Contract, accounts: readonly CertificateAccount[]): Table {
  const hasDefinitive = contract.definitives.length > 0 && contract.settings.settleAtLastValues;
  return table(
    {
      key: 'certificates',
      title: words('Value of each certificate', 'Valuación de cada certificado'),
      sheet: words('Certificates', 'Certificados'),
      whenEmpty: words('Nothing has been certified yet.', 'Todavía no hay certificados.'),
      note: hasDefinitive
        ? words(
            'The definitive difference is at the values of the last redetermination.',
            'La diferencia definitiva está a valores de la última redeterminación.',
          )
        : undefined,
    },
    accounts,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.id],
      ['number', ['No.', 'N.º'], 'text', (one) => one.number],
      ['on', DATE, 'date', (one) => one.on],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount, { total: certifiedBase(contract) }],
      ['adjustment', ['Adjustment', 'Actualización'], 'money', (one) => one.adjustment, { total: true }],
      [
        'adjustedAmount',
        adjustedHeading(contract),
        'money',
        (one) => one.adjustedAmount,
        { total: certifiedAmount(contract) },
      ],
      [
        'recognisedAdjustment',
        ['Adjustment recognised', 'Actualización reconocida'],
        'money',
        (one) => one.recognisedAdjustment,
        { total: true },
      ],
      ['definitiveAmount', DEFINITIVE, 'money', (one) => one.definitiveAmount, { total: true }],
      [
        'definitiveDifference',
        ['Definitive difference', 'Diferencia definitiva'],
        'money',
        (one) => one.definitiveDifference,
        { total: true },
      ],
    ],
  );
}

export function payableTable(contract: Contract, accounts: readonly CertificateAccount[]): Table {
  const withholdsOthers = contract.offer.data.entry.withholdings !== undefined;
  const nets = accounts.some(({ netted }) => !netted.value.isZero());
  const deducts = accounts.some(({ balanceDeducted }) => !balanceDeducted.value.isZero());
  return table(
    {
      key: 'payables',
      title: words('Payment of each certificate', 'Liquidación y pago de cada certificado'),
      sheet: words('Payables', 'Liquidación'),
    },
    accounts,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.id],
      ['adjustedAmount', adjustedHeading(contract), 'money', (one) => one.adjustedAmount, { total: true }],
      [
        'taxAdjustment',
        CERTIFICATE_LABELS.taxAdjustment,
        'money',
        (one) => one.taxAdjustment,
        { total: contract.definitives.length > 0 ? true : settlementOf(contract).taxAdjustment },
      ],
      [
        'advanceRepayment',
        CERTIFICATE_LABELS.advanceRepayment,
        'money',
        (one) => one.advanceRepayment,
        { total: true },
      ],
      [
        'retention',
        withholdsOthers ? ['Withholdings', 'Retenciones'] : CERTIFICATE_LABELS.retention,
        'money',
        (one) => one.retention,
        { total: true },
      ],
      ['fines', CERTIFICATE_LABELS.fines, 'money', (one) => one.fines, { total: true }],
      [
        'balanceDeducted',
        CERTIFICATE_LABELS.balanceDeducted,
        'money',
        (one) => (deducts ? one.balanceDeducted : undefined),
        { total: true },
      ],
      ['netPayable', CERTIFICATE_LABELS.netPayable, 'money', (one) => one.netPayable, { total: true }],
      ['paid', ['Paid', 'Pagado'], 'money', (one) => one.paid, { total: true }],
      ['netted', ['Netted', 'Compensado'], 'money', (one) => (nets ? one.netted : undefined), { total: true }],
      ['outstanding', ['Outstanding', 'Saldo'], 'money', (one) => one.outstanding, { total: true }],
    ],
  );
}

export function slicesTable(accounts: readonly Pick<CertificateAccount, 'id' | 'slices'>[]): Table {
  const pricesOf = ({ request, multiplier }: Slice): { code: string; words: Words } => {
    if (request !== undefined) return { code: request, words: words(request) };
    return multiplier.value.equals(1)
      ? { code: '', words: words('Base prices', 'Precios básicos') }
      : { code: '', words: words('Base, with the advance’s top-up', 'Básicos, con el complemento del anticipo') };
  };
  const rows = accounts.flatMap(({ id, slices }) => slices.map((slice) => ({ id, ...slice })));
  const differs = rows.some(
    ({ approved, multiplier }) => approved && !approved.multiplier.value.equals(multiplier.value),
  );
  return table(
    {
      key: 'slices',
      title: words('Prices that apply, slice by slice', 'Precios aplicados, por tramo'),
      sheet: words('Slices', 'Tramos'),
      note: said(
        (_n, t) =>
          t(
            'Where a redetermination’s cut falls within a certificate, each side of it takes its own prices.',
            'Si el corte de una redeterminación cae dentro de un certificado, cada tramo lleva sus precios.',
          ) +
          (differs
            ? t(
                ' A multiplier differs from its approval’s where the slice repays another share of the advance, or its unit prices are rounded.',
                ' El multiplicador difiere del de su aprobación si el tramo descuenta otra proporción del anticipo, o si sus precios unitarios se redondean.',
              )
            : ''),
      ),
    },
    rows,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.id],
      ['slice', ['Slice', 'Tramo'], 'integer', (one) => one.slice],
      ['request', ['Prices', 'Precios'], 'text', pricesOf],
      ['undoes', ['Undoes work of', 'Descuenta trabajo de'], 'date', (one) => one.undoes],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount, { total: true }],
      ['multiplier', MULTIPLIER, 'factor', (one) => one.multiplier],
      ['adjustedAmount', ['Adjusted', 'Actualizado'], 'money', (one) => one.adjustedAmount, { total: true }],
    ],
  );
}

export function taxesTable(accounts: readonly CertificateAccount[]): Table {
  return table(
    { key: 'taxes', title: CERTIFICATE_LABELS.taxAdjustment, sheet: words('Taxes', 'Tributos') },
    accounts.flatMap(({ id, taxes }) => taxes.map((tax) => ({ id, ...tax }))),
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.id],
      ['tax', ['Tax', 'Tributo'], 'text', (one) => one.tax],
      ['amount', AMOUNT, 'money', (one) => one.amount, { total: true }],
    ],
  );
}

/** The quantity that a line's amount was worked out from. */
export function quantityOf({ quantity, baseAmount }: { quantity: string | Figure; baseAmount: Figure }): Figure {
  return typeof quantity === 'string' ? (inputsOf(baseAmount)[0] as Figure) : quantity;
}
