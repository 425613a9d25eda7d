import type { Language } from '@redet/core';
import { GetReport } from '@redet/ledger';
import { ReportFormat, ReportKind } from '@redet/reports';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import { asking, type QueryFlags } from '../flags';
import { withExistingLedger } from '../ledger-options';
import { print, printJson } from '../output';
import { replaceFile } from '../replace-file';

interface ReportFlags extends QueryFlags {
  out: { path: string; format: ReportFormat };
  kind?: ReportKind;
  request?: string;
  certificate?: string;
  lang: Language;
}

const EXTENSIONS = Object.keys(ReportFormat.values).map((format) => `.${format}`);

export function addReportCommands(program: Command): void {
  asking(program.command('report'))
    .description('write the closing reconciliation, a redetermination’s report or an adjusted certificate')
    .argument('<contract>', 'its id')
    .requiredOption('--out <file>', `the file to write: ${EXTENSIONS.join(', ')}`, outFlag)
    .addOption(
      new Option('--kind <kind>', 'which report (default: reconciliation)').choices(Object.keys(ReportKind.values)),
    )
    .option('--request <name>', 'the request of a redetermination report (default: the last filed)')
    .option('--certificate <id>', 'the certificate, by its month or its period’s first day (default: the last)')
    .addOption(new Option('--lang <language>', 'its language').choices(['es', 'en']).default('es'))
    .action(async (contract: string, flags: ReportFlags) => {
      const { out, kind, request, certificate, lang, asOf, knownAt } = flags;
      const asked = { contract, format: out.format, kind, request, certificate, lang, asOf, knownAt };
      const { bytes } = await withExistingLedger(flags, (ledger) => ledger.ask(new GetReport(asked)));
      await replaceFile(out.path, bytes);
      return flags.json ? printJson({ file: out.path, bytes: bytes.length }) : print(`Wrote ${out.path}.`);
    });
}

function outFlag(path: string): ReportFlags['out'] {
  const extension = extname(path).toLowerCase();
  if (EXTENSIONS.includes(extension)) return { path, format: extension.slice(1) as ReportFormat };
  throw new InvalidArgumentError(`The extension says the format. End the name in one of ${EXTENSIONS.join(', ')}.`);
}
