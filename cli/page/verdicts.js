// The checker's verdicts, and all that qualifies them.
/** @import {Pane, Report, Scene, Send} from "./types.js" */
import { button, counted, fill, html } from "./dom.js";

const verdictSigns = { holds: "✓", violated: "✕", inconclusive: "?" };

/**
 * @param {string} title
 * @param {string[]} lines
 * @returns {HTMLElement[]}
 */
function definitions(title, lines) {
  return lines.length === 0 ? [] : [html("dt", {}, [title]), ...lines.map((line) => html("dd", {}, [line]))];
}

/**
 * @param {Report} report
 * @returns {HTMLElement[]}
 */
function qualifications({ checks, limits, assumptions, warnings, unreached, remarks }) {
  const notes = checks
    .filter(({ formula, note }) => formula || note)
    .map(({ name, formula, note }) => `${name}: ${[formula, note].filter(Boolean).join(" — ")}`);
  const placed = warnings.map(({ text, where }) => (where ? `line ${where.line}: ${text}` : text));
  return [
    ...definitions("Checks", notes),
    ...checks.flatMap(({ name, invariant }) => definitions(`Invariant for ${name}`, invariant)),
    ...definitions("Limits", limits),
    ...definitions("Assumptions", assumptions),
    ...definitions("Warnings", placed),
    ...definitions(
      "Coverage",
      unreached.length > 0 ? [`No run reaches ${counted(unreached.length, "statement")}.`] : [],
    ),
    ...definitions("Search", remarks),
  ];
}

/** @implements {Pane} */
export class Verdicts {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    this.drawn = "";
    this.chips = html("div", { class: "chips" });
    this.summary = html("summary");
    this.list = html("dl");
    this.details = html("details", {}, [this.summary, this.list]);
    this.element = html("section", { class: "verdicts", "aria-label": "Verdicts" }, [this.chips, this.details]);
  }

  /** @param {Scene} scene */
  draw({ report, shown, live }) {
    this.element.hidden = report === null;
    const content = JSON.stringify([report, shown, live?.checkedFrom]);
    if (report === null || content === this.drawn) return;
    this.drawn = content;
    const chips = report.checks.map(({ name, verdict, formula, note, hasTrace }, index) => {
      const parts = [html("b", { "aria-hidden": "true" }, [verdictSigns[verdict]]), name, html("i", {}, [verdict])];
      // What the first violation left undecided is no news.
      const isMoot = verdict === "inconclusive" && report.verdict === "violated" && report.limits.length === 0;
      const attributes = {
        class: `chip ${isMoot ? "moot" : verdict}`,
        title: formula || note || undefined,
        "data-key": index,
      };
      if (!hasTrace) return html("span", attributes, parts);
      if (verdict === "holds") parts.push(html("span", { class: "quiet" }, ["witness"]));
      const pressed = { ...attributes, "aria-pressed": String(index === shown) };
      return button(pressed, parts, () => this.send({ name: "show", index }));
    });
    // What holds from a later state need not hold of the model.
    const origin = !!live?.checkedFrom && html("b", {}, [`Checked after step ${live.checkedFrom}:`]);
    fill(this.chips, [origin, ...chips]);
    const counts = { limit: report.limits, assumption: report.assumptions, warning: report.warnings };
    const worth = Object.entries(counts).flatMap(([noun, all]) => (all.length > 0 ? [counted(all.length, noun)] : []));
    fill(this.summary, [["Details", ...worth].join(" · ")]);
    fill(this.list, qualifications(report));
    // Without a trace, the details are the report.
    if (shown === null && live === null) this.details.open = true;
  }
}
