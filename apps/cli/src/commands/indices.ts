import { ImportIndices, type IndexImportOptions, ListIndexValues, ListSeries } from '@redet/ledger';
import { type Command, InvalidArgumentError } from 'commander';
import { asking, dayFlag, monthFlag, periodFlag, type QueryFlags, readingFiles, searchFor } from '../flags';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { EXIT, facts, print, printJson } from '../output';
import { withProgress } from '../progress';
import { printIndexImport, seriesTable, valuesTable } from '../text/indices';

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
      const { readUserFile } = await import('../read-file');
      const bytes = readUserFile(path);
      const result = await withLedger(flags, (ledger) =>
        withProgress(path, 'series', (onProgress) =>
          ledger.send(new ImportIndices(bytes, path, callerOf(flags), { ...flags, onProgress })),
        ),
      );
      // A dry run ends as the real one would.
      if (result.jumps.length > 0 && !flags.confirm) process.exitCode = EXIT.failed;
      if (flags.json) printJson(result);
      else printIndexImport(result, flags.confirm === true);
    });

  asking(indices.command('list'))
    .description('list the series')
    .argument('[text...]', 'a code, or words in the id, title or publisher; accents and case aside')
    .action(async (text: string[], flags: QueryFlags) => {
      const search = searchFor(text);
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
