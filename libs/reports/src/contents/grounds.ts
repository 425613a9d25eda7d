import {
  type ApprovedRedetermination,
  approvedRedeterminations,
  baseMonthIn,
  calculateAgain,
  frozenBeyond,
  multiplierWith,
  sinceRulesChanged,
  startingPoint,
} from '@redet/contracts';
import { decimal, type Figure, type Month, ONE, type Words, words } from '@redet/core';
import { restsOnAssumed } from '@redet/indices';
import { roundsAt } from '@redet/regimes';
import { EN, ES, said } from '../notation';
import { onlyValued } from './effect';
import { componentsOf, mainCauses } from './indices';
import { cited } from './phrases';
import { adjustsCertificates, type RequestCase } from './request-case';

/** What an approval's factor and prices are measured against. */
export interface Previous {
  month: Month;
  factor: Figure;
  multiplier: Figure;
}

export function previousOf({ rules, before }: RequestCase, step: ApprovedRedetermination): Previous {
  const earlier = approvedRedeterminations(before);
  const { since } = sinceRulesChanged(rules, earlier, ({ month }) => month);
  if (step.isOwnPaper) {
    // A month's factor goes from the base month, and only a bis has a factor before it.
    const first = since.findLast(({ month }) => month === step.month);
    return {
      month: baseMonthIn(rules),
      factor: first?.factor ?? ONE,
      multiplier: (first ?? startingPoint(earlier))?.applied ?? ONE,
    };
  }
  const last = earlier.at(-1);
  // Where what is repaid of the advance is what stays frozen, the earlier prices are taken on this same remainder.
  const multiplier =
    last && rules.settings.frozenPart === 'REPAID'
      ? multiplierWith(rules, last, earlier, frozenBeyond(rules, step, step.remainingBase))
      : last?.multiplier;
  return {
    month: last?.month ?? baseMonthIn(rules),
    factor: since.at(-1)?.factor ?? ONE,
    multiplier: multiplier ?? ONE,
  };
}

/** From the indices to the factor to the increase, as clauses that a report joins and an act recites. */
export function reasoningOf(matter: RequestCase, step: ApprovedRedetermination): Words[] {
  const previous = previousOf(matter, step);
  return [
    ...indicesMoved(matter, step, previous),
    factorReached(matter, step, previous),
    ...thresholdPassed(matter, step, previous),
    ...pricesReached(matter, step, previous),
    increaseReached(matter, step),
    onlyValued(matter, step),
  ].filter((clause) => clause !== undefined);
}

function indicesMoved(
  { rules, after, request }: RequestCase,
  step: ApprovedRedetermination,
  previous: Previous,
): Words[] {
  const components = componentsOf(after, step);
  const causes = mainCauses(components);
  if (causes.length === 0) return [];
  const from = rules.settings.chaining === 'CHAINED' ? previous.month : baseMonthIn(rules);
  const isAll =
    components.filter(({ contribution }) => contribution && !contribution.value.isZero()).length === causes.length;
  return [
    said((n, t) => {
      const listed = causes.map(({ title: name, old, new: level, ratio = ONE, weight }) => {
        const levels =
          old && level
            ? t(`, from ${n.level(old)} to ${n.level(level)}`, `, de ${n.level(old)} a ${n.level(level)}`)
            : '';
        const [change, weighs] = [n.percent(ratio.value.minus(1).abs()), n.percent(weight)];
        return ratio.value.lt(1)
          ? t(
              `${name}, which weighs ${weighs}, fell ${change}${levels}`,
              `${name}, que pesa el ${weighs}, bajó el ${change}${levels}`,
            )
          : t(
              `${name}, which weighs ${weighs}, rose ${change}${levels}`,
              `${name}, que pesa el ${weighs}, subió el ${change}${levels}`,
            );
      });
      const [start, end, published] = [n.month(from), n.month(step.month), n.day(request.filed.on)];
      return t(
        `between ${start} and ${end}, by the indices published up to ${published}, ${isAll ? 'costs moved thus' : 'these costs counted most'}: ${n.list(listed, '; ')}`,
        `entre ${start} y ${end}, según los índices publicados hasta el ${published}, ${isAll ? 'los costos variaron así' : 'estos costos fueron los que más incidieron'}: ${n.list(listed, '; ')}`,
      );
    }),
  ];
}

