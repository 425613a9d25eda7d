import { join } from 'node:path';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('the console on a ledger in a synced folder', () => {
  let ui: ConsoleTab;
  const data = join(scratchFolder(), 'OneDrive', 'redet');

  beforeAll(async () => {
    const publishIndex = { series: 'x', on: '2025-04-15', values: [{ period: '2025-03', value: '104' }] };
    const { url, load } = await consoleServer({ data });
    await load({ entries: [{ publishIndex }] });
    ui = await openConsole(url);
  });
  afterEach(() => expect(ui.faults).toEqual([]));

  test('warns of the folder, and says when the last backup was', async () => {
    await ui.go('/indices');
    await ui.shows(/carpeta sincronizada.*Todavía no se hizo ninguna copia/, 'footer');
    const { madeAt } = (await redet(['backup', '--data', data, '--json'])).json();
    const options = { timeZone: 'America/Argentina/Buenos_Aires' };
    await ui.page.reload();
    await ui.shows(`Última copia de seguridad: ${new Date(madeAt).toLocaleDateString('en-GB', options)}`, 'footer');
  });

  test('records an index that jumps only once the user vouches for it', async () => {
    await ui.go('/indices?do=publishIndex&series=x');
    await ui.page
      .getByLabel(/^Mes o día/)
      .first()
      .fill('04/2025');
    await ui.page
      .getByLabel(/^Valor\b/)
      .first()
      .fill('9999999');
    await ui.review();
    await ui.shows(/x pasa de 104 /, '.outcome');
    await eventually(() => ui.page.getByRole('button', { name: 'Registrar' }).isDisabled()).toBe(true);
    expect(await ui.violations()).toEqual([]);
    await ui.page.getByLabel('Revisé los valores del índice y son correctos.').check();
    await ui.confirm();
    await ui.shows('9.999.999');
  });
});
