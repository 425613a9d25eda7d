import {
  baseAmount,
  basePriceOf,
  type CertificateAccount,
  certificateAccounts,
  type Contract,
  type Item,
  itemsOf,
  type LineAccount,
} from '@redet/contracts';
import {
  CERTIFICATE_LABELS,
  type Decimal,
  type DecimalText,
  type Figure,
  given,
  sum,
  total,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { type ColumnSpec, type Format, type Table, table, type Value } from '../document';
import { ITEM, quantityOf } from './certificate-tables';
import { BASE_PRICE, DESCRIPTION } from './item-tables';

const PREVIOUS = words('Previous', 'Anterior');
const PRESENT = words('Present', 'Presente');
const CUMULATIVE = words('Cumulative', 'Acumulado');

/** The certificates before one, in order. */
function earlierThan(contract: Contract, { id }: CertificateAccount): CertificateAccount[] {
  const all = certificateAccounts(contract);
  return all.slice(
    0,
    all.findIndex((one) => one.id === id),
  );
}

/** Earlier certificates' figures are plain data here: their working belongs to their own papers. */
function brought(value: Decimal): Figure {
  return given(value, words('Brought from earlier certificates', 'De certificados anteriores'));
}

export interface ToDate {
  previous: Figure;
  present: Figure;
  cumulative: Figure;
}

function toDate(previous: Decimal, present: Figure): ToDate {
  const before = brought(previous);
  return { previous: before, present, cumulative: before.plus(present) };
}

export interface Measured {
  definition: Item;
  contracted: Decimal;
  quantity: ToDate;
  amount: ToDate;
  adjustedAmount?: Figure;
}

/** Every item of the contract, whether or not this certificate has work on it. */
export function measuredItems(
  contract: Contract,
  account: CertificateAccount,
  lines: readonly LineAccount[],
): Measured[] {
  const earlier = new Map<string, { quantity: Decimal; amount: Decimal }>();
  for (const line of earlierThan(contract, account).flatMap((one) => one.readLines())) {
    const { quantity = ZERO.value, amount = ZERO.value } = earlier.get(line.item) ?? {};
    const own = typeof line.quantity === 'string' ? line.quantity : line.quantity.value;
    earlier.set(line.item, { quantity: quantity.plus(own), amount: amount.plus(line.baseAmount.value) });
  }
  const present = new Map(lines.map((line) => [line.item, line]));
  return [...itemsOf(contract)].map(([id, { definition, quantity: contracted }]) => {
    const [line, { quantity = ZERO.value, amount = ZERO.value } = {}] = [present.get(id), earlier.get(id)];
    return {
      definition,
      contracted,
      quantity: toDate(quantity, line ? quantityOf(line) : ZERO),
      amount: toDate(amount, line?.baseAmount ?? ZERO),
      adjustedAmount: line?.adjustedAmount,
    };
  });
}

const STAGES = [
  ['previous', PREVIOUS],
  ['present', PRESENT],
  ['cumulative', CUMULATIVE],
] as const;

const ABBREVIATED = { previous: words('Prev.', 'Ant.'), present: words('Pres.'), cumulative: words('Cum.', 'Acum.') };

/** The measurement sheet (foja de medición). */
export function measurementTable(contract: Contract, account: CertificateAccount, items: readonly Measured[]): Table {
  const whole = baseAmount(contract);
  const stages = (
    key: string,
    group: Words,
    format: Format,
    of: (row: Measured, stage: keyof ToDate) => Value,
    total?: (stage: keyof ToDate) => true | Figure | undefined,
  ): ColumnSpec<Measured>[] =>
    STAGES.map(([stage, short]) => [
      `${stage}${key}`,
      words(`${group.en}: ${short.en.toLowerCase()}`, `${group.es}: ${short.es.toLowerCase()}`),
      format,
      (row) => of(row, stage),
      { group, short: format === 'money' ? short : ABBREVIATED[stage], total: total?.(stage) },
    ]);
  // A quantity that comes of a share or an amount has no last decimal.
  const shown = (quantity: Figure): Figure => (quantity.value.decimalPlaces() > 4 ? quantity.round(4) : quantity);
  const contracted = (short: Words): { group: Words; short: Words } => ({
    group: words('Contract', 'Contrato'),
    short,
  });
  const isAdjusted = !account.adjustment.value.isZero();
  const noSection = words('No section', 'Sin rubro');
  return table(
    {
      key: 'measurement',
      title: words('Quantities, progress and amounts', 'Cantidades, avance e importes'),
      sheet: words('Measurement', 'Medición'),
      withoutSigns: true,
      sectionOf: items.some(({ definition }) => definition.section)
        ? (row) => (row as Measured).definition.section ?? noSection
        : undefined,
    },
    items,
    [
      ['item', ITEM, 'text', ({ definition }) => definition.id],
      ['section', ['Section', 'Rubro'], 'text', ({ definition }) => definition.section, { offPage: true }],
      ['description', DESCRIPTION, 'text', ({ definition }) => definition.description],
      ['unit', ['Unit', 'Un.'], 'text', ({ definition }) => definition.unit],
      [
        'contracted',
        ['Quantity contracted', 'Cantidad contratada'],
        'number',
        (row) => row.contracted.toFixed(),
        contracted(words('Quantity', 'Cantidad')),
      ],
      [
        'unitPrice',
        BASE_PRICE,
        'money',
        ({ definition }) => basePriceOf(contract, definition.id),
        contracted(words('Unit price ($)', 'Precio unitario ($)')),
      ],
      ...stages('Quantity', words('Quantity', 'Cantidad'), 'number', (row, stage) => shown(row.quantity[stage])),
      ...stages(
        'Share',
        words('Progress (%)', 'Avance (%)'),
        'percent',
        (row, stage) =>
          row.contracted.isZero() ? undefined : row.quantity[stage].value.div(row.contracted).toFixed(4),
        (stage) =>
          whole.value.isZero()
            ? undefined
            : sum(items.map(({ amount }) => amount[stage]))
                .over(whole)
                .round(4),
      ),
      ...stages(
        'Amount',
        words('Amount at base prices ($)', 'Importe a precios básicos ($)'),
        'money',
        (row, stage) => row.amount[stage],
        () => true,
      ),
      [
        'adjustedAmount',
        ['Present, adjusted ($)', 'Presente actualizado ($)'],
        'money',
        (row) => (isAdjusted ? (row.adjustedAmount ?? ZERO) : undefined),
        { total: true },
      ],
    ],
  );
}

/** The certificate's totals beside those of all before it. */
export function toDateTable(contract: Contract, account: CertificateAccount): Table {
  const earlier = earlierThan(contract, account);
  const concepts = [
    ['baseAmount', words('Work at base prices', 'Trabajos a precios básicos')],
    ['adjustedAmount', words('Work at adjusted prices', 'Trabajos a precios actualizados')],
    ['taxAdjustment', CERTIFICATE_LABELS.taxAdjustment],
    ['advanceRepayment', CERTIFICATE_LABELS.advanceRepayment],
    ['retention', words('Withholdings', 'Retenciones')],
    ['fines', CERTIFICATE_LABELS.fines],
    ['balanceDeducted', CERTIFICATE_LABELS.balanceDeducted],
    ['netPayable', CERTIFICATE_LABELS.netPayable],
  ] as const;
  const rows = concepts
    .map(([code, name]) => ({ code, name, ...toDate(total(earlier.map((one) => one[code].value)), account[code]) }))
    .filter(({ previous, present }) => !previous.value.isZero() || !present.value.isZero());
  return table(
    { key: 'toDate', title: words('To date', 'Resumen acumulado'), sheet: words('To date', 'Acumulado') },
    rows,
    [
      ['concept', ['Concept', 'Concepto'], 'text', ({ code, name }) => ({ code, words: name })],
      ...STAGES.map(([stage, heading]): ColumnSpec<ToDate> => [stage, heading, 'money', (row) => row[stage]]),
    ],
  );
}

/** The share of the base amount that is certified, up to and including a certificate. */
export function progressBy(contract: Contract, account: CertificateAccount): DecimalText | undefined {
  const done = total([...earlierThan(contract, account), account].map((one) => one.baseAmount.value));
  const whole = baseAmount(contract).value;
  return whole.isZero() ? undefined : done.div(whole).toFixed(4);
}
