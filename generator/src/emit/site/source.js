// Source code. DATA has each step as the generator prints it, with $1 and so on for what varies.
"use strict";

/** @typedef {{factor: string, value: Fraction, literal: string}} Coefficient */

/** @type {(pattern: string, ...parts: (string | number)[]) => string} */
const filled = (pattern, ...parts) => pattern.replace(/\$(\d)/g, (_, place) => String(parts[place - 1]));

/** @type {(fields: Fields, part: string | number) => Fields} */
const filledFields = (fields, part) => Object.fromEntries(Object.entries(fields).map(([key, text]) => [key, filled(text, part)]));

/** @type {(text: string) => string} FNV-1a, of ASCII. */
function fingerprint(text) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).toUpperCase().padStart(8, "0");
}

/** @type {(language: Fields, place: string, index: number, coefficients: Coefficient[], isShort: boolean) => string} */
function polynomial(language, place, index, coefficients, isShort) {
  const terms = coefficients.map(({ factor, value, literal }, at) => ({
    factor, literal, next_factor: coefficients[at + 1]?.factor ?? "", negative: flag(value[0] < 0n),
    magnitude: String(magnitude(value[0])), denominator: String(value[1]), whole: flag(value[1] === 1n),
  }));
  const fields = { ...filledFields(language.places[place], index), deep: "", terms, descending: [...terms].reverse() };
  return fillIn(language.polynomials[Number(isShort)], fields).trimEnd();
}

/** @type {(language: Fields, steps: string[], names: {parameters: string[], idle: string[], locals: string[]}) => Fields} */
function functionFields(language, steps, { parameters, idle, locals }) {
  const lines = steps.flatMap((step) => step.split("\n")).map((line) => line.replaceAll("\t", language.indent));
  /** @type {(names: string[]) => Fields[]} */
  const listed = (names) => names.map((id) => ({ id, is_test: "" }));
  return {
    lines: lines.map((line) => ({ line })), fingerprint: fingerprint(lines.join("")),
    parameters: listed(parameters), idle: listed(idle), locals: listed(locals),
  };
}

/** @type {(language: Fields, title: string, choice: Choice) => Fields} */
function seriesFunction(language, title, choice) {
  const { fields, about, rows: all } = DATA.series[title], { variable, order } = choice, first = fields.from_zero ? 0 : 1;
  /** @type {(power: number) => string} */
  const name = (power) => (power === 0 ? "" : power === 1 ? variable : `${variable}${variable.endsWith("2") ? "_" : ""}${power}`);
  let widest = 0;
  const rows = all.slice(0, order + 1 - first).map((/** @type {string} */ row, /** @type {number} */ index) => {
    const coefficients = inVariable(termsOf(row, order), choice).map(({ power, value }, at, terms) => {
      const gap = power - (terms[at - 1]?.power ?? 0);
      widest = Math.max(widest, gap);
      return { factor: name(gap), value, literal: value.every((part) => magnitude(part) < 2n ** 53n) ? "" : doubleLiteral(value) };
    });
    const sum = polynomial(language, fields.scalar ? "scalar" : "element", index + language.firstIndex, coefficients, false);
    return fields.scalar ? sum : `${filled(language.steps.comment, `j = ${index + first}`)}\n${sum}`;
  });
  const powers = Array.from({ length: Math.max(widest - 1, 0) }, (_, at) => at + 2);
  const steps = [...powers.map((power) => filled(language.steps.power, name(power), name(power - 1), variable)), ...rows];
  const names = { parameters: [variable], idle: widest ? [] : [variable], locals: [...powers.map(name), ...(fields.scalar ? ["c"] : [])] };
  return {
    ...filledFields(language.signatures.series, variable), ...about, ...functionFields(language, steps, names),
    function: language.names[title], length: String(rows.length),
  };
}

/** @type {(language: Fields, series: Fields, order: number) => Fields} */
function powersFunction(language, series, order) {
  const rows = powerRows(series, order), steps = [];
  let hasPart = false;
  for (const [at, { k, divisor, groups }] of rows.entries()) {
    const index = at + language.firstIndex;
    steps.push(filled(language.steps.comment, `k = ${k}`));
    for (const [depth, group] of groups.entries()) {
      const coefficients = group.map((value, power) => ({ factor: power ? "t2" : "", value: fraction(value), literal: "" }));
      steps.push(polynomial(language, depth === 0 ? "element" : hasPart ? "again" : "part", index, coefficients, true));
      if (depth > 0) steps.push(filled(language.steps.accumulate, index));
      hasPart ||= depth > 0;
    }
    steps.push(filled(language.steps.divide, index, doubleLiteral([divisor, 1n]) + language.suffix));
  }
  const hasTangent = rows.some(({ groups }) => groups.some((group) => group.length > 1));
  const names = { parameters: ["t2", "eta2"], idle: [...(hasTangent ? [] : ["t2"]), ...(hasPart ? [] : ["eta2"])], locals: hasPart ? ["p"] : [] };
  return {
    ...language.signatures.powers, ...series.about, ...functionFields(language, steps, names),
    function: language.names[series.fields.title], length: String(rows.length),
  };
}

/** @type {(choice: Choice) => string} What `tmerc table` prints for a choice, in any format. */
function printed(choice) {
  const { language, template, powersTemplate } = DATA.formats[choice.format], isPowers = choice.series === "longitude-powers";
  if (!language) {
    const fields = isPowers ? powerFields(choice.order, choice.format) : documentFields(choice);
    return fillIn(isPowers ? powersTemplate : template, choice.format === "latex" ? withEquations(fields) : fields);
  }
  /** @type {Fields[]} */
  const functions = isPowers
    ? DATA.powers.map((/** @type {Fields} */ series) => powersFunction(language, series, choice.order))
    : titlesOf(choice).map((title) => seriesFunction(language, title, choice));
  return fillIn(language.frame, {
    ...language.files[isPowers ? "powers" : "fractions"], ...commonFields(isPowers ? { ...choice, variable: "n" } : choice),
    functions, file_fingerprint: fingerprint(functions.map((one) => one.function + one.fingerprint).join("")),
  });
}
