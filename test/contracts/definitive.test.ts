import { millionUnder, OVERRIDE } from '../support/story';

// A follows x and B follows y; the formula gives each half.
const TWO_ITEMS = {
  formula: [
    { weight: '0.5', series: 'x' },
    { weight: '0.5', series: 'y' },
  ],
  items: [
    { id: 'A', quantity: '100', unitPrice: '1000', analysis: [{ series: 'x', cost: '700' }] },
    { id: 'B', quantity: '100', unitPrice: '1000', analysis: [{ series: 'y', cost: '700' }] },
  ],
};

function underWay(regime: string, offer: object = {}) {
  const story = millionUnder(regime, { ...TWO_ITEMS, ...offer });
  story.publish('x', { '2024-12': '100', '2025-01': '100', '2025-03': '140', '2025-06': '200' });
  story.publish('y', { '2024-12': '100', '2025-01': '100', '2025-03': '100', '2025-06': '100' });
  story.certify('2025-03', { A: '30', B: '10' });
  story.redetermine('R1', '2025-03');
  return story;
}

test('each line shows base, provisional, definitive, paid and the difference, at any point in time', () => {
  const story = underWay('municipal-works');
  story.record('recordPayment', { on: '2025-05-01', certificate: '2025-03', amount: '100.01' });
  story.settle('RD', '2025-05-02');
  expect(story.lines('2025-04-10')).toMatchObject([
    { adjustedAmount: '30000.00', paid: '0.00' },
    { adjustedAmount: '10000.00', definitiveAmount: undefined },
  ]);
  expect(story.lines()).toMatchObject([
    {
      item: 'A',
      baseAmount: '30000.00',
      adjustedAmount: '36000.00',
      definitiveAmount: '42000.00',
      difference: '6000.00',
      paid: '75.01',
    },
    {
      item: 'B',
      baseAmount: '10000.00',
      adjustedAmount: '12000.00',
      definitiveAmount: '10000.00',
      difference: '-2000.00',
      paid: '25.00',
    },
  ]);
  const sources = story
    .explain('certificates.2025-03.lines.A.definitiveAmount')
    .steps.flatMap(({ source }) => (source?.series ? [`${source.series} ${source.period}`] : []));
  expect(sources.sort()).toEqual(['x 2024-12', 'x 2025-03']);
});

test('a later one recomputes every certificate with the indices of its own day, less the balance already settled', () => {
  const story = underWay('municipal-works');
  story.settle('RD1', '2025-05-02');
  story.record('publishIndex', { on: '2025-05-15', series: 'x', values: [{ period: '2025-03', value: '150' }] });
  story.certify('2025-04', { A: '10' });
  expect(story.statement()).toMatchObject({
    definitiveBalance: '4000.00',
    certificates: [{ definitiveAmount: '52000.00' }, { definitiveAmount: undefined }],
  });
  story.settle('RD2', '2025-06-02');
  // March: 45,000 + 10,000 − 48,000. April: 15,000 − 12,000.
  expect(story.statement()).toMatchObject({
    definitiveBalance: '10000.00',
    definitiveRedeterminations: [{ balance: '4000.00' }, { balance: '6000.00' }],
  });
});

test('under EXCESS an item that rose less than the allowance ends below its offer price', () => {
  const story = underWay('municipal-works', { settings: { recognition: 'EXCESS' } });
  story.settle('RD', '2025-05-02');
  expect(story.lines().map(({ definitiveAmount }) => definitiveAmount)).toEqual(['39000.00', '9000.00']);
});

test('the national one drops the 95%, and brings each difference to the last values (art. 16)', () => {
  const story = underWay('national-490-2023');
  story.redetermine('R2', '2025-06');
  story.settle('RD', '2025-08-01');
  // 52,000 − 40,000 × 1.19 = 4,400, at 1.5 / 1.2.
  expect(story.statement()).toMatchObject({
    definitiveBalance: '5500.00',
    certificates: [{ definitiveAmount: '52000.00', definitiveDifference: '5500.00' }],
  });
});

test('an item with no analysis stops it, unless the tender lets it follow the formula or the act states its factor', () => {
  const items = [TWO_ITEMS.items[0], { id: 'B', quantity: '100', unitPrice: '1000' }];
  const definitive = { on: '2025-05-02', request: 'RD', kind: 'DEFINITIVE', ...OVERRIDE };
  expect(underWay('municipal-works', { items }).refused('requestRedetermination', definitive).code).toBe(
    'ANALYSIS_MISSING',
  );

  const byFormula = underWay('municipal-works', { items, settings: { missingAnalysis: 'USE_FORMULA' } });
  byFormula.settle('RD', '2025-05-02');
  expect(byFormula.statement().definitiveBalance).toBe('6000.00');

  const stated = underWay('municipal-works', { items });
  stated.settle('RD', '2025-05-02', {
    factors: [
      { request: 'R1', factor: '1.4' },
      { request: 'R1', item: 'B', factor: '1.1' },
    ],
    ...OVERRIDE,
  });
  expect(stated.statement().definitiveBalance).toBe('5000.00');
});

test('a factor or balance other than ours takes an override, and both are kept', () => {
  const story = underWay('municipal-works');
  const { breaches, figures } = story.settle(
    'RD',
    '2025-05-02',
    {},
    { factors: [{ request: 'R1', item: 'B', factor: '1.1' }], amount: '5000.01', ...OVERRIDE },
  );
  expect(breaches).toEqual(['FACTOR_DIFFERS', 'AMOUNT_DIFFERS']);
  expect(figures.definitive).toMatchObject({ computedBalance: '4000.00', balance: '5000.01' });
});

test('voiding a certificate that it settled makes another one due before the close', () => {
  const story = underWay('municipal-works');
  const { revision } = story.certify('2025-04', { A: '10' });
  story.record('completeWorks', { on: '2025-05-10' });
  story.settle('RD', '2025-05-20');
  story.record('voidEntry', { on: '2025-06-01', revision, reason: 'Never done.' });
  expect(story.refused('closeContract', { on: '2025-06-02' }).code).toBe('DEFINITIVE_MISSING');
  story.settle('RD2', '2025-06-03');
  story.record('closeContract', { on: '2025-06-04' });
  expect(story.statement().definitiveBalance).toBe('4000.00');
});
