// The dialog in which a paper card is traced. The picture never leaves the
// browser. Each closed loop becomes a card file of the engine at once.

import * as api from "./api.js";
import { ask, showOutcome, targetOf } from "./dialogs.js";
import { attempt, find, onPress, setText } from "./dom.js";
import { edit } from "./engines.js";
import { oneAtATime } from "./latest.js";
import { leastKnots, listen, Pencil } from "./pencil.js";
import { state, update } from "./state.js";
import { cardOf, ends } from "./tracing.js";
import { parseNumber, say } from "./words.js";

const zoomStep = 1.5;

const dialog = find("#tracer", HTMLDialogElement);
const picker = find("#picture-file", HTMLInputElement);
const length = find("#line-length", HTMLInputElement);
const spring = find("#spring", HTMLInputElement);
const follow = find("#follow", HTMLInputElement);
const crankEnd = find("#loop-crank", HTMLInputElement);
const fault = find("#trace-fault", HTMLElement);
const outcome = find("#trace-outcome", HTMLElement);

/** @type {Pencil | undefined} */
let pencil;
let stem = ""; // of the picture's name
/** @type {{target: string, texts: string, cards: api.Card[]} | undefined} what was last written into an engine */
let written;

/** @param {string} selector */
const chosen = (selector) => find(selector, HTMLSelectElement).value;

/**
 * Reads a field's number, which may be one such as 3 7/8. Anything else is NaN.
 * @param {HTMLInputElement} field
 */
function numberIn({ value }) {
  const [, whole = "0", above, below] = /^\s*(?:(\d+)[\s-]+)?(\d+)\/([1-9]\d*)\s*$/.exec(value) ?? [];
  return below ? Number(whole) + Number(above) / Number(below) : parseNumber(value);
}

function open() {
  if (!dialog.open) dialog.showModal();
  showSteps();
  update({});
}

/** @param {File} file */
export async function openPicture(file) {
  open();
  if (isUnfinished() && !(await ask(say("page.ask_picture"), say("page.trace_open")))) return;
  await attempt(fault, async () => {
    const picture = await createImageBitmap(file).catch(() => {
      throw new Error(say("page.no_picture", file.name));
    });
    pencil?.easel.picture.close();
    pencil = new Pencil(picture, changed);
    stem = file.name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}]+/gu, "-") || "card";
    written = undefined;
    length.value = ""; // it differs from sheet to sheet
    find("#loop-head", HTMLInputElement).checked = true;
    changed();
  });
}

/** Reports whether there are clicks that no card file holds. */
function isUnfinished() {
  const loops = ends.flatMap((end) => pencil?.tracing[end] ?? []).filter((loop) => loop.knots.length > 0);
  return loops.length > 0 && (!written || !paperOf() || loops.some((loop) => !loop.closed));
}

/** Returns what the user has said of the paper, if that is enough. */
function paperOf() {
  const [long, rate] = [numberIn(length), numberIn(spring)];
  if (!(long > 0 && rate > 0) || pencil?.tracing.line.length !== 2) return undefined;
  return { length: long, unit: chosen("#line-unit"), spring: `${rate} ${chosen("#spring-unit")}`, absorbs: chosen("#machine") === "pump" };
}

const closedEnds = () => ends.filter((end) => pencil?.tracing[end].closed);

function changed() {
  if (pencil) [pencil.end, pencil.follows] = [crankEnd.checked ? "crank" : "head", follow.checked];
  showSteps();
  writeCards();
}

