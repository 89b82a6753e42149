// The crank angle's marker on a figure. It stops short of every text.

import { find } from "./dom.js";

/** @import { Line } from "./api.js" */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

// In the figure's millimetres.
const clearance = 0.45;
const dotRadius = 1;

export class Marker {
  /** @type {SVGSVGElement | undefined} */
  figure;
  /** @type {Box[] | undefined} of its texts, once they are measured */
  boxes;

  /** @param {SVGSVGElement} element lies on top of the figure */
  constructor(element) {
    this.element = element;
  }

  /** @param {SVGSVGElement} figure */
  cover(figure) {
    [this.figure, this.boxes] = [figure, undefined];
    this.element.setAttribute("viewBox", figure.getAttribute("viewBox") ?? "");
  }

  measure() {
    if (!this.boxes && this.figure?.clientWidth) this.boxes = textBoxes(this.figure);
  }

  /** @param {Line | undefined} line */
  show(line) {
    this.element.toggleAttribute("hidden", !line);
    if (!line || !this.boxes) return;
    const at = (/** @type {number} */ t) => `${line.x1 + t * (line.x2 - line.x1)} ${line.y1 + t * (line.y2 - line.y1)}`;
    find("path", SVGElement, this.element).setAttribute("d", freeParts(line, this.boxes).map(([from, to]) => `M${at(from)}L${at(to)}`).join(""));
    const room = this.boxes.map((box) => Math.hypot(Math.max(box.left - line.x2, 0, line.x2 - box.right), Math.max(box.top - line.y2, 0, line.y2 - box.bottom)));
    const dot = { cx: line.x2, cy: line.y2, r: Math.min(dotRadius, ...room.map((gap) => (gap > 0 ? gap + clearance / 2 : 0))) };
    for (const [name, value] of Object.entries(dot)) find("circle", SVGElement, this.element).setAttribute(name, String(value));
  }
}

/**
 * @param {SVGSVGElement} figure
 * @returns {Box[]}
 */
function textBoxes(figure) {
  const frame = figure.getBoundingClientRect();
  const scale = figure.viewBox.baseVal.width / frame.width;
  return [...figure.querySelectorAll("text")].map((text) => {
    const { left, top, right, bottom } = text.getBoundingClientRect();
    return {
      left: (left - frame.left) * scale - clearance,
      top: (top - frame.top) * scale - clearance,
      right: (right - frame.left) * scale + clearance,
      bottom: (bottom - frame.top) * scale + clearance,
    };
  });
}

/**
 * Returns the stretches of a line that lie in no box, as shares of its length.
 * @param {Line} line
 * @param {Box[]} boxes
 */
function freeParts({ x1, y1, x2, y2 }, boxes) {
  /** @type {(from: number, to: number, low: number, high: number) => [number, number]} */
  const between = (from, to, low, high) => {
    if (from === to) return from >= low && from <= high ? [0, 1] : [1, 0];
    const [a, b] = [(low - from) / (to - from), (high - from) / (to - from)];
    return [Math.min(a, b), Math.max(a, b)];
  };
  const covered = boxes.map((box) => {
    const [across, down] = [between(x1, x2, box.left, box.right), between(y1, y2, box.top, box.bottom)];
    return { from: Math.max(0, across[0], down[0]), to: Math.min(1, across[1], down[1]) };
  });
  /** @type {[number, number][]} */
  const free = [];
  let reached = 0;
  for (const { from, to } of covered.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from)) {
    if (from > reached) free.push([reached, from]);
    reached = Math.max(reached, to);
  }
  if (reached < 1) free.push([reached, 1]);
  return free;
}
