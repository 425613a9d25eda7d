import {
  adjustmentOfModification,
  type ApprovedRedetermination,
  approvedRedeterminations,
  type Contract,
  contractAmount,
  fineBase,
  guaranteePosted,
  guaranteeRequired,
  pricedCertificates,
  repricesOwnMonth,
  settlementOf,
  topUpIn,
  uncertified,
} from '@redet/contracts';
import { Figure, greatest, sum, type Words, words, ZERO } from '@redet/core';
import { ifAny, type Line, line, type List, list, result } from '../document';
import { said } from '../notation';
import { negated } from './balance';
import { bridgeOf, causesIn } from './contract-amount';
import { adjustsCertificates, type RequestCase } from './request-case';

/** By how much an approval changes the contract amount. */
export function wholeChange({ before, after }: RequestCase): Figure {
  return contractAmount(after).minus(contractAmount(before));
}

/** What an approval adds to the advance that is owed. */
export function topUpOwed({ before, after }: RequestCase): Figure {
  return settlementOf(after).advanceShortfall.minus(settlementOf(before).advanceShortfall);
}

/** Decreto 290/2021: the factor of a month with no certificate values the remaining work, and pays none of it. */
export function onlyValued(matter: RequestCase, step: ApprovedRedetermination): Words | undefined {
  if (!step.isOwnPaper || adjustsCertificates(matter.rules, step)) return undefined;
  const topUp = topUpOwed(matter);
  return said((n, t) => {
    const valued = t(
      `as ${n.month(step.month)} has no certificate, that amount only values the remaining work and is not payable`,
      `como ${n.month(step.month)} no tiene certificado, ese importe solo valúa el faltante y no se paga`,
    );
    return topUp.value.lte(0)
      ? valued
      : t(
          `${valued}; what is payable is the top-up of the advance, of ${n.money(topUp)}`,
          `${valued}; lo que corresponde pagar es el complemento del anticipo, de ${n.money(topUp)}`,
        );
  });
}

/** What the contract changes by besides the approval's own increase, cause by cause. They add up to all of it. */
export function otherChanges(matter: RequestCase, added: Figure): Line[] {
  const { before, after } = matter;
  const step = after.approvals.length > before.approvals.length ? approvedRedeterminations(after).at(-1) : undefined;
  const gained = (amountOf: (contract: Contract) => Figure): Figure => amountOf(after).minus(amountOf(before));
  const lines = !step
    ? []
    : repricesOwnMonth(after)
      ? changesOfPapers(matter, step, gained)
      : changesOfRemainder(matter, gained);
  const named = lines.filter(({ value }) => value instanceof Figure && !value.value.isZero());
  const rest = wholeChange(matter).minus(sum([added, ...named.map(({ value }) => value as Figure)]));
  return [...named, ifAny(line('other', ['Rounding', 'Redondeo'], 'money', rest))];
}

type Gained = (amountOf: (contract: Contract) => Figure) => Figure;

function changesOfRemainder({ before, after }: RequestCase, gained: Gained): Line[] {
  const [was, is] = [bridgeOf(before), bridgeOf(after)];
  return [
    // The increase counts the work that remained when the new prices start. What was added since takes them too.
    line(
      'modifications',
      [
        'New prices on modifications dated since they apply',
        'Nuevos precios sobre las modificaciones posteriores a su vigencia',
      ],
      'money',
      gained((contract) => sum(contract.modifications.map((one) => adjustmentOfModification(contract, one)))),
      before.articles.modifications,
    ),
    ...causesIn(after).map(([key, label]) => line(key, label, 'money', is[key].minus(was[key]))),
  ];
}

