import { Refusal } from '@redet/core';
import { readHistory } from '@redet/intake';
import { ImportHistory, type Ledger } from '@redet/ledger';
import { calculateValue, USUAL_SETTINGS, ValueInputs } from '@redet/reference-values';
import { check } from '@redet/validation';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../support/folders';
import { TESTER } from '../support/ledger';

export const samplePath = (name: string) => join(ROOT, 'examples', 'value-inputs', name);

/** A shipped sample's inputs, with every number as its text. */
export function sample(name: string): any {
  const { note: _note, ...inputs } = parse(readFileSync(samplePath(`${name}.yaml`), 'utf8'), { schema: 'failsafe' });
  return inputs;
}

/** A sample with some fields of its method changed. */
export function changed(name: string, changes: object, beside: object = {}) {
  const inputs = sample(name);
  const method = Object.keys(inputs).find((key) => typeof inputs[key] === 'object')!;
  return { ...inputs, [method]: { ...inputs[method], ...changes }, ...beside };
}

export const work = (inputs: object) =>
  calculateValue(check(ValueInputs, inputs), { settings: USUAL_SETTINGS, survey: () => undefined });

export const calculate = (inputs: object) => work(inputs).calculation;

export function refused(inputs: object) {
  try {
    work(inputs);
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message, ...error.where };
    throw error;
  }
  throw new Error('It was not refused.');
}

export const quotes = (prices: (string | number)[], more: object = {}) =>
  prices.map((price, index) => ({ source: `S${index + 1}`, origin: 'LOCAL', date: '2025-03-03', price, ...more }));

export const cited = (article: number | string) => `Reglamento de Razonabilidad, art. ${article}`;

export async function loadExamples(ledger: Pick<Ledger, 'send'>) {
  for (const name of ['buenos-aires.yaml', 'cleaning-contract.yaml']) {
    const bytes = readFileSync(join(ROOT, 'examples', 'reference-values', name));
    await ledger.send(new ImportHistory(readHistory(bytes, name), TESTER));
  }
}
