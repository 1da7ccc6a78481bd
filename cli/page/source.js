// The source, with the current step and the places of the processes marked, and breakpoints in its margin.
/** @import {Model, Pane, Scene, Send, Span} from "./types.js" */
/** @import {Mark} from "./marks.js" */
/** @import {Area} from "./viewport.js" */
import { button, classes, fill, html, panel } from "./dom.js";
import { cutLine, marked, markMeanings, marksOf } from "./marks.js";
import { tokensOf } from "./syntax.js";
import { overlapping, Viewport } from "./viewport.js";

const lineHeight = 20;
const sourceGlyph = 7.6;
const marginWidth = 54;

/** @implements {Pane} */
export class SourcePane {
  /**
   * @param {Model} model
   * @param {Send | null} send Null where there are no breakpoints.
   */
  constructor(model, send) {
    this.files = model.files.map((file) => {
      const lines = file.text.replace(/\n$/, "").split("\n");
      const columns = lines.reduce((most, line) => Math.max(most, line.replaceAll("\t", "    ").length), 0);
      return {
        ...file,
        lines,
        tokens: tokensOf(model.language, file.text),
        width: marginWidth + columns * sourceGlyph + 16,
      };
    });
    this.file = this.files.find(({ builtIn }) => !builtIn) ?? this.files[0];
    this.send = send;
    /** @type {Mark[]} */
    this.marks = [];
    /** @type {Mark[]} */
    this.previews = [];
    /** @type {{file: number, line: number}[]} */
    this.breakpoints = [];
    this.followed = "";
    this.tabs = html("div", { class: "tabs" });
    this.legend = html("footer", { class: "legend" });
    this.viewport = new Viewport("Source text", (stage, area) => this.paint(stage, area));
    this.element = panel(
      "source",
      [this.tabs, send && this.breakpointField(send)],
      [this.viewport.element, this.legend],
    );
  }

  /**
   * The keyboard's way to the margin.
   * @param {Send} send
   * @returns {HTMLElement}
   */
  breakpointField(send) {
    const field = html("input", { id: "breakpoint", inputmode: "numeric", size: 4, placeholder: "line" });
    field.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter" || !/^\d{1,9}$/.test(field.value)) return;
      send({ name: "breakpoint", file: this.file.id, line: Number(field.value) });
      field.value = "";
      field.blur();
    });
    return html("label", { class: "quiet trailing" }, ["Breakpoint ", field]);
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.marks = marksOf(scene);
    this.previews = [];
    this.breakpoints = scene.live?.breakpoints ?? [];
    const kinds = [...new Set(this.marks.map(({ kind }) => kind))];
    fill(
      this.legend,
      kinds.map((kind) => html("span", { class: `mark ${kind}` }, [markMeanings[kind]])),
    );
    // Setting a breakpoint must not scroll away from it.
    const spans = this.marks.filter(({ kind }) => kind !== "unreached").map(({ span }) => span);
    const isOwn = (/** @type {Span} */ span) => this.files.some(({ id, builtIn }) => id === span.file && !builtIn);
    const target = spans.find(isOwn) ?? spans[0] ?? null;
    const moment = JSON.stringify([scene.position, target]);
    this.open(moment === this.followed ? null : target);
    this.followed = moment;
  }

  /** @param {Span[]} spans Those of a step that the user is pointing at. */
  preview(spans) {
    this.previews = marked("preview", spans);
    this.open(spans[0] ?? null);
  }

  /** @param {Span | null} span */
  open(span) {
    this.file = this.files.find(({ id }) => id === span?.file) ?? this.file;
    const listed = this.files.filter((file) => !file.builtIn || file === this.file);
    fill(
      this.tabs,
      listed.map((file) => {
        const attributes = { title: file.name, "aria-pressed": String(file === this.file), "data-key": file.id };
        return button(attributes, [file.name.replace(/.*\//, "")], () => {
          this.file = file;
          this.open(null);
        });
      }),
    );
    this.viewport.show(() => {
      this.viewport.resize(this.file.width, this.file.lines.length * lineHeight + 8);
      if (span?.file !== this.file.id) return;
      this.viewport.reveal("y", (span.line - 5) * lineHeight, (span.line + 4) * lineHeight);
      // The starts of the lines matter more than the end of a long statement.
      const end = marginWidth + (span.column + Math.min(span.length, 10)) * sourceGlyph;
      const { width } = this.viewport.area();
      this.viewport.element.scrollLeft = end < width ? 0 : end - width / 2;
    });
  }

  /**
   * @param {HTMLElement} stage
   * @param {Area} area
   */
  paint(stage, area) {
    const marks = [...this.marks, ...this.previews].filter(({ span }) => span.file === this.file.id);
    const numbers = overlapping(area.top + lineHeight, area.height, lineHeight, 1, this.file.lines.length);
    const lines = numbers.map((number) => {
      const own = marks.filter(({ span }) => span.line === number);
      return this.line(number, own, area);
    });
    fill(stage, lines);
  }

  /**
   * @param {number} number
   * @param {Mark[]} marks
   * @param {Area} area
   * @returns {HTMLElement}
   */
  line(number, marks, area) {
    const { send, file } = this;
    const pieces = cutLine(file.lines[number - 1], marks, file.tokens[number - 1] ?? []);
    const code = html("code", {}, pieces);
    code.style.marginLeft = `${-area.left}px`;
    const stop = this.breakpoints.some((place) => place.file === file.id && place.line === number);
    const attributes = { class: classes({ margin: true, stop }), tabindex: -1, title: "Breakpoint" };
    const margin = send
      ? button(attributes, [String(number)], () => send({ name: "breakpoint", file: file.id, line: number }))
      : html("span", { class: "margin" }, [String(number)]);
    const current = marks.some(({ kind }) => kind === "executed" || kind === "ready" || kind === "fault");
    const line = html("div", { class: classes({ line: true, current }), "data-line": number }, [margin, code]);
    line.style.top = `${(number - 1) * lineHeight + 4 - area.top}px`;
    return line;
  }
}
