import { type Day, type DecimalText, explain, type Language, readDecimal, type ReadingOptions } from '@redet/core';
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
import { t } from '../language';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { print, printJson, printWritten } from '../output';
import { awardsText } from '../text/awards';
import { printImportResult } from '../text/import-result';
import { calculationText, awardPreviewText, valuesText } from '../text/reference-values';
import { replaceFile } from '../write-file';

export function addReferenceValueCommands(program: Command): void {
  readingFiles(program.command('reference-value'))
    .description(
      t(
        'work out one Buenos Aires reference value from a file, without a ledger, and show the steps',
        'calcula un valor de referencia bonaerense desde un archivo, sin libro, y muestra los pasos',
      ),
    )
    .argument('<file>', t('the method and its inputs, in JSON or YAML', 'el método y sus datos, en JSON o YAML'))
    .option(
      '--survey <file>',
      t(
        'a spreadsheet with the quotes of the surveys that the inputs name',
        'una planilla con los precios de los relevamientos que nombran los datos',
      ),
    )
    .option('--json', t('print JSON', 'muestra JSON'))
    .action(async (path: string, flags: ReadingOptions & { survey?: string; json?: boolean }) => {
      const { workOutFile } = await import('../value-file');
      printValue(await workOutFile(path, flags), flags.json);
    });

  const values = program
    .command('reference-values')
    .description(
      t(
        'the list of reference values, its surveys and the check of awards',
        'el listado de valores de referencia, sus relevamientos y el control de adjudicaciones',
      ),
    );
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
    .description(t('list the values, or write them to a file', 'lista los valores, o los escribe en un archivo'))
    .argument('[text...]', t('words to search for', 'palabras para buscar'))
    .option('--stale', t('only those over three months old', 'solo los de más de tres meses'))
    .option(
      '--out <file>',
      t('write them to a .csv or .xlsx file', 'los escribe en un archivo .csv o .xlsx'),
      outFlag(['csv', 'xlsx']),
    )
    .addOption(languageOption(t('that file’s language', 'el idioma del archivo y de los mensajes')))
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
      return flags.json
        ? printJson(all)
        : print(valuesText(all) ?? t('No reference values.', 'No hay valores de referencia.'));
    });

  asking(values.command('explain'))
    .description(t('show how a listed value was worked out', 'muestra cómo se calculó un valor del listado'))
    .argument('<id>', t('the id of the good or service', 'el código del bien o servicio'))
    .action(async (id: string, flags: QueryFlags) => {
      printValue(
        await withExistingLedger(flags, (ledger) => ledger.ask(new GetValueCalculation({ ...flags, id }))),
        flags.json,
      );
    });

  readingFiles(writingToLedger(values.command('import-survey')))
    .description(
      t(
        'record the surveys of prices in a spreadsheet: all of them, or none',
        'registra los relevamientos de precios de una planilla: todos o ninguno',
      ),
    )
    .argument(
      '<file>',
      t(
        'a workbook, CSV or TSV with the columns source, origin, date and price',
        'una planilla, CSV o TSV con las columnas fuente, origen, fecha y precio',
      ),
    )
    .option(
      '--id <id>',
      t(
        'the survey’s id, if no column names it (default: the name of the file, or of each sheet)',
        'el código del relevamiento, si ninguna columna lo da (si falta: el nombre del archivo o de cada hoja)',
      ),
    )
    .option(
      '--on <date>',
      t(
        'the day of the survey (default: that of its latest quote)',
        'el día del relevamiento (si falta: el de su último precio)',
      ),
      dayFlag,
    )
    .option('--dry-run', t('check everything and record nothing', 'controla todo, sin registrar nada'))
    .option('--json', t('print JSON', 'muestra JSON'))
    .action(async (path: string, flags: WriteFlags & ReadingOptions & { id?: string; on?: Day; json?: boolean }) => {
      const { readUserFile } = await import('../read-file');
      const command = new ImportSurveys(readUserFile(path), path, callerOf(flags), flags);
      const result = await withLedger(flags, (ledger) => ledger.send(command));
      if (flags.json) return printJson(result);
      printImportResult(result);
      print(t(`Surveys: ${result.surveys.join(', ')}.`, `Relevamientos: ${result.surveys.join(', ')}.`));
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
    .description(
      t(
        'say whether a price is reasonable, if the offers are evaluated on --as-of',
        'dice si un precio es razonable, evaluando las ofertas el día de --as-of',
      ),
    )
    .argument('<id>', t('the id of the good or service', 'el código del bien o servicio'))
    .argument(
      '<price>',
      t('the price of one unit, in pesos with VAT', 'el precio de una unidad, en pesos con IVA'),
      amountFlag,
    )
    .option(
      '--quantity <n>',
      t('the units, which count in catering', 'las unidades, que cuentan en el racionamiento'),
      amountFlag,
    )
    .option(
      '--exemption <clause>',
      t(`the exemption of art. 2: ${clauses.join(', ')}`, `la excepción del art. 2: ${clauses.join(', ')}`),
      oneOf(...clauses),
    )
    .option(
      '--index <series>',
      t('move the limits by this series (art. 7)', 'actualiza los límites con esta serie (art. 7)'),
    )
    .option(
      '--lag-months <n>',
      t('read that series so many months earlier, at both ends', 'lee esa serie tantos meses antes, en ambos extremos'),
      wholeNumberFlag(12),
    )
    .option(
      '--notified-on <date>',
      t(
        'the day the order is notified, for the last day to report',
        'el día en que se notifica la orden, para el último día para informar',
      ),
      dayFlag,
    )
    .action(async (referenceValue: string, unitPrice: DecimalText, flags: CheckFlags, command: Command) => {
      const { index: series, lagMonths } = flags;
      if (series === undefined && lagMonths !== undefined)
        command.error(t('error: --lag-months needs --index', 'error: --lag-months necesita --index'));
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
    .description(
      t(
        'follow up every award against its reference value (art. 60)',
        'sigue cada adjudicación frente a su valor de referencia (art. 60)',
      ),
    )
    .argument('[text...]', t('words to search for', 'palabras para buscar'))
    .option('--contract <id>', t('only this contract’s', 'solo las de este contrato'))
    .option('--with-findings', t('only those with findings', 'solo las que tienen hallazgos'))
    .action(async (text: string[], flags: QueryFlags & { contract?: string; withFindings?: boolean }) => {
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ListAwards({ ...flags, search: searchFor(text) })),
      );
      if (flags.json) return printJson(all);
      print(...(all.length === 0 ? [t('No awards.', 'No hay adjudicaciones.')] : awardsText(all)));
    });
}

function amountFlag(text: string): DecimalText {
  const amount = readDecimal(text);
  if (amount !== undefined && amount !== '0' && !amount.startsWith('-')) return amount;
  throw new InvalidArgumentError(
    t(
      'Give a number above 0, with a decimal point and no separators, such as 1234.56.',
      'Indique un número mayor que 0, con punto decimal y sin separadores, como 1234.56.',
    ),
  );
}
