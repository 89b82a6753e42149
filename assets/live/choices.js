// The lists to choose from: engine, cylinder, model, units, language and theme.

import { fill, find } from "./dom.js";
import { current, keptEngines, listValue, switchTo } from "./engines.js";
import { state, update } from "./state.js";

/** @param {string} name */
const list = (name) => find(`#${name}`, HTMLSelectElement);

for (const name of ["model", "units", "lang", "theme"]) {
  list(name).addEventListener("change", () => update({ [name]: list(name).value }));
}
list("cylinder").addEventListener("change", () => update({ cylinder: Number(list("cylinder").value) }));
list("origin").addEventListener("change", () => {
  find("#bad-link", HTMLElement).hidden = true;
  switchTo(list("origin").value);
});

/**
 * @param {import("./api.js").Setup} setup
 * @param {import("./api.js").View} view
 */
export function showChoices(setup, view) {
  const { cylinder, model, units, lang, theme } = state.settings;
  fill(list("origin"), [...keptEngines(), ...setup.origins], listValue(current()));
  fill(list("cylinder"), view.cylinders, String(Math.max(1, Math.min(cylinder, view.cylinders.length))));
  fill(list("model"), setup.models, model);
  fill(list("units"), setup.units, units || view.units);
  fill(list("lang"), setup.languages, lang);
  fill(list("theme"), setup.themes, theme);
  find("#cylinder-choice", HTMLElement).hidden = view.cylinders.length < 2;
}
