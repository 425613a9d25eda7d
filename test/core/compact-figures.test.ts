import { BriefStep, decimal, explain, figure, given, r2, sharer, sum, words } from '@redet/core';

const [quantity, price] = [given('2.5', words('Quantity')), given('10.01', words('Price'))];

test('a brief step has the value and the explanation of an ordinary one, before and after it is made compact', () => {
  const work = () => quantity.times(price).minus('0.02').plus(price).round(2).as(words('Line'));
  const brief = new BriefStep(work);
  // 25.025 − 0.02 + 10.01 = 35.015, a half.
  expect(brief.text).toBe('35.02');
  expect(explain(brief)).toEqual(explain(work()));
  expect(explain(brief.compact())).toEqual(explain(work()));
  expect(brief.plus('1').value.toFixed()).toBe('36.02');
});

test('compact figures add up exactly, whatever their decimals', () => {
  const parts = ['999999999999999999.99', '-0.5', '7', '0.000000000000000000000001', '-0.09'];
  const total = sum(parts.map((text) => given(text, words(text)).compact()));
  expect(total.text).toBe('1000000000000000006.400000000000000000000001');
});

test('a constant, which every contract shares, never forgets', () => {
  expect(figure('0').forgetWorking().isForgotten).toBe(false);
  expect(quantity.times(price).as(words('Line')).forgetWorking()).toMatchObject({ isForgotten: true, text: '25.025' });
});

test('sharing in whole centavos gives what decimals give, through halves, signs and finer weights', () => {
  let state = 7;
  const random = (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
  const amount = (decimals: number) => {
    const digits = Array.from({ length: 1 + random(random(3) ? 3 : 20) }, () => random(10)).join('');
    return decimal(`${random(5) ? '' : '-'}${digits}e-${decimals}`);
  };
  for (let round = 0; round < 600; round++) {
    const [whole, all] = [amount(2), random(2) ? decimal(String(2 ** random(4))) : amount(2)];
    if (all.isZero()) continue;
    const shareOut = sharer(whole.toFixed(), all.toFixed());
    let [weights, before] = [decimal('0'), decimal('0')];
    for (let line = 0; line < 5; line++) {
      const weight = amount(random(12) ? random(3) : 5);
      weights = weights.plus(weight);
      const shared = r2(whole.times(weights).div(all));
      expect(shareOut(weight.toFixed())).toEqual({
        weights: weights.toFixed(),
        shared: shared.toFixed(),
        share: shared.minus(before).toFixed(),
      });
      before = shared;
    }
  }
});
