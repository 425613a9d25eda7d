import { type DecimalText, Figure, sharer, type Sharing, words, type Working, ZERO } from '@redet/core';

const LINES_ABOVE: Working = {
  kind: 'step',
  caption: { label: words('The lines above, together', 'Suma de las líneas anteriores') },
};

/** r2(amount × (above + weight) / all) − r2(amount × above / all), where `above` is given as a plain number. */
export class Share extends Figure {
  constructor(
    value: DecimalText,
    working: () => Working,
    readonly above: Figure,
  ) {
    super(value, working);
  }
}

/** Shares out pesos by weights given in turn. Rounding the running total makes the shares add up exactly. */
export function apportioner(amount: Figure, allWeights: Figure): (weight: Figure) => Figure {
  if (amount.value.isZero() || allWeights.value.isZero()) return () => ZERO;
  const shareOut = sharer(amount.text, allWeights.text);
  const roundedPart = (weights: Figure, value: DecimalText): Figure =>
    new Figure(value, { kind: 'round', of: amount.times(weights).over(allWeights), digits: 2 });
  let last: Omit<Sharing, 'share'> = { weights: '0', shared: '0' };
  return (weight) => {
    const sharedAbove = last.shared;
    const above = new Figure(last.weights, LINES_ABOVE);
    const { weights, shared, share } = (last = shareOut(weight.text));
    // Each rounding serves two lines and is done once. The working that shows both is built only when it is read.
    const working = (): Working => ({
      kind: 'minus',
      left: roundedPart(new Figure(weights, { kind: 'sum', of: [above, weight] }), shared),
      right: roundedPart(above, sharedAbove),
    });
    return new Share(share, working, above);
  };
}
