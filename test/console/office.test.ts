import { RELEASES } from '../compatibility/release';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

const ITEMS = Array.from({ length: 300 }, (_, n) => ({
  id: String(n + 1),
  description: `Provisión y colocación de cañería de PVC, con accesorios, excavación y tapada, tramo ${n + 1}`,
  unit: 'm',
  quantity: '12345.5',
  unitPrice: '1234567.89',
}));

inChromium('the console in an office', () => {
  let ui: ConsoleTab;
  let url: string;

  beforeAll(async () => {
    // The released ledger has contracts that were opened under version 1 of the rules.
    const data = RELEASES[0]!.unpacked('ledger.sqlite');
    ({ url } = await consoleServer({ data }));
    const formula = [{ weight: '1', series: 'icc:mano-de-obra' }];
    const offer = { on: '2025-01-14', title: 'Escuela', regime: 'national-490-2023', termMonths: 12, formula };
    const rates = { advanceRate: '0.1', retentionRate: '0.05' };
    const entries = [
      { openOffer: { ...offer, ...rates, items: ITEMS } },
      { signContract: { on: '2025-01-20', endsOn: '2025-12-31' } },
      { payAdvance: { on: '2025-02-10' } },
      { certifyProgress: { on: '2025-04-05', month: '2025-03', share: '0.3' } },
    ];
    expect(await clientOf(url).send({ contract: 'escuela', entries })).toBeUndefined();
    ui = await openConsole(url);
  }, 180_000);

  afterEach(() => expect(ui.faults).toEqual([]));

  test('the usual five settings come first, explained, and a folded group tells of its changes and its errors', async () => {
    await ui.go('/contracts/escuela/record/changeRules');
    await ui.shows(
      /Las cinco más usuales Umbral .*hay que superarlo\..* Mes base .* Decimales del factor .* Índices y redondeos La fórmula/,
    );
    await eventually(() => ui.page.locator('.sections :is(input, select)').count()).toBe(5);
    await ui.page.getByText('La obra atrasada', { exact: true }).click();
    await ui.fill({ 'Atraso tolerado': 'mucho' });
    await ui.page.locator('summary', { hasText: 'La obra atrasada' }).click();
    await ui.shows('La obra atrasada 1 cambio Pagos');
    await ui.review({ 'Rigen desde el mes': '06/2025' });
    await eventually(() => ui.field('Atraso tolerado').getAttribute('aria-invalid')).toBe('true');
    expect(await ui.violations()).toEqual([]);
    await ui.follow('Cancelar');
  });

  test('a bare day in knownAt means its end, before the # too', async () => {
    await ui.go('/contracts/escuela?knownAt=2020-03-05');
    await ui.shows('según lo registrado hasta el 05/03/2020 23:59:59', '.past-banner');
    await ui.shows('En ese momento no existía');
    await ui.page.goto(`${url}/?knownAt=2020-03-06#/contracts/escuela`);
    await ui.shows('hasta el 06/03/2020 23:59:59', '.past-banner');
    const report = (day: string) => fetch(`${url}/reports/certificate.json?contract=escuela&knownAt=${day}`);
    expect([(await report('2020-03-05')).status, (await report('2999-01-01')).status]).toEqual([404, 200]);
  });

  test.each(['knownAt=ayer', 'knownAt=2025-02-30', 'knownAt=2025-02-30T10:00:00Z', 'asOf=2025-13-01'])(
    '%s is an error, and no figure is shown',
    async (parameter) => {
      await ui.go(`/contracts/escuela?${parameter}`);
      await ui.shows(`fecha que no se entiende: ${parameter}.`);
      await eventually(() => ui.text()).not.toContain('$');
    },
  );

  test('on paper a long table has every row, and no table is wider than the sheet', async () => {
    // A4 on its side, less the margins.
    await ui.page.setViewportSize({ width: 1046, height: 718 });
    await ui.page.emulateMedia({ media: 'print' });
    for (const tab of ['certificates', 'settlement', 'prices']) {
      await ui.go(`/contracts/escuela/${tab}`);
      await ui.page.locator('td').first().waitFor();
      await ui.page.evaluate('dispatchEvent(new Event("beforeprint"))');
      const widest =
        'Math.max(...[...document.querySelectorAll("main table")].map((one) => one.getBoundingClientRect().right))';
      await eventually(() => ui.page.evaluate(widest)).toBeLessThanOrEqual(1046);
    }
    await ui.shows(/tramo 1 .*tramo 150 .*tramo 300 /);
    await ui.page.evaluate('dispatchEvent(new Event("afterprint"))');
    await ui.page.emulateMedia({ media: 'screen' });
    await ui.page.setViewportSize({ width: 1366, height: 768 });
  });

  test('a contract under older rules says what keeping them is worth', async () => {
    // It ended with a fifth of 10,000,000 done, and version 1 still counts the rest.
    await ui.go('/contracts/terminated');
    await ui.shows(/conserva la versión 1 .* daría \$ 2\.000\.000,00\. Conservarla favorece al contratista/);
  });

  test('the manual is a click away, with its pictures', async () => {
    await ui.follow('Manual');
    await ui.follow('Cerrar el mes');
    await ui.shows('Se registra todo o nada', 'article.shown');
    await eventually(() => ui.page.evaluate('[...document.images].filter((one) => one.naturalWidth > 0).length')).toBe(
      11,
    );
    expect(await ui.violations()).toEqual([]);
  });
});
