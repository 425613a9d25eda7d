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
  ONE,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { roundedAt, type Settings } from '@redet/regimes';
import type { Contract } from '../../state/contract';
import { sinceRulesChanged } from '../../state/rules';
import { baseAmount } from '../base/amounts';
import type { ApprovedRedetermination, Ask, Calculation, Cut, Prices, Stated } from './calculation';
import { afterStep, formulaValue, stepBetween } from './formula-value';
import type { IndexInputs } from './levels';
import { certifiedIn, increaseOfOwnMonth, startingPoint } from './own-month';
import { increaseOfRemainder } from './remainder';
import { sameFactor } from './stated';

export function appliesFromOf({ appliesFrom }: Settings, { month, scope }: Pick<Ask, 'month' | 'scope'>): Day {
  // Municipal art. 38: a labour step applies to later certificates.
  if (scope === 'LABOUR' || appliesFrom === 'NEXT_MONTH') return firstDayOf(addMonths(month, 1));
  if (appliesFrom === 'TRIGGER_MONTH') return firstDayOf(month);
  return firstDayOf(addMonths(month, 3 - ((Number(month.slice(5)) - 1) % 3)));
}

/** National art. 23: only 95% of the change is applied until the definitive redetermination. */
export function appliedFactor(
  { settings, articles }: Pick<Contract, 'settings' | 'articles'>,
  request: string,
  factor: Figure,
): Figure {
  const applied = roundedAt(settings, 'APPLIED_FACTOR', appliedPartOf(settings, factor));
  return applied === factor
    ? factor
    : applied.as(words(`Applied factor of ${request}`, `Factor aplicado de ${request}`), articles.appliedShare);
}

function appliedPartOf({ appliedShare }: Settings, factor: Figure): Figure {
  return appliedShare === '1' ? factor : ONE.plus(factor.minus(ONE).times(appliedShare));
}

/** What a redetermination is worked out from. */
export interface Grounds extends Cut {
  ask: Ask;
  inputs?: IndexInputs;
  stated: Stated;
  isOwnPaper: boolean;
}

/** What each article below has to go on. */
interface Case extends Grounds {
  contract: Contract;
  earlier: readonly ApprovedRedetermination[];
  /** The approval whose prices this one replaces. */
  previous?: ApprovedRedetermination;
  /** Its factor, or 1 if the rules have changed since. */
  previousFactor: Figure;
  /** The last approval under the rules before these. */
  reached?: ApprovedRedetermination;
  appliesFrom: Day;
  remainingBase: Figure;
  of: (en: string, es: string) => Words;
}

/** A redetermination that follows the `earlier` ones. */
export function calculateAfter(
  contract: Contract,
  earlier: readonly ApprovedRedetermination[],
  grounds: Grounds,
): Calculation {
  const it = caseOf(contract, earlier, grounds);
  const { ask, inputs, cut, penalised, appliesFrom, remainingBase } = it;
  const { factor, step, allowance } = factorByFormula(it);
  const full = factor && pricesAt(it, factor, step && (allowance ? step.minus(allowance) : step));
  const capped = full && cappedAtClaim(it, full);
  const computed = capped ?? full;
  const approved = asStated(it, computed);
  const variation = variationOf(it, full ?? approved, step);
  const [uncapped, carriesOn] = [capped && full, it.reached !== undefined || takesShareOfSteps(contract.settings)];
  return {
    ask,
    ...approved,
    appliesFrom,
    inputs,
    step,
    allowance,
    variation,
    cut,
    penalised,
    remainingBase,
    computed,
    uncapped,
    carriesOn,
  };
}

function caseOf(contract: Contract, earlier: readonly ApprovedRedetermination[], grounds: Grounds): Case {
  const { ask, cut, isOwnPaper } = grounds;
  const of: Case['of'] = (en, es) => words(`${en} of ${ask.request}`, `${es} de ${ask.request}`);
  const appliesFrom = appliesFromOf(contract.settings, ask);
  const remainingBase = ((isOwnPaper && certifiedIn(contract, ask.month)) || workBeyond(contract, cut, appliesFrom)).as(
    of('Remaining base amount', 'Faltante a precios básicos'),
    contract.articles.appliesFrom,
  );
  const { reached, since } = sinceRulesChanged(contract, earlier, ({ month }) => month);
  const last = isOwnPaper ? since.findLast(({ month }) => month === ask.month) : since.at(-1);
  const previous = last ?? (isOwnPaper ? startingPoint(earlier) : reached);
  return {
    contract,
    ...grounds,
    earlier,
    previous,
    previousFactor: last?.factor ?? ONE,
    reached,
    appliesFrom,
    remainingBase,
    of,
  };
}

/** SOFSE 3.5, municipal art. 7, national art. 17: new prices are for the work that remains. */
function workBeyond(contract: Contract, cut: Figure, appliesFrom: Day): Figure {
  const left = baseAmount(contract, ({ on }) => on < appliesFrom).minus(cut);
  return left.value.isNegative() ? greatest(left, ZERO) : left;
}

/** SOFSE 5 and national art. 9 measure from the base month. Municipal art. 6 multiplies the previous factor by a step. */
function factorByFormula(it: Case): { factor?: Figure; step?: Figure; allowance?: Figure } {
  const { contract, ask, inputs, previousFactor, of } = it;
  const { settings, articles } = contract;
  const named = (factor: Figure | undefined): Figure | undefined =>
    factor?.as(of('Factor', 'Factor'), articles.formula);
  const value = inputs && formulaValue(contract, inputs, ask.month);
  const theirs = statedFactor(it);
  const change =
    settings.chaining === 'CHAINED' ? (value ?? (theirs && stepBetween(contract, previousFactor, theirs))) : undefined;
  if (!change) return { factor: named(value) };

  const allowance = allowanceOf(contract, ask, change, value !== undefined);
  // A stated factor has had its allowance taken off already.
  const step = (allowance && !value ? change.plus(allowance) : change).as(of('Step', 'Variación'), articles.formula);
  const factor =
    value &&
    roundedAt(settings, 'FACTOR', afterStep(contract, previousFactor, allowance ? step.minus(allowance) : step));
  return { factor: named(factor), step, allowance };
}

