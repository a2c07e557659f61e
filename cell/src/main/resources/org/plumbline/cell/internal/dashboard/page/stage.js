/** @import { Frame } from './state.js' */
import { byId, icon, render, tag } from './dom.js';
import { drawRules } from './rules.js';
import { drawSparql } from './sparql.js';
import { state, update } from './state.js';
import { drawWall } from './wall.js';
import { duration } from './words.js';
import { drawZones } from './zones.js';

/** @type {{id: string, label: string, draw: (frame: Frame) => void, isWanted?: (frame: Frame) => boolean}[]} */
const STAGE_TABS = [
  { id: 'wall', label: 'Wall', draw: drawWall, isWanted: ({ cell }) => cell.design.members.length > 0 },
  { id: 'zones', label: 'Zones', draw: drawZones, isWanted: ({ present }) => present.zones.length + Object.keys(present.entities).length > 0 },
  { id: 'rules', label: 'Rules', draw: drawRules },
  { id: 'sparql', label: 'SPARQL', draw: drawSparql },
];

/**
 * The large panel, and the tabs that choose what it shows.
 * @param {Frame} frame
 */
export function drawStage(frame) {
  const tabs = STAGE_TABS.filter((each) => each.isWanted?.(frame) ?? true);
  const open = tabs.find((each) => each.id === state.tab) ?? tabs[0];
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step) {
      const focused = tabs.findIndex((each) => byId(`tab-${each.id}`) === event.target);
      const next = tabs[(focused + step + tabs.length) % tabs.length];
      byId(`tab-${next.id}`).focus();
      update({ tab: next.id });
    }
  };
  const buttons = tabs.map(({ id, label }) => {
    const attributes = {
      key: id,
      id: `tab-${id}`,
      role: 'tab',
      'aria-controls': id,
      'aria-selected': id === open.id,
      tabindex: id === open.id ? 0 : -1,
    };
    const hasProblem = id === 'rules' && frame.present.status.rules?.problem;
    return tag('button', { ...attributes, onkeydown, onclick: () => update({ tab: id }) }, label, hasProblem && icon('alert'));
  });
  render(byId('tabs'), buttons);
  render(byId('stage-note'), stageNote(frame));
  STAGE_TABS.forEach(({ id }) => (byId(id).hidden = id !== open.id));
  open.draw(frame);
}

/** @param {Frame} frame */
function stageNote({ view, jobStart }) {
  if (state.past && state.link !== 'report') {
    return tag('p', { class: 'pill past' }, icon('clock'), `Looking back at ${duration(state.past.time - jobStart)}`);
  }
  const { mode, waiting_for: reasons } = view.status;
  return mode !== 'running' && tag('p', { class: `pill ${mode}` }, icon(mode === 'paused' ? 'pause' : 'stop'), tag('span', {}, reasons[0]));
}
