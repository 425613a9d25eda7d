import type { ReadingOptions } from '@redet/core';
import { type ImportResult, Rehearsal } from '@redet/ledger';
import type { Command } from 'commander';
import { readingFiles } from '../flags';
import { t } from '../language';
import { callerOf, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { printJson } from '../output';
import { printImportResult } from '../text/import-result';
import { addIndexCommands } from './indices';
import { addSheetCommands } from './sheets';

const WHOLE_OR_NOT = t(
  `
On SQLite a file goes in whole or not at all. On EventStoreDB, a file that spans streams
(several contracts or series, or documents) may be left partly written by an outage or by
another writer. Import it again to finish it.`,
  '\nEn SQLite un archivo entra entero o no entra. En EventStoreDB, uno que abarca varios contratos,\nseries o documentos puede quedar a medias por un corte o por otra escritura. Impórtelo de nuevo\npara completarlo.',
);

export function addImportCommands(program: Command): void {
  readingFiles(writingToLedger(program.command('import')))
    .description(
      t(
        'record the new entries of history files; each file is checked whole before any of it is written',
        'registra los asientos nuevos de archivos de historia; cada archivo se controla entero antes de escribir nada',
      ),
    )
    .argument(
      '<file...>',
      t(
        'JSON or YAML histories, or filled templates, taken in order',
        'historias en JSON o YAML, o plantillas completadas, en ese orden',
      ),
    )
    .option(
      '--dry-run',
      t(
        'check each file after those before it, and record nothing',
        'controla cada archivo después de los anteriores, sin registrar nada',
      ),
    )
    .option('--json', t('print JSON', 'muestra JSON'))
    .addHelpText('after', WHOLE_OR_NOT)
    .action(async (paths: string[], flags: WriteFlags & ReadingOptions & { dryRun?: boolean; json?: boolean }) => {
      const { importFile } = await import('../history-files');
      const files: ImportResult[] = [];
      const rehearsal = flags.dryRun ? new Rehearsal() : undefined;
      await withLedger(flags, async (ledger) => {
        for (const path of paths) {
          const result = await importFile(ledger, path, callerOf(flags), rehearsal, flags);
          files.push(result);
          if (!flags.json) printImportResult(result);
        }
      });
      if (flags.json) printJson({ files });
    });
  addIndexCommands(program);
  addSheetCommands(program);
}
