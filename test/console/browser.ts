import type Axe from 'axe-core';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserType, Page } from 'playwright-core';
import { closedAtEnd } from '../support/folders';
import { requireOnce } from './require-once';

/** The headless shell is Chromium without its own windows, which it would otherwise draw for nobody. */
const executablePath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

const QUIET = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

const isSkipped = !executablePath && !process.env.CI;
if (isSkipped) console.warn('Chromium is not on PATH, so the console is not tested in a browser.');

/** `describe`, for tests that need Chromium. They may be skipped on a user's machine, never in CI. */
export const inChromium = isSkipped ? describe.skip : describe;

const PATIENCE_MS = 40_000;

type Awaiting = Record<keyof jest.Matchers<void>, (...expected: unknown[]) => Promise<void>>;

/**
 * `expect` for a page, which changes when it will: `await eventually(() => ui.text()).toContain('Cerrado')` reads again
 * until the matcher holds. Before asserting that something is absent, wait for something that is there.
 */
export function eventually(read: () => unknown): Awaiting & { not: Awaiting } {
  const matchers = (negated: boolean): any =>
    new Proxy({}, { get: (_, name: string) => (name === 'not' ? matchers(true) : matcher(name, negated)) });
  const matcher =
    (name: string, negated: boolean) =>
    async (...expected: unknown[]) => {
      const [deadline, caller] = [Date.now() + PATIENCE_MS, new Error()];
      for (; ; await sleep(50)) {
        const actual: any = expect(await read());
        try {
          return (negated ? actual.not : actual)[name](...expected);
        } catch (error) {
          if (Date.now() > deadline) throw Object.assign(caller, { message: (error as Error).message });
        }
      }
    };
  return matchers(false);
}

/** A blank tab in a browser of its own, which can reach no other machine. */
export async function newTab() {
  if (!executablePath) throw new Error('Chromium is not on PATH.');
  const browser = await (requireOnce('playwright-core').chromium as BrowserType).launch({
    executablePath,
    args: QUIET,
  });
  closedAtEnd(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(PATIENCE_MS);
  return page;
}

/** A browser tab on a server's console, with short names for what a user does most. */
export async function openConsole(url: string, ...otherOrigins: string[]) {
  const page = await newTab();

  /** Console errors, uncaught exceptions, and requests to any other host. */
  const faults: string[] = [];
  page.on('console', (message) => void (message.type() === 'error' && faults.push(message.text())));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) =>
      void (
        ![url, ...otherOrigins].includes(new URL(request.url()).origin) && faults.push(`Asked for ${request.url()}`)
      ),
  );
  // Only leaving a half-filled form may ask anything. An alert would be a user's text run as script.
  page.on('dialog', (dialog) => {
    if (dialog.type() !== 'beforeunload') faults.push(`Dialog: ${dialog.message()}`);
    void dialog.accept();
  });

  const underWay = new Set<unknown>();
  page.on('request', (request) => void (request.resourceType() === 'fetch' && underWay.add(request)));
  page.on('requestfinished', (request) => underWay.delete(request));
  page.on('requestfailed', (request) => underWay.delete(request));
  // The requests of a page that was left are never heard of again.
  page.on('domcontentloaded', () => underWay.clear());
  const settled = async () => {
    do await settle(page);
    while (underWay.size > 0);
  };
  const field = (label: string) =>
    page.getByLabel(new RegExp(`^${label.replace(/[.()]/g, '\\$&')}$`)).and(page.locator('input, select'));
  const click = async (role: 'button' | 'link', name: string) => {
    await page.getByRole(role, { name, exact: true }).first().click();
    await settled();
  };
  /** The text on screen, with every run of spaces as one. */
  const text = async (selector = 'main') => (await page.locator(selector).first().innerText()).replace(/\s+/g, ' ');
  /** Waits for a text, or a pattern, to be on screen. */
  const shows = (expected: string | RegExp, selector?: string) => eventually(() => text(selector)).toMatch(expected);
  const fill = async (values: Record<string, string>) => {
    for (const [label, value] of Object.entries(values)) await field(label).fill(value);
  };
  const review = async (values: Record<string, string> = {}, button = 'Revisar') => {
    await fill(values);
    await click('button', button);
    return text('.outcome');
  };
  const confirm = async (button = 'Registrar') => {
    await page.getByRole('button', { name: button, exact: true }).click();
    await page.locator('.entry-form').waitFor({ state: 'detached' });
    await settled();
  };
  return {
    ...{ page, faults, settled, field, text, shows, fill, review, confirm },
    press: (name: string) => click('button', name),
    follow: (name: string) => click('link', name),
    async go(address: string) {
      await page.goto(`${url}/#${address}`);
      await page.locator('main h1, main .empty, main .notice').first().waitFor();
      await settled();
    },
    /** Fills in the form on screen, reviews it and records it. Gives the outcome that was shown. */
    async record(values: Record<string, string>) {
      await review(values);
      await shows('Se puede registrar', '.outcome');
      const outcome = await text('.outcome');
      await confirm();
      return outcome;
    },
    async upload(label: string, name: string, content: string | Buffer) {
      const answered = page.waitForResponse(/\/documents$/);
      await page
        .getByLabel(label)
        .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
      await answered;
      await settled();
    },
    /** What axe finds serious or critical on the screen as it stands. */
    async violations() {
      if (!(await page.evaluate('"axe" in window')))
        await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
      const { violations } = await page.evaluate<Axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 200)}`);
    },
  };
}

export type ConsoleTab = Awaited<ReturnType<typeof openConsole>>;

/** Waits until nothing on the page has said that it is busy for three frames running. */
function settle(page: Page) {
  return page.evaluate(`(async () => {
    const isBusy = () => document.querySelector('[aria-busy="true"]');
    // Asking for a frame makes the browser draw one, so none is asked for while the page is busy.
    for (let calm = 0; calm < 3; calm = isBusy() ? 0 : calm + 1)
      await new Promise((next) => (isBusy() ? setTimeout(next, 10) : requestAnimationFrame(() => setTimeout(next))));
  })()`);
}
