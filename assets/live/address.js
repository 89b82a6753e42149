// The settings in the address, after its #. That part never leaves the browser.

import { fromBase64 } from "./api.js";
import { isTurning } from "./crank.js";
import { current } from "./engines.js";
import { show, state, unchanged } from "./state.js";
import { isOwn } from "./work.js";

/** @import { Option, Settings, Setup } from "./api.js" */

// Browsers refuse to change an address many times a second.
const writeInterval = 400;
// Some refuse a long one.
export const longestAddress = 20000;

const parameters = () => new URLSearchParams(location.hash.slice(1));

/** @returns {import("./state.js").Showing} */
export function addressedShowing() {
  const given = parameters();
  return {
    staged: given.get("figures")?.split(",") ?? [],
    enlarged: given.get("figure") ?? "",
    options: given.getAll("option"),
  };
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

/** Returns the engine file or the archive that a link carries, if it does. */
export function addressedFile() {
  const [name, data] = [parameters().get("open"), parameters().get("data") ?? ""];
  return name ? fromBase64({ name, data: data.replaceAll("-", "+").replaceAll("_", "/") }) : undefined;
}

/** @type {string | undefined} the id of the work that was on view, if the page has been loaded again */
export const reloadedWork = history.state?.work;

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

/** @param {Settings} settings */
export function addressOf({ origin, changes, cylinder, angle, model, units, lang, theme }) {
  const { staged, enlarged, options } = state.showing;
  const given = new URLSearchParams({ engine: origin });
  for (const set of changes.sets) given.append("set", set);
  if (cylinder > 1) given.set("cylinder", String(cylinder));
  for (const [name, value] of Object.entries({
    angle: String(angle),
    model,
    units,
    lang,
    theme,
    figures: staged.join(),
    figure: enlarged,
  })) {
    if (value) given.set(name, value);
  }
  for (const option of options) given.append("option", option);
  if (changes.text !== null && changes.text.length <= longestAddress) given.set("text", changes.text);
  return given;
}

/** @type {number | undefined} */
let restingAngle;

function write() {
  clearTimeout(timer);
  timer = 0;
  // Each angle of a turning crank would become an entry of the browser's list of visited pages.
  if (!isTurning() || restingAngle === undefined) restingAngle = state.settings.angle;
  const given = String(addressOf({ ...state.settings, angle: restingAngle }));
  const hash = `#${given.replace(/%3D|%2C|%2F/g, decodeURIComponent)}`;
  const work = current().id;
  if (hash === location.hash && history.state?.visit === visit && history.state.work === work) return;
  history.replaceState({ ...history.state, visit, work }, "", hash);
}
