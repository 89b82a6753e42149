// Runs crankplot as WebAssembly, off the page's own thread. Only a static site uses it.

/**
 * @typedef {{id: number, route: string, body: string}} Question
 * @typedef {{id: number, status: number, type: string, disposition: string, body: Uint8Array<ArrayBuffer>}} Answer
 * @typedef {{loaded: number} | {failure: string}} News
 *
 * @typedef {(status: number, type: string, disposition: string, body: Uint8Array<ArrayBuffer>) => void} Done
 * @typedef {(route: string, body: string, done: Done) => void} Program
 * @typedef {{argv: string[], importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>}} Go
 */

// Go's own script, which cranksite copies from the compiler that it uses.
const support = "./wasm_exec.js";

/** @param {Answer | News} message */
const tell = (message) => postMessage(message);

/** @type {Promise<Program>} */
const program = new Promise((ready) => {
  Object.assign(globalThis, { ready }); // the program calls it
  run().catch((error) => tell({ failure: error instanceof Error ? error.message : String(error) }));
});

addEventListener("message", async (/** @type {MessageEvent<Question>} */ { data: { id, route, body: question } }) => {
  (await program)(route, question, (status, type, disposition, body) => tell({ id, status, type, disposition, body }));
});

async function run() {
  const [code] = await Promise.all([load(new URLSearchParams(location.search).get("program") ?? ""), import(support)]);
  /** @type {Go} */
  const go = new (Reflect.get(globalThis, "Go"))();
  go.argv = ["crankplot", navigator.language];
  await go.run((await WebAssembly.instantiate(code, go.importObject)).instance);
  throw new Error("it may have run out of memory");
}

/**
 * Fetches the program. It is packed, since a plain web space would not pack it.
 * @param {string} file
 */
async function load(file) {
  const response = await fetch(file);
  if (!response.ok || !response.body) throw new Error(`${file} cannot be loaded (${response.status})`);
  const reader = response.body.getReader();
  const parts = [];
  for (let loaded = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    tell({ loaded: (loaded += part.value.length) });
  }
  const whole = new Blob(parts);
  const isPacked = (await whole.slice(1, 4).text()) !== "asm"; // some servers have the browser unpack it
  return new Response(isPacked ? whole.stream().pipeThrough(new DecompressionStream("gzip")) : whole).arrayBuffer();
}

export {};
