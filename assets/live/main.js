// The page's one loop: send the settings, and show the answer.

import { addressedFigure, addressedSettings, updateAddress } from "./address.js";
import * as api from "./api.js";
import { showChoices } from "./choices.js";
import { pause, showCrank } from "./crank.js";
import { find, setText } from "./dom.js";
import { showEditor } from "./editor.js";
import { measureBar, showsEditor, showsSliders, startFrame } from "./frame.js";
import { oneAtATime } from "./latest.js";
import { places, showPanels } from "./panels.js";
import { showSliders } from "./sliders.js";
import { enlarge, judge, onChange, state, update } from "./state.js";
import { translate } from "./words.js";

// The figures outside the window are drawn once the controls have rested so
// many milliseconds.
const restTime = 300;
// How often the given file is looked at, and a lost server is tried.
const watchInterval = 500;

const offline = find("#offline", HTMLElement);
const notice = find("#notice", HTMLElement);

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
  const { settings } = state;
  if (spoken?.lang !== settings.lang) {
    spoken = { lang: settings.lang, setup: await api.setup(settings.lang) };
    translate(spoken.setup);
  }
  if (opened?.origin !== settings.origin) opened = { origin: settings.origin, source: await api.source(settings.origin) };
  const [{ setup }, { source }, asked] = [spoken, opened, places(rested)];
  const view = await api.view(settings, asked);
  if (settings.origin !== state.settings.origin) return; // the next run is for another engine

  judge(settings.changes, !view.problem);
  document.title = view.name ? `${view.name} · crankplot` : "crankplot";
  showChoices(setup, view);
  showCrank(view);
  // A problem stands beside its field. Anywhere else it must name its key.
  const atSlider = showSliders(view) && showsSliders();
  const message = [view.problem?.key, view.problem?.message].filter(Boolean).join(": ");
  showEditor(source, message, view.problem?.line ?? 0);
  setText(notice, atSlider || showsEditor() ? "" : message);
  showPanels(view);
  measureBar();
  document.body.classList.remove("loading");

  // An answer may bring figures into the window, or change their room.
  const drawn = asked.map(sizeOf);
  if (places(rested).some((place) => !drawn.includes(sizeOf(place)))) refresh();
}

/** @param {api.Place} place */
const sizeOf = ({ name, width, height }) => `${name} ${width} ${height}`;

/** @param {unknown} error */
function showFailure(error) {
  pause();
  offline.hidden = !(error instanceof api.Offline);
  if (offline.hidden) setText(notice, error instanceof Error ? error.message : String(error));
}

function changed() {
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
  update(addressedSettings(await api.setup("")));
  enlarge(addressedFigure());
  onChange(() => {
    updateAddress();
    changed();
  });
  window.addEventListener("hashchange", () => location.reload());
  startFrame(changed);
  setInterval(oneAtATime(watch), watchInterval);
  changed();
}

start().catch(showFailure);
