// An office's running contract, from an empty ledger to its closing report, through the screens alone: no override,
// no JSON and no series id. Each step goes on from the last.
//
// The figures were worked out apart from the code, with Python's exact fractions, by the rules in docs/pricing.md.
// The regime is the national one, with a 10% advance frozen at base prices and 5% retention.
//   base amount   Σ r2(quantity × unit price × 1.21)                          = 444,849,708.88
//   factors       r4(0.42 general + 0.40 concrete + 0.10 imported + 0.08 refined oil), on January 2025:
//                 April 1.0559, August 1.1130
//   multipliers   0.1 + 0.9 × (1 + 0.95 × (factor − 1))                       = 1.0477945, 1.096615
//   increases     400,364,737.99 × 0.0477945; 222,424,854.43 × 0.0488205      = 19,135,232.47; 10,858,892.61
//   certificates  44,484,970.89 each; the tenth takes the rest, two centavos less
//   net of each   r2(base × multiplier) − 4,448,497.09 of the advance − r2(5%); the tenth repays a centavo less
//   definitive    Σ r2(line × (0.1 + 0.9 × factor)) − adjusted, × 1.1130 / its factor:
//                 4 × 117,953.29 + 5 × 226,206.07                             = 1,602,843.51
//   at the close  474,843,833.94 certified + 1,602,843.51                     = 476,446,677.45
//   balance, net  1,602,843.51 − r2(5%)                                       = 1,522,701.33
//   retention     23,742,191.70 + r2(5% of the definitive balance)            = 23,822,333.88
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workbook } from '../intake/files';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, openConsole } from './browser';
import { consoleServer } from './server';

const office = (name: string) => readFileSync(join(__dirname, '../fixtures/field/office', name));

/** August was 10%. It is copied wrong here, and corrected once it is recorded and paid. */
const CERTIFICATES = `N°\tMes\tFecha\t% del mes
2\tabr-25\t5/5/2025\t10%
4\tjun-25\t7/7/2025\t10%
5\tjul-25\t5/8/2025\t10%
6\tago-25\t5/9/2025\t8%
7\tsep-25\t6/10/2025\t10%
8\toct-25\t5/11/2025\t10%
9\tnov-25\t5/12/2025\t110%
`;
const REDETERMINATIONS = `Mes\tFecha de solicitud\tFecha de aprobación\tDecreto\tFactor
abril 2025\t20/05/2025\t28/05/2025\tDec. 410/25\t1,0559
agosto 2025\t18/09/2025\t26/09/2025\tDec. 722/25\t
`;
const NETS = [37812225.26, 39832055.35, 39832055.35, 39832055.35, 39832055.35, ...Array(4).fill(41895244.94)];
const PAID_ON = ['20/04', '05/06', '20/06', '21/07', '20/08', '03/10', '20/10', '20/11', '19/12'];
const PAYMENTS = workbook({
  Pagos: [
    ['Tesorería: pagos de la obra'],
    ['Fecha de pago', 'Orden de pago', 'Certificado N°', 'Importe', 'Banco'],
    ...NETS.map((net, at) => [`${PAID_ON[at]}/2025`, `OP ${101 + at}`, at + 1, net, 'Provincia']),
    ['Total', '', '', 364721426.42],
  ],
});

