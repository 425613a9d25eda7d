import { Sqlite } from '@redet/event-store';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientOf } from '../support/client';
import { casePath } from '../support/cases';
import { redet, redetServing } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { newLedger } from '../support/ledger';

async function loaded() {
  const ledger = await newLedger();
  await ledger.loadCase('sofse-works');
  await ledger.statement('sofse-works');
  await ledger.close();
  return ledger.data;
}

function tamper(data: string, sql: string) {
  const database = new Sqlite(join(data, 'ledger.sqlite'));
  expect(database.run(sql)).toBe(1);
  database.close();
}

describe('reading', () => {
  let run: (...args: string[]) => ReturnType<typeof redet>;
  beforeAll(async () => {
    const data = await loaded();
    run = (...args) => redet([...args, '--data', data]);
  });

  test('show prints a table', async () => {
    const { stdout } = await run('show', 'sofse-works', '--as-of', '2025-11-30');
    expect(stdout).toMatch(/Contract amount +587,892,862\.98/);
    expect(stdout).toMatch(/R1 +2025-07 +2025-08-01 +10\.464% +1\.1308 +1\.10464 +366,387,688\.64 +38,338,807\.74/);
  });

  test('history, explain, preview and list say what they know', async () => {
    expect((await run('history', 'sofse-works')).stdout).toMatch(
      /12 +2025-08-25 +RedeterminationApproved .* tester +request R1/,
    );
    expect((await run('explain', 'sofse-works', 'redeterminations.R1.factor')).stdout).toMatch(
      /icc:mano-de-obra for 2024-12, published on 2025-01-17 = 8244\.2/,
    );
    expect((await run('preview', 'sofse-works', '2025-06', '--as-of', '2025-08-01')).stdout).toMatch(
      /not admissible[^]*SOFSE 3\.1[^]*Last day to ask +2025-08-29/,
    );
    expect((await run('list', 'REPARACION', '--json')).json()).toMatchObject([
      { contract: 'sofse-works', contractAmount: '643548078.87' },
    ]);
  });

  test('a refusal exits 1 and wrong usage 2, with no stack trace', async () => {
    const outcomes = [
      await run('show', 'sofse-works', '--known-at', '2020-01-01'),
      await run('show', 'sofse-works', '--as-of', '2025-02-30'),
      await run('frobnicate'),
    ];
    expect(outcomes.map(({ status }) => status)).toEqual([1, 2, 2]);
    for (const { stderr } of outcomes) expect(stderr).toMatch(/^(redet|error): (?![^]*\n +at )/);
  });
});

test('a mistyped folder is not taken for an empty ledger', async () => {
  const data = join(scratchFolder(), 'nowhere');
  expect((await redet(['verify', '--data', data, '--json'])).json().error.code).toBe('NO_LEDGER');
  expect(existsSync(data)).toBe(false);
});

test.each([
  [
    'altered',
    `UPDATE events SET data = replace(data, '113.34', '131.34') WHERE stream = 'contract-sofse-works' AND revision = 6`,
    /contract-sofse-works, revision 6 \(ProgressCertified\): It was altered/,
  ],
  [
    'removed',
    `DELETE FROM events WHERE stream = 'contract-sofse-works' AND revision = 6`,
    /Revision 6 should come here/,
  ],
  [
    'cut off the end',
    `DELETE FROM events WHERE stream = 'contract-sofse-works' AND revision = 29`,
    /revision 29: This event was seen before/,
  ],
])('verify names an event that was %s, and exits 1', async (_how, sql, message) => {
  const data = await loaded();
  expect((await redet(['verify', '--data', data])).status).toBe(0);
  tamper(data, sql);
  expect(await redet(['verify', '--data', data])).toMatchObject({ status: 1, stdout: expect.stringMatching(message) });
});

test('results do not depend on the time zone or the locale', async () => {
  const outputs = [];
  for (const env of [
    { TZ: 'UTC', LC_ALL: 'C' },
    { TZ: 'Pacific/Kiritimati', LC_ALL: 'de_DE.UTF-8' },
    { TZ: 'Pacific/Pago_Pago', LC_ALL: 'ar_EG.UTF-8' },
  ]) {
    const data = ['--data', scratchFolder()];
    await redet(['import', casePath('indices.json'), casePath('municipal-full.history.json'), ...data], { env });
    const shown = await redet(['show', 'municipal-full', '--as-of', '2026-09-30', ...data], { env });
    const watched = await redet(['watch-list', '--as-of', '2025-08-17', ...data], { env });
    outputs.push(shown.stdout + watched.stdout);
  }
  expect(outputs[0]).toMatch(/671,283,564\.51[^]*2025-08-22/);
  expect(new Set(outputs).size).toBe(1);
});

test('the demo serves the examples from a ledger of its own, and the query that it prints works', async () => {
  const cwd = scratchFolder();
  const demo = await redetServing(['demo', '--port', '0'], { cwd });
  const query = /^ +(\{ statement.*)$/m.exec(demo.stdout())![1]!;
  expect((await clientOf(demo.url).query(query)).statement.contractAmount).toBe('587892862.98');
  const ide = await fetch(`${demo.url}/graphql`, { headers: { accept: 'text/html' } });
  expect(await ide.text()).toContain('GraphiQL');
  await demo.stop();
  expect(['.redet-demo', 'redet-data'].map((folder) => existsSync(join(cwd, folder)))).toEqual([true, false]);

  writeFileSync(join(cwd, 'real.txt'), '');
  expect((await redet(['demo', '--data', cwd])).stderr).toContain('NOT_A_DEMO');
});
