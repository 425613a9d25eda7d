import { editionPdf, EXPECTED } from '../intake/annex-edition';
import { publishers, wholesale } from '../intake/publishers';
import { clientOf } from '../support/client';
import { redetServing } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';

inChromium('indices in the console', () => {
  let ui: ConsoleTab;
  let server: ReturnType<typeof clientOf>;
  let site: Awaited<ReturnType<typeof publishers>>;

  const valuesOf = async (series: string) =>
    (await server.query(`{ indexValues(series: "${series}") { nodes { value } } }`)).indexValues.nodes.map(
      ({ value }: any) => value,
    );

  beforeAll(async () => {
    site = await publishers();
    const { url } = await redetServing(['serve', '--data', scratchFolder(), '--port', '0'], { env: site.env });
    [server, ui] = [clientOf(url), await openConsole(url)];
  });
  afterEach(() => expect(ui.faults).toEqual([]));

  test('the publishers’ files are downloaded when asked, and recorded once seen', async () => {
    await ui.go('/indices');
    await ui.follow('Buscar valores nuevos');
    await ui.shows('No se registra nada hasta');
    expect(site.asked).toEqual([]);
    // The edition that is loaded below has these same levels.
    const levels = ['2026-06', '2026-07'].map((month) => parseFloat(EXPECTED['ipib:2695']![month]!));
    site.routes['/wholesale.xls'] = () => wholesale(...levels);
    site.routes['/annex.xls'] = site.routes['/series'] = (_, response) => void response.writeHead(503).end();
    await ui.press('Descargar y comparar');
    await ui.shows(/precios mayoristas.*Valores nuevos 2.*El servidor respondió 503/);
    expect(await ui.violations()).toEqual([]);
    expect((await server.query('{ indexSeries { totalCount } }')).indexSeries.totalCount).toBe(0);
    await ui.press('Registrar');
    await ui.shows('Cargado. Valores nuevos: 2');
    expect(await valuesOf('ipib:2695')).toEqual(levels.map(String));
  });

  test('the sample formula says which file it lacks, and takes a tender’s words', async () => {
    await ui.go('/new');
    await ui.field('Régimen').selectOption('national-490-2023');
    await ui.shows(/Todavía sin cargar\. Está en el anexo de obra pública/, '.formula');
    await ui.shows('Usar el grupo que la incluye', '.formula');
    await ui.page.getByRole('button', { name: /^Usar el grupo que la incluye: Artículos de hormigón/ }).click();
    await eventually(() => ui.field('Índice, término 2').inputValue()).toBe('ipib:2695');

    await ui.go('/indices?do=import');
    await ui.upload('Suelte el archivo', 'anexo.pdf', await editionPdf());
    await ui.review({ 'Fecha de publicación': '20/09/2026' });
    await ui.confirm('Confirmar la carga');
    await ui.go('/new');
    await ui.page.evaluate('sessionStorage.clear(), localStorage.clear()');
    await ui.page.reload();
    await ui.field('Régimen').selectOption('national-490-2023');
    await ui.shows(/Mano de obra \(ICC\) base oct 2015 · hasta ago 2026/, '.formula');
    await eventually(() => ui.text('.formula')).not.toContain('sin cargar');
    await ui.field('Índice, término 1').fill('inciso k) asfaltos');
    await ui.shows(/ipib:inciso-k .* base dic 2015 · hasta ago 2026/, '[role=listbox]');
    await ui.page.keyboard.press('Enter');
    await eventually(() => ui.field('Índice, término 1').inputValue()).toBe('ipib:inciso-k');
  });

  test('a doubt about columns is settled with a click, and remembered', async () => {
    const file = (value: number) => `Cargado;Rige;Arena\n2025-02-20;2025-01;10\n2025-03-19;2025-02;${value}\n`;
    await ui.go('/indices?do=import');
    await ui.upload('Suelte el archivo', 'arena.csv', file(11));
    await ui.review({ 'Fecha de publicación': '20/03/2025' });
    await ui.shows('no aclara qué columna', '.outcome');
    await ui.field('Columna B').selectOption('period');
    await ui.review();
    await ui.confirm('Confirmar la carga');
    expect(await valuesOf('arena')).toEqual(['10', '11']);

    await ui.go('/indices?do=import');
    await ui.upload('Suelte el archivo', 'arena.csv', file(12));
    await eventually(() => ui.field('Columna B').inputValue()).toBe('period');
    await ui.review({ 'Fecha de publicación': '21/03/2025' });
    await ui.shows('Valores revisados 1', '.outcome');
    expect(await ui.violations()).toEqual([]);
  });
});
