// What the page knows. A module changes its own part, and then announces the topic.

/** @import { Bitmap, Check, Draft, Maps, Path, Point, Problem, Result, Setup } from "./types.js" */

export const state = {
  /** @type {Setup} */
  setup: { schema: {}, examples: [], map_colours: [] },

  /** @type {Draft} Only history.js replaces it, and nothing changes it in place. */
  draft: { scenario: {}, picture: null },

  /** @type {Map<string, Bitmap>} The pictures that have been loaded, by name. */
  bitmaps: new Map(),

  /** @type {Path} The table that is selected. The scenario's top stands for none. */
  selection: [],

  /** @type {number | null} The chosen corner of the selection. */
  corner: null,

  tool: "select",

  /** @type {Point[]} The points of the shape that is being drawn. */
  sketch: [],

  /** @type {Point | null} Where the tool would put its next point. */
  cursor: null,

  isDragging: false,

  /** @type {Check} It may be one step behind a drag. */
  check: { problems: [], warnings: [], feeds: [], paths: [] },

  /** @type {Problem[]} Why the room, though it passed its check, got no plan. */
  planProblems: [],

  /** @type {Result | null} It is dropped as soon as the scenario changes, and so are the maps and the plan's file. */
  result: null,

  /** @type {Maps | null} */
  maps: null,

  /** @type {string | null} */
  planFile: null,

  isPlanning: false,

  /** What the planner is doing. */
  progress: "",

  /** @type {Point[]} Where the surfaces hung before the proposal that is on show. */
  formerPlaces: [],
};

/** @typedef {"draft" | "selection" | "tool" | "view" | "check" | "result" | "progress"} Topic */

const listeners = new EventTarget();

/** @param {Topic} topic */
export function announce(topic) {
  listeners.dispatchEvent(new Event(topic));
}

/**
 * @param {Topic[]} topics
 * @param {() => void} listener
 */
export function on(topics, listener) {
  for (const topic of topics) listeners.addEventListener(topic, listener);
}

/**
 * @param {Path} path
 * @param {number | null} [corner]
 */
export function select(path, corner = null) {
  state.selection = path;
  state.corner = corner;
  announce("selection");
}

export function allProblems() {
  return [...state.check.problems, ...state.planProblems];
}
