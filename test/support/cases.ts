import { Decimal } from '@redet/core';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './folders';

export const casePath = (name: string) => join(ROOT, 'test', 'cases', name);
export const readCase = (name: string) => JSON.parse(readFileSync(casePath(name), 'utf8'));

export const CASES = readdirSync(casePath(''))
  .filter((name) => name.endsWith('.history.json'))
  .map((name) => name.replace('.history.json', ''));

export const REFUSED_CASES = Object.entries<string>(readCase('refused/expected.json'));

/** `actual` cut down to the keys of `expected`, with decimals spelled as `expected` spells them if equal in value. */
export function likeExpected(actual: any, expected: any): any {
  if (Array.isArray(actual)) return actual.map((one, index) => likeExpected(one, expected[index] ?? one));
  if (typeof expected === 'object' && expected !== null && actual) {
    return Object.fromEntries(Object.keys(expected).map((key) => [key, likeExpected(actual[key], expected[key])]));
  }
  const isDecimal = (text: unknown) => typeof text === 'string' && /^-?\d+(\.\d+)?$/.test(text);
  return isDecimal(actual) && isDecimal(expected) && new Decimal(actual).equals(expected) ? expected : actual;
}
