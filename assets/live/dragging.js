// Dragging along a figure turns the crank.

import { turnByHand } from "./crank.js";
import { between, distance, distanceFrom } from "./plane.js";
import { state } from "./state.js";

/** @import { Line } from "./api.js" */
/** @import { Point } from "./plane.js" */

// Where two markers lie alike under the pointer, as on the two strokes, the nearer curve decides, by this weight.
const curveWeight = 0.05;
// A finger turns the crank once it has gone so many pixels sideways. Until then it may be scrolling.
const dragStart = 6;

/**
 * Returns the whole number of degrees whose marker is nearest to a place.
 * @param {Point} place
 * @param {Line[]} track the markers at even steps through the cycle, with both its ends
 * @param {number} cycle in degrees
 */
export function angleAt(place, track, cycle) {
  const isUpright = track.every(({ x1, x2 }) => Math.abs(x1 - x2) < 0.01);
  const isLevel = track.every(({ y1, y2 }) => Math.abs(y1 - y2) < 0.01);
  let [best, least] = [0, Infinity];
  for (let angle = 0; angle < cycle; angle++) {
    const steps = (angle / cycle) * (track.length - 1);
    // On a chart against the angle, the marker at the end of the cycle is back at the start. So the last step goes on
    // as the one before it.
    const first = Math.min(Math.floor(steps), track.length - 3);
    const [from, to] = [track[first], track[first + 1]];
    if (!from || !to) continue;
    const foot = between({ x: from.x1, y: from.y1 }, { x: to.x1, y: to.y1 }, steps - first);
    const tip = between({ x: from.x2, y: from.y2 }, { x: to.x2, y: to.y2 }, steps - first);
    let miss = distanceFrom(place, [foot, tip]);
    if (isUpright) miss = Math.abs(place.x - tip.x);
    else if (isLevel) miss = Math.abs(place.y - tip.y);
    miss += curveWeight * distance(place, tip);
    if (miss < least) [best, least] = [angle, miss];
  }
  return best;
}

/**
 * Lets a picture be dragged along. One that has no markers, but is drawn at the crank's angle, makes a turn as the
 * pointer crosses it.
 * @param {HTMLElement} picture
 * @param {SVGSVGElement} overlay covers the figure, in its millimetres
 * @param {() => {track: Line[], cycle: number}} subject
 */
export function turnByDragging(picture, overlay, subject) {
  /** @type {{x: number, angle: number, drags: boolean} | undefined} */
  let press;
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (!press) return;
    press.drags ||= event.pointerType !== "touch" || Math.abs(event.clientX - press.x) > dragStart;
    if (!press.drags) return;
    const { track, cycle } = subject();
    const frame = picture.getBoundingClientRect();
    const scale = overlay.viewBox.baseVal.width / frame.width;
    const place = { x: (event.clientX - frame.left) * scale, y: (event.clientY - frame.top) * scale };
    const turned = press.angle + Math.round((cycle * (event.clientX - press.x)) / frame.width);
    turnByHand(track.length > 0 ? angleAt(place, track, cycle) : turned);
  };
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary || !picture.classList.contains("turns")) return;
    picture.setPointerCapture(event.pointerId);
    press = { x: event.clientX, angle: state.settings.angle, drags: false };
    move(event);
  });
  picture.addEventListener("pointermove", move);
  picture.addEventListener("lostpointercapture", () => (press = undefined));
}
