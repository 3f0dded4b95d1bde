//! GLSL, for fits in single precision.

use super::spelling::Spelling;
use super::{ByFloat, Language};

pub(super) const GLSL: Language = Language {
    name: "glsl",
    extension: "glsl",
    prefix: "tm",
    is_free_prefix: |prefix| !prefix.starts_with("gl") && !prefix.contains("__"),
    real: ByFloat { double: "", single: "highp float" },
    spelling: Spelling {
        nan: ByFloat::both("uintBitsToFloat(0x7fc00000u)"),
        is_exact: true,
        constant: "$T $1 = $2;",
        test: "bool $1 = $2;",
        ..Spelling::USUAL
    },
    fit_frame: FIT,
    ..Language::USUAL
};

const FIT: &str = r"// «>fit-header»
//
// Paste it below `#version 330` or `#version 300 es`, or any later one.

// «bound_purpose»
const «real» «upper_stem»ERROR_M = «error_m»;
// What offsets are measured from. A float cannot hold a whole position to the bound: subtract on the host.
«#origin»
const «real» «upper_stem»ORIGIN_«axis» = «value»;
«/origin»
«#directions»

// «purpose». Outside the region it stores NaN and returns false.
bool «function»(«signature», out «real» «out0»_out, out «real» «out1»_out) {
    «>lines»
    «out0»_out = «out0»;
    «out1»_out = «out1»;
    return inside;
}
«/directions»
";
