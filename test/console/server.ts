import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ServerOptions } from '../../apps/api/src/server';
import { clientOf } from '../support/client';
import { closedAtEnd, ROOT, scratchFolder } from '../support/folders';
import { requireOnce } from './require-once';

const built = (path: string) => requireOnce(join(ROOT, 'dist', path));

/** The built server, as `redet serve` starts it, but in this process: one of its own would take seconds to warm up. */
export async function consoleServer({ data = scratchFolder(), ...options }: Partial<ServerOptions> = {}) {
  const { url, ledger, close } = await built('apps/api/src/server').startServer({ data, port: 0, ...options });
  closedAtEnd(close);
  return {
    url: url as string,
    data,
    api: clientOf(url),
    /** Imports a history, as `redet import` does. */
    async load(history: object) {
      const file = join(scratchFolder(), 'history.json');
      writeFileSync(file, JSON.stringify(history));
      await built('apps/cli/src/history-files').importFile(ledger, file, { actor: 'tester', role: 'admin' });
    },
    tokens: ledger.context.get(built('apps/api/src/access/tokens').Tokens),
  };
}

/** The same, on the examples of `redet demo`. */
export async function demoServer() {
  const data = scratchFolder();
  await built('apps/cli/src/commands/demo').loadExamples(data);
  return consoleServer({ data });
}
