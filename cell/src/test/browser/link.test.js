import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { GABLE_WALL, cellFolder, launchBrowser, onPage, press, scratch, serve, shows } from './harness.js';

const ROBOTS = [{ id: 'solo', payload_kg: 30, driver: 'http' }];
let browser;

before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

test('it says when the controller hangs or dies, and carries on when it is back', async (context) => {
  const cell = cellFolder({ design: GABLE_WALL, robots: ROBOTS });
  const options = ['--data', scratch()];
  let controller = await serve(cell, { options });
  context.after(() => controller.stop());
  await onPage(browser, controller.url, async (page) => {
    await shows(page, '#link', 'Live');
    await controller.call('evidence', { present: ['bottom_plate_1'] });
    await shows(page, '#installed', '1 of 27');

    // A frozen process closes no connection, just like a pulled cable.
    controller.signal('SIGSTOP');
    await shows(page, '#alerts', 'The controller is not answering');
    assert.ok(await page.getByRole('button', { name: 'Pause' }).isDisabled());
    const resumed = page.waitForRequest((request) => 'last-event-id' in request.headers());
    controller.signal('SIGCONT');
    await controller.call('evidence', { present: ['stud_1'] });
    await shows(page, '#link', 'Live');
    await shows(page, '#log', 'A person added stud_1');

    await controller.stop('SIGTERM');
    await shows(page, '#alerts', 'The controller is stopping');
    await resumed;
    controller = await serve(cell, { options, port: controller.port });
    await shows(page, '#log', 'The controller restarted');
    assert.equal(await page.locator('#log .row', { hasText: 'A person added stud_1' }).count(), 1);
    assert.equal(await page.locator('#alerts').textContent(), '');

    // What came before the restart is only in the data folder.
    await page.locator('#slider').fill('0');
    await shows(page, '#installed', '0 of 27');
  });
});

test('it asks for a token, keeps it for the tab, and shows why a token may not operate', async (context) => {
  const env = { VIEWER: 'viewer-0123456789abcdef0123456789', OPERATOR: 'operator-0123456789abcdef0123456789' };
  const tokens = [
    { name: 'viewer', rights: ['read'], token_env: 'VIEWER' },
    { name: 'operator', rights: ['read', 'operate'], token_env: 'OPERATOR' },
  ];
  const controller = await serve(cellFolder({ design: GABLE_WALL, robots: ROBOTS, http: { tokens } }), { env });
  context.after(() => controller.stop());
  await onPage(browser, controller.url, async (page) => {
    const give = async (token) => {
      await page.getByLabel('Token').fill(token);
      await page.keyboard.press('Enter');
    };
    await press(page, 'Cancel');
    await shows(page, '#link', 'Not signed in');
    await press(page, 'Sign in');
    await give('mistyped');
    await shows(page, 'dialog', 'does not know that token');
    await give(env.VIEWER);
    await shows(page, '#installed', '0 of 27');

    await page.reload();
    await press(page, 'Pause');
    await shows(page, '#alerts', "The token 'viewer' may not");
    assert.equal((await controller.call('status')).mode, 'running');
    assert.deepEqual(await page.evaluate(() => [Object.values(sessionStorage), localStorage.length, document.cookie]), [[env.VIEWER], 0, '']);

    await press(page, 'Use another token');
    await give(env.OPERATOR);
    await page.locator('.banner').first().waitFor({ state: 'detached' });
    await press(page, 'Pause');
    await shows(page, '#mode', 'Paused');
  });
});

test('it shows a saved rule that is in force, and one that does not load', async (context) => {
  const cell = cellFolder({ design: GABLE_WALL, robots: ROBOTS, rules: 'rules' });
  mkdirSync(join(cell, 'rules'));
  const save = (fact) => {
    const when = `  $m : ${fact}( role == "brace" )`;
    const then = '  insert( new ByHand( $m.id(), "it is a brace" ) );';
    const lines = ['// It is fitted on site.', 'rule "A person fits the brace"', 'when', when, 'then', then, 'end'];
    writeFileSync(join(cell, 'rules', 'site.drl'), lines.join('\n'));
  };
  const controller = await serve(cell);
  context.after(() => controller.stop());
  await onPage(browser, controller.url, async (page) => {
    await page.click('#tab-rules');
    await shows(page, '#rules', '0 from this site');
    save('Membr');
    await shows(page, '#alerts', /The saved rules are not in force.*site\.drl:4/s);
    save('Member');
    await shows(page, '#rules', '1 from this site');
    await shows(page, '#rules li', 'A person fits the brace');
    await page.locator('.banner').first().waitFor({ state: 'detached' });
  });
});
