import type { Language } from '@redet/core';
import { StreamReport } from '@redet/ledger';
import { ReportFormat, ReportKind } from '@redet/reports';
import { type Command, Option } from 'commander';
import { stat } from 'node:fs/promises';
import { asking, languageOption, type OutFile, outFlag, type QueryFlags } from '../flags';
import { t, typedDate } from '../language';
import { withExistingLedger } from '../ledger-options';
import { printWritten } from '../output';
import { replaceFile } from '../write-file';

interface ReportFlags extends QueryFlags {
  out: OutFile<ReportFormat>;
  kind?: ReportKind;
  request?: string;
  certificate?: string;
  issued?: boolean;
  lang: Language;
}

const FORMATS = Object.keys(ReportFormat.values) as ReportFormat[];

export function addReportCommands(program: Command): void {
  asking(program.command('report'))
    .description(
      t(
        'write a paper: a reconciliation, a request’s report or draft act, a certificate, or one of differences',
        'escribe un papel: la conciliación, el informe o el proyecto de acto de una solicitud, un certificado, o uno de diferencias',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .requiredOption(
      '--out <file>',
      t(`the file to write: .${FORMATS.join(', .')}`, `el archivo por escribir: .${FORMATS.join(', .')}`),
      outFlag(FORMATS),
    )
    .addOption(
      new Option(
        '--kind <kind>',
        t('which report (default: reconciliation)', 'qué informe (si falta: reconciliation)'),
      ).choices(Object.keys(ReportKind.values)),
    )
    .option(
      '--request <name>',
      t(
        'the request of a report, an act or a certificate of differences (default: the last)',
        'la solicitud del informe, del acto o del certificado de diferencias (si falta: la última)',
      ),
    )
    .option(
      '--certificate <id>',
      t(
        'the certificate, by its month or its period’s first day (default: the last)',
        'el certificado, por su mes o el primer día de su período (si falta: el último)',
      ),
      typedDate,
    )
    .option(
      '--issued',
      t(
        'print a certificate as it was issued, without what came after',
        'imprime el certificado como se emitió, sin lo que vino después',
      ),
    )
    .addOption(languageOption(t('its language', 'el idioma del informe y de los mensajes')))
    .action(async (contract: string, flags: ReportFlags) => {
      const { out, kind, request, certificate, issued, lang, asOf, knownAt } = flags;
      const asked = { contract, format: out.format, kind, request, certificate, issued, lang, asOf, knownAt };
      const { content } = await withExistingLedger(flags, (ledger) => ledger.ask(new StreamReport(asked)));
      await replaceFile(out.path, content);
      return printWritten(out.path, { length: (await stat(out.path)).size }, flags.json);
    });
}
