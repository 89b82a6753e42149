// The browser's own storage, which keeps engines with their cards, pictures and traced points.

/** @import { Changes } from "./api.js" */
/** @import { Sheet } from "./tracing.js" */

/**
 * @typedef {object} Kept an engine, as it is stored
 * @property {string} id
 * @property {number} revision counts how often it has been stored
 * @property {string} origin
 * @property {string} fileName of the file on the command line, if that is its origin
 * @property {string} name
 * @property {Changes} start as it was opened
 * @property {Changes} changes
 * @property {Sheet[]} sheets
 */

// Whoever changes what is stored raises the version, and converts the old records in onupgradeneeded. An older page
// is then refused, and leaves the records alone.
const databaseName = "crankplot";
const version = 1;

/** @type {Promise<IDBDatabase> | undefined} */
let opening;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open() {
  const request = indexedDB.open(databaseName, version);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("engines", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  const database = await resultOf(request);
  database.onversionchange = () => database.close(); // a newer page waits for that
  return database;
}

/**
 * Runs a task whose writes succeed or fail together.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(engines: IDBObjectStore, files: IDBObjectStore) => Promise<T>} task
 */
async function transact(mode, task) {
  const transaction = (await (opening ??= open())).transaction(["engines", "files"], mode);
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const running = task(transaction.objectStore("engines"), transaction.objectStore("files"));
  const [result] = await Promise.all([running, ended]);
  return result;
}

/** @param {Kept} kept */
const filesOf = ({ start, changes, sheets }) => [
  ...[...(start.cards ?? []), ...(changes.cards ?? [])].map((card) => card.id),
  ...sheets.map((sheet) => sheet.picture),
];

/**
 * Returns the stored engines.
 * @param {Map<string, File>} sources is given their cards and pictures
 * @returns {Promise<Kept[]>}
 */
export const load = (sources) =>
  transact("readonly", async (engines, files) => {
    const [ids, contents] = await Promise.all([resultOf(files.getAllKeys()), resultOf(files.getAll())]);
    ids.forEach((id, i) => sources.set(String(id), contents[i]));
    return resultOf(engines.getAll());
  });

/**
 * Stores an engine, unless another window has stored it since this one did, and reports whether it has.
 * @param {Kept} kept with the revision that this window knows
 * @param {Map<string, File>} sources its cards and pictures, by their ids
 */
export const put = (kept, sources) =>
  transact("readwrite", async (engines, files) => {
    /** @type {Kept | undefined} */
    const stored = await resultOf(engines.get(kept.id));
    if (stored && stored.revision !== kept.revision) return false;
    const present = await resultOf(files.getAllKeys());
    for (const id of filesOf(kept)) {
      if (!present.includes(id) && sources.has(id)) files.put(sources.get(id), id);
    }
    engines.put({ ...kept, revision: kept.revision + 1 });
    await removeUnusedFiles(engines, files);
    return true;
  });

/** @param {string} id */
export const remove = (id) =>
  transact("readwrite", (engines, files) => {
    engines.delete(id);
    return removeUnusedFiles(engines, files);
  });

/**
 * @param {IDBObjectStore} engines
 * @param {IDBObjectStore} files
 */
async function removeUnusedFiles(engines, files) {
  const used = (await resultOf(engines.getAll())).flatMap(filesOf);
  for (const id of await resultOf(files.getAllKeys())) {
    if (!used.includes(String(id))) files.delete(id);
  }
}

/** Returns an id that begins with the time, so that engines are stored in the order in which they were made. */
export const newID = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
