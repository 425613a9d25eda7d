import { type DecimalText, Figure, sharer, type Sharing, words, type Working, ZERO } from '@redet/core';

const LINES_ABOVE: Working = {
  kind: 'step',
  caption: { label: words('The lines above, together', 'Suma de las líneas anteriores') },
};

/** Shares out pesos by weights given in turn. Rounding the running total makes the shares add up exactly. */
export function apportioner(amount: Figure, allWeights: Figure): (weight: Figure) => Figure {
  if (amount.value.isZero() || allWeights.value.isZero()) return () => ZERO;
  const shareOut = sharer(amount.text, allWeights.text);
  const roundedPart = (weights: Figure, value: DecimalText): Figure =>
    new Figure(value, { kind: 'round', of: amount.times(weights).over(allWeights), digits: 2 });
  let last: Omit<Sharing, 'share'> = { weights: '0', shared: '0' };
  return (weight) => {
    const above = last;
    const before = new Figure(above.weights, LINES_ABOVE);
    const { weights, shared, share } = (last = shareOut(weight.text));
    // Each rounding serves two lines and is done once. The working that shows both is built only when it is read.
    return new Figure(share, () => ({
      kind: 'minus',
      left: roundedPart(new Figure(weights, { kind: 'sum', of: [before, weight] }), shared),
      right: roundedPart(before, above.shared),
    }));
  };
}
