// The shapes of what the controller sends. A null never arrives in a view: its field is left out.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number]} Vector */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Bounds */

/** @typedef {{id: string, outline_m: Point[], center_m: Point, length_m: number, mass_kg: number, prerequisites: string[]}} Member */
/** @typedef {{id: string, members: Member[], openings: {id: string, kind: string, outline_m: Point[]}[]}} Design */
/** @typedef {{source: string | null, simulated: boolean, started_at: string, design: Design, timeline: Happening[]}} Cell */

/**
 * @typedef {object} MemberState
 * @property {'waiting' | 'ready' | 'under_way' | 'installed' | 'by_hand' | 'inferred'} state
 * @property {string} role
 * @property {string[]} [robots]
 * @property {number} [failures]
 * @property {boolean} [parked]
 * @property {boolean} [unsupported]
 * @property {boolean} [misplaced]
 * @property {string} [on_hold]
 */

/** @typedef {{type: string, name: string, status: string, children?: TreeNode[]}} TreeNode */

/**
 * @typedef {object} Robot
 * @property {string} id
 * @property {string} phase
 * @property {number} payload_kg
 * @property {boolean} withdrawn
 * @property {boolean} awaiting_evidence
 * @property {number} members
 * @property {TreeNode} tree
 * @property {{id: string, skill: string, member?: string, action?: string, operation_id?: string, robots: string[]}} [command]
 * @property {string} [holding]
 * @property {string} [held_back]
 * @property {string} [standby]
 * @property {string} [zone]
 * @property {Point} [base_m]
 */

/**
 * @typedef {object} Entity
 * @property {string} id
 * @property {string} label
 * @property {string} state
 * @property {number} confidence
 * @property {Vector} center_m
 * @property {Vector} size_m
 * @property {number} yaw_deg
 * @property {boolean} static
 * @property {string} [zone]
 * @property {string} [held_by]
 * @property {string[]} [on]
 * @property {string[]} [in]
 */

/**
 * @typedef {object} Status
 * @property {string} mode
 * @property {boolean} complete
 * @property {number} members
 * @property {number} installed
 * @property {string[]} waiting_for
 * @property {{source: string}[]} people
 * @property {{key: string, text: string}[]} alerts
 * @property {{version: string, overrides: string[], problem?: string}} [rules]
 * @property {{commits_behind: number, problem?: string}} [mirror]
 * @property {{ahead_s: number, problem: string}} [clock]
 */

/** @typedef {{id: string, robot: string, state: string, instruction: string | null, reason: string | null, goals: string[], goals_met: string[]}} Task */

/**
 * @typedef {object} View
 * @property {string} at
 * @property {Status} status
 * @property {Record<string, MemberState>} members
 * @property {Record<string, Robot>} robots
 * @property {Point[][]} people
 * @property {{id: string, min_m: Vector, max_m: Vector}[]} zones
 * @property {Record<string, Entity>} entities
 * @property {number} entities_left_out
 * @property {Task[]} tasks
 * @property {{id: string, text: string | null, state: string, goal: string[]}[]} subtasks
 */

/**
 * @typedef {object} Happening
 * @property {string} type
 * @property {string} id
 * @property {string} at
 * @property {string} text
 * @property {string | null} member
 * @property {string[]} robots
 * @property {string} [robot]
 * @property {string} [skill]
 * @property {string} [stage]
 * @property {string | null} [ended_at]
 * @property {string} [change]
 * @property {string} [state]
 * @property {boolean} [accepted]
 */

/** @typedef {Happening & {key: string, time: number, endTime: number}} Entry */

/**
 * @typedef {object} Answer
 * @property {string} topic
 * @property {string} text
 * @property {{depth: number, fact: string, rule: string | null, file: string | null, line: number | null}[]} chain
 * @property {{robots: string[], chosen: boolean, finish_s: number, score: string, broken: string[]}[]} crews
 */

/** @typedef {{name: string, file: string, line: number, origin: string, off: boolean, why: string}} Rule */
/** @typedef {{name: string, about: string, text: string, answer?: string, problem?: string}} Query */

/**
 * Where the page gets its answers: a controller, or the recording in a report. A time is in milliseconds, and null is the present.
 * @typedef {object} Source
 * @property {() => void} start
 * @property {(time: number) => Promise<View>} viewAt
 * @property {(id: string, time: number | null) => Promise<{answers: Answer[], answeredAt?: number}>} why which says when it is from, if not from then
 * @property {() => Promise<Rule[]>} rules
 * @property {() => Promise<Query[]>} queries
 * @property {(sparql: string) => Promise<{isGraph: boolean, body: string, hint?: string | null}>} ask
 */

export {};
