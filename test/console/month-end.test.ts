import { read, utils } from '@e965/xlsx';
import { addMonths, lastDayOf } from '@redet/core';
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

// Last month's index goes from 100 to 112.34, and the plaza's to 101.5. Nationally 95% of that applies: 1.11723.
//
//              certificate                            withheld    net         increase
// escuela      334,897.00 × 1.11723 = 374,156.98      18,707.85   355,449.13  1,201,128.30 × 0.11723 = 140,808.27
// ruta         50,000 × 1.11723                                   55,861.50   2,000,000 × 0.11723 = 234,460.00
// estacion     200,000, as SOFSE reprices next month              200,000.00  800,000 × 0.123 = 98,400.00
// plaza        12.5% of 800,000, under its threshold              100,000.00
// viviendas    150,000 × 1.1234, in UVI                           168,510.00
//
// The escuela then stands at 133,458.70 + 374,156.98 + 866,231.30 × 1.11723 = 1,475,395.28.
// Also owed: the escuela's earlier 126,785.76, and 300,000 × 0.11723 = 35,169.00 on what the ruta was paid already.

inChromium('month-end', () => {
  let ui: ConsoleTab;
  let api: ReturnType<typeof clientOf>;
  let [today, month] = ['', ''];
  const typed = (iso: string) => iso.split('-').reverse().join('/');
  const totals = async () =>
    (await api.query('{ portfolioTotals { contracted certified paid owed withheld } }')).portfolioTotals;
  const upload = (within: string, text: string) =>
    ui.page
      .locator(`${within} input[type=file]`)
      .first()
      .setInputFiles({ name: 'mes.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  const saved = async (button: string) => {
    const [download] = await Promise.all([ui.page.waitForEvent('download'), ui.press(button)]);
    return readFileSync(await download.path());
  };
  const exported = async (list: string) => {
    const { Sheets } = read(await saved(`Exportar a Excel: ${list}`));
    return utils.sheet_to_json<unknown[]>(Object.values(Sheets)[0]!, { header: 1 });
  };

  beforeAll(async () => {
    const { url } = await consoleServer();
    [api, ui] = [clientOf(url), await openConsole(url)];
    today = (await api.query('{ viewer { today } }')).viewer.today;
    month = addMonths(today.slice(0, 7), -1);
    const [offered, before] = [addMonths(month, -2), addMonths(month, -1)];
    const send = async (contract: string | undefined, ...entries: object[]) =>
      expect(await api.send({ contract, entries })).toBeUndefined();
    const values = [addMonths(offered, -1), offered, before].map((period) => ({ period, value: '100' }));
    await send(undefined, ...['x', 'y'].map((series) => ({ publishIndex: { on: `${month}-15`, series, values } })));
    const opened = (title: string, unitPrice: string, more: object) => [
      {
        openOffer: {
          on: `${offered}-10`,
          title,
          regime: 'national-490-2023',
          termMonths: 12,
          contractor: 'Vial SA',
          budgetLine: '4.2.1',
          formula: [{ weight: '1', series: 'x' }],
          items: [{ id: 'A', quantity: '100', unitPrice }],
          ...more,
        },
      },
      { signContract: { on: `${offered}-20`, endsOn: lastDayOf(addMonths(month, 4)) } },
    ];
    const items = [
      { id: 'A', quantity: '100', unitPrice: '12345.67' },
      { id: 'B', quantity: '40', unitPrice: '2500.50' },
    ];
    await send(
      'escuela',
      ...opened('Escuela 12', '1', {
        items,
        guaranteeRate: '0.05',
        retentionRate: '0.05',
        contractor: '=Aulas SRL',
        paymentDays: 15,
      }),
      { adjustGuarantee: { on: `${offered}-20`, amount: '66729.35' } },
      { certifyProgress: { on: lastDayOf(before), month: before, share: '0.1' } },
    );
    await send(
      'ruta',
      ...opened('Ruta 5', '20000', {}),
      { certifyProgress: { on: lastDayOf(month), month, share: '0.15' } },
      { recordPayment: { on: lastDayOf(month), certificate: month, amount: '300000' } },
    );
    await send(
      'estacion',
      ...opened('Estación Sur', '10000', { regime: 'sofse-works', settings: { financialCostWeight: '0' } }),
    );
    await send('plaza', ...opened('Plaza Norte', '8000', { formula: [{ weight: '1', series: 'y' }] }));
    const inUvi = { regime: 'uvi-27397', formula: undefined, settings: { defaultSeries: 'x' }, budgetLine: '4.2.2' };
    await send('viviendas', ...opened('20 viviendas', '5000', inUvi));
  });
  afterEach(() => expect(ui.faults).toEqual([]));

  test('one month of five contracts is done from one screen', async () => {
    await ui.go('/month-end');
    await ui.shows('Nada para solicitar');
    await ui.page.getByText('Cargar el archivo del mes').click();
    await upload('.entry-form', `serie;periodo;valor\nx;${month};112,34\ny;${month};101,5\n`);
    await ui.shows('mes.csv');
    await ui.review({ 'Fecha de publicación': typed(today) });
    await ui.press('Confirmar la carga');

    await ui.shows(/Escuela 12.*\+12,34 % 140\.808,27/);
    await eventually(() => ui.text('[aria-label="Para redeterminar"]')).not.toContain('Plaza');
    for (const contract of ['escuela', 'estacion', 'ruta']) await ui.press(`Agregar: ${contract}, ${typed(month)}`);

    const sheet = ['escuela;;;', 'ruta;2 bis;;50.000,00', 'estacion;;20;', 'plaza;;12,5;', 'viviendas;;30;'];
    await upload(
      '.entries',
      ['Obra;Nº;Avance %;Importe;Mes', ...sheet.map((row) => `${row};${typed(month)}`)].join('\n'),
    );
    await ui.page.getByRole('button', { name: /O por ítem, fila 1/ }).click();
    const dialog = ui.page.getByRole('dialog');
    for (const [at, [item, quantity]] of [
      ['A', '25'],
      ['B', '10,5'],
    ].entries()) {
      await dialog.getByRole('button', { name: 'Agregar fila' }).click();
      await ui.fill({ [`Ítem, fila ${at + 1}`]: item!, [`Cantidad, fila ${at + 1}`]: quantity! });
    }
    await ui.page.keyboard.press('Escape');

    // One refusal stops all of it.
    await ui.press('Revisar todo');
    await ui.shows(/estacion.*no había firmado la renuncia/, '.review');
    await eventually(() => ui.page.getByRole('button', { name: 'Registrar todo' }).count()).toBe(0);
    await ui.field('Firma la renuncia ese día, fila 2').check();
    await ui.fill({ 'Acto, fila 2': 'Informe 7' });

    await ui.press('Traer lo exigido');
    await eventually(() => ui.field('Total constituido, fila 1').inputValue()).toBe('73.769,76');
    await ui.press('Traer lo adeudado');
    await eventually(() => ui.field('Importe pagado, fila 2').inputValue()).toBe('355.449,13');
    await ui.press('Revisar todo');
    await ui.shows('neto a pagar $ 879.820,63 Incrementos aprobados $ 473.668,27 Pagos $ 1.041.775,39', '.review');
    expect(await ui.violations()).toEqual([]);
    expect(await totals()).toMatchObject({ paid: '300000.00', owed: '126785.76' });

    // The plaza is left unpaid.
    await ui.page
      .getByRole('group', { name: 'Pagos' })
      .getByRole('button', { name: /fila 4/ })
      .last()
      .click();
    await ui.press('Revisar todo');
    await ui.press('Registrar todo');
    await ui.shows(/Nada para solicitar.*Certificado de diferencias de R1/);
    expect(await totals()).toEqual({
      contracted: '6126765.28',
      certified: '1367156.18',
      paid: '1241775.39',
      owed: '100000.00',
      withheld: '25380.79',
    });

    const papers = unzipSync(await saved('Descargar todos'));
    const ofApproval = (contract: string) => [`${contract}-informe-r1.pdf`, `${contract}-proyecto-de-acto-r1.pdf`];
    expect(Object.keys(papers).sort()).toEqual(
      [
        ...['escuela', 'estacion', 'plaza', 'viviendas'].map((contract) => `${contract}-certificado-${month}.pdf`),
        `ruta-certificado-${month}_2.pdf`,
        'escuela-diferencias-r1.pdf',
        'ruta-diferencias-r1.pdf',
        ...['escuela', 'estacion', 'ruta'].flatMap(ofApproval),
      ].sort(),
    );
    expect(Object.values(papers).map((bytes) => Buffer.from(bytes).toString('latin1', 0, 4))).toEqual(
      Array(13).fill('%PDF'),
    );
  }, 240_000);

  test('the portfolio exports its figures as numbers and its names as text', async () => {
    await ui.follow('Cartera en pesos');
    await ui.shows('Adeudado $ 100.000,00');
    expect(await ui.violations()).toEqual([]);
    await eventually(() => exported('Cartera en pesos')).toContainEqual([
      '=Aulas SRL',
      undefined,
      1475395.28,
      507615.68,
      482234.89,
      0,
      25380.79,
    ]);

    await ui.go(`/month-end/totals?asOf=${month}-20`);
    await ui.shows(/Certificado impago Escuela 12.* 5 126\.785,76/);
  });

  test('the cost to finish is labelled a forecast, on screen and in its workbook', async () => {
    await ui.go('/month-end/forecast?contract=viviendas');
    await ui.fill({ 'Inflación mensual': '10', 'Terminar en': typed(addMonths(month, 2)) });
    await ui.press('Proyectar');
    // 175,000 × 1.1234 × 1.1, and then × 1.21.
    await ui.shows(/Proyección\. .*no se registra.*Costo para terminar \$ 454\.134,45.*216\.254,50.*237\.879,95/);
    expect(await ui.violations()).toEqual([]);
    await eventually(async () => (await exported('Proyección por mes'))[1]?.[0]).toMatch(
      /^Proyección\. .*10.% mensual/,
    );
    await ui.field('Contrato').selectOption('');
    await ui.fill({ 'Terminar en': '' });
    await ui.press('Proyectar');
    await ui.shows(/Proyección por contrato.*Escuela 12.*20 viviendas/);
  });

  test('a list that comes a page at a time is exported whole', async () => {
    const offer = {
      on: today,
      title: '0012',
      regime: 'uvi-27397',
      items: [{ id: 'A', quantity: '1', unitPrice: '1.5' }],
    };
    const entries = Array.from({ length: 125 }, (_, at) => ({
      mutation: 'openOffer',
      input: { ...offer, contract: `z${at + 100}` },
    }));
    await api.query('mutation ($entries: [ListedEntryInput!]!) { recordEntries(entries: $entries) { revisions } }', {
      entries,
    });
    await ui.go('/');
    await ui.shows('100 de 130');
    const rows = await exported('Lista de contratos');
    expect(rows).toHaveLength(3 + 130);
    expect(rows.at(-1)).toEqual(['0012\nz224', 'Ofertado', undefined, 0, 1, 1.5, 1.5]);
  });
});
