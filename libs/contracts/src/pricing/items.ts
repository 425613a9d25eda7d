import { Decimal, decimal, type DecimalText, type Figure, given, type Recorded, recorded, words } from '@redet/core';
import { originOf } from '../act';
import type { Item } from '../acts/items';
import { type Contract, oncePer } from '../contract';
import { contractBefore } from '../replay';
import { newItemBasePrice } from './modifications';

/** An item as the modifications so far have left it. */
export interface ContractItem {
  definition: Item;
  /** The event that brought it in. */
  event: Recorded;
  quantity: Decimal;
  basePrice: DecimalText;
}

export function itemsOf(contract: Contract): ReadonlyMap<string, ContractItem> {
  return itemsAfter(contract, contract.modifications);
}

const itemsAfter = oncePer(({ offer }: Contract, modifications: Contract['modifications']) => {
  const items = new Map<string, ContractItem>();
  const add = (definition: Item, event: Recorded, basePrice = definition.unitPrice): unknown =>
    items.set(definition.id, { definition, event, quantity: decimal(definition.quantity), basePrice });
  for (const item of offer.data.entry.items) add(item, offer);
  for (const event of modifications) {
    const { entry, figures } = event.data;
    entry.newItems?.forEach((item, index) => add(item, event, figures.basePrices[index]?.unitPrice));
    for (const { item: id, quantity } of entry.changes ?? []) {
      const item = items.get(id);
      if (item) item.quantity = item.quantity.plus(quantity);
    }
  }
  return items;
});

export function itemNamed(contract: Contract, id: string): ContractItem {
  const item = itemsOf(contract).get(id);
  if (!item) throw new TypeError(`${contract.id} has no item ${id}.`);
  return item;
}

export function basePriceOf(contract: Contract, id: string): Figure {
  return priceOfDefinition(contract, itemNamed(contract, id).definition);
}

const priceOfDefinition = oncePer((contract, definition: Item): Figure => {
  const { event, basePrice } = itemNamed(contract, definition.id);
  const label = words(`Base price of item ${definition.id}`, `Precio básico del ítem ${definition.id}`);
  const origin = originOf(event);
  if (decimal(basePrice).equals(definition.unitPrice)) return given(basePrice, label, { origin });
  const article = contract.articles.modifications;
  return recorded(basePrice, { label, origin, article }, () =>
    newItemBasePrice(contractBefore(contract, event), definition),
  );
});

/** How much of each item has been certified or delivered. */
export function certifiedQuantities(contract: Contract): ReadonlyMap<string, Decimal> {
  return totalsOf(contract, contract.deliveries.length > 0 ? contract.deliveries : contract.certificates);
}

const totalsOf = oncePer((_contract, events: Contract['certificates' | 'deliveries']) => {
  const totals = new Map<string, Decimal>();
  for (const { data } of events) {
    for (const { item, quantity } of data.entry.quantities)
      totals.set(item, totals.get(item)?.plus(quantity) ?? new Decimal(quantity));
  }
  return totals;
});

export function isFullyCertified(contract: Contract): boolean {
  const certified = certifiedQuantities(contract);
  return [...itemsOf(contract)].every(([id, { quantity }]) => quantity.lte(certified.get(id) ?? 0));
}
