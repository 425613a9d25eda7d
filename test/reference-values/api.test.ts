import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { newServer } from '../support/api';
import { cited, loadExamples, quotes, samplePath } from './support';

let server: Awaited<ReturnType<typeof newServer>>;
beforeAll(async () => {
  server = await newServer();
  await loadExamples(server.ledger);
});

const CALCULATE = `query ($inputs: ValueInputsInput!) {
  calculateReferenceValue(inputs: $inputs) { value explanation { root { value } } low: explanation(figure: LOW) { root { value } } }
}`;
const goods = (prices: string[]) => ({
  goods: {
    price: { quotes: quotes(prices) },
    discountRate: '0.05',
    freight: '40',
    vatRate: '0.21',
    bankTaxRate: '0.012',
    offerDays: 20,
    paymentDays: 30,
  },
});

test('works out a value at the recorded rate, or names the field and the article', async () => {
  expect((await server.query(CALCULATE, { inputs: goods(['1100', '1200', '1300']) })).calculateReferenceValue).toEqual({
    value: '1593.28',
    explanation: { root: { value: '1593.28' } },
    low: null,
  });
  expect((await server.post(CALCULATE, { inputs: goods(['1100', '1200']) })).errors).toMatchObject([
    { extensions: { code: 'TOO_FEW_QUOTES', field: 'inputs.goods.price.quotes', article: cited(12) } },
  ]);
});

test('checks a price, and explains its limit', async () => {
  const { checkAward } = await server.query(`{
    checkAward(referenceValue: "resma-a4", unitPrice: "1911.94", asOf: "2025-04-07", notifiedOn: "2025-04-09") {
      mustBeReported lastDayToReport check { verdict upperLimit explanation(figure: UPPER_LIMIT) { root { working } } }
    }
  }`);
  expect(checkAward).toEqual({
    mustBeReported: true,
    lastDayToReport: '2025-05-05',
    check: { verdict: 'ABOVE', upperLimit: '1911.936', explanation: { root: { working: '1593.28 × (1 + 0.2)' } } },
  });
});

test('answers each list', async () => {
  const data = await server.query(`{
    referenceValues(search: "resma", asOf: "2025-04-01") { nodes { value stale } }
    referenceValueHistory(id: "resma-a4") { totalCount }
    referenceValueCalculation(id: "amoxicilina-500") { high selections { distorted } }
    referenceValueRequests { nodes { status } }
    priceSurveys { nodes { quotes { source } } totalCount }
    referenceTerms { bankRate settings { evenQuotes } }
    awards(reportStatuses: [ON_TIME]) { nodes { justification { need } report { communication } } }
  }`);
  expect(data).toMatchObject({
    referenceValues: { nodes: [{ value: '1593.28', stale: false }] },
    referenceValueHistory: { totalCount: 2 },
    referenceValueCalculation: { high: '18857.61', selections: [{ distorted: true }] },
    referenceValueRequests: { nodes: [{ status: 'AWARDED' }] },
    priceSurveys: { totalCount: 1 },
    referenceTerms: { bankRate: '0.73', settings: { evenQuotes: 'LOWER' } },
    awards: { nodes: [{ justification: { need: 'SCARCE' }, report: { communication: 'NO-2025-0412' } }] },
  });
});

test('a statement shows its items’ checks, at its own two times', async () => {
  const knownAt = server.clock.now();
  const award = {
    on: '2025-04-15',
    contract: 'buenos-aires-cleaning',
    referenceValue: 'vigilancia-puesto',
    award: 'OC-1',
  };
  expect((await server.mutate('recordAward', award)).errors).toBeUndefined();
  const awards = async (when: string) =>
    (
      await server.query(
        `{ statement(contract: "buenos-aires-cleaning" ${when}) { awards { item award check { verdict } } } }`,
      )
    ).statement.awards;

  expect(await awards('')).toEqual([
    { item: '1', award: null, check: { verdict: 'REASONABLE' } },
    { item: '2', award: 'OC-1', check: { verdict: 'ABOVE' } },
  ]);
  expect(await awards('asOf: "2025-04-14"')).toMatchObject([{ award: null }, { award: null }]);
  expect(await awards(`knownAt: "${knownAt}"`)).toMatchObject([{ award: null }, { award: null }]);
});

test('imports an uploaded survey once', async () => {
  const upload = {
    method: 'POST',
    headers: { 'content-type': 'application/octet-stream' },
    body: readFileSync(samplePath('survey.csv')),
  };
  const { sha256 } = (await (await fetch(`${server.url}/documents`, upload)).json()) as { sha256: string };
  const load = async (dryRun: boolean) =>
    (
      await server.query(
        `mutation { importPriceSurveys(input: {sha256: "${sha256}", name: "s.csv"}, dryRun: ${dryRun}) { recorded } }`,
      )
    ).importPriceSurveys.recorded;
  expect([await load(true), await load(false), await load(false)]).toEqual([2, 2, 0]);
});

describe('the exported list', () => {
  const descriptions = ['=1+1', '+A1', '-A1', '@SUM(A1)', 'a";=1+1', 'Ñandú, "tres"\ncuartos'];
  const download = async (path: string) => Buffer.from(await (await fetch(`${server.url}/${path}`)).arrayBuffer());
  beforeAll(async () => {
    for (const [index, description] of descriptions.entries()) {
      const inputs = { published: { value: '1234.50', source: 'L' } };
      await server.ledger.record('setReferenceValue', {
        on: '2025-03-05',
        id: `odd-${index}`,
        description,
        unit: 'u',
        inputs,
      });
    }
  });

  test('is a CSV in which no text starts a formula', async () => {
    const rows = parse(await download('reference-values.csv?search=odd'), { delimiter: ';', bom: true });
    expect(rows[1]).toEqual([
      'odd-0',
      "'=1+1",
      'u',
      '',
      'Publicado',
      '1234,50',
      '',
      '',
      '2025-03-05',
      '2025-06-05',
      'Sí',
    ]);
    expect(rows.slice(2).map((row) => row[1])).toEqual(["'+A1", "'-A1", "'@SUM(A1)", `a";'=1+1`, descriptions[5]]);
    const english = parse(await download('reference-values.csv?lang=en&stale=false&asOf=2025-07-01'), {
      bom: true,
      columns: true,
    });
    expect(english).toMatchObject([{ Id: 'resma-a4' }, { Id: 'silla-de-ruedas', Value: '412500.00' }]);
  });

  test('is a workbook whose text is text and whose values are numbers', async () => {
    const sheet = Object.values(read(await download('reference-values.xlsx?search=odd')).Sheets)[0]!;
    expect(utils.sheet_to_json<any>(sheet).map((row) => [row['Descripción'], row.Valor])).toEqual(
      descriptions.map((text) => [text, 1234.5]),
    );
    expect(Object.values(sheet).filter((cell) => cell.f)).toEqual([]);
    expect(sheet.I2.w).toBe('05/03/2025');
  });

  test('refuses a filter that it does not know', async () => {
    expect((await fetch(`${server.url}/reference-values.csv?stale=maybe`)).status).toBe(400);
  });
});
