// A run as a list of its steps, under the diagrams that show no events.
/** @import {Pane, Scene, Send, Step} from "./types.js" */
import { classes, fill, html } from "./dom.js";
import { overlapping, Viewport } from "./viewport.js";

const entryHeight = 26;

/**
 * Who moves, the events, and what changes.
 * @param {Step} step
 * @returns {HTMLElement[]}
 */
export function stepParts(step) {
  return [
    html("span", { class: "who" }, [step.who]),
    html("span", { class: step.isSilent ? "quiet" : "events" }, [step.text]),
    html("span", { class: step.fault ? "bad" : "quiet" }, [step.fault ? "fails" : step.changes]),
  ];
}

/** @implements {Pane} */
export class StepList {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    /** @type {Scene | null} */
    this.scene = null;
    this.viewport = new Viewport("Steps", (stage, area) => {
      const { scene } = this;
      if (!scene) return;
      const positions = overlapping(area.top + entryHeight, area.height, entryHeight, 1, scene.run.length);
      const entries = positions.map((position) => this.entry(scene, position, area.top));
      fill(stage, entries);
    });
    this.element = this.viewport.element;
    this.element.classList.add("step-list");
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.scene = scene;
    this.viewport.show(() => {
      this.viewport.resize(0, scene.run.length * entryHeight);
      this.viewport.reveal("y", (scene.position - 2) * entryHeight, (scene.position + 1) * entryHeight);
    });
  }

  /**
   * @param {Scene} scene
   * @param {number} position
   * @param {number} scrolled
   * @returns {HTMLElement}
   */
  entry(scene, position, scrolled) {
    const kinds = { current: position === scene.position, ahead: position > scene.position };
    const entry = html("div", { class: classes({ entry: true, cycle: scene.run.isInCycle(position), ...kinds }) }, [
      html("span", { class: "number" }, [String(position)]),
      ...stepParts(/** @type {Step} */ (scene.run.frames[position].step)),
    ]);
    entry.style.top = `${(position - 1) * entryHeight - scrolled}px`;
    entry.addEventListener("click", () => this.send({ name: "goto", index: position }));
    return entry;
  }
}
