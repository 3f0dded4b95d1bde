// An ellipsoid from the decimals that a reader types.
"use strict";

/** @typedef {{name: string, flag: string, a: string, f: string, radius: string, values: {[variable: string]: string}}} Body */

/** @type {(text: string, what: string) => {text: string, value: Fraction}} The shortest spelling, and the exact value. */
function exactDecimal(text, what) {
  const [, whole, decimals = ""] = /^\+?(\d{0,15})(?:\.(\d{0,30}))?$/.exec(text.trim()) ?? [];
  if (!whole && !decimals) {
    throw new RangeError(`${what} must be a decimal with a point and no sign, such as ${what === "a" ? "6378137" : "298.257223563"}, of at most 15 digits before the point and 30 after`);
  }
  const kept = decimals.replace(/0+$/, "");
  return { text: BigInt(whole) + (kept && `.${kept}`), value: reduced([BigInt(whole + kept), 10n ** BigInt(kept.length)]) };
}

/** @type {(radius: string, inverseFlattening: string) => Body} */
function typedBody(radius, inverseFlattening) {
  const a = exactDecimal(radius, "a"), inverse = exactDecimal(inverseFlattening, "1/f"), [above, below] = inverse.value;
  if (a.value[0] === 0n) throw new RangeError("a must be above 0");
  // On a flatter body, the page has too few powers to say how many digits hold.
  if (above !== 0n && above < 10n * below) throw new RangeError("1/f must be 10 or more, or 0 for a sphere; the command tmerc takes any flattening");
  const [p, q] = above === 0n ? [0n, 1n] : [below, above], f = above === 0n ? "0" : `1/${inverse.text}`;
  /** @type {(x: Fraction) => string} */
  const spelt = (x) => reduced(x).join("/");
  const values = { n: spelt([p, 2n * q - p]), f: spelt([p, q]), e2: spelt([p * (2n * q - p), q * q]), ep2: spelt([p * (2n * q - p), (q - p) ** 2n]) };
  return { name: "", flag: `-e ${a.text} ${f}`, a: a.text, f, radius: spelt(a.value), values };
}
