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

const SERIES: &str = r#"«header|margin("// ")»
%% if projection
//
// Use:
//     let projection = Projection::new(«% if not projection.grid %»6378137.0, 1.0 / 298.257223563, 0.9996, 15.0«% endif %»)?;
//     let point = projection.forward(latitude, longitude)?; // or .reverse(easting, northing)
%% endif
%% if variable

/// The highest power of `«variable.symbol»` that is kept.
#[allow(dead_code)]
pub const ORDER: usize = «order»;
%% endif
%% for function in functions

/// `«function.formula»`
///
/// «function.purpose».«% if function.layout %» «function.layout»«% endif %»
%% if variable
/// `«variable.symbol»` is the «variable.name», `«variable.definition.ascii»`.
%% endif
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_variables, clippy::all, clippy::pedantic)]
pub const fn «function.name»(«function.signature») -> «% if function.scalar %»«real»«% else %»[«real»; «function.length»]«% endif %» {
%% if not function.scalar
    let mut c = [0.0; «function.length»];
%% endif
%% for line in function.lines
    «line»
%% endfor
    c
}
%% endfor
%% if projection
«projection.code|margin("")»
%% endif
"#;

const PROJECTION: &str = r"%% for function in helpers

/// «function.purpose».
#[rustfmt::skip]
#[allow(clippy::all, clippy::pedantic)]
fn «function.name»(«function.signature») -> f64 {
%% for line in function.lines
    «line»
%% endfor
    «function.returned»
}
%% endfor

/// A position on the ellipsoid and on the grid, with the factors there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, missing_docs)]
pub struct Point {
%% for id in point
    pub «id»: f64,
%% endfor
}

/// A transverse Mercator projection. An error says what is wrong with the input.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code)]
pub struct Projection {
%% for id in state
    «id»: f64,
%% endfor
%% for array in arrays
    «array.id»: [f64; ORDER],
%% endfor
}

#[rustfmt::skip]
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl Projection {
%% with function = init
    /// «function.purpose».
    pub fn new(«function.signature») -> Result<Self, &'static str> {
%% for line in function.lines
        «line»
%% endfor
        Ok(Self { «function.returned»«% for array in arrays %», «array.id»: «array.function»(n)«% endfor %» })
    }
%% endwith
%% for function in directions

    /// «function.purpose».
    pub fn «function.direction»(&self, «function.signature») -> Result<Point, &'static str> {
%% for line in function.lines
        «line»
%% endfor
        Ok(Point { «function.returned» })
    }
%% endfor
}
";

const FIT: &str = r#"«header|margin("// ")»

/// «bound_purpose»
#[allow(dead_code, clippy::unreadable_literal)]
pub const «upper_stem»ERROR_M: f64 = «error_m»;
%% for coordinate in origin
/// What offsets are measured from.
#[allow(dead_code, clippy::unreadable_literal, clippy::approx_constant)]
pub const «upper_stem»ORIGIN_«coordinate.axis»: f64 = «coordinate.value»;
%% endfor
%% for function in directions

/// «function.purpose»; NaN outside the region.
#[inline]
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic)]
pub const fn «function.name»(«function.signature») -> («real», «real») {
%% for line in function.lines
    «line»
%% endfor
    («function.returned»)
}
%% endfor
"#;

const INTEGERS: &str = r#"«header|margin("// ")»

/// The proved bound on the true distance between a forward result and the truth, rounded up.
#[allow(dead_code)]
pub const «upper_stem»ERROR_MM: u64 = «error_mm»;
/// The same for the reverse, with the rounding of its angles.
#[allow(dead_code)]
pub const «upper_stem»REVERSE_ERROR_MM: u64 = «reverse_error_mm»;
%% for function in directions

/// «function.purpose»; `None` outside the region. No step overflows, for any input.
#[must_use]
#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unused_parens, clippy::all, clippy::pedantic)]
pub const fn «function.name»(«function.in0»: i«function.in_bits», «function.in1»: i«function.in_bits») -> Option<(i«function.out_bits», i«function.out_bits»)> {
%% for line in function.lines
    «line»
%% endfor
    Some((«function.returned»))
}
%% endfor
"#;

const NUMERATORS: &str = r#"«header|margin("// ")»
%% for table in series

// «table.formula»
#[allow(clippy::unreadable_literal)]
#[rustfmt::skip]
pub const «table.array|upper»: [i64; «table.length»] = [
%% for row in table.rows
    // «row.words»
%% for line in row.lines
    «line»,
%% endfor
%% endfor
];
%% endfor
"#;
