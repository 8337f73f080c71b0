// The plan, the report and a copy of the scenario, as files for the browser to save.

import { option, showDialog } from "./dialogs.js";
import { button, fill, html, sentence } from "./dom.js";
import { fileName, manuscript } from "./files.js";
import { ask, asRefusal, follow, inWords } from "./server.js";
import { state } from "./state.js";

export async function showDownloads() {
  const work = new AbortController();
  const { planFile } = state;
  await showDialog("Download", (close) => {
    const progress = html("p", { role: "status" }, planFile ? "" : "The plan and the report need the full plan first.");
    const fetching = (/** @type {() => Promise<unknown>} */ job) => () =>
      job().then(
        () => close(""),
        (failure) => fill(progress, sentence(asRefusal(failure).message)),
      );
    const plan = fetching(async () => download(`${stem()}.plan.json`, planFile ?? ""));
    const report = fetching(() => downloadReport(progress, work.signal));
    const scenario = fetching(async () => download(fileName(), (await ask("text", manuscript())).text));
    return [
      option("The plan", "As JSON, for the commands audit, schedule and phases.", plan, planFile !== null),
      option(
        "The report",
        "One page with the plan, its maps and its audit. It takes some seconds.",
        report,
        planFile !== null,
      ),
      option("A copy of the scenario", "As it stands on this page.", scenario),
      progress,
      html(
        "div",
        { class: "row" },
        button("Close", () => close("")),
      ),
    ];
  });
  work.abort();
}

/** It needs nothing of the tool, which reads a scenario in JSON too. So no work is lost if the tool has stopped. */
export function downloadAsJson() {
  download(`${stem()}.json`, JSON.stringify(state.draft.scenario, null, 2));
}

/**
 * @param {HTMLElement} progress
 * @param {AbortSignal} signal
 */
async function downloadReport(progress, signal) {
  fill(progress, "Making the report…");
  await follow(
    "report",
    { scenario: state.draft.scenario },
    (news) => {
      if (news.progress) fill(progress, inWords(news.progress));
      if (news.file) download(`${stem()}.html`, news.file);
    },
    signal,
  );
}

function stem() {
  return fileName().replace(/\.[^.]*$/, "");
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const KEPT_MS = 60_000;
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
