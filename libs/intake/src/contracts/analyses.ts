import { AnalysisLine } from '@redet/contracts';
import { decimal, Field, Shape, total } from '@redet/core';
import { CellReader } from '../cells/cell-reader';
import { looksLikeNumber } from '../cells/numbers';
import type { FileRemark } from '../file-remark';
import type { ReadingOptions } from '../reading-options';
import { placeOf, type Sheet } from '../sheets/sheet';
import { cellsIn, findTable } from '../sheets/table';
import {
  AMOUNT_HEADING,
  checkTotal,
  DESCRIPTION_HEADING,
  isTotalRow,
  ITEM_HEADING,
  itemId,
  notNegative,
  type Placed,
  QUANTITY_TIMES_PRICE,
  SERIES_HEADING,
  seriesId,
  SUM_OF_LINES,
  UNIT_PRICE_HEADING,
} from './sheet-parts';

@Shape('One item’s price analysis, as read from a sheet.')
export class ItemAnalysis {
  @Field('text', 'The item’s id.') item!: string;
  @Field([AnalysisLine], 'Its direct costs.') lines!: AnalysisLine[];
}

const HEADINGS = {
  item: ITEM_HEADING,
  description: new RegExp(`^(insumo|recurso|input)$|${DESCRIPTION_HEADING.source}`),
  series: SERIES_HEADING,
  cost: new RegExp(`^(costo( directo| por unidad)?|(direct )?cost)$|${AMOUNT_HEADING.source}`),
  quantity: /^(cantidad|cant|consumo|cuantia|quantity|qty)$/,
  price: UNIT_PRICE_HEADING,
};

/** Price analyses: a row for each input, with its cost or with its quantity and price. An item's id holds until the next. */
export function readAnalyses(
  sheet: Sheet,
  options: ReadingOptions,
): { analyses: Placed<ItemAnalysis>[]; warnings: FileRemark[] } | undefined {
  const table = findTable(sheet, HEADINGS, ['item', 'series']);
  const { item, description, series, cost, quantity, price } = table?.columns ?? {};
  const costColumn = cost ?? price;
  if (!table || costColumn === undefined) return undefined;
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, cost, quantity, price) });
  const analyses = new Map<string, Placed<ItemAnalysis>>();
  // Materials, labour and equipment may each have a subtotal before the item's own.
  let [id, sinceTotal]: [string, AnalysisLine[]] = ['', []];
  for (const row of table.rows) {
    const hasSeries = read.cell(row, series) !== '';
    if (isTotalRow(sheet.rows[row]) && !hasSeries) {
      if (looksLikeNumber(read.cell(row, costColumn))) {
        const sums = [
          analyses.get(id)?.lines ?? [],
          sinceTotal,
          [...analyses.values()].flatMap(({ lines }) => lines),
        ].map(costOf);
        const stated = decimal(read.number(row, costColumn)).toFixed(2);
        const ofSection = /sub ?total/i.test(
          sheet.rows[row]?.filter((cell) => typeof cell === 'string').join(' ') ?? '',
        );
        const sum =
          sums.find((one) => one.toFixed(2) === stated) ??
          costOf(ofSection ? sinceTotal : (analyses.get(id)?.lines ?? []));
        checkTotal(read, row, costColumn, sum, SUM_OF_LINES);
      }
      sinceTotal = [];
      continue;
    }
    const named = itemId(read.cell(row, item));
    if (named !== '' && named !== id) [id, sinceTotal] = [named, []];
    if (!hasSeries && ![cost, price].some((column) => looksLikeNumber(read.cell(row, column)))) continue;
    if (id === '')
      throw read.refuse(row, item, 'Say which item this input is of.', 'Indique de qué ítem es este insumo.');

    const product =
      quantity !== undefined && price !== undefined && (cost === undefined || read.cell(row, quantity) !== '')
        ? decimal(notNegative(read, row, quantity)).times(notNegative(read, row, price))
        : undefined;
    const stated = cost !== undefined && read.cell(row, cost) !== '';
    if (product && stated) checkTotal(read, row, cost, product, QUANTITY_TIMES_PRICE);
    const line = {
      series: seriesId(read, row, series),
      // The sheet's own figure stands if it is the product as rounded there.
      cost:
        product && !(stated && product.toFixed(2) === decimal(read.number(row, cost)).toFixed(2))
          ? product.toDecimalPlaces(12).toFixed()
          : notNegative(read, row, costColumn),
      description: read.text(row, description) || undefined,
    };
    if (!analyses.has(id)) analyses.set(id, { item: id, lines: [], place: placeOf(sheet, row) });
    analyses.get(id)?.lines.push(line);
    sinceTotal.push(line);
  }
  return { analyses: [...analyses.values()], warnings: read.warnings };
}

function costOf(lines: readonly AnalysisLine[]): ReturnType<typeof total> {
  return total(lines.map(({ cost }) => cost));
}
