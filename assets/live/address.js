// The settings in the address, after its #. That part never leaves the browser.

import { state, unchanged } from "./state.js";

/** @import { Option, Settings, Setup } from "./api.js" */

// Browsers refuse to change an address many times a second.
const writeInterval = 400;
// Some refuse a long one.
const longestText = 20000;

const parameters = () => new URLSearchParams(location.hash.slice(1));

export const addressedFigure = () => parameters().get("figure") ?? "";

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
  const origin = choice("engine", setup.origins);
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

let timer = 0;

/** Writes the state into the address, soon. */
export function updateAddress() {
  timer ||= setTimeout(write, writeInterval);
}

function write() {
  timer = 0;
  const { origin, changes, cylinder, angle, model, units, lang, theme } = state.settings;
  const given = new URLSearchParams({ engine: origin });
  for (const set of changes.sets) given.append("set", set);
  if (cylinder > 1) given.set("cylinder", String(cylinder));
  for (const [name, value] of Object.entries({ angle: String(angle), model, units, lang, theme, figure: state.enlarged })) {
    if (value) given.set(name, value);
  }
  if (changes.text !== null && changes.text.length <= longestText) given.set("text", changes.text);
  history.replaceState(null, "", `#${given.toString().replaceAll("%3D", "=")}`);
}
