// Shows a picture with its tracing: levelled, zoomed, and under a magnifier.

import { find } from "./dom.js";
import { outlineOf, waysOf } from "./outline.js";
import { divided } from "./plane.js";
import { ends, startsAtRight, tiltOf } from "./tracing.js";
import { say } from "./words.js";

/** @import { Ink } from "./ink.js" */
/** @import { Point } from "./plane.js" */
/** @import { Tracing } from "./tracing.js" */

const inks = { line: "#00875f", head: "#0072b2", crank: "#d55e00", chosen: "#b5175c", doubt: "#e00000" };
// Half-bright, so that they show on white paper and on a smoked card.
const shades = { head: "#28aaff55", crank: "#ff963255" };
const doubtRadius = 9;
const knotRadius = 4;
const magnification = 4;
const mostZoom = 12;

export const element = find("#easel", HTMLElement);
const paper = find("#paper", HTMLCanvasElement);
const pencil = find("#pencil", HTMLCanvasElement);
const magnifier = find("#magnifier", HTMLCanvasElement);

/**
 * Clears a canvas, and returns its context, which counts in the page's pixels.
 * @param {HTMLCanvasElement} canvas
 */
function cleared(canvas) {
  [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the browser cannot draw");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/**
 * Marks a way that is in doubt with dashes, and with a question mark above its middle.
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} way
 * @param {Point} middle
 */
function markDoubt(context, way, { x, y }) {
  context.save();
  Object.assign(context, { strokeStyle: inks.doubt, fillStyle: inks.doubt, lineWidth: 3.5 });
  context.setLineDash([7, 6]);
  context.stroke(way);
  context.beginPath();
  context.arc(x + 2 * doubtRadius, y - 2 * doubtRadius, doubtRadius, 0, 2 * Math.PI);
  context.fill();
  Object.assign(context, {
    fillStyle: "#fff",
    font: "bold 14px sans-serif",
    textAlign: "center",
    textBaseline: "middle",
  });
  context.fillText("?", x + 2 * doubtRadius, y - 2 * doubtRadius + 1);
  context.restore();
}

export class Easel {
  zoom = 1;
  tilt = 0;
  painted = ""; // the view in which the picture was last drawn
  /** The matrix from the picture to the element. */
  view = new DOMMatrix();

  /**
   * @param {ImageBitmap} picture
   * @param {Ink} ink
   */
  constructor(picture, ink) {
    this.picture = picture;
    this.ink = ink;
    this.centre = { x: ink.width / 2, y: ink.height / 2 };
  }

  /** The page's pixels to one of the picture. */
  get scale() {
    return Math.hypot(this.view.a, this.view.b);
  }

  /**
   * Returns the place in the picture under the pointer.
   * @param {MouseEvent} event
   * @returns {Point}
   */
  placeOf({ clientX, clientY }) {
    const frame = element.getBoundingClientRect();
    const { x, y } = this.view.inverse().transformPoint({ x: clientX - frame.left, y: clientY - frame.top });
    return { x, y };
  }

  /** @type {(point: Point) => Point} the nearest place that the picture has */
  within = ({ x, y }) => ({
    x: Math.max(0, Math.min(this.ink.width, x)),
    y: Math.max(0, Math.min(this.ink.height, y)),
  });

  /**
   * Zooms, and keeps a place of the picture where it is.
   * @param {number} factor
   */
  zoomBy(factor, about = this.centre) {
    const zoom = Math.max(1, Math.min(mostZoom, this.zoom * factor));
    const kept = this.zoom / zoom;
    const centre = { x: about.x + (this.centre.x - about.x) * kept, y: about.y + (this.centre.y - about.y) * kept };
    [this.zoom, this.centre] = [zoom, zoom > 1 ? centre : { x: this.ink.width / 2, y: this.ink.height / 2 }];
  }

  /**
   * Draws a tracing, and the picture too if the view has changed.
   * @param {Tracing} tracing
   * @param {Point | undefined} chosen
   * @param {boolean} level the picture stays as it lies while the line is dragged
   */
  draw(tracing, chosen, level) {
    if (level) this.tilt = tiltOf(tracing);
    const { width, height } = this.ink;
    const [cos, sin] = [Math.abs(Math.cos(this.tilt)), Math.abs(Math.sin(this.tilt))];
    const fit = Math.min(
      element.clientWidth / (width * cos + height * sin),
      element.clientHeight / (width * sin + height * cos),
    );
    this.view = new DOMMatrix()
      .translate(element.clientWidth / 2, element.clientHeight / 2)
      .scale(fit * this.zoom)
      .rotate((-this.tilt * 180) / Math.PI)
      .translate(-this.centre.x, -this.centre.y);
    if (this.painted !== String(this.view)) this.paint(cleared(paper), this.view);
    this.painted = element.dataset.view = String(this.view);
    const context = cleared(pencil);
    this.trace(context, this.view, tracing, chosen);
    this.nameEnds(context, tracing);
  }

  /**
   * Shows a place enlarged, in the corner that is farthest from it, or with none hides the magnifier.
   * @param {Point | undefined} place
   * @param {Tracing} tracing
   */
  magnify(place, tracing) {
    magnifier.hidden = !place;
    if (!place) return;
    const { x, y } = this.view.transformPoint(place);
    magnifier.className = `${x < element.clientWidth / 2 ? "right" : "left"} ${y < element.clientHeight / 2 ? "bottom" : "top"}`;
    const [context, middle] = [cleared(magnifier), magnifier.clientWidth / 2];
    const view = new DOMMatrix().translate(middle, middle).scale(magnification).translate(-x, -y).multiply(this.view);
    this.paint(context, view);
    this.trace(context, view, tracing, undefined);
    context.strokeStyle = inks.chosen;
    context.lineWidth = 1;
    context.stroke(
      new Path2D(`M0 ${middle}H${middle - 5}m10 0H${2 * middle}M${middle} 0V${middle - 5}m0 10V${2 * middle}`),
    );
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {DOMMatrix} view
   */
  paint(context, { a, b, c, d, e, f }) {
    context.save();
    context.transform(a, b, c, d, e, f);
    context.imageSmoothingQuality = "medium";
    context.fillStyle = "#fff";
    context.fillRect(0, 0, this.ink.width, this.ink.height);
    context.drawImage(this.picture, 0, 0, this.ink.width, this.ink.height);
    context.restore();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {DOMMatrix} view
   * @param {Tracing} tracing
   * @param {Point | undefined} chosen
   */
  trace(context, view, tracing, chosen) {
    /** @param {Point[]} line */
    const pathOf = (line) => {
      const path = new Path2D();
      for (const { x, y } of line.map((point) => view.transformPoint(point))) path.lineTo(x, y);
      return path;
    };
    /** @type {(colour: string, line: Point[], knots: Point[]) => void} */
    const draw = (colour, line, knots) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: 1.5, lineJoin: "round" });
      context.stroke(pathOf(line));
      for (const [i, knot] of knots.entries()) {
        const { x, y } = view.transformPoint(knot);
        context.fillStyle = knot === chosen ? inks.chosen : "#fff9";
        context.beginPath();
        context.arc(x, y, i === 0 ? 1.5 * knotRadius : knotRadius, 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      }
    };
    draw(inks.line, tracing.line, tracing.line);
    draw(inks.line, [], tracing.mark);
    for (const end of ends) {
      const outline = outlineOf(tracing[end], this.ink);
      context.fillStyle = shades[end];
      if (tracing[end].closed) context.fill(pathOf(outline));
      draw(inks[end], outline, tracing[end].knots);
      for (const { points } of waysOf(tracing[end], this.ink).filter((way) => way.inDoubt)) {
        const along = divided(points, 1);
        markDoubt(context, pathOf(points), view.transformPoint(along[along.length >> 1]));
      }
    }
  }

  /**
   * Writes above each closed loop on which side its own dead centre is taken to be.
   * @param {CanvasRenderingContext2D} context
   * @param {Tracing} tracing
   */
  nameEnds(context, tracing) {
    for (const end of ends.filter((end) => tracing[end].closed)) {
      const points = outlineOf(tracing[end], this.ink).map((point) => this.view.transformPoint(point));
      const [right, xs] = [startsAtRight(tracing, end, this.ink), points.map(({ x }) => x)];
      const [x, y] = [
        right ? Math.max(...xs) : Math.min(...xs),
        Math.max(16, Math.min(...points.map(({ y }) => y)) - 14),
      ];
      const name = say(end === "head" ? "end.head_dead_centre" : "end.crank_dead_centre");
      Object.assign(context, {
        font: "bold 14px sans-serif",
        textAlign: right ? "right" : "left",
        fillStyle: inks[end],
        strokeStyle: "#fffc",
        lineWidth: 4,
      });
      context.strokeText(right ? `${name} ↓` : `↓ ${name}`, x, y);
      context.fillText(right ? `${name} ↓` : `↓ ${name}`, x, y);
    }
  }
}
