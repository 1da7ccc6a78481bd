// A state as a network: processes, the streams between them, and the units in those.
/** @import {Link, Pane, Scene} from "./types.js" */
import { caption, classes, fill, html, smallGlyph, svg } from "./dom.js";
import { arrangeNetwork } from "./network_layout.js";

/** @typedef {{x: number, y: number}} Point */

const boxWidth = 116;
const boxHeight = 40;
const columnPitch = 196;
const rowPitch = 76;
const networkMargin = 26;

/**
 * The centre of each process, and the size of the whole. Those that never have a stream stand on top.
 * @param {Scene} scene
 * @returns {{centres: Map<string, Point>, width: number, height: number}}
 */
function placeProcesses({ run }) {
  const { cells, columns, rows } = arrangeNetwork([...run.connections.values()].map(({ link }) => link));
  const unconnected = [...run.processes.keys()].filter((name) => !cells.has(name));
  const pitch = boxWidth + 24;
  const span = Math.max((columns - 1) * columnPitch, Math.min(unconnected.length - 1, 3) * pitch, 0);
  const perRow = Math.floor(span / pitch) + 1;
  const corner = { x: networkMargin + boxWidth / 2, y: networkMargin + boxHeight / 2 };
  /** @type {Map<string, Point>} */
  const centres = new Map();
  unconnected.forEach((name, index) => {
    centres.set(name, { x: corner.x + (index % perRow) * pitch, y: corner.y + Math.floor(index / perRow) * rowPitch });
  });
  const top = corner.y + Math.ceil(unconnected.length / perRow) * rowPitch;
  for (const [name, { column, row }] of cells) {
    centres.set(name, { x: corner.x + column * columnPitch, y: top + row * rowPitch });
  }
  return { centres, width: span + boxWidth + 2 * networkMargin, height: top + rows * rowPitch - boxHeight / 2 };
}

/**
 * @param {string} text
 * @param {Point} centre
 * @param {number} room
 * @returns {SVGElement}
 */
