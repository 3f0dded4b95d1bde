// Ties the address, the fields and the panels together. All mathematics and all results come from the WebAssembly.

import { Engine } from "./engine.js";
import * as form from "./form.js";
import { Panel } from "./panel.js";

/** In milliseconds: work waits until typing pauses for this long. */
const PAUSE = 300;

const tabs = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-task]"))];
const sections = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-job]"))];
const panels = sections.map((section) => new Panel(section, edit));
const unknown = /** @type {HTMLElement} */ (document.getElementById("unknown"));
const firstTask = tabs[0].dataset.task ?? "";
let task = firstTask;
let timer = 0;

function address() {
  return `#${new URLSearchParams([["task", task], ...form.changed()])}`;
}

/** @param {number} delay */
function refresh(delay) {
  form.reveal({ ...form.values(), task });
  for (const tab of tabs) tab.setAttribute("aria-current", String(tab.dataset.task === task));
  for (const panel of panels) panel.clear();
  clearTimeout(timer);
  timer = setTimeout(() => panels.forEach((panel) => panel.run()), delay);
}

/** An edit changes the address in place, so Back steps between tasks and not between keystrokes. */
function edited(isTyping = false) {
  unknown.textContent = "";
  history.replaceState({ task }, "", address());
  refresh(isTyping ? PAUSE : 0);
}

/** @param {Record<string, string>} fields */
function edit(fields) {
  for (const [name, value] of Object.entries(fields)) {
    const control = form.control(name);
    if (control) control.value = value;
  }
  edited();
}

/** For an address that was opened or typed. It is left as it is until something is edited. */
function open() {
  const given = new URLSearchParams(location.hash.slice(1));
  task = given.get("task") ?? firstTask;
  given.delete("task");
  const strange = form.fill(given).map((name) => `${name}=${given.get(name)}`);
  if (!tabs.some((tab) => tab.dataset.task === task)) strange.push(`task=${task}`);
  unknown.textContent = strange.length > 0 ? `The address has what this page does not know: ${strange.join(", ")}` : "";
  history.replaceState({ task }, "");
  refresh(0);
}

function listen() {
  form.onEdit(edited);
  for (const tab of tabs) {
    tab.onclick = () => {
      if (tab.dataset.task === task) return;
      task = tab.dataset.task ?? firstTask;
      history.pushState({ task }, "", address());
      edited();
    };
  }
  addEventListener("popstate", ({ state }) => {
    if (!state) return open();
    // Back and Forward change the task, and keep all that was typed.
    task = state.task;
    edited();
  });
}

form.reveal({});
try {
  form.offer(/** @type {Record<string, form.Choice[]>} */ (await new Engine().ask("choices", {})));
  listen();
  open();
} catch (error) {
  unknown.textContent = `The page did not start (${error}). It needs WebAssembly, and must come from a server.`;
}
