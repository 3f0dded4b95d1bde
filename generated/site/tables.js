// Makes the fields of `tmerc table` from DATA. A test holds the result equal to the command's.
"use strict";

/**
 * @typedef {{power: number, value: Fraction}} Term
 * @typedef {{series: string, order: number, variable: string, body?: Body, digits: number, format: string}} Choice
 *     `series` is `krueger` for the three of the projection, and fractions have no `body`.
 */

/** @type {(set: boolean) => string} */
const flag = (set) => (set ? "1" : "");
/** @type {(number: number, digits: string) => string} */
const inDigits = (number, digits) => [...String(number)].map((digit) => digits[Number(digit)]).join("");

/** @type {(row: string, order: number) => Term[]} A row of DATA is its factors by power. */
const termsOf = (row, order) =>
  row.split(" ").slice(0, order + 1).map((text, power) => ({ power, value: unpacked(text) })).filter((term) => term.value[0] !== 0n);

/** @type {(terms: Term[], choice: Choice) => Term[]} By Lagrange's theorem, as the generator does it. */
function inVariable(terms, { variable, order }) {
  if (variable === "n") return terms;
  const [divisor, sign, exponent] = DATA.variables[variable].relation.map(BigInt);
  const expanded = Array.from({ length: order + 1 }, (_, power) => {
    const m = BigInt(power);
    let sum = fraction("0");
    for (const term of terms.filter((term) => term.power <= power && (term.power > 0 || power === 0))) {
      let binomial = 1n;
      for (let i = 0n; i < power - term.power; i++) binomial = (binomial * (exponent * m - i) * sign) / (i + 1n);
      sum = plus(sum, times(term.value, power === 0 ? [1n, 1n] : [binomial * BigInt(term.power), m * divisor ** m]));
    }
    return { power, value: reduced(sum) };
  });
  return expanded.filter((term) => term.value[0] !== 0n);
}

/** @type {(term: Term, width: number, variable: string) => Fields} */
function termFields({ power, value }, width, variable) {
  const above = String(magnitude(value[0])), below = String(value[1]), exponent = power * Number(DATA.variables[variable].step);
  return {
    power: String(power), raised: flag(power > 1), has_n: flag(power > 0),
    exponent: exponent > 1 ? String(exponent) : "", superscript: exponent > 1 ? inDigits(exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹") : "",
    negative: flag(value[0] < 0n), whole: flag(below === "1"), magnitude: above, denominator: below,
    padding: " ".repeat(width - above.length),
  };
}

/** @type {(row: string, choice: Choice, body: Body, unit?: Fraction) => {value: Fraction, held: string}} */
function decimal(row, choice, { values }, unit = [1n, 1n]) {
  const n = fraction(values.n), depth = choice.order + DATA.guardPowers;
  /** @type {(terms: Term[], at: Fraction) => Fraction} */
  const sum = (terms, at) => times(unit, terms.reduce((total, term) => plus(total, times(term.value, raised(at, term.power))), fraction("0")));
  const value = sum(inVariable(termsOf(row, choice.order), choice), fraction(values[choice.variable]));
  const deeper = termsOf(row, depth), limit = sum(deeper, n);
  const last = deeper.filter((term) => term.power + 2 > depth).map(({ power, value: [a, b] }) => ({ power, value: [magnitude(a), b] }));
  const ends = [-2n, 2n].map((twice) => plus(limit, times(sum(last, n), [twice * n[0], n[1] - n[0]])));
  let held = choice.digits;
  while (held > 0 && ends.some((end) => scientific(end, held) !== scientific(value, held))) held -= 1;
  return { value, held: String(held) };
}

/** @type {(title: string, choice: Choice) => Fields} */
function seriesFields(title, choice) {
  const { fields, rows: all } = DATA.series[title], first = fields.from_zero ? 0 : 1;
  const kept = all.slice(0, choice.order + 1 - first), width = [...fields.symbol].length + 3;
  const rows = kept.map((/** @type {string} */ _, /** @type {number} */ index) => {
    const harmonic = index + first, label = fields.symbol + (fields.scalar ? "" : inDigits(harmonic, "₀₁₂₃₄₅₆₇₈₉"));
    return { harmonic: String(harmonic), subscript: String(harmonic), label, padded_label: label.padEnd(width), margin: " ".repeat(width) };
  });
  const series = { ...fields, rows };
  const { body } = choice;
  if (body) {
    kept.forEach((/** @type {string} */ row, /** @type {number} */ index) => {
      const { value, held } = decimal(row, choice, body), text = scientific(value, choice.digits), [mantissa, exponent = "0"] = text.split("e");
      Object.assign(rows[index], {
        value: text, held: DATA.formats[choice.format].showsHeld ? held : "", negative: flag(value[0] < 0n), mantissa: mantissa.replace("-", ""),
        decimal_exponent: exponent === "0" ? "" : exponent, typeset_exponent: exponent.replace("-", "−"), value_padding: " ".repeat(Math.max(5 - exponent.length, 0)),
      });
    });
    return series;
  }
  /** @type {Term[][]} */
  const terms = kept.map((/** @type {string} */ row) => inVariable(termsOf(row, choice.order), choice));
  const widest = Math.max(...terms.flat().map((term) => String(magnitude(term.value[0])).length));
  terms.forEach((row, index) => (rows[index].terms = row.map((term) => termFields(term, widest, choice.variable))));
  return series;
}

/** @type {(choice: Choice, body: Body) => Fields} */
function numericFields(choice, body) {
  const { name, a, f, radius, values } = body, n = fraction(values.n);
  const { value, held } = decimal(DATA.series.radius.rows[0], choice, body, times(fraction(radius), [n[1], n[1] + n[0]]));
  return {
    digits: String(choice.digits), ellipsoid: name, a, f, n: scientific(n, choice.digits), plain_n: plainDecimal(n, choice.digits),
    v_value: plainDecimal(fraction(values[choice.variable]), choice.digits), radius_metres: plainDecimal(value, choice.digits), radius_held: held,
  };
}

/** @type {(choice: Choice) => string[]} */
const titlesOf = ({ series }) => (series === "krueger" ? ["radius", "alpha", "beta"] : [series]);

/** @type {(choice: Choice) => Fields} The fields that every document has. Source code takes no ellipsoid. */
function commonFields({ series, order, format, variable, body, digits }) {
  const numbers = body && !DATA.formats[format].language ? ` ${body.flag} --digits ${digits}` : "";
  const flags = (variable === "n" ? "" : ` --variable ${variable}`) + numbers;
  return {
    ...DATA.convention, ...DATA.variables[variable].fields, order: String(order),
    command: `tmerc table ${series === "krueger" ? "" : `${series} `}--order ${order} --format ${format}${flags}`,
  };
}

/** @type {(choice: Choice) => Fields} The fields of a table. */
const documentFields = (choice) => ({
  fragment: "", numerators: "", digits: "", converged: "", held: "", terms: "", ...commonFields(choice), ...(choice.body ? numericFields(choice, choice.body) : {}),
  series: titlesOf(choice).map((title) => seriesFields(title, choice)),
});
