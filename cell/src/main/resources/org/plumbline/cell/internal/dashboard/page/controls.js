/** @import { Attributes, Child } from './dom.js' */
/** @import { Question } from './dialog.js' */
/** @import { Order } from './orders.js' */
import { askUser } from './dialog.js';
import { tag } from './dom.js';
import { operate } from './orders.js';
import { state, update } from './state.js';

const REASON_FIELD = { name: 'reason', label: 'Reason (optional)' };

/**
 * A button that acts on the cell. A report has none. It is off while the page shows anything but the present, unless it only stops things.
 * @param {Attributes & {stops?: boolean, isMoot?: boolean}} attributes
 * @param {Child[]} children
 */
export function control({ stops, isMoot, onclick, ...attributes }, ...children) {
  // Unlike disabled, aria-disabled lets the button keep the keyboard's focus.
  const isOff = Boolean(isMoot) || state.link !== 'live' || (state.cursor !== null && !stops);
  return state.link !== 'report' && tag('button', { ...attributes, 'aria-disabled': isOff, onclick: isOff ? null : onclick }, children);
}

/**
 * If what was typed is refused, it asks again with the reason, and with the fields as they were.
 * @param {Question} question
 * @param {Order} order
 * @param {(values: Record<string, string>) => object} [bodyOf]
 */
async function operateIfConfirmed(question, order, bodyOf = ({ reason }) => (reason ? { reason } : {})) {
  const values = await askUser(question);
  const refusal = values && (await operate(order, bodyOf(values)));
  if (refusal && ![401, 403].includes(refusal.status) && Object.values(values).some(Boolean)) {
    update({ refusal: null });
    const fields = question.fields?.map((field) => ({ ...field, value: values[field.name] }));
    await operateIfConfirmed({ ...question, fields, problem: refusal.message }, order, bodyOf);
  }
}

/** @type {Promise<unknown> | null} */
let resuming = null;

export async function pauseJob() {
  const pause = () => operate({ name: 'Pause', path: ['pause'], stops: true });
  // A resume that is still on its way could be handled second, so the pause is sent again after it.
  await Promise.all([pause(), resuming?.then(pause)]);
}

export async function resumeJob() {
  const text = 'Robots will move at once. Make sure that everyone is clear of them.';
  if ((await askUser({ title: 'Resume the job?', text, action: 'Resume the job' })) && !resuming) {
    resuming = operate({ name: 'Resume', path: ['resume'] });
    await resuming;
    resuming = null;
  }
}

export function abortJob() {
  const text = 'This ends the job for good. To stop for a while, pause it.';
  const question = { title: 'Abort the job?', text, action: 'Abort the job', fields: [REASON_FIELD], isGrave: true };
  return operateIfConfirmed(question, { name: 'Abort', path: ['abort'], stops: true });
}

/** @param {string} robot */
export function withdrawRobot(robot) {
  const text = 'It goes out of service until you return it, and its work goes to the others.';
  const question = { title: `Withdraw ${robot}?`, text, action: 'Withdraw', fields: [REASON_FIELD] };
  return operateIfConfirmed(question, { name: `Withdraw ${robot}`, path: ['robots', robot, 'withdraw'], stops: true });
}

/** @param {string} robot */
export function returnRobot(robot) {
  return operate({ name: `Return ${robot}`, path: ['robots', robot, 'return'] });
}

/** @param {string} member */
export function retryMember(member) {
  return operate({ name: `Retry ${member}`, path: ['members', member, 'retry'] });
}

/**
 * @param {string} member
 * @param {'installed' | 'missing'} status
 */
export function markMember(member, status) {
  const text = 'This counts as certain evidence, and robots may act on it at once. A later sighting overrules it.';
  const question = { title: `Mark ${member} ${status}?`, text, action: `Mark ${status}` };
  return operateIfConfirmed(question, { name: `Mark ${member} ${status}`, path: ['members', member, status] });
}

export function reportPerson() {
  const fields = ['Left', 'Right', 'Bottom', 'Top'].map((side) => ({
    name: side.toLowerCase(),
    label: `${side}, m`,
    type: 'number',
    required: true,
  }));
  const text = 'No robot is sent to this box until an operator clears it. Give it in metres, from the lower left of the wall.';
  const question = { title: 'Report a person', text, action: 'Report', fields };
  return operateIfConfirmed(question, { name: 'Report a person', path: ['people'], stops: true }, (box) => ({
    occupied: [{ min_m: [Number(box.left), Number(box.bottom)], max_m: [Number(box.right), Number(box.top)] }],
    add: true,
    typed: true,
  }));
}

export function reportNobody() {
  const text = 'This clears every report, those of cameras too. Robots that wait for people will move at once.';
  const question = { title: 'Is everyone clear?', text, action: 'Nobody is there' };
  return operateIfConfirmed(question, { name: 'All clear', path: ['people'] }, () => ({ occupied: [] }));
}

/** @param {string} source */
export function clearReport(source) {
  const text = 'The other reports stand. Robots that wait only for this one will move at once.';
  const question = { title: `Clear the report of ${source}?`, text, action: 'Clear it' };
  return operateIfConfirmed(question, { name: `Clear ${source}`, path: ['people'] }, () => ({ occupied: [], source }));
}

/** @param {string} robot */
export function emptyGripper(robot) {
  const text = 'Say so only when you have taken the load out of it by hand. The robot goes on after the next evidence.';
  const question = { title: `Is the gripper of ${robot} empty?`, text, action: 'It is empty' };
  return operateIfConfirmed(question, { name: `Emptied ${robot}`, path: ['robots', robot, 'emptied'] });
}

export function startTask() {
  const fields = [
    { name: 'goals', label: 'Goals', placeholder: 'On(a, b); Closed(drawer)' },
    { name: 'instruction', label: 'Or an instruction, if the cell has a model' },
  ];
  const question = { title: 'New task', text: 'The first robot takes it, after any task that is under way.', action: 'Start', fields };
  return operateIfConfirmed(question, { name: 'New task', path: ['tasks'] }, ({ goals, instruction }) => ({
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
  const question = { title: `Cancel task ${task}?`, text, action: 'Cancel the task', isGrave: true };
  return operateIfConfirmed(question, { name: `Cancel task ${task}`, path: ['tasks', task, 'cancel'], stops: true });
}
