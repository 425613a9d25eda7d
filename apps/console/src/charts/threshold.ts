import { Decimal } from '../text/numbers';

interface MonthTested {
  factor: string | null;
  variation: string | null;
  threshold: string;
}

/**
 * The factor at which a month would just reach its threshold, for the chart. Whatever the regime tests, the variation
 * is 0 at the last approved factor and grows in proportion from there, so a rule of three finds it: with a frozen
 * advance of 20%, a threshold of 10% lies at 1.125.
 */
export function thresholdFactor(
  { factor, variation, threshold }: MonthTested,
  lastApproved: string,
): string | undefined {
  if (factor === null || variation === null || new Decimal(variation).isZero()) return undefined;
  const perPoint = new Decimal(factor).minus(lastApproved).div(new Decimal(variation).abs());
  return perPoint.times(threshold).plus(lastApproved).toFixed(4);
}
