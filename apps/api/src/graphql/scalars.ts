import { DECIMAL_LIMITS, isDay, isMonth, readDecimal, readInstant, Refusal, type Words, words } from '@redet/core';
import { GraphQLScalarType, Kind, valueFromASTUntyped } from 'graphql';

function textScalar(
  name: string,
  description: string,
  expected: Words,
  read: (text: string) => string | undefined,
): GraphQLScalarType {
  const parse = (value: unknown): string => {
    // A whole number is exact. A fraction in JSON has been through binary floating point.
    const text = Number.isSafeInteger(value) ? String(value) : value;
    const parsed = typeof text === 'string' ? read(text) : undefined;
    if (parsed !== undefined) return parsed;
    const found = (JSON.stringify(value) ?? '').slice(0, 60);
    throw new Refusal(
      'INVALID_INPUT',
      words(`Expected ${expected.en}, but found ${found}.`, `Se esperaba ${expected.es}, pero dice ${found}.`),
    );
  };
  return new GraphQLScalarType({
    name,
    description,
    parseValue: parse,
    parseLiteral: (node) =>
      parse(node.kind === Kind.INT || node.kind === Kind.FLOAT ? node.value : valueFromASTUntyped(node)),
  });
}

export const DecimalScalar: GraphQLScalarType = textScalar(
  'Decimal',
  'An exact decimal number, as a string: `"1234.56"`. A number written in the query itself is read from its text; in variables, only a whole one may go unquoted.',
  words(
    `a decimal in a string, such as "1234.56", of up to ${DECIMAL_LIMITS.wholeDigits} whole digits and ${DECIMAL_LIMITS.decimals} decimals`,
    'un número entre comillas, como "1234.56"',
  ),
  readDecimal,
);

export const DateScalar: GraphQLScalarType = textScalar(
  'Date',
  'A civil day in Argentina: `"2025-11-30"`.',
  words('a date that exists, as YYYY-MM-DD', 'una fecha que exista, como AAAA-MM-DD'),
  (text) => (isDay(text) ? text : undefined),
);

export const MonthScalar: GraphQLScalarType = textScalar(
  'Month',
  'A month: `"2025-11"`.',
  words('a month, as YYYY-MM', 'un mes, como AAAA-MM'),
  (text) => (isMonth(text) ? text : undefined),
);

export const DateTimeScalar: GraphQLScalarType = textScalar(
  'DateTime',
  'An instant with its offset, to the millisecond: `"2025-11-30T18:00:00-03:00"`. Answers are in UTC.',
  words(
    'a date and time with its offset, such as 2025-11-30T18:00:00-03:00',
    'una fecha y hora con su huso, como 2025-11-30T18:00:00-03:00',
  ),
  readInstant,
);

export const JsonScalar: GraphQLScalarType = new GraphQLScalarType({
  name: 'JSON',
  description: 'Any JSON value. Decimals in it are strings.',
});
