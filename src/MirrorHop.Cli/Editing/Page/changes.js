// What the user can do to a thing, whether by pointer or by keyboard.

/** @import { Point, Table } from "./types.js" */
/** @import { Kind, Thing } from "./things.js" */
import {
  bearing,
  centreOf,
  distance,
  edgesOf,
  minus,
  nearest,
  nearestOn,
  plainAngle,
  plus,
  roundTo,
  turnedAbout,
} from "./geometry.js";
import { edit } from "./history.js";
import { notify } from "./notices.js";
import { isTable, remove, setValue, valueAt } from "./paths.js";
import { hung } from "./snapping.js";
import { select, state } from "./state.js";
import { facingOf, isRectangle, KINDS, setPoints, thingsOf } from "./things.js";

/** A surface that is tilted further than this hangs from the ceiling, and keeps clear of the walls. */
const CEILING_TILT_DEG = 45;

const FEWEST_CORNERS = 3;

export const FIRST_SURFACE = { elements_per_side: 48, steering: "focus" };

/** The first of each kind. Later ones are like the one before. @type {Record<string, {z?: number, keys: Table}>} */
const FIRST = {
  desk: { z: 0.8, keys: { antennas: 8 } },
  surface: { z: 2.3, keys: FIRST_SURFACE },
  site: { z: 2.3, keys: {} },
  station: { z: 2.5, keys: { antennas: 32 } },
  person: { keys: {} },
};

/**
 * Adds a thing that stands at one point. The base station is moved there, if there is one already.
 * @param {Kind} kind
 * @param {Point} point
 * @param {number} reachM How far it may jump to a wall.
 */
export function addAt(kind, point, reachM) {
  const last = thingsOf(kind).at(-1);
  const table = last ? { ...last.table } : firstOf(kind);
  if (!kind.isSingle) {
    delete table.name;
    delete table.pinned;
  }
  if (kind.faces && !(kind.isSingle && last)) table.facing_deg = facingFrom(kind, point);
  put(kind, table, point, reachM);
  add(kind, table);
}

/**
 * @param {Point[]} ends
 * @param {Table} build Its material and thickness.
 */
export function addWall(ends, build) {
  const table = {};
  setPoints(KINDS.wall, table, ends);
  add(KINDS.wall, { ...table, ...build });
}

/** @param {Point[]} corners */
export function drawOutline(corners) {
  const table = { ...thingsOf(KINDS.room)[0]?.table, corners: [], width_m: undefined, depth_m: undefined };
  setPoints(KINDS.room, table, corners);
  add(KINDS.room, JSON.parse(JSON.stringify(table)));
}

/** @param {Point[]} corners */
export function addZone(corners) {
  const table = {};
  setPoints(KINDS.zone, table, corners);
  const isFirst = thingsOf(KINDS.zone).length === 0;
  add(KINDS.zone, table, (scenario) => {
    // Zones say where the eavesdropper stands, in place of these.
    remove(scenario, ["eavesdropper", "sampling"]);
    remove(scenario, ["eavesdropper", "positions"]);
  });
  if (isFirst)
    notify("zones", "The eavesdropper now stands only in the zones, and the figures say nothing of the rest.");
}

/**
 * @param {Thing} thing As it was when the gesture began.
 * @param {number | null} corner The one point to move, or null to move all with the first.
 * @param {Point} to
 * @param {{reachM: number, gesture: unknown}} how A surface jumps to a wall that is within reach.
 */
export function move(thing, corner, to, { reachM, gesture }) {
  if (isRectangle(thing) && corner === null) return;
  const shift = minus(to, thing.points[0]);
  const points = corner === null ? thing.points.map((point) => plus(point, shift)) : thing.points.with(corner, to);
  edit(({ scenario }) => {
    const table = valueAt(scenario, thing.path);
    if (thing.kind.shape === "point") put(thing.kind, table, to, reachM);
    else setPoints(thing.kind, table, points);
  }, gesture);
}

/**
 * @param {Thing} thing As it was when the gesture began.
 * @param {number} degrees Counter-clockwise.
 * @param {unknown} gesture
 */
