import { Decimal } from '@redet/core';
import { ExplainFigure, GetReport, ListDifferenceCertificates, type ReportAsk } from '@redet/ledger';
import { strFromU8, unzipSync } from 'fflate';
import { inWords } from '../../libs/reports/src/in-words';
import { readCase } from '../support/cases';
import { newLedger, refusal, type TestLedger } from '../support/ledger';
import { APPROVE_R1, BUSY, LA_PAMPA, LA_PAMPA_INDICES, small, SMALL_INDICES } from './histories';
import { CHANGED, LATE_APPROVAL, OFFICE, OWN_PAPERS, PAPER_INDICES } from './office-histories';
import { open, rowsOf } from './workbooks';

// In the small contract R1's multiplier is 1.1368, 5% is withheld, and the advance comes back at 10% of base amounts.

let ledger: TestLedger;
const file = async (contract: string, ask: Partial<ReportAsk>) =>
  Buffer.from((await ledger.ask(new GetReport({ contract, format: 'json', ...ask }))).bytes);
const report = async (contract: string, ask: Partial<ReportAsk>) =>
  JSON.parse((await file(contract, ask)).toString().replaceAll('\u00a0', ' '));
const page = async (contract: string, ask: Partial<ReportAsk>) =>
  (await file(contract, { ...ask, format: 'html' })).toString();
/** A page's text, with a bar after each cell. */
const printed = async (contract: string, ask: Partial<ReportAsk>) =>
  (await page(contract, ask))
    .replace(/<\/t[dh]>/g, '|')
    .replace(/<[^>]+>/g, '')
    .replaceAll('\u00a0', ' ');
const differences = async (contract: string, asOf?: string) =>
  (await ledger.ask(new ListDifferenceCertificates({ contract, asOf }))).all;

beforeAll(async () => {
  ledger = await newLedger();
  const indices = [readCase('indices.json'), SMALL_INDICES, LA_PAMPA_INDICES, PAPER_INDICES];
  for (const history of [...indices, OFFICE, LATE_APPROVAL, OWN_PAPERS, CHANGED, BUSY, ...LA_PAMPA, small('small')])
    await ledger.load(history);
});

it.each([
  ['0', 'cero con 00/100'],
  ['100.5', 'cien con 50/100'],
  ['1116', 'mil ciento dieciséis con 00/100'],
  ['21021.07', 'veintiún mil veintiuno con 07/100'],
  ['-731000', 'setecientos treinta y un mil con 00/100'],
  ['101100000', 'ciento un millones cien mil con 00/100'],
  ['1001000001', 'mil un millones uno con 00/100'],
  ['2000001522999.99', 'dos billones un millón quinientos veintidós mil novecientos noventa y nueve con 99/100'],
])('spells %s', (amount, spelt) => expect(inWords(new Decimal(amount)).es).toBe(`pesos ${spelt}`));

it('spells an amount in English', () =>
  expect(inWords(new Decimal('2040115.21')).en).toBe(
    'pesos two million forty thousand one hundred fifteen and 21/100',
  ));

