// What pointer and keys do to a tracing.

import { Easel, element } from "./easel.js";
import { distance, distanceFrom, Ink } from "./ink.js";
import { blank, stretchesOf } from "./tracing.js";

/** @import { Point } from "./ink.js" */
/** @import { End, Loop, Tracing } from "./tracing.js" */

// In the page's pixels: how near a press takes hold of a point, how far a click
// is drawn to the ink, and how far the pointer goes before a press is a drag.
const grip = { mouse: 8, touch: 18 };
const snapReach = 9;
const dragStart = 4;
// A shorter atmospheric line, in the picture's pixels, is a slip of the hand.
const shortestLine = 20;
export const leastKnots = 3;

/** One picture, and the work on it. */
export class Pencil {
  tracing = blank;
  /** @type {Tracing[]} */
  earlier = [];
  /** @type {End} */
  end = "head";
  follows = true;
  /** @type {Point | undefined} the point that was last set or taken hold of */
  chosen;
  /** @type {{x: number, y: number, place: Point, holds: boolean, drags: boolean} | undefined} */
  press;

  /**
   * @param {ImageBitmap} picture
   * @param {() => void} changed is called after each finished step
   */
  constructor(picture, changed) {
    this.ink = new Ink(picture);
    this.easel = new Easel(picture, this.ink);
    this.changed = changed;
  }

  get loop() {
    return this.tracing[this.end];
  }

  draw() {
    this.ink.ruled = this.tracing.line;
    this.easel.draw(this.tracing, this.chosen, !this.press?.drags);
  }

  /**
   * Takes a step that can be undone.
   * @param {Partial<Tracing>} change
   */
  step(change) {
    this.earlier.push(this.tracing);
    this.tracing = { ...this.tracing, ...change };
    this.changed();
  }

  /** @param {Partial<Loop>} change */
  stepLoop(change) {
    this.step({ [this.end]: { ...this.loop, ...change } });
  }

  undo() {
    [this.tracing, this.chosen] = [this.earlier.pop() ?? this.tracing, undefined];
    this.changed();
  }

  removeChosen() {
    const { chosen } = this;
    if (!chosen) return;
    const knots = this.loop.knots.filter((knot) => knot !== chosen);
    this.chosen = undefined;
    this.step({ line: this.tracing.line.filter((end) => end !== chosen), [this.end]: { ...this.loop, knots, closed: this.loop.closed && knots.length >= leastKnots } });
  }

  /** @param {Point} place */
  moveChosen(place) {
    const { chosen, tracing, loop } = this;
    const moved = { follows: true, ...chosen, ...this.easel.within(place) };
    this.chosen = moved;
    const line = tracing.line.map((end) => (end === chosen ? moved : end));
    this.tracing = { ...tracing, line, [this.end]: { ...loop, knots: loop.knots.map((knot) => (knot === chosen ? moved : knot)) } };
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { line } = this.tracing;
    const place = this.easel.placeOf(event);
    const reach = (event.pointerType === "touch" ? grip.touch : grip.mouse) / this.easel.scale;
    const [held] = [...this.loop.knots, ...line].filter((point) => distance(point, place) < reach).sort((a, b) => distance(a, place) - distance(b, place));
    this.chosen = held;
    this.press = { x: event.clientX, y: event.clientY, place, holds: Boolean(held), drags: false };
    this.move(event);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { press, easel } = this;
    const place = easel.placeOf(event);
    if (press && !press.drags && distance(press, { x: event.clientX, y: event.clientY }) > dragStart) {
      press.drags = true;
      if (press.holds) this.earlier.push(this.tracing);
    }
    if (press?.drags && press.holds) this.moveChosen(place);
    else if (press?.drags && easel.zoom > 1) easel.centre = easel.within({ x: easel.centre.x + press.place.x - place.x, y: easel.centre.y + press.place.y - place.y });
    if (press) this.draw();
    easel.magnify(easel.placeOf(event), this.tracing);
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { press } = this;
    this.press = undefined;
    if (!press) return;
    // On a picture that is not zoomed, and so cannot be moved, a finger may slide to its place under the magnifier.
    if (press.drags && (press.holds || this.easel.zoom > 1)) this.changed();
    else this.click(this.easel.placeOf(event));
    this.easel.magnify(event.pointerType === "touch" ? undefined : this.easel.placeOf(event), this.tracing);
  }

  /** @param {Point} place */
  click(place) {
    const { tracing, loop, chosen, ink } = this;
    if (distance(place, this.easel.within(place)) > 0) return this.changed();
    if (tracing.line.length < 2) {
      if (tracing.line.some((end) => distance(end, place) < shortestLine)) return this.changed();
      this.chosen = place;
      return this.step({ line: [...tracing.line, place] });
    }
    if (chosen && chosen === loop.knots[0] && !loop.closed && loop.knots.length >= leastKnots) return this.stepLoop({ closed: true });
    // A loop's corner may lie on an end of the atmospheric line.
    if (chosen && (loop.closed || !tracing.line.includes(chosen))) return this.changed();

    const knot = { ...(this.follows ? ink.snap(place, snapReach / this.easel.scale) : place), follows: this.follows };
    this.chosen = knot;
    // A closed loop takes the new point into its nearest stretch.
    const gaps = stretchesOf(loop, ink).map((way) => Math.min(...way.map((point, i) => distanceFrom(knot, point, way[i + 1] ?? point))));
    const at = loop.closed ? gaps.indexOf(Math.min(...gaps)) + 1 : loop.knots.length;
    const rest = loop.knots.slice(at).map((next, i) => (i === 0 && !this.follows ? { ...next, follows: false } : next));
    this.stepLoop({ knots: [...loop.knots.slice(0, at), knot, ...rest] });
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    const [pixelsPerLine, pixelsPerDoubling] = [40, 300];
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
    event.preventDefault();
    this.easel.zoomBy(2 ** (-pixels / pixelsPerDoubling), this.easel.within(this.easel.placeOf(event)));
    this.draw();
    this.easel.magnify(this.easel.placeOf(event), this.tracing);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const { chosen, easel } = this;
    const direction = ["ArrowRight", "ArrowDown", "ArrowLeft", "ArrowUp"].indexOf(event.key);
    if (event.key === "z" && (event.ctrlKey || event.metaKey)) this.undo();
    else if (event.key === "Delete" || event.key === "Backspace") this.removeChosen();
    else if (direction >= 0 && chosen) {
      const [angle, nudge] = [easel.tilt + (direction * Math.PI) / 2, 0.5 / easel.scale];
      this.earlier.push(this.tracing);
      this.moveChosen({ x: chosen.x + nudge * Math.cos(angle), y: chosen.y + nudge * Math.sin(angle) });
      this.changed();
      easel.magnify(this.chosen, this.tracing);
    } else return;
    event.preventDefault();
  }
}

/** @param {() => Pencil | undefined} current */
export function listen(current) {
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    element.setPointerCapture(event.pointerId);
    current()?.down(event);
  });
  element.addEventListener("pointermove", (event) => event.isPrimary && current()?.move(event));
  element.addEventListener("pointerup", (event) => event.isPrimary && current()?.up(event));
  element.addEventListener("pointerleave", () => current()?.easel.magnify(undefined, blank));
  element.addEventListener("wheel", (event) => current()?.wheel(event), { passive: false });
  element.addEventListener("keydown", (event) => current()?.key(event));
  new ResizeObserver(() => element.clientWidth > 0 && current()?.draw()).observe(element);
}
