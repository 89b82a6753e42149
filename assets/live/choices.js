// The lists to choose from: engine, cylinder, model, units, language and theme.

import { find, isNewTo } from "./dom.js";
import { state, unchanged, update } from "./state.js";

/** @param {string} name */
const list = (name) => find(`#${name}`, HTMLSelectElement);

for (const name of ["model", "units", "lang", "theme"]) {
  list(name).addEventListener("change", () => update({ [name]: list(name).value }));
}
list("cylinder").addEventListener("change", () => update({ cylinder: Number(list("cylinder").value) }));

/** @type {Map<string, import("./api.js").Changes>} so that a look at another engine loses no work */
const setAside = new Map();

list("origin").addEventListener("change", () => {
  const origin = list("origin").value;
  setAside.set(state.settings.origin, state.settings.changes);
  update({ origin, changes: setAside.get(origin) ?? unchanged, lastGood: unchanged, cylinder: 1 });
});

/**
 * @param {string} name
 * @param {import("./api.js").Option[]} options
 * @param {string} value
 */
function fill(name, options, value) {
  const select = list(name);
  if (isNewTo(select, options)) select.replaceChildren(...options.map((option) => new Option(option.label, option.value)));
  // Setting the value of an open list would undo the user's move in it.
  if (select.value !== value) select.value = value;
}

/**
 * @param {import("./api.js").Setup} setup
 * @param {import("./api.js").View} view
 */
export function showChoices(setup, view) {
  const { origin, cylinder, model, units, lang, theme } = state.settings;
  fill("origin", setup.origins, origin);
  fill("cylinder", view.cylinders, String(Math.max(1, Math.min(cylinder, view.cylinders.length))));
  fill("model", setup.models, model);
  fill("units", setup.units, units || view.units);
  fill("lang", setup.languages, lang);
  fill("theme", setup.themes, theme);
  find("#cylinder-choice", HTMLElement).hidden = view.cylinders.length < 2;
}
