/** @import { Design, Point } from './types.js' */
import { boundsOf, cutAt, pathOf } from './geometry.js';

/** @typedef {{factor: number, x: number, y: number}} Zoom how much the whole drawing is enlarged, and then shifted in pixels */

const MARGIN = { left: 54, right: 54, top: 42, bottom: 30 };
const ROW_GAP = 22;
const MOST_ROWS = 24;
/** A wall reads best in one piece, so more rows have to earn their place. */
const GAIN_FROM_WRAPPING = 2;
const FARTHEST_BASE_M = 1.5;

/** Where a wall's metres fall on the screen. A long wall is wrapped into rows, as a line of text would be. */
export class WallLayout {
  /**
   * @param {Design} design
   * @param {Point[]} bases where robots stand, which are shown if they are close by
   * @param {number} width
   * @param {number} height
   * @param {Zoom} zoom
   */
  constructor(design, bases, width, height, zoom) {
    const corners = design.members.flatMap((member) => member.outline_m);
    const wall = boundsOf(corners);
    const [roomX, roomY] = [Math.max(1, width - MARGIN.left - MARGIN.right), Math.max(1, height - MARGIN.top - MARGIN.bottom)];
    const scaleFor = (/** @type {number} */ rows) => Math.min((roomX * rows) / wall.right, (roomY - (rows - 1) * ROW_GAP) / rows / wall.bottom);
    const best = Array.from({ length: MOST_ROWS }, (_, index) => index + 1).reduce((a, b) => (scaleFor(b) > scaleFor(a) ? b : a));
    const isNear = (/** @type {Point} */ [x, y]) => Math.max(-x, -y, x - wall.right, y - wall.bottom) <= FARTHEST_BASE_M;

    this.width = width;
    this.height = height;
    this.zoom = zoom;
    this.sizeM = [wall.right, wall.bottom];
    this.rows = scaleFor(best) > GAIN_FROM_WRAPPING * scaleFor(1) ? best : 1;
    this.rowM = wall.right / this.rows;
    this.showsBases = this.rows === 1 && bases.every(isNear);
    const shown = boundsOf([[0, 0], [this.rowM, wall.bottom], ...(this.showsBases ? bases : [])]);
    const [shownX, shownY] = [shown.right - shown.left, shown.bottom - shown.top];
    this.scale = this.rows === 1 ? Math.min(roomX / shownX, roomY / shownY) : scaleFor(this.rows);
    this.rowPitch = Math.min(shownY * this.scale + 2 * ROW_GAP, (roomY - shownY * this.scale) / Math.max(1, this.rows - 1));
    this.originX = MARGIN.left + (roomX - shownX * this.scale) / 2 - shown.left * this.scale;
    this.originY = MARGIN.top + (roomY - (this.rows - 1) * this.rowPitch - shownY * this.scale) / 2 + shown.bottom * this.scale;
    this.members = design.members.map((member) => {
      const polygons = this.polygons(member.outline_m);
      return { member, polygons, path: pathOf(polygons), center: this.point(member.center_m) };
    });
  }

  /** Pixels to the metre. */
  get density() {
    return this.scale * this.zoom.factor;
  }

  /** @param {number} x */
  rowOf(x) {
    return Math.max(0, Math.min(this.rows - 1, Math.floor(x / this.rowM)));
  }

  /**
   * @param {Point} point
   * @param {number} [row]
   * @returns {Point}
   */
  point([x, y], row = this.rowOf(x)) {
    const { factor, x: shiftX, y: shiftY } = this.zoom;
    return [
      (this.originX + (x - row * this.rowM) * this.scale) * factor + shiftX,
      (this.originY + row * this.rowPitch - y * this.scale) * factor + shiftY,
    ];
  }

  /**
   * One polygon for each row that the outline reaches into.
   * @param {Point[]} outline
   */
  polygons(outline) {
    const { left, right } = boundsOf(outline);
    const [first, last] = [this.rowOf(left), this.rowOf(right)];
    return Array.from({ length: last - first + 1 }, (_, index) => {
      const row = first + index;
      const fromRowStart = row > first ? cutAt(outline, row * this.rowM, 1) : outline;
      const withinRow = row < last ? cutAt(fromRowStart, (row + 1) * this.rowM, -1) : fromRowStart;
      return withinRow.map((corner) => this.point(corner, row));
    }).filter((polygon) => polygon.length > 2);
  }
}
