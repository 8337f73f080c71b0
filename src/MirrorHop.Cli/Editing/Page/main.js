// Starts the page. state.js has what its modules share.

import { byId } from "./dom.js";
import { showDownloads } from "./downloads.js";
import { fitRoom, startDrawing } from "./drawing.js";
import { save, startFiles } from "./files.js";
import { startForm } from "./form.js";
import { startHeatMap } from "./heat-map.js";
import { canRedo, canUndo, redo, undo } from "./history.js";
import { showHelp, startKeyboard, ZOOM_STEP } from "./keyboard.js";
import { notify } from "./notices.js";
import { startPicture } from "./picture.js";
import { startPlacing } from "./placing.js";
import { startPlanning } from "./planning.js";
import { startPointer } from "./pointer.js";
import { startResults } from "./results.js";
import { ask, asRefusal } from "./server.js";
import { on, state } from "./state.js";
import { startTools } from "./tools.js";
import { watchCanvas, zoom } from "./viewport.js";

/** The buttons of index.html, by their ids. */
const BUTTONS = {
  undo,
  redo,
  save,
  download: showDownloads,
  help: showHelp,
  fit: fitRoom,
  "zoom-in": () => zoom(ZOOM_STEP),
  "zoom-out": () => zoom(1 / ZOOM_STEP),
};

try {
  state.setup = await ask("setup");

  // This comes first, so that an old result has gone before anything is shown of a new room.
  startPlanning();
  startTools();
  startDrawing();
  startHeatMap();
  startForm();
  startResults();
  startPlacing();
  watchCanvas();
  on(["draft"], () => {
    byId("undo").toggleAttribute("disabled", !canUndo());
    byId("redo").toggleAttribute("disabled", !canRedo());
  });
  await startFiles();

  // Nothing can be changed or saved until there is a room.
  startPicture();
  startPointer();
  startKeyboard();
  for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", () => action());
  byId("canvas").focus();
} catch (failure) {
  notify("file", asRefusal(failure).message, { "Try again": () => location.reload() });
}
