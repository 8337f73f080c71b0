// Keeps the check and the plan in step with the scenario.
//
// One check is on its way at a time, and the next takes the scenario as it is by then. So a drag never builds up a
// queue. The plan is asked for once the last check is back and the user has let go.

/** @import { News } from "./types.js" */
import { ask, asRefusal, follow, inWords } from "./server.js";
import { announce, on, state } from "./state.js";

// The scenario as JSON: as it stands, as it was last checked, and as it was last sent to be planned.
let current = "";
let checked = "";
let planned = "";

let isChecking = false;
let work = new AbortController();

export function startPlanning() {
  on(["draft"], () => {
    const scenario = JSON.stringify(state.draft.scenario);
    if (scenario !== current) dropResult();
    current = scenario;
    catchUp();
  });
}

/** After work that was stopped from elsewhere. */
export function planAgain() {
  dropResult();
  catchUp();
}

function dropResult() {
  work.abort();
  checked = "";
  planned = "";
  state.result = null;
  state.maps = null;
  state.planFile = null;
  state.planProblems = [];
  state.isPlanning = true;
  state.progress = "";
  announce("result");
}

async function catchUp() {
  if (isChecking) return;
  isChecking = true;
  while (checked !== current) {
    checked = current;
    await check();
  }
  isChecking = false;
  if (state.isDragging || planned === current) return;
  planned = current;
  await plan();
}

async function check() {
  try {
    state.check = await ask("check", { scenario: state.draft.scenario });
  } catch (failure) {
    state.check = { problems: asRefusal(failure).problems, warnings: [], feeds: [], paths: [] };
  }
  announce("check");
}

async function plan() {
  work = new AbortController();
  const { signal } = work;
  announce("result");
  try {
    if (state.check.problems.length === 0) await follow("plan", { scenario: state.draft.scenario }, take, signal);
  } catch (failure) {
    state.planProblems = asRefusal(failure).problems;
  }
  if (signal.aborted) return;

  // A rough figure only stands in for one that is on its way.
  if (state.result?.is_rough) {
    state.result = null;
    state.maps = null;
  }
  state.isPlanning = false;
  state.progress = "";
  announce("result");
}

/** @param {News} news */
function take({ progress, result, maps, file }) {
  state.progress = progress ? inWords(progress) : "";
  state.result = result ?? state.result;
  state.maps = maps ?? state.maps;
  state.planFile = file ?? state.planFile;
  announce(progress ? "progress" : "result");
}
