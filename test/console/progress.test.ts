import { clientOf } from '../support/client';
import { inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('progress in the console', () => {
  test('is certified as a share of the whole, then to date by item, and shown by section', async () => {
    const { url } = await consoleServer();
    const [ui, api] = [await openConsole(url), clientOf(url)];
    await api.query(`mutation {
      openOffer(input: {contract: "c", on: "2025-01-10", title: "Vereda", regime: "national-490-2023",
        formula: [{weight: "1", series: "x"}],
        items: [{id: "A", section: "Suelos", quantity: "100", unitPrice: "1000"}, {id: "B", section: "Varios", quantity: "2", unitPrice: "5000"}]}) { revision }
      signContract(input: {contract: "c", on: "2025-02-01", endsOn: "2025-12-31"}) { revision }
    }`);
    await ui.go('/contracts/c/record/certifyProgress');
    const february = { 'Fecha de emisión': '05/03/2025', 'Mes de los trabajos': '02/2025' };
    expect(await ui.record({ ...february, 'Avance de todo el contrato': '10' })).toContain('11.000,00');

    await ui.go('/contracts/c/record/certifyProgress');
    await ui.field('Las cifras son acumuladas').check();
    await ui.field('La columna indica').selectOption('share');
    await ui.review({ ...february, Número: '2', 'Porcentaje, ítem A': '5' });
    await ui.shows('Un acumulado no puede bajar');
    expect(await ui.record({ 'Porcentaje, ítem A': '30' })).toContain('20.000,00');
    await ui.shows('feb 2025 (2) N.º 2');

    await ui.go('/contracts/c/record/addAnalyses');
    await ui.field('Los ítems sin análisis siguen la fórmula del contrato').check();
    await ui.record({});
    await ui.shows('Suelos 100.000,00 30.000,00');
    expect(ui.faults).toEqual([]);
  });
});
