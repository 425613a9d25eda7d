import { readFileSync } from 'node:fs';
import { SMALL_INDICES } from '../reports/histories';
import { LATE_APPROVAL, OFFICE } from '../reports/office-histories';
import { clientOf } from '../support/client';
import { eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('the office’s papers', () => {
  test('take a new town and CUIT, are downloaded, and the differences are paid', async () => {
    const server = await consoleServer();
    for (const history of [SMALL_INDICES, OFFICE, LATE_APPROVAL]) await server.load(history);
    const ui = await openConsole(server.url);
    const paper = (file: string, query: string) =>
      fetch(`${server.url}/reports/${file}?contract=late&${query}`).then((reply) => reply.text());

    await ui.go('/office');
    await ui.record({ Localidad: 'Villa Nueva' });
    const { events } = await clientOf(server.url).query('{ events(stream: "office") { nodes { entry } } }');
    expect(events.nodes[2].entry).toEqual({
      ...OFFICE.entries[1].describeOffice,
      on: expect.any(String),
      place: 'Villa Nueva',
    });

    await ui.go('/contracts/late/record/describeContract');
    await ui.review({ CUIT: '30-12345678-2' });
    await ui.shows('El dígito verificador del CUIT 30-12345678-2 no coincide');
    // 3×5 + 1×2 + 5 = 22.
    await ui.record({ CUIT: '30000000015' });
    await ui.go('/contracts/late/terms');
    await ui.shows('30-00000001-5');

    await ui.go('/contracts/late/redeterminations');
    const saved = ui.page.waitForEvent('download');
    await ui.page.getByLabel('Proyecto de acto R1, Word').click();
    const start = readFileSync(await (await saved).path()).toString('latin1', 0, 2);
    expect(start).toBe('PK');

    await ui.go('/contracts/late/certificates');
    await ui.shows(/Certificados de diferencias.*4\.104,00 205,20 3\.898,80 3\.898,80/);
    expect(await ui.violations()).toEqual([]);
    await ui.page.locator('a[href*="pay-differences"]').click();
    await ui.shows('Pagar el certificado de diferencias N.º 1');
    await ui.record({ 'Orden de pago o recibo': 'OP 77' });
    await ui.shows(/Certificados de diferencias.*4\.104,00 205,20 3\.898,80 0,00/);
    await eventually(() => paper('certificate.json', 'certificate=2025-03&issued=true')).toContain(
      '"netPayable": "17000.00"',
    );
    expect(ui.faults).toEqual([]);
  }, 120_000);
});
