// The page's language: its phrases, and its way of writing numbers.

import { create, isNewTo } from "./dom.js";
import { inFormWords, learnLabels } from "./labels.js";
import { patchChildren } from "./patch.js";

let decimal = ".";
/** @type {Map<string, string>} */
let phrases = new Map();

/**
 * Puts the whole page, with its templates, into a language.
 * @param {import("./api.js").Setup} setup
 */
export function translate(setup) {
  decimal = setup.decimal;
  learnLabels(setup);
  document.documentElement.lang = setup.code;
  phrases = new Map(setup.words.map((word) => [word.value, word.label]));
  const templates = [...document.querySelectorAll("template")].map((template) => template.content);
  for (const root of [document, ...templates]) {
    for (const element of root.querySelectorAll("[data-word]")) {
      setPhrase(element, phrases.get(element.getAttribute("data-word") ?? "") ?? "");
    }
    for (const element of root.querySelectorAll("[data-label]")) {
      const label = phrases.get(element.getAttribute("data-label") ?? "") ?? "";
      element.setAttribute("aria-label", label);
      if (element.matches("button")) element.setAttribute("title", label);
    }
  }
}

/**
 * Returns a phrase as plain text, with a value in the place of {1}.
 * @param {string} key
 */
export function say(key, value = "") {
  return plain(phrases.get(key) ?? "").replace("{1}", () => value);
}

/** @param {string} phrase */
export const plain = (phrase) => create("span", ...nodesOf(phrase)).textContent ?? "";

/**
 * Returns a phrase about the engine, which may name its keys, in the form's words.
 * @param {string} phrase
 */
export const noteOf = (phrase) => nodesOf(inFormWords(phrase.replaceAll("\\_", "_")));

/**
 * @param {Element} element
 * @param {string} phrase about the engine
 */
export function setNote(element, phrase) {
  if (isNewTo(element, phrase)) patchChildren(element, [...create("p", ...noteOf(phrase)).childNodes]);
}

/**
 * Fills a list with phrases about the engine.
 * @param {Element} list
 * @param {string[]} items
 */
export function setItems(list, items) {
  if (isNewTo(list, items)) list.replaceChildren(...items.map((phrase) => create("li", ...noteOf(phrase))));
}

/**
 * Fills a list of definitions with labels and their values.
 * @param {Element} list
 * @param {import("./api.js").Option[]} readings phrases
 */
export function setReadings(list, readings) {
  if (!isNewTo(list, readings)) return;
  patchChildren(
    list,
    readings.map(({ label, value }) => create("div", create("dt", ...nodesOf(label)), create("dd", ...nodesOf(value)))),
  );
}

/**
 * @param {Element} element
 * @param {string} phrase
 */
export function setPhrase(element, phrase) {
  if (isNewTo(element, phrase)) element.replaceChildren(...nodesOf(phrase));
}

/**
 * Reads a phrase: *F* is a symbol, _{m} a subscript, ^{2} a superscript, and a
 * backslash takes the next character as it stands. Nothing in it is HTML.
 * @param {string} phrase
 */
export function nodesOf(phrase) {
  const nodes = [];
  let [italic, script] = [false, ""];
  for (const [token, escaped] of phrase.matchAll(/\\(.)|[_^]\{|[^\\*_^}]+|./gsu)) {
    if (token === "*") italic = !italic;
    else if (token === "_{") script = "sub";
    else if (token === "^{") script = "sup";
    else if (token === "}" && script) script = "";
    else {
      const text = italic ? create("i", escaped ?? token) : (escaped ?? token);
      nodes.push(script ? create(script, text) : text);
    }
  }
  return nodes;
}

/** @param {number} value */
export function formatNumber(value) {
  return String(value).replace(".", decimal).replace("-", "−");
}

/**
 * Puts a point in place of the language's decimal sign.
 * @param {string} text
 */
export function withPoint(text) {
  return text.replace(decimal, ".");
}

/**
 * Reads a number with either decimal sign. Anything else is NaN.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replace(",", ".").replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}
