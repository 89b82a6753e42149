// Finds the ink in a picture of a card: how deep it is in each pixel, and dots along the middle of its lines.

import { distance } from "./plane.js";

/** @import { Point } from "./plane.js" */

// As shares of the picture's longest side: the distance over which the paper's shade is even, the limits of a
// line's width, and the least distance between two dots.
const evenShade = 1 / 40;
const thinnestPen = 1 / 700;
const thickestPen = 1 / 100;
const closestDots = 1 / 260;
// So many of all pixels are lighter than the middle of a usual line.
const lighterThanLines = 0.997;
// Ink counts if it is so many times as deep as the paper's grain, within these shares of a usual line's depth.
const aboveGrain = 4;
const faintest = { least: 0.1, most: 0.22 };
// A click prefers a line to a speck. Ink of this share of a usual line's depth is as good as any.
const clearInk = 0.35;
// Only the deepest dots are kept, which bounds the work on a picture that is no card.
const mostDots = 20000;
// Statistics of the picture take one pixel in so many.
const sampleStep = 7;

export class Ink {
  /**
   * @param {Float32Array} light of each pixel, row by row, from 0 to 255
   * @param {number} width
   * @param {number} height
   */
  constructor(light, width, height) {
    this.width = width;
    this.height = height;
    this.side = Math.max(width, height);

    // A line is the rare thing: it is dark on paper, and light on a smoked card or a blueprint.
    const mean = this.blur(light, this.side * evenShade);
    const isDark = light.reduce((skew, value, i) => skew + ((mean[i] ?? 0) - value) ** 3, 0) >= 0;
    // The paper's shade is the mean with the lines taken out, so that a line is no fainter beside another.
    const withoutLines = light.map((value, i) => (isDark ? Math.max : Math.min)(value, mean[i] ?? 0));
    const paper = this.blur(withoutLines, this.side * evenShade);
    const contrast = light.map((value, i) => {
      const shade = paper[i] ?? 0;
      return isDark ? (shade - value) / (shade + 1) : (value - shade) / (256 - shade);
    });

    /** The width of a line. */
    this.pen = this.lineWidth(this.blur(contrast, (this.side * thinnestPen) / 2));
    this.depth = this.blur(contrast, this.pen / 2);
    /** The depth of a usual line. */
    this.usual = usualDepth(this.depth);
    const grain = quantile(this.depth.map(Math.abs), 0.5);
    /** Ink that is not so deep counts as none. */
    this.faint = Math.max(faintest.least * this.usual, Math.min(faintest.most * this.usual, aboveGrain * grain));
    this.dots = this.findDots();
  }

  /**
   * Returns the mean over a square about each pixel.
   * @param {Float32Array} values
   * @param {number} radius beyond the pixel itself; it need not be whole
   */
  blur(values, radius) {
    /** @type {(from: Float32Array, lines: number, lineStep: number, length: number, step: number) => Float32Array} */
    const pass = (from, lines, lineStep, length, step) => {
      const to = new Float32Array(from.length);
      const sums = new Float64Array(length + 2);
      /** @param {number} place */
      const sumTo = (place) => {
        const i = Math.floor(place);
        return (sums[i] ?? 0) * (i + 1 - place) + (sums[i + 1] ?? 0) * (place - i);
      };
      for (let line = 0; line < lines; line++) {
        for (let i = 0; i < length; i++) sums[i + 1] = (sums[i] ?? 0) + (from[line * lineStep + i * step] ?? 0);
        for (let i = 0; i < length; i++) {
          const low = Math.max(0, i - radius);
          const high = Math.min(length, i + radius + 1);
          to[line * lineStep + i * step] = (sumTo(high) - sumTo(low)) / (high - low);
        }
      }
      return to;
    };
    return pass(pass(values, this.height, this.width, this.width, 1), this.width, 1, this.height, this.width);
  }

  /**
   * Estimates the width of the lines as their area over half their outline.
   * @param {Float32Array} depth
   */
  lineWidth(depth) {
    const half = usualDepth(depth) / 2;
    let area = 0;
    let outline = 1;
    for (let i = this.width; i < depth.length; i++) {
      const isInk = (depth[i] ?? 0) > half;
      if (isInk) area++;
      if (isInk !== (depth[i - 1] ?? 0) > half) outline++;
      if (isInk !== (depth[i - this.width] ?? 0) > half) outline++;
    }
    return Math.max(1, this.side * thinnestPen, Math.min(this.side * thickestPen, (2 * area) / outline));
  }

