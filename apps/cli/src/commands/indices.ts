import { isDay, isMonth } from '@redet/core';
import type { IndexPeriod, IndexSeries } from '@redet/indices';
import { ImportIndices, type IndexImport, type IndexImportOptions, ListIndexValues, ListSeries } from '@redet/ledger';
import { type Command, InvalidArgumentError } from 'commander';
import { asking, dayFlag, monthFlag, type QueryFlags } from '../flags';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { counted, describeRemark, EXIT, facts, grouped, print, printError, printJson, table } from '../output';
import { withProgress } from '../progress';
import { readingFiles } from '../reading-flags';

const SERIES_SHOWN = 25;

export function addIndexCommands(program: Command): void {
  const indices = program.command('indices').description('load, search and show index series');

  readingFiles(writingToLedger(indices.command('import')))
    .description('record what a publisher’s file has that is new or revised')
    .argument('<file>', 'an .xls, .xlsx, .ods, CSV or TSV, or text copied from INDEC’s annex')
    .requiredOption('--published-on <date>', 'the day on which the file came out', dayFlag)
    .option('--dry-run', 'report what would be recorded, and record nothing')
    .option('--confirm', 'record values that look like another base or a misread separator')
    .option('--series <id>', 'the id for the file’s one series', idFlag)
    .option('--prefix <name>', 'what the ids start with, such as icc, if the file does not name its index', idFlag)
    .option('--base <month>', 'the month that equals 100, if the file does not show it', monthFlag)
    .option('--publisher <name>', 'who publishes the file, if it does not say')
    .option('--sheet <name>', 'load only this sheet')
    .option('--edition <month>', 'load only this edition, where a column gives several', periodFlag)
    .option('--only <text>', 'load only the series whose id or title has all these words')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: WriteFlags & IndexImportOptions & { json?: boolean }) => {
      const { readUserFile } = await import('../history-files');
      const bytes = readUserFile(path);
      const result = await withLedger(flags, (ledger) =>
        withProgress(path, 'series', (onProgress) =>
          ledger.send(new ImportIndices(bytes, path, callerOf(flags), { ...flags, onProgress })),
        ),
      );
      // A dry run ends as the real one would.
      if (result.jumps.length > 0 && !flags.confirm) process.exitCode = EXIT.failed;
      if (flags.json) printJson(result);
      else printImport(result, flags.confirm === true);
    });

  asking(indices.command('list'))
    .description('list the series')
    .argument('[text...]', 'a code, or words in the id, title or publisher; accents and case aside')
    .action(async (text: string[], flags: QueryFlags) => {
      const search = text.join(' ') || undefined;
      const { asOf, knownAt } = flags;
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ListSeries({ search, asOf, knownAt })),
      );
      if (flags.json) return printJson(all);
      print(
        seriesTable(all) ??
          (search ? `No series has "${search}".` : 'There are no series. Load some with `redet indices import`.'),
      );
    });

  asking(indices.command('show'))
    .description('show a series’ values, with their revisions')
    .argument('<series>', 'its id, such as icc:mano-de-obra')
    .option('--from <period>', 'none before this month or day', periodFlag)
    .option('--to <period>', 'none after this month or day', periodFlag)
    .action(async (id: string, flags: QueryFlags & { from?: string; to?: string }) => {
      const { asOf, knownAt, from, to } = flags;
      const [values, [series]] = await withExistingLedger(
        flags,
        async (ledger) =>
          [
            (await ledger.ask(new ListIndexValues({ series: id, from, to, asOf, knownAt }))).all,
            (await ledger.ask(new ListSeries({ ids: [id], asOf, knownAt }))).all,
          ] as const,
      );
      if (flags.json) return printJson({ id, ...series, values });
      const about = facts(id, [
        ['Title', series?.title],
        ['Publisher', series?.publisher],
        ['Base', series?.basePeriod],
        ['Unit', series?.unit],
      ]);
      print(about ?? id, valuesTable(values) ?? 'No value had been published for those periods by that day.');
    });
}

