// Puts each name, and each error, on whichever side of its thing covers least.

/** @import { Point } from "./types.js" */
/** @import { Thing } from "./things.js" */
import { sentence, svg } from "./dom.js";
import { centreOf, distance, nearestOn, unitAt } from "./geometry.js";
import { isSamePath } from "./paths.js";
import { state } from "./state.js";
import { allWalls, facingOf, KINDS } from "./things.js";
import { canvasSize, toScreen } from "./viewport.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

const LINE_PX = 15;
const GAP_PX = 13;
const MARK_PX = 18;
const LONGEST_NAME = 24;
const LETTERS_A_LINE = 38;
const MOST_LINES = 3;

/** Beyond this many, walls are so dense that no label could avoid them. */
const MOST_WALLS = 300;

/** Steps to the right and down, the best first. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = "600 12px system-ui, sans-serif";

/**
 * A name that has no room is left out until the user zooms in or selects its thing.
 * @param {Thing[]} things
 * @param {Map<Thing, string>} faults
 * @param {Point[]} spots Further marks to keep clear of.
 */
export function labels(things, faults, spots) {
  const nodes = things.filter(({ kind }) => kind.shape === "point").map(({ points }) => points[0]);
  const taken = [...nodes, ...spots].map((point) => boxAround(toScreen(point), MARK_PX, MARK_PX));
  const walls = allWalls()
    .slice(0, MOST_WALLS)
    .map(({ from, to }) => ({ from: toScreen(from), to: toScreen(to) }));
  const mustShow = (/** @type {Thing} */ thing) => faults.has(thing) || isSamePath(thing.path, state.selection);
  const isNamed = (/** @type {Thing} */ { kind, table }) => kind !== KINDS.room && (kind !== KINDS.wall || table.name);
  const ordered = [
    ...things.filter(mustShow),
    ...things.filter((thing) => !mustShow(thing) && isNamed(thing)).reverse(),
  ];

  const group = svg("g");
  for (const thing of ordered) {
    const fault = faults.get(thing);
    const lines = [shortened(thing.label, LONGEST_NAME), ...(fault ? wrapped(sentence(fault)) : [])];
    const boxes = boxesBeside(thing, lines);
    const free = boxes.filter((box) => isOnCanvas(box) && !taken.some((other) => overlap(box, other)));
    const offWalls = free.find((box) => !walls.some((wall) => crosses(wall, box)));
    const box = offWalls ?? free[0] ?? (mustShow(thing) ? (boxes.find(isOnCanvas) ?? boxes[0]) : null);
    if (!box) continue;
    taken.push(box);
    for (const [row, line] of lines.entries()) {
      const place = { x: box.x + box.width / 2, y: box.y + (row + 0.8) * LINE_PX, "text-anchor": "middle" };
      group.append(svg("text", { class: row === 0 ? "label" : "fault", ...place }, line));
    }
  }
  return group;
}

/**
 * The best come first. A surface's name goes behind it, out of its beams.
 * @param {Thing} thing
 * @param {string[]} lines
 */
function boxesBeside(thing, lines) {
  const anchor = toScreen(centreOf(thing.points));
  const ahead = unitAt(facingOf(thing));
  const behind = thing.kind.hangs ? [[-Math.round(ahead.x), Math.round(ahead.y)]] : [];
  const width = Math.max(...lines.map((line) => ruler.measureText(line).width));
  const height = lines.length * LINE_PX;
  return [...behind, ...SIDES].map(([right, down]) => {
    const gap = right !== 0 && down !== 0 ? MARK_PX / 2 : GAP_PX;
    return boxAround(
      { x: anchor.x + right * (gap + width / 2), y: anchor.y + down * (gap + height / 2) },
      width,
      height,
    );
  });
}

/** @type {(centre: Point, width: number, height: number) => Box} */
const boxAround = ({ x, y }, width, height) => ({ x: x - width / 2, y: y - height / 2, width, height });

/** @type {(first: Box, second: Box) => boolean} */
const overlap = (first, second) =>
  first.x < second.x + second.width &&
  second.x < first.x + first.width &&
  first.y < second.y + second.height &&
  second.y < first.y + first.height;

/** @param {Box} box */
function isOnCanvas({ x, y, width, height }) {
  return x >= 0 && y >= 0 && x + width <= canvasSize().x && y + height <= canvasSize().y;
}

/**
 * The box is taken as a row of discs.
 * @param {{from: Point, to: Point}} wall
 * @param {Box} box
 */
function crosses(wall, { x, y, width, height }) {
  const count = Math.ceil(width / height);
  const centres = Array.from({ length: count }, (_, index) => ({
    x: x + ((index + 0.5) * width) / count,
    y: y + height / 2,
  }));
  return centres.some((centre) => distance(nearestOn(wall, centre), centre) < 0.6 * height);
}

/**
 * @param {string} text
 * @param {number} letters
 */
function shortened(text, letters) {
  const all = [...text];
  return all.length > letters ? `${all.slice(0, letters - 1).join("")}…` : text;
}

/** @param {string} text The panel has it in full. */
function wrapped(text) {
  const lines = text.match(new RegExp(`\\S.{0,${LETTERS_A_LINE - 1}}(?=\\s|$)|\\S{${LETTERS_A_LINE}}`, "g")) ?? [];
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), `${lines[MOST_LINES - 1]}…`] : lines;
}
