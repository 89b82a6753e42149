// Follows the ink from one click to the next. A way is a chain of straight steps between the dots of the ink. It
// pays for its length, for bare paper, and for the square of each turn. So it keeps to a smooth line, and crosses
// ordinates, grids and lettering rather than turning into them.

import { distance, distanceFrom, divided, heading, turn } from "./plane.js";

/** @import { Ink } from "./ink.js" */
/** @import { Point } from "./plane.js" */

/**
 * @typedef {object} Way
 * @property {Point[]} points from the one click to the other
 * @property {number} cost
 * @property {boolean} inDoubt it may have left the card's line, and a click would settle it
 */

// Lengths and costs are shares of the picture's longest side. A length on clear ink costs as much as it is long.
const paperPrice = 6;
const usedInkPrice = 4; // where the loop's other branch runs; less than paper, since the two may truly merge
const turnPrice = 0.16; // for a turn of one radian
const sharpestTurn = 1.2; // at one dot; a sharper corner is cut
// Ink is clear from this share of its depth at the clicks. The middle of a fainter line is clear too, down to the
// least share, but for a small price. Else a darker line near by would draw the way over.
const clearInk = { most: 0.6, least: 0.3 };
const lineMiddle = 0.8; // of the depth at the dots
const faintPrice = 1;
// A step is at most so long. The ends of lines, and one dot in a few, may step farther, to cross a gap.
const longestStep = 0.025;
const leap = { every: 12, length: 0.1 };
// A dot is the end of a line if the headings to its two nearest neighbours differ by less than this.
const oneSided = Math.PI / 6;
// A way stays within an ellipse about its clicks, whose length is so many times their distance.
const widestDetour = 1.7;
// Where the dots are denser than this, as on squared paper, each steps only to so many of the nearest.
const mostNeighbours = 32;

// A way is in doubt if another costs only so much more, and may enclose this area with it, about 1 % of a card's,
const rival = { cost: 0.07, area: 0.0025 };
// or if it lacks ink over this length, or has a corner of this angle between arms of this length.
const longestGap = 0.04;
const corner = { angle: (50 * Math.PI) / 180, arm: 0.012 };
// A way that is shorter than this cannot be far wrong.
export const shortWay = 0.06;

/** A dot of the ink, or a click. */
class Stop {
  /** @type {Step[] | undefined} found when the search first comes here */
  steps;
  /** @type {Map<Stop, Step>} the steps from here that have been made */
  made = new Map();

  /**
   * @param {Point} point
   * @param {boolean} leaps
   * @param {boolean} isUsed it lies on the loop's other branch
   */
  constructor({ x, y }, leaps, isUsed) {
    this.x = x;
    this.y = y;
    this.leaps = leaps;
    this.isUsed = isUsed;
  }
}

/** @typedef {{from: Stop, to: Stop, heading: number, cost: number}} Step */
/** @typedef {{step: Step, spent: number, before: Arrival | undefined}} Arrival */

/** Stops, sorted into squares, so that those within a reach are found quickly. */
class Neighbourhood {
  /** @type {Stop[][][]} by column and row */
  squares = [];

  /**
   * @param {Stop[]} stops
   * @param {number} reach
   */
  constructor(stops, reach) {
    this.reach = reach;
    for (const stop of stops) {
      const column = (this.squares[Math.floor(stop.x / reach)] ??= []);
      (column[Math.floor(stop.y / reach)] ??= []).push(stop);
    }
  }

  /**
   * Returns the other stops within reach, the nearest first.
   * @param {Stop} stop
   */
  around(stop) {
    const [column, row] = [Math.floor(stop.x / this.reach), Math.floor(stop.y / this.reach)];
    const near = [];
    for (let x = column - 1; x <= column + 1; x++) {
      for (let y = row - 1; y <= row + 1; y++) {
        for (const other of this.squares[x]?.[y] ?? []) {
          if (other !== stop && distance(stop, other) < this.reach) near.push(other);
        }
      }
    }
    return near.sort((a, b) => distance(stop, a) - distance(stop, b)).slice(0, mostNeighbours);
  }
}

/**
 * Reports whether a line ends at a stop: its nearest neighbours then lie to one side.
 * @param {Stop} stop
 * @param {Stop[]} neighbours
 */
function isEnd(stop, [first, second]) {
  return !first || !second || turn(heading(stop, first), heading(stop, second)) < oneSided;
}

/** The steps that a way between two clicks can take. */
class Net {
  /**
   * @param {Ink} ink
   * @param {Point} from
   * @param {Point} to
   * @param {Point[][]} others lines that the way is not to run along
   */
  constructor(ink, from, to, others) {
    this.ink = ink;
    this.strength = Math.max(ink.faint, Math.min(ink.usual, ink.at(from.x, from.y), ink.at(to.x, to.y)));
    this.start = new Stop(from, true, false);
    this.goal = new Stop(to, true, false);
    const longest = widestDetour * distance(from, to) + longestStep * ink.side;
    const near = ink.dots.filter((dot) => distance(from, dot) + distance(dot, to) < longest);
    const isUsed = (/** @type {Point} */ dot) => others.some((line) => distanceFrom(dot, line) < ink.pen);
    const stops = [this.start, this.goal, ...near.map((dot, i) => new Stop(dot, i % leap.every === 0, isUsed(dot)))];
    this.stops = new Neighbourhood(stops, longestStep * ink.side);
    for (const stop of stops) stop.leaps ||= isEnd(stop, this.stops.around(stop));
    this.leapers = new Neighbourhood(stops.filter((stop) => stop.leaps), leap.length * ink.side);
  }

