import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { GABLE_WALL, TABLET, cellFolder, launchBrowser, onPage, press, serve, shows } from './harness.js';

const robots = ['left', 'right'].map((id) => ({ id, payload_kg: 11, driver: 'http' }));
const [browser, controller] = await Promise.all([launchBrowser(), serve(cellFolder({ design: GABLE_WALL, robots }))]);
after(() => Promise.all([browser.close(), controller.stop()]));

/**
 * @param {import('playwright-core').Page} page
 * @param {Record<string, number>} box
 */
async function report(page, box) {
  for (const [side, metres] of Object.entries(box)) {
    await page.fill(`dialog [name="${side}"]`, String(metres));
  }
  await Promise.all([page.waitForResponse('**/people'), press(page, 'Report')]);
}

const sources = async () => (await controller.call('status')).people.map((/** @type {{source: string}} */ person) => person.source).sort();

test('a box in millimetres is refused, and reports add up and are cleared one source at a time', () =>
  onPage(
    browser,
    controller.url,
    async (page) => {
      await controller.call('evidence', { occupied: [{ min_m: [3, 1], max_m: [3.5, 1.5] }], source: 'curtain' });
      await press(page, 'Report a person');
      await report(page, { left: 1000, right: 1500, bottom: 0, top: 600 });
      await shows(page, 'dialog .refused', /nowhere near the cell/);
      await report(page, { left: 1, right: 1.5, bottom: 0, top: 0.6 });
      await press(page, 'Report a person');
      await report(page, { left: 2, right: 3, bottom: -1.2, top: -0.8 });
      await shows(page, '.activity', 'a person is at the stock');
      assert.deepEqual(await sources(), ['curtain', 'operator', 'operator']);

      await press(page, 'Clear operator');
      await press(page, 'Clear it');
      await shows(page, '.activity', 'Going for bottom_plate_1');
      assert.deepEqual(await sources(), ['curtain']);
      await press(page, 'All clear');
      await press(page, 'Nobody is there');
      await page.locator('#hold-ups .report').first().waitFor({ state: 'detached' });
    },
    TABLET,
  ));

test('a load that waits for a withdrawn partner is taken out by hand', () =>
  onPage(browser, controller.url, async (page) => {
    for (const holding of [null, 'bottom_plate_1']) {
      for (const { id: robot } of robots) {
        const { id } = await controller.call(`robots/${robot}/command`);
        await controller.call(`commands/${id}/result`, { status: 'done', holding });
      }
    }
    await controller.call('robots/left/withdraw', {});
    await shows(page, '#hold-ups', 'right has lifted bottom_plate_1');

    await press(page, 'Emptied right');
    await press(page, 'It is empty');

    await shows(page, '#log', 'An operator took bottom_plate_1 out of the gripper of right');
  }));
