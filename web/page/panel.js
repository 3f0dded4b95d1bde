// One job's place on the page: its progress, and then its result or its fault.

import { Engine } from "./engine.js";
import * as form from "./form.js";

/**
 * @typedef {object} Reply As `src/reply.rs` writes it.
 * @property {string} text
 * @property {string} command
 * @property {string} file_name
 * @property {string} html
 * @property {string[]} notes
 * @property {string} fault
 * @property {string} field
 * @property {{value: string, label: string}[]} suggestions
 * @property {Record<string, string>} back
 */

/** @type {Reply} */
const NOTHING = { text: "", command: "", file_name: "", html: "", notes: [], fault: "", field: "", suggestions: [], back: {} };
/** A browser is slow to lay out more text than this. Copy and Download have all of it. */
const MOST_SHOWN = 300_000;

/** @param {string | Node} content */
function item(content) {
  const element = document.createElement("li");
  element.append(content);
  return element;
}

export class Panel {
  #engine = new Engine();
  #reply = NOTHING;
  #section;
  #edit;

  /**
   * @param {HTMLElement} section
   * @param {(fields: Record<string, string>) => void} edit Sets some fields, as if they had been typed.
   */
  constructor(section, edit) {
    this.#section = section;
    this.#edit = edit;
    section.append(/** @type {HTMLTemplateElement} */ (document.getElementById("result")).content.cloneNode(true));
    this.#part("cancel").onclick = () => {
      this.clear();
      this.#part("cancelled").hidden = false;
    };
    this.#part("again").onclick = () => this.run();
    this.#part("back").onclick = () => edit(this.#reply.back);
    this.#part("copy").onclick = () => this.#copy();
  }

  /** @param {string} name */
  #part(name) {
    return /** @type {HTMLElement} */ (this.#section.querySelector(`.${name}`));
  }

  async #copy() {
    try {
      await navigator.clipboard.writeText(this.#reply.text);
      this.#part("copied").textContent = "Copied.";
    } catch {
      this.#part("copied").textContent = "The browser does not let this page copy. Select the text, or download it.";
    }
  }

  /** No result stays beside fields that it does not belong to. */
  clear() {
    this.#engine.cancel();
    this.#show(NOTHING);
  }

  async run() {
    this.clear();
    if (this.#section.hidden) return;
    const bar = /** @type {HTMLProgressElement} */ (this.#section.querySelector("progress"));
    bar.removeAttribute("value");
    this.#part("working").hidden = false;
    try {
      const job = this.#section.dataset.job ?? "";
      const reply = await this.#engine.ask(job, form.values(), (value, max) => Object.assign(bar, { max, value }));
      if (reply) this.#show(/** @type {Reply} */ (reply));
    } catch (error) {
      this.#show({ ...NOTHING, fault: `the work failed in this browser (${error}); the tmerc command can do it` });
    }
  }

  /** @param {{value: string, label: string}} suggestion */
  #suggestion({ value, label }) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.onclick = () => this.#edit({ [this.#reply.field]: value });
    return item(button);
  }

  /** @param {Reply} reply */
  #show(reply) {
    form.control(this.#reply.field)?.removeAttribute("aria-invalid");
    form.control(reply.field)?.setAttribute("aria-invalid", "true");
    this.#reply = reply;
    this.#part("working").hidden = true;
    this.#part("cancelled").hidden = true;
    this.#part("fault").textContent = reply.field ? `${form.labelOf(reply.field)}: ${reply.fault}` : reply.fault;
    this.#part("suggestions").replaceChildren(...reply.suggestions.map((one) => this.#suggestion(one)));
    this.#part("notes").replaceChildren(...reply.notes.map(item));
    this.#part("output").hidden = !reply.text;
    this.#part("back").hidden = Object.keys(reply.back).length === 0;
    this.#part("copied").textContent = "";
    this.#part("command").textContent = reply.command;
    const isLong = reply.text.length > MOST_SHOWN;
    this.#part("text").textContent = isLong ? `${reply.text.slice(0, MOST_SHOWN)}\n… Copy or download it for the rest.` : reply.text;
    this.#part("typeset").innerHTML = reply.html;

    const link = /** @type {HTMLAnchorElement} */ (this.#part("download"));
    URL.revokeObjectURL(link.href);
    link.hidden = !reply.file_name;
    link.download = reply.file_name;
    link.href = URL.createObjectURL(new Blob([reply.text], { type: "application/octet-stream" }));
  }
}
