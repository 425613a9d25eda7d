// One contract from an empty ledger to its closing report, through the screens alone. Each test goes on from the last.
//
// The indices are invented, and the figures were worked out apart from the code:
//   base amount   1,000 × 1,234.56 + 10 × 76,544.00                   = 2,000,000.00
//   factor        0.6 × 1200/1000 + 0.4 × 2200/2000                   = 1.16
//   multiplier    0.1 + 0.9 × 1.16, with the advance frozen           = 1.144
//   March         500 × 1,234.56 = 617,280.00, less 10% and 5%        = 524,688.00 net
//   increase      (2,000,000.00 − 617,280.00) × 0.144                 = 199,111.68
//   guarantee     5% of 2,199,111.68                                  = 109,955.58
//   May           (1,382,720.00 + 76,544.00 added) × 1.144            = 1,669,398.02
//   at the close  617,280.00 + 1,669,398.02                           = 2,286,678.02
//   balance       2,286,678.02 − 200,000.00 advanced − 524,688.00     = 1,561,990.02
import { readFileSync } from 'node:fs';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

const TITLE = '<img src=x onerror=alert(1)> Puente <b>Norte</b> & "anexos"';
const CONTRACT = 'LP-12/2025';

const indexFile = (marchLabour: string) => `serie;periodo;valor
icc:mano-de-obra;12/2024;1.000,0
icc:mano-de-obra;01/2025;1.050,0
icc:mano-de-obra;02/2025;1.090,0
icc:mano-de-obra;03/2025;${marchLabour}
ipib:33360-1;12/2024;2.000,0
ipib:33360-1;01/2025;2.050,0
ipib:33360-1;02/2025;2.100,0
ipib:33360-1;03/2025;2.200,0
`;
const BUDGET = `Ítem;Descripción;Unidad;Cantidad;Precio unitario
1;Excavación;m3;1.000,00;1.234,56
2;Vigas;u;10,00;76.544,00
`;

