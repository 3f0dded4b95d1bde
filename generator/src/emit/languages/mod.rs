//! The languages. Each is one file: how it spells a program, and the frames that go round one.

pub(super) mod print;
pub(super) mod spelling;
pub(super) mod syntax;

use spelling::Spelling;

macro_rules! register {
    ($($(#[$feature:meta])* $module:ident: $($language:ident)*,)*) => {
        $($(#[$feature])* mod $module;)*
        const GROUPS: &[&[&Language]] = &[$($(#[$feature])* &[$(&$module::$language),*]),*];
    };
}

register! {
    rust: RUST,
    #[cfg(feature = "publish")] c: C,
    #[cfg(feature = "publish")] python: PYTHON,
    #[cfg(feature = "publish")] javascript: JAVASCRIPT,
    #[cfg(feature = "publish")] java: JAVA,
    #[cfg(feature = "publish")] fortran: FORTRAN,
    #[cfg(feature = "publish")] go: GO,
    #[cfg(feature = "publish")] sql: PORTABLE POSTGRESQL DUCKDB,
    #[cfg(feature = "publish")] wgsl: WGSL,
    #[cfg(feature = "publish")] glsl: GLSL,
}

#[cfg(any(feature = "tokens", feature = "publish"))]
pub(super) const RUST: &Language = &rust::RUST;

pub(super) fn all() -> impl Iterator<Item = &'static Language> {
    GROUPS.iter().copied().flatten().copied()
}

/// A value for each precision that a language has.
#[derive(Clone, Copy)]
pub(super) struct ByFloat {
    pub(super) double: &'static str,
    pub(super) single: &'static str,
}

impl ByFloat {
    const fn both(text: &'static str) -> Self {
        Self { double: text, single: text }
    }
}

/// The default names of the class, module or include guard.
#[derive(Clone, Copy)]
pub(super) struct Containers {
    pub(super) series: &'static str,
    pub(super) powers: &'static str,
    #[cfg_attr(not(feature = "publish"), allow(dead_code))]
    pub(super) fit: &'static str,
}

/// How the words of a name are joined.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "publish"), allow(dead_code))]
pub(super) enum Case {
    Snake,
    Camel,
    /// Camel, with a capital to begin a public name.
    Pascal,
}

#[cfg_attr(not(feature = "publish"), allow(dead_code))]
pub(super) struct Language {
    pub(super) name: &'static str,
    pub(super) extension: &'static str,
    /// The words that a class or a series cannot be named, with spaces between them.
    pub(super) reserved: &'static str,
    /// More of them, for the class of a fit.
    pub(super) reserved_in_fits: &'static str,
    /// The default of `--prefix`.
    pub(super) prefix: &'static str,
    pub(super) is_free_prefix: fn(&str) -> bool,
    pub(super) containers: Option<Containers>,
    /// The most terms that one file can hold.
    pub(super) max_terms: usize,
    /// The names of its types; empty for one that it lacks.
    pub(super) real: ByFloat,
    pub(super) spelling: Spelling,
    /// The template for series and powers of longitude. It includes the next as the part `projection`.
    pub(super) series_frame: &'static str,
    pub(super) projection_frame: &'static str,
    pub(super) fit_frame: &'static str,
    pub(super) integer_frame: &'static str,
    pub(super) numerators: Layout,
    /// More fields for one direction of a fit.
    pub(super) fit_fields: fn(&print::Printer<'_>, &crate::program::Function) -> super::template::Fields,
}

/// How a language holds a list of integers.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The name of their type, and the most bits in their size.
    pub(super) limit: Option<(&'static str, u64)>,
    /// Follows an integer of more than 31 bits.
    pub(super) suffix: &'static str,
    pub(super) frame: &'static str,
}

impl Language {
    const USUAL: Self = Self {
        name: "",
        extension: "",
        reserved: "",
        reserved_in_fits: "",
        prefix: "",
        is_free_prefix: |_| true,
        containers: None,
        max_terms: usize::MAX,
        real: ByFloat { double: "double", single: "float" },
        spelling: Spelling::USUAL,
        series_frame: "",
        projection_frame: "",
        fit_frame: "",
        integer_frame: "",
        numerators: Layout { limit: None, suffix: "", frame: "" },
        fit_fields: |_, _| Vec::new(),
    };
}

pub(super) fn lists(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}
