import { byId, render, tag } from './dom.js';

/** @typedef {{name: string, label: string, type?: string, required?: boolean, placeholder?: string}} Field */

/** @type {Promise<unknown>} */
let lastDialog = Promise.resolve();

/**
 * Asks one thing, after any question that is still open. Resolves to the fields' values, or to null if the user backs out.
 * @param {{title: string, text: string, action: string, fields?: Field[], isGrave?: boolean}} question
 * @returns {Promise<Record<string, string> | null>}
 */
export function askUser(question) {
  const answer = lastDialog.then(() => showDialog(question));
  lastDialog = answer;
  return answer;
}

/** @type {typeof askUser} */
function showDialog({ title, text, action, fields = [], isGrave = false }) {
  const dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));
  const inputs = fields.map(({ label, ...input }) => tag('label', {}, label, tag('input', { step: 'any', autocomplete: 'off', ...input })));
  // What cannot be undone must take more than Enter pressed twice.
  const buttons = [
    tag('button', { type: 'button', autofocus: isGrave, onclick: () => dialog.close() }, 'Cancel'),
    tag('button', { value: 'yes', class: isGrave ? 'grave' : 'primary' }, action),
  ];
  const heading = tag('h2', { id: 'dialog-title' }, title);
  render(dialog, tag('form', { method: 'dialog' }, heading, tag('p', {}, text), tag('div', { class: 'fields' }, inputs), tag('footer', {}, buttons)));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      const values = Object.fromEntries([...dialog.querySelectorAll('input')].map((input) => [input.name, input.value.trim()]));
      render(dialog);
      resolve(dialog.returnValue === 'yes' ? values : null);
    };
  });
}
