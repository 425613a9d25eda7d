import { LEDGER_FILE, Sqlite } from '@redet/event-store';
import { ListContracts, Projections, PROJECTIONS_FILE, RebuildProjections, VerifyLedger } from '@redet/ledger';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { versionOf } from '../../libs/ledger/src/projections/build-version';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { newLedger, refusal, type TestLedger } from '../support/ledger';
import { CONTRACT, paidOn, payment, signedContract } from './payments';

/** Two contracts, with 7.50 paid on the first, all of it projected. */
async function projected() {
  const ledger = await newLedger();
  for (const contract of [CONTRACT, 'second']) await ledger.load(signedContract(contract));
  await ledger.record('recordPayment', payment('7.50'));
  await listed(ledger);
  return ledger;
}

function edit({ data }: TestLedger, script: string, name = PROJECTIONS_FILE) {
  const file = new Sqlite(join(data, name));
  file.exec(script);
  file.close();
}

const listed = async (ledger: TestLedger) => (await ledger.ask(new ListContracts({}))).all.map((one) => one.contract);
const verified = (ledger: TestLedger) => ledger.ask(new VerifyLedger({}));

async function expectSound(ledger: TestLedger) {
  expect(paidOn(await ledger.statement(CONTRACT))).toBe('7.50');
  expect(await listed(ledger)).toEqual([CONTRACT, 'second']);
  expect(await verified(ledger)).toMatchObject({ intact: true, projectionDifferences: [] });
}

test.each([
  ['a figure', `UPDATE contracts SET statement = replace(statement, '"7.50"', '"9.50"')`, 'contracts', /9.50.*7.50/],
  ['a summary', "UPDATE contracts SET summaries = '[]' WHERE contract = 'second'", 'contracts', /^summaries/],
  ['a hidden contract', "DELETE FROM contracts WHERE contract = 'second'", 'contracts', /missing/],
  ['a hidden stream', "DELETE FROM streams WHERE stream = 'contract-second'", 'streams', /missing/],
  ['an invented contract', "UPDATE contracts SET contract = 'ghost' WHERE contract = 'second'", 'contracts', /no such/],
  ['a checkpoint past the end', "UPDATE checkpoint SET position = '999'", 'checkpoint', /999/],
  ['a checkpoint of no event', "UPDATE checkpoint SET hash = 'x'", 'checkpoint', /hash/],
  ['a trigger', 'CREATE TRIGGER t AFTER INSERT ON contracts BEGIN DELETE FROM contracts; END', 'sqlite_schema', /alt/],
])('verify finds an edit of the projections, and rebuild undoes it: %s', async (_, script, table, says) => {
  const ledger = await projected();
  edit(ledger, script);
  const { intact, breaks, projectionDifferences } = await verified(ledger);
  expect({ intact, breaks }).toEqual({ intact: false, breaks: [] });
  expect(projectionDifferences).toContainEqual(
    expect.objectContaining({ table, message: expect.objectContaining({ en: expect.stringMatching(says) }) }),
  );
  await ledger.send(new RebuildProjections());
  await expectSound(ledger);
});

test.each(["contracts WHERE contract = 'second'", "streams WHERE stream = 'contract-second'"])(
  'a contract is still listed without its row in %s',
  async (row) => {
    const ledger = await projected();
    edit(ledger, `DELETE FROM ${row}`);
    expect(await listed(ledger)).toEqual([CONTRACT, 'second']);
  },
);

test('more contracts than a batch or a page holds are each listed once', async () => {
  const ledger = await newLedger({ sweepsFrom: Infinity });
  const ids = Array.from({ length: 260 }, (_, n) => `c${String(n).padStart(3, '0')}`);
  const { openOffer } = signedContract().entries[0]!;
  await ledger.load({ entries: ids.map((contract) => ({ openOffer: { ...openOffer, contract } })) });
  await ledger.send(new RebuildProjections());
  expect(await listed(ledger)).toEqual(ids);
});

