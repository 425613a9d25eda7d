import { type Day, type DecimalText, type Figure, type Month, ONE, once, recorded, words } from '@redet/core';
import { originOf } from '../act';
import { type Approval, type Contract, oncePer, perState } from '../contract';
import { contractBefore } from '../replay';
import type { AppliedStep } from './advances';
import type { RedeterminationFigures } from './approved-figures';
import { appliedFactor, calculate, calculateTakenOver, type Calculation, type Prices } from './redetermination';

/** An approved redetermination. Every value is the recorded one; the working behind it is found only on demand. */
export interface ApprovedStep extends AppliedStep, Prices {
  approval: Approval;
  request: string;
  month: Month;
  cut: Figure;
  remainingBase: Figure;
  variation: Figure;
  /** A figure that only some approvals keep. */
  optional(
    name: 'step' | 'allowance' | 'uncappedFactor' | 'uncappedIncrease' | 'computedFactor' | 'computedIncrease',
  ): Figure | undefined;
}

export const approvedSteps: (contract: Contract) => ApprovedStep[] = perState((contract) =>
  contract.approvals.map(({ figures }) => stepOf(contract, figures)),
);

/** In force on a day: the last approved one that applies by then, whenever it was approved. */
export function stepInForce(contract: Contract, day: Day): ApprovedStep | undefined {
  return approvedSteps(contract).findLast(({ appliesFrom }) => appliesFrom <= day);
}

export function multiplierOn(contract: Contract, day: Day): Figure {
  return stepInForce(contract, day)?.multiplier ?? ONE;
}

const stepOf = oncePer((contract, figures: RedeterminationFigures): ApprovedStep => {
  const approval = contract.approvals.find((one) => one.figures === figures) as Approval;
  const { request, month, appliesFrom } = figures;
  const again = once(() => calculateAgain(contract, approval));
  const kept = (
    value: DecimalText,
    en: string,
    es: string,
    pick: (calculation: Calculation) => Figure | undefined,
  ): Figure => {
    const label = words(`${en} of ${request}, as approved`, `${es} de ${request}, según se aprobó`);
    return recorded(value, { label, origin: originOf(approval.event), article: contract.articles.approval }, () =>
      pick(again()),
    );
  };
  const factor = kept(figures.factor, 'Factor', 'Factor', (one) => one.factor);
  return {
    approval,
    request,
    month,
    appliesFrom,
    factor,
    applied: appliedFactor(contract, request, factor),
    multiplier: kept(figures.multiplier, 'Multiplier', 'Multiplicador', (one) => one.multiplier),
    increase: kept(figures.increase, 'Increase', 'Incremento', (one) => one.increase),
    cut: kept(figures.cut, 'Cut', 'Corte', (one) => one.cut),
    remainingBase: kept(
      figures.remainingBase,
      'Remaining base amount',
      'Faltante a precios básicos',
      (one) => one.remainingBase,
    ),
    variation: kept(figures.variation, 'Variation', 'Variación de referencia', (one) => one.variation),
    optional(name) {
      const value = figures[name];
      const [en, es, pick] = OPTIONAL[name];
      return value === undefined ? undefined : kept(value, en, es, pick);
    },
  };
});

const OPTIONAL: Record<
  Parameters<ApprovedStep['optional']>[0],
  [string, string, (calculation: Calculation) => Figure | undefined]
> = {
  step: ['Step', 'Variación', (one) => one.step],
  allowance: ['Allowance', 'Franquicia', (one) => one.allowance],
  uncappedFactor: ['Uncapped factor', 'Factor sin tope', (one) => one.uncapped?.factor],
  uncappedIncrease: ['Uncapped increase', 'Incremento sin tope', (one) => one.uncapped?.increase],
  computedFactor: ['Computed factor', 'Factor calculado', (one) => one.computed?.factor],
  computedIncrease: ['Computed increase', 'Incremento calculado', (one) => one.computed?.increase],
};

/** An approval's calculation, from the index values that it kept and the contract as the ledger then held it. */
export function calculateAgain(contract: Contract, { event, figures }: Approval): Calculation {
  const before = contractBefore(contract, event);
  if (event.type === 'BalanceOpened') {
    const index = event.data.figures.redeterminations.indexOf(figures);
    const earlier = event.data.entry.redeterminations?.[index];
    if (!earlier) throw new TypeError(`The opening balance does not list ${figures.request}.`);
    return calculateTakenOver({ ...before, approvals: contract.approvals.slice(0, index) }, earlier, event);
  }
  const asked = before.requests.find(({ id }) => id === figures.request)?.filed.data.entry;
  if (!asked) throw new TypeError(`${figures.request} was approved without a request.`);
  const inputs = figures.computedFactor === undefined ? undefined : figures;
  const { factor = inputs ? undefined : asked.factor, amount } = event.data.entry;
  return calculate(before, { ...asked, month: figures.month }, inputs, { factor, amount });
}
