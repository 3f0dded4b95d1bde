// Connects the controls of the page to the tables and to the projection.
"use strict";

const WGS84 = { a: 6378137, f: 1 / 298.257223563 };

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);

const LISTS = ["series", "order", "variable", "ellipsoid", "digits", "format"];
/** @type {{[value: string]: string}} */
const LABELS = { krueger: "Krüger: radius, alpha, beta", "": "Fractions", e2: "e²", ep2: "e′²" };

/**
 * Fills a list, and chooses what the address asks for if that is on it.
 * @param {string} id
 * @param {string[]} values
 * @param {string} usual
 */
function offer(id, values, usual) {
  element(id).append(...values.map((value) => new Option(LABELS[value] ?? value, value)));
  const asked = new URLSearchParams(location.hash.slice(1)).get(id) ?? usual;
  element(id).value = values.includes(asked) ? asked : usual;
  element(id).addEventListener("change", () => {
    history.replaceState(null, "", `#${new URLSearchParams(LISTS.map((name) => [name, element(name).value]))}`);
    showTables();
  });
}

function showTables() {
  const isPowers = element("series").value === "longitude-powers";
  // Half of those series start at the second power.
  if (isPowers && element("order").value === "1") element("order").value = "2";
  const [series, orderText, variable, ellipsoid, digits, format] = LISTS.map((name) => element(name).value);
  const order = Number(orderText), choice = { series, order, variable, ellipsoid, digits: Number(digits), format };
  element("variable").disabled = element("ellipsoid").disabled = isPowers;
  element("digits").disabled = isPowers || ellipsoid === "";
  if (isPowers) {
    element("mathematics").innerHTML = fillIn(DATA.formats.html.powersTemplate, { ...powerFields(order, "html"), fragment: "1" });
  } else {
    element("mathematics").innerHTML = fillIn(DATA.reading, documentFields({ ...choice, format: "html" }));
  }
  element("source").value = printed(choice);
  element("copied").textContent = "";
  URL.revokeObjectURL(element("download").href);
  element("download").href = URL.createObjectURL(new Blob([element("source").value], { type: "text/plain" }));
  element("download").download = `${series.replaceAll("-", "_")}_${order}.${DATA.formats[format].extension}`;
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

offer("series", ["krueger", "longitude-powers", ...Object.keys(DATA.series)], "krueger");
offer("order", DATA.reaches.map((_, index) => String(index + 1)), "6");
offer("variable", Object.keys(DATA.variables), "n");
offer("ellipsoid", ["", ...Object.keys(DATA.ellipsoids)], "");
offer("digits", ["8", "12", "17", "20", "30"], "20");
offer("format", Object.keys(DATA.formats), "python");
element("copy").addEventListener("click", copy);
for (const id of ["meridian", "central-scale", "latitude", "longitude", "easting", "northing"]) {
  element(id).addEventListener("input", () => project(!id.endsWith("ing")));
}
showTables();
project(true);