function factorReached({ rules: { articles } }: RequestCase, step: ApprovedRedetermination, previous: Previous): Words {
  const [computed, link, allowance] = [
    step.optional('computedFactor'),
    step.optional('step'),
    step.optional('allowance'),
  ];
  const ours = step.optional('uncappedFactor') ?? computed;
  return said((n, t) => {
    const factor = n.factor(step.factor);
    if (!ours) {
      return t(
        `the factor for ${n.month(step.month)} is ${factor}, as stated on paper and unverified, since the ledger lacked the indices`,
        `el factor de ${n.month(step.month)} es ${factor}, el declarado en el papel, sin verificar, porque el libro no tenía los índices`,
      );
    }
    const rate = step.approval.figures.rates ? t(', with its financial cost,', ', con su costo financiero,') : '';
    const less = allowance
      ? t(`, less an allowance of ${n.factor(allowance)}`, `, menos una franquicia de ${n.factor(allowance)}`)
      : '';
    const chain = link
      ? t(
          `a step of ${n.factor(link)}${less}, which takes the factor from ${n.factor(previous.factor)} to`,
          `un coeficiente de ${n.factor(link)}${less}, que lleva el factor de ${n.factor(previous.factor)} a`,
        )
      : t('a factor of', 'un factor de');
    const other = ours.value.equals(step.factor.value)
      ? ''
      : computed?.value.equals(step.factor.value)
        ? t(`, which the amount claimed caps at ${factor}`, `, que el monto reclamado limita a ${factor}`)
        : t(`, though the act states ${factor}`, `, aunque el acto declara ${factor}`);
    return `${t(`the contract’s formula${rate} gives`, `la fórmula del contrato${rate} da`)} ${chain} ${n.factor(ours)}${cited(articles.formula)}${other}`;
  });
}

function thresholdPassed(
  { rules: { settings, articles } }: RequestCase,
  step: ApprovedRedetermination,
  previous: Previous,
): Words[] {
  const isLabour = step.approval.figures.scope === 'LABOUR';
  if (!isLabour && decimal(settings.threshold).isZero()) return [];
  const passes = step.variation.value.abs().gt(settings.threshold);
  // Otherwise a reader finds a factor of 1.1155 beside a variation of 10.40%, and no reason.
  const isNetOfAdvance = settings.thresholdOn === 'MULTIPLIER' && !step.multiplier.value.equals(step.applied.value);
  return [
    said((n, t) => {
      const net = isNetOfAdvance
        ? t(', measured with the part paid in advance frozen,', ', medida con la parte anticipada congelada,')
        : '';
      const [variation, threshold, since] = [
        n.percent(step.variation),
        n.percent(settings.threshold),
        n.month(previous.month),
      ];
      return isLabour
        ? t(
            `only labour costs move, by ${variation} of the price, and such a request needs no threshold${cited(articles.labour)}`,
            `varía solo la mano de obra, con una incidencia del ${variation} en el precio, lo que no requiere umbral${cited(articles.labour)}`,
          )
        : t(
            `the reference variation since ${since}${net} is ${variation}, which ${passes ? 'passes' : 'does not pass'} the threshold of ${threshold}${cited(articles.threshold)}`,
            `la variación de referencia desde ${since}${net} es del ${variation}, que ${passes ? 'supera' : 'no supera'} el umbral del ${threshold}${cited(articles.threshold)}`,
          );
    }),
  ];
}

