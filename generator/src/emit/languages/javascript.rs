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

const SERIES: &str = r#"«header|margin("// ")»
%% if projection
//
// Use:
//     const projection = new Projection(«% if not projection.grid %»6378137, 1 / 298.257223563, 0.9996, 15«% endif %»);
//     const point = projection.forward(latitude, longitude); // or .reverse(easting, northing)
%% endif

export const ORDER = «order»;
%% for function in functions

/**
 * «function.purpose»:
 *     «function.formula»
%% for id in function.parameters
 * @param {number} «id»
%% endfor
 * @returns {«% if function.scalar %»number}«% else %»number[]} «function.layout»«% endif %»
 */
export function «function.name»(«function.signature») {
%% if not function.scalar
  const c = [0];
%% endif
%% for line in function.lines
  «line»
%% endfor
  return c;
}
%% endfor
%% if projection
«projection.code|margin("")»
%% endif
"#;

const PROJECTION: &str = r#"%% for function in helpers

/**
 * «function.purpose».
%% for id in function.parameters
 * @param {number} «id»
%% endfor
 */
function «function.name»(«function.signature») {
%% for line in function.lines
  «line»
%% endfor
  return «function.returned»;
}
%% endfor

/** @type {(value: unknown) => number} Arithmetic would take null for 0. */
const numberOrNan = (value) => (typeof value === "number" ? value : NaN);

/**
 * A position on the ellipsoid and on the grid, with the factors there.
 * @typedef {object} Point
%% for id in point
 * @property {number} «id»
%% endfor
 */

/** A transverse Mercator projection. Every method throws a RangeError for bad input. */
export class Projection {
 «% for id in state %» #«id» = NaN;«% endfor %»
 «% for array in arrays %» #«array.id»;«% endfor %»
%% with function = init

  /**
   * «function.purpose».
%% for id in function.parameters
   * @param {number} «id»
%% endfor
   */
  constructor(«% if not grid %»a, f, k0 = 1, lon0 = 0«% endif %») {
%% for id in function.parameters
    «id» = numberOrNan(«id»);
%% endfor
%% for line in function.lines
    «line»
%% endfor
%% for id in state
    this.#«id» = «id»;
%% endfor
%% for array in arrays
    this.#«array.id» = Float64Array.from(«array.function»(n));
%% endfor
  }
%% endwith
%% for function in directions

  /**
   * «function.purpose».
%% for id in function.parameters
   * @param {number} «id»
%% endfor
   * @returns {Point}
   */
  «function.direction»(«function.signature») {
%% for id in function.parameters
    «id» = numberOrNan(«id»);
%% endfor
%% for line in function.lines
    «line»
%% endfor
    return { «function.returned» };
  }
%% endfor
}
"#;

const FIT: &str = r#"«header|margin("// ")»

/** «bound_purpose» */
export const «upper_stem»ERROR_M = «error_m»;

/** @type {(value: unknown) => number} Arithmetic would take null for 0. */
const numberOrNan = (value) => (typeof value === "number" ? value : NaN);
// Engines load a coefficient from a table faster than they make one from a literal, and 0 / 0 faster than NaN.
const C = new Float64Array([
%% for line in table
  «line»,
%% endfor
]);
const scratch = [new Float64Array(1), new Float64Array(1)];
%% for function in directions

/**
 * «function.purpose», for arrays; NaN outside the region. A result may replace an input.
 * @param {ArrayLike<number>} «function.in0»s
 * @param {ArrayLike<number>} «function.in1»s
 * @param {Float64Array} [«function.out0»s]
 * @param {Float64Array} [«function.out1»s]
 * @returns {[Float64Array, Float64Array]}
 */
export function «function.name»Many(«function.in0»s, «function.in1»s, «function.out0»s = new Float64Array(«function.in0»s.length), «function.out1»s = new Float64Array(«function.in0»s.length)) {
  const count = «function.in0»s.length;
  if («function.in1»s.length !== count || «function.out0»s.length !== count || «function.out1»s.length !== count) {
    throw new RangeError("the arrays differ in length");
  }
  if (!(«function.out0»s instanceof Float64Array && «function.out1»s instanceof Float64Array)) {
    throw new TypeError("the results need a Float64Array each");
  }
  for (let i = 0; i < count; i++) {
    const «function.in0» = numberOrNan(«function.in0»s[i]), «function.in1» = numberOrNan(«function.in1»s[i]);
%% for line in function.lines
    «line»
%% endfor
    «function.out0»s[i] = «function.out0»;
    «function.out1»s[i] = «function.out1»;
  }
  return [«function.out0»s, «function.out1»s];
}

/**
 * «function.purpose»; NaN outside the region.
%% for id in function.parameters
 * @param {number} «id»
%% endfor
 * @returns {[number, number]}
 */
export function «function.name»(«function.signature») {
  const [first, second] = scratch;
  first[0] = numberOrNan(«function.in0»);
  second[0] = numberOrNan(«function.in1»);
  «function.name»Many(first, second, first, second);
  return [first[0], second[0]];
}
%% endfor
"#;

const NUMERATORS: &str = r#"«header|margin("// ")»
%% for table in series

// «table.formula»
export const «table.array» = Object.freeze([
%% for row in table.rows
    // «row.words»
%% for line in row.lines
    «line»,
%% endfor
%% endfor
]);
%% endfor
"#;
