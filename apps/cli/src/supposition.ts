import { fieldsOf, Refusal, words } from '@redet/core';
import { Supposition } from '@redet/ledger';
import { Settings } from '@redet/regimes';
import { check, isRecord } from '@redet/validation';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { QueryFlags } from './flags';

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

/** A list of terms, alone or under `formula`. The failsafe schema keeps each weight as it is written. */
function formulaIn(file: string): unknown {
  try {
    const content: unknown = parse(readFileSync(file, 'utf8'), { schema: 'failsafe', customTags: ['bool', 'null'] });
    return (isRecord(content) ? content.formula : content) ?? 'no list of terms';
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const why =
      code === 'ENOENT' ? 'There is no such file.' : `It cannot be read as JSON or YAML: ${message.split('\n')[0]}`;
    throw new Refusal('UNREADABLE_FILE', words(why), { file });
  }
}
