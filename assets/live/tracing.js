// A tracing: the atmospheric line and the loops that are clicked on a picture,
// and the card files that they make.

import { distance } from "./ink.js";

/** @import { Ink, Point } from "./ink.js" */

/**
 * Nothing in a tracing is changed in place, so that an earlier one can be kept for Undo.
 * @typedef {Point & {follows: boolean}} Knot a click; the way to it may follow the ink
 * @typedef {{knots: Knot[], closed: boolean, mirrored: boolean}} Loop
 * @typedef {"head" | "crank"} End
 * @typedef {{line: Point[], turned: boolean, head: Loop, crank: Loop}} Tracing
 */

/** @type {End[]} */
export const ends = ["head", "crank"];

/** @type {Loop} */
const noLoop = { knots: [], closed: false, mirrored: false };

/** @type {Tracing} */
export const blank = { line: [], turned: false, head: noLoop, crank: noLoop };

/**
 * Returns the direction in the picture, in radians, that is to the right on the card.
 * @param {Tracing} tracing
 */
export function tiltOf({ line: [a, b], turned }) {
  return (a && b ? Math.atan((b.y - a.y) / (b.x - a.x)) || 0 : 0) + (turned ? Math.PI : 0);
}

/** @type {WeakMap<Knot, {from: Knot, way: Point[]}>} by the knot at which each way ends */
const ways = new WeakMap();

/**
 * Returns the way from each knot of a loop to the next, with both ends.
 * @param {Loop} loop
 * @param {Ink} ink
 */
export function stretchesOf({ knots, closed }, ink) {
  return knots.flatMap((from, i) => {
    const to = knots[i + 1] ?? (closed ? knots[0] : undefined);
    if (!to) return [];
    if (ways.get(to)?.from !== from) ways.set(to, { from, way: to.follows ? ink.follow(from, to) : [] });
    return [[from, ...(ways.get(to)?.way ?? []), to]];
  });
}

/**
 * Returns a loop as on the card: to the right along the atmospheric line, and
 * upwards from it, in shares of that line's length.
 * @param {Tracing} tracing
 * @param {End} end
 * @param {Ink} ink
 * @returns {Point[]}
 */
function levelled(tracing, end, ink) {
  const [a, b] = tracing.line;
  if (!a || !b) return [];
  const [cos, sin] = [Math.cos(tiltOf(tracing)) / distance(a, b), Math.sin(tiltOf(tracing)) / distance(a, b)];
  const points = stretchesOf(tracing[end], ink).flatMap((stretch) => stretch.slice(0, -1));
  return points.map(({ x, y }) => ({ x: (x - a.x) * cos + (y - a.y) * sin, y: (x - a.x) * sin - (y - a.y) * cos }));
}

/** @type {(points: Point[], term: (from: Point, to: Point) => number) => number} */
const sumRound = (points, term) => points.reduce((sum, from, i) => sum + term(from, points[(i + 1) % points.length] ?? from), 0);

/**
 * Reports whether a loop's own dead centre is at the right: the pressure is
 * higher on that side, unless the user has said otherwise.
 * @param {Tracing} tracing
 * @param {End} end
 * @param {Ink} ink
 */
export function startsAtRight(tracing, end, ink) {
  const points = levelled(tracing, end, ink);
  const xs = points.map(({ x }) => x);
  const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
  const moment = sumRound(points, (a, b) => ((a.y + b.y) / 2) * ((a.x + b.x) / 2 - middle) * Math.abs(b.x - a.x));
  return moment > 0 !== tracing[end].mirrored;
}

/**
 * Returns the card file of a closed loop: lengths on the paper, from its own
 * dead centre and from the atmospheric line, in the order of the pencil.
 * @param {Tracing} tracing
 * @param {End} end
 * @param {Ink} ink
 * @param {{length: number, unit: string, spring: string, absorbs: boolean}} paper
 */
export function cardOf(tracing, end, ink, { length, unit, spring, absorbs }) {
  const sign = startsAtRight(tracing, end, ink) ? -1 : 1;
  const points = levelled(tracing, end, ink).map(({ x, y }) => ({ x: sign * x * length, y: y * length }));
  const work = sumRound(points, (a, b) => (a.y + b.y) * (b.x - a.x));
  if (work < 0 !== absorbs) points.reverse();
  const least = Math.min(...points.map(({ x }) => x));
  const decimals = Math.max(0, 4 - Math.floor(Math.log10(length))); // a tenth of a pixel
  const rows = points.map(({ x, y }) => `${(x - least).toFixed(decimals)},${y.toFixed(decimals)}`);
  return [`# Traced from a picture. Spring: ${spring}`, `travel (${unit}),height (${unit})`, ...rows, ""].join("\n");
}
