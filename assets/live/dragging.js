// Dragging along a figure turns the crank.

import { turnByHand } from "./crank.js";
import { between, distance, distanceFrom } from "./plane.js";
import { state } from "./state.js";

/** @import { Line } from "./api.js" */
/** @import { Point } from "./plane.js" */

// Where two markers lie alike under the pointer, the nearer curve decides, as between the two strokes. After that the
// nearer angle does, as between the two turns of four strokes. These are their weights.
const curveWeight = 0.05;
const angleWeight = 1e-5;
// In the figure's millimetres: a marker is upright within this, and leaps if its foot goes so far in one step.
const straight = 0.01;
const leap = 15;
// A finger turns the crank once it has gone so many pixels sideways. Until then it may be scrolling.
const dragStart = 6;

/** @type {(line: Line) => Point} */
const footOf = ({ x1, y1 }) => ({ x: x1, y: y1 });
/** @type {(line: Line) => Point} */
const tipOf = ({ x2, y2 }) => ({ x: x2, y: y2 });

/**
 * Returns the whole number of degrees whose marker is nearest to a place.
 * @param {Point} place
 * @param {Line[]} track the markers at even steps through the cycle, with both its ends
 * @param {number} cycle in degrees
 */
function angleAt(place, track, cycle) {
  const isUpright = track.every(({ x1, x2 }) => Math.abs(x1 - x2) < straight);
  let [best, least] = [0, Infinity];
  for (let angle = 0; angle < cycle; angle++) {
    const steps = (angle / cycle) * (track.length - 1);
    const [from, to] = track.slice(Math.floor(steps));
    if (!from || !to) continue;
    // From a chart's right edge, the marker leaps back to the left.
    const share = distance(footOf(from), footOf(to)) < leap ? steps % 1 : 0;
    const foot = between(footOf(from), footOf(to), share);
    const tip = between(tipOf(from), tipOf(to), share);
    const beside = isUpright ? Math.abs(place.x - tip.x) : distanceFrom(place, [foot, tip]);
    const apart = Math.abs(angle - state.settings.angle);
    const miss = beside + curveWeight * distance(place, tip) + angleWeight * Math.min(apart, cycle - apart);
    if (miss < least) [best, least] = [angle, miss];
  }
  return best;
}

/**
 * Lets a picture be dragged along, if it has a marker.
 * @param {HTMLElement} picture
 * @param {SVGSVGElement} overlay covers the figure, in its millimetres
 * @param {() => {track: Line[] | undefined, cycle: number}} subject
 */
export function turnByDragging(picture, overlay, subject) {
  /** @type {{x: number, drags: boolean} | undefined} */
  let press;
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (!press) return;
    const { track, cycle } = subject();
    press.drags ||= event.pointerType !== "touch" || Math.abs(event.clientX - press.x) > dragStart;
    if (!press.drags || !track) return;
    const frame = picture.getBoundingClientRect();
    const scale = overlay.viewBox.baseVal.width / frame.width;
    const place = { x: (event.clientX - frame.left) * scale, y: (event.clientY - frame.top) * scale };
    turnByHand(angleAt(place, track, cycle));
  };
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary || !subject().track) return;
    picture.setPointerCapture(event.pointerId);
    press = { x: event.clientX, drags: false };
    move(event);
  });
  picture.addEventListener("pointermove", move);
  picture.addEventListener("lostpointercapture", () => (press = undefined));
}
