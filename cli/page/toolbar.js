// The controls that move through a run, and those that make it longer.
/** @import {Model, Pane, Scene, Send} from "./types.js" */
/** @import {LiveDriver} from "./drivers.js" */
import { button, fill, html, svg } from "./dom.js";

const paces = {
  slowly: { count: 1, pause: 700 },
  briskly: { count: 1, pause: 120 },
  "flat out": { count: 200, pause: 0 },
};

/**
 * @param {string} label
 * @param {string} key
 * @param {string} path
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
function iconButton(label, key, path, act) {
  const icon = svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, [svg("path", { d: path })]);
  return button({ "aria-label": label, title: `${label} (${key})` }, [icon], act);
}

/**
 * A disabled button would drop the keyboard's focus.
 * @param {HTMLElement} element
 * @param {boolean} isIdle
 */
function dim(element, isIdle) {
  element.setAttribute("aria-disabled", String(isIdle));
}

/** @implements {Pane} */
export class Navigation {
  /**
   * @param {Model} model
   * @param {Send} send
   */
  constructor(model, send) {
    this.unit = model.diagram === "waveform" ? "Instant" : "Step";
    this.length = 0;
    this.first = iconButton("Start", "Home", "M4 3v10M12 3l-5 5 5 5", () => send({ name: "goto", index: 0 }));
    this.back = iconButton("Back", "←", "M10.5 3l-5 5 5 5", () => send({ name: "back" }));
    this.forward = iconButton("Forward", "→", "M5.5 3l5 5-5 5", () => send({ name: "forward" }));
    this.last = iconButton("End", "End", "M12 3v10M4 3l5 5-5 5", () => send({ name: "goto", index: this.length }));
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Position in the run" });
    this.slider.addEventListener("input", () => send({ name: "goto", index: this.slider.valueAsNumber }));
    this.counter = html("span", { class: "counter" });
    this.element = html("div", { class: "navigation" }, [
      html("div", { class: "group" }, [this.first, this.back, this.forward, this.last]),
      this.counter,
      this.slider,
    ]);
  }

  /** @param {Scene} scene */
  draw({ run, position, live }) {
    this.length = run.length;
    this.slider.max = String(run.length);
    this.slider.value = String(position);
    this.slider.style.setProperty("--cycle-start", `${run.loop === null ? 100 : (100 * run.loop) / run.length}%`);
    fill(this.counter, [`${this.unit} ${position} of ${run.length}`]);
    dim(this.first, position === 0 && !live?.instant);
    dim(this.back, position === 0 && !live?.instant);
    dim(this.forward, position === run.length && run.loop === null);
    dim(this.last, position === run.length);
  }
}

/** @implements {Pane} */
export class LiveControls {
  /** @param {LiveDriver} driver */
  constructor(driver) {
    const options = Object.keys(paces).map((name) => html("option", { selected: name === "briskly" }, [name]));
    const pace = html("select", { "aria-label": "Pace of a random run" }, options);
    const adopt = () => (driver.pace = Object.values(paces)[pace.selectedIndex]);
    pace.addEventListener("change", adopt);
    adopt();
    this.run = button({ class: "run", title: "Run at random (P)" }, [], () => driver.toggleRun());
    this.check = button({ class: "primary check", title: "Run the checker from this state (C)" }, [], () =>
      driver.activity === "checking" ? driver.stop() : driver.send({ name: "check" }),
    );
    this.onward = button({ title: "Take the steps ahead, up to a breakpoint (G)" }, ["To breakpoint"], () =>
      driver.send({ name: "continue" }),
    );
    this.element = html("div", { class: "live-controls" }, [
      this.onward,
      button({ title: "One step at random (R)" }, ["Random step"], () => driver.send({ name: "random", count: 1 })),
      html("div", { class: "group" }, [this.run, pace]),
      this.check,
      html("a", { class: "button", href: "trace.json", download: "trace.json" }, ["Save trace"]),
    ]);
  }

  /** @param {Scene} scene */
  draw({ run, position, live, activity }) {
    this.onward.hidden = !live?.breakpoints.length || (position === run.length && run.loop === null);
    // A text that is replaced under the mouse may lose a click.
    const label = (/** @type {HTMLElement} */ element, /** @type {string} */ text) =>
      element.textContent === text || fill(element, [text]);
    label(this.run, activity === "running" ? "Pause" : "Run");
    label(this.check, activity === "checking" ? "Stop checking" : "Check from here");
    this.check.classList.toggle("busy", activity === "checking");
  }
}
