/** @import { Frame } from './state.js' */
/** @import { Design, MemberState, Point, View } from './types.js' */
import { byId, icon, render, tag } from './dom.js';
import { boundsOf, overlaps, pathOf } from './geometry.js';
import { badge, plate, plateBounds } from './marks.js';
import { state } from './state.js';
import { WallInput, ZOOM_STEP } from './wall-input.js';
import { WallLayout } from './wall-layout.js';
import { listed, phrase } from './words.js';

const MEMBER_STATES = {
  installed: 'Installed',
  by_hand: 'By a person',
  inferred: 'Inferred',
  under_way: 'Under way',
  ready: 'Ready',
  waiting: 'Waiting',
};

/** Below this many pixels to the metre, a stud is a hairline, and labels would hide more than they tell. */
const DETAILED = 45;

const wallInput = new WallInput();
/** @type {{inputs: unknown[], layout: WallLayout} | null} */
let lastLayout = null;
/** @type {string | null} */
let lastRevealed = null;

/**
 * A member's state in words, with whatever is wrong with it.
 * @param {MemberState} member
 */
export function describeMember(member) {
  return [MEMBER_STATES[member.state], member.robots && listed(member.robots), ...troublesOf(member)].filter(Boolean).join(' · ');
}

/** @param {MemberState} member */
function troublesOf({ parked, unsupported, misplaced, on_hold: onHold, state: progress, robots }) {
  const hasNoCrew = progress === 'ready' && robots?.length === 0;
  const flags = [parked && 'parked', unsupported && 'unsupported', misplaced && 'out of place', hasNoCrew && 'no robot can install it'];
  return [...flags, onHold && `on hold: ${onHold}`].filter(Boolean);
}

/** @param {Frame} frame */
export function drawWall({ cell, view }) {
  const drawing = byId('wall-drawing');
  drawLegend(view);
  const layout = layOut(cell.design, view, drawing);
  if (lastRevealed !== state.selected) {
    lastRevealed = state.selected;
    wallInput.reveal(state.selected);
  }
  const placed = layout.members.filter(({ member }) => view.members[member.id]);
  const chosen = placed.findIndex(({ member }) => member.id === state.selected);
  const members = placed.map(({ member, path }, index) => {
    const words = `${member.id}: ${describeMember(view.members[member.id])}`;
    const attributes = { id: `member-${index}`, role: 'option', 'aria-selected': index === chosen, 'data-id': member.id };
    return tag('path', { ...attributes, class: `member ${view.members[member.id].state}`, d: path }, tag('title', {}, words));
  });
  const overlay = [
    ...(chosen >= 0 ? chosenMember(placed[chosen].path, view.members[placed[chosen].member.id]) : []),
    ...view.people.map((outline) => personAt(outline, layout)),
    ...robotsAt(view, layout),
    ...placed.map(({ member, center }) => memberBadge(view.members[member.id], center, layout)),
  ];
  render(
    drawing,
    tag(
      'g',
      { 'aria-hidden': true },
      cell.design.openings.map((opening) => openingAt(opening, layout)),
      dimensions(layout),
    ),
    tag('g', { class: layout.density < DETAILED ? 'fine' : null }, members),
    tag('g', { 'aria-hidden': true, class: 'overlay' }, overlay),
  );
  drawing.setAttribute('aria-activedescendant', chosen >= 0 ? `member-${chosen}` : '');
  drawing.classList.toggle('zoomed', wallInput.zoom.factor > 1);
  render(
    byId('zoom'),
    zoomButton('plus', 'Zoom in', ZOOM_STEP),
    zoomButton('minus', 'Zoom out', 1 / ZOOM_STEP),
    zoomButton('fit', 'Show the whole wall', 0),
  );
}

/**
 * @param {Design} design
 * @param {View} view
 * @param {Element} drawing
 */
function layOut(design, view, drawing) {
  const { width, height } = drawing.getBoundingClientRect();
  const bases = Object.values(view.robots).flatMap((robot) => (robot.base_m ? [robot.base_m] : []));
  const inputs = [design, String(bases), width, height, wallInput.zoom];
  if (!lastLayout) {
    wallInput.listenTo(drawing);
  }
  if (!lastLayout || lastLayout.inputs.some((input, index) => input !== inputs[index])) {
    lastLayout = { inputs, layout: new WallLayout(design, bases, width, height, wallInput.zoom) };
  }
  wallInput.layout = lastLayout.layout;
  return lastLayout.layout;
}

/**
 * @param {string} name
 * @param {string} label
 * @param {number} ratio
 */
function zoomButton(name, label, ratio) {
  return tag('button', { class: 'square', 'aria-label': label, title: label, onclick: () => wallInput.zoomBy(ratio) }, icon(name));
}

/**
 * Drawn again on top of the others, within a ring that leaves its own pattern to be seen.
 * @param {string} path
 * @param {MemberState} member
 */
function chosenMember(path, member) {
  return ['chosen', 'chosen gap', `member ${member.state}`].map((look) => tag('path', { class: look, d: path }));
}

