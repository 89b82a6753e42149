// The outline of a loop: the ways from each of its clicks to the next, none of which runs along another.

import { distance, distanceFrom, divided } from "./plane.js";
import { follow, shortWay } from "./way.js";

/** @import { Ink } from "./ink.js" */
/** @import { Point } from "./plane.js" */
/** @import { Knot, Loop } from "./tracing.js" */
/** @import { Way } from "./way.js" */

// Two ways may share ink over this share of the picture's longest side, as they do where they cross or meet.
const longestShared = 0.04;

/** @type {WeakMap<Loop, Way[]>} */
const outlines = new WeakMap();
/** @type {WeakMap<Knot, Map<string, Way>>} the ways that have been found to each knot */
const found = new WeakMap();

/**
 * Returns the way from each knot of a loop to the next.
 * @param {Loop} loop
 * @param {Ink} ink
 */
export function waysOf(loop, ink) {
  const ways = outlines.get(loop) ?? findWays(loop, ink);
  outlines.set(loop, ways);
  return ways;
}

/**
 * Returns the points round a loop.
 * @param {Loop} loop
 * @param {Ink} ink
 */
export const outlineOf = (loop, ink) => waysOf(loop, ink).flatMap(({ points }) => points);

/**
 * @param {Loop} loop
 * @param {Ink} ink
 */
function findWays({ knots, closed }, ink) {
  const stretches = knots.flatMap((from, i) => {
    const to = knots[i + 1] ?? (closed ? knots[0] : undefined);
    return to ? [{ from, to, way: wayBetween(from, to, [], ink) }] : [];
  });
  for (const [i, one] of stretches.entries()) {
    for (const other of stretches.slice(0, i)) {
      if (!runsAlong(one.way, other.way, ink)) continue;
      // The one that loses less by it gives way.
      const [yielding] = [one, other]
        .map((stretch) => {
          const rest = stretches.filter((s) => s !== stretch).map(({ way }) => way.points);
          const way = wayBetween(stretch.from, stretch.to, rest, ink);
          return { stretch, way, loss: stretch.to.follows ? way.cost - stretch.way.cost : Infinity };
        })
        .sort((a, b) => a.loss - b.loss);
      if (!yielding) continue;
      const { stretch, way } = yielding;
      const isLong = stretch.to.follows && distance(stretch.from, stretch.to) > shortWay * ink.side;
      const stillShares = isLong && runsAlong(way, (stretch === one ? other : one).way, ink);
      stretch.way = { ...way, inDoubt: way.inDoubt || stillShares };
    }
  }
  return stretches.map(({ way }) => way);
}

/**
 * @param {Knot} from
 * @param {Knot} to
 * @param {Point[][]} others lines that it is not to run along
 * @param {Ink} ink
 * @returns {Way}
 */
function wayBetween(from, to, others, ink) {
  if (!to.follows) return { points: [from, to], cost: 0, inDoubt: false };
  const known = found.get(to) ?? new Map();
  const key = JSON.stringify([from.x, from.y, others]);
  const way = known.get(key) ?? follow(ink, from, to, others);
  found.set(to, known.set(key, way));
  return way;
}

/**
 * Reports whether a way shares a long part with another.
 * @param {Way} way
 * @param {Way} other
 * @param {Ink} ink
 */
function runsAlong(way, other, ink) {
  const points = divided(way.points, ink.pen);
  let length = 0;
  for (const [i, point] of points.entries()) {
    if (distanceFrom(point, other.points) < ink.pen / 2) length += distance(point, points[i + 1] ?? point);
  }
  return length > longestShared * ink.side;
}
