import type { ReadingOptions } from '@redet/intake';
import type { ImportResult } from '@redet/ledger';
import type { Command } from 'commander';
import { readingFiles } from '../flags';
import { callerOf, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { printError, printJson } from '../output';
import { printImportResult } from '../text/import-result';
import { addIndexCommands } from './indices';
import { addSheetCommands } from './sheets';

const WHOLE_OR_NOT = `
On SQLite a file goes in whole or not at all. On EventStoreDB, a file that spans streams
(several contracts or series, or documents) may be left partly written by an outage or by
another writer. Import it again to finish it.`;

const DRY_RUN_NOTE =
  'note: a dry run checks each file without those before it. If one rests on another, import that one first.';

export function addImportCommands(program: Command): void {
  readingFiles(writingToLedger(program.command('import')))
    .description('record the new entries of history files; each file is checked whole before any of it is written')
    .argument('<file...>', 'JSON or YAML histories, or filled templates, taken in order')
    .option('--dry-run', 'check each file against the ledger as it stands, and record nothing')
    .option('--json', 'print JSON')
    .addHelpText('after', WHOLE_OR_NOT)
    .action(async (paths: string[], flags: WriteFlags & ReadingOptions & { dryRun?: boolean; json?: boolean }) => {
      const { importFile } = await import('../history-files');
      const files: ImportResult[] = [];
      if (flags.dryRun && paths.length > 1) printError(DRY_RUN_NOTE);
      await withLedger(flags, async (ledger) => {
        for (const path of paths) {
          const result = await importFile(ledger, path, callerOf(flags), flags.dryRun, flags);
          files.push(result);
          if (!flags.json) printImportResult(result);
        }
      });
      if (flags.json) printJson({ files });
    });
  addIndexCommands(program);
  addSheetCommands(program);
}
