// Talks to the tool. The page's own address holds the token, so relative addresses carry it.

/** @import { News, Problem, Progress } from "./types.js" */

const UNREACHABLE = "the tool does not answer, so it has probably been stopped";

/** The tool refused a request, or could not be reached. */
class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map(({ key, message }) => (key ? `${key}: ${message}` : message)).join("; "));
    this.problems = problems;
  }
}

/**
 * @param {string} route
 * @param {object} body
 * @returns {Promise<any>}
 */
export async function ask(route, body = {}) {
  let answer;
  await follow(route, body, (line) => (answer = line));
  return answer;
}

/**
 * Starts a job, and hands on each line of its answer. It ends quietly if it is aborted.
 * @param {string} route
 * @param {object} body
 * @param {(news: News) => void} listen
 * @param {AbortSignal} [signal]
 */
export async function follow(route, body, listen, signal) {
  for await (const line of linesOf(route, body, signal)) {
    if (signal?.aborted) return;
    const answer = JSON.parse(line);
    if (answer.failure) throw new Refusal(answer.failure);
    listen(answer);
  }
}

/**
 * @param {unknown} failure Anything but a refusal is a fault of the page, and is thrown again.
 * @returns {Refusal}
 */
export function asRefusal(failure) {
  if (failure instanceof Refusal) return failure;
  throw failure;
}

/** @param {Progress} progress */
export function inWords({ stage, fraction }) {
  return `${stage}: ${Math.round(100 * fraction)}%`;
}

/**
 * @param {string} route
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
async function* linesOf(route, body, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(route, { method: "POST", headers, body: JSON.stringify(body), signal });
    if (!response.ok || !response.body) throw new Refusal([{ key: null, message: (await response.text()).trim() }]);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = (unfinished + part.value).split("\n");
      unfinished = lines.pop() ?? "";
      yield* lines;
    }
  } catch (failure) {
    if (signal?.aborted) return;
    throw failure instanceof Refusal ? failure : new Refusal([{ key: null, message: UNREACHABLE }]);
  }
}
