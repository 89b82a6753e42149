// The sliders with their number fields, and the list of the keys that are set
// but have no slider here.

import { copyOf, find, isNewTo, setChildren, setText } from "./dom.js";
import { current } from "./engines.js";
import { faultInFormWords, labelOf } from "./labels.js";
import { keyOf, setKeys, state, update, valueOf } from "./state.js";
import { formatNumber, parseNumber, setPhrase, withPoint } from "./words.js";

/** @import { Slider, View } from "./api.js" */

const pane = find("#sliders", HTMLElement);
const others = find("#other-sets", HTMLElement);
const reset = find("#reset", HTMLButtonElement);

reset.addEventListener("click", () => update({ changes: { ...state.settings.changes, sets: [] } }));

let made = 0;

class Row {
  element = copyOf("#slider");
  label = find("label", HTMLLabelElement, this.element);
  field = find("[type=text]", HTMLInputElement, this.element);
  unit = find(".unit", HTMLElement, this.element);
  range = find("[type=range]", HTMLInputElement, this.element);
  fault = find(".fault", HTMLElement, this.element);
  typing = false; // the field holds text that has not been entered yet

  /** @param {Slider} slider */
  constructor(slider) {
    this.slider = slider;
    const id = `slider-${++made}`;
    this.element.dataset.key = slider.keys[0];
    this.label.htmlFor = this.field.id = id;
    this.label.id = `${id}-label`;
    this.fault.id = `${id}-fault`;
    for (const input of [this.field, this.range]) input.setAttribute("aria-describedby", this.fault.id);
    this.range.setAttribute("aria-labelledby", this.label.id);

    this.range.addEventListener("input", () => {
      this.field.value = formatNumber(this.range.valueAsNumber);
      this.set(this.range.value + this.slider.suffix);
    });
    this.field.addEventListener("input", () => (this.typing = true));
    this.field.addEventListener("blur", () => (this.typing = false));
    this.field.addEventListener("change", () => this.set(this.typed()));
    find("button", HTMLButtonElement, this.element).addEventListener("click", () => {
      this.range.focus(); // the button is about to vanish
      this.set(null);
    });
  }

  /** @param {string | null} value */
  set(value) {
    this.typing = false;
    setKeys(this.slider.keys, value);
  }

  /**
   * Returns the field's value for a set. A bare number is in the slider's unit.
   * It is the server that reads it, and refuses a doubtful one such as 1,200.
   */
  typed() {
    const [text, { suffix }] = [this.field.value.trim(), this.slider];
    if (Number.isFinite(parseNumber(text))) return withPoint(text) + suffix;
    const isFraction = /^[\d\s]+\/\s*\d+$/.test(text);
    return isFraction && suffix !== "%" ? `${text} ${suffix}` : text || null;
  }

  /**
   * @param {Slider} slider
   * @param {string} message
   */
  show(slider, message) {
    this.slider = slider;
    const { changes, lastGood } = state.settings;
    const asked = valueOf(changes, slider.keys[0]);
    setPhrase(this.label, slider.label);
    setPhrase(this.unit, slider.unit);
    setText(this.fault, message);
    this.field.setAttribute("aria-invalid", String(message !== ""));
    this.element.classList.toggle("changed", asked !== undefined);
    if (isNewTo(this.range, [slider.min, slider.max, slider.step])) {
      Object.assign(this.range, { min: slider.min, max: slider.max, step: slider.step });
    }

    // The answer has this slider's value only if its set was part of the engine
    // that was drawn. Else the set is newer, or at fault, and stays in view.
    let [value, text] = [slider.value, formatNumber(slider.value)];
    if (asked !== undefined && asked !== valueOf(lastGood, slider.keys[0])) {
      value = asked.endsWith(slider.suffix) ? parseNumber(asked.slice(0, asked.length - slider.suffix.length)) : NaN;
      if (asked === this.typed()) text = this.field.value;
      else text = Number.isFinite(value) ? formatNumber(value) : asked;
    }
    this.range.valueAsNumber = Number.isFinite(value) ? value : slider.value;
    if (!this.typing && this.field.value !== text) this.field.value = text;
    this.range.setAttribute("aria-valuetext", `${text} ${this.unit.textContent}`);
  }
}

/** @type {Map<string, Row>} by their first keys */
let rows = new Map();
let work = current();

/**
 * Shows the sliders, and a problem beside the set at fault.
 * @param {View} view
 * @returns {boolean} whether the problem has found a place
 */
export function showSliders(view) {
  const { problem } = view;
  /** @type {typeof rows} */
  const before = work === current() ? rows : new Map();
  [rows, work] = [new Map(), current()];
  const sliders = view.sliders ?? [];
  const faulty = problem ? problem.key || suspect() : undefined;
  /** @param {string[]} keys */
  const messageFor = (keys) =>
    problem && faulty !== undefined && keys.includes(faulty) ? faultInFormWords(problem.message) : "";

  for (const slider of sliders) {
    const row = before.get(slider.keys[0]) ?? new Row(slider);
    // A new value in the engine's text is the user's latest word on this key.
    const rewritten = row.slider.written !== null && slider.written !== null && row.slider.written !== slider.written;
    if (rewritten && valueOf(state.settings.changes, slider.keys[0]) !== undefined) row.set(null);
    row.show(slider, messageFor(slider.keys));
    rows.set(slider.keys[0], row);
  }
  setChildren(
    pane,
    [...rows.values()].map((row) => row.element),
  );

  const { sets } = state.settings.changes;
  const rest = sets.filter((set) => !sliders.some((slider) => slider.keys.includes(keyOf(set))));
  if (
    isNewTo(
      others,
      rest.map((set) => [set, messageFor([keyOf(set)])]),
    )
  ) {
    others.replaceChildren(...rest.map((set) => otherSet(set, messageFor([keyOf(set)]))));
  }
  reset.disabled = sets.length === 0;
  return messageFor(sets.map(keyOf)) !== "";
}

/**
 * Returns the key of the first set that is newer than the last good engine. A
 * set can make another key impossible, and the server then names only that.
 */
function suspect() {
  const { changes, lastGood } = state.settings;
  const set = changes.sets.find((set) => !lastGood.sets.includes(set));
  return set !== undefined && changes.text === lastGood.text ? keyOf(set) : undefined;
}

/**
 * @param {string} set
 * @param {string} message
 */
function otherSet(set, message) {
  const item = copyOf("#other-set");
  const label = labelOf(keyOf(set));
  find("code", HTMLElement, item).textContent = label ? `${label}: ${set.slice(keyOf(set).length + 1)}` : set;
  find(".fault", HTMLElement, item).textContent = message;
  find("button", HTMLButtonElement, item).addEventListener("click", () => setKeys([keyOf(set)], null));
  return item;
}
