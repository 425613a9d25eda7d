import { hashOf, parseAddress } from '@redet/event-store';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../support/folders';

const textOf = (path: string) => readFileSync(join(ROOT, path), 'utf8');

test('the hash in docs/storage.md, which sha256sum gave, is the one that redet gives', () => {
  const [, line, hash] = /^(\{"actor".*)$[^]*?`([0-9a-f]{64})`/m.exec(textOf('docs/storage.md'))!;
  const shuffled = Object.fromEntries(Object.entries(JSON.parse(line!)).reverse());
  expect(hashOf(shuffled as any)).toBe(hash);
});

// This reads the file. Only the workflow in .github starts it.
test('the compose file publishes ports on loopback alone, and gives each node its own folder', () => {
  const { services } = parse(textOf('docker-compose.yml'), { merge: true });
  const all = Object.values<any>(services);
  expect(all.flatMap(({ ports }) => ports).filter((port) => !port.startsWith('127.0.0.1:'))).toEqual([]);
  expect(new Set(all.flatMap(({ volumes }) => volumes)).size).toBe(all.length);
  for (const name of ['api', 'api-2'])
    expect(parseAddress(services[name].environment.REDET_STORE).hosts).toEqual([{ address: 'database', port: 2113 }]);
});