/** Decreto 290/2021: the increase is on one month's certificates, and the advance's part of it is not approved. */
function changesOfPapers({ before, after }: RequestCase, step: ApprovedRedetermination, gained: Gained): Line[] {
  const { request, increase, advancePart = ZERO } = step;
  const topUp = gained((contract) =>
    sum(
      [
        ...pricedCertificates(contract).map((one) => one.topUp),
        uncertified(contract).slices.length > 0 ? topUpIn(contract, ({ left }) => left) : undefined,
      ].filter((one) => one !== undefined),
    ),
  );
  const papers = pricedCertificates(after).flatMap(({ month, papers: all = [] }) =>
    month === step.month ? all.filter((one) => one.request === request) : [],
  );
  const own = papers.length > 0 ? sum(papers.map(({ approved }) => approved)) : increase.minus(advancePart);
  // A factor approved for a month with no certificate values the rest only until the next one.
  const otherWork = gained(contractAmount).minus(own).minus(topUp);
  return [
    line(
      'advancePart',
      ['The advance’s part', 'Parte del anticipo'],
      'money',
      negated(advancePart),
      before.articles.advance,
    ),
    line(
      'statedIncreases',
      ['Computed less stated in the act', 'Calculado menos declarado en el acto'],
      'money',
      own.minus(increase.minus(advancePart)),
    ),
    line('topUp', ['Top-up of the advance', 'Complemento del anticipo'], 'money', topUp, before.articles.advance),
    line(
      'otherWork',
      ['Change of the factor at which other months are valued', 'Cambio del factor con que se valúan los demás meses'],
      'money',
      otherWork.value.abs().gt('0.02') ? otherWork : undefined,
    ),
  ];
}

/** Decreto 290/2021: whether this approval sets, or ends, a factor at which the remaining work is valued. */
export function movesStandingFactor(matter: RequestCase, step: ApprovedRedetermination): boolean {
  if (!adjustsCertificates(matter.rules, step)) return step.isOwnPaper;
  const otherWork = otherChanges(matter, step.increase).find(({ key }) => key === 'otherWork')?.value;
  return otherWork instanceof Figure && otherWork.value.lt(0);
}

/** “The contract rises by X: Y of increase, and Z of…”. */
export function changeClause(matter: RequestCase, added: Figure): Words {
  const change = wholeChange(matter);
  const others = otherChanges(matter, added).filter(({ value }) => !(value as Figure).value.isZero());
  return said((n, t) => {
    const [was, is, by] = [
      n.money(contractAmount(matter.before)),
      n.money(contractAmount(matter.after)),
      n.money(change.value.abs()),
    ];
    const parts = others.map(({ label, value }) => `${label[n.language].toLowerCase()}, ${n.money(value as Figure)}`);
    const made =
      parts.length === 0
        ? ''
        : `: ${n.list([`${t('this redetermination', 'esta redeterminación')}, ${n.money(added)}`, ...parts], '; ')}`;
    return change.value.lt(0)
      ? t(
          `the contract goes from ${was} to ${is}, a fall of ${by}${made}`,
          `el contrato pasa de ${was} a ${is}, es decir, disminuye en ${by}${made}`,
        )
      : t(
          `the contract goes from ${was} to ${is}, a rise of ${by}${made}`,
          `el contrato pasa de ${was} a ${is}, es decir, aumenta en ${by}${made}`,
        );
  });
}

/** What the approval does to the contract's amount and guarantee (SOFSE 3.9, national arts. 25 and 28 c). */
export function effectAccount(matter: RequestCase, added: Figure): List {
  const { before, after } = matter;
  const { articles } = before;
  const [was, is] = [contractAmount(before), contractAmount(after)];
  const guaranteed = (amount: Figure): Figure | undefined =>
    guaranteeRequired(after).value.isZero() ? undefined : amount;
  const posted = guaranteePosted(before, 'PERFORMANCE');
  return list('account', 'effect', words('Effect on the contract', 'Efecto en el contrato'), [
    line('added', ['This redetermination', 'Esta redeterminación'], 'money', added),
    ...otherChanges(matter, added),
    result('change', ['Whole change of the contract', 'Variación total del contrato'], wholeChange(matter)),
    line('previousAmount', ['Contract amount before', 'Monto anterior del contrato'], 'money', was),
    result('contractAmount', ['New contract amount', 'Nuevo monto del contrato'], is),
    line(
      'share',
      ['Change in the contract amount', 'Variación del monto del contrato'],
      'percent',
      was.value.isZero() ? undefined : wholeChange(matter).over(was),
    ),
    line(
      'fineBase',
      ['Base for fines and guarantees', 'Base de multas y garantías'],
      'money',
      fineBase(after),
      articles.fines,
    ),
    line(
      'guaranteeRequired',
      ['Performance guarantee required', 'Garantía de cumplimiento exigida'],
      'money',
      guaranteed(guaranteeRequired(after)),
      articles.guarantee,
    ),
    line(
      'guaranteeToAdd',
      ['To be added to the guarantee posted', 'Ampliación sobre la garantía constituida'],
      'money',
      guaranteed(greatest(guaranteeRequired(after).minus(posted), ZERO)),
      articles.guarantee,
    ),
  ]);
}
