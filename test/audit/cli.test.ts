import { LEDGER_FILE } from '@redet/event-store';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { newLedger, TestClock } from '../support/ledger';
import { history, INDICES, OVERRIDE } from './clean-case';

let data: string;
const run = (...args: string[]) => redet([...args, '--data', data]);

beforeAll(async () => {
  const ledger = await newLedger({ clock: new TestClock('2025-12-01T15:00:00.000Z') });
  await ledger.load({ entries: INDICES });
  await ledger.load(history({ approval1: { factor: '1.2272', ...OVERRIDE } }));
  await ledger.load({ ...history({ guarantee: { on: '2025-02-11' } }), contract: 'd' });
  await ledger.close();
  data = ledger.data;
});

test('audit exits 1 for an error and 0 for warnings', async () => {
  const [all, warned] = await Promise.all([run('audit'), run('audit', 'd', '--json')]);
  expect(all.status).toBe(1);
  expect(all.stdout).toContain('Effect: 19,264.00; 11,008.00 of the contract amount to date');
  expect(all.stdout).toContain('Likely cause: The base month was taken as 2024-11, not 2024-12. [WRONG_BASE_MONTH]');
  expect([warned.status, warned.json()]).toMatchObject([
    0,
    { errors: 0, warnings: 1, findings: [{ code: 'GUARANTEE_SHORT', days: 10 }], notChecked: ['projections'] },
  ]);
});

test('compare and what-if', async () => {
  const formula = join(scratchFolder(), 'formula.yaml');
  writeFileSync(formula, '- { name: A, weight: 0.5, series: x }\n- { name: B, weight: 0.5, series: y }\n');
  const [compared, unplaced, supposed] = await Promise.all([
    run('compare', 'd', '--from-as-of', '2025-09-24'),
    run('compare', 'd'),
    run(
      'what-if',
      'd',
      '--formula',
      formula,
      '--weight',
      'A=1',
      '--weight',
      'B=0',
      '--set',
      'actRequired=false',
      '--set',
      'factorDecimals=2',
    ),
  ]);
  expect(compared.stdout).toMatch(/Contract amount +1,107,968.00 +1,167,104.00 +\+59,136.00 +#17/);
  expect(unplaced.status).toBe(2);
  // Factors of 1.22 and 1.47: 300,000 + 400,000 × 1.176 + 300,000 × 1.376.
  expect(supposed.stdout).toMatch(/What if +1,183,200.00/);
});

test('export, verify and restore', async () => {
  const folder = scratchFolder();
  const [file, copy, cut] = ['backup.jsonl', 'copy', 'cut.jsonl'].map((name) => join(folder, name)) as [
    string,
    string,
    string,
  ];
  const [written, overLedger] = await Promise.all([
    run('export', '--out', file, '--json'),
    run('export', '--out', join(data, LEDGER_FILE)),
  ]);
  expect(overLedger.stderr).toContain('UNWRITABLE_FILE');
  const { digest } = written.json();

  writeFileSync(cut, readFileSync(file).subarray(0, -200));
  const [offline, headless, damaged] = await Promise.all([
    redet(['verify', file], { cwd: folder }),
    redet(['verify', file, '--head', 'a'.repeat(64)]),
    redet(['restore', cut, '--data', copy]),
  ]);
  expect([offline.status, offline.stdout]).toEqual([0, expect.stringContaining(digest)]);
  expect([headless.status, headless.stdout]).toEqual([1, expect.stringContaining('is NOT there')]);
  expect([damaged.status, damaged.stderr]).toEqual([1, expect.stringContaining('EXPORT_DAMAGED')]);
  expect(readdirSync(folder).sort()).toEqual(['backup.jsonl', 'cut.jsonl']);

  expect((await redet(['restore', file, '--data', copy])).stdout).toContain(digest);
  expect((await redet(['export', '--data', copy])).stdout).toBe(readFileSync(file, 'utf8'));
});

test('review marks a finding, and refuses a key that the audit does not have', async () => {
  const { key } = (await run('audit', 'c', '--json')).json().findings[0];
  const stale = await run('review', `${key.slice(0, -6)}000000`, '--comment', 'Vista');
  expect([stale.status, stale.stderr]).toEqual([1, expect.stringContaining('no finding with that key')]);
  await run('review', key, '--comment', 'Se recupera en el próximo pago');
  const { status, stdout } = await run('audit');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Overpaid 11,008.00; underpaid 0.00.[^]*0 errors, 1 warning, 1 reviewed/);
});
