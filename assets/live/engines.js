// The engines that have been worked on, and the one of them that is on view.

import * as api from "./api.js";
import { ask } from "./dialogs.js";
import { find, onPress } from "./dom.js";
import { oneAtATime } from "./latest.js";
import { state, unchanged, update } from "./state.js";
import * as store from "./store.js";
import { say } from "./words.js";
import { differ, givenOrigin, isOwn, ownPrefix, Work } from "./work.js";

/** @import { Changes, Edits, Settings, Setup, View } from "./api.js" */
/** @import { Sheet } from "./tracing.js" */

const mostUndos = 200;

const undo = find("#undo", HTMLButtonElement);

/** @type {Work[]} */
const works = [];
let work = new Work("", unchanged);
let firstOrigin = "";
let givenName = "";
let storageFails = false;

/** Returns the work on the engine that is on view. */
export const current = () => work;

export const isEdited = () => differ(state.settings.changes, work.start);

/**
 * Fetches the engines that the browser has kept.
 * @param {Setup} setup
 */
export async function loadWorks(setup) {
  firstOrigin = setup.start.origin;
  givenName = setup.origins.find(({ value }) => value === givenOrigin)?.label ?? "";
  try {
    for (const kept of await store.load(api.sources)) {
      // The edited text of a file that is not on this command line stands on its own.
      const isAlone = kept.origin === givenOrigin && kept.fileName !== givenName && kept.changes.text !== null;
      const loaded = Work.from(kept);
      add(isAlone ? Object.assign(loaded, { origin: ownPrefix + kept.fileName, start: kept.changes }) : loaded);
    }
  } catch {
    storageFails = true;
  }
}

/**
 * Adds a work. An engine of the user's own gets a file name that no other has.
 * @param {Work} added
 */
function add(added) {
  const stem = added.origin.replace(/\.toml$/, "");
  for (let n = 2; isOwn(added.origin) && works.some(({ origin }) => origin === added.origin); n++) {
    added.origin = `${stem}-${n}.toml`;
  }
  if (added.origin === givenOrigin) added.fileName ||= givenName;
  works.push(added);
  return added;
}

/**
 * Shows the engine of an address. If the browser has kept it, it comes with its cards and pictures.
 * @param {Settings} settings
 * @param {string | undefined} id of the work that was on view before the page was loaded again
 */
export function resume(settings, id) {
  const { origin, changes } = settings;
  const reloaded = works.find((kept) => kept.id === id);
  const alike = works.find(
    (kept) => kept.origin === origin && changes.text !== null && kept.changes.text === changes.text,
  );
  work = reloaded ?? alike ?? add(new Work(origin, changes));
  update({ ...settings, origin: work.origin, changes: reloaded?.changes ?? { ...work.changes, sets: changes.sets } });
}

/** @param {Work} other */
function showWork(other) {
  work = other;
  update({ origin: work.origin, changes: work.changes, lastGood: unchanged, cylinder: 1 });
}

/**
 * Returns the value of a work in the list of engines. An edited example is listed beside the example.
 * @param {Work} listed
 */
export const listValue = (listed) => (listed.isWorthKeeping && !isOwn(listed.origin) ? listed.id : listed.origin);

/**
 * Shows another engine. The edits of this one are kept for its return.
 * @param {string} value in the list of engines
 */
export function switchTo(value) {
  showWork(works.find((other) => !other.isRemoved && listValue(other) === value) ?? add(new Work(value, unchanged)));
}

/**
 * Shows an engine of the user's own. It takes the place of no other.
 * @param {string} stem of its file's name
 * @param {Changes} changes
 * @param {Sheet[]} sheets
 */
export function adopt(stem, changes, sheets = []) {
  const adopted = new Work(`${ownPrefix}${stem}.toml`, changes);
  adopted.sheets = adopted.saved.sheets = sheets;
  showWork(add(adopted));
}

/**
 * Shows an engine of the user's own that has just this text and these cards, and reports whether there is one.
 * @param {Changes} changes
 */
