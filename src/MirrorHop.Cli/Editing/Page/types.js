// The shapes that the modules share. Those with snake_case keys come from the tool, in Editing/*Json.cs.

/** @typedef {{x: number, y: number}} Point In metres in the room, or in pixels on the canvas. */
/** @typedef {{from: Point, to: Point}} Segment */
/** @typedef {Record<string, any>} Table A table of the scenario as its user wrote it, which may be wrong in any way. */
/** @typedef {(string | number)[]} Path The keys that lead to a value. Entries of lists count from 0. */

/** @typedef {{name: string, corner: number[], width_m: number}} Picture Its corner is the north-west one. */
/** @typedef {{scenario: Table, picture: Picture | null}} Draft All that can be undone. */
/** @typedef {{url: string, aspect: number}} Bitmap Its aspect is its height over its width. */

/**
 * @typedef {object} Schema A part of the scenario's JSON Schema.
 * @property {string} [description]
 * @property {string | string[]} [type]
 * @property {string[]} [enum]
 * @property {string[]} [examples]
 * @property {unknown} [default]
 * @property {string[]} [required]
 * @property {Schema} [items]
 * @property {{$ref: string}[]} [allOf]
 * @property {Schema[]} [oneOf]
 * @property {Record<string, Schema>} [properties]
 * @property {Record<string, Schema>} [definitions]
 */

/** @typedef {{name: string, text: string, scenario: Table}} Example */
/** @typedef {{schema: Schema, examples: Example[], map_colours: string[]}} Setup */

/** @typedef {{message: string, key: string | null}} Problem Its key is such as users[2].position, from 1. */
/** @typedef {{is_open: boolean, bounce: number[] | null}} Hop */
/** @typedef {Hop & {user: number, surface: number, verdict: string}} Link Surface 0 is the direct path. */
/** @typedef {{problems: Problem[], warnings: string[], feeds: Hop[], paths: Link[]}} Check */

/** @typedef {{secrecy: string | null, rate: string, spot: number[] | null, move: string | null}} UserResult */
/**
 * @typedef {object} Result
 * @property {boolean} is_rough
 * @property {string} secrecy
 * @property {string} rate
 * @property {string | null} not_hopping
 * @property {UserResult[]} users
 * @property {string[]} cautions
 * @property {string[]} details
 */
/**
 * @typedef {object} Maps Their pixels run row by row from the south-west corner.
 * @property {boolean} is_rough
 * @property {number} columns
 * @property {number} rows
 * @property {number[]} corner
 * @property {number} width_m
 * @property {number} depth_m
 * @property {number} top_mbps
 * @property {(number | null)[]} hopping
 * @property {(number | null)[] | null} not_hopping
 */
/** @typedef {{surfaces: Table[], is_as_written: boolean, cautions: string[], sentences: string[]}} Proposal */
/** @typedef {{stage: string, fraction: number}} Progress */
/** @typedef {{progress?: Progress, result?: Result, maps?: Maps, proposal?: Proposal, file?: string}} News */

export {};
