import { redet } from '../support/cli';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { demoServer } from './server';

inChromium('the audit of the demo', () => {
  let ui: ConsoleTab;
  let data: string;
  beforeAll(async () => {
    const server = await demoServer();
    [data, ui] = [server.data, await openConsole(server.url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  test('fits a terminal’s screen, with its one error and the cause', async () => {
    const { status, stdout } = await redet(['audit', '--data', data]);
    expect(status).toBe(1);
    expect(stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(24);
    expect(stdout).toMatch(/WEIGHTS_SWAPPED[^]*\n1 error, /);
  });

  test('opens with the pesos, which an explanation takes out', async () => {
    await ui.go('/audit');
    await ui.shows(/De más \$ [1-9][\d.,]+ .* Errores 1 /);
    await ui.shows('Se intercambiaron las ponderaciones de GG y MO.');
    await eventually(() => ui.violations()).toEqual([]);
    await ui.follow('Revisar');
    await ui.field('Resultado').selectOption('EXPLAINED');
    await ui.record({ Comentario: 'Lo dispuso la <b>Res. \u202e12</b>' });
    await ui.shows(/De más \$ 0,00 .* Errores 0 .* Revisados 1/);
    await ui.follow('Garantía insuficiente');
    await ui.shows('fue insuficiente del 10/12/2025');
    await ui.go('/contracts/sofse-services/audit?state=reviewed');
    // Neither the markup nor the direction override acts on the page.
    await ui.shows(/Explicado por .*: Lo dispuso la <b>Res. 12<\/b>/);
  });

  test('compares a figure that a fine’s paper prints', async () => {
    await ui.go('/contracts/sofse-works/record/imposeFine');
    await ui.page.getByText('Más datos', { exact: true }).click();
    await ui.page
      .getByRole('group', { name: 'Cifras impresas en el documento' })
      .getByRole('button', { name: /Agregar/ })
      .click();
    await ui.page.getByLabel(/^Cifra\b/).selectOption('APPROVED');
    await ui.page.getByLabel(/^Valor impreso/).fill('1.540,00');
    await ui.record({ Monto: '1.450,00' });
    await ui.go('/contracts/sofse-works/audit');
    await ui.shows('La multa F1 dice $ 1.540,00 en «monto aprobado», y el libro da $ 1.450,00');
  });
});
