import { startProvider } from '../access/provider';
import { redetServing } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

const [HEAD, CLERK] = ['Dirección de Obras', 'Mesa de <b>entradas</b>'];
const twice = (password: string) => ({ 'Contraseña nueva': password, Repítala: password });

inChromium('an office that starts with one user and then shares its ledger', () => {
  let ui: ConsoleTab;
  let withProvider: string;
  const signIn = async (Usuario: string, Contraseña: string) => {
    await ui.fill({ Usuario, Contraseña });
    await ui.press('Ingresar');
  };

  beforeAll(async () => {
    const provider = await startProvider();
    const oidc = `--oidc-issuer ${provider.issuer} --oidc-client-id public --oidc-role-claim groups --oidc-role-map obras-carga=clerk`;
    withProvider = (await redetServing(['serve', '--data', scratchFolder(), '--port', '0', ...oidc.split(' ')])).url;
    await provider.admit(withProvider);
    ui = await openConsole((await consoleServer()).url, withProvider, provider.issuer);
  });
  // Chromium itself logs each 401, which is how the server asks.
  afterEach(() => expect(ui.faults.splice(0).filter((fault) => !fault.includes('401'))).toEqual([]));

  test('the single user’s name is asked once', async () => {
    await ui.go('/');
    await ui.fill({ 'Su nombre y apellido': HEAD });
    expect(await ui.violations()).toEqual([]);
    await ui.press('Guardar mi nombre');
    await ui.shows(HEAD, '.account');
    await ui.page.reload();
    await ui.shows(HEAD, '.account');
    await eventually(() => ui.field('Su nombre y apellido').count()).toBe(0);
  });

  test('they add themselves, stay signed in, and add a clerk', async () => {
    await ui.press(HEAD);
    await ui.follow('Gestionar los usuarios');
    await ui.press('Agregar un usuario');
    await ui.fill({ 'Nombre y apellido': HEAD, ...twice('corta') });
    await ui.press('Agregar');
    await ui.shows('La contraseña lleva 12 caracteres', 'dialog');
    expect(await ui.violations()).toEqual([]);
    await ui.fill(twice('la obra sigue en pie'));
    await ui.press('Agregar');
    await ui.shows(`${HEAD} administración Activo`);
    await eventually(() => ui.page.locator('dialog').count()).toBe(0);
    await ui.press('Agregar un usuario');
    await ui.fill({ 'Nombre y apellido': CLERK, ...twice('una frase provisoria') });
    await ui.press('Agregar');
    await ui.shows(`${CLERK} carga Activo`);
    await ui.press(`Modificar: ${CLERK}`);
    await ui.field('Rol').selectOption('auditor');
    await ui.press('Guardar');
    await ui.shows(`${CLERK} auditoría Activo`);
    expect(await ui.violations()).toEqual([]);
    await eventually(() => ui.page.evaluate('document.cookie')).toBe('');
  });

  test('the other user signs in, manages nobody, and changes their password', async () => {
    await ui.page.getByRole('button', { name: 'Salir' }).click();
    await signIn(CLERK, 'no es esta');
    await ui.shows('El usuario o la contraseña no son correctos');
    expect(await ui.violations()).toEqual([]);
    await signIn(CLERK, 'una frase provisoria');
    await ui.shows('Su rol no permite hacer esto');
    await ui.press(CLERK);
    await ui.fill({ 'Contraseña actual': 'una frase provisoria', ...twice('una frase solo mía') });
    await ui.press('Cambiar la contraseña');
    await ui.shows('Se cambió su contraseña');
  });

  test('a session that ends is asked for over the screen, until it starts again from anywhere', async () => {
    await ui.page.context().clearCookies();
    await ui.follow('Índices');
    await ui.shows('Vuelva a ingresar', 'dialog');
    const data = { name: CLERK, password: 'una frase solo mía' };
    await ui.page.request.post(new URL('/sign-in', ui.page.url()).href, { data });
    await eventually(() => ui.page.locator('dialog').count()).toBe(0);
    await eventually(() => ui.page.getByRole('alert').count()).toBe(0);
  });

  test('with an identity provider, it signs in by redirect, comes back to its screen, and signs out of both', async () => {
    const atProvider = async (account: string) => {
      await ui.page.getByRole('link', { name: 'Ingresar con la cuenta del organismo' }).click();
      await ui.page.getByRole('link', { name: account, exact: true }).click();
    };
    await ui.page.goto(`${withProvider}/#/indices`);
    await atProvider('carga');
    await ui.shows('carga', '.account');
    await ui.shows('Índices', 'h1');

    await ui.page.getByRole('button', { name: 'Salir' }).click();
    await ui.page.getByRole('button', { name: 'Sign out' }).click();
    await ui.page.getByText('Signed out').waitFor();
    await ui.page.goto(withProvider);
    await atProvider('visita');
    await ui.page.getByRole('alert').getByText('visita no tiene ningún rol aquí').waitFor();
    expect(await ui.violations()).toEqual([]);
  });
});
