// What is coloured in the source, and how a line is cut up to show it.
/** @import {Scene, Span} from "./types.js" */

/**
 * @typedef {"fault" | "ready" | "blocked" | "executed" | "stuck" | "suspended" | "guard" | "waiting" | "unreached" |
 *   "preview"} MarkKind
 * @typedef {{kind: MarkKind, span: Span}} Mark
 */

/** @type {Record<MarkKind, string>} */
export const markMeanings = {
  fault: "fails",
  ready: "can run",
  blocked: "blocked on a signal",
  executed: "this step",
  stuck: "waits for ever",
  suspended: "suspended",
  guard: "watched next",
  waiting: "waits",
  unreached: "never reached",
  preview: "",
};

/**
 * @param {MarkKind} kind
 * @param {(Span | null)[]} spans
 * @returns {Mark[]}
 */
export function marked(kind, spans) {
  return spans.flatMap((span) => (span ? [{ kind, span }] : []));
}

/**
 * @param {Scene} scene
 * @returns {Mark[]} The one to scroll to comes first.
 */
export function marksOf({ run, position, report, live }) {
  const frame = run.frames[position];
  const step = live?.instant ? undefined : frame.step;
  const front = live?.instant?.front ?? frame.front;
  const processes = front ? [] : run.processesAt(position);
  const stuck = new Set(position === run.length ? run.stuck : []);
  const waitsOf = (/** @type {boolean} */ areStuck) =>
    processes
      .filter(({ name }) => stuck.has(name) === areStuck)
      .flatMap(({ waits }) => waits.map(({ where }) => where));
  return [
    ...marked("fault", [step?.fault?.[0].where ?? null]),
    ...marked("ready", front?.ready ?? []),
    ...marked("blocked", front?.blocked.map(({ where }) => where) ?? []),
    ...marked("executed", step?.sources ?? []),
    ...marked("stuck", waitsOf(true)),
    ...marked("suspended", front?.suspended ?? []),
    ...marked("guard", front?.guards ?? []),
    ...marked("waiting", waitsOf(false)),
    ...marked("unreached", report?.unreached ?? []),
  ];
}

/**
 * @param {string} line
 * @param {Mark[]} marks Those on this line.
 * @returns {{text: string, kinds: MarkKind[]}[]}
 */
export function cutLine(line, marks) {
  const characters = Array.from(line);
  const ends = marks.flatMap(({ span }) => [span.column - 1, span.column - 1 + span.length]);
  const cuts = [...new Set([0, characters.length, ...ends])].sort((one, other) => one - other);
  return cuts.slice(0, -1).map((start, index) => {
    const covering = marks.filter(({ span }) => span.column - 1 <= start && start < span.column - 1 + span.length);
    const kinds = [...new Set(covering.map(({ kind }) => kind))];
    return { text: characters.slice(start, cuts[index + 1]).join(""), kinds };
  });
}