function pill(text, { x, y }, room) {
  const width = Math.min(text.length * smallGlyph + 14, room);
  return svg("g", { class: "pill" }, [
    svg("rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 8 }),
    caption(text, width - 10, { class: "centred", x, y: y + 3.5 }, smallGlyph),
  ]);
}

/**
 * Where a stream meets the side of a box: each port has a place of its own.
 * @param {string[]} ports
 * @param {string} port
 * @returns {number}
 */
function portOffset(ports, port) {
  const distinct = [...new Set(ports)].sort();
  return ((distinct.indexOf(port) + 0.5) / distinct.length - 0.5) * boxHeight;
}

/**
 * Straight to the next column, over any columns in between, and back underneath.
 * @param {Point} from
 * @param {Point} to
 * @param {number} shift Keeps apart the detours of streams between the same two processes.
 * @returns {{path: string, middle: Point}}
 */
function routeStream(from, to, shift) {
  const x = (from.x + to.x) / 2;
  const start = `M${from.x} ${from.y}`;
  if (to.x > from.x && to.x - from.x < columnPitch) {
    return { path: `${start}C${x} ${from.y} ${x} ${to.y} ${to.x} ${to.y}`, middle: { x, y: (from.y + to.y) / 2 } };
  }
  const y =
    to.x > from.x ? Math.min(from.y, to.y) - rowPitch / 2 : Math.max(from.y, to.y) + rowPitch / 2 + 2 - shift / 3;
  const [leave, arrive] = to.x > from.x ? [from.x + 76, to.x - 76] : [from.x - 10, to.x + 10];
  const bend = to.x > from.x ? 44 : 28;
  const out = `C${from.x + bend} ${from.y} ${from.x + bend} ${y} ${leave} ${y}`;
  return {
    path: `${start}${out}H${arrive}C${to.x - bend} ${y} ${to.x - bend} ${to.y} ${to.x} ${to.y}`,
    middle: { x: x + 4 * shift, y },
  };
}

/**
 * A stream between two ports of one process arches over it.
 * @param {Link} link
 * @param {Point} centre
 * @returns {{parts: (SVGElement | false)[], middle: Point}}
 */
function innerStream({ fromPort, toPort }, { x, y }) {
  const top = y - boxHeight / 2;
  const isUsual = fromPort === "input" && toPort === "output";
  const parts = [
    svg("path", { class: "shaft", d: `M${x - 44} ${top}v-6q0 -7 7 -7h74q7 0 7 7` }),
    svg("path", { class: "tip", d: `M${x + 44} ${top}l-4 -8h8z` }),
    !isUsual && caption(`${fromPort} → ${toPort}`, 84, { class: "port centred", x, y: top - 3 }, smallGlyph),
  ];
  return { parts, middle: { x, y: top - (isUsual ? 13 : 21) } };
}

/**
 * The usual ports, from `output` to `input`, go without their names.
 * @param {Link} link
 * @param {Link[]} links All that there are now between different processes.
 * @param {Point} source
 * @param {Point} sink
 * @returns {{parts: (SVGElement | false)[], middle: Point}}
 */
function outerStream(link, links, source, sink) {
  const outputs = links.filter(({ from }) => from === link.from).map(({ fromPort }) => fromPort);
  const inputs = links.filter(({ to }) => to === link.to).map(({ toPort }) => toPort);
  const from = { x: source.x + boxWidth / 2, y: source.y + portOffset(outputs, link.fromPort) };
  const to = { x: sink.x - boxWidth / 2, y: sink.y + portOffset(inputs, link.toPort) };
  const { path, middle } = routeStream(from, to, to.y - sink.y);
  const parts = [
    svg("path", { class: "shaft", d: path }),
    svg("path", { class: "tip", d: `M${to.x} ${to.y}l-9 -4v8z` }),
    link.fromPort !== "output" &&
      caption(link.fromPort, 72, { class: "port", x: from.x + 4, y: from.y - 6 }, smallGlyph),
    link.toPort !== "input" &&
      caption(link.toPort, 72, { class: "port trailing", x: to.x - 4, y: to.y + 14 }, smallGlyph),
  ];
  return { parts, middle };
}

/**
 * @param {Scene} scene
 * @param {Map<string, Point>} centres
 * @returns {SVGElement[]}
 */
function streamShapes({ run, position }, centres) {
  const links = run.links.at(position) ?? [];
  const outer = links.filter(({ from, to }) => from !== to);
  const before = new Set((run.links.at(position - 1) ?? []).map((link) => JSON.stringify(link)));
  return links.flatMap((link) => {
    const [source, sink] = [centres.get(link.from), centres.get(link.to)];
    if (!source || !sink) return [];
    const { parts, middle } = source === sink ? innerStream(link, source) : outerStream(link, outer, source, sink);
    const name = `${link.from}.${link.fromPort} -> ${link.to}.${link.toPort}`;
    const changed = run.frames[position].step?.processes.includes(name) || !before.has(JSON.stringify(link));
    const units = link.units.join(" ") + (link.count > link.units.length ? ` … (${link.count})` : "");
    return svg("g", { class: classes({ stream: true, changed: changed && position > 0 }) }, [
      svg("title", {}, [name]),
      ...parts,
      link.count > 0 && pill(units, middle, 64),
    ]);
  });
}

/**
 * With what it waits for inside, and what it holds on its lower edge.
 * @param {Scene} scene
 * @param {string} name
 * @param {Point} centre
 * @returns {SVGElement}
 */
function processBox({ run, position }, name, { x, y }) {
  const process = run.processAt(name, position);
  const ended = (process?.status ?? "ended") === "ended";
  const moved = run.frames[position].step?.processes.includes(name);
  const stuck = position === run.length && run.stuck.includes(name);
  const doing = ended ? "not running" : (process?.waits[0]?.what ?? "");
  const held = process?.variables.map((one) => `${one.name} ${one.value}`).join(", ");
  return svg("g", { class: classes({ node: true, moved, stuck, ended }) }, [
    svg("rect", { x: x - boxWidth / 2, y: y - boxHeight / 2, width: boxWidth, height: boxHeight, rx: 8 }),
    caption(name, boxWidth - 8, { class: "centred", x, y: doing ? y - 4 : y + 4 }),
    caption(doing, boxWidth - 1, { class: "centred port", x, y: y + 10 }, smallGlyph),
    !!held && pill(held, { x, y: y + boxHeight / 2 + 3 }, boxWidth + 20),
  ]);
}

/** @implements {Pane} */
export class Network {
  constructor() {
    this.element = html("div", { class: "viewport fitted", tabindex: 0, role: "group", "aria-label": "Network" });
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { run, position } = scene;
    const { centres, width, height } = placeProcesses(scene);
    const linked = new Set((run.links.at(position) ?? []).flatMap(({ from, to }) => [from, to]));
    const picture = svg("svg", { class: "network", viewBox: `0 0 ${width} ${height}` }, [
      ...streamShapes(scene, centres),
      ...[...centres]
        .filter(([name]) => linked.has(name) || run.processAt(name, position))
        .map(([name, centre]) => processBox(scene, name, centre)),
    ]);
    // It shrinks a little to fit, and then scrolls.
    picture.style.maxWidth = `${width}px`;
    picture.style.minWidth = `${width * 0.8}px`;
    fill(this.element, [picture]);
    const active = picture.querySelector(".moved") ?? picture.querySelector(".changed");
    if (active) this.bringIntoSight(active.getBoundingClientRect());
  }

  /** @param {DOMRect} shape */
  bringIntoSight({ left, right, top, bottom }) {
    const sight = this.element.getBoundingClientRect();
    const excess = (/** @type {number} */ before, /** @type {number} */ after) =>
      Math.min(before - networkMargin, Math.max(0, after + networkMargin));
    this.element.scrollBy(
      excess(left - sight.left, right - sight.right),
      excess(top - sight.top, bottom - sight.bottom),
    );
  }
}
