import { readFileSync } from 'node:fs';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { demoServer } from './server';

inChromium('the console’s forms, on the examples', () => {
  let ui: ConsoleTab;
  let api: ReturnType<typeof clientOf>;
  beforeAll(async () => {
    const { url } = await demoServer();
    [ui, api] = [await openConsole(url), clientOf(url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  test('every entry that the API takes has a form', async () => {
    const { __type } = await api.query('{ __type(name: "Mutation") { fields { name type { ofType { name } } } } }');
    const entries = __type.fields
      .filter(({ type }: any) => type.ofType.name === 'Receipt')
      .map(({ name }: any) => name);
    const addressOf = (name: string) => {
      if (name === 'openOffer') return '/new';
      if (name === 'defineRegime') return '/new-regime';
      if (name === 'describeOffice') return '/office';
      if (name === 'reviewFinding') return '/audit?review=sofse-services@4e75028d-f965a2&of=sofse-services';
      if (/Fuel|Transport|publishIndex|Calendar/.test(name)) return `/indices?do=${name}`;
      if (/Award|Reference|surveyPrices/.test(name)) return `/reference-values/record/${name}`;
      return `/contracts/national-under-way/record/${name}?revision=3`;
    };
    for (const name of entries) {
      await ui.go(addressOf(name));
      const forms = async () => [name, await ui.page.locator('.entry-form').count()];
      await eventually(forms).toEqual([name, 1]);
    }
  });

  test('a definitive redetermination shows the balance that its approval then records', async () => {
    await ui.go('/contracts/national-under-way/redeterminations');
    await ui.follow('Rechazar');
    await ui.record({});
    await ui.follow('Solicitar una redeterminación');
    await ui.field('Tipo').selectOption('DEFINITIVE');
    await ui.record({});
    await ui.follow('Renuncia');
    await ui.record({});
    await ui.follow('Aprobar');
    const [, balance] = /Saldo de la definitiva \$ ([\d.,]+)/.exec(await ui.record({}))!;
    const { statement } = await api.query('{ statement(contract: "national-under-way") { definitiveBalance } }');
    expect(balance!.replaceAll('.', '').replace(',', '.')).toBe(statement.definitiveBalance);
  });

  test('a delivery is priced by its period’s index', async () => {
    await ui.go('/contracts/la-pampa-fuel');
    await ui.follow('Registrar una entrega');
    await ui.record({ 'Fecha de la entrega': '13/12/2018', 'Entregado, ítem 1': '100' });
    // With the 2,500 litres already there: 2,600 × 40.90 = 106,340.00, × 1.1359 = 120,791.61.
    await ui.shows('1,1359 106.340,00 120.791,61');
  });

  test('cells pasted from a spreadsheet fill the budget', async () => {
    await ui.go('/new');
    await ui.field('Ítem, fila 1').focus();
    await ui.page.evaluate(`{
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', ${JSON.stringify('1\tZanja\tm\t2\t$ 1.000,50\r\n2\tCaño\tm\t3\t10\r\n')});
    document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }`);
    await ui.shows('Ítems: 2 · Total $ 2.031,00');
    await ui.page.keyboard.press('Enter');
    await eventually(() => ui.page.evaluate('document.activeElement.ariaLabel')).toBe('Ítem, fila 2');
  });

  test('an uploaded budget keeps each item’s reference value', async () => {
    await ui.go('/new');
    await ui.upload(
      'Subir presupuesto',
      'p.csv',
      'Ítem;Cantidad;Precio unitario;Valor de referencia\n1;2;10,50;resma-a4\n',
    );
    await ui.page.getByRole('button', { name: 'Más datos, fila 1' }).click();
    await eventually(() => ui.field('Valor de referencia (provincia de Buenos Aires)').inputValue()).toBe('resma-a4');
    await ui.press('Cerrar');
  });

  test('an opening balance adds up a sheet’s months, once its numbers and dates are settled', async () => {
    const offer = {
      ...{ on: '2025-01-15', title: 'Empezada', regime: 'national-490-2023' },
      formula: [{ weight: '1', series: 'icc:mano-de-obra' }],
      items: [{ id: '1', quantity: '10000', unitPrice: '100' }],
    };
    const entries = [{ openOffer: offer }, { signContract: { on: '2025-02-01', endsOn: '2026-12-31' } }];
    expect(await api.send({ contract: 'taken-over', entries })).toBeUndefined();
    await ui.go('/contracts/taken-over/record/openBalance');
    await ui.fill({ 'Último mes certificado': '04/2025' });
    const sheet =
      'Ítem;Mes;Cantidad;Fecha\n1;03/2025;1.250;04/05/2025\n1;04/2025;200;05/06/2025\n1;05/2025;40;06/07/2025\n';
    await ui.upload('Leer de una planilla', 'fojas.csv', sheet);
    await ui.press('Coma decimal: 1.234,56');
    await ui.shows('indique «Primero el mes»', '.after-tools');
    await ui.press('Primero el mes: 07/31/2025');
    // March and April, not May: (1,250 + 200) × 100.
    expect(await ui.record({})).toContain('$ 145.000,00');
  });

  test('the amount to pay follows the fine that is chosen', async () => {
    const entries = ['500', '700'].map((amount) => ({ imposeFine: { on: '2026-05-04', fine: `M${amount}`, amount } }));
    expect(await api.send({ contract: 'municipal-works', entries })).toBeUndefined();
    await ui.go('/contracts/municipal-works/record/recordPayment?kind=FINE&fine=M500');
    await ui.fill({ Monto: '499' });
    await ui.field('Multa').selectOption('M700');
    await eventually(() => ui.field('Monto').inputValue()).toBe('700,00');
  });

  test('an index file’s ambiguous number is asked about beside its option, and a jump must be confirmed', async () => {
    await ui.go('/indices');
    await ui.follow('Cargar archivo del INDEC');
    await ui.upload('Suelte el archivo', 'i.csv', 'serie;periodo;valor\nx:y;01/2025;110\nx:y;02/2025;1.150\n');
    await ui.review({ 'Fecha de publicación': '15/03/2025' });
    await ui.shows('Indique el separador decimal: coma o punto.', '.problem');
    await ui.field('Números').selectOption('COMMA');
    await ui.review();
    await ui.field('Revisé estos saltos y son correctos').waitFor();
    await eventually(() => ui.page.getByRole('button', { name: 'Confirmar la carga' }).count()).toBe(0);
    await ui.field('Revisé estos saltos y son correctos').check();
    await ui.confirm('Confirmar la carga');
    await ui.shows(/x:y .*1\.150,00/);
  });

  test('the example workbook is downloaded, reviewed and imported', async () => {
    await ui.go('/import');
    const [download] = await Promise.all([ui.page.waitForEvent('download'), ui.press('Descargar un ejemplo')]);
    await ui.upload('Suelte el archivo', 'ejemplo.xlsx', readFileSync(await download.path()));
    await ui.review();
    await ui.shows(/Ya registrados 0 Asientos nuevos [1-9]/, '.outcome');
    await ui.confirm('Importar');
    await ui.shows('Monto del contrato');
  });

  test('the same terms tried again make no difference, and another weight does', async () => {
    await ui.go('/contracts/sofse-works/what-if');
    await ui.review({}, 'Calcular');
    await ui.shows('Diferencia $ 0,00', '.outcome');
    await ui.review({ 'Ponderación, término 1': '0,28', 'Ponderación, término 3': '0,54' }, 'Calcular');
    await ui.shows(/Diferencia −?\$ [1-9]/, '.outcome');
  });

  test('a La Pampa survey shows its index before it is recorded, and is refused on the wrong day', async () => {
    await ui.go('/indices');
    await ui.press('La Pampa y más…');
    await ui.follow('Cargar un relevamiento');
    const prices = { YPF: '46,71', Puma: '47,29', Shell: '47,95' };
    for (const [station, price] of Object.entries(prices))
      await ui.field(`Gasoil premium (IPOP), ${station}`).fill(price);
    const survey = { Hora: '9:30', 'Dónde se guarda la constancia, si no se adjunta': 'Carpeta 3' };
    await ui.review({ ...survey, 'Fecha del relevamiento': '12/08/2025' });
    await ui.shows(/miércoles.*392\/18/s, '.outcome');
    // Their average is 47.32 and the examples' base is 39.16: 47.32 / 39.16 × 100 = 120.84.
    expect(await ui.record({ 'Fecha del relevamiento': '13/08/2025' })).toContain('Gasoil premium (IPOP) 120,84');
    await ui.shows('13/08/2025 Relevamiento de combustibles');
  });

  test('a transport index is shown under its name before it is recorded', async () => {
    await ui.go('/indices?do=compileTransportIndices');
    await ui.field('ITP, transporte público').uncheck();
    await ui.page.getByText('Más datos').click();
    const series = {
      'Salario, para el ITE': 'example:wage',
      Vehículos: 'example:vehicles',
      Neumáticos: 'example:tyres',
    };
    await ui.review({ ...series, IPIM: 'example:ipim', Fecha: '16/01/2019', Mes: '12/2018' });
    await ui.shows(/IPIM [\d,]+ ITE [\d,]+/, '.outcome');
  });

  test('a reference value is worked out and set, and an award is checked to the centavo', async () => {
    await ui.go('/reference-values/record/setReferenceValue');
    await ui.fill({
      Código: 'toner',
      Unidad: 'u',
      Descripción: 'Tóner',
      'Fecha del valor': '10/03/2025',
      'TEA del Banco Provincia': '73',
    });
    for (const [index, price] of ['1.350', '1.100', '1.200'].entries()) {
      const row = `fila ${index + 1}`;
      await ui.fill({
        [`Fuente, ${row}`]: `Proveedor ${index}`,
        [`Fecha, ${row}`]: '03/03/2025',
        [`Precio sin IVA, ${row}`]: price,
      });
    }
    // (1,200 / 1.05 + 40) × 1.21 × (1 + 0.73 / 365 × 50) × 1.012 = 1,593.28, and 20% above it is 1,911.936.
    const charges = {
      IVA: '21',
      'Imp. a los débitos y créditos': '1,2',
      'Días de mantenimiento de oferta': '20',
      'Días para el pago': '30',
    };
    expect(await ui.record({ ...charges, 'Descuento por volumen': '5', 'Flete por unidad': '40' })).toContain(
      '$ 1.593,28',
    );
    await ui.page.getByRole('row', { name: 'Tóner' }).getByRole('link', { name: 'Controlar' }).click();
    await ui.review({ 'Precio unitario con IVA': '1.911,93' }, 'Controlar');
    await ui.shows('Razonable', '.outcome');
    await ui.review({ 'Precio unitario con IVA': '1.911,94' }, 'Controlar');
    await ui.shows(/Sobre el límite.*\$ 1\.911,936/, '.outcome');
  });

  test('the calculator works out a service from its staffing sheet, with the keyboard’s Enter', async () => {
    await ui.go('/reference-values/calculator');
    await ui.field('Método').selectOption('cleaning');
    await ui.field('Categoría, fila 1').first().fill('Oficial');
    await ui.field('Categoría, fila 1').last().fill('Oficial');
    // prettier-ignore
    await ui.fill({
      'TEA del Banco Provincia': '73', 'Básico por hora, fila 1': '5.200', 'Personas, fila 1': '6', 'Horas por día, fila 1': '8',
      'Días, fila 1': '22', 'Descuento por volumen': '2', 'Gastos operativos': '8', Beneficio: '10', IVA: '21',
      'Imp. a los débitos y créditos': '1,2', 'Ingresos Brutos': '3,5', 'Impuesto de Sellos': '1,2', 'Tasa de Seguridad e Higiene': '0,5',
      'Días de mantenimiento de oferta': '20', 'Días para el pago': '30',
    });
    await ui.page.keyboard.press('Enter');
    await ui.settled();
    // 6 × 8 × 22 × 5,200 / 1.02 × 1.08 × 1.1 × 1.21 × 1.1 × 1.064 = 9,057,393.04.
    await ui.shows('Valor de referencia $ 9.057.393,04', '.outcome');
    // Up to the profit, that is 6,395,632.941176…
    await ui.shows('Costo neto $ 6.395.632,94 ', '.outcome');
  });

  test('an award started from a contract’s row shows the contract that gives its price', async () => {
    await ui.go('/reference-values/awards');
    await ui.page.getByRole('row', { name: 'Limpieza' }).getByRole('link', { name: 'Registrar' }).click();
    await eventually(() => ui.field('Contrato, del que sale el precio').inputValue()).toBe('buenos-aires-cleaning');
  });
});
