/** @import { Source } from './types.js' */
import { serverEvents } from './event-stream.js';
import { Refused, request } from './http.js';
import { merged } from './merge-patch.js';
import { learnSteadyTime } from './orders.js';
import { openCell, remember, state, update } from './state.js';

/** The controller speaks at least every three seconds. */
const LONGEST_SILENCE_MS = 6000;
const RETRY_MS = 1500;

let lastEventId = '';
let connection = new AbortController();

/** @type {Source} */
export const liveSource = {
  start() {
    // A browser has only six connections to a host, so a tab that nobody sees gives up its own.
    const followIfSeen = () => (document.hidden ? connection.abort() : state.link !== 'locked' && connect());
    document.addEventListener('visibilitychange', followIfSeen);
    followIfSeen();
  },
  viewAt: async (time) => merged(null, await getJson(`api/v1/view${atParameter(time)}`)),
  why: (id, time) => getJson(`api/v1/why/${encodeURIComponent(id)}${atParameter(time)}`),
  rules: async () => (await getJson('api/v1/rules')).rules,
  queries: () => getJson('api/v1/queries'),
  async ask(sparql) {
    const headers = { 'Content-Type': 'application/sparql-query', Accept: 'application/sparql-results+json, text/turtle' };
    const response = await request('sparql', { method: 'POST', headers, body: sparql });
    const isGraph = !response.headers.get('Content-Type')?.includes('json');
    return { isGraph, body: await response.text(), hint: response.headers.get('Plumbline-Hint') };
  },
};

/** Follows the stream, from where it was left, until the tab is hidden or a token is wanting. */
export async function connect() {
  connection.abort();
  const mine = new AbortController();
  connection = mine;
  if (state.link !== 'lost') {
    update({ link: 'connecting' });
  }
  while (!mine.signal.aborted) {
    const ending = await follow(mine.signal).catch((error) => error);
    if (mine.signal.aborted) {
      return;
    }
    if (ending instanceof Refused && [401, 403].includes(ending.status)) {
      update({ link: 'locked', lostBecause: ending.message });
      return;
    }
    const reason = ending instanceof Refused ? ending.message : ending;
    update({ link: 'lost', lostBecause: typeof reason === 'string' ? reason : '', playing: false });
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/**
 * Reads one connection to its end. Resolves to the controller's last word, if it had one.
 * @param {AbortSignal} abandoned
 */
async function follow(abandoned) {
  const silence = new AbortController();
  let timer = 0;
  const expectMore = () => {
    clearTimeout(timer);
    // While the user looks for a token, nothing is waiting for the controller.
    timer = setTimeout(() => (state.link !== 'live' && document.querySelector('dialog[open]') ? expectMore() : silence.abort()), LONGEST_SILENCE_MS);
  };
  const giveUp = () => silence.abort();
  abandoned.addEventListener('abort', giveUp);
  try {
    expectMore();
    const response = await request('api/v1/events?view=true', {
      signal: silence.signal,
      headers: lastEventId ? { 'Last-Event-ID': lastEventId } : {},
    });
    for await (const event of serverEvents(response, expectMore)) {
      const data = JSON.parse(event.data);
      lastEventId = event.id ?? lastEventId;
      if (event.type === 'end') {
        return data.reason;
      }
      takeIn(event.type, data);
    }
    return '';
  } finally {
    clearTimeout(timer);
    abandoned.removeEventListener('abort', giveUp);
  }
}

/**
 * @param {string} type
 * @param {any} data
 */
function takeIn(type, data) {
  if (type === 'cell') {
    openCell(data);
  } else if (type === 'view' || type === 'patch') {
    update({ link: 'live', present: merged(type === 'patch' ? state.present : null, data) });
  } else if (type === 'clock') {
    learnSteadyTime(data.steady_ms);
    update({ now: Date.parse(data.now), historyFrom: Date.parse(data.history_from) });
  } else if (data.type === type) {
    remember(data);
  }
  update({ heardAt: Date.now() });
}

/** @param {string} path */
async function getJson(path) {
  return (await request(path)).json();
}

/** @param {number | null} time */
function atParameter(time) {
  return time === null ? '' : `?at=${new Date(time).toISOString()}`;
}
