// The mouse, a pen or fingers on the canvas.

/** @import { Point } from "./types.js" */
/** @import { Thing } from "./things.js" */
import { addCorner, move, turn } from "./changes.js";
import { byId } from "./dom.js";
import { showTab } from "./form.js";
import { bearing, centreOf, distance, minus, plus, roundTo } from "./geometry.js";
import { showReadout } from "./heat-map.js";
import { pathOf } from "./paths.js";
import { asCorner, onGrid, snaps, surfaceReachM } from "./snapping.js";
import { announce, select, state } from "./state.js";
import { allWalls, facingOf, KINDS, selectedThing, thingAt } from "./things.js";
import { aim, takePoint } from "./tools.js";
import { pan, pixelOf, toRoom, zoom } from "./viewport.js";

/** A press that moves less than this is a click. */
const SLACK_PX = 4;

const TURN_STEP_DEG = 5;
const DOUBLE_CLICK_MS = 400;
const ZOOM_A_WHEEL_PIXEL = 0.0015;
const WHEEL_PIXELS_A_LINE = 30;

/**
 * @typedef {object} Press
 * @property {Point} start In pixels.
 * @property {boolean} hasMoved
 * @property {(event: PointerEvent) => void} drag
 * @property {(event: PointerEvent) => void} click
 */

/** @type {Map<number, Point>} The pointers that are down, and their pixels. */
const down = new Map();

/** @type {Press | null} */
let press = null;

/** Redrawing replaces the element under the pointer, so the browser sees no double click. */
let lastClick = { pixel: { x: 0, y: 0 }, time: -Infinity };

export function startPointer() {
  const canvas = byId("canvas");
  canvas.addEventListener("pointerdown", pressed);
  canvas.addEventListener("pointermove", moved);
  canvas.addEventListener("pointerup", released);
  canvas.addEventListener("pointercancel", released);
  canvas.addEventListener("wheel", wheeled, { passive: false });
}

/** @param {PointerEvent} event */
function pressed(event) {
  if (event.button === 2) return;

  // A field that is being typed in hands in its value first.
  const grip = { .../** @type {SVGElement} */ (event.target).dataset };
  byId("canvas").focus();
  byId("canvas").setPointerCapture(event.pointerId);
  down.set(event.pointerId, pixelOf(event));
  press = down.size === 1 ? { start: pixelOf(event), hasMoved: false, ...actionsFor(grip, event) } : null;
}

/** @param {PointerEvent} event */
function moved(event) {
  const pixel = pixelOf(event);
  showReadout(toRoom(pixel));
  if (down.size === 2 && down.has(event.pointerId)) return pinch(event.pointerId, pixel);
  if (!press) return state.tool === "select" ? undefined : aim(toRoom(pixel), snaps(event));
  press.hasMoved ||= distance(pixel, press.start) > SLACK_PX;
  if (press.hasMoved) press.drag(event);
  down.set(event.pointerId, pixel);
}

/** @param {PointerEvent} event */
function released(event) {
  down.delete(event.pointerId);
  if (press && !press.hasMoved && event.type === "pointerup") press.click(event);
  press = null;
  if (!state.isDragging) return;
  state.isDragging = false;
  announce("draft");
}

/** @param {WheelEvent} event */
function wheeled(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS_A_LINE);
  zoom(Math.exp(-ZOOM_A_WHEEL_PIXEL * pixels), pixelOf(event));
}

/**
 * @param {number} pointerId
 * @param {Point} pixel
 */
function pinch(pointerId, pixel) {
  const before = [...down.values()];
  down.set(pointerId, pixel);
  const after = [...down.values()];
  pan(minus(toRoom(centreOf(before)), toRoom(centreOf(after))));
  zoom(distance(after[0], after[1]) / distance(before[0], before[1]) || 1, centreOf(after));
}

/**
 * @param {DOMStringMap} grip What the drawing says is under the pointer.
 * @param {PointerEvent} event
 * @returns {Pick<Press, "drag" | "click">}
 */
function actionsFor(grip, event) {
  const grabbed = toRoom(pixelOf(event));
  const panning = (/** @type {PointerEvent} */ later) => pan(minus(grabbed, toRoom(pixelOf(later))));
  if (event.button === 1) return { drag: panning, click: () => {} };
  if (state.tool !== "select") return { drag: panning, click: useToolAt };

  const thing = grip.thing ? thingAt(pathOf(grip.thing)) : undefined;
  if (!thing) return { drag: panning, click: () => select([]) };
  const corner = grip.corner === undefined ? null : Number(grip.corner);
  select(thing.path, corner);
  const click = (/** @type {PointerEvent} */ later) => clicked(later, corner);

  // The outline is too easily caught to be dragged whole.
  if (thing.kind === KINDS.room && corner === null) return { drag: panning, click };
  const change = grip.turns === undefined ? moving(thing, corner, grabbed) : turning(thing, grabbed);
  const drag = (/** @type {PointerEvent} */ later) => {
    state.isDragging = true;
    change(toRoom(pixelOf(later)), snaps(later));
  };
  return { drag, click };
}

/** @param {PointerEvent} event */
function useToolAt(event) {
  aim(toRoom(pixelOf(event)), snaps(event));
  takePoint(snaps(event));
}

/**
 * @param {PointerEvent} event
 * @param {number | null} corner
 */
function clicked(event, corner) {
  const pixel = pixelOf(event);
  const isDouble = event.timeStamp - lastClick.time < DOUBLE_CLICK_MS && distance(pixel, lastClick.pixel) <= SLACK_PX;
  lastClick = { pixel, time: event.timeStamp };
  const thing = selectedThing();
  if (isDouble && thing && corner === null) addCorner(thing, onGrid(toRoom(pixel)));
  showTab("details");
}

/**
 * @param {Thing} thing
 * @param {number | null} corner
 * @param {Point} grabbed
 * @returns {(point: Point, isSnapping: boolean) => void}
 */
function moving(thing, corner, grabbed) {
  const gesture = Symbol("move");
  const origin = thing.points[corner ?? 0];
  const neighbours = corner === null ? [] : thing.points.toSpliced(corner, 1);
  const isOwn = (/** @type {Point} */ end) => thing.points.some((point) => distance(point, end) === 0);
  const otherWalls = allWalls().filter(({ from, to }) => !(isOwn(from) && isOwn(to)));
  return (point, isSnapping) => {
    let to = plus(origin, minus(point, grabbed));
    if (isSnapping) to = thing.kind.shape === "point" ? onGrid(to) : asCorner(to, neighbours, otherWalls);
    move(thing, corner, to, { reachM: surfaceReachM(isSnapping), gesture });
  };
}

/**
 * @param {Thing} thing
 * @param {Point} grabbed
 * @returns {(point: Point, isSnapping: boolean) => void}
 */
function turning(thing, grabbed) {
  const gesture = Symbol("turn");
  const centre = centreOf(thing.points);
  return (point, isSnapping) => {
    const facing = facingOf(thing) + bearing(centre, point) - bearing(centre, grabbed);
    turn(thing, roundTo(facing, isSnapping ? TURN_STEP_DEG : 0.1) - facingOf(thing), gesture);
  };
}
