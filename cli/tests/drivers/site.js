// Uses the page as a visitor would, and reports what it saw.
const choose = (id, value, event = "change") => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event(event));
};
const valueOf = (id) => document.getElementById(id).value;
const numbersIn = (root) => [...root.querySelectorAll(".row mn, .row mo, .held")].map((one) => one.textContent).join(" ");
const textOf = (id) => document.getElementById(id).textContent;
const seen = { tables: [], unlike: [] };
for (const [series, order, variable, ellipsoid] of [
  ["krueger", "1", "n", ""], ["krueger", "30", "n", ""], ["krueger", "30", "n", "WGS84"], ["krueger", "2", "f", "Moon"],
  ["meridian-arc", "30", "e2", ""], ["footpoint", "4", "ep2", "Mars"], ["geographic-to-parametric", "5", "f", ""],
  ["longitude-powers", "11", "n", ""], ["beta", "5", "e2", "typed"], ["authalic-to-conformal", "9", "n", ""],
]) {
  location.replace(`#${new URLSearchParams({ series, order, variable, ellipsoid, a: "6378000.10", rf: "299.5" })}`);
  for (const { value: format } of document.getElementById("format").options) {
    choose("format", format);
    seen.tables.push({ series, order, variable, ellipsoid, format, text: valueOf("source") });
  }
  // What is typeset on the page is what the HTML table has, which another test reads back.
  choose("format", "html");
  const read = document.getElementById("mathematics");
  if (numbersIn(read) !== numbersIn(new DOMParser().parseFromString(valueOf("source"), "text/html"))) seen.unlike.push(series);
}
seen.fractions = document.querySelectorAll("#mathematics mfrac").length;
seen.figures = [...document.querySelectorAll("a[href$='.svg']")].map((link) => link.getAttribute("href"));
choose("latitude", "-33.9", "input");
choose("northing", "1000000", "input");
[seen.forward, seen.reverse] = ["forward", "reverse"].map((id) => textOf(id).match(/-?\d+\.\d+/g).join(" "));
choose("latitude", "91", "input");
seen.refusal = textOf("forward");
seen.requests = performance.getEntriesByType("resource").map((entry) => entry.name).filter((name) => !name.startsWith("file:"));
report(seen);
