//! What the audit needs to know of each language.

use crate::error::Error;
use std::str::FromStr;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Syntax {
    /// Its name first, then other names and file extensions.
    names: &'static str,
    pub(crate) line_comments: &'static [&'static str],
    pub(crate) block_comment: Option<[&'static str; 2]>,
    /// What continues a statement on the next line.
    pub(crate) continuation: &'static str,
    /// Whether `'` opens a string, rather than one character, a lifetime or a transpose.
    pub(crate) apostrophe_strings: bool,
    /// Whether `3/2` is 1.
    pub(crate) integer_division: bool,
    pub(crate) caret_is_power: bool,
    pub(crate) ignores_case: bool,
    /// Whether `[1 -2]` has two elements, `.*` multiplies, and `2n` is a product.
    pub(crate) matrices: bool,
    /// Whether `<-` assigns.
    pub(crate) arrows: bool,
    /// Fortran's first six columns.
    pub(crate) fixed_form: bool,
}

const C: Syntax = Syntax {
    names: "c c++ h cc cpp cxx hh hpp hxx ipp inl inc ino cu cl java cs c# go kt kotlin scala swift rust rs \
            glsl vert frag comp geom hlsl fx wgsl metal shader",
    line_comments: &["//"],
    block_comment: Some(["/*", "*/"]),
    continuation: "\\",
    apostrophe_strings: false,
    integer_division: true,
    caret_is_power: false,
    ignores_case: false,
    matrices: false,
    arrows: false,
    fixed_form: false,
};
const JAVASCRIPT: Syntax = Syntax {
    names: "javascript js mjs cjs jsx typescript ts mts tsx dart",
    apostrophe_strings: true,
    integer_division: false,
    ..C
};
const PYTHON: Syntax = Syntax {
    names: "python py pyx pyi elixir ex exs perl pl pm",
    line_comments: &["#"],
    block_comment: None,
    ..JAVASCRIPT
};
const FORTRAN: Syntax = Syntax {
    names: "fortran f90 f95 f03 f08 f18",
    line_comments: &["!"],
    continuation: "&",
    integer_division: true,
    ignores_case: true,
    ..PYTHON
};
const JULIA: Syntax = Syntax {
    names: "julia jl",
    block_comment: Some(["#=", "=#"]),
    apostrophe_strings: false,
    caret_is_power: true,
    matrices: true,
    ..PYTHON
};
const SQL: Syntax = Syntax {
    names: "sql pgsql plpgsql psql tsql",
    line_comments: &["--"],
    caret_is_power: true,
    ignores_case: true,
    // The body of a function may stand between apostrophes.
    ..C
};

const SYNTAXES: &[Syntax] = &[
    C,
    JAVASCRIPT,
    Syntax { names: "php", line_comments: &["//", "#"], ..JAVASCRIPT },
    PYTHON,
    Syntax { names: "ruby rb python2", integer_division: true, ..PYTHON },
    JULIA,
    Syntax { names: "r", caret_is_power: true, arrows: true, ..PYTHON },
    Syntax {
        names: "matlab m octave",
        line_comments: &["%", "#"],
        block_comment: Some(["%{\n", "%}"]),
        continuation: "...",
        ..JULIA
    },
    Syntax {
        names: "vba vb vbs bas cls frm basic",
        line_comments: &["'", "rem "],
        continuation: "_\n",
        caret_is_power: true,
        ignores_case: true,
        ..PYTHON
    },
    SQL,
    Syntax { names: "plsql pls pkb mysql", integer_division: false, ..SQL },
    Syntax {
        names: "lua",
        line_comments: &["--"],
        block_comment: Some(["--[[", "]]"]),
        caret_is_power: true,
        ..PYTHON
    },
    FORTRAN,
    Syntax { names: "fortran77 f for f77", fixed_form: true, ..FORTRAN },
];

/// A family of languages. It parses from a name such as `rust`, or from a file extension such as `f90`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(pub(crate) &'static Syntax);

impl Language {
    pub(crate) fn is_fortran(self) -> bool {
        self.0.line_comments == FORTRAN.line_comments
    }

    pub(crate) fn is_basic(self) -> bool {
        self.0.line_comments[0] == "'"
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let known = SYNTAXES
            .iter()
            .find(|syntax| syntax.names.split(' ').any(|name| name.eq_ignore_ascii_case(text)));
        known.map(Self).ok_or_else(|| Error::UnknownLanguage(text.to_owned()))
    }
}
