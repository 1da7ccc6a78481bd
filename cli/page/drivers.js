// Where scenes come from: the traces inside the page, or the session of a running `ravel ui`.
/** @import {Command, Recorded, Scene, Update} from "./types.js" */
import { Run } from "./run.js";

export class RecordedDriver {
  /**
   * @param {Recorded} recorded
   * @param {(scene: Scene) => void} draw
   */
  constructor(recorded, draw) {
    this.recorded = recorded;
    this.draw = draw;
    this.scene = this.sceneOf(recorded.shown);
  }

  /**
   * A trace opens at its end, which is what it is there to show.
   * @param {number | null} shown
   * @returns {Scene}
   */
  sceneOf(shown) {
    const { runs, start, report } = this.recorded;
    const run = new Run((shown === null ? null : runs[shown]) ?? start);
    return { run, position: run.length, report, shown, live: null, activity: "idle" };
  }

  /** @param {Command} command */
  send({ name, index = 0 }) {
    const { run, position } = this.scene;
    const next = position < run.length ? position + 1 : (run.loop ?? position - 1) + 1;
    if (name === "show") this.scene = this.sceneOf(index);
    if (name === "goto") this.scene = { ...this.scene, position: index };
    if (name === "back") this.scene = { ...this.scene, position: Math.max(0, position - 1) };
    if (name === "forward") this.scene = { ...this.scene, position: next };
    this.draw(this.scene);
  }
}

export class LiveDriver {
  /** @param {(scene: Scene) => void} draw */
  constructor(draw) {
    this.draw = draw;
    /** @type {Scene | null} */
    this.scene = null;
    /** @type {Scene["activity"]} */
    this.activity = "idle";
    /** @type {Command[]} */
    this.waiting = [];
    this.isBusy = false;
    /** Of a random run: how many steps are taken at once, and the pause after them in milliseconds. */
    this.pace = { count: 1, pause: 250 };
    this.timer = 0;
  }

  /**
   * Commands are answered one at a time, in order. Any but a breakpoint ends a random run.
   * @param {Command} command
   */
  send(command) {
    if (this.activity === "checking") return;
    if (command.name !== "breakpoint") this.setActivity(command.name === "check" ? "checking" : "idle");
    // Dragging the slider need not visit every position.
    if (command.name === "goto" && this.waiting.at(-1)?.name === "goto") this.waiting.pop();
    this.enqueue(command);
  }

  toggleRun() {
    if (this.activity === "checking") return;
    this.setActivity(this.activity === "running" ? "idle" : "running");
    if (this.activity === "running") this.enqueue({ name: "random", count: this.pace.count });
  }

  /** Pauses a random run, or ends a search with what it has. */
  stop() {
    if (this.activity === "running") this.setActivity("idle");
    if (this.activity !== "checking") return;
    fetch("stop", { method: "POST", body: "{}" }).catch(() => this.setActivity("lost"));
    // The search may not have begun yet.
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.activity === "checking" && this.stop(), 250);
  }

  /** @param {Scene["activity"]} activity */
  setActivity(activity) {
    clearTimeout(this.timer);
    if (activity === this.activity) return;
    this.activity = activity;
    if (this.scene) this.draw((this.scene = { ...this.scene, activity }));
  }

  /** @param {Command} command */
  async enqueue(command) {
    this.waiting.push(command);
    if (this.isBusy) return;
    this.isBusy = true;
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      const update = await this.ask(next);
      if (update) this.accept(next, update);
      else this.setActivity("lost");
    }
    this.isBusy = false;
  }

  /**
   * @param {Command} command
   * @returns {Promise<Update | null>}
   */
  async ask(command) {
    const known = this.scene?.live;
    try {
      const body = JSON.stringify({ ...command, serial: known?.serial });
      const response = await fetch("command", { method: "POST", body });
      if (response.ok) return await response.json();
      if (!known || response.status === 403) return null;
      const run = { ...known.run, first: known.run.first + known.run.frames.length, frames: [] };
      return { ...known, run, message: await response.text(), halted: true };
    } catch {
      return null;
    }
  }

  /**
   * @param {Command} command
   * @param {Update} live
   */
  accept(command, live) {
    const run = this.scene?.run ?? new Run(live.run);
    if (this.scene) run.extend(live.run);
    const isRunning = this.activity === "running" && command.name === "random";
    if (command.name === "check" || (isRunning && live.halted)) this.activity = "idle";
    this.scene = {
      run,
      position: live.position,
      report: live.report,
      shown: live.shown,
      live,
      activity: this.activity,
    };
    this.draw(this.scene);
    if (!isRunning || live.halted) return;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.enqueue({ name: "random", count: this.pace.count }), this.pace.pause);
  }
}
