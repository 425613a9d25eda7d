import type { Sources } from '../../libs/ledger/src/log/sweeper';
import { auditStreams } from '../../libs/ledger/src/audit/stream-audits';
import { EVENT_STORE } from '@redet/ledger';
import { readCase } from '../support/cases';
import { newLedger } from '../support/ledger';

test('an approval on indices that came out during the audit is reproduced', async () => {
  const ledger = await newLedger();
  const [indices, history] = [readCase('indices.json'), readCase('sofse-works.history.json')];
  const sources = { store: ledger.context.get(EVENT_STORE) } as Sources;
  const run = { asOf: '2026-06-01' };
  await ledger.load({ contract: 'early', entries: history.entries.filter((one: object) => 'openOffer' in one) });
  await auditStreams(sources, ['contract-early'], run);

  await ledger.load(indices);
  await ledger.load({ ...history, contract: 'late' });
  const [audit] = await auditStreams(sources, ['contract-late'], run);
  expect(audit!.own!.findings.filter(({ severity }) => severity === 'ERROR')).toEqual([]);
});
