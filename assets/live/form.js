// The form. The server makes it from the table of keys and the engine's text,
// and writes each entry back into that text.

import { ask } from "./dialogs.js";
import { attempt, copyOf, find, onPress, setChildren, setText } from "./dom.js";
import { current, edit } from "./engines.js";
import { FieldRow } from "./field.js";
import { faultInFormWords, inFormWords } from "./labels.js";
import { state } from "./state.js";
import { say } from "./words.js";

/** @import { Form, Table } from "./api.js" */

/** One table of the engine file, with the tables within it. */
export class TableBox {
  element = /** @type {HTMLDetailsElement} */ (copyOf("#table"));
  title = find("summary span", HTMLElement, this.element);
  remove = find("summary button", HTMLButtonElement, this.element);
  help = find(".note", HTMLElement, this.element);
  fault = find(".fault", HTMLElement, this.element);
  fields = find(".fields", HTMLElement, this.element);
  more = find(".more", HTMLButtonElement, this.element);
  tables = find(".tables", HTMLElement, this.element);
  /** @type {Map<string, FieldRow>} by their keys */
  rows = new Map();
  /** @type {Map<string, TableBox>} */
  boxes = new Map();
  /** @type {Table | undefined} */
  table;
  showsAll = false;

  /** @param {string[]} alsoMain names fields that are shown even if they are empty */
  constructor(alsoMain = []) {
    this.alsoMain = alsoMain;
    this.more.addEventListener("click", () => {
      this.showsAll = !this.showsAll;
      if (this.table) this.show(this.table);
    });
    this.remove.addEventListener("click", async (event) => {
      event.preventDefault(); // it would fold the table
      const { table } = this;
      if (!table || !(await ask(say("page.ask_remove", table.label), say("page.remove_table")))) return;
      await attempt(this.fault, async () => void (await edit({ sets: [`${table.key}=`] })));
    });
  }

  /** @param {Table} table */
  show(table) {
    const [fields, tables] = [table.fields ?? [], table.tables ?? []];
    const isWanted = Boolean(table.written || table.fault || !table.key || (table.main && !table.removable));
    if (!this.table || this.table.written !== table.written || (table.fault && !this.table.fault)) this.element.open = isWanted;
    if (fields.some((field) => field.fault)) this.element.open = true;
    if (!this.table && !isWanted) this.showsAll = true; // whoever opens a new table wants to see its keys
    this.table = table;

    this.element.dataset.table = table.key;
    this.element.classList.toggle("absent", !isWanted);
    setText(this.title, table.label);
    setText(this.help, isWanted ? "" : inFormWords(table.help));
    setText(this.fault, faultInFormWords(table.fault ?? ""));
    this.remove.hidden = !table.written || !table.removable;

    /** @type {(item: import("./api.js").Item) => boolean} */
    const isMain = (item) => item.main || this.alsoMain.some((name) => item.key === `${table.key}.${name}`);
    /** @type {(item: import("./api.js").Item, old?: {element: Element}) => boolean} */
    const isShown = (item, old) => this.showsAll || isMain(item) || Boolean(old?.element.contains(document.activeElement));
    this.more.hidden = [...fields, ...tables].every(isMain);
    this.more.setAttribute("aria-pressed", String(this.showsAll));

    const rows = fields.filter((field) => isShown(field, this.rows.get(field.key))).map((field) => {
      const row = this.rows.get(field.key) ?? new FieldRow(field);
      this.rows.set(field.key, row);
      row.show(field);
      return row.element;
    });
    const boxes = tables.filter((within) => isShown(within, this.boxes.get(within.key))).map((within) => {
      const box = this.boxes.get(within.key) ?? new TableBox();
      this.boxes.set(within.key, box);
      box.show(within);
      return box.element;
    });
    setChildren(this.fields, rows);
    setChildren(this.tables, boxes);
  }
}

/**
 * Returns the table of a key, at any depth.
 * @param {Table | null} table
 * @param {string} key
 * @returns {Table | undefined}
 */
export function tableOf(table, key) {
  return table?.key === key ? table : table?.tables?.map((within) => tableOf(within, key)).find(Boolean);
}

const pane = find("#form", HTMLElement);
const fault = find("#form-fault", HTMLElement);
const addCylinder = find("#add-cylinder", HTMLButtonElement);

let root = new TableBox();
let madeFor = "";
/** @type {Form | undefined} */
let shown;

/** @param {Form} form */
export function showForm(form) {
  shown = form;
  const subject = `${state.settings.lang} ${form.cylinders} ${current().id}`;
  if (subject !== madeFor) [root, madeFor] = [new TableBox(), subject];
  setText(fault, faultInFormWords((form.faults ?? []).join("\n")));
  if (form.root) root.show(form.root);
  setChildren(pane, form.root ? [root.element] : []);
  addCylinder.hidden = !lastCylinder()?.written;
}

const lastCylinder = () => shown && tableOf(shown.root, shown.cylinders > 1 ? `cylinder.${shown.cylinders}` : "cylinder");

onPress("#add-cylinder", () =>
  attempt(fault, async () => {
    if (shown) await edit({ sets: [`cylinder.${shown.cylinders + 1}={}`] });
  }),
);
