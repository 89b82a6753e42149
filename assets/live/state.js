// The page's settings. A control changes them here, and main.js hears of it.

/** @import { Changes, Settings } from "./api.js" */

/** @type {Changes} */
export const unchanged = { text: null, sets: [] };

/**
 * @typedef {object} Showing
 * @property {string[]} staged the diagrams that fill the window; none means the first few
 * @property {string} enlarged the one that has the window to itself
 * @property {string[]} options each as DIAGRAM.NAME=VALUE
 */

/**
 * Nothing in it is changed in place: update and show put a new value in its stead.
 * @type {{settings: Settings, showing: Showing}}
 */
export const state = {
  settings: { origin: "", changes: unchanged, lastGood: unchanged, cylinder: 1, angle: 0, model: "", units: "", lang: "", theme: "" },
  showing: { staged: [], enlarged: "", options: [] },
};

let listener = () => {};

/** @param {() => void} changed */
export function onChange(changed) {
  listener = changed;
}

/** @param {Partial<Settings>} settings */
export function update(settings) {
  state.settings = { ...state.settings, ...settings };
  listener();
}

/** @type {Changes | undefined} */
let lastBad;

/**
 * Notes whether some changes have made an engine. That needs no new figures.
 * @param {Changes} changes
 * @param {boolean} good
 */
export function judge(changes, good) {
  if (good) state.settings = { ...state.settings, lastGood: changes };
  lastBad = good ? undefined : changes;
}

/** Returns the settings of the figures that are on view, or about to be. */
export function drawnSettings() {
  const { settings } = state;
  return settings.changes === lastBad ? { ...settings, changes: settings.lastGood } : settings;
}

/** @param {Partial<Showing>} showing */
export function show(showing) {
  state.showing = { ...state.showing, ...showing };
  listener();
}

/**
 * Returns a diagram's options, each as NAME=VALUE.
 * @param {string} diagram
 */
export function optionsOf(diagram) {
  return state.showing.options.filter((option) => option.startsWith(`${diagram}.`)).map((option) => option.slice(diagram.length + 1));
}

/** @param {string} set as KEY=VALUE */
export function keyOf(set) {
  return set.replace(/=.*/s, "");
}

/**
 * Returns the value that some changes give a key, if they do.
 * @param {Changes} changes
 * @param {string} key
 */
export function valueOf(changes, key) {
  return changes.sets.find((set) => keyOf(set) === key)?.slice(key.length + 1);
}

/**
 * Sets keys to a value, or with null gives them back to the engine's text.
 * @param {string[]} keys
 * @param {string | null} value
 */
export function setKeys(keys, value) {
  const { changes } = state.settings;
  const kept = changes.sets.filter((set) => !keys.includes(keyOf(set)));
  update({ changes: { ...changes, sets: value === null ? kept : [...kept, ...keys.map((key) => `${key}=${value}`)] } });
}
