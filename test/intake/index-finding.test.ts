import { FindSeries, ListIndexValues, ListSeries, PreviewMonth } from '@redet/ledger';
import { newLedger, refusal, type TestLedger } from '../support/ledger';
import { EDITION_TEXT } from './annex-edition';
import { importIndices, text } from './files';

const WHOLESALE = text(
  'IPIB, diciembre 2015=100',
  'Código;Descripción;dic-25;ene-26',
  '2695;Artículos de hormigón;500;510',
  '23;Productos refinados del petróleo;600;610',
);
const ICC_2022 = text('periodo;aperturas;indice_icc', '2022-01;mano_de_obra;100', '2026-01;mano_de_obra;1500');

let [annex, others]: TestLedger[] = [];
beforeAll(async () => {
  [annex, others] = [await newLedger(), await newLedger()];
  await importIndices(annex, text(EDITION_TEXT), '2026-09-20');
  await importIndices(others, WHOLESALE, '2026-02-18');
  await importIndices(others, ICC_2022, '2026-02-18');
});
const find = async (ledger: TestLedger, search: string) => (await ledger.ask(new FindSeries({ search }))).all;

test.each([
  ['inciso a) mano de obra', 'icc:mano-de-obra'],
  ['Mano de Obra', 'icc:mano-de-obra'],
  ['Art. 15 inc. k)', 'ipib:inciso-k'],
  ['gasoil', 'ipib:33360-1'],
  ['GAS-OIL', 'ipib:33360-1'],
  ['37510-1', 'ipib:37510-1'],
  ['Hormigón elaborado, CPC 37510 - 1', 'ipib:37510-1'],
  ['IPIB, cuadro 2, hormigon', 'ipib:37510-1'],
  ['a) Aceite lubricante', 'ipib:33380-1'],
  ['camiones con acoplado', 'icc:71240-21'],
  ['amortización de equipos', 'ipib:equipos-importados'],
])('%j finds %s first', async (search, series) => {
  expect((await find(annex!, search))[0]).toMatchObject({
    series,
    loaded: true,
    lastPeriod: '2026-08',
    basePeriod: expect.stringMatching(/^2015/),
  });
  expect((await annex!.ask(new ListSeries({ search }))).all.map(({ id }) => id)).toContain(series);
});

test('a missing series names its file, and what is nearest', async () => {
  expect(await find(others!, 'gasoil')).toMatchObject([
    { series: 'ipib:33360-1', loaded: false, file: { en: expect.stringContaining('op_icc_sipm_2016.xls') } },
    { series: 'ipib:23', loaded: true, similar: { en: 'the group that includes it' } },
  ]);
  expect(await find(others!, '42944-1')).toMatchObject([{ series: 'ipib:42944-1', loaded: false }]);
  expect(await find(annex!, 'ipim:ng')).toMatchObject([
    { file: { en: expect.stringContaining('series_sipm_dic2015.xls') } },
  ]);
  expect(await find(annex!, 'dulce de leche')).toEqual([]);
});

test.each([
  ['icc:mano-de-obras', /nearest in the ledger: icc:mano-de-obra \(a similar id\)/],
  ['icc:37510-1', /nearest in the ledger: ipib:37510-1/],
  ['icc:mano-de-obra:base-2022-01', /icc:mano-de-obra \(the same series on another base\)/],
])('the unknown id %s suggests the nearest', async (series, hint) => {
  expect((await refusal(annex!.ask(new ListIndexValues({ series })))).message).toMatch(hint);
});

describe('an offer', () => {
  const offer = (contract: string, on: string, ...series: string[]) => ({
    contract,
    on,
    title: 'Obra',
    regime: 'national-490-2023',
    termMonths: 12,
    formula: series.map((one) => ({ weight: String(1 / series.length), series: one })),
    items: [{ id: '1', quantity: '10', unitPrice: '100' }],
  });
  const warned = (warnings: readonly { code: string; message: { en: string } }[]) =>
    warnings.filter(({ code }) => code === 'BASE_INDEX_MISSING').map(({ message }) => message.en);

  test('is warned at once of each series that lacks its base month', async () => {
    const opened = async (...given: Parameters<typeof offer>) =>
      warned((await annex!.record('openOffer', offer(...given))).warnings);
    expect(await opened('a', '2025-12-20', 'icc:mano-de-obra', 'ipib:37510-1')).toEqual([]);
    expect(await opened('b', '2025-01-20', 'icc:mano-de-obra')).toEqual([
      expect.stringMatching(/icc:mano-de-obra has no value for the base month, 202[45]-/),
    ]);
    expect(await opened('c', '2025-12-20', 'ipib:34800-1', 'ipib:37510-2')).toEqual([
      expect.stringContaining('withheld'),
      expect.stringMatching(/no series ipib:37510-2.*nearest in the ledger: ipib:37510-1/),
    ]);
  });

  test('is told which of INDEC’s two tables a bare code is', async () => {
    const { warnings } = await annex!.record('openOffer', offer('e', '2025-12-20', 'ipib:2695'));
    expect(warnings.filter(({ code }) => code === 'CODE_REPEATED')).toMatchObject([
      { code: 'CODE_REPEATED', message: { en: expect.stringMatching(/is the annex’s.*ipib:2695:sipm/) } },
    ]);
  });

  test('in a history, unless its indices follow it', async () => {
    const values = ['2025-11', '2025-12'].map((period) => ({ period, value: '5' }));
    const entries = [
      { openOffer: offer('d', '2025-12-20', 'a:x', 'a:zzzz') },
      { publishIndex: { on: '2026-01-20', series: 'a:x', values } },
    ];
    expect(warned((await others!.load({ entries })).warnings)).toEqual([expect.stringContaining('a:zzzz')]);
  });

  test('INDEX_MISSING names the same series on another base', async () => {
    await others!.record('openOffer', offer('e', '2025-12-20', 'icc:mano-de-obra'));
    await others!.record('signContract', { contract: 'e', on: '2025-12-29', endsOn: '2026-12-29' });
    const { obstacles } = await others!.ask(new PreviewMonth({ contract: 'e', month: '2026-01' }));
    const hint = /op_icc_sipm_2016.*icc:mano-de-obra:base-2022-01 \(the same series on another base\)/;
    expect(obstacles.find(({ code }) => code === 'INDEX_MISSING')?.message.en).toMatch(hint);
  });
});
