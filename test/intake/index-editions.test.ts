import { GetDocument, ImportIndices, ListEvents, ListSeries } from '@redet/ledger';
import { createHash } from 'node:crypto';
import { newLedger, refusal, TESTER } from '../support/ledger';
import { importIndices, text, valuesOf } from './files';

const first = text('periodo;a:x;a:y', '2025-01;110;210', '2025-02;120*;s');
const second = text('periodo;a:x;a:y', '2025-01;110;210', '2025-02;121;220', '2025-03;130*;230*');

test('an edition records only what is new or revised, and keeps its file', async () => {
  const ledger = await newLedger();
  expect(await importIndices(ledger, first, '2025-03-18')).toMatchObject({
    newSeriesCount: 2,
    newCount: 4,
    revisedCount: 0,
  });
  const rehearsed = await importIndices(ledger, second, '2025-04-18', { dryRun: true });
  expect((await refusal(ledger.ask(new GetDocument(rehearsed.sha256)))).code).toBe('UNKNOWN_DOCUMENT');
  const result = await importIndices(ledger, second, '2025-04-18');
  expect(result).toEqual({ ...rehearsed, dryRun: false });
  expect(result).toMatchObject({
    newCount: 2,
    revisedCount: 2,
    unchangedCount: 2,
    sha256: createHash('sha256').update(second).digest('hex'),
  });
  expect(result.revisions).toMatchObject([
    { series: 'a:x', period: '2025-02', old: '120', new: '121' },
    { series: 'a:y', period: '2025-02', old: undefined, new: '220' },
  ]);
  expect(await ledger.ask(new GetDocument(result.sha256))).toEqual(second);
  expect(await valuesOf(ledger, 'a:x')).toEqual({ '2025-01': '110', '2025-02': '121', '2025-03': '130*' });
  expect(await valuesOf(ledger, 'a:y', '2025-04-17')).toEqual({ '2025-01': '210', '2025-02': 's' });
});

test.each(['2025-03-18', '2025-04-18'])(
  'an old file loaded again undoes nothing, whatever day it is given (first on %s)',
  async (day) => {
    const ledger = await newLedger();
    await importIndices(ledger, first, day);
    await importIndices(ledger, second, '2025-04-18');
    for (const [file, again] of [
      [first, day],
      [first, '2025-06-01'],
      [second, '2025-06-01'],
    ] as const) {
      expect(await importIndices(ledger, file, again)).toMatchObject({
        newCount: 0,
        revisedCount: 0,
        definitiveCount: 0,
      });
    }
    expect((await ledger.ask(new ListEvents({ series: 'a:x' }))).all).toHaveLength(2);
  },
);

test('an import that stopped part-way is completed by running it again', async () => {
  const ledger = await newLedger();
  await importIndices(ledger, first, '2025-03-18', { only: 'a:x' });
  expect(await importIndices(ledger, first, '2025-03-18')).toMatchObject({
    newSeriesCount: 1,
    newCount: 2,
    unchangedCount: 2,
  });
});

test('an older edition loaded later fills in the past and leaves the present alone', async () => {
  const ledger = await newLedger();
  await importIndices(ledger, second, '2025-04-18');
  expect((await importIndices(ledger, first, '2025-03-18')).warnings).toMatchObject([{ code: 'LATER_EDITION_HELD' }]);
  expect((await valuesOf(ledger, 'a:x'))['2025-02']).toBe('121');
  expect((await valuesOf(ledger, 'a:x', '2025-03-31'))['2025-02']).toBe('120*');
});

test('a value stops being provisional only in a file that has such marks', async () => {
  const ledger = await newLedger();
  await importIndices(ledger, first, '2025-03-18');
  expect(await importIndices(ledger, text('periodo;a:x', '2025-02;120'), '2025-04-01')).toMatchObject({
    unchangedCount: 1,
  });
  expect(await importIndices(ledger, text('periodo;a:x', '2025-02;120', '2025-03;125*'), '2025-04-18')).toMatchObject({
    definitiveCount: 1,
    revisedCount: 0,
  });
  expect((await valuesOf(ledger, 'a:x'))['2025-02']).toBe('120');
});

test('an unrounded value as printed is no revision', async () => {
  const ledger = await newLedger();
  await importIndices(ledger, text('periodo;a:x', '2025-01;108,787179072642', '2025-02;110,04'), '2025-03-18');
  const { revisions } = await importIndices(
    ledger,
    text('periodo;a:x', '2025-01;108,8', '2025-02;110,0'),
    '2025-03-19',
  );
  expect(revisions).toMatchObject([{ period: '2025-02', old: '110.04', new: '110' }]);
});

