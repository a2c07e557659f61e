import { byId, render, tag } from './dom.js';

/** @typedef {{name: string, label: string, type?: string, required?: boolean, placeholder?: string, value?: string}} Field */
/** @typedef {{title: string, text: string, action: string, fields?: Field[], isGrave?: boolean, problem?: string}} Question */

/** Longer than the gap in a double tap. */
const ARMING_MS = 600;

/** @type {Promise<unknown>} */
let lastDialog = Promise.resolve();

/**
 * Asks one thing, after any question that is still open. Resolves to the fields' values, or to null if the user backs out.
 * @param {Question} question
 * @returns {Promise<Record<string, string> | null>}
 */
export function askUser(question) {
  const answer = lastDialog.then(() => showDialog(question));
  lastDialog = answer;
  return answer;
}

/** @type {typeof askUser} */
function showDialog({ title, text, action, fields = [], isGrave = false, problem }) {
  const dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));
  const inputs = fields.map(({ label, ...input }) => tag('label', {}, label, tag('input', { step: 'any', autocomplete: 'off', ...input })));
  // Where there is nothing to type, or no way back, a tap or Enter that comes twice must not answer.
  const isGuarded = isGrave || fields.length === 0;
  const draw = (/** @type {boolean} */ isArmed) => {
    const buttons = [
      tag('button', { type: 'button', autofocus: isGuarded, onclick: () => dialog.close() }, 'Cancel'),
      tag('button', { value: 'yes', class: isGrave ? 'grave' : 'primary', disabled: !isArmed }, action),
    ];
    const words = [tag('h2', { id: 'dialog-title' }, title), tag('p', {}, text), problem && tag('p', { class: 'refused', role: 'alert' }, problem)];
    render(dialog, tag('form', { method: 'dialog' }, words, tag('div', { class: 'fields' }, inputs), tag('footer', {}, buttons)));
  };
  draw(!isGuarded);
  const arming = setTimeout(() => draw(true), ARMING_MS);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      clearTimeout(arming);
      const values = Object.fromEntries([...dialog.querySelectorAll('input')].map((input) => [input.name, input.value.trim()]));
      render(dialog);
      resolve(dialog.returnValue === 'yes' ? values : null);
    };
  });
}
