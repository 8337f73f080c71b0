// Who can reach whom, as lines. Their ends follow a drag at once, and whether they are open follows with the check.

/** @import { Hop } from "./types.js" */
/** @import { Thing } from "./things.js" */
import { svg } from "./dom.js";
import { pathThrough } from "./marks.js";
import { isSamePath } from "./paths.js";
import { state } from "./state.js";
import { KINDS, pointOf, thingsOf } from "./things.js";

/** @typedef {{hop: Hop, from: Thing, to: Thing, verdict?: string}} Beam A feed has no verdict. */

/** More beams than this would hide the room. */
const MOST_BOLD = 40;

/** @returns {Beam[]} There are none if the check is of a room with other nodes. */
export function allBeams() {
  const [station] = thingsOf(KINDS.station);
  const surfaces = thingsOf(KINDS.surface);
  const desks = thingsOf(KINDS.desk);
  const { feeds, paths } = state.check;
  if (!station || feeds.length !== surfaces.length || paths.at(-1)?.user !== desks.length) return [];

  const sources = [station, ...surfaces];
  const beams = [
    ...feeds.map((hop, n) => ({ hop, from: station, to: surfaces[n] })),
    ...paths.map((hop) => ({ hop, from: sources[hop.surface], to: desks[hop.user - 1], verdict: hop.verdict })),
  ];
  return beams.filter(({ from, to }) => from.points.length > 0 && to.points.length > 0);
}

/** @param {Beam} beam */
export function touchesSelection({ from, to }) {
  return isSamePath(from.path, state.selection) || isSamePath(to.path, state.selection);
}

/** The selection's own beams stand out, with those that are blocked. The others give way to a map. */
export function beams() {
  const all = allBeams();
  const own = all.filter(touchesSelection);
  const others = state.maps ? [] : all.filter((beam) => beam.hop.is_open && !touchesSelection(beam));
  const isFaint = own.length > 0 || others.length > MOST_BOLD;
  return svg(
    "g",
    { id: "beams" },
    ...others.map((beam) => line(beam, isFaint ? "faint" : "")),
    ...own.map((beam) => line(beam, "casing")),
    ...own.map((beam) => line(beam, beam.hop.is_open ? "open" : "blocked")),
  );
}

/**
 * @param {Beam} beam
 * @param {string} style
 */
function line({ hop, from, to }, style) {
  const bounces = hop.is_open && hop.bounce ? [pointOf(hop.bounce)] : [];
  const role = from.kind === KINDS.station && style !== "casing" ? "feed" : "";
  return svg("path", { class: `beam ${role} ${style}`, d: pathThrough([from.points[0], ...bounces, to.points[0]]) });
}
