import { Decimal, Refusal } from '@redet/core';
import { readContractSheet, type SheetKind, type SheetOptions, type SheetRead } from '@redet/intake';
import {
  budgetLayout,
  certificateLayout,
  ITEMS,
  namelessLayout,
  planDownLayout,
  planLayout,
  timesDownLayout,
  twoCertificatesLayout,
} from './layouts';

const SEEDS = Number(process.env.LAYOUTS ?? 100);
const QUESTIONS = ['AMBIGUOUS_COLUMNS', 'AMBIGUOUS_NUMBER', 'AMBIGUOUS_TABLE', 'UNKNOWN_LAYOUT', 'TOTAL_UNSETTLED'];

interface Laid {
  bytes: Buffer;
  rows: unknown[][];
  needsKind?: boolean;
  inDollars?: boolean;
  options?: SheetOptions;
}

/** Each layout must give what `check` expects, or a question. Gives the share that needed none. */
async function rightOrAsked<Layout extends Laid>(
  kind: SheetKind,
  layoutOf: (seed: number) => Layout,
  check: (read: SheetRead, layout: Layout) => void,
) {
  const [wrong, asked] = [[] as string[], [] as string[]];
  for (let seed = 0; seed < SEEDS; seed++) {
    const layout = layoutOf(seed);
    try {
      const options = { ...layout.options, ...(seed % 2 || layout.needsKind ? { kind } : {}) };
      const read = await readContractSheet(layout.bytes, 'f', options);
      expect(layout.inDollars).toBeFalsy();
      check(read, layout);
    } catch (error) {
      const isQuestion = error instanceof Refusal && (layout.inDollars || QUESTIONS.includes(error.code));
      const rows = layout.rows.map((row) => row.map((cell: any) => String(cell.number ?? cell)).join('|'));
      (isQuestion ? asked : wrong).push(`Seed ${seed}: ${(error as Error).message}\n${rows.join('\n')}`);
    }
  }
  expect(wrong.slice(0, 1).join()).toBe('');
  return 1 - asked.length / SEEDS;
}

test('a budget, however it is laid out', async () => {
  const right = await rightOrAsked('BUDGET', budgetLayout, ({ items }, { factor, sectioned }) =>
    expect(items.map(({ id, section, quantity, unitPrice }) => [id, section, quantity, unitPrice].join())).toEqual(
      ITEMS.map((one) => [one.id, sectioned ? one.section : '', one.quantity, one.price.times(factor)].join()),
    ),
  );
  expect(right).toBeGreaterThan(0.45);
});

test('any rectangular table, once its columns are named', async () => {
  const right = await rightOrAsked('BUDGET', namelessLayout, ({ items }) =>
    expect(items.map(({ id, quantity, unitPrice }) => [id, quantity, unitPrice].join())).toEqual(
      ITEMS.map((one) => [one.id, one.quantity, one.price].join()),
    ),
  );
  expect(right).toBe(1);
});

test('two certificates in one sheet', async () => {
  const right = await rightOrAsked('QUANTITIES', twoCertificatesLayout, ({ certificates }) =>
    expect(
      certificates.map(({ number, quantities }) => [number, ...quantities.map((one) => one.quantity)].join()),
    ).toEqual(
      (['before', 'share'] as const).map((time, at) =>
        [at + 1, ...ITEMS.map((one) => one.quantity.times(one[time]))].join(),
      ),
    ),
  );
  expect(right).toBeGreaterThan(0.8);
});

test.each([
  ['columns', certificateLayout],
  ['rows', timesDownLayout],
])('a certificate with its times as %s, however it is laid out', async (_, layout) => {
  const right = await rightOrAsked('QUANTITIES', layout, ({ certificates }) => {
    expect(certificates).toHaveLength(1);
    const { lines, cumulative } = certificates[0]!;
    const worth = lines.map(({ item, quantity, share, amount }) => {
      const known = ITEMS.find(({ id }) => id === item);
      return `${item} ${new Decimal(amount ?? (quantity ? known?.price.times(quantity) : known?.amount.times(share!)) ?? NaN).toFixed(2)}`;
    });
    expect(worth).toEqual(
      ITEMS.map((one) => `${one.id} ${one.amount.times(one.share.plus(cumulative ? one.before : 0)).toFixed(2)}`),
    );
  });
  expect(right).toBeGreaterThan(0.8);
});

test.each([
  ['across', planLayout],
  ['down', planDownLayout],
])('a plan with its months %s, however it is laid out', async (_, layout) => {
  const right = await rightOrAsked('PLAN', layout, ({ plan, numberedPlan }, { cumulative }) => {
    const read = [...plan, ...numberedPlan];
    expect(read).toHaveLength(3);
    expect(read.map((one: any) => one.month ?? one.monthNumber).join()).toMatch(/^(1,2,3|2025-03,2025-04,2025-05)$/);
    for (const [month, share] of cumulative.entries())
      expect(Number(read[month]!.cumulative)).toBeCloseTo(share.toNumber(), 4);
  });
  expect(right).toBeGreaterThan(0.8);
});
