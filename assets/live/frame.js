// What is on view: the controls or none, and in them the sliders or the text.

import { find, isStyled } from "./dom.js";

const controls = find("#controls", HTMLElement);
const toggle = find("#toggle-controls", HTMLButtonElement);
const slidersTab = find("#show-sliders", HTMLButtonElement);
const editorTab = find("#show-editor", HTMLButtonElement);
const sliderPane = find("#slider-pane", HTMLElement);
const editorPane = find("#editor-pane", HTMLElement);
const bar = find("#bar", HTMLElement);
const notices = find(".notices", HTMLElement);

/** Reports whether the sliders are on view. */
export const showsSliders = () => !controls.hidden && !sliderPane.hidden;

/** Reports whether the editor is on view. */
export const showsEditor = () => !controls.hidden && !editorPane.hidden;

/** @param {boolean} shown */
function showControls(shown) {
  controls.hidden = !shown;
  toggle.setAttribute("aria-expanded", String(shown));
}

/** @param {boolean} editing */
function showPane(editing) {
  document.body.classList.toggle("editing", editing);
  [sliderPane.hidden, editorPane.hidden] = [editing, !editing];
  slidersTab.setAttribute("aria-pressed", String(!editing));
  editorTab.setAttribute("aria-pressed", String(editing));
}

/** Tells the style sheet how much of the window the crank's bar takes. */
export function measureBar() {
  // A notice comes and goes, and the figures keep their size meanwhile.
  const height = `${bar.offsetHeight - notices.offsetHeight}px`;
  const style = document.body.style;
  if (style.getPropertyValue("--bar") !== height) style.setProperty("--bar", height);
}

/** @param {() => void} changed is called when other controls are on view, or the window changes */
export function startFrame(changed) {
  showControls(isStyled(controls, "--beside"));
  toggle.addEventListener("click", () => showControls(controls.hidden));
  slidersTab.addEventListener("click", () => showPane(false));
  editorTab.addEventListener("click", () => showPane(true));
  for (const button of [toggle, slidersTab, editorTab]) button.addEventListener("click", changed);
  window.addEventListener("resize", changed);
  find("#skip", HTMLButtonElement).addEventListener("click", () => find("#play", HTMLElement).focus());
}
