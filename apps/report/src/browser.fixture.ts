// One Chromium for a test file, and what tests of pages share. With CORAL_SCREENSHOTS=DIR, `review` saves pictures.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runTool } from '@coral/testing';

const load = createRequire(import.meta.url);

const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
/** For `test.each` and `describe.each`: a name, and options for `open`. */
export const SCRIPTING = [
  ['with JavaScript', { javaScriptEnabled: true }],
  ['without JavaScript', { javaScriptEnabled: false }],
];

/**
 * Call it inside `describeWith(['chromium'], …)`. It gives `open(url, options)`, whose pages are closed after the test.
 * The test fails on any console message, script error, dialog, failed request or request to another place.
 * The options are a browser context's, `prepare(page)`, and `allow`, which matches the faults that are expected.
 */
export function useBrowser() {
  let browser;
  const [contexts, faults] = [[], []];
  beforeAll(async () => {
    browser = await load('playwright-core').chromium.launch({
      executablePath: runTool('sh', ['-c', 'command -v chromium']).stdout.trim(),
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
  });
  afterAll(() => browser.close());
  afterEach(async () => {
    const found = faults.splice(0);
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    faults.length = 0;
    if (found.length > 0) throw new Error(`The browser met faults:\n${found.join('\n')}`);
  });

  return async function open(url, { prepare, allow, ...options } = {}) {
    const context = await browser.newContext({ ...DESKTOP, ...options });
    contexts.push(context);
    const page = await context.newPage();
    const fault = (text) => allow?.test(text) || faults.push(text);
    page.setDefaultTimeout(90_000);
    page.on('console', (message) => fault(message.text()));
    page.on('pageerror', (error) => fault(error.message));
    page.on('dialog', (dialog) => fault(dialog.message()));
    page.on('request', (request) => request.url().startsWith(new URL('.', url).href) || fault(request.url()));
    page.on('response', (response) => response.status() < 400 || fault(`${response.status()} ${response.url()}`));
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
}

/** Clicks, and waits for the page that this leads to. */
export async function follow(page, locator) {
  const before = page.url();
  await locator.first().click();
  await page.waitForURL((url) => url.href !== before);
}

export const choose = (page, group, text) =>
  follow(page, page.locator(`nav[aria-label="${group}"] a:text-is("${text}")`));

export const queryOf = (page) => Object.fromEntries(new URL(page.url()).searchParams);

/** What axe finds that is serious or critical. It needs JavaScript. */
export async function violations(page, options = {}) {
  if (!(await page.evaluate('"axe" in window'))) {
    await page.evaluate(readFileSync(load.resolve('axe-core/axe.min.js'), 'utf8'));
  }
  const settings = JSON.stringify({ resultTypes: ['violations'], preload: false, ...options });
  const found = await page.evaluate(`axe.run(${settings}).then((results) => results.violations)`);
  return found
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 200)}\n${nodes[0].failureSummary}`);
}

/** The names that are cut off, and the page itself if it is wider than the screen. */
export function overflows(page) {
  return page.evaluate(`[
    ...(document.documentElement.scrollWidth > ${page.viewportSize().width} ? ['the page'] : []),
    ...[...document.querySelectorAll('th, li, li > span, bdi, .tip span')]
      .filter((it) => it.clientWidth > 0 && it.scrollWidth > it.clientWidth + 1)
      .map((it) => it.textContent),
  ]`);
}

const LOOKS = [
  ['desktop', DESKTOP, 'light', {}],
  // Only colours differ in the dark, and axe is slow.
  ['desktop', DESKTOP, 'dark', { runOnly: ['color-contrast', 'link-in-text-block'] }],
  ['phone', PHONE, 'dark', { runOnly: ['scrollable-region-focusable'] }],
  ['phone', PHONE, 'light'],
];

/** Shows an open page at desktop and phone width, light and dark, and returns its violations and overflows. */
export async function review(page, name) {
  const { CORAL_SCREENSHOTS: folder } = process.env;
  const [found, viewport] = [[], page.viewportSize()];
  for (const [device, size, colorScheme, rules] of LOOKS) {
    await page.setViewportSize(size.viewport);
    await page.emulateMedia({ colorScheme });
    const look = `${name}-${device}-${colorScheme}`;
    if (folder) await page.screenshot({ path: join(folder, `${look}.png`), fullPage: true });
    const faults = rules ? [...(await violations(page, rules)), ...(await overflows(page))] : [];
    found.push(...faults.map((fault) => `${look}: ${fault}`));
  }
  await page.setViewportSize(viewport);
  return found;
}
