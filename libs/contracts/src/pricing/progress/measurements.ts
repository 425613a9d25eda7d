import {
  Decimal,
  type DecimalText,
  type Figure,
  given,
  lastPassing,
  type Month,
  once,
  recorded,
  type Refusal,
  sum,
  words,
  ZERO,
} from '@redet/core';
import { idOfCertificate } from '../../events/certificates';
import { originOf } from '../../events/contract-entry';
import type { EventOf } from '../../events/contract-event';
import type { ProgressEntry } from '../../events/progress';
import type { Certification, Contract } from '../../state/contract';
import { kept, perState } from '../../state/kept';
import { baseAmountKeptBy, type Line, line } from '../base/amounts';
import { basePriceOf, type ContractItem, itemNamed, itemsBefore, itemsOf } from '../base/items';
import { measureLine, type Measuring } from './by-item';
import { spread } from './of-the-whole';
import { amountOfLines, type Done, type Standing, standingOf, type Undoing, withLines } from './standing';

// A figure to date, or one that undoes work, means something only after the certificates before it. So certificates are
// measured in order of month, afresh whenever an earlier one changes, and their events keep what the office stated.

type Quantities = ReadonlyMap<string, Decimal>;

/** A certificate's progress as lines, and where it leaves each item. */
export interface Measurement {
  event: Certification;
  /** It and all before it give the month's quantities alone, so its event's amount holds and its lines can wait. */
  isPlain: boolean;
  baseAmount: Figure;
  undoings: readonly Undoing[];
  /** Why its figures make no sense here. Recording refuses it, so a recorded certificate has none. */
  fault?: Refusal;
  lines: () => Line[];
  quantities: () => Quantities;
  done: () => ReadonlyMap<string, Done>;
}

/** Each certificate, measured, in order of month. */
export const measurementsOf: (contract: Contract) => Measurement[] = perState((contract) => {
  let last: Measurement | undefined;
  return contract.certificates.map((event) => (last = measurementAfter(contract, event, last)));
});

export function amountOfCertificate(contract: Contract, certificate: Certification): Figure {
  return (measurementsOf(contract)[contract.certificates.lastIndexOf(certificate)] as Measurement).baseAmount;
}

const measurementAfter = kept((contract, event: Certification, before: Measurement | undefined) =>
  measure(contract, event, before),
);

/** `items` are those contracted when it was issued: a later modification does not change what a share meant. */
export function measure(
  contract: Contract,
  event: Certification,
  before: Measurement | undefined,
  items?: ReadonlyMap<string, ContractItem>,
): Measurement {
  const { entry } = event.data;
  const id = idOfCertificate(event);
  const origin = originOf(event);
  const caption = {
    label: words(`Certificate ${id} at base prices`, `Certificado ${id} a precios básicos`),
    origin,
    month: entry.month,
  };
  const doneBefore = (): ReadonlyMap<string, Done> => before?.done() ?? new Map();

  if (before?.isPlain !== false && givesPlainQuantities(entry)) {
    const stated = (entry.quantities ?? []) as Quantity[];
    const lines = once(() =>
      stated.map(({ item, quantity }) => ({
        item,
        quantity,
        baseAmount: line(item, quantity, basePriceOf(contract, item), origin, entry.month),
      })),
    );
    const measured = (one: Line & Quantity): Parameters<typeof withLines>[2][number] => ({
      derived: false,
      loose: false,
      ...one,
      quantity: given(one.quantity, caption.label),
    });
    return {
      event,
      isPlain: true,
      baseAmount: baseAmountKeptBy(contract, event, caption, () => amountOfLines(lines())),
      undoings: [],
      lines,
      quantities: once(() => withQuantities(before?.quantities(), stated)),
      done: once(() => withLines(doneBefore(), event, lines().map(measured)).done),
    };
  }

  const measuring: Measuring = { cumulative: entry.cumulative === true, origin, faults: [] };
  const [contracted, soFar] = [items ?? itemsBefore(contract, event), doneBefore()];
  const standing = (item: string): Standing =>
    standingOf(contract, contracted.get(item) ?? itemNamed(contract, item), soFar.get(item));
  const lines = isOfTheWhole(entry)
    ? spread([...contracted.keys()].map(standing), entry, measuring)
    : (entry.quantities ?? []).map((one, index) => measureLine(standing(one.item), one, index, measuring));
  const { done, undoings } = withLines(soFar, event, lines);
  const amount = amountOfLines(lines);
  return {
    event,
    isPlain: false,
    baseAmount: recorded(amount.value, caption, () => amount),
    undoings,
    fault: measuring.faults[0],
    lines: () => lines,
    quantities: once(() => new Map([...done].map(([item, { quantity }]) => [item, quantity]))),
    done: () => done,
  };
}

export function isOfTheWhole({ share, amount }: ProgressEntry): boolean {
  return share !== undefined || amount !== undefined;
}

function givesPlainQuantities(entry: ProgressEntry): boolean {
  if (entry.cumulative || isOfTheWhole(entry)) return false;
  return (entry.quantities ?? []).every(({ quantity }) => quantity !== undefined && !quantity.startsWith('-'));
}

type Quantity = { item: string; quantity: DecimalText };

function withQuantities(before: Quantities | undefined, lines: readonly Quantity[]): Quantities {
  const totals = new Map(before);
  for (const { item, quantity } of lines) totals.set(item, totals.get(item)?.plus(quantity) ?? new Decimal(quantity));
  return totals;
}

/** How much of each item has been certified or delivered. */
export const certifiedQuantities: (contract: Contract) => Quantities = perState((contract) =>
  contract.deliveries.reduce(
    (before, delivery) => withDelivery(contract, delivery, before),
    measurementsOf(contract).at(-1)?.quantities() ?? NOTHING_CERTIFIED,
  ),
);

const NOTHING_CERTIFIED: Quantities = new Map();

const withDelivery = kept((_contract, { data }: EventOf<'DeliveryRecorded'>, before: Quantities) =>
  withQuantities(before, data.entry.quantities),
);

export function isFullyCertified(contract: Contract): boolean {
  const certified = certifiedQuantities(contract);
  return [...itemsOf(contract)].every(([id, { quantity }]) => quantity.lte(certified.get(id) ?? 0));
}

/** For each certificate, the base amount of it and those before it. */
export const runningTotals: (contract: Contract) => Figure[] = perState((contract) => {
  const all = measurementsOf(contract);
  let done = ZERO;
  return all.map((one) => (done = totalUpTo(contract, one, done)));
});

const totalUpTo = kept((contract, measurement: Measurement, before: Figure): Figure => {
  const id = idOfCertificate(measurement.event);
  const label = words(`Certified up to ${id}`, `Certificado hasta ${id}`);
  return recorded(before.value.plus(measurement.baseAmount.value), { label }, () => {
    const upToIt = measurementsOf(contract).slice(0, contract.certificates.indexOf(measurement.event) + 1);
    return sum(upToIt.map((one) => one.baseAmount));
  });
});

/** The base amount certified for months up to `month`. */
export function doneBy(contract: Contract, month: Month): Figure {
  return runningTotals(contract)[lastPassing(contract.certificates, ({ data }) => data.entry.month <= month)] ?? ZERO;
}
