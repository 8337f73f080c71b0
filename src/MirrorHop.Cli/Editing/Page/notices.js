// Messages above the room, which stay until they are dealt with. Each topic has one at a time.

import { button, byId, html, sentence } from "./dom.js";

/** @type {Map<string, HTMLElement>} */
const shown = new Map();

/**
 * @param {string} topic
 * @param {string} text
 * @param {Record<string, () => unknown>} actions Each also closes the notice.
 */
export function notify(topic, text, actions = {}) {
  const buttons = Object.entries({ ...actions, Close: () => {} }).map(([label, action]) =>
    button(label, () => {
      dismiss(topic);
      action();
    }),
  );
  const notice = html("p", { class: "caution", "data-topic": topic }, sentence(text), ...buttons);
  dismiss(topic);
  shown.set(topic, notice);
  byId("notices").append(notice);
}

/** @param {string} topic */
export function dismiss(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
