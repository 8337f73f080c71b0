// Questions that must be answered before the work goes on.

/** @import { Child } from "./dom.js" */
import { button, fill, html } from "./dom.js";

/**
 * @param {string} title
 * @param {(close: (answer: string) => void) => Child[]} contents
 * @returns {Promise<string>} The answer, which is empty after Esc.
 */
export function showDialog(title, contents) {
  const dialog = html("dialog", { "aria-label": title });
  fill(dialog, html("h2", {}, title), ...contents((answer) => dialog.close(answer)));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/**
 * @param {string} title
 * @param {Child[]} body
 * @param {string[]} answers The last has the focus, so it should be the harmless one.
 */
export function choose(title, body, answers) {
  return showDialog(title, (close) => {
    const buttons = answers.map((answer) =>
      button(answer, () => close(answer), { autofocus: answer === answers.at(-1) }),
    );
    return [...body, html("div", { class: "row" }, ...buttons)];
  });
}

/**
 * Asks for a line of text, until one is taken or the user gives up.
 * @param {string} title
 * @param {string} question
 * @param {string} suggestion
 * @param {(text: string) => string | null | Promise<string | null>} take It gives its objection, or null.
 */
export async function askFor(title, question, suggestion, take) {
  const answer = await showDialog(title, (close) => {
    const input = html("input", { type: "text", value: suggestion, autofocus: true });
    const error = html("p", { class: "error", role: "alert" });
    const buttons = html(
      "div",
      { class: "row" },
      button("Cancel", () => close("")),
      html("button", { class: "primary" }, "OK"),
    );
    const form = html("form", {}, html("label", {}, html("p", {}, question), input), error, buttons);
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const objection = await take(input.value.trim());
      if (objection === null) close("taken");
      else fill(error, objection);
    });
    return [form];
  });
  return answer !== "";
}

/**
 * One of a list of large buttons.
 * @param {string} name
 * @param {string} description
 * @param {() => unknown} action
 * @param {boolean} isReady
 */
export function option(name, description, action, isReady = true) {
  const element = button("", action, { class: "option", disabled: !isReady });
  fill(element, html("b", {}, name), html("span", { class: "aside" }, description));
  return element;
}
