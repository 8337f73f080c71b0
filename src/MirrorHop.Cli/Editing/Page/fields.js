// One field of a form, made from the schema of its key. What cannot be read is sent on as text, so that the tool
// refuses it in its own words.

/** @import { Path, Schema } from "./types.js" */
import { fill, html, sentence } from "./dom.js";
import { edit } from "./history.js";
import { keyOf, pathOf, setValue, startsWith, valueAt } from "./paths.js";
import { allProblems, state } from "./state.js";

/** @typedef {{element: HTMLElement, read: () => unknown, show: (value: any) => void}} Control */
/** @typedef {{element: HTMLElement, refresh: () => void}} Field */

/** A key's ending names its unit. Longer endings come first. */
const UNITS = {
  _db_per_km: "dB/km",
  _dbm_hz: "dBm/Hz",
  _wavelengths: "λ",
  _mbps: "Mbit/s",
  _ghz: "GHz",
  _dbm: "dBm",
  _dbi: "dBi",
  _deg: "°",
  _db: "dB",
  _us: "µs",
  _m: "m",
};

const IN_METRES = ["position", "from", "to", "corners", "offsets", "positions"];
const IN_TIME_UNITS = ["scan_time", "dwell", "max_dwell", "cycle_time"];
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * @param {Path} path
 * @param {Schema} schema
 * @param {boolean} isRequired
 * @returns {Field}
 */
export function field(path, schema, isRequired) {
  const id = `field-${keyOf(path)}`;
  const { label, unit } = wordsFor(String(path.at(-1)));
  const control = controlFor(schema, isRequired ? "" : placeholderOf(schema));
  const error = html("p", { class: "error", id: `${id}-error` });
  const element = html(
    "div",
    { class: "field", "data-key": keyOf(path), role: "group", "aria-labelledby": id },
    html(
      "div",
      { class: "line" },
      html("span", { class: "name", id, title: keyOf(path) }, label),
      control.element,
      unit,
    ),
    error,
    html("p", { class: "aside", id: `${id}-help` }, schema.description),
  );
  const inputs = [...element.querySelectorAll("input, select, textarea")];
  for (const input of inputs) {
    input.setAttribute("aria-describedby", `${id}-error ${id}-help`);
    if (inputs.length === 1) input.setAttribute("aria-label", `${label} ${unit}`.trim());
  }
  element.addEventListener("change", () => edit(({ scenario }) => setValue(scenario, path, control.read())));

  // What is being typed is left alone for as long as the value behind it stays the same.
  /** @type {string | undefined | null} */
  let shown = null;
  const refresh = () => {
    const value = valueAt(state.draft.scenario, path);
    if (JSON.stringify(value) !== shown) control.show(value);
    shown = JSON.stringify(value);
    const problems = allProblems().filter(({ key }) => startsWith(pathOf(key), path));
    fill(error, problems.map(({ message }) => sentence(message)).join(" "));
    for (const input of inputs) input.setAttribute("aria-invalid", String(problems.length > 0));
  };
  return { element, refresh };
}

/** @param {string} key */
export function wordsFor(key) {
  const [ending, suffixed] = Object.entries(UNITS).find(([each]) => key.endsWith(each)) ?? ["", ""];
  const name = key.slice(0, key.length - ending.length).replaceAll("_", " ");
  const label = name.charAt(0).toUpperCase() + name.slice(1);
  if (IN_METRES.includes(key)) return { label, unit: "m" };
  return { label, unit: IN_TIME_UNITS.includes(key) ? "time units" : suffixed };
}

/**
 * @param {string} text
 * @returns {number | string} The text itself if it is no plain number.
 */
