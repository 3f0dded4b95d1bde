// Runs the WebAssembly away from the page, so that long work leaves the page free and can be stopped.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} buffer
 * @property {() => number} answer
 */

/** @type {Exports | undefined} */
let exported;

/**
 * @param {number} done
 * @param {number} total
 */
function progress(done, total) {
  postMessage({ done, total });
}

/** @param {MessageEvent<{module: WebAssembly.Module, request: string}>} event */
async function answer({ data: { module, request } }) {
  try {
    exported ??= /** @type {Exports} */ ((await WebAssembly.instantiate(module, { page: { progress } })).exports);
    const bytes = new TextEncoder().encode(request);
    // Each call may move the memory, so a view of it is made afterwards.
    const start = exported.buffer(bytes.length) >>> 0;
    new Uint8Array(exported.memory.buffer, start, bytes.length).set(bytes);
    const length = exported.answer();
    const reply = exported.buffer(length) >>> 0;
    postMessage({ reply: new TextDecoder().decode(new Uint8Array(exported.memory.buffer, reply, length)) });
  } catch (error) {
    exported = undefined;
    postMessage({ failure: String(error) });
  }
}

addEventListener("message", answer);
