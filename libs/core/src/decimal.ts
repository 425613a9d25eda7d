import DecimalJs from 'decimal.js';

/** Fifty digits keep products of amounts and factors exact, so a half centavo is seen as one. Halves go away from zero. */
export const Decimal = DecimalJs.clone({
  precision: 50,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;

/** A decimal as it travels in events, files and the API: digits and a point, never a JavaScript number. */
export type DecimalText = string;

export const DECIMAL_LIMITS = { wholeDigits: 18, decimals: 24 } as const;

export function decimal(value: DecimalText | Decimal): Decimal {
  return typeof value === 'string' ? new Decimal(value) : value;
}

const TRUSTED_DIGITS = 45;

/** The one rounding. The last digits of an endless quotient are dropped first, so that 3 × (0.005 / 3) is still a half. */
export function roundTo(value: Decimal, decimals: number, down = false): Decimal {
  if (value.decimalPlaces() <= decimals) return value;
  const trusted = value.precision() > TRUSTED_DIGITS ? value.toSignificantDigits(TRUSTED_DIGITS) : value;
  return trusted.toDecimalPlaces(decimals, down ? Decimal.ROUND_DOWN : Decimal.ROUND_HALF_UP);
}

/** Rounds to centavos. */
export function r2(value: Decimal): Decimal {
  return roundTo(value, 2);
}

const NOTHING = new Decimal(0);

export function total(values: Iterable<Decimal | DecimalText>): Decimal {
  let sum: Decimal | undefined;
  for (const value of values) sum = sum ? sum.plus(value) : decimal(value);
  return sum ?? NOTHING;
}

/** The total of texts as `toFixed` writes them, in whole numbers, which is quicker than reading each as a decimal. */
export function totalOfTexts(texts: readonly DecimalText[]): Decimal {
  const byDecimals = new Map<number, bigint>();
  for (const text of texts) {
    const point = text.indexOf('.');
    const decimals = point < 0 ? 0 : text.length - point - 1;
    byDecimals.set(decimals, (byDecimals.get(decimals) ?? 0n) + BigInt(text.replace('.', '')));
  }
  return total([...byDecimals].map(([decimals, digits]) => `${digits}e-${decimals}`));
}

/** Pesos with both decimals, and never `-0.00`. */
export function pesos(value: Decimal): DecimalText {
  const text = r2(value).toFixed();
  const point = text.indexOf('.');
  return point < 0 ? `${text}.00` : text.padEnd(point + 3, '0');
}

/** A factor as statements show it. Calculations and explanations keep every digit. */
export function tenDecimals(value: Decimal): DecimalText {
  return roundTo(value, 10).toFixed();
}

/** The one spelling of a decimal, or undefined if the text is none or is past `DECIMAL_LIMITS`. */
export function readDecimal(text: string): DecimalText | undefined {
  // The exponent is bounded before any digit is written out.
  if (!/^[+-]?(\d{1,60}(\.\d{0,60})?|\.\d{1,60})(e[+-]?\d{1,2})?$/i.test(text)) return undefined;
  const value = new Decimal(text);
  const fits = value.e < DECIMAL_LIMITS.wholeDigits && value.decimalPlaces() <= DECIMAL_LIMITS.decimals;
  return fits ? value.toFixed() : undefined;
}
