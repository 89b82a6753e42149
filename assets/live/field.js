// One key of the form: its value with the unit, for both ends or for each.

import { copyOf, fill, find, messageOf, setChildren, setText } from "./dom.js";
import { edit } from "./engines.js";
import { faultInFormWords, inFormWords } from "./labels.js";
import { parseNumber, say, withPoint } from "./words.js";

/** @import { Field } from "./api.js" */

// A number as people write it, also as a fraction.
const number = String.raw`[-+−±]?[\d.,¼-¾⅐-⅞][\d\s.,/¼-¾⅐-⅞-]*`;
const bareNumber = new RegExp(`^${number}$`);
const quantity = new RegExp(String.raw`^(${number})(?<!\s)\s*([\p{L}%°][^,;]*)$`, "u");

/** @type {Map<string, string>} the unit that the engine last had, for each list of units */
const usualUnits = new Map();
let made = 0;

/**
 * Parts a value into its number and its unit, if it has just one of each.
 * @param {string} value
 * @param {string[]} units
 * @returns {[string, string]}
 */
function part(value, units) {
  const [, amount, unit] = (units.length > 0 && quantity.exec(value)) || [];
  return amount && unit && (units.includes(unit) || !/\d/.test(unit)) ? [amount, unit] : [value, ""];
}

/** The place for one value. */
class Entry {
  element = copyOf("#entry");
  end = find(".end", HTMLElement, this.element);
  input = find("input", HTMLInputElement, this.element);
  unit = find(".unit", HTMLSelectElement, this.element);
  word = find(".word", HTMLSelectElement, this.element);
  unsent = 0; // counts what the user has done that the text does not hold yet
  shown = ""; // in the input, as the text has it
  pickedUnit = ""; // it stays while there is no value yet

  /**
   * @param {FieldRow} row
   * @param {string} end the name of an end, or empty for both
   */
  constructor(row, end) {
    const send = async (/** @type {string} */ value) => {
      const seen = ++this.unsent;
      if ((await row.write(end, value)) && seen === this.unsent) this.unsent = 0;
    };
    this.input.addEventListener("input", () => this.unsent++);
    this.input.addEventListener("change", () => send(this.typed()));
    this.input.addEventListener("blur", () => this.input.value === this.shown && (this.unsent = 0));
    this.unit.addEventListener("change", () => {
      this.pickedUnit = this.unit.value;
      if (this.typed() !== this.input.value.trim()) send(this.typed());
    });
    this.word.addEventListener("change", () => send(this.word.value));
    this.control = row.field.choices ? this.word : this.input;
    this.control.id = `${row.id}${end}`;
    this.control.setAttribute("aria-describedby", `${row.id}-help ${row.id}-fault`);
    this.word.hidden = !row.field.choices;
    this.input.hidden = !this.word.hidden;
    this.unit.hidden = !row.field.units;
  }

  /** Returns the value for a set. A bare number takes the chosen unit, but a fraction is a share as it stands. */
  typed() {
    const text = this.input.value.trim();
    const items = text.split(/;\s*|,\s+/); // of a list
    if (this.unit.hidden || !items.every((item) => bareNumber.test(item))) return text;
    const isShare = [...this.unit.options].some((option) => option.value === "%");
    if (isShare && text.includes("/")) return text;
    const unit = this.unit.value || (isShare && parseNumber(text) > 1 ? "%" : "");
    return items.map((item) => `${withPoint(item)} ${unit}`.trim()).join("; ");
  }

  /**
   * @param {Field} field
   * @param {string} value
   * @param {string} end in words, or empty for both
   */
  show(field, value, end) {
    setText(this.end, end);
    this.control.setAttribute("aria-label", [field.label, end].filter(Boolean).join(", "));
    this.control.setAttribute("aria-invalid", String(Boolean(field.fault)));
    if (this.unsent) return;
    if (field.choices) {
      const other = value && !field.choices.some((choice) => choice.value === value) ? [{ value, label: value }] : [];
      return fill(
        this.word,
        [{ value: "", label: field.default ? `(${field.default})` : "" }, ...field.choices, ...other],
        value,
      );
    }
    const units = (field.units ?? []).map(({ value }) => value);
    const [[amount, written], [example, exampleUnit]] = [part(value, units), part(field.example, units)];
    if (units.includes(written)) usualUnits.set(units.join(), written);
    const unit = value ? written : this.pickedUnit || usualUnits.get(units.join()) || exampleUnit || (units[0] ?? "");
    fill(
      this.unit,
      [...(field.units ?? []), ...(units.includes(unit) ? [] : [{ value: unit, label: unit || "–" }])],
      unit,
    );
    this.input.placeholder =
      (field.default && inFormWords(field.default)) ??
      (unit === exampleUnit || !exampleUnit ? say("page.such_as", example) : "");
    this.input.classList.toggle("amount", units.length > 0);
    this.shown = amount;
    if (this.input.value !== amount) this.input.value = amount;
  }
}

export class FieldRow {
  element = copyOf("#field");
  label = find("label", HTMLLabelElement, this.element);
  help = find(".note span", HTMLElement, this.element);
  part = find(".part", HTMLButtonElement, this.element);
  columns = find(".columns", HTMLButtonElement, this.element);
  fault = find(".fault", HTMLElement, this.element);
  id = `field-${++made}`;
  parted = false; // the user has asked for a value for each end

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    this.both = new Entry(this, "");
    this.head = new Entry(this, "head");
    this.crank = new Entry(this, "crank");
    this.element.dataset.field = field.key;
    [this.help.id, this.fault.id] = [`${this.id}-help`, `${this.id}-fault`];
    this.part.addEventListener("click", () => {
      const { values } = this.field;
      this.parted = !this.parted && values.length === 1;
      if (values.length > 1) this.write("", values[0] ?? "");
      else this.show(this.field);
    });
    this.columns.addEventListener("click", () => {
      this.element.dispatchEvent(
        new CustomEvent("pickcolumns", { bubbles: true, detail: field.key.replace(/\.[^.]*$/, "") }),
      );
    });
  }

  /**
   * Writes a value into the text, and reports whether that has worked.
   * @param {string} end
   * @param {string} value
   */
  async write(end, value) {
    try {
      await edit({ sets: [`${this.field.key}${end && "."}${end}=${value}`] });
      return true;
    } catch (error) {
      setText(this.fault, faultInFormWords(messageOf(error)));
      return false;
    }
  }

  /** @param {Field} field */
  show(field) {
    this.field = field;
    const [first = "", second = first] = field.values;
    const parted = this.parted || field.values.length > 1;
    if (parted) {
      this.head.show(field, first, say("end.head_word"));
      this.crank.show(field, second, say("end.crank_word"));
    } else this.both.show(field, first, "");
    setChildren(
      find(".entries", HTMLElement, this.element),
      parted ? [this.head.element, this.crank.element] : [this.both.element],
    );
    this.label.htmlFor = (parted ? this.head : this.both).control.id;
    setText(this.label, field.label);
    setText(this.help, inFormWords(field.help));
    setText(this.fault, faultInFormWords(field.fault ?? ""));
    this.part.hidden = !field.perEnd;
    this.part.setAttribute("aria-pressed", String(parted));
    this.columns.hidden = !field.card;
  }
}
