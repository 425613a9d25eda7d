import {
  choice,
  type Day,
  decimal,
  type DecimalText,
  Field,
  inDigits,
  invalid,
  type OneOf,
  Optional,
  pesos,
  type Recorded,
  Refusal,
  remark,
  Shape,
  words,
} from '@redet/core';
import { type Act, ContractEntry, requireSigned } from '../act';
import { certifiedQuantities, itemsOf } from '../pricing/items';
import { modificationAmount, newItemBasePrice } from '../pricing/modifications';
import { checkItems, Item, requireDistinct, unknownItem } from './items';
import { checkEnd } from './plans';

export const PriceLevel = choice('PriceLevel', 'The values at which a new item’s price was agreed.', {
  BASE: 'The base month’s.',
  CURRENT: 'Those in force on the modification’s day; the ledger brings them back to base.',
});

@Shape('A change in the quantity of an item.')
export class QuantityChange {
  @Field('text', 'The item’s id.', { maxLength: 120 }) item!: string;
  @Field('decimal', 'How much is added; negative to take away.') quantity!: DecimalText;
}

@Shape('An item that a modification adds.')
export class NewItem extends Item {
  @Optional(PriceLevel, 'The values that `unitPrice` is at. Base values if left out.') pricedAt?: OneOf<
    typeof PriceLevel
  >;
}

@Shape('Records an approved enlargement, reduction or extension. It follows the contract’s own regime.')
export class ModifyContract extends ContractEntry {
  @Optional('text', 'The act that approves it.') act?: string;
  @Optional([QuantityChange], 'Changes to items that the contract has.') changes?: QuantityChange[];
  @Optional([NewItem], 'Items to add.') newItems?: NewItem[];
  @Optional('date', 'The contract’s new last day, if it moves.') endsOn?: Day;
}

@Shape('The base price of a new item.')
export class BasePrice {
  @Field('text', 'The item’s id.') item!: string;
  @Field('decimal', 'Its price at base values.') unitPrice!: DecimalText;
}

@Shape('A modification as it was recorded.')
export class ModificationFigures {
  @Field('money', 'The sum of its lines at base prices.') baseAmount!: DecimalText;
  @Field([BasePrice], 'The base price of each new item.') basePrices!: BasePrice[];
}

export type ContractModified = Recorded<'ContractModified', ModifyContract, ModificationFigures>;

export const modifyContract: Act<ModifyContract, ModificationFigures> = {
  name: 'modifyContract',
  event: 'ContractModified',
  entry: ModifyContract,
  figures: ModificationFigures,
  role: 'approver',
  fits(contract, entry) {
    requireSigned(contract, entry);
    const { changes = [], newItems = [] } = entry;
    const [items, certified] = [itemsOf(contract), certifiedQuantities(contract)];
    requireDistinct(
      changes.map(({ item }) => item),
      'changes',
      'item',
    );
    for (const [index, { item: id, quantity }] of changes.entries()) {
      const item = items.get(id);
      if (!item) throw unknownItem(contract, id, `changes[${index}].item`);
      const left = item.quantity.minus(certified.get(id) ?? 0);
      if (left.gte(decimal(quantity).negated())) continue;
      throw new Refusal(
        'QUANTITY_EXCEEDED',
        words(
          `Item "${id}" has only ${inDigits(left.toFixed()).en} left to certify, so no more than that can be taken away.`,
          `Al ítem "${id}" le quedan ${inDigits(left.toFixed()).es} por certificar; no puede quitarse más que eso.`,
        ),
        { field: `changes[${index}].quantity` },
      );
    }
    const taken = newItems.findIndex(({ id }) => items.has(id));
    if (taken >= 0) {
      throw invalid(
        `newItems[${taken}].id`,
        words(
          'The contract already has this item. Use `changes`, or another id.',
          'El contrato ya tiene este ítem. Cambie su cantidad o use otro identificador.',
        ),
      );
    }
  },
  decide(contract, entry) {
    const { changes = [], newItems = [], endsOn } = entry;
    const { settings, articles } = contract;
    if (changes.length + newItems.length === 0 && endsOn === undefined) {
      throw invalid(
        'changes',
        words(
          'Give `changes`, `newItems` or `endsOn`.',
          'Indique cambios de cantidad, ítems nuevos o una nueva fecha de fin.',
        ),
      );
    }
    checkItems(newItems, settings, 'newItems');
    checkEnd(endsOn, contract.signature?.on);
    const basePrices = newItems.map((item) => ({
      item: item.id,
      unitPrice: newItemBasePrice(contract, item).value.toFixed(),
    }));
    const needsAnalyses = settings.approvalKind === 'PROVISIONAL' && settings.missingAnalysis === 'REFUSE';
    const bare = words(
      'A new item has no analysis. The definitive redetermination will need it.',
      'Un ítem nuevo no tiene análisis de precios. La redeterminación definitiva lo necesitará.',
    );
    return {
      figures: { baseAmount: pesos(modificationAmount(contract, entry).value), basePrices },
      warnings:
        needsAnalyses && newItems.some(({ analysis }) => !analysis)
          ? [remark('ANALYSIS_MISSING', bare, articles.definitive, 'newItems')]
          : [],
    };
  },
};
