// A run as a sequence diagram: a lane for each process, a row for each step.
/** @import {Pane, Scene, Send, Step, Wait} from "./types.js" */
/** @import {Area} from "./viewport.js" */
import { caption, classes, fill, glyphWidth, smallGlyph, svg } from "./dom.js";
import { overlapping, Viewport } from "./viewport.js";

const rowHeight = 34;
const headHeight = 44;
const numberWidth = 52;
const narrowestLane = 96;
const widestLane = 230;
const mostWaitLines = 6;

/**
 * What a process waits for, broken at blanks and before brackets to fit under its lane.
 * @param {Wait[]} waits
 * @param {number} room In pixels.
 * @returns {string[]}
 */
function waitLines(waits, room) {
  const most = Math.floor(room / smallGlyph);
  const line = new RegExp(`.{1,${most}}$|[^(]{1,${most}}(?=\\()|.{1,${most}}(?= )|.{1,${most}}`, "gu");
  const lines = waits.flatMap(({ what }, index) => (index > 0 ? `or ${what}` : what).match(line) ?? []);
  return lines.length > mostWaitLines ? [...lines.slice(0, mostWaitLines - 1), "…"] : lines;
}

/** @implements {Pane} */
export class SequenceDiagram {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    /** @type {Scene | null} */
    this.scene = null;
    /** @type {string[]} */
    this.lanes = [];
    this.laneWidth = narrowestLane;
    this.viewport = new Viewport(
      "Sequence diagram",
      (stage, area) => this.scene && this.paint(this.scene, stage, area),
    );
    this.element = this.viewport.element;
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { run, position } = scene;
    this.scene = scene;
    // A cell or a tool gets a lane once it takes part. So does a process, where there are very many.
    const stuck = new Set(run.stuck);
    const matters = (/** @type {string} */ name) =>
      run.movers.has(name) || stuck.has(name) || (run.actors.size <= 8 && run.actors.has(name));
    this.lanes = [...new Set([...run.processes.keys(), ...run.movers.keys()])].filter(matters);
    this.viewport.show(() => {
      const share = (this.viewport.area().width - numberWidth - 8) / Math.max(1, this.lanes.length);
      this.laneWidth = Math.floor(Math.max(narrowestLane, Math.min(widestLane, share)));
      const height = headHeight + run.length * rowHeight + this.heightOfEnding(scene);
      this.viewport.resize(numberWidth + this.lanes.length * this.laneWidth, height);
      const bottom = position === run.length ? height : headHeight + (position + 2) * rowHeight;
      this.viewport.reveal("y", (position - 3) * rowHeight, bottom);
      const places = (run.frames[position].step?.processes ?? []).map((name) => this.centreOf(name));
      if (places.length === 0) return;
      const margin = this.laneWidth / 2;
      this.viewport.reveal("x", Math.min(...places) - margin - numberWidth, Math.max(...places) + margin);
    });
  }

  /**
   * @param {string} name
   * @returns {number}
   */
  centreOf(name) {
    return numberWidth + (this.lanes.indexOf(name) + 0.5) * this.laneWidth;
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement} stage
   * @param {Area} area
   */
  paint(scene, stage, area) {
    const { run } = scene;
    const lanes = overlapping(area.left - numberWidth, area.width, this.laneWidth, 0, this.lanes.length - 1).map(
      (index) => this.lanes[index],
    );
    const rows = overlapping(area.top + rowHeight, area.height, rowHeight, 1, run.length);
    const viewBox = `${area.left} ${area.top} ${area.width} ${area.height}`;
    fill(stage, [
      svg("svg", { class: "sequence-diagram", width: area.width, height: area.height, viewBox }, [
        ...lanes.map((name) => svg("path", { class: "lifeline", d: this.lifeline(scene, name, rows) })),
        ...rows.map((position) => this.row(scene, position, area)),
        this.ending(scene, lanes, area),
        svg("rect", { class: "backdrop", x: area.left, y: area.top, width: area.width, height: headHeight - 4 }),
        ...lanes.map((name) => this.head(scene, name, area.top)),
      ]),
    ]);
  }

  /**
   * The stretches, among the visible rows, in which a process is alive.
   * @param {Scene} scene
   * @param {string} name
   * @param {number[]} rows
   * @returns {string}
   */
  lifeline({ run }, name, rows) {
    const isAlive = (/** @type {number} */ position) =>
      !run.processes.has(name) || (run.processAt(name, position)?.status ?? "ended") !== "ended";
    const x = this.centreOf(name);
    return [(rows[0] ?? 1) - 1, ...rows]
      .filter(isAlive)
      .map((position) => `M${x} ${headHeight + (position - 1) * rowHeight + 24}v${rowHeight}`)
      .join("");
  }

  /**
   * @param {Scene} scene
   * @param {string} name
   * @param {number} top
   * @returns {SVGElement}
   */
  head({ run, position }, name, top) {
    const x = this.centreOf(name);
    const width = Math.min(this.laneWidth - 8, name.length * glyphWidth + 24);
    const moved = run.frames[position].step?.processes.includes(name);
    return svg("g", { class: classes({ node: true, moved }) }, [
      svg("rect", { x: x - width / 2, y: top + 10, width, height: 26, rx: 6 }),
      caption(name, width - 6, { x, y: top + 27, class: "centred" }),
    ]);
  }

  /**
   * @param {Scene} scene
   * @param {number} position
   * @param {Area} area
   * @returns {SVGElement}
   */
  row(scene, position, area) {
    const step = /** @type {Step} */ (scene.run.frames[position].step);
    const y = headHeight + (position - 1) * rowHeight;
    const cycle = scene.run.isInCycle(position);
    const kinds = { current: position === scene.position, ahead: position > scene.position, failed: !!step.fault };
    const row = svg("g", { class: classes({ row: true, cycle, ...kinds }), "data-position": position }, [
      svg("rect", { class: "band", x: area.left, y, width: area.width, height: rowHeight }),
      svg("g", { class: "marks" }, this.marks(step, scene.run.affectedAt(position), y + 24, area)),
      cycle && svg("rect", { class: "cycle-bar", x: area.left, y, width: 4, height: rowHeight }),
      position - 1 === scene.run.loop && svg("path", { class: "cycle-edge", d: `M${area.left} ${y}h${area.width}` }),
      svg("text", { class: "number", x: area.left + numberWidth - 14, y: y + 22 }, [String(position)]),
    ]);
    row.addEventListener("click", () => this.send({ name: "goto", index: position }));
    return row;
  }

  /**
   * A dot for the first process, an arrow to each other one and a dashed one to each that is affected, and the events.
   * @param {Step} step
   * @param {string[]} affected
   * @param {number} y
   * @param {Area} area
   * @returns {SVGElement[]}
   */
  marks(step, affected, y, area) {
    const isDrawn = (/** @type {string} */ name) => this.lanes.includes(name) && !step.processes.includes(name);
    const reached = step.processes.length > 0 ? affected.filter(isDrawn) : [];
    const places = [...step.processes, ...reached].map((name) => this.centreOf(name));
    const [left, right] = [area.left + numberWidth - 8, area.left + area.width - 6];
    const text = step.fault ? `${step.text} fails` : (step.isSilent && step.changes) || step.text;
    const room = step.isSilent ? Math.min(right - left, 2 * this.laneWidth) : right - left;
    const half = Math.min(text.length * glyphWidth, room) / 2;
    const middle = places.length === 0 ? (left + right) / 2 : (Math.min(...places) + Math.max(...places)) / 2;
    const x = Math.max(left + half, Math.min(right - half, middle));
    const arrows = places.slice(1).flatMap((to, index) => {
      const dashed = index + 1 >= step.processes.length;
      const back = to > places[0] ? -1 : 1;
      return [
        svg("path", { class: classes({ shaft: true, dashed }), d: `M${places[0]} ${y}H${to + 8 * back}` }),
        svg("path", { class: "tip", d: `M${to + back} ${y}l${9 * back} -4v8z` }),
      ];
    });
    return [
      places.length === 0
        ? svg("path", { class: "shaft dashed", d: `M${left} ${y}H${right}` })
        : svg("circle", { class: "tip", cx: places[0], cy: y, r: 3.5 }),
      svg("rect", { class: "backdrop", x: x - half - 2, y: y - 20, width: 2 * half + 4, height: 16 }),
      ...arrows,
      caption(text, room, { x, y: y - 8, class: classes({ centred: true, quiet: step.isSilent }) }),
    ];
  }

  /**
   * @param {Scene} scene
   * @param {string} name
   * @returns {string[] | null} Null unless the process waits for ever.
   */
  lastWaits({ run }, name) {
    const waits = run.processAt(name, run.length)?.waits ?? [];
    const isStuck = run.stuck.includes(name) || (run.end === "deadlock" && waits.length > 0);
    return isStuck ? waitLines(waits, this.laneWidth - 14) : null;
  }

  /**
   * @param {Scene} scene
   * @returns {number}
   */
  heightOfEnding(scene) {
    const lines = this.lanes.reduce((most, name) => Math.max(most, this.lastWaits(scene, name)?.length ?? -1), -1);
    return 50 + lines * 14;
  }

  /**
   * Below the last step: what each stuck process waits for, or the way back into the cycle.
   * @param {Scene} scene
   * @param {string[]} lanes
   * @param {Area} area
   * @returns {SVGElement}
   */
  ending(scene, lanes, area) {
    const { run } = scene;
    const top = headHeight + run.length * rowHeight;
    if (run.loop !== null) {
      return svg("g", {}, [
        svg("path", { class: "cycle-edge", d: `M${area.left} ${top}h${area.width}` }),
        svg("rect", { class: "backdrop", x: area.left, y: top + 1, width: area.width, height: rowHeight }),
        svg("text", { class: "cycle-note", x: area.left + 12, y: top + 20 }, [
          `↺ back to step ${run.loop + 1}, for ever`,
        ]),
      ]);
    }
    const boxes = lanes.map((name) => {
      const waits = this.lastWaits(scene, name);
      if (!waits) return null;
      const [x, width] = [this.centreOf(name), this.laneWidth - 6];
      return svg("g", { class: classes({ node: true, waiting: true, stuck: run.stuck.includes(name) }) }, [
        svg("rect", { x: x - width / 2, y: top + 14, width, height: 26 + waits.length * 14, rx: 6 }),
        svg("text", { x, y: top + 30, class: "centred lead" }, [waits.length > 0 ? "waits for" : "has no step"]),
        ...waits.map((line, index) => svg("text", { x, y: top + 45 + index * 14, class: "centred" }, [line])),
      ]);
    });
    return svg("g", {}, boxes);
  }
}
