// A tracing: the atmospheric line and the loops that are clicked on a picture, and the card files that they make.

import { outlineOf } from "./outline.js";
import { distance, divided } from "./plane.js";
import { parseNumber } from "./words.js";

/** @import { Ink } from "./ink.js" */
/** @import { Point } from "./plane.js" */

/**
 * Nothing in a tracing is changed in place, so that an earlier one can be kept for Undo.
 * @typedef {Point & {follows: boolean}} Knot a click; the way to it may follow the ink
 * @typedef {{knots: Knot[], closed: boolean, mirrored: boolean}} Loop
 * @typedef {"head" | "crank"} End
 *
 * @typedef {object} Tracing in the picture's pixels
 * @property {Point[]} line the ends of the atmospheric line
 * @property {Point[]} mark the place of a known pressure, if one has been clicked
 * @property {boolean} turned the picture is upside down
 * @property {Loop} head
 * @property {Loop} crank
 *
 * @typedef {typeof fieldNames[number]} FieldName
 * @typedef {Record<FieldName, string>} Fields what the user has said of the paper, as it was typed
 * @typedef {{cylinder: number, picture: string, name: string, tracing: Tracing, fields: Fields}} Sheet
 * @typedef {{pressure: number, unit: string}} Scale the pressure at a height of the atmospheric line's length
 */

export const fieldNames = /** @type {const} */ ([
  "scale-by",
  "line-length",
  "line-unit",
  "spring",
  "spring-unit",
  "known-pressure",
  "known-unit",
  "machine",
]);

const millimetres = new Map([
  ["mm", 1],
  ["in", 25.4],
]);
// A known pressure must lie so many pixels from the atmospheric line.
const leastMarkHeight = 10;
// A card has a row for at least every such share of its length and of its height.
const rowStep = 0.02;
// The piston has turned once it has gone back by this share of the stroke. Less is a wobble of the line.
const leastReturn = 0.5;

/** @type {End[]} */
export const ends = ["head", "crank"];

/** @type {Loop} */
const noLoop = { knots: [], closed: false, mirrored: false };

/** @type {Tracing} */
export const blank = { line: [], mark: [], turned: false, head: noLoop, crank: noLoop };

/**
 * Returns the direction in the picture, in radians, that is to the right on the card.
 * @param {Tracing} tracing
 */
export function tiltOf({ line: [a, b], turned }) {
  return (a && b ? Math.atan((b.y - a.y) / (b.x - a.x)) || 0 : 0) + (turned ? Math.PI : 0);
}

/**
 * Returns a place as on the card: to the right along the atmospheric line, and upwards from it, in shares of that
 * line's length.
 * @param {Tracing} tracing
 * @param {Point} place
 * @returns {Point}
 */
function levelled(tracing, { x, y }) {
  const [a, b] = tracing.line;
  if (!a || !b) return { x, y };
  const [cos, sin] = [Math.cos(tiltOf(tracing)) / distance(a, b), Math.sin(tiltOf(tracing)) / distance(a, b)];
  return { x: (x - a.x) * cos + (y - a.y) * sin, y: (x - a.x) * sin - (y - a.y) * cos };
}

/** @type {(tracing: Tracing, end: End, ink: Ink) => Point[]} */
const levelledLoop = (tracing, end, ink) => outlineOf(tracing[end], ink).map((point) => levelled(tracing, point));

/**
 * Reads a number, which may be one such as 3 7/8. Anything else is NaN.
 * @param {string} text
 */
export function numberIn(text) {
  const [, whole = "0", above, below] = /^\s*(?:(\d+)[\s-]+)?(\d+)\/([1-9]\d*)\s*$/.exec(text) ?? [];
  return below ? Number(whole) + Number(above) / Number(below) : parseNumber(text);
}

/**
 * Returns the scale of the heights, if the user has said enough.
 * @param {Tracing} tracing
 * @param {Fields} fields
 * @returns {Scale | undefined}
 */
