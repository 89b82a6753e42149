// The figures: which fill the window, where the others stand, and the size at
// which each is asked for.

import { enlarge } from "./address.js";
import { create, find, isNewTo, setChildren } from "./dom.js";
import { Figure, leastWidth } from "./figure.js";
import { measureBar, stageHeight } from "./frame.js";
import { show, state } from "./state.js";
import { setItems } from "./words.js";

/** @import { Panel, Place, Setup, View } from "./api.js" */
/** @import { Rows } from "./figure.js" */
/** @typedef {{revision: number, places: Place[]}} Order */

// Until the user chooses, the mechanism and so many diagrams fill the window.
const mechanism = "mechanism";
const usuallyStaged = 2;
// The mechanism lies across the top of the stage, and has this share of its height.
const bannerShare = 0.38;
// The window is not parted into rows that are lower than this, in the figures' millimetres.
const leastRow = 70;
// A millimetre of a figure is so many rem. That makes its least type, of 7 pt,
// 12 px high at the page's least size.
const remPerMillimetre = 0.35;

const stage = find("#stage", HTMLElement);
const warnings = find("#warnings", HTMLElement);
const gallery = find("#gallery", HTMLElement);
const lacking = find("#lacking", HTMLElement);
const chooser = find("#chooser div", HTMLElement);

let revision = 0; // counts the changes of the state

/** Notes that every figure may be out of date. */
export function outdate() {
  revision++;
}

/** @type {Map<string, Figure>} by the diagram's name */
const figures = new Map();
/** @type {Panel[]} */
let panels = [];

document.addEventListener("keydown", (event) => {
  if (
    event.key === "Escape" &&
    state.showing.enlarged &&
    !document.querySelector("dialog[open], #chooser:popover-open")
  )
    enlarge("");
});

chooser.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const others = chosen()
    .map((panel) => panel.name)
    .filter((name) => name !== target.value);
  showStaged(target.checked ? [...others, target.value] : others);
});

/** @param {string[]} staged */
function showStaged(staged) {
  if (state.showing.enlarged) enlarge("");
  show({ staged });
  window.scrollTo(0, 0);
}

/**
 * Brings a diagram into the window. Unless it is on the stage already, it takes the place of the first one there.
 * @param {string} name
 */
export function bringIntoView(name) {
  const staged = chosen().map((panel) => panel.name);
  if (!staged.includes(name)) staged[staged[0] === mechanism ? 1 : 0] = name;
  showStaged(staged);
}

/** @param {Panel} panel */
function figureOf({ name }) {
  const figure = figures.get(name) ?? new Figure(name);
  figures.set(name, figure);
  return figure;
}

/** Returns the diagrams that fill the window, unless one is enlarged. */
function chosen() {
  const drawn = panels.filter((panel) => !panel.lacking);
  const named = [...new Set(state.showing.staged)].flatMap((name) => drawn.filter((panel) => panel.name === name));
  const isMechanism = (/** @type {Panel} */ panel) => panel.name === mechanism;
  const usual = [...drawn.filter(isMechanism), ...drawn.filter((panel) => !isMechanism(panel)).slice(0, usuallyStaged)];
  return named.length > 0 ? named : usual;
}

const isEnlarged = () => document.body.classList.contains("enlarged");

/** Puts each figure on the stage, below it, or among those that lack data. */
function arrange() {
  const drawn = panels.filter((panel) => !panel.lacking);
  const alone = drawn.filter((panel) => panel.name === state.showing.enlarged);
  const staged = alone.length > 0 ? alone : chosen();
  const focused = document.activeElement;
  /** @type {(parent: Element, members: Panel[]) => void} */
  const put = (parent, members) =>
    setChildren(
      parent,
      members.map((panel) => figureOf(panel).element),
    );
  put(stage, staged);
  put(
    gallery,
    drawn.filter((panel) => !staged.includes(panel)),
  );
  put(
    lacking,
    panels.filter((panel) => panel.lacking),
  );
  // The warnings that bear on the stage stand above it, and any others at their figures.
  const above = [...new Set(staged.flatMap((panel) => panel.warnings ?? []))];
  setItems(warnings, above);
  for (const panel of panels) {
    const figure = figureOf(panel);
    setItems(
      figure.warnings,
      (panel.warnings ?? []).filter((warning) => !above.includes(warning)),
    );
    figure.element.classList.toggle("banner", panel.name === mechanism && panel === staged[0] && staged.length > 1);
  }
  if (isEnlarged() === alone.length > 0) return;
  if (document.body.classList.toggle("enlarged")) window.scrollTo(0, 0);
  if (focused instanceof HTMLElement) focused.focus(); // an element that is moved loses the focus
}

