import { BriefStep, corrected, type Figure, given, inOrderOfEffect, words } from '@redet/core';
import { originOf } from '../../events/contract-entry';
import type { NewItem } from '../../events/modifications';
import type { Contract } from '../../state/contract';
import { type AdvanceShare, type AppliedStep, frozenShares, multiplierOf } from '../advance/shares';
import { basePriceOf, type ContractItem } from '../base/items';
import { settledSteps } from './steps';

export interface DefinitiveItem {
  factors: Figure[];
  multipliers: Figure[];
  /** Its multiplier at a step, for work whose frozen shares are not the fixed ones. */
  multiplierWith(step: number, frozen: readonly AdvanceShare[]): Figure;
}

/** The regime's advance rule holds here too, but on the whole factor: no 95%, and no cap by earlier claims. */
export function withMultipliers(contract: Contract, item: ContractItem, factors: Figure[]): DefinitiveItem {
  const { id } = item.definition;
  const steps = settledSteps(contract).map(({ request, month, appliesFrom, isOwnPaper }, index) => ({
    request,
    month,
    appliesFrom,
    isOwnPaper,
    applied: factors[index] as Figure,
  }));
  const byRule = (step: number, frozen?: readonly AdvanceShare[]): Figure =>
    multiplierOf(contract, steps[step] as AppliedStep, steps.slice(0, step + 1), frozen);
  const agreed = agreedAt(contract, item);
  const scale = agreed && agreed.overBase.over(byRule(agreed.step));
  const article = contract.articles.advance;
  const multiplierWith = (step: number, frozen?: readonly AdvanceShare[]): Figure => {
    const { request, applied } = steps[step] as AppliedStep;
    if (!scale && (frozen ?? frozenShares(contract)).length === 0) return applied;
    return new BriefStep(() =>
      (scale ? scale.times(byRule(step, frozen)) : byRule(step, frozen)).as(() => ({
        label: words(`Multiplier of item ${id} at ${request}`, `Multiplicador del ítem ${id} a ${request}`),
        article,
      })),
    );
  };
  return { factors, multipliers: steps.map((_, step) => multiplierWith(step)), multiplierWith };
}

/** A price agreed at current values is that item's definitive price then, and moves only from there (national art. 14). */
function agreedAt(
  contract: Contract,
  { definition, event }: ContractItem,
): { step: number; overBase: Figure } | undefined {
  const { id, unitPrice, pricedAt } = definition as NewItem;
  if (pricedAt !== 'CURRENT' || !corrected(contract.pricedUnder, 'agreedPricesStand')) return undefined;
  const step = settledSteps(contract).findLastIndex(
    ({ approved, appliesFrom }) =>
      approved && appliesFrom <= event.on && inOrderOfEffect(approved.approval.event, event) < 0,
  );
  const basePrice = basePriceOf(contract, id);
  if (step < 0 || basePrice.value.isZero()) return undefined;
  const agreed = given(unitPrice, words(`Agreed price of item ${id}`, `Precio acordado del ítem ${id}`), {
    origin: originOf(event),
  });
  return { step, overBase: agreed.over(basePrice) };
}
