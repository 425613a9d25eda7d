import { choice, type DecimalText, Field, type Figure, type OneOf, Optional, Shape } from '@redet/core';
import { RegulatedPrice } from '../prices/quotes';
import { art, exactlyOne } from '../regulation';
import { ValueSettingsChanges } from '../settings';
import { BANK_RATE } from '../terms';
import type { Worksheet } from '../worksheet';
import { cateringCost, CateringMethod } from './catering';
import type { Charges, Cost } from './charges';
import { goodsCost, GoodsMethod, pharmaceuticalCost, PharmaceuticalMethod, vehicleCost, VehicleMethod } from './goods';
import { securityCost, SecurityMethod } from './security';
import { cleaningCost, CleaningMethod, serviceCost, ServiceMethod } from './services';
import {
  charterCost,
  CharterMethod,
  freightByDayCost,
  FreightByDayMethod,
  freightByKilometreCost,
  FreightByKilometreMethod,
  passengersByKilometreCost,
  PassengersByKilometreMethod,
} from './transport';

export const ValueMethod = choice('ValueMethod', 'How a reference value was arrived at.', {
  GOODS: 'Goods in general (art. 17).',
  PHARMACEUTICAL: 'Pharmaceutical supplies (art. 20).',
  VEHICLE: 'Motor vehicles (art. 24).',
  SERVICE: 'Services in general (art. 34).',
  REGULATED_SERVICE: 'A service whose price a rule fixes (art. 35).',
  CLEANING: 'Cleaning (art. 39).',
  FREIGHT_BY_KILOMETRE: 'Freight by the kilometre (art. 42).',
  FREIGHT_BY_DAY: 'Freight by the working day (art. 43).',
  PASSENGERS_BY_KILOMETRE: 'Passengers by the kilometre (art. 44).',
  CHARTER: 'A charter trip (art. 45).',
  SECURITY: 'Security guards (art. 50).',
  CATERING: 'Cooked rations (art. 57).',
  PUBLISHED: 'Copied from the province’s published list (art. 4).',
  AWARDED: 'The awarded price of something that was not listed (art. 6).',
});
export type ValueMethod = OneOf<typeof ValueMethod>;

@Shape('A value as the province published it, for a body that uses the list and does not compile it.')
class ProvincialValue {
  @Field('money', 'The value.', { above: '0', article: art(4) }) value!: DecimalText;
  @Field('text', 'Where it was published.', { maxLength: 200, article: art(4) }) source!: string;
}

@Shape('What a reference value is worked out from. Give exactly one method.')
export class ValueInputs {
  @Optional(GoodsMethod, 'Goods in general.') goods?: GoodsMethod;
  @Optional(PharmaceuticalMethod, 'Pharmaceutical supplies.') pharmaceutical?: PharmaceuticalMethod;
  @Optional(VehicleMethod, 'Motor vehicles.') vehicle?: VehicleMethod;
  @Optional(ServiceMethod, 'Services in general.') service?: ServiceMethod;
  @Optional(RegulatedPrice, 'A service whose price a rule fixes. Nothing is added to it.')
  regulatedService?: RegulatedPrice;
  @Optional(CleaningMethod, 'Cleaning.') cleaning?: CleaningMethod;
  @Optional(FreightByKilometreMethod, 'Freight by the kilometre.') freightByKilometre?: FreightByKilometreMethod;
  @Optional(FreightByDayMethod, 'Freight by the working day.') freightByDay?: FreightByDayMethod;
  @Optional(PassengersByKilometreMethod, 'Passengers by the kilometre.')
  passengersByKilometre?: PassengersByKilometreMethod;
  @Optional(CharterMethod, 'A charter trip.') charter?: CharterMethod;
  @Optional(SecurityMethod, 'Security guards.') security?: SecurityMethod;
  @Optional(CateringMethod, 'Cooked rations.') catering?: CateringMethod;
  @Optional(ProvincialValue, 'A value copied from the province’s list.') published?: ProvincialValue;
  @Optional('decimal', 'Banco Provincia’s effective annual rate: 73% is 0.73. The recorded one if left out.', BANK_RATE)
  bankRate?: DecimalText;
  @Optional(ValueSettingsChanges, 'Readings that differ, for this value, from those in force.')
  settings?: ValueSettingsChanges;
  @Optional('decimal', 'The units to buy, for an estimate of the contract’s total.', { above: '0', article: art(18) })
  quantity?: DecimalText;
}

