import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { newLedger } from '../support/ledger';
import { changed, loadExamples, quotes, samplePath } from './support';

test('works out a value from a file, shows the steps, and makes no ledger', async () => {
  const cwd = scratchFolder();
  const { stdout } = await redet(['reference-value', samplePath('cleaning.yaml')], { cwd });
  expect(stdout).toMatch(/Reference value +9,057,393\.04/);
  expect(stdout).toContain('Hours of post 1 (Oficial) = 1056');
  expect(readdirSync(cwd)).toEqual([]);
});

test('takes the quotes from a spreadsheet, and places a refusal', async () => {
  const file = join(scratchFolder(), 'value.json');
  writeFileSync(file, JSON.stringify(changed('goods', { price: { survey: 'resma-a4' } })));
  const worked = (await redet(['reference-value', file, '--survey', samplePath('survey.csv'), '--json'])).json();
  expect([worked.value, worked.steps[0].label]).toEqual(['1593.28', 'Reference value']);

  writeFileSync(file, JSON.stringify(changed('goods', { price: { quotes: quotes([1, 2]) } })));
  const { status, stderr } = await redet(['reference-value', file]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/value\.json, field goods\.price\.quotes: .*three.*art\. 12\) \[TOO_FEW_QUOTES\]/);
});

test('lists, exports, checks and follows up on a ledger', async () => {
  const ledger = await newLedger();
  ledger.clock.set('2025-07-01T15:00:00.000Z');
  await loadExamples(ledger);
  await ledger.close();
  const run = (...args: string[]) =>
    redet(['reference-values', ...args, '--data', ledger.data, '--as-of', '2025-06-01']);
  const out = join(scratchFolder(), 'list.csv');

  await run('list', 'resma', '--out', out);
  expect(readFileSync(out, 'utf8')).toContain(';1593,28;');
  expect((await run('check', 'resma-a4', '1911.94')).stdout).toMatch(/Verdict +above[^]*1,274\.624 to 1,911\.936/);
  expect((await run('awards', '--with-findings')).stdout).toMatch(/buenos-aires-cleaning, item 2[^]*AWARD_UNREPORTED/);
});
