// The dialog in which a card's sheet and columns are picked. It works on the
// engine itself, so the figures follow, and Cancel puts back what was there.

import * as api from "./api.js";
import { converse, showOutcome, targetOf } from "./dialogs.js";
import { attempt, create, fill, find, isNewTo, messageOf, onPress, setChildren, setText } from "./dom.js";
import { edit, rewrite, settled } from "./engines.js";
import { TableBox, tableOf } from "./form.js";
import { faultInFormWords } from "./labels.js";
import { state, unchanged, update } from "./state.js";
import { setItems } from "./words.js";

// What a card's header most often fails to say.
const alwaysAsked = ["pressure_unit", "dead_centre"];

const dialog = find("#card", HTMLDialogElement);
const end = find("#card-end", HTMLSelectElement);
const sheet = find("#card-sheet", HTMLSelectElement);
const fault = find("#card-fault", HTMLElement);
const table = find("#preview table", HTMLTableElement);
const outcome = find("#card-outcome", HTMLElement);

/** @type {api.Card | undefined} unless the engine has it already */
let card;
let key = ""; // of the card's table
let before = unchanged;
let box = new TableBox();
let writing = 0; // counts the picks that the text does not hold yet

export const picksColumns = () => dialog.open;

/**
 * Gives the chosen cylinder a card, and lets the user pick its columns.
 * @param {api.Card} mounted
 * @param {string} forEnd
 */
export async function mountCard(mounted, forEnd) {
  [card, before, end.value] = [mounted, state.settings.changes, forEnd];
  await mount("");
  await pick();
}

/** @param {string} step */
async function mount(step) {
  if (card) key = await edit({ mounts: [{ card, end: end.value }] }, step);
  box = new TableBox(alwaysAsked);
}

document.addEventListener("pickcolumns", async (event) => {
  await settled();
  if (dialog.open || !(event instanceof CustomEvent)) return;
  [card, before, key, box] = [undefined, state.settings.changes, event.detail, new TableBox(alwaysAsked)];
  await pick();
});

async function pick() {
  find("#card-end-choice", HTMLElement).hidden = !card;
  setText(find("#card-title", HTMLElement), card?.name ?? "");
  table.hidden = outcome.hidden = true;
  const closed = converse(dialog);
  update({});
  const cancelled = (await closed) === "cancel";
  await settled();
  if (cancelled) rewrite(before);
}

onPress("#card-cancel", () => dialog.close("cancel"));
end.addEventListener("change", () =>
  attempt(fault, async () => {
    await settled();
    update({ changes: before });
    await mount("");
  }),
);
sheet.addEventListener("change", () => write({ sheet: JSON.stringify(sheet.value), ...columnKeys([]) }));

/** @param {Record<string, string>} values by their keys within the card's table */
async function write(values) {
  writing++;
  await attempt(fault, async () => void (await edit({ sets: Object.entries(values).map(([name, value]) => `${key}.${name}=${value}`) })));
  writing--;
}

/**
 * Returns the keys that give the columns their roles.
 * @param {string[]} roles one for each column
 */
function columnKeys(roles) {
  /** @param {(role: string) => boolean} has */
  const columns = (has) => roles.flatMap((role, i) => (has(role) ? [i + 1] : [])).join();
  const ends = { "head.pressure_column": columns((role) => role === "head"), "crank.pressure_column": columns((role) => role === "crank") };
  return {
    against: roles.find(isAbscissa)?.slice("x:".length) ?? "",
    x_column: columns(isAbscissa),
    pressure_column: columns((role) => role === "pressure"),
    ...(key.endsWith(".card") ? ends : {}),
  };
}

/** @param {string} role */
const isAbscissa = (role) => role.startsWith("x:");

/**
 * There is one abscissa, and the pressures are either of both ends or of one each.
 * @param {string} a
 * @param {string} b
 */
function clash(a, b) {
  if (!a || !b || isAbscissa(a) !== isAbscissa(b)) return false;
  return isAbscissa(a) || (a === "pressure") !== (b === "pressure");
}

/** @param {api.Preview} preview */
function showPreview({ file, sheets = [], sheet: chosen, columns, roles, rows, account = [] }) {
  setText(find("#card-title", HTMLElement), file);
  find("#card-sheet-choice", HTMLElement).hidden = sheets.length < 2;
  fill(sheet, sheets.map((value) => ({ value, label: value })), chosen);
  setItems(find("#card-account", HTMLElement), account);
  table.hidden = false;
  if (isNewTo(table, [columns.map((column) => column.heading), roles, rows])) {
    const headings = columns.map(({ heading }, i) => heading || String(i + 1));
    const lists = headings.map((heading) => {
      const list = document.createElement("select");
      list.setAttribute("aria-label", heading);
      list.addEventListener("change", () => {
        for (const other of lists) if (other !== list && clash(list.value, other.value)) other.value = "";
        write(columnKeys(lists.map(({ value }) => value)));
      });
      return list;
    });
    const head = [create("tr", ...lists.map((list) => create("td", list))), create("tr", ...headings.map((heading) => create("th", heading)))];
    table.tHead?.replaceChildren(...head);
    table.tBodies[0]?.replaceChildren(...rows.map((cells) => create("tr", ...cells.map((cell) => create("td", cell)))));
  }
  table.querySelectorAll("select").forEach((list, i) => fill(list, roles, columns[i]?.role ?? ""));
}

/**
 * @param {api.Form} form
 * @param {api.View} view
 */
export async function showCard(form, view) {
  if (!dialog.open) return;
  const { settings } = state;
  setText(find("#card-target", HTMLElement), card ? targetOf(view) : "");
  const own = tableOf(form.root, key);
  if (own) box.show(own);
  setChildren(find("#card-form", HTMLElement), own ? [box.element] : []);
  try {
    const preview = await api.preview(settings, key);
    if (writing > 0 || settings.changes !== state.settings.changes) return;
    showPreview(preview);
    const isBesideField = [...box.element.querySelectorAll(".fault")].some((beside) => beside.textContent);
    setText(fault, isBesideField ? "" : faultInFormWords(view.problem?.message ?? ""));
  } catch (error) {
    table.hidden = true;
    setText(fault, faultInFormWords(messageOf(error)));
  }
  showOutcome(outcome, view);
}
