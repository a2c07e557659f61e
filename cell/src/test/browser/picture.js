// Takes the picture that leads the README, of a simulated cell at work: npm run picture
// Reduce it to 256 colours before you commit it, as pngquant does, to keep it under 300 kB.
import { GABLE_WALL, cellFolder, example, launchBrowser, onPage, serve, shows } from './harness.js';

const robots = [
  { id: 'left', payload_kg: 11, base_m: [1.2, -0.5] },
  { id: 'right', payload_kg: 11, base_m: [3.6, -0.5] },
];
const simulation = { seed: 1, workers: 'random', interventions: 12, fault_rate: 0.06 };
const browser = await launchBrowser();
const controller = await serve(cellFolder({ design: GABLE_WALL, robots, simulation }), { options: ['--pace', '5'] });
const device = { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 2 };

await onPage(
  browser,
  controller.url,
  async (page) => {
    page.setDefaultTimeout(120_000);
    await shows(page, '#log', 'hit something');
    await shows(page, '.activity', 'a person is in the way');
    await page.locator('#log .row.bad').first().dispatchEvent('click');
    await shows(page, '#why .answer.failure');
    await page.screenshot({ path: example('../docs/dashboard.png') });
  },
  device,
);
await Promise.all([browser.close(), controller.stop()]);
