import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workbook } from '../intake/files';
import { clientOf } from '../support/client';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

const office = (name: string) => readFileSync(join(__dirname, '../fixtures/field/office', name));
const twoPrices = (quantity: number) =>
  `Ítem;Cantidad;Precio unitario oficial;Precio unitario ofertado\n1;${quantity};100;121\n`;

inChromium('an office’s own sheets in the console', () => {
  let ui: ConsoleTab;
  let api: ReturnType<typeof clientOf>;
  beforeAll(async () => {
    const { url } = await consoleServer();
    [ui, api] = [await openConsole(url), clientOf(url)];
  });
  afterEach(() => expect(ui.faults.splice(0)).toEqual([]));

  test('a column is chosen once, and remembered for the same headings', async () => {
    await ui.go('/new');
    await ui.upload('Subir presupuesto', 'a.csv', twoPrices(12));
    await ui.shows('no aclara qué columna es "Precio unitario"');
    expect(await ui.violations()).toEqual([]);
    await ui.field('Columna D').selectOption('price');
    await ui.shows('Total $ 1.452,00');
    await ui.page.reload();
    await ui.upload('Subir presupuesto', 'b.csv', twoPrices(2));
    await ui.shows('Total $ 242,00');
    await ui.press('Olvidar las columnas elegidas');
    await ui.shows('no aclara qué columna');
  });

  test('a total that disagrees keeps the lines out of the form until they are accepted', async () => {
    await ui.upload('Subir presupuesto', 'c.csv', 'Ítem;Cantidad;Precio unitario\n1;7;100\nTotal;;900\n');
    await ui.shows('La planilla dice 900', '.column-chooser');
    await eventually(() => ui.text()).not.toContain('Total $ 700,00');
    await ui.press('Aceptar los renglones como se leyeron');
    await ui.shows('Total $ 700,00');
  });

  test('the sheets that make up a budget are ticked', async () => {
    const head = ['Ítem', 'Descripción', 'Cantidad', 'Precio unitario'];
    const bytes = workbook({ Agua: [head, [1, 'Cañería', 2, 100]], Cloaca: [head, [1, 'Colector', 3, 50]] });
    await ui.upload('Subir presupuesto', 'd.xlsx', bytes);
    await ui.page.getByRole('checkbox', { name: 'Agua' }).click();
    await ui.shows('Total $ 200,00');
    await ui.page.getByRole('checkbox', { name: 'Cloaca' }).click();
    await ui.shows('Total $ 350,00');
  });

  test('VAT goes into the prices, unless the user says otherwise', async () => {
    await ui.upload('Subir presupuesto', 'presupuesto.xlsx', office('budget.xlsx'));
    await ui.shows('Total $ 444.849.708,88');
    await ui.page.getByRole('combobox', { name: /^Precios/ }).selectOption('false');
    await ui.shows('Total $ 367.644.387,50');
  });

  test('a plan from month 1, and a certificate to date', async () => {
    const items = ['1.1.1', '1.1.2', '1.2', '2.1', '2.2', '3.1', '3.2', '4.1'].map((id) => ({
      id,
      quantity: '10',
      unitPrice: '100',
    }));
    const formula = [{ weight: '1', series: 'icc:mano-de-obra' }];
    const openOffer = { on: '2025-01-15', title: 'Pavimento', regime: 'national-490-2023', formula, items };
    expect(await api.send({ contract: 'c', entries: [{ openOffer }] })).toBeUndefined();
    await ui.go('/contracts/c/record/signContract');
    await ui.fill({ 'Fecha de la firma': '20/02/2025', 'Fin del plazo': '31/12/2025' });
    await ui.upload('Subir el plan', 'plan.xlsx', office('plan.xlsx'));
    await eventually(() => ui.field('Mes, fila 10').inputValue()).toBe('12/2025');
    await ui.record({});

    await ui.go('/contracts/c/record/certifyProgress');
    await ui.upload('Leer de una planilla', 'mal.csv', 'Ítem;% del mes\n1.2;10\n2.1;120\n');
    await ui.shows('no puede superar el 100%', '.column-chooser');
    await ui.upload('Leer de una planilla', 'c3.xlsx', office('certificate-3-cumulative.xlsx'));
    await eventually(() => ui.field('Las cifras son acumuladas').isChecked()).toBe(true);
    // 30% of 8 × 1,000
    expect(await ui.record({ 'Fecha de emisión': '05/04/2025' })).toContain('$ 2.400,00');
  });
});