test('editions in one file are recorded one after the other', async () => {
  const ledger = await newLedger();
  const file = text(
    'edicion,cuadro,codigo,descripcion,periodo,valor,marca',
    '2025-02,5,a,Mano de obra,2025-01,110.5,provisorio',
    '2025-02,2,41261-1,Barras,2025-01,,secreto',
    '2025-04,5,a,Mano de obra,2025-01,111.5,',
  );
  const result = await importIndices(ledger, file, '2025-04-18');
  expect(result).toMatchObject({ revisedCount: 1, warnings: [{ code: 'EDITION_DATE_ASSUMED' }] });
  expect(await valuesOf(ledger, 'icc:mano-de-obra', '2025-02-28')).toEqual({ '2025-01': '110.5*' });
  expect(await valuesOf(ledger, 'ipib:41261-1')).toEqual({ '2025-01': 's' });
  expect(await importIndices(ledger, file, '2025-04-18')).toMatchObject({ newCount: 0, revisedCount: 0 });
});

test('a revision names the contracts that used the value, whose figures stand', async () => {
  const ledger = await newLedger();
  await ledger.loadCase('national');
  const before = await ledger.statement('national');
  // The contract's first request is for March 2025, and none is for February.
  const result = await importIndices(
    ledger,
    text('periodo;icc:mano-de-obra', '2025-02;8470,0', '2025-03;8500,0'),
    '2026-11-01',
  );
  expect(result.revisions).toMatchObject([
    { period: '2025-02', contracts: [] },
    { period: '2025-03', old: '8496', contracts: ['national'] },
  ]);
  expect(result.contracts).toEqual(['national']);
  expect((await ledger.statement('national')).redeterminations).toEqual(before.redeterminations);
});

test.each([
  ['another base over the same months', text('periodo;a:x', '2025-02;18')],
  ['another base after them', text('periodo;a:x', '2025-03;19')],
  ['a misread separator', text('periodo;a:x', '2025-03;125000')],
  ['a jump within the file', text('periodo;a:z', '2025-02;125', '2025-03;12,6')],
  ['a rate given as a fraction', text('fecha;bna:tna-activa-30', '2025-03-14;0,38')],
  [
    'a price unlike other stations’',
    text(
      'idempresa;producto;precio;fecha',
      '1;GNC;500;2025-03-14',
      '2;GNC;510;2025-03-14',
      '3;GNC;5.100.000;2025-03-14',
    ),
  ],
])('%s stops the import until it is confirmed', async (_name, file) => {
  const ledger = await newLedger();
  await importIndices(ledger, first, '2025-03-18');
  const before = await ledger.ask(new ListSeries({}));
  expect(await refusal(importIndices(ledger, file, '2025-04-18'))).toMatchObject({
    code: 'INDEX_JUMP',
    entry: expect.stringMatching(/^cell /),
  });
  expect((await importIndices(ledger, file, '2025-04-18', { dryRun: true })).jumps).toHaveLength(1);
  expect((await ledger.ask(new ListSeries({}))).all).toEqual(before.all);
  await importIndices(ledger, file, '2025-04-18', { confirm: true });
  expect((await ledger.ask(new ListSeries({}))).all).not.toEqual(before.all);
  expect((await importIndices(ledger, file, '2025-04-18')).jumps).toEqual([]);
});

test('a day of publication that cannot be right is refused, but wages may be agreed ahead', async () => {
  const ledger = await newLedger();
  expect(await refusal(importIndices(ledger, second, '2025-02-18'))).toMatchObject({
    code: 'INVALID_INPUT',
    entry: 'cell B4 (line 4)',
  });
  expect((await refusal(importIndices(ledger, second, '2027-01-01'))).code).toBe('FUTURE_DATE');
  const wages = text('mes;cct:460-73', '2025-01;1000', '2025-02;1100');
  expect(await importIndices(ledger, wages, '2025-01-10')).toMatchObject({
    newCount: 1,
    warnings: [{ code: 'LEFT_OUT' }],
  });
  expect(await importIndices(ledger, wages, '2025-02-01')).toMatchObject({ newCount: 1, unchangedCount: 1 });
});

test('an auditor imports nothing', async () => {
  const ledger = await newLedger();
  const command = new ImportIndices(first, 'f', { ...TESTER, role: 'auditor' }, { publishedOn: '2025-03-18' });
  expect((await refusal(ledger.send(command))).code).toBe('FORBIDDEN');
});
