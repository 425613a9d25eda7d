import { type Command, Option } from 'commander';
import type { Server } from '../../../api/src/server';
import { portFlag } from '../flags';
import { type LedgerFlags, ledgerOptions, onLedger } from '../ledger-options';
import { print, printFailure } from '../output';

export interface ServeFlags extends LedgerFlags {
  port: number;
}

export const DEFAULT_PORT = 4000;

export function portOption(): Option {
  return new Option('--port <n>', 'the port; 0 takes any free one')
    .env('REDET_PORT')
    .argParser(portFlag)
    .default(DEFAULT_PORT);
}

export function addServeCommands(program: Command): void {
  onLedger(program.command('serve'))
    .description('serve the GraphQL API on this machine')
    .addOption(portOption())
    .action(async (flags: ServeFlags) => {
      const { url } = await serve(flags);
      print(`redet is serving ${flags.data} at ${url}/graphql`);
    });
}

/** Starts the server, which stops on Ctrl-C once the writes under way have ended. */
export async function serve(flags: ServeFlags): Promise<Server> {
  const { startServer } = await import('../../../api/src/server');
  const server = await startServer({ ...ledgerOptions(flags), port: flags.port });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.close().catch((error: unknown) => printFailure(error, false)));
  }
  return server;
}