/** Gives the tab, for tests that go on in the same ledger. */
export function takeOverTheOfficeContract(indexFile: () => Buffer) {
  let ui: ConsoleTab;
  let api: ReturnType<typeof clientOf>;
  let isOnCourse = true;
  const step = (name: string, run: () => Promise<void>) =>
    test(name, async () => {
      if (!isOnCourse) throw new Error('An earlier step failed.');
      isOnCourse = false;
      await run();
      isOnCourse = true;
    });
  const paste = async (button: string, text: string) => {
    await ui.press(button);
    await ui.page.getByLabel('Pegue aquí').evaluate((box, cells) => {
      const { DataTransfer, ClipboardEvent } = globalThis as any;
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', cells);
      box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  };
  const problemOf = (label: string) =>
    eventually(() => ui.field(label).locator('xpath=ancestor::div[contains(@class, "field")][1]').innerText());
  const next = async (name: string) => {
    await ui.press('Siguiente');
    await ui.shows(name, '.tabs [aria-current]');
  };
  const start = async (entry: string) => {
    await ui.press('Registrar…');
    await ui.page.locator('.menu').getByRole('link', { name: entry }).click();
    await ui.page.getByRole('heading', { name: entry }).waitFor();
    await ui.settled();
  };

  beforeAll(async () => {
    const { url } = await consoleServer();
    [ui, api] = [await openConsole(url), clientOf(url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  step('today’s wholesale workbook is loaded', async () => {
    await ui.go('/');
    await ui.follow('Cargar índices');
    await ui.upload('Suelte el archivo', 'series_sipm_dic2015.xls', indexFile());
    await ui.review({ 'Fecha de publicación': '18/08/2026' });
    await ui.confirm('Confirmar la carga');
  });

  step('the terms are typed, and the series found by their words', async () => {
    await ui.follow('Cartera');
    await ui.follow('Incorporar un contrato en marcha');
    await ui.press('Siguiente');
    await problemOf('Fecha de la oferta').toContain('Falta este dato');
    await ui.field('Régimen').selectOption('national-490-2023');
    await ui.fill({
      Identificador: 'LP-03-2025',
      Objeto: 'Pavimento y cordón cuneta Barrio Norte',
      'Fecha de la oferta': '20/01/2025',
      'Fecha de la firma': '20/02/2025',
      'Fin del plazo original': '31/12/2025',
      Anticipo: '10',
      'Garantía de cumplimiento': '5',
      'Fondo de reparo': '5',
    });
    // This workbook has no labour index, so the tender here takes the general level for that term.
    await ui.fill({ 'Índice, término 1': 'ipib nivel general' });
    await ui.page.getByRole('option', { name: /Nivel general \(IPIB\)/ }).click();
    for (const group of [/^Usar .*hormigón/, /^Usar .*importados/i, /^Usar .*petróleo/])
      await ui.page.getByRole('button', { name: group }).click();
    expect(await ui.violations()).toEqual([]);
    await next('Presupuesto');
  });

  step('the budget and the plan are uploaded as they are', async () => {
    await ui.upload('Subir presupuesto', 'presupuesto.xlsx', office('budget.xlsx'));
    await ui.shows('HORMIGÓN $ 350.622.834,38');
    await ui.shows('Total $ 444.849.708,88');
    await next('Plan');
    await ui.upload('Subir el plan', 'plan.xlsx', office('plan.xlsx'));
    await eventually(() => ui.field('Mes, fila 10').inputValue()).toBe('12/2025');
    await next('Certificados');
  });

  step('certificates are uploaded and pasted, and each slip shows beside its cell', async () => {
    await ui.upload('Subir certificados', 'certificado 1.xlsx', office('certificate-1-percent.xlsx'));
    await ui.fill({ 'N.º, fila 1': '1', 'Mes, fila 1': '03/2025', 'Fecha de emisión, fila 1': '07/04/2025' });
    await ui.upload('Subir certificados', 'certificado 3.xlsx', office('certificate-3-cumulative.xlsx'));
    await ui.fill({ 'N.º, fila 2': '3', 'Mes, fila 2': '05/2025', 'Fecha de emisión, fila 2': '05/06/2025' });
    await paste('Pegar certificados', CERTIFICATES);
    await ui.fill({ '% acumulado, fila 4': '25' });
    await ui.press('Siguiente');
    await problemOf('% acumulado, fila 4').toContain('Deje una sola cifra');
    await problemOf('% del mes, fila 9').toContain('No puede superar el 100');

    await ui.fill({ '% del mes, fila 9': '10', '% del mes, fila 4': '' });
    await ui.press('Siguiente');
    await problemOf('% acumulado, fila 4').toContain('Un acumulado no puede bajar');
    expect(await ui.violations()).toEqual([]);
    await ui.fill({ '% del mes, fila 4': '10', '% acumulado, fila 4': '' });
    await next('Redeterminaciones');
  });

  step('the draft survives a reload, and nothing is recorded before the whole is reviewed', async () => {
    await paste('Pegar redeterminaciones', REDETERMINATIONS);
    await ui.shows('Filas agregadas: 2');
    await ui.page.reload();
    await eventually(() => ui.field('Acto, fila 2').inputValue()).toBe('Dec. 722/25');
    await next('Pagos');

    await ui.fill({ 'Fecha del anticipo, fila 1': '28/02/2025' });
    await ui.upload('Subir pagos', 'pagos.xlsx', PAYMENTS);
    await ui.shows('Banco Provincia', 'dialog');
    await ui.press('Agregar las filas');
    await ui.shows('Total $ 364.721.426,42');
    const guarantees = ui.page.getByRole('group', { name: 'Garantías' }).first();
    for (const [at, [on, amount]] of [
      ['20/02/2025', '22.300.000'],
      ['30/05/2025', '23.300.000'],
      ['30/10/2025', '24.000.000'],
    ].entries()) {
      await guarantees.getByRole('button', { name: 'Agregar fila' }).click();
      await ui.fill({
        [`Fecha de la garantía, fila ${at + 1}`]: on!,
        [`Monto total constituido, fila ${at + 1}`]: amount!,
      });
    }
    // The last enlargement is dated a month late, so August's certificate would have been paid without it.
    await ui.press('Siguiente');
    await problemOf('Certificado (número o mes), fila 6').toMatch(/garantía/i);
    await ui.fill({ 'Fecha de la garantía, fila 3': '30/09/2025' });
    await next('Revisión');

    await ui.shows('Se puede registrar');
    await ui.shows(/R1 Índices supuestos abr 2025 .* 1,0559 19\.135\.232,47 R2 .* 1,1130 10\.858\.892,61/);
    expect(await ui.violations()).toEqual([]);
    expect((await api.query('{ contracts { totalCount } }')).contracts.totalCount).toBe(0);
    await ui.press('Registrar todo');
    await ui.shows('Pavimento y cordón cuneta Barrio Norte', 'h1');
  });

  step('a paid certificate is corrected, and keeps its payment', async () => {
    await ui.follow('Certificados');
    await ui.follow('Corregir ago 2025');
    await eventually(() => ui.field('Avance de todo el contrato').inputValue()).toBe('8');
    await ui.review({ 'Qué estaba mal': 'Se copió mal el avance.', 'Avance de todo el contrato': '45' });
    await ui.shows(/dejaría de ser válido: \d+, Certificado sep 2025/, '.outcome');
    await ui.review({ 'Avance de todo el contrato': '10' });
    await ui.shows('Antes 8 % Ahora 10 %', '.outcome');
    await ui.shows(/ago 2025 \$ 41\.895\.244,94 \+\$ [\d.,]+ · pagado \$ 41\.895\.244,94/, '.outcome');
    expect(await ui.violations()).toEqual([]);
    await ui.confirm();
    await ui.shows('Certificado ago 2025 Corregido');
  });

  step('the offer is corrected, and nothing else of it moves', async () => {
    const offers = async () =>
      (await api.query('{ events(contract: "LP-03-2025", first: 100) { nodes { type entry } } }')).events.nodes
        .filter(({ type }: any) => type === 'OfferOpened')
        .map(({ entry }: any) => entry);
    await ui.follow('Condiciones');
    await ui.follow('Corregir la oferta');
    await ui.review({ 'Qué estaba mal': 'Faltaba el contratista.', Contratista: 'Vial Norte SA' });
    await ui.shows('Contratista Antes — Ahora Vial Norte SA', '.outcome');
    await ui.shows('No cambia ningún total', '.outcome');
    await ui.confirm();
    const [first, second] = (await offers()).sort((a: any, b: any) => Number(!!a.corrects) - Number(!!b.corrects));
    expect(second).toEqual({
      ...first,
      contractor: 'Vial Norte SA',
      corrects: { revision: 1, reason: 'Faltaba el contratista.' },
    });
  });

  step('the tenth certificate and the definitive redetermination follow', async () => {
    await ui.follow('Certificar un mes');
    const last = { 'Fecha de emisión': '05/01/2026', Número: '10', 'Avance de todo el contrato': '10' };
    expect(await ui.record(last)).toContain('Neto a pagar $ 41.895.244,93');
    await ui.follow('Pagar');
    await ui.record({ 'Fecha del pago': '20/01/2026' });
    await ui.follow('Registrar la recepción provisoria');
    await ui.record({ 'Fecha de la recepción': '21/01/2026' });

    await start('Agregar análisis de precios');
    await ui.field('Los ítems sin análisis siguen la fórmula del contrato').check();
    await ui.record({ Fecha: '02/02/2026' });
    await ui.shows(/HORMIGÓN 350\.622\.834,38 350\.622\.834,38/);
    await ui.follow('Solicitar la definitiva');
    await ui.record({ 'Fecha de la solicitud': '02/02/2026' });
    await start('Registrar la renuncia');
    await ui.record({ 'Fecha de la firma': '03/02/2026' });
    await start('Aprobar una solicitud');
    expect(await ui.record({ 'Fecha de aprobación': '20/02/2026' })).toContain('$ 1.602.843,51');
  });

  step('it is settled and closed, with no error in its audit', async () => {
    await start('Registrar un pago');
    await ui.field('Concepto').selectOption('DEFINITIVE_BALANCE');
    await eventually(() => ui.field('Monto').inputValue()).toBe('1.522.701,33');
    await ui.record({ 'Fecha del pago': '02/03/2026' });
    await start('Registrar un pago');
    await ui.field('Concepto').selectOption('RETENTION');
    await eventually(() => ui.field('Monto').inputValue()).toBe('23.822.333,88');
    await ui.record({ 'Fecha del pago': '01/07/2026' });
    await ui.follow('Cerrar el contrato');
    await ui.record({ 'Fecha del cierre': '02/07/2026' });
    await ui.shows(/Cerrado.*Total que corresponde \$ 476\.446\.677,45.*Total pagado \$ 476\.446\.677,45/);

    await ui.follow('Hallazgos e informes');
    const [report] = await Promise.all([ui.page.waitForEvent('download'), ui.press('Conciliación de cierre, HTML')]);
    expect(readFileSync(await report.path(), 'utf8')).toMatch(/476\.446\.677,45/);
    const { findings, events } = await api.query(`{
      findings: audit(contract: "LP-03-2025", first: 100) { nodes { severity code message } }
      events(contract: "LP-03-2025", first: 100) { nodes { entry } }
    }`);
    expect(findings.nodes.filter(({ severity }: any) => severity === 'ERROR')).toEqual([]);
    expect(events.nodes.filter(({ entry }: any) => entry.override)).toEqual([]);
  });
  return { tab: () => ({ ui, api }), paste, next, problemOf };
}
