import { GetReport, ListFindings, ListWatchItems, RebuildProjections, VerifyLedger } from '@redet/ledger';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { newLedger } from '../support/ledger';
import { RELEASES } from '../compatibility/release';

it('gives the same projections and findings when threads share the work', async () => {
  const sent = jest.spyOn(Worker.prototype, 'emit');
  const data = RELEASES[0]!.unpacked('ledger.sqlite');
  const [shared, alone] = [await newLedger({ data, sweepsFrom: 1 }), await newLedger({ data })];
  await shared.send(new RebuildProjections());
  const findings = (await shared.ask(new ListFindings({}))).all;
  // A thread that fails leaves its work to be done here, which must not pass for its answer.
  const answersWith = (field: string) =>
    sent.mock.calls.flatMap(([event, answer]) => (event === 'message' ? answer : [])).filter((one) => field in one);
  expect(answersWith('hash').length).toBeGreaterThan(40);
  expect(answersWith('own').length).toBeGreaterThan(40);

  expect(await alone.ask(new VerifyLedger({}))).toMatchObject({ intact: true, projectionDifferences: [] });
  expect(JSON.stringify(findings)).toBe(JSON.stringify((await alone.ask(new ListFindings({}))).all));

  // With `knownAt`, every contract is replayed.
  const watched = new ListWatchItems({ asOf: '2025-10-20', knownAt: '2099-01-01T00:00:00.000Z' });
  const items = (await shared.ask(watched)).all;
  expect(answersWith('matters').length).toBeGreaterThan(10);
  expect(items.length).toBeGreaterThan(0);
  expect(JSON.stringify(items)).toBe(JSON.stringify((await alone.ask(watched)).all));
});

it('gives the same reconciliation when a thread audits it meanwhile', async () => {
  const alone = await newLedger();
  await alone.loadCase('national');
  const shared = await newLedger({ data: alone.data, sweepsFrom: 0 });
  const sent = jest.spyOn(Worker.prototype, 'emit').mockClear();
  const asked = new GetReport({ contract: 'national', format: 'json', knownAt: alone.clock.now() });
  shared.clock.set(alone.clock.now());
  const [first, second] = [await shared.ask(asked), await alone.ask(asked)].map(({ bytes }) =>
    Buffer.from(bytes).toString(),
  );
  expect(first).toBe(second);
  expect(JSON.parse(first!).findings.length).toBeGreaterThan(0);
  const audits = sent.mock.calls.filter(([event, answer]) => event === 'message' && answer[0].own);
  expect(audits).toHaveLength(availableParallelism() > 1 ? 1 : 0);
});
