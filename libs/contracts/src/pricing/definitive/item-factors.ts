import { BriefStep, type Day, type Figure, given, type Month, once, ONE, Refusal, sum, words } from '@redet/core';
import { ratioOf, roundedAt } from '@redet/regimes';
import type { Level, SeriesLevels } from '../../events/approved-figures';
import { originOf } from '../../events/contract-entry';
import type { Contract } from '../../state/contract';
import { perState } from '../../state/kept';
import { rulesOf, underRulesOf } from '../../state/rules';
import { type ContractItem, followsFormula, itemsOf } from '../base/items';
import { weightedChange, withFixedShare } from '../factor/formula-value';
import { formulaSeries, indexBook, levelFigure, levelIn, moves } from '../factor/levels';
import { certifiedQuantities } from '../progress/measurements';
import { type SettledStep, settledSteps } from './steps';

// The definitive redetermination prices each item by its own analysis (municipal art. 5, national art. 16).

/** An item's factor at each approved step. */
export type FactorsOf = (item: ContractItem) => Figure[];

/** The items that it prices. One that was never certified and has no analysis does not hold it up. */
export function itemsToSettle(contract: Contract): ContractItem[] {
  return [...itemsOf(contract).values()].filter(
    ({ definition }) => definition.analysis ?? certifiedQuantities(contract).has(definition.id),
  );
}

/** The levels of every series that the items need, as published by the definitive request's own date. */
export function gatherItemLevels(contract: Contract, requestedOn: Day): SeriesLevels[] {
  const steps = settledSteps(contract);
  const { baseMonth } = contract.offer.data.figures;
  // A series is needed only while a formula or an analysis uses it: one that was dropped may no longer be published.
  const spans = new Map<string, { from: Month; to: Month }>();
  for (const step of steps) {
    const from = startOf(contract, steps, step)?.month ?? baseMonth;
    for (const series of seriesAt(contract, step))
      spans.set(series, { from: spans.get(series)?.from ?? from, to: step.month });
  }
  const book = indexBook(contract, requestedOn);
  return [...spans].map(([series, { from, to }]) => {
    let month = from;
    const base = levelIn(contract, book, series, from);
    const later = steps.map((step) => {
      if (step.month > from && step.month <= to && moves(contract, series, step.approved?.approval.figures.scope))
        month = step.month;
      return levelIn(contract, book, series, month);
    });
    return { series, base, steps: later };
  });
}

function seriesAt(contract: Contract, { month, isOwnPaper }: SettledStep): string[] {
  const rules = underRulesOf(contract, month);
  if (rules.settings.approvalKind === 'DEFINITIVE') return [];
  return isOwnPaper ? formulaSeries(rules) : seriesOfAllItems(rules);
}

const seriesOfAllItems = perState((contract): string[] => {
  const { articles } = contract;
  const needed = itemsToSettle(contract).flatMap(({ definition: { id, analysis } }) => {
    if (analysis) return analysis.map(({ series }) => series);
    if (followsFormula(contract)) return formulaSeries(contract);
    throw new Refusal(
      'ANALYSIS_MISSING',
      words(
        `Item "${id}" has no price analysis, so it has no definitive factor. Record addAnalyses by the request’s day, with the analyses or, if there are none, with \`useFormula\`; or state the act’s \`factors\`.`,
        `El ítem "${id}" no tiene análisis de precios, y sin él no hay factor definitivo. Con fecha no posterior a la solicitud, use «Agregar análisis de precios» para cargarlos o, si no los hay, para indicar que los ítems siguen la fórmula; o declare los factores del acta.`,
      ),
      { article: articles.definitive },
    );
  });
  return [...new Set(needed)];
});

/** The last step before the rules that a step is under. Its level is what that step goes on from. */
function startOf(contract: Contract, steps: readonly SettledStep[], { month }: SettledStep): SettledStep | undefined {
  const { rulesFrom } = rulesOf(contract, month);
  return rulesFrom === undefined ? undefined : steps.findLast((one) => one.month < rulesFrom);
}

type Pairs = (series: string) => { old: Figure; new: Figure; ratio: Figure };

