// Points and lines in a plane.

/** @typedef {{x: number, y: number}} Point */

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => ({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });

/**
 * Returns the distance of a point from a line of straight pieces.
 * @param {Point} point
 * @param {Point[]} line
 */
export function distanceFrom(point, line) {
  let least = Infinity;
  for (const [i, a] of line.entries()) {
    const b = line[i + 1] ?? a;
    const share = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
    least = Math.min(least, distance(point, between(a, b, Math.max(0, Math.min(1, share)))));
  }
  return least;
}

/**
 * Returns a line with points added, so that no piece is longer than a step.
 * @param {Point[]} line
 * @param {number} step
 */
export function divided(line, step) {
  return line.flatMap((a, i) => {
    const b = line[i + 1] ?? a;
    const length = Math.max(1, Math.ceil(distance(a, b) / step));
    return Array.from({ length }, (_, n) => between(a, b, n / length));
  });
}

/**
 * Returns the angle between two headings, from 0 to π.
 * @param {number} from
 * @param {number} to
 */
export function turn(from, to) {
  const angle = Math.abs(to - from);
  return angle > Math.PI ? 2 * Math.PI - angle : angle;
}

/** @type {(from: Point, to: Point) => number} */
export const heading = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
