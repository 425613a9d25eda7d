import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';

test('a command starts without the readers, the writers and the server', async () => {
  const listing = join(scratchFolder(), 'listing.cjs');
  writeFileSync(listing, "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));");
  const { stderr } = await redet(['--version'], { env: { NODE_OPTIONS: `--require ${JSON.stringify(listing)}` } });
  const loaded = stderr.replaceAll('\\', '/').split('\n');
  expect(loaded).toContainEqual(expect.stringContaining('/libs/ledger/'));
  const heavy = /libs\/intake\/|node_modules\/(graphql|fastify|validator|undici|pdfmake|docx|@e965|@eventstore)\//;
  expect(loaded.filter((file) => heavy.test(file)).slice(0, 3)).toEqual([]);
});
