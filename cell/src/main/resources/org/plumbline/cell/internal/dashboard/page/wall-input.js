/** @import { Point } from './types.js' */
/** @import { WallLayout, Zoom } from './wall-layout.js' */
import { distanceToEdge } from './geometry.js';
import { state, update } from './state.js';

/** A stud is thinner than a fingertip, so a tap beside it counts. */
const TAP_REACH = 22;
const DRAG_THRESHOLD = 6;
const MOST_PIXELS_A_METRE = 1200;
export const ZOOM_STEP = 1.6;

/** Choosing a member, zooming and panning: by mouse, by touch and by keyboard. */
export class WallInput {
  /** @type {Zoom} */
  zoom = { factor: 1, x: 0, y: 0 };
  /** @type {WallLayout | null} */
  layout = null;
  /** @type {Map<number, Point>} */
  #fingers = new Map();
  #travel = 0;

  /** @param {Element} drawing */
  listenTo(drawing) {
    const placeOf = (/** @type {MouseEvent} */ event) => {
      const { left, top } = drawing.getBoundingClientRect();
      return /** @type {Point} */ ([event.clientX - left, event.clientY - top]);
    };
    const target = /** @type {SVGElement} */ (drawing);
    target.onpointerdown = (event) => {
      this.#travel = this.#fingers.size > 0 ? Infinity : 0;
      this.#fingers.set(event.pointerId, placeOf(event));
    };
    target.onpointermove = (event) => this.#drag(event.pointerId, placeOf(event));
    target.onpointerup = (event) => this.#fingers.delete(event.pointerId);
    target.onpointerleave = target.onpointerup;
    target.onclick = (event) => this.#travel < DRAG_THRESHOLD && this.#tap(/** @type {Element} */ (event.target), placeOf(event));
    target.onkeydown = (event) => this.#press(event);
    target.onwheel = (event) => {
      // Where the page itself scrolls, the wheel is left to that.
      if (event.ctrlKey || document.documentElement.scrollHeight <= innerHeight) {
        event.preventDefault();
        this.zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 150)), placeOf(event));
      }
    };
  }

  /**
   * @param {number} ratio
   * @param {Point} [about] the pixel that stays put. The default is the chosen member, or else the middle
   */
  zoomBy(ratio, about) {
    if (this.layout) {
      const { width, height, scale, members } = this.layout;
      const [x, y] = about ?? members.find(({ member }) => member.id === state.selected)?.center ?? [width / 2, height / 2];
      const factor = Math.max(1, Math.min(MOST_PIXELS_A_METRE / scale, this.zoom.factor * ratio));
      const gain = factor / this.zoom.factor;
      this.#moveTo(factor, x - (x - this.zoom.x) * gain, y - (y - this.zoom.y) * gain);
    }
  }

  /**
   * Brings a member into sight, if it is out of it.
   * @param {string | null} id
   */
  reveal(id) {
    const center = this.layout?.members.find(({ member }) => member.id === id)?.center;
    const { width = 0, height = 0 } = this.layout ?? {};
    if (center && (center[0] < 0 || center[0] > width || center[1] < 0 || center[1] > height)) {
      this.#moveTo(this.zoom.factor, this.zoom.x + width / 2 - center[0], this.zoom.y + height / 2 - center[1]);
    }
  }

  /**
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  #moveTo(factor, x, y) {
    const { width = 0, height = 0 } = this.layout ?? {};
    this.zoom = { factor, x: Math.min(0, Math.max(width * (1 - factor), x)), y: Math.min(0, Math.max(height * (1 - factor), y)) };
    update();
  }

  /**
   * @param {number} finger
   * @param {Point} to
   */
  #drag(finger, to) {
    const from = this.#fingers.get(finger);
    if (!from) {
      return;
    }
    this.#fingers.set(finger, to);
    this.#travel += Math.hypot(to[0] - from[0], to[1] - from[1]);
    const other = [...this.#fingers].find(([id]) => id !== finger)?.[1];
    if (other) {
      const spread = (/** @type {Point} */ [x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      this.zoomBy(spread(to) / spread(from), other);
    } else {
      this.#moveTo(this.zoom.factor, this.zoom.x + to[0] - from[0], this.zoom.y + to[1] - from[1]);
    }
  }

  /**
   * @param {Element} target
   * @param {Point} place
   */
  #tap(target, place) {
    const near = (this.layout?.members ?? [])
      .map(({ member, polygons }) => ({ id: member.id, distance: Math.min(...polygons.map((polygon) => distanceToEdge(place, polygon))) }))
      .filter(({ distance }) => distance <= TAP_REACH)
      .sort((a, b) => a.distance - b.distance);
    update({ selected: target.closest('[data-id]')?.getAttribute('data-id') ?? near[0]?.id ?? null });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const order = (this.layout?.members ?? [])
      .map(({ member }) => member)
      .sort((a, b) => a.center_m[0] - b.center_m[0] || a.center_m[1] - b.center_m[1]);
    const index = order.findIndex((member) => member.id === state.selected);
    const choose = (/** @type {number} */ place) => update({ selected: order[Math.max(0, Math.min(order.length - 1, place))].id });
    const climb = (/** @type {number} */ direction) => {
      const [x, y] = order[Math.max(0, index)].center_m;
      const costs = order.map(({ center_m: to }) => ((to[1] - y) * direction > 0.01 ? Math.abs(to[1] - y) + 2 * Math.abs(to[0] - x) : Infinity));
      const least = Math.min(...costs);
      choose(index < 0 || least === Infinity ? index : costs.indexOf(least));
    };
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowRight: () => choose(index + 1),
      ArrowLeft: () => choose(index - 1),
      ArrowUp: () => climb(1),
      ArrowDown: () => climb(-1),
      Home: () => choose(0),
      End: () => choose(order.length),
      Escape: () => update({ selected: null }),
      '+': () => this.zoomBy(ZOOM_STEP),
      '=': () => this.zoomBy(ZOOM_STEP),
      '-': () => this.zoomBy(1 / ZOOM_STEP),
      0: () => this.zoomBy(0),
    };
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}
