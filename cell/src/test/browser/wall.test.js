import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { GABLE_WALL, TABLET, cellFolder, launchBrowser, onPage, press, serve, shows } from './harness.js';

// The tests share one controller, whose robots wait for HTTP, and each starts where the last one ended.
let browser;
let controller;

before(async () => {
  const robots = ['left', 'right'].map((id) => ({ id, payload_kg: 11, driver: 'http' }));
  [browser, controller] = await Promise.all([launchBrowser(), serve(cellFolder({ design: GABLE_WALL, robots }))]);
});
after(() => Promise.all([browser?.close(), controller?.stop()]));

const member = (id, state = '') => `#wall-drawing .member${state && `.${state}`}[data-id="${id}"]`;

async function answerBoth(holding) {
  for (const robot of ['left', 'right']) {
    const command = await controller.call(`robots/${robot}/command`);
    await controller.call(`commands/${command.id}/result`, { status: 'done', holding });
  }
}

test('the wall, the robots and the timeline follow the cell, and nothing is fetched from outside', () =>
  onPage(browser, controller.url, async (page) => {
    await shows(page, '#installed', '0 of 27');
    await shows(page, '[aria-label="left"] .activity', 'Going for bottom_plate_1 with right');
    await shows(page, '[aria-label="left"] .node.running.leaf', 'move');
    await answerBoth(null);
    await shows(page, '[aria-label="left"] .node.running.leaf', 'pick');
    await answerBoth('bottom_plate_1');
    await answerBoth(null);
    await controller.call('evidence', { present: ['bottom_plate_1'] });
    await shows(page, member('bottom_plate_1', 'installed'));
    await shows(page, '#log', 'left and right installed bottom_plate_1');

    await controller.call('evidence', { present: ['stud_2'], occupied: [{ min_m: [0.4, 0], max_m: [0.8, 1] }] });
    await shows(page, member('stud_2', 'by_hand'));
    await shows(page, '#wall-drawing .person');
    await shows(page, '#lanes .badge.human');
    await shows(page, '#installed', '2 of 27');

    await controller.call('people', { occupied: [] });
    const { id } = await controller.call('robots/left/command');
    await controller.call(`commands/${id}/result`, { status: 'failed', signals: { external_force_n: 90 } });
    await shows(page, '#lanes .badge.bad');
    await page.getByRole('button', { name: /^Failures/ }).click();
    await page.locator('#log .row', { hasText: 'A person' }).first().waitFor({ state: 'detached' });
    assert.match((await page.locator('#log .row').allTextContents()).join('|'), /^[\d:]+left hit something[^|]*$/);
  }));

test('a page that opens later has the timeline so far', () =>
  onPage(browser, controller.url, async (page) => {
    await shows(page, '#log', 'A person added stud_2');
    await shows(page, '#log', 'left hit something');
    await shows(page, '#lanes .bar.placing[d^="M"]');
  }));

test('a hidden tab gives up its stream, and catches up when it is seen again', () =>
  onPage(browser, controller.url, async (page) => {
    const hide = (value) =>
      page.evaluate((hidden) => {
        Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value);
    await shows(page, '#link', 'Live');
    await Promise.all([page.waitForEvent('requestfailed'), hide(true)]);
    await controller.call('pause', { reason: 'while nobody looked' });
    await controller.call('resume', {});
    await hide(false);
    await shows(page, '#log', 'while nobody looked');
  }));

test('clicking a member answers why, with the rules behind it', () =>
  onPage(browser, controller.url, async (page) => {
    await page.click(member('stud_2'));
    await shows(page, '#why .answer', 'A person added stud_2');
    await page.click('#why .answer.role summary');
    await shows(page, '#why .answer.role .chain', /An upright is a stud roles\.drl:\d+/);
    await page.click(member('bottom_plate_1'));
    await shows(page, '#why .answer.robot td', /left and right\s*chosen/);
  }));

test('the slider shows the wall, the events and why as they were, and turns the controls off', () =>
  onPage(browser, controller.url, async (page) => {
    await page.click(member('stud_2'));
    await page.locator('#slider').fill('0');
    await shows(page, '#stage-note', 'Looking back at 0:00');
    await shows(page, member('stud_2', 'waiting'));
    await shows(page, '#installed', '0 of 27');
    await shows(page, '#why', 'stud_2 waits for bottom_plate_1');
    await shows(page, '#log', 'Nothing yet');
    assert.ok(await page.getByRole('button', { name: 'Mark installed' }).isDisabled());
    assert.ok(await page.getByRole('button', { name: 'Pause' }).isEnabled());
    await press(page, 'Next event');
    await shows(page, '#installed', '1 of 27');
    await press(page, 'Now');
    await shows(page, member('stud_2', 'by_hand'));
  }));

test('it works by keyboard alone', () =>
  onPage(browser, controller.url, async (page) => {
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)); presses++) {
        assert.ok(presses < 40, `Tab does not reach ${selector}`);
        await page.keyboard.press('Tab');
      }
    };
    await shows(page, '#link', 'Live');
    await tabTo('#masthead button');
    await page.keyboard.press('Enter');
    await shows(page, '#mode', 'Paused');
    await page.keyboard.press('Tab');
    await shows(page, '#masthead button:focus[aria-disabled="false"]', 'Resume');
    await page.keyboard.press('Space');
    await shows(page, 'dialog .primary:enabled');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    await shows(page, '#mode', 'Running');

    await tabTo('#wall-drawing');
    const reached = new Set();
    for (let presses = 0; presses < 27; presses++) {
      await page.keyboard.press('ArrowRight');
      await page.evaluate(() => new Promise(requestAnimationFrame));
      reached.add(await page.locator('#wall-drawing [aria-selected="true"]').getAttribute('data-id'));
    }
    assert.equal(reached.size, 27);
    await shows(page, '#why .answer.role', [...reached].at(-1));
    await page.keyboard.press('+');
    await shows(page, '#wall-drawing.zoomed');

    await tabTo('#slider');
    await page.keyboard.press('Home');
    await shows(page, '#installed', '0 of 27');
    await page.keyboard.press('End');
    await shows(page, '#installed', '2 of 27');

    await tabTo('#tab-wall');
    await page.keyboard.press('ArrowRight');
    await shows(page, '#rules h3', /[1-9]\d+ rules in force/);
  }));

