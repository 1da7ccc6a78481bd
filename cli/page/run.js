// A run, which can tell the state at any position without going through the steps before it.
/** @import {End, Frame, Link, Process, RunData} from "./types.js" */

/**
 * The values that something has had, each from some frame on.
 * @template T
 */
class Versions {
  constructor() {
    /** @type {{from: number, value: T}[]} */
    this.entries = [];
  }

  /**
   * @param {number} position
   * @returns {T | undefined}
   */
  at(position) {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].from <= position) low = middle + 1;
      else high = middle;
    }
    return this.entries[low - 1]?.value;
  }

  /** @param {number} position */
  forgetFrom(position) {
    while (this.entries.length > 0 && this.entries[this.entries.length - 1].from >= position) this.entries.pop();
  }
}

/**
 * @template {{from: number}} T
 * @param {Map<string, T>} seen
 * @param {number} position
 */
function forgetSeenFrom(seen, position) {
  for (const [key, { from }] of seen) if (from >= position) seen.delete(key);
}

export class Run {
  /** @param {RunData} data */
  constructor(data) {
    /** @type {Frame[]} */
    this.frames = [];
    /** @type {Map<string, Versions<Process | null>>} In the order of their appearance. */
    this.processes = new Map();
    /** @type {Versions<Link[]>} */
    this.links = new Versions();
    /** @type {Map<string, {from: number}>} Those that take part in some step. */
    this.movers = new Map();
    /** @type {Map<string, {from: number}>} Those that are more than a cell, a tool or the clock. */
    this.actors = new Map();
    /** @type {Map<string, {from: number, link: Link}>} One link for each pair of processes that is ever connected. */
    this.connections = new Map();
    /** @type {Map<string, {from: number, isPure: boolean}>} Those of some instant, local ones too. */
    this.presentSignals = new Map();
    /** @type {number | null} */
    this.loop = null;
    /** @type {End} */
    this.end = "open";
    /** @type {string[]} */
    this.stuck = [];
    /** @type {RunData["notes"]} */
    this.notes = [];
    this.extend(data);
  }

  /** The number of steps. */
  get length() {
    return this.frames.length - 1;
  }

  /** @param {RunData} data */
  extend(data) {
    if (data.first < this.frames.length) this.forgetFrom(data.first);
    for (const frame of data.frames) this.add(frame);
    ({ loop: this.loop, end: this.end, stuck: this.stuck, notes: this.notes } = data);
  }

  /** @param {number} position */
  forgetFrom(position) {
    this.frames.length = position;
    for (const [name, versions] of this.processes) {
      versions.forgetFrom(position);
      if (versions.entries.length === 0) this.processes.delete(name);
    }
    this.links.forgetFrom(position);
    forgetSeenFrom(this.movers, position);
    forgetSeenFrom(this.actors, position);
    forgetSeenFrom(this.presentSignals, position);
    forgetSeenFrom(this.connections, position);
  }

  /** @param {Frame} frame */
  add(frame) {
    const from = this.frames.push(frame) - 1;
    for (const process of frame.set ?? []) {
      const versions = this.processes.get(process.name) ?? new Versions();
      this.processes.set(process.name, versions);
      versions.entries.push({ from, value: process });
      if (process.status === "live" && !this.actors.has(process.name)) this.actors.set(process.name, { from });
    }
    for (const name of frame.gone ?? []) this.processes.get(name)?.entries.push({ from, value: null });
    for (const name of frame.step?.processes ?? []) if (!this.movers.has(name)) this.movers.set(name, { from });
    for (const { name, value } of frame.front?.signals ?? []) {
      if (value === "absent" || this.presentSignals.has(name)) continue;
      this.presentSignals.set(name, { from, isPure: value === "present" });
    }
    if (frame.links) this.links.entries.push({ from, value: frame.links });
    for (const link of frame.links ?? []) {
      const pair = JSON.stringify([link.from, link.to]);
      if (!this.connections.has(pair)) this.connections.set(pair, { from, link });
    }
  }

  /**
   * @param {string} name
   * @param {number} position
   * @returns {Process | null}
   */
  processAt(name, position) {
    return this.processes.get(name)?.at(position) ?? null;
  }

  /**
   * @param {number} position
   * @returns {Process[]}
   */
  processesAt(position) {
    return [...this.processes.values()].flatMap((versions) => versions.at(position) ?? []);
  }

  /**
   * The processes that the step to `position` starts, or whose variables it changes.
   * @param {number} position
   * @returns {string[]}
   */
  affectedAt(position) {
    const isAffected = (/** @type {Process} */ { name, status, variables }) => {
      const old = this.processAt(name, position - 1);
      if (status === "ended") return false;
      return !old || old.status === "ended" || JSON.stringify(old.variables) !== JSON.stringify(variables);
    };
    return (this.frames[position].set ?? []).filter(isAffected).map(({ name }) => name);
  }

  /**
   * Whether the step that leads to `position` is part of the cycle.
   * @param {number} position
   * @returns {boolean}
   */
  isInCycle(position) {
    return this.loop !== null && position > this.loop;
  }
}
