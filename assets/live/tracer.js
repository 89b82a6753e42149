// The dialog in which a paper card is traced. Each closed loop becomes a card file of the engine at once, and the
// picture with its points is kept with the engine.

import * as api from "./api.js";
import { ask, showOutcome, targetOf } from "./dialogs.js";
import { attempt, find, onPress, setText } from "./dom.js";
import { current, edit, keepSheet } from "./engines.js";
import { faultInFormWords } from "./labels.js";
import { oneAtATime } from "./latest.js";
import { waysOf } from "./outline.js";
import { bringIntoView } from "./panels.js";
import { leastKnots, listen, Pencil } from "./pencil.js";
import { keptCopy, readPicture } from "./picture.js";
import { state, update } from "./state.js";
import { newID } from "./store.js";
import { blank, cardOf, ends, fieldNames, numberIn, scaleOf } from "./tracing.js";
import { say } from "./words.js";

/** @import { FieldName, Fields, Sheet } from "./tracing.js" */

const zoomStep = 1.5;

const dialog = find("#tracer", HTMLDialogElement);
const picker = find("#picture-file", HTMLInputElement);
const follow = find("#follow", HTMLInputElement);
const crankEnd = find("#loop-crank", HTMLInputElement);
const fault = find("#trace-fault", HTMLElement);
const outcome = find("#trace-outcome", HTMLElement);

/** @type {Pencil | undefined} */
let pencil;
/** @type {Sheet | undefined} the one on the easel */
let laid;
/** @type {api.Card[]} the cards that the tracing last made */
let made = [];

/** @param {FieldName} name */
const control = (name) => /** @type {HTMLInputElement | HTMLSelectElement} */ (find(`#${name}`, HTMLElement));

const fields = () => /** @type {Fields} */ (Object.fromEntries(fieldNames.map((name) => [name, control(name).value])));
const scale = () => pencil && scaleOf(pencil.tracing, fields());
const closedEnds = () => ends.filter((end) => pencil?.tracing[end].closed);
const keptSheet = () => current().sheets.find(({ cylinder }) => cylinder === state.settings.cylinder);

/** Until a length is given, its unit follows the page's units. */
function showDialog() {
  if (dialog.open) return;
  const isImperial = find("#units", HTMLSelectElement).value === "imperial";
  if (!control("line-length").value) control("line-unit").value = isImperial ? "in" : "mm";
  dialog.showModal();
}

/** Opens the dialog with the chosen cylinder's sheet. If that has none, the last one stays, to serve again. */
async function open() {
  showDialog();
  const sheet = keptSheet();
  if (sheet && sheet !== laid) await attempt(fault, () => lay(sheet));
  showSteps();
  if (sheet) await writeCards(false);
  update({});
}

/**
 * Lays a sheet on the easel.
 * @param {Sheet} sheet
 */
async function lay(sheet) {
  const read = await readPicture(api.sources.get(sheet.picture) ?? new File([], sheet.name));
  pencil?.easel.picture.close();
  pencil = new Pencil(read.picture, read.ink, sheet.tracing, changed);
  laid = sheet;
  made = [];
  for (const name of fieldNames) control(name).value = sheet.fields[name];
  find("#loop-head", HTMLInputElement).checked = true;
}

/** @param {File} file */
export async function openPicture(file) {
  showDialog();
  const hasPoints = ends.some((end) => keptSheet()?.tracing[end].knots.length);
  if (hasPoints && !(await ask(say("page.ask_picture"), say("page.trace_open")))) return open();
  await attempt(fault, async () => {
    const id = newID();
    api.sources.set(id, await keptCopy(file));
    const name = file.name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}]+/gu, "-") || "card";
    // These two differ from sheet to sheet.
    const unmeasured = { ...fields(), "line-length": "", "known-pressure": "" };
    await lay({ cylinder: state.settings.cylinder, picture: id, name, tracing: blank, fields: unmeasured });
    changed();
  });
  showSteps();
  update({});
}

function changed() {
  if (pencil && laid) {
    laid = { ...laid, cylinder: state.settings.cylinder, tracing: pencil.tracing, fields: fields() };
    keepSheet(laid);
  }
  showSteps();
  writeCards(true);
  update({});
}

