// The fields of the page, which the address mirrors.

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */
/** @typedef {{value: string, label: string, group: string}} Choice */

const form = /** @type {HTMLFormElement} */ (document.getElementById("fields"));
const controls = /** @type {Control[]} */ ([...form.querySelectorAll("input, select")]);

/** @param {string} name */
export function control(name) {
  return controls.find((one) => one.name === name);
}

/** @param {Control} one */
function defaultOf(one) {
  return one instanceof HTMLInputElement ? one.defaultValue : (one.dataset.default ?? "");
}

/** @param {Record<string, Choice[]>} lists */
export function offer(lists) {
  for (const [name, choices] of Object.entries(lists)) {
    const list = control(name);
    for (const { value, label, group } of choices) {
      if (group && list?.lastElementChild?.getAttribute("label") !== group) {
        list?.append(Object.assign(document.createElement("optgroup"), { label: group }));
      }
      (group ? list?.lastElementChild : list)?.append(new Option(label, value));
    }
  }
}

/**
 * A list shows a value that it does not offer, so that the value is refused by name and not replaced.
 * @param {Control} one
 * @param {string} value
 */
function set(one, value) {
  one.value = value;
  if (one instanceof HTMLSelectElement && one.selectedIndex < 0) {
    one.add(new Option(`Unknown: ${value}`, value, false, true));
  }
}

/**
 * Fills every field from an address.
 * @param {URLSearchParams} address
 * @returns {string[]} The names in it that no field has.
 */
export function fill(address) {
  for (const one of controls) set(one, address.get(one.name) ?? defaultOf(one));
  return [...address.keys()].filter((name) => !control(name));
}

/** @returns {Record<string, string>} */
export function values() {
  return Object.fromEntries(controls.map((one) => [one.name, one.value]));
}

/** The fields that differ from their defaults. */
export function changed() {
  return controls.filter((one) => one.value !== defaultOf(one)).map((one) => [one.name, one.value]);
}

/** @param {string} name */
export function labelOf(name) {
  return control(name)?.closest("label")?.querySelector("span")?.textContent ?? name;
}

/**
 * Shows each element whose `data-when` holds.
 * @param {Record<string, string>} state
 */
export function reveal(state) {
  /** @param {string} condition */
  const holds = (condition) => {
    const [name, allowed] = condition.split(/!?=/);
    return allowed.split(",").includes(state[name]) !== condition.includes("!=");
  };
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-when]"))) {
    const alternatives = (element.dataset.when ?? "").split("|");
    element.hidden = !alternatives.some((conditions) => conditions.trim().split(" ").every(holds));
  }
}

/** @param {(isTyping: boolean) => void} listener */
export function onEdit(listener) {
  form.addEventListener("input", (event) => listener(event.target instanceof HTMLInputElement));
  form.addEventListener("submit", (event) => event.preventDefault());
}
