import { AskWhatIf, VerifyLedger } from '@redet/ledger';
import { CASES, readCase } from '../support/cases';
import { newLedger, refusal, type TestLedger } from '../support/ledger';
import { history, laPampa, OVERRIDE, planted, revisionOf, upTo } from './clean-case';

async function supposing(ledger: TestLedger, supposition: object, contract = 'c') {
  const answer = await ledger.ask(new AskWhatIf({ contract, ...supposition }));
  return {
    ...answer,
    figures: Object.fromEntries(answer.changes.map(({ figure, after }) => [figure, after])),
    remarks: answer.remarks.map(({ code, event }) => [code, event.revision]),
  };
}
const weights = (given: Record<string, string>) => ({
  weights: Object.entries(given).map(([term, weight]) => ({ term, weight })),
});

test('SOFSE’s Anexo VII: the weights of its formula against those of its table', async () => {
  const ledger = await newLedger();
  await ledger.loadCase('sofse-works');
  const { digest } = await ledger.ask(new VerifyLedger({}));
  // The changes of FM, FEM, MO, T and CL, and the correction for financial cost:
  //   R1  1.128537  1.201646  1.109170  1.228537  1.100901  1.000194
  //   R2  1.277933  1.326423  1.288210  1.406890  1.383784  1.000129
  // Worked apart with Python's decimal. Between the cuts, 219,821,622.10 gain 0.0024,
  // and the 176,051,948.29 after them lose 0.00344: 527,571.89 − 605,618.70, and a centavo of rounding by certificate.
  expect(await supposing(ledger, weights({ FM: '0.57', FEM: '0.12', MO: '0.28' }), 'sofse-works')).toMatchObject({
    contractAmount: '643548078.87',
    alternativeAmount: '643470032.07',
    difference: '-78046.80',
    figures: { 'redeterminations.R1.factor': '1.1338', 'redeterminations.R2.factor': '1.2904' },
    remarks: [],
  });
  expect(await ledger.ask(new VerifyLedger({}))).toMatchObject({ digest });
});

test('with nothing supposed no case changes, and other settings give what a history recorded under them does', async () => {
  const ledger = await newLedger();
  await ledger.load(readCase('indices.json'));
  for (const name of CASES) {
    await ledger.load(readCase(`${name}.history.json`));
    expect(await supposing(ledger, {}, name)).toMatchObject({ changes: [], remarks: [] });
  }
  const { entries } = readCase('municipal-full.history.json');
  entries[0].openOffer.settings.recognition = 'EXCESS';
  await ledger.load({ contract: 'excess', entries });
  const { contractAmount, definitiveBalance } = await ledger.statement('excess');
  expect((await supposing(ledger, { settings: { recognition: 'EXCESS' } }, 'municipal-full')).figures).toMatchObject({
    contractAmount,
    definitiveBalance,
  });
});

test('with nothing supposed, stated figures give way to the rules’', async () => {
  // 400,000 × 0.8 × (1.2272 − 1.1928)
  expect(await supposing(await planted({ approval1: { factor: '1.2272', ...OVERRIDE } }), {})).toMatchObject({
    difference: '-11008.00',
  });
});

test('a setting, a whole formula, and the fines that follow them', async () => {
  const ledger = await planted({}, [{ imposeFine: { on: '2025-06-10', rate: '0.01' } }]);
  // Late work repriced: 50,000 × 0.15424, and the fine is 1% of 1,115,680.
  expect(await supposing(ledger, { settings: { lateWork: 'NEVER' } })).toMatchObject({
    difference: '7712.00',
    figures: { 'fines.F1.amount': '11156.80' },
  });
  // On x alone: 300,000 + 400,000 × 1.1736 + 300,000 × 1.3784.
  expect(await supposing(ledger, { formula: [{ weight: '1', series: 'x' }] })).toMatchObject({
    alternativeAmount: '1182960.00',
  });
});

test('an approval that the other rules would refuse is pointed out, and dropped on request', async () => {
  const ledger = await planted();
  const settings = { threshold: '0.16' };
  const remarks = [['BELOW_THRESHOLD', revisionOf('approval1')]];
  expect(await supposing(ledger, { settings })).toMatchObject({ difference: '0.00', remarks });
  // The 400,000 between the cuts stay at base prices: × 0.15424.
  expect(await supposing(ledger, { settings, dropInadmissible: true })).toMatchObject({
    difference: '-61696.00',
    figures: { 'requests.R1.status': 'REJECTED' },
    remarks,
  });
});

test('a factor known only from its paper is kept, and that is said', async () => {
  const ledger = await newLedger();
  await ledger.load(history({ ...upTo('approval1'), request1: { factor: '1.1928', ...OVERRIDE } }));
  expect(await supposing(ledger, { settings: { lateWork: 'NEVER' } })).toMatchObject({
    difference: '7712.00',
    remarks: [['FACTOR_KEPT', revisionOf('approval1')]],
  });
});

test('a fine keeps its name when an earlier one was voided', async () => {
  const fine = { imposeFine: { on: '2025-06-10', rate: '0.01' } };
  const ledger = await planted(upTo('may'), [
    fine,
    { voidEntry: { on: '2025-06-11', revision: 12, reason: 'Twice' } },
    fine,
  ]);
  expect(await supposing(ledger, {})).toMatchObject({ changes: [] });
});

test('prices by period', async () => {
  // 102,250 × 1.14 = 116,565.
  expect(await supposing(await laPampa(), { settings: { factorDecimals: 2 } })).toMatchObject({ difference: '419.22' });
});

test('what cannot be supposed is refused with its cause', async () => {
  const ledger = await planted();
  const refused = (supposition: object) => refusal(supposing(ledger, supposition));
  expect(await refused(weights({ MO: '0.7' }))).toMatchObject({ code: 'WEIGHTS_NOT_ONE' });
  expect(await refused(weights({ T: '0.7' }))).toMatchObject({
    field: 'weights[0].term',
    message: expect.stringContaining('MO, FM'),
  });
  expect(await refused({ formula: [{ weight: '1', series: 'z' }] })).toMatchObject({
    code: 'INDEX_MISSING',
    entry: 'revision 10 (RedeterminationApproved)',
  });
  expect(await refused({ settings: { pricing: 'BY_PERIOD' } })).toMatchObject({ field: 'settings.pricing' });
  expect(await refused({ settings: { recognition: 'EXCESS' } })).toMatchObject({ field: 'settings.recognition' });
});
