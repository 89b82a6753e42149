// Reads a photograph or a scan.

import { Ink } from "./ink.js";
import { say } from "./words.js";

// A larger picture is reduced, in pixels and in bytes. That is ample for tracing, and small enough to be kept.
const longestSide = 1800;
const mostBytes = 2e6;
const jpegQuality = 0.9;

/** @param {File} file */
function decode(file) {
  return createImageBitmap(file).catch(() => {
    throw new Error(say("page.no_picture", file.name));
  });
}

/** @param {ImageBitmap} picture */
function drawn(picture) {
  const shrink = Math.min(1, longestSide / Math.max(picture.width, picture.height));
  const [width = 1, height = 1] = [picture.width, picture.height].map((side) => Math.round(side * shrink) || 1);
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser cannot read pictures");
  context.fillStyle = "#fff"; // behind a transparent picture
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  return context;
}

/**
 * Returns a picture as it is kept: the file's content, or a reduced copy.
 * @param {File} file
 */
export async function keptCopy(file) {
  const picture = await decode(file);
  const isSmall = Math.max(picture.width, picture.height) <= longestSide && file.size <= mostBytes;
  const reduced = isSmall ? undefined : drawn(picture).canvas;
  picture.close();
  if (!reduced) return new File([await file.arrayBuffer()], file.name); // the file on disk may change
  return new File([await reduced.convertToBlob({ type: "image/jpeg", quality: jpegQuality })], `${file.name}.jpg`);
}

/**
 * Returns a picture and its ink.
 * @param {File} file
 */
export async function readPicture(file) {
  const picture = await decode(file);
  const context = drawn(picture);
  const { data, width, height } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const lightAt = (/** @type {number} */ red) =>
    ((data[red] ?? 0) + 2 * (data[red + 1] ?? 0) + (data[red + 2] ?? 0)) / 4;
  const light = new Float32Array(width * height).map((_, i) => lightAt(4 * i));
  return { picture, ink: new Ink(light, width, height) };
}
