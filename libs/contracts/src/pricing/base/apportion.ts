import { type Decimal, Figure, r2, words, type Working, ZERO } from '@redet/core';

const LINES_ABOVE: Working = {
  kind: 'step',
  caption: { label: words('The lines above, together', 'Suma de las líneas anteriores') },
};

/** Shares out pesos by weights given in turn. Rounding the running total makes the shares add up exactly. */
export function apportioner(amount: Figure, allWeights: Figure): (weight: Figure) => Figure {
  let [soFar, sharedSoFar] = [ZERO.value, ZERO.value];
  const [whole, all] = [amount.value, allWeights.value];
  const roundedPart = (weights: Figure, value: Decimal): Figure =>
    new Figure(value, { kind: 'round', of: amount.times(weights).over(allWeights), digits: 2 });
  return (weight) => {
    if (whole.isZero() || all.isZero()) return ZERO;
    const before = new Figure(soFar, LINES_ABOVE);
    const sharedBefore = sharedSoFar;
    const withIt = (soFar = soFar.plus(weight.value));
    const shared = (sharedSoFar = r2(whole.times(withIt).div(all)));
    // Each rounding serves two lines and is done once. The working that shows both is built only when it is read.
    return new Figure(shared.minus(sharedBefore), () => ({
      kind: 'minus',
      left: roundedPart(new Figure(withIt, { kind: 'sum', of: [before, weight] }), shared),
      right: roundedPart(before, sharedBefore),
    }));
  };
}
