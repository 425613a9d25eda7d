// The package's one entry point. What it exports keeps working in every later release.
import {
  type CertificateLine,
  certificateLinesOf,
  explainFigure,
  type Preview,
  previewOf,
  type Statement,
  statementOf,
} from '@redet/contracts';
import {
  attempt,
  type Day,
  type Explanation,
  Field,
  invalid,
  type Month,
  Optional,
  Refusal,
  Shape,
  words,
} from '@redet/core';
import {
  calculateValue,
  explainValue,
  surroundingsOn,
  type ValueCalculation,
  ValueInputs,
} from '@redet/reference-values';
import { check } from '@redet/validation';
import { MemoryLog } from './memory-log';

export type { Certificate, CertificateLine, Preview, Redetermination, Settlement, Statement } from '@redet/contracts';
export { Refusal } from '@redet/core';
export type { Day, DecimalText, Explanation, Month, Step, Words } from '@redet/core';
export type { ValueCalculation, ValueInputs } from '@redet/reference-values';

/** What a history file holds. Each entry has one key, its mutation's name. Decimals are strings. */
export interface History {
  contract?: string;
  entries: readonly Readonly<Record<string, object | undefined>>[];
}

/** Questions about some histories. Each names its day, since nothing here reads the clock. */
export interface Calculations {
  statement(contract: string, asOf: Day): Statement;
  certificateLines(contract: string, asOf: Day): CertificateLine[];
  /** `figure` is a path in the statement, such as `redeterminations.R1.factor`. */
  explain(contract: string, figure: string, asOf: Day): Explanation;
  preview(contract: string, month: Month, asOf: Day): Preview;
  referenceValue(inputs: ValueInputs, asOf: Day): ValueCalculation & { explanation?: Explanation };
}

@Shape('The dates of a question.')
class Dates {
  @Field('date', 'The day.') asOf!: Day;
  @Optional('month', 'The month.') month?: Month;
}

/** Applies the ledger's rules to histories, in order and in memory. Throws the `Refusal` of the first bad entry. */
export function calculate(...histories: readonly History[]): Calculations {
  const log = new MemoryLog();
  for (const { contract, entries } of histories) {
    for (const [index, entry] of entries.entries()) {
      const [only, another] = Object.entries(entry);
      const outcome = only && !another ? attempt(() => log.record(only[0], only[1], contract)) : oneKeyOnly();
      if (outcome instanceof Refusal) throw outcome.at({ entry: `entry ${index + 1}${only ? ` (${only[0]})` : ''}` });
    }
  }
  const day = (asOf: Day, month?: Month): Day => check(Dates, { asOf, month }).asOf;
  return {
    statement: (contract, asOf) => ({ ...statementOf(log.contract(contract, day(asOf))) }),
    certificateLines: (contract, asOf) => certificateLinesOf(log.contract(contract, day(asOf))),
    explain: (contract, figure, asOf) => explainFigure(log.contract(contract, day(asOf)), figure),
    preview: (contract, month, asOf) => previewOf(log.contract(contract, day(asOf, month)), { month }),
    referenceValue(inputs, asOf) {
      const worked = calculateValue(check(ValueInputs, inputs), surroundingsOn(log.streams, day(asOf)));
      return { ...worked.calculation, explanation: explainValue(worked) };
    },
  };
}

function oneKeyOnly(): Refusal {
  return invalid(
    '',
    words('An entry has one key, the name of its mutation.', 'Un asiento tiene una sola clave: su tipo.'),
  );
}
