// The downloads, and the dialog that shows a figure's command.

import * as api from "./api.js";
import { pause } from "./crank.js";
import { find } from "./dom.js";
import { oneAtATime } from "./latest.js";
import { drawnSettings } from "./state.js";
import { setPhrase } from "./words.js";

const dialog = find("#save", HTMLDialogElement);
const format = find("#save-format", HTMLSelectElement);
const width = find("#save-width", HTMLSelectElement);
const command = find("#command", HTMLElement);
const notes = find("#command-notes", HTMLElement);
const copy = find("#copy", HTMLButtonElement);
const engine = find("#save-engine", HTMLButtonElement);
const dialogFault = find("#save-fault", HTMLElement);
const sideFault = find("#download-fault", HTMLElement);

let name = ""; // of the dialog's diagram

const order = () => ({ settings: drawnSettings(), name, format: format.value, width: width.value });

/**
 * Runs a task, and shows its failure in an element.
 * @param {Element} fault
 * @param {() => Promise<void>} task
 */
async function attempt(fault, task) {
  fault.textContent = "";
  try {
    await task();
  } catch (error) {
    fault.textContent = error instanceof Error ? error.message : String(error);
  }
}

const showCommand = oneAtATime(() =>
  attempt(dialogFault, async () => {
    command.textContent = "";
    copy.classList.remove("done");
    const answer = await api.command(order());
    command.textContent = answer.command;
    engine.hidden = !answer.needsEngine;
    setPhrase(notes, (answer.notes ?? []).join(" "));
  }),
);

/**
 * Makes a button download a file.
 * @param {string} selector
 * @param {Element} fault
 * @param {() => ReturnType<typeof api.file>} fetchFile
 */
function offer(selector, fault, fetchFile) {
  find(selector, HTMLButtonElement).addEventListener("click", () =>
    attempt(fault, async () => {
      const file = await fetchFile();
      const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file.data), download: file.name });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000); // the browser may ask where to save it
    }),
  );
}

offer("#save-figure", dialogFault, () => api.file("figure", order()));
offer("#save-engine", dialogFault, () => api.file("engine", { settings: drawnSettings() }));
offer("#engine-file", sideFault, () => api.file("engine", { settings: drawnSettings() }));
offer("#handout-pdf", sideFault, () => api.file("handout", { settings: drawnSettings(), format: "pdf" }));
offer("#handout-html", sideFault, () => api.file("handout", { settings: drawnSettings(), format: "html" }));

for (const select of [format, width]) select.addEventListener("change", showCommand);
find("#save-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
copy.addEventListener("click", () =>
  attempt(dialogFault, async () => {
    await navigator.clipboard.writeText(command.textContent ?? "");
    copy.classList.add("done");
  }),
);

/**
 * @param {string} diagram
 * @param {string} title
 */
export function openSave(diagram, title) {
  pause(); // the command names an angle
  name = diagram;
  find("#save-title", HTMLElement).textContent = title;
  dialog.showModal();
  showCommand();
}
