import {
  approvedDefinitives,
  basePriceOf,
  type CertificateAccount,
  certificateAccounts,
  type Contract,
  itemPrices,
  itemsOf,
  type LineAccount,
  lineAccountant,
  originalAmount,
  originOf,
  perState,
  sectionsOf,
  Share,
} from '@redet/contracts';
import { derivationOf, type Figure, given, sum, type Words, words, ZERO } from '@redet/core';
import { type Table, table, type Value } from '../document';
import { inputsOf } from '../working';
import { adjustedHeading, BASE, CERTIFICATE, DEFINITIVE, ITEM, QUANTITY, quantityOf } from './certificate-tables';
import { AMOUNT } from './record';
import { seriesCell } from './series-names';

export const DESCRIPTION = ['Description', 'Descripción'] as const;
const SECTION = ['Section', 'Rubro'] as const;
export const UNIT = ['Unit', 'Unidad'] as const;
export const BASE_PRICE = ['Base unit price', 'Precio unitario básico'] as const;
const DIFFERENCE = ['Definitive less provisional', 'Definitivo menos provisorio'] as const;
const PAID = ['Paid', 'Pagado'] as const;
const SHARED = { total: true, passing: true } as const;

/** A line with the running totals that its shares were taken from. */
export interface SharedLine {
  line: LineAccount;
  baseAbove: Figure;
  adjustedAbove: Figure;
}

export function sharedLines(contract: Contract, account: CertificateAccount): SharedLine[] {
  return [...eachSharedLine(contract, account)];
}

function* eachSharedLine(contract: Contract, account: CertificateAccount): Generator<SharedLine> {
  const accountOf = lineAccountant(contract, account);
  let [baseAbove, adjustedAbove] = [ZERO, ZERO];
  for (const one of account.readLines()) {
    const line = accountOf(one);
    yield { line, baseAbove, adjustedAbove };
    baseAbove = baseAbove.plus(line.baseAmount);
    adjustedAbove = adjustedAbove.plus(line.adjustedAmount);
  }
}

/** The lines of every certificate, which may be a hundred thousand. So their shares keep only their values. */
export const allLines: (contract: Contract) => SharedLine[] = perState((contract) =>
  certificateAccounts(contract).flatMap((account) => {
    const accountOf = lineAccountant(contract, account);
    return account.readLines().map((one) => {
      const line = accountOf(one);
      // An amount of the line's own, and no share, is part of the certificate's working.
      if (!one.adjustedAmount) line.adjustedAmount.forgetWorking();
      line.difference?.forgetWorking();
      line.paid.forgetWorking();
      line.baseAmount.compact();
      line.definitiveAmount?.compact();
      line.quantity = quantityOf(line);
      return { line, baseAbove: ZERO, adjustedAbove: ZERO };
    });
  }),
);

/** The same with all their working, for one who is done with each line before asking for the next. */
function* workedLines(contract: Contract): Generator<SharedLine> {
  for (const account of certificateAccounts(contract)) {
    for (const one of eachSharedLine(contract, account)) {
      yield one;
      // Or the running totals would hold on to every line above.
      one.baseAbove.forgetWorking();
      one.adjustedAbove.forgetWorking();
    }
  }
}

/** Finds the working of the recorded definitive factors, which they then keep. Only a workbook shows it. */
export function retraceFactors(contract: Contract): void {
  const items = approvedDefinitives(contract).at(-1)?.calculation().items.values() ?? [];
  for (const { factors } of items) for (const factor of factors) derivationOf(factor);
}

/** The running total that a line's amount was taken from, if it is a share. */
export function totalAbove(amount: Figure): Figure | undefined {
  const share = derivationOf(amount);
  return share instanceof Share ? share.above : undefined;
}

