import { GetDocument, ListEvents, ListFindings, VerifyLedger } from '@redet/ledger';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { likeExpected, readCase } from '../support/cases';
import { redet } from '../support/cli';
import { ROOT, scratchFolder } from '../support/folders';
import { newLedger, type TestLedger } from '../support/ledger';

const fixture = (name: string) => join(ROOT, 'test', 'fixtures', 'format-1', name);

// 100,000 at base prices, 200,000 × 1.2 and 700,000 × 1.5. Then 1% of 1,050,000 in tax, less a fine of 1,390, less
// 50,000 more repaid than advanced; and 600,000 paid.
const EVERY_ACT = {
  status: 'CLOSED',
  contractAmount: '1390000.00',
  settlement: { due: '1349110.00', balance: '749110.00' },
};

describe('a ledger of format 1', () => {
  let ledger: TestLedger;
  beforeAll(async () => {
    const data = scratchFolder();
    writeFileSync(join(data, 'ledger.sqlite'), gunzipSync(readFileSync(fixture('ledger.sqlite.gz'))));
    ledger = await newLedger({ data });
    ledger.clock.set('2027-01-01T15:00:00.000Z');
  });

  test('has the hashes that it was written with', async () => {
    const digest = 'f572d7c832267aeea588cf3394e1b558ec5757fe8bfe53ec39a8028efdd23be5';
    expect(await ledger.ask(new VerifyLedger({ knownAt: ledger.clock.now() }))).toMatchObject({
      intact: true,
      events: 391,
      streams: 35,
      digest,
    });
  });

  test.each([
    ['sofse-works', 'sofse-works'],
    ['municipal-works', 'municipal-full'],
    ['national-works', 'national'],
  ])('gives the figures of %s', async (contract, name) => {
    for (const expected of readCase(`${name}.expected.json`)) {
      expect(likeExpected(await ledger.statement(contract, { asOf: expected.asOf }), expected)).toEqual(expected);
    }
  });

  test('gives the other contracts’ figures, and its document', async () => {
    expect(await ledger.statement('every-act')).toMatchObject(EVERY_ACT);
    expect((await ledger.statement('la-pampa-fuel')).certificates[0]!.adjustedAmount).toBe('116145.78');
    const { all } = await ledger.ask(new ListEvents({ contract: 'every-act', types: ['DocumentsAttached'] }));
    expect(String(await ledger.ask(new GetDocument(all[0]!.documents[0]!.sha256)))).toBe('Acta de medición\n');
  });

  test('has no audit error but the three that were put in it', async () => {
    const { all } = await ledger.ask(new ListFindings({ severity: 'ERROR' }));
    expect(all.map(({ code }) => code).sort()).toEqual(['AWARD_UNJUSTIFIED', 'AWARD_UNREPORTED', 'REQUEST_LATE']);
  });

  test('takes new entries', async () => {
    await ledger.record('closeContract', { contract: 'sofse-works', on: '2026-12-01' });
    expect(await ledger.ask(new VerifyLedger({}))).toMatchObject({ intact: true, events: 392 });
  });
});

test('an export of format 1 verifies and restores', async () => {
  const data = scratchFolder();
  expect(await redet(['verify', fixture('every-act.jsonl')])).toMatchObject({ status: 0 });
  const { stdout } = await redet(['restore', fixture('every-act.jsonl'), '--data', data]);
  expect(stdout).toContain('b1dde4c48a2112538088ecc361a8b6d154c6f45b9fb6405521f9b4d2c9e4b872');
  expect(await (await newLedger({ data })).statement('every-act')).toMatchObject(EVERY_ACT);
});
