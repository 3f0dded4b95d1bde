//! JavaScript, as a module with types in JSDoc.

use super::spelling::Spelling;
use super::{ByFloat, Case, Language, Layout};

pub(super) const JAVASCRIPT: Language = Language {
    name: "javascript",
    extension: "mjs",
    reserved: "arguments await break case catch class const continue debugger default delete do else enum eval export \
        extends false finally for function if implements import in instanceof interface let new null package private \
        protected public return static super switch this throw true try typeof var void while with yield",
    real: ByFloat { double: "number", single: "" },
    spelling: Spelling {
        case: Case::Camel,
        indent: "  ",
        nan: ByFloat::both("0 / 0"),
        entry: Some("C[$1]"),
        elementary: "Math.$1($2)",
        parameter: "$1",
        field: "this.#$1",
        constant: "const $1 = $2;",
        test: "const $1 = $2;",
        variable: "let $1 = $2;",
        require: "if (!($1)) {\n\tthrow new RangeError(\"$2\");\n}",
        repeat: "for (let i = 0; i < $1; i++) {",
        count_down: "for (let j = $1; j > 0; j--) {",
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("a JavaScript number", 53)), suffix: "", frame: NUMERATORS },
    ..Language::USUAL
};

const SERIES: &str = r"// «>header»
«#projection»
//
// Use:
//     const projection = new Projection(«^grid»6378137, 1 / 298.257223563, 0.9996, 15«/grid»);
//     const point = projection.forward(latitude, longitude); // or .reverse(easting, northing)
«/projection»

export const ORDER = «order»;
«#functions»

/**
 * «purpose»:
 *     «formula»
 * «>js-parameters»
 * @returns {«#scalar»number}«/scalar»«^scalar»number[]} «layout»«/scalar»
 */
export function «function»(«signature») {
«^scalar»
  const c = [0];
«/scalar»
  «>lines»
  return c;
}
«/functions»
«#projection»
«>projection»
«/projection»
";

const PROJECTION: &str = r#"«#helpers»

/**
 * «purpose».
 * «>js-parameters»
 */
function «function»(«signature») {
  «>lines»
  return «returned»;
}
«/helpers»

/** @type {(value: unknown) => number} Arithmetic would take null for 0. */
const numberOrNan = (value) => (typeof value === "number" ? value : NaN);

/**
 * A position on the ellipsoid and on the grid, with the factors there.
 * @typedef {object} Point
«#point»
 * @property {number} «id»
«/point»
 */

/** A transverse Mercator projection. Every method throws a RangeError for bad input. */
export class Projection {
 «#state» #«id» = NaN;«/state»
 «#arrays» #«id»;«/arrays»
«#init»

  /**
   * «purpose».
   * «>js-parameters»
   */
  constructor(«^grid»a, f, k0 = 1, lon0 = 0«/grid») {
«#parameters»
    «id» = numberOrNan(«id»);
«/parameters»
    «>lines»
«#state»
    this.#«id» = «id»;
«/state»
«#arrays»
    this.#«id» = Float64Array.from(«function»(n));
«/arrays»
  }
«/init»
«#directions»

  /**
   * «purpose».
   * «>js-parameters»
   * @returns {Point}
   */
  «direction»(«signature») {
«#parameters»
    «id» = numberOrNan(«id»);
«/parameters»
    «>lines»
    return { «returned» };
  }
«/directions»
}
"#;

const FIT: &str = r#"// «>fit-header»

/** «bound_purpose» */
export const «upper_stem»ERROR_M = «error_m»;

/** @type {(value: unknown) => number} Arithmetic would take null for 0. */
const numberOrNan = (value) => (typeof value === "number" ? value : NaN);
// Engines load a coefficient from a table faster than they make one from a literal, and 0 / 0 faster than NaN.
const C = new Float64Array([
«#table»
  «line»,
«/table»
]);
const scratch = [new Float64Array(1), new Float64Array(1)];
«#directions»

/**
 * «purpose», for arrays; NaN outside the region. A result may replace an input.
 * @param {ArrayLike<number>} «in0»s
 * @param {ArrayLike<number>} «in1»s
 * @param {Float64Array} [«out0»s]
 * @param {Float64Array} [«out1»s]
 * @returns {[Float64Array, Float64Array]}
 */
export function «function»Many(«in0»s, «in1»s, «out0»s = new Float64Array(«in0»s.length), «out1»s = new Float64Array(«in0»s.length)) {
  const count = «in0»s.length;
  if («in1»s.length !== count || «out0»s.length !== count || «out1»s.length !== count) {
    throw new RangeError("the arrays differ in length");
  }
  if (!(«out0»s instanceof Float64Array && «out1»s instanceof Float64Array)) {
    throw new TypeError("the results need a Float64Array each");
  }
  for (let i = 0; i < count; i++) {
    const «in0» = numberOrNan(«in0»s[i]), «in1» = numberOrNan(«in1»s[i]);
    «>lines»
    «out0»s[i] = «out0»;
    «out1»s[i] = «out1»;
  }
  return [«out0»s, «out1»s];
}

/**
 * «purpose»; NaN outside the region.
 * «>js-parameters»
 * @returns {[number, number]}
 */
export function «function»(«signature») {
  const [first, second] = scratch;
  first[0] = numberOrNan(«in0»);
  second[0] = numberOrNan(«in1»);
  «function»Many(first, second, first, second);
  return [first[0], second[0]];
}
«/directions»
"#;

const NUMERATORS: &str = r"// «>numerators-header»
«#series»

// «formula»
export const «array» = Object.freeze([
«#rows»
    // «words»
«#lines»
    «line»,
«/lines»
«/rows»
]);
«/series»
";
