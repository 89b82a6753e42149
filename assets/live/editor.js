// The editor of the engine's text, and the news of its file on disk.

import { ask } from "./dialogs.js";
import { find, setText } from "./dom.js";
import { current, isEdited, rewrite } from "./engines.js";
import { state } from "./state.js";
import { say } from "./words.js";
import { isOwn } from "./work.js";

// A pause in typing, in milliseconds, after which the text is drawn.
const typingPause = 250;

const area = find("#text", HTMLTextAreaElement);
const fault = find("#text-fault", HTMLElement);
const goToLine = find("#go-to-line", HTMLButtonElement);
const discard = find("#discard", HTMLButtonElement);
const superseded = find("#superseded", HTMLElement);

let saved = { origin: "", text: "" };
let faultyLine = 0;
let timer = 0; // runs while typed text is not yet in the settings

area.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(takeText, typingPause);
});
area.addEventListener("change", takeText);
discard.addEventListener("click", async () => {
  if (!(await ask(say("page.ask_discard"), say("page.discard")))) return;
  area.focus();
  rewrite({ ...current().start, sets: state.settings.changes.sets });
});
goToLine.addEventListener("click", () => {
  const lines = area.value.split("\n");
  const start = lines.slice(0, faultyLine - 1).reduce((sum, line) => sum + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[faultyLine - 1]?.length ?? 0));
  area.scrollTop = faultyLine * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2;
});

/** @param {string} text whose line ends a text area makes its own */
const asShown = (text) => text.replace(/\r\n?/g, "\n");

function takeText() {
  clearTimeout(timer);
  timer = 0;
  const { origin, changes } = state.settings;
  const text = area.value === asShown(saved.text) && !isOwn(origin) ? null : area.value;
  if (text !== changes.text) rewrite({ ...changes, text }, "typing");
}

/**
 * @param {import("./api.js").Source} source
 * @param {string} message of a problem, or empty
 * @param {number} line at fault, or 0
 */
export function showEditor(source, message, line) {
  const { origin, changes } = state.settings;
  if (changes.text === null) superseded.hidden = true;
  else if (origin === saved.origin && source.text !== saved.text) superseded.hidden = false;
  saved = { origin, text: source.text };

  const text = asShown(changes.text ?? source.text);
  if (!timer && area.value !== text) area.value = text;
  discard.disabled = !isEdited();
  faultyLine = line;
  goToLine.hidden = faultyLine === 0;
  setText(fault, message);
  area.setAttribute("aria-invalid", String(message !== ""));

  find("#broken", HTMLElement).hidden = source.fault === "";
  setText(find("#broken-reason", HTMLElement), source.fault);
}
