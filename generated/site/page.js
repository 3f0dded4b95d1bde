// Connects the controls of the page to the tables and to the projection.
"use strict";

const WGS84 = { a: 6378137, f: 1 / 298.257223563 };

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);
/** @type {(error: unknown) => string} */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {{[value: string]: string}} */
const LABELS = { krueger: "Krüger: radius, alpha, beta", "": "Fractions", typed: "Your own a and 1/f", e2: "e²", ep2: "e′²" };

/** @type {(choice: Choice) => string} Empty unless this very choice was analysed. */
function accuracy({ series, order, variable, body }) {
  const name = body ? body.name : "WGS84";
  if (series !== "krueger" || variable !== "n" || !name) return "";
  const reach = DATA.ellipsoids[name].reaches[order - 1];
  return `On ${name}, Krüger's series of order ${order} in n, with unrounded coefficients, ${reach}.`
    + " The command tmerc advise proves such a figure, or near divergence calls it an estimate.";
}

/** @type {(choice: Choice) => string} */
function fileName({ series, order, variable, body, digits, format }) {
  const { language, extension } = DATA.formats[format];
  const numbers = body && !language ? [body.name || `a${body.a}_rf${body.f.replace("1/", "")}`, `${digits}digits`] : [];
  const words = ["tm", series, `order${order}`, ...(variable === "n" ? [] : [`in_${variable}`]), ...numbers];
  return `${words.join("_").replace(/\W/g, "_")}.${extension}`;
}

/** @type {(choice: Choice) => string} */
function codeNote({ variable, body, digits, format }) {
  if (!body || !DATA.formats[format].language) return "";
  const symbol = LABELS[variable] ?? variable, value = plainDecimal(fraction(body.values[variable]), digits);
  return `The code takes ${symbol} as an argument, so it is the same for every ellipsoid. For ${body.name || "yours"}, ${symbol} = ${value}.`;
}

/** @param {{[id: string]: string}} state */
function showTables(state) {
  const { series, format } = state, isPowers = series === "longitude-powers", ellipsoid = isPowers ? "" : state.ellipsoid;
  element("variable").disabled = element("ellipsoid").disabled = isPowers;
  element("digits").disabled = ellipsoid === "";
  element("typed").hidden = ellipsoid !== "typed";
  for (const id of ["mathematics", "body-fault", "copied", "code-note", "reach"]) element(id).textContent = "";
  element("source").value = "";
  URL.revokeObjectURL(element("download").href);
  element("download").removeAttribute("href");
  element("copy").disabled = true;
  document.querySelectorAll("#chart .chosen").forEach((curve) => curve.classList.remove("chosen"));

  /** @type {Choice} */
  const choice = { series, format, order: Number(state.order), variable: isPowers ? "n" : state.variable, digits: Number(state.digits) };
  try {
    choice.body = ellipsoid === "typed" ? typedBody(state.a, state.rf) : DATA.ellipsoids[ellipsoid];
  } catch (error) {
    element("body-fault").textContent = `There is no such ellipsoid: ${messageOf(error)}.`;
    return;
  }
  element("mathematics").innerHTML = isPowers
    ? fillIn(DATA.formats.html.powersTemplate, { ...powerFields(choice.order, "html"), fragment: "1" })
    : fillIn(DATA.reading, documentFields({ ...choice, format: "html" }));
  element("source").value = printed(choice);
  element("copy").disabled = false;
  element("code-note").textContent = codeNote(choice);
  element("download").href = URL.createObjectURL(new Blob([element("source").value], { type: "text/plain" }));
  element("download").download = fileName(choice);
  element("reach").textContent = accuracy(choice);
  if (accuracy(choice).startsWith("On WGS84")) {
    document.querySelectorAll(`#chart [data-order="${choice.order}"]`).forEach((curve) => curve.classList.add("chosen"));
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

/** @param {{[id: string]: string}} state */
function showPoints(state) {
  /** @type {(id: string) => number} */
  function number(id) {
    const text = state[id].trim().replace("−", "-");
    if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) {
      throw new RangeError(`the ${id.replace("-", " ")} must be a number with a decimal point, such as 12.5`);
    }
    return Number(text);
  }
  for (const id of ["forward", "reverse"]) {
    try {
      const projection = new Projection(WGS84.a, WGS84.f, number("central-scale"), number("meridian"));
      const point = id === "forward"
        ? projection.forward(number("latitude"), number("longitude"))
        : projection.reverse(number("easting"), number("northing"));
      const pair = id === "forward"
        ? `Easting ${point.easting.toFixed(4)} m, northing ${point.northing.toFixed(4)} m`
        : `Latitude ${point.latitude.toFixed(9)}°, longitude ${point.longitude.toFixed(9)}°`;
      element(id).textContent = `${pair}; convergence ${point.convergence.toFixed(9)}°, scale ${point.scale.toFixed(10)}.`;
      element(id).className = "";
    } catch (error) {
      element(id).textContent = `Cannot project: ${messageOf(error)}.`;
      element(id).className = "fault";
    }
  }
}

/** The part of the state that the tables show. They are slow to draw at high orders. */
let shown = "";

function draw() {
  const state = stateOfAddress(), tables = JSON.stringify(Object.values(state).slice(0, Object.keys(state).indexOf("meridian")));
  for (const [id, value] of Object.entries(state)) {
    if (element(id).value !== value) element(id).value = value;
  }
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("href", addressOf(state, link.getAttribute("data-section") ?? ""));
  }
  if (tables !== shown) showTables(state);
  shown = tables;
  showPoints(state);
}

function follow() {
  draw();
  document.getElementById(sectionOfAddress() ?? "")?.scrollIntoView();
}

for (const [id, { values }] of Object.entries(CONTROLS)) {
  if (values) element(id).append(...values.map((value) => new Option(LABELS[value] ?? value, value)));
  element(id).addEventListener(values ? "change" : "input", () => {
    // Back undoes a choice, but not each key of a number.
    history[values ? "pushState" : "replaceState"](null, "", addressOf({ ...stateOfAddress(), [id]: element(id).value }));
    draw();
  });
}
element("copy").addEventListener("click", copy);
// A link to the address that is already shown changes nothing, and must scroll all the same.
document.querySelector("nav")?.addEventListener("click", () => setTimeout(follow));
addEventListener("hashchange", follow);
addEventListener("pageshow", draw);
follow();
