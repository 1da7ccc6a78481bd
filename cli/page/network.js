// A state as a network: processes, the streams between them, and the units in those.
/** @import {Link, Pane, Scene} from "./types.js" */
import { caption, classes, fill, glyphWidth, html, svg } from "./dom.js";
import { arrangeNetwork } from "./network_layout.js";

/** @typedef {{x: number, y: number}} Point */

const boxWidth = 124;
const boxHeight = 46;
const columnPitch = 244;
const rowPitch = 82;
const networkMargin = 20;

/**
 * The centre of each process, and the size of the whole.
 * @param {Scene} scene
 * @returns {{centres: Map<string, Point>, width: number, height: number}}
 */
function placeProcesses({ run }) {
  const links = [...run.connections.values()].map(({ link }) => link);
  const { columns, unconnected } = arrangeNetwork([...run.processes.keys()], links);
  const span = Math.max((columns.length - 1) * columnPitch, Math.min(unconnected.length - 1, 3) * (boxWidth + 24), 0);
  const perRow = Math.floor(span / (boxWidth + 24)) + 1;
  const corner = { x: networkMargin + boxWidth / 2, y: networkMargin + boxHeight / 2 };
  /** @type {Map<string, Point>} */
  const centres = new Map();
  unconnected.forEach((name, index) => {
    const [column, row] = [index % perRow, Math.floor(index / perRow)];
    centres.set(name, { x: corner.x + column * (boxWidth + 24), y: corner.y + row * (boxHeight + 20) });
  });
  const top = corner.y + Math.ceil(unconnected.length / perRow) * (boxHeight + 20) + (columns.length > 0 ? 24 : 0);
  const tallest = columns.reduce((most, names) => Math.max(most, names.length), 0);
  columns.forEach((names, column) =>
    names.forEach((name, row) => {
      centres.set(name, {
        x: corner.x + column * columnPitch,
        y: top + (row + (tallest - names.length) / 2) * rowPitch,
      });
    }),
  );
  return { centres, width: span + boxWidth + 2 * networkMargin, height: top + tallest * rowPitch + 4 };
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
 * @returns {{path: string, middle: Point}}
 */
function routeStream(from, to) {
  const x = (from.x + to.x) / 2;
  const start = `M${from.x} ${from.y}`;
  if (to.x > from.x && to.x - from.x < columnPitch) {
    return { path: `${start}C${x} ${from.y} ${x} ${to.y} ${to.x} ${to.y}`, middle: { x, y: (from.y + to.y) / 2 } };
  }
  const y = to.x > from.x ? Math.min(from.y, to.y) - rowPitch / 2 : Math.max(from.y, to.y) + rowPitch / 2;
  const [leave, arrive] = to.x > from.x ? [from.x + 90, to.x - 90] : [from.x - 10, to.x + 10];
  const bend = to.x > from.x ? 50 : 34;
  const out = `C${from.x + bend} ${from.y} ${from.x + bend} ${y} ${leave} ${y}`;
  return {
    path: `${start}${out}H${arrive}C${to.x - bend} ${y} ${to.x - bend} ${to.y} ${to.x} ${to.y}`,
    middle: { x, y },
  };
}

/**
 * @param {Link} link
 * @param {Link[]} links All that there are now.
 * @param {Map<string, Point>} centres
 * @param {boolean} changed
 * @returns {SVGElement | null}
 */
function streamShape(link, links, centres, changed) {
  const [source, sink] = [centres.get(link.from), centres.get(link.to)];
  if (!source || !sink) return null;
  const outputs = links.filter(({ from }) => from === link.from).map(({ fromPort }) => fromPort);
  const inputs = links.filter(({ to }) => to === link.to).map(({ toPort }) => toPort);
  const from = { x: source.x + boxWidth / 2, y: source.y + portOffset(outputs, link.fromPort) };
  const to = { x: sink.x - boxWidth / 2, y: sink.y + portOffset(inputs, link.toPort) };
  const { path, middle } = routeStream(from, to);
  const units = link.units.join(" ") + (link.count > link.units.length ? ` … (${link.count})` : "");
  const width = Math.min(units.length * glyphWidth + 14, 92);
  return svg("g", { class: classes({ stream: true, changed }) }, [
    svg("title", {}, [`${link.from}.${link.fromPort} → ${link.to}.${link.toPort}`]),
    svg("path", { class: "shaft", d: path }),
    svg("path", { class: "tip", d: `M${to.x} ${to.y}l-9 -4v8z` }),
    caption(link.fromPort, 66, { class: "port", x: from.x + 4, y: from.y - 12 }),
    caption(link.toPort, 66, { class: "port trailing", x: to.x - 4, y: to.y + 19 }),
    link.count > 0 &&
      svg("g", { class: "units" }, [
        svg("rect", { x: middle.x - width / 2, y: middle.y - 9, width, height: 18, rx: 9 }),
        caption(units, width - 8, { class: "centred", x: middle.x, y: middle.y + 4 }),
      ]),
  ]);
}

/**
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
  return svg("g", { class: classes({ node: true, moved, stuck, ended }) }, [
    svg("rect", { x: x - boxWidth / 2, y: y - boxHeight / 2, width: boxWidth, height: boxHeight, rx: 8 }),
    caption(name, boxWidth - 8, { class: "centred", x, y: doing ? y - 3 : y + 4 }),
    caption(doing, boxWidth + 8, { class: "centred port", x, y: y + 13 }),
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
    const links = run.links.at(position) ?? [];
    const before = new Set((run.links.at(position - 1) ?? []).map((link) => JSON.stringify(link)));
    const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
    const picture = svg("svg", { class: "network", viewBox: `0 0 ${width} ${height}` }, [
      ...links.map((link) => streamShape(link, links, centres, position > 0 && !before.has(JSON.stringify(link)))),
      ...[...centres]
        .filter(([name]) => linked.has(name) || run.processAt(name, position))
        .map(([name, centre]) => processBox(scene, name, centre)),
    ]);
    // It shrinks a little to fit, and then scrolls.
    picture.style.maxWidth = `${width}px`;
    picture.style.minWidth = `${width * 0.7}px`;
    fill(this.element, [picture]);
  }
}
