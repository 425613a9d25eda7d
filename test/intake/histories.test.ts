import type { ReadingOptions } from '@redet/core';
import { readHistory } from '@redet/intake';
import { ImportHistory } from '@redet/ledger';
import iconv from 'iconv-lite';
import { newLedger, refusal, TESTER, type TestLedger } from '../support/ledger';

const offer = (item: object = {}, rest: object = {}) => ({
  on: '2025-01-20',
  title: 'Pavimentación',
  regime: 'national-490-2023',
  termMonths: 12,
  advanceRate: '0.270',
  tenderProvides: true,
  procedure: 'DIRECT_PURCHASE',
  formula: [{ weight: '1', series: 'icc:mano-de-obra' }],
  items: [{ id: '1.10', quantity: '412.500', unitPrice: '1234.56', ...item }],
  ...rest,
});
const signature = { on: '2025-02-03', endsOn: '2026-01-31', plan: [{ month: '2025-09', cumulative: '1' }] };
const json = (one: object) =>
  JSON.stringify({ contract: 'c', entries: [{ openOffer: one }, { signContract: signature }] }, null, 2);

let ledger: TestLedger;
const load = async (content: string | Buffer, file = 'h.json', reading?: ReadingOptions) =>
  ledger.send(new ImportHistory(readHistory(Buffer.from(content), file, reading), TESTER));

beforeAll(async () => {
  ledger = await newLedger();
  await load(json(offer()));
});

test('412.500 has a decimal point, as the format defines', async () => {
  // 412.5 × 1234.56 = 509,256.00
  expect(JSON.stringify(await ledger.statement('c'))).toContain('"509256.00"');
});

const typed = `
CONTRACT: c
Entries:
  - OPEN_OFFER:
      ON: 20/01/2025
      Title: Pavimentación
      regime: NATIONAL-490-2023
      term_months: 12
      AdvanceRate: 27%
      tenderProvides: Sí
      procedure: direct purchase
      formula: [{ weight: 100 %, series: "ICC:Mano-de-Obra" }]
      items:
        - id: 1.10
          quantity: 412,5
          unit price: $ 1.234,56
  - signcontract: { on: 45691, endsOn: 31 de enero de 2026, plan: [{ month: Set. 25, cumulative: 100% }] }
`;

// An entry is skipped only if it equals the recorded one in every field.
test.each<[string, string | Buffer, string?]>([
  ['with a byte-order mark', `\ufeff${json(offer())}`],
  ['in UTF-16', iconv.encode(json(offer()), 'utf16le', { addBOM: true })],
  ['in Windows-1252', iconv.encode(json(offer()).replaceAll('\n', '\r\n'), 'windows1252')],
  [
    'with bare numbers beside a decimal comma',
    json(offer({ unitPrice: '1.234,56' })).replace(/"(412\.500|1\.10)"/g, '$1'),
  ],
  ['as YAML, typed by hand', typed, 'h.yaml'],
  ['as YAML, with no-break spaces', typed.replace('  Title: ', '\u00a0\u00a0Title:\u00a0'), 'h.yaml'],
])('%s, it is the same history', async (_name, content, file = 'h.json') => {
  expect(await load(content, file)).toMatchObject({ recorded: 0, skipped: 2, warnings: [] });
});

test.each([
  ['beside both decimal marks', offer({ unitPrice: '1.234,56' }), 'items[0].quantity'],
  ['with a comma', offer({ quantity: '412,500' }), 'items[0].quantity'],
  ['with a currency sign', offer({ unitPrice: '$ 1.234' }), 'items[0].unitPrice'],
])('three digits after the mark are in doubt %s', async (_name, one, field) => {
  expect(await refusal(load(json(one)))).toMatchObject({
    code: 'AMBIGUOUS_NUMBER',
    entry: 'entry 1 (openOffer), line 4',
    field,
  });
});

test('150.000 pesos is never taken for 150', async () => {
  const content = JSON.stringify({
    contract: 'c',
    entries: [{ adjustGuarantee: { on: '2025-02-04', amount: '150.000' } }],
  });
  expect((await refusal(load(content))).code).toBe('AMBIGUOUS_NUMBER');
  await load(content, 'h.json', { decimal: 'COMMA' });
  expect(await load(content.replace('150.000', '150000'))).toMatchObject({ skipped: 1 });
});

test('what is assumed is said', async () => {
  const content = typed
    .replace('CONTRACT: c', 'contract: d')
    .replace('412,5', '1.840')
    .replace('20/01/2025', '02/01/2025');
  expect((await load(content, 'h.yaml')).warnings.map(({ code }) => code).slice(0, 2)).toEqual([
    'DATE_ORDER_ASSUMED',
    'DECIMAL_MARK_ASSUMED',
  ]);
  // 1840 × 1234.56 = 2,271,590.40
  expect(JSON.stringify(await ledger.statement('d'))).toContain('"2271590.40"');
});

test('a number keeps every digit', () => {
  const { entries } = readHistory(Buffer.from('{"entries": [{"x": {"a": 12345678901234567.89}}]}'), 'h.json');
  expect(entries[0]!.input).toEqual({ a: '12345678901234567.89' });
});

test('YAML anchors and merges may be used', async () => {
  const content =
    'entries:\n  - publishIndex: &one {on: 2025-03-01, series: "a:x", values: [{period: ene-25, value: "38,5%"}]}\n  - publishIndex: {<<: *one, series: "a:y"}';
  expect(await load(content, 'h.yml')).toMatchObject({ recorded: 2 });
});

test.each([
  [
    'a key twice in JSON',
    '{"entries": [\n{"payAdvance": {\n"on": "2025-01-01",\n"on": "2025-01-02"}}]}',
    'h.json',
    'INVALID_INPUT',
    'line 4',
  ],
  [
    'a key twice in YAML',
    'entries:\n  - payAdvance:\n      on: 2025-01-01\n      on: 2025-01-02',
    'h.yaml',
    'INVALID_INPUT',
    'line 4',
  ],
  [
    'a field twice, in two cases',
    'entries:\n  - payAdvance: {on: 2025-01-01, ON: 2025-01-02}',
    'h.yaml',
    'INVALID_INPUT',
    'entry 1 (payAdvance), line 2',
  ],
  ['a missing comma', '{"entries": [\n{"a": 1}\n{"b": 2}]}', 'h.json', 'UNREADABLE_FILE', 'line 3'],
  ['a trailing comma', '{"entries": [\n{"a": 1},\n]}', 'h.json', 'UNREADABLE_FILE', 'line 2'],
  ['a file cut short', '{"entries": [\n{"a": 1}', 'h.json', 'UNREADABLE_FILE', 'line 2'],
  ['two YAML documents', 'entries: []\n---\nentries: []', 'h.yaml', 'UNREADABLE_FILE', 'line 2'],
  ['a tab in YAML', 'entries:\n\t- a: 1', 'h.yaml', 'UNREADABLE_FILE', 'line 2'],
  [
    'a field named __proto__',
    '{"entries": [{"payAdvance": {"__proto__": {"on": "2025-01-01"}}}]}',
    'h.json',
    'INVALID_INPUT',
    'entry 1 (payAdvance)',
  ],
])('%s is refused at its place', async (_name, content, file, code, entry) => {
  expect(await refusal(load(content, file))).toMatchObject({ code, file, entry });
});
