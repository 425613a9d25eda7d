import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newServer } from '../support/api';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { small, SMALL_INDICES } from './histories';

const CONTRACT = 'obra/12.25';
let server: Awaited<ReturnType<typeof newServer>>;

beforeAll(async () => {
  server = await newServer();
  server.clock.set('2025-07-01T15:00:00.000Z');
  for (const history of [SMALL_INDICES, small(CONTRACT)]) await server.ledger.load(history);
});

describe('GET /reports', () => {
  const get = (path: string, query: Record<string, string> = {}) =>
    fetch(`${server.url}/reports/${path}?${new URLSearchParams({ contract: CONTRACT, ...query })}`);

  it.each([
    ['reconciliation.pdf', 'application/pdf', '%PDF'],
    ['redetermination.xlsx', 'spreadsheetml.sheet', 'PK'],
    ['certificate.html', 'text/html', '<!doctype'],
    ['reconciliation.csv', 'text/csv', '"Conciliación'],
  ])('sends %s as a file to save', async (path, type, start) => {
    const response = await get(path);
    expect(response.headers.get('content-type')).toContain(type);
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="obra-12\.25-[\w-]+-2025-07-01\./,
    );
    expect((await response.text()).startsWith(start)).toBe(true);
  });

  it('takes the request, the day and the language', async () => {
    const response = await get('redetermination.json', { request: 'R1', asOf: '2025-04-17', lang: 'en' });
    expect(await response.json()).toMatchObject({ language: 'en', facts: { requestStatus: 'PENDING' } });
  });

  it.each<[string, Record<string, string>, number, string]>([
    ['reconciliation.pdf', { contract: 'nobody' }, 404, 'UNKNOWN_CONTRACT'],
    ['reconciliation.odt', {}, 400, 'INVALID_INPUT'],
    ['reconciliation', {}, 400, 'INVALID_INPUT'],
    ['constructor.pdf', {}, 400, 'INVALID_INPUT'],
    ['reconciliation.pdf', { asOf: '2025-02-30' }, 400, 'INVALID_INPUT'],
    ['reconciliation.pdf', { asof: '2025-02-01' }, 400, 'INVALID_INPUT'],
  ])('refuses %s %j', async (path, query, status, code) => {
    const response = await get(path, query);
    expect([response.status, ((await response.json()) as any).error.code]).toEqual([status, code]);
  });
});

describe('redet report', () => {
  const report = (...args: string[]) => redet(['report', CONTRACT, '--data', server.data, ...args]);

  it('writes the format that the extension names', async () => {
    const out = join(scratchFolder(), 'cierre.HTML');
    expect(await report('--out', out)).toMatchObject({ status: 0, stderr: '' });
    expect(readFileSync(out).subarray(0, 9).toString()).toBe('<!doctype');
  });

  it('leaves an earlier file as it was when it is refused', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'r.json'), 'earlier');
    const { status, stderr } = await report('--out', join(folder, 'r.json'), '--request', 'R9');
    expect([status, stderr]).toEqual([1, expect.stringContaining('The requests are: R1, RD.')]);
    expect([readdirSync(folder), readFileSync(join(folder, 'r.json'), 'utf8')]).toEqual([['r.json'], 'earlier']);
  });

  it('names a bad extension, and a folder that does not exist', async () => {
    const folder = join(scratchFolder(), 'missing');
    expect(await report('--out', join(folder, 'r.odt'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('.xlsx'),
    });
    expect(await report('--out', join(folder, 'r.csv'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('UNWRITABLE_FILE'),
    });
    expect(existsSync(folder)).toBe(false);
  });
});
