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
 * @param {Map<string, string[]>} sinks
 * @returns {Map<string, number>} The column of each process.
 */
function depthsOf(sinks) {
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
  return depths;
}

/**
 * Puts each process of a column as near as it can to the mean row of its neighbours in other columns.
 * @param {string[]} column
 * @param {Map<string, string[]>} neighbours
 * @param {Map<string, number>} rows Of those that have one so far.
 */
function alignColumn(column, neighbours, rows) {
  for (const name of column) rows.delete(name);
  const wishes = column.map((name) => {
    const known = (neighbours.get(name) ?? []).flatMap((other) => rows.get(other) ?? []);
    return { name, row: known.reduce((sum, row) => sum + row, 0) / Math.max(1, known.length) };
  });
  let [free, pushed] = [-Infinity, 0];
  const places = wishes
    .sort((one, other) => one.row - other.row)
    .map(({ name, row: wish }) => {
      const row = Math.max(free, wish);
      [free, pushed] = [row + 1, pushed + row - wish];
      return { name, row };
    });
  for (const { name, row } of places) rows.set(name, row - pushed / column.length);
}

/**
 * @param {Link[]} links Every connection of the whole run, so that nothing moves from one step to the next.
 * @returns {{cells: Map<string, {column: number, row: number}>, columns: number, rows: number}} Parts that are not
 *   connected stand one under the other.
 */
export function arrangeNetwork(links) {
  /** @type {Map<string, string[]>[]} */
  const [sinks, neighbours] = [new Map(), new Map()];
  for (const { from, to } of links) {
    for (const name of [from, to]) if (!sinks.has(name)) [sinks, neighbours].forEach((map) => map.set(name, []));
    if (from === to) continue;
    sinks.get(from)?.push(to);
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const depths = depthsOf(sinks);
  const whole = { cells: new Map(), columns: 0, rows: 0 };
  for (const first of sinks.keys()) {
    if (whole.cells.has(first)) continue;
    const part = new Set([first]);
    /** @type {string[][]} */
    const columns = [];
    for (const name of part) {
      for (const other of neighbours.get(name) ?? []) part.add(other);
      (columns[depths.get(name) ?? 0] ??= []).push(name);
    }
    /** @type {Map<string, number>} */
    const rows = new Map();
    for (const column of [...columns, ...columns.slice(0, 1)]) alignColumn(column ?? [], neighbours, rows);
    const top = whole.rows - [...rows.values()].reduce((least, row) => Math.min(least, row));
    for (const [name, row] of rows) {
      whole.cells.set(name, { column: depths.get(name) ?? 0, row: top + row });
      whole.rows = Math.max(whole.rows, top + row + 1);
    }
    whole.columns = Math.max(whole.columns, columns.length);
  }
  return whole;
}
