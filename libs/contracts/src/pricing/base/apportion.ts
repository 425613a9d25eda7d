import { type DecimalText, Figure, r2, words, type Working, ZERO } from '@redet/core';

const LINES_ABOVE: Working = {
  kind: 'step',
  caption: { label: words('The lines above, together', 'Suma de las líneas anteriores') },
};

/** Shares out pesos by weights given in turn. Rounding the running total makes the shares add up exactly. */
export function apportioner(amount: Figure, allWeights: Figure): (weight: Figure) => Figure {
  let [soFar, sharedSoFar] = [ZERO.value, ZERO.value];
  let [above, sharedAbove] = [ZERO.text, ZERO.text];
  const roundedPart = (weights: Figure, value: DecimalText): Figure =>
    new Figure(value, { kind: 'round', of: amount.times(weights).over(allWeights), digits: 2 });
  return (weight) => {
    if (amount.value.isZero() || allWeights.value.isZero()) return ZERO;
    const before = new Figure(above, LINES_ABOVE);
    const sharedBefore = sharedAbove;
    soFar = soFar.plus(weight.value);
    const shared = r2(amount.value.times(soFar).div(allWeights.value));
    const share = shared.minus(sharedSoFar);
    sharedSoFar = shared;
    const withIt = (above = soFar.toFixed());
    const sharedWithIt = (sharedAbove = shared.toFixed());
    // Each rounding serves two lines and is done once. The working that shows both is built only when it is read.
    return new Figure(share, () => ({
      kind: 'minus',
      left: roundedPart(new Figure(withIt, { kind: 'sum', of: [before, weight] }), sharedWithIt),
      right: roundedPart(before, sharedBefore),
    }));
  };
}
