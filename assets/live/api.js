// The server's routes, and what they take and give. A "phrase" is text in the
// notation that words.js reads; every other string is plain text.

import { Offline, readWorkbooks, send } from "./transport.js";

/**
 * @typedef {{value: string, label: string}} Option
 * @typedef {{name: string, id: string}} Card a file that the server has been sent
 * @typedef {{text: string | null, sets: string[], cards?: Card[]}} Changes
 *
 * @typedef {object} Settings
 * @property {string} origin an example's name, "file", or "own/" and a file name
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
 * @property {Option[]} labels of the keys of an engine file, and of their choices after an equals sign
 * @property {Option[]} origins
 * @property {Option[]} models
 * @property {Option[]} units
 * @property {Option[]} languages
 * @property {Option[]} themes
 * @property {Kind[]} kinds
 * @property {{name: string, controls?: Control[]}[]} diagrams
 * @property {number} mostFile in bytes
 *
 * @typedef {{label: string, help: string, text: string}} Kind
 * @typedef {{name: string, label: string, choices?: Option[], list?: boolean, example?: string, varies?: boolean}} Control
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
 * @typedef {{name: string, width: number, height: number, tag: string, options: string[], noData: boolean}} Place
 * @typedef {{x1: number, y1: number, x2: number, y2: number}} Line
 * @typedef {object} Panel
 * @property {string} name
 * @property {string} title
 * @property {boolean} [lacking]
 * @property {string} [message]
 * @property {string} [tag]
 * @property {string} [svg]
 * @property {Line} [marker]
 * @property {Line[]} [track] the marker at even steps through the cycle. It comes with the svg, as the next three do
 * @property {string} [caption] a phrase
 * @property {string[]} [shown] the figure's own panels
 * @property {string[]} [available] those that it could have
 * @property {string[]} [warnings] phrases
 *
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
 * @property {Option[]} [meanPressures] phrases
 * @property {string[]} [cardWarnings] phrases
 * @property {string[]} [warnings] phrases
 * @property {string[]} [assumptions] phrases
 * @property {Panel[]} panels
 *
 * @typedef {{key: string, label: string, help: string, main?: boolean, fault?: string}} Item
 * @typedef {Item & {written?: boolean, removable?: boolean, fields?: Field[], tables?: Table[]}} Table
 * @typedef {Item & {values: string[], perEnd?: boolean, example: string, default?: string, units?: Option[], choices?: Option[], card?: boolean}} Field
 * @typedef {{root: Table | null, faults?: string[], cylinders: number, files?: string[]}} Form
 *
 * @typedef {{card: Card, end: string, sets?: string[]}} Mount
 * @typedef {{mounts?: Mount[], sets?: string[]}} Edits
 * @typedef {{name: string, text: string}} EngineFile
 * @typedef {{engine: EngineFile | null, cards: Card[], workbook?: boolean, page?: Enclosure[]}} Opened
 * @typedef {{name: string, data: string}} Enclosure a file in base 64
 *
 * @typedef {object} Preview
 * @property {string} file
 * @property {string[]} [sheets]
 * @property {string} sheet
 * @property {{heading: string, role: string}[]} columns
 * @property {Option[]} roles
 * @property {string[][]} rows
 * @property {string[]} [account] phrases
 *
 * @typedef {{sections: {title: string, head?: string[], rows?: string[][]}[], lists?: {title: string, items: string[]}[]}} Results all phrases
 *
 * @typedef {{settings: Settings, name: string, format: string, width: string, options: string[]}} FigureOrder
 * @typedef {{command: string, needsEngine: boolean, notes?: string[]}} Command
 */

export { Offline };

// The status of an answer that lacks a card, as after a restart of the server.
const gone = 410;

/** @type {Map<string, File>} the file from which each card came, and each picture, by their ids */
export const sources = new Map();

/**
 * @param {string} route
 * @param {object} question
 */
async function post(route, question) {
  const body = JSON.stringify(question);
  let response = await send(route, body);
  // A second time, if a workbook among the cards has brought another program.
  for (let tries = 2; response.status === gone && tries > 0; tries--) {
    for (const source of new Set([...sources].filter(([id]) => body.includes(id)).map(([, source]) => source)))
      await open(source);
    response = await send(route, body);
  }
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

/**
 * @param {Blob} data
 * @returns {Promise<string>}
 */
export function toBase64(data) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(data);
  });
}

/** @param {Enclosure} enclosure */
export function fromBase64({ name, data }) {
  const text = atob(data);
  return new File([new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))], name);
}

/**
 * Sends an engine file, a card, or an archive of both.
 * @param {File} source
 * @returns {Promise<Opened>}
 */
export async function open(source) {
  const copy = new File([await source.arrayBuffer()], source.name); // the file on disk may change
  /** @type {Opened} */
  const opened = await (await post("open", { name: copy.name, data: await toBase64(copy) })).json();
  if (opened.workbook) await readWorkbooks();
  for (const { id } of opened.cards) sources.set(id, copy);
  return opened;
}

/** @type {() => Promise<File[]>} the files that were dropped on the program */
export const dropped = async () => (await (await post("dropped", {})).json()).map(fromBase64);

/** @type {(lang: string) => Promise<Setup>} */
export const setup = async (lang) => (await post("setup", { lang })).json();

/** @type {(origin: string) => Promise<Source>} */
export const source = async (origin) => (await post("source", { origin })).json();

/** @type {(settings: Settings, places: Place[]) => Promise<View>} */
export const view = async (settings, places) => (await post("view", { settings, places })).json();

/** @type {(settings: Settings) => Promise<Form>} */
export const form = async (settings) => (await post("form", { settings })).json();

/** @type {(settings: Settings, edits: Edits) => Promise<{changes: Changes, table: string}>} */
export const edit = async (settings, edits) => (await post("edit", { settings, ...edits })).json();

/** @type {(settings: Settings, table: string) => Promise<Preview>} */
export const preview = async (settings, table) => (await post("preview", { settings, table })).json();

/** @type {(settings: Settings) => Promise<Results>} */
export const results = async (settings) => (await post("results", { settings })).json();

/** @type {(order: FigureOrder) => Promise<Command>} */
export const command = async (order) => (await post("command", order)).json();

/**
 * Fetches a file, with the name that the server gives it.
 * @param {"figure" | "handout" | "report" | "bundle"} route
 * @param {FigureOrder | {settings: Settings, format?: string, kind?: string, only?: string[], page?: Enclosure[]}} order
 */
export async function file(route, order) {
  const response = await post(route, order);
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const [, encoded, quoted, bare] = /filename(?:\*=utf-8''(.*)|="(.*)"|=(.*))/.exec(disposition) ?? [];
  const name = encoded ? decodeURIComponent(encoded) : (quoted?.replace(/\\(.)/g, "$1") ?? bare ?? route);
  return { name, data: await response.blob() };
}
