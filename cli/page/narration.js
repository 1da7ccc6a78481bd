// The current step in words, and how the run ends.
/** @import {Model, Pane, Scene} from "./types.js" */
import { counted, fill, html } from "./dom.js";
import { stepParts } from "./step_list.js";

/**
 * @param {string} tone
 * @param {string} text
 * @returns {HTMLElement}
 */
function notice(tone, text) {
  return html("p", { class: `notice ${tone}` }, [text]);
}

/**
 * A run may go on behind a step that fails, so this is not only for the last one.
 * @param {Scene} scene
 * @returns {HTMLElement[]}
 */
function faultNotices({ run, position }) {
  const fault = run.frames[position].step?.fault ?? [];
  return fault.map(({ text, where }) => notice("bad", where ? `Line ${where.line}: ${text}` : text));
}

/**
 * @param {Scene} scene
 * @param {string} unit
 * @returns {HTMLElement[]}
 */
function endNotices({ run, position, shown }, unit) {
  if (run.loop !== null && position > run.loop) {
    return [
      notice("cycle", `In the cycle: after ${unit} ${run.length} comes ${unit} ${run.loop + 1} again, for ever.`),
    ];
  }
  if (position < run.length) return [];
  if (run.stuck.length === 0) {
    // To end may be just what breaks a property.
    return run.end === "terminated" ? [notice(shown === null ? "good" : "quiet", "The run has terminated.")] : [];
  }
  const names = run.stuck.slice(0, 8).join(", ") + (run.stuck.length > 8 ? ` and ${run.stuck.length - 8} more` : "");
  const stuck = `${run.end === "deadlock" ? "Deadlock. " : ""}Blocked for ever: ${names}.`;
  const notes = run.notes.map(({ text, where }) => notice("quiet", where ? `Line ${where.line}: ${text}` : text));
  return [notice("bad", stuck), ...notes];
}

/** @implements {Pane} */
export class Narration {
  /** @param {Model} model */
  constructor(model) {
    // A step of a network has many events.
    this.element = html("p", { class: model.diagram === "network" ? "sentence tall" : "sentence", role: "status" });
  }

  /** @param {Scene} scene */
  draw({ run, position, shown, live, activity }) {
    const step = run.frames[position].step;
    /** @type {(HTMLElement | string)[]} */
    let parts = step ? stepParts(step) : [live || shown !== null ? "The initial state." : "No check has a trace."];
    if (live?.instant) {
      const { done, action } = live.instant;
      const last = html("span", { class: "events" }, [action]);
      parts = [`Inside instant ${position + 1}, after ${counted(done, "elementary step")}`, last];
    }
    this.element.setAttribute("aria-live", activity === "running" ? "off" : "polite");
    fill(this.element, parts);
    this.element.title = this.element.innerText;
  }
}

/**
 * These stand under the diagram, which then stays put as they come and go.
 * @implements {Pane}
 */
export class Notices {
  /** @param {Model} model */
  constructor(model) {
    this.unit = model.diagram === "waveform" ? "instant" : "step";
    this.element = html("div", { class: "notices", role: "status" });
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { report, shown, live, activity } = scene;
    const check = shown === null ? null : report?.checks[shown];
    const role = check?.verdict === "holds" ? "A witness of" : "A counterexample to";
    fill(this.element, [
      activity === "lost" && notice("bad", "The connection to `ravel ui` is lost."),
      !!live?.message && notice("unsure", live.message),
      ...(live?.instant ? [] : [...faultNotices(scene), ...endNotices(scene, this.unit)]),
      !!check?.formula && notice("quiet", `${role} ${check.name}: ${check.formula}`),
    ]);
  }
}
