// Uses the page as a visitor would, and leaves what it saw in the title, where the test reads it.
const choose = (id, value, event = "change") => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event(event));
};
const valueOf = (id) => document.getElementById(id).value;
const seen = { tables: [], overflows: [] };
for (const [series, order] of [["krueger", "1"], ["krueger", "30"], ["geographic-to-parametric", "5"], ["authalic-to-conformal", "9"]]) {
  choose("series", series);
  choose("order", order);
  for (const { value: format } of document.getElementById("format").options) {
    choose("format", format);
    seen.tables.push({ series, order, format, text: valueOf("source") });
  }
  for (const width of ["320px", "1200px"]) {
    document.documentElement.style.width = width;
    seen.overflows.push(document.body.scrollWidth - document.body.clientWidth);
  }
}
seen.fractions = document.querySelectorAll("#mathematics mfrac").length;
seen.chosenCurve = document.querySelector("#chart .chosen").dataset.order;
choose("latitude", "-33.9", "input");
seen.forward = `${valueOf("easting")} ${valueOf("northing")}`;
choose("northing", "1000000", "input");
seen.reverse = `${valueOf("latitude")} ${valueOf("longitude")}`;
choose("latitude", "91", "input");
seen.refusal = document.getElementById("factors").textContent + valueOf("easting");
seen.requests = performance.getEntriesByType("resource").map((entry) => entry.name).filter((name) => !name.startsWith("file:"));
document.title = JSON.stringify(seen).replace(/[<>& ]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
