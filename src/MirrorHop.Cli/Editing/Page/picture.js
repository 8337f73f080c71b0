// The picture of the floor plan that lies under the drawing.
//
// The scenario has no key for it. A comment in the file keeps its name and its place, so that it comes back if it lies
// beside that file.

/** @import { Picture, Point } from "./types.js" */
import { askFor, choose } from "./dialogs.js";
import { html, inputById } from "./dom.js";
import { fitRoom } from "./drawing.js";
import { numberFrom } from "./fields.js";
import { distance, minus, plus, roundTo, times } from "./geometry.js";
import { edit } from "./history.js";
import { dismiss, notify } from "./notices.js";
import { ask, asRefusal } from "./server.js";
import { announce, state } from "./state.js";
import { pointOf } from "./things.js";
import { useTool } from "./tools.js";
import { canvasSize, inMetres, viewCentre } from "./viewport.js";

const NOTE_START = "# Floor plan: ";
const NOTE = /^# Floor plan: (\{[^\n]*\})\n/m;

/** A new picture fills this much of the canvas until it has its scale. */
const FIRST_SHARE = 0.8;

export function startPicture() {
  const input = inputById("picture-file");
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    const reader = new FileReader();
    reader.addEventListener("load", () => lay(file.name, String(reader.result)));
    if (file) reader.readAsDataURL(file);
    input.value = "";
  });
}

export async function choosePicture() {
  const { picture } = state.draft;
  if (!picture || !state.bitmaps.has(picture.name)) return pickFile();
  const actions = {
    "Set its scale": () => useTool("scale"),
    "Set its origin": () => useTool("origin"),
    "Choose another": pickFile,
    "Remove it": () => edit((draft) => (draft.picture = null)),
    Close: () => {},
  };
  const about = `${picture.name} is ${roundTo(picture.width_m, 0.01)} m wide. Keep it beside the scenario, and it opens with it.`;
  const chosen = await choose("The floor plan", [html("p", {}, about)], Object.keys(actions));
  Object.entries(actions).find(([label]) => label === chosen)?.[1]();
}

/** @returns {Point[]} The north-west and the south-east one. There are none if no picture is on show. */
export function pictureCorners() {
  const { picture } = state.draft;
  const bitmap = picture && state.bitmaps.get(picture.name);
  if (!bitmap) return [];
  const corner = pointOf(picture.corner);
  return [corner, plus(corner, { x: picture.width_m, y: -picture.width_m * bitmap.aspect })];
}

/**
 * Asks how far apart two points of the picture are, and stretches it about the first.
 * @param {Point} first
 * @param {Point} second
 */
export async function setScale(first, second) {
  if (distance(first, second) === 0) return;
  const wasSet = await askFor("The picture's scale", "How long is that, in metres?", "", (text) => {
    const lengthM = numberFrom(text);
    if (typeof lengthM !== "number" || lengthM <= 0)
      return "Give a length above zero, with a decimal point, such as 4.5.";
    const factor = lengthM / distance(first, second);
    place((corner) => plus(first, times(minus(corner, first), factor)), factor);
    return null;
  });
  if (!wasSet) return;
  fitRoom();
  notify("picture", "The picture has its scale. You can now trace it, or first choose its origin.", {
    "Set its origin": () => useTool("origin"),
  });
}

/** @param {Point} point This point of the picture goes to the origin. */
export function moveOrigin(point) {
  place((corner) => minus(corner, point), 1);
  fitRoom();
}

/**
 * @param {string} text A scenario's.
 * @returns {Picture | null}
 */
export function pictureIn(text) {
  try {
    const { name, corner, width_m } = JSON.parse(NOTE.exec(text)?.[1] ?? "{}");
    const isWhole = typeof name === "string" && corner?.length === 2 && [...corner, width_m].every(Number.isFinite);
    return isWhole && width_m > 0 ? { name, corner, width_m } : null;
  } catch {
    return null;
  }
}

/**
 * @param {string} text A scenario's. JSON has no comments, and stays as it is.
 * @param {Picture | null} picture
 */
export function withPicture(text, picture) {
  if (text.trimStart().startsWith("{") || JSON.stringify(picture) === JSON.stringify(pictureIn(text))) return text;
  const note = picture ? `${NOTE_START}${JSON.stringify(picture)}\n` : "";
  if (pictureIn(text)) return text.replace(NOTE, () => note);
  return text.replace(/^(#[^\n]*\n)*/, (opening) => opening + note);
}

/** Fetches the picture that the file names. */
export async function fetchPicture() {
  const name = state.draft.picture?.name;
  if (name === undefined || state.bitmaps.has(name)) return;
  try {
    await decode(name, (await ask("picture", { name })).text);
  } catch (failure) {
    notify("picture", asRefusal(failure).message, { "Choose it": pickFile });
  }
}

function pickFile() {
  inputById("picture-file").click();
}

/**
 * @param {string} name
 * @param {string} url
 */
async function lay(name, url) {
  dismiss("picture");
  const aspect = await decode(name, url);

  // The file's own picture, chosen again, keeps its scale.
  if (aspect === null || state.draft.picture?.name === name) return;
  const size = canvasSize();
  const widthM = FIRST_SHARE * inMetres(Math.min(size.x, size.y / aspect));
  const { x, y } = plus(viewCentre(), { x: -widthM / 2, y: (widthM * aspect) / 2 });
  edit((draft) => (draft.picture = { name, corner: [x, y].map(toMillimetre), width_m: toMillimetre(widthM) }));
  useTool("scale");
}

/**
 * @param {string} name
 * @param {string} url
 * @returns {Promise<number | null>} Its aspect, or null if it is no picture.
 */
async function decode(name, url) {
  const image = html("img", { src: url });
  await image.decode().catch(() => {});
  const aspect = image.naturalHeight / image.naturalWidth;
  if (!(aspect > 0)) {
    notify("picture", `The file ${name} could not be read as a picture. Use PNG, JPEG, GIF, WebP or SVG.`);
    return null;
  }
  state.bitmaps.set(name, { url, aspect });
  announce("view");
  return aspect;
}

/**
 * @param {(corner: Point) => Point} moved
 * @param {number} factor
 */
function place(moved, factor) {
  edit(({ picture }) => {
    if (!picture) return;
    const { x, y } = moved(pointOf(picture.corner));
    picture.corner = [x, y].map(toMillimetre);
    picture.width_m = toMillimetre(picture.width_m * factor);
  });
}

/** @param {number} metres */
function toMillimetre(metres) {
  return roundTo(metres, 0.001);
}
