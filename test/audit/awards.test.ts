import { ExportLedger, verifyExport } from '@redet/ledger';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchFolder } from '../support/folders';
import { newLedger } from '../support/ledger';
import { findingsOf, history, upTo } from './clean-case';

/** Paper is worth 1,000, so 800 to 1,200 is reasonable. Contracts c and d buy 100 reams, at 1,300 and at 1,100. */
async function withAwards() {
  const ledger = await newLedger();
  const inputs = { published: { value: '1000', source: 'Listado' } };
  await ledger.record('setReferenceValue', {
    on: '2025-01-05',
    id: 'paper',
    description: 'Papel',
    unit: 'resma',
    inputs,
  });
  for (const [contract, unitPrice] of [
    ['c', '1300'],
    ['d', '1100'],
  ]) {
    const items = [{ id: 'A', quantity: '100', unitPrice, referenceValue: 'paper' }];
    await ledger.load({ ...history({ ...upTo('guarantee'), offer: { items } }), contract });
  }
  await ledger.record('recordAward', { on: '2025-01-20', referenceValue: 'paper', award: 'OC-2', contract: 'd' });
  return ledger;
}

test('an award above its limit is unjustified, then unreported too, until both are seen to', async () => {
  const ledger = await withAwards();
  const unjustified = { code: 'AWARD_UNJUSTIFIED', severity: 'ERROR', effect: '10000.00' };
  expect(await findingsOf(ledger, { asOf: '2025-02-10' })).toMatchObject([unjustified]);
  expect(await findingsOf(ledger)).toMatchObject([unjustified, { code: 'AWARD_UNREPORTED' }]);
  expect(await findingsOf(ledger, { contract: 'd' })).toEqual([]);

  const award = { on: '2025-02-01', referenceValue: 'paper', award: 'OC-1' };
  await ledger.record('recordAward', { ...award, contract: 'c' });
  await ledger.record('justifyAward', {
    ...award,
    marketConditions: 'Faltante',
    need: 'SCARCE',
    calculation: 'Art. 17',
    officials: ['Compras'],
  });
  await ledger.record('reportAward', {
    ...award,
    communication: 'NO-1',
    selectedOffer: '130000',
    awardedAmount: '130000',
    resolution: 'R-1',
    grounds: 'Faltante',
  });
  expect(await findingsOf(ledger, { contract: undefined })).toEqual([]);
});

test('the whole ledger’s audit also has the awards of no contract, and each finding once', async () => {
  const ledger = await withAwards();
  await ledger.record('recordAward', {
    on: '2025-01-21',
    referenceValue: 'paper',
    award: 'OC-3',
    unitPrice: '750',
    quantity: '2',
  });
  const findings = await findingsOf(ledger, { contract: undefined, codes: ['AWARD_UNJUSTIFIED'] });
  expect(findings.map(({ contract, effect }) => [contract, effect])).toEqual([
    [undefined, '-100.00'],
    ['c', '10000.00'],
  ]);
});

test('a contract’s export carries its reference values, and not the other contracts that share them', async () => {
  const ledger = await withAwards();
  const exported = async (contract?: string) => {
    const path = join(scratchFolder(), 'export.jsonl');
    await writeFile(path, (await ledger.ask(new ExportLedger({ contract }))).text);
    return path;
  };
  const path = await exported('c');
  const streams = new Set(readFileSync(path, 'utf8').match(/(?<=^\{"stream":")[^"]+/gm));
  expect([...streams]).toEqual(['reference-value-paper', 'contract-c']);
  expect(await verifyExport(path)).toMatchObject({ intact: true, figuresChecked: 2, figuresSkipped: 1 });
  expect(await verifyExport(await exported())).toMatchObject({ intact: true, figuresChecked: 4, figuresSkipped: 0 });
});
