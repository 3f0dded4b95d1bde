//! WGSL, for fits in single precision.

use super::spelling::Spelling;
use super::{ByFloat, Language};

pub(super) const WGSL: Language = Language {
    name: "wgsl",
    extension: "wgsl",
    prefix: "tm",
    real: ByFloat { double: "", single: "f32" },
    spelling: Spelling {
        is_exact: true,
        nan: ByFloat::both("nan"),
        select: "select($3, $2, $1)",
        parameter: "$1: $T",
        constant: "let $1 = $2;",
        test: "let $1 = $2;",
        ..Spelling::USUAL
    },
    fit_frame: FIT,
    ..Language::USUAL
};

const FIT: &str = r#"«header|margin("// ")»

// «bound_purpose»
const «upper_stem»ERROR_M = «error_m»;
// What offsets are measured from. An f32 cannot hold a whole position to the bound: subtract on the host.
%% for coordinate in origin
const «upper_stem»ORIGIN_«coordinate.axis» = «coordinate.value»;
%% endfor

// Outside the region the values are NaN. A shader need not keep NaN, so test `inside`.
struct «stem»result {
    first: f32,
    second: f32,
    inside: bool,
}
%% for function in directions

// «function.purpose».
fn «function.name»(«function.signature») -> «stem»result {
    var nan_bits = 0x7fc00000u;
    let nan = bitcast<f32>(nan_bits);
%% for line in function.lines
    «line»
%% endfor
    return «stem»result(«function.returned», inside);
}
%% endfor
"#;
