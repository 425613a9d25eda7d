import type { Role } from '@redet/ledger';
import { Tokens } from '../../apps/api/src/access/tokens';
import { type ServerOptions, startServer } from '../../apps/api/src/server';
import { scratchFolder } from './folders';
import { driving, TestClock } from './ledger';

/** A GraphQL client over HTTP. */
export function clientOf(url: string, headers: Record<string, string> = {}) {
  const post = async (query: string, variables?: object): Promise<{ data?: any; errors?: any[] }> => {
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    };
    return (await fetch(`${url}/graphql`, request)).json() as any;
  };
  const mutate = (name: string, input: object, selection = 'revision') =>
    post(
      `mutation ($input: ${name[0]!.toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) { ${selection} } }`,
      { input },
    );
  return {
    post,
    mutate,
    /** The data of a query that must succeed. */
    async query(query: string, variables?: object) {
      const { data, errors } = await post(query, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    },
    /** Sends each entry as its mutation, and gives the first error with the entry's index. */
    async send({ contract, entries }: { contract?: string; entries: object[] }) {
      for (const [index, entry] of entries.entries()) {
        const [name, input] = Object.entries(entry)[0]!;
        const { errors } = await mutate(name, contract ? { contract, ...input } : input);
        if (errors) return { index, ...errors[0] };
      }
    },
  };
}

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