function showSteps() {
  pencil?.draw();
  const loop = pencil?.loop;
  const done = {
    picture: Boolean(pencil),
    line: pencil?.tracing.line.length === 2 && numberIn(length) > 0,
    spring: numberIn(spring) > 0,
    loop: Boolean(loop?.closed),
  };
  const next = Object.entries(done).find(([, isDone]) => !isDone)?.[0];
  for (const [step, isDone] of Object.entries(done)) find(`#step-${step}`, HTMLElement).className = isDone ? "taken" : step === next ? "next" : "";
  for (const field of [length, spring]) {
    field.setAttribute("aria-invalid", String((field.value !== "" || closedEnds().length > 0) && !(numberIn(field) > 0)));
  }
  const possible = {
    "#trace-undo": pencil?.earlier.length,
    "#trace-delete": pencil?.chosen,
    "#close-loop": loop && !loop.closed && loop.knots.length >= leastKnots,
    "#mirror-loop": loop?.closed,
    "#turn-over, #zoom-in, #zoom-out, #zoom-fit": pencil,
  };
  for (const [selector, is] of Object.entries(possible)) {
    for (const button of dialog.querySelectorAll(selector)) button.toggleAttribute("disabled", !is);
  }
  if (!paperOf() || closedEnds().length === 0) outcome.hidden = true;
}

const writeCards = oneAtATime(async () => {
  const [paper, work] = [paperOf(), pencil];
  find("#trace-lacks", HTMLElement).hidden = Boolean(paper) || closedEnds().length === 0;
  if (!paper || !work) return;
  const texts = closedEnds().map((end) => ({ end, text: cardOf(work.tracing, end, work.ink, paper) }));
  const now = { target: target(), texts: JSON.stringify(texts) };
  if (texts.length === 0 || (isInEngine() && written?.texts === now.texts)) return;
  await attempt(fault, async () => {
    const { cylinder } = state.settings;
    const name = `${stem}${cylinder > 1 ? `-${cylinder}` : ""}`; // one sheet may serve several cylinders
    /** @type {api.Mount[]} */
    const mounts = [];
    for (const { end, text } of texts) {
      const [card] = (await api.open(new File([text], `${name}${texts.length > 1 ? `-${end}` : ""}.csv`))).cards;
      // A first card serves both ends, until the crank end has its own.
      if (card) mounts.push({ card, end: mounts.length > 0 ? end : "", sets: ["against=travel", `spring=${paper.spring}`, "travel_from=own end"] });
    }
    if (now.target !== target()) return;
    await edit({ mounts }, `tracing ${stem}`);
    written = { ...now, cards: mounts.map(({ card }) => card) };
  });
});

/** Returns what tells the chosen cylinder from any other. */
const target = () => `${state.settings.cylinder} ${state.settings.origin}`;

/** Reports whether the chosen cylinder still has the cards that were last written. */
const isInEngine = () => written?.target === target() && written.cards.every(({ id }) => state.settings.changes.cards?.some((card) => card.id === id));

/** @param {api.View} view */
export function showTracer(view) {
  if (!dialog.open) return;
  const isOfTracing = Boolean(paperOf()) && closedEnds().length > 0 && isInEngine();
  showOutcome(outcome, isOfTracing ? view : undefined);
  if (isOfTracing) setText(fault, view.problem?.message ?? "");
  setText(find("#trace-target", HTMLElement), targetOf(view));
}

listen(() => pencil);
window.addEventListener("beforeunload", (event) => isUnfinished() && event.preventDefault());
dialog.addEventListener("change", ({ target: control }) => {
  if (control === picker) return;
  if (pencil && control instanceof HTMLInputElement && control.type === "radio") pencil.chosen = undefined;
  changed();
});
picker.addEventListener("change", () => {
  const [file] = picker.files ?? [];
  if (file) openPicture(file);
  picker.value = "";
});
onPress("#trace-card", open);
onPress("#trace-done", changed); // so that a tracing also goes into another engine
onPress("#open-picture", () => picker.click());
onPress("#close-loop", () => pencil?.stepLoop({ closed: true }));
onPress("#mirror-loop", () => pencil?.stepLoop({ mirrored: !pencil.loop.mirrored }));
onPress("#turn-over", () => pencil?.step({ turned: !pencil.tracing.turned }));
onPress("#trace-undo", () => pencil?.undo());
onPress("#trace-delete", () => pencil?.removeChosen());
for (const [selector, factor] of Object.entries({ "#zoom-in": zoomStep, "#zoom-out": 1 / zoomStep, "#zoom-fit": 0 })) {
  onPress(selector, () => {
    pencil?.easel.zoomBy(factor);
    pencil?.draw();
  });
}
