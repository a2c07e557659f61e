/** @import { Frame } from './state.js' */
/** @import { Rule } from './types.js' */
import { byId, icon, render, tag } from './dom.js';
import { state, update } from './state.js';
import { counted, messageOf } from './words.js';

/** @type {{askedFor: string, rules: Rule[], problem?: string}} */
let book = { askedFor: '', rules: [] };
let ruleSearch = '';

/** @param {Frame} frame */
export function drawRules({ source, present, view }) {
  const { version = '', overrides = [], problem } = present.status.rules ?? {};
  const askedFor = `${version} ${state.link}`;
  if (book.askedFor !== askedFor) {
    book = { ...book, askedFor };
    source
      .rules()
      .then((rules) => (book = { askedFor, rules }))
      .catch((error) => (book = { ...book, problem: messageOf(error) }))
      .finally(update);
  }
  const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    ruleSearch = target.value.trim().toLowerCase();
    update();
  };
  const then = view.status.rules?.version;
  const count = (/** @type {(rule: Rule) => boolean} */ test) => book.rules.filter(test).length;
  const summary = tag(
    'div',
    {},
    tag(
      'h3',
      {},
      icon(problem ? 'alert' : 'check'),
      `${counted(
        count((rule) => !rule.off),
        'rule',
      )} in force`,
    ),
    tag(
      'p',
      { class: 'muted' },
      'Version ',
      tag('code', {}, version),
      ` · ${count((rule) => rule.origin === 'site')} from this site · ${count((rule) => rule.off)} off`,
    ),
    then !== version && tag('p', {}, 'At the moment on the slider, the version was ', tag('code', {}, then), '.'),
    overrides.map((override) => tag('p', {}, override)),
  );
  const found = book.rules.filter((rule) => `${rule.name} ${rule.file} ${rule.why}`.toLowerCase().includes(ruleSearch));
  const files = [...new Set(found.map((rule) => rule.file))].map((file) =>
    ruleFile(
      file,
      found.filter((rule) => rule.file === file),
    ),
  );
  render(
    byId('rules'),
    tag('header', {}, summary, tag('input', { type: 'search', placeholder: 'Search the rules', 'aria-label': 'Search the rules', oninput })),
    (problem ?? book.problem) && tag('pre', { class: 'problem' }, problem ?? book.problem),
    tag(
      'div',
      { class: 'scrolls', key: 'files' },
      files,
      ruleSearch && found.length === 0 && tag('p', { class: 'empty' }, 'No rule has those words.'),
    ),
  );
}

/**
 * @param {string} file
 * @param {Rule[]} rules
 */
function ruleFile(file, rules) {
  const isSite = rules.some((rule) => rule.origin === 'site');
  const items = rules.map((rule) => {
    const name = tag(
      'p',
      {},
      tag(rule.off ? 's' : 'span', {}, rule.name),
      rule.off && tag('b', {}, 'off'),
      tag('span', { class: 'muted' }, `line ${rule.line}`),
    );
    return tag('li', {}, name, tag('p', { class: 'muted' }, rule.why));
  });
  const summary = tag(
    'summary',
    {},
    icon('chevron'),
    tag('code', {}, file),
    isSite && tag('b', {}, 'site'),
    tag('span', {}, counted(rules.length, 'rule')),
  );
  return tag('details', { key: file, open: isSite || ruleSearch !== '' }, summary, tag('ul', {}, items));
}
