// Breaks equations into the lines of an `align`, as `tmerc table` does for a whole document.
"use strict";

/** @typedef {[string, number]} Piece Source, and its width in digits. */

const COLUMN = 76, TRIMMINGS = 6, CONTINUATION = "\\backslash";

/** @type {(digits: string) => string[]} */
const texParts = (digits) =>
  (digits.match(new RegExp(`.{1,${COLUMN - TRIMMINGS - 1}}`, "g")) ?? []).map((part, at, all) => part + (at + 1 < all.length ? CONTINUATION : ""));

/** @type {(sign: string, digits: string, after: string) => Piece[]} */
const texNumber = (sign, digits, after) =>
  texParts(digits).map((part, at, all) => at + 1 < all.length
    ? [(at ? "" : sign) + part, COLUMN]
    : [(at ? "" : sign) + part + after, part.length + TRIMMINGS + 3 * Math.max(after.split("^").length - 2, 0)]);

/** @type {(pieces: Piece[]) => Fields[]} */
function texLines(pieces) {
  /** @type {{line: string, used: number}[]} */
  const lines = [];
  for (const [source, width] of pieces) {
    const last = lines.at(-1);
    if (last && last.used + width <= COLUMN) Object.assign(last, { line: `${last.line} ${source}`, used: last.used + width });
    else lines.push({ line: source, used: width });
  }
  return lines;
}

/** @type {(digits: string, unit: string, fields: Fields) => Fields[]} */
function texDecimal(digits, unit, { decimal_exponent: exponent, negative, held }) {
  const pieces = texNumber(negative ? "-" : "", digits, exponent ? ` \\times 10^{${exponent}}` : unit);
  if (held) pieces.push([`\\quad \\text{(${held} digits hold)}`, 15]);
  return texLines(pieces);
}

/** @type {(terms: Fields[], power: (term: Fields) => string, remainder: string) => Fields[]} */
function texSum(terms, power, remainder) {
  /** @type {(digits: string) => string} */
  const stacked = (digits) => (texParts(digits).length > 1 ? `\\begin{gathered} ${texParts(digits).join(" \\\\ ")} \\end{gathered}` : digits);
  /** @type {(term: Fields, at: number) => Piece[]} */
  const piecesOf = (term, at) => {
    const { magnitude: above, denominator: below = "1" } = term, sign = term.negative ? "- " : at ? "+ " : "", after = power(term);
    const width = Math.min(Math.max(above.length, below.length) + TRIMMINGS, COLUMN);
    if (below !== "1") return [[`${sign}\\frac{${stacked(above)}}{${stacked(below)}}${after}`, width]];
    return above === "1" && after ? [[sign + after.trimStart(), width]] : texNumber(sign, above, after);
  };
  const pieces = terms.flatMap(piecesOf);
  if (remainder) pieces.push([`+ O(${remainder})`, 9]);
  return texLines(pieces);
}

/** @type {(fields: Fields) => Fields} Adds what the LaTeX templates need to the fields of any table. */
function withEquations(fields) {
  const { tex_base: base, tex_v: variable } = fields, next = Number(fields.order) + 1;
  /** @type {(base: string, exponent: string) => string} */
  const raisedTo = (base, exponent) => (exponent ? ` ${base}^{${exponent}}` : "");
  for (const series of fields.series) {
    for (const row of series.rows) {
      if (row.k) {
        const lines = texSum(row.terms, (term) => raisedTo("t", term.t_exponent) + raisedTo("\\eta", term.eta_exponent), "");
        Object.assign(row, { tex_left: `P_{${row.k}}`, tex_label: `${series.title}-${row.k}`, tex_lines: lines });
        continue;
      }
      const remainder = `${base}^{${next * Number(DATA.variables[fields.v].step)}}`;
      row.tex_left = series.tex_symbol + (series.scalar ? "" : `_{${row.subscript}}`);
      row.tex_label = series.title + (series.scalar ? "" : `-${row.subscript}`);
      row.tex_lines = row.terms
        ? texSum(row.terms, (term) => (term.has_n ? raisedTo(base, term.exponent) || ` ${base}` : ""), remainder)
        : texDecimal(row.mantissa, "", row);
    }
  }
  const metres = "\\,\\mathrm{m}", own = ["n", "f"].includes(variable) ? [] : [[variable, "v_value", ""]];
  const body = (fields.digits ? [["a", "a", metres], ["f", "f", ""], ["n", "plain_n", ""], ...own, ["A", "radius_metres", metres]] : [])
    .map(([left, key, unit]) => ({ tex_left: left, tex_lines: texDecimal(fields[key], unit, { held: left === "A" ? fields.radius_held : "" }) }));
  const continues = flag(JSON.stringify([fields.series, body]).includes(CONTINUATION));
  return { ...fields, tex_body: body, continues, is_split: "", next_order: String(next) };
}
