import { BriefStep, type Caption, type Figure, firstDayOf, type Month, ONE, sum, words, ZERO } from '@redet/core';
import { roundedAt } from '@redet/regimes';
import type { Certification, Contract } from '../../state/contract';
import { redeterminationOfAdvance, redeterminedAdvance } from '../advance/advances';
import { advanceAtBase, scheduleAtBase } from '../advance/schedule';
import type { Line } from '../base/amounts';
import { apportioner } from '../base/apportion';
import { basePriceOf } from '../base/items';
import { type PricedCertificate, pricedCertificates } from '../certificate/certificates';
import { amountOfSlices, type Slice } from '../certificate/slices';
import { amountOfParts, type UndonePart } from '../certificate/undone';
import { approvedRedeterminations, redeterminationInForce, wholeFactorOf } from '../factor/approvals';
import { papersOn } from '../factor/own-month';
import { type FactorsOf, itemsToSettle } from './item-factors';
import { type DefinitiveItem, withMultipliers } from './item-prices';
import { settledSteps } from './steps';

export interface DefinitiveCertificate {
  certificate: PricedCertificate;
  /** Each item's definitive amount. */
  lines: Map<string, Figure>;
  definitiveAmount: Figure;
  difference: Figure;
}

export interface DefinitiveCalculation {
  items: Map<string, DefinitiveItem>;
  certificates: DefinitiveCertificate[];
  advanceDifference?: Figure;
  balance: Figure;
}

/** `settled` are the balances of the earlier definitive ones. */
export function repriceItems(
  contract: Contract,
  request: string,
  factorsOf: FactorsOf,
  settled: readonly Figure[],
): DefinitiveCalculation {
  const items = new Map(
    itemsToSettle(contract).map((item) => [item.definition.id, withMultipliers(contract, item, factorsOf(item))]),
  );
  const ofPapers = amountsOfPapers(contract, items);
  const multiplierOf = multipliersOf(contract, items, ofPapers);
  const certificates = pricedCertificates(contract).map((one) =>
    settle(contract, one, multiplierOf, ofPapers.get(one.id)),
  );
  const advanceDifference = differenceOnAdvances(contract, items);
  const differences = sum([
    ...certificates.map(({ difference }) => difference),
    ...(advanceDifference ? [advanceDifference] : []),
  ]);
  const balance = (settled.length > 0 ? differences.minus(sum(settled)) : differences).as(
    words(`Balance of ${request}`, `Saldo de ${request}`),
    contract.articles.definitive,
  );
  return { items, certificates, advanceDifference, balance };
}

/** An item's definitive multiplier in one slice of a certificate. */
type Multipliers = (item: string, slice: Slice, of: { id: string; month: Month }) => Figure;

function multipliersOf(
  contract: Contract,
  items: DefinitiveCalculation['items'],
  ofPapers: ReadonlyMap<string, Figure>,
): Multipliers {
  const paperMonths = new Map(
    settledSteps(contract).flatMap(({ isOwnPaper, month }, step) => (isOwnPaper ? [[month, step] as const] : [])),
  );
  return (item, slice, { id, month }) => {
    const ownAmount = ofPapers.get(id);
    if (ownAmount) return ownAmount.over(slice.baseAmount);
    const step = paperMonths.get(month) ?? slice.step ?? -1;
    const prices = items.get(item);
    if (step < 0 || !prices) return slice.multiplier;
    const multiplier = slice.frozen ? prices.multiplierWith(step, slice.frozen) : (prices.multipliers[step] as Figure);
    const price = slice.multiplierOf && basePriceOf(contract, item);
    return price && !price.value.isZero()
      ? roundedAt(contract.settings, 'UNIT_PRICE', price.times(multiplier)).over(price)
      : multiplier;
  };
}

/** Decreto 290/2021: a certificate's paper again, at its month's final factor. One that was late stays as it is. */
function amountsOfPapers(contract: Contract, items: DefinitiveCalculation['items']): Map<string, Figure> {
  const [steps, [anyItem]] = [settledSteps(contract), items.values()];
  const amounts = new Map<string, Figure>();
  for (const { id, month, issued, papers, topUp = ZERO, ownSlices } of pricedCertificates(contract)) {
    const step = steps.findIndex((one) => one.isOwnPaper && one.month === month);
    const applied = anyItem?.factors[step];
    // Papers that went on from earlier prices are settled item by item, like those prices.
    if (!papers || ownSlices.length === 0 || (applied && steps[0]?.approved)) continue;
    const [paper] = applied
      ? papersOn(contract, issued as Certification, undefined, [
          { request: steps[step]?.request ?? month, applied, isLate: false },
        ])
      : [];
    amounts.set(
      id,
      paper
        ? sum([...ownSlices.map(({ baseAmount }) => baseAmount), paper.approved, topUp])
        : amountOfSlices(ownSlices),
    );
  }
  return amounts;
}

