import {
  CalculateReferenceValue,
  GetReferenceTerms,
  GetValueCalculation,
  ListPriceSurveys,
  ListReferenceValues,
  ListValueHistory,
  ListValueRequests,
} from '@redet/ledger';
import { explainValue } from '@redet/reference-values';
import { newLedger, refusal } from '../support/ledger';
import { changed, cited, loadExamples, quotes } from './support';

const inputs = changed('goods', { price: { survey: 'paper' } }, { bankRate: undefined });
const paper = { id: 'paper', description: 'Papel de impresión', unit: 'resma', inputs };

async function withPaper() {
  const ledger = await newLedger();
  await ledger.record('setReferenceTerms', { on: '2025-01-02', bankRate: '0.73' });
  await ledger.record('surveyPrices', { on: '2025-03-03', id: 'paper', quotes: quotes([1100, 1200, 1300]) });
  await ledger.record('setReferenceValue', { on: '2025-03-05', ...paper });
  return { ...ledger, list: async (filter: object = {}) => (await ledger.ask(new ListReferenceValues(filter))).all };
}

test('a value uses the rate and the survey of its day, and keeps them', async () => {
  const ledger = await withPaper();
  await ledger.record('setReferenceTerms', {
    on: '2025-02-01',
    bankRate: '0.365',
    settings: { goodsDiscount: 'SUBTRACT' },
  });
  await ledger.record('surveyPrices', { on: '2025-03-04', id: 'paper', quotes: quotes([1, 2, 3]) });
  for (const stream of ['price-survey-paper', 'reference-terms']) {
    await ledger.record('voidEntry', { on: '2025-04-01', stream, revision: 1, reason: 'Mistyped' });
  }

  const worked = await ledger.ask(new GetValueCalculation({ id: 'paper' }));
  expect(worked.calculation).toMatchObject({ value: '1593.28', bankRate: '0.73' });
  const leaves = explainValue(worked)!.steps.filter(({ inputIds }) => inputIds.length === 0);
  expect(leaves.filter(({ source }) => !source)).toEqual([]);
  expect(leaves.filter(({ source }) => source?.stream !== 'reference-value-paper')).toMatchObject([
    { value: '0.73', source: { stream: 'reference-terms', revision: 1 } },
    { value: '1200', source: { stream: 'price-survey-paper', revision: 1 } },
  ]);
  // (2 × 0.95 + 40) × 1.21 × 1.05 × 1.012 = 53.8727…
  expect((await ledger.ask(new CalculateReferenceValue({ inputs }))).calculation.value).toBe('53.87');
});

test('the list answers for both times', async () => {
  const ledger = await withPaper();
  const before = ledger.clock.now();
  await ledger.record('setReferenceTerms', { on: '2025-05-01', bankRate: '0.365' });
  await ledger.record('setReferenceValue', { on: '2025-05-01', ...paper });
  const values = async (point: object) => (await ledger.list(point)).map(({ value }) => value);

  // (1200 / 1.05 + 40) × 1.21 × 1.05 × 1.012
  expect(await values({})).toEqual(['1520.85']);
  expect(await values({ asOf: '2025-04-30' })).toEqual(['1593.28']);
  expect(await values({ asOf: '2025-03-04' })).toEqual([]);
  expect(await values({ knownAt: before })).toEqual(['1593.28']);
  expect((await ledger.ask(new ListValueHistory({ id: 'paper' }))).all.map(({ valuedOn }) => valuedOn)).toEqual([
    '2025-03-05',
    '2025-05-01',
  ]);
  expect((await ledger.ask(new GetValueCalculation({ id: 'paper', revision: 1 }))).calculation.value).toBe('1593.28');
  expect((await refusal(ledger.ask(new GetValueCalculation({ id: 'pen' })))).code).toBe('UNKNOWN_REFERENCE_VALUE');
});

test('a value is stale after three months, counted to the end of a short month', async () => {
  const ledger = await withPaper();
  await ledger.record('setReferenceValue', { on: '2025-11-30', ...paper });
  const stale = async (asOf: string) => (await ledger.list({ asOf }))[0]?.stale;
  expect(await Promise.all(['2025-06-05', '2025-06-06', '2026-02-28', '2026-03-01'].map(stale))).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

test('the band is 20% until another is recorded, and is due for review in six months', async () => {
  const ledger = await newLedger();
  await ledger.record('setReferenceTerms', { on: '2025-03-31', band: '0.15' });
  await ledger.record('setReferenceTerms', { on: '2025-05-01', bankRate: '0.5' });
  const terms = (asOf: string) => ledger.ask(new GetReferenceTerms({ asOf }));
  expect(await terms('2025-03-30')).toMatchObject({ band: '0.2', bankRate: undefined });
  expect(await terms('2025-09-30')).toMatchObject({ band: '0.15', bankRate: '0.5', bandReviewIsOverdue: false });
  expect(await terms('2025-10-01')).toMatchObject({ bandReviewDueOn: '2025-09-30', bandReviewIsOverdue: true });
});

test('a value with a rate of its own says that it differs', async () => {
  const ledger = await withPaper();
  const own = { on: '2025-03-06', ...paper, inputs: { ...inputs, bankRate: '0.365' } };
  expect((await ledger.record('setReferenceValue', own)).warnings).toMatchObject([{ code: 'BANK_RATE_DIFFERS' }]);
  const { steps } = explainValue(await ledger.ask(new GetValueCalculation({ id: 'paper' })))!;
  expect(steps.find(({ value }) => value === '0.365')?.source).toEqual({
    stream: 'reference-value-paper',
    revision: 2,
  });
});

test('what cannot be recorded', async () => {
  const ledger = await withPaper();
  const refused = (name: string, input: object) => refusal(ledger.record(name, input));
  expect(await refused('setReferenceValue', { on: '2025-03-02', ...paper })).toMatchObject({
    code: 'UNKNOWN_SURVEY',
    field: 'inputs.goods.price.survey',
  });
  expect(await refused('surveyPrices', { on: '2025-03-02', id: 'pen', quotes: quotes([1]) })).toMatchObject({
    field: 'quotes[0].date',
    article: cited(11),
  });
  expect((await refused('setReferenceTerms', { on: '2025-03-02', settings: {} })).code).toBe('INVALID_INPUT');
  expect((await refused('setReferenceValue', { on: '2025-03-05', ...paper, id: 'x'.repeat(101) })).field).toBe('id');
  const { inputs: _inputs, ...request } = { ...paper, on: '2025-04-01', specification: 'A4', authority: 'M' };
  expect((await refused('requestReferenceValue', request)).code).toBe('ALREADY_LISTED');
});

test('the examples load, and are found by words, method and staleness', async () => {
  const ledger = await newLedger();
  await loadExamples(ledger);
  const ids = async (filter: object) =>
    (await ledger.ask(new ListReferenceValues({ asOf: '2025-07-01', ...filter }))).all.map(({ id }) => id);
  expect(await ids({ search: 'LIBRERIA papel' })).toEqual(['resma-a4']);
  expect(await ids({ method: 'AWARDED' })).toEqual(['silla-de-ruedas']);
  expect(await ids({ stale: true })).toEqual(['amoxicilina-500', 'limpieza-edificio', 'vigilancia-puesto']);
  expect(await ids({ stale: false })).toEqual(['resma-a4', 'silla-de-ruedas']);
  expect((await ledger.ask(new ListPriceSurveys({ asOf: '2025-04-01' }))).all).toMatchObject([{ on: '2025-03-03' }]);
  expect((await ledger.ask(new ListValueRequests({ status: 'AWARDED' }))).all).toMatchObject([{ value: '412500.00' }]);
});
