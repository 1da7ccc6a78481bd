// Puts the page together.
/** @import {Model, PageData, Pane, ScanData, Scene, Send} from "./types.js" */
/** @import {Shortcut} from "./keys.js" */
import { Choices } from "./choices.js";
import { divided } from "./divider.js";
import { button, html } from "./dom.js";
import { LiveDriver, RecordedDriver } from "./drivers.js";
import { Environment } from "./environment.js";
import { bindKeys } from "./keys.js";
import { Narration, Notices } from "./narration.js";
import { Network } from "./network.js";
import { chosenPage, programList } from "./program_list.js";
import { SequenceDiagram } from "./sequence.js";
import { SourcePane } from "./source.js";
import { StatePane } from "./state.js";
import { StepList } from "./step_list.js";
import { titleOf } from "./syntax.js";
import { LiveControls, Navigation } from "./toolbar.js";
import { Verdicts } from "./verdicts.js";
import { Waveform } from "./waveform.js";

/**
 * @param {Model} model
 * @param {Send} send
 * @returns {Pane[]}
 */
function diagramsOf(model, send) {
  if (model.diagram === "sequence") return [new SequenceDiagram(send)];
  return [model.diagram === "waveform" ? new Waveform(model, send) : new Network(), new StepList(send)];
}

/**
 * @param {RecordedDriver | LiveDriver} driver
 * @returns {Shortcut[]}
 */
function movingKeys(driver) {
  const go = (/** @type {number} */ by) => () => {
    const { scene } = driver;
    if (scene) driver.send({ name: "goto", index: Math.max(0, Math.min(scene.run.length, scene.position + by)) });
  };
  return [
    {
      keys: ["ArrowRight", "ArrowDown"],
      shown: "→ ↓",
      meaning: "Forward",
      act: () => driver.send({ name: "forward" }),
    },
    { keys: ["ArrowLeft", "ArrowUp"], shown: "← ↑", meaning: "Back", act: () => driver.send({ name: "back" }) },
    { keys: ["PageDown"], shown: "Page Down", meaning: "Twenty steps forward", act: go(20) },
    { keys: ["PageUp"], shown: "Page Up", meaning: "Twenty steps back", act: go(-20) },
    { keys: ["Home"], shown: "Home", meaning: "To the start", act: go(-Infinity) },
    { keys: ["End"], shown: "End", meaning: "To the end", act: go(Infinity) },
  ];
}

/**
 * @param {LiveDriver} driver
 * @param {Choices | Environment} next
 * @returns {Shortcut[]}
 */
function liveKeys(driver, next) {
  const letter = (/** @type {string} */ shown, /** @type {string} */ meaning, /** @type {() => void} */ act) => ({
    keys: [shown.toLowerCase()],
    shown,
    meaning,
    act,
  });
  const choose = (/** @type {string} */ key) =>
    next instanceof Environment
      ? next.elementary(Number(key) - 1)
      : driver.send({ name: "take", index: Number(key) - 1 });
  return [
    ...(next instanceof Environment
      ? [
          letter("N", "Next instant", () => next.instant()),
          letter("E", "Next elementary step", () => next.elementary(0)),
        ]
      : []),
    { keys: Array.from("123456789"), shown: "1 … 9", meaning: "Take that step", act: choose },
    letter("R", "One step at random", () => driver.send({ name: "random", count: 1 })),
    letter("P", "Run at random, or pause", () => driver.toggleRun()),
    letter("G", "Forward, up to a breakpoint", () => driver.send({ name: "continue" })),
    letter("C", "Check from here", () => driver.send({ name: "check" })),
    letter("B", "Set or remove a breakpoint", () => document.getElementById("breakpoint")?.focus()),
    { keys: ["Escape"], shown: "Esc", meaning: "Pause, or stop checking", act: () => driver.stop() },
  ];
}

/** @returns {HTMLElement} */
function themeButton() {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  root.classList.toggle("dark", system.matches);
  system.addEventListener("change", () => root.classList.toggle("dark", system.matches));
  return button({ class: "plain" }, ["Light / dark"], () => root.classList.toggle("dark"));
}

/**
 * @param {PageData} data
 * @param {boolean} isOfScan
 */
function start({ model, recorded }, isOfScan) {
  /** @type {Pane[]} */
  const panes = [];
  const mount = (/** @type {Pane} */ pane) => (panes.push(pane), pane.element);
  const draw = (/** @type {Scene} */ scene) => panes.forEach((pane) => pane.draw(scene));
  const driver = recorded ? new RecordedDriver(recorded, draw) : new LiveDriver(draw);
  const live = driver instanceof LiveDriver ? driver : null;
  const send = driver.send.bind(driver);
  const source = new SourcePane(model, live && send);
  const point = source.preview.bind(source);
  const next = model.diagram === "waveform" ? new Environment(model, send, point) : new Choices(send, point);

  const diagram = html("section", { class: "panel diagram", "aria-label": "run" }, [
    mount(new Narration(model)),
    ...diagramsOf(model, send).map(mount),
    mount(new Notices(model)),
  ]);
  const left = live
    ? divided("y", next instanceof Environment ? 64 : 72, "Height of the diagram", [diagram, mount(next)])
    : diagram;
  const right = divided("y", 62, "Height of the source", [mount(source), mount(new StatePane(point))]);

  document.title = `${model.title} · Ravel`;
  document.body.append(
    html("header", { class: "masthead" }, [
      html("span", { class: "brand" }, ["Ravel"]),
      isOfScan && html("a", { class: "button", href: "#" }, ["← All programs"]),
      html("h1", {}, [model.title]),
      html("span", { class: "tag" }, [titleOf(model.language)]),
      html("div", { class: "trailing" }, [
        bindKeys([...movingKeys(driver), ...(live ? liveKeys(live, next) : [])]),
        themeButton(),
      ]),
    ]),
    mount(new Verdicts(send)),
    html("nav", { class: "toolbar", hidden: recorded?.shown === null }, [
      mount(new Navigation(model, send)),
      live && mount(new LiveControls(live)),
    ]),
    html("main", {}, [divided("x", 54, "Width of the diagram", [left, right])]),
  );
  send({ name: "look" });
}

/** @param {ScanData} scan */
function startScan(scan) {
  // The panes are made for one model, so another needs a fresh page.
  addEventListener("hashchange", () => location.reload());
  const page = chosenPage(scan, location.hash);
  if (page) return start(page, true);
  document.title = "Scan · Ravel";
  document.body.append(
    html("header", { class: "masthead" }, [
      html("span", { class: "brand" }, ["Ravel"]),
      html("h1", {}, [scan.totals]),
      html("div", { class: "trailing" }, [themeButton()]),
    ]),
    ...programList(scan),
  );
}

const pageData = /** @type {HTMLElement} */ (document.getElementById("data"));
pageData.remove();
const givenData = /** @type {PageData | ScanData} */ (JSON.parse(pageData.textContent ?? ""));
if ("programs" in givenData) startScan(givenData);
else start(givenData, false);
