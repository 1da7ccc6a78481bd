// The steps that are enabled, to choose from.
/** @import {Pane, Scene, Send, Span} from "./types.js" */
import { button, counted, fill, html, panel } from "./dom.js";
import { stepParts } from "./step_list.js";

/** @implements {Pane} */
export class Choices {
  /**
   * @param {Send} send
   * @param {(spans: Span[]) => void} point Shows places in the source.
   */
  constructor(send, point) {
    this.send = send;
    this.point = point;
    this.count = html("span", { class: "quiet" });
    this.body = html("div", { class: "scrolling" });
    this.element = panel("choices", [html("h2", {}, ["Next"]), this.count], [this.body]);
  }

  /** @param {Scene} scene */
  draw({ live }) {
    if (!live) return;
    const { choices, choiceCount } = live;
    const cut = choices.length < choiceCount ? `, of which these are the first ${choices.length}` : "";
    fill(this.count, [choiceCount === 0 ? "no step is enabled" : counted(choiceCount, "enabled step") + cut]);
    const buttons = choices.map((step, index) => {
      const key = html("kbd", { class: index < 9 ? undefined : "unbound" }, [String(index + 1)]);
      const line = html("span", { class: "quiet" }, [step.sources.length > 0 && `line ${step.sources[0].line}`]);
      const choice = button({ class: "choice", "data-key": index }, [key, ...stepParts(step), line], () =>
        this.send({ name: "take", index }),
      );
      choice.addEventListener("mousemove", () => this.point(step.sources), { once: true });
      choice.addEventListener("mouseleave", () => {
        this.point([]);
        choice.addEventListener("mousemove", () => this.point(step.sources), { once: true });
      });
      choice.addEventListener("keyup", ({ key: released }) => released === "Tab" && this.point(step.sources));
      return choice;
    });
    fill(this.body, buttons);
  }
}
