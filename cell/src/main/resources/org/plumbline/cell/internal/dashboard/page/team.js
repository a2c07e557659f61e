/** @import { Tag } from './dom.js' */
/** @import { Frame } from './state.js' */
/** @import { Robot, TreeNode, View } from './types.js' */
import { cancelTask, clearReport, control, emptyGripper, reportNobody, reportPerson, returnRobot, startTask, withdrawRobot } from './controls.js';
import { byId, icon, render, tag } from './dom.js';
import { state, update } from './state.js';
import { counted, listed, phrase } from './words.js';

const MOST_TREES_OPEN = 2;

/** @type {Record<string, string>} */
const DOING = { move: 'Going for', pick: 'Picking', install: 'Installing', put_back: 'Putting back', operation: 'Doing' };
/** @type {Record<string, string>} */
const NODE_MARKS = { success: 'check', failure: 'cross', running: 'play' };
/** @type {Record<string, string>} */
const SUBTASK_MARKS = { completed: 'check', executing: 'play', waiting: 'ring' };

/** @param {Frame} frame */
export function drawTeam({ view }) {
  const robots = Object.values(view.robots);
  const hasTasks = view.zones.length + view.tasks.length + view.subtasks.length > 0;
  const cards = robots.map((robot) => robotCard(robot, robots.length <= MOST_TREES_OPEN, view));
  render(
    byId('team'),
    hasTasks && taskPanel(view),
    tag('section', { id: 'robots', key: 'robots', class: 'panel' }, panelHead('Robots'), tag('div', { class: 'scrolls' }, cards)),
    holdUpPanel(view),
  );
}

/**
 * @param {string} title
 * @param {import('./dom.js').Child} [button]
 */
function panelHead(title, button) {
  return tag('div', { class: 'panel-head' }, tag('h2', {}, title), button);
}

/**
 * @param {Robot} robot
 * @param {boolean} showsTree
 * @param {View} view
 */
function robotCard(robot, showsTree, view) {
  const { id } = robot;
  const [tone, mark, activity] = activityOf(robot, view);
  const service = robot.withdrawn
    ? control({ class: 'small', 'aria-label': `Return ${id}`, onclick: () => returnRobot(id) }, 'Return')
    : control({ class: 'small', 'aria-label': `Withdraw ${id}`, onclick: () => withdrawRobot(id) }, 'Withdraw');
  const isStuck = robot.holding && !robot.command && (view.status.mode !== 'running' || view.status.waiting_for.length > 0);
  const emptied = isStuck && control({ class: 'small', 'aria-label': `Emptied ${id}`, onclick: () => emptyGripper(id) }, 'Emptied');
  const name = tag('button', { class: 'name', 'aria-pressed': state.selected === id, onclick: () => update({ selected: id }) }, icon('robot'), id);
  const facts = [phrase(robot.phase), robot.holding && `holds ${robot.holding}`, robot.zone && `in ${robot.zone}`].filter(Boolean).join(' · ');
  const summary = tag('summary', {}, icon('chevron'), 'Tree', robot.members > 0 && tag('span', {}, `${counted(robot.members, 'member')} to do`));
  return tag(
    'article',
    { key: id, class: `robot ${showsTree ? 'roomy' : 'compact'}`, 'aria-label': id },
    tag('header', {}, tag('h3', {}, name), tag('span', { class: 'muted' }, `${robot.payload_kg} kg`), service),
    tag('div', { class: `activity ${tone}` }, icon(mark), tag('p', {}, activity, showsTree && tag('small', {}, facts)), emptied),
    tag(
      'details',
      { open: showsTree },
      summary,
      !showsTree && tag('p', { class: 'muted' }, facts),
      tag('ul', { class: 'tree' }, treeBranches(robot.tree)),
    ),
  );
}

/**
 * @param {Robot} robot
 * @param {View} view
 * @returns {[tone: string, mark: string, text: string]}
 */
function activityOf({ id, command, withdrawn, standby, held_back: heldBack, awaiting_evidence: awaitsEvidence, holding }, view) {
  if (withdrawn) {
    return ['bad', 'stop', 'Withdrawn'];
  }
  if (view.status.mode !== 'running') {
    return ['warn', 'pause', `Stopped: the job is ${view.status.mode}`];
  }
  if (command) {
    const partners = command.robots.filter((other) => other !== id);
    return [
      'busy',
      'play',
      command.action ?? `${DOING[command.skill]} ${command.operation_id ?? command.member}${partners.length > 0 ? ` with ${listed(partners)}` : ''}`,
    ];
  }
  if (heldBack) {
    return ['warn', 'alert', `Held back: ${heldBack}`];
  }
  if (standby) {
    return ['warn', 'pause', `On standby: ${standby}`];
  }
  const isMidway = holding || view.tasks.some((task) => task.robot === id && task.state === 'running');
  return ['', 'clock', awaitsEvidence ? 'Waiting for evidence' : isMidway ? 'Waiting for its next step' : 'Nothing to do now'];
}

