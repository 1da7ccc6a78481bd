// The shapes of the data, as cli/reports/page_data.cpp and cli/stepper/page_protocol.cpp write them.

/**
 * @typedef {{file: number, line: number, column: number, length: number}} Span Counts from 1, in code points.
 * @typedef {{name: string, value: string}} Binding
 * @typedef {{what: string, where: Span | null, why: string}} Wait
 * @typedef {{text: string, where: Span | null}} Remark
 * @typedef {{name: string, status: "live" | "ended" | "passive", waits: Wait[], variables: Binding[]}} Process
 * @typedef {{from: string, fromPort: string, to: string, toPort: string, units: string[], count: number}} Link
 * @typedef {{signal: number, value: string}} PresentSignal
 * @typedef {"holds" | "violated" | "inconclusive"} Verdict
 * @typedef {"open" | "terminated" | "deadlock" | "error" | "causality" | "limit" | "cycle"} End
 */

/**
 * @typedef {object} Step
 * @property {string[]} processes The sender first.
 * @property {string} who
 * @property {string} text The events, or else the rule and what it executes.
 * @property {boolean} isSilent It has no events.
 * @property {Span[]} sources
 * @property {string} changes
 * @property {Remark[]} [fault] The message, and then its explanation.
 */

/**
 * @typedef {object} Front A point inside an instant.
 * @property {Span[]} ready
 * @property {Wait[]} blocked
 * @property {Span[]} suspended
 * @property {Span[]} guards
 * @property {Binding[]} signals
 * @property {Binding[]} variables
 */

/**
 * @typedef {object} Frame A step, and how the state after it differs from the one before. Frame 0 has no step.
 * @property {Step} [step]
 * @property {Process[]} [set]
 * @property {string[]} [gone]
 * @property {Link[]} [links]
 * @property {string} [result]
 * @property {PresentSignal[]} [signals]
 * @property {Front} [front]
 */

/**
 * @typedef {object} RunData
 * @property {number} first The index of the first of `frames`. Earlier ones are unchanged.
 * @property {Frame[]} frames
 * @property {number | null} loop How many steps come before the cycle.
 * @property {End} end
 * @property {string[]} stuck
 * @property {Remark[]} notes The cause of a hang, or advice on a deadlock.
 */

/**
 * @typedef {object} Check
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string} formula
 * @property {string} note
 * @property {string[]} invariant That proves it.
 * @property {boolean} hasTrace
 */

/**
 * @typedef {object} Report
 * @property {Verdict} verdict
 * @property {Check[]} checks
 * @property {string[]} limits
 * @property {string[]} assumptions
 * @property {Remark[]} warnings
 * @property {Span[]} unreached
 * @property {string[]} remarks
 */

/**
 * @typedef {object} Signal
 * @property {string} name
 * @property {"input" | "output" | "inputoutput" | "sensor"} direction
 * @property {"nothing" | "boolean" | "integer" | "real" | "text"} carries
 */

/**
 * @typedef {object} Model
 * @property {string} title
 * @property {string} language
 * @property {"sequence" | "waveform" | "network"} diagram
 * @property {{id: number, name: string, text: string, builtIn: boolean}[]} files
 * @property {Signal[]} signals
 */

/**
 * @typedef {{report: Report, shown: number | null, start: RunData, runs: (RunData | null)[]}} Recorded
 * @typedef {{model: Model, recorded: Recorded | null}} PageData
 */

/**
 * @typedef {object} ScannedProgram As cli/scan/documents.cpp writes it.
 * @property {string} title
 * @property {string} language
 * @property {Verdict | "refused" | "skipped"} verdict
 * @property {string} gist
 * @property {{check: string, place: string, message: string}[]} findings The first checks of its page.
 * @property {string[]} notes Errors, warnings and limits.
 * @property {PageData | null} page
 */

/** @typedef {{totals: string, passedOver: string[], programs: ScannedProgram[]}} ScanData */

/**
 * @typedef {object} Update The server's answer to any command.
 * @property {RunData} run
 * @property {number} serial
 * @property {number} position
 * @property {Report | null} report
 * @property {number | null} shown
 * @property {number} checkedFrom The position at which `report` was made.
 * @property {Step[]} choices
 * @property {number} choiceCount
 * @property {{front: Front, done: number, action: string} | null} instant
 * @property {PresentSignal[] | null} inputs
 * @property {{file: number, line: number}[]} breakpoints
 * @property {string} message
 * @property {boolean} halted
 */

/**
 * @typedef {object} Command
 * @property {"look" | "goto" | "back" | "forward" | "show" | "take" | "random" | "instant" | "elementary" |
 *   "continue" | "breakpoint" | "check"} name
 * @property {number} [index]
 * @property {number} [count]
 * @property {number} [file]
 * @property {number} [line]
 * @property {PresentSignal[]} [inputs]
 */

/**
 * @typedef {object} Scene All that the panes draw.
 * @property {import("./run.js").Run} run
 * @property {number} position How many steps are done.
 * @property {Report | null} report
 * @property {number | null} shown The check whose trace `run` is.
 * @property {Update | null} live
 * @property {"idle" | "running" | "checking" | "lost"} activity
 */

/**
 * @typedef {(command: Command) => void} Send
 * @typedef {{element: HTMLElement, draw: (scene: Scene) => void}} Pane
 */

export {};
