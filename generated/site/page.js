// Connects the controls of the page to the tables and to the projection.
"use strict";

const WGS84 = { a: 6378137, f: 1 / 298.257223563 };

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);

/**
 * Fills a list, and chooses what the address asks for if that is on it.
 * @param {string} id
 * @param {string[]} values
 * @param {string} usual
 */
function offer(id, values, usual) {
  const label = (/** @type {string} */ value) => (value === "krueger" ? "Krüger: radius, alpha, beta" : value);
  element(id).append(...values.map((value) => new Option(label(value), value)));
  const asked = new URLSearchParams(location.hash.slice(1)).get(id) ?? "";
  element(id).value = values.includes(asked) ? asked : usual;
  element(id).addEventListener("change", () => {
    const choices = ["series", "order", "format"].map((name) => [name, element(name).value]);
    history.replaceState(null, "", `#${new URLSearchParams(choices)}`);
    showTables();
  });
}

function showTables() {
  const choice = element("series").value, order = Number(element("order").value), format = element("format").value;
  const heading = '<h3>«title»: «typeset_formula»</h3><p class="purpose">«purpose».</p>';
  const typeset = (/** @type {string} */ title) => fillIn(heading + DATA.mathml, seriesFields(title, order, format));
  element("mathematics").innerHTML = titlesOf(choice).map(typeset).join("");
  element("source").value = table(choice, order, format);
  element("copied").textContent = "";
  URL.revokeObjectURL(element("download").href);
  element("download").href = URL.createObjectURL(new Blob([element("source").value], { type: "text/plain" }));
  element("download").download = `${choice.replaceAll("-", "_")}_${order}.${DATA.formats[format].settings.extension}`;
  element("reach").textContent = DATA.reaches[order - 1];
  for (const curve of document.querySelectorAll("#chart [data-order]")) {
    curve.classList.toggle("chosen", curve.getAttribute("data-order") === String(order));
  }
}

async function copy() {
  try {
    await navigator.clipboard.writeText(element("source").value);
    element("copied").textContent = "Copied";
  } catch {
    element("source").select();
    element("copied").textContent = document.execCommand("copy") ? "Copied" : "Selected; copy it with the keyboard";
  }
}

/** @type {(id: string) => number} */
function numberIn(id) {
  const text = element(id).value.trim().replace("−", "-");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) {
    throw new RangeError(`the ${id.replace("-", " ")} must be a number with a decimal point, such as 12.5`);
  }
  return Number(text);
}

/** @param {boolean} forward */
function project(forward) {
  const results = forward ? ["easting", "northing"] : ["latitude", "longitude"];
  try {
    const projection = new Projection(WGS84.a, WGS84.f, numberIn("central-scale"), numberIn("meridian"));
    const point = forward
      ? projection.forward(numberIn("latitude"), numberIn("longitude"))
      : projection.reverse(numberIn("easting"), numberIn("northing"));
    for (const id of results) element(id).value = point[id].toFixed(forward ? 4 : 9);
    element("factors").textContent = `Convergence ${point.convergence.toFixed(9)}°, scale ${point.scale.toFixed(10)}.`;
    element("factors").className = "";
  } catch (error) {
    for (const id of results) element(id).value = "";
    element("factors").textContent = `Cannot project: ${error instanceof Error ? error.message : error}.`;
    element("factors").className = "fault";
  }
}

offer("series", ["krueger", ...DATA.series.map((series) => series.fields.title)], "krueger");
offer("order", DATA.reaches.map((_, index) => String(index + 1)), "6");
offer("format", Object.keys(DATA.formats), "python");
element("copy").addEventListener("click", copy);
for (const id of ["meridian", "central-scale", "latitude", "longitude", "easting", "northing"]) {
  element(id).addEventListener("input", () => project(!id.endsWith("ing")));
}
showTables();
project(true);