describe('what a reader would otherwise have to work out', () => {
  const act = { kind: 'act', request: 'R1' } as const;

  it('states a month’s progress on the contract as it then stood', async () => {
    const modified = { modifyContract: { on: '2025-04-17', act: 'Adenda', changes: [{ item: '2', quantity: '10' }] } };
    await ledger.load(small('grown', {}, [modified, APPROVE_R1]));
    // 30,000 of 150,000, and not of April's 200,000.
    expect(await printed('grown', act)).toContain('febrero de 2025 el avance certificado era del 20,00 %');
  });

  it('says that the advance’s month pays only the top-up', async () => {
    // 95% of a 10% rise, on an advance of 15,000.
    for (const kind of ['act', 'redetermination'] as const)
      expect(await printed('own', { kind, request: 'RA' })).toContain('es el complemento del anticipo, de $ 1.425,00');
    expect(await printed('own', act)).not.toContain('no tiene certificado');
  });

  it('says when the threshold is tested net of the advance', async () => {
    const settings = { thresholdOn: 'MULTIPLIER' };
    await ledger.load(small('net', { settings }, [APPROVE_R1]));
    expect(await printed('net', act)).toContain('medida con la parte anticipada congelada, es del 13,68 %');
    expect(await printed('small', act)).not.toContain('medida con');
  });

  it('prints four decimals of a quantity that comes of an amount', async () => {
    await ledger.load(
      small('third', {}, [{ certifyProgress: { on: '2025-04-17', month: '2025-03', amount: '50000' } }]),
    );
    const text = await printed('third', {});
    expect(text).toContain('|33,3333|');
    expect(text).toContain('|63,3333|');
  });

  it('gives an earlier approval’s ratios their month in the working, and no ISO date', async () => {
    const second = [
      { requestRedetermination: { on: '2025-06-20', request: 'R2', month: '2025-05' } },
      { approveRedetermination: { on: '2025-06-21', request: 'R2' } },
    ];
    await ledger.load(small('twice', {}, [APPROVE_R1, ...second]));
    const rows = rowsOf(open(await file('twice', { kind: 'redetermination', format: 'xlsx' })), 'Cálculo');
    const march = Date.parse('2025-03-01') / 86_400_000 + 25_569;
    const ratios = rows.filter(([label]) => /^Variación (de small|ponderada)/.test(String(label)));
    expect(ratios.map((row) => row[2])).toEqual([march, march, march]);
    expect(rows.filter(([label]) => /\d{4}-\d\d/.test(String(label)))).toEqual([]);
  });
});

describe('a CUIT', () => {
  const describeIt = (input: object) =>
    ledger.record('describeContract', { contract: 'small', on: '2025-06-20', ...input });

  // 3×5 + 1×3 + 2×2 + 3×7 + 4×6 + 5×5 + 6×4 + 7×3 + 8×2 = 153, and 154 is 14 × 11.
  it.each(['30123456781', '30-12.345.678-1', '30 – 12345678 – 1'])('is kept in one spelling: %s', async (cuit) => {
    await describeIt({ cuit });
    expect((await ledger.statement('small')).cuit).toBe('30-12345678-1');
  });

  it.each([
    ['30-12345678-2', 'check digit'],
    ['30-21345678-1', 'check digit'],
    ['30-1234567-1', '11 digits'],
  ])('is refused: %s', async (cuit, why) => expect((await refusal(describeIt({ cuit }))).message).toContain(why));

  it('does not pass to an assignee, as the budget line does', async () => {
    const assigned = { assignContract: { on: '2025-04-17', contractor: 'Otra S.A.', act: 'Res. 9' } };
    await ledger.load(small('assigned', { cuit: '30123456781', budgetLine: '4.2.2' }, [assigned]));
    const { cuit, budgetLine } = await ledger.statement('assigned');
    expect([cuit, budgetLine]).toEqual([undefined, '4.2.2']);
  });
});

