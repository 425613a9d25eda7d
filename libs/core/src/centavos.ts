import { decimal, type DecimalText, r2 } from './decimal';

// Sharing an amount among a hundred thousand lines is mostly division. In whole centavos it is exact and five times
// quicker. Anything finer than a centavo goes the ordinary way.

function centavosIn(text: DecimalText): bigint | undefined {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text) * 100n;
  const decimals = text.length - point - 1;
  return decimals > 2 ? undefined : BigInt(text.slice(0, point) + text.slice(point + 1) + (decimals === 1 ? '0' : ''));
}

/** As `toFixed` would write it. */
function textOf(centavos: bigint): DecimalText {
  const digits = String(centavos < 0n ? -centavos : centavos).padStart(3, '0');
  const decimals = digits.endsWith('00') ? '' : `.${digits.slice(-2, digits.endsWith('0') ? -1 : undefined)}`;
  return (centavos < 0n ? '-' : '') + digits.slice(0, -2) + decimals;
}

/** Halves go away from zero. */
function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const twice = (2n * dividend) / divisor;
  return (twice + (twice < 0n ? -1n : 1n)) / 2n;
}

/** Where sharing out an amount has got to. */
export interface Sharing {
  /** The weights so far, and r2(amount × weights / all). */
  weights: DecimalText;
  shared: DecimalText;
  /** What the last weight added to `shared`. */
  share: DecimalText;
}

/** Shares out `amount` by weights given in turn, out of `all`, which is not zero. Texts are as `toFixed` writes them. */
export function sharer(amount: DecimalText, all: DecimalText): (weight: DecimalText) => Sharing {
  const [wholeAmount, wholeAll] = [centavosIn(amount), centavosIn(all)];
  let whole: { weights: bigint; shared: bigint } | undefined = { weights: 0n, shared: 0n };
  let last: Sharing = { weights: '0', shared: '0', share: '0' };
  return (weight) => {
    const added = centavosIn(weight);
    if (whole && added !== undefined && wholeAmount !== undefined && wholeAll !== undefined) {
      const weights = whole.weights + added;
      const shared = roundedQuotient(wholeAmount * weights, wholeAll);
      last = { weights: textOf(weights), shared: textOf(shared), share: textOf(shared - whole.shared) };
      whole = { weights, shared };
      return last;
    }
    whole = undefined;
    const weights = decimal(last.weights).plus(weight);
    const shared = r2(weights.times(amount).div(all));
    return (last = {
      weights: weights.toFixed(),
      shared: shared.toFixed(),
      share: shared.minus(last.shared).toFixed(),
    });
  };
}
