import { decimal, type Decimal, type DecimalText, inDigits, type Words, words } from '@redet/core';
import { type Cell, textOf, wordsOf } from '../cells/cell';
import type { CellReader } from '../cells/cell-reader';
import { fileRemark } from '../file-remark';
import { filled, placeOf } from '../sheets/sheet';

/** Something read from a sheet, with where it was, so that a later refusal can point there. */
export type Placed<T> = T & { place: string };

export const ITEM_HEADING =
  /^(item( n| no| nro| id)?|(n|no|nro|numero|id|codigo|cod)( de)?( item)?|renglon|code|line)$/;
export const DESCRIPTION_HEADING = /^(descripcion|designacion|detalle|concepto|denominacion|tarea|description)\b/;
export const SERIES_HEADING = /^(serie|series|indice|index|(codigo|id)( de)? (serie|indice)|series id)$/;
export const AMOUNT_HEADING =
  /^((precio|importe|monto|costo) (total|parcial)|(sub ?)?total|parcial|importe|monto|amount|total (price|amount)|line total)$/;
export const UNIT_PRICE_HEADING =
  /^((precio|costo|valor|importe|p) ?(unitario|unit|u)\b.*|precio|price|unit ?(price|cost)|pu|unitario)$/;

/** A spreadsheet takes the item `1.2` for a number, and in Spanish saves it as `1,2`. */
export function itemId(cell: Cell): string {
  return textOf(cell).replace(/^(\d+),(\d+)$/, '$1.$2');
}

export function isTotalRow(cells: readonly Cell[] | undefined): boolean {
  return filled(cells)
    .slice(0, 2)
    .some((cell) =>
      /^((sub ?|grand )?total(es)?|suma|(monto|importe|precio|presupuesto|costo) total|costo (costo|directo))\b/.test(
        wordsOf(cell),
      ),
    );
}

/** Warns if the total stated in a cell differs from the one worked out, at the decimals that both are compared to. */
export function checkTotal(
  read: CellReader,
  row: number,
  column: number,
  worked: Decimal,
  of: Words,
  decimals = 2,
): void {
  const stated = decimal(read.number(row, column)).toDecimalPlaces(decimals);
  const sum = worked.toDecimalPlaces(decimals);
  if (stated.equals(sum)) return;
  const [says, is, by] = [stated, sum, stated.minus(sum).abs()].map((value) => inDigits(value.toFixed())) as [
    Words,
    Words,
    Words,
  ];
  const why = words(
    `The sheet states ${says.en}, but ${of.en} ${is.en}: a difference of ${by.en}. The stated total is not used.`,
    `La planilla dice ${says.es}, pero ${of.es} ${is.es}: una diferencia de ${by.es}. El total declarado no se usa.`,
  );
  read.warnings.push(fileRemark('TOTAL_DIFFERS', why, placeOf(read.sheet, row, column)));
}

export const SUM_OF_LINES: Words = words('its lines add up to', 'sus renglones suman');
export const QUANTITY_TIMES_PRICE: Words = words('quantity × price is', 'cantidad × precio da');

export function notNegative(read: CellReader, row: number, column: number): DecimalText {
  const value = read.number(row, column);
  if (value.startsWith('-'))
    throw read.refuse(row, column, 'This must not be negative.', 'Esto no puede ser negativo.');
  return value;
}

export function seriesId(read: CellReader, row: number, column: number | undefined): string {
  const id = read.text(row, column);
  if (/^[a-z0-9][\w.:/-]{0,119}$/i.test(id)) return id.toLowerCase();
  throw read.refuse(
    row,
    column,
    'Give the id of a series, such as icc:mano-de-obra. `redet indices list` finds them.',
    'Indique el identificador de una serie, como icc:mano-de-obra. Búsquelo con `redet indices list`.',
  );
}
