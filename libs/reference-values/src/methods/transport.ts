import { decimal, type DecimalText, Field, type Figure, invalid, ONE, Optional, Shape, words } from '@redet/core';
import { PriceBasis } from '../prices/quotes';
import { selectPrice } from '../prices/selection';
import { art, exactlyOne, needed, within } from '../regulation';
import type { Worksheet } from '../worksheet';
import { ChargedUnder, type Cost, withProfit } from './charges';
import { AgreedWage, loadedWage } from './wages';

const ONLY_IN_ANNEX = 'if it applies. The annex’s formula lists it and the article does not.';

@Shape('Freight by the kilometre (art. 42): a full load at `catacTariff`, or the annex’s `price` × km × kg.')
export class FreightByKilometreMethod extends ChargedUnder(art(42)) {
  @Optional('decimal', 'CATAC’s tariff for one tonne over 1,000 km.', { above: '0', article: art(42) })
  catacTariff?: DecimalText;
  @Optional(PriceBasis, 'Where the price of one kilogram over one kilometre comes from.', { article: art(42) })
  price?: PriceBasis;
  @Optional('decimal', 'The load, with `price`.', { above: '0', article: art(42) }) kilograms?: DecimalText;
  @Field('decimal', 'The distance; 1 for the value of a kilometre.', { above: '0', article: art(42) })
  kilometres!: DecimalText;
  @Optional('share', `The rate of the gross receipts tax, ${ONLY_IN_ANNEX}`, { article: art(42) })
  grossReceiptsRate?: DecimalText;
  @Optional('share', `The rate of stamp duty, ${ONLY_IN_ANNEX}`, { article: art(42) }) stampDutyRate?: DecimalText;
}

@Shape('Freight by the working day (art. 43).')
export class FreightByDayMethod extends ChargedUnder(art(43)) {
  @Field(AgreedWage, 'The monthly wage under agreement 40/89.', { article: art(43) }) wage!: AgreedWage;
  @Field('decimal', 'The agreement’s working days in a month.', { above: '0', max: '31', article: art(43) })
  workingDays!: DecimalText;
  @Field('decimal', 'CEDOL’s incidence of transport and distribution, on top of labour: 140% is 1.4.', {
    min: '0',
    max: '10',
    article: art(43),
  })
  cedolIncidence!: DecimalText;
  @Field('share', 'The profit, on all costs.', { article: art(43) }) profitRate!: DecimalText;
  @Field('share', 'The rate of the gross receipts tax.', { article: art(43) }) grossReceiptsRate!: DecimalText;
  @Optional('share', `The rate of stamp duty, ${ONLY_IN_ANNEX}`, { article: art(43) }) stampDutyRate?: DecimalText;
}

@Shape('Passengers by the kilometre (art. 44). The tariff is a range, and the value is its midpoint.')
export class PassengersByKilometreMethod extends ChargedUnder(art(44)) {
  @Field('decimal', 'The minimum of the Base Tarifaria, for a passenger and a kilometre.', {
    above: '0',
    article: art(44),
  })
  minimumTariff!: DecimalText;
  @Field('decimal', 'Its maximum.', { above: '0', article: art(44) }) maximumTariff!: DecimalText;
  @Optional('text', 'The category of service that the tender asks for.', { maxLength: 200 }) category?: string;
  @Field('decimal', 'What that category multiplies the tariff by; 1 for the basic one.', {
    above: '0',
    article: art(44),
  })
  categoryFactor!: DecimalText;
  @Optional('decimal', 'The distance. 1 if left out.', { above: '0', article: art(44) }) kilometres?: DecimalText;
  @Optional('integer', 'The people carried. 1 if left out.', { min: '1', article: art(44) }) passengers?: number;
}

