import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { redetServing } from '../support/cli';
import { closedAtEnd, scratchFolder } from '../support/folders';
import { newServer } from '../support/api';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);
const withChromium = executablePath || process.env.CI ? test : test.skip;

withChromium('the IDE runs under its policy with no network, and takes a token (needs Chromium)', async () => {
  const data = scratchFolder();
  const { url } = await redetServing(['serve', '--data', data, '--port', '0']);
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath, args });
  closedAtEnd(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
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

  const token = await (await newServer({ data })).token('auditor');
  await runUntil('UNAUTHENTICATED');
  await page.getByRole('button', { name: 'Headers' }).click();
  await page.locator('.graphiql-editor-tool .monaco-editor:visible').click();
  await page.keyboard.insertText(JSON.stringify({ Authorization: `Bearer ${token}` }));
  await runUntil('"contracts"');
  expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(token);
  expect(requested.filter((address) => !address.replace(/^blob:/, '').startsWith(`${url}/`))).toEqual([]);
});
