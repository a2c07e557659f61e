import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { GABLE_WALL, cellFolder, example, launchBrowser, onPage, serve, shows } from './harness.js';

const robots = ['left', 'right', 'spare'].map((id) => ({ id, payload_kg: 20, driver: 'http', tools: ['nailer'] }));
const site = { rules: example('15-shop-rules/rules'), knowledge: example('15-shop-rules/knowledge') };
const [browser, controller] = await Promise.all([launchBrowser(), serve(cellFolder({ design: GABLE_WALL, robots, ...site }))]);
after(() => Promise.all([browser.close(), controller.stop()]));

/**
 * @param {string} member
 * @param {number} percent
 */
async function probe(member, percent) {
  const response = await fetch(`${controller.url}/api/v1/facts/Moisture/${member}`, { method: 'PUT', body: JSON.stringify({ member, percent }) });
  assert.ok(response.ok, await response.text());
}

/** @param {string} robot */
async function slip(robot) {
  for (let slipped = false; !slipped;) {
    await controller.call('evidence', { present: ['bottom_plate_1'] });
    const { id, skill } = await controller.call(`robots/${robot}/command`);
    slipped = skill === 'pick';
    await controller.call(
      `commands/${id}/result`,
      slipped ? { status: 'failed', holding: null, signals: { gripper_force_n: 0 } } : { status: 'done' },
    );
  }
}

test('a hold and an alert come and go with a reading', () =>
  onPage(browser, controller.url, async (page) => {
    await controller.call('evidence', { present: ['bottom_plate_1'] });
    await probe('stud_2', 23);
    await shows(page, '#hold-ups', 'stud_2 is on hold: the probe reads 23.0%');
    await probe('bottom_plate_1', 30);
    await shows(page, '#alerts', 'bottom_plate_1 is in the wall, and the probe reads 30.0%');

    await probe('stud_2', 12);
    await probe('bottom_plate_1', 12);
    await shows(page, '#hold-ups', 'Nothing holds up the work');
    await page.locator('#alerts', { hasText: 'the probe reads' }).first().waitFor({ state: 'detached' });
  }));

test('a robot on standby says why', () =>
  onPage(browser, controller.url, async (page) => {
    await slip('left');
    await slip('left');
    await shows(page, '.activity', 'On standby: it slipped twice in ten minutes');
    await shows(page, '#alerts', 'Clean the gripper pads of left');
  }));
