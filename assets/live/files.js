// The ways to an engine of one's own: a new one, and files that are opened or dropped.

import { addressedFile } from "./address.js";
import * as api from "./api.js";
import { readPage } from "./archive.js";
import { mountCard } from "./card.js";
import { attempt, create, find, onPress } from "./dom.js";
import { adopt, rewrite, settled, showAlike } from "./engines.js";
import { showPane } from "./frame.js";
import { show, state, unchanged } from "./state.js";
import { openPicture } from "./tracer.js";
import { say } from "./words.js";

const picker = find("#file", HTMLInputElement);
const fault = find("#file-fault", HTMLElement);
const hint = find("#drop", HTMLElement);
const dialog = find("#new", HTMLDialogElement);
const name = find("#new-name", HTMLInputElement);

const pictureName = /\.(jpe?g|png|webp|gif|bmp|avif|tiff?|heic|pdf)$/i;

let mostBytes = 0;

/** @param {api.Setup} setup */
export function offerFiles({ kinds, mostFile }) {
  mostBytes = mostFile;
  const buttons = kinds.map((kind) => {
    const button = create("button", create("b", kind.label), create("span", kind.help));
    button.addEventListener("click", () => attempt(find("#new-fault", HTMLElement), () => begin(kind)));
    return button;
  });
  find("#kinds", HTMLElement).replaceChildren(...buttons);
}

onPress("#new-engine", () => {
  name.value = "";
  name.placeholder = say("page.my_engine");
  dialog.showModal();
});

/** @param {api.Kind} kind */
async function begin(kind) {
  await settled();
  const title = name.value.trim() || name.placeholder;
  const stem = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "engine";
  // The name comes first, after the comment. A string of JSON is one of TOML.
  adopt(stem, { ...unchanged, text: kind.text.replace("\n", () => `\nname = ${JSON.stringify(title)}\n`) });
  dialog.close();
  showPane("form");
}

onPress("#open-file", () => picker.click());
picker.addEventListener("change", () => {
  take([...(picker.files ?? [])]);
  picker.value = ""; // so that the same file can be opened again
});

for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  window.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault(); // else the browser would leave the page to show the file
    hint.hidden = type !== "dragover";
    if (type === "drop") take([...event.dataTransfer.files]);
  });
}

/** Opens the engine that a link carries, if it does. The same link does not make a second copy. */
export async function openLink() {
  const file = addressedFile();
  if (!file) return;
  const { engine, cards } = await api.open(file);
  if (!engine) throw new Error(`${file.name} holds no engine`);
  const changes = { ...unchanged, text: engine.text, cards };
  if (!showAlike(changes)) adopt(stemOf(engine.name), changes);
}

/** @param {string} fileName */
const stemOf = (fileName) => fileName.replace(/(\.toml)?(\.txt)?$/i, "") || "engine";

/** @param {File[]} files */
export async function take(files) {
  await attempt(fault, () => open(files));
  if (!fault.textContent) return;
  for (const open of document.querySelectorAll("dialog")) open.close();
  showPane("form");
  fault.scrollIntoView({ block: "nearest" });
}

/** @param {File[]} files */
async function open(files) {
  const isPicture = (/** @type {File} */ file) => file.type.startsWith("image/") || pictureName.test(file.name);
  const [picture] = files.filter(isPicture);
  /** @type {api.Opened[]} */
  const opened = [];
  for (const file of files.filter((file) => !isPicture(file))) {
    if (file.size > mostBytes) throw new Error(`${file.name}: ${say("page.too_large", String(mostBytes >> 20))}`);
    opened.push(await api.open(file));
  }
  if (opened.length > 0) for (const open of document.querySelectorAll("dialog")) open.close();
  await settled();

  // Cards belong to the engine that comes with them, or else to the one on view.
  const loose = opened.filter(({ engine }) => !engine).flatMap(({ cards }) => cards);
  for (const { engine, cards, page: enclosures = [] } of opened) {
    if (!engine) continue;
    /** @type {Awaited<ReturnType<typeof readPage>>} */
    let page;
    try {
      page = await readPage(enclosures);
    } finally { // the engine and its cards open in any case
      adopt(stemOf(engine.name), { ...unchanged, text: engine.text, cards }, page?.sheets);
      showPane("form");
    }
    if (page) show({ staged: page.figures, options: page.options });
  }
  const named = loose.length > 0 ? ((await api.form(state.settings)).files ?? []) : [];
  const isNamed = (/** @type {api.Card} */ card) => named.some((name) => name.toLowerCase() === card.name.toLowerCase());
  const awaited = loose.filter(isNamed);
  if (awaited.length > 0) {
    const { changes } = state.settings;
    const kept = (changes.cards ?? []).filter((old) => !awaited.some((card) => card.name.toLowerCase() === old.name.toLowerCase()));
    const added = { ...changes, cards: [...kept, ...awaited] };
    await api.view({ ...state.settings, changes: added }, []); // it refuses too many cards
    rewrite(added);
  }
  const others = loose.filter((card) => !isNamed(card));
  for (const [i, card] of others.entries()) await mountCard(card, i > 0 ? "crank" : "");
  if (picture) await openPicture(picture);
}