/**
 * The branches that the root tried in vain come first, and share one row.
 * @param {TreeNode} root
 */
function treeBranches({ children = [] }) {
  const failed = children.filter((branch) => branch.status === 'failure');
  const name = failed.map((branch) => branch.name).join(', ');
  const others = children.filter((branch) => branch.status !== 'failure');
  return [failed.length > 0 && treeNode({ ...failed[0], name }), ...others.map(treeNode)];
}

/**
 * @param {TreeNode} node
 * @returns {Tag}
 */
function treeNode({ type, name, status, children }) {
  const mark = NODE_MARKS[status];
  const row = [icon(type), tag('span', {}, name), tag('span', { class: 'unseen' }, `, ${type}, ${status}`), mark && icon(mark)];
  const branches = children && status !== 'idle' && tag('ul', {}, children.map(treeNode));
  return tag(
    'li',
    { key: name },
    tag('div', { class: `node ${status} ${children ? '' : 'leaf'}`, title: `${name}: ${type}, ${status}` }, row),
    branches,
  );
}

/** @param {View} view */
function taskPanel({ tasks, subtasks }) {
  const cards = tasks.map((task) => {
    const isOpen = ['queued', 'running'].includes(task.state);
    const cancel = isOpen && control({ class: 'small', 'aria-label': `Cancel task ${task.id}`, onclick: () => cancelTask(task.id) }, 'Cancel');
    const header = tag('header', {}, tag('h3', {}, task.id), tag('span', { class: `pill ${task.state}` }, phrase(task.state)), cancel);
    const goals = task.goals.map((goal) => checkItem(goal, task.goals_met.includes(goal) ? 'completed' : 'waiting'));
    const words = [task.instruction && tag('p', {}, task.instruction), task.reason && tag('p', { class: 'muted' }, task.reason)];
    return tag('article', { key: task.id, class: 'task' }, header, words, tag('ul', { class: 'checklist', 'aria-label': 'Goals' }, goals));
  });
  const steps = subtasks.map((subtask) => checkItem(subtask.text ?? listed(subtask.goal), subtask.state));
  const plan = tag('div', { class: 'task' }, tag('h4', { class: 'muted' }, 'Subtasks'), tag('ol', { class: 'checklist' }, steps));
  const body = [cards[0], steps.length > 0 && plan, ...cards.slice(1)];
  return tag(
    'section',
    { id: 'tasks', key: 'tasks', class: 'panel' },
    panelHead('Task', control({ class: 'small', onclick: startTask }, 'New task')),
    tag('div', { class: 'scrolls' }, cards.length + steps.length > 0 ? body : tag('p', { class: 'empty' }, 'No task has been asked for.')),
  );
}

/**
 * @param {string} text
 * @param {string} progress
 */
function checkItem(text, progress) {
  return tag('li', { class: progress }, icon(SUBTASK_MARKS[progress]), tag('span', {}, text), tag('span', { class: 'unseen' }, `, ${progress}`));
}

/** @param {View} view */
function holdUpPanel({ status }) {
  const sources = [...new Set(status.people.map((person) => person.source))];
  const report = control({ class: 'small', onclick: reportPerson, stops: true }, icon('person'), 'Report a person');
  const reports = sources.map((source) => {
    const onclick = sources.length > 1 ? () => clearReport(source) : reportNobody;
    const label = sources.length > 1 ? `Clear ${source}` : 'All clear';
    const clear = control({ class: 'small', 'aria-label': label, onclick }, sources.length > 1 ? 'Clear' : label);
    return tag('li', { key: `report ${source}`, class: 'report' }, tag('span', {}, `A person, reported by ${source}`), clear);
  });
  const reasons = status.waiting_for.map((reason) => tag('li', {}, reason));
  return tag(
    'section',
    { id: 'hold-ups', key: 'hold-ups', class: 'panel' },
    panelHead('Waiting for', report),
    tag('ul', { class: 'scrolls' }, reports, reasons.length > 0 ? reasons : tag('li', { class: 'muted' }, 'Nothing holds up the work.')),
  );
}