/** `lines` are those of `allLines`. */
export function linesTable(contract: Contract, lines: readonly SharedLine[]): Table {
  const shares = contract.settings.pricing !== 'BY_PERIOD';
  const paysAny = contract.payments.length > 0;
  return table(
    {
      key: 'lines',
      title: words('By certificate and item', 'Detalle por certificado e ítem'),
      sheet: words('Lines', 'Detalle'),
      note: words(
        'A certificate’s adjusted and paid amounts are shared among its items so that they add up exactly.',
        'Lo actualizado y lo pagado de cada certificado se reparten entre sus ítems de modo que sumen exacto.',
      ),
      workedRows: () => workedLines(contract),
    },
    lines,
    [
      ['certificate', CERTIFICATE, 'date', ({ line }) => line.certificate],
      ['item', ITEM, 'text', ({ line }) => line.item],
      ['quantity', QUANTITY, 'number', ({ line }) => quantityOf(line), MEASURED],
      ['baseAmount', BASE, 'money', ({ line }) => line.baseAmount, { total: true }],
      ['adjustedAmount', adjustedHeading(contract), 'money', ({ line }) => line.adjustedAmount, SHARED],
      ['definitiveAmount', DEFINITIVE, 'money', ({ line }) => line.definitiveAmount, { total: true }],
      ['difference', DIFFERENCE, 'money', ({ line }) => line.difference, SHARED],
      ['paid', PAID, 'money', ({ line }) => line.paid, SHARED],
      [
        'baseAbove',
        BASE_ABOVE,
        'money',
        (one) => (shares ? one.baseAbove : undefined),
        { workbookOnly: true, passing: true, standsFor: ({ line }) => totalAbove(line.adjustedAmount) },
      ],
      [
        'adjustedAbove',
        ['Adjusted, lines above', 'Actualizado de las líneas anteriores'],
        'money',
        (one) => (paysAny ? one.adjustedAbove : undefined),
        { workbookOnly: true, passing: true, standsFor: ({ line }) => totalAbove(line.paid) },
      ],
    ],
  );
}

/** A quantity that comes of a share or an amount has no last decimal. */
const MEASURED = { mostDecimals: 4 };

export const BASE_ABOVE = ['Base, lines above', 'Básico de las líneas anteriores'] as const;

export type ItemTotal = Record<'baseAmount' | 'adjustedAmount' | 'paid' | 'quantity', Figure> & {
  item: string;
  section?: string;
  description?: string;
  definitiveAmount?: Figure;
  difference?: Figure;
};

export function itemTotals(contract: Contract, lines: readonly SharedLine[]): ItemTotal[] {
  const byItem = new Map([...itemsOf(contract).keys()].map((item) => [item, [] as LineAccount[]]));
  for (const { line } of lines) byItem.get(line.item)?.push(line);
  return [...byItem].flatMap(([item, own]) => {
    const over = (pick: (line: LineAccount) => Figure | undefined): Figure =>
      sum(own.map(pick).filter((figure) => figure !== undefined));
    const isSettled = own.some(({ definitiveAmount }) => definitiveAmount);
    if (own.length === 0) return [];
    return {
      item,
      section: own[0]?.section,
      description: own[0]?.description,
      quantity: over(quantityOf),
      baseAmount: over((one) => one.baseAmount),
      adjustedAmount: over((one) => one.adjustedAmount),
      definitiveAmount: isSettled ? over((one) => one.definitiveAmount) : undefined,
      difference: isSettled ? over((one) => one.difference) : undefined,
      paid: over((one) => one.paid),
    };
  });
}

export function itemTotalsTable(contract: Contract, items: readonly ItemTotal[]): Table {
  return table(
    { key: 'items', title: words('Totals by item', 'Totales por ítem'), sheet: words('Items', 'Ítems') },
    items,
    [
      ['item', ITEM, 'text', (one) => one.item],
      ['section', SECTION, 'text', (one) => one.section],
      ['description', DESCRIPTION, 'text', (one) => one.description],
      ['quantity', ['Quantity certified', 'Cantidad certificada'], 'number', (one) => one.quantity, MEASURED],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount, { total: true }],
      ['adjustedAmount', adjustedHeading(contract), 'money', (one) => one.adjustedAmount, { total: true }],
      ['definitiveAmount', DEFINITIVE, 'money', (one) => one.definitiveAmount, { total: true }],
      ['difference', DIFFERENCE, 'money', (one) => one.difference, { total: true }],
      ['paid', PAID, 'money', (one) => one.paid, { total: true }],
    ],
  );
}

