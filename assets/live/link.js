// “Copy link”: an address that carries the engine and its cards, so that it opens on another computer.

import { addressOf, longestAddress } from "./address.js";
import * as api from "./api.js";
import { attempt, find, onPress } from "./dom.js";
import { current, settled } from "./engines.js";
import { state, unchanged } from "./state.js";
import { isServed } from "./transport.js";
import { say, setItems } from "./words.js";
import { differ, givenOrigin } from "./work.js";

const dialog = find("#link", HTMLDialogElement);
const field = find("#link-address", HTMLInputElement);
const notes = find("#link-notes", HTMLElement);

async function makeLink() {
  await settled();
  const { settings } = state;
  const given = addressOf(settings);
  if (settings.origin === givenOrigin || differ(settings.changes, unchanged)) {
    const { name, data } = await api.file("bundle", { settings });
    for (const parameter of ["engine", "set", "text"]) given.delete(parameter);
    given.set("open", name);
    given.set("data", (await api.toBase64(data)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  }
  const link = new URL(`#${given}`, location.href).href;
  if (link.length > longestAddress) throw new Error(say("page.link_too_long"));
  return link;
}

onPress("#copy-link", () => {
  field.hidden = true;
  setItems(notes, []);
  dialog.showModal();
  attempt(find("#link-fault", HTMLElement), async () => {
    field.value = await makeLink();
    field.hidden = false;
    field.focus();
    field.select();
    // A page that comes without HTTPS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
    const said = [isCopied ? "page.link_copied" : "page.link_not_copied"];
    if (current().sheets.length > 0) said.push("page.link_lacks_picture");
    if (isServed) said.push("page.link_local");
    setItems(notes, said.map((key) => say(key)));
  });
});
