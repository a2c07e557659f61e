import assert from 'node:assert/strict';
import { after, before, beforeEach, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { GABLE_WALL, TABLET, cellFolder, launchBrowser, onPage, press, serve, shows } from './harness.js';

let browser;
let controller;

before(async () => {
  browser = await launchBrowser();
  controller = await serve(cellFolder({ design: GABLE_WALL, robots: [{ id: 'solo', payload_kg: 30, driver: 'http' }] }));
});
beforeEach(() => controller.call('resume', {}));
after(() => Promise.all([browser?.close(), controller?.stop()]));

const mode = async () => (await controller.call('status')).mode;
const settled = (page) => page.locator('.pending').first().waitFor({ state: 'detached' });

async function centreOf(page, name) {
  const { x, y, width, height } = await page.getByRole('button', { name, exact: true }).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function paused(page) {
  await press(page, 'Pause');
  await shows(page, '#mode', 'Paused');
}

test('Pause tapped twice leaves the job paused, and only a deliberate act resumes it', () =>
  onPage(
    browser,
    controller.url,
    async (page) => {
      for (const gapMs of [80, 200, 400]) {
        await shows(page, '#mode', 'Running');
        const spot = await centreOf(page, 'Pause');
        await page.touchscreen.tap(...spot);
        await sleep(gapMs);
        await page.touchscreen.tap(...spot);
        await shows(page, '#mode', 'Paused');
        await settled(page);
        assert.equal(await mode(), 'paused');
        assert.deepEqual(await centreOf(page, 'Pause'), spot);

        await press(page, 'Resume');
        await press(page, 'Resume the job');
      }
      await shows(page, '#mode', 'Running');
    },
    TABLET,
  ));

test('Enter pressed twice neither undoes a pause nor answers the question', () =>
  onPage(browser, controller.url, async (page) => {
    await shows(page, '#mode', 'Running');
    await page.getByRole('button', { name: 'Pause', exact: true }).press('Enter');
    await shows(page, '#mode', 'Paused');
    await page.keyboard.press('Enter');
    await settled(page);

    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 1000);
    await page.getByRole('button', { name: 'Resume', exact: true }).press('Enter');
    assert.ok(await page.getByRole('button', { name: 'Resume the job' }).isDisabled());
    await page.keyboard.press('Enter');
    await page.locator('dialog form').first().waitFor({ state: 'detached' });
    assert.equal(await mode(), 'paused');
  }));

test('a resume that a frozen controller gets to late is dropped, and a late pause counts', (context) =>
  onPage(browser, controller.url, async (page) => {
    context.after(() => controller.signal('SIGCONT'));
    const whileFrozen = async (button, order) => {
      controller.signal('SIGSTOP');
      await press(page, button);
      await shows(page, '.pending', order);
      await shows(page, '#alerts', `No answer to “${order}”`);
      assert.doesNotMatch(await page.locator('#alerts').textContent(), /That was not done/);
      controller.signal('SIGCONT');
      await shows(page, '#link', 'Live');
    };
    await shows(page, '#mode', 'Running');
    await whileFrozen('Pause', 'Pause');
    await shows(page, '#mode', 'Paused');

    await press(page, 'Resume');
    await whileFrozen('Resume the job', 'Resume');
    const metrics = async () => (await fetch(`${controller.url}/metrics`)).text();
    while ((await mode()) === 'paused' && !(await metrics()).includes('code="409"')) {
      await sleep(50);
    }
    assert.equal(await mode(), 'paused');
  }));

test('a pause wins over a resume that was still on its way', () =>
  onPage(browser, controller.url, async (page) => {
    await paused(page);
    const held = new Promise((resolve) => page.route('**/resume', resolve));
    await press(page, 'Resume');
    await press(page, 'Resume the job');
    await Promise.all([page.waitForResponse('**/pause'), press(page, 'Pause')]);
    await Promise.all([page.waitForResponse('**/pause'), (await held).continue()]);
    assert.equal(await mode(), 'paused');
  }));

test("an answer that is lost, or a proxy's error, is not taken for a refusal", () =>
  onPage(browser, controller.url, async (page) => {
    for (const lose of [(route) => route.abort(), (route) => route.fulfill({ status: 504, body: 'Gateway Timeout' })]) {
      await page.route('**/pause', (route) => route.fetch().then(() => lose(route)), { times: 1 });
      await paused(page);
      await shows(page, '#alerts', 'It may have been done');
      assert.doesNotMatch(await page.locator('#alerts').textContent(), /That was not done/);
      await press(page, 'Dismiss');
      await controller.call('resume', {});
    }
  }));

test("a person's box that is refused comes back with the reason, as it was typed", () =>
  onPage(browser, controller.url, async (page) => {
    await press(page, 'Report a person');
    for (const [side, metres] of Object.entries({ left: '2', right: '1.5', bottom: '0', top: '1' })) {
      await page.fill(`dialog [name="${side}"]`, metres);
    }
    const [answer] = await Promise.all([page.waitForResponse('**/people'), press(page, 'Report')]);
    assert.equal(answer.status(), 400);
    await shows(page, 'dialog .refused', /occupied/);
    assert.deepEqual(await page.locator('dialog input').evaluateAll((inputs) => inputs.map((input) => input.value)), ['2', '1.5', '0', '1']);
    await page.fill('dialog [name="left"]', '1');
    await press(page, 'Report');
    await shows(page, '#wall-drawing .person');
  }));
