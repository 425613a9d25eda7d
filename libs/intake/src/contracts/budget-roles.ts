import { type Decimal, total, words } from '@redet/core';
import type { Column } from '../tables/blocks';
import type { Role, RoleTable } from '../tables/role-table';
import { AMOUNT, DESCRIPTION, ITEM, QUANTITY, SECTION, SERIES, UNIT_PRICE } from './sheet-parts';

// A budget's columns, and what their headings say of them.

export const BUDGET_ROLES = {
  item: ITEM,
  description: DESCRIPTION,
  section: SECTION,
  unit: {
    label: words('Unit', 'Unidad'),
    holds: 'text',
    heading: /^((unidad|unid|un|u)( de)?( medida| med| m)?|unidades|ud|und|uni|um|unit( of measure)?)$/,
  },
  quantity: QUANTITY,
  times: { label: words('Months, which multiply the quantity', 'Meses, que multiplican la cantidad'), holds: 'number' },
  price: { ...UNIT_PRICE, adds: true },
  amount: AMOUNT,
  series: SERIES,
  referenceValue: {
    label: words('Reference value', 'Valor de referencia'),
    holds: 'text',
    heading: /^(valor de referencia|reference value)$/,
  },
} satisfies Record<string, Role>;

export type BudgetTable = RoleTable<keyof typeof BUDGET_ROLES>;

export const INCIDENCE = /\b(incid\w*|inc|ponderacion|peso relativo)\b/;
export const PART = /\b(mat|materiales?|m ?o|mano de obra|equipos?)\b/;
const ON_THE_WAY = /\b(costos?|cost|oficial|referencia|anterior|sin iva|s iva|neto)\b/;
export const FINAL = /\b(ofert\w+|cotizad\w+|venta|final|con iva|c iva|contrat\w+|actualizad\w+|redeterminad\w+)\b/;

/** How near a heading is to the price that the contract pays. */
export function standing({ words: heading }: Column): number {
  return ON_THE_WAY.test(heading) || PART.test(heading) ? 0 : FINAL.test(heading) ? 2 : 1;
}

export function isShare(table: RoleTable, column: Column): boolean {
  return table.unitOf(column.index).percent || INCIDENCE.test(column.words);
}

export function moneyIn(table: RoleTable, row: number, columns: readonly Column[]): Decimal | undefined {
  const parts = columns.flatMap(({ index }) => table.glanceAtMoney(row, index) ?? []);
  return parts.length > 0 ? total(parts) : undefined;
}
