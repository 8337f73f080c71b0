// Where a point lands. Reaches are in pixels, so zooming in gives finer control.

/** @import { Point, Segment } from "./types.js" */
import { inputById } from "./dom.js";
import {
  bearing,
  distance,
  dot,
  isInside,
  minus,
  nearest,
  nearestOn,
  plainAngle,
  plus,
  roundTo,
  times,
  unitAt,
} from "./geometry.js";
import { allWalls, outline } from "./things.js";
import { inMetres, roundStep } from "./viewport.js";

const REACH_PX = 9;
const SURFACE_REACH_PX = 28;
const GRID_PX = 3;

/** Positions are written to the millimetre, which must not put a surface behind a slanted wall. */
const STAND_OFF_M = 0.002;

/** @param {{altKey: boolean}} event */
export function snaps(event) {
  return inputById("snaps").checked && !event.altKey;
}

/** @param {boolean} isSnapping */
export function surfaceReachM(isSnapping) {
  return isSnapping ? inMetres(SURFACE_REACH_PX) : 0;
}

/** @param {Point} point */
export function onGrid(point) {
  const step = roundStep(GRID_PX);
  return { x: roundTo(point.x, step), y: roundTo(point.y, step) };
}

/**
 * For the corner of a wall or a polygon: another corner, or else in line with its neighbours, on a wall and on the grid.
 * @param {Point} point
 * @param {Point[]} neighbours
 * @param {Segment[]} walls
 */
export function asCorner(point, neighbours, walls = allWalls()) {
  const reach = inMetres(REACH_PX);
  const corners = [...neighbours, ...walls.flatMap(({ from, to }) => [from, to])];
  const corner = nearest(corners, (each) => distance(each, point), reach);
  if (corner) return corner;

  const inLine = (/** @type {"x" | "y"} */ axis) =>
    nearest(neighbours, (each) => Math.abs(each[axis] - point[axis]), reach) ?? onGrid(point);
  const aligned = { x: inLine("x").x, y: inLine("y").y };
  const wall = wallNear(point, walls, reach);
  return wall ? nearestOn(wall, aligned) : aligned;
}

/**
 * A surface's place on the nearest wall. It faces the side that the point is on, unless that is outside the room.
 * @param {Point} point
 * @param {number} reachM
 * @returns {{point: Point, facingDeg: number} | null}
 */
export function hung(point, reachM) {
  const wall = reachM > 0 ? wallNear(point, allWalls(), reachM) : undefined;
  if (!wall) return null;
  const foot = nearestOn(wall, point);
  const left = bearing(wall.from, wall.to) + 90;
  const sides = dot(minus(point, foot), unitAt(left)) >= 0 ? [left, left + 180] : [left + 180, left];

  // At a wall's very end, both of its sides may touch the outside.
  const middle = times(plus(wall.from, wall.to), 0.5);
  const inFront = (/** @type {Point} */ place, /** @type {number} */ side) =>
    plus(place, times(unitAt(side), STAND_OFF_M));
  const facing = sides.find((side) => isInside(inFront(middle, side), outline())) ?? sides[0];
  const isSlanted = wall.from.x !== wall.to.x && wall.from.y !== wall.to.y;
  const isBetweenMillimetres = [foot.x, foot.y].some((metres) => Math.abs(metres - roundTo(metres, 0.001)) > 1e-9);
  return { point: isSlanted || isBetweenMillimetres ? inFront(foot, facing) : foot, facingDeg: plainAngle(facing) };
}

/**
 * @param {Point} point
 * @param {Segment[]} walls
 * @param {number} reachM
 */
function wallNear(point, walls, reachM) {
  return nearest(walls, (wall) => distance(nearestOn(wall, point), point), reachM);
}
