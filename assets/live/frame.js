// What is on view: the controls or none, and in them the sliders, the form or the text.

import { find, isStyled, onPress } from "./dom.js";

/** @typedef {"sliders" | "form" | "editor"} Pane */

const controls = find("#controls", HTMLElement);
const toggle = find("#toggle-controls", HTMLButtonElement);
const bar = find("#bar", HTMLElement);
const notices = find(".notices", HTMLElement);
const panes = { sliders: "#slider-pane", form: "#form-pane", editor: "#editor-pane" };

let changed = () => {};

/**
 * Reports whether a pane is on view.
 * @param {Pane} pane
 */
export const shows = (pane) => !controls.hidden && !find(panes[pane], HTMLElement).hidden;

/** @param {boolean} shown */
function showControls(shown) {
  controls.hidden = !shown;
  toggle.setAttribute("aria-expanded", String(shown));
  changed();
}

/** @param {Pane} pane */
export function showPane(pane) {
  document.body.classList.toggle("editing", pane !== "sliders");
  for (const [name, selector] of Object.entries(panes)) {
    find(selector, HTMLElement).hidden = name !== pane;
    find(`#show-${name}`, HTMLElement).setAttribute("aria-pressed", String(name === pane));
  }
  showControls(true);
}

/** Tells the style sheet how much of the window the crank's bar takes. */
export function measureBar() {
  const height = `${barHeight()}px`;
  const style = document.body.style;
  if (style.getPropertyValue("--bar") !== height) style.setProperty("--bar", height);
}

/** A notice comes and goes, and does not count: the figures keep their size meanwhile. */
const barHeight = () => bar.offsetHeight - notices.offsetHeight;

/** Returns the height that the window has for figures, beside the controls or above them. */
export function stageHeight() {
  const room = window.innerHeight - find("#warnings", HTMLElement).offsetHeight;
  if (isStyled(controls, "--beside")) return room - barHeight();
  return room - find(".crank", HTMLElement).offsetHeight - controls.offsetHeight;
}

/** @param {() => void} listener is called when other controls are on view, or the window changes */
export function startFrame(listener) {
  showControls(true);
  changed = listener;
  toggle.addEventListener("click", () => showControls(controls.hidden));
  onPress("#show-sliders", () => showPane("sliders"));
  onPress("#show-form", () => showPane("form"));
  onPress("#show-editor", () => showPane("editor"));
  onPress("#skip", () => find("#play", HTMLElement).focus());
  window.addEventListener("resize", changed);
}
