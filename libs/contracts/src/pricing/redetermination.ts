import {
  addMonths,
  type Day,
  Decimal,
  type DecimalText,
  type Figure,
  firstDayOf,
  given,
  greatest,
  invalid,
  type Month,
  ONE,
  type Recorded,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import type { Settings } from '@redet/regimes';
import { originOf } from '../act';
import type { EarlierRedetermination } from '../acts/opening-balance';
import type { Party } from '../acts/requests';
import { sameFactor } from '../acts/stated';
import type { Contract } from '../contract';
import { multiplierOf } from './advances';
import { approvedSteps } from './approvals';
import type { Scope } from './approved-figures';
import { baseAmount } from './base-amounts';
import { currentCuts, type Cut, cutFor } from './cuts';
import { formulaValue } from './formula-value';
import type { IndexInputs } from './levels';

/** What is asked for: a request, or a month to preview. */
export interface Ask {
  request: string;
  month: Month;
  on: Day;
  scope?: Scope;
  startedBy?: Party;
  claimed?: DecimalText;
  delayExcused?: boolean;
}

/** Figures that an act states in place of ours. */
export interface Stated {
  factor?: DecimalText;
  amount?: DecimalText;
}

export interface Prices {
  factor: Figure;
  multiplier: Figure;
  increase: Figure;
}

export interface Calculation extends Prices, Cut {
  ask: Ask;
  appliesFrom: Day;
  inputs?: IndexInputs;
  step?: Figure;
  allowance?: Figure;
  /** What the threshold tests: a quotient less 1. */
  variation: Figure;
  remainingBase: Figure;
  /** By the rules, whatever the act states. Absent without indices. */
  computed?: Prices;
  /** Before the cap at the amount claimed, if that cap applied. */
  uncapped?: Prices;
}

export function appliesFromOf({ appliesFrom }: Settings, { month, scope }: Pick<Ask, 'month' | 'scope'>): Day {
  // Municipal art. 38: a labour step applies to later certificates.
  if (scope === 'LABOUR' || appliesFrom === 'NEXT_MONTH') return firstDayOf(addMonths(month, 1));
  if (appliesFrom === 'TRIGGER_MONTH') return firstDayOf(month);
  return firstDayOf(addMonths(month, 3 - ((Number(month.slice(5)) - 1) % 3)));
}

/** National art. 23: only 95% of the change is applied until the definitive redetermination. Unrounded. */
export function appliedFactor({ settings, articles }: Contract, request: string, factor: Figure): Figure {
  if (settings.appliedShare === '1') return factor;
  return ONE.plus(factor.minus(ONE).times(settings.appliedShare)).as(
    words(`Applied factor of ${request}`, `Factor aplicado de ${request}`),
    articles.appliedShare,
  );
}

/** A redetermination that follows the contract's approved ones. It needs `inputs`, or a stated factor. */
export function calculate(
  contract: Contract,
  ask: Ask,
  inputs: IndexInputs | undefined,
  stated: Stated = {},
  knownCut?: Figure,
): Calculation {
  const { settings, articles } = contract;
  const of = (en: string, es: string): Words => words(`${en} of ${ask.request}`, `${es} de ${ask.request}`);
  const earlier = approvedSteps(contract);
  const previous = earlier.at(-1) ?? { factor: ONE, multiplier: ONE };
  const appliesFrom = appliesFromOf(settings, ask);

  const { cut, penalised } = knownCut
    ? { cut: knownCut, penalised: false }
    : cutFor(contract, ask, appliesFrom, currentCuts(contract).at(-1)?.cut);
  const left = baseAmount(contract, ({ on }) => on < appliesFrom).minus(cut);
  const remainingBase = (left.value.isNegative() ? greatest(left, ZERO) : left).as(
    of('Remaining base amount', 'Faltante a precios básicos'),
    articles.appliesFrom,
  );

  const pricesAt = (factor: Figure): Prices => {
    if (factor.value.lte(0))
      throw invalid(
        'month',
        words(
          'The factor comes to zero or less. Check the indices and amounts.',
          'El factor da cero o menos. Revise los índices y los montos.',
        ),
      );
    const own = { appliesFrom, applied: appliedFactor(contract, ask.request, factor) };
    const multiplier = multiplierOf(contract, own, [...earlier, own]).as(
      of('Multiplier', 'Multiplicador'),
      articles.advance,
    );
    const increase = remainingBase
      .times(multiplier.minus(previous.multiplier))
      .round(2)
      .as(of('Increase', 'Incremento'), articles.appliesFrom);
    return { factor, multiplier, increase };
  };
  const statedFactor =
    stated.factor === undefined ? undefined : given(stated.factor, of('Stated factor', 'Factor declarado'));

  const chained = settings.chaining === 'CHAINED';
  const value = inputs && formulaValue(contract, inputs);
  const change = chained ? (value ?? statedFactor?.over(previous.factor)) : undefined;
  const allowance = change && allowanceOf(contract, ask, change, value !== undefined);
  // A stated factor has had its allowance taken off already.
  const step = (allowance && !value ? change.plus(allowance) : change)?.as(of('Step', 'Variación'), articles.formula);
  const fromFormula =
    value && step
      ? previous.factor.times(allowance ? step.minus(allowance) : step).round(settings.factorDecimals)
      : value;
  const full = fromFormula && pricesAt(fromFormula.as(of('Factor', 'Factor'), articles.formula));

  // Municipal art. 13 f: no more is recognised than was claimed.
  const claimed =
    ask.claimed === undefined
      ? undefined
      : given(ask.claimed, of('Amount claimed', 'Monto reclamado'), { article: articles.claimed });
  if (claimed?.value.isNegative() && full?.increase.value.gt(0)) {
    throw invalid(
      'claimed',
      words(
        'Prices rose, and the amount claimed is negative. Check its sign.',
        'Los precios subieron y el monto reclamado es negativo. Revise el signo.',
      ),
    );
  }
  const isCapped =
    settings.capAtClaimed && full && claimed?.value.lt(full.increase.value) && !remainingBase.value.isZero();
  const computed =
    isCapped && claimed
      ? {
          ...pricesAt(
            previous.factor
              .plus(claimed.over(remainingBase))
              .as(of('Capped factor', 'Factor con tope'), articles.claimed),
          ),
          increase: claimed,
        }
      : full;

  const keepsOurs =
    stated.factor === undefined || (computed !== undefined && sameFactor(stated.factor, computed.factor));
  const approved = keepsOurs ? computed : statedFactor && pricesAt(statedFactor);
  if (!approved) throw new TypeError('A calculation needs indices or a stated factor.');
  const statesAmount = stated.amount !== undefined && !approved.increase.value.equals(stated.amount);
  const increase =
    statesAmount && stated.amount
      ? given(stated.amount, of('Stated increase', 'Incremento declarado'))
      : approved.increase;

  const tested = full ?? approved;
  const quotient =
    settings.thresholdOn === 'MULTIPLIER'
      ? tested.multiplier.over(previous.multiplier)
      : tested.factor.over(previous.factor);
  const variation = (settings.thresholdOn === 'STEP' && step ? step : quotient)
    .minus(ONE)
    .as(of('Variation', 'Variación de referencia'), articles.threshold);

  return {
    ...approved,
    increase,
    ask,
    appliesFrom,
    inputs,
    step,
    allowance,
    variation,
    cut,
    penalised,
    remainingBase,
    computed,
    uncapped: isCapped ? full : undefined,
  };
}

/** Municipal art. 38, where only the excess is recognised: the step moves towards 1 by the threshold, never past it. */
function allowanceOf(
  { settings, articles }: Contract,
  { request, scope }: Ask,
  step: Figure,
  fromIndices: boolean,
): Figure | undefined {
  if (settings.recognition !== 'EXCESS' || scope === 'LABOUR') return undefined;
  const change = step.value.minus(1);
  const size = fromIndices ? Decimal.min(change.abs(), settings.threshold) : new Decimal(settings.threshold);
  const label = words(`Allowance of ${request}, not recognised`, `Franquicia de ${request}, que no se reconoce`);
  return given(change.isNegative() ? size.negated() : size, label, { article: articles.frequency });
}

export function calculateTakenOver(
  contract: Contract,
  earlier: EarlierRedetermination,
  opening: Recorded,
): Calculation {
  const cut = given(
    earlier.cut,
    words(`Cut of ${earlier.request}, from the opening balance`, `Corte de ${earlier.request}, del saldo inicial`),
    { origin: originOf(opening) },
  );
  return calculate(
    contract,
    { ...earlier, on: opening.on },
    undefined,
    { factor: earlier.factor, amount: earlier.increase },
    cut,
  );
}
