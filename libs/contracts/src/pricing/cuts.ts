import {
  addMonths,
  type Day,
  type Figure,
  given,
  greatest,
  inOrderOfEffect,
  type Month,
  monthOf,
  recorded,
  sum,
  words,
  ZERO,
} from '@redet/core';
import { originOf } from '../act';
import { type Contract, oncePer, perState } from '../contract';
import { type ApprovedStep, approvedSteps } from './approvals';
import { amountOfCertificate, baseAmount } from './base-amounts';

// The cut is the point of cumulative base progress from which a redetermination's prices apply.

/** For each certificate, the base amount of it and those before it. One running total serves them all. */
export const runningTotals: (contract: Contract, certificates: Contract['certificates']) => Figure[] = oncePer(
  (contract, certificates) => {
    const amounts = certificates.map((one) => amountOfCertificate(contract, one));
    let done = ZERO.value;
    return amounts.map(({ value }, index) => {
      const month = certificates[index]?.data.entry.month;
      const label = words(`Certified up to ${month}`, `Certificado hasta ${month}`);
      return recorded((done = done.plus(value)), { label }, () => sum(amounts.slice(0, index + 1)));
    });
  },
);

/** The base amount certified for months up to `month`. */
export function doneBy(contract: Contract, month: Month): Figure {
  const last = contract.certificates.findLastIndex(({ data }) => data.entry.month <= month);
  return runningTotals(contract, contract.certificates)[last] ?? ZERO;
}

/** The amount that the last approved plan asks for by the end of `month`. */
export function dueBy(contract: Contract, month: Month): Figure {
  const plan = contract.plans.at(-1);
  const planned = plan?.data.entry.plan?.findLast((one) => one.month <= month);
  if (!plan || !planned) return ZERO;
  return given(planned.cumulative, words(`Share planned by ${month}`, `Avance previsto a ${month}`), {
    origin: originOf(plan),
  })
    .times(baseAmount(contract, (modification) => inOrderOfEffect(modification, plan) < 0))
    .round(2)
    .as(words(`Planned up to ${month}`, `Previsto hasta ${month}`), contract.articles.lateWork);
}

export interface Cut {
  cut: Figure;
  /** Whether late work keeps its old price. */
  penalised: boolean;
}

export function cutFor(
  contract: Contract,
  ask: { request: string; delayExcused?: boolean },
  appliesFrom: Day,
  previous: Figure | undefined,
): Cut {
  const month = addMonths(monthOf(appliesFrom), -1);
  const done = doneBy(contract, month);
  const due = contract.settings.lateWork === 'NEVER' || ask.delayExcused ? ZERO : dueBy(contract, month);
  const penalised = isLate(contract, due, done);
  const reached = penalised ? greatest(due, done) : done;
  const label = words(
    `Cut of ${ask.request}: base progress that keeps older prices`,
    `Corte de ${ask.request}: avance básico que conserva los precios anteriores`,
  );
  const { lateWork, appliesFrom: newPrices } = contract.articles;
  return {
    cut: (previous ? greatest(reached, previous) : reached).as(label, penalised ? lateWork : newPrices),
    penalised,
  };
}

/** SOFSE 3.6: any shortfall. Municipal art. 9: a shortfall of more than 25%. */
function isLate(contract: Contract, due: Figure, done: Figure): boolean {
  const { lateWork, lateWorkMeasure, lateWorkTolerance } = contract.settings;
  const gap = due.value.minus(done.value);
  if (gap.lte(0)) return false;
  if (lateWork === 'ALWAYS') return true;
  return gap.gt((lateWorkMeasure === 'RELATIVE' ? due : baseAmount(contract)).value.times(lateWorkTolerance));
}

/** Each approval with its cut by the certificates and plan as they now stand, which may not be the recorded one. */
export const currentCuts: (contract: Contract) => { step: ApprovedStep; cut: Figure }[] = perState((contract) => {
  let previous: Figure | undefined;
  return approvedSteps(contract).map((step) => {
    const filed = contract.requests.find(({ id }) => id === step.request)?.filed;
    // An opening balance states its cuts, since it has no monthly certificates to find them from.
    previous = filed ? cutFor(contract, filed.data.entry, step.appliesFrom, previous).cut : step.cut;
    return { step, cut: previous };
  });
});