inChromium('a contract’s life in the console', () => {
  let ui: ConsoleTab;
  let api: ReturnType<typeof clientOf>;
  const start = async (entry: string) => {
    await ui.press('Registrar…');
    await ui.page.locator('.menu').getByRole('link', { name: entry }).click();
    await ui.page.getByRole('heading', { name: entry }).waitFor();
    await ui.settled();
  };
  const revision = async () =>
    (await api.query(`{ statement(contract: "${CONTRACT}") { revision } }`)).statement.revision;
  const problemOf = (label: string) =>
    ui.field(label).locator('xpath=ancestor::div[contains(@class, "field")][1]').locator('.problem').innerText();

  /** After one step fails the rest cannot pass, so they fail at once rather than wait for screens that will not come. */
  let isOnCourse = true;
  const step = (name: string, run: () => Promise<void>) =>
    test(name, async () => {
      if (!isOnCourse) throw new Error('An earlier step failed.');
      isOnCourse = false;
      await run();
      isOnCourse = true;
    });

  beforeAll(async () => {
    const { url } = await consoleServer();
    [ui, api] = [await openConsole(url), clientOf(url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  step('an empty ledger leads to the indices, which are shown before they are loaded', async () => {
    await ui.go('/');
    await ui.shows('Todavía no hay contratos');
    expect(await ui.violations()).toEqual([]);
    await ui.follow('Cargar índices');
    await ui.upload('Suelte el archivo', 'indices.csv', indexFile('1.200,0'));
    await ui.review({ 'Fecha de publicación': '15/4/25' });
    await ui.shows('Series nuevas 2 Valores nuevos 8 Valores revisados 0', '.outcome');
    expect((await api.query('{ indexSeries { totalCount } }')).indexSeries.totalCount).toBe(0);
    expect(await ui.violations()).toEqual([]);
    await ui.confirm('Confirmar la carga');
    await ui.shows(/icc:mano-de-obra .*1\.200,00/);
  });

  step('the regime’s formula is filled in, the budget uploaded, and a refusal keeps what was typed', async () => {
    await ui.follow('Cartera');
    await ui.follow('Nuevo contrato');
    await ui.field('Régimen').selectOption('sofse-works');
    await eventually(() => ui.field('Componente, término 1.1').inputValue()).toBe('Hormigón');
    for (const term of ['4', '2', '1']) await ui.press(`Quitar término ${term}`);
    await ui.field('Índice, término 2').fill('33360');
    await ui.page.getByRole('option', { name: 'ipib:33360-1' }).waitFor();
    await ui.page.keyboard.press('Enter');
    await eventually(() => ui.field('Índice, término 2').inputValue()).toBe('ipib:33360-1');
    await ui.page.getByText('Apartarse de las reglas').click();
    await ui.page.getByText('La fórmula y el factor').click();
    await ui.upload('Subir presupuesto', 'presupuesto.csv', BUDGET);
    await ui.shows('Ítems: 2 · Total $ 2.000.000,00');

    await ui.review({
      'Fecha de la oferta': '15/01/2025',
      Identificador: CONTRACT,
      Objeto: TITLE,
      'Plazo, en meses': '5',
      Anticipo: '10',
      'Garantía de cumplimiento': '5',
      'Fondo de reparo': '5',
      'Ponderación del costo financiero': '0',
      'Ponderación, término 1': '0.6',
      'Ponderación, término 2': '0,4',
    });
    await eventually(() => problemOf('Ponderación, término 1')).toContain('con coma decimal');

    await ui.follow('Índices');
    await ui.page.goBack();
    await ui.review({ 'Ponderación, término 1': '0,6' });
    await eventually(() => problemOf('Plazo, en meses')).toMatch(/meses.*SOFSE II/s);
    await eventually(() => ui.field('Objeto').inputValue()).toBe(TITLE);
    await eventually(() => ui.field('Precio unitario, fila 1').inputValue()).toBe('1.234,56');
    expect(await ui.violations()).toEqual([]);

    expect(await ui.record({ 'Plazo, en meses': '6' })).toMatch(/Mes base dic 2024.*Monto básico \$ 2\.000\.000,00/);
  });

  step('markup in the title is shown as text', async () => {
    await eventually(() => ui.text('h1')).toBe(TITLE);
    await eventually(() => ui.page.locator('main img, h1 b').count()).toBe(0);
  });

  step('it is signed, guaranteed and advanced', async () => {
    await ui.follow('Registrar la firma');
    await ui.fill({ 'Fecha de la firma': '10/02/2025', 'Fin del plazo': '31/08/2025' });
    await ui.press('Repartir en partes iguales');
    await eventually(() => ui.field('Avance acumulado, fila 1').inputValue()).toBe('16,67');
    await ui.upload('Adjuntar archivos', 'contrata.txt', 'La contrata firmada');
    await ui.record({});
    await ui.follow('Ampliar');
    await eventually(() => ui.field('Monto total constituido').inputValue()).toBe('100.000,00');
    await ui.record({ Fecha: '10/02/2025' });
    await ui.follow('Pagar el anticipo o su complemento');
    expect(await ui.record({ 'Fecha del pago': '20/02/2025' })).toContain('Anticipo que corresponde $ 200.000,00');
  });

  step('a certificate shows its outcome first, and only what was reviewed can be recorded', async () => {
    await ui.follow('Certificar un mes');
    await eventually(() => ui.field('Mes de los trabajos').inputValue()).toBe('03/2025');
    await ui.review({ 'Fecha de emisión': '05/04/2025', 'Cantidad del mes, ítem 2': '11' });
    await eventually(() => problemOf('Cantidad del mes, ítem 2')).toContain('10');

    const before = await revision();
    await ui.review({ 'Cantidad del mes, ítem 2': '', 'Cantidad del mes, ítem 1': '500' });
    await ui.shows(
      'Descuento de anticipo −$ 61.728,00 Fondo de reparo −$ 30.864,00 Neto a pagar $ 524.688,00',
      '.outcome',
    );
    expect(await revision()).toBe(before);
    await ui.fill({ 'Cantidad del mes, ítem 1': '501' });
    await eventually(() => ui.page.getByRole('button', { name: 'Registrar', exact: true }).count()).toBe(0);
    await ui.record({ 'Cantidad del mes, ítem 1': '500' });

    await ui.follow('Pagar');
    expect(await ui.record({ 'Fecha del pago': '10/04/2025' })).toContain('Pagado $ 724.688,00');
  });

  step('the portfolio of that April warns of the threshold, with the days left', async () => {
    await ui.follow('Cartera');
    await ui.field('Al día').fill('20/04/2025');
    await ui.page.keyboard.press('Enter');
    await ui.page.getByText('Umbral superado').waitFor();
    await ui.settled();
    // 60 days after 31 March is 30 May.
    await ui.shows(/Umbral superado .*Quedan 40 días 30\/05\/2025 199\.111,68/);
    await eventually(() => ui.page.getByRole('link', { name: /Solicitar|Nuevo contrato/ }).count()).toBe(0);
    await ui.follow('Volver al presente');
    await ui.follow(TITLE);
  });

  step('a redetermination is previewed, requested, waived and approved', async () => {
    await start('Solicitar una redeterminación');
    await ui.review({ 'Mes de la variación': '3/2025' });
    await eventually(() => problemOf('Fecha de la solicitud')).toMatch(/30\/05\/2025.*SOFSE 3\.2/s);
    await ui.fill({ 'Fecha de la solicitud': '20/04/2025' });
    await ui.settled();
    await ui.shows(/Admisible.*Factor 1,1600 Multiplicador 1,1440.*Incremento \$ 199\.111,68/, '.outcome');
    await ui.record({});

    await ui.follow('Aprobar');
    await ui.review({ 'Acto administrativo': 'Res. 7/25' });
    await ui.shows(/renuncia.*SOFSE 3\.8/s, '.outcome');
    await ui.follow('Cancelar');
    await ui.follow('Renuncia');
    await ui.record({ 'Fecha de la firma': '22/04/2025' });
    await ui.follow('Aprobar');
    const outcome = await ui.record({ 'Fecha de aprobación': '25/04/2025', 'Acto administrativo': 'Res. 7/25' });
    expect(outcome).toMatch(/Monto del contrato \$ 2\.199\.111,68.*Garantía exigida \$ 109\.955,58/);
  });

  step('the factor explains itself down to the index publication and the article', async () => {
    await ui.follow('1,1600');
    await ui.page.getByText('Publicaciones de índices usadas').click();
    await ui.shows(/SOFSE 5.*icc:mano-de-obra, mar 2025, publicado el 15\/04\/2025/, 'dialog');
    expect(await ui.violations()).toEqual([]);
    await ui.page.keyboard.press('Escape');
    await ui.page.locator('dialog').waitFor({ state: 'detached' });
    await eventually(() => ui.page.evaluate('document.activeElement.textContent')).toBe('1,1600');
  });

  step('a late request is recorded as an exception, and rejected', async () => {
    await ui.follow('Índices');
    await ui.follow('Cargar archivo del INDEC');
    await ui.upload(
      'Suelte el archivo',
      'mayo.csv',
      `${indexFile('1.210,0')}icc:mano-de-obra;04/2025;1.420,0\nipib:33360-1;04/2025;2.500,0\n`,
    );
    await ui.review({ 'Fecha de publicación': '15/05/2025' });
    await ui.shows(`icc:mano-de-obra mar 2025 1.200,0 1.210,0 ${CONTRACT}`, '.form-detail');
    await ui.confirm('Confirmar la carga');

    await ui.follow('Cartera');
    await ui.follow(TITLE);
    await start('Solicitar una redeterminación');
    await ui.review({ 'Fecha de la solicitud': '10/07/2025', 'Mes de la variación': '04/2025' });
    await ui.press('Asentar como excepción');
    await ui.record({ 'Por qué se hizo pese a la regla': 'Mesa de entradas cerrada' });
    await ui.follow('Rechazar');
    await ui.record({ 'Fecha del rechazo': '15/07/2025', Motivo: 'Fuera de plazo' });
    await ui.follow('Hallazgos e informes');
    await ui.shows('Motivo asentado: Mesa de entradas cerrada');
  });

  step('it is modified, fined by mistake, and the fine is voided', async () => {
    await start('Modificar el contrato');
    expect(await ui.record({ 'Fecha de aprobación': '10/05/2025', 'Diferencia, ítem 2': '1' })).toContain(
      'Monto básico $ 2.076.544,00',
    );
    await start('Aplicar una multa');
    await ui.record({ 'Fecha de la multa': '20/05/2025', Monto: '1.234,5' });
    await ui.shows('1.234,50');
    await ui.follow('Historia');
    await ui.follow('Detalle de Multa');
    await ui.follow('Anular');
    expect(await ui.record({ 'Qué estaba mal': 'Era de otro contrato' })).toContain('+$ 1.234,50');
    await ui.shows('Multa Anulado');
  });

  step('an entry made by someone else after the review stops the recording', async () => {
    await start('Registrar una garantía');
    await ui.review({ Fecha: '12/05/2025' });
    await api.mutate('addLocalHolidays', { contract: CONTRACT, on: '2025-05-11', days: ['2025-08-08'] });
    const before = await revision();
    await ui.page.getByRole('button', { name: 'Registrar', exact: true }).click();
    await ui.page.locator('.outcome').getByText('Revíselo de nuevo').waitFor();
    expect(await revision()).toBe(before);
    await ui.record({});
  });

  step('a reply that is lost can be asked for again, and nothing is recorded twice', async () => {
    const before = await revision();
    await start('Registrar una garantía');
    await ui.field('Monto total constituido').fill('120000');
    await ui.page.keyboard.press('Shift+NumpadDecimal');
    await ui.page.keyboard.type('5');
    await ui.review({ Fecha: '13/05/2025' });
    await ui.shows('Garantía constituida $ 120.000,50', '.outcome');
    await ui.page.route('**/graphql', (route) =>
      route.request().postData()?.includes('"dryRun":false')
        ? route.fetch().then(() => route.abort())
        : route.continue(),
    );
    await ui.press('Registrar');
    await ui.shows('No hay conexión con el servidor', '.outcome');
    await eventually(() => ui.faults).toEqual([expect.stringContaining('ERR_FAILED')]);
    ui.faults.length = 0;
    await ui.page.unrouteAll({ behavior: 'wait' });
    expect(await revision()).toBe(before + 1);
    await ui.confirm();
    expect(await revision()).toBe(before + 1);
  });

  step('it is finished and closed, and its closing report downloads', async () => {
    await ui.follow('Certificar un mes');
    await ui.press('Completar con el faltante');
    expect(await ui.record({ 'Fecha de emisión': '05/06/2025', 'Mes de los trabajos': '05/2025' })).toContain(
      'Monto ajustado $ 1.669.398,02',
    );
    await ui.follow('Registrar la recepción provisoria');
    await ui.record({ 'Fecha de la recepción': '20/07/2025' });
    await ui.follow('Cerrar el contrato');
    await ui.record({ 'Fecha del cierre': '31/07/2025' });
    await ui.shows(/Cerrado.*Total que corresponde \$ 2\.286\.678,02.*A favor del contratista \$ 1\.561\.990,02/);

    const saved = async (button: string) => {
      const [download] = await Promise.all([ui.page.waitForEvent('download'), ui.press(button)]);
      return readFileSync(await download.path(), 'latin1');
    };
    expect(await saved('Conciliación de cierre, PDF')).toMatch(/^%PDF-/);
    await ui.follow('Hallazgos e informes');
    expect(await saved('Conciliación de cierre, HTML')).toContain('1.561.990,02');
    await ui.follow('Historia');
    expect(await saved('contrata.txt')).toBe('La contrata firmada');
  });

  step('clicking an entry travels to its moment, which the address keeps for every screen', async () => {
    await ui.follow('Renuncia R1');
    await eventually(() => ui.page.url()).toMatch(/asOf=2025-04-22&knownAt=20\d\d-/);
    await ui.shows('Aprobación R1 Posterior');
    await ui.follow('Redeterminaciones');
    await ui.page.reload();
    await ui.page.getByText('Pendiente').waitFor();
    await ui.shows('Está viendo el pasado. Actos hasta el 22/04/2025, según lo registrado hasta el', '.past-banner');
    await ui.follow('Resumen');
    await ui.shows('Monto del contrato $ 2.000.000,00');
    await ui.press('Fin del mes siguiente');
    await ui.shows('Actos hasta el 30/04/2025', '.past-banner');
    // The approval is of 25 April, but it had not been recorded at that instant.
    await ui.shows('Monto del contrato $ 2.000.000,00');
    await ui.field('Según lo sabido el').fill('');
    await ui.page.keyboard.press('Enter');
    await ui.settled();
    await ui.shows('Monto del contrato $ 2.199.111,68');
    expect(await ui.violations()).toEqual([]);
  });

  step('two moments are compared, and the voided fine still shows as it was known', async () => {
    await ui.follow('Comparar');
    await ui.field('Comparar con el día').fill('24/04/2025');
    await ui.page.keyboard.press('Enter');
    await ui.settled();
    await ui.shows(/2\.000\.000,00 2\.199\.111,68 \+199\.111,68.*Aprobación R1 \+199\.111,68/);

    await ui.follow('Historia');
    await ui.follow('Multa');
    await ui.follow('Pagos y garantías');
    await ui.shows('1.234,50');
    await ui.follow('Volver al presente');
    await ui.shows('No hay multas');
  });
});
