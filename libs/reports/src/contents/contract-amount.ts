import {
  adjustmentOfModification,
  amountOfModification,
  baseAmount,
  certifiedAmount,
  certifiedBase,
  type Contract,
  contractAmount,
  currentCuts,
  definitiveBalance,
  fineBase,
  originalAmount,
  pricedCertificates,
  repricesOwnMonth,
  rulesOf,
  runningTotals,
  uncertified,
  workNotDone,
} from '@redet/contracts';
import {
  AMOUNT_LABELS,
  type Decimal,
  decimal,
  type Figure,
  greatest,
  ONE,
  sum,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { roundsAt } from '@redet/regimes';
import { ifAny, line, type List, list, result } from '../document';
import { negated, unlessZero } from './balance';

/**
 * Why the contract amount, which prices the work, is not the fine base, which adds up the approvals. Every cause is
 * worked out on its own, so what is left over can only be rounding, and can be held to a bound.
 */
export interface Bridge {
  /** Increases that an act stated, or a claim capped, at other than the remaining amount times the change of price. */
  statedIncreases: Figure;
  /** Certificates that go by what each repays of the advance, or by rounded unit prices, and not by one multiplier. */
  ownPrices: Figure;
  movedCuts: Figure;
  /** The base amount that an approval repriced has since changed, by a back-dated or negative modification. */
  changedBase: Figure;
  /** Line rounding lets certificates pass the base amount. */
  beyondBase: Figure;
  /** Works that ended short never certified this. It is negative. */
  notDone: Figure;
  /** Corrective certificates undo work at the prices it had, which may not be those of the last work certified. */
  undoneWork: Figure;
  rounding: Figure;
  /** Half a centavo for each amount that was rounded. */
  mostRounding: Decimal;
}

/** Why a contract's work is not priced by one multiplier, naming only what its own rules do. */
export function ownPricesCause(contract: Contract): Words {
  const rules = currentCuts(contract).map(({ step }) => rulesOf(contract, step.month).settings);
  const isRounded = rules.some((settings) => roundsAt(settings, 'UNIT_PRICE'));
  const isRepaid = contract.advances.length > 0 && rules.some(({ frozenPart }) => frozenPart === 'REPAID');
  if (isRounded && !isRepaid)
    return words('Effect of rounded unit prices', 'Efecto de los precios unitarios redondeados');
  if (isRounded) {
    return words(
      'Effect of the advance really repaid, and of rounded unit prices',
      'Efecto del anticipo realmente descontado y de los precios unitarios redondeados',
    );
  }
  return contract.modifications.length > 0
    ? words(
        'Effect of the advance not changing with the modifications',
        'Efecto de que el anticipo no varía con las modificaciones',
      )
    : words('Effect of the advance really repaid', 'Efecto del anticipo realmente descontado');
}

export const causesIn = (contract: Contract): [Exclude<keyof Bridge, 'rounding' | 'mostRounding'>, Words][] => [
  ['movedCuts', words('Cuts that moved after their approval', 'Cortes desplazados después de su aprobación')],
  [
    'changedBase',
    words('Base amounts changed after an approval', 'Montos básicos cambiados después de una aprobación'),
  ],
  [
    'statedIncreases',
    words(
      'Increases computed less those stated in the acts',
      'Incrementos calculados menos los declarados en los actos',
    ),
  ],
  ['ownPrices', ownPricesCause(contract)],
  ['beyondBase', words('Certified beyond the base amount', 'Certificado por encima del monto básico')],
  ['notDone', words('Work not done when the works ended', 'Trabajos no ejecutados al terminar')],
  ['undoneWork', words('Work undone at its earlier prices', 'Trabajo descontado a sus precios anteriores')],
];

/** Where adjustments are papers of their own, the base for fines is the contract amount. */
const NOTHING_BETWEEN: Bridge = {
  statedIncreases: ZERO,
  ownPrices: ZERO,
  movedCuts: ZERO,
  changedBase: ZERO,
  beyondBase: ZERO,
  notDone: ZERO,
  undoneWork: ZERO,
  rounding: ZERO,
  mostRounding: ZERO.value,
};

export function bridgeOf(contract: Contract): Bridge {
  if (repricesOwnMonth(contract)) return NOTHING_BETWEEN;
  const cuts = currentCuts(contract);
  const beyond = greatest(certifiedBase(contract).minus(baseAmount(contract)), ZERO).as(
    words('Certified beyond the base amount', 'Certificado por encima del monto básico'),
  );
  const steps = cuts.map(({ step, cut }, index) => {
    const { request, appliesFrom, remainingBase, increase } = step;
    const priced = (amount: Figure, en: string, es: string): Figure =>
      amount
        .times(step.multiplier.minus(cuts[index - 1]?.step.multiplier ?? ONE))
        .round(2)
        .as(words(`${request}: ${en}`, `${request}: ${es}`));
    const moved = step.cut.minus(cut);
    // Later modifications enter the fine base at these prices already.
    const later = contract.modifications
      .filter(({ on }) => on >= appliesFrom)
      .map((one) => amountOfModification(contract, one));
    const repriced = greatest(baseAmount(contract).plus(beyond).minus(cut), ZERO);
    const { frozenPart, rounding } = rulesOf(contract, step.month).settings;
    return {
      hasOwnPrices:
        (frozenPart === 'REPAID' || roundsAt({ rounding }, 'UNIT_PRICE')) &&
        step.optional('computedIncrease')?.value.equals(increase.value),
      stated: priced(
        remainingBase,
        'remaining amount times the change of price',
        'faltante por el cambio de precio',
      ).minus(increase),
      moved: priced(moved, 'effect of its cut having moved', 'efecto del desplazamiento de su corte'),
      changed: priced(
        repriced.minus(sum([remainingBase, moved, beyond, ...later])),
        'effect of later changes to its base amount',
        'efecto de cambios posteriores en su monto básico',
      ),
    };
  });
  const slices = [...pricedCertificates(contract), uncertified(contract), workNotDone(contract)].flatMap(
    (range) => range.slices,
  );
  // A corrective certificate's own prices are in `undoneWork`.
  const corrective = new Set(pricedCertificates(contract).flatMap((one) => (one.undone.length > 0 ? one.slices : [])));
  const offTheMultiplier = slices
    .filter((slice) => !corrective.has(slice))
    .flatMap(({ approved, multiplier, multiplierOf, baseAmount: base, adjustedAmount }) =>
      approved && (multiplierOf ?? multiplier !== approved.multiplier)
        ? adjustedAmount.minus(base.times(approved.multiplier).round(2))
        : [],
    );
  const causes = {
    ownPrices: sum([...offTheMultiplier, ...steps.flatMap(({ stated, hasOwnPrices }) => (hasOwnPrices ? stated : []))]),
    statedIncreases: sum(steps.flatMap(({ stated, hasOwnPrices }) => (hasOwnPrices ? [] : stated))).as(
      words('Increases computed less stated', 'Incrementos calculados menos declarados'),
    ),
    notDone: negated(workNotDone(contract).adjustedAmount),
    movedCuts: sum(steps.map(({ moved }) => moved)),
    changedBase: sum(steps.map(({ changed }) => changed)).as(
      words('Effect of changed base amounts', 'Efecto de los montos básicos cambiados'),
    ),
    undoneWork: undoneWork(contract),
    beyondBase: beyond.times(cuts.at(-1)?.step.multiplier ?? ONE).round(2),
  };
  const roundings = slices.length + 3 * steps.length + contract.modifications.length + 1;
  return {
    ...causes,
    rounding: contractAmount(contract)
      .minus(sum([fineBase(contract), ...Object.values(causes)]))
      .round(2),
    mostRounding: decimal('0.005').times(roundings),
  };
}

/** What the corrective certificates come to, less what they would if they just moved progress along the cuts. */
function undoneWork(contract: Contract): Figure {
  const [cuts, totals] = [currentCuts(contract), runningTotals(contract)];
  const effects = pricedCertificates(contract).flatMap(({ undone, adjustedAmount, baseAmount: size }, index) => {
    if (undone.length === 0) return [];
    const [from = ZERO, to = ZERO] = [totals[index - 1], totals[index]];
    const past = (point: Figure, cut: Figure): Figure => greatest(point.minus(cut), ZERO);
    const rises = cuts.map(({ step, cut }, place) =>
      past(to, cut)
        .minus(past(from, cut))
        .times(step.multiplier.minus(cuts[place - 1]?.step.multiplier ?? ONE)),
    );
    return [adjustedAmount.minus(sum([size, ...rises]))];
  });
  return effects.length === 0
    ? ZERO
    : sum(effects).round(2).as(words('Effect of work undone', 'Efecto del trabajo descontado'));
}

export function contractAmountAccount(contract: Contract, bridge: Bridge): List {
  const { articles, modifications, settings } = contract;
  const increases =
    settings.pricing === 'BY_PERIOD'
      ? certifiedAmount(contract).minus(certifiedBase(contract))
      : repricesOwnMonth(contract)
        ? contractAmount(contract)
            .minus(baseAmount(contract))
            .minus(definitiveBalance(contract))
            .plus(workNotDone(contract).baseAmount)
        : sum(currentCuts(contract).map(({ step }) => step.increase));
  const modified = (amountOf: typeof amountOfModification): Figure | undefined =>
    modifications.length > 0 ? sum(modifications.map((one) => amountOf(contract, one))) : undefined;
  return list(
    'account',
    'amounts',
    words('From the offer to the contract amount', 'De la oferta al monto del contrato'),
    [
      line('originalAmount', ['Original amount', 'Monto original'], 'money', originalAmount(contract)),
      line(
        'modifications',
        ['Modifications at base prices', 'Modificaciones a precios básicos'],
        'money',
        modified(amountOfModification),
        articles.modifications,
      ),
      line(
        'modificationAdjustments',
        ['Their adjustment on their day', 'Su actualización a la fecha de cada una'],
        'money',
        repricesOwnMonth(contract) ? undefined : modified(adjustmentOfModification),
        articles.modifications,
      ),
      line(
        'increases',
        ['Increases by redetermination', 'Incrementos por redeterminación'],
        'money',
        increases,
        articles.approval,
      ),
      line(
        'definitiveBalance',
        AMOUNT_LABELS.definitiveBalance,
        'money',
        contract.definitives.length > 0 ? definitiveBalance(contract) : undefined,
        articles.definitive,
      ),
      line(
        'baseNotDone',
        ['Work not done, at base prices', 'Trabajos no ejecutados, a precios básicos'],
        'money',
        repricesOwnMonth(contract) ? unlessZero(negated(workNotDone(contract).baseAmount)) : undefined,
      ),
      result(
        'fineBase',
        ['Base for fines and guarantees', 'Base de multas y garantías'],
        fineBase(contract),
        articles.fines,
      ),
      ...causesIn(contract).map(([key, label]) =>
        ifAny(
          line(
            key,
            label,
            'money',
            key === 'movedCuts' && settings.pricing !== 'BY_PERIOD' ? bridge[key] : unlessZero(bridge[key]),
          ),
        ),
      ),
      ifAny(line('rounding', ['Rounding', 'Redondeo'], 'money', bridge.rounding)),
      result('contractAmount', AMOUNT_LABELS.contractAmount, contractAmount(contract)),
      line(
        'uncertifiedAmount',
        ['Of which, not certified yet', 'Del cual falta certificar'],
        'money',
        unlessZero(uncertified(contract).adjustedAmount),
      ),
    ],
  );
}
