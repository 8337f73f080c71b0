// Proposes places for the surfaces. A proposal is one step of the history, so it is planned and undone like any other.

/** @import { Proposal, Table } from "./types.js" */
import { FIRST_SURFACE } from "./changes.js";
import { button, byId, fill, html } from "./dom.js";
import { numberFrom } from "./fields.js";
import { edit, undo } from "./history.js";
import { setValue } from "./paths.js";
import { paragraph } from "./results.js";
import { ask, asRefusal, follow, inWords } from "./server.js";
import { announce, on, state } from "./state.js";
import { KINDS, thingsOf } from "./things.js";

/** For a room that has no surfaces yet. */
const FIRST_COUNT = 4;

const count = html("input", { type: "text", inputmode: "numeric", "aria-label": "Number of surfaces" });

/** @type {Table | null} The scenario that the search, or the proposal on show, is about. */
let subject = null;
let search = new AbortController();

export function startPlacing() {
  on(["draft"], () => {
    if (JSON.stringify(subject) !== JSON.stringify(state.draft.scenario)) offer();
  });
}

/** @param {HTMLElement[]} outcome What became of the last search. */
function offer(...outcome) {
  search.abort();
  subject = state.draft.scenario;
  state.formerPlaces = [];
  announce("view");
  count.value = String(subject.placement?.count ?? (thingsOf(KINDS.surface).length || FIRST_COUNT));
  const start = button("Propose places", propose, { id: "propose", disabled: thingsOf(KINDS.desk).length === 0 });
  show(html("p", { class: "row" }, start, "for", count, "surfaces"), ...outcome);
}

async function propose() {
  const scenario = structuredClone(state.draft.scenario);
  setValue(scenario, ["placement", "count"], numberFrom(count.value.trim()));
  if (thingsOf(KINDS.surface).length === 0) scenario.placement.surface ??= FIRST_SURFACE;

  const progress = html("p", { class: "aside" }, "Looking for sites…");
  const stop = button("Stop, and take the best so far", () => ask("stop").catch(asRefusal));
  show(html("p", {}, stop), progress);
  search = new AbortController();
  const { signal } = search;
  try {
    await follow(
      "place",
      { scenario },
      (news) => {
        if (news.progress) fill(progress, inWords(news.progress));
        if (news.proposal) present(news.proposal);
      },
      signal,
    );
    if (!signal.aborted) offer(paragraph("The search was stopped before it had found a placement."));
  } catch (failure) {
    offer(paragraph(asRefusal(failure).message, "error"));
  }
}

/** @param {Proposal} proposal */
function present({ surfaces, is_as_written, cautions, sentences }) {
  const words = [
    ...cautions.map((text) => paragraph(text, "caution")),
    ...sentences.map((text) => paragraph(text, "aside")),
  ];
  if (is_as_written) return offer(...words);

  const formerPlaces = thingsOf(KINDS.surface).flatMap(({ points }) => points);
  edit(({ scenario }) => setValue(scenario, KINDS.surface.path, surfaces));
  search.abort();
  state.formerPlaces = formerPlaces;
  const accept = button("Accept", () => offer(), { id: "accept", class: "primary" });
  const rings = formerPlaces.length > 0 ? " Dashed rings show where they hung." : "";
  show(
    html("p", {}, `The surfaces are now at the proposed places.${rings}`),
    html("p", { class: "row" }, accept, button("Undo", undo, { id: "reject" })),
    ...words,
  );
}

/** @param {HTMLElement[]} parts The focus stays in the section, although its buttons change. */
function show(...parts) {
  const section = byId("placing");
  const hadFocus = section.contains(document.activeElement);
  fill(section, ...parts);
  if (hadFocus) section.querySelector("button")?.focus();
}
