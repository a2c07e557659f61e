/** @import { Cell, Entry, Happening, Source, View } from './types.js' */
/** @import { Order } from './orders.js' */

/**
 * @typedef {object} State
 * @property {'connecting' | 'live' | 'lost' | 'locked' | 'report'} link
 * @property {string} lostBecause
 * @property {number} heardAt when the controller last spoke, by the browser's clock
 * @property {Cell | null} cell
 * @property {View | null} present
 * @property {{time: number, view: View} | null} past what the slider has asked for, once it has come
 * @property {number | null} cursor where the slider stands, or null at the present
 * @property {boolean} playing
 * @property {number} now the cell's time
 * @property {number} historyFrom
 * @property {string | null} selected a member, a robot or an entity
 * @property {string | null} tab
 * @property {string | null} refusal why the last thing asked for was not done
 * @property {Order[]} pending sent, and not yet answered
 * @property {Order[]} unanswered given up on, with no word of whether they were done
 */

/**
 * What every panel draws from.
 * @typedef {object} Frame
 * @property {Source} source
 * @property {Cell} cell
 * @property {View} view the moment that is shown
 * @property {View} present
 * @property {number} jobStart
 * @property {number} start the earliest time that the slider reaches
 * @property {number} end
 * @property {number} time
 */

const MOST_LIVE_ENTRIES = 10_000;

/** @type {State} */
export const state = {
  link: 'connecting',
  lostBecause: '',
  heardAt: 0,
  cell: null,
  present: null,
  past: null,
  cursor: null,
  playing: false,
  now: 0,
  historyFrom: 0,
  selected: null,
  tab: null,
  refusal: null,
  pending: [],
  unanswered: [],
};

/** @type {Map<string, Entry>} */
const entriesByKey = new Map();
/** @type {Entry[] | null} */
let entriesInOrder = null;
let painter = () => {};
let paintIsDue = false;

/** @param {() => void} paint */
export function paintWith(paint) {
  painter = paint;
  update();
}

/**
 * Changes the state, and has the page painted before the next frame.
 * @param {Partial<State>} [changes]
 */
export function update(changes = {}) {
  Object.assign(state, changes);
  if (!paintIsDue) {
    paintIsDue = true;
    requestAnimationFrame(() => {
      paintIsDue = false;
      painter();
    });
  }
}

/** @param {Cell} cell */
export function openCell(cell) {
  entriesByKey.clear();
  entriesInOrder = null;
  cell.timeline.forEach(remember);
  const isSameJob = cell.started_at === state.cell?.started_at;
  update(isSameJob ? { cell } : { cell, present: null, past: null, cursor: null, playing: false, selected: null, now: 0 });
}

/**
 * Adds to the timeline. A command that has ended takes the place of itself as it was issued.
 * @param {Happening} happening
 */
export function remember(happening) {
  const hasEnded = happening.type === 'task' && !['queued', 'running'].includes(happening.state ?? '');
  const key = `${happening.type}/${happening.id}/${hasEnded}`;
  entriesByKey.set(key, { ...happening, key, time: Date.parse(happening.at), endTime: Date.parse(happening.ended_at ?? happening.at) });
  entriesInOrder = null;
  if (state.link !== 'report' && entriesByKey.size > MOST_LIVE_ENTRIES * 1.1) {
    timeline()
      .slice(0, -MOST_LIVE_ENTRIES)
      .forEach((old) => entriesByKey.delete(old.key));
    entriesInOrder = null;
  }
}

/** Oldest first. It is the same array until something happens. */
export function timeline() {
  entriesInOrder ??= [...entriesByKey.values()].sort((a, b) => a.time - b.time);
  return entriesInOrder;
}

/**
 * @param {Source} source
 * @returns {Frame | null}
 */
export function currentFrame(source) {
  const { cell, present } = state;
  if (!cell || !present) {
    return null;
  }
  const jobStart = Date.parse(cell.started_at);
  const start = Math.max(jobStart, state.historyFrom);
  // The hours that a cell stands idle would squeeze its work into a corner.
  const isBusy = present.status.mode === 'running' && Object.values(present.robots).some((robot) => robot.command || robot.held_back);
  const end = Math.max(start, Date.parse(present.at), isBusy ? state.now : 0);
  return { source, cell, present, view: state.past?.view ?? present, jobStart, start, end, time: state.cursor ?? end };
}
