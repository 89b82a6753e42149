// What pointer and keys do to a tracing.

import { Easel, element } from "./easel.js";
import { waysOf } from "./outline.js";
import { distance, distanceFrom } from "./plane.js";
import { blank } from "./tracing.js";

/** @import { Ink } from "./ink.js" */
/** @import { Point } from "./plane.js" */
/** @import { End, Loop, Tracing } from "./tracing.js" */

// In the page's pixels: how near a press takes hold of a point, how far a click
// is drawn to the ink, and how far the pointer goes before a press is a drag.
const grip = { mouse: 8, touch: 18 };
const snapReach = 9;
const dragStart = 4;
// A shorter atmospheric line, in the picture's pixels, is a slip of the hand.
const shortestLine = 20;
// A new point goes into a stretch in doubt unless another is so many times nearer.
const doubtPreference = 3;
export const leastKnots = 3;

/** One picture, and the work on it. */
export class Pencil {
  /** @type {Tracing[]} */
  earlier = [];
  /** @type {End} */
  end = "head";
  follows = true;
  byMark = false; // the scale comes from a known pressure
  /** @type {Point | undefined} the point that was last set or taken hold of */
  chosen;
  /** @type {{x: number, y: number, place: Point, holds: boolean, drags: boolean} | undefined} */
  press;

  /**
   * @param {ImageBitmap} picture
   * @param {Ink} ink
   * @param {Tracing} tracing
   * @param {() => void} changed is called after each finished step
   */
  constructor(picture, ink, tracing, changed) {
    this.ink = ink;
    this.tracing = tracing;
    this.easel = new Easel(picture, this.ink);
    this.changed = changed;
  }

  get loop() {
    return this.tracing[this.end];
  }

  /** The tracing as it is drawn. While a point is dragged, its two ways are straight, which is quicker. */
  get shown() {
    const { tracing, loop, chosen, press } = this;
    const shown = { ...tracing, mark: this.byMark ? tracing.mark : [] };
    if (!press?.drags || !press.holds) return shown;
    const isMoved = (/** @type {number} */ i) => loop.knots[i] === chosen || loop.knots.at(i - 1) === chosen;
    const knots = loop.knots.map((knot, i) => (isMoved(i) ? { ...knot, follows: false } : knot));
    return { ...shown, [this.end]: { ...loop, knots } };
  }

  draw() {
    this.easel.draw(this.shown, this.chosen, !this.press?.drags);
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
    const [line, mark] = [this.tracing.line, this.tracing.mark].map((points) =>
      points.filter((point) => point !== chosen),
    );
    this.step({
      line,
      mark,
      [this.end]: { ...this.loop, knots, closed: this.loop.closed && knots.length >= leastKnots },
    });
  }

  /** @param {Point} place */
  moveChosen(place) {
    const { chosen, tracing, loop } = this;
    const moved = { follows: true, ...chosen, ...this.easel.within(place) };
    this.chosen = moved;
    /** @type {<T extends Point>(points: T[]) => (T | typeof moved)[]} */
    const withMoved = (points) => points.map((point) => (point === chosen ? moved : point));
    const [line, mark] = [withMoved(tracing.line), withMoved(tracing.mark)];
    this.tracing = { ...tracing, line, mark, [this.end]: { ...loop, knots: withMoved(loop.knots) } };
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { line, mark } = this.shown;
    const place = this.easel.placeOf(event);
    const reach = (event.pointerType === "touch" ? grip.touch : grip.mouse) / this.easel.scale;
    const [held] = [...this.loop.knots, ...line, ...mark]
      .filter((point) => distance(point, place) < reach)
      .sort((a, b) => distance(a, place) - distance(b, place));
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
    else if (press?.drags && easel.zoom > 1)
      easel.centre = easel.within({
        x: easel.centre.x + press.place.x - place.x,
        y: easel.centre.y + press.place.y - place.y,
      });
    if (press) this.draw();
    easel.magnify(easel.placeOf(event), this.shown);
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { press } = this;
    this.press = undefined;
    if (!press) return;
    // On a picture that is not zoomed, and so cannot be moved, a finger may slide to its place under the magnifier.
    if (press.drags && (press.holds || this.easel.zoom > 1)) this.changed();
    else this.click(this.easel.placeOf(event));
    this.easel.magnify(event.pointerType === "touch" ? undefined : this.easel.placeOf(event), this.shown);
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
    if (this.byMark && tracing.mark.length === 0) {
      this.chosen = place;
      return this.step({ mark: [place] });
    }
    if (chosen && chosen === loop.knots[0] && !loop.closed && loop.knots.length >= leastKnots)
      return this.stepLoop({ closed: true });
    // A loop's corner may lie on an end of the atmospheric line, or at the known pressure.
    if (chosen && (loop.closed || ![...tracing.line, ...tracing.mark].includes(chosen))) return this.changed();

    const knot = { ...(this.follows ? ink.snap(place, snapReach / this.easel.scale) : place), follows: this.follows };
    this.chosen = knot;
    const at = loop.closed ? this.stretchFor(knot) + 1 : loop.knots.length;
    const rest = loop.knots.slice(at).map((next, i) => (i === 0 && !this.follows ? { ...next, follows: false } : next));
    this.stepLoop({ knots: [...loop.knots.slice(0, at), knot, ...rest] });
  }

  /**
   * Returns the stretch of a closed loop that takes a new point: the nearest. A way in doubt may be far from the
   * card's line, so it is rather judged by the straight line between its clicks, and is preferred.
   * @param {Point} point
   */
  stretchFor(point) {
    const gaps = waysOf(this.loop, this.ink).map(({ points, inDoubt }) => {
      const chord = points.filter((_, i) => i === 0 || i === points.length - 1);
      const gap = distanceFrom(point, points);
      return inDoubt ? Math.min(gap, distanceFrom(point, chord)) / doubtPreference : gap;
    });
    return gaps.indexOf(Math.min(...gaps));
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    const [pixelsPerLine, pixelsPerDoubling] = [40, 300];
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
    event.preventDefault();
    this.easel.zoomBy(2 ** (-pixels / pixelsPerDoubling), this.easel.within(this.easel.placeOf(event)));
    this.draw();
    this.easel.magnify(this.easel.placeOf(event), this.shown);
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
      easel.magnify(this.chosen, this.shown);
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
