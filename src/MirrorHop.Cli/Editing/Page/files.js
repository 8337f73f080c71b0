// Opens and saves the scenario's file, and watches it for changes from elsewhere.

/** @import { Example, Table } from "./types.js" */
import { askFor, choose, option, showDialog } from "./dialogs.js";
import { byId, html, say, sentence } from "./dom.js";
import { downloadAsJson } from "./downloads.js";
import { fitRoom } from "./drawing.js";
import { edit, startFrom } from "./history.js";
import { dismiss, notify } from "./notices.js";
import { fetchPicture, pictureIn, withPicture } from "./picture.js";
import { ask, asRefusal } from "./server.js";
import { on, state } from "./state.js";

/** @typedef {{name: string | null, version: string | null, text: string | null, scenario: Table, warnings: string[]}} Opened */

const WATCH_MS = 2000;

/** @type {string | null} */
let name = null;

/** @type {string | null} The file's version when it was last opened or saved. */
let version = null;

/** @type {string | null} The last version on disk that the user has been told of. */
let noticed = null;

/** Each save starts from the text as it was opened, so that an undo brings a deleted table back in its own words. */
let original = "";

/** The draft as JSON, when it last had nothing to lose. */
let saved = "";

/** Saving and looking at the disk take turns, or a look could mistake our own save for someone else's. */
let queue = Promise.resolve();

export async function startFiles() {
  /** @type {Opened} */
  const opened = await ask("open");
  const start = opened.text === null ? await chooseExample() : { text: opened.text, scenario: opened.scenario };
  const draft = { scenario: start.scenario, picture: pictureIn(start.text) };
  adopt(opened, start.text, JSON.stringify(draft));
  on(["draft"], showName);
  startFrom(draft);
  await fetchPicture();
  fitRoom();

  setInterval(() => inTurn(lookAtDisk), WATCH_MS);
  addEventListener("beforeunload", (event) => {
    finishTyping();
    if (hasUnsavedWork()) event.preventDefault();
  });
}

export function save() {
  finishTyping();
  return inTurn(async () => {
    try {
      await (name === null ? askFor("Save the scenario", NAME_QUESTION, "room.toml", writeAs) : write(version));
    } catch (failure) {
      notify("file", `It was not saved: ${asRefusal(failure).message}`, { "Download it as JSON": downloadAsJson });
    }
  });
}

const NAME_QUESTION = "What is its file to be called? It goes into the folder in which the tool was started.";

/** What the tool needs to write the scenario in the user's own words. */
export function manuscript() {
  return { text: withPicture(original, state.draft.picture), scenario: state.draft.scenario };
}

export function fileName() {
  return name ?? "room.toml";
}

function hasUnsavedWork() {
  return JSON.stringify(state.draft) !== saved;
}

/** A field hands in its value only when it is left. */
function finishTyping() {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus();
}

/** @param {() => Promise<void>} task */
function inTurn(task) {
  queue = queue.then(task, task);
  return queue;
}

/** @param {string} wanted */
async function writeAs(wanted) {
  try {
    await write(null, wanted);
    return null;
  } catch (failure) {
    return sentence(asRefusal(failure).message);
  }
}

/**
 * @param {string | null} expected The version that may be replaced.
 * @param {string} [wanted] The name for a scenario that has none.
 */
async function write(expected, wanted) {
  const draft = JSON.stringify(state.draft);
  const answer = await ask("save", { ...manuscript(), version: expected, name: wanted });
  name = answer.name;
  noticed = answer.version;
  if (answer.has_conflict) return settleConflict();
  version = answer.version;
  saved = draft;
  dismiss("file");
  showName();
  say(`Saved ${name}.`);
}

/** @returns {Promise<void>} */
async function settleConflict() {
  const facts = `${name} has changed on disk since this page read it. Nothing has been written. If you load it, Undo brings your own room back.`;
  const answer = await choose("The file has changed", [html("p", {}, facts)], ["Overwrite it", "Load it", "Cancel"]);
  if (answer === "Overwrite it") await write(noticed);
  if (answer === "Load it") await reload();
}

/** A file that changed is simply loaded, unless that would put unsaved work aside. */
async function lookAtDisk() {
  if (document.hidden || state.isDragging) return;
  try {
    const onDisk = (await ask("version")).version;
    dismiss("tool");
    if (onDisk === noticed) return;
    noticed = onDisk;
    if (onDisk === null) notify("file", `The file ${name} is no longer on disk.`);
    else if (hasUnsavedWork())
      notify("file", `The file ${name} has changed on disk.`, { "Load it": () => inTurn(reload) });
    else await reload();
  } catch (failure) {
    if (!document.querySelector("[data-topic=tool]"))
      notify("tool", asRefusal(failure).message, { "Download the room as JSON": downloadAsJson });
  }
}

async function reload() {
  try {
    /** @type {Opened} */
    const opened = await ask("open");
    if (opened.text === null) return notify("file", `The file ${name} is empty or gone, so there is nothing to load.`);
    const loaded = { scenario: opened.scenario, picture: pictureIn(opened.text) };
    notify("file", `The file ${name} changed on disk, and has been loaded again.`);
    adopt(opened, opened.text, JSON.stringify(loaded));
    edit((draft) => Object.assign(draft, loaded));
    showName();
    await fetchPicture();
  } catch (failure) {
    notify("file", `The file on disk has changed, and cannot be loaded: ${asRefusal(failure).message}`);
  }
}

/**
 * @param {Opened} opened
 * @param {string} text
 * @param {string} draft
 */
function adopt(opened, text, draft) {
  name = opened.name;
  version = opened.version;
  noticed = opened.version;
  original = text;
  saved = draft;
  if (opened.warnings.length > 0) notify("reading", opened.warnings.map(sentence).join(" "));
}

function showName() {
  const standing = hasUnsavedWork() ? "unsaved changes" : version === null ? "not saved yet" : "saved";
  byId("file-name").textContent = `${name ?? "A new scenario"} · ${standing}`;
  document.title = `${hasUnsavedWork() ? "• " : ""}${name ?? "A new scenario"} – MirrorHop`;
}

/** @returns {Promise<Example>} The empty room, if the user chooses none. */
async function chooseExample() {
  const { examples } = state.setup;
  const chosen = await showDialog("Start from", (close) =>
    examples.map((example) => option(titleOf(example), summaryOf(example), () => close(example.name))),
  );
  return examples.find((example) => example.name === chosen) ?? examples[0];
}

/** @param {Example} example */
function titleOf(example) {
  return sentence(example.name.replace(".toml", "").replaceAll("-", " ")).slice(0, -1);
}

/** @param {Example} example The first sentence of its opening comment says what it is. */
function summaryOf({ text }) {
  const comment = /^(#.*\n)*/.exec(text)?.[0].replaceAll(/^# ?/gm, "").replaceAll("\n", " ") ?? "";
  return `${comment.split(". ")[0]}.`;
}
