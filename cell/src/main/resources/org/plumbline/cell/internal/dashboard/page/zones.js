/** @import { Frame } from './state.js' */
/** @import { Bounds, Entity, Point, View } from './types.js' */
import { byId, icon, render, tag } from './dom.js';
import { boundsOf, overlaps, pathOf } from './geometry.js';
import { labelWidth, plate } from './marks.js';
import { state, update } from './state.js';
import { clipped, counted, listed } from './words.js';

const PLAN_MARGIN = 34;
const SMALLEST_ENTITY = 10;
/** Among more entities than this, only one that is chosen or held is named on the plan. */
const MOST_LABELS = 20;

/**
 * Where an entity is, in words.
 * @param {Entity} entity
 */
export function whereabouts(entity) {
  if (entity.held_by) {
    return `held by ${entity.held_by}`;
  }
  return entity.in?.length ? `in ${listed(entity.in)}` : entity.on?.length ? `on ${listed(entity.on)}` : entity.label;
}

/** @param {Frame} frame */
export function drawZones({ view }) {
  const entities = Object.values(view.entities);
  const lists = [...view.zones.map((zone) => zone.id), undefined].map((zone) => {
    const inside = entities.filter((entity) => entity.zone === zone);
    const heading = tag('h3', {}, zone ?? 'In no zone', tag('span', { class: 'muted' }, counted(inside.length, 'entity', 'entities')));
    return (zone !== undefined || inside.length > 0) && tag('section', { key: zone }, heading, tag('ul', {}, inside.map(entityRow)));
  });
  const leftOut =
    view.entities_left_out > 0 &&
    tag('p', { class: 'muted' }, `${counted(view.entities_left_out, 'more entity is', 'more entities are')} not shown.`);
  render(byId('zone-lists'), leftOut, lists);
  drawPlan(view, entities);
}

/** @param {Entity} entity */
function entityRow(entity) {
  const isUncertain = entity.state === 'uncertain';
  const button = tag(
    'button',
    { class: 'row', 'aria-pressed': entity.id === state.selected, onclick: () => update({ selected: entity.id }) },
    icon(isUncertain ? 'fallback' : entity.static ? 'action' : 'dot'),
    tag('span', {}, entity.id, tag('span', { class: 'muted' }, ' · ', isUncertain && 'uncertain, ', whereabouts(entity))),
    tag('span', { class: 'muted', title: 'Confidence' }, `${Math.round(entity.confidence * 100)}%`),
  );
  return tag('li', { key: entity.id }, button);
}

/**
 * The cell from above.
 * @param {View} view
 * @param {Entity[]} entities
 */