function pricesReached(
  { rules: { settings, articles } }: RequestCase,
  step: ApprovedRedetermination,
  previous: Previous,
): Words[] {
  const { factor, applied, multiplier, isOwnPaper } = step;
  const share = said((n, t) =>
    settings.appliedShare === '1'
      ? t(
          `from the offer’s prices, the factor to apply is ${n.factor(applied)}`,
          `desde los precios de la oferta, el factor por aplicar es ${n.factor(applied)}`,
        )
      : t(
          `${n.percent(settings.appliedShare)} of the change is recognised, so the factor to apply is ${n.factor(applied)}${cited(articles.appliedShare)}`,
          `se reconoce el ${n.percent(settings.appliedShare)} de la variación, con lo que el factor por aplicar es ${n.factor(applied)}${cited(articles.appliedShare)}`,
        ),
  );
  const prices = said((n, t) => {
    const frozen = multiplier.value.equals(applied.value)
      ? ''
      : t(
          `as the part paid in advance keeps its price${cited(articles.advance)}, `,
          `como la parte anticipada conserva su precio${cited(articles.advance)}, `,
        );
    const was = previous.multiplier.value.equals(1)
      ? ''
      : t(`, in place of ${n.factor(previous.multiplier)}`, `, en lugar de ${n.factor(previous.multiplier)}`);
    return `${frozen}${t('base prices are multiplied by', 'los precios básicos se multiplican por')} ${n.factor(multiplier)}${was}`;
  });
  return [...(applied.value.equals(factor.value) ? [] : [share]), ...(isOwnPaper ? [] : [prices])];
}

function increaseReached({ rules, after }: RequestCase, step: ApprovedRedetermination): Words {
  const { increase, advancePart, remainingBase, appliesFrom, month } = step;
  const ours = step.optional('computedIncrease');
  const isStated = after.approvals.at(-1)?.event.data.entry.amount !== undefined && !ours?.value.equals(increase.value);
  return said((n, t) => {
    const base = n.money(remainingBase);
    const on = adjustsCertificates(rules, step)
      ? t(
          `on the ${base} certified for ${n.month(month)} at base prices`,
          `sobre los ${base} certificados por ${n.month(month)} a precios básicos`,
        )
      : t(
          `on the ${base} of work left at base prices on ${n.day(appliesFrom)}`,
          `sobre los ${base} a precios básicos que faltaba ejecutar al ${n.day(appliesFrom)}`,
        );
    const how = isStated
      ? t(' that the act states', ' que declara el acto')
      : roundsAt(rules.settings, 'UNIT_PRICE')
        ? t(', item by item at rounded unit prices,', ', ítem por ítem y con precios unitarios redondeados,')
        : '';
    const what = increase.value.lt(0) ? t('the decrease', 'la disminución') : t('the increase', 'el incremento');
    const bis =
      step.isOwnPaper && rules.approvals.some(({ figures }) => figures.month === month)
        ? t(' over what was already approved for that month', ' sobre lo ya aprobado para ese mes')
        : '';
    const net =
      advancePart && !advancePart.value.isZero()
        ? t(
            `; less the advance’s part, ${n.money(advancePart)}, ${n.money(increase.minus(advancePart))} is left to approve${cited(rules.articles.advance)}`,
            `; descontada la parte del anticipo, ${n.money(advancePart)}, quedan por aprobar ${n.money(increase.minus(advancePart))}${cited(rules.articles.advance)}`,
          )
        : '';
    return `${on}, ${what}${bis}${how} ${t('is', 'es de')} ${n.money(increase.value.abs())}${net}`;
  });
}

/** What qualifies the figures, as clauses. */
export function provisosOf({ rules: { articles }, after }: RequestCase, step: ApprovedRedetermination): Words[] {
  const { penalised, uncapped } = calculateAgain(after, step.approval);
  const late = step.isOwnPaper
    ? words(
        'so the month keeps the last factor that was applied on plan',
        'por lo que el mes conserva el último factor aplicado sin atraso',
      )
    : words(
        'so what was due and not done keeps its earlier prices',
        'por lo que lo previsto y no ejecutado conserva los precios anteriores',
      );
  return [
    penalised &&
      words(
        `the work is behind its plan, ${late.en}${cited(articles.lateWork)}`,
        `los trabajos están atrasados respecto del plan, ${late.es}${cited(articles.lateWork)}`,
      ),
    uncapped &&
      words(
        `the calculation gives ${EN.money(uncapped.increase)}, but no more is recognised than was claimed${cited(articles.claimed)}`,
        `el cálculo da ${ES.money(uncapped.increase)}, pero no se reconoce más que lo reclamado${cited(articles.claimed)}`,
      ),
    restsOnAssumed(step.approval.figures) && ASSUMED,
  ].filter((one): one is Words => Boolean(one));
}

export const ASSUMED: Words = words(
  'some indices come from a later edition, and are assumed to have been out on their usual day',
  'algunos índices provienen de una edición posterior, y se los supone publicados en su fecha habitual',
);
