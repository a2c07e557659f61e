import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { cellFolder, example, launchBrowser, onPage, press, serve, shows } from './harness.js';

let browser;

before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

test('a cell with no wall shows its zones and entities, and a task as it is carried out', async (context) => {
  const controller = await serve(example('04-kitting'), { options: ['--pace', '8'] });
  context.after(() => controller.stop());
  await onPage(browser, controller.url, async (page) => {
    const zone = (id) => `#zone-lists section:has(h3:text-matches("^${id}"))`;
    await shows(page, zone('A'), 'red_relay · on store');
    assert.equal(await page.locator('#tab-wall').count(), 0);
    await press(page, 'New task');
    await page.getByRole('textbox', { name: 'Goals' }).fill('Inserted(red_relay, red_tray)');
    await press(page, 'Start');
    await shows(page, '#tasks li.waiting', 'Inserted(red_relay, red_tray)');
    await shows(page, '#tasks .pill', 'Completed');
    await shows(page, '#tasks li.completed', 'Inserted(red_relay, red_tray)');
    await shows(page, zone('B'), 'red_relay · in red_tray');
    await shows(page, '#log', 'The gate passed Pick(red_relay) for runner');
    await page.click('#zone-lists .row:has-text("red_relay")');
    await shows(page, '#why', 'red_relay is active');

    await press(page, 'New task');
    await page.getByRole('textbox', { name: 'Goals' }).fill('Beneath(red_relay, red_tray)');
    await press(page, 'Start');
    await shows(page, 'dialog .refused', 'Beneath');
  });
});

test('names and notes that look like markup, or like parts of JavaScript, stay text', async (context) => {
  const markup = '<img src=x onerror=alert(1)></script><b id=bold>';
  const box = { center_m: [0.5, 0.5, 0.025], size_m: [0.05, 0.05, 0.05] };
  const cell = cellFolder({
    robots: [{ id: 'constructor', payload_kg: 3, driver: 'http' }],
    zones: [{ id: 'toString', min_m: [0, 0, 0], max_m: [1, 1, 1] }],
    objects: [{ id: 'valueOf', label: markup, ...box }],
  });
  const controller = await serve(cell);
  context.after(() => controller.stop());
  await onPage(browser, controller.url, async (page) => {
    await page.click('#zone-lists .row');
    await shows(page, '#zone-lists', `valueOf · ${markup}`);
    await shows(page, '#why .subject', markup);
    await controller.call('pause', { reason: markup });
    await controller.call('robots/constructor/withdraw', { reason: markup });
    await shows(page, '#stage-note', markup);
    await shows(page, '#log', `constructor is withdrawn: ${markup}`);
    await page.click('#robots button.name');
    await shows(page, '#why .answer', markup);
    await page.click('#tab-sparql');
    await shows(page, '#sparql [role="status"]', 'rows');
    await page.selectOption('#sparql select', 'timeline');
    await shows(page, '#results td', markup);
    assert.equal(await page.locator('img, #bold').count(), 0);

    // Should a later change try it, the browser itself refuses.
    await assert.rejects(
      page.evaluate(() => (document.body.innerHTML = '<i></i>')),
      /TrustedHTML/,
    );
    assert.match(page.faults.splice(0).join(), /^(.*TrustedHTML.*)?$/);
  });
});
