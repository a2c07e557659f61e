import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { after, before, test } from 'node:test';
import { GABLE_WALL, cellFolder, launchBrowser, onPage, press, serve, shows } from './harness.js';

let browser;
let controller;

before(async () => {
  const robots = [{ id: 'solo', payload_kg: 40, driver: 'http' }];
  [browser, controller] = await Promise.all([launchBrowser(), serve(cellFolder({ design: GABLE_WALL, robots }))]);
});
after(() => Promise.all([browser?.close(), controller?.stop()]));

test('the rows of a query are saved as CSV that a spreadsheet will not run', () =>
  onPage(browser, controller.url, async (page) => {
    await page.click('#tab-sparql');
    await shows(page, '#results td', 'king_stud');
    await page.fill('#query', `SELECT ?x { VALUES ?x { "=1+1" " @a" -5 "-5" "+A1"^^xsd:integer 'é;"b"' } }`);
    await page.keyboard.press('Control+Enter');
    await shows(page, '#results td', '=1+1');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as CSV')]);
    const lines = ['\uFEFFx', "'=1+1", "' @a", '-5', "'-5", "'+A1", '"é;""b"""', ''];
    assert.equal(await readFile(await download.path(), 'utf8'), lines.join('\r\n'));
  }));
