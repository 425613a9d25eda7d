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

writeFileSync('dist/apps/api/ide.html', renderGraphiQL({ title: 'redet', endpoint: '/graphql', defaultQuery }));
chmodSync('dist/apps/cli/src/main.js', 0o755);
