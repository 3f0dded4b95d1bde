//! What the audit needs to know of each language.

use std::str::FromStr;

use crate::Error;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Syntax {
    /// Its name first, then other names and file extensions.
    names: &'static str,
    pub(super) line_comment: &'static str,
    pub(super) block_comments: bool,
    /// Whether `'` opens a string, rather than one character or a lifetime.
    pub(super) apostrophe_strings: bool,
    /// Whether `3/2` is 1.
    pub(super) integer_division: bool,
    pub(super) caret_is_power: bool,
    /// Fortran's first six columns.
    pub(super) fixed_form: bool,
}

const C: Syntax = Syntax {
    names: "c c++ h cc cpp cxx hh hpp hxx inc ino cu cl glsl java cs c# go kt kotlin scala swift rust rs",
    line_comment: "//",
    block_comments: true,
    apostrophe_strings: false,
    integer_division: true,
    caret_is_power: false,
    fixed_form: false,
};
const PYTHON: Syntax = Syntax {
    names: "python py pyx pyi elixir ex exs perl pl pm",
    line_comment: "#",
    block_comments: false,
    apostrophe_strings: true,
    integer_division: false,
    ..C
};
const FORTRAN: Syntax =
    Syntax { names: "fortran f90 f95 f03 f08 f18", line_comment: "!", integer_division: true, ..PYTHON };

const SYNTAXES: &[Syntax] = &[
    C,
    Syntax {
        names: "javascript js mjs cjs jsx typescript ts mts tsx dart php",
        apostrophe_strings: true,
        integer_division: false,
        ..C
    },
    PYTHON,
    Syntax { names: "ruby rb python2", integer_division: true, ..PYTHON },
    Syntax { names: "julia jl r", apostrophe_strings: false, caret_is_power: true, ..PYTHON },
    FORTRAN,
    Syntax { names: "fortran77 f for f77", fixed_form: true, ..FORTRAN },
];

/// A family of languages. It parses from a name such as `rust`, or from a file extension such as `f90`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(pub(super) &'static Syntax);

impl Language {
    pub(super) fn is_fortran(self) -> bool {
        self.0.line_comment == FORTRAN.line_comment
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let known = SYNTAXES
            .iter()
            .find(|syntax| syntax.names.split(' ').any(|name| name.eq_ignore_ascii_case(text)));
        known.map(Self).ok_or_else(|| {
            Error::Invalid(format!(
                "unknown language `{text}`; use c, java, rust, javascript, python, python2, elixir, ruby, julia, \
                 fortran or fortran77"
            ))
        })
    }
}
