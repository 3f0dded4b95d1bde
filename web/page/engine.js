// Asks the WebAssembly, one job at a time.

const compiled = fetch(new URL("tm_web.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {(() => void) | undefined} */
  #abandon;

  /** Stops the job in hand, if there is one. Its promise gives nothing. */
  cancel() {
    if (this.#abandon) {
      this.#worker?.terminate();
      this.#worker = undefined;
      this.#abandon();
      this.#abandon = undefined;
    }
  }

  /**
   * @param {string} job
   * @param {Record<string, string>} fields
   * @param {(done: number, total: number) => void} [showProgress]
   * @returns {Promise<unknown>} The reply, or nothing if the job was cancelled.
   */
  ask(job, fields, showProgress) {
    this.cancel();
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url)));
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onerror = () => reject(new Error("the worker did not start"));
      worker.onmessage = ({ data }) => {
        if (worker !== this.#worker) return;
        if ("done" in data) {
          showProgress?.(data.done, data.total);
          return;
        }
        this.#abandon = undefined;
        if ("failure" in data) reject(new Error(data.failure));
        else resolve(JSON.parse(data.reply));
      };
      compiled.then((module) => worker.postMessage({ module, request: JSON.stringify({ job, fields }) }), reject);
    });
  }
}
