// Reads and changes a scenario's values by their paths.

/** @import { Path, Table } from "./types.js" */

/**
 * @param {unknown} value
 * @returns {value is Table}
 */
export function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * @param {Table} scenario
 * @param {Path} path
 * @returns {any} Undefined if there is none.
 */
export function valueAt(scenario, path) {
  return path.reduce((holder, key) => (holder && Object.hasOwn(holder, key) ? holder[key] : undefined), scenario);
}

/**
 * Adds whatever tables and lists the path passes through.
 * @param {Table} scenario
 * @param {Path} path
 * @param {unknown} value Undefined removes it.
 */
export function setValue(scenario, path, value) {
  if (value === undefined) return remove(scenario, path);
  let holder = scenario;
  for (const [depth, key] of path.slice(0, -1).entries()) {
    const needsList = typeof path[depth + 1] === "number";
    const fits = needsList ? Array.isArray(holder[key]) : isTable(holder[key]);
    if (!fits) holder[key] = needsList ? [] : {};
    holder = holder[key];
  }
  holder[path[path.length - 1]] = value;
}

/**
 * A table or a list that is left empty goes too. An entry of a list stays, since it has a number.
 * @param {Table} scenario
 * @param {Path} path
 */
export function remove(scenario, path) {
  if (valueAt(scenario, path) === undefined) return;
  const parent = path.slice(0, -1);
  const holder = valueAt(scenario, parent);
  const key = path[path.length - 1];
  if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else delete holder[key];
  if (typeof parent.at(-1) === "string" && Object.keys(holder).length === 0) remove(scenario, parent);
}

/**
 * As messages spell it, such as users[2].position.
 * @param {Path} path
 */
export function keyOf(path) {
  const parts = path.map((key) => (typeof key === "number" ? `[${key + 1}]` : `.${key}`));
  return parts.join("").slice(1);
}

/**
 * @param {string | null} key
 * @returns {Path}
 */
export function pathOf(key) {
  const parts = [...(key ?? "").matchAll(/\[(\d+)\]|[^.[]+/g)];
  return parts.map(([name, number]) => (number ? Number(number) - 1 : name));
}

/**
 * @param {Path} path
 * @param {Path} start
 */
export function startsWith(path, start) {
  return start.every((key, depth) => path[depth] === key);
}

/**
 * @param {Path} first
 * @param {Path} second
 */
export function isSamePath(first, second) {
  return first.length === second.length && startsWith(first, second);
}
