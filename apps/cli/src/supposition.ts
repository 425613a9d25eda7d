import { fieldsOf } from '@redet/core';
import { parseData, respelledAs } from '@redet/intake';
import { Supposition } from '@redet/ledger';
import { Settings } from '@redet/regimes';
import { check, isRecord } from '@redet/validation';
import type { QueryFlags } from './flags';
import { printRemarks } from './output';
import { readUserFile } from './read-file';

export interface WhatIfFlags extends QueryFlags {
  set?: [string, string][];
  weight?: [string, string][];
  formula?: string;
  dropInadmissible?: boolean;
}

/** What the flags of `redet what-if` suppose, checked as the API checks its arguments. */
export function suppositionOf(contract: string, flags: WhatIfFlags): Supposition {
  const { asOf, knownAt, set = [], weight = [], formula, dropInadmissible } = flags;
  return check(Supposition, {
    contract,
    asOf,
    knownAt,
    dropInadmissible,
    settings: Object.fromEntries(set.map(([name, value]) => [name, settingValue(name, value)])),
    weights: weight.map(([term, share]) => ({ term, weight: share })),
    formula: formula === undefined ? undefined : formulaIn(formula),
  });
}

function settingValue(name: string, value: string): string | boolean {
  const isBoolean = fieldsOf(Settings).some((field) => field.name === name && field.type === 'boolean');
  return isBoolean && (value === 'true' || value === 'false') ? value === 'true' : value;
}

/** A list of terms, alone or under `formula`, read as a history's would be. */
function formulaIn(file: string): unknown {
  const { content } = parseData(readUserFile(file), file, {});
  const formula = (isRecord(content) ? content.formula : content) ?? 'no list of terms';
  const { input, warnings } = respelledAs(Supposition, { formula }, file);
  printRemarks('warning', warnings, file);
  return (input as { formula: unknown }).formula;
}
