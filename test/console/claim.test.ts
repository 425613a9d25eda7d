import { readFileSync } from 'node:fs';
import { calculation, historyOf, LEVELS, NATIONAL } from '../claims/contractor';
import { NESTED_DOWN } from '../claims/layouts';
import { inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('a request that begins with the contractor’s sheet', () => {
  test('is asked about, observed, and filed once it holds', async () => {
    const server = await consoleServer();
    for (const history of historyOf(NATIONAL)) await server.load(history);
    const ui = await openConsole(server.url);
    const choose = (buffer: Buffer) =>
      ui.page.getByLabel('Elegir la planilla').setInputFiles({ name: 'reclamo.csv', mimeType: 'text/csv', buffer });
    await ui.go('/contracts/c/record/requestRedetermination');

    const wrong = calculation(NATIONAL, {
      'old ipib:33360-1': () => 17000,
      'new ipib:33360-1': () => LEVELS['ipib:33360-1']!['2025-07']!,
    });
    await choose(Buffer.from(NESTED_DOWN!(wrong).bytes.toString().replace('Gas oil', 'Varios')));
    await ui.shows('Indique abajo la fecha y el mes de la variación');
    await ui.fill({ 'Fecha de la solicitud': '25/10/2025', 'Mes de la variación': '08/2025' });
    await ui.shows('¿Qué término de la fórmula es "Varios"?');
    await ui.press('Gasoil');
    await ui.shows('El cálculo tiene 2 observaciones');
    await ui.shows(/D8 es el valor de .*2025, no el de .*2025/);
    expect(await ui.violations()).toEqual([]);
    const saved = ui.page.waitForEvent('download');
    await ui.press('Nota para el contratista (PDF)');
    const start = readFileSync(await (await saved).path()).toString('latin1', 0, 5);
    expect(start).toBe('%PDF-');
    await ui.press('Pasar al formulario');
    await ui.shows('reclamo.csv', '.attachments');

    await choose(NESTED_DOWN!(calculation(NATIONAL)).bytes);
    await ui.shows('El cálculo es correcto');
    await ui.shows('El monto reclamado del formulario no es el de esta planilla');
    await ui.fill({ 'Monto reclamado': '' });
    await ui.page
      .locator('.attachments')
      .getByRole('button', { name: /reclamo.csv/ })
      .click();
    await ui.confirm('Registrar como R1');
    const { statement } = await server.api.query('{ statement(contract: "c") { requests { request month } } }');
    expect(statement.requests).toMatchObject([{ request: 'R1', month: '2025-08' }]);
    expect(ui.faults).toEqual([]);
  });
});
