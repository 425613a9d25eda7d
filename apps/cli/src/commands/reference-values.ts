import { type Day, type DecimalText, explain, type Language, readDecimal } from '@redet/core';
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
import { type Command, InvalidArgumentError } from 'commander';
import {
  asking,
  dayFlag,
  languageOption,
  oneOf,
  type OutFile,
  outFlag,
  type QueryFlags,
  readingFiles,
  searchFor,
  wholeNumberFlag,
} from '../flags';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { print, printJson, printWritten } from '../output';
import { awardsText } from '../text/awards';
import { printImportResult } from '../text/import-result';
import { calculationText, awardPreviewText, valuesText } from '../text/reference-values';
import { replaceFile } from '../write-file';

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
  out?: OutFile<ListFormat>;
  lang: Language;
}

function addListCommands(values: Command): void {
  asking(values.command('list'))
    .description('list the values, or write them to a file')
    .argument('[text...]', 'words to search for')
    .option('--stale', 'only those over three months old')
    .option('--out <file>', 'write them to a .csv or .xlsx file', outFlag(['csv', 'xlsx']))
    .addOption(languageOption('that file’s language'))
    .action(async (text: string[], flags: ListFlags) => {
      const { asOf, knownAt, stale, out, lang } = flags;
      const filter = { asOf, knownAt, stale, search: searchFor(text) };
      if (out) {
        const asked = new ExportReferenceValues({ ...filter, format: out.format, lang });
        const { bytes } = await withExistingLedger(flags, (ledger) => ledger.ask(asked));
        await replaceFile(out.path, bytes);
        return printWritten(out.path, bytes, flags.json);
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
      const { readUserFile } = await import('../read-file');
      const command = new ImportSurveys(readUserFile(path), path, callerOf(flags), flags);
      const result = await withLedger(flags, (ledger) => ledger.send(command));
      if (flags.json) return printJson(result);
      printImportResult(result);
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
    .option('--lag-months <n>', 'read that series so many months earlier, at both ends', wholeNumberFlag(12))
    .option('--notified-on <date>', 'the day the order is notified, for the last day to report', dayFlag)
    .action(async (referenceValue: string, unitPrice: DecimalText, flags: CheckFlags, command: Command) => {
      const { index: series, lagMonths } = flags;
      if (series === undefined && lagMonths !== undefined) command.error('error: --lag-months needs --index');
      const asked = {
        ...flags,
        referenceValue,
        unitPrice,
        index: series === undefined ? undefined : { series, lagMonths },
      };
      const preview = await withExistingLedger(flags, (ledger) => ledger.ask(new CheckAward(asked)));
      return flags.json ? printJson(preview) : print(...awardPreviewText(preview));
    });

  asking(values.command('awards'))
    .description('follow up every award against its reference value (art. 60)')
    .argument('[text...]', 'words to search for')
    .option('--contract <id>', 'only this contract’s')
    .option('--with-findings', 'only those with findings')
    .action(async (text: string[], flags: QueryFlags & { contract?: string; withFindings?: boolean }) => {
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ListAwards({ ...flags, search: searchFor(text) })),
      );
      if (flags.json) return printJson(all);
      print(...(all.length === 0 ? ['No awards.'] : awardsText(all)));
    });
}

function amountFlag(text: string): DecimalText {
  const amount = readDecimal(text);
  if (amount !== undefined && amount !== '0' && !amount.startsWith('-')) return amount;
  throw new InvalidArgumentError('Give a number above 0, with a decimal point and no separators, such as 1234.56.');
}