@Shape('A charter trip (art. 45).')
export class CharterMethod extends ChargedUnder(art(45)) {
  @Field(PriceBasis, 'Where the price for a passenger and a kilometre comes from.', { article: art(45) })
  price!: PriceBasis;
  @Field('decimal', 'The length of the trip.', { above: '0', article: art(45) }) kilometres!: DecimalText;
  @Field('integer', 'The people carried.', { min: '1', article: art(45) }) passengers!: number;
  @Optional('share', `The rate of the gross receipts tax, ${ONLY_IN_ANNEX}`, { article: art(45) })
  grossReceiptsRate?: DecimalText;
  @Optional('share', `The rate of stamp duty, ${ONLY_IN_ANNEX}`, { article: art(45) }) stampDutyRate?: DecimalText;
}

export function freightByKilometreCost(sheet: Worksheet, method: FreightByKilometreMethod): Cost {
  exactlyOne(method, ['catacTariff', 'price'], art(42));
  const net = kilometreOfFreight(sheet, method).times(sheet.fact(method.kilometres, 'Kilometres', 'Kilómetros'));
  return { direct: net, net };
}

function kilometreOfFreight(
  sheet: Worksheet,
  { catacTariff = '0', price, kilograms }: FreightByKilometreMethod,
): Figure {
  if (price) {
    const load = needed(kilograms, 'kilograms', 'Give the load.', 'Indique la carga.', art(42));
    return selectPrice(sheet, price).price.times(sheet.fact(load, 'Kilograms', 'Kilogramos'));
  }
  if (kilograms !== undefined) {
    const why = words(
      'CATAC’s tariff prices a full load of 27.5 tonnes. Remove the load, or give `price`.',
      'La tarifa CATAC es por carga completa de 27,5 toneladas. Quite la carga o indique el precio.',
    );
    throw invalid('kilograms', why, art(42));
  }
  return sheet
    .fact(catacTariff, 'CATAC’s tariff for a tonne', 'Tarifa CATAC por tonelada')
    .over('1000')
    .times('27.5')
    .as(words('A kilometre with a full load', 'Kilómetro con carga completa'), art(42));
}

export function freightByDayCost(sheet: Worksheet, method: FreightByDayMethod): Cost {
  const direct = within('wage', () => loadedWage(sheet, method.wage, words('driver', 'conductor'), art(43)))
    .over(sheet.fact(method.workingDays, 'Working days in a month', 'Días laborables del mes'))
    .as(words('Labour for a day', 'Mano de obra por jornada'), art(43))
    .times(ONE.plus(sheet.fact(method.cedolIncidence, 'CEDOL’s incidence', 'Incidencia CEDOL')))
    .as(words('A day with transport and distribution', 'Jornada con transporte y distribución'), art(43));
  return { direct, net: withProfit(sheet, direct, method.profitRate) };
}

export function passengersByKilometreCost(sheet: Worksheet, method: PassengersByKilometreMethod): Cost {
  const { minimumTariff, maximumTariff, category, categoryFactor, kilometres = '1', passengers = 1 } = method;
  if (decimal(maximumTariff).lt(minimumTariff)) {
    throw invalid(
      'maximumTariff',
      words('The maximum is below the minimum.', 'La máxima es menor que la mínima.'),
      art(44),
    );
  }
  const low = sheet.fact(minimumTariff, 'Minimum tariff', 'Tarifa mínima');
  const high = sheet.fact(maximumTariff, 'Maximum tariff', 'Tarifa máxima');
  const value = low.plus(high).over('2').as(words('Midpoint of the tariff', 'Punto medio de la tarifa'), art(44));
  const named = category ? ` ${category}` : '';
  const factor = sheet.fact(categoryFactor, `Factor of the category${named}`, `Coeficiente de la categoría${named}`);
  return trip(sheet, sheet.ranging({ value, low, high }).times(factor), kilometres, passengers);
}

export function charterCost(sheet: Worksheet, { price, kilometres, passengers }: CharterMethod): Cost {
  return trip(sheet, selectPrice(sheet, price).price, kilometres, passengers);
}

function trip(sheet: Worksheet, price: Figure, kilometres: DecimalText, passengers: number): Cost {
  const net = price
    .times(sheet.fact(kilometres, 'Kilometres', 'Kilómetros'))
    .times(sheet.fact(passengers, 'Passengers', 'Pasajeros'));
  return { direct: net, net };
}
