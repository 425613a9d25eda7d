import { derivationIn, type Figure, type IndexOrigin, type Working } from '@redet/core';

// Ways into a figure's working.

function operandsIn(working: Working): readonly Figure[] {
  switch (working.kind) {
    case 'constant':
    case 'step':
      return [];
    case 'sum':
    case 'min':
    case 'max':
      return working.of;
    case 'round':
    case 'truncate':
    case 'significant':
      return [working.of];
    default:
      return [working.left, working.right];
  }
}

/** The named steps that a figure is directly worked out from, left to right. */
export function inputsOf(figure: Figure): Figure[] {
  const steps: Figure[] = [];
  const collect = (part: Figure): void => {
    const { working } = part;
    if (working.kind === 'step') steps.push(part);
    else operandsIn(working).forEach(collect);
  };
  const { working } = figure;
  const derived = working.kind === 'step' ? derivationIn(working, figure) : figure;
  if (derived) collect(derived);
  return steps;
}

export function publicationOf({ working }: Figure): IndexOrigin | undefined {
  const origin = working.kind === 'step' ? working.caption.origin : undefined;
  return origin && 'series' in origin ? (origin as IndexOrigin) : undefined;
}

export function publicationKey({ stream, revision, series, period }: IndexOrigin): string {
  return `${stream} ${revision} ${series} ${period}`;
}

/** Each index publication that some figures rest on, once. */
export function publicationsBehind(figures: readonly Figure[]): { figure: Figure; origin: IndexOrigin }[] {
  const found = new Map<string, { figure: Figure; origin: IndexOrigin }>();
  const seen = new Set(figures);
  // A Set's iterator also visits what is added meanwhile.
  for (const figure of seen) {
    const origin = publicationOf(figure);
    if (origin && found.has(publicationKey(origin))) continue;
    if (origin) found.set(publicationKey(origin), { figure, origin });
    for (const input of inputsOf(figure)) seen.add(input);
  }
  return [...found.values()];
}
