import {
  decimal,
  type DecimalText,
  inPercent,
  invalid,
  pesos,
  placeOf,
  Refusal,
  total,
  type Verdict,
  words,
} from '@redet/core';
import { AdvanceFigures, PayAdvance, PayStockpile } from '../events/advances';
import { advanceDue, advanceShortfall } from '../pricing/advance/advances';
import { advanceShare } from '../pricing/advance/shares';
import { amountDiffers } from '../pricing/factor/stated';
import type { Contract, PaidAhead } from '../state/contract';
import { type Act, requireFirst, requireSigned } from './act';

export const payAdvance: Act<PayAdvance, AdvanceFigures> = {
  name: 'payAdvance',
  event: 'AdvancePaid',
  entry: PayAdvance,
  figures: AdvanceFigures,
  role: 'clerk',
  fits(contract, entry, figures) {
    requireSigned(contract, entry);
    // What was recorded as the advance, or as a top-up, must stay so when history changes before it.
    if (figures?.topUpOf) return requireToppedUp(contract.advances.find((one) => placeOf(one) === figures.topUpOf));
    if (figures) requireFirst(toppedUpBy(contract, entry));
    if (entry.topsUp !== undefined) return requireToppedUp(toppedUpBy(contract, entry));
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
  decide(contract, entry) {
    const first = toppedUpBy(contract, entry);
    return first ? decideTopUp(contract, entry, first) : decideAdvance(contract, entry, advanceRateOf(contract));
  },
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
  if (entry.repaymentRate !== undefined && entry.repaymentDecimals !== undefined) {
    throw invalid(
      'repaymentDecimals',
      words(
        'State the rate of repayment or round it, not both.',
        'Indique el porcentaje de descuento o sus decimales, no ambos.',
      ),
    );
  }
  const due = advanceDue(contract, advanceShare(contract, entry, rate));
  return {
    figures: { rate, due: pesos(due.value), amount: entry.amount ?? pesos(due.value) },
    obstacles: amountDiffers(entry.amount, due, contract.articles.advance),
  };
}

function toppedUpBy({ advances }: Contract, { topsUp }: PayAdvance): PaidAhead | undefined {
  return topsUp === undefined ? advances.find(({ type }) => type === 'AdvancePaid') : advances[topsUp - 1];
}

function requireToppedUp(first: PaidAhead | undefined): void {
  if (first) return;
  throw invalid(
    'topsUp',
    words(
      'The advance or stockpile to top up was not paid by that day.',
      'El anticipo o acopio que se complementa no estaba pagado ese día.',
    ),
  );
}

/** A top-up pays what is now due less what was paid, on the terms of the payment that it completes. */
function decideTopUp(contract: Contract, entry: PayAdvance, first: PaidAhead): Verdict<AdvanceFigures> {
  const term = (['repaymentRate', 'repaymentDecimals'] as const).find((name) => entry[name] !== undefined);
  if (term) {
    throw invalid(
      term,
      words(
        `A top-up is repaid with the advance of ${first.on}. Correct that entry to change its rate.`,
        `El complemento se descuenta con el anticipo del ${first.on}. Para cambiar el porcentaje, corrija ese asiento.`,
      ),
    );
  }
  const shortfall = advanceShortfall(contract, first);
  const due = pesos(shortfall.value);
  const figures = { rate: first.data.figures.rate, due, amount: entry.amount ?? due, topUpOf: placeOf(first) };
  if (shortfall.value.gt(0))
    return { figures, obstacles: amountDiffers(entry.amount, shortfall, contract.articles.advance) };
  const why = words(
    `The advance was paid on ${first.on}, as revision ${first.revision}, and no top-up is due on it. Correct that entry if it is wrong.`,
    `El anticipo se pagó el ${first.on}, en el asiento ${first.revision}, y no se adeuda complemento. Corrija ese asiento si está mal.`,
  );
  return { figures, obstacles: [new Refusal('ALREADY_RECORDED', why, { overridable: entry.amount !== undefined })] };
}