function idFlag(text: string): string {
  if (/^[A-Za-z0-9][\w.:/-]{0,119}$/.test(text)) return text;
  throw new InvalidArgumentError('Give unaccented letters, digits and . _ : / - with no spaces.');
}

function periodFlag(text: string): string {
  if (isMonth(text) || isDay(text)) return text;
  throw new InvalidArgumentError('Give a month (YYYY-MM) or a day (YYYY-MM-DD).');
}

function printImport(result: IndexImport, confirmed: boolean): void {
  const { file, dryRun, newCount, revisedCount, definitiveCount, unchangedCount, jumps } = result;
  for (const warning of result.warnings) printError(`warning: ${describeRemark({ ...warning, file })}`);
  for (const jump of jumps) printError(`${confirmed ? 'confirmed' : 'jump'}: ${describeRemark({ ...jump, file })}`);
  const inSeries = `in ${counted(result.seriesCount, 'series', 'series')}`;
  if (newCount + revisedCount + definitiveCount === 0) {
    return print(`${file}: nothing new; the ledger already has its ${counted(unchangedCount, 'value')} ${inSeries}.`);
  }
  const counts = [
    `${newCount} new`,
    `${revisedCount} revised`,
    definitiveCount > 0 && `${definitiveCount} no longer provisional`,
    `${unchangedCount} unchanged`,
  ];
  const changed = result.series.filter((one) => one.newCount + one.revisedCount > 0);
  const shown = dryRun ? changed : changed.slice(0, SERIES_SHOWN);
  const used =
    result.contracts.length > 0
      ? `Used by ${result.contracts.join(', ')}. Approved figures stand; \`redet audit\` shows what would differ.`
      : 'No contract used a revised value.';
  print(
    `${file}: ${dryRun ? 'would record' : 'recorded'} values ${inSeries}: ${counts.filter(Boolean).join(', ')}.`,
    table('Series', shown, [
      ['Id', ({ id }) => id],
      ['From', ({ firstPeriod }) => firstPeriod],
      ['To', ({ lastPeriod }) => lastPeriod],
      ['New', (one) => one.newCount, 'right'],
      ['Revised', (one) => one.revisedCount || undefined, 'right'],
      ['Title', ({ title }) => title],
    ]),
    shown.length < changed.length
      ? `  and ${changed.length - shown.length} more: see \`redet indices list\`.`
      : undefined,
    table('Revised', result.revisions, [
      ['Series', ({ series }) => series],
      ['Period', ({ period }) => period],
      ['Old → new', (one) => `${one.old ?? 'withheld'} → ${one.new ?? 'withheld'}`],
      ['Used by', ({ contracts }) => contracts.join(', ')],
    ]),
    revisedCount > 0 ? used : undefined,
    jumps.length > 0 && !confirmed
      ? 'The import would stop at the jumps above. Give --base or --decimal if the file was misread, or --confirm if it is right.'
      : undefined,
  );
}

function seriesTable(all: readonly IndexSeries[]): string | undefined {
  return table('', all, [
    ['Id', ({ id }) => id],
    ['From', ({ firstPeriod }) => firstPeriod],
    ['To', ({ lastPeriod }) => lastPeriod],
    ['Last value', ({ lastValue }) => grouped(lastValue) || 'withheld', 'right'],
    ['Base', ({ basePeriod }) => basePeriod],
    ['Title', ({ title }) => title],
  ]);
}

function valuesTable(values: readonly IndexPeriod[]): string | undefined {
  const earlier = ({ publications, value }: IndexPeriod): string =>
    publications
      .filter((one) => one.value !== value)
      .map((one) => `${grouped(one.value) || 'withheld'} on ${one.publishedOn}`)
      .join('; ');
  return table('', values, [
    ['Period', ({ period }) => period],
    ['Value', ({ value }) => grouped(value) || 'withheld', 'right'],
    ['', ({ provisional }) => (provisional ? 'provisional' : '')],
    ['Published', ({ publishedOn }) => publishedOn],
    ['Before', earlier],
  ]);
}
