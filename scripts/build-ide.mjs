// Writes the GraphQL IDE as one page with everything inside it, so that it works with no network.
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { chmodSync, writeFileSync } from 'node:fs';

const defaultQuery = `# Every query takes asOf (a day) and knownAt (an instant).
{
  contracts {
    nodes { contract title status factor contractAmount }
  }
}
`;

// Headers are not kept, so that a pasted token stays out of the browser's storage.
const options = {
  title: 'redet',
  endpoint: '/graphql',
  defaultQuery,
  subscriptionsProtocol: 'WS',
  shouldPersistHeaders: false,
};
writeFileSync('dist/apps/api/ide.html', renderGraphiQL(options));
chmodSync('dist/apps/cli/src/main.js', 0o755);
