// A figure's own options, as the catalog declares them.

import { create, fill, isNewTo } from "./dom.js";
import { keyOf, optionsOf, show, state } from "./state.js";
import { plain, say } from "./words.js";

/** @import { Control, Slider } from "./api.js" */

// A variation starts with a slider's value, and with values this share of its range to either side.
const spread = 0.15;

/**
 * @param {string} diagram
 * @param {string} name
 * @param {string} value empty turns the option off
 */
function choose(diagram, name, value) {
  const others = state.showing.options.filter((option) => keyOf(option) !== `${diagram}.${name}`);
  show({ options: value ? [...others, `${diagram}.${name}=${value}`] : others });
}

/** @type {(type: string, value: string) => HTMLInputElement} */
const input = (type, value) => Object.assign(document.createElement("input"), { type, value, autocomplete: "off", spellcheck: false });

/**
 * Fills an element with a diagram's controls.
 * @param {HTMLElement} element
 * @param {string} diagram
 * @param {Control[]} controls
 * @param {Slider[]} sliders
 */
export function showOptions(element, diagram, controls, sliders) {
  latestSliders = sliders;
  if (!isNewTo(element, [controls, sliders.map(({ keys, label }) => [keys, label])])) return;
  const rows = controls.map((control) => {
    const value = optionsOf(diagram).find((option) => keyOf(option) === control.name)?.slice(control.name.length + 1) ?? "";
    const row = rowOf(control, value, (value) => choose(diagram, control.name, value));
    row.dataset.option = control.name;
    return row;
  });
  element.replaceChildren(...rows);
}

/**
 * Ticks the panels that a figure shows, and offers only those that the engine has data for.
 * @param {HTMLElement} element that showOptions has filled
 * @param {string} diagram
 * @param {import("./api.js").Panel} drawn
 */
export function showPanelChoice(element, diagram, { shown = [], available }) {
  const isChosen = optionsOf(diagram).some((option) => keyOf(option) === "panels");
  for (const box of element.querySelector("[data-option=panels]")?.querySelectorAll("input") ?? []) {
    if (!isChosen) box.checked = shown.includes(box.value);
    box.parentElement?.toggleAttribute("hidden", !box.checked && available?.includes(box.value) === false);
  }
}

/** @type {Slider[]} */
let latestSliders = [];

/**
 * @param {Control} control
 * @param {string} value
 * @param {(value: string) => void} set
 */
function rowOf({ label, choices, list, example, varies }, value, set) {
  if (varies) return variationRow(label, value, set);
  if (choices && list) {
    const boxes = choices.map((choice) => Object.assign(input("checkbox", choice.value), { checked: value.split(",").includes(choice.value) }));
    const row = create("div", label, ...boxes.map((box, i) => create("label", box, choices[i]?.label ?? "")));
    row.addEventListener("change", () => set(boxes.filter((box) => box.checked).map((box) => box.value).join()));
    return row;
  }
  if (choices) {
    const select = document.createElement("select");
    fill(select, [{ value: "", label: "–" }, ...choices], value);
    select.addEventListener("change", () => set(select.value));
    return create("label", label, select);
  }
  if (example) {
    const field = Object.assign(input("text", value), { placeholder: say("page.such_as", example) });
    field.addEventListener("change", () => set(field.value.trim()));
    return create("label", label, field);
  }
  const box = Object.assign(input("checkbox", ""), { checked: value === "true" });
  box.addEventListener("change", () => set(box.checked ? "true" : ""));
  return create("label", box, label);
}

/**
 * @param {string} label
 * @param {string} value as KEY=A,B,C
 * @param {(value: string) => void} set
 */
function variationRow(label, value, set) {
  const key = keyOf(value);
  const keys = latestSliders.map((slider) => ({ value: slider.keys[0], label: plain(slider.label) }));
  if (key && !keys.some((known) => known.value === key)) keys.push({ value: key, label: key });
  const [select, field] = [document.createElement("select"), input("text", value.slice(key.length + 1))];
  fill(select, [{ value: "", label: "–" }, ...keys], key);
  field.setAttribute("aria-label", say("page.values"));
  field.hidden = !key;
  const chosen = () => latestSliders.find((slider) => slider.keys[0] === select.value);
  const send = () => {
    field.hidden = !select.value;
    // A bare number is in the slider's unit. Semicolons part values that may have decimal commas.
    const separator = field.value.includes(";") ? ";" : ",";
    const values = field.value.split(separator).map((text) => text.trim().replace(/^[-+]?[\d.,]+$/, (bare) => bare + (chosen()?.suffix ?? "")));
    set(select.value && `${select.value}=${values.join(separator)}`);
  };
  select.addEventListener("change", () => {
    const slider = chosen();
    if (slider) field.value = around(slider).map((amount) => amount + slider.suffix).join("; ");
    send();
  });
  field.addEventListener("change", send);
  return create("div", create("label", label, select), field);
}

/** @param {Slider} slider */
function around({ value, min, max, step }) {
  const onStep = (/** @type {number} */ amount) => Number((Math.round(amount / step) * step).toPrecision(9));
  const reach = spread * (max - min);
  return [...new Set([Math.max(min, onStep(value - reach)), value, Math.min(max, onStep(value + reach))])];
}
