// Exact fractions, and their rounding to decimals and doubles.
"use strict";

/** @typedef {[bigint, bigint]} Fraction The denominator is positive. */

/** @type {(x: bigint) => bigint} */
const magnitude = (x) => (x < 0n ? -x : x);

/** @type {(a: bigint, b: bigint) => bigint} */
function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

/** @type {(x: Fraction) => Fraction} */
function reduced([above, below]) {
  const common = gcd(above, below);
  return [above / common, below / common];
}

/** @type {(text: string) => Fraction} */
function fraction(text) {
  const [above, below = "1"] = text.split("/");
  return [BigInt(above), BigInt(below)];
}

/** @type {(text: string) => Fraction} The terms in DATA are in base 36. */
function unpacked(text) {
  const [above, below = 1n] = text.replace("-", "").split("/").map((part) => [...part].reduce((sum, digit) => 36n * sum + BigInt(parseInt(digit, 36)), 0n));
  return [text[0] === "-" ? -above : above, below];
}

/** @type {(x: Fraction, y: Fraction) => Fraction} */
const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
/** @type {(x: Fraction, y: Fraction) => Fraction} */
const times = ([a, b], [c, d]) => [a * c, b * d];
/** @type {(x: Fraction, power: number) => Fraction} */
const raised = ([a, b], power) => [a ** BigInt(power), b ** BigInt(power)];

/**
 * The size of a fraction that is not zero, as `count` digits in `base` and the exponent of the first. Ties go to even.
 * @type {(x: Fraction, base: number, count: number) => [bigint, number]}
 */
function significand([above, below], base, count) {
  const size = magnitude(above), big = BigInt(base);
  /** @type {(power: number) => Fraction} */
  const shifted = (power) => (power < 0 ? [size, below * big ** BigInt(-power)] : [size * big ** BigInt(power), below]);
  let exponent = size.toString(base).length - below.toString(base).length;
  if (shifted(-exponent)[0] < shifted(-exponent)[1]) exponent -= 1;
  const [top, bottom] = shifted(count - 1 - exponent), twice = 2n * (top % bottom);
  const whole = top / bottom + (twice > bottom || (twice === bottom && (top / bottom) % 2n === 1n) ? 1n : 0n);
  return whole === big ** BigInt(count) ? [whole / big, exponent + 1] : [whole, exponent];
}

/** @type {(x: Fraction, digits: number) => string} */
function scientific(x, digits) {
  if (x[0] === 0n) return "0";
  const [whole, exponent] = significand(x, 10, digits), text = String(whole);
  return `${x[0] < 0n ? "-" : ""}${text[0]}${digits > 1 ? "." : ""}${text.slice(1)}e${exponent}`;
}

/** @type {(x: Fraction, digits: number) => string} For a fraction that is not negative. */
function plainDecimal(x, digits) {
  if (x[0] === 0n) return "0";
  const [whole, exponent] = significand(x, 10, digits), text = String(whole);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${text}`;
  return exponent + 1 >= digits ? text.padEnd(exponent + 1, "0") : `${text.slice(0, exponent + 1)}.${text.slice(exponent + 1)}`;
}

/** @type {(x: Fraction) => string} The nearest double, spelt as Rust spells it. */
function doubleLiteral(x) {
  const [whole, exponent] = significand(x, 2, 53);
  const size = Number(whole) * Number(2n ** BigInt(Math.max(exponent - 52, 0))) / Number(2n ** BigInt(Math.max(52 - exponent, 0)));
  const text = size < 1e-4 || size >= 1e16 ? size.toExponential().replace("+", "") : `${size}${Number.isInteger(size) ? ".0" : ""}`;
  return (x[0] < 0n ? "-" : "") + text;
}
