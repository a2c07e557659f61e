/** @import { Answer, Cell, Query, Rule, Source, View } from './types.js' */
import { merged } from './merge-patch.js';
import { openCell, update } from './state.js';

/**
 * @typedef {object} Recording
 * @property {Cell} cell
 * @property {object[]} patches each from one view to the next, starting from nothing
 * @property {{id: string, changes: {frame: number, answers: number[]}[]}[]} why
 * @property {boolean} why_in_detail or else each thing was asked about only when it changed
 * @property {Answer[]} answers
 * @property {{rules: Rule[]}} rules
 * @property {Query[]} queries
 */

/**
 * The source of a report, which has the whole run inside it.
 * @param {Recording} recording
 * @returns {Source}
 */
export function recordedSource(recording) {
  /** @type {View[]} */
  const views = [];
  recording.patches.forEach((patch) => views.push(merged(views.at(-1), patch)));
  const frameAt = (/** @type {number | null} */ time) =>
    Math.max(
      0,
      views.findLastIndex((view) => time === null || Date.parse(view.at) <= time),
    );
  return {
    start() {
      update({ link: 'report', historyFrom: Date.parse(views[0].at) });
      openCell(recording.cell);
      update({ present: views.at(-1) });
    },
    viewAt: async (time) => views[frameAt(time)],
    async why(id, time) {
      const frame = frameAt(time);
      const change = recording.why.find((subject) => subject.id === id)?.changes.findLast((each) => each.frame <= frame);
      const mayBeOld = change && !recording.why_in_detail && change.frame < frame && frame < views.length - 1;
      const answers = change?.answers.map((number) => recording.answers[number]) ?? [];
      return { answers, answeredAt: mayBeOld ? Date.parse(views[change.frame].at) : undefined };
    },
    rules: async () => recording.rules.rules,
    queries: async () => recording.queries,
    async ask(sparql) {
      const query = recording.queries.find((each) => each.text === sparql);
      if (!query?.answer) {
        throw new Error(query?.problem ?? 'A report has the answers of the built-in queries only.');
      }
      return { isGraph: false, body: query.answer };
    },
  };
}
