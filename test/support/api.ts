import type { Role } from '@redet/ledger';
import { Tokens } from '../../apps/api/src/access/tokens';
import { type ServerOptions, startServer } from '../../apps/api/src/server';
import { clientOf } from './client';
import { scratchFolder } from './folders';
import { driving, TestClock } from './ledger';

export { clientOf };

/** A server on a free loopback port, over an empty ledger whose today is 2026-12-01. */
export async function newServer(options: Partial<ServerOptions> = {}) {
  const [data, clock] = [options.data ?? scratchFolder(), new TestClock()];
  const server = await startServer({ clock, port: 0, ...options, data });
  const ledger = driving({ ...server.ledger, close: () => server.close() });
  const tokens = server.ledger.context.get(Tokens);
  return {
    url: server.url,
    ledger,
    close: ledger.close,
    data,
    clock,
    tokens,
    /** Issues a token, which turns sign-in on. */
    token: async (role: Role, name = `the ${role}`) => (await tokens.create({ name, role }, 'tester')).secret,
    ...clientOf(server.url),
  };
}