/** The same for an advance that had its own paper. Of works that end short, only what they repaid of it counts. */
function differenceOnAdvances(contract: Contract, items: DefinitiveCalculation['items']): Figure | undefined {
  const [steps, [anyItem]] = [settledSteps(contract), items.values()];
  const differences = contract.advances.flatMap((advance) => {
    const month = redeterminationOfAdvance(contract, advance)?.month;
    const factor = anyItem?.factors[steps.findIndex((one) => one.isOwnPaper && one.month === month)];
    if (!factor) return [];
    const [atBase, { left }] = [advanceAtBase(contract, advance), scheduleAtBase(contract, advance)];
    const difference = atBase.times(factor).round(2).minus(redeterminedAdvance(contract, advance));
    return [
      contract.completion && !left.value.isZero()
        ? difference.times(atBase.minus(left)).over(atBase).round(2)
        : difference,
    ];
  });
  const label = words('Definitive difference of the advance', 'Diferencia definitiva del anticipo');
  return differences.length === 0 ? undefined : sum(differences).as(label, contract.articles.definitive);
}

function settle(
  contract: Contract,
  certificate: PricedCertificate,
  multiplierOf: Multipliers,
  ownAmount: Figure | undefined,
): DefinitiveCertificate {
  const { id, ownSlices: slices, undone, adjustedAmount } = certificate;
  const baseAmount = undone.length === 0 ? certificate.baseAmount : sum(slices.map((slice) => slice.baseAmount));
  const definitively = (parts: UndonePart[]): Figure =>
    amountOfParts(parts, ({ item, slice, of }) => multiplierOf(item, slice, of));
  const shareOfOwn = ownAmount && apportioner(ownAmount, baseAmount);
  const apart = ({ item, baseAmount: rounded }: Line): Figure | undefined =>
    rounded.value.lt(0) ? definitively(undone.filter((part) => part.item === item)) : shareOfOwn?.(rounded);
  const bySlices = ({ item, quantity, baseAmount: rounded }: Line): Figure => {
    const [only, second] = slices;
    const line = only?.multiplierOf ? basePriceOf(contract, item).times(quantity) : rounded;
    // With one slice, slice / base amount is 1 and drops out.
    if (!second) return line.times(only ? multiplierOf(item, only, certificate) : ONE);
    return line
      .times(sum(slices.map((slice) => slice.baseAmount.times(multiplierOf(item, slice, certificate)))))
      .over(baseAmount);
  };
  const article = contract.articles.definitive;
  const captionOf = (item: string): Caption => ({
    label: words(`Item ${item} of ${id} at definitive prices`, `Ítem ${item} de ${id} a precios definitivos`),
    article,
  });
  const settled = (line: Line, amount: Figure | undefined): Figure =>
    new BriefStep(() => (amount ?? bySlices(line)).round(2).as(() => captionOf(line.item)));
  const lines = new Map<string, Figure>();
  for (const line of certificate.readLines()) lines.set(line.item, settled(line, apart(line)));
  const definitiveAmount = sum([...lines.values()]).as(
    words(`Certificate ${id} at definitive prices`, `Certificado ${id} a precios definitivos`),
    article,
  );
  const inAll = definitiveAmount.minus(adjustedAmount);
  // The difference on work that is undone has the values of that work's own month.
  const onUndone = [...new Set(undone.map(({ of }) => of))].map((of) => ({
    month: of.month,
    difference: definitively(undone.filter((part) => part.of === of))
      .round(2)
      .minus(amountOfSlices(certificate.slices.filter(({ undoes }) => undoes === of.id))),
  }));
  const difference =
    undone.length === 0
      ? atLastValues(contract, certificate.month, inAll)
      : sum([
          atLastValues(contract, certificate.month, inAll.minus(sum(onUndone.map((one) => one.difference)))),
          ...onUndone.map((one) => atLastValues(contract, one.month, one.difference)),
        ]);
  return {
    certificate,
    lines,
    definitiveAmount,
    difference: difference.as(words(`Definitive difference of ${id}`, `Diferencia definitiva de ${id}`), article),
  };
}

/** National art. 16: differences are settled at the values of the last redetermination. */
function atLastValues(contract: Contract, month: Month, difference: Figure): Figure {
  const last = approvedRedeterminations(contract).at(-1);
  if (!contract.settings.settleAtLastValues || !last) return difference;
  const then = redeterminationInForce(contract, firstDayOf(month));
  return difference
    .times(wholeFactorOf(contract, last))
    .over(then ? wholeFactorOf(contract, then) : ONE)
    .round(2);
}
