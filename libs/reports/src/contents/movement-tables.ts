import {
  approvedRedeterminations,
  type Contract,
  type GuaranteeKind,
  type PaymentKind,
  repricesOwnMonth,
  workedStatement,
} from '@redet/contracts';
import { ADVANCE_KIND_LABELS, type Figure, GUARANTEE_KIND_LABELS, PAYMENT_KIND_LABELS, words } from '@redet/core';
import { coded, type Table, table, yesOrNo } from '../document';
import { unlessZero } from './balance';
import { BASE, CERTIFICATE, MULTIPLIER } from './certificate-tables';
import { ACT, AMOUNT, DATE } from './record';
import { adjustsCertificates } from './request-case';

export const KIND = ['Kind', 'Concepto'] as const;
export const WITHHOLDING = ['Withholding', 'Retención'] as const;
const OUTSTANDING = ['Outstanding', 'Saldo'] as const;

export function redeterminationsTable(contract: Contract, workbookOnly = false): Table {
  const rows = workedStatement(contract).redeterminations;
  const moved = rows.some(
    ({ cut, currentCut }) =>
      typeof cut !== 'string' && typeof currentCut !== 'string' && !cut.value.equals(currentCut.value),
  );
  return table(
    {
      key: 'redeterminations',
      title: words('Approved redeterminations', 'Redeterminaciones aprobadas'),
      sheet: words('Redeterminations', 'Redeterminaciones'),
      workbookOnly,
      note: approvedRedeterminations(contract).some((step) => step.isOwnPaper && !adjustsCertificates(contract, step))
        ? words(
            'A factor for a month with no certificate values what remains only until the next approval, so the total is not what the contract rose by.',
            'El factor de un mes sin certificado valúa el faltante solo hasta la aprobación siguiente, por lo que el total no es lo que aumentó el contrato.',
          )
        : undefined,
    },
    rows,
    [
      ['request', ['Request', 'Solicitud'], 'text', (one) => one.request],
      ['act', ACT, 'text', (one) => one.act],
      ['month', ['Month', 'Mes'], 'date', (one) => one.month],
      ['appliesFrom', ['Applies from', 'Rige desde'], 'date', (one) => one.appliesFrom],
      ['variation', ['Variation', 'Variación'], 'percent', (one) => one.variation],
      ['factor', ['Factor', 'Factor'], 'factor', (one) => one.factor],
      ['unchecked', ['Unchecked', 'Sin controlar'], 'text', (one) => (one.unchecked ? yesOrNo(true) : undefined)],
      ['assumed', ['Assumed indices', 'Índices supuestos'], 'text', (one) => (one.assumed ? yesOrNo(true) : undefined)],
      ['multiplier', MULTIPLIER, 'factor', (one) => one.multiplier],
      ['cut', ['Cut', 'Corte'], 'money', (one) => one.cut, { workbookOnly: true }],
      [
        'currentCut',
        ['Cut as it now stands', 'Corte actual'],
        'money',
        (one) => (moved ? one.currentCut : undefined),
        { workbookOnly: true },
      ],
      [
        'remainingBase',
        repricesOwnMonth(contract) ? BASE : ['Remaining base', 'Faltante básico'],
        'money',
        (one) => one.remainingBase,
      ],
      ['increase', ['Increase', 'Incremento'], 'money', (one) => one.increase, { total: true }],
      [
        'approvedAmount',
        ['Less the advance’s part', 'Sin la parte del anticipo'],
        'money',
        (one) => one.approvedAmount,
        { total: true },
      ],
    ],
  );
}

