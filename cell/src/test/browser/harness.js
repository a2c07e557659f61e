// Starts real controllers on loopback, and a headless Chromium to look at them.
// PLUMBLINE names the command to test, and CHROMIUM the browser.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';

const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));
const COMMAND = process.env.PLUMBLINE ?? join(ROOT, 'plumbline');
const PATIENCE_MS = 20_000;

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const TABLET = { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true };
export const GABLE_WALL = example('01-gable-wall/wall.dxf');

/** @param {string} path */
export function example(path) {
  return resolve(ROOT, 'examples', path);
}

/** A folder that goes when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'plumbline-browser-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Writes a cell file into a new folder, and returns the folder.
 * @param {object} cell
 */
export function cellFolder(cell) {
  const folder = scratch();
  writeFileSync(join(folder, 'cell.yaml'), JSON.stringify(cell));
  return folder;
}

/** @param {string[]} words */
export function plumbline(...words) {
  return promisify(execFile)(COMMAND, words);
}

/**
 * Resolves once the controller answers.
 * @param {string} cell
 * @param {{port?: string, options?: string[], env?: Record<string, string>}} [settings]
 */
export async function serve(cell, { port = '0', options = [], env = {} } = {}) {
  const child = spawn(COMMAND, ['serve', cell, '--json', '--port', port, ...options], { env: { ...process.env, ...env } });
  process.on('exit', () => child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed.then(() => [null])]);
  assert.ok(line, `serve did not start: ${log}`);
  const { url } = JSON.parse(line);
  /** @type {(path: string, body?: object) => Promise<any>} */
  const call = async (path, body) => {
    const headers = env.OPERATOR ? { Authorization: `Bearer ${env.OPERATOR}` } : undefined;
    const response = await fetch(`${url}/api/v1/${path}`, { method: body ? 'POST' : 'GET', body: JSON.stringify(body), headers });
    const text = await response.text();
    assert.ok(response.ok, text);
    return text ? JSON.parse(text) : null;
  };
  const signal = (/** @type {NodeJS.Signals} */ name) => child.kill(name);
  const stop = (/** @type {NodeJS.Signals} */ name = 'SIGKILL') => {
    signal(name);
    return closed;
  };
  return { url, port: new URL(url).port, call, signal, stop };
}

export function launchBrowser() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
}

/**
 * Opens a page. Its `faults` are its script errors, its breaches of the content security policy, and its requests to anywhere else.
 * @param {import('playwright-core').Browser} browser
 * @param {string} url
 * @param {import('playwright-core').BrowserContextOptions} [device]
 */
export async function openPage(browser, url, device = DESKTOP) {
  const page = await browser.newPage(device);
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => message.type() === 'error' && !/Failed to load resource/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => !request.url().startsWith(url) && !request.url().startsWith('data:') && faults.push(`fetched ${request.url()}`));
  await page.goto(url);
  return Object.assign(page, { faults });
}

/**
 * Runs a test on a page of its own, which must have no faults.
 * @param {import('playwright-core').Browser} browser
 * @param {string} url
 * @param {(page: import('playwright-core').Page) => Promise<unknown>} test
 * @param {import('playwright-core').BrowserContextOptions} [device]
 */
export async function onPage(browser, url, test, device) {
  const page = await openPage(browser, url, device);
  try {
    await test(page);
  } finally {
    await page.close();
    assert.deepEqual(page.faults, []);
  }
}

/**
 * Waits until an element with this text is shown.
 * @param {import('playwright-core').Page} page
 * @param {string} selector
 * @param {string | RegExp} [hasText]
 */
export function shows(page, selector, hasText) {
  return page.locator(selector, { hasText }).first().waitFor();
}

/**
 * @param {import('playwright-core').Page} page
 * @param {string} name
 */
export function press(page, name) {
  return page.getByRole('button', { name, exact: true }).last().click();
}
