import {
  type Day,
  decimal,
  type DecimalText,
  Field,
  inPercent,
  invalid,
  Optional,
  pesos,
  type Recorded,
  Shape,
  total,
  type Verdict,
  words,
} from '@redet/core';
import { type Act, ContractEntry, requireFirst, requireSigned } from '../act';
import type { Contract } from '../contract';
import { advanceDue, advanceShare } from '../pricing/advances';
import { amountDiffers } from './stated';

@Shape('Records the payment of the offer’s advance (anticipo). `on` is the day it was really paid.')
export class PayAdvance extends ContractEntry {
  @Optional('money', 'What was paid. The amount due if left out; any other needs `override`.') amount?: DecimalText;
  @Optional('date', 'The day it was certified, for tenders that freeze prices then.') certifiedOn?: Day;
}

@Shape('Records a payment for stockpiled materials (acopio): a further advance, with its own share and day.')
export class PayStockpile extends PayAdvance {
  @Field('share', 'Its share of the original base amount.', { above: '0' }) rate!: DecimalText;
}

@Shape('An advance or stockpile payment as it was recorded.')
export class AdvanceFigures {
  @Field('share', 'Its share of the original base amount.') rate!: DecimalText;
  @Field('money', 'What was due on the day.') due!: DecimalText;
  @Field('money', 'What was paid.') amount!: DecimalText;
}

export type AdvancePaid = Recorded<'AdvancePaid', PayAdvance, AdvanceFigures>;
export type StockpilePaid = Recorded<'StockpilePaid', PayStockpile, AdvanceFigures>;

export const payAdvance: Act<PayAdvance, AdvanceFigures> = {
  name: 'payAdvance',
  event: 'AdvancePaid',
  entry: PayAdvance,
  figures: AdvanceFigures,
  role: 'clerk',
  fits(contract, entry) {
    requireSigned(contract, entry);
    requireFirst(contract.advances.find(({ type }) => type === 'AdvancePaid'));
    if (decimal(advanceRateOf(contract)).isZero()) {
      throw invalid(
        'contract',
        words(
          'The offer has no `advanceRate`, so no advance is due. For materials, use payStockpile.',
          'La oferta no prevé anticipo. Si son materiales, registre un acopio.',
        ),
      );
    }
  },
  decide: (contract, entry) => decideAdvance(contract, entry, advanceRateOf(contract)),
};

export const payStockpile: Act<PayStockpile, AdvanceFigures> = {
  name: 'payStockpile',
  event: 'StockpilePaid',
  entry: PayStockpile,
  figures: AdvanceFigures,
  role: 'clerk',
  fits(contract, entry) {
    requireSigned(contract, entry);
    const stockpiles = contract.advances
      .filter(({ type }) => type === 'StockpilePaid')
      .map(({ data }) => data.figures.rate);
    const shares = total([advanceRateOf(contract), ...stockpiles, entry.rate]);
    if (shares.gt(1)) {
      throw invalid(
        'rate',
        words(
          `The advance and stockpiles would total ${inPercent(shares).en} of the price; 100% is the most.`,
          `El anticipo y los acopios sumarían ${inPercent(shares).es} del precio; el máximo es 100%.`,
        ),
      );
    }
  },
  decide: (contract, entry) => decideAdvance(contract, entry, entry.rate),
};

function advanceRateOf({ offer }: Contract): DecimalText {
  return offer.data.entry.advanceRate ?? '0';
}

function decideAdvance(contract: Contract, entry: PayAdvance, rate: DecimalText): Verdict<AdvanceFigures> {
  if (entry.certifiedOn !== undefined && entry.certifiedOn > entry.on) {
    throw invalid(
      'certifiedOn',
      words(
        'An advance is certified before it is paid. Correct one of the dates.',
        'El anticipo se certifica antes de pagarse. Corrija una de las fechas.',
      ),
    );
  }
  const due = advanceDue(contract, advanceShare(contract, entry, rate));
  return {
    figures: { rate, due: pesos(due.value), amount: entry.amount ?? pesos(due.value) },
    obstacles: amountDiffers(entry.amount, due, contract.articles.advance),
  };
}
