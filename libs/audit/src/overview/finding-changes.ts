import { Field, Shape } from '@redet/core';
import { Finding } from '../finding';

@Shape('How one entry changes its contract’s audit. A finding whose figures change is in both lists.')
export class FindingChanges {
  @Field([Finding], 'What the audit finds with the entry, and not without it.') raised!: Finding[];
  @Field([Finding], 'What it no longer finds.') cleared!: Finding[];
}

export function findingChanges(before: readonly Finding[], after: readonly Finding[]): FindingChanges {
  return { raised: without(after, before), cleared: without(before, after) };
}

/** Not by their keys, which name revisions: a corrected entry has another, and the same fault. */
const factsOf = ({ code, severity, on, effect, recorded, expected }: Finding): string =>
  JSON.stringify([code, severity, on, effect, recorded, expected]);

function without(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const left = findings.map((one) => ({ one, facts: factsOf(one) }));
  for (const other of others) {
    const wanted = factsOf(other);
    const alike = left.filter(({ facts }) => facts === wanted);
    const same = alike.find(({ one }) => one.message.en === other.message.en) ?? alike[0];
    if (same) left.splice(left.indexOf(same), 1);
  }
  return left.map(({ one }) => one);
}
