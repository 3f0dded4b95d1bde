//! What a language says for each number, step and function.

use super::polynomial::Polynomial;
use super::syntax::{self, Syntax};
use super::{ByFloat, Case};

/// In a pattern, `$1`, `$2` and `$3` are its parts, `$T` is the type of a number and `$0` the start of a private
/// name. A tab is one level of indentation.
pub(in crate::emit) struct Spelling {
    pub(in crate::emit) case: Case,
    pub(in crate::emit) indent: &'static str,
    pub(in crate::emit) comment: &'static str,
    /// Ends a line that the next one continues.
    pub(in crate::emit) continuation: &'static str,
    /// Surrounds a value of several lines.
    pub(in crate::emit) long: &'static str,
    /// It gets the continuation too.
    pub(in crate::emit) layout: fn(&Syntax, &str) -> String,

    /// Whether an `f32` is written to all its digits, for a compiler that may round a literal either way.
    pub(in crate::emit) is_exact: bool,
    pub(in crate::emit) digits: fn(f64) -> String,
    /// Follows every number.
    pub(in crate::emit) suffix: ByFloat,
    pub(in crate::emit) nan: ByFloat,
    /// Whether to add 0 or NaN to a result, which leaves a compiler no branch to move the work into.
    pub(in crate::emit) adds_nan: bool,
    /// Reads the coefficient of a fit from a table, if the language is faster so.
    pub(in crate::emit) entry: Option<&'static str>,

    pub(in crate::emit) and: &'static str,
    /// The same, without a branch.
    pub(in crate::emit) every: &'static str,
    pub(in crate::emit) select: &'static str,
    /// The same in a fit, if it differs.
    pub(in crate::emit) select_in_fits: Option<&'static str>,
    /// `$1` is the function's name, and `$2` its arguments.
    pub(in crate::emit) elementary: &'static str,
    /// The patterns of the functions that differ from that.
    pub(in crate::emit) irregular: &'static [(&'static str, &'static str)],
    /// The casts of an integer to 64 and to 32 bits.
    pub(in crate::emit) wide: &'static str,
    pub(in crate::emit) narrow: &'static str,
    /// The name of a function that is private to the file.
    pub(in crate::emit) helper: &'static str,
    pub(in crate::emit) parameter: &'static str,
    pub(in crate::emit) field: &'static str,
    pub(in crate::emit) counter: &'static str,
    /// Harmonic j of an array.
    pub(in crate::emit) harmonic: &'static str,
    /// An element of the result `c`, and the index of its first.
    pub(in crate::emit) element: (&'static str, usize),

    pub(in crate::emit) constant: &'static str,
    /// `$3` is the number of bits.
    pub(in crate::emit) integer: &'static str,
    pub(in crate::emit) test: &'static str,
    pub(in crate::emit) variable: &'static str,
    pub(in crate::emit) assign: &'static str,
    /// `$1` must hold, and `$2` is the message.
    pub(in crate::emit) require: &'static str,
    /// The same in integers, where the only failure is to be outside.
    pub(in crate::emit) require_inside: &'static str,
    pub(in crate::emit) repeat: &'static str,
    pub(in crate::emit) count_down: &'static str,
    pub(in crate::emit) end_loop: &'static str,
    pub(in crate::emit) break_if: &'static str,

    /// How it writes a polynomial in exact fractions, and a short one.
    pub(in crate::emit) polynomial: fn(&Polynomial<'_>) -> String,
    pub(in crate::emit) short_polynomial: fn(&Polynomial<'_>) -> String,
}

impl Spelling {
    /// That of C, which most languages are near.
    pub(super) const USUAL: Self = Self {
        case: Case::Snake,
        indent: "    ",
        comment: "//",
        continuation: "",
        long: "$1",
        layout: syntax::spaced,
        digits: |value| format!("{value:?}"),
        suffix: ByFloat::both(""),
        nan: ByFloat::both("NaN"),
        adds_nan: false,
        is_exact: false,
        entry: None,
        and: "&&",
        every: "&&",
        select: "$1 ? $2 : $3",
        select_in_fits: None,
        elementary: "$1($2)",
        irregular: &[],
        wide: "",
        narrow: "",
        helper: "$1",
        parameter: "$T $1",
        field: "$1",
        counter: "j",
        harmonic: "$1[j - 1]",
        element: ("c[$1]", 0),
        constant: "const $T $1 = $2;",
        test: "const int $1 = $2;",
        variable: "$T $1 = $2;",
        assign: "$1 = $2;",
        require: "",
        require_inside: "",
        integer: "",
        repeat: "for (int i = 0; i < $1; i++) {",
        count_down: "for (int j = $1; j > 0; j--) {",
        end_loop: "}",
        break_if: "if ($1) {\n\tbreak;\n}",
        polynomial: |polynomial| polynomial.nested(),
        short_polynomial: |polynomial| polynomial.inline(),
    };
}