  /** @param {Stop} from */
  stepsFrom(from) {
    if (from.steps) return from.steps;
    const targets = [...this.stops.around(from), ...(from.leaps ? this.leapers.around(from) : [])];
    if (from === this.start) targets.push(this.goal);
    if (from === this.goal) targets.push(this.start);
    from.steps = [...new Set(targets)].map((to) => {
      const step = { from, to, heading: heading(from, to), cost: to.made.get(from)?.cost ?? this.costOf(from, to) };
      from.made.set(to, step);
      return step;
    });
    return from.steps;
  }

  /**
   * @param {Stop} from
   * @param {Stop} to
   */
  costOf(from, to) {
    const length = distance(from, to);
    const samples = Math.ceil((2 * length) / this.ink.pen) || 1;
    const usual = clearInk.most * this.strength;
    const lighterEnd = Math.min(this.ink.at(from.x, from.y), this.ink.at(to.x, to.y));
    const clear = Math.max(clearInk.least * this.strength, Math.min(usual, lineMiddle * lighterEnd));
    let bare = 0;
    for (let i = 0.5; i < samples; i++) {
      const depth = this.ink.at(from.x + ((to.x - from.x) * i) / samples, from.y + ((to.y - from.y) * i) / samples);
      bare += Math.max(0, Math.min(1, 1 - depth / clear)) ** 2 / samples;
    }
    const inkPrice = paperPrice * bare + faintPrice * (1 - clear / usual);
    const price = Math.max(inkPrice, from.isUsed || to.isUsed ? usedInkPrice : 0);
    return ((1 + price) * length) / this.ink.side;
  }

  /**
   * The A* search, over steps rather than stops, since a turn's cost depends on the step before. It goes on until
   * it has also reached every step of the rival ways.
   * @param {Stop} start
   * @param {Stop} goal
   */
  search(start, goal) {
    const costResolution = 1e-3;
    /** @type {Map<Step, Arrival>} */
    const reached = new Map();
    /** @type {Arrival[][]} by the least that a whole way through them can cost */
    const queue = [];
    let level = 0;
    /** @type {Arrival | undefined} */
    let best;

    /** @type {(stop: Stop, before: Arrival | undefined) => void} */
    const leave = (stop, before) => {
      for (const step of this.stepsFrom(stop)) {
        const angle = before ? turn(before.step.heading, step.heading) : 0;
        if (angle > sharpestTurn) continue;
        const spent = (before?.spent ?? 0) + step.cost + turnPrice * angle ** 2;
        if (spent >= (reached.get(step)?.spent ?? Infinity)) continue;
        const arrival = { step, spent, before };
        const estimate = spent + distance(step.to, goal) / this.ink.side;
        reached.set(step, arrival);
        if (step.to !== goal) (queue[Math.max(level, Math.floor(estimate / costResolution))] ??= []).push(arrival);
        else if (!best || spent < best.spent) best = arrival;
      }
    };
    leave(start, undefined);
    for (; level * costResolution < (best?.spent ?? 0) + rival.cost; level++) {
      for (const arrival of queue[level] ?? []) {
        if (reached.get(arrival.step) === arrival) leave(arrival.step.to, arrival);
      }
    }
    return { best, reached };
  }
}

/**
 * Returns the way along the ink between two clicks. It goes straight where there is no ink.
 * @param {Ink} ink
 * @param {Point} from
 * @param {Point} to
 * @param {Point[][]} others lines that it is not to run along
 * @returns {Way}
 */
export function follow(ink, from, to, others) {
  const net = new Net(ink, from, to, others);
  const { best, reached } = net.search(net.start, net.goal);
  const points = [from];
  for (let arrival = best; arrival; arrival = arrival.before) {
    points.splice(1, 0, { x: arrival.step.to.x, y: arrival.step.to.y });
  }
  const cost = best?.spent ?? 0;
  const isLong = distance(from, to) > shortWay * ink.side;
  const inDoubt = isLong && (hasGap(points, ink) || hasCorner(points, ink) || hasRival(points, cost, net, reached));
  return { points, cost, inDoubt };
}

/**
 * Reports whether a long part of a way has no ink.
 * @param {Point[]} way
 * @param {Ink} ink
 */
function hasGap(way, ink) {
  /** @type {Point | undefined} */
  let lastInk;
  return divided(way, 1).some((point) => {
    if (!lastInk || ink.at(point.x, point.y) > ink.faint) lastInk = point;
    return distance(lastInk, point) > longestGap * ink.side;
  });
}

/**
 * Reports whether a way has a corner, where it may have turned into another line.
 * @param {Point[]} way
 * @param {Ink} ink
 */
function hasCorner(way, ink) {
  const points = divided(way, 1);
  const arm = Math.ceil(Math.max(corner.arm * ink.side, 3 * ink.pen));
  const inner = points.slice(arm, -arm); // a click may just miss its corner
  return inner.some((point, i) => {
    const [before, after] = [inner[i - arm], inner[i + arm]];
    return before && after && turn(heading(before, point), heading(point, after)) > corner.angle;
  });
}

/**
 * Reports whether another way is nearly as good. The cheapest way through a step costs as much as reaching that
 * step from both clicks.
 * @param {Point[]} way
 * @param {number} cost
 * @param {Net} net
 * @param {Map<Step, Arrival>} reached from the start
 */
function hasRival(way, cost, net, reached) {
  const { side, pen } = net.ink;
  const farEnough = Math.max(2 * pen, (2 * rival.area * side ** 2) / distance(net.start, net.goal));
  return [...net.search(net.goal, net.start).reached].some(([back, arrival]) => {
    const step = back.to.made.get(back.from);
    const forth = step && reached.get(step);
    const isCheap = forth && forth.spent + arrival.spent - back.cost < cost + rival.cost;
    return isCheap && distanceFrom(back.to, way) > farEnough;
  });
}
