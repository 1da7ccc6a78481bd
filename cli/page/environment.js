// The environment of a reactive program: boxes for its inputs, its outputs, and the two ways to go on.
/** @import {Model, Pane, PresentSignal, Scene, Send, Signal, Span} from "./types.js" */
import { button, classes, fill, html, panel } from "./dom.js";

const blankValues = { nothing: "", boolean: "false", integer: "0", real: "0.0", text: '""' };

class InputBox {
  /**
   * @param {Signal} signal
   * @param {number} index
   */
  constructor({ name, direction, carries }, index) {
    this.index = index;
    this.present = html("input", { type: "checkbox", name, checked: direction === "sensor" });
    const attributes = {
      size: carries === "text" ? 9 : 5,
      value: blankValues[carries],
      "aria-label": `Value of ${name}`,
    };
    this.value = carries === "nothing" ? null : html("input", attributes);
    this.value?.addEventListener("input", () => (this.present.checked = true));
    this.element = html("span", { class: "input-box" }, [html("label", {}, [this.present, name]), this.value]);
  }

  /** @param {PresentSignal | undefined} given */
  set(given) {
    this.present.checked = given !== undefined;
    if (given && this.value) this.value.value = given.value;
  }
}

/** @implements {Pane} */
export class Environment {
  /**
   * @param {Model} model
   * @param {Send} send
   * @param {(spans: Span[]) => void} point Shows places in the source.
   */
  constructor(model, send, point) {
    this.model = model;
    this.send = send;
    this.point = point;
    this.recalled = "";
    this.boxes = model.signals.flatMap((one, index) => (one.direction === "output" ? [] : [new InputBox(one, index)]));
    const boxes = this.boxes.map(({ element }) => element);
    this.inputs = html("fieldset", { "aria-label": "Inputs" }, boxes.length > 0 ? boxes : ["none"]);
    this.outputs = html("div", { class: "outputs" });
    this.ready = html("div", { class: "ready-list" });
    this.instantButton = button({ class: "primary" }, ["Next instant", html("kbd", {}, ["N"])], () => this.instant());
    this.elementaryButton = button({}, ["Next elementary step", html("kbd", {}, ["E"])], () => this.elementary(0));
    const body = html("div", { class: "scrolling form" }, [
      ...[html("h3", {}, ["Inputs"]), this.inputs],
      ...[html("h3", {}, ["Outputs"]), this.outputs],
      ...[html("h3", {}, ["Can run"]), this.ready],
    ]);
    const actions = html("div", { class: "group trailing" }, [this.instantButton, this.elementaryButton]);
    this.element = panel("environment", [html("h2", {}, ["Environment"]), actions], [body]);
  }

  /** @returns {PresentSignal[]} */
  given() {
    const present = this.boxes.filter((box) => box.present.checked);
    return present.map(({ index, value }) => ({ signal: index, value: value?.value ?? "" }));
  }

  instant() {
    this.send({ name: "instant", inputs: this.given() });
  }

  /** @param {number} index Of a statement that is ready. */
  elementary(index) {
    this.send({ name: "elementary", index, inputs: this.given() });
  }

  /** @param {Scene} scene */
  draw({ run, position, live }) {
    if (!live) return;
    const { inputs, instant } = live;
    // Recorded inputs are offered once, and then the boxes are the user's again.
    const recalled = JSON.stringify([position, inputs]);
    if (inputs && recalled !== this.recalled) {
      for (const box of this.boxes) box.set(inputs.find(({ signal }) => signal === box.index));
    }
    this.recalled = recalled;
    this.inputs.disabled = instant !== null;
    const frame = run.frames[position];
    this.instantButton.disabled = this.elementaryButton.disabled = frame.step?.fault !== undefined;

    const lamps = this.model.signals.flatMap(({ name, direction }, index) => {
      if (direction !== "output" && direction !== "inputoutput") return [];
      const value = instant
        ? (instant.front.signals.find((known) => known.name === name)?.value ?? "unknown")
        : (frame.signals?.find(({ signal }) => signal === index)?.value ?? "absent");
      const kinds = { lamp: true, lit: value !== "absent" && value !== "unknown", unknown: value === "unknown" };
      const isPlain = ["", "present", "absent", "unknown"].includes(value);
      return [
        html("span", { class: classes(kinds), title: value || "present" }, [isPlain ? name : `${name}(${value})`]),
      ];
    });
    fill(this.outputs, lamps);

    const ready = (instant?.front.ready ?? []).map((span, index) => this.readyButton(span, index));
    const idle = instant ? "Nothing more. Either button ends the instant." : "No instant has begun.";
    fill(this.ready, ready.length > 0 ? ready : [html("span", { class: "quiet" }, [idle])]);
  }

  /**
   * @param {Span} span
   * @param {number} index
   * @returns {HTMLElement}
   */
  readyButton(span, index) {
    const line = this.model.files.find(({ id }) => id === span.file)?.text.split("\n", span.line)[span.line - 1] ?? "";
    const text = Array.from(line).slice(span.column - 1, span.column - 1 + Math.min(span.length, 32));
    const choice = button({ "data-key": index }, [html("kbd", {}, [String(index + 1)]), text.join("")], () =>
      this.elementary(index),
    );
    choice.addEventListener("mouseenter", () => this.point([span]));
    choice.addEventListener("mouseleave", () => this.point([]));
    return choice;
  }
}
