// The page's own part of a saved archive: the pictures, their traced points, and the choice of figures.

import * as api from "./api.js";
import { current } from "./engines.js";
import { state } from "./state.js";
import { newID } from "./store.js";
import { ends, fieldNames } from "./tracing.js";
import { say } from "./words.js";

/** @import { Point } from "./plane.js" */
/** @import { Sheet } from "./tracing.js" */

/**
 * What the file view.json holds. In a sheet, the picture is the name of a file beside it.
 * @typedef {{format: number, figures: string[], options: string[], sheets: Sheet[]}} Page
 */

const pageName = "view.json";
const format = 1;

/** Returns the engine's file, or if it has cards or pictures, an archive. It is saved with any fault. */
export async function savedEngine() {
  const { settings, showing } = state;
  const work = current();
  const { sheets } = work;
  /** @type {api.Enclosure[]} */
  const page = [];
  /** @type {Page} */
  const content = { format, figures: showing.staged, options: showing.options, sheets: [] };
  for (const sheet of sheets) {
    const picture = api.sources.get(sheet.picture);
    if (!picture) continue;
    const name = `cylinder-${sheet.cylinder}${/\.\w+$/.exec(picture.name)?.[0] ?? ""}`;
    page.push({ name, data: await api.toBase64(picture) });
    content.sheets.push({ ...sheet, picture: name });
  }
  page.push({ name: pageName, data: await api.toBase64(new Blob([JSON.stringify(content)])) });

  let file = sheets.length === 0 ? await api.file("bundle", { settings }) : undefined;
  if (!file || file.name.endsWith(".zip")) file = await api.file("bundle", { settings, page });
  work.saved = { changes: settings.changes, sheets };
  return file;
}

/**
 * Reads the page's files of an archive. One that has none gives nothing.
 * @param {api.Enclosure[]} files
 * @returns {Promise<Page | undefined>}
 */
export async function readPage(files) {
  /** @param {string} name */
  const fileNamed = (name) => files.filter((file) => file.name === name).map(api.fromBase64)[0];
  const text = await fileNamed(pageName)?.text();
  if (text === undefined) return undefined;
  try {
    /** @type {Page} */
    const page = JSON.parse(text);
    const isText = (/** @type {unknown} */ value) => typeof value === "string";
    if (page.format !== format || ![...page.figures, ...page.options].every(isText)) throw new TypeError();
    const sheets = page.sheets.map((sheet) => {
      const picture = fileNamed(sheet.picture);
      const texts = [sheet.name, ...fieldNames.map((name) => sheet.fields[name])];
      if (!picture || !Number.isInteger(sheet.cylinder) || !texts.every(isText) || !pointsOf(sheet).every(isPoint)) {
        throw new TypeError();
      }
      const id = newID();
      api.sources.set(id, picture);
      return { ...sheet, picture: id };
    });
    return { format, figures: [...page.figures], options: [...page.options], sheets };
  } catch {
    throw new Error(say("page.bad_tracing"));
  }
}

/** @type {(sheet: Sheet) => Point[]} */
const pointsOf = ({ tracing }) => [...tracing.line, ...tracing.mark, ...ends.flatMap((end) => tracing[end].knots)];

/** @param {Point} point */
const isPoint = ({ x, y }) => Number.isFinite(x) && Number.isFinite(y);
