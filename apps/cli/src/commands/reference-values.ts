import { type Day, type DecimalText, explain, type Language, readDecimal, Refusal, words } from '@redet/core';
import type { ReadingOptions } from '@redet/intake';
import {
  CheckAward,
  ExportReferenceValues,
  GetValueCalculation,
  ImportSurveys,
  ListAwards,
  type ListFormat,
  ListReferenceValues,
} from '@redet/ledger';
import { AwardExemption, type WorkedValue } from '@redet/reference-values';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import { asking, dayFlag, type QueryFlags } from '../flags';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { print, printJson } from '../output';
import { oneOf, readingFiles } from '../reading-flags';
import { replaceFile } from '../replace-file';
import { awardsText } from '../text/awards';
import { calculationText, previewText, valuesText } from '../text/reference-values';
import { printResult } from './import';

export function addReferenceValueCommands(program: Command): void {
  readingFiles(program.command('reference-value'))
    .description('work out one Buenos Aires reference value from a file, without a ledger, and show the steps')
    .argument('<file>', 'the method and its inputs, in JSON or YAML')
    .option('--survey <file>', 'a spreadsheet with the quotes of the surveys that the inputs name')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: ReadingOptions & { survey?: string; json?: boolean }) => {
      const { workOutFile } = await import('../value-file');
      printValue(await workOutFile(path, flags), flags.json);
    });

  const values = program
    .command('reference-values')
    .description('the list of reference values, its surveys and the check of awards');
  addListCommands(values);
  addAwardCommands(values);
}

function printValue({ calculation, figures }: WorkedValue, json = false): void {
  const explanation = explain(figures.VALUE);
  return json
    ? printJson({ ...calculation, steps: explanation.steps })
    : print(...calculationText(calculation, explanation));
}

interface ListFlags extends QueryFlags {
  stale?: boolean;
  out?: { path: string; format: ListFormat };
  lang: Language;
}

function addListCommands(values: Command): void {
  asking(values.command('list'))
    .description('list the values, or write them to a file')
    .argument('[text]', 'words to search for')
    .option('--stale', 'only those over three months old')
    .option('--out <file>', 'write them to a .csv or .xlsx file', outFlag)
    .addOption(new Option('--lang <language>', 'that file’s language').choices(['es', 'en']).default('es'))
    .action(async (search: string | undefined, flags: ListFlags) => {
      const { asOf, knownAt, stale, out, lang } = flags;
      const filter = { asOf, knownAt, stale, search };
      if (out) {
        const asked = new ExportReferenceValues({ ...filter, format: out.format, lang });
        const { bytes } = await withExistingLedger(flags, (ledger) => ledger.ask(asked));
        await replaceFile(out.path, bytes);
        return flags.json ? printJson({ file: out.path, bytes: bytes.length }) : print(`Wrote ${out.path}.`);
      }
      const { all } = await withExistingLedger(flags, (ledger) => ledger.ask(new ListReferenceValues(filter)));
      return flags.json ? printJson(all) : print(valuesText(all) ?? 'No reference values.');
    });

  asking(values.command('explain'))
    .description('show how a listed value was worked out')
    .argument('<id>', 'the id of the good or service')
    .action(async (id: string, flags: QueryFlags) => {
      printValue(
        await withExistingLedger(flags, (ledger) => ledger.ask(new GetValueCalculation({ ...flags, id }))),
        flags.json,
      );
    });

  readingFiles(writingToLedger(values.command('import-survey')))
    .description('record the surveys of prices in a spreadsheet: all of them, or none')
    .argument('<file>', 'a workbook, CSV or TSV with the columns source, origin, date and price')
    .option('--id <id>', 'the survey’s id, if no column names it (default: the name of the file, or of each sheet)')
    .option('--on <date>', 'the day of the survey (default: that of its latest quote)', dayFlag)
    .option('--dry-run', 'check everything and record nothing')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: WriteFlags & ReadingOptions & { id?: string; on?: Day; json?: boolean }) => {
      const { readUserFile } = await import('../history-files');
      const command = new ImportSurveys(readUserFile(path), path, callerOf(flags), flags);
      const result = await withLedger(flags, (ledger) => ledger.send(command));
      if (flags.json) return printJson(result);
      printResult(result);
      print(`Surveys: ${result.surveys.join(', ')}.`);
    });
}

interface CheckFlags extends QueryFlags {
  quantity?: DecimalText;
  exemption?: AwardExemption;
  index?: string;
  lagMonths?: number;
  notifiedOn?: Day;
}

function addAwardCommands(values: Command): void {
  const clauses = Object.keys(AwardExemption.values).map((clause) => clause.toLowerCase());
  asking(values.command('check'))
    .description('say whether a price is reasonable, if the offers are evaluated on --as-of')
    .argument('<id>', 'the id of the good or service')
    .argument('<price>', 'the price of one unit, in pesos with VAT', amountFlag)
    .option('--quantity <n>', 'the units, which count in catering', amountFlag)
    .option('--exemption <clause>', `the exemption of art. 2: ${clauses.join(', ')}`, oneOf(...clauses))
    .option('--index <series>', 'move the limits by this series (art. 7)')
    .option('--lag-months <n>', 'read that series so many months earlier, at both ends', lagFlag)
    .option('--notified-on <date>', 'the day the order is notified, for the last day to report', dayFlag)
    .action(async (referenceValue: string, unitPrice: DecimalText, flags: CheckFlags) => {
      const { index: series, lagMonths } = flags;
      if (series === undefined && lagMonths !== undefined) {
        throw new Refusal('INVALID_INPUT', words('--lag-months needs --index.'));
      }
      const asked = {
        ...flags,
        referenceValue,
        unitPrice,
        index: series === undefined ? undefined : { series, lagMonths },
      };
      const preview = await withExistingLedger(flags, (ledger) => ledger.ask(new CheckAward(asked)));
      return flags.json ? printJson(preview) : print(...previewText(preview));
    });

  asking(values.command('awards'))
    .description('follow up every award against its reference value (art. 60)')
    .argument('[text]', 'words to search for')
    .option('--contract <id>', 'only this contract’s')
    .option('--with-findings', 'only those with findings')
    .action(async (search: string | undefined, flags: QueryFlags & { contract?: string; withFindings?: boolean }) => {
      const { all } = await withExistingLedger(flags, (ledger) => ledger.ask(new ListAwards({ ...flags, search })));
      if (flags.json) return printJson(all);
      print(...(all.length === 0 ? ['No awards.'] : awardsText(all)));
    });
}

function outFlag(path: string): ListFlags['out'] {
  const format = extname(path).slice(1).toLowerCase();
  if (format === 'csv' || format === 'xlsx') return { path, format };
  throw new InvalidArgumentError('The extension says the format. End the name in .csv or .xlsx.');
}

function amountFlag(text: string): DecimalText {
  const amount = readDecimal(text);
  if (amount !== undefined && amount !== '0' && !amount.startsWith('-')) return amount;
  throw new InvalidArgumentError('Give a number above 0, with a decimal point and no separators, such as 1234.56.');
}

function lagFlag(text: string): number {
  if (/^\d\d?$/.test(text) && Number(text) <= 12) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 12.');
}