function drawPlan(view, entities) {
  const drawing = byId('zone-drawing');
  const { width, height } = drawing.getBoundingClientRect();
  const corners = [
    ...view.zones.flatMap((zone) => [zone.min_m, zone.max_m]),
    ...entities.map((entity) => entity.center_m),
    ...Object.values(view.robots).flatMap((robot) => (robot.base_m ? [robot.base_m] : [])),
  ];
  const site = boundsOf(corners.map(([x, y]) => [x, y]));
  const scale = Math.max(
    0.01,
    Math.min((width - 2 * PLAN_MARGIN) / (site.right - site.left || 1), (height - 2 * PLAN_MARGIN) / (site.bottom - site.top || 1)),
  );
  /** @type {(point: number[]) => Point} */
  const project = ([x, y]) => [width / 2 + (x - (site.left + site.right) / 2) * scale, height / 2 - (y - (site.top + site.bottom) / 2) * scale];
  const floors = new Map(view.zones.map((zone) => [zone.id, boundsOf([project(zone.min_m), project(zone.max_m)])]));
  const zones = [...floors].map(([id, { left, top, right, bottom }], index) => {
    const onclick = () => byId('zone-lists').querySelectorAll('section')[index].scrollIntoView({ block: 'nearest' });
    return tag('rect', { class: 'zone', 'aria-label': id, x: left, y: top, width: right - left, height: bottom - top, rx: 6, onclick });
  });
  const names = [...floors].map(([id, { left, top }]) => tag('text', { class: 'zone-name', x: left + 6, y: top + 15 }, clipped(id, 24)));
  const area = (/** @type {Entity} */ entity) => entity.size_m[0] * entity.size_m[1];
  const largestFirst = entities.toSorted((a, b) => area(b) - area(a) || a.center_m[2] - b.center_m[2]);
  const placed = largestFirst.map((entity) => ({ entity, outline: footprint(entity, project(entity.center_m), scale) }));
  const robots = Object.values(view.robots).map((robot, index) => {
    const floor = floors.get(robot.zone ?? '');
    const base = robot.base_m && project(robot.base_m);
    // A robot that has only been sent to a zone stands at its edge, where it hides nothing.
    const isElsewhere = (/** @type {Bounds} */ spot) =>
      (floor && !overlaps(floor, spot)) || placed.some(({ outline }) => overlaps(boundsOf(outline), spot));
    /** @type {Point | undefined} */
    const at = floor && (!base || isElsewhere(boundsOf([base]))) ? [(floor.left + floor.right) / 2, floor.bottom - 24 * index] : base;
    return at && plate(at, 'robot', robot.id, robot.command ? 'busy' : 'quiet', width);
  });
  const shapes = placed.map(({ entity, outline }) => {
    const look = `entity ${entity.static ? 'fixed' : ''} ${entity.state} ${entity.held_by ? 'held' : ''} ${entity.id === state.selected ? 'picked' : ''}`;
    const attributes = { key: entity.id, class: look, d: pathOf([outline]), onclick: () => update({ selected: entity.id }) };
    return tag('path', attributes, tag('title', {}, `${entity.id}, ${whereabouts(entity)}`));
  });
  const people = view.people.map((outline) => tag('path', { class: 'occupied', d: pathOf([outline.map(project)]) }));
  render(drawing, tag('g', {}, zones), tag('g', {}, shapes), tag('g', { class: 'overlay' }, people, names, robots, entityLabels(placed, width)));
}

/**
 * @param {Entity} entity
 * @param {Point} center
 * @param {number} scale
 * @returns {Point[]}
 */
function footprint(entity, [x, y], scale) {
  const [halfX, halfY] = entity.size_m.map((metres) => Math.max(SMALLEST_ENTITY, metres * scale) / 2);
  const turn = (-entity.yaw_deg * Math.PI) / 180;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return [
    [-halfX, -halfY],
    [halfX, -halfY],
    [halfX, halfY],
    [-halfX, halfY],
  ].map(([u, v]) => [x + u * cos - v * sin, y + u * sin + v * cos]);
}

/**
 * Names each entity at the first place beside it that is free. One with no such place is named only in the list.
 * @param {{entity: Entity, outline: Point[]}[]} placed
 * @param {number} room
 */
function entityLabels(placed, room) {
  const isCrowded = placed.length > MOST_LABELS;
  const named = placed.filter(({ entity }) => !isCrowded || entity.id === state.selected || entity.held_by);
  /** @type {Bounds[]} */
  const taken = named.filter(({ entity }) => !entity.static).map(({ outline }) => boundsOf(outline));
  return named.map(({ entity, outline }) => {
    const text = clipped(entity.id, 22);
    const width = labelWidth(text);
    const { left, top, right, bottom } = boundsOf(outline);
    const [centred, level] = [(left + right - width) / 2, (top + bottom) / 2 - 7];
    const around = [
      [centred, bottom + 2],
      [centred, top - 16],
      [right + 4, level],
      [left - width - 4, level],
      [centred, bottom + 16],
      [centred, top - 30],
    ];
    const within = entity.static && right - left > width + 12 && bottom - top > 24 ? [[left + 6, top + 4]] : [];
    const spots = [...within, ...around].map(([x, y]) => ({ left: x, top: y, right: x + width, bottom: y + 14 }));
    const free = spots.find((spot) => spot.left >= 0 && spot.right <= room && !taken.some((other) => overlaps(spot, other)));
    if (free) {
      taken.push(free);
    }
    return free && tag('text', { class: entity.static ? 'label muted' : 'label', x: free.left, y: free.bottom - 3 }, text);
  });
}