export function showAlike(changes) {
  const alike = works.find((kept) => kept.isWorthKeeping && isOwn(kept.origin) && !differ(kept.changes, changes));
  if (alike) showWork(Object.assign(alike, { changes }));
  return Boolean(alike);
}

/** Returns the user's engines, for the list. Those of one name are told apart by their files' names, or by numbers. */
export function keptEngines() {
  const kept = works.filter((listed) => listed.isWorthKeeping);
  return kept.map((listed) => {
    const { name, origin, fileName } = listed;
    const namesakes = kept.filter((other) => other.name === name && isOwn(other.origin) === isOwn(origin));
    const number = namesakes.length > 1 ? ` ${namesakes.indexOf(listed) + 1}` : "";
    const ownLabel = name && !number ? name : origin.slice(ownPrefix.length);
    return {
      value: listValue(listed),
      label: isOwn(origin) ? ownLabel : say("page.edited", fileName || name || origin) + number,
    };
  });
}

const storeAll = oneAtATime(async () => {
  for (const unstored of works.filter(({ isStored }) => !isStored)) await unstored.store().catch(() => {});
  storageFails = works.some(({ isStored }) => !isStored);
  showKeeping();
});

/** Has the browser keep the present state of the work. */
export function keep() {
  const { changes } = state.settings;
  if (work.changes === changes && (work.isStored || storageFails)) return;
  work.changes = changes;
  storeAll();
}

/** @param {Sheet} sheet takes the place of any other of its cylinder */
export function keepSheet(sheet) {
  work.sheets = [...work.sheets.filter(({ cylinder }) => cylinder !== sheet.cylinder), sheet];
  storeAll();
}

function showKeeping() {
  find("#kept", HTMLElement).hidden = !work.isWorthKeeping;
  find("#kept span", HTMLElement).hidden = storageFails;
  find("#not-kept", HTMLElement).hidden = !storageFails || !work.isWorthKeeping;
  find("#engine-file", HTMLElement).classList.toggle("primary", storageFails && work.isAtRisk);
}

onPress("#forget", async () => {
  const removed = work;
  if (!(await ask(say("page.ask_forget", removed.name), say("page.remove_table")))) return;
  removed.isRemoved = true;
  switchTo(isOwn(removed.origin) ? firstOrigin : removed.origin);
  await storeAll();
});

window.addEventListener("beforeunload", (event) => {
  if (works.some(({ isAtRisk }) => isAtRisk)) event.preventDefault();
});

/**
 * Puts other changes in the place of the present ones, which Undo brings back.
 * @param {Changes} changes
 * @param {string} step if it is that of the last call, both are undone together
 */
export function rewrite(changes, step = "") {
  if (!step || step !== work.lastStep) work.earlier = [...work.earlier.slice(-mostUndos), state.settings.changes];
  work.lastStep = step;
  update({ changes });
}

undo.addEventListener("click", async () => {
  await settled();
  work.lastStep = "";
  update({ changes: work.earlier.pop() ?? state.settings.changes });
});

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** Waits for the edits that are under way. */
export const settled = () => queue;

/**
 * Has the server write edits into the text, after those that are under way.
 * @param {Edits} edits
 * @param {string} [step] as for rewrite
 * @returns {Promise<string>} the key of the table that a card went into
 */
export function edit(edits, step) {
  const edited = work;
  const done = queue.then(async () => {
    while (work === edited) {
      const { settings } = state;
      const { changes, table } = await api.edit(settings, edits);
      if (work !== edited || state.settings.changes !== settings.changes) continue; // a slider has moved meanwhile
      rewrite(changes, step);
      return table;
    }
    return "";
  });
  queue = done.catch(() => {});
  return done;
}

/** @param {View} view */
export function showEngine(view) {
  work.name = view.name || (view.problem ? work.name : "");
  undo.disabled = work.earlier.length === 0;
  keep();
  showKeeping();
}
