// What the dialogs share: the buttons that close them, and the question before a loss.

import { find, onPress } from "./dom.js";
import { say, setItems, setReadings } from "./words.js";

const asking = find("#ask", HTMLDialogElement);

for (const button of document.querySelectorAll("dialog .close")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}
onPress("#ask-yes", () => asking.close("yes"));

/**
 * Opens a dialog, and waits until it is closed.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<string>} the value that it was closed with
 */
export function converse(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/**
 * Reports whether the user agrees to something.
 * @param {string} question
 * @param {string} deed names the button that agrees
 */
export async function ask(question, deed) {
  find("#question", HTMLElement).textContent = question;
  find("#ask-yes", HTMLElement).textContent = deed;
  return (await converse(asking)) === "yes";
}

/**
 * Says which engine and cylinder a card goes into.
 * @param {import("./api.js").View} view
 */
export function targetOf({ name, cylinders, cylinder }) {
  const names = [name || say("page.engine"), ...(cylinders.length > 1 ? [`${say("page.cylinder")} ${cylinders[cylinder - 1]?.label}`] : [])];
  return say("page.card_target", names.join(", "));
}

/**
 * Shows what a card comes to: the mean pressures, and the warnings.
 * @param {HTMLElement} outcome
 * @param {import("./api.js").View | undefined} view
 */
export function showOutcome(outcome, view) {
  outcome.hidden = !view?.meanPressures || Boolean(view.problem);
  setReadings(find("dl", HTMLElement, outcome), view?.meanPressures ?? []);
  setItems(find("ul", HTMLElement, outcome), view?.cardWarnings ?? []);
}
