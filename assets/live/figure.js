// One figure on the page: its buttons and options, its picture with the marker, and its caption.

import { enlarge } from "./address.js";
import { copyOf, find, isStyled, setText } from "./dom.js";
import { turnByDragging } from "./dragging.js";
import { inFormWords } from "./labels.js";
import { Marker } from "./marker.js";
import { showOptions, showPanelChoice } from "./options.js";
import { patchChildren } from "./patch.js";
import { openSave } from "./save.js";
import { optionsOf, show, state } from "./state.js";
import { setNote } from "./words.js";

/** @import { Panel, Place, Setup, View } from "./api.js" */
/** @typedef {{banner: number, others: number}} Rows the heights of the stage's rows, in pixels */

// The least room for a figure, in its millimetres, and the most height for its width.
export const leastWidth = 80;
const leastHeight = 58;
const leastBanner = 32;
const tallest = 1.5;

export class Figure {
  element = copyOf("#panel");
  title = find("h2", HTMLElement, this.element);
  heading = find("header", HTMLElement, this.element);
  caption = find("figcaption", HTMLElement, this.element);
  options = find(".options", HTMLElement, this.element);
  unfold = find(".show-options", HTMLButtonElement, this.element);
  picture = find(".picture", HTMLElement, this.element);
  // In a shadow tree, the page's style sheet cannot mistake the figure's classes for its own.
  drawing = find(".drawing", HTMLElement, this.element).attachShadow({ mode: "open" });
  marker = new Marker(find(".marker", SVGSVGElement, this.element));
  warnings = find(".warnings", HTMLElement, this.element);
  note = find(".note", HTMLElement, this.element);
  enlarge = find(".enlarge", HTMLButtonElement, this.element);
  tag = ""; // of the picture that is on view
  drawnFor = ""; // the revision and the size that were last asked for
  /** @type {Panel | undefined} the answer that brought that picture */
  drawn;
  cycle = 360;

  /** @param {string} name */
  constructor(name) {
    this.name = this.element.dataset.name = name;
    this.title.id = `title-${name}`;
    for (const button of this.element.querySelectorAll("button"))
      button.setAttribute("aria-describedby", this.title.id);
    turnByDragging(this.picture, this.marker.element, () => ({ track: this.drawn?.track, cycle: this.cycle }));
    this.enlarge.addEventListener("click", () => enlarge(state.showing.enlarged === name ? "" : name));
    find(".save", HTMLButtonElement, this.element).addEventListener("click", () =>
      openSave(name, this.title.textContent ?? ""),
    );
    this.unfold.addEventListener("click", () => {
      this.options.hidden = !this.options.hidden;
      this.unfold.setAttribute("aria-expanded", String(!this.options.hidden));
      show({});
    });
  }

  /**
   * @param {number} scale in pixels to the millimetre
   * @param {Rows} rows of the stage
   * @returns {Place}
   */
  place(scale, rows) {
    const { name, tag, element } = this;
    const width = Math.max(leastWidth, Math.floor(element.clientWidth / scale));
    const isBanner = element.classList.contains("banner");
    const rowHeight = isBanner ? rows.banner : rows.others;
    const captionLine = isStyled(this.caption, "--folded") ? parseFloat(getComputedStyle(this.caption).minHeight) : 0;
    const taken = this.heading.offsetHeight + this.options.offsetHeight + captionLine;
    const room = Math.min(((rowHeight - taken) * width) / element.clientWidth, tallest * width);
    const isFitted = element.matches("#stage > *");
    const height = isFitted ? Math.floor(Math.max(isBanner ? leastBanner : leastHeight, room)) : 0;
    const noData = isBanner || (isFitted && width === leastWidth); // the caption then has the data
    return { name, tag, width, height, options: optionsOf(name), noData };
  }

  isInWindow() {
    const { top, bottom } = this.element.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  }

  /**
   * @param {Panel} panel
   * @param {Setup} setup
   * @param {View} view
   */
  show(panel, setup, { sliders = [], cycle }) {
    this.cycle = cycle;
    const { controls = [] } = setup.diagrams.find(({ name }) => name === this.name) ?? {};
    setText(this.title, panel.title);
    this.enlarge.setAttribute("aria-pressed", String(state.showing.enlarged === this.name));
    this.unfold.hidden = controls.length === 0;
    this.unfold.classList.toggle("chosen", optionsOf(this.name).length > 0);
    if (panel.svg) this.drawn = panel;
    if (!this.options.hidden) {
      showOptions(this.options, this.name, controls, sliders);
      showPanelChoice(this.options, this.name, this.drawn ?? panel);
    }
    if (!panel.tag && !panel.lacking && this.tag) return; // it was not asked for
    this.tag = panel.tag ?? "";
    setText(this.note, inFormWords(panel.message ?? ""));
    this.note.classList.toggle("fault", !panel.lacking);
    this.picture.hidden = this.caption.hidden = Boolean(panel.message);
    if (!panel.svg) return;
    patchChildren(this.drawing, [parseFigure(panel.svg)]);
    this.picture.classList.remove("blank");
    this.marker.cover(find("svg", SVGSVGElement, this.drawing));
    setNote(this.caption, panel.caption ?? "");
    this.picture.classList.toggle("turns", Boolean(panel.track));
  }
}

/** @param {string} text whose own texts are escaped */
function parseFigure(text) {
  const template = document.createElement("template");
  template.innerHTML = text.replaceAll(">\n<", "><"); // the parser of HTML is quicker than that of XML
  const svg = find("svg", SVGSVGElement, template.content);
  svg.setAttribute("part", "figure");
  return svg;
}
