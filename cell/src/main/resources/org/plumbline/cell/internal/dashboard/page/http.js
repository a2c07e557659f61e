import { askUser } from './dialog.js';

/** @typedef {RequestInit & {headers?: Record<string, string>}} Options */

const TOKEN_KEY = 'plumbline-token';

/** An answer of the controller that says no. Its message is the problem's detail. */
export class Refused extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {boolean} isCertain whether nothing was done, which a proxy's error or a defect leaves open
   */
  constructor(status, detail, isCertain) {
    super(detail);
    this.status = status;
    this.isCertain = isCertain;
  }
}

/** @type {Promise<boolean> | null} */
let signingIn = null;

export function hasToken() {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

/**
 * Asks for a token, once for all the requests that need it. Resolves to whether one was given.
 * @param {string} reason
 */
export function signIn(reason) {
  const fields = [{ name: 'token', label: 'Token', type: 'password', required: true, pattern: '\\s*[!-~]+\\s*' }];
  signingIn ??= askUser({ title: 'Sign in', text: `${reason} It is kept until this tab is closed.`, action: 'Sign in', fields }).then((given) => {
    signingIn = null;
    if (given) {
      sessionStorage.setItem(TOKEN_KEY, given.token);
    }
    return given !== null;
  });
  return signingIn;
}

/**
 * Sends a request with the token, and again with a new token if it is turned away for want of one.
 * @param {string} path relative to the page, so that a proxy may put the controller under any path
 * @param {Options | (() => Options)} [options] a function is asked at each attempt
 * @returns {Promise<Response>}
 */
export async function request(path, options = {}) {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const given = typeof options === 'function' ? options() : options;
  const response = await fetch(path, { ...given, headers: { ...given.headers, ...(token && { Authorization: `Bearer ${token}` }) } });
  if (response.ok) {
    return response;
  }
  const problem = await response.json().catch(() => ({}));
  const reason = token ? 'The controller does not know that token. Give another.' : 'This controller needs a token.';
  if (response.status === 401 && (token !== sessionStorage.getItem(TOKEN_KEY) || (await signIn(reason)))) {
    return request(path, options);
  }
  const isCertain = response.status < 500 || (response.status === 503 && problem.detail !== undefined);
  throw new Refused(response.status, problem.detail ?? `The answer was ${response.status} ${response.statusText}.`, isCertain);
}