/**
 * Parts the stage into as few rows as leave each figure its least width. Rows that the window cannot hold follow below.
 * @param {number} scale
 * @returns {Rows}
 */
function layOutStage(scale) {
  const gap = parseFloat(getComputedStyle(stage).columnGap) || 0;
  const hasBanner = Boolean(stage.querySelector(".banner"));
  const count = stage.children.length - Number(hasBanner);
  const mostColumns = Math.max(1, Math.floor((stage.clientWidth + gap) / (leastWidth * scale + gap)));
  const rows = Math.ceil(count / mostColumns) || 1;
  const whole = stageHeight();
  const banner = hasBanner ? Math.floor(bannerShare * whole) : 0;
  const rowsInView = Math.max(1, Math.min(rows, Math.floor((whole - banner) / (leastRow * scale))));
  const others = Math.floor((whole - banner) / rowsInView);
  const heights = [...(hasBanner ? [banner] : []), ...Array(rows).fill(others)].map(
    (height) => `minmax(${height}px, auto)`,
  );
  const grid = `${heights.join(" ")} / repeat(${Math.ceil(count / rows) || 1}, minmax(0, 1fr))`;
  stage.classList.toggle("crowded", rowsInView > 1);
  if (isNewTo(stage, grid)) stage.style.gridTemplate = grid;
  return { banner, others };
}

/** @type {(revision: number, place: Place) => string} */
const stamp = (revision, { width, height }) => `${revision} ${width} ${height}`;

/** @type {{figure: Figure, place: Place, isInWindow: boolean}[]} */
let rooms = [];

/** Lays the figures out, and notes the room that each has. */
export function measureRooms() {
  arrange();
  const scale = remPerMillimetre * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const rows = layOutStage(scale);
  rooms = panels
    .filter((panel) => !panel.lacking)
    .map(figureOf)
    .filter((figure) => figure.element.parentNode === stage || !isEnlarged())
    .map((figure) => ({ figure, place: figure.place(scale, rows), isInWindow: figure.isInWindow() }));
}

/**
 * Returns the room, as last measured, for the figures that are out of date: for those in the
 * window, or if there are none and the page has time, for the next one.
 * @param {boolean} hasTime
 * @returns {Order}
 */
export function places(hasTime) {
  const due = rooms.filter(({ figure, place }) => figure.drawnFor !== stamp(revision, place));
  const inWindow = due.filter(({ isInWindow }) => isInWindow);
  const asked = inWindow.length === 0 && hasTime ? due.slice(0, 1) : inWindow;
  return { revision, places: asked.map(({ place }) => place) };
}

/**
 * @param {Setup} setup
 * @param {View} view
 * @param {Order} order that the view answers
 */
export function showPanels(setup, view, order) {
  panels = view.panels;
  for (const panel of panels) {
    const place = order.places.find(({ name }) => name === panel.name);
    if (place) figureOf(panel).drawnFor = stamp(order.revision, place);
    figureOf(panel).show(panel, setup, view);
  }
  showChooser();
  measureRooms();
  // All is measured before any marker moves, so that the browser lays the page out only once.
  const answered = panels.filter((panel) => panel.tag);
  for (const panel of answered) if (panel.marker) figureOf(panel).marker.measure();
  measureBar();
  for (const panel of answered) figureOf(panel).marker.show(panel.marker);
}

function showChooser() {
  if (
    isNewTo(
      chooser,
      panels.map(({ name, title }) => [name, title]),
    )
  ) {
    chooser.replaceChildren(
      ...panels.map(({ name, title }) =>
        create("label", Object.assign(document.createElement("input"), { type: "checkbox", value: name }), title),
      ),
    );
  }
  const staged = chosen();
  for (const [i, box] of chooser.querySelectorAll("input").entries()) {
    box.checked = staged.some(({ name }) => name === box.value);
    box.disabled = Boolean(panels[i]?.lacking) || (box.checked && staged.length === 1);
  }
}
