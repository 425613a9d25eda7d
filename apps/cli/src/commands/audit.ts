import type { Day, Instant } from '@redet/core';
import { AskWhatIf, CompareContract, ListFindings } from '@redet/ledger';
import { type Command, InvalidArgumentError } from 'commander';
import { asking, dayFlag, instantFlag, type QueryFlags } from '../flags';
import { withExistingLedger } from '../ledger-options';
import { EXIT, print, printJson } from '../output';
import type { WhatIfFlags } from '../supposition';
import { comparisonText, findingsText, whatIfText } from '../text/audit';

export function addAuditCommands(program: Command): void {
  asking(program.command('audit'))
    .description('replay each act and list what is wrong; exits 1 if a finding is an error')
    .argument('[contract]', 'its id (default: the whole ledger)')
    .option('--errors-only', 'leave the warnings out')
    .action(async (contract: string | undefined, flags: QueryFlags & { errorsOnly?: boolean }) => {
      const { asOf, knownAt, errorsOnly } = flags;
      const question = new ListFindings({ contract, asOf, knownAt, severity: errorsOnly ? 'ERROR' : undefined });
      const { all: findings } = await withExistingLedger(flags, (ledger) => ledger.ask(question));
      const errors = findings.filter(({ severity }) => severity === 'ERROR').length;
      if (errors > 0) process.exitCode = EXIT.failed;
      if (flags.json) return printJson({ errors, warnings: findings.length - errors, findings });
      print(...(errorsOnly && errors === 0 ? ['No errors.'] : findingsText(findings)));
    });

  asking(program.command('compare'))
    .description('show what changed in a contract since an earlier point in time, and which events did it')
    .argument('<contract>', 'its id')
    .option('--from-as-of <date>', 'the first point’s day (default: --as-of)', dayFlag)
    .option('--from-known-at <instant>', 'the first point’s knowledge (default: --known-at)', instantFlag)
    .action(
      async (contract: string, flags: QueryFlags & { fromAsOf?: Day; fromKnownAt?: Instant }, command: Command) => {
        if (!flags.fromAsOf && !flags.fromKnownAt) command.error('error: give --from-as-of, --from-known-at or both');
        const comparison = await withExistingLedger(flags, (ledger) =>
          ledger.ask(new CompareContract({ ...flags, contract })),
        );
        return flags.json ? printJson(comparison) : print(...comparisonText(comparison));
      },
    );

  asking(program.command('what-if'))
    .description('work a contract’s history out again under other settings or weights, recording nothing')
    .argument('<contract>', 'its id')
    .option('--weight <term=share>', 'another weight, such as FM=0.57 or "FM > Madera=0.1"; repeatable', pairsFlag)
    .option('--set <setting=value>', 'another setting, such as publication=FIRST; repeatable', pairsFlag)
    .option('--formula <file>', 'a whole other formula, in JSON or YAML')
    .option('--drop-inadmissible', 'treat approvals that the other rules would refuse as rejected')
    .action(async (contract: string, flags: WhatIfFlags) => {
      const supposition = (await import('../supposition')).suppositionOf(contract, flags);
      const answer = await withExistingLedger(flags, (ledger) => ledger.ask(new AskWhatIf(supposition)));
      return flags.json ? printJson(answer) : print(...whatIfText(answer));
    });
}

function pairsFlag(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError('Give a name and its value, as NAME=VALUE.');
  return [...earlier, [name.trim(), value.trim()]];
}
