import { readCase } from '../support/cases';
import { type ConsoleTab, eventually, inChromium, openConsole } from './browser';
import { consoleServer } from './server';

inChromium('the console on a server that asks for sign-in', () => {
  let ui: ConsoleTab;
  const tokens: Record<string, { id: string; secret: string }> = {};
  let server: Awaited<ReturnType<typeof consoleServer>>;
  const signIn = async (token: string) => {
    await ui.fill({ 'Token de acceso': token });
    await ui.page.keyboard.press('Enter');
    await ui.page.locator('.top-bar, [role="alert"]').first().waitFor();
    await ui.settled();
  };

  beforeAll(async () => {
    server = await consoleServer();
    for (const file of ['indices.json', 'sofse-works.history.json']) await server.load(readCase(file));
    for (const role of ['auditor', 'clerk', 'approver'])
      tokens[role] = await server.tokens.create({ name: role, role }, 'tester');
    ui = await openConsole(server.url);
  });
  // Chromium itself logs each 401, which is how the server asks.
  afterEach(() => expect(ui.faults.splice(0).filter((fault) => !fault.includes('401'))).toEqual([]));

  test('it shows nothing before a good token, and then the screen that was asked for', async () => {
    await ui.go('/contracts/sofse-works/settlement');
    expect(await ui.violations()).toEqual([]);
    await signIn('redet_wrong');
    await eventually(() => ui.page.getByRole('alert').count()).toBe(1);
    await eventually(() => ui.text()).not.toContain('sofse-works');
    await ui.fill({ 'Token de acceso': tokens.auditor!.secret });
    await ui.page.keyboard.press('Enter');
    await ui.page.getByText('Total que corresponde').waitFor();
  });

  test('an auditor downloads reports, and is offered nothing that records', async () => {
    const [download] = await Promise.all([ui.page.waitForEvent('download'), ui.press('Conciliación de cierre, Excel')]);
    expect(download.suggestedFilename()).toMatch(/\.xlsx$/);
    for (const tab of ['Certificados', 'Pagos y garantías', 'Redeterminaciones']) {
      await ui.follow(tab);
      await eventually(() => ui.page.locator('a[href*="/record/"]').count()).toBe(0);
    }
    await ui.go('/new');
    await ui.shows('Su rol no permite hacer esto');
  });

  test('a clerk is offered payments, but no fine, voiding or exception', async () => {
    await ui.page.getByRole('button', { name: 'Salir' }).click();
    await signIn(tokens.clerk!.secret);
    await ui.go('/contracts/sofse-works/money');
    await ui.shows('Registrar un pago');
    await eventually(() => ui.text()).not.toContain('Aplicar una multa');
    await ui.go('/contracts/sofse-works/history?entry=5');
    await eventually(() => ui.text('dialog')).not.toContain('Anular');
    await ui.go('/contracts/sofse-works/record/requestRedetermination?month=2026-03');
    await ui.review();
    await ui.shows('SOFSE 3.2', '.outcome');
    await eventually(() => ui.text('.outcome')).not.toContain('excepción');
  });

  test('a token revoked in the middle of a form asks for another, and keeps what was typed', async () => {
    await ui.go('/contracts/sofse-works/record/recordPayment');
    await ui.fill({ 'Orden de pago o recibo': 'OP 77' });
    await server.tokens.revoke(tokens.clerk!.id, 'tester');
    await ui.review();
    await ui.fill({ 'Token de acceso': tokens.approver!.secret });
    await ui.page.keyboard.press('Enter');
    await ui.field('Token de acceso').waitFor({ state: 'detached' });
    await eventually(() => ui.field('Orden de pago o recibo').inputValue()).toBe('OP 77');
  });
});