/** The subtotals of the budget's sections over some lines. It has no rows if the budget has no sections. */
export function sectionsTable(
  contract: Contract,
  lines: readonly Pick<ItemTotal, 'section' | 'baseAmount' | 'adjustedAmount'>[],
): Table {
  const rows = sectionsOf(contract).map(({ title }) => ({
    title,
    own: lines.filter(({ section }) => section === title),
  }));
  return table(
    { key: 'sections', title: words('Totals by section', 'Totales por rubro'), sheet: words('Sections', 'Rubros') },
    rows.filter(({ own }) => own.length > 0),
    [
      ['section', SECTION, 'text', ({ title }) => title ?? words('No section', 'Sin rubro')],
      ['baseAmount', BASE, 'money', ({ own }) => sum(own.map((one) => one.baseAmount)), { total: true }],
      [
        'adjustedAmount',
        adjustedHeading(contract),
        'money',
        ({ own }) => sum(own.map((one) => one.adjustedAmount)),
        { total: true },
      ],
    ],
  );
}

/** The offer, where a workbook's base amounts start. Items that a modification added have only their price here. */
export function budgetTable(contract: Contract): Table {
  const total = originalAmount(contract);
  const offered = derivationOf(total) ? inputsOf(total) : [];
  const rows = [...itemsOf(contract).values()].map(({ definition }, index) => {
    const [quantity, offeredPrice] = offered[index] ? inputsOf(offered[index]) : [];
    return { ...definition, quantity, offeredPrice, amount: offered[index] };
  });
  return table(
    {
      key: 'budget',
      title: words('The offer', 'Cómputo y presupuesto de la oferta'),
      sheet: words('Offer', 'Oferta'),
      workbookOnly: true,
    },
    rows,
    [
      ['item', ITEM, 'text', (one) => one.id],
      ['section', SECTION, 'text', (one) => one.section],
      ['description', DESCRIPTION, 'text', (one) => one.description],
      ['unit', UNIT, 'text', (one) => one.unit],
      ['quantity', QUANTITY, 'number', (one) => one.quantity],
      [
        'unitPrice',
        BASE_PRICE,
        'number',
        (one) => basePriceOf(contract, one.id),
        { standsFor: (one) => one.offeredPrice },
      ],
      ['amount', AMOUNT, 'money', (one) => one.amount, { total }],
    ],
  );
}

/** Each item's direct costs, then the mark-ups in the offer's order (municipal art. 38, national art. 28 d). */
export function analysesTable(contract: Contract, workbookOnly: boolean): Table {
  type Row = { item: string; concept: Words | string | undefined; series?: string } & Partial<
    Record<'rate' | 'amount' | 'subtotal', Value>
  >;
  const items = itemsOf(contract);
  const rows = itemPrices(contract).flatMap(({ id, directCost, markups }): Row[] => {
    const item = id as string;
    const { definition, analysedIn: event } = items.get(item) ?? {};
    if (!definition?.analysis || !event) return [];
    const costs = definition.analysis.map(({ series, cost, description }) => {
      const label = words(`Cost of ${series} in item ${item}`, `Costo de ${series} en el ítem ${item}`);
      return {
        item,
        concept: description ?? words('Input', 'Insumo'),
        series,
        amount: given(cost, label, { origin: originOf(event) }),
      };
    });
    const recordedCosts = inputsOf(directCost as Figure);
    return [
      ...costs.map((cost, at) => ({ ...cost, recorded: recordedCosts[at] })),
      { item, concept: words('Direct cost', 'Costo directo'), subtotal: directCost },
      ...markups.map(({ name, rate, amount, subtotal }) => ({ item, concept: name as string, rate, amount, subtotal })),
    ];
  });
  return table<Row & { recorded?: Figure }>(
    {
      key: 'analyses',
      title: words('Price analyses, for one unit', 'Análisis de precios, por unidad'),
      sheet: words('Analyses', 'Análisis'),
      workbookOnly,
    },
    rows,
    [
      ['item', ITEM, 'text', (one) => one.item],
      ['concept', ['Concept', 'Concepto'], 'text', (one) => one.concept],
      ['series', ['Series', 'Serie'], 'text', (one) => seriesCell(contract, one.series)],
      ['rate', ['Rate', 'Alícuota'], 'percent', (one) => one.rate],
      ['amount', AMOUNT, 'money', (one) => one.amount, { standsFor: (one) => one.recorded }],
      ['subtotal', ['Subtotal', 'Subtotal'], 'money', (one) => one.subtotal],
    ],
  );
}
