/** @import { Frame } from './state.js' */
import { abortJob, control, pauseJob, resumeJob } from './controls.js';
import { byId, icon, render, tag } from './dom.js';
import { hasToken, signIn } from './http.js';
import { connect } from './live.js';
import { isPending } from './orders.js';
import { state, update } from './state.js';
import { counted, duration, phrase } from './words.js';

/** More would push the cell off a tablet's screen. */
const MOST_ALERTS = 3;

const LINKS = {
  connecting: ['ring', 'Connecting'],
  live: ['dot', 'Live'],
  lost: ['alert', 'Not connected'],
  locked: ['alert', 'Not signed in'],
  report: ['flag', 'Report'],
};

/** @type {Record<string, string>} */
const MODE_ICONS = { running: 'play', paused: 'pause', aborted: 'stop', complete: 'check', unfinished: 'alert' };

/** @param {Frame | null} frame */
export function drawMasthead(frame) {
  // The figures beside it are those of the moment shown, which must not pass for the present.
  const [linkIcon, linkText] = state.link === 'live' && state.cursor !== null ? ['clock', 'History'] : LINKS[state.link];
  const job = frame && (frame.cell.source ?? 'Cell');
  render(
    byId('masthead'),
    tag('h1', {}, icon('plumb'), 'Plumbline'),
    frame && tag('p', { class: 'job', key: 'job' }, tag('span', {}, job), frame.cell.simulated && tag('small', {}, 'Simulated')),
    tag('div', { class: 'figures', key: 'figures' }, frame && figures(frame)),
    tag('p', { id: 'link', class: state.link, role: 'status' }, icon(linkIcon), linkText),
    frame && jobControls(frame),
  );
  render(byId('alerts'), linkAlert(), frame && cellAlerts(frame), tag('div', { id: 'orders' }, refusalAlert(), unansweredAlerts(), pendingNote()));
  const title = [['lost', 'locked'].includes(state.link) && linkText, job, 'Plumbline'].filter(Boolean).join(' · ');
  if (document.title !== title) {
    document.title = title;
  }
}

/** @param {Frame} frame */
function figures({ view, time, jobStart }) {
  const { installed, members } = view.status;
  const isOver = state.link === 'report' && state.cursor === null;
  const whileRunning = view.status.complete ? 'complete' : isOver ? 'unfinished' : 'running';
  const mode = view.status.mode === 'running' ? whileRunning : view.status.mode;
  return [
    members > 0 && tag('p', { id: 'installed', key: 'count' }, tag('strong', {}, installed), ` of ${members} members`),
    members > 0 && tag('progress', { max: members, value: installed, 'aria-labelledby': 'installed' }),
    tag('p', { id: 'elapsed', title: 'Time into the job' }, tag('strong', {}, duration(time - jobStart))),
    tag('p', { id: 'mode', class: `pill ${mode}` }, icon(MODE_ICONS[mode]), phrase(mode)),
  ];
}

/** @param {Frame} frame */
function jobControls({ present }) {
  const isPaused = present.status.mode === 'paused';
  // Each button keeps its place and its meaning, so a second tap never undoes the first.
  const resume = { onclick: resumeJob, isMoot: !isPaused || isPending('Resume') || isPending('Pause') };
  const pause = { onclick: pauseJob, class: 'bright', stops: true, isMoot: isPaused && !isPending('Resume') };
  return (
    present.status.mode !== 'aborted' &&
    tag(
      'div',
      { class: 'buttons', key: 'controls' },
      control(pause, icon(isPending('Pause') ? 'clock' : 'pause'), 'Pause'),
      control(resume, icon(isPending('Resume') ? 'clock' : 'play'), 'Resume'),
      control({ onclick: abortJob, stops: true }, icon('stop'), 'Abort'),
    )
  );
}

function linkAlert() {
  if (state.link === 'locked') {
    return banner('locked', 'bad', 'You cannot see this cell.', state.lostBecause, tokenButton());
  }
  const stale = state.heardAt > 0 ? `What you see is from ${new Date(state.heardAt).toLocaleTimeString()}. ` : '';
  return state.link === 'lost' && banner('lost', 'bad', 'The controller is not answering.', `${state.lostBecause} ${stale}This page keeps trying.`);
}

/** @param {Frame} frame */
function cellAlerts({ present }) {
  const { alerts, rules, mirror, clock } = present.status;
  const more = alerts.length - MOST_ALERTS;
  return [
    ...alerts.slice(-MOST_ALERTS).map(({ key, text }) => banner(`alert ${key}`, 'warn', 'Alert.', text)),
    more > 0 && banner('more alerts', 'warn', `${counted(more, 'older alert')}.`, 'The events list them all.'),
    rules?.problem && banner('rules', 'warn', 'The saved rules are not in force.', rules.problem),
    mirror?.problem && banner('mirror', 'warn', `The mirror is ${mirror.commits_behind} commits behind.`, mirror.problem),
    clock && banner('clock', 'warn', 'The clocks disagree.', clock.problem),
  ];
}

function refusalAlert() {
  const dismiss = tag('button', { onclick: () => update({ refusal: null }) }, 'Dismiss');
  return (
    state.refusal !== null &&
    banner('refusal', 'warn', 'That was not done.', state.refusal, state.link === 'live' && hasToken() && tokenButton(), dismiss)
  );
}

function unansweredAlerts() {
  return state.unanswered.map((order) => {
    const dismiss = tag('button', { onclick: () => update({ unanswered: state.unanswered.filter((other) => other !== order) }) }, 'Dismiss');
    const detail = order.stops
      ? 'It may have been done, or may still be. Do not count on it until you see it.'
      : 'It may have been done, but will not be done late. See how the cell stands before you try again.';
    return banner(`unanswered ${order.name}`, 'warn', `No answer to “${order.name}”.`, detail, dismiss);
  });
}

function pendingNote() {
  const names = [...new Set(state.pending.map((order) => `“${order.name}”`))].join(', ');
  return (
    names && tag('div', { key: 'pending', class: 'banner pending' }, icon('clock'), tag('p', {}, `Waiting for the controller to answer ${names}…`))
  );
}

function tokenButton() {
  const onclick = async () => {
    if (await signIn('Give a token with the rights that you need.')) {
      update({ refusal: null });
      connect();
    }
  };
  return tag('button', { onclick }, hasToken() ? 'Use another token' : 'Sign in');
}

/**
 * @param {string} key
 * @param {string} tone
 * @param {string} headline
 * @param {string} detail
 * @param {import('./dom.js').Child[]} buttons
 */
function banner(key, tone, headline, detail, ...buttons) {
  return tag('div', { key, class: `banner ${tone}` }, icon('alert'), tag('p', {}, tag('strong', {}, headline), ' ', detail), buttons);
}
