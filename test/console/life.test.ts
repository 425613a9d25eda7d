import { clientOf } from '../support/client';
import { inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('the console', () => {
  test('takes a contract through a top-up, a payment order, interest, a suspension and its termination', async () => {
    const { url } = await consoleServer();
    const [ui, api] = [await openConsole(url), clientOf(url)];
    const record = (name: string, input: string) => api.query(`mutation { ${name}(input: { ${input} }) { revision } }`);
    const onContract = (name: string, on: string, more = '') => record(name, `contract: "c", on: "${on}", ${more}`);
    const publish = (on: string, series: string, period: string, value: string) =>
      record('publishIndex', `on: "${on}", series: "${series}", values: [{ period: "${period}", value: "${value}" }]`);
    await publish('2025-02-15', 'x', '2025-01', '100');
    await publish('2025-03-15', 'x', '2025-02', '120');
    await publish('2025-04-15', 'bna:tna-activa-30', '2025-04', '36.5');
    await onContract(
      'openOffer',
      '2025-01-10',
      `title: "Escuela", contractor: "Primera SA", regime: "national-490-2023", settings: { appliedShare: "1" },
       advanceRate: "0.1", retentionRate: "0.05", withholdings: [{ name: "Garantía", rate: "0.05" }], paymentDays: 30,
       formula: [{ weight: "1", series: "x" }], items: [{ id: "A", quantity: "100", unitPrice: "10000" }]`,
    );
    await onContract('signContract', '2025-02-01', 'endsOn: "2025-12-31"');
    await onContract('payAdvance', '2025-02-10');
    await onContract('certifyProgress', '2025-03-05', 'month: "2025-02", quantities: [{ item: "A", quantity: "10" }]');
    await onContract('requestRedetermination', '2025-03-18', 'request: "R1", month: "2025-02"');
    await onContract('approveRedetermination', '2025-03-18', 'request: "R1"');
    await onContract('certifyProgress', '2025-04-05', 'month: "2025-03", quantities: [{ item: "A", quantity: "10" }]');

    await ui.go('/contracts/c/money');
    await ui.shows('Se adeuda complemento: $ 20.000,00');
    await ui.follow('Pagar el anticipo o su complemento');
    expect(await ui.record({ 'Fecha del pago': '01/04/2025' })).toContain('$ 20.000,00');

    // Each certificate is 120,000, less 12,000 of the advance and twice 6,000.
    await ui.follow('Registrar un pago');
    await ui.page.getByText('Más datos').click();
    for (const [index, certificate] of ['2025-02', '2025-03'].entries()) {
      await ui.press('Agregar fila');
      await ui.field(`Certificado pagado, fila ${index + 1}`).selectOption(certificate);
      await ui.fill({ [`Importe, fila ${index + 1}`]: '96.000' });
    }
    expect(await ui.record({ 'Fecha del pago': '27/04/2025' })).toContain('+$ 192.000,00');

    // February's was late at 0.1% a day: 80,000 for 13 days, then, with its adjustment, 96,000 for 10.
    await ui.shows('Intereses devengados por mora');
    await ui.follow('Reconocer intereses');
    expect(await ui.record({ 'Fecha del acto': '28/04/2025' })).toContain('Intereses devengados $ 2.000,00');

    await ui.go('/contracts/c/record/suspendWorks');
    await ui.record({ 'Primer día sin trabajos': '01/05/2025' });
    await ui.follow('Reiniciar la obra');
    expect(await ui.record({ 'Primer día de trabajo': '11/05/2025' })).toContain('10/01/2026');
    await ui.go('/contracts/c/record/assignContract');
    await ui.record({ 'Fecha de la cesión': '12/05/2025', 'Acto administrativo': 'Dec. 7', Cesionario: 'Segunda SA' });
    await ui.go('/contracts/c/record/terminateContract');
    await ui.field('Causa').selectOption('AGREEMENT');
    expect(await ui.record({ 'Fecha de la rescisión': '01/06/2025' })).toContain('Anticipo a devolver $ 96.000,00');

    // 96,000 owed back, less 24,000 withheld and the interest.
    await ui.shows('A favor del Estado $ 70.000,00');
    await ui.shows('Primera SA → Segunda SA');
    expect([await ui.violations(), ui.faults]).toEqual([[], []]);
  });
});
