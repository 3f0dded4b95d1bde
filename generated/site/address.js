// The address holds the whole state of the page. The controls only write to it.
"use strict";

/** @type {{[id: string]: {usual: string, values?: string[]}}} Those without `values` are typed. */
const CONTROLS = {
  series: { usual: "krueger", values: ["krueger", "longitude-powers", ...Object.keys(DATA.series)] },
  order: { usual: "6", values: Array.from({ length: DATA.order }, (_, index) => String(index + 1)) },
  variable: { usual: "n", values: Object.keys(DATA.variables) },
  ellipsoid: { usual: "", values: ["", "typed", ...Object.keys(DATA.ellipsoids)] },
  a: { usual: "6378137" },
  rf: { usual: "298.257223563" },
  digits: { usual: "20", values: ["8", "12", "17", "20", "30"] },
  format: { usual: "python", values: Object.keys(DATA.formats) },
  meridian: { usual: "15" },
  "central-scale": { usual: "0.9996" },
  latitude: { usual: "52.5" },
  longitude: { usual: "13.4" },
  easting: { usual: "-108609.2687" },
  northing: { usual: "5817855.2408" },
};

/** @returns {{[id: string]: string}} What the address asks for, where that is on offer. */
function stateOfAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const state = Object.fromEntries(Object.entries(CONTROLS).map(([id, { usual, values }]) => {
    const value = asked.get(id) ?? usual;
    return [id, !values || values.includes(value) ? value : usual];
  }));
  // Half of those series start at the second power.
  if (state.series === "longitude-powers" && state.order === "1") state.order = "2";
  return state;
}

/** @type {() => string | null} */
const sectionOfAddress = () => new URLSearchParams(location.hash.slice(1)).get("section");

/** @type {(state: {[id: string]: string}, section?: string) => string} */
function addressOf(state, section) {
  const changed = Object.entries(state).filter(([id, value]) => value !== CONTROLS[id].usual);
  return `#${new URLSearchParams(section ? [...changed, ["section", section]] : changed)}`;
}
