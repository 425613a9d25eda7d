import { corrected, type Figure, given, type Month, ONE, sum, words } from '@redet/core';
import { type IndexReading, readingFigure, type ReadingPair } from '@redet/indices';
import { evaluate, type Levels, ratioOf, roundedAt } from '@redet/regimes';
import { originOf } from '../../events/contract-entry';
import type { Contract } from '../../state/contract';
import { perState } from '../../state/kept';
import { asUsed, type IndexInputs, levelFigure } from './levels';
import { type Weight, weightsFromAnalyses } from './weights';

export const derivedWeights: (contract: Contract) => Weight[] = perState(({ offer, formula }) =>
  formula ? [] : weightsFromAnalyses(offer.data.entry.items ?? [], originOf(offer)),
);

/** The contract's weighted formula, or the weights of its analyses, over some levels. */
export function weightedChange(contract: Contract, levels: Levels, month?: Month): Figure {
  const { formula, settings } = contract;
  const change = formula
    ? evaluate(formula, levels, settings)
    : sum(
        derivedWeights(contract).map(({ series, weight }) =>
          roundedAt(
            settings,
            'TERM',
            weight.times(ratioOf(levels(series), settings).as(words(`Change of ${series}`, `Variación de ${series}`))),
          ),
        ),
      );
  const label = words('Weighted change of costs', 'Variación ponderada de los costos');
  return change.as(() => ({ label, article: contract.articles.formula, month }));
}

function fixedShareOf({ settings, articles }: Contract): Figure {
  return given(settings.fixedShare, words('Share of the price that is fixed', 'Parte fija del precio'), {
    article: articles.formula,
  });
}

export function withFixedShare(contract: Contract, change: Figure): Figure {
  if (contract.settings.fixedShare === '0') return change;
  const fixed = fixedShareOf(contract);
  return fixed.plus(ONE.minus(fixed).times(change));
}

/** Decreto 1295/2002 arts. 2 and 4: the share is fixed for the contract's whole life, and steps measure the rest. */
function setsFixedShareAside({ settings, pricedUnder }: Contract): boolean {
  return settings.fixedShare !== '0' && settings.fixedShare !== '1' && corrected(pricedUnder, 'fixedShareStaysFixed');
}

/** The step that leads from one factor to another. */
export function stepBetween(contract: Contract, previous: Figure, factor: Figure): Figure {
  if (!setsFixedShareAside(contract)) return factor.over(previous);
  const fixed = fixedShareOf(contract);
  return factor.minus(fixed).over(previous.minus(fixed));
}

/** The factor that a step leads to, unrounded. */
export function afterStep(contract: Contract, previous: Figure, step: Figure): Figure {
  if (!setsFixedShareAside(contract)) return previous.times(step);
  const fixed = fixedShareOf(contract);
  return fixed.plus(previous.minus(fixed).times(step));
}

/** The formula's result, rounded: the factor or, in a chain, the step. */
export function formulaValue(contract: Contract, { levels, rates }: IndexInputs, month?: Month): Figure {
  const levelsOf: Levels = (series) => {
    const pair = levels.find((one) => one.series === series);
    if (!pair) throw new TypeError(`No levels were gathered for ${series}.`);
    return { old: levelFigure(contract, pair.old), new: levelFigure(contract, pair.new) };
  };
  const weighted = weightedChange(contract, levelsOf, month);
  return roundedChange(contract, rates ? weighted.times(financialCorrection(contract, rates, month)) : weighted);
}

/** From the change of costs to the factor or, in a chain, the step. */
export function roundedChange(contract: Contract, change: Figure): Figure {
  const { settings } = contract;
  if (settings.chaining !== 'CHAINED') return roundedAt(settings, 'FACTOR', withFixedShare(contract, change));
  return roundedAt(settings, 'STEP', setsFixedShareAside(contract) ? change : withFixedShare(contract, change));
}

/** SOFSE 5: CF = (1 + i / 12) ^ (n / 30) − 1, from a yearly rate in percent. */
export function financialCost({ offer }: Contract, rate: Figure): Figure {
  const days = given(String(offer.data.entry.paymentDays), words('Days allowed for payment', 'Plazo de pago en días'), {
    origin: originOf(offer),
  });
  return ONE.plus(rate.over('100').over('12')).power(days.over('30')).minus(ONE);
}

/** SOFSE 5: 1 + k × (CFi − CFo) / CFo. */
function financialCorrection(contract: Contract, rates: ReadingPair, month?: Month): Figure {
  const { settings, articles } = contract;
  const cost = (rate: IndexReading): Figure =>
    financialCost(contract, asUsed(contract, readingFigure(rate), rate, true)).as(
      words(`Financial cost on ${rate.period}`, `Costo financiero al ${rate.period}`),
      articles.formula,
    );
  const [old, current] = [cost(rates.old), cost(rates.new)];
  const weight = given(
    settings.financialCostWeight,
    words('Weight of the financial cost', 'Ponderación del costo financiero'),
    { article: articles.formula },
  );
  return ONE.plus(current.minus(old).over(old).times(weight)).as(() => ({
    label: words('Correction for financial cost', 'Corrección por costo financiero'),
    article: articles.formula,
    month,
  }));
}
