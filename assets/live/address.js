// The settings in the address, after its #. That part never leaves the browser.

import { isOwn } from "./engines.js";
import { show, state, unchanged } from "./state.js";

/** @import { Option, Settings, Setup } from "./api.js" */

// Browsers refuse to change an address many times a second.
const writeInterval = 400;
// Some refuse a long one.
const longestText = 20000;

const parameters = () => new URLSearchParams(location.hash.slice(1));

/** @returns {import("./state.js").Showing} */
export function addressedShowing() {
  const given = parameters();
  return { staged: given.get("figures")?.split(",") ?? [], enlarged: given.get("figure") ?? "", options: given.getAll("option") };
}

/**
 * Returns the settings in the address. What it lacks, or the server does not
 * offer, is as on the command line.
 * @param {Setup} setup
 * @returns {Settings}
 */
export function addressedSettings(setup) {
  const [given, start] = [parameters(), setup.start];
  /** @type {(name: string, options: Option[]) => string | undefined} */
  const choice = (name, options) => options.find((option) => option.value === given.get(name))?.value;
  /** @type {(name: string, usual: number) => number} */
  const number = (name, usual) => (/^\d{1,3}(\.\d+)?$/.test(given.get(name) ?? "") ? Number(given.get(name)) : usual);
  const named = given.get("engine") ?? "";
  const origin = isOwn(named) && given.has("text") ? named : choice("engine", setup.origins);
  return {
    origin: origin ?? start.origin,
    changes: origin ? { text: given.get("text"), sets: given.getAll("set") } : start.changes,
    lastGood: unchanged,
    cylinder: Math.floor(number("cylinder", start.cylinder)),
    angle: number("angle", start.angle),
    model: choice("model", setup.models) ?? start.model,
    units: choice("units", setup.units) ?? start.units,
    lang: choice("lang", setup.languages) ?? start.lang,
    theme: choice("theme", setup.themes) ?? start.theme,
  };
}

// Marks the entries of the browser's history that this visit has made.
/** @type {number} */
const visit = history.state?.visit ?? Math.random();
let timer = 0;

window.addEventListener("popstate", () => {
  if (history.state?.visit === visit) show({ enlarged: addressedShowing().enlarged });
  else location.reload(); // the user has entered another address
});

/**
 * Gives a diagram the whole window, until Back is pressed, or with "" ends that.
 * @param {string} name
 */
export function enlarge(name) {
  write();
  if (name) history.pushState({ visit, enlarged: true }, "");
  else if (history.state.enlarged) return history.back();
  show({ enlarged: name });
  write();
}

/** Writes the state into the address, soon. */
export function updateAddress() {
  timer ||= setTimeout(write, writeInterval);
}

function write() {
  clearTimeout(timer);
  timer = 0;
  const { origin, changes, cylinder, angle, model, units, lang, theme } = state.settings;
  const { staged, enlarged, options } = state.showing;
  const given = new URLSearchParams({ engine: origin });
  for (const set of changes.sets) given.append("set", set);
  if (cylinder > 1) given.set("cylinder", String(cylinder));
  for (const [name, value] of Object.entries({ angle: String(angle), model, units, lang, theme, figures: staged.join(), figure: enlarged })) {
    if (value) given.set(name, value);
  }
  for (const option of options) given.append("option", option);
  if (changes.text !== null && changes.text.length <= longestText) given.set("text", changes.text);
  history.replaceState({ ...history.state, visit }, "", `#${given.toString().replace(/%3D|%2C|%2F/g, decodeURIComponent)}`);
}
