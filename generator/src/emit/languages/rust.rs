//! Rust. Coefficients and fits are `const fn`s that need only `core`; a projection needs `std`.

use super::spelling::Spelling;
use super::{ByFloat, Language, Layout};

pub(super) const RUST: Language = Language {
    name: "rust",
    extension: "rs",
    reserved: "abstract as async await become box break const continue crate do dyn else enum extern false final fn \
        for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super \
        trait true try type typeof unsafe unsized use virtual where while yield",
    real: ByFloat { double: "f64", single: "f32" },
    spelling: Spelling {
        nan: ByFloat::both("$T::NAN"),
        every: "&",
        select: "if $1 { $2 } else { $3 }",
        elementary: "f64::$1($2)",
        irregular: &[("pow", "f64::powf($1, $2)")],
        wide: "($1 as i64)",
        narrow: "($1 as i32)",
        integer: "let $1: i$3 = $2;",
        require_inside: "if !($1) {\n\treturn None;\n}",
        parameter: "$1: $T",
        field: "self.$1",
        counter: "j as f64",
        constant: "let $1 = $2;",
        test: "let $1 = $2;",
        variable: "let mut $1 = $2;",
        require: "if !($1) {\n\treturn Err(\"$2\");\n}",
        repeat: "for _ in 0..$1 {",
        count_down: "for j in (1..=$1).rev() {",
        break_if: "if $1 {\n\tbreak;\n}",
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("an i64", 63)), suffix: "", frame: NUMERATORS },
    integer_frame: INTEGERS,
    ..Language::USUAL
};

const SERIES: &str = r"// «>header»
«#projection»
//
// Use:
//     let projection = Projection::new(«^grid»6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«/grid»)?;
//     let point = projection.forward(latitude, longitude)?; // or .reverse(easting, northing)
«/projection»
«#fractions»

/// The highest power of `«v»` that is kept.
#[allow(dead_code)]
pub const ORDER: usize = «order»;
«/fractions»
«#functions»

/// `«formula»`
///
/// «purpose».«#layout» «layout»«/layout»
«#fractions»
/// `«v»` is the «v_name», `«v_definition»`.
«/fractions»
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_variables, clippy::all, clippy::pedantic)]
pub const fn «function»(«signature») -> «#scalar»«real»«/scalar»«^scalar»[«real»; «length»]«/scalar» {
«^scalar»
    let mut c = [0.0; «length»];
«/scalar»
    «>lines»
    c
}
«/functions»
«#projection»
«>projection»
«/projection»
";

const PROJECTION: &str = r"«#helpers»

/// «purpose».
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn «function»(«signature») -> f64 {
    «>lines»
    «returned»
}
«/helpers»

/// A position on the ellipsoid and on the grid, with the factors there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, missing_docs)]
pub struct Point {
«#point»
    pub «id»: f64,
«/point»
}

/// A transverse Mercator projection. An error says what is wrong with the input.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code)]
pub struct Projection {
«#state»
    «id»: f64,
«/state»
«#arrays»
    «id»: [f64; ORDER],
«/arrays»
}

#[rustfmt::skip]
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl Projection {
«#init»
    /// «purpose».
    pub fn new(«signature») -> Result<Self, &'static str> {
        «>lines»
        Ok(Self { «returned»«#arrays», «id»: «function»(n)«/arrays» })
    }
«/init»
«#directions»

    /// «purpose».
    pub fn «direction»(&self, «signature») -> Result<Point, &'static str> {
        «>lines»
        Ok(Point { «returned» })
    }
«/directions»
}
";

const FIT: &str = r"// «>fit-header»

/// «bound_purpose»
#[allow(dead_code, clippy::unreadable_literal)]
pub const «upper_stem»ERROR_M: f64 = «error_m»;
«#origin»
/// What offsets are measured from.
#[allow(dead_code, clippy::unreadable_literal, clippy::approx_constant)]
pub const «upper_stem»ORIGIN_«axis»: f64 = «value»;
«/origin»
«#directions»

/// «purpose»; NaN outside the region.
#[inline]
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic)]
pub const fn «function»(«signature») -> («real», «real») {
    «>lines»
    («returned»)
}
«/directions»
";

const INTEGERS: &str = r"// «>fit-header»

/// The proved bound on the true distance between a forward result and the truth, rounded up.
#[allow(dead_code)]
pub const «upper_stem»ERROR_MM: u64 = «error_mm»;
/// The same for the reverse, with the rounding of its angles.
#[allow(dead_code)]
pub const «upper_stem»REVERSE_ERROR_MM: u64 = «reverse_error_mm»;
«#directions»

/// «purpose»; `None` outside the region. No step overflows, for any input.
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_parens, clippy::all, clippy::pedantic)]
pub const fn «function»(«in0»: i«in_bits», «in1»: i«in_bits») -> Option<(i«out_bits», i«out_bits»)> {
    «>lines»
    Some((«returned»))
}
«/directions»
";

const NUMERATORS: &str = r"// «>numerators-header»
«#series»

// «formula»
#[allow(clippy::unreadable_literal)]
#[rustfmt::skip]
pub const «upper_array»: [i64; «length»] = [
«#rows»
    // «words»
«#lines»
    «line»,
«/lines»
«/rows»
];
«/series»
";
