/** @import { Frame } from './state.js' */
import { byId, icon, render, tag } from './dom.js';
import { isTold } from './log.js';
import { state, timeline, update } from './state.js';
import { duration, messageOf } from './words.js';

/** Played from the start, any history takes about this long. */
const PLAY_MS = 40_000;
const PLAY_STEP_MS = 100;

let isFetchingView = false;
let playTimer = 0;

/**
 * Moves through history. The end is the present.
 * @param {Frame} frame
 * @param {number} time
 * @param {boolean} [playing]
 */
export function seek({ start, end }, time, playing = false) {
  update(time >= end ? { cursor: null, past: null, playing: false } : { cursor: Math.round(Math.max(start, time)), playing });
}

/** @param {Frame} frame */
export function drawSlider(frame) {
  const { start, end, time, jobStart } = frame;
  const slider = /** @type {HTMLInputElement} */ (byId('slider'));
  slider.max = String(Math.max(1, Math.ceil((end - start) / 1000)));
  slider.value = state.cursor === null ? slider.max : String(Math.round((time - start) / 1000));
  slider.setAttribute('aria-valuetext', state.cursor === null ? 'The latest' : duration(time - jobStart));
  slider.oninput = () => seek(frame, start + slider.valueAsNumber * 1000);
  drawTransport(frame);
  fetchView(frame);
  if (state.playing && !playTimer) {
    playTimer = setTimeout(() => {
      playTimer = 0;
      if (state.playing && state.cursor !== null) {
        seek(frame, state.cursor + Math.max(1, (end - start) / PLAY_MS) * PLAY_STEP_MS, true);
      }
    }, PLAY_STEP_MS);
  }
}

/** @param {Frame} frame */
function drawTransport(frame) {
  const { start, end, time } = frame;
  const back = () => seek(frame, timeline().findLast((entry) => isTold(entry) && entry.time < time)?.time ?? start);
  const forward = () => seek(frame, timeline().find((entry) => isTold(entry) && entry.time > time)?.time ?? end);
  const play = () => seek(frame, state.cursor ?? start, !state.playing);
  const button = (/** @type {string} */ name, /** @type {string} */ label, /** @type {() => void} */ onclick) =>
    tag('button', { class: 'square', 'aria-label': label, title: label, onclick }, icon(name));
  const latest = {
    class: state.cursor === null ? 'small' : 'small primary',
    'aria-disabled': state.cursor === null,
    onclick: () => seek(frame, Infinity),
  };
  render(
    byId('transport'),
    tag('h2', {}, 'Timeline'),
    tag('ul', { id: 'lane-legend', class: 'legend', 'aria-hidden': true }, laneLegend(frame.cell.design.members.length > 0)),
    tag(
      'div',
      { class: 'buttons' },
      button('previous', 'Previous event', back),
      button(state.playing ? 'pause' : 'play', state.playing ? 'Stop playing' : 'Play the history', play),
      button('next', 'Next event', forward),
      tag('button', latest, state.link === 'report' ? 'The end' : 'Now'),
    ),
  );
}

/** @param {boolean} hasWall */
function laneLegend(hasWall) {
  const bar = (/** @type {string} */ kind, /** @type {number} */ height) =>
    tag('svg', { width: 16, height: 14 }, tag('rect', { class: `bar ${kind}`, y: 7 - height / 2, width: 16, height }));
  return [tag('li', {}, bar('fetching', 6), hasWall ? 'Fetch' : 'Go, look, pick'), tag('li', {}, bar('placing', 14), hasWall ? 'Install' : 'Place')];
}

/**
 * Asks for one moment at a time, so that a dragged slider costs the controller no more than it can answer.
 * @param {Frame} frame
 */
async function fetchView({ source }) {
  const time = state.cursor;
  if (time === null || time === state.past?.time || isFetchingView) {
    return;
  }
  isFetchingView = true;
  try {
    const view = await source.viewAt(time);
    update({ past: state.cursor === null ? null : { time, view } });
  } catch (error) {
    update({ cursor: null, past: null, playing: false, refusal: state.link === 'live' ? messageOf(error) : 'History needs the controller.' });
  } finally {
    isFetchingView = false;
  }
}
