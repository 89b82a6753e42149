// The crank-angle control, with play and pause and the values at the angle.

import { create, find, isNewTo } from "./dom.js";
import { state, update } from "./state.js";
import { formatNumber, parseNumber, setReadings } from "./words.js";

const degreesPerSecond = 45;

const range = find("#angle", HTMLInputElement);
const field = find("#angle-field", HTMLInputElement);
const fault = find("#angle-fault", HTMLElement);
const play = find("#play", HTMLButtonElement);
const ticks = find("#ticks", HTMLElement);
const readings = find("#readings", HTMLElement);

let cycle = 360;
let shownAngle = NaN;
let frame = 0; // of the animation, while the crank turns

range.addEventListener("input", () => turnByHand(range.valueAsNumber));
field.addEventListener("focus", pause);
field.addEventListener("change", () => {
  const angle = parseNumber(field.value.replace("°", ""));
  if (Number.isFinite(angle)) turnTo(Number((((angle % cycle) + cycle) % cycle).toFixed(2)));
  else showFault(true);
});
play.addEventListener("click", () => (frame ? pause() : startTurning(true)));

export const isTurning = () => frame !== 0;

/** @param {number} angle */
export function turnByHand(angle) {
  pause();
  turnTo(angle);
}

/** @param {boolean} isAskedFor else it stops when the user begins to edit, or opens a dialog */
export function startTurning(isAskedFor) {
  const from = state.settings.angle;
  /** @type {number | undefined} */
  let began;
  /** @param {number} now */
  const advance = (now) => {
    if (document.querySelector("dialog[open], .editing") && !isAskedFor) return pause();
    began ??= now;
    const angle = Math.round(from + (degreesPerSecond * (now - began)) / 1000) % cycle;
    if (angle !== state.settings.angle) turnTo(angle);
    frame = requestAnimationFrame(advance);
  };
  frame = requestAnimationFrame(advance);
  play.setAttribute("aria-pressed", "true");
}

export function pause() {
  if (!frame) return;
  cancelAnimationFrame(frame);
  frame = 0;
  update({}); // the address takes the angle
  play.setAttribute("aria-pressed", "false");
}

/** @param {number} angle */
function turnTo(angle) {
  update({ angle });
  showAngle();
}

function showAngle() {
  shownAngle = state.settings.angle;
  range.valueAsNumber = shownAngle;
  field.value = formatNumber(shownAngle);
  showFault(false);
}

/** @param {boolean} bad */
function showFault(bad) {
  fault.hidden = !bad;
  field.setAttribute("aria-invalid", String(bad));
}

/** @param {import("./api.js").View} view */
export function showCrank(view) {
  if (isNewTo(ticks, view.cycle)) {
    cycle = view.cycle;
    range.max = String(cycle);
    ticks.replaceChildren(...Array.from({ length: 9 }, (_, i) => create("span", `${(i * cycle) / 8}°`)));
  }
  if (state.settings.angle > cycle) turnTo(state.settings.angle % cycle);
  if (shownAngle !== state.settings.angle) showAngle();
  setReadings(readings, view.readings ?? []);
}