type MethodField = Exclude<keyof ValueInputs, 'bankRate' | 'settings' | 'quantity'>;

/** A cost with the charges that go on it, or a value that stands as it is. */
export type Outcome = { cost: Cost; charges: Charges } | { fixed: Figure };

interface Rule<Inputs> {
  method: ValueMethod;
  article: string;
  /** The article that makes the value the multiplier of the contract's total. */
  totalArticle: string;
  work: (sheet: Worksheet, inputs: Inputs) => Outcome;
}

function charged<Inputs extends Charges>(
  method: ValueMethod,
  [article, totalArticle]: [number, number],
  cost: (sheet: Worksheet, inputs: Inputs) => Cost,
): Rule<Inputs> {
  const work = (sheet: Worksheet, inputs: Inputs): Outcome => ({ cost: cost(sheet, inputs), charges: inputs });
  return { method, article: art(article), totalArticle: art(totalArticle), work };
}

const RULES: { [Name in MethodField]: Rule<Required<ValueInputs>[Name]> } = {
  goods: charged('GOODS', [17, 18], goodsCost),
  pharmaceutical: charged('PHARMACEUTICAL', [20, 22], pharmaceuticalCost),
  vehicle: charged('VEHICLE', [24, 26], vehicleCost),
  service: charged('SERVICE', [34, 36], serviceCost),
  regulatedService: {
    method: 'REGULATED_SERVICE',
    article: art(35),
    totalArticle: art(36),
    work: (sheet, { price, rule }) => ({ fixed: sheet.fact(price, `Price under ${rule}`, `Precio según ${rule}`) }),
  },
  cleaning: charged('CLEANING', [39, 40], cleaningCost),
  freightByKilometre: charged('FREIGHT_BY_KILOMETRE', [42, 46], freightByKilometreCost),
  freightByDay: charged('FREIGHT_BY_DAY', [43, 46], freightByDayCost),
  passengersByKilometre: charged('PASSENGERS_BY_KILOMETRE', [44, 46], passengersByKilometreCost),
  charter: charged('CHARTER', [45, 46], charterCost),
  security: charged('SECURITY', [50, 51], securityCost),
  catering: charged('CATERING', [57, 58], cateringCost),
  published: {
    method: 'PUBLISHED',
    article: art(4),
    totalArticle: art(3),
    work: (sheet, { value, source }) => ({ fixed: sheet.fact(value, `Value in ${source}`, `Valor según ${source}`) }),
  },
};

export interface ChosenMethod extends Omit<Rule<never>, 'work'> {
  field: MethodField;
  work: (sheet: Worksheet) => Outcome;
}

export function methodOf(inputs: ValueInputs): ChosenMethod {
  const bind = <Name extends MethodField>(field: Name): ChosenMethod => {
    const rule = RULES[field];
    return { ...rule, field, work: (sheet) => rule.work(sheet, (inputs as Required<ValueInputs>)[field]) };
  };
  return bind(exactlyOne(inputs, Object.keys(RULES) as MethodField[], art(3)));
}

/** The ids of the recorded surveys that the inputs name. */
export function surveysNamedIn(inputs: ValueInputs): string[] {
  const { goods, pharmaceutical, vehicle, freightByKilometre, charter, catering } = inputs;
  const priced = [goods, pharmaceutical, vehicle, freightByKilometre, charter, ...(catering?.foods ?? [])];
  return [...new Set(priced.flatMap((one) => one?.price?.survey ?? []))];
}
