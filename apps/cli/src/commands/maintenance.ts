import { RebuildProjections, VerifyLedger } from '@redet/ledger';
import type { Command } from 'commander';
import { instantFlag, type QueryFlags } from '../flags';
import { onLedger, withExistingLedger } from '../ledger-options';
import { counted, EXIT, print, printJson } from '../output';

export function addMaintenanceCommands(program: Command): void {
  onLedger(program.command('verify'))
    .description('check that no event was altered, removed or replaced')
    .option('--known-at <instant>', 'check what was recorded by then, to compare with an earlier digest', instantFlag)
    .option('--json', 'print JSON')
    .action(async (flags: QueryFlags) => {
      const verification = await withExistingLedger(flags, (ledger) => ledger.ask(new VerifyLedger(flags)));
      const { intact, events, streams, digest, breaks } = verification;
      if (!intact) process.exitCode = EXIT.failed;
      if (flags.json) return printJson(verification);
      const checked = `${counted(events, 'event')} in ${counted(streams, 'stream')}`;
      if (intact) return print(`The ledger is intact: ${checked}.\nDigest: ${digest}`);
      const lines = breaks.map(
        ({ stream, revision, type, message }) =>
          `  ${stream}, revision ${revision}${type ? ` (${type})` : ''}: ${message.en}`,
      );
      print(`The ledger is NOT intact: ${counted(breaks.length, 'break')} among ${checked}.\n${lines.join('\n')}`);
    });

  onLedger(program.command('rebuild'))
    .description('make the projections again from the log')
    .option('--json', 'print JSON')
    .action(async (flags: QueryFlags) => {
      const rebuilt = await withExistingLedger(flags, (ledger) => ledger.send(new RebuildProjections()));
      if (flags.json) return printJson(rebuilt);
      print(
        `Rebuilt the projections of ${counted(rebuilt.contracts, 'contract')} from ${counted(rebuilt.events, 'event')}.`,
      );
    });
}
