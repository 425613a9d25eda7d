import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, readCase } from '../support/cases';
import { redet, redetServing } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { Double } from './double/server';

const withPassword = ({ address }: Double) => address.replace('//', '//redet:SECRET@');

test('--store and REDET_STORE put the ledger in EventStoreDB, and its password is never printed', async () => {
  const store = withPassword(await Double.start());
  const data = scratchFolder();
  const missing = await redet(['show', 'sofse-works', '--store', store, '--data', data]);
  expect(missing).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('There is no ledger in esdb://127.0.0.1:'),
  });

  const files = ['indices.json', 'sofse-works.history.json'].map(casePath);
  const imported = await redet(['import', ...files, '--store', store, '--data', data]);
  expect(imported.status).toBe(0);
  expect(existsSync(join(data, 'ledger.sqlite'))).toBe(false);

  const env = { REDET_STORE: store, REDET_DATA: scratchFolder() };
  const [{ asOf, contractAmount }] = readCase('sofse-works.expected.json');
  const [statement, server] = await Promise.all([
    redet(['show', 'sofse-works', '--as-of', asOf, '--json'], { env }),
    redetServing(['serve', '--port', '0'], { env }),
  ]);
  expect(statement.json().contractAmount).toBe(contractAmount);
  await server.stop();
  expect(await server.exited).toEqual([0, null]);
  expect(server.stdout()).toContain('esdb://127.0.0.1:');
  expect(JSON.stringify([missing, imported, statement, server.stdout(), server.stderr()])).not.toContain('SECRET');
});

test('nor is it printed when the database is down, or the address or the flag is mistyped', async () => {
  const double = await Double.start();
  double.down = true;
  const [store, env] = [withPassword(double), { REDET_DATA: scratchFolder() }];
  const runs = await Promise.all([
    redet(['verify', '--json', '--store', `${store}&defaultDeadline=300`], { env }),
    redet(['verify', '--json', '--store', `${store}&tsl=false`], { env }),
    redet(['verify', '--json', `--stor=${store}`], { env }),
  ]);
  expect(runs.map(({ json }) => json().error.code)).toEqual(['STORE_UNAVAILABLE', 'INVALID_STORE', 'USAGE']);
  expect(JSON.stringify(runs)).not.toContain('SECRET');
});
