// Plane geometry. Angles are in degrees, counter-clockwise from +x, as in a scenario.

/** @import { Point, Segment } from "./types.js" */

const RADIANS = Math.PI / 180;

/** @type {(first: Point, second: Point) => Point} */
export const plus = (first, second) => ({ x: first.x + second.x, y: first.y + second.y });

/** @type {(first: Point, second: Point) => Point} */
export const minus = (first, second) => ({ x: first.x - second.x, y: first.y - second.y });

/** @type {(point: Point, factor: number) => Point} */
export const times = (point, factor) => ({ x: point.x * factor, y: point.y * factor });

/** @type {(first: Point, second: Point) => number} */
export const dot = (first, second) => first.x * second.x + first.y * second.y;

/** @type {(first: Point, second: Point) => number} */
export const distance = (first, second) => Math.hypot(first.x - second.x, first.y - second.y);

/** @type {(degrees: number) => Point} */
export const unitAt = (degrees) => ({ x: Math.cos(degrees * RADIANS), y: Math.sin(degrees * RADIANS) });

/** @type {(from: Point, to: Point) => number} */
export const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x) / RADIANS;

/** @type {(points: Point[]) => Point} */
export const centreOf = (points) => times(points.reduce(plus), 1 / points.length);

/**
 * Rounds to a multiple of the step, with no stray digits: 0.3 and not 0.30000000000000004.
 * @param {number} value
 * @param {number} step
 */
export function roundTo(value, step) {
  return Number((Math.round(value / step) * step).toFixed(6));
}

/**
 * The same direction, above -180 and up to 180.
 * @param {number} degrees
 */
export function plainAngle(degrees) {
  const rounded = roundTo(degrees, 0.01);
  return roundTo(rounded - 360 * Math.ceil((rounded - 180) / 360), 0.01);
}

/**
 * @param {Point} point
 * @param {Point} centre
 * @param {number} degrees
 */
export function turnedAbout(point, centre, degrees) {
  return plus(centre, times(unitAt(bearing(centre, point) + degrees), distance(centre, point)));
}

/**
 * @param {Segment} segment
 * @param {Point} point
 */
export function nearestOn({ from, to }, point) {
  const along = minus(to, from);
  const share = dot(minus(point, from), along) / dot(along, along) || 0;
  return plus(from, times(along, Math.min(1, Math.max(0, share))));
}

/**
 * @param {Point[]} corners
 * @returns {Segment[]}
 */
export function edgesOf(corners) {
  return corners.map((from, index) => ({ from, to: corners[(index + 1) % corners.length] }));
}

/**
 * By the even-odd rule.
 * @param {Point} point
 * @param {Point[]} corners
 */
export function isInside(point, corners) {
  const crossed = edgesOf(corners).filter(({ from, to }) => {
    const share = (point.y - from.y) / (to.y - from.y);
    return from.y > point.y !== to.y > point.y && point.x < from.x + share * (to.x - from.x);
  });
  return crossed.length % 2 === 1;
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} distanceOf
 * @param {number} reach
 * @returns {Item | undefined} The nearest that is within reach.
 */
export function nearest(items, distanceOf, reach = Infinity) {
  const near = items.filter((item) => distanceOf(item) <= reach);
  return near.sort((first, second) => distanceOf(first) - distanceOf(second))[0];
}
