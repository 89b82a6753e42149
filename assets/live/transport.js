// The way to the routes: a server, or on a static site the same program in a worker.

import { find } from "./dom.js";
import { say } from "./words.js";

/** @import { Answer, News, Question } from "./worker.js" */

/** Offline says that the server did not answer at all. */
export class Offline extends Error {}

/** A program that cranksite has named in the page. It starts with the first question. */
class Program {
  /** @type {Worker | undefined} */
  worker;
  /** @type {Map<number, {resolve: (response: Response) => void, reject: (error: Error) => void}>} */
  waiting = new Map();
  asked = 0;

  /** @param {HTMLMetaElement} meta */
  constructor(meta) {
    this.file = meta.content;
    this.size = Number(meta.dataset.size);
  }

  /**
   * @param {string} route
   * @param {string} body
   * @returns {Promise<Response>}
   */
  ask(route, body) {
    /** @type {Question} */
    const question = { id: ++this.asked, route, body };
    (this.worker ??= this.start()).postMessage(question);
    return new Promise((resolve, reject) => this.waiting.set(question.id, { resolve, reject }));
  }

  start() {
    const address = new URL(`worker.js?program=${encodeURIComponent(this.file)}`, import.meta.url);
    const worker = new Worker(address, { type: "module" });
    worker.addEventListener("error", () => this.stop("the browser does not run it"));
    worker.addEventListener("message", (/** @type {MessageEvent<Answer | News>} */ { data }) => {
      if ("loaded" in data) return showProgress(data.loaded, this.size);
      splash.close();
      if ("failure" in data) return this.stop(data.failure);
      const headers = { "Content-Type": data.type, "Content-Disposition": data.disposition };
      this.waiting.get(data.id)?.resolve(new Response(data.body, { status: data.status, headers }));
      this.waiting.delete(data.id);
    });
    showProgress(0, this.size);
    splash.showModal();
    return worker;
  }

  /**
   * Fails the open questions. The next one starts it anew.
   * @param {string} reason
   */
  stop(reason) {
    splash.close();
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(new Error(`crankplot has stopped: ${reason}`));
    this.waiting.clear();
  }
}

const splash = find("#splash", HTMLDialogElement);
// The first leaves out the reader of workbooks, which makes the second nearly twice as large.
const [light, full] = [...document.querySelectorAll("meta")].filter(({ name }) => name === "program").map((meta) => new Program(meta));
let program = light;

/** A server answers, and no program in the browser. */
export const isServed = !light;

/** Makes sure that the routes can read workbooks from now on. If that fails, the present program stays. */
export async function readWorkbooks() {
  if (!full || program === full) return;
  await full.ask("setup", "{}").catch(() => {
    throw new Error(say("page.no_workbooks"));
  });
  program = full;
}

/**
 * @param {string} route
 * @param {string} body JSON
 * @returns {Promise<Response>}
 */
export function send(route, body) {
  if (program) return program.ask(route, body);
  return fetch(`api/${route}`, { method: "POST", headers: { "Content-Type": "application/json" }, body }).catch(() => {
    throw new Offline("the server does not answer");
  });
}

/**
 * Needs no words, since these come with the program.
 * @param {number} loaded
 * @param {number} size
 */
function showProgress(loaded, size) {
  /** @param {number} bytes */
  const megabytes = (bytes) => (Math.min(bytes, size) / 1e6).toLocaleString(undefined, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  find("progress", HTMLProgressElement, splash).value = loaded / size;
  find("output", HTMLElement, splash).textContent = `${megabytes(loaded)} / ${megabytes(size)} MB`;
}
