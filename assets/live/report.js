// The report, in a dialog.

import * as api from "./api.js";
import { attempt, create, find, onPress } from "./dom.js";
import { settled } from "./engines.js";
import { offer } from "./save.js";
import { drawnSettings } from "./state.js";
import { nodesOf, noteOf } from "./words.js";

const fault = find("#report-fault", HTMLElement);
const results = find("#results", HTMLElement);

/** @type {(tag: string) => (phrase: string) => HTMLElement} */
const holder = (tag) => (phrase) => create(tag, ...nodesOf(phrase));

onPress("#show-report", () => {
  results.replaceChildren();
  find("#report", HTMLDialogElement).showModal();
  attempt(fault, async () => {
    await settled();
    const { sections, lists = [] } = await api.results(drawnSettings());
    const tables = sections.map(({ title, head = [""], rows = [] }) => {
      /** @type {(cells: string[], tag: string) => HTMLElement} */
      const rowOf = (cells, tag) => {
        const row = create("tr", ...cells.map(holder(tag)));
        row.lastElementChild?.setAttribute("colspan", String(Math.max(1, head.length + 2 - cells.length)));
        return row;
      };
      return create("table", rowOf([title, ...head], "th"), ...rows.map((cells) => rowOf(cells, "td")));
    });
    results.replaceChildren(
      ...tables,
      ...lists.map(({ title, items }) =>
        create("section", holder("h3")(title), create("ul", ...items.map((item) => create("li", ...noteOf(item))))),
      ),
    );
  });
});

for (const format of ["txt", "json", "csv"])
  offer(`#report-${format}`, fault, () => api.file("report", { settings: drawnSettings(), format }));