describe('a certificate', () => {
  it('has previous, present and cumulative for every item, and its amount in words', async () => {
    const { title, measurement, toDate, inWords: spelt, caveats } = await report('late', { certificate: '2025-03' });
    expect(title).toBe('Certificado N.º 2: marzo de 2025');
    expect(measurement[0]).toMatchObject({
      ...{ previousQuantity: '30', presentQuantity: '20', cumulativeQuantity: '50' },
      ...{ previousShare: '0.3', presentShare: '0.2', cumulativeShare: '0.5' },
      ...{ previousAmount: '30000.00', presentAmount: '20000.00', cumulativeAmount: '50000.00' },
    });
    expect(measurement[1]).toMatchObject({ item: '2', cumulativeAmount: '0.00' });
    // 22,736 less 2,000 of advance and 1,136.80 withheld.
    expect(toDate.at(-1)).toEqual({
      concept: 'netPayable',
      previous: '25500.00',
      present: '19599.20',
      cumulative: '45099.20',
    });
    expect(spelt).toEqual(['Son pesos diecinueve mil quinientos noventa y nueve con 20/100.']);
    expect(caveats[0]).toContain(
      '$ 2.599,20 figuran en certificados de diferencias (N.º 1), y $ 17.000,00 solo en este',
    );
  });

  it('prints as it was issued, under the signers of that day', async () => {
    const ask = { certificate: '2025-03', issued: true };
    expect(await report('late', ask)).toMatchObject({
      asOf: '2025-04-05',
      payable: { adjustment: '0.00', netPayable: '17000.00', paid: '0.00' },
    });
    const [then, now] = [await page('late', ask), await page('late', { certificate: '2025-03' })];
    expect([then, now].map((html) => /Titular (anterior|actual)/.exec(html)?.[1])).toEqual(['anterior', 'actual']);
    for (const text of ['Municipalidad de Ejemplo', '30-12345678-1', 'Solados', 'Subtotal'])
      expect(now).toContain(text);
    expect(now).not.toContain('Intendencia');
  });

  it('takes a fine off its totals to date', async () => {
    const fine = { imposeFine: { on: '2025-04-17', fine: 'M1', amount: '700', deductFrom: '2025-02' } };
    await ledger.load(small('fined', {}, [fine]));
    const { toDate } = await report('fined', { kind: 'certificate' });
    expect(toDate.slice(1).map(({ present }: any) => present)).toEqual([
      '30000.00',
      '3000.00',
      '1500.00',
      '700.00',
      '24800.00',
    ]);
  });

  it('that takes back work says how much adjustment goes with it, and calls nothing overpaid', async () => {
    // March's 10,000 had 10,000 × 0.95 × 0.2 approved.
    const [{ openOffer }, signature, , , , march, request, approval] = OWN_PAPERS.entries;
    const correction = { certifyProgress: { on: '2025-05-05', month: '2025-04', amount: '-10000' } };
    const offer = { openOffer: { ...openOffer, advanceRate: undefined } };
    await ledger.load({ contract: 'undone', entries: [offer, signature, march, request, approval, correction] });
    expect(await printed('undone', { certificate: '2025-04' })).toContain(
      'descuenta $ 1.900,00 de ajustes ya aprobados',
    );
    expect(await printed('undone', {})).not.toMatch(/en exceso/);
  });

  it('in UVI goes from the unit’s value to the amount, and speaks of no requests or surveys', async () => {
    const uvi = (on: string, value: string) => ({
      publishIndex: { on, series: 'bcra:uvi', values: [{ period: on, value }] },
    });
    await ledger.load({ entries: [uvi('2025-01-10', '1000'), uvi('2025-02-28', '1100')] });
    const { entries } = small('uvi', { regime: 'uvi-27397', formula: undefined, advanceRate: undefined });
    for (const item of entries[0].openOffer.items) delete item.analysis;
    await ledger.load({ contract: 'uvi', entries: [entries[0], entries[1], entries[3]] });
    const text = await printed('uvi', { kind: 'certificate' });
    expect(text).toMatch(
      /de 1\.000 \(10\/01\/2025\) a 1\.100 \(28\/02\/2025\).*\$ 30\.000,00 \(30 UVI\).*\$ 33\.000,00\./,
    );
    expect(text).not.toMatch(/relevamiento|impide la solicitud|aprobación posterior|Última entrega/);
  });

  it('prints a payment period as it was once its index was out', async () => {
    for (const { contract } of LA_PAMPA) {
      const [then, now] = [await report(contract!, { issued: true }), await report(contract!, { kind: 'certificate' })];
      expect(then.payable.adjustedAmount).toBe(now.payable.adjustedAmount);
    }
  });
});

