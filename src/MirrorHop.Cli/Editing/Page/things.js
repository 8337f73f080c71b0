// The scenario's tables that have a place in the room, seen as shapes.

/** @import { Path, Point, Segment, Table } from "./types.js" */
import { edgesOf, roundTo } from "./geometry.js";
import { isSamePath, isTable, valueAt } from "./paths.js";
import { state } from "./state.js";

/**
 * @typedef {object} Kind
 * @property {string} id
 * @property {string} noun
 * @property {Path} path Of its table, or of its list of tables.
 * @property {"point" | "line" | "polygon"} shape
 * @property {boolean} [isSingle]
 * @property {boolean} [faces] Whether it has a facing_deg.
 * @property {boolean} [hangs] Whether it snaps to walls.
 */

/**
 * @typedef {object} Thing
 * @property {Kind} kind
 * @property {Path} path
 * @property {Table} table
 * @property {Point[]} points There are none if its table gives it no place.
 * @property {string} label
 */

const MILLIMETRE = 0.001;

/** A scenario allows no position beyond this. */
const FARTHEST_M = 1e7;

/** In the order in which they are drawn. @satisfies {Record<string, Kind>} */
export const KINDS = {
  room: { id: "room", noun: "Outline", path: ["room"], shape: "polygon", isSingle: true },
  zone: { id: "zone", noun: "Zone", path: ["eavesdropper", "zones"], shape: "polygon" },
  wall: { id: "wall", noun: "Wall", path: ["obstacles"], shape: "line" },
  site: { id: "site", noun: "Site", path: ["placement", "sites"], shape: "point", faces: true, hangs: true },
  person: { id: "person", noun: "Person", path: ["people"], shape: "point" },
  surface: { id: "surface", noun: "Surface", path: ["surfaces"], shape: "point", faces: true, hangs: true },
  station: { id: "station", noun: "Base station", path: ["base_station"], shape: "point", faces: true, isSingle: true },
  desk: { id: "desk", noun: "Desk", path: ["users"], shape: "point", faces: true },
};

export function allThings() {
  return Object.values(KINDS).flatMap(thingsOf);
}

/**
 * @param {Kind} kind
 * @returns {Thing[]}
 */
export function thingsOf(kind) {
  const value = valueAt(state.draft.scenario, kind.path);
  if (kind.isSingle) return isTable(value) ? [thingFrom(kind, kind.path, value, kind.noun)] : [];
  if (!Array.isArray(value)) return [];
  return value.map((entry, index) =>
    thingFrom(kind, [...kind.path, index], isTable(entry) ? entry : {}, `${kind.noun} ${index + 1}`),
  );
}

/** @param {Path} path */
export function thingAt(path) {
  return allThings().find((thing) => isSamePath(thing.path, path));
}

export function selectedThing() {
  return thingAt(state.selection);
}

/** It is empty if the room has none. */
export function outline() {
  return thingsOf(KINDS.room)[0]?.points ?? [];
}

/** @returns {Segment[]} The walls, and the edges of the outline. */
export function allWalls() {
  const drawn = thingsOf(KINDS.wall).filter(({ points }) => points.length > 0);
  return [...drawn.map(({ points: [from, to] }) => ({ from, to })), ...edgesOf(outline())];
}

/**
 * An outline that is given by its width and depth. It starts at the origin, so only its far corner can move.
 * @param {Pick<Thing, "kind" | "table">} thing
 */
export function isRectangle({ kind, table }) {
  return kind === KINDS.room && table.corners === undefined;
}

/**
 * @param {Thing} thing
 * @returns {number[]} Which of its points can be moved alone.
 */
export function cornersOf(thing) {
  if (thing.kind.shape === "point" || thing.points.length === 0) return [];
  return isRectangle(thing) ? [2] : [...thing.points.keys()];
}

/** @param {Thing} thing */
export function facingOf({ table }) {
  return Number.isFinite(table.facing_deg) ? table.facing_deg % 360 : 0;
}

/**
 * Gives a table these points. Heights stay, and so does every digit of a coordinate that has not moved.
 * @param {Kind} kind
 * @param {Table} table
 * @param {Point[]} points
 */
export function setPoints(kind, table, points) {
  if (kind.shape === "point") {
    table.position = written(points[0], table.position);
  } else if (kind.shape === "line") {
    table.from = written(points[0], table.from);
    table.to = written(points[1], table.to);
  } else if (isRectangle({ kind, table })) {
    [table.width_m, table.depth_m] = written(points[2], [table.width_m, table.depth_m]);
  } else {
    table.corners = points.map((point, index) => written(point, table.corners?.[index]));
  }
}

/** @param {number[]} position */
export function pointOf([x, y]) {
  return { x, y };
}

/**
 * @param {Point} point
 * @param {unknown} old
 */
function written(point, old) {
  const [oldX, oldY, ...height] = Array.isArray(old) ? old : [];
  const x = point.x === oldX ? oldX : roundTo(point.x, MILLIMETRE);
  const y = point.y === oldY ? oldY : roundTo(point.y, MILLIMETRE);
  return [x, y, ...height];
}

/**
 * @param {Kind} kind
 * @param {Path} path
 * @param {Table} table
 * @param {string} numbered
 * @returns {Thing}
 */
function thingFrom(kind, path, table, numbered) {
  const positions = positionsIn(kind, table);
  const isPosition = (/** @type {unknown} */ value) =>
    Array.isArray(value) &&
    [value[0], value[1]].every((metres) => Number.isFinite(metres) && Math.abs(metres) <= FARTHEST_M);
  const points = Array.isArray(positions) && positions.every(isPosition) ? positions.map(pointOf) : [];
  const label = typeof table.name === "string" && table.name !== "" ? table.name : numbered;
  return { kind, path, table, points, label };
}

/**
 * @param {Kind} kind
 * @param {Table} table
 * @returns {unknown}
 */
function positionsIn(kind, table) {
  if (kind.shape === "point") return [table.position];
  if (kind.shape === "line") return [table.from, table.to];
  if (!isRectangle({ kind, table })) return table.corners;
  return [
    [0, 0],
    [table.width_m, 0],
    [table.width_m, table.depth_m],
    [0, table.depth_m],
  ];
}
