import { inChromium, newTab } from './browser';
import { consoleServer } from './server';

inChromium('the IDE', () => {
  test('runs under its policy with no network, and takes a token', async () => {
    const [{ url, tokens }, page] = [await consoleServer(), await newTab()];
    const [requested, complaints]: [string[], string[]] = [[], []];
    page.on('request', (request) => requested.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', ({ message }) => complaints.push(message));
    // The editor shows before it can run, and takes in what is typed a moment later, so one click may do nothing.
    const runUntil = async (shown: string) => {
      const response = page.locator('.graphiql-response', { hasText: shown });
      while (!(await response.isVisible())) {
        if (await page.locator('.graphiql-spinner').isHidden()) await page.click('.graphiql-execute-button');
        await response.waitFor({ timeout: 2_000 }).catch(() => undefined);
      }
    };

    const introspection = page.waitForResponse((response) => response.request().method() === 'POST');
    const loaded = await page.goto(`${url}/graphql`);
    expect(loaded!.headers()['content-security-policy']).toMatch(/^default-src 'none'; script-src 'sha256-/);
    expect((await introspection).status()).toBe(200);
    await page.waitForSelector('.graphiql-query-editor .view-line');
    await runUntil('"contracts"');
    expect(complaints).toEqual([]);

    const { secret: token } = await tokens.create({ name: 'auditor', role: 'auditor' }, 'tester');
    await runUntil('UNAUTHENTICATED');
    await page.getByRole('button', { name: 'Headers' }).click();
    await page.locator('.graphiql-editor-tool .monaco-editor:visible').click();
    await page.keyboard.insertText(JSON.stringify({ Authorization: `Bearer ${token}` }));
    await runUntil('"contracts"');
    expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(token);
    expect(requested.filter((address) => !address.replace(/^blob:/, '').startsWith(`${url}/`))).toEqual([]);
  });
});