/** Modifications, advances, fines, payments and guarantees. */
export function movementTables(contract: Contract): Table[] {
  const { modifications, advances, fines, payments, guarantees } = workedStatement(contract);
  return [
    table(
      {
        key: 'modifications',
        title: words('Modifications', 'Modificaciones'),
        sheet: words('Modifications', 'Modificaciones'),
      },
      modifications,
      [
        ['on', DATE, 'date', (one) => one.on],
        ['act', ACT, 'text', (one) => one.act],
        ['baseAmount', BASE, 'money', (one) => one.baseAmount, { total: true }],
        [
          'adjustment',
          ['Adjustment on its day', 'Actualización a su fecha'],
          'money',
          (one) => one.adjustment,
          { total: true },
        ],
      ],
    ),
    table(
      { key: 'advances', title: words('Advances', 'Anticipos y acopios'), sheet: words('Advances', 'Anticipos') },
      advances,
      [
        ['on', DATE, 'date', (one) => one.on],
        ['kind', KIND, 'text', (one) => coded(one.kind as 'ADVANCE' | 'STOCKPILE', ADVANCE_KIND_LABELS)],
        ['rate', ['Share', 'Proporción'], 'percent', (one) => one.rate],
        ['due', ['Due', 'Corresponde'], 'money', (one) => one.due, { total: true }],
        ['amount', ['Paid', 'Pagado'], 'money', (one) => one.amount, { total: true, pinned: true }],
        ['repaid', ['Repaid', 'Devuelto'], 'money', (one) => one.repaid, { total: true }],
        [
          'recovered',
          ['Recovered', 'Recuperado'],
          'money',
          (one) => unlessZero(one.recovered as Figure),
          { total: true },
        ],
        ['outstanding', OUTSTANDING, 'money', (one) => one.outstanding, { total: true }],
      ],
    ),
    table({ key: 'fines', title: words('Fines', 'Multas'), sheet: words('Fines', 'Multas') }, fines, [
      ['fine', ['Fine', 'Multa'], 'text', (one) => one.id],
      ['on', DATE, 'date', (one) => one.on],
      ['reason', ['Reason', 'Motivo'], 'text', (one) => one.reason],
      ['firm', ['Firm', 'Firme'], 'text', (one) => yesOrNo(one.firm)],
      ['deductFrom', ['Deducted from', 'Se descuenta de'], 'date', (one) => one.deductFrom],
      ['fineBase', ['Base', 'Base de cálculo'], 'money', (one) => one.fineBase],
      ['dailyAmount', ['Each day', 'Por día'], 'money', (one) => one.dailyAmount],
      ['days', ['Days', 'Días'], 'integer', (one) => one.days],
      ['amount', AMOUNT, 'money', (one) => one.amount, { total: true }],
      ['outstanding', OUTSTANDING, 'money', (one) => one.outstanding, { total: true }],
    ]),
    table({ key: 'payments', title: words('Payments', 'Pagos'), sheet: words('Payments', 'Pagos') }, payments, [
      ['on', DATE, 'date', (one) => one.on],
      ['kind', KIND, 'text', (one) => coded(one.kind as PaymentKind, PAYMENT_KIND_LABELS)],
      ['certificate', CERTIFICATE, 'date', (one) => one.certificate],
      ['fine', ['Fine', 'Multa'], 'text', (one) => one.fine],
      ['withholding', WITHHOLDING, 'text', (one) => one.withholding],
      ['reference', ['Reference', 'Comprobante'], 'text', (one) => one.reference],
      ['amount', AMOUNT, 'money', (one) => one.amount],
    ]),
    table(
      { key: 'guarantees', title: words('Guarantees', 'Garantías'), sheet: words('Guarantees', 'Garantías') },
      guarantees,
      [
        ['kind', KIND, 'text', (one) => coded(one.kind as GuaranteeKind, GUARANTEE_KIND_LABELS)],
        ['withholding', WITHHOLDING, 'text', (one) => one.withholding],
        ['required', ['Required', 'Exigida'], 'money', (one) => one.required],
        ['posted', ['Posted', 'Constituida'], 'money', (one) => one.posted],
        ['shortfall', ['Shortfall', 'Faltante'], 'money', (one) => one.shortfall],
      ],
    ),
  ];
}
