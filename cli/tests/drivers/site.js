// Uses the page as a visitor would, and reports what it saw.
const choose = (id, value, event = "change") => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event(event));
};
const valueOf = (id) => document.getElementById(id).value;
const numbersIn = (root) => [...root.querySelectorAll(".row mn, .row mo, .held")].map((one) => one.textContent).join(" ");
const seen = { tables: [], overflows: [], unlike: [] };
for (const [series, order, variable, ellipsoid] of [
  ["krueger", "1", "n", ""], ["krueger", "30", "n", ""], ["krueger", "30", "n", "WGS84"], ["krueger", "2", "f", "Moon"],
  ["meridian-arc", "30", "e2", ""], ["footpoint", "4", "ep2", "Mars"], ["geographic-to-parametric", "5", "f", ""],
  ["longitude-powers", "11", "n", ""], ["authalic-to-conformal", "9", "n", ""],
]) {
  Object.entries({ series, order, variable, ellipsoid }).forEach(([id, value]) => (document.getElementById(id).value = value));
  for (const { value: format } of document.getElementById("format").options) {
    choose("format", format);
    seen.tables.push({ series, order, variable, ellipsoid, format, text: valueOf("source") });
  }
  // What is typeset on the page is what the HTML table has, which another test reads back.
  choose("format", "html");
  const read = document.getElementById("mathematics");
  if (numbersIn(read) !== numbersIn(new DOMParser().parseFromString(valueOf("source"), "text/html"))) seen.unlike.push(series);
  for (const width of ["320px", "1200px"]) {
    document.documentElement.style.width = width;
    const chart = document.getElementById("chart");
    const scrollBars = [...read.querySelectorAll(".terms")].filter((row) => row.offsetWidth > row.clientWidth).length;
    seen.overflows.push(document.body.scrollWidth - document.body.clientWidth + read.scrollHeight - read.clientHeight + chart.scrollWidth - chart.clientWidth + scrollBars);
  }
}
seen.fractions = document.querySelectorAll("#mathematics mfrac").length;
seen.chosenCurve = document.querySelector("#chart .chosen").dataset.order;
seen.figures = [...document.querySelectorAll("a[href$='.svg']")].map((link) => link.getAttribute("href"));
choose("latitude", "-33.9", "input");
seen.forward = `${valueOf("easting")} ${valueOf("northing")}`;
choose("northing", "1000000", "input");
seen.reverse = `${valueOf("latitude")} ${valueOf("longitude")}`;
choose("latitude", "91", "input");
seen.refusal = document.getElementById("factors").textContent + valueOf("easting");
seen.requests = performance.getEntriesByType("resource").map((entry) => entry.name).filter((name) => !name.startsWith("file:"));
report(seen);
