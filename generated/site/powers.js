// The fields of the templates for the powers of longitude.
"use strict";

/**
 * @param {string[][]} groups The factors of each power of η², from the highest down, by their power of t².
 * @returns {Fields[]}
 */
function powerTerms(groups) {
  /** @type {(power: number) => string} */
  const raised = (power) => [...String(2 * power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
  return [...groups].reverse().flatMap((factors, eta2) => factors.map((value, t2) => ({
    t2: String(t2),
    eta2: String(eta2),
    t_exponent: t2 ? String(2 * t2) : "",
    eta_exponent: eta2 ? String(2 * eta2) : "",
    t_raised: raised(t2),
    eta_raised: raised(eta2),
    negative: value[0] === "-" ? "1" : "",
    magnitude: value.replace("-", ""),
  }))).filter((term) => term.magnitude !== "0");
}

/** @type {(series: Fields, order: number) => {k: number, divisor: bigint, groups: string[][]}[]} */
function powerRows({ fields, rows }, order) {
  const lowest = Number(fields.lowest);
  return rows.slice(0, Math.floor((order - lowest) / 2) + 1).map((/** @type {string} */ text, /** @type {number} */ index) => {
    const k = 2 * index + lowest;
    let divisor = 1n;
    for (let factor = 2; factor <= k; factor++) divisor *= BigInt(factor);
    return { k, divisor, groups: text.split(";").map((group) => group.split(" ").map((factor) => String(unpacked(factor)[0]))) };
  });
}

/** @type {(order: number, format: string) => Fields} */
const powerFields = (order, format) => ({
  order: String(order), fragment: "", command: `tmerc table longitude-powers --order ${order} --format ${format}`,
  series: DATA.powers.map((/** @type {Fields} */ series) => ({
    ...series.fields,
    rows: powerRows(series, order).map(({ k, divisor, groups }) => ({ k: String(k), divisor: String(divisor), terms: powerTerms(groups) })),
  })),
});