export function numberFrom(text) {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** @param {Schema} schema */
function placeholderOf(schema) {
  return schema.default === undefined ? "not set" : `${spelt(schema.default)} by default`;
}

/**
 * @param {Schema} schema
 * @param {string} placeholder
 * @returns {Control}
 */
function controlFor(schema, placeholder) {
  const reference = schema.allOf?.[0].$ref.split("/").at(-1);
  if (reference === "position") return coordinates();
  if (reference) return typed(numberOrList, placeholder, state.setup.schema.definitions?.[reference].oneOf?.[0].enum);
  if (schema.enum) return menu(schema.enum, placeholder);
  if (schema.items?.enum) return ticks(schema.items.enum, schema.default);
  if (schema.type === "boolean") return tick(schema.default === true);
  if (schema.type === "string") return typed((text) => text, placeholder, schema.examples);
  return typed(schema.type?.includes("array") ? numberOrList : numberFrom, placeholder);
}

/**
 * @param {(text: string) => unknown} parse
 * @param {string} placeholder
 * @param {string[]} [suggestions]
 * @returns {Control}
 */
function typed(parse, placeholder, suggestions) {
  const list =
    suggestions &&
    html("datalist", { id: `list-${crypto.randomUUID()}` }, ...suggestions.map((value) => html("option", { value })));
  const input = html("input", { type: "text", placeholder, list: list?.id, autocomplete: "off", spellcheck: "false" });
  return {
    element: html("span", {}, input, list),
    read: () => (input.value.trim() === "" ? undefined : parse(input.value.trim())),
    show: (value) => (input.value = spelt(value)),
  };
}

/** @returns {Control} */
function coordinates() {
  const inputs = ["x", "y", "z"].map((axis) =>
    html("input", { type: "text", placeholder: axis, title: axis, "aria-label": axis }),
  );
  const read = () => {
    const [x, y, z] = inputs.map((input) => numberFrom(input.value.trim()));
    return z === "" ? [x, y] : [x, y, z];
  };
  const show = (/** @type {unknown} */ value) => {
    for (const [axis, input] of inputs.entries()) input.value = spelt(Array.isArray(value) ? value[axis] : undefined);
  };
  return { element: html("span", { class: "coordinates" }, ...inputs), read, show };
}

/**
 * @param {string[]} choices
 * @param {string} placeholder
 * @returns {Control}
 */
function menu(choices, placeholder) {
  const element = html("select");
  const show = (/** @type {unknown} */ value) => {
    // The file may spell it in another way, or wrongly.
    const values = new Set(["", ...choices, spelt(value)]);
    fill(element, ...[...values].map((each) => html("option", { value: each }, each || placeholder)));
    element.value = spelt(value);
  };
  return { element, read: () => element.value || undefined, show };
}

/**
 * @param {boolean} byDefault
 * @returns {Control}
 */
function tick(byDefault) {
  const input = html("input", { type: "checkbox" });
  return {
    element: html("span", {}, input),
    read: () => input.checked,
    show: (value) => (input.checked = value ?? byDefault),
  };
}

/**
 * @param {string[]} choices
 * @param {unknown} byDefault
 * @returns {Control}
 */
function ticks(choices, byDefault) {
  const inputs = choices.map((value) => html("input", { type: "checkbox", value }));
  const show = (/** @type {unknown} */ value) => {
    const chosen = [value ?? byDefault].flat().map((each) => String(each).toLowerCase().replaceAll("_", "-"));
    for (const input of inputs) input.checked = chosen.includes(input.value);
  };
  return {
    element: html("span", { class: "choices" }, ...inputs.map((input) => html("label", {}, input, input.value))),
    read: () => inputs.filter((input) => input.checked).map((input) => input.value),
    show,
  };
}

/**
 * A list may be typed with or without its outer brackets.
 * @param {string} text
 */
function numberOrList(text) {
  if (DECIMAL.test(text)) return numberFrom(text);
  for (const attempt of text.startsWith("[") ? [text, `[${text}]`] : [`[${text}]`]) {
    try {
      const list = JSON.parse(attempt);
      if (list.flat(Infinity).every((/** @type {unknown} */ item) => Number.isFinite(item) || typeof item === "string"))
        return list;
    } catch {
      continue;
    }
  }
  return text;
}

/** @param {unknown} value @returns {string} */
function spelt(value) {
  if (!Array.isArray(value)) return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  return `[${value.map((item) => (Array.isArray(item) ? spelt(item) : JSON.stringify(item))).join(", ")}]`;
}
