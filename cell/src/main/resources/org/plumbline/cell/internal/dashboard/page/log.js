/** @import { Frame } from './state.js' */
/** @import { Entry } from './types.js' */
import { byId, icon, render, tag } from './dom.js';
import { state, timeline, update } from './state.js';
import { duration } from './words.js';

const MOST_LOG_ROWS = 200;

/** @type {Record<string, (entry: Entry) => boolean>} */
const LOG_FILTERS = {
  All: () => true,
  People: (entry) => entry.type === 'human_event',
  Failures: (entry) => entry.type === 'diagnosis' || entry.state === 'failed',
};

let logFilter = 'All';

/**
 * Commands are many, and are left to the lanes.
 * @param {Entry} entry
 */
export function isTold(entry) {
  return entry.type !== 'command';
}

/** @param {Frame} frame */
export function drawLog(frame) {
  const soFar = timeline().filter((entry) => isTold(entry) && (state.cursor === null || entry.time <= state.cursor));
  const filters = Object.entries(LOG_FILTERS).map(([name, test]) => {
    const onclick = () => {
      logFilter = name;
      update();
    };
    return tag('button', { 'aria-pressed': name === logFilter, onclick }, name, name !== 'All' && tag('b', {}, soFar.filter(test).length));
  });
  const wanted = soFar.filter(LOG_FILTERS[logFilter]);
  const rows = wanted
    .slice(-MOST_LOG_ROWS)
    .reverse()
    .map((entry) => logRow(entry, frame));
  const note = wanted.length === 0 ? 'Nothing yet.' : wanted.length > MOST_LOG_ROWS && 'Move the slider back for earlier events.';
  render(
    byId('log'),
    tag(
      'div',
      { class: 'panel-head' },
      tag('h2', {}, 'Events'),
      tag('div', { class: 'choices', role: 'group', 'aria-label': 'Which events' }, filters),
    ),
    tag(
      'ol',
      { class: 'scrolls', onkeydown: walkRows },
      rows.map((row, index) => withTabStop(row, index === 0)),
      note && tag('li', { class: 'empty' }, note),
    ),
  );
}

/**
 * @param {Entry} entry
 * @param {Frame} frame
 */
function logRow(entry, { jobStart }) {
  const [mark, tone] = lookOf(entry);
  const subject = entry.member ?? entry.robots[0];
  const time = tag('time', { datetime: entry.at, title: new Date(entry.time).toLocaleString() }, duration(entry.time - jobStart));
  const onclick = () => update({ selected: subject ?? state.selected });
  return tag('button', { key: entry.key, class: `row ${tone}`, onclick }, time, icon(mark), tag('span', {}, entry.text));
}

/**
 * The list is one stop for the Tab key, and the arrows move within it.
 * @param {import('./dom.js').Tag} row
 * @param {boolean} isStop
 */
function withTabStop(row, isStop) {
  return tag('li', { key: row.attributes.key }, { ...row, attributes: { ...row.attributes, tabindex: isStop ? 0 : -1 } });
}

/** @param {KeyboardEvent} event */
function walkRows(event) {
  const item = /** @type {Element} */ (event.target).closest('li');
  const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
  if (next) {
    event.preventDefault();
    next.querySelector('button')?.focus();
  }
}

/** @param {Entry} entry */
function lookOf(entry) {
  if (LOG_FILTERS.Failures(entry)) {
    return ['cross', 'bad'];
  }
  if (entry.type === 'ruling') {
    return entry.accepted ? ['sequence', ''] : ['alert', 'warn'];
  }
  return { installation: ['check', 'good'], human_event: ['person', 'human'], complete: ['flag', 'good'] }[entry.type] ?? ['flag', ''];
}
