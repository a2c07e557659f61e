/** @import { Attributes, Child } from './dom.js' */
import { askUser } from './dialog.js';
import { tag } from './dom.js';
import { Refused, request } from './http.js';
import { state, update } from './state.js';

const REASON_FIELD = { name: 'reason', label: 'Reason (optional)' };

/**
 * A button that acts on the cell. A report has none. It is off while the page shows anything but the present, unless it only stops things.
 * @param {Attributes & {stops?: boolean}} attributes
 * @param {Child[]} children
 */
export function control({ stops, onclick, ...attributes }, ...children) {
  // Unlike disabled, aria-disabled lets the button keep the keyboard's focus.
  const isOff = state.link !== 'live' || (state.cursor !== null && !stops);
  return state.link !== 'report' && tag('button', { ...attributes, 'aria-disabled': isOff, onclick: isOff ? null : onclick }, children);
}

/**
 * Posts to an operator's route. What it changes comes back on the stream.
 * @param {string[]} path
 * @param {object} [body]
 */
export async function operate(path, body = {}) {
  try {
    const headers = { 'Content-Type': 'application/json' };
    await request(`api/v1/${path.map(encodeURIComponent).join('/')}`, { method: 'POST', headers, body: JSON.stringify(body) });
    update({ refusal: null });
  } catch (error) {
    update({ refusal: error instanceof Refused ? error.message : 'The controller did not answer, so that may not have been done.' });
  }
}

/**
 * @param {Parameters<typeof askUser>[0]} question
 * @param {string[]} path
 * @param {(values: Record<string, string>) => object} [bodyOf]
 */
async function operateIfConfirmed(question, path, bodyOf = ({ reason }) => (reason ? { reason } : {})) {
  const values = await askUser(question);
  if (values) {
    await operate(path, bodyOf(values));
  }
}

export function abortJob() {
  const text = 'This ends the job for good. To stop for a while, pause it.';
  return operateIfConfirmed({ title: 'Abort the job?', text, action: 'Abort the job', fields: [REASON_FIELD], isGrave: true }, ['abort']);
}

/** @param {string} robot */
export function withdrawRobot(robot) {
  const text = 'It goes out of service until you return it, and its work goes to the others.';
  return operateIfConfirmed({ title: `Withdraw ${robot}?`, text, action: 'Withdraw', fields: [REASON_FIELD] }, ['robots', robot, 'withdraw']);
}

/**
 * @param {string} member
 * @param {'installed' | 'missing'} status
 */
export function markMember(member, status) {
  const text = 'This counts as certain evidence, and robots may act on it at once. A later sighting overrules it.';
  return operateIfConfirmed({ title: `Mark ${member} ${status}?`, text, action: `Mark ${status}` }, ['members', member, status]);
}

export function reportPerson() {
  const fields = ['Left', 'Right', 'Bottom', 'Top'].map((side) => ({
    name: side.toLowerCase(),
    label: `${side}, m`,
    type: 'number',
    required: true,
  }));
  const text = 'Robots keep clear of this box, measured from the lower left of the wall. It takes the place of the last report of people.';
  return operateIfConfirmed({ title: 'Report a person', text, action: 'Report', fields }, ['people'], (box) => ({
    occupied: [{ min_m: [Number(box.left), Number(box.bottom)], max_m: [Number(box.right), Number(box.top)] }],
  }));
}

export function reportNobody() {
  const text = 'Robots that wait for people will move at once.';
  return operateIfConfirmed({ title: 'Is everyone clear?', text, action: 'Nobody is there' }, ['people'], () => ({ occupied: [] }));
}

export function startTask() {
  const fields = [
    { name: 'goals', label: 'Goals', placeholder: 'On(a, b); Closed(drawer)' },
    { name: 'instruction', label: 'Or an instruction, if the cell has a model' },
  ];
  const question = { title: 'New task', text: 'The first robot takes it, after any task that is under way.', action: 'Start', fields };
  return operateIfConfirmed(question, ['tasks'], ({ goals, instruction }) => ({
    ...(goals && {
      goals: goals
        .split(';')
        .map((goal) => goal.trim())
        .filter(Boolean),
    }),
    ...(instruction && { instruction }),
  }));
}

/** @param {string} task */
export function cancelTask(task) {
  const text = 'Its command is withdrawn. The robot keeps what it holds.';
  return operateIfConfirmed({ title: `Cancel task ${task}?`, text, action: 'Cancel the task', isGrave: true }, ['tasks', task, 'cancel']);
}