/** @param {View} view */
function drawLegend(view) {
  const members = Object.values(view.members);
  const swatch = (/** @type {import('./dom.js').Tag} */ picture) => tag('svg', { width: 18, height: 18, 'aria-hidden': true }, picture);
  const items = Object.entries(MEMBER_STATES).map(([key, label]) => {
    const count = members.filter((member) => member.state === key).length;
    const picture = swatch(tag('rect', { class: `member ${key}`, x: 3, y: 1, width: 12, height: 16 }));
    return (count > 0 || key !== 'inferred') && tag('li', { key }, picture, label, tag('b', {}, count));
  });
  const marked = (/** @type {string} */ name, /** @type {string} */ label, /** @type {number} */ count) =>
    count > 0 && tag('li', { key: name }, swatch(badge([9, 9], name, 'bad')), label, tag('b', {}, count));
  const failed = members.filter((member) => member.failures).length;
  const troubled = members.filter((member) => troublesOf(member).length > 0).length;
  render(byId('legend'), items, marked('cross', 'Failed', failed), marked('attention', 'Check', troubled));
}

/**
 * @param {MemberState} member
 * @param {Point} center
 * @param {WallLayout} layout
 */
function memberBadge(member, center, layout) {
  const radius = layout.density < DETAILED ? 6 : 9;
  if (troublesOf(member).length > 0) {
    return badge(center, 'attention', 'bad', radius + 1);
  }
  return member.state === 'by_hand' ? badge(center, 'person', 'human', radius) : Boolean(member.failures) && badge(center, 'cross', 'bad', radius);
}

/**
 * @param {Design['openings'][number]} opening
 * @param {WallLayout} layout
 */
function openingAt(opening, layout) {
  const panes = layout.polygons(opening.outline_m);
  const { left, top, right, bottom } = boundsOf(panes[0] ?? []);
  const label = right - left > 70 && tag('text', { x: (left + right) / 2, y: (top + bottom) / 2 + 4 }, phrase(opening.id));
  return tag('g', { class: 'opening' }, tag('path', { d: pathOf(panes) }), label);
}

/** @param {WallLayout} layout */
function dimensions(layout) {
  const [widthM, heightM] = layout.sizeM;
  if (layout.rows > 1) {
    const starts = Array.from({ length: layout.rows }, (_, row) => {
      const [x, y] = layout.point([row * layout.rowM, 0], row);
      return tag('text', { x: x - 8, y, class: 'row-start' }, `${(row * layout.rowM).toFixed(0)} m`);
    });
    return tag('g', { class: 'dimension' }, starts);
  }
  const { left, top, right, bottom } = boundsOf([layout.point([0, 0]), layout.point([widthM, heightM])]);
  const [x, y] = [left - 20, top - 18];
  const ticks = [
    [left, y],
    [right, y],
    [x, top],
    [x, bottom],
  ]
    .map(([atX, atY]) => `M${atX - 4} ${atY + 4}l8 -8`)
    .join('');
  return tag(
    'g',
    { class: 'dimension' },
    tag('path', { d: `M${left} ${y}H${right}M${x} ${top}V${bottom}${ticks}` }),
    tag('text', { x: (left + right) / 2, y: y - 6 }, `${widthM.toFixed(2)} m`),
    tag('text', { transform: `translate(${x - 6} ${(top + bottom) / 2}) rotate(-90)` }, `${heightM.toFixed(2)} m`),
  );
}

/**
 * @param {Point[]} outline
 * @param {WallLayout} layout
 */
function personAt(outline, layout) {
  const label = plate(personPlateAt(outline, layout), 'person', 'Person', 'human', layout.width);
  return tag('g', { class: 'person' }, tag('path', { class: 'occupied', d: pathOf(layout.polygons(outline)) }), label);
}

/**
 * @param {Point[]} outline
 * @param {WallLayout} layout
 * @returns {Point}
 */
function personPlateAt(outline, layout) {
  const { left, top, right } = boundsOf(layout.polygons(outline)[0] ?? [layout.point(outline[0])]);
  return [(left + right) / 2, Math.max(14, top)];
}

/**
 * A robot stands at its base, with a line to its member. One with no base in sight stands by its member, on one plate with its partners.
 * @param {View} view
 * @param {WallLayout} layout
 */
function robotsAt({ robots, people }, layout) {
  const taken = people.map((outline) => plateBounds(personPlateAt(outline, layout), 'Person'));
  const named = new Set();
  return Object.values(robots).map((robot) => {
    const target = layout.members.find(({ member }) => member.id === (robot.command?.member ?? robot.holding))?.center;
    const base = layout.showsBases && robot.base_m ? layout.point(robot.base_m) : undefined;
    const name = ((!base && robot.command?.robots) || [robot.id]).join(' + ');
    const [x, y] = base ?? (target ? [target[0], target[1] - 24] : []);
    if (x === undefined || y === undefined || named.has(name)) {
      return null;
    }
    const spots = [0, 48, -23, 71].map((shift) => plateBounds([x, y + shift], name));
    const spot = spots.find((each) => !taken.some((other) => overlaps(each, other))) ?? spots[0];
    taken.push(spot);
    named.add(name);
    /** @type {Point} */
    const at = [x, spot.top + 11];
    const tone = robot.withdrawn ? 'bad' : robot.command ? 'busy' : robot.held_back || robot.standby ? 'warn' : 'quiet';
    const line = target && [
      tag('path', { class: 'reach', d: `M${at}L${target}` }),
      tag('circle', { class: 'grip', cx: target[0], cy: target[1], r: 4 }),
    ];
    return tag(
      'g',
      { 'data-id': robot.id },
      line,
      plate(at, robot.withdrawn ? 'stop' : tone === 'warn' ? 'pause' : 'robot', name, tone, layout.width),
    );
  });
}
