import { type Figure, ONE, sum, type Words, words } from '@redet/core';
import type { Contract } from '../contract';
import { currentCuts } from './cuts';

/** A part of a range of base progress that has one price. */
export interface Slice {
  /** Its place in its range, from 1. */
  slice: number;
  /** The redetermination whose prices it takes, and its place among the approvals. Absent at base prices. */
  request?: string;
  step?: number;
  baseAmount: Figure;
  multiplier: Figure;
  adjustedAmount: Figure;
}

export interface Range {
  name: Words;
  from: Figure;
  to: Figure;
  size: Figure;
}

/** Splits a range at the cuts. Each slice takes the last redetermination whose cut it has reached. */
export function slicesOf(contract: Contract, { name, from, to, size }: Range): Slice[] {
  if (size.value.lte(0)) return [];
  const cuts = currentCuts(contract);
  const first = lastReached(cuts, from);
  const starts = [{ start: from, place: first }];
  for (let place = first + 1, next = cuts[place]; next?.cut.value.lt(to.value); next = cuts[++place]) {
    if (!cuts[place + 1]?.cut.value.equals(next.cut.value)) starts.push({ start: next.cut, place });
  }
  return starts.map(({ start, place }, index) => {
    const reached = cuts[place]?.step;
    const label = (en: string, es: string): Words =>
      words(`${name.en}, slice ${index + 1} ${en}`, `${name.es}, tramo ${index + 1} ${es}`);
    const baseAmount =
      starts.length === 1
        ? size
        : (starts[index + 1]?.start ?? to).minus(start).as(label('at base prices', 'a precios básicos'));
    const multiplier = reached?.multiplier ?? ONE;
    const priced = reached
      ? label(`at the prices of ${reached.request}`, `a precios de ${reached.request}`)
      : label('before any cut', 'anterior a todo corte');
    const adjustedAmount = baseAmount.times(multiplier).round(2).as(priced, contract.articles.appliesFrom);
    return {
      slice: index + 1,
      request: reached?.request,
      step: reached && place,
      baseAmount,
      multiplier,
      adjustedAmount,
    };
  });
}

/** The place of the last cut at or below `progress`, or −1. Cuts never fall, so halving finds it. */
function lastReached(cuts: readonly { cut: Figure }[], progress: Figure): number {
  let [reached, beyond] = [-1, cuts.length];
  while (beyond - reached > 1) {
    const middle = (reached + beyond) >> 1;
    if (cuts[middle]?.cut.value.lte(progress.value)) reached = middle;
    else beyond = middle;
  }
  return reached;
}

export function amountOfSlices(slices: readonly Slice[]): Figure {
  return sum(slices.map(({ adjustedAmount }) => adjustedAmount));
}
