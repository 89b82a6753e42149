// The downloads, and the dialog that shows a figure's command.

import * as api from "./api.js";
import { savedEngine } from "./archive.js";
import { pause } from "./crank.js";
import { attempt, create, find, isNewTo } from "./dom.js";
import { settled } from "./engines.js";
import { oneAtATime } from "./latest.js";
import { drawnSettings, optionsOf } from "./state.js";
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
const sections = find("#handout-sections div", HTMLElement);

let name = ""; // of the dialog's diagram

const order = () => ({ settings: drawnSettings(), name, format: format.value, width: width.value, options: optionsOf(name) });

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
export function offer(selector, fault, fetchFile) {
  const button = find(selector, HTMLButtonElement);
  button.addEventListener("click", async () => {
    button.classList.add("busy");
    await attempt(fault, async () => {
      await settled();
      const file = await fetchFile();
      const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file.data), download: file.name });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000); // the browser may ask where to save it
    });
    button.classList.remove("busy");
  });
}

offer("#save-figure", dialogFault, () => api.file("figure", order()));
offer("#save-engine", dialogFault, () => api.file("bundle", { settings: drawnSettings() }));
offer("#engine-file", find("#file-fault", HTMLElement), savedEngine);
for (const kind of ["short", "handout", "worksheet", "answers"]) {
  for (const format of ["pdf", "html"]) {
    offer(`#${kind}-${format}`, sideFault, () =>
      api.file("handout", { settings: drawnSettings(), format, kind, only: kind === "handout" ? tickedSections() : [] }),
    );
  }
}

function tickedSections() {
  return [...sections.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
}

/**
 * Lists the diagrams that the handout can be limited to.
 * @param {api.View} view
 */
export function showSections(view) {
  const offered = (view.panels ?? []).filter((panel) => !panel.lacking).map(({ name, title }) => ({ name, title }));
  if (!isNewTo(sections, offered)) return;
  const ticked = tickedSections();
  sections.replaceChildren(
    ...offered.map(({ name, title }) => {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", value: name, checked: ticked.includes(name) });
      return create("label", box, title);
    }),
  );
}

for (const select of [format, width]) select.addEventListener("change", showCommand);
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
