import { isMonth, type Month, monthOf, plainText } from '@redet/core';
import { periodIn } from '../cells/dates';
import type { Family } from './families';

type Levels = readonly { period: string; value?: string }[];

/** The month in `diciembre 2015=100` or `base 2022-01`. */
export function baseStatedIn(text: string): Month | undefined {
  const plain = plainText(text).replace(/\s*=\s*100\b/g, '=100');
  const stated = [
    plain,
    ...(plain.match(/(?:\b[a-z]{3,10}\.?(?: del? |[ /-])?\d{2,4}|\b\d{1,4}[/-]\d{1,4})(?==100)/g) ?? []),
  ];
  return stated.flatMap((one) => periodIn(one) ?? []).map(monthOf)[0];
}

/** The month in which every series is exactly 100. */
function baseShownBy(series: readonly Levels[], usual: Month | undefined): Month | undefined {
  const candidates = new Set<string>();
  for (const values of series) for (const { period, value } of values) if (value === '100') candidates.add(period);
  for (const values of series)
    for (const { period, value } of values) if (value !== undefined && value !== '100') candidates.delete(period);
  return usual !== undefined && candidates.has(usual) ? usual : [...candidates].filter(isMonth).sort()[0];
}

/** The base of the series of one family in one table, if the file shows it. */
export function baseOf(
  series: readonly Levels[],
  titles: readonly string[],
  family: Family | undefined,
  annex: boolean,
): string | undefined {
  const usual = family?.usualBase;
  const stated = titles.map(baseStatedIn).find((month, at) => month !== undefined && titles[at]?.includes('100'));
  if (stated) return stated;
  // INDEC's titles still say "base 1993=100" of series that start from 100 in 2015. Only older figures are on that base.
  const year = titles.map((title) => /base (?:año )?(\d{4}) ?= ?100/i.exec(title)?.[1]).find(Boolean);
  const shown = baseShownBy(series, usual);
  const older = usual === undefined || series.some((values) => values.some(({ period }) => period < usual));
  if (year !== undefined && older && shown !== usual) return year;
  return annex ? usual : shown;
}
