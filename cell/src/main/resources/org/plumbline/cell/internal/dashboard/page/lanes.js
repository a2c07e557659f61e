/** @import { Frame } from './state.js' */
/** @import { Entry } from './types.js' */
import { byId, render, tag } from './dom.js';
import { badge } from './marks.js';
import { seek } from './slider.js';
import { state, timeline } from './state.js';
import { clipped, duration } from './words.js';

// The slider's margins in layout.css line its thumb up with these.
const LANES_LEFT = 84;
const LANES_RIGHT = 24;
const AXIS_HEIGHT = 22;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14_400, 43_200, 86_400];
const PLACING_SKILLS = ['install', 'place', 'insert'];

/**
 * A lane of commands and failures for each robot, and one for what people did.
 * @param {Frame} frame
 */
export function drawLanes(frame) {
  const { present, start, end, time, jobStart } = frame;
  const drawing = byId('lanes');
  const robots = Object.keys(present.robots);
  const laneHeight = Math.max(13, Math.min(26, 130 / (robots.length + 1)));
  const height = AXIS_HEIGHT + laneHeight * (robots.length + 1) + 2;
  drawing.setAttribute('height', String(height));
  const { left, width } = drawing.getBoundingClientRect();
  const span = Math.max(1, width - LANES_LEFT - LANES_RIGHT);
  const length = Math.max(1, end - start);
  const xOf = (/** @type {number} */ moment) => LANES_LEFT + span * Math.max(0, Math.min(1, (moment - start) / length));
  const entries = timeline();
  const radius = Math.min(8, laneHeight / 2 - 1);

  const lanes = [...robots, null].map((robot, index) => {
    const y = AXIS_HEIGHT + laneHeight * (index + 0.5);
    const own = entries.filter((entry) => (robot === null ? entry.type === 'human_event' : entry.robot === robot));
    const marks = spacedOut(
      own.filter((entry) => entry.type !== 'command' && entry.time >= start),
      xOf,
    ).map((entry) => {
      const name = entry.type === 'diagnosis' ? 'cross' : entry.change === 'added' ? 'plus' : 'minus';
      return tag('g', {}, tag('title', {}, entry.text), badge([xOf(entry.time), y], name, robot === null ? 'human' : 'bad', radius));
    });
    return tag(
      'g',
      { class: 'lane' },
      tag('text', { x: 16, y: y + 4 }, clipped(robot ?? 'People', 9)),
      tag('path', { class: 'rail', d: `M${LANES_LEFT} ${y}h${span}` }),
      tag('path', { class: 'bar fetching', d: bars(own, false, end, xOf, y, laneHeight * 0.26) }),
      tag('path', { class: 'bar placing', d: bars(own, true, end, xOf, y, laneHeight * 0.58) }),
      marks,
    );
  });
  const x = state.cursor === null ? LANES_LEFT + span : xOf(time);
  render(
    drawing,
    tag(
      'g',
      { class: 'axis' },
      axisTicks(start - jobStart, end - jobStart, span).map((into) => {
        const at = xOf(jobStart + into);
        return tag('g', {}, tag('path', { d: `M${at} ${AXIS_HEIGHT - 2}V${height}` }), tag('text', { x: at, y: 14 }, duration(into)));
      }),
    ),
    lanes,
    state.cursor !== null && tag('rect', { class: 'to-come', x, y: AXIS_HEIGHT, width: width - x, height }),
    tag('path', { class: 'playhead', d: `M${x} ${AXIS_HEIGHT - 4}V${height}` }),
  );
  drawing.onclick = (event) => event.clientX - left >= LANES_LEFT && seek(frame, start + ((event.clientX - left - LANES_LEFT) / span) * length);
}

/**
 * All the bars of one kind as one path. A command whose end is not known is a tick at its start.
 * @param {Entry[]} entries
 * @param {boolean} placing
 * @param {number} now
 * @param {(time: number) => number} xOf
 * @param {number} y
 * @param {number} height
 */
function bars(entries, placing, now, xOf, y, height) {
  return entries
    .filter((entry) => entry.type === 'command' && PLACING_SKILLS.includes(entry.skill ?? '') === placing)
    .map((command) => {
      const from = xOf(command.time);
      const to = xOf(command.stage === 'open' ? now : command.endTime);
      return to > LANES_LEFT ? `M${from.toFixed(1)} ${y - height / 2}h${Math.max(1, to - from - 1).toFixed(1)}v${height}H${from.toFixed(1)}Z` : '';
    })
    .join('');
}

/**
 * Leaves out marks that would lie under the one before.
 * @param {Entry[]} entries
 * @param {(time: number) => number} xOf
 */
function spacedOut(entries, xOf) {
  return [...new Map(entries.map((entry) => [Math.round(xOf(entry.time) / 4), entry])).values()];
}

/**
 * Round times into the job, far enough apart to read.
 * @param {number} from
 * @param {number} to
 * @param {number} span in pixels
 */
function axisTicks(from, to, span) {
  const least = ((to - from) / 1000) * (72 / span);
  const step = 1000 * (TICK_SECONDS.find((seconds) => seconds >= least) ?? Math.ceil(least / 86_400) * 86_400);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
