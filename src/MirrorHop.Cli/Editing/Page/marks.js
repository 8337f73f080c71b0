// How each thing looks, and where it can be taken hold of. A grip's data says what it belongs to.

/** @import { Point } from "./types.js" */
/** @import { Thing } from "./things.js" */
import { svg } from "./dom.js";
import { centreOf, plus, times, unitAt } from "./geometry.js";
import { isSamePath, keyOf, pathOf, startsWith } from "./paths.js";
import { allProblems, state } from "./state.js";
import { cornersOf, facingOf, isRectangle, KINDS } from "./things.js";
import { inMetres, toScreen } from "./viewport.js";

const GRIP_PX = 13;
const KNOB_PX = 38;

/** Each faces +x. @type {Record<string, string>} */
const SYMBOLS = {
  desk: "M7 0A7 7 0 1 0 -7 0A7 7 0 1 0 7 0Z",
  person: "M6 0A6 6 0 1 0 -6 0A6 6 0 1 0 6 0Z",
  surface: "M-2 -12H5V12H-2Z",
  site: "M-2 -9H5V9H-2Z",
  station: "M12 0L-8 -9V9Z",
};

/**
 * @param {Point[]} points In the room.
 * @param {boolean} isClosed
 */
export function pathThrough(points, isClosed = false) {
  if (points.length === 0) return "";
  const pixels = points.map(toScreen).map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return `M${pixels.join("L")}${isClosed ? "Z" : ""}`;
}

/**
 * The first problem of each thing that has one. A desk that nothing reaches has one too.
 * @param {Thing[]} things
 * @returns {Map<Thing, string>}
 */
export function faultsOf(things) {
  const faults = new Map();
  const problems = allProblems().map(({ key, message }) => ({ path: pathOf(key), message }));
  for (const thing of things) {
    const problem = problems.find(({ path }) => startsWith(path, thing.path));
    const links = thing.kind === KINDS.desk ? state.check.paths.filter(({ user }) => user - 1 === thing.path[1]) : [];
    if (problem) faults.set(thing, problem.message);
    else if (links.length > 0 && !links.some((link) => link.is_open)) faults.set(thing, "nothing reaches this desk");
  }
  return faults;
}

/**
 * @param {Thing} thing
 * @param {boolean} isFaulty
 */
export function mark(thing, isFaulty) {
  const { kind } = thing;
  const isNode = kind.shape === "point";
  const d = isNode ? SYMBOLS[kind.id] : pathThrough(thing.points, kind.shape === "polygon");
  const { x, y } = toScreen(thing.points[0]);
  const grip = { "data-thing": keyOf(thing.path) };
  const hasHalo = isFaulty || isSamePath(thing.path, state.selection);
  return svg(
    "g",
    { class: kind.id, transform: isNode ? `translate(${x} ${y}) rotate(${-facingOf(thing)})` : undefined },
    hasHalo && svg("path", { class: isFaulty ? "halo faulty" : "halo", d }),
    kind === KINDS.wall && svg("path", { class: "casing", d }),
    kind.faces && kind !== KINDS.station && svg("path", { class: "nose", d: "M0 0H13" }),
    svg("path", { class: ["shape", ...stylesOf(thing)].join(" "), d }),
    isNode ? svg("circle", { class: "grip", r: GRIP_PX, ...grip }) : svg("path", { class: "grip along", d, ...grip }),
  );
}

/** @param {Thing} thing The selection. */
export function handles(thing) {
  const corners = cornersOf(thing).map((corner) =>
    handle(thing, thing.points[corner], { "data-corner": corner }, corner === state.corner),
  );
  const turns = thing.points.length > 0 && (thing.kind.faces || thing.kind === KINDS.zone);
  if (!turns) return svg("g", {}, ...corners);

  const centre = centreOf(thing.points);
  const knob = plus(centre, times(unitAt(facingOf(thing)), inMetres(KNOB_PX)));
  const stalk = svg("path", { class: "cursor", d: pathThrough([centre, knob]) });
  return svg("g", {}, ...corners, stalk, handle(thing, knob, { "data-turns": true }, false));
}

/** @param {Point} spot */
export function diamond(spot) {
  const { x, y } = toScreen(spot);
  return svg("path", { class: "spot", d: `M${x} ${y - 6}l6 6l-6 6l-6 -6Z` });
}

/**
 * @param {Thing} thing
 * @param {Point} point
 * @param {Record<string, number | boolean>} role
 * @param {boolean} isChosen
 */
function handle(thing, point, role, isChosen) {
  const { x: cx, y: cy } = toScreen(point);
  return svg(
    "g",
    {},
    svg("circle", { class: isChosen ? "handle chosen" : "handle", cx, cy, r: 5 }),
    svg("circle", { class: "grip", cx, cy, r: GRIP_PX, "data-thing": keyOf(thing.path), ...role }),
  );
}

/** @param {Thing} thing */
function stylesOf(thing) {
  const { kind, table } = thing;
  const styles = {
    open: isRectangle(thing),
    lossy: kind === KINDS.wall && (table.loss_db !== undefined || table.thickness_m !== undefined),
    glass: table.material === "glass",
    unprotected: table.protected === false,
  };
  return Object.entries(styles).flatMap(([style, applies]) => (applies ? [style] : []));
}
