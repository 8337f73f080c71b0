// The Properties tab: a form for the selected table, with every key that the schema gives it.

/** @import { Path, Schema } from "./types.js" */
/** @import { Field } from "./fields.js" */
import { allBeams, touchesSelection } from "./beams.js";
import { erase } from "./changes.js";
import { button, byId, fill, html, sentence, table } from "./dom.js";
import { field, wordsFor } from "./fields.js";
import { edit } from "./history.js";
import { isSamePath, isTable, keyOf, pathOf, remove, startsWith, valueAt } from "./paths.js";
import { allProblems, on, select, state } from "./state.js";
import { allThings, KINDS, selectedThing, thingAt } from "./things.js";
import { useTool } from "./tools.js";
import { reveal } from "./viewport.js";

const TABS = ["result", "details"];

/** What a table holds beside its fields. It is filled again for each change. */
const strays = html("div");
const reach = html("div");

/** @type {Field[]} */
let fields = [];

/** @type {Path | null} The table that the fields are for. */
let built = null;

export function startForm() {
  for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => showTab(tab));
  const subject = /** @type {HTMLSelectElement} */ (byId("subject"));
  subject.addEventListener("change", () => goTo(pathOf(subject.value)));
  on(["draft", "selection"], () => listSubjects(subject));
  on(["draft", "selection", "check", "result"], refresh);
  showTab("result");
}

/** @param {string} shown */
export function showTab(shown) {
  for (const tab of TABS) {
    byId(tab).hidden = tab !== shown;
    byId(`${tab}-tab`).setAttribute("aria-selected", String(tab === shown));
  }
}

export function focusForm() {
  showTab("details");
  byId("form").querySelector("input")?.focus();
}

/** @param {Path} path A key, or a table. Its form is shown, and its thing. */
export function showKey(path) {
  goTo(tableOf(path));
  showTab("details");
  const key = keyOf(path.slice(0, state.selection.length + 1));
  const input = byId("form").querySelector(`[data-key="${CSS.escape(key)}"] :is(input, select)`);
  (input instanceof HTMLElement ? input : byId("subject")).focus();
}

/**
 * The innermost table on a path that has a form.
 * @param {Path} path
 * @returns {Path}
 */
export function tableOf(path) {
  const exists = typeof path.at(-1) !== "number" || valueAt(state.draft.scenario, path) !== undefined;
  return path.length === 0 || (exists && schemaAt(path)?.properties) ? path : tableOf(path.slice(0, -1));
}

/** @param {Path} path Of a table. */
export function titleOf(path) {
  return thingAt(path)?.label ?? (path.length === 0 ? "Scenario" : wordsFor(path.join("_")).label);
}

/** @param {Path} path */
export function schemaAt(path) {
  /** @type {Schema | undefined} */
  let schema = state.setup.schema;
  for (const key of path) schema = typeof key === "number" ? schema?.items : valueAt(schema?.properties ?? {}, [key]);
  return schema;
}

/** @param {Path} path */
function goTo(path) {
  select(path);
  const place = selectedThing()?.points[0];
  if (place) reveal(place);
}

/**
 * @param {Path} path
 * @returns {Path[]} This table and those within it, less the entries of lists.
 */
function tablesFrom(path) {
  const inner = Object.entries(schemaAt(path)?.properties ?? {}).filter(([, schema]) => schema.properties);
  return [path, ...inner.flatMap(([key]) => tablesFrom([...path, key]))];
}

/** @param {HTMLSelectElement} subject */
function listSubjects(subject) {
  if (state.isDragging) return;
  const option = (/** @type {Path} */ path, /** @type {string} */ title) =>
    html("option", { value: keyOf(path) }, title);
  const settings = tablesFrom([]).map((path) => option(path, titleOf(path)));
  const things = allThings()
    .filter(({ kind }) => !kind.isSingle)
    .map(({ path, label }) => option(path, label));
  fill(
    subject,
    html("optgroup", { label: "Settings" }, ...settings),
    html("optgroup", { label: "In the room" }, ...things),
  );
  subject.value = keyOf(state.selection);
}

function refresh() {
  // The fields stay while their table is selected, so that the focus does too.
  if (!built || !isSamePath(built, state.selection)) build(state.selection);
  for (const each of fields) each.refresh();
  showStrays(state.selection);
  showReach();
}

/** @param {Path} path */
function build(path) {
  built = path;
  const { properties = {}, required = [], description } = schemaAt(path) ?? {};
  const plain = Object.entries(properties).filter(([, schema]) => !schema.properties && !schema.items?.properties);
  fields = plain.map(([key, schema]) => field([...path, key], schema, required.includes(key)));
  const eraseSelected = () => {
    const thing = selectedThing();
    if (thing) erase(thing);
    byId("canvas").focus();
  };
  fill(
    byId("form"),
    html("p", { class: "aside" }, description),
    strays,
    ...fields.map(({ element }) => element),
    reach,
    html(
      "p",
      { class: "row" },
      thingAt(path) && button("Delete", eraseSelected, { id: "delete" }),
      isSamePath(path, ["placement"]) && button("Add a site of your own", () => useTool(KINDS.site.id)),
    ),
  );
}

/**
 * The table's problems that belong to no field. A key that no form has stays in the file until the user removes it.
 * @param {Path} path
 */
function showStrays(path) {
  const own = valueAt(state.draft.scenario, path);
  const known = schemaAt(path)?.properties ?? {};
  const unknown = Object.keys(isTable(own) ? own : {}).filter((key) => !Object.hasOwn(known, key));
  const hasField = (/** @type {Path} */ at) =>
    fields.some(({ element }) => startsWith(at, pathOf(element.dataset.key ?? "")));
  const problems = allProblems().filter(
    ({ key }) => key && isSamePath(tableOf(pathOf(key)), path) && !hasField(pathOf(key)),
  );
  const removal = (/** @type {string} */ key) =>
    button(`Remove ${key}`, () => edit(({ scenario }) => remove(scenario, [...path, key])));
  fill(
    strays,
    ...problems.map(({ key, message }) => html("p", { class: "error" }, `${key}: ${sentence(message)}`)),
    unknown.length > 0 && html("p", { class: "row" }, ...unknown.map(removal)),
  );
}

function showReach() {
  const links = allBeams().filter((beam) => beam.verdict && touchesSelection(beam));
  const rows = links.map(({ from, to, verdict }) => [
    isSamePath(to.path, state.selection) ? from.label : to.label,
    verdict,
  ]);
  const headings = ["With", "Signal over noise, given all the power"];
  fill(reach, rows.length > 0 && html("h3", {}, "Who reaches whom"), rows.length > 0 && table(headings, rows, "text"));
}
