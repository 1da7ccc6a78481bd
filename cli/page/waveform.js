// A run as a waveform: a row for each signal, a column for each instant.
/** @import {Model, Pane, Scene, Send} from "./types.js" */
/** @import {Area} from "./viewport.js" */
import { caption, classes, fill, glyphWidth, svg } from "./dom.js";
import { overlapping, Viewport } from "./viewport.js";

const instantWidth = 56;
const signalHeight = 32;
const rulerHeight = 30;

/** @implements {Pane} */
export class Waveform {
  /**
   * @param {Model} model
   * @param {Send} send
   */
  constructor(model, send) {
    this.signals = model.signals;
    this.send = send;
    /** @type {Scene | null} */
    this.scene = null;
    const longest = this.signals.reduce((most, { name }) => Math.max(most, name.length), 4);
    this.namesWidth = Math.round(Math.min(longest, 24) * glyphWidth) + 62;
    this.viewport = new Viewport("Waveform", (stage, area) => this.scene && this.paint(this.scene, stage, area));
    this.element = this.viewport.element;
    this.viewport.element.style.flexBasis = `${this.height() + 16}px`;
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
    return this.namesWidth + (position - 1) * instantWidth;
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.scene = scene;
    this.viewport.show(() => {
      this.viewport.resize(this.leftOf(scene.run.length + 2), this.height());
      this.viewport.reveal("x", (scene.position - 2) * instantWidth, this.leftOf(scene.position + 2));
    });
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement} stage
   * @param {Area} area
   */
  paint(scene, stage, area) {
    const columns = overlapping(area.left + instantWidth, area.width, instantWidth, 1, scene.run.length);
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
    const { name, direction } = this.signals[signal];
    const y = rulerHeight + signal * signalHeight + 21;
    const short = { input: "in", output: "out", inputoutput: "both", sensor: "in" }[direction];
    return svg("g", {}, [
      svg("text", { class: "quiet", x: area.left + 12, y }, [short]),
      caption(name, this.namesWidth - 56, { x: area.left + 48, y }),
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
      svg("rect", { class: "band", x, y: area.top, width: instantWidth, height: area.height }),
      svg("path", { class: position - 1 === run.loop ? "cycle-edge" : "grid", d: `M${x} ${area.top}v${area.height}` }),
      svg(
        "g",
        { class: "marks" },
        rows.map((signal) => this.level(scene, position, signal)),
      ),
      area.top > 0 && svg("rect", { class: "backdrop", x, y: area.top, width: instantWidth, height: rulerHeight - 4 }),
      cycle && svg("rect", { class: "cycle-bar", x, y: area.top, width: instantWidth, height: 4 }),
      svg("text", { class: "number centred", x: x + instantWidth / 2, y: area.top + 20 }, [String(position)]),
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
    const presence = (/** @type {number} */ at) => run.frames[at]?.signals?.find((one) => one.signal === signal);
    const present = presence(position);
    const [x, top] = [this.leftOf(position), rulerHeight + signal * signalHeight + 7];
    const side = this.signals[signal].direction === "output" ? "emitted" : "given";
    if (this.signals[signal].carries === "nothing") {
      const edge = position > 1 && !present !== !presence(position - 1) ? `M${x} ${top}v20` : "";
      return svg("g", { class: side }, [
        !!present && svg("rect", { class: "high", x, y: top, width: instantWidth, height: 20 }),
        svg("path", { class: "wire", d: `${edge}M${x} ${present ? top : top + 20}h${instantWidth}` }),
      ]);
    }
    if (!present)
      return svg("g", { class: side }, [svg("path", { class: "wire", d: `M${x} ${top + 10}h${instantWidth}` })]);
    const body = instantWidth - 10;
    return svg("g", { class: side }, [
      svg("path", { class: "wire high", d: `M${x} ${top + 10}l5 -10h${body}l5 10l-5 10h${-body}z` }),
      caption(present.value, body, { class: "centred", x: x + instantWidth / 2, y: top + 14 }),
    ]);
  }
}
