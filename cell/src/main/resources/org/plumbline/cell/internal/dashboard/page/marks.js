/** @import { Point } from './types.js' */
import { tag } from './dom.js';
import { clipped } from './words.js';

const LONGEST_LABEL = 28;
const measuring = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
measuring.font = `500 12px ${getComputedStyle(document.body).fontFamily}`;

/**
 * The width, in pixels, of a label in a drawing.
 * @param {string} text
 */
export function labelWidth(text) {
  return measuring.measureText(text).width;
}

/**
 * An icon on a disc.
 * @param {Point} at
 * @param {string} name
 * @param {string} tone
 * @param {number} [radius]
 */
export function badge([x, y], name, tone, radius = 9) {
  const size = radius * 1.4;
  const picture = tag('use', { href: `#icon-${name}`, class: 'icon', x: x - size / 2, y: y - size / 2, width: size, height: size });
  return tag('g', { class: `badge ${tone}` }, tag('circle', { cx: x, cy: y, r: radius }), picture);
}

/**
 * The room that a plate takes.
 * @param {Point} center
 * @param {string} text
 */
export function plateBounds([x, y], text) {
  const half = labelWidth(clipped(text, LONGEST_LABEL)) / 2 + 18;
  return { left: x - half, top: y - 11, right: x + half, bottom: y + 11 };
}

/**
 * An icon and a name on a plate.
 * @param {Point} center
 * @param {string} name of the icon
 * @param {string} text
 * @param {string} tone
 * @param {number} room the drawing's width, which the plate stays within
 */
export function plate([x, y], name, text, tone, room) {
  const words = clipped(text, LONGEST_LABEL);
  const bounds = plateBounds([x, y], text);
  const width = bounds.right - bounds.left;
  const left = x < 0 || x > room ? x - width / 2 : Math.max(2, Math.min(room - width - 2, x - width / 2));
  return tag(
    'g',
    { class: `plate ${tone}`, transform: `translate(${left.toFixed(1)} ${(y - 11).toFixed(1)})` },
    tag('rect', { width, height: 22, rx: 11 }),
    tag('use', { href: `#icon-${name}`, class: 'icon', x: 8, y: 4, width: 14, height: 14 }),
    tag('text', { x: 26, y: 15 }, words),
  );
}
