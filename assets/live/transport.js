// The way to the routes: a server, or on a static site the same program in a worker.

import { find } from "./dom.js";

/** @import { Answer, News, Question } from "./worker.js" */

/** Offline says that the server did not answer at all. */
export class Offline extends Error {}

// cranksite names the program here.
const program = document.querySelector("meta[name=program]");

/**
 * @param {string} route
 * @param {string} body JSON
 * @returns {Promise<Response>}
 */
export function send(route, body) {
  if (program) return sendToWorker(program, route, body);
  return fetch(`api/${route}`, { method: "POST", headers: { "Content-Type": "application/json" }, body }).catch(() => {
    throw new Offline("the server does not answer");
  });
}

/** @type {Worker | undefined} */
let worker;
/** @type {Map<number, {resolve: (response: Response) => void, reject: (error: Error) => void}>} */
const waiting = new Map();
let asked = 0;

/**
 * @param {Element} program
 * @param {string} route
 * @param {string} body
 * @returns {Promise<Response>}
 */
function sendToWorker(program, route, body) {
  worker ??= startWorker(program.getAttribute("content") ?? "", Number(program.getAttribute("data-size")));
  /** @type {Question} */
  const question = { id: ++asked, route, body };
  worker.postMessage(question);
  return new Promise((resolve, reject) => waiting.set(question.id, { resolve, reject }));
}

/**
 * @param {string} file
 * @param {number} size in bytes
 */
function startWorker(file, size) {
  const started = new Worker(`worker.js?program=${encodeURIComponent(file)}`, { type: "module" });
  started.addEventListener("error", () => stopWorker("the browser does not run it"));
  started.addEventListener("message", (/** @type {MessageEvent<Answer | News>} */ { data }) => {
    if ("loaded" in data) return showProgress(data.loaded, size);
    if ("failure" in data) return stopWorker(data.failure);
    const headers = { "Content-Type": data.type, "Content-Disposition": data.disposition };
    waiting.get(data.id)?.resolve(new Response(data.body, { status: data.status, headers }));
    waiting.delete(data.id);
  });
  return started;
}

/**
 * Fails the open questions. The next one starts a new worker.
 * @param {string} reason
 */
function stopWorker(reason) {
  worker?.terminate();
  worker = undefined;
  for (const { reject } of waiting.values()) reject(new Error(`crankplot has stopped: ${reason}`));
  waiting.clear();
}

/**
 * Needs no words, since these come with the program.
 * @param {number} loaded
 * @param {number} size
 */
function showProgress(loaded, size) {
  /** @param {number} bytes */
  const megabytes = (bytes) => (Math.min(bytes, size) / 1e6).toLocaleString(undefined, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  find("#splash progress", HTMLProgressElement).value = loaded / size;
  find("#splash output", HTMLElement).textContent = `${megabytes(loaded)} / ${megabytes(size)} MB`;
}
