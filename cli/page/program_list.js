// The programs of a scan. Each leads to its own page: "#3" is the third program, and "#3.2" its second finding.
/** @import {PageData, ScanData, ScannedProgram} from "./types.js" */
import { button, fill, html } from "./dom.js";
import { titleOf } from "./syntax.js";

/** The worst first, each with its sign and its colours. */
const scanVerdicts = /** @type {const} */ ([
  ["violated", "✕", "violated"],
  ["refused", "!", "violated"],
  ["inconclusive", "?", "inconclusive"],
  ["holds", "✓", "holds"],
  ["skipped", "–", "moot"],
]);

/**
 * @param {ScanData} scan
 * @param {string} hash
 * @returns {PageData | null}
 */
export function chosenPage({ programs }, hash) {
  const [program, finding] = hash.slice(1).split(".").map(Number);
  const page = programs[program - 1]?.page ?? null;
  if (page?.recorded?.runs[finding - 1]) page.recorded.shown = finding - 1;
  return page;
}

/**
 * @param {ScannedProgram} program
 * @param {number} number
 * @param {HTMLElement} verdict
 * @returns {HTMLElement}
 */
function programRow({ title, language, gist, findings, notes, page }, number, verdict) {
  const link = (/** @type {string} */ target, /** @type {string} */ text) =>
    page ? html("a", { href: target }, [text]) : html("span", {}, [text]);
  const found = findings.map(({ check, place, message }, index) =>
    html("li", {}, [link(`#${number}.${index + 1}`, place), " ", html("b", { class: "bad" }, [check]), ` ${message}`]),
  );
  const said = notes.map((note) => html("li", { class: "quiet" }, [note]));
  return html("li", { class: "program" }, [
    verdict,
    html("h2", {}, [link(`#${number}`, title), " ", html("span", { class: "tag" }, [titleOf(language)])]),
    html("span", { class: "quiet gist" }, [gist]),
    found.length + said.length > 0 && html("ul", {}, [...found, ...said]),
  ]);
}

/**
 * @param {ScanData} scan
 * @returns {HTMLElement[]}
 */
export function programList({ programs, passedOver }) {
  const groups = scanVerdicts.flatMap(([verdict, sign, tone]) => {
    const parts = () => [html("b", { "aria-hidden": "true" }, [sign]), verdict];
    const rows = programs.flatMap((program, index) =>
      program.verdict === verdict
        ? [programRow(program, index + 1, html("span", { class: `chip ${tone}` }, parts()))]
        : [],
    );
    return rows.length === 0 ? [] : [{ verdict, tone, parts, rows }];
  });
  const filters = html("nav", { class: "chips", "aria-label": "Show only" });
  const list = html("ol");
  const show = (/** @type {string | null} */ only) => {
    const chips = groups.map(({ verdict, tone, parts, rows }) =>
      button(
        { class: `chip ${tone}`, "aria-pressed": String(verdict === only), "data-key": verdict },
        [...parts(), html("i", {}, [String(rows.length)])],
        () => show(verdict === only ? null : verdict),
      ),
    );
    fill(filters, chips);
    fill(
      list,
      groups.flatMap(({ verdict, rows }) => (only === null || only === verdict ? rows : [])),
    );
  };
  show(null);
  const others = html("details", { hidden: passedOver.length === 0 }, [
    html("summary", {}, [`Passed over: ${passedOver.length}`]),
    ...passedOver.map((line) => html("p", { class: "quiet" }, [line])),
  ]);
  return [filters, html("section", { class: "programs", "aria-label": "Programs" }, [list, others])];
}
