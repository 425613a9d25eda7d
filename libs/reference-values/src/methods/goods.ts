import { type DecimalText, Field, type Figure, ONE, Optional, Shape, type Words, words } from '@redet/core';
import { PriceBasis } from '../prices/quotes';
import { selectPrice } from '../prices/selection';
import { art } from '../regulation';
import type { Worksheet } from '../worksheet';
import { ChargedUnder, type Cost, volumeDiscount } from './charges';

@Shape('Goods in general (arts. 10–18).')
export class GoodsMethod extends ChargedUnder(art(17)) {
  @Field(PriceBasis, 'Where the price of one unit comes from.', { article: art(12) }) price!: PriceBasis;
  @Optional('share', 'The volume discount.', { article: art(17) }) discountRate?: DecimalText;
  @Optional('decimal', 'The freight of one unit, in pesos.', { min: '0', article: art(17) }) freight?: DecimalText;
}

@Shape('Pharmaceutical supplies (arts. 19–22).')
export class PharmaceuticalMethod extends ChargedUnder(art(20)) {
  @Field(PriceBasis, 'The retail prices, by laboratory.', { article: art(19) }) price!: PriceBasis;
}

@Shape('Motor vehicles (arts. 23–26).')
export class VehicleMethod extends ChargedUnder(art(24)) {
  @Field(PriceBasis, 'The retail prices, by make.', { article: art(23) }) price!: PriceBasis;
  @Field('money', 'The expenses of registration (patentamiento).', { article: art(24) }) registration!: DecimalText;
  @Field('money', 'The expenses of transfer (traslado).', { article: art(24) }) transfer!: DecimalText;
}

export function goodsCost(sheet: Worksheet, { price, discountRate, freight }: GoodsMethod): Cost {
  let direct = selectPrice(sheet, price).price;
  if (discountRate !== undefined) {
    const discount = volumeDiscount(sheet, discountRate);
    direct = (
      sheet.settings.goodsDiscount === 'DIVIDE' ? direct.over(ONE.plus(discount)) : direct.times(ONE.minus(discount))
    ).as(words('Price after the discount', 'Precio con descuento'), art(17));
  }
  return { direct, net: freight === undefined ? direct : direct.plus(sheet.fact(freight, 'Freight', 'Flete')) };
}

export function pharmaceuticalCost(sheet: Worksheet, { price }: PharmaceuticalMethod): Cost {
  const label = words('Price at the laboratory', 'Precio de salida de laboratorio');
  const net = makersPrice(sheet, price, { divisor: '1.5', label, article: art(20), ofTrade: art(21) });
  return { direct: net, net };
}

export function vehicleCost(sheet: Worksheet, { price, registration, transfer }: VehicleMethod): Cost {
  const label = words('Price at the factory', 'Precio de salida de fábrica');
  const net = makersPrice(sheet, price, { divisor: '1.1', label, article: art(24), ofTrade: art(25) });
  const untaxed = sheet
    .fact(registration, 'Registration', 'Patentamiento')
    .plus(sheet.fact(transfer, 'Transfer', 'Traslado'))
    .as(words('Expenses that bear no VAT', 'Gastos sin IVA'), art(24));
  return { direct: net, net, untaxed };
}

/** The divisor takes out the retail margin. A trade price has none, and follows the general method (arts. 21 and 25). */
function makersPrice(
  sheet: Worksheet,
  basis: PriceBasis,
  { divisor, label, article, ofTrade }: { divisor: DecimalText; label: Words; article: string; ofTrade: string },
): Figure {
  const { price, origin } = selectPrice(sheet, basis);
  if (origin === 'LOCAL') return price.over(divisor).as(label, article);
  return price.as(words('Trade price, with no retail margin to take out', 'Precio de comercio exterior'), ofTrade);
}
