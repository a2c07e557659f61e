import { byId } from './dom.js';
import { drawLanes } from './lanes.js';
import { liveSource } from './live.js';
import { drawLog } from './log.js';
import { drawMasthead } from './masthead.js';
import { recordedSource } from './recorded.js';
import { drawSlider } from './slider.js';
import { drawStage } from './stage.js';
import { currentFrame, paintWith, state, update } from './state.js';
import { drawTeam } from './team.js';
import { drawWhy } from './why.js';

const embedded = document.getElementById('recording');
const pageSource = embedded ? recordedSource(JSON.parse(embedded.textContent ?? '')) : liveSource;

paintWith(() => {
  const frame = currentFrame(pageSource);
  document.body.dataset.link = state.link;
  byId('cell').hidden = frame === null;
  drawMasthead(frame);
  if (frame) {
    // The stage comes last, because it fills the room that the others leave.
    [drawTeam, drawWhy, drawLog, drawSlider, drawLanes, drawStage].forEach((draw) => draw(frame));
  }
});
new ResizeObserver(() => update()).observe(byId('stage'));
pageSource.start();
