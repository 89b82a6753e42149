// The page's one loop: send the settings, and show the answer.

import { addressedSettings, addressedShowing, reloadedWork, updateAddress } from "./address.js";
import * as api from "./api.js";
import { picksColumns, showCard } from "./card.js";
import { showChoices } from "./choices.js";
import { pause, showCrank, startTurning } from "./crank.js";
import { find, messageOf, setText } from "./dom.js";
import { showEditor } from "./editor.js";
import { current, keep, loadWorks, resume, showEngine } from "./engines.js";
import { offerFiles, openLink, take } from "./files.js";
import { showForm } from "./form.js";
import { shows, startFrame } from "./frame.js";
import { faultInFormWords } from "./labels.js";
import { oneAtATime } from "./latest.js";
import "./link.js";
import { measureRooms, outdate, places, showPanels } from "./panels.js";
import "./report.js";
import { showSections } from "./save.js";
import { showSliders } from "./sliders.js";
import { judge, onChange, show, state } from "./state.js";
import { showTracer } from "./tracer.js";
import { isServed } from "./transport.js";
import { setItems, translate } from "./words.js";

// The figures outside the window are drawn, one by one, once the controls have
// rested so many milliseconds.
const restTime = 300;
// How often the given file is looked at, and a lost server is tried.
const watchInterval = 500;

const offline = find("#offline", HTMLElement);
const notice = find("#notice", HTMLElement);
const stale = find("#stale", HTMLElement);
const assumptions = find("#assumptions", HTMLElement);

/** @type {{lang: string, setup: api.Setup} | undefined} */
let spoken;
/** @type {{origin: string, source: api.Source} | undefined} */
let opened;
let rested = false;
let restTimer = 0;

const refresh = oneAtATime(async () => {
  try {
    await draw();
    offline.hidden = true;
  } catch (error) {
    showFailure(error);
  }
});

async function draw() {
  const [{ settings }, work] = [state, current()];
  const setup = await speak(settings.lang);
  if (opened?.origin !== settings.origin) opened = { origin: settings.origin, source: await api.source(settings.origin) };
  if (work !== current() || settings.lang !== state.settings.lang) return; // the next run has newer settings
  const [{ source }, asked] = [opened, places(rested)];
  const [view, form] = await Promise.all([api.view(settings, asked.places), shows("form") || picksColumns() ? formOf(settings) : undefined]);
  if (work !== current()) return; // the next run is for another engine

  judge(settings.changes, !view.problem);
  setTitle(view.name ? `${view.name} · crankplot` : "crankplot");
  showEngine(view);
  showChoices(setup, view);
  showSections(view);
  showCrank(view);
  // A problem stands beside its field. Anywhere else it must name its key.
  const atSlider = showSliders(view) && shows("sliders");
  const message = [view.problem?.key, view.problem?.message].filter(Boolean).join(": ");
  showEditor(source, message, view.problem?.line ?? 0);
  setText(notice, atSlider || shows("editor") || shows("form") ? "" : faultInFormWords(message));
  stale.hidden = !(view.problem && shows("form"));
  if (settings.changes === state.settings.changes) {
    if (form) showForm(form);
    if (form) showCard(form, view);
    showTracer(view);
  }
  assumptions.hidden = !view.assumptions;
  setItems(find("ul", HTMLElement, assumptions), view.assumptions ?? []);
  document.body.classList.remove("loading");
  showPanels(setup, view, asked);

  // An answer may bring figures into the window, or change their room.
  if (places(rested).places.length > 0) refresh();
}

/**
 * Puts the page into a language, unless it is in that already.
 * @param {string} lang
 */
async function speak(lang) {
  if (spoken?.lang !== lang) {
    spoken = { lang, setup: await api.setup(lang) };
    translate(spoken.setup);
    offerFiles(spoken.setup);
  }
  return spoken.setup;
}

/** @type {{made: unknown[], form: api.Form} | undefined} */
let lastForm;

/**
 * Asks for the form, unless only such things as the crank angle have changed.
 * @param {api.Settings} settings
 */
async function formOf(settings) {
  const made = [settings.changes, settings.model, spoken, opened];
  if (!lastForm?.made.every((part, i) => part === made[i])) lastForm = { made, form: await api.form(settings) };
  return lastForm.form;
}

/** @param {string} title */
function setTitle(title) {
  if (document.title !== title) document.title = title;
}

/** @param {unknown} error */
function showFailure(error) {
  pause();
  offline.hidden = !(error instanceof api.Offline);
  if (offline.hidden) setText(notice, messageOf(error));
}

function changed() {
  outdate();
  rested = false;
  clearTimeout(restTimer);
  restTimer = setTimeout(() => {
    rested = true;
    refresh();
  }, restTime);
  refresh();
}

/** Draws again if the given file has been saved, or the server is back. */
async function watch() {
  const before = opened;
  if (offline.hidden && !before?.source.watched) return;
  const source = await api.source(before?.origin ?? state.settings.origin).catch(() => undefined);
  if (offline.hidden && source?.stamp === before?.source.stamp && source?.fault === before?.source.fault) return;
  opened = undefined;
  changed();
}

async function start() {
  const isFirstScreen = location.hash === "";
  find("#unstarted", HTMLElement).remove();
  const setup = await api.setup("");
  await loadWorks(setup);
  resume(addressedSettings(setup), reloadedWork);
  show(addressedShowing());
  await speak(state.settings.lang);
  await openLink().catch(() => (find("#bad-link", HTMLElement).hidden = false));
  let { showing } = state;
  onChange(() => {
    keep();
    updateAddress();
    // New settings leave the figures where they are, so their question need not wait for a layout.
    if (showing !== state.showing) measureRooms();
    showing = state.showing;
    changed();
  });
  window.addEventListener("scroll", () => {
    measureRooms();
    if (places(false).places.length > 0) refresh();
  });
  startFrame(() => {
    measureRooms();
    changed();
  });
  setInterval(oneAtATime(watch), watchInterval);
  updateAddress();
  changed();
  if (!isFirstScreen) return;
  if (!matchMedia("(prefers-reduced-motion)").matches) startTurning(false);
  if (isServed) await take(await api.dropped());
}

// From a folder, the page keeps the text that says why it cannot work.
if (location.protocol !== "file:") start().catch(showFailure);