export function scaleOf(tracing, fields) {
  const [[a, b], [mark]] = [tracing.line, tracing.mark];
  if (!a || !b) return undefined;
  let scale = scaleOfSpring(fields);
  if (fields["scale-by"] === "pressure") {
    const height = mark ? levelled(tracing, mark).y : 0;
    if (Math.abs(height) * distance(a, b) < leastMarkHeight) return undefined;
    scale = { pressure: numberIn(fields["known-pressure"]) / height, unit: fields["known-unit"] };
  }
  return scale.pressure > 0 && Number.isFinite(scale.pressure) ? scale : undefined;
}

/**
 * @param {Fields} fields whose spring is a pressure per length, or a length per pressure
 * @returns {Scale}
 */
function scaleOfSpring(fields) {
  const length = Math.max(0, numberIn(fields["line-length"])) * (millimetres.get(fields["line-unit"]) ?? NaN);
  const spring = numberIn(fields.spring);
  const [above = "", below = ""] = fields["spring-unit"].split("/");
  const perLength = millimetres.get(below);
  if (perLength) return { pressure: (spring * length) / perLength, unit: above };
  return { pressure: length / (millimetres.get(above) ?? NaN) / spring, unit: below };
}

/** @type {(points: Point[], term: (from: Point, to: Point) => number) => number} */
const sumRound = (points, term) =>
  points.reduce((sum, from, i) => sum + term(from, points[(i + 1) % points.length] ?? from), 0);

/**
 * Reports whether a loop's own dead centre is at the right: the pressure is
 * higher on that side, unless the user has said otherwise.
 * @param {Tracing} tracing
 * @param {End} end
 * @param {Ink} ink
 */
export function startsAtRight(tracing, end, ink) {
  const points = levelledLoop(tracing, end, ink);
  const xs = points.map(({ x }) => x);
  const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
  const moment = sumRound(points, (a, b) => ((a.y + b.y) / 2) * ((a.x + b.x) / 2 - middle) * Math.abs(b.x - a.x));
  return moment > 0 !== tracing[end].mirrored;
}

/**
 * Returns the card file of a closed loop. Its rows start at its own dead centre, follow the pencil, and leave no gap.
 * @param {Tracing} tracing
 * @param {End} end
 * @param {Ink} ink
 * @param {Scale} scale
 * @param {boolean} absorbs the machine absorbs work
 */
export function cardOf(tracing, end, ink, { pressure, unit }, absorbs) {
  const sign = startsAtRight(tracing, end, ink) ? -1 : 1;
  const points = levelledLoop(tracing, end, ink).map(({ x, y }) => ({ x: sign * x, y }));
  const work = sumRound(points, (a, b) => (a.y + b.y) * (b.x - a.x));
  if (work < 0 !== absorbs) points.reverse();

  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const least = Math.min(...xs);
  const [stroke, height] = [Math.max(...xs) - least || 1, Math.max(...ys) - Math.min(...ys) || 1];
  const first = xs.indexOf(least);
  const loop = [...points.slice(first), ...points.slice(0, first + 1)];
  const shares = inStrokes(loop.map(({ x, y }) => ({ x: (x - least) / stroke, y: y / height })));

  const decimals = Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(height * pressure)))); // finer than a pixel
  const rows = divided(shares, rowStep).map(
    ({ x, y }) => `${(100 * x).toFixed(2)},${(y * height * pressure).toFixed(decimals)}`,
  );
  const distinct = rows.filter((row, i) => row !== rows[i - 1]);
  return ["# Traced from a picture", `travel (%),pressure (${unit} gauge)`, ...distinct, ""].join("\n");
}

/**
 * Returns a loop in which the piston never goes back within a stroke, though the line on the paper may.
 * @param {Point[]} loop from a dead centre, in shares of the stroke
 */
function inStrokes(loop) {
  const result = [];
  for (let start = 0, direction = 1; start < loop.length; direction = -direction) {
    // The stroke ends at its farthest point.
    let [last, farthest] = [start, -Infinity];
    for (const [i, { x }] of loop.slice(start).entries()) {
      if (direction * x > farthest) [last, farthest] = [start + i, direction * x];
      if (direction * x < farthest - leastReturn) break;
    }
    let reached = -Infinity;
    for (const { x, y } of loop.slice(start, last + 1)) {
      reached = Math.max(reached, direction * x);
      result.push({ x: direction * reached, y });
    }
    start = last + 1;
  }
  return result;
}
