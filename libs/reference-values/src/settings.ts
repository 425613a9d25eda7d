import { choice, type DecimalText, Field, type OneOf, PartOf, Shape } from '@redet/core';
import { art } from './regulation';

const EvenQuotes = choice('EvenQuotes', 'Which price is the middle one of an even number of quotes.', {
  LOWER: 'The lower of the two in the middle.',
  UPPER: 'The higher of the two in the middle.',
  MEAN: 'Their mean.',
});

const GoodsDiscount = choice('GoodsDiscount', 'How a volume discount comes off the price of goods.', {
  DIVIDE: 'price / (1 + discount), as in the annex’s formula for services.',
  SUBTRACT: 'price × (1 − discount).',
});

const VatBase = choice('VatBase', 'What VAT is charged on. The annex names no base.', {
  NET: 'The whole net cost.',
  DIRECT_COST: 'The cost before freight, overheads, supplies and profit.',
});

const TaxBase = choice('TaxBase', 'What the other taxes are charged on. The annex names no base.', {
  FINANCED: 'The amount with VAT and the financial cost.',
  BEFORE_FINANCING: 'The amount with VAT, without the financial cost.',
});

const PharmaceuticalFormula = choice('PharmaceuticalFormula', 'How the annex’s formula for drugs is read.', {
  LIKE_THE_OTHERS: 'With the bracket that the other formulas have: the financial cost multiplies the price.',
  AS_PRINTED: 'Without it: the rate for the days is added as if it were pesos.',
});

const TariffLimits = choice('TariffLimits', 'Where the band goes on a passenger tariff, which is a range.', {
  AROUND_RANGE: 'Below its minimum and above its maximum.',
  AROUND_MIDDLE: 'On both sides of its midpoint.',
});

@Shape('How the points that the regulation of reference values leaves open are read.')
export class ValueSettings {
  @Field(EvenQuotes, 'The middle of an even number of quotes.', { article: art(12) })
  evenQuotes!: OneOf<typeof EvenQuotes>;
  @Field('decimal', 'Prices are greatly distorted when the highest is above the lowest times this.', {
    min: '1',
    article: art(16),
  })
  distortionRatio!: DecimalText;
  @Field(GoodsDiscount, 'The volume discount on goods.', { article: art(17) })
  goodsDiscount!: OneOf<typeof GoodsDiscount>;
  @Field(VatBase, 'The base of VAT.', { article: art(17) }) vatBase!: OneOf<typeof VatBase>;
  @Field(TaxBase, 'The base of the other taxes.', { article: art(17) }) taxBase!: OneOf<typeof TaxBase>;
  @Field(PharmaceuticalFormula, 'The formula for drugs.', { article: art(20) })
  pharmaceuticalFormula!: OneOf<typeof PharmaceuticalFormula>;
  @Field(TariffLimits, 'The limits of a passenger tariff.', { article: art(44) })
  tariffLimits!: OneOf<typeof TariffLimits>;
}

@Shape('Readings to change. Those left out stay as they are.')
export class ValueSettingsChanges extends PartOf(ValueSettings) {}

export const USUAL_SETTINGS: ValueSettings = {
  evenQuotes: 'LOWER',
  distortionRatio: '1.5',
  goodsDiscount: 'DIVIDE',
  vatBase: 'NET',
  taxBase: 'FINANCED',
  pharmaceuticalFormula: 'LIKE_THE_OTHERS',
  tariffLimits: 'AROUND_RANGE',
};
