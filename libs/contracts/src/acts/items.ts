import {
  type DecimalText,
  Field,
  firstRepeat,
  inDigits,
  invalid,
  Optional,
  Refusal,
  Shape,
  total,
  words,
} from '@redet/core';
import type { Settings } from '@redet/regimes';
import type { Contract } from '../contract';
import { certifiedQuantities, itemsOf } from '../pricing/items';

@Shape('One input of an item’s price analysis (análisis de precios).')
export class AnalysisLine {
  @Field('id', 'The series that the input follows.') series!: string;
  @Field('decimal', 'Its direct cost for one unit of the item.', { min: '0' }) cost!: DecimalText;
  @Optional('text', 'What the input is.') description?: string;
}

@Shape('A line of the budget.')
export class Item {
  @Field('text', 'Its id within the contract, such as `1.2`.', { maxLength: 120 }) id!: string;
  @Optional('text', 'What it is.') description?: string;
  @Optional('text', 'Its unit of measure.', { maxLength: 120 }) unit?: string;
  @Field('decimal', 'The quantity contracted.', { min: '0' }) quantity!: DecimalText;
  @Field('decimal', 'The price of one unit.', { min: '0' }) unitPrice!: DecimalText;
  @Optional([AnalysisLine], 'Its direct costs, which the definitive redetermination needs. They never change.', {
    minItems: 1,
    maxItems: 500,
  })
  analysis?: AnalysisLine[];
  @Optional('id', 'Where prices go by payment period, the series that prices this item, such as `la-pampa:ipo`.')
  series?: string;
  @Optional('id', 'The Buenos Aires province reference value that its awarded price is checked against.')
  referenceValue?: string;
}

@Shape('A quantity of one item.')
export class ItemQuantity {
  @Field('text', 'The item’s id.', { maxLength: 120 }) item!: string;
  @Field('decimal', 'The quantity.', { min: '0' }) quantity!: DecimalText;
}

export function checkItems(items: readonly Item[], settings: Settings, field: string): void {
  requireDistinct(
    items.map(({ id }) => id),
    field,
    'id',
  );
  for (const [index, { analysis, series }] of items.entries()) {
    if (analysis && total(analysis.map(({ cost }) => cost)).isZero()) {
      throw invalid(
        `${field}[${index}].analysis`,
        words(
          'The costs total zero. Give them, or leave the analysis out.',
          'Los costos suman cero. Indíquelos o quite el análisis.',
        ),
      );
    }
    const byPeriod = settings.pricing === 'BY_PERIOD';
    if (byPeriod && !series && !settings.defaultSeries) {
      throw invalid(
        `${field}[${index}].series`,
        words(
          'Name the index that prices this item: la-pampa:ipn, :ipnp, :ipo or :ipop.',
          'Indique el índice de este ítem: la-pampa:ipn, :ipnp, :ipo o :ipop.',
        ),
      );
    }
    if (!byPeriod && series) {
      throw invalid(
        `${field}[${index}].series`,
        words(
          'In this regime items follow the formula. Use `formula` or `analysis`.',
          'En este régimen los ítems siguen la fórmula. Use la fórmula o el análisis.',
        ),
      );
    }
  }
}

export function requireDistinct(values: readonly string[], list: string, key: string): void {
  const repeat = firstRepeat(values);
  if (!repeat) return;
  throw invalid(
    `${list}[${repeat.index}].${key}`,
    words(
      `"${repeat.value}" is listed twice. List it once.`,
      `"${repeat.value}" figura dos veces. Indíquelo una sola vez.`,
    ),
  );
}

export function unknownItem(contract: Contract, id: string, field: string): Refusal {
  const ids = [...itemsOf(contract).keys()];
  const known = ids.slice(0, 12).join(', ') + (ids.length > 12 ? ', …' : '');
  return new Refusal(
    'UNKNOWN_ITEM',
    words(
      `The contract has no item "${id}" on ${contract.asOf}. Its items are ${known}; modifyContract adds new ones.`,
      `El contrato no tiene el ítem "${id}" al ${contract.asOf}. Sus ítems son ${known}; los nuevos se agregan con una modificación.`,
    ),
    { field },
  );
}

/** Each quantity must be of a known item, and within what is left of it. */
export function checkQuantities(contract: Contract, quantities: readonly ItemQuantity[]): void {
  requireDistinct(
    quantities.map(({ item }) => item),
    'quantities',
    'item',
  );
  const [items, certified] = [itemsOf(contract), certifiedQuantities(contract)];
  for (const [index, { item: id, quantity }] of quantities.entries()) {
    const item = items.get(id);
    if (!item) throw unknownItem(contract, id, `quantities[${index}].item`);
    const left = item.quantity.minus(certified.get(id) ?? 0);
    if (left.gte(quantity)) continue;
    const [has, of] = [inDigits(left.toFixed()), inDigits(item.quantity.toFixed())];
    throw new Refusal(
      'QUANTITY_EXCEEDED',
      words(
        `Item "${id}" has ${has.en} left of ${of.en}, less than ${inDigits(quantity).en}. Correct the quantity, or record modifyContract first.`,
        `Al ítem "${id}" le quedan ${has.es} de ${of.es}, menos que ${inDigits(quantity).es}. Corrija la cantidad o registre antes una modificación.`,
      ),
      { field: `quantities[${index}].quantity` },
    );
  }
}