describe('a certificate of differences', () => {
  it('has what the approval adds to each month certified before it', async () => {
    // 20,000 and 10,000 by 0.1368. May was certified afterwards, at the new prices.
    const { title, certificates, payable } = await report('late', { kind: 'differences' });
    expect(title).toBe('Certificado de diferencias N.º 1');
    expect(certificates.map((one: any) => [one.certificate, one.difference, one.netPayable])).toEqual([
      ['2025-03', '2736.00', '2599.20'],
      ['2025-04', '1368.00', '1299.60'],
    ]);
    expect(payable).toMatchObject({
      amount: '4104.00',
      retention: '205.20',
      netPayable: '3898.80',
      outstanding: '3898.80',
    });
    const explained = await ledger.ask(
      new ExplainFigure({ contract: 'late', figure: 'differenceCertificates.R1.netPayable' }),
    );
    expect(JSON.stringify(explained)).toContain('2599.2');
  });

  it('is paid apart, and counted once', async () => {
    await ledger.load({ ...LATE_APPROVAL, contract: 'paid' });
    const pay = (on: string, amount: string, more: object) =>
      ledger.record('recordPayment', { contract: 'paid', on, amount, ...more });
    const before = (await ledger.statement('paid')).settlement.balance;
    // A payment that names no paper goes to March itself first, and 99.20 of it reaches the differences.
    await pay('2025-06-10', '17099.20', { certificate: '2025-03' });
    const parts = [
      { certificate: '2025-03', amount: '2500' },
      { certificate: '2025-04', amount: '1299.60' },
    ];
    expect((await pay('2025-06-11', '3799.60', { adjustment: 'R1', certificates: parts })).warnings).toEqual([]);
    expect((await differences('paid', '2025-06-10'))[0]).toMatchObject({ paid: '99.20', outstanding: '3799.60' });
    expect((await differences('paid'))[0]).toMatchObject({ paid: '3898.80', outstanding: '0.00' });
    const { certificates, settlement } = await ledger.statement('paid');
    expect(certificates.slice(1, 3).map(({ outstanding }) => outstanding)).toEqual(['0.00', '8500.00']);
    expect(new Decimal(before).minus(settlement.balance).toFixed(2)).toBe('20898.80');
    const twice = await pay('2025-06-12', '1299.60', { adjustment: 'R1', certificate: '2025-04' });
    expect(twice.warnings.map(({ code }) => code)).toEqual(['OVERPAYMENT']);
    expect((await report('paid', { kind: 'differences', issued: true })).payable.paid).toBe('0.00');
  });

  it('is the adjustment’s own paper under Decreto 290/2021, and the definitive balance', async () => {
    // 40,000 × 0.95 × 0.2 = 7,600, less 10% for the advance, less 5%. The bis adds 40,000 × 0.95 × 0.05.
    const [first, bis] = await differences('own');
    expect(first).toMatchObject({
      number: 'A-7',
      amount: '7600.00',
      advanceRepayment: '760.00',
      netPayable: '6498.00',
    });
    expect(bis).toMatchObject({ number: '2', amount: '1900.00', netPayable: '1624.50' });
    expect(await differences('small')).toMatchObject([
      { request: 'RD', isDefinitive: true, amount: '684.00', outstanding: '649.80' },
    ]);
  });

  it('is refused where the approval adds nothing', async () =>
    expect((await refusal(report('small', { kind: 'differences', request: 'R1' }))).code).toBe('NO_DIFFERENCES'));
});

// Decreto 290/2021, with 10% advanced and 5% withheld. March's 40,000 leave 34,000 at base prices.
// A factor F adds 40,000 × 0.95 × (F − 1) × 0.9 × 0.95: 3,249 at the advance's 1.1, and 6,498 at March's own 1.2.
describe('a certificate as issued', () => {
  const own = (ask: Partial<ReportAsk>) => report('own', ask);

  it.each([
    ['while the advance’s factor stands', '2025-04-10', ['3249.00'], '37249.00'],
    ['once its own month is approved', '2025-04-30', ['6498.00'], '40498.00'],
    ['after a bis', '2025-05-31', ['6498.00', '1624.50'], '42122.50'],
  ])('and its differences add up to its net %s', async (_when, asOf, differences, net) => {
    const march = { kind: 'certificate', certificate: '2025-03', asOf } as const;
    expect((await own({ ...march, issued: true })).payable).toMatchObject({
      adjustedAmount: '43800.00',
      apart: '3249.00',
      netPayable: '34000.00',
      outstanding: '34000.00',
    });
    const { all } = await ledger.ask(new ListDifferenceCertificates({ contract: 'own', asOf }));
    const issued = await Promise.all(
      all.map(({ request }) => own({ kind: 'differences', request, asOf, issued: true })),
    );
    expect(issued.map(({ payable }) => payable.netPayable)).toEqual(differences);
    expect((await own(march)).payable.netPayable).toBe(net);
  });

  it('says that a month’s own adjustment replaces the one that stood', async () => {
    const { caveats } = await own({ kind: 'differences', request: 'R1', issued: true });
    expect(caveats.join()).toContain('El ajuste de marzo de 2025 por RA queda sin efecto');
  });
});

