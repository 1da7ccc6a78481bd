// The processes, what they wait for and their variables, with what the last step changed.
/** @import {Binding, Front, Pane, Process, Scene, Span, Wait} from "./types.js" */
import { button, classes, fill, html, panel } from "./dom.js";

const mostProcessesListed = 150;

/**
 * @param {Binding[]} bindings
 * @param {Binding[] | null} before Null if there is nothing to compare with.
 * @returns {HTMLElement[]}
 */
function bindingChips(bindings, before) {
  const earlier = new Map(before?.map(({ name, value }) => [name, value]));
  return bindings.map(({ name, value }) => {
    const old = earlier.get(name);
    const changed = before !== null && old !== value;
    return html("span", { class: classes({ binding: true, changed }) }, [
      `${name} = `,
      changed && old !== undefined && html("del", {}, [old]),
      value,
    ]);
  });
}

/**
 * @param {string} name
 * @param {Record<string, boolean | undefined>} kinds
 * @param {(HTMLElement | false)[]} details
 * @returns {HTMLElement}
 */
function stateRow(name, kinds, details) {
  return html("div", { class: classes({ process: true, ...kinds }) }, [
    html("span", { class: "who" }, [name]),
    html("div", { class: "details" }, details),
  ]);
}

/** @implements {Pane} */
export class StatePane {
  /** @param {(spans: Span[]) => void} point Shows places in the source. */
  constructor(point) {
    this.point = point;
    this.body = html("div", { class: "scrolling", tabindex: 0, role: "group", "aria-label": "Processes" });
    this.element = panel("state", [html("h2", {}, ["State"])], [this.body]);
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { run, position, live } = scene;
    const frame = run.frames[position];
    const front = live?.instant?.front ?? frame.front;
    if (front) {
      fill(this.body, this.frontRows(front, run.frames[live?.instant ? position : position - 1].front));
      return;
    }
    const hasNews = (/** @type {Process} */ one) => !isPassive(one) || one.waits.length + one.variables.length > 0;
    const isPassive = (/** @type {Process} */ { status }) => Number(status === "passive");
    let processes = run
      .processesAt(position)
      .filter(hasNews)
      .sort((one, other) => isPassive(one) - isPassive(other));
    const left = processes.length - mostProcessesListed;
    if (left > 0) {
      const moved = (/** @type {Process} */ { name }) => Number(frame.step?.processes.includes(name) ?? false);
      processes = processes.sort((one, other) => moved(other) - moved(one)).slice(0, mostProcessesListed);
    }
    fill(this.body, [
      frame.result !== undefined && stateRow("result", {}, [html("span", {}, [frame.result])]),
      ...processes.map((process) => this.processRow(scene, process)),
      left > 0 && html("p", { class: "quiet" }, [`and ${left} more`]),
    ]);
    const mover = this.body.querySelector(".moved");
    if (mover instanceof HTMLElement) {
      const bottom = mover.offsetTop + mover.offsetHeight - this.body.clientHeight;
      this.body.scrollTop = Math.min(mover.offsetTop, Math.max(this.body.scrollTop, bottom));
    }
  }

  /**
   * @param {Front} front
   * @param {Front | undefined} before
   * @returns {(HTMLElement | false)[]}
   */
  frontRows(front, before) {
    const signals = front.signals.map(({ name, value }) => {
      const text = value === "present" || value === "absent" ? name : `${name}(${value})`;
      return html("span", { class: value === "absent" ? "binding quiet" : "binding changed" }, [text]);
    });
    const [present, absent] = [false, true].map((wanted) =>
      signals.filter((_, index) => (front.signals[index].value === "absent") === wanted),
    );
    const distinct = new Map(front.blocked.map((wait) => [wait.what, wait]));
    const blocked = [...distinct.values()].map((wait) => this.waitButton(wait, true));
    return [
      stateRow("present", {}, present),
      stateRow("absent", {}, absent),
      blocked.length > 0 && stateRow("blocked on", { stuck: true, "all-of": true }, blocked),
      front.variables.length > 0 && stateRow("variables", {}, bindingChips(front.variables, before?.variables ?? null)),
    ];
  }

  /**
   * @param {Scene} scene
   * @param {Process} process
   * @returns {HTMLElement}
   */
  processRow({ run, position }, { name, status, waits, variables }) {
    const before = position === 0 ? null : (run.processAt(name, position - 1)?.variables ?? []);
    const kinds = {
      moved: run.frames[position].step?.processes.includes(name),
      stuck: position === run.length && run.stuck.includes(name),
      ended: status === "ended",
    };
    return stateRow(name, kinds, [
      status === "ended" && html("span", { class: "quiet" }, ["has ended"]),
      ...waits.map((wait) => this.waitButton(wait, kinds.stuck)),
      ...bindingChips(variables, before),
    ]);
  }

  /**
   * @param {Wait} wait
   * @param {boolean} isStuck Otherwise the reason is only a tooltip.
   * @returns {HTMLElement}
   */
  waitButton({ what, where, why }, isStuck) {
    const reason = isStuck && why !== "" && html("span", { class: "quiet" }, [` (${why})`]);
    return button({ class: "wait", title: why || "Show in the source" }, [what, reason], () =>
      this.point(where ? [where] : []),
    );
  }
}