export function turn(thing, degrees, gesture) {
  if (thing.points.length === 0 || isRectangle(thing)) return;
  const centre = centreOf(thing.points);
  const points = thing.points.map((point) => turnedAbout(point, centre, degrees));
  edit(({ scenario }) => {
    const table = valueAt(scenario, thing.path);
    if (thing.kind.faces) table.facing_deg = plainAngle(facingOf(thing) + degrees);
    else setPoints(thing.kind, table, points);
  }, gesture);
}

/**
 * Adds a corner to the edge that is nearest to the point.
 * @param {Thing} thing
 * @param {Point} point
 */
export function addCorner(thing, point) {
  if (thing.kind.shape !== "polygon" || isRectangle(thing)) return;
  const edges = edgesOf(thing.points);
  const edge = nearest(edges, (each) => distance(nearestOn(each, point), point));
  if (!edge) return;
  const corner = edges.indexOf(edge) + 1;
  const points = thing.points.toSpliced(corner, 0, nearestOn(edge, point));
  edit(({ scenario }) => setPoints(thing.kind, valueAt(scenario, thing.path), points));
  select(thing.path, corner);
}

/**
 * @param {Thing} thing
 * @param {number | null} corner If the thing can spare this corner, only that goes.
 */
export function erase(thing, corner = null) {
  if (corner !== null && thing.points.length > FEWEST_CORNERS && !isRectangle(thing)) {
    select(thing.path);
    edit(({ scenario }) => remove(scenario, [...thing.path, "corners", corner]));
    return;
  }
  const isLastZone = thing.kind === KINDS.zone && thingsOf(KINDS.zone).length === 1;
  select([]);
  edit(({ scenario }) => {
    remove(scenario, thing.path);

    // Otherwise it would fall back to the paper's small grid, which is a much weaker eavesdropper.
    if (isLastZone) setValue(scenario, ["eavesdropper", "sampling"], "room");
  });
  if (isLastZone) notify("zones", "With no zone left, the eavesdropper may stand anywhere in the room.");
}

/**
 * @param {Kind} kind
 * @param {Table} table
 * @param {(scenario: Table) => void} [also] A further change that is undone with it.
 */
function add(kind, table, also) {
  const path = kind.isSingle ? kind.path : [...kind.path, thingsOf(kind).length];
  edit(({ scenario }) => {
    setValue(scenario, path, table);
    also?.(scenario);
  });
  select(path);
}

/**
 * @param {Kind} kind
 * @param {Table} table
 * @param {Point} point
 * @param {number} reachM
 */
function put(kind, table, point, reachM) {
  const mount = kind.hangs && !(table.tilt_deg > CEILING_TILT_DEG) ? hung(point, reachM) : null;
  setPoints(kind, table, [mount?.point ?? point]);
  if (mount) table.facing_deg = mount.facingDeg;
}

/**
 * It gets a height, unless the base station shows that the room is flat.
 * @param {Kind} kind
 * @returns {Table}
 */
function firstOf(kind) {
  const { z, keys } = FIRST[kind.id];
  const { base_station: station, room } = state.draft.scenario;
  const isFlat = isTable(station) && station.position?.length === 2;
  const ceilingM = Number.isFinite(room?.height_m) ? room.height_m : Infinity;
  const position = z === undefined || isFlat ? [0, 0] : [0, 0, Math.min(z, ceilingM)];
  return { position, ...(kind.faces && { facing_deg: 0 }), ...keys };
}

/**
 * A surface faces the desks, and an array faces the surfaces. Where there are none, it faces the base station.
 * @param {Kind} kind
 * @param {Point} point
 */
function facingFrom(kind, point) {
  const placesOf = (/** @type {Kind} */ other) => thingsOf(other).flatMap(({ points }) => points);
  const targets = [kind.hangs ? KINDS.desk : KINDS.surface, KINDS.station]
    .map(placesOf)
    .find((each) => each.length > 0);
  return targets ? plainAngle(roundTo(bearing(point, centreOf(targets)), 5)) : 0;
}
