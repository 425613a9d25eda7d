import { inPercent } from '@redet/core';
import type { ContractParts } from '@redet/intake';
import { grouped, print, table } from '../output';

export function printParts({ items, total, analyses, plan, certificates }: ContractParts): void {
  print(
    table(`Budget: ${grouped(total)} in all`, items, [
      ['item', ({ id }) => id],
      ['unit', ({ unit }) => unit],
      ['quantity', ({ quantity }) => grouped(quantity), 'right'],
      ['unit price', ({ unitPrice }) => grouped(unitPrice), 'right'],
      ['description', ({ description }) => description],
    ]),
    table(
      'Price analyses',
      analyses.flatMap(({ item, lines }) => lines.map((line) => ({ item, ...line }))),
      [
        ['item', ({ item }) => item],
        ['series', ({ series }) => series],
        ['cost', ({ cost }) => grouped(cost), 'right'],
        ['input', ({ description }) => description],
      ],
    ),
    table('Plan', plan, [
      ['month', ({ month }) => month],
      ['cumulative', ({ cumulative }) => inPercent(cumulative).en, 'right'],
    ]),
    table(
      'Quantities',
      certificates.flatMap(({ month, on, quantities }) => quantities.map((one) => ({ month, on, ...one }))),
      [
        ['month', ({ month }) => month],
        ['issued', ({ on }) => on],
        ['item', ({ item }) => item],
        ['quantity', ({ quantity }) => grouped(quantity), 'right'],
      ],
    ),
  );
}
