/** @import { Frame } from './state.js' */
/** @import { Answer, View } from './types.js' */
import { control, markMember, retryMember } from './controls.js';
import { byId, icon, render, tag } from './dom.js';
import { state, update } from './state.js';
import { describeMember } from './wall.js';
import { duration, listed, messageOf, phrase } from './words.js';
import { whereabouts } from './zones.js';

/** In the order shown: what a thing's state is comes before what it is. */
const TOPICS = {
  blocked: 'Progress',
  failure: 'Failure',
  installed: 'Evidence',
  rejected: 'The gate',
  belief: 'Belief',
  robot: 'Crew',
  role: 'Role',
};
const IN_THE_WALL = ['installed', 'by_hand', 'inferred'];
const ASK_AGAIN_MS = 1000;

/** @type {{id: string, answers: Answer[], answeredAt?: number, problem?: string} | null} */
let reply = null;
let asked = { question: '', moment: '', at: 0 };
let isAsking = false;
let askTimer = 0;

/** @param {Frame} frame */
export function drawWhy(frame) {
  const id = state.selected;
  const head = tag('div', { class: 'panel-head' }, tag('h2', {}, 'Why'), finder(frame.view));
  if (id === null) {
    const hint = 'Choose a member, a robot or an entity to see the rules and the facts behind each decision about it.';
    render(byId('why'), head, tag('p', { class: 'empty' }, hint));
    return;
  }
  askWhy(frame, id);
  render(
    byId('why'),
    head,
    tag(
      'div',
      { class: 'scrolls', key: id },
      subjectOf(frame, id),
      reply?.id === id ? answerList(reply, frame) : tag('p', { class: 'empty' }, 'Asking…'),
    ),
  );
}

/** @param {View} view */
function finder(view) {
  const ids = [view.members, view.robots, view.entities].flatMap(Object.keys);
  const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const found = ids.find((id) => id.toLowerCase() === target.value.trim().toLowerCase());
    update({ selected: found ?? state.selected });
  };
  return [
    tag('input', { type: 'search', list: 'ids', placeholder: 'Find by id', 'aria-label': 'Find a member, a robot or an entity', oninput }),
    tag(
      'datalist',
      { id: 'ids' },
      ids.map((id) => tag('option', { value: id })),
    ),
  ];
}

/**
 * Asks at once about another thing or another moment. While the cell only moves on, it asks now and then.
 * @param {Frame} frame
 * @param {string} id
 */
async function askWhy({ source, view }, id) {
  const time = state.past?.time ?? null;
  const member = view.members[id];
  const question = JSON.stringify([id, time, state.link]);
  const moment = IN_THE_WALL.includes(member?.state) ? JSON.stringify([member, view.status.rules?.version]) : view.at;
  const wait = question === asked.question ? asked.at + ASK_AGAIN_MS - Date.now() : 0;
  const isOffline = !['live', 'report'].includes(state.link);
  if (isAsking || (question === asked.question && moment === asked.moment) || (isOffline && reply?.id === id)) {
    return;
  }
  if (wait > 0) {
    clearTimeout(askTimer);
    askTimer = setTimeout(update, wait);
    return;
  }
  asked = { question, moment, at: Date.now() };
  isAsking = true;
  reply = await source.why(id, time).then(
    (given) => ({ ...given, id }),
    (error) => ({ id, answers: [], problem: isOffline ? 'The answer needs the controller.' : messageOf(error) }),
  );
  isAsking = false;
  update();
}

/**
 * @param {Frame} frame
 * @param {string} id
 */
function subjectOf({ cell, view }, id) {
  const [member, entity, robot] = [view.members[id], view.entities[id], view.robots[id]];
  const drawn = cell.design.members.find((each) => each.id === id);
  const facts = [
    member && drawn && `${phrase(member.role)} · ${drawn.length_m.toFixed(2)} m · ${drawn.mass_kg.toFixed(1)} kg`,
    member && describeMember(member),
    entity && `${phrase(entity.label)} · ${whereabouts(entity)}`,
    entity && `At ${entity.center_m.map((metres) => metres.toFixed(2)).join(', ')} m`,
    robot && `Robot · lifts ${robot.payload_kg} kg`,
  ];
  const other = IN_THE_WALL.includes(member?.state) ? 'missing' : 'installed';
  const buttons = member && [
    member.parked && control({ key: 'retry', class: 'small primary', onclick: () => retryMember(id) }, 'Retry'),
    control({ class: 'small', onclick: () => markMember(id, other) }, `Mark ${other}`),
  ];
  return tag(
    'div',
    { class: 'subject' },
    tag('header', {}, tag('h3', {}, id), buttons),
    facts.map((fact) => fact && tag('p', {}, fact)),
  );
}

/**
 * @param {NonNullable<typeof reply>} given
 * @param {Frame} frame
 */
function answerList({ answers, answeredAt, problem }, { jobStart }) {
  if (answers.length === 0) {
    return tag('p', { class: 'empty' }, problem ?? 'Nothing is on record for it.');
  }
  const groups = Object.entries(TOPICS).map(([topic, title]) => {
    const own = answers.filter((answer) => answer.topic === topic);
    const parts = own.flatMap((answer) => [tag('p', {}, answer.text), crewTable(answer), ruleChain(answer, topic === 'failure')]);
    return own.length > 0 && tag('section', { key: topic, class: `answer ${topic}` }, tag('h4', {}, title), tag('div', {}, parts));
  });
  const age = answeredAt !== undefined && tag('p', { class: 'age' }, icon('clock'), `As of ${duration(answeredAt - jobStart)}, when it last changed`);
  return tag('div', { id: 'answers' }, age, groups);
}

/**
 * @param {Answer} answer
 * @param {boolean} open
 */
function ruleChain({ chain }, open) {
  const step = (/** @type {number} */ index) => {
    const { depth, fact, rule, file, line } = chain[index];
    const end = chain.findIndex((link, later) => later > index && link.depth <= depth);
    /** @type {import('./dom.js').Tag[]} */
    const grounds = chain.flatMap((link, later) => (later > index && (end < 0 || later < end) && link.depth === depth + 1 ? [step(later)] : []));
    const by = rule && tag('p', { class: 'rule' }, index > 0 && rule, ' ', tag('span', {}, `${file}:${line}`));
    return tag('li', {}, tag('code', {}, fact), by, grounds.length > 0 && tag('ul', {}, grounds));
  };
  const roots = chain.flatMap((link, index) => (link.depth === chain[0].depth ? [step(index)] : []));
  return (
    chain.length > 0 &&
    tag('details', { open }, tag('summary', {}, icon('chevron'), chain[0].rule ?? 'The facts'), tag('ul', { class: 'chain' }, roots))
  );
}

/** @param {Answer} answer */
function crewTable({ crews }) {
  const rows = crews.map((crew) => {
    const outcome = crew.broken.length > 0 ? `breaks "${crew.broken.join('", "')}"` : duration(crew.finish_s * 1000);
    const name = tag('td', {}, listed(crew.robots), crew.chosen && tag('b', {}, 'chosen'));
    return tag('tr', { title: crew.score }, name, tag('td', {}, outcome));
  });
  const head = tag('thead', {}, tag('tr', {}, tag('th', {}, 'Crew'), tag('th', {}, 'Wall done in')));
  return crews.length > 0 && tag('table', {}, head, tag('tbody', {}, rows));
}
