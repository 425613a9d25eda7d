import { overviewOf } from '@redet/audit';
import {
  type Day,
  dayInArgentina,
  FINDING_CODES,
  type Instant,
  invalid,
  REFUSAL_CODES,
  WARNING_CODES,
  words,
} from '@redet/core';
import { AskWhatIf, CompareContract, ListFindings, RecordReview } from '@redet/ledger';
import { type Command, InvalidArgumentError } from 'commander';
import { asking, dayFlag, instantFlag, oneOf, type QueryFlags } from '../flags';
import { t } from '../language';
import { callerOf, withExistingLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { EXIT, print, printJson } from '../output';
import type { WhatIfFlags } from '../supposition';
import { comparisonText, whatIfText } from '../text/audit';
import { findingsText } from '../text/findings';
import { named, REVIEW_STATUSES } from '../text/names';

type AuditFlags = QueryFlags & { errorsOnly?: boolean; code?: string[]; all?: boolean };

function knownCode(text: string): string {
  const code = text.toUpperCase();
  if (([...FINDING_CODES, ...WARNING_CODES, ...REFUSAL_CODES] as string[]).includes(code)) return code;
  throw invalid(
    '--code',
    words(
      `No finding has the code ${text}. \`redet audit\` lists the codes that it found.`,
      `Ningún hallazgo tiene el código ${text}. \`redet audit\` lista los códigos que encontró.`,
    ),
  );
}

export function addAuditCommands(program: Command): void {
  asking(program.command('audit'))
    .description(
      t(
        'replay each act and list what is wrong; exits 1 if an error awaits a review',
        'repasa cada acto y lista lo que está mal; termina con 1 si queda un error sin revisar',
      ),
    )
    .argument('[contract]', t('its id (default: the whole ledger)', 'su código (si falta: todo el libro)'))
    .option('--errors-only', t('leave the warnings out', 'omite las advertencias'))
    .option(
      '--code <code...>',
      t('only the findings with these codes, in full', 'solo los hallazgos con estos códigos, completos'),
    )
    .option(
      '--all',
      t(
        'print every finding in full: the whole ledger’s warnings, and reviewed ones',
        'muestra todos los hallazgos completos: las advertencias de todo el libro y los ya revisados',
      ),
    )
    .action(async (contract: string | undefined, flags: AuditFlags) => {
      const { asOf, knownAt, errorsOnly } = flags;
      const [severity, codes] = [errorsOnly ? ('ERROR' as const) : undefined, flags.code?.map(knownCode)];
      const question = new ListFindings({ contract, asOf, knownAt, severity, codes });
      const { all: findings } = await withExistingLedger(flags, (ledger) => ledger.ask(question));
      const overview = overviewOf(findings);
      const { errors, warnings } = overview;
      if (errors > 0) process.exitCode = EXIT.failed;
      if (flags.json) return printJson({ errors, warnings, findings, overview, notChecked: ['projections'] });
      const detail = { isPortfolio: contract === undefined && !codes, all: flags.all ?? codes !== undefined };
      const none = errorsOnly ? t('No errors.', 'No hay errores.') : t('No findings.', 'No hay hallazgos.');
      print(...(findings.length === 0 ? [none] : findingsText(findings, overview, detail)));
      if (contract === undefined)
        print(
          t(
            'Not checked: the working copy that lists and statements are read from. Run `redet verify` for that.',
            'No se revisó la copia de trabajo de la que salen los listados y los estados. Para eso, ejecute `redet verify`.',
          ),
        );
    });

  writingToLedger(program.command('review'))
    .description(
      t(
        'mark an audit finding as reviewed or explained; it comes back if its facts change',
        'marca un hallazgo como revisado o explicado; reaparece si cambian sus hechos',
      ),
    )
    .argument(
      '<key>',
      t('the finding’s key, as `redet audit` prints it', 'la clave del hallazgo, tal como la muestra `redet audit`'),
    )
    .requiredOption('--comment <text>', t('what was checked, or the explanation', 'qué se verificó, o la explicación'))
    .option(
      '--status <status>',
      t('reviewed, explained or open', 'reviewed (revisado), explained (explicado) u open (abierto)'),
      oneOf('reviewed', 'explained', 'open'),
      'REVIEWED',
    )
    .option('--json', t('print JSON', 'muestra JSON'))
    .action(
      async (
        key: string,
        flags: WriteFlags & { comment: string; status: keyof typeof REVIEW_STATUSES; json?: boolean },
      ) => {
        const { comment, status } = flags;
        const { code, revision } = await withExistingLedger(flags, async (ledger) => {
          const input = { on: dayInArgentina(new Date().toISOString()), finding: key, status, comment };
          const { receipt, found } = await ledger.send(new RecordReview(input, callerOf(flags)));
          return { code: found?.code, revision: receipt.revision };
        });
        if (flags.json) return printJson({ finding: key, code, status, revision });
        print(
          t(
            `${code} ${key} is now ${status.toLowerCase()}.`,
            `El hallazgo ${key} quedó ${named(status, REVIEW_STATUSES)}.`,
          ),
        );
      },
    );

  asking(program.command('compare'))
    .description(
      t(
        'show what changed in a contract since an earlier point in time, and which events did it',
        'muestra qué cambió en un contrato desde un momento anterior, y por qué asientos',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .option(
      '--from-as-of <date>',
      t('the first point’s day (default: --as-of)', 'el día del primer momento (si falta: --as-of)'),
      dayFlag,
    )
    .option(
      '--from-known-at <instant>',
      t('the first point’s knowledge (default: --known-at)', 'lo conocido en el primer momento (si falta: --known-at)'),
      instantFlag,
    )
    .action(
      async (contract: string, flags: QueryFlags & { fromAsOf?: Day; fromKnownAt?: Instant }, command: Command) => {
        if (!flags.fromAsOf && !flags.fromKnownAt)
          command.error(
            t(
              'error: give --from-as-of, --from-known-at or both',
              'error: indique --from-as-of, --from-known-at o ambos',
            ),
          );
        const comparison = await withExistingLedger(flags, (ledger) =>
          ledger.ask(new CompareContract({ ...flags, contract })),
        );
        return flags.json ? printJson(comparison) : print(...comparisonText(comparison));
      },
    );

  asking(program.command('what-if'))
    .description(
      t(
        'work a contract’s history out again under other settings or weights, recording nothing',
        'recalcula la historia de un contrato con otros parámetros o ponderaciones, sin registrar nada',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .option(
      '--weight <term=share>',
      t(
        'another weight, such as FM=0.57 or "FM > Madera=0.1"; repeatable',
        'otra ponderación, como FM=0.57 o "FM > Madera=0.1"; puede repetirse',
      ),
      pairsFlag,
    )
    .option(
      '--set <setting=value>',
      t(
        'another setting, such as publication=FIRST; repeatable',
        'otro parámetro, como publication=FIRST; puede repetirse',
      ),
      pairsFlag,
    )
    .option('--formula <file>', t('a whole other formula, in JSON or YAML', 'otra fórmula entera, en JSON o YAML'))
    .option(
      '--drop-inadmissible',
      t(
        'treat approvals that the other rules would refuse as rejected',
        'toma como rechazadas las aprobaciones que las otras reglas no admitirían',
      ),
    )
    .action(async (contract: string, flags: WhatIfFlags) => {
      const supposition = (await import('../supposition')).suppositionOf(contract, flags);
      const answer = await withExistingLedger(flags, (ledger) => ledger.ask(new AskWhatIf(supposition)));
      return flags.json ? printJson(answer) : print(...whatIfText(answer));
    });
}

function pairsFlag(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError(
      t('Give a name and its value, as NAME=VALUE.', 'Indique un nombre y su valor, como NOMBRE=VALOR.'),
    );
  return [...earlier, [name.trim(), value.trim()]];
}