describe('an approval’s report', () => {
  it('goes from the indices to the increase in one paragraph', async () => {
    const [paragraph] = (await report('late', { request: 'R1' })).analysis;
    expect(paragraph).toMatch(
      /Mano de obra, que pesa el 60,00 %, subió el 20,00 %, de 200 a 240.*1,1600.*supera el umbral.*1,1520.*1,1368.*\$ 120\.000,00.*\$ 16\.416,00\.$/,
    );
  });

  it('states the whole change, with a modification inside the trigger month', async () => {
    // 120,000 remained on 1 March, and 5,000 more came on the 10th. Both rise by 0.95 × 0.16.
    const history = small('modified', { advanceRate: '0' }, [APPROVE_R1]);
    history.entries.splice(2, 1);
    history.entries.splice(3, 0, { modifyContract: { on: '2025-03-10', changes: [{ item: '2', quantity: '1' }] } });
    await ledger.load(history);
    const { outcome, effect, requestNote } = await report('modified', { request: 'R1' });
    expect(effect).toMatchObject({
      added: '18240.00',
      modifications: '760.00',
      other: '0.00',
      change: '19000.00',
      contractAmount: '174000.00',
    });
    for (const text of [outcome[0], requestNote.join()]) expect(text).toContain('aumenta en $ 19.000,00');
  });

  it('names the advance where it does not grow with a modification', async () => {
    // The 5,000 added rise by 0.152 in all: 0.1368 as any work does, and 0.0152 that no advance holds back.
    const history = small('outgrown', {}, [APPROVE_R1]);
    history.entries.splice(4, 0, { modifyContract: { on: '2025-03-10', changes: [{ item: '2', quantity: '1' }] } });
    await ledger.load(history);
    expect(await printed('outgrown', { request: 'R1' })).toMatch(
      /su vigencia\|[^|]*\|\$ 684,00\|\nEfecto de que el anticipo no varía con las modificaciones\|\|\$ 76,00\|\nVariación total del contrato\|\|\$ 17\.176,00/,
    );
  });

  it('has a note dated in the office’s town and, where payment waits for one, a waiver', async () => {
    const { requestNote, waiver, analysis } = await report('own', { request: 'R1' });
    expect(requestNote[0]).toBe('Villa Ejemplo, 20 de abril de 2025');
    expect(waiver.join()).toMatch(/que resulten de esta redeterminación.*para que pueda pagarse/);
    expect(analysis.join()).toMatch(/disminuye en.*puede bajar aunque los precios suban/);
  });

  it('prints each item’s definitive prices across the months', async () => {
    // Item 1 follows labour, 1.2, and item 2 materials, 1.1. A tenth of each price was advanced.
    const text = await printed('small', { request: 'RD' });
    expect(text).toContain('1|1,2000|\n2|1,1000|');
    expect(text).toContain('1|1.000,00|1.180,00|\n2|5.000,00|5.450,00|');
    expect(await printed('own', { request: 'RD' })).toContain('1,1000|1,2500|1,3000|');
  });

  it('goes by the rules of its month, and says that they changed and how they round', async () => {
    // From March's 240 to May's 283: 1.1791666…, cut off at two decimals.
    const { analysis, background, rounding, calculation, formula } = await report('changed', { request: 'R2' });
    expect(calculation).toMatchObject({ previousFactor: '1', factor: '1.17' });
    expect(formula.map(({ weight }: any) => weight)).toEqual(['1']);
    expect(analysis[0]).toContain('Entre marzo de 2025 y mayo de 2025');
    expect(background[0]).toContain('se cambiaron las reglas del contrato: desde mayo de 2025');
    expect(rounding[0]).toContain('el factor se trunca a 2 decimales');
    expect((await report('changed', { request: 'R1' })).formula.map(({ weight }: any) => weight)).toEqual([
      '0.6',
      '0.4',
    ]);
  });

  it('has the months of papers and the advance in a definitive one under Decreto 290/2021', async () => {
    // The advance of 15,000 had 1 + 0.95 × 0.1, and takes 1.1.
    const { prices, calculation } = await report('own', { request: 'RD' });
    expect([...new Set(prices.map(({ month }: any) => month))]).toEqual(['2025-02', '2025-03', '2025-05']);
    expect(calculation.advanceDifference).toBe('75.00');
    expect(calculation.stated).toBeUndefined();
  });
});