function showSteps() {
  const given = fields();
  const byMark = given["scale-by"] === "pressure";
  if (pencil) Object.assign(pencil, { end: crankEnd.checked ? "crank" : "head", follows: follow.checked, byMark });
  pencil?.draw();
  find("#by-spring", HTMLElement).hidden = byMark;
  find("#by-pressure", HTMLElement).hidden = !byMark;

  const loop = pencil?.loop;
  const inDoubt = closedEnds().some(
    (end) => pencil && waysOf(pencil.tracing[end], pencil.ink).some((way) => way.inDoubt),
  );
  const done = {
    picture: pencil,
    line: pencil?.tracing.line.length === 2,
    spring: scale(),
    loop: loop?.closed && !inDoubt,
  };
  const next = Object.entries(done).find(([, isDone]) => !isDone)?.[0];
  for (const [step, isDone] of Object.entries(done)) {
    find(`#step-${step}`, HTMLElement).className = isDone ? "taken" : step === next ? "next" : "";
  }
  const hasLoop = closedEnds().length > 0;
  for (const name of /** @type {const} */ (["line-length", "spring", "known-pressure"])) {
    const isGood = (name === "known-pressure" ? Math.abs(numberIn(given[name])) : numberIn(given[name])) > 0;
    control(name).setAttribute("aria-invalid", String((given[name] !== "" || hasLoop) && !isGood));
  }
  const hasMark = byMark && pencil?.tracing.mark.length && Math.abs(numberIn(given["known-pressure"])) > 0;
  find("#mark-fault", HTMLElement).hidden = !hasMark || Boolean(scale());
  find("#trace-doubt", HTMLElement).hidden = !inDoubt;
  find("#trace-lacks", HTMLElement).hidden = Boolean(scale()) || !hasLoop;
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
  if (!scale() || !hasLoop) outcome.hidden = true;
}

let mustMount = false;

/**
 * Makes a card of each closed loop.
 * @param {boolean} mount whether the cards also go into the engine, if that lacks them
 */
function writeCards(mount) {
  mustMount ||= mount;
  return makeCards();
}

const makeCards = oneAtATime(async () => {
  const [rate, drawing, work, mount] = [scale(), pencil, current(), mustMount];
  mustMount = false;
  if (!rate || !drawing || closedEnds().length === 0) return;
  await attempt(fault, async () => {
    const { cylinder } = state.settings;
    const kind = fields().machine;
    const texts = closedEnds().map((end) => ({
      end,
      text: cardOf(drawing.tracing, end, drawing.ink, rate, kind === "pump"),
    }));
    const name = `${laid?.name}${cylinder > 1 ? `-${cylinder}` : ""}`; // one sheet may serve several cylinders
    const sets = ["against=travel", "travel_from=own end", `kind=${kind}`];
    /** @type {api.Mount[]} */
    const mounts = [];
    for (const { end, text } of texts) {
      const [card] = (await api.open(new File([text], `${name}${texts.length > 1 ? `-${end}` : ""}.csv`))).cards;
      // A first card serves both ends, until the crank end has its own.
      if (card) mounts.push({ card, end: mounts.length > 0 ? end : "", sets });
    }
    made = mounts.map(({ card }) => card);
    if (mount && work === current() && !isInEngine()) await edit({ mounts }, `tracing ${laid?.picture}`);
    else update({});
  });
});

/** Reports whether the engine has the cards that the tracing last made. */
function isInEngine() {
  const { text, cards = [] } = state.settings.changes;
  return (
    made.length > 0 &&
    made.every(({ id, name }) => text?.includes(name) && cards.some((card) => card.id === id && card.name === name))
  );
}

/** @param {api.View} view */
export function showTracer(view) {
  if (!dialog.open) return;
  const isOfTracing = Boolean(scale()) && closedEnds().length > 0 && isInEngine();
  showOutcome(outcome, isOfTracing ? view : undefined);
  if (isOfTracing) setText(fault, faultInFormWords(view.problem?.message ?? ""));
  setText(find("#trace-target", HTMLElement), targetOf(view));
}

listen(() => pencil);
dialog.addEventListener("change", ({ target }) => {
  if (target === picker) return;
  if (pencil && target instanceof HTMLInputElement && target.type === "radio") pencil.chosen = undefined;
  changed();
});
picker.addEventListener("change", () => {
  const [file] = picker.files ?? [];
  if (file) openPicture(file);
  picker.value = "";
});
onPress("#trace-card", open);
onPress("#trace-done", () => {
  changed(); // so that a tracing also goes into another engine
  if (scale() && closedEnds().length > 0) bringIntoView("indicator");
});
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
