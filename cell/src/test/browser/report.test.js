import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { GABLE_WALL, example, launchBrowser, onPage, plumbline, press, scratch, shows } from './harness.js';

let browser;

before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

async function report(cell) {
  const file = join(scratch(), 'the report.html');
  const { stdout } = await plumbline('run', cell, '--json', '--report', file);
  return { url: pathToFileURL(file).href, summary: JSON.parse(stdout) };
}

test('a report opens from a file, with the timeline, why, the slider, the rules and the queries', async () => {
  const { url, summary } = await report(example('01-gable-wall'));
  const failure = summary.diagnoses.at(-1);
  await onPage(browser, url, async (page) => {
    await shows(page, '#installed', '27 of 27');
    await shows(page, '#mode', 'Complete');
    assert.equal(await page.locator('#log .row.bad').count(), summary.diagnoses.length);
    assert.equal(await page.locator('#log .row.human').count(), summary.human_events.length);
    assert.equal(await page.getByRole('button', { name: /Pause|Abort|Withdraw/ }).count(), 0);

    await page.locator('#log .row.bad').first().click();
    await shows(page, '#why h3', failure.member);
    await shows(page, '#why .answer.failure summary', failure.rule);
    await shows(page, '#why .answer.robot td', 'chosen');

    await page.locator('#slider').fill('0');
    await shows(page, '#installed', '0 of 27');
    await shows(page, '#why', `${failure.member} waits for`);
    assert.equal(await page.locator('#why .answer.failure').count(), 0);
    await press(page, 'Play the history');
    await shows(page, '#wall-drawing .member.installed');
    await press(page, 'The end');
    await shows(page, '#installed', '27 of 27');

    await page.click('#tab-rules');
    await page.getByLabel('Search the rules').fill(failure.rule);
    await shows(page, '#rules li', failure.rule);
    await page.click('#tab-sparql');
    await shows(page, '#results td', 'king_stud');
    await page.selectOption('#sparql select', 'failures');
    await shows(page, '#results td', failure.cause);
  });
});

test('a name cannot break out of the data in a report', async () => {
  const name = '<!--<script><img src=x> $1 \\ &amp;.dxf';
  const drawing = join(scratch(), name);
  copyFileSync(GABLE_WALL, drawing);
  await onPage(browser, (await report(drawing)).url, async (page) => {
    await shows(page, '#masthead .job', name);
    assert.equal(await page.locator('img').count(), 0);
  });
});
