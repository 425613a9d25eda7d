import { workedStatement } from '@redet/contracts';
import { Decimal, derivationOf, Figure } from '@redet/core';
import { CASES, readCase } from '../support/cases';
import { Story } from '../support/story';

function storyOf(name: string) {
  const story = new Story();
  for (const entry of [...readCase('indices.json').entries, ...readCase(`${name}.history.json`).entries]) {
    story.record(...(Object.entries<object>(entry)[0] as [string, object]));
  }
  return story;
}

/** Reads a step's formula afresh, as a person with a calculator would. */
function calculate(formula: string, valueOf: (id: number) => string) {
  const tokens = formula.match(/#\d+|-?[\d.]+|[a-z]+|\S/g)!;
  const binary = (next: () => Decimal, operators: Record<string, 'plus' | 'minus' | 'times' | 'div' | 'pow'>) => () => {
    let value = next();
    while (operators[tokens[0]!]) value = value[operators[tokens.shift()!]!](next());
    return value;
  };
  const atom = (): Decimal => {
    const token = tokens.shift()!;
    if (token.startsWith('#')) return new Decimal(valueOf(Number(token.slice(1))));
    if (/\d/.test(token)) return new Decimal(token);
    if (token !== '(') tokens.shift();
    const parts = [expression()];
    while (tokens.shift() === ',') parts.push(expression());
    if (token === 'round') return parts[0]!.toDecimalPlaces(parts[1]!.toNumber());
    if (token === 'significant') return parts[0]!.toSignificantDigits(parts[1]!.toNumber());
    return token === 'min' ? Decimal.min(...parts) : Decimal.max(...parts);
  };
  const expression: () => Decimal = binary(binary(binary(atom, { '^': 'pow' }), { '×': 'times', '/': 'div' }), {
    '+': 'plus',
    '−': 'minus',
  });
  return expression();
}

describe.each(CASES)('%s', (name) => {
  const story = storyOf(name);

  test('every step’s formula gives its value, and the steps reach the publications and the articles', () => {
    const { steps } = story.explain('settlement.balance');
    for (const { formula, value } of steps.filter((step) => step.formula)) {
      expect([formula, calculate(formula!, (id) => steps[id - 1]!.value).toFixed(30)]).toEqual([
        formula,
        new Decimal(value).toFixed(30),
      ]);
    }
    expect(steps.some(({ source }) => source?.series === 'icc:mano-de-obra' && source.publishedOn)).toBe(true);
    expect(new Set(steps.map(({ article }) => article)).size).toBeGreaterThan(4);
  });

  test('no recorded figure of the statement has lost its working', () => {
    const seen = new Set<unknown>([workedStatement(story.contract())]);
    const lost: string[] = [];
    for (const node of seen) {
      const parts =
        node instanceof Figure ? [...Object.values(node.working), derivationOf(node)] : Object.values(node as object);
      if (node instanceof Figure && node.working.kind === 'step' && node.working.derive && !derivationOf(node))
        lost.push(node.working.caption.label.en);
      for (const part of parts)
        if (typeof part === 'object' && part !== null && !(part instanceof Decimal)) seen.add(part);
    }
    expect([lost, seen.size > 1000]).toEqual([[], true]);
  });
});

test('a wrong path says how it can go on', () => {
  expect(() => storyOf('sofse-works').explain('redeterminations.R9.factor')).toThrow(/go on with: R1, R2\./);
});
