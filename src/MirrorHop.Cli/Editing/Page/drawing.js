// Draws the room on the canvas, layer by layer. It is all drawn again for each change, in pixels.

/** @import { Point } from "./types.js" */
import { beams } from "./beams.js";
import { byId, fill, svg } from "./dom.js";
import { distance, minus, roundTo } from "./geometry.js";
import { mapImage } from "./heat-map.js";
import { labels } from "./labels.js";
import { diamond, faultsOf, handles, mark, pathThrough } from "./marks.js";
import { pictureCorners } from "./picture.js";
import { on, state } from "./state.js";
import { allThings, KINDS, outline, pointOf, selectedThing, thingsOf } from "./things.js";
import { canvasSize, fit, roundStep, toRoom, toScreen } from "./viewport.js";

const GRID_PX = 34;

/** Pictures are kept from one drawing to the next, since a new element would have to decode its picture again. */
const pictureImage = svg("image", { class: "picture", preserveAspectRatio: "none" });
const mapElement = svg("image", { class: "map", preserveAspectRatio: "none" });
const floor = svg("path", { class: "floor" });
const floorClip = svg("path");
const shapes = svg("g");

let isDue = false;

export function startDrawing() {
  fill(byId("canvas"), svg("clipPath", { id: "floor" }, floorClip), floor, mapElement, pictureImage, shapes);
  on(["draft", "selection", "tool", "view", "check", "result"], () => {
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  });
}

export function fitRoom() {
  fit([...allThings().flatMap(({ points }) => points), ...pictureCorners()]);
}

function draw() {
  isDue = false;
  drawBackdrop();
  const things = allThings().filter(({ points }) => points.length > 0);
  const faults = faultsOf(things);
  const marks = things.map((thing) => mark(thing, faults.has(thing)));
  const firstNode = things.findIndex(({ kind }) => kind.shape === "point");
  const selected = state.tool === "select" ? selectedThing() : undefined;
  const spots = worstSpots();
  fill(
    shapes,
    grid(),
    svg("g", {}, ...marks.toSpliced(firstNode, 0, beams(), formerPlaces(), spots.element)),
    labels(things, faults, spots.places),
    selected && handles(selected),
    state.tool !== "select" && sketch(),
  );
}

function drawBackdrop() {
  const edge = pathThrough(outline(), true);
  floor.setAttribute("d", edge);
  floorClip.setAttribute("d", edge);
  mapElement.setAttribute("clip-path", edge ? "url(#floor)" : "none");
  const map = mapImage();
  stretch(mapElement, map?.url, map?.corners ?? []);
  stretch(pictureImage, state.bitmaps.get(state.draft.picture?.name ?? "")?.url, pictureCorners());
}

/**
 * @param {SVGImageElement} image
 * @param {string | undefined} url Undefined hides it.
 * @param {Point[]} corners The north-west one, and the south-east one.
 */
function stretch(image, url, corners) {
  image.style.display = url ? "" : "none";
  if (!url) return;
  if (image.getAttribute("href") !== url) image.setAttribute("href", url);
  const [first, last] = corners.map(toScreen);
  const size = minus(last, first);
  for (const [name, value] of Object.entries({ ...first, width: size.x, height: size.y }))
    image.setAttribute(name, String(value));
}

function grid() {
  const step = roundStep(GRID_PX);
  const size = canvasSize();
  const low = toRoom({ x: 0, y: size.y });
  const high = toRoom({ x: size.x, y: 0 });
  const ticks = (/** @type {"x" | "y"} */ axis) =>
    Array.from({ length: Math.ceil((high[axis] - low[axis]) / step) }, (_, index) => {
      const metres = roundTo(low[axis] + (index + 0.5) * step, step);
      return { metres, pixel: toScreen({ x: metres, y: metres })[axis] };
    });
  const columns = ticks("x");
  const rows = ticks("y");
  const lines = [
    ...columns.map(({ pixel }) => `M${pixel} 0V${size.y}`),
    ...rows.map(({ pixel }) => `M0 ${pixel}H${size.x}`),
  ];
  return svg(
    "g",
    {},
    svg("path", { class: "grid", d: lines.join("") }),
    ...columns.map(({ metres, pixel }) => svg("text", { class: "tick", x: pixel + 2, y: size.y - 4 }, `${metres}`)),
    ...rows.map(({ metres, pixel }) => svg("text", { class: "tick", x: 3, y: pixel - 2 }, `${metres}`)),
  );
}

/** Each is tied to its victim, since it may be far away. */
function worstSpots() {
  const element = svg("g");
  const places = [];
  for (const [k, desk] of thingsOf(KINDS.desk).entries()) {
    const spot = state.result?.users[k]?.spot;
    if (!spot) continue;
    const place = pointOf(spot);
    element.append(svg("path", { class: "tether", d: pathThrough([desk.points[0], place]) }), diamond(place));
    places.push(place);
  }
  return { element, places };
}

function formerPlaces() {
  const rings = state.formerPlaces
    .map(toScreen)
    .map(({ x, y }) => svg("circle", { class: "former", cx: x, cy: y, r: 7 }));
  return svg("g", {}, ...rings);
}

function sketch() {
  const { cursor } = state;
  const line = svg("path", { class: "sketch", d: pathThrough(cursor ? [...state.sketch, cursor] : state.sketch) });
  const dots = state.sketch.map(toScreen).map(({ x, y }) => svg("circle", { class: "handle", cx: x, cy: y, r: 4 }));
  if (!cursor) return svg("g", {}, line, ...dots);

  const { x, y } = toScreen(cursor);
  const last = state.sketch.at(-1);
  const length = last && svg("text", { x: x + 12, y: y - 10 }, `${distance(last, cursor).toFixed(2)} m`);
  return svg("g", {}, line, ...dots, svg("path", { class: "cursor", d: `M${x - 9} ${y}h18M${x} ${y - 9}v18` }), length);
}
