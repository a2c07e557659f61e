import { Refused, request } from './http.js';
import { state, update } from './state.js';

/**
 * Something for the cell to do.
 * @typedef {object} Order
 * @property {string} name what the page calls it
 * @property {string[]} path
 * @property {boolean} [stops] it only stops things, so it counts however late it arrives
 */

const TIME_LIMIT_MS = 5000;
/** Longer than the limit, so that an order which gets no answer can no longer take effect. */
const LONGEST_WAIT_MS = 7000;

/** The controller's steady time less the browser's. It errs early, by the time that a message takes. */
let steadyOffsetMs = 0;

/** @param {number} steadyMs */
export function learnSteadyTime(steadyMs) {
  steadyOffsetMs = steadyMs - performance.now();
}

/** @param {string} name */
export function isPending(name) {
  return state.pending.some((order) => order.name === name);
}

/**
 * Posts to an operator's route, and shows that it is pending. What it changes comes back on the stream.
 * @param {Order} order
 * @param {object} [body]
 * @returns {Promise<Refused | null>} the controller's refusal, if that was its answer
 */
export async function operate(order, body = {}) {
  if (!order.stops && isPending(order.name)) {
    return null;
  }
  const mine = { ...order };
  update({ pending: [...state.pending, mine], refusal: null, unanswered: state.unanswered.filter(({ name }) => name !== order.name) });
  try {
    await request(`api/v1/${order.path.map(encodeURIComponent).join('/')}`, () => attempt(order, body));
    return null;
  } catch (error) {
    if (error instanceof Refused && error.isCertain) {
      update({ refusal: error.message });
      return error;
    }
    update({ unanswered: [...state.unanswered.filter(({ name }) => name !== order.name), order] });
    return null;
  } finally {
    update({ pending: state.pending.filter((other) => other !== mine) });
  }
}

/**
 * @param {Order} order
 * @param {object} body
 */
function attempt({ stops }, body) {
  const expires = String(Math.floor(performance.now() + steadyOffsetMs + TIME_LIMIT_MS));
  const headers = { 'Content-Type': 'application/json', ...(!stops && { 'Plumbline-Expires': expires }) };
  return { method: 'POST', headers, body: JSON.stringify(body), signal: AbortSignal.timeout(LONGEST_WAIT_MS) };
}
