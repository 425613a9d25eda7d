import {
  type ApprovedDefinitive,
  basePriceOf,
  type Contract,
  contractBefore,
  itemsOf,
  settledSteps,
} from '@redet/contracts';
import { type Figure, type Words, words } from '@redet/core';
import { type ColumnSpec, type Format, type Table, table } from '../document';
import { said } from '../notation';
import { ITEM } from './certificate-tables';

// A spreadsheet wants a flat table with a row for each item. These lay the same figures out for a person to read.

/** On a page, the rows go under a title for each value of a column. */
function underSections(flat: Table, key: string, titleOf: (value: string) => Words): Table {
  const column = flat.columns.find((one) => one.key === key);
  return { ...flat, sectionOf: (row) => titleOf((column?.valueOf(row) as string | undefined) ?? '') };
}

export function bySection(contract: Contract, flat: Table): Table {
  if (![...itemsOf(contract).values()].some(({ definition }) => definition.section)) return flat;
  return {
    ...underSections(flat, 'section', (title) => (title ? words(title) : words('No section', 'Sin rubro'))),
    columns: flat.columns.map((one) => (one.key === 'section' ? { ...one, offPage: true } : one)),
  };
}

export function byCertificate(flat: Table): Table {
  return underSections(flat, 'certificate', (id) => said((n, t) => `${t('Certificate', 'Certificado')} ${n.date(id)}`));
}

export function byItem(contract: Contract, flat: Table): Table {
  return underSections(flat, 'item', (id) => {
    const { description, unit } = itemsOf(contract).get(id)?.definition ?? {};
    const what = `${id}${description ? `: ${description}` : ''}${unit ? ` (${unit})` : ''}`;
    return words(`Item ${what}`, `Ítem ${what}`);
  });
}

/** With more, a price of millions would need type too small to read. */
const MONTHS_ACROSS = 9;

interface Across {
  item: string | Words;
  basePrice?: Figure;
  byMonth: readonly Figure[];
}

/** The definitive factors, multipliers and prices, with a row for each item and a column for each month. */
export function definitivePricesByMonth(contract: Contract, definitive: ApprovedDefinitive): Table[] {
  const steps = settledSteps(contractBefore(contract, definitive.event));
  const items = [...definitive.calculation().items];
  const across = Math.ceil(steps.length / Math.ceil(steps.length / MONTHS_ACROSS));
  const months = (format: Format): ColumnSpec<Across>[] =>
    steps.map(({ request, month }, at) => {
      const heading = said((n) => n.date(month));
      const group = request === month ? undefined : words(request);
      return [`month${at}`, heading, format, (row) => row.byMonth[at], { group, short: heading }];
    });
  const tables = (title: Words, note: Words | undefined, format: Format, rows: Across[]): Table[] =>
    steps.flatMap((_, at) =>
      at % across > 0
        ? []
        : table({ key: 'prices', title, sheet: title, note, withoutSigns: true }, rows, [
            ['item', ITEM, 'text', (row) => row.item],
            ['basePrice', ['Base', 'Básico'], 'money', (row) => row.basePrice],
            ...months(format).slice(at, at + across),
          ]),
    );
  const factors = items.map(([item, own]) => ({ item, byMonth: own.factors }));
  const multipliers = items.map(([item, own]) => ({ item, byMonth: own.multipliers }));
  const prices = multipliers.map(({ item, byMonth }) => {
    const basePrice = basePriceOf(contract, item);
    return { item, basePrice, byMonth: byMonth.map((multiplier) => basePrice.times(multiplier).round(2)) };
  });
  const isByFactor = items.every(([, own]) => areAlike(own.factors, own.multipliers));
  return [
    ...tables(words('Definitive factors', 'Factores definitivos'), undefined, 'factor', onceIfAlike(factors)),
    ...tables(
      words('Definitive multipliers', 'Multiplicadores definitivos'),
      words(
        'The factor, on the part of the price that is still open to change.',
        'Es el factor, sobre la parte del precio que todavía puede variar.',
      ),
      'factor',
      isByFactor ? [] : onceIfAlike(multipliers),
    ),
    ...tables(
      words('Definitive unit prices ($)', 'Precios unitarios definitivos ($)'),
      isByFactor
        ? words('The base price times the factor.', 'Es el precio básico por el factor.')
        : words('The base price times the multiplier.', 'Es el precio básico por el multiplicador.'),
      'money',
      prices,
    ),
  ];
}

function areAlike(some: readonly Figure[], others: readonly Figure[]): boolean {
  return some.every(({ value }, at) => others[at]?.value.equals(value));
}

/** Under the contract's formula, every item has the same factors. */
function onceIfAlike(rows: Across[]): Across[] {
  const [first, ...rest] = rows;
  return first && rest.length > 0 && rest.every(({ byMonth }) => areAlike(byMonth, first.byMonth))
    ? [{ ...first, item: words('All', 'Todos') }]
    : rows;
}
