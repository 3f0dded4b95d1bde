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

const FIT: &str = r#"«header|margin("// ")»
//
// Paste it below `#version 330` or `#version 300 es`, or any later one.

// «bound_purpose»
const «real» «upper_stem»ERROR_M = «error_m»;
// What offsets are measured from. A float cannot hold a whole position to the bound: subtract on the host.
%% for coordinate in origin
const «real» «upper_stem»ORIGIN_«coordinate.axis» = «coordinate.value»;
%% endfor
%% for function in directions

// «function.purpose». Outside the region it stores NaN and returns false.
bool «function.name»(«function.signature», out «real» «function.out0»_out, out «real» «function.out1»_out) {
%% for line in function.lines
    «line»
%% endfor
    «function.out0»_out = «function.out0»;
    «function.out1»_out = «function.out1»;
    return inside;
}
%% endfor
"#;
