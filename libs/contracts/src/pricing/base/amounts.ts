import {
  BriefStep,
  type Caption,
  type DecimalText,
  Figure,
  given,
  type Month,
  type Origin,
  recorded,
  sum,
  words,
} from '@redet/core';
import { originOf } from '../../events/contract-entry';
import type { EventOf } from '../../events/contract-event';
import type { ItemQuantity } from '../../events/items';
import type { ModifyContract } from '../../events/modifications';
import { itemsOffered, type OpenOffer } from '../../events/offer';
import type { Certification, Contract } from '../../state/contract';
import { kept } from '../../state/kept';
import { basePriceOf, type ContractItem, newItemBasePrice } from './items';

/** Each line is rounded to centavos, and every base amount is a sum of lines. */
export function line(
  item: string,
  quantity: DecimalText | Figure,
  unitPrice: Figure,
  origin?: Origin,
  month?: Month,
): Figure {
  const amount =
    typeof quantity === 'string'
      ? new Figure(quantity, () => ({
          kind: 'step',
          caption: { label: words(`Quantity of item ${item}`, `Cantidad del ítem ${item}`), origin, item, month },
        }))
      : quantity;
  return new BriefStep(() =>
    amount
      .times(unitPrice)
      .round(2)
      .as(() => ({ label: words(`Item ${item} at base prices`, `Ítem ${item} a precios básicos`), item, month })),
  );
}

export function offerAmount(offer: OpenOffer, origin?: Origin): Figure {
  return sum(
    itemsOffered(offer).map(({ id, quantity, unitPrice }) =>
      line(
        id,
        quantity,
        given(unitPrice, words(`Offered price of item ${id}`, `Precio ofertado del ítem ${id}`), { origin }),
        origin,
      ),
    ),
  );
}

export function amountOfQuantities(contract: Contract, quantities: readonly ItemQuantity[], origin?: Origin): Figure {
  return sum(quantities.map(({ item, quantity }) => line(item, quantity, basePriceOf(contract, item), origin)));
}

export function originalAmount(contract: Contract): Figure {
  return amountOfOffer(contract, contract.offer);
}

const amountOfOffer = kept((_contract, offer: EventOf<'OfferOpened'>) => {
  const caption = { label: words('Original base amount', 'Monto básico original'), origin: originOf(offer) };
  return recorded(offer.data.figures.baseAmount, caption, () => offerAmount(offer.data.entry, caption.origin));
});

/** The amount that an event holds, unless a later correction may have changed the prices beneath it. */
export function baseAmountKeptBy(
  contract: Contract,
  event: Certification | EventOf<'ContractModified'>,
  caption: Caption,
  work: () => Figure,
): Figure {
  if (contract.lastCorrection <= event.revision) return recorded(event.data.figures.baseAmount, caption, work);
  const amount = work();
  return recorded(amount.value, caption, () => amount);
}

export const amountOfModification: (contract: Contract, event: EventOf<'ContractModified'>) => Figure = kept(
  (contract, event) => {
    const label = words(`Modification of ${event.on} at base prices`, `Modificación del ${event.on} a precios básicos`);
    const caption = { label, origin: originOf(event), article: contract.articles.modifications };
    return baseAmountKeptBy(contract, event, caption, () => {
      const { changes = [], newItems = [] } = event.data.entry;
      const lines = [...changes, ...newItems.map(({ id, quantity }) => ({ item: id, quantity }))];
      return amountOfQuantities(contract, lines, caption.origin);
    });
  },
);

/** The base amount, counting the modifications that `counts` accepts. */
export function baseAmount(
  contract: Contract,
  counts: (modification: EventOf<'ContractModified'>) => boolean = () => true,
): Figure {
  const modifications = contract.modifications.filter(counts).map((event) => amountOfModification(contract, event));
  if (modifications.length === 0) return originalAmount(contract);
  return sum([originalAmount(contract), ...modifications]).as(
    words('Base amount with modifications', 'Monto básico con modificaciones'),
    contract.articles.modifications,
  );
}

/** One item on a certificate. */
export interface Line {
  item: string;
  quantity: DecimalText | Figure;
  baseAmount: Figure;
}

/** An item's part of the base amount: its line in the budget, and one for each change. */
export function amountOfItem(contract: Contract, item: ContractItem): Figure {
  return amountAt(contract, item, basePriceOf(contract, item.definition.id));
}

const amountAt = kept((_contract, { definition: { id, quantity }, changes }: ContractItem, price: Figure) =>
  sum([quantity, ...changes].map((one) => line(id, one, price))).as(
    words(`Contracted amount of item ${id}`, `Importe contratado del ítem ${id}`),
  ),
);

export function modificationAmount(contract: Contract, { changes = [], newItems = [] }: ModifyContract): Figure {
  const added = newItems.map((item) => line(item.id, item.quantity, newItemBasePrice(contract, item)));
  return sum([amountOfQuantities(contract, changes), ...added]);
}
