// Messages name the keys of the engine file. Outside the file's text, the page puts the form's labels in their place.

/** @type {Map<string, string>} by the keys' whole paths, and by the choices after an equals sign */
let labels = new Map();
let isEnglish = true;

// In an English message, a bare key is an ordinary word, but for these. In another language it stands out.
const unusualWords = ["cutoff", "cranks", "banks"];
const shortestKey = 4;

// A key, as a table's header, in quotes or bare, with any value. It is no part of a longer word or of a file's name.
const path = String.raw`[a-z][a-z_]*(?:\.[a-z_\d]+)*`;
const marked = String.raw`\[{1,2}${path}\]{1,2}|[“„"]${path}[”“"]|${path}`;
const value = String.raw`"[^"]*"|“[^”]*”|„[^“]*“|\[[^\]]*\]|\{[^}]*\}|[-−]?\d+(?:\.\d+)?`;
const mention = new RegExp(
  String.raw`(?<![\p{L}\p{N}_./\\-])(${marked})(?![\p{L}\p{N}_-]|\.\w)(?: = (${value}))?`,
  "gu",
);

/** @param {import("./api.js").Setup} setup */
export function learnLabels(setup) {
  labels = new Map(setup.labels.map(({ value, label }) => [value, label]));
  isEnglish = setup.code === "en";
}

/**
 * Returns the label of a key, which may be given by the end of its path. A path names its table too.
 * @param {string} key
 * @returns {string | undefined}
 */
export function labelOf(key) {
  const [, table = "", name = ""] = /^(?:(.*)\.)?(.*)$/s.exec(key) ?? [];
  const ending = key.replace(/\.\d+/g, "");
  const label = labels.get(ending) ?? [...labels].find(([known]) => known.endsWith(`.${ending}`))?.[1];
  if (/^\d+$/.test(name)) return label && `${label} ${name}`;
  const end = table && labels.get(`=${name}`); // of a key that has a value for each end
  if (!label && end) return labelOf(table) && `${labelOf(table)}, ${end}`;
  const tableLabel = table && table !== "cylinder" && labelOf(table);
  return label && tableLabel ? `${tableLabel} › ${label}` : label;
}

/**
 * Returns a message in the form's words.
 * @param {string} message
 * @param {boolean} inEnglish a key such as "speed" is then an ordinary word, unless it is marked as a key
 */
export function inFormWords(message, inEnglish = isEnglish) {
  const [open, close] = isEnglish ? ["“", "”"] : ["„", "“"];
  return message.replace(mention, (all, /** @type {string} */ written, /** @type {string | undefined} */ given) => {
    const key = written.replace(/^\W+|\W+$/g, "");
    // A word in straight quotes is a value that the user has typed.
    if (written.startsWith('"')) return all;
    const isWord =
      !given && /^[a-z]+$/.test(written) && (inEnglish ? !unusualWords.includes(key) : key.length < shortestKey);
    const label = isWord ? undefined : (labelOf(key) ?? labelOf(key.replace(/\.(head|crank)\./, ".")));
    if (!label) return all;
    const bare = given?.replace(/^["“„]|["”“]$/g, "");
    return `${open}${label}${bare ? `: ${labels.get(`=${bare}`) ?? bare}` : ""}${close}`;
  });
}

/** @param {string} fault faults are in English on a page of any language */
export const faultInFormWords = (fault) => inFormWords(fault, true);
