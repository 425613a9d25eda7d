import { type Figure, given, invalid, type Origin, sum, words } from '@redet/core';
import type { ModifyContract, NewItem } from '../acts/modifications';
import type { Contract } from '../contract';
import { multiplierOn } from './approvals';
import { line } from './base-amounts';
import { basePriceOf } from './items';

/** A price agreed at later values goes back to base by the multiplier then in force (SOFSE 3.10, national art. 14). */
export function newItemBasePrice(contract: Contract, { id, unitPrice, pricedAt }: NewItem): Figure {
  const agreed = given(unitPrice, words(`Agreed price of item ${id}`, `Precio acordado del ítem ${id}`));
  if (pricedAt !== 'CURRENT') return agreed;
  if (contract.settings.pricing === 'BY_PERIOD') {
    throw invalid(
      'newItems',
      words(
        'Where prices go by payment period, give a new item’s price at base values.',
        'Cuando se valúa por período, indique el precio del ítem nuevo a valores básicos.',
      ),
    );
  }
  return agreed.over(multiplierOn(contract, contract.asOf)).round(2);
}

export function modificationAmount(
  contract: Contract,
  { changes = [], newItems = [] }: ModifyContract,
  origin?: Origin,
): Figure {
  return sum([
    ...changes.map(({ item, quantity }) => line(item, quantity, basePriceOf(contract, item), origin)),
    ...newItems.map((item) => line(item.id, item.quantity, newItemBasePrice(contract, item), origin)),
  ]);
}
