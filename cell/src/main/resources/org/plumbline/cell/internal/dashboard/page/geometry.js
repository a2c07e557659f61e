/** @import { Bounds, Point } from './types.js' */

/**
 * Top is the least y, as on a screen.
 * @param {Point[]} points
 * @returns {Bounds}
 */
export function boundsOf(points) {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.top = Math.min(bounds.top, y);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.max(bounds.bottom, y);
  }
  return bounds;
}

/**
 * @param {Bounds} a
 * @param {Bounds} b
 */
export function overlaps(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * The part of a polygon on one side of a vertical line.
 * @param {Point[]} polygon
 * @param {number} x
 * @param {1 | -1} side 1 keeps the right
 * @returns {Point[]}
 */
export function cutAt(polygon, x, side) {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const isKept = (from[0] - x) * side >= 0;
    const crosses = isKept !== (to[0] - x) * side >= 0;
    /** @type {Point} */
    const crossing = [x, from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0])];
    return [...(isKept ? [from] : []), ...(crosses ? [crossing] : [])];
  });
}

/**
 * How far a point is from a polygon's nearest edge.
 * @param {Point} point
 * @param {Point[]} polygon
 */
export function distanceToEdge([x, y], polygon) {
  const distances = polygon.map(([fromX, fromY], index) => {
    const [toX, toY] = polygon[(index + 1) % polygon.length];
    const [alongX, alongY] = [toX - fromX, toY - fromY];
    const share = Math.max(0, Math.min(1, ((x - fromX) * alongX + (y - fromY) * alongY) / (alongX ** 2 + alongY ** 2 || 1)));
    return Math.hypot(x - fromX - share * alongX, y - fromY - share * alongY);
  });
  return Math.min(...distances);
}

/** @param {Point[][]} polygons */
export function pathOf(polygons) {
  return polygons.map((polygon) => `M${polygon.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`).join('');
}
