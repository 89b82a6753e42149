// The figures: where each stands, the size at which it is asked for, its marker.

import { copyOf, create, find, isNewTo, isStyled, setChildren, setText } from "./dom.js";
import { openSave } from "./save.js";
import { enlarge, state } from "./state.js";
import { nodesOf } from "./words.js";

/** @import { Line, Panel, Place, View } from "./api.js" */

const stageSize = 4;
// A millimetre of a figure is so many rem, which gives its labels nearly the
// size of the page's small type.
const remPerMillimetre = 0.265;
// Below this many millimetres a figure stacks its parts and grows tall. Only a
// phone wants that: it gets the figures of a journal's column.
const leastFull = 115;
const columnWidth = 80;
const phonePixels = 480;

const stage = find("#stage", HTMLElement);
const gallery = find("#gallery", HTMLElement);
const lacking = find("#lacking", HTMLElement);
const warnings = find("#warnings", HTMLElement);

class Figure {
  element = copyOf("#panel");
  caption = find("figcaption", HTMLElement, this.element);
  title = find("h2", HTMLElement, this.element);
  picture = find(".picture", HTMLElement, this.element);
  // In a shadow tree, the page's style sheet cannot mistake the figure's classes for its own.
  drawing = find(".drawing", HTMLElement, this.element).attachShadow({ mode: "open" });
  marker = find(".marker", SVGSVGElement, this.element);
  note = find(".note", HTMLElement, this.element);
  enlarge = find(".enlarge", HTMLButtonElement, this.element);
  tag = ""; // of the picture that is on view

  /** @param {string} name */
  constructor(name) {
    this.name = this.element.dataset.name = name;
    this.title.id = `title-${name}`;
    for (const button of this.element.querySelectorAll("button")) button.setAttribute("aria-describedby", this.title.id);
    this.enlarge.addEventListener("click", () => enlarge(state.enlarged === name ? "" : name));
    find(".save", HTMLButtonElement, this.element).addEventListener("click", () => openSave(name, this.title.textContent ?? ""));
  }

  /**
   * @param {number} scale in pixels to the millimetre
   * @returns {Place}
   */
  place(scale) {
    const { name, tag, element } = this;
    if (window.innerWidth <= phonePixels) return { name, tag, width: columnWidth, height: 0 };
    const width = Math.max(leastFull, Math.round(element.clientWidth / scale));
    const room = element.clientHeight - this.caption.offsetHeight;
    return { name, tag, width, height: isStyled(element, "--fitted") ? Math.floor((width * room) / element.clientWidth) : 0 };
  }

  isInWindow() {
    const { top, bottom } = this.element.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  }

  /** @param {Panel} panel */
  show(panel) {
    setText(this.title, panel.title);
    this.enlarge.setAttribute("aria-pressed", String(state.enlarged === this.name));
    if (!panel.tag && !panel.lacking && this.tag) return; // it was not asked for
    this.tag = panel.tag ?? "";
    setText(this.note, panel.message ?? "");
    this.picture.hidden = Boolean(panel.message);
    if (panel.svg) {
      const svg = new DOMParser().parseFromString(panel.svg, "image/svg+xml").documentElement;
      svg.setAttribute("part", "figure");
      this.drawing.replaceChildren(svg);
      this.picture.classList.remove("blank");
      this.marker.setAttribute("viewBox", svg.getAttribute("viewBox") ?? "");
    }
    this.mark(panel.marker);
  }

  /** @param {Line | undefined} line */
  mark(line) {
    this.marker.toggleAttribute("hidden", !line);
    if (!line) return;
    for (const stroke of this.marker.querySelectorAll("line")) {
      for (const [name, value] of Object.entries(line)) stroke.setAttribute(name, String(value));
    }
    const dot = find("circle", SVGElement, this.marker);
    dot.setAttribute("cx", String(line.x2));
    dot.setAttribute("cy", String(line.y2));
  }
}

/** @type {Map<string, Figure>} by the diagram's name */
const figures = new Map();
/** @type {Panel[]} */
let panels = [];

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && state.enlarged && !document.querySelector("dialog[open]")) enlarge("");
});

/** @param {Panel} panel */
function figureOf({ name }) {
  const figure = figures.get(name) ?? new Figure(name);
  figures.set(name, figure);
  return figure;
}

/** Puts each figure on the stage, below it, or among those that lack data. */
function arrange() {
  const drawn = panels.filter((panel) => !panel.lacking);
  const alone = drawn.filter((panel) => panel.name === state.enlarged);
  const staged = alone.length > 0 ? alone : drawn.slice(0, stageSize);
  const focused = document.activeElement;
  /** @type {(parent: Element, members: Panel[]) => void} */
  const put = (parent, members) => setChildren(parent, members.map((panel) => figureOf(panel).element));
  put(stage, staged);
  put(gallery, drawn.filter((panel) => !staged.includes(panel)));
  put(lacking, panels.filter((panel) => panel.lacking));
  if (document.body.classList.contains("enlarged") === alone.length > 0) return;
  if (document.body.classList.toggle("enlarged")) window.scrollTo(0, 0);
  if (focused instanceof HTMLElement) focused.focus(); // an element that is moved loses the focus
}

/**
 * Returns the room for each figure: for all, or for those in the window.
 * @param {boolean} all
 */
export function places(all) {
  arrange();
  const scale = remPerMillimetre * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const onView = panels.filter((panel) => !panel.lacking).map(figureOf).filter((figure) => figure.element.clientWidth > 0);
  return onView.filter((figure) => all || figure.isInWindow()).map((figure) => figure.place(scale));
}

/** @param {View} view */
export function showPanels(view) {
  panels = view.panels;
  for (const panel of panels) figureOf(panel).show(panel);
  arrange();
  warnings.hidden = !view.warnings;
  if (isNewTo(warnings, view.warnings ?? [])) {
    find("ul", HTMLElement, warnings).replaceChildren(...(view.warnings ?? []).map((phrase) => create("li", ...nodesOf(phrase))));
  }
}