/** SOFSE 3.7, national arts. 23 and 24: from the factor to what prices are multiplied by, and what that adds. */
function pricesAt(it: Case, factor: Figure, step?: Figure): Prices {
  if (factor.value.lte(0)) {
    const why = words(
      'The factor comes to zero or less. Check the indices and amounts.',
      'El factor da cero o menos. Revise los índices y los montos.',
    );
    throw invalid('month', why);
  }
  const { contract, ask, earlier, appliesFrom, isOwnPaper, of } = it;
  const { request, month, delayExcused } = ask;
  const own = { request, month, appliesFrom, isOwnPaper, delayExcused, applied: appliedAt(it, factor, step) };
  const { multiplier, increase, advancePart } = isOwnPaper
    ? increaseOfOwnMonth(contract, earlier, own, it.remainingBase)
    : increaseOfRemainder(contract, earlier, { factor, step, ...own }, it);
  return {
    factor,
    applied: own.applied,
    multiplier,
    increase: increase.as(of('Increase', 'Incremento'), contract.articles.appliesFrom),
    advancePart: advancePart?.as(
      of('Advance’s part of the increase', 'Parte del anticipo en el incremento'),
      contract.articles.advance,
    ),
  };
}

function takesShareOfSteps({ appliedShareOf, appliedShare }: Settings): boolean {
  return appliedShareOf === 'STEP' && appliedShare !== '1';
}

/** After a change of rules, what was reached is the new starting point (national transitory clause 3.2.2). */
function appliedAt(
  { contract, ask, previous, previousFactor, reached, of }: Case,
  factor: Figure,
  step?: Figure,
): Figure {
  const { settings, articles } = contract;
  const label = of('Applied factor', 'Factor aplicado');
  if (takesShareOfSteps(settings)) {
    const part = roundedAt(settings, 'STEP', appliedPartOf(settings, step ?? factor.over(previousFactor)));
    return roundedAt(settings, 'APPLIED_FACTOR', (previous?.applied ?? ONE).times(part)).as(
      label,
      articles.appliedShare,
    );
  }
  const applied = appliedFactor(contract, ask.request, factor);
  return reached ? reached.applied.times(applied).as(label, articles.appliedShare) : applied;
}

/** An act may print the increase whole, or less the advance's part. */
export function isIncreaseOf({ increase, advancePart }: Prices, amount: DecimalText): boolean {
  return (
    increase.value.equals(amount) ||
    (advancePart !== undefined && increase.value.minus(advancePart.value).equals(amount))
  );
}

/** Municipal art. 13 f: no more is recognised than was claimed. Undefined where that takes nothing off. */
function cappedAtClaim(it: Case, full: Prices): Prices | undefined {
  const { contract, ask, previousFactor, remainingBase, of } = it;
  if (ask.claimed === undefined) return undefined;
  const article = contract.articles.claimed;
  const claimed = given(ask.claimed, of('Amount claimed', 'Monto reclamado'), { article });
  if (claimed.value.isNegative() && full.increase.value.gt(0)) {
    const why = words(
      'Prices rose, and the amount claimed is negative. Check its sign.',
      'Los precios subieron y el monto reclamado es negativo. Revise el signo.',
    );
    throw invalid('claimed', why);
  }
  if (!contract.settings.capAtClaimed || claimed.value.gte(full.increase.value) || remainingBase.value.isZero())
    return undefined;
  const factor = previousFactor.plus(claimed.over(remainingBase)).as(of('Capped factor', 'Factor con tope'), article);
  return { ...pricesAt(it, factor), increase: claimed };
}

function statedFactor({ stated, of }: Case): Figure | undefined {
  return stated.factor === undefined ? undefined : given(stated.factor, of('Stated factor', 'Factor declarado'));
}

/** An act's own factor and amount stand where they are not ours. */
function asStated(it: Case, computed: Prices | undefined): Prices {
  const { factor, amount } = it.stated;
  const theirs = factor !== undefined && computed && sameFactor(factor, computed.factor) ? undefined : statedFactor(it);
  const prices = theirs ? pricesAt(it, theirs) : computed;
  if (!prices) throw new TypeError('A calculation needs indices or a stated factor.');
  if (amount === undefined || isIncreaseOf(prices, amount)) return prices;
  return { ...prices, increase: given(amount, it.of('Stated increase', 'Incremento declarado')) };
}

/** What the threshold tests: the remaining amount (SOFSE 3.1), the step (municipal art. 2) or the factor (national art. 4). */
function variationOf(
  { contract, previous, previousFactor, of }: Case,
  tested: Prices,
  step: Figure | undefined,
): Figure {
  const { thresholdOn } = contract.settings;
  const quotient =
    thresholdOn === 'MULTIPLIER'
      ? tested.multiplier.over(previous?.multiplier ?? ONE)
      : stepBetween(contract, previousFactor, tested.factor);
  return (thresholdOn === 'STEP' && step ? step : quotient)
    .minus(ONE)
    .as(of('Variation', 'Variación de referencia'), contract.articles.threshold);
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
