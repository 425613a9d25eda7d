import { LEDGER_FILE, releaseClosedFiles, seal, SqliteStore } from '@redet/event-store';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/folders';

const eventBy = (actor: string, idempotencyKey: string | null = null) =>
  seal(
    { stream: 's', type: 'Noted', schemaVersion: 1, on: '2025-01-01', actor, idempotencyKey, data: { note: 'ñ\0😀' } },
    undefined,
    '2025-01-01T00:00:00.000Z',
  );

test('a copy of a closed ledger file, without the files beside it, holds every event', async () => {
  const [path, copy] = [join(scratchFolder(), LEDGER_FILE), join(scratchFolder(), LEDGER_FILE)];
  const [store, event] = [new SqliteStore(path), eventBy('ana')];
  await store.append('s', 0, [event]);
  await store.close();
  copyFileSync(path, copy);
  const copied = new SqliteStore(copy);
  expect(await copied.read('s')).toEqual([event]);
  await copied.close();
});

test('a closed ledger can be made to let go of its files', async () => {
  const data = scratchFolder();
  const store = new SqliteStore(join(data, LEDGER_FILE));
  await store.append('s', 0, [eventBy('ana')]);
  await store.close();
  await releaseClosedFiles();
  expect(readdirSync(data)).toEqual([LEDGER_FILE]);
});

test('text with a NUL in it comes back whole, and names no other stream', async () => {
  const store = new SqliteStore(join(scratchFolder(), LEDGER_FILE));
  const event = eventBy('a\0ñ', 'k\0😀');
  await store.append('s', 0, [event]);
  expect(await store.read('s')).toEqual([event]);
  expect(await store.read('s\0other')).toEqual([]);
  await store.close();
});

test('no package that redet runs on has to be compiled, on Windows, macOS or Linux', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const native = Object.keys(packages).filter(
    (path) => !packages[path].dev && existsSync(join(ROOT, path, 'binding.gyp')),
  );
  expect(native).not.toEqual([]);
  const systems = ['win32', 'darwin', 'linux'].flatMap((system) => [`${system}-x64`, `${system}-arm64`]);
  for (const path of native)
    expect(readdirSync(join(ROOT, path, 'prebuilds'))).toEqual(expect.arrayContaining(systems));
});