/** Each series at a step, against the base month or an earlier step. */
function pairsAt(
  contract: Contract,
  levels: readonly SeriesLevels[],
  request: string,
  place: number,
  against = -1,
): Pairs {
  const pairs = new Map(
    levels.map(({ series, base, steps }) => {
      const pair = {
        old: levelFigure(contract, steps[against] ?? base),
        new: levelFigure(contract, steps[place] as Level),
      };
      const label = words(`Change of ${series} at ${request}`, `Variación de ${series} a ${request}`);
      return [series, { ratio: ratioOf(pair, contract.settings).as(label), ...pair }];
    }),
  );
  return (series) => {
    const pair = pairs.get(series);
    if (!pair) throw new TypeError(`No levels were gathered for ${series}.`);
    return pair;
  };
}

export function factorsFromLevels(contract: Contract, levels: readonly SeriesLevels[]): FactorsOf {
  const settled = settledSteps(contract);
  const steps = settled.map((step, place) => {
    const rules = underRulesOf(contract, step.month);
    const start = settled.indexOf(startOf(contract, settled, step) as SettledStep);
    const byFormula = once(() => weightedChange(rules, pairsAt(rules, levels, step.request, place, start), step.month));
    // Prices that were approved as final, under earlier rules, stay.
    const final = rules.settings.approvalKind === 'DEFINITIVE' ? step.approved?.applied : undefined;
    return { step, rules, start, final, byFormula, pairOf: pairsAt(rules, levels, step.request, place) };
  });
  const at = (place: number): (typeof steps)[number] => steps[place] as (typeof steps)[number];

  return (item) => {
    const { id } = item.definition;
    const costLevel = costLevelOf(item);
    const levelAt = (place: number): Figure => {
      const { step, rules, start, byFormula, pairOf } = at(place);
      if (!costLevel || step.isOwnPaper) return withFixedShare(rules, byFormula());
      return withFixedShare(rules, start < 0 ? costLevel(pairOf) : costLevel(pairOf).over(costLevel(at(start).pairOf)));
    };
    const recognised: Figure[] = [];
    const reachedAt = (place: number): Figure => {
      const { start, final } = at(place);
      if (final) return final;
      const level = recognised[place] ?? levelAt(place);
      return start < 0 ? level : reachedAt(start).times(level);
    };
    let [levelBefore, chained] = [ONE, ONE];
    return steps.map(({ step: { request, approved }, rules: { settings, articles }, start, final }, place) => {
      if (final) return final;
      if (settings.recognition === 'EXCESS') {
        if (start === place - 1) [levelBefore, chained] = [ONE, ONE];
        // Each step loses the allowance that the provisional one had, though this item may have risen by less.
        const own = levelAt(place).as(
          words(`Cost level of item ${id} at ${request}`, `Nivel de costos del ítem ${id} a ${request}`),
        );
        const [step, allowance] = [own.over(levelBefore), approved?.optional('allowance')];
        recognised[place] = chained = chained
          .times(allowance ? step.minus(allowance) : step)
          .as(words(`Recognised level of item ${id} at ${request}`, `Nivel reconocido del ítem ${id} a ${request}`));
        levelBefore = own;
      }
      return new BriefStep(() =>
        roundedAt(settings, 'FACTOR', reachedAt(place)).as(() => ({
          label: words(`Factor of item ${id} at ${request}`, `Factor del ítem ${id} a ${request}`),
          article: articles.definitive,
        })),
      );
    });
  };
}

/** Σ cost × change over Σ cost. Undefined for an item with no analysis. */
function costLevelOf({
  definition: { id, analysis },
  analysedIn,
}: ContractItem): ((pairOf: Pairs) => Figure) | undefined {
  if (!analysis) return undefined;
  const origin = originOf(analysedIn);
  const costs = analysis.map(({ series, cost }) => ({
    series,
    cost: given(cost, words(`Cost of ${series} in item ${id}`, `Costo de ${series} en el ítem ${id}`), { origin }),
  }));
  const directCost = sum(costs.map(({ cost }) => cost)).as(
    words(`Direct cost of item ${id}`, `Costo directo del ítem ${id}`),
  );
  return (pairOf) => sum(costs.map(({ series, cost }) => cost.times(pairOf(series).ratio))).over(directCost);
}
