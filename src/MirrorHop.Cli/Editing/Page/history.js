// Every change goes through here, so that it can be undone.

/** @import { Draft } from "./types.js" */
import { valueAt } from "./paths.js";
import { announce, select, state } from "./state.js";

const MOST_STEPS = 500;

/** @type {Draft[]} */
let past = [];

/** @type {Draft[]} */
let future = [];

/** @type {unknown} */
let lastGesture = null;

/**
 * @param {(draft: Draft) => void} change It gets a copy to work on.
 * @param {unknown} [gesture] Changes that follow one another with the same gesture are undone together.
 */
export function edit(change, gesture = null) {
  const draft = structuredClone(state.draft);
  change(draft);
  if (JSON.stringify(draft) === JSON.stringify(state.draft)) return;
  if (gesture === null || gesture !== lastGesture) past = [...past.slice(1 - MOST_STEPS), state.draft];
  future = [];
  show(draft, gesture);
}

/** @param {Draft} draft It has no past. */
export function startFrom(draft) {
  past = [];
  future = [];
  show(draft, null);
}

export function canUndo() {
  return past.length > 0;
}

export function canRedo() {
  return future.length > 0;
}

export function undo() {
  step(past, future);
}

export function redo() {
  step(future, past);
}

/**
 * @param {Draft[]} from
 * @param {Draft[]} to
 */
function step(from, to) {
  const draft = from.pop();
  if (!draft) return;
  to.push(state.draft);
  show(draft, null);
}

/**
 * @param {Draft} draft
 * @param {unknown} gesture
 */
function show(draft, gesture) {
  state.draft = draft;
  lastGesture = gesture;
  const isEntry = typeof state.selection.at(-1) === "number";
  if (isEntry && valueAt(draft.scenario, state.selection) === undefined) select([]);
  announce("draft");
}
