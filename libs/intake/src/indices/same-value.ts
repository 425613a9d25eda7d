import { decimal, type DecimalText } from '@redet/core';

/** More decimals than any publisher prints. */
const UNROUNDED = 5;
/** Two files may round the same unrounded value at its fifteenth digit in different ways. */
const NOISE = '1e-13';

/** Whether `offered` tells nothing new about `held`: it is equal, or is an unrounded value as printed. */
export function addsNothingTo(held: DecimalText | undefined, offered: DecimalText | undefined): boolean {
  if (held === offered) return true;
  if (held === undefined || offered === undefined) return false;
  const [before, now] = [decimal(held), decimal(offered)];
  if (before.decimalPlaces() < UNROUNDED) return false;
  return (
    before.toDecimalPlaces(Math.max(1, now.decimalPlaces())).equals(now) ||
    before.minus(now).abs().lte(before.times(NOISE))
  );
}
