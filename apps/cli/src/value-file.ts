import { Optional, type ReadingOptions, Refusal, Shape } from '@redet/core';
import { readShaped } from '@redet/intake';
import { readSurveyFile } from '@redet/ledger';
import { calculateValue, USUAL_SETTINGS, ValueInputs, type WorkedValue } from '@redet/reference-values';
import { check } from '@redet/validation';
import { printRemarks } from './output';
import { readUserFile } from './read-file';

@Shape('The inputs of one reference value, as a file has them.')
class ValueFile extends ValueInputs {
  @Optional('text', 'A remark about the file.') note?: string;
}

/** Works a value out with no ledger: the rate is the file's, and any survey comes from a spreadsheet. */
export async function workOutFile(file: string, options: ReadingOptions & { survey?: string }): Promise<WorkedValue> {
  try {
    const { input, warnings } = readShaped(ValueFile, readUserFile(file), file, options);
    printRemarks('warning', warnings, file);
    const inputs = check(ValueFile, input);
    const sheet = options.survey;
    const { surveys = [], warnings: ofSheet = [] } = sheet
      ? await readSurveyFile(readUserFile(sheet), sheet, options)
      : {};
    printRemarks('warning', ofSheet, sheet);
    return calculateValue(inputs, { settings: USUAL_SETTINGS, survey: (id) => surveys.find((one) => one.id === id) });
  } catch (error) {
    throw error instanceof Refusal ? error.at({ file }) : error;
  }
}
