import { compareText, type Day, Decimal, decimal, type DecimalText, pesos } from '@redet/core';
import type { Balances, Payable } from './balances';

/** An amount, the day since which it is owed, its certificate if it has one, and the request if it is an adjustment's own paper. */
export type Debt = [since: Day, amount: DecimalText, certificate?: string, adjustment?: string];

/**
 * A field for each certificate that has something to pay, such as `'@2025-03': '2025-04-05 950.00,2025-06-01 190.00'`,
 * so that a day that pays one certificate stores only that one. `@2025-03 R1` is an adjustment's own paper, and `@` alone
 * is what is owed on no certificate.
 */
export type Unpaid = Partial<Record<`@${string}`, string>> & {
  /** What the contractor owes, and no certificate deducts. */
  credit: DecimalText;
};

/** What something payable had risen to on a day. */
type Level = { since: Day; amount: Decimal };

/**
 * Dates what is owed. As with interest (Ley 13.064 art. 48), a certificate is owed from its day, and what a later act
 * adds to it from that act's. Payments go to the oldest part.
 */
export class DebtDates {
  private readonly seen = new Map<string, { payable: Payable; levels: Level[]; parts: string }>();

  /** To be called for each day on which the balances changed, in order. */
  on(day: Day, { certificates, rest }: Balances): Unpaid {
    const unpaid: Unpaid = { credit: rest.outstanding.isNegative() ? pesos(rest.outstanding.negated()) : '0.00' };
    const note = (name: string, payable: Payable): void => {
      const parts = this.partsOf(name, payable, day);
      if (parts) unpaid[`@${name}`] = parts;
    };
    for (const [id, certificate] of certificates) {
      note(id, certificate);
      certificate.papers?.forEach((paper, request) => note(`${id} ${request}`, paper));
    }
    note('', rest);
    return unpaid;
  }

  private partsOf(id: string, payable: Payable, day: Day): string {
    const before = this.seen.get(id);
    if (before?.payable === payable) return before.parts;
    const { on = day, amount } = payable;
    // A fall takes back the latest rises.
    const since = before ? (before.levels.find((one) => one.amount.gte(amount))?.since ?? day) : on;
    const levels = [...(before?.levels ?? []).filter((one) => one.amount.lt(amount)), { since, amount }];
    const parts = unpaidParts(levels, payable).join();
    this.seen.set(id, { payable, levels, parts });
    return parts;
  }
}

function unpaidParts(levels: readonly Level[], { amount, outstanding }: Payable): string[] {
  let covered = amount.minus(outstanding);
  return levels.flatMap((level) => {
    if (level.amount.lte(covered)) return [];
    const part = level.amount.minus(covered);
    covered = level.amount;
    return `${level.since} ${pesos(part)}`;
  });
}

/** The debts, the oldest first, once what the contractor owes is set against them; and what is left of that. */
export function debtsIn(unpaid: Unpaid): { debts: Debt[]; owedBack: DecimalText } {
  const all: Debt[] = [];
  for (const name in unpaid) {
    const parts = name.startsWith('@') ? unpaid[name as `@${string}`] : undefined;
    if (!parts) continue;
    const gap = name.indexOf(' ');
    const [certificate, adjustment] =
      gap < 0 ? [name.slice(1) || undefined] : [name.slice(1, gap), name.slice(gap + 1)];
    for (const part of parts.split(',')) all.push([part.slice(0, 10), part.slice(11), certificate, adjustment]);
  }
  all.sort(([a, , first = ''], [b, , second = '']) => compareText(a, b) || compareText(first, second));
  if (unpaid.credit === '0.00') return { debts: all, owedBack: unpaid.credit };
  let credit = decimal(unpaid.credit);
  const debts = all.flatMap(([since, amount, ...owedOn]): Debt[] => {
    const left = decimal(amount).minus(credit);
    credit = Decimal.max(left.negated(), 0);
    return left.gt(0) ? [[since, pesos(left), ...owedOn]] : [];
  });
  return { debts, owedBack: pesos(credit) };
}
