import { type Decimal, type Words, words } from '@redet/core';
import type { CellReader } from '../cells/cell-reader';
import type { FileRemark } from '../file-remark';
import { compare, type Comparison, isFar } from '../tables/review';
import type { Role, RoleTable } from '../tables/role-table';

// What the readers of budgets, analyses, plans and certificates share.

/** Something read from a sheet, with where it was, so that a later refusal can point there. */
export type Placed<T> = T & { place: string };

export const ITEM: Role = {
  label: words('Item', 'Ítem'),
  holds: 'text',
  heading:
    /^((sub ?)?items?( n| no| nro| id| numero)?|(n|no|nro|num|numero|id|codigo|cod)( de)?( item| orden)?|(rubro|rubro e|rubro y) items?|it|partida|renglon|orden|pos|code|line)$/,
};
export const DESCRIPTION: Role = {
  label: words('Description', 'Descripción'),
  holds: 'text',
  heading: /^(descripcion|designacion|detalle|conceptos?|denominacion|tareas?|trabajos?|actividad|description)\b/,
};
export const SECTION: Role = {
  label: words('Section', 'Rubro'),
  holds: 'text',
  heading: /^((n |nro )?rubros?( n| nro)?|capitulo|seccion|section)$/,
};
export const SERIES_HEADING = /^(serie|series|indice|index|(codigo|id)( de)? (serie|indice)|series id)$/;
export const SERIES: Role = {
  label: words('Series', 'Serie'),
  holds: 'text',
  heading: SERIES_HEADING,
};
export const QUANTITY: Role = {
  label: words('Quantity', 'Cantidad'),
  holds: 'number',
  heading: /\b(cantidad(es)?|cant|cantid|cdad|metrados?|quantity|qty)\b|^computos?( metrico)?( total| parcial)?$/,
};
export const UNIT_PRICE: Role = {
  label: words('Unit price', 'Precio unitario'),
  holds: 'money',
  heading:
    /\b(unitarios?|unitari[ao]|p ?u|(precios?|costos?|valor|importe|pr?|v|c) ?(unit|un|u|por unidad|x unidad)|unit ?(price|cost))\b|^(precios?|price)$|. unit$/,
};
export const AMOUNT: Role = {
  label: words('Amount', 'Importe'),
  holds: 'money',
  heading: /\b((sub ?)?total(es)?|parcial(es)?|importes?|montos?|amount|(precio|costo)( del| de| por)? (item|rubro))\b/,
};

/** A heading of money at later prices than the contract's. */
export const REPRICED = /\b(redet|actualizad|reajust|adecuad|adecuacion)/;

export const SUM_OF_LINES: Words = words('its lines add up to', 'sus renglones suman');
export const QUANTITY_TIMES_PRICE: Words = words('quantity × price is', 'cantidad × precio da');
export const SUM_OF_MONTHS: Words = words('the months add up to', 'los meses suman');

/** Warns of a difference, and gives the warning back if it is too large to record the reading unasked. */
export function contradiction(table: CellReader, comparison: Comparison, least?: string): FileRemark[] {
  const remark = compare(table, comparison);
  return remark && isFar(comparison.stated, comparison.worked, least) ? [remark] : [];
}

/** What a product may be off by when its factors were saved as shown, with two decimals. */
export function roundingOf(quantity: Decimal | undefined, price: Decimal | undefined): Decimal | string {
  if (!quantity || !price) return '0.011';
  return quantity
    .abs()
    .plus(quantity.isInteger() ? 0 : price.abs())
    .times('0.005')
    .plus('0.51');
}

export function notNegative(table: RoleTable, row: number, column: number, value: Decimal): Decimal {
  if (!value.lt(0)) return value;
  throw table.refuse(
    row,
    column,
    'This must not be negative. Take it off the line that it reduces and delete this row. A discount on a whole budget goes under its total, followed by the final total.',
    'Esto no puede ser negativo. Réstelo del renglón al que reduce y elimine esta fila. Un descuento sobre todo el presupuesto va bajo su total, seguido del total final.',
  );
}

export function seriesId(table: CellReader, row: number, column: number | undefined): string {
  const id = table.text(row, column);
  if (/^[a-z0-9][\w.:/-]{0,119}$/i.test(id)) return id.toLowerCase();
  throw table.refuse(
    row,
    column,
    'Give the id of a series, such as icc:mano-de-obra. `redet indices list` finds them.',
    'Indique el identificador de una serie, como icc:mano-de-obra. Búsquelo con `redet indices list`.',
  );
}

const MOST_LISTED = 20;

function listOf(rows: readonly number[]): string {
  const numbers = rows.toSorted((a, b) => a - b).map((row) => row + 1);
  return numbers.slice(0, MOST_LISTED).join(', ') + (rows.length > MOST_LISTED ? `… (${rows.length})` : '');
}

export function warnOfRowsLeftOut(table: RoleTable, rows: readonly number[], why: Words): void {
  if (rows[0] === undefined) return;
  const list = listOf(rows);
  table.warn(
    'LEFT_OUT',
    rows[0],
    undefined,
    `Rows left out (${list}): ${why.en}.`,
    `Filas omitidas (${list}): ${why.es}.`,
  );
}

export function warnOfHiddenRows(table: RoleTable, rows: readonly number[], counted = true): void {
  const hidden = rows.filter((row) => table.sheet.hiddenRows?.has(row));
  if (hidden[0] === undefined) return;
  const [en, es] = counted
    ? [
        'were read like the others. Delete those that do not count',
        'se leyeron como las demás. Elimine las que no cuentan',
      ]
    : ['were left out, as the sheet’s total leaves them out', 'se omitieron, como las omite el total de la planilla'];
  table.warn(
    'HIDDEN_ROWS',
    hidden[0],
    undefined,
    `Hidden rows (${listOf(hidden)}) ${en}.`,
    `Las filas ocultas (${listOf(hidden)}) ${es}.`,
  );
}

/** Those that pass each test in turn, unless none does. */
export function preferred<T>(all: readonly T[], ...tests: ((one: T) => boolean)[]): T[] {
  return tests.reduce((some: T[], test) => (some.some(test) ? some.filter(test) : some), [...all]);
}

/** From zero on, as figures to date do. */
export function neverFalls(values: readonly Decimal[]): boolean {
  return values.every((one, at) => one.gte(values[at - 1] ?? 0));
}
