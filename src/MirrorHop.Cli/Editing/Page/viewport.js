// Which part of the room the canvas shows. North is up, so y changes its sign.

/** @import { Point } from "./types.js" */
import { byId } from "./dom.js";
import { minus, plus } from "./geometry.js";
import { announce } from "./state.js";

const LEAST_PX_A_METRE = 0.05;
const MOST_PX_A_METRE = 3000;

/** Room for the names of what hangs on the outline. */
const MARGIN_PX = { x: 82, y: 48 };

/** A room with next to nothing in it is shown at least this large. */
const LEAST_EXTENT_M = 4;

let centre = { x: 5, y: 3.5 };
let pixelsAMetre = 50;
let box = new DOMRect();

/** The canvas's size is read only when it changes, since reading it makes the browser lay the page out. */
export function watchCanvas() {
  const measure = () => {
    box = byId("canvas").getBoundingClientRect();
    announce("view");
  };
  new ResizeObserver(measure).observe(byId("canvas"));
  measure();
}

export function canvasSize() {
  return { x: box.width, y: box.height };
}

export function viewCentre() {
  return centre;
}

/** @param {Point} point */
export function toScreen({ x, y }) {
  return { x: box.width / 2 + (x - centre.x) * pixelsAMetre, y: box.height / 2 - (y - centre.y) * pixelsAMetre };
}

/** @param {Point} pixel */
export function toRoom({ x, y }) {
  return { x: centre.x + inMetres(x - box.width / 2), y: centre.y - inMetres(y - box.height / 2) };
}

/** @param {MouseEvent} event */
export function pixelOf(event) {
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

/** @param {number} pixels */
export function inMetres(pixels) {
  return pixels / pixelsAMetre;
}

/**
 * The shortest round length, in metres, that is at least this many pixels long.
 * @param {number} pixels
 */
export function roundStep(pixels) {
  const least = inMetres(pixels);
  const power = 10 ** Math.floor(Math.log10(least));
  return [power, 2 * power, 5 * power].find((step) => step >= least) ?? 10 * power;
}

/** @param {Point} shift In metres. */
export function pan(shift) {
  centre = plus(centre, shift);
  announce("view");
}

/**
 * @param {number} factor
 * @param {Point} pixel It keeps its place in the room.
 */
export function zoom(factor, pixel = toScreen(centre)) {
  const before = toRoom(pixel);
  setScale(pixelsAMetre * factor);
  pan(minus(before, toRoom(pixel)));
}

/** @param {Point[]} points */
export function fit(points) {
  if (points.length === 0) return;
  const xs = points.map(({ x }) => x).sort((first, second) => first - second);
  const ys = points.map(({ y }) => y).sort((first, second) => first - second);
  const last = points.length - 1;
  centre = { x: (xs[0] + xs[last]) / 2, y: (ys[0] + ys[last]) / 2 };
  const across = (box.width - 2 * MARGIN_PX.x) / Math.max(xs[last] - xs[0], LEAST_EXTENT_M);
  const up = (box.height - 2 * MARGIN_PX.y) / Math.max(ys[last] - ys[0], LEAST_EXTENT_M);
  setScale(Math.min(across, up));
  announce("view");
}

/** @param {Point} point It is brought to the middle if it is out of sight. */
export function reveal(point) {
  const { x, y } = toScreen(point);
  if (x < 0 || y < 0 || x > box.width || y > box.height) pan(minus(point, centre));
}

/** @param {number} wanted */
function setScale(wanted) {
  pixelsAMetre = Math.min(MOST_PX_A_METRE, Math.max(LEAST_PX_A_METRE, wanted));
}
