import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { demoServer } from './server';

const MUNICIPAL = '/contracts/municipal-works';
const TABS = [
  'summary',
  'redeterminations',
  'certificates',
  'prices',
  'money',
  'settlement',
  'history',
  'compare',
  'audit',
  'terms',
];
const SCREENS = [
  '/',
  ...TABS.map((tab) => `${MUNICIPAL}/${tab}`),
  `${MUNICIPAL}/settlement?certificate=2025-08&asOf=2026-08-01`,
  `${MUNICIPAL}/history?entry=1`,
  `${MUNICIPAL}/what-if`,
  '/contracts/la-pampa-fuel/certificates',
  '/import',
  '/month-end?from=2025-01-01',
  '/month-end/totals?asOf=2025-12-31',
  '/month-end/forecast',
  '/indices',
  '/indices/icc:mano-de-obra',
  '/indices?do=surveyFuelPrices',
  ...['list', 'calculator', 'check', 'awards', 'surveys'].map((tab) => `/reference-values/${tab}`),
  '/audit',
];

inChromium('the console on the examples', () => {
  let ui: ConsoleTab;
  let url: string;
  let api: ReturnType<typeof clientOf>;
  beforeAll(async () => {
    ({ url } = await demoServer());
    [ui, api] = [await openConsole(url), clientOf(url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  test('the first load is under 300 kB of compressed script, under a policy that allows nothing inline', async () => {
    await ui.go('/');
    const loaded = await ui.page.evaluate<{ name: string; encodedBodySize: number }[]>(
      'performance.getEntriesByType("resource").map((one) => one.toJSON())',
    );
    const scripts = loaded.filter(({ name }) => name.endsWith('.js'));
    expect(scripts.length).toBeGreaterThan(0);
    expect(scripts.reduce((all, { encodedBodySize }) => all + encodedBodySize, 0)).toBeLessThan(300_000);
    const policy = (await fetch(url)).headers.get('content-security-policy');
    expect(policy).toContain("default-src 'self'");
    expect(policy).not.toContain('unsafe');
    for (const name of ['missing.js', '..%2Findex.html'])
      expect((await fetch(`${url}/assets/${name}`)).status).toBe(404);
  });

  test.each(SCREENS)('%s loads, passes axe and fits a phone', async (address) => {
    await ui.page.setViewportSize({ width: 1366, height: 768 });
    await ui.go(address);
    await eventually(() => ui.page.locator('main h1').count()).toBe(1);
    await eventually(() => ui.page.getByRole('alert').allInnerTexts()).toEqual([]);
    expect(await ui.violations()).toEqual([]);
    await ui.page.setViewportSize({ width: 390, height: 844 });
    await ui.settled();
    await eventually(() => ui.page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(390);
    await ui.page.setViewportSize({ width: 1366, height: 768 });
  });

  test('the portfolio counts the findings, and searches and filters its contracts', async () => {
    await ui.go('/');
    const { audit } = await api.query('{ audit(severity: WARNING) { totalCount } }');
    await ui.shows(`${audit.totalCount} advertencias`);
    const listed = ui.page.getByRole('group', { name: 'Lista de contratos' }).locator('.title');
    await ui.fill({ 'Objeto, contratista o expediente': 'DESAGUE' });
    await ui.page.waitForURL(/search=DESAGUE/);
    await ui.settled();
    await eventually(() => listed.allInnerTexts()).toEqual(['Desagüe pluvial, primera etapa']);
    await ui.field('Estado').selectOption('OFFERED');
    await ui.page.getByText('Ningún contrato coincide').waitFor();
  });

  test('every kind of figure on a contract’s screens has an explanation that ends in that figure', async () => {
    const screens = [
      ...TABS.map((tab) => `${MUNICIPAL}/${tab}`),
      `${MUNICIPAL}/settlement?certificate=2025-08`,
      '/contracts/sofse-works/money',
      '/contracts/la-pampa-fuel/certificates',
    ];
    const kinds = new Map<string, { of: string; explain: string; shown: string }>();
    for (const address of screens) {
      await ui.go(address);
      const figures = await ui.page.evaluate<string[][]>(
        '[...document.querySelectorAll(".figure")].map((a) => [a.hash, a.textContent])',
      );
      for (const [hash = '', shown = ''] of figures) {
        const { of = '', explain } = Object.fromEntries(new URLSearchParams(hash.split('?')[1]));
        if (explain) kinds.set(explain.replace(/\d/g, ''), { of, explain, shown });
      }
    }
    expect(kinds.size).toBeGreaterThan(50);
    for (const { of, explain, shown } of kinds.values()) {
      const { data } = await api.post(`{ explain(contract: "${of}", figure: "${explain}") { root { value } } }`);
      const onScreen = Number(shown.replace(/[^\d,]/g, '').replace(',', '.')) / (shown.includes('%') ? 100 : 1);
      expect([explain, Math.abs(data?.explain.root.value)]).toEqual([explain, expect.closeTo(onScreen, 4)]);
    }
  });

  test('every entry of the examples’ contracts is named in Spanish', async () => {
    const { contracts } = await api.query('{ contracts { nodes { contract } } }');
    for (const { contract } of contracts.nodes) {
      await ui.go(`/contracts/${contract}/history`);
      await ui.shows('Oferta', 'table');
      await eventually(() => ui.text('table')).not.toMatch(/[a-z][A-Z][a-z]+ed\b/);
    }
  });

  test('a 2,000-item contract draws only the rows in view, and a refusal brings its row into view', async () => {
    const items = Array.from({ length: 2000 }, (_, index) => ({
      id: `i${index + 1}`,
      description: `Rubro ${index + 1}`,
      quantity: '10',
      unitPrice: '100',
    }));
    const formula = [{ weight: '1', series: 'icc:mano-de-obra' }];
    const entries = [
      { openOffer: { on: '2025-01-15', title: 'Grande', regime: 'national-490-2023', formula, items } },
      { signContract: { on: '2025-02-01', endsOn: '2026-12-31' } },
    ];
    expect(await api.send({ contract: 'large', entries })).toBeUndefined();
    const scrollTo = async (top: number) => {
      await ui.page.evaluate(`document.querySelector('.table.long').scrollTop = ${top}`);
      await ui.settled();
    };
    await ui.go('/contracts/large/prices');
    await scrollTo(1e6);
    await ui.shows('Rubro 2000', 'table');
    await eventually(() => ui.page.locator('tbody tr').count()).toBeLessThan(60);

    await ui.follow('Certificar un mes');
    await scrollTo(1e6);
    await ui.fill({ 'Cantidad del mes, ítem i2000': '11' });
    await scrollTo(0);
    await ui.review({ 'Mes de los trabajos': '03/2025' });
    await ui.page.locator('input[aria-invalid="true"]:focus').waitFor();
    await eventually(() => ui.field('Cantidad del mes, ítem i2000').inputValue()).toBe('11');
  });

  test('a server that cannot be reached is said so, and trying again works', async () => {
    await ui.go('/');
    await ui.page.route('**/graphql', (route) => route.abort());
    await ui.go('/contracts/national-works');
    await ui.shows('No hay conexión con el servidor');
    await ui.page.unroute('**/graphql');
    await ui.press('Reintentar');
    await ui.shows('Monto del contrato');
    expect(ui.faults.splice(0).filter((fault) => !fault.includes('ERR_FAILED'))).toEqual([]);
  });

  test('English is an option, for the server’s words too', async () => {
    await ui.go('/contracts/national-works/terms');
    await ui.press('English');
    await ui.shows(/Readings.*Which is the base month\?/);
    await eventually(() => ui.page.locator('html').getAttribute('lang')).toBe('en');
  });
});
