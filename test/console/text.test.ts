import fc from 'fast-check';
import { thresholdFactor } from '../../apps/console/src/charts/threshold';
import { instant, readDay, readInstant, readMonth } from '../../apps/console/src/text/dates';
import { amount, fromPercent, number, pesos, readNumber, sum } from '../../apps/console/src/text/numbers';
import { arithmetic, matches, placeInFile, prose, withLocalDecimals } from '../../apps/console/src/text/prose';

test.each([
  ['1.234,56', '1234.56'],
  ['1234,56', '1234.56'],
  ['$ 1.234.567', '1234567'],
  ['1.234', '1234'],
  [',5', '0.5'],
  ['−1.000,10', '-1000.1'],
  ['999.999.999.999.999.999,99', '999999999999999999.99'],
])('%s is read as %s', (typed, value) => expect(readNumber(typed)).toBe(value));

test.each(['1234.56', '0.125', '1.23', '1,234.56', '12.34,5', '1,2,3', '1e5', '1 234', '-', '', 'mil'])(
  '"%s" is refused, never guessed',
  (typed) => expect(readNumber(typed)).toBeUndefined(),
);

test('what is shown reads back as the same figure, however many digits it has', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: 0n, max: 10n ** 18n }),
      fc.integer({ min: 0, max: 9 }),
      fc.integer({ min: 1, max: 9 }),
      (whole, tenths, centavos) => {
        const value = `${whole}.${tenths}${centavos}`;
        expect([readNumber(amount(value)), readNumber(amount(`-${value}`))]).toEqual([value, `-${value}`]);
      },
    ),
    { seed: 8 },
  );
});

test('figures are written and added up without floating point', () => {
  expect(pesos('-1234567.5')).toBe('−$\u00a01.234.567,50');
  expect(number('1.005', 2, 2)).toBe('1,01');
  expect(number('-0.001', 2, 2)).toBe('0,00');
  expect(sum(['9007199254740993.01', '0.1', '0.2', null])).toBe('9007199254740993.31');
  expect(fromPercent('1.1')).toBe('0.011');
});

test('days and months are typed day first, and must exist', () => {
  expect(['5/3/2025', '05-03-25', '05032025', '2025-03-05'].map(readDay)).toEqual(Array(4).fill('2025-03-05'));
  expect(['29/02/2025', '03/25/2025', '5/3', '2025-13-01'].map(readDay)).toEqual(Array(4).fill(undefined));
  expect(['3/2025', '03-25', '2025-03', '13/2025'].map(readMonth)).toEqual([
    '2025-03',
    '2025-03',
    '2025-03',
    undefined,
  ]);
});

test('instants are in Argentina’s time, and a day alone means its end', () => {
  expect(readInstant('31/07/2025')).toBe('2025-08-01T02:59:59.999Z');
  expect(readInstant('31/07/2025 9:05')).toBe('2025-07-31T12:05:59.999Z');
  expect(readInstant('31/07/2025 24:00')).toBeUndefined();
  expect(instant('2025-08-01T02:59:59.999Z')).toBe('31/07/2025 23:59');
});

test('the server’s sentences get local dates and figures, and names and articles are left alone', () => {
  expect(prose('De 2025-07, al 2025-09-29: 1234.50, 10066.5, 1.1308 y 10.46%.')).toBe(
    'De 07/2025, al 29/09/2025: 1.234,50, 10.066,5, 1,1308 y 10,46%.',
  );
  expect(prose('It is $ 1,234.50 short.')).toBe('It is $\u00a01.234,50 short.');
  const untouched = 'Faltan 123.456,78 y 1.200% del ítem 1.2 de "2025-07", LP-2025-07, ipib:37510-1 (SOFSE 3.10).';
  expect(prose(untouched)).toBe(untouched);
  expect(arithmetic('round(1234.5 × 1.10, 2)')).toBe('redondear(1.234,5 × 1,10; 2)');
});

test('advice on a file names the form’s controls in place of the command’s flags', () => {
  expect(prose('Indique coma (--decimal comma) o punto (--decimal point).')).toBe('Indique coma o punto.');
  expect(prose('Para "a --series", indique --series o --date-order mdy.')).toBe(
    'Para "a --series", indique «Código» o «Primero el mes».',
  );
});

test('a jump’s levels and its place in the file are written in Spanish', () => {
  expect(prose(withLocalDecimals('x:1.2 pasa de 1.125 en 2025-01 a 1130.5 en 2025-02, 10.5 veces.'))).toBe(
    'x:1.2 pasa de 1,125 en 01/2025 a 1.130,5 en 02/2025, 10,5 veces.',
  );
  expect(placeInFile('cell C3 (line 3)')).toBe('celda C3 (línea 3)');
});

test('a search ignores case, accents and the order of words', () => {
  expect([matches('ELAB hormigon', 'Hormigón elaborado'), matches('acero', 'Hormigón')]).toEqual([true, false]);
});

test('the chart’s threshold allows for a frozen advance, and follows a fall', () => {
  // With 20% frozen, a factor of 1.05 moves the amount by 4%, so 10% takes 1.125.
  expect(thresholdFactor({ factor: '1.05', variation: '0.04', threshold: '0.1' }, '1')).toBe('1.1250');
  expect(thresholdFactor({ factor: '1.14', variation: '-0.05', threshold: '0.1' }, '1.2')).toBe('1.0800');
  expect(thresholdFactor({ factor: null, variation: null, threshold: '0.1' }, '1')).toBeUndefined();
});
