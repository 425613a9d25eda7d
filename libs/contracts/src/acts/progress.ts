import { type Figure, invalid, type Month, Refusal, words, ZERO } from '@redet/core';
import { idOfCertificate } from '../events/certificates';
import { figuresOn, type ProgressEntry } from '../events/progress';
import { amountOfItem } from '../pricing/base/amounts';
import { itemNamed, itemsOf, unknownItem } from '../pricing/base/items';
import { statedOn } from '../pricing/progress/by-item';
import { exceeds, type Stated } from '../pricing/progress/faults';
import { isOfTheWhole, measure, type Measurement, measurementsOf } from '../pricing/progress/measurements';
import { amountOfLines } from '../pricing/progress/standing';
import type { Certification, Contract } from '../state/contract';
import { kept } from '../state/kept';
import { checkQuantities, requireDistinct } from './items';

type Progress = ProgressEntry & { month: Month };

/** Throws unless the figures make sense after the earlier months, and leave the later ones making sense. */
export function checkProgress(contract: Contract, entry: Progress): void {
  checkForm(contract, entry);
  const all = measurementsOf(contract);
  const later = all.slice(placeAmong(all, entry));
  const own = measured(contract, entry);
  if (own.fault) throw own.fault;
  if (own.isPlain && later.every(({ isPlain }) => isPlain)) {
    return checkQuantities(contract, (entry.quantities ?? []) as Parameters<typeof checkQuantities>[1]);
  }
  let last = own;
  for (const { event } of later) {
    last = measure(contract, event, last);
    if (last.fault) throw unsettles(event, last.fault);
  }
  checkWithinContract(contract, entry, own, last);
}

/** The base amount of progress that has been checked. */
export function amountOfProgress(contract: Contract, entry: Progress): Figure {
  return amountOfLines(measured(contract, entry).lines());
}

function placeAmong(all: readonly Measurement[], { month }: Progress): number {
  return all.findLastIndex(({ event }) => event.data.entry.month <= month) + 1;
}

const measured = kept((contract, entry: Progress): Measurement => {
  const all = measurementsOf(contract);
  const { stream } = contract.offer;
  const event = { stream, on: entry.on, revision: Infinity, data: { entry, figures: { baseAmount: '0' } } };
  return measure(contract, event as Certification, all[placeAmong(all, entry) - 1], itemsOf(contract));
});

function checkForm(contract: Contract, entry: Progress): void {
  const { quantities } = entry;
  const [first, second] = figuresOn(entry);
  if (first ? second || quantities?.length : !quantities) {
    throw invalid(
      second ?? first ?? 'quantities',
      words(
        'Give the progress in one way: by item in `quantities`, or as the whole contract’s `share` or `amount`.',
        'Indique el avance de una sola manera: por ítem, o como porcentaje o importe de todo el contrato.',
      ),
    );
  }
  const lines = quantities ?? [];
  requireDistinct(
    lines.map(({ item }) => item),
    'quantities',
    'item',
  );
  const items = itemsOf(contract);
  for (const [index, line] of lines.entries()) {
    if (!items.has(line.item)) throw unknownItem(contract, line.item, `quantities[${index}].item`);
    const kinds = figuresOn(line);
    if (kinds.length === 1) continue;
    throw invalid(
      `quantities[${index}].${kinds[1] ?? 'quantity'}`,
      words(
        `Give one figure for item "${line.item}": its \`quantity\`, its \`share\` or its \`amount\`.`,
        `Indique una sola cifra para el ítem "${line.item}": su cantidad, su porcentaje o su importe.`,
      ),
    );
  }
}

/** With every certificate counted, no item that this one advances may have passed what is contracted. */
function checkWithinContract(contract: Contract, entry: Progress, own: Measurement, last: Measurement): void {
  for (const [index, { item: id, quantity, baseAmount }] of own.lines().entries()) {
    const [item, done, step] = [itemNamed(contract, id), last.done().get(id), valueOf(quantity)];
    if (!done || (step.lte(0) && baseAmount.value.lte(0))) continue;
    const kind = entry.share === undefined ? 'amount' : 'share';
    const stated: Stated = isOfTheWhole(entry)
      ? { kind, field: kind, item: id }
      : statedOn(entry.quantities?.[index] ?? { item: id }, index);
    const { value: amount } = amountOfItem(contract, item);
    if (stated.kind === 'amount' ? done.amount.lte(amount) : done.quantity.lte(item.quantity)) continue;
    throw exceeds(stated, {
      quantity: item.quantity.minus(done.quantity).plus(step),
      amount: amount.minus(done.amount).plus(baseAmount.value),
      whole: item.quantity,
    });
  }
}

function valueOf(quantity: string | Figure): Figure['value'] {
  return typeof quantity === 'string' ? ZERO.value.plus(quantity) : quantity.value;
}

function unsettles(later: Certification, { code, words: why }: Refusal): Refusal {
  const id = idOfCertificate(later);
  return new Refusal(
    code,
    words(
      `With this before it, certificate ${id} (revision ${later.revision}) would no longer fit. ${why.en}`,
      `Con esto delante, el certificado ${id} (asiento ${later.revision}) dejaría de ser válido. ${why.es}`,
    ),
    { field: 'month' },
  );
}