test('on a tablet it fits the screen, and a tap beside a stud chooses it', () =>
  onPage(
    browser,
    controller.url,
    async (page) => {
      const stud = await page.locator(member('stud_4')).boundingBox();
      await page.touchscreen.tap(stud.x + stud.width + 10, stud.y + stud.height / 3);
      await shows(page, '#why h3', 'stud_4');
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), TABLET.viewport.width);
      const heights = await page.locator('button:visible').evaluateAll((buttons) => buttons.map((button) => button.offsetHeight));
      assert.ok(Math.min(...heights) >= 36, String(heights));
    },
    TABLET,
  ));

test('the SPARQL box runs built-in queries and typed ones, and shows a mistake', () =>
  onPage(browser, controller.url, async (page) => {
    const run = async (query) => {
      await page.fill('#query', query);
      await page.keyboard.press('Control+Enter');
    };
    await page.click('#tab-sparql');
    await shows(page, '#results td', 'king_stud');
    await page.selectOption('#sparql select', 'failures');
    await shows(page, '#results td', 'collision');
    await run('SELECT ?status { ?m pl:id "stud_2" ; pl:status ?status }');
    await shows(page, '#results td', 'pl:Installed');
    await run('ASK { ?m pl:id "stud_99" }');
    await shows(page, '#sparql [role="status"]', 'No.');
    await run('CONSTRUCT WHERE { ?m pl:role "brace" }');
    await shows(page, '#results pre', 'brace_1');
    await run('SELECT nonsense');
    await shows(page, '#results .problem', /line 1/i);
  }));

test("the operator's controls reach the controller", () =>
  onPage(browser, controller.url, async (page) => {
    await press(page, 'Withdraw left');
    await page.fill('dialog input', 'a loose cable');
    await page.keyboard.press('Enter');
    await shows(page, '#hold-ups', 'left is withdrawn (a loose cable)');
    await press(page, 'Return left');
    await shows(page, '#log', 'left is back in service');

    await page.click(member('stud_4'));
    await press(page, 'Mark installed');
    await press(page, 'Mark installed');
    await shows(page, member('stud_4', 'by_hand'));
    assert.ok((await controller.call('assembly')).installed.includes('stud_4'));

    await press(page, 'Report a person');
    for (const [side, metres] of Object.entries({ left: '1', right: '1.5', bottom: '0', top: '1' })) {
      await page.fill(`dialog [name="${side}"]`, metres);
    }
    await press(page, 'Report');
    await shows(page, '#wall-drawing .person');
    await press(page, 'All clear');
    await press(page, 'Nobody is there');
    await page.locator('#wall-drawing .person').first().waitFor({ state: 'detached' });

    await press(page, 'Abort');
    await page.keyboard.press('Escape');
    await page.locator('dialog form').first().waitFor({ state: 'detached' });
    assert.equal((await controller.call('status')).mode, 'running');
    await press(page, 'Abort');
    await press(page, 'Abort the job');
    await shows(page, '#mode', 'Aborted');
  }));
