// What is coloured in the source, and how a line is cut up to show it.
/** @import {Scene, Span} from "./types.js" */
/** @import {Token} from "./syntax.js" */
import { html } from "./dom.js";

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
    ...marked("fault", step?.fault?.map(({ where }) => where) ?? []),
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
 * Cuts [from, to) wherever one of the stretches starts or ends.
 * @template {{start: number, end: number}} Stretch
 * @param {number} from
 * @param {number} to
 * @param {Stretch[]} stretches
 * @returns {{start: number, end: number, covering: Stretch[]}[]}
 */
function piecesOf(from, to, stretches) {
  const inner = stretches.flatMap(({ start, end }) => [start, end]).filter((cut) => from < cut && cut < to);
  const cuts = [...new Set([from, to, ...inner])].sort((one, other) => one - other);
  return cuts.slice(0, -1).map((start, index) => {
    const covering = stretches.filter((stretch) => stretch.start <= start && start < stretch.end);
    return { start, end: cuts[index + 1], covering };
  });
}

/**
 * @param {string} line
 * @param {Mark[]} marks Those on this line.
 * @param {Token[]} tokens
 * @returns {HTMLElement[]}
 */
export function cutLine(line, marks, tokens) {
  const characters = Array.from(line);
  const stretches = marks.map(({ kind, span }) => ({
    kind,
    start: span.column - 1,
    end: span.column - 1 + span.length,
  }));
  return piecesOf(0, characters.length, stretches).map((piece) => {
    const kinds = [...new Set(piece.covering.map(({ kind }) => kind))];
    const words = piecesOf(piece.start, piece.end, tokens).map(({ start, end, covering }) =>
      html("span", { class: covering[0]?.kind }, [characters.slice(start, end).join("")]),
    );
    return html("span", { class: kinds.length > 0 && `mark ${kinds.join(" ")}` }, words);
  });
}
