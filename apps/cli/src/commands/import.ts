import type { ReadingOptions } from '@redet/intake';
import type { ImportResult } from '@redet/ledger';
import type { Command } from 'commander';
import { callerOf, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { counted, describeRemark, print, printError, printJson } from '../output';
import { readingFiles } from '../reading-flags';
import { addIndexCommands } from './indices';
import { addSheetCommands } from './sheets';

export function addImportCommands(program: Command): void {
  readingFiles(writingToLedger(program.command('import')))
    .description('record the new entries of history files; each file goes in whole or not at all')
    .argument('<file...>', 'JSON or YAML histories, or filled templates, taken in order')
    .option('--dry-run', 'check everything and record nothing')
    .option('--json', 'print JSON')
    .action(async (paths: string[], flags: WriteFlags & ReadingOptions & { dryRun?: boolean; json?: boolean }) => {
      const { importFile } = await import('../history-files');
      const files: ImportResult[] = [];
      await withLedger(flags, async (ledger) => {
        for (const path of paths) {
          const result = await importFile(ledger, path, callerOf(flags), flags.dryRun, flags);
          files.push(result);
          if (!flags.json) printResult(result);
        }
      });
      if (flags.json) printJson({ files });
    });
  addIndexCommands(program);
  addSheetCommands(program);
}

export function printResult({ file, dryRun, recorded, skipped, warnings, breaches }: ImportResult): void {
  for (const warning of warnings) printError(`warning: ${describeRemark({ ...warning, file })}`);
  for (const breach of breaches) printError(`overridden: ${describeRemark({ ...breach, file })}`);
  const entries = (count: number): string => counted(count, 'entry', 'entries');
  if (recorded === 0) return print(`${file}: nothing new; the ledger already has its ${entries(skipped)}.`);
  print(
    `${file}: ${dryRun ? 'would record' : 'recorded'} ${entries(recorded)}${skipped > 0 ? `; ${skipped} already there` : ''}.`,
  );
}