  /**
   * @param {number} column
   * @param {number} row
   */
  pixel(column, row) {
    if (column < 0 || row < 0 || column >= this.width || row >= this.height) return 0;
    return this.depth[row * this.width + column] ?? 0;
  }

  /**
   * Returns the depth of the ink at a place, between the middles of four pixels.
   * @param {number} x
   * @param {number} y
   */
  at(x, y) {
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    const right = x - 0.5 - column;
    const down = y - 0.5 - row;
    const above = this.pixel(column, row) * (1 - right) + this.pixel(column + 1, row) * right;
    const below = this.pixel(column, row + 1) * (1 - right) + this.pixel(column + 1, row + 1) * right;
    return above * (1 - down) + below * down;
  }

  /**
   * Returns the middle of a line, if it lies in a pixel.
   * @param {number} column
   * @param {number} row
   */
  middleIn(column, row) {
    const depth = this.pixel(column, row);
    if (depth < this.faint) return undefined;
    // The line is crossed in the direction in which the ink falls off faster.
    const far = Math.ceil(this.pen);
    const beside = this.pixel(column - far, row) + this.pixel(column + far, row);
    const isSteep = beside < this.pixel(column, row - far) + this.pixel(column, row + far);
    const [dx, dy] = isSteep ? [1, 0] : [0, 1];
    const before = this.pixel(column - dx, row - dy);
    const after = this.pixel(column + dx, row + dy);
    if (before > depth || after >= depth) return undefined;
    const shift = (after - before) / (2 * (2 * depth - before - after)); // to the top of a parabola through the three
    return { x: column + 0.5 + dx * shift, y: row + 0.5 + dy * shift, depth };
  }

  /**
   * Returns evenly spaced points on the middles of all lines.
   * @returns {Point[]}
   */
  findDots() {
    const middles = this.middlesIn(0, 0, this.width, this.height).sort((a, b) => b.depth - a.depth);
    const spacing = Math.max(this.pen + 1, this.side * closestDots);
    const isTaken = new Uint8Array(this.width * this.height);
    const dots = [];
    for (const { x, y } of middles) {
      if (isTaken[Math.floor(y) * this.width + Math.floor(x)] || dots.length === mostDots) continue;
      dots.push({ x, y });
      for (let row = Math.floor(y - spacing); row < y + spacing; row++) {
        for (let column = Math.max(0, Math.floor(x - spacing)); column < Math.min(this.width, x + spacing); column++) {
          if (distance({ x, y }, { x: column + 0.5, y: row + 0.5 }) < spacing) isTaken[row * this.width + column] = 1;
        }
      }
    }
    return dots;
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number} right
   * @param {number} bottom
   */
  middlesIn(left, top, right, bottom) {
    const middles = [];
    for (let row = Math.floor(top); row < bottom; row++) {
      for (let column = Math.floor(left); column < right; column++) {
        const middle = this.middleIn(column, row);
        if (middle) middles.push(middle);
      }
    }
    return middles;
  }

  /**
   * Returns the middle of the line near a point, or the point if there is none.
   * @param {Point} point
   * @param {number} reach
   * @returns {Point}
   */
  snap(point, reach) {
    let best = point;
    let most = 0;
    for (const { x, y, depth } of this.middlesIn(point.x - reach, point.y - reach, point.x + reach, point.y + reach)) {
      const worth = Math.min(depth, clearInk * this.usual) * (1 - distance({ x, y }, point) / reach);
      if (worth > most) [best, most] = [{ x, y }, worth];
    }
    return best;
  }
}

/** @param {Float32Array} depth */
function usualDepth(depth) {
  const blankPaper = 0.02;
  return Math.max(blankPaper, quantile(depth, lighterThanLines));
}

/**
 * @param {Float32Array} values
 * @param {number} share
 */
function quantile(values, share) {
  const sample = new Float32Array(Math.ceil(values.length / sampleStep)).map((_, i) => values[i * sampleStep] ?? 0);
  return sample.sort()[Math.floor(share * sample.length)] ?? 0;
}
