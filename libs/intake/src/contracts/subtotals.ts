import { type Decimal, decimal } from '@redet/core';
import { isFar } from '../tables/review';
import type { BudgetTable } from './budget-roles';
import type { Stated } from './budget-foot';
import type { BudgetRows, Line } from './budget-rows';

/** How many sections one subtotal may span. */
const MOST_SPANNED = 60;

/** The last total, and the only one that is called so. */
export function isGrandTotal(stated: Stated, all: readonly Stated[]): boolean {
  return (
    /^total( general| obra|$)/i.test(stated.label) &&
    all.every((one) => one === stated || (one.row > stated.row ? !one.isTotal : one.label !== stated.label))
  );
}

/** The sums of a budget's runs of lines, which its headings and subtotals part. */
export class Subtotals {
  /** Each run's last row, and the sum of the lines up to it. The first stands for none. */
  private readonly ends = [{ row: -1, sum: decimal('0') }];

  constructor(
    table: BudgetTable,
    private readonly rows: BudgetRows,
    lines: readonly Line[],
  ) {
    const amounts = new Map(lines.map(({ row, amount }) => [row, amount]));
    const breaks = new Set([...rows.headings, ...[...rows.stated, ...rows.lumps].map(({ row }) => row)]);
    let isOpen = false;
    for (const { index: row } of table.block.rows) {
      const amount = amounts.get(row);
      if (!amount) {
        isOpen &&= !breaks.has(row);
        continue;
      }
      const sum = amount.plus((isOpen ? this.ends.pop() : this.ends.at(-1))?.sum ?? 0);
      this.ends.push({ row, sum });
      isOpen = true;
    }
  }

  /** What an amount on a row that is no item may be, the likeliest first: a total looks up, and a heading down. */
  for({ row, isTotal, label, value }: Stated): Decimal[] {
    const at = this.ends.findLastIndex((end) => end.row < row);
    const here = this.ends[at]?.sum ?? decimal('0');
    const above = this.ends
      .slice(Math.max(0, at - MOST_SPANNED), at)
      .reverse()
      .map(({ sum }) => here.minus(sum));
    const below = this.ends.slice(at + 1, at + 1 + MOST_SPANNED).map(({ sum }) => sum.minus(here));
    // Among many more sums one is near by chance, so a longer span must be nearer.
    const long = this.nearest(here, value).filter((sum) => sum.minus(value).abs().lte(value.times('1e-6').plus(1)));
    return isTotal || label === '' ? [...above, here, ...below, ...long] : [...below, ...above, ...long];
  }

  /** Whether an amount is the sum of some lines next to it: a section's, whatever its id or its unit. */
  addsUp({ row, amount }: Line): boolean {
    const here = this.ends.findLast((end) => end.row < row)?.sum ?? decimal('0');
    return this.nearest(here, amount).some((sum) => !isFar(amount, sum, '0.5'));
  }

  /** The sums of runs, down and up from where the lines reach `here`, that lie on either side of `value`. */
  private nearest(here: Decimal, value: Decimal): Decimal[] {
    return [here.plus(value), here.minus(value)].flatMap((target) => {
      let [low, high] = [0, this.ends.length - 1];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (this.ends[middle]?.sum.lt(target)) low = middle;
        else high = middle;
      }
      return [low, high].flatMap((at) => this.ends[at]?.sum.minus(here).abs() ?? []);
    });
  }

  /** At the foot: the sum of the last sections, or of any one, as in a summary by section. A last "Total" is neither. */
  includes(stated: Stated): boolean {
    if (isGrandTotal(stated, this.rows.stated)) return false;
    const sections = this.ends.slice(1).map(({ sum }, at) => sum.minus(this.ends[at]?.sum ?? 0));
    const all = this.ends.at(-1)?.sum ?? decimal('0');
    return [...this.for(stated), ...sections].some((sum) => !sum.equals(all) && !isFar(stated.value, sum));
  }
}
