// Figures travel as decimal text and are written the Argentine way in both languages, as on the papers they come from.
import DecimalJs from 'decimal.js';

export const Decimal = DecimalJs.clone({ precision: 60, rounding: DecimalJs.ROUND_HALF_UP });

/** `-1234.5` as `−1.234,5`, padded to `least` decimals and rounded to `most`. */
export function number(value: string, least = 0, most = 24): string {
  const rounded = new Decimal(value).toDecimalPlaces(most);
  const [whole = '', decimals] = rounded.abs().toFixed(Math.max(least, rounded.decimalPlaces())).split('.');
  const sign = rounded.lt(0) ? '−' : '';
  return `${sign}${whole.replace(/\B(?=(\d{3})+$)/g, '.')}${decimals ? `,${decimals}` : ''}`;
}

export const amount = (value: string): string => number(value, 2);
export const pesos = (value: string): string => amount(value).replace(/^(−?)/, '$1$$\u00a0');
export const factor = (value: string): string => number(value, 4, 6);
export const toPercent = (share: string): string => new Decimal(share).times(100).toFixed();
export const fromPercent = (points: string): string => new Decimal(points).div(100).toFixed();
export const percent = (share: string, least = 0, most = 2): string =>
  `${number(toPercent(share), least, most)}\u00a0%`;
export const variation = (share: string): string => `${isPositive(share) ? '+' : ''}${percent(share, 2)}`;

export const isZero = (value: string): boolean => new Decimal(value).isZero();
export const isPositive = (value: string): boolean => new Decimal(value).gt(0);
export const minus = (a: string, b: string): string => new Decimal(a).minus(b).toFixed();
export const shareOf = (part: string, whole: string): string =>
  isZero(whole) ? '0' : new Decimal(part).div(whole).toFixed(10);
export const sum = (values: readonly (string | null | undefined)[]): string =>
  values.reduce((total, value) => total.plus(value ?? 0), new Decimal(0)).toFixed();

/**
 * What was typed as `1.234,56`, as decimal text. A point is taken only where it can be a thousands separator, so
 * `1234.56` and `0.125` are never read as something a hundred or a thousand times larger.
 */
export function readNumber(typed: string): string | undefined {
  const bare = typed
    .trim()
    .replace('−', '-')
    .replace(/^(-?)\$\s*/, '$1');
  const [, sign, whole, decimals] = /^([-+]?)(\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/.exec(bare) ?? [];
  if (!whole && !decimals) return undefined;
  return new Decimal(`${sign}0${whole?.replaceAll('.', '')}.${decimals ?? 0}`).toFixed();
}
