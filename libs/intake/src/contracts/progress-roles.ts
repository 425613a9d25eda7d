import { type Decimal, decimal, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import type { Block, Column } from '../tables/blocks';
import type { Role, RoleTable } from '../tables/role-table';
import { DESCRIPTION, ITEM, roundingOf, SECTION, UNIT_PRICE } from './sheet-parts';

// Which column of a certificate is the progress, and whether it is a quantity, a share or an amount.

export const ISSUED =
  /^(fecha( de emision| del? certificado)?|emision|emitido( el)?|date( of issue)?|issue date|issued( on)?|on)$/;

export const PROGRESS_ROLES = {
  item: ITEM,
  description: DESCRIPTION,
  section: SECTION,
  month: {
    label: words('Month', 'Mes'),
    holds: 'date',
    heading: /^((mes|periodo)( de (obra|ejecucion|trabajo))?|month|period)$/,
  },
  date: { label: words('Date of issue', 'Fecha de emisión'), holds: 'date', heading: ISSUED },
  number: {
    label: words('Certificate number', 'N° de certificado'),
    holds: 'text',
    heading: /^((n|no|nro|numero) (de )?cert\w*|cert(ificado|ificate)?( n| no| nro| numero| number)?)$/,
  },
  isToDate: { label: words('Is it to date? (yes or no)', '¿Es acumulado? (sí o no)'), holds: 'text' },
  contracted: { label: words('Quantity contracted', 'Cantidad contratada'), holds: 'number' },
  price: UNIT_PRICE,
  incidence: {
    label: words('Incidence, if the % are of the whole', 'Incidencia, si los % son del total'),
    holds: 'number',
  },
  quantity: { label: words('Quantity of the month', 'Cantidad del mes'), holds: 'number' },
  percent: { label: words('% of the month', '% del mes'), holds: 'number' },
  share: { label: words('Fraction of the month (1 is all)', 'Fracción del mes (1 es todo)'), holds: 'number' },
  amount: { label: words('Amount of the month', 'Importe del mes'), holds: 'money' },
  quantityToDate: { label: words('Quantity to date', 'Cantidad acumulada'), holds: 'number' },
  percentToDate: { label: words('% to date', '% acumulado'), holds: 'number' },
  shareToDate: { label: words('Fraction to date (1 is all)', 'Fracción acumulada (1 es todo)'), holds: 'number' },
  amountToDate: { label: words('Amount to date', 'Importe acumulado'), holds: 'money' },
} satisfies Record<string, Role>;

export type ProgressTable = RoleTable<keyof typeof PROGRESS_ROLES>;

export const MEASURES = ['quantity', 'percent', 'share', 'amount'] as const;
export type Measure = (typeof MEASURES)[number];
export type Time = 'previous' | 'present' | 'toDate' | 'contract' | 'remaining';

export interface Progress {
  column: Column;
  measure: Measure;
  toDate: boolean;
}

const TIMES: [Time, RegExp][] = [
  [
    'remaining',
    /\b(saldo|faltante|pendiente|resta(nte)?|a ejecutar|remaining|previst[oa]|planned|programad[oa]|teoric[oa]|(s|segun) plan)\b/,
  ],
  ['previous', /\b(anterior(es)?|ant|previ[oa]|previous)\b/],
  [
    'toDate',
    /\b(acumulad[oa]s?|acum|a la fecha|a origen|hasta (el )?(presente|cert\w*)|cumulative|to date|total (ejecutad|certificad)[oa])\b/,
  ],
  ['contract', /\b(contrat\w+|contract\w*|presupuest\w+|oferta\w*|computo)\b/],
  [
    'present',
    /\b(presente|pres$|actual|(del|en el|este) (mes|periodo)|mensual|this month|current)\b|^(cant\w*|importe|monto|avance) mes$|^mes$|^cert\w*( n| no| nro)? \d+\b/,
  ],
  ['present', /^(?!unidad|u )(\w+ )?(medid[oa]|ejecutad[oa]|certificad[oa]|medicion)$/],
];

export function timeOf({ words: heading }: Column): Time | undefined {
  return TIMES.find(([, pattern]) => pattern.test(heading))?.[0];
}

/** Whether its titles, or its sheet's name, speak of work done or only of work to be done. */
export function titledAs({ titles, sheet }: Block): 'QUANTITIES' | 'BUDGET' | undefined {
  const said = wordsOf([...titles, sheet.name].join(' '));
  if (/\b(medicion(es)?|certifica\w+|foja|avance|ejecutad[oa]s?|measurements?|progress)\b/.test(said))
    return 'QUANTITIES';
  return /\b(presupuesto|computo|oferta|cotizacion|budget)\b/.test(said) ? 'BUDGET' : undefined;
}

/** What a column's heading and cells say that it measures. `percent` stands for both kinds of share. */
export function measureOf(table: RoleTable, { index, words: heading }: Column): Measure | undefined {
  const unit = table.unitOf(index);
  if (unit.percent || /\b(share|fraccion)\b/.test(heading)) return 'percent';
  if (unit.money || /\b(importes?|montos?|amounts?|valor|precio|inversion|sub ?total)\b/.test(heading)) return 'amount';
  return /\b(cantidad(es)?|cant|medicion|medida|computo|quantity|quantities|qty)\b/.test(heading)
    ? 'quantity'
    : undefined;
}

export function roleOf({ measure, toDate }: Omit<Progress, 'column'>): keyof typeof PROGRESS_ROLES {
  return toDate ? `${measure}ToDate` : measure;
}

/** A cell of a progress column, with a share as a fraction. Nothing if it is no number. */
export function glanceAt(
  table: RoleTable,
  row: number,
  { column, measure }: Omit<Progress, 'toDate'>,
): Decimal | undefined {
  if (measure === 'amount') return table.glanceAtMoney(row, column.index);
  const value = table.glance(row, column.index);
  return measure === 'percent' && !table.isPercent(row, column.index) ? value?.div(100) : value;
}

/** What a row's progress is worth at the sheet's own prices, and how far rounding may take that. */
export function worthAt(
  table: ProgressTable,
  row: number,
  progress: Omit<Progress, 'toDate'>,
  whole?: Column,
): { worth?: Decimal; slack: Decimal | string } {
  const [value, price] = [glanceAt(table, row, progress), table.glanceAtMoney(row, table.column('price'))];
  if (progress.measure === 'amount') return { worth: value, slack: '0.011' };
  if (progress.measure === 'quantity') return { worth: price && value?.times(price), slack: roundingOf(value, price) };
  const all =
    (price && table.glance(row, table.column('contracted'))?.times(price)) ?? table.glanceAtMoney(row, whole?.index);
  return { worth: all && value?.times(all), slack: (all ?? decimal('0')).abs().times('0.00005').plus('0.51') };
}
