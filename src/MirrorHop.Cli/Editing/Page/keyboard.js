// The keys, and the help that lists them. Plain keys act only while the canvas has the focus.

/** @import { Point } from "./types.js" */
import { addCorner, erase, move, turn } from "./changes.js";
import { choose } from "./dialogs.js";
import { byId, html, say, table } from "./dom.js";
import { fitRoom } from "./drawing.js";
import { save } from "./files.js";
import { focusForm } from "./form.js";
import { centreOf, plus, roundTo, times, unitAt } from "./geometry.js";
import { showReadout } from "./heat-map.js";
import { redo, undo } from "./history.js";
import { isSamePath, keyOf } from "./paths.js";
import { onGrid, snaps } from "./snapping.js";
import { select, state } from "./state.js";
import { cornersOf, facingOf, KINDS, selectedThing, thingsOf } from "./things.js";
import { aim, finish, takeBackPoint, takePoint, TOOLS, useTool } from "./tools.js";
import { inMetres, pan, reveal, viewCentre, zoom } from "./viewport.js";

export const ZOOM_STEP = 1.3;
const PAN_PX = 60;
const TURN_DEG = 15;

/** A surface that is nudged this near to a wall stays on it. A long step takes it off. */
const CLING_M = 0.15;

/** @type {Record<string, Point>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

const HELP = [
  ["N, Shift+N", "Select the next thing, or the one before."],
  [
    "Arrows",
    "Move the selection or a tool's cursor by 10 cm: with Shift by 1 m, with Alt by 1 cm. Otherwise they pan.",
  ],
  ["R, Shift+R", "Turn the selection by 15°, to the left or to the right."],
  ["C, I", "Choose the next corner of a wall or a polygon. Insert a corner after the chosen one."],
  ["Enter", "Put a tool's point at the cursor, or go to the selection's properties."],
  ["Delete", "Delete the selection, its chosen corner, or the last point drawn."],
  ["Esc", "Put the tool away, select nothing, or go back from the properties to the room."],
  ["+, -, 0", "Zoom in, zoom out, and show the whole room."],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo."],
  ["Ctrl+S", "Save."],
];

export function startKeyboard() {
  document.addEventListener("keydown", (event) => {
    if (document.querySelector("dialog[open]")) return;
    const action = event.ctrlKey || event.metaKey ? shortcutFor(event) : actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}

export function showHelp() {
  const keyed = Object.values(TOOLS).filter(({ key }) => key);
  const tools = ["A letter", `Take up a tool: ${keyed.map(({ key, label }) => `${key} for ${label}`).join(", ")}.`];
  const advice =
    "Hold Alt to draw or drag without snapping. Double-click an edge of the outline or of a zone to add a corner.";
  choose("Keys", [table(["Key", "In the room"], [tools, ...HELP], "text"), html("p", {}, advice)], ["Close"]);
}

/** @param {KeyboardEvent} event */
function shortcutFor(event) {
  const key = event.key.toLowerCase();
  if (key === "s") return save;

  // A text field has its own undo.
  if (event.target instanceof Element && event.target.matches("input[type=text], textarea")) return undefined;
  if (key === "y" || (key === "z" && event.shiftKey)) return redo;
  return key === "z" ? undo : undefined;
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => unknown) | undefined}
 */
function actionFor(event) {
  if (event.target !== byId("canvas")) return event.key === "Escape" ? () => byId("canvas").focus() : undefined;
  if (event.key in ARROWS) return () => step(ARROWS[event.key], event);

  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const tool = Object.keys(TOOLS).find((id) => TOOLS[id].key === key);
  if (tool && !event.altKey) return () => useTool(tool);

  /** @type {Record<string, () => unknown>} */
  const anywhere = {
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    0: fitRoom,
    "?": showHelp,
  };
  return anywhere[key] ?? (state.tool === "select" ? selectionKeys(event) : toolKeys(event))[key];
}

/**
 * @param {KeyboardEvent} event
 * @returns {Record<string, () => unknown>}
 */
function toolKeys(event) {
  const place = () => {
    aim(cursor(), false);
    takePoint(snaps(event));
    sayWhere(cursor());
  };
  return { Enter: place, " ": place, Escape: finish, Delete: takeBackPoint, Backspace: takeBackPoint };
}

/**
 * @param {KeyboardEvent} event
 * @returns {Record<string, () => unknown>}
 */
function selectionKeys(event) {
  const sense = event.shiftKey ? -1 : 1;
  const thing = selectedThing();
  const keys = { N: () => selectNext(sense), Enter: focusForm, Escape: () => select([]) };
  if (!thing) return keys;

  const corners = cornersOf(thing);
  const nextCorner = corners[corners.indexOf(state.corner ?? -1) + 1] ?? null;
  const from = state.corner ?? 0;
  const edge = [thing.points[from], thing.points[(from + 1) % thing.points.length]];
  return {
    ...keys,
    R: () => turn(thing, sense * TURN_DEG, `turn ${keyOf(thing.path)}`),
    C: () => select(thing.path, nextCorner),
    I: () => corners.length > 0 && addCorner(thing, centreOf(edge)),
    Delete: () => erase(thing, state.corner),
    Backspace: () => erase(thing, state.corner),
  };
}

/** @param {number} sense */
function selectNext(sense) {
  // Desks come first, since they are moved most.
  const things = Object.values(KINDS).reverse().flatMap(thingsOf);
  const present = things.findIndex(({ path }) => isSamePath(path, state.selection));
  const next = things.at((present < 0 && sense < 0 ? -1 : present + sense) % things.length);
  if (!next) return;
  select(next.path);
  if (next.points.length > 0) reveal(next.points[0]);
  say(next.label);
}

/**
 * @param {Point} direction
 * @param {KeyboardEvent} event
 */
function step(direction, event) {
  const fineM = event.altKey ? 0.01 : 0.1;
  const shift = times(direction, event.shiftKey ? 1 : fineM);
  if (state.tool !== "select") {
    aim(plus(cursor(), shift), false);
    return sayWhere(cursor());
  }
  const thing = selectedThing();
  const origin = thing?.points[state.corner ?? 0];
  if (!thing || !origin) return pan(times(direction, inMetres(PAN_PX)));

  // A hair in front of its wall, a surface stays on the side that it is on.
  const lean = times(unitAt(facingOf(thing)), thing.kind.hangs ? 1e-10 : 0);
  const reachM = snaps(event) ? CLING_M : 0;
  const gesture = `nudge ${keyOf(thing.path)} ${state.corner}`;
  move(thing, state.corner, plus(plus(origin, shift), lean), { reachM, gesture });
  sayWhere(selectedThing()?.points[state.corner ?? 0] ?? origin);
}

function cursor() {
  return state.cursor ?? onGrid(viewCentre());
}

/** @param {Point} point */
function sayWhere(point) {
  reveal(point);
  showReadout(point);
  say(`x ${roundTo(point.x, 0.01)}, y ${roundTo(point.y, 0.01)}`);
}
