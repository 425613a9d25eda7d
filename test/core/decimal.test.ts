import { decimal, figure, pesos, readDecimal } from '@redet/core';

test('halves go away from zero, and nothing is minus zero', () => {
  expect(['0.005', '-0.005', '2.675', '-0.004'].map((text) => pesos(decimal(text)))).toEqual([
    '0.01',
    '-0.01',
    '2.68',
    '0.00',
  ]);
});

test('a half reached through an endless quotient is still a half', () => {
  expect(figure('0.055').over('3').times('3').round(2).value.toFixed()).toBe('0.06');
  expect(figure('0.025').over('3').times('3').round(2).value.toFixed()).toBe('0.03');
});

test('a decimal has one spelling, and bounded size', () => {
  expect(['102.30', '+5', '.5', '1e3', '-0.0'].map(readDecimal)).toEqual(['102.3', '5', '0.5', '1000', '0']);
  expect(['1e999999', '1e18', '1,5', '', 'NaN', 'Infinity', '0x10', `0.${'0'.repeat(24)}1`].map(readDecimal)).toEqual(
    Array(8).fill(undefined),
  );
});
