// The answer in three figures, and the Result tab below it.

/** @import { Problem, Result } from "./types.js" */
import { button, byId, fill, html, sentence, table } from "./dom.js";
import { schemaAt, showKey, tableOf, titleOf } from "./form.js";
import { pathOf } from "./paths.js";
import { planAgain } from "./planning.js";
import { allProblems, on, state } from "./state.js";
import { KINDS, thingsOf } from "./things.js";
import { useTool } from "./tools.js";

const MOST_PROBLEMS = 30;

/** A figure of more characters is set smaller, to fit its card. */
const LONGEST_FIGURE = 6;

/** A key as a message spells it, such as users[1].facing_deg. */
const KEY_IN_TEXT = /\b([a-z_]+(?:\[\d+\])?\.[a-z_]+)\b/;

export function startResults() {
  on(["check", "result"], () => {
    showAnswer();
    showProblems();
    showFindings();
  });
  on(["progress", "result"], () => fill(byId("progress"), state.progress));
}

/**
 * A sentence in which each key that has a form leads to it.
 * @param {string} text
 * @param {string} [style]
 */
export function paragraph(text, style) {
  const parts = sentence(text)
    .split(KEY_IN_TEXT)
    .map((part, index) => {
      const isKey = index % 2 === 1 && schemaAt(pathOf(part));
      return isKey ? button(part, () => showKey(pathOf(part)), { class: "link" }) : part;
    });
  return html("p", { class: style }, ...parts);
}

function showAnswer() {
  const { result } = state;
  const figure = (/** @type {string | null | undefined} */ value, /** @type {string} */ meaning) => {
    const shown = value && result?.is_rough ? `≈ ${value}` : value;
    return html(
      "div",
      {},
      html("dt", {}, meaning),
      html("dd", { class: (shown?.length ?? 0) > LONGEST_FIGURE && "long" }, shown ?? "–", html("small", {}, "Mbit/s")),
    );
  };
  fill(
    byId("figures"),
    figure(result?.secrecy, "stay secret for the worst user"),
    figure(result?.not_hopping, "stay secret without hopping"),
    figure(result?.rate, "of data for everyone"),
  );
  byId("figures").classList.toggle("rough", result?.is_rough ?? false);
  const { stage, text } = status();
  byId("answer").dataset.stage = stage;
  fill(byId("status"), text, stage === "stopped" && button("Plan again", planAgain, { class: "link" }));
}

function status() {
  const doubts = state.check.warnings.length + (state.result?.cautions.length ?? 0);
  const caveat = doubts === 0 ? "" : ` See the ${doubts === 1 ? "warning" : `${doubts} warnings`} under Result.`;
  if (state.result?.is_rough) return { stage: "rough", text: "These figures are rough. The full plan is on its way." };
  if (state.result) return { stage: "final", text: `These are the full plan's figures.${caveat}` };
  if (state.isDragging) return { stage: "moving", text: "Let go to plan the room." };
  if (allProblems().length > 0) return { stage: "faulty", text: "There is no plan yet. The Result tab says why." };
  if (state.isPlanning) return { stage: "planning", text: "Planning…" };
  return { stage: "stopped", text: "The work was stopped, perhaps from another tab. " };
}

function showProblems() {
  const problems = allProblems();
  const more = problems.length - MOST_PROBLEMS;
  fill(
    byId("problems"),
    ...problems.slice(0, MOST_PROBLEMS).map(problemOf),
    more > 0 && html("p", {}, `There are ${more} more.`),
  );
}

/** @param {Problem} problem */
function problemOf({ key, message }) {
  // A room that lacks these is only unfinished, and a tool is the remedy.
  const lacking = [KINDS.desk, KINDS.station].find((kind) => kind.path[0] === key && thingsOf(kind).length === 0);
  if (lacking) {
    const noun = lacking.noun.toLowerCase();
    const advice = `A plan needs a ${noun}, and hopping needs surfaces that give each desk several paths. `;
    return html(
      "p",
      { class: "caution" },
      advice,
      button(`Add a ${noun}`, () => useTool(lacking.id), { class: "link" }),
    );
  }
  const element = paragraph(message, "error");
  if (!key) return element;
  const path = pathOf(key);
  const place = [titleOf(tableOf(path)), path[tableOf(path).length]].filter(Boolean).join(", ");
  element.prepend(
    button(place, () => showKey(path), { class: "link" }),
    ": ",
  );
  return element;
}

function showFindings() {
  const { result, check } = state;
  const section = (/** @type {string} */ title, /** @type {HTMLElement[]} */ parts) =>
    parts.length > 0 ? [html("h3", {}, title), ...parts] : [];
  const details = result
    ? [...result.details.map((text) => paragraph(text)), html("p", { class: "aside" }, MAP_MEANING)]
    : [];
  fill(
    byId("findings"),
    ...(result?.cautions ?? []).map((text) => paragraph(text, "caution")),
    ...section("Each user", result ? usersOf(result) : []),
    ...section(
      "Warnings about the model",
      check.warnings.map((text) => paragraph(text, "caution")),
    ),
    ...section("What the figures mean", details),
  );
}

const MAP_MEANING =
  "The map shows what the worst user keeps secret with the eavesdropper in each pixel. The darker, the less. A pixel " +
  "is a mean, so a single spot can be worse.";

/** @param {Result} result */
function usersOf({ users, is_rough }) {
  const hasSpots = users.some(({ spot }) => spot);
  const rows = thingsOf(KINDS.desk).map(({ label, path }, k) => {
    const { secrecy, rate, spot, move } = users[k];
    const mark = is_rough ? "≈ " : "";
    const place =
      spot && html("span", { title: move ?? undefined }, spot.map((metres) => metres.toFixed(1)).join(", "));
    const name = button(label, () => showKey(path), { class: "link" });
    return [name, secrecy === null ? "not protected" : mark + secrecy, mark + rate, ...(hasSpots ? [place] : [])];
  });
  const headings = ["Desk", "Secrecy", "Rate", ...(hasSpots ? ["Worst spot"] : [])];
  const key = `Rates are in Mbit/s.${hasSpots ? " A diamond marks each worst spot in the room." : ""}`;
  return [table(headings, rows), html("p", { class: "aside" }, key)];
}
