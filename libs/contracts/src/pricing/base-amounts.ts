import { type DecimalText, type Figure, given, type Origin, recorded, sum, words } from '@redet/core';
import { originOf } from '../act';
import type { ItemQuantity } from '../acts/items';
import type { OpenOffer } from '../acts/offer';
import { type Certification, type Contract, oncePer } from '../contract';
import type { EventOf } from '../events';
import { contractBefore } from '../replay';
import { basePriceOf } from './items';
import { modificationAmount } from './modifications';

/** Each line is rounded to centavos, and every base amount is a sum of lines. */
export function line(item: string, quantity: DecimalText | Figure, unitPrice: Figure, origin?: Origin): Figure {
  const amount =
    typeof quantity === 'string'
      ? given(quantity, words(`Quantity of item ${item}`, `Cantidad del ítem ${item}`), { origin })
      : quantity;
  return amount
    .times(unitPrice)
    .round(2)
    .as(words(`Item ${item} at base prices`, `Ítem ${item} a precios básicos`));
}

export function offerAmount({ items }: OpenOffer, origin?: Origin): Figure {
  return sum(
    items.map(({ id, quantity, unitPrice }) =>
      line(
        id,
        quantity,
        given(unitPrice, words(`Offered price of item ${id}`, `Precio ofertado del ítem ${id}`), { origin }),
        origin,
      ),
    ),
  );
}

export function amountOfQuantities(contract: Contract, quantities: readonly ItemQuantity[]): Figure {
  return sum(quantities.map(({ item, quantity }) => line(item, quantity, basePriceOf(contract, item))));
}

export function originalAmount(contract: Contract): Figure {
  return amountOfOffer(contract, contract.offer);
}

const amountOfOffer = oncePer((_contract, offer: EventOf<'OfferOpened'>) => {
  const caption = { label: words('Original base amount', 'Monto básico original'), origin: originOf(offer) };
  return recorded(offer.data.figures.baseAmount, caption, () => offerAmount(offer.data.entry, caption.origin));
});

export const amountOfModification: (contract: Contract, event: EventOf<'ContractModified'>) => Figure = oncePer(
  (contract, event) => {
    const label = words(`Modification of ${event.on} at base prices`, `Modificación del ${event.on} a precios básicos`);
    const caption = { label, origin: originOf(event), article: contract.articles.modifications };
    return recorded(event.data.figures.baseAmount, caption, () =>
      modificationAmount(contractBefore(contract, event), event.data.entry, caption.origin),
    );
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

export const linesOf: (contract: Contract, certificate: Certification) => Line[] = oncePer((contract, certificate) =>
  certificate.data.entry.quantities.map(({ item, quantity }) => ({
    item,
    quantity,
    baseAmount: line(item, quantity, basePriceOf(contract, item), originOf(certificate)),
  })),
);

export const amountOfCertificate: (contract: Contract, certificate: Certification) => Figure = oncePer(
  (contract, certificate) => {
    const { month } = certificate.data.entry;
    const caption = {
      label: words(`Certificate ${month} at base prices`, `Certificado ${month} a precios básicos`),
      origin: originOf(certificate),
    };
    return recorded(certificate.data.figures.baseAmount, caption, () =>
      sum(linesOf(contract, certificate).map((one) => one.baseAmount)),
    );
  },
);