test('entries recorded while verify compares are no difference', async () => {
  const ledger = await projected();
  let paying = true;
  const payments = (async () => {
    while (paying) await ledger.record('recordPayment', payment('0.01'));
  })();
  const found = [];
  try {
    for (let round = 0; round < 8; round++) found.push(...(await verified(ledger)).projectionDifferences);
  } finally {
    paying = false;
    await payments;
  }
  expect(found).toEqual([]);
});

test.each([
  ['a read', async () => undefined],
  ['rebuild', (ledger: TestLedger) => ledger.send(new RebuildProjections())],
  ['verify', async (ledger: TestLedger) => expect((await verified(ledger)).intact).toBe(true)],
])('a damaged page, whichever it is, is healed by %s', async (_, first) => {
  const before = await projected();
  await before.close();
  const [log, whole] = [LEDGER_FILE, PROJECTIONS_FILE].map((name) => readFileSync(join(before.data, name)));
  for (let start = 0; start < whole.length; start += 4096) {
    const data = scratchFolder();
    writeFileSync(join(data, LEDGER_FILE), log);
    writeFileSync(join(data, PROJECTIONS_FILE), Buffer.from(whole).fill(0xa5, start, start + 4096));
    const ledger = await newLedger({ data });
    await first(ledger);
    await expectSound(ledger);
    await ledger.close();
    const file = new Sqlite(join(data, PROJECTIONS_FILE));
    expect([file.value('PRAGMA integrity_check'), file.value('SELECT count(*) FROM contracts')]).toEqual(['ok', 2]);
    file.close();
  }
});

test.each([
  ['text that is not JSON', "UPDATE contracts SET statement = '{', summaries = '['"],
  ['a changed figure', `UPDATE contracts SET statement = replace(statement, '"7.50"', '"9.50"')`],
  ['JSON of another shape', "UPDATE contracts SET summaries = '[1]'"],
  ['a row under another name', "UPDATE contracts SET contract = 'ghost' WHERE contract = 'second'"],
  ['a dropped table', 'DROP TABLE contracts'],
  ['a file that another build takes over', "UPDATE contracts SET statement = '{}'; PRAGMA user_version = 7"],
])('a running ledger gets over %s', async (_, script) => {
  const ledger = await projected();
  edit(ledger, script);
  await expectSound(ledger);
  expect(await ledger.context.get(Projections).statement(CONTRACT)).toBeDefined();
});

test('the audit of the whole ledger says that it leaves the projections to verify', async () => {
  const ledger = await projected();
  await ledger.close();
  edit(ledger, "DELETE FROM contracts WHERE contract = 'second'");
  expect((await redet(['audit', '--data', ledger.data])).stdout).toMatch(/\nNot checked: .*`redet verify`.*\n$/);
});

describe('projections of another build', () => {
  const OTHER_BUILD = `UPDATE contracts SET statement = replace(statement, '"7.50"', '"9.50"'); PRAGMA user_version = 7`;

  test('are made again', async () => {
    const before = await projected();
    await before.close();
    edit(before, OTHER_BUILD);
    await expectSound(await newLedger({ data: before.data }));
  });

  test('still tell of events cut off the log', async () => {
    for (const stream of [`contract-${CONTRACT}`, 'contract-second']) {
      const before = await projected();
      await before.close();
      edit(before, OTHER_BUILD);
      edit(before, `DELETE FROM events WHERE stream = '${stream}' AND revision >= 3`, LEDGER_FILE);
      const after = await newLedger({ data: before.data });
      if (stream === 'contract-second') await listed(after);
      else expect((await refusal(listed(after))).code).toBe('PROJECTIONS_MISMATCH');
      expect((await verified(after)).breaks).toMatchObject([{ stream }]);
    }
  });

  test('are known by the code, wherever it lies, and not by its type declarations', () => {
    const built = (code: string, types: string) => {
      const folder = scratchFolder();
      mkdirSync(join(folder, 'pricing'));
      writeFileSync(join(folder, 'pricing', 'factor.js'), code);
      writeFileSync(join(folder, 'pricing', 'factor.d.ts'), types);
      return versionOf(folder);
    };
    expect(built('round(4)', 'a')).toBe(built('round(4)', 'b'));
    expect(built('round(4)', 'a')).not.toBe(built('round(2)', 'a'));
  });
});
