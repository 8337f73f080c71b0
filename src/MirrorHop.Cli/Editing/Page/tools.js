// The tools. Each takes points, from the pointer or from the keyboard's cursor, and makes something of them.

/** @import { Point, Table } from "./types.js" */
/** @import { Kind } from "./things.js" */
import { addAt, addWall, addZone, drawOutline } from "./changes.js";
import { button, byId, fill, html, say } from "./dom.js";
import { distance } from "./geometry.js";
import { choosePicture, moveOrigin, setScale } from "./picture.js";
import { asCorner, onGrid, surfaceReachM } from "./snapping.js";
import { announce, on, state } from "./state.js";
import { KINDS } from "./things.js";

/**
 * @typedef {object} Tool
 * @property {string} label
 * @property {string} [key] A tool with no key has no button either, and is started from a form.
 * @property {string} hint
 * @property {Kind} [kind] What one click adds.
 * @property {(corners: Point[]) => void} [close] What becomes of a polygon.
 * @property {boolean} [isFree] Whether it never snaps.
 */

const POLYGON = "Click each corner, and then the first one again.";

/** @type {Record<string, Tool>} */
export const TOOLS = {
  select: {
    label: "Select",
    key: "V",
    hint: "Drag a thing to move it, or its knob to turn it. Drag the floor to pan, and scroll to zoom.",
  },
  outline: { label: "Outline", key: "O", hint: `${POLYGON} This replaces the outline.`, close: drawOutline },
  wall: { label: "Wall", key: "W", hint: "Click each end. A short wall over a long one is a door or a window." },
  desk: { label: "Desk", key: "D", hint: "Click where a user sits.", kind: KINDS.desk },
  surface: {
    label: "Surface",
    key: "S",
    hint: "Click beside a wall, and the surface hangs on it.",
    kind: KINDS.surface,
  },
  station: { label: "Base station", key: "B", hint: "Click where the base station is.", kind: KINDS.station },
  person: { label: "Person", key: "P", hint: "Click where someone stands and shadows the beams.", kind: KINDS.person },
  zone: { label: "Zone", key: "Z", hint: `A zone is where the eavesdropper may stand. ${POLYGON}`, close: addZone },
  site: { label: "Site", hint: "Click where a surface could hang.", kind: KINDS.site },
  scale: { label: "Scale", hint: "Click both ends of something in the picture whose length you know.", isFree: true },
  origin: { label: "Origin", hint: "Click the point of the picture that is to lie at x = 0, y = 0.", isFree: true },
};

/** The thicknesses are common ones, and each wall's form can change them. @type {Record<string, Table>} */
const WALL_BUILDS = {
  Opaque: {},
  "Plasterboard, 25 mm": { material: "plasterboard", thickness_m: 0.025 },
  "Glass, 10 mm": { material: "glass", thickness_m: 0.01 },
  "Wood, 40 mm": { material: "wood", thickness_m: 0.04 },
  "Brick, 120 mm": { material: "brick", thickness_m: 0.12 },
  "Concrete, 150 mm": { material: "concrete", thickness_m: 0.15 },
  Metal: { material: "metal" },
};

const wallBuild = html(
  "select",
  { "aria-label": "Material of new walls" },
  ...Object.keys(WALL_BUILDS).map((name) => html("option", {}, name)),
);

export function startTools() {
  const keyed = Object.entries(TOOLS).filter(([, tool]) => tool.key);
  const buttons = keyed.map(([id, { label, key }]) => {
    const element = button(label, () => useTool(id), { "data-tool": id, "aria-keyshortcuts": key });
    element.append(html("kbd", { "aria-hidden": "true" }, key));
    return element;
  });
  fill(byId("tools"), ...buttons, button("Floor plan…", choosePicture, { id: "floor-plan" }));

  const show = () => {
    for (const each of buttons) each.setAttribute("aria-pressed", String(each.dataset.tool === state.tool));
    const isDrawing = state.tool !== "select";
    byId("canvas").classList.toggle("drawing", isDrawing);
    const hint = html("span", {}, TOOLS[state.tool].hint);
    fill(byId("hint"), hint, state.tool === "wall" && wallBuild, isDrawing && button("Done", finish, { title: "Esc" }));
  };
  on(["tool"], show);
  show();
}

/** @param {string} id */
export function useTool(id) {
  state.tool = id;
  state.sketch = [];
  state.cursor = null;
  announce("tool");
  byId("canvas").focus();
  say(TOOLS[id].hint);
}

/**
 * Puts the cursor where the tool would put a point.
 * @param {Point} point
 * @param {boolean} isSnapping
 */
export function aim(point, isSnapping) {
  const { kind, isFree } = TOOLS[state.tool];
  if (!isSnapping || isFree) state.cursor = point;
  else state.cursor = kind ? onGrid(point) : asCorner(point, state.sketch);
  announce("view");
}

/**
 * Gives the tool the cursor's point.
 * @param {boolean} isSnapping
 */
export function takePoint(isSnapping) {
  const point = state.cursor;
  if (!point) return;
  const { kind, close } = TOOLS[state.tool];
  const isAt = (/** @type {Point | undefined} */ other) => other !== undefined && distance(other, point) < 0.001;
  const last = state.sketch.at(-1);

  if (kind) {
    addAt(kind, point, surfaceReachM(isSnapping));
    if (kind.isSingle) useTool("select");
  } else if (state.tool === "origin") {
    useTool("select");
    moveOrigin(point);
  } else if (state.tool === "scale" && last) {
    useTool("select");
    setScale(last, point);
  } else if (close && (isAt(state.sketch[0]) || isAt(last))) {
    if (state.sketch.length > 2) finish();
  } else if (state.tool === "wall" && last) {
    // A wall goes on from where it ended, until that end is clicked again.
    if (!isAt(last)) addWall([last, point], WALL_BUILDS[wallBuild.value]);
    state.sketch = isAt(last) ? [] : [point];
  } else {
    state.sketch.push(point);
  }
  announce("view");
}

/** Puts the tool away. A polygon that has enough corners is kept. */
export function finish() {
  if (state.sketch.length > 2) TOOLS[state.tool].close?.(state.sketch);
  useTool("select");
}

export function takeBackPoint() {
  state.sketch.pop();
  announce("view");
}
