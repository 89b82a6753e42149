// Finds the ink in a picture of a card, and follows it from one point to another:
// the cheapest way over the pixels, as in the "intelligent scissors" of Mortensen
// and Barrett (1995). Places are in the pixels of a copy of limited size.

/** @typedef {{x: number, y: number}} Point */

const longestSide = 1800;
// A pen's line is about so thin, and the paper's shade even over so much, of the longest side.
const penShare = 1 / 900;
const shadeShare = 1 / 60;
// The atmospheric line counts so much of its ink, so that a loop beside it is preferred.
const ruledWeight = 0.6;
// A pixel costs leastCost + exp(−steepness × its ink). Bare paper is then 12 times as
// dear as the line: a gap is crossed, and no long way round taken.
const leastCost = 0.06;
const steepness = 3.5;
// The middle of every line counts as 1, down to this share of the ink at the clicks.
// Else a darker line near by would draw the way over.
const fullInk = 0.4;
// Fainter ink than this share counts as none.
const faint = 0.3;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(p: Point, a: Point, b: Point) => number} from the straight stretch between a and b */
export function distanceFrom(p, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return distance(p, { x: a.x + t * dx, y: a.y + t * dy });
}

export class Ink {
  /** @type {Point[]} the ends of the atmospheric line */
  ruled = [];

  /** @param {ImageBitmap} picture */
  constructor(picture) {
    const shrink = Math.min(1, longestSide / Math.max(picture.width, picture.height));
    this.width = Math.max(1, Math.round(picture.width * shrink));
    this.height = Math.max(1, Math.round(picture.height * shrink));
    const side = Math.max(this.width, this.height);
    this.pen = Math.max(1, Math.round(side * penShare));

    const light = this.blur(this.blur(lightOf(picture, this.width, this.height), this.pen), 1);
    const paper = this.blur(light, Math.ceil(side * shadeShare));
    const contrast = light.map((value, i) => 1 - (value + 1) / ((paper[i] ?? 0) + 1));
    // The line is the rare thing: it is dark on paper, and light on a smoked card or a blueprint.
    const sign = light.reduce((skew, value, i) => skew + ((paper[i] ?? 0) - value) ** 3, 0) < 0 ? -1 : 1;
    this.depth = contrast.map((value) => Math.max(0, Math.min(1, sign * value)));
    this.crest = this.greatest(this.greatest(this.depth, 1), this.width); // of the nearest line
    const sample = this.depth.filter((_, i) => i % 17 === 0).sort();
    this.usual = Math.max(0.02, sample[Math.floor(0.997 * sample.length)] ?? 0); // the depth of a line
  }

  /**
   * Returns the mean over a square about each pixel.
   * @param {Float32Array} values
   * @param {number} radius
   */
  blur(values, radius) {
    /** @type {(from: Float32Array, lines: number, lineStep: number, length: number, step: number) => Float32Array} */
    const pass = (from, lines, lineStep, length, step) => {
      const [to, sums] = [new Float32Array(from.length), new Float64Array(length + 1)];
      for (let line = 0; line < lines; line++) {
        for (let i = 0; i < length; i++) sums[i + 1] = (sums[i] ?? 0) + (from[line * lineStep + i * step] ?? 0);
        for (let i = 0; i < length; i++) {
          const low = Math.max(0, i - radius);
          const high = Math.min(length, i + radius + 1);
          to[line * lineStep + i * step] = ((sums[high] ?? 0) - (sums[low] ?? 0)) / (high - low);
        }
      }
      return to;
    };
    return pass(pass(values, this.height, this.width, this.width, 1), this.width, 1, this.height, this.width);
  }

  /**
   * Returns the greatest value within a pen's width of each pixel, along a row or a column.
   * @param {Float32Array} values
   * @param {number} step from a pixel to the next
   */
  greatest(values, step) {
    const most = values.slice();
    for (let shift = step; shift <= (2 * this.pen - 1) * step; shift += step) {
      for (let i = shift; i < values.length; i++) {
        most[i] = Math.max(most[i] ?? 0, values[i - shift] ?? 0);
        most[i - shift] = Math.max(most[i - shift] ?? 0, values[i] ?? 0);
      }
    }
    return most;
  }

  /**
   * Returns the depth of the ink in the pixel that holds a place.
   * @param {number} x
   * @param {number} y
   */
  at(x, y) {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return 0;
    const depth = this.depth[Math.floor(y) * this.width + Math.floor(x)] ?? 0;
    const [a, b] = this.ruled;
    return a && b && depth > faint * this.usual && distanceFrom({ x, y }, a, b) < this.pen + 1.5 ? ruledWeight * depth : depth;
  }

