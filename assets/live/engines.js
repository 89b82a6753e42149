// The engines that have been worked on: their edits, the way back from each,
// and whether they have been saved.

import * as api from "./api.js";
import { find } from "./dom.js";
import { state, unchanged, update } from "./state.js";

/** @import { Changes, Edits, Settings, View } from "./api.js" */

const ownPrefix = "own/";
const mostUndos = 200;

const undo = find("#undo", HTMLButtonElement);
const save = find("#engine-file", HTMLButtonElement);

class Work {
  name = ""; // the engine's
  /** @type {Changes[]} */
  earlier = [];
  lastStep = "";

  /** @param {Changes} start as it was opened */
  constructor(start) {
    this.start = this.saved = this.setAside = start;
  }
}

/** @type {Map<string, Work>} by their origins */
const works = new Map();

/** @param {string} origin */
export const isOwn = (origin) => origin.startsWith(ownPrefix);

function current() {
  const { origin, changes } = state.settings;
  const work = works.get(origin) ?? new Work(isOwn(origin) ? changes : unchanged);
  works.set(origin, work);
  return work;
}

/** @type {(a: Changes, b: Changes) => boolean} whatever the sliders say */
const differ = (a, b) => a.text !== b.text || JSON.stringify(a.cards ?? []) !== JSON.stringify(b.cards ?? []);

export const startingChanges = () => current().start;
export const isEdited = () => differ(state.settings.changes, current().start);

/** @type {(work: Work, changes: Changes) => boolean} */
const isUnsaved = (work, changes) => differ(changes, work.saved) && differ(changes, work.start);

/** @param {Settings} settings that have been downloaded */
export function noteSaved({ origin, changes }) {
  const work = works.get(origin);
  if (work) work.saved = changes;
  update({});
}

window.addEventListener("beforeunload", (event) => {
  current().setAside = state.settings.changes;
  if ([...works.values()].some((work) => isUnsaved(work, work.setAside))) event.preventDefault();
});

/**
 * Shows another engine. The edits of this one are kept for its return.
 * @param {string} origin
 */
export function switchTo(origin) {
  current().setAside = state.settings.changes;
  update({ origin, changes: works.get(origin)?.setAside ?? unchanged, lastGood: unchanged, cylinder: 1 });
}

/**
 * Shows an engine of the user's own. It takes the place of no other.
 * @param {string} stem of its file's name
 * @param {Changes} changes
 */
export function adopt(stem, changes) {
  let origin = `${ownPrefix}${stem}.toml`;
  for (let n = 2; works.has(origin); n++) origin = `${ownPrefix}${stem}-${n}.toml`;
  works.set(origin, new Work(changes));
  switchTo(origin);
}

/** Returns the user's own engines, for the list. Two of one name show their files' names. */
export function ownEngines() {
  const own = [...works].filter(([origin]) => isOwn(origin));
  return own.map(([value, { name }]) => {
    const isDistinct = name && own.filter(([, other]) => other.name === name).length === 1;
    return { value, label: isDistinct ? name : value.slice(ownPrefix.length) };
  });
}

/**
 * Puts other changes in the place of the present ones, which Undo brings back.
 * @param {Changes} changes
 * @param {string} step if it is that of the last call, both are undone together
 */
export function rewrite(changes, step = "") {
  const work = current();
  if (!step || step !== work.lastStep) work.earlier = [...work.earlier.slice(-mostUndos), state.settings.changes];
  work.lastStep = step;
  update({ changes });
}

undo.addEventListener("click", async () => {
  await settled();
  const work = current();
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
  const { origin } = state.settings;
  const done = queue.then(async () => {
    while (state.settings.origin === origin) {
      const { settings } = state;
      const { changes, table } = await api.edit(settings, edits);
      if (state.settings.changes !== settings.changes) continue; // a slider has moved meanwhile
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
  const work = current();
  work.name = view.name;
  undo.disabled = work.earlier.length === 0;
  save.classList.toggle("primary", isUnsaved(work, state.settings.changes));
}
