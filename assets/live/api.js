// The server's routes, and what they take and give. A "phrase" is text in the
// notation that words.js reads; every other string is plain text.

/**
 * @typedef {{value: string, label: string}} Option
 * @typedef {{text: string | null, sets: string[]}} Changes
 *
 * @typedef {object} Settings
 * @property {string} origin an example's name, or "file"
 * @property {Changes} changes
 * @property {Changes} lastGood drawn if the changes make no engine
 * @property {number} cylinder from 1
 * @property {number} angle in degrees
 * @property {string} model
 * @property {string} units empty follows the engine file
 * @property {string} lang
 * @property {string} theme
 *
 * @typedef {object} Setup
 * @property {Settings} start
 * @property {string} code
 * @property {string} decimal
 * @property {Option[]} words phrases, by their keys
 * @property {Option[]} origins
 * @property {Option[]} models
 * @property {Option[]} units
 * @property {Option[]} languages
 * @property {Option[]} themes
 *
 * @typedef {{text: string, stamp: string, watched: boolean, fault: string}} Source
 *
 * @typedef {object} Slider
 * @property {[string, ...string[]]} keys each is set to the number with the suffix
 * @property {string} suffix
 * @property {string} label a phrase
 * @property {string} unit a phrase
 * @property {number} value
 * @property {number | null} written its value in the engine's text, in SI
 * @property {number} min
 * @property {number} max
 * @property {number} step
 *
 * @typedef {{name: string, width: number, height: number, tag: string}} Place
 * @typedef {{x1: number, y1: number, x2: number, y2: number}} Line
 * @typedef {{name: string, title: string, lacking?: boolean, message?: string, tag?: string, svg?: string, marker?: Line}} Panel
 * @typedef {{message: string, key: string, line: number}} Problem
 *
 * @typedef {object} View
 * @property {Problem | null} problem
 * @property {string} name
 * @property {string} units
 * @property {Option[]} cylinders
 * @property {number} cylinder
 * @property {number} cycle in degrees
 * @property {Slider[]} [sliders]
 * @property {Option[]} [readings] phrases
 * @property {string[]} [warnings] phrases
 * @property {Panel[]} panels
 *
 * @typedef {{settings: Settings, name: string, format: string, width: string}} FigureOrder
 * @typedef {{command: string, needsEngine: boolean, notes?: string[]}} Command
 */

/** Offline says that the server did not answer at all. */
export class Offline extends Error {}

/**
 * @param {string} route
 * @param {object} question
 */
async function post(route, question) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
  const response = await fetch(`api/${route}`, request).catch(() => {
    throw new Offline("the server does not answer");
  });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

/** @type {(lang: string) => Promise<Setup>} */
export const setup = async (lang) => (await post("setup", { lang })).json();

/** @type {(origin: string) => Promise<Source>} */
export const source = async (origin) => (await post("source", { origin })).json();

/** @type {(settings: Settings, places: Place[]) => Promise<View>} */
export const view = async (settings, places) => (await post("view", { settings, places })).json();

/** @type {(order: FigureOrder) => Promise<Command>} */
export const command = async (order) => (await post("command", order)).json();

/**
 * Fetches a file, with the name that the server gives it.
 * @param {"figure" | "handout" | "engine"} route
 * @param {FigureOrder | {settings: Settings, format?: string}} order
 */
export async function file(route, order) {
  const response = await post(route, order);
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const [, encoded, quoted, bare] = /filename(?:\*=utf-8''(.*)|="(.*)"|=(.*))/.exec(disposition) ?? [];
  const name = encoded ? decodeURIComponent(encoded) : (quoted?.replace(/\\(.)/g, "$1") ?? bare ?? route);
  return { name, data: await response.blob() };
}