  /**
   * Returns the middle of the line near a point, or the point if there is none.
   * @param {Point} point
   * @param {number} reach
   */
  snap(point, reach) {
    let [best, most] = [point, faint * this.usual];
    for (let y = Math.floor(point.y - reach) + 0.5; y <= point.y + reach; y++) {
      for (let x = Math.floor(point.x - reach) + 0.5; x <= point.x + reach; x++) {
        const worth = this.at(x, y) * (1 - 0.7 * (distance({ x, y }, point) / reach) ** 2);
        if (worth > most) [best, most] = [{ x, y }, worth];
      }
    }
    return best;
  }

  /**
   * Returns the points along the ink between two points, with neither of these.
   * It goes straight where there is no ink.
   * @param {Point} from
   * @param {Point} to
   */
  follow(from, to) {
    const strength = Math.max((this.at(from.x, from.y) + this.at(to.x, to.y)) / 2, faint * this.usual);
    const way = this.cheapestWay(from, to, strength);
    const stride = 2 * this.pen + 1;
    const points = [];
    for (let i = stride; i + stride < way.length; i += stride) {
      const [before, here, after] = [way[i - stride], way[i], way[i + stride]];
      if (before && here && after && this.at(here.x, here.y) > faint * strength) points.push(this.centred(here, before, after));
    }
    return points;
  }

  /**
   * Moves a point across the line to its middle, since the cheapest way keeps to the inside of a bend.
   * @param {Point} point
   * @param {Point} before
   * @param {Point} after
   */
  centred(point, before, after) {
    const length = distance(before, after);
    const [nx, ny] = [(before.y - after.y) / length, (after.x - before.x) / length];
    const [half, reach, step] = [this.at(point.x, point.y) / 2, 3 * this.pen + 3, 0.5];
    const [one = 0, other = 0] = [step, -step].map((way) => {
      let offset = 0;
      while (Math.abs(offset) < reach && this.at(point.x + nx * offset, point.y + ny * offset) > half) offset += way;
      return offset;
    });
    const shift = Math.max(one, -other) < reach ? (one + other) / 2 : 0; // else another line joins it here
    return { x: point.x + nx * shift, y: point.y + ny * shift };
  }

  /**
   * Dijkstra's search, within a box about both points.
   * @param {Point} from
   * @param {Point} to
   * @param {number} strength the depth of the line
   * @returns {Point[]}
   */
  cheapestWay(from, to, strength) {
    const margin = Math.max(20 * this.pen, distance(from, to) / 2);
    const left = Math.max(0, Math.floor(Math.min(from.x, to.x) - margin));
    const top = Math.max(0, Math.floor(Math.min(from.y, to.y) - margin));
    const width = Math.min(this.width, Math.ceil(Math.max(from.x, to.x) + margin)) - left;
    const height = Math.min(this.height, Math.ceil(Math.max(from.y, to.y) + margin)) - top;
    const cellOf = (/** @type {Point} */ { x, y }) => Math.min(height - 1, Math.floor(y - top)) * width + Math.min(width - 1, Math.floor(x - left));
    const [start, goal] = [cellOf(from), cellOf(to)];
    const spent = new Int32Array(width * height).fill(2 ** 30);
    const cameFrom = new Int32Array(width * height).fill(-1);
    // Costs are whole numbers, so a list of cells for each serves as the queue.
    const resolution = 400;
    const queue = [[start]];
    spent[start] = 0;
    for (let cost = 0; cost < queue.length && cost < (spent[goal] ?? 0); cost++) {
      for (const cell of queue[cost] ?? []) {
        if (spent[cell] !== cost) continue;
        const x = cell % width;
        const y = (cell - x) / width;
        const crest = this.crest[(top + y) * this.width + left + x] ?? 0;
        const ink = this.at(left + x + 0.5, top + y + 0.5) / Math.max(crest, fullInk * strength);
        const price = resolution * (leastCost + Math.exp(-steepness * ink));
        for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++) {
          for (let u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) {
            const next = v * width + u;
            const sum = cost + Math.round(u !== x && v !== y ? Math.SQRT2 * price : price);
            if (sum >= (spent[next] ?? 0)) continue;
            spent[next] = sum;
            cameFrom[next] = cell;
            (queue[sum] ??= []).push(next);
          }
        }
      }
    }
    const way = [];
    for (let cell = goal; cell >= 0; cell = cameFrom[cell] ?? -1) way.push({ x: left + (cell % width) + 0.5, y: top + Math.floor(cell / width) + 0.5 });
    return way.reverse();
  }
}

/**
 * Returns the lightness of each pixel of a picture at another size.
 * @param {ImageBitmap} picture
 * @param {number} width
 * @param {number} height
 */
function lightOf(picture, width, height) {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser cannot read pictures");
  context.fillStyle = "#fff"; // behind a transparent picture
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  return new Float32Array(width * height).map((_, i) => ((data[4 * i] ?? 0) + 2 * (data[4 * i + 1] ?? 0) + (data[4 * i + 2] ?? 0)) / 4);
}
