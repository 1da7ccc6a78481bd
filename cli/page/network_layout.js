// Where the processes of a network stand: in columns, in the direction of their streams.
/** @import {Link} from "./types.js" */

/**
 * The processes in an order in which every stream runs forward, except those that close a cycle.
 * @param {Map<string, string[]>} sinks
 * @returns {string[]}
 */
function upstreamFirst(sinks) {
  const fed = new Set([...sinks.values()].flat());
  const roots = [...sinks.keys()].sort((one, other) => Number(fed.has(one)) - Number(fed.has(other)));
  /** @type {Set<string>} */
  const seen = new Set();
  /** @type {string[]} */
  const finished = [];
  for (const root of roots) {
    const path = seen.has(root) ? [] : [root];
    while (path.length > 0) {
      const name = path[path.length - 1];
      seen.add(name);
      const next = sinks.get(name)?.find((sink) => !seen.has(sink));
      if (next === undefined) finished.push(...path.splice(-1));
      else path.push(next);
    }
  }
  return finished.reverse();
}

/**
 * @param {string[]} names In the order in which those of one column should stand.
 * @param {Link[]} links Every connection of the whole run, so that nothing moves from one step to the next.
 * @returns {{columns: string[][], unconnected: string[]}}
 */
export function arrangeNetwork(names, links) {
  /** @type {Map<string, string[]>} */
  const sinks = new Map();
  for (const { from, to } of links) {
    sinks.set(from, [...(sinks.get(from) ?? []), to]);
    sinks.set(to, sinks.get(to) ?? []);
  }
  /** @type {Map<string, number>} */
  const depths = new Map();
  /** @type {Set<string>} */
  const placed = new Set();
  for (const name of upstreamFirst(sinks)) {
    const depth = depths.get(name) ?? 0;
    depths.set(name, depth);
    placed.add(name);
    for (const sink of sinks.get(name) ?? []) {
      if (!placed.has(sink)) depths.set(sink, Math.max(depths.get(sink) ?? 0, depth + 1));
    }
  }
  /** @type {string[][]} */
  const columns = [];
  for (const name of new Set([...names, ...sinks.keys()])) {
    const depth = depths.get(name);
    if (depth !== undefined) (columns[depth] ??= []).push(name);
  }
  return { columns, unconnected: names.filter((name) => !sinks.has(name)) };
}
