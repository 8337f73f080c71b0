// The map of the secrecy, with its legend. The maps with and without hopping share one scale.

/** @import { Maps, Point } from "./types.js" */
import { byId, fill, html } from "./dom.js";
import { announce, on, state } from "./state.js";

/** For pixels that imported rays do not reach. White would mean safe. */
const UNKNOWN_COLOUR = "#bcc3cb";

/** @type {{pixels: (number | null)[], url: string} | null} */
let painted = null;

export function startHeatMap() {
  byId("map-choice").addEventListener("change", () => announce("result"));
  on(["result"], showLegend);
  on(["result"], clearReadout);
  byId("canvas").addEventListener("pointerleave", clearReadout);
}

/** @returns {{url: string, corners: Point[]} | null} Its corners are the north-west and the south-east one. */
export function mapImage() {
  const { maps } = state;
  const pixels = chosenPixels();
  if (!maps || !pixels) return null;
  if (painted?.pixels !== pixels) painted = { pixels, url: paint(maps, pixels) };
  const [west, south] = maps.corner;
  return {
    url: painted.url,
    corners: [
      { x: west, y: south + maps.depth_m },
      { x: west + maps.width_m, y: south },
    ],
  };
}

/** @param {Point} point */
export function showReadout(point) {
  const mbps = secrecyAt(point);
  const figure = mbps === null ? "" : `\n≈ ${Number(mbps.toPrecision(2))} Mbit/s`;
  byId("readout").textContent = `${point.x.toFixed(2)}, ${point.y.toFixed(2)} m${figure}`;
}

function clearReadout() {
  fill(byId("readout"));
}

function choice() {
  return /** @type {HTMLInputElement} */ (document.querySelector("#map-choice :checked")).value;
}

function chosenPixels() {
  const chosen = choice();
  return chosen === "hopping" || chosen === "not_hopping" ? (state.maps?.[chosen] ?? null) : null;
}

/** @param {Point} point */
function secrecyAt({ x, y }) {
  const { maps } = state;
  if (!maps) return null;
  const column = Math.floor(((x - maps.corner[0]) / maps.width_m) * maps.columns);
  const row = Math.floor(((y - maps.corner[1]) / maps.depth_m) * maps.rows);
  return column < 0 || column >= maps.columns ? null : (chosenPixels()?.[row * maps.columns + column] ?? null);
}

/**
 * @param {Maps} maps
 * @param {(number | null)[]} pixels
 */
function paint(maps, pixels) {
  const canvas = html("canvas", { width: maps.columns, height: maps.rows });
  const brush = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const colours = state.setup.map_colours;
  for (const [index, mbps] of pixels.entries()) {
    const level = Math.floor((Math.max(0, mbps ?? 0) / maps.top_mbps) * colours.length);
    brush.fillStyle = mbps === null ? UNKNOWN_COLOUR : colours[Math.min(level, colours.length - 1)];
    brush.fillRect(index % maps.columns, maps.rows - 1 - Math.floor(index / maps.columns), 1, 1);
  }
  return canvas.toDataURL();
}

function showLegend() {
  const { maps } = state;
  if (!maps || choice() === "none") return fill(byId("legend"));
  if (!chosenPixels()) {
    const isKnown = state.planFile !== null && !state.isPlanning;
    return fill(byId("legend"), isKnown ? "No way not to hop was found." : "This map comes with the full plan.");
  }
  const bar = html("div", { class: "bar" });
  bar.style.background = `linear-gradient(to right, ${state.setup.map_colours.join()})`;
  const top = `${Number(maps.top_mbps.toPrecision(3))} Mbit/s`;
  const ends = html("div", { class: "ends" }, html("span", {}, "0"), html("span", {}, top));
  fill(byId("legend"), maps.is_rough ? "Secrecy (rough)" : "Secrecy", bar, ends);
}
