// A run as a waveform: a row for each signal, a column for each instant.
/** @import {Binding, Frame, Model, Pane, Scene, Send, Signal} from "./types.js" */
/** @import {Run} from "./run.js" */
/** @import {Area} from "./viewport.js" */
import { caption, classes, fill, glyphWidth, svg } from "./dom.js";
import { overlapping, Viewport } from "./viewport.js";

const narrowestInstant = 48;
const widestInstant = 104;
const signalHeight = 30;
const rulerHeight = 30;

/**
 * @typedef {object} Wire A row.
 * @property {string} name
 * @property {"in" | "out" | "both" | "local"} side
 * @property {boolean} isPure
 * @property {(frame: Frame | undefined) => string | undefined} valueIn Nothing where it is absent.
 */

/**
 * The signals of the interface, and then the local ones that are present somewhere in the run.
 * @param {Signal[]} signals
 * @param {Run} run
 * @returns {Wire[]}
 */
function wiresOf(signals, run) {
  const sides = /** @type {const} */ ({ input: "in", output: "out", inputoutput: "both", sensor: "in" });
  /** @type {Wire[]} */
  const wires = signals.map(({ name, direction, carries }, index) => ({
    name,
    side: sides[direction],
    isPure: carries === "nothing",
    valueIn: (frame) => frame?.signals?.find(({ signal }) => signal === index)?.value,
  }));
  for (const [name, { isPure }] of run.presentSignals) {
    if (signals.some((signal) => signal.name === name)) continue;
    const isIt = (/** @type {Binding} */ known) => known.name === name && known.value !== "absent";
    wires.push({ name, side: "local", isPure, valueIn: (frame) => frame?.front?.signals.find(isIt)?.value });
  }
  return wires;
}

/** @implements {Pane} */
export class Waveform {
  /**
   * @param {Model} model
   * @param {Send} send
   */
  constructor(model, send) {
    this.interface = model.signals;
    this.send = send;
    /** @type {Scene | null} */
    this.scene = null;
    /** @type {Wire[]} */
    this.signals = [];
    this.namesWidth = 0;
    this.pitch = narrowestInstant;
    this.viewport = new Viewport("Waveform", (stage, area) => this.scene && this.paint(this.scene, stage, area));
    this.element = this.viewport.element;
    this.element.classList.add("fitted");
  }

  /** @returns {number} */
  height() {
    return rulerHeight + this.signals.length * signalHeight + 8;
  }

  /**
   * @param {number} position
   * @returns {number}
   */
  leftOf(position) {
    return this.namesWidth + (position - 1) * this.pitch;
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.scene = scene;
    this.signals = wiresOf(this.interface, scene.run);
    const longest = this.signals.reduce((most, { name }) => Math.max(most, name.length), 4);
    this.namesWidth = Math.round(Math.min(longest, 24) * glyphWidth) + 72;
    this.element.style.flexBasis = `${this.height() + 12}px`;
    this.viewport.show(() => {
      const share = (this.viewport.area().width - this.namesWidth) / (scene.run.length + 1);
      this.pitch = Math.floor(Math.max(narrowestInstant, Math.min(widestInstant, share)));
      this.viewport.resize(this.leftOf(scene.run.length + 2), this.height());
      this.viewport.reveal("x", (scene.position - 2) * this.pitch, this.leftOf(scene.position + 2));
    });
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement} stage
   * @param {Area} area
   */
  paint(scene, stage, area) {
    const columns = overlapping(area.left + this.pitch, area.width, this.pitch, 1, scene.run.length);
    const rows = overlapping(area.top, area.height, signalHeight, 0, this.signals.length - 1);
    const viewBox = `${area.left} ${area.top} ${area.width} ${area.height}`;
    fill(stage, [
      svg("svg", { class: "waveform", width: area.width, height: area.height, viewBox }, [
        ...columns.map((position) => this.column(scene, position, rows, area)),
        svg("rect", { class: "backdrop", x: area.left, y: area.top, width: this.namesWidth, height: area.height }),
        ...rows.map((signal) => this.nameOf(signal, area)),
      ]),
    ]);
  }

  /**
   * @param {number} signal
   * @param {Area} area
   * @returns {SVGElement}
   */
  nameOf(signal, area) {
    const { name, side } = this.signals[signal];
    const y = rulerHeight + signal * signalHeight + 21;
    return svg("g", {}, [
      svg("text", { class: "quiet", x: area.left + 12, y }, [side]),
      caption(name, this.namesWidth - 66, { x: area.left + 58, y }),
    ]);
  }

  /**
   * @param {Scene} scene
   * @param {number} position
   * @param {number[]} rows
   * @param {Area} area
   * @returns {SVGElement}
   */
  column(scene, position, rows, area) {
    const { run } = scene;
    const x = this.leftOf(position);
    const cycle = run.isInCycle(position);
    const failed = !!run.frames[position].step?.fault;
    const kinds = { current: position === scene.position, ahead: position > scene.position, cycle, failed };
    const column = svg("g", { class: classes({ row: true, ...kinds }), "data-position": position }, [
      svg("rect", { class: "band", x, y: area.top, width: this.pitch, height: area.height }),
      svg("path", { class: position - 1 === run.loop ? "cycle-edge" : "grid", d: `M${x} ${area.top}v${area.height}` }),
      svg(
        "g",
        { class: "marks" },
        rows.map((signal) => this.level(scene, position, signal)),
      ),
      area.top > 0 && svg("rect", { class: "backdrop", x, y: area.top, width: this.pitch, height: rulerHeight - 4 }),
      cycle && svg("rect", { class: "cycle-bar", x, y: area.top, width: this.pitch, height: 4 }),
      svg("text", { class: "number centred", x: x + this.pitch / 2, y: area.top + 20 }, [String(position)]),
    ]);
    column.addEventListener("click", () => this.send({ name: "goto", index: position }));
    return column;
  }

  /**
   * A pure signal is high while it is present. A valued one is a cell with its value.
   * @param {Scene} scene
   * @param {number} position
   * @param {number} signal
   * @returns {SVGElement}
   */
  level({ run }, position, signal) {
    const { name, side, isPure, valueIn } = this.signals[signal];
    const value = valueIn(run.frames[position]);
    const present = value !== undefined;
    const [x, top] = [this.leftOf(position), rulerHeight + signal * signalHeight + 7];
    const { step, front } = run.frames[position];
    if (step?.fault && !present && !front?.signals.some((known) => known.name === name)) {
      // The instant failed before this signal was decided.
      return svg("text", { class: "centred", x: x + this.pitch / 2, y: top + 15 }, ["?"]);
    }
    if (isPure) {
      const wasPresent = valueIn(run.frames[position - 1]) !== undefined;
      const edge = position > 1 && present !== wasPresent ? `M${x} ${top}v20` : "";
      return svg("g", { class: side }, [
        present && svg("rect", { class: "high", x, y: top, width: this.pitch, height: 20 }),
        svg("path", { class: "wire", d: `${edge}M${x} ${present ? top : top + 20}h${this.pitch}` }),
      ]);
    }
    if (!present)
      return svg("g", { class: side }, [svg("path", { class: "wire", d: `M${x} ${top + 10}h${this.pitch}` })]);
    const body = this.pitch - 10;
    return svg("g", { class: side }, [
      svg("path", { class: "wire high", d: `M${x} ${top + 10}l5 -10h${body}l5 10l-5 10h${-body}z` }),
      caption(value, body, { class: "centred", x: x + this.pitch / 2, y: top + 14 }),
    ]);
  }
}