describe('a draft act', () => {
  it('approves the amount in words and figures, and charges it to the budget line', async () => {
    const { heading, recitals, articles } = await report('late', { kind: 'act', asOf: '2025-04-19' });
    expect(heading[0]).toBe('Decreto N.º [________ número]\nVilla Ejemplo, [________ fecha]');
    expect(recitals.at(-1)).toContain('INTENDENCIA\nDECRETA:');
    expect(articles[0]).toContain('pesos dieciséis mil cuatrocientos dieciséis con 00/100 ($ 16.416,00)');
    expect(articles.join()).toMatch(/\$ 166\.416,00.*diferencias N\.º 1.*\$ 3\.898,80.*partida 4\.2\.2/);
  });

  it('states the whole change, and leaves each item’s prices to the report', async () => {
    // 16,416 on 150,000.
    expect(await printed('small', { kind: 'act', request: 'R1' })).toContain(
      'superior al anterior en $ 16.416,00 (10,94 %)',
    );
    const definitive = await printed('small', { kind: 'act', request: 'RD' });
    expect(definitive).toContain('Dase por finalizado el procedimiento de las adecuaciones provisorias R1.');
    expect(definitive).not.toContain('1.180,00');
    expect((await report('small', { kind: 'act', request: 'RD' })).prices[0].newPrice).toBe('1180.00');
  });

  it('leaves a blank for what the ledger does not know', async () => {
    const { heading, articles } = await report('busy', { kind: 'act', request: 'RD' });
    expect(heading[1]).toContain('redeterminación definitiva');
    for (const what of ['CUIT', 'partida presupuestaria']) expect(articles.join()).toContain(`[________ ${what}]`);
  });

  it('keeps users’ text as text in a Word file', async () => {
    await ledger.load(small('marked', { title: '</w:t><w:fldSimple w:instr="DDE"/> & \u202eco', contractor: '<b>' }));
    const parts = unzipSync(await file('marked', { kind: 'act', format: 'docx' }));
    const body = strFromU8(parts['word/document.xml']!);
    expect(body).toContain('&lt;/w:t&gt;&lt;w:fldSimple');
    expect(body).not.toMatch(/<w:fldSimple|<b>|\u202e/);
  });
});

it.each<[string, Partial<ReportAsk>]>([
  ['busy', {}],
  ['busy', { request: 'R2' }],
  ['busy', { request: 'RD' }],
  ['busy', { kind: 'act', request: 'R2' }],
  ['busy', { kind: 'certificate' }],
  ['busy', { kind: 'differences', request: 'R2' }],
  ['own', {}],
  ['own', { request: 'RD' }],
  ['la-pampa-fuel', { kind: 'certificate' }],
])('keeps codes, ids and ISO dates to the closing block: %s %j', async (contract, ask) => {
  const html = (await page(contract, ask)).replace(/<style>[^]*<\/style>/, '');
  const text = html.replace(/Para verificar este documento[^]*?<\/table>/, '').replace(/<[^>]+>/g, ' ');
  expect(html).toContain('--known-at');
  expect(
    text.match(
      /(?<![\w-])\d{4}-\d\d(?!\d)\S*|[A-Z]{3,}_[A-Z_]+|[a-z]+:[a-z0-9]\S*|(contract|series)-\S+|\b[a-z]+[A-Z]\w+/g,
    ),
  ).toBeNull();
});
