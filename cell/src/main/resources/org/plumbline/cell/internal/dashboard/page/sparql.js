/** @import { Term } from './csv.js' */
/** @import { Tag } from './dom.js' */
/** @import { Frame } from './state.js' */
/** @import { Query, Source } from './types.js' */
import { saveCsv } from './csv.js';
import { byId, icon, render, tag } from './dom.js';
import { state, update } from './state.js';
import { counted, messageOf } from './words.js';

const ASK_FOR_QUERIES_AGAIN_MS = 3000;
const MOST_RESULT_ROWS = 500;
const MOST_GRAPH_CHARACTERS = 100_000;
const VOCABULARY = 'https://plumbline.org/ns#';

/** @type {Query[] | null} */
let builtInQueries = null;
/** @type {{summary: string, body?: Tag, save?: () => void}} */
let outcome = { summary: '' };
let lastRun = 0;

/** @param {Frame} frame */
export function drawSparql({ source }) {
  const isReport = state.link === 'report';
  if (!builtInQueries && (isReport || state.link === 'live')) {
    builtInQueries = [];
    source.queries().then(
      (queries) => {
        builtInQueries = queries;
        runBuiltIn(source, queries[0].name);
      },
      (error) => {
        showProblem(error);
        setTimeout(() => (builtInQueries = null), ASK_FOR_QUERIES_AGAIN_MS);
      },
    );
  }
  const choices = (builtInQueries ?? []).map((query) => tag('option', { value: query.name }, `${query.name}: ${query.about}`));
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => runBuiltIn(source, target.value);
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      runQuery(source);
    }
  };
  const run = !isReport && tag('button', { class: 'primary', title: 'Ctrl+Enter', onclick: () => runQuery(source) }, icon('play'), 'Run');
  const save = tag('button', { disabled: !outcome.save, onclick: () => outcome.save?.() }, 'Save as CSV');
  const scope = isReport
    ? 'A report answers the built-in queries, as of the end of the run.'
    : 'Queries read the present state. The prefix pl: is defined.';
  render(
    byId('sparql'),
    tag('header', {}, tag('select', { 'aria-label': 'Built-in queries', onchange }, choices), save, run),
    tag('textarea', {
      id: 'query',
      rows: 9,
      spellcheck: 'false',
      autocapitalize: 'off',
      readonly: isReport,
      'aria-label': 'SPARQL query',
      onkeydown,
    }),
    tag('p', { class: 'muted' }, tag('strong', { role: 'status' }, outcome.summary), ' ', scope),
    tag('div', { id: 'results', class: 'scrolls', tabindex: 0, role: 'region', 'aria-label': 'Results' }, outcome.body),
  );
}

function queryBox() {
  return /** @type {HTMLTextAreaElement} */ (byId('query'));
}

/**
 * @param {Source} source
 * @param {string} name
 */
function runBuiltIn(source, name) {
  queryBox().value = builtInQueries?.find((query) => query.name === name)?.text ?? '';
  runQuery(source);
}

/** @param {Source} source */
async function runQuery(source) {
  const run = ++lastRun;
  outcome = { summary: 'Running…' };
  update();
  try {
    const answer = await source.ask(queryBox().value);
    if (run === lastRun) {
      outcome = answer.isGraph ? graphOutcome(answer.body) : tableOutcome(JSON.parse(answer.body));
      outcome.summary += answer.hint ? ` ${answer.hint}` : '';
      update();
    }
  } catch (error) {
    if (run === lastRun) {
      showProblem(error);
    }
  }
}

/** @param {unknown} error */
function showProblem(error) {
  outcome = { summary: 'No answer.', body: tag('pre', { class: 'problem' }, messageOf(error)) };
  update();
}

/** @param {string} turtle */
function graphOutcome(turtle) {
  const summary = turtle.length > MOST_GRAPH_CHARACTERS ? 'The start of a graph.' : 'A graph.';
  return { summary, body: tag('pre', {}, turtle.slice(0, MOST_GRAPH_CHARACTERS)) };
}

/** @param {{head: {vars: string[]}, boolean?: boolean, results?: {bindings: Record<string, Term | undefined>[]}}} answer */
function tableOutcome({ head, boolean, results }) {
  if (!results) {
    return { summary: boolean ? 'Yes.' : 'No.' };
  }
  const shown = results.bindings.slice(0, MOST_RESULT_ROWS);
  const isNumber = (/** @type {string} */ name) => shown.some((row) => /#(integer|decimal|double|float|long|int)$/.test(row[name]?.datatype ?? ''));
  const columns = head.vars.map((name) => ({ name, class: isNumber(name) ? 'number' : null }));
  const rows = shown.map((row) =>
    tag(
      'tr',
      {},
      columns.map((column) => tag('td', { class: column.class }, termText(row[column.name]))),
    ),
  );
  const names = tag(
    'tr',
    {},
    columns.map((column) => tag('th', { class: column.class }, column.name)),
  );
  const part = shown.length < results.bindings.length ? `, of which the first ${shown.length} are shown` : '';
  const summary = `${counted(results.bindings.length, 'row')}${part}.`;
  return { summary, body: tag('table', {}, tag('thead', {}, names), tag('tbody', {}, rows)), save: () => saveCsv(head.vars, results.bindings) };
}

/** @param {Term | undefined} term */
function termText(term) {
  return term?.type === 'uri' ? term.value.replace(VOCABULARY, 'pl:') : term?.value;
}
