import { eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

// The server's own list is tested in test/ledger/jobs.test.ts. Here it is fixed, so that no job has to last.
const nodes = [
  { number: 1, kind: 'IMPORT', subject: '<b>pagos</b>.json', running: true, done: 1_250, total: 5_003 },
  { number: 2, kind: 'REPORT', subject: 'ruta-5', running: true, done: null, total: null },
  { number: 3, kind: 'AUDIT', subject: null, running: false, done: null, total: null },
];

inChromium('while the console waits', () => {
  test('it shows the server’s jobs and how far they have got', async () => {
    const { url } = await consoleServer();
    const ui = await openConsole(url);
    await ui.go('/');

    let answer!: () => void;
    const answered = new Promise<void>((resolve) => (answer = resolve));
    await ui.page.route('**/graphql', async (route) => {
      if (route.request().postData()!.includes('query Jobs'))
        return route.fulfill({ json: { data: { jobs: { nodes } } } });
      await answered;
      return route.continue();
    });
    await ui.page.evaluate('location.hash = "#/audit"');
    await ui.shows(
      'El servidor está trabajando Importación: <b>pagos</b>.json 1.250 de 5.003 Informe: ruta-5 En curso Auditoría Espera su turno',
      '.jobs',
    );
    answer();
    await eventually(() => ui.page.locator('.jobs').count()).toBe(0);
  });
});
