//! The languages. Each is one file: how it spells a program, and the frames that go round one.

mod c;
mod fortran;
mod glsl;
mod go;
mod java;
mod javascript;
mod polynomial;
pub(super) mod print;
pub(super) mod printed;
mod python;
mod rust;
pub(super) mod spelling;
mod sql;
pub(super) mod syntax;
mod wgsl;

use spelling::Spelling;
use tm_model::Float;
use tm_series::{SeriesName, Table};

pub(super) const RUST: &Language = &rust::RUST;
pub(super) const JAVA: &Language = &java::JAVA;

/// In the order in which they are listed.
const ALL: [&Language; 12] = [
    RUST,
    &c::C,
    &python::PYTHON,
    &javascript::JAVASCRIPT,
    JAVA,
    &fortran::FORTRAN,
    &go::GO,
    &sql::PORTABLE,
    &sql::POSTGRESQL,
    &sql::DUCKDB,
    &wgsl::WGSL,
    &glsl::GLSL,
];

pub(super) fn all() -> impl Iterator<Item = &'static Language> {
    ALL.into_iter()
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
    pub(super) geodesic: &'static str,
    pub(super) powers: &'static str,
    pub(super) fit: &'static str,
}

impl Containers {
    /// What picks the one for a file of these series.
    pub(super) fn of_names(series: &[SeriesName]) -> fn(Self) -> &'static str {
        match series.first() {
            Some(SeriesName::Geodesic(_)) => |names| names.geodesic,
            Some(SeriesName::Powers(_)) => |names| names.powers,
            _ => |names| names.series,
        }
    }

    pub(super) fn of(tables: &[Table]) -> fn(Self) -> &'static str {
        Self::of_names(&Vec::from_iter(tables.iter().map(Table::name)))
    }
}

/// A float that is wider than a double.
#[derive(Clone, Copy)]
pub(super) struct WideFloat {
    float: Float,
    name: &'static str,
    /// Follows every number.
    suffix: &'static str,
}

/// How the words of a name are joined.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Case {
    Snake,
    Camel,
    /// Camel, with a capital to begin a public name.
    Pascal,
}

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
    /// The most that one function can.
    pub(super) max_terms_of_a_function: usize,
    /// The names of its types; empty for one that it lacks.
    pub(super) real: ByFloat,
    pub(super) wide_floats: &'static [WideFloat],
    pub(super) spelling: Spelling,
    /// The template for series and powers of longitude. It is given the next, filled in, as `projection.code`.
    pub(super) series_frame: &'static str,
    pub(super) projection_frame: &'static str,
    pub(super) fit_frame: &'static str,
    pub(super) integer_frame: &'static str,
    pub(super) numerators: Layout,
    /// For a language without statements: the steps of a fit, in layers.
    pub(super) layers: fn(&print::Printer<'_>, &tm_series::program::Function) -> Vec<printed::Layer>,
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

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Language {}

impl std::fmt::Debug for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl Language {
    pub(super) fn wide(&self, float: Float) -> Option<WideFloat> {
        self.wide_floats.iter().copied().find(|wide| wide.float == float)
    }

    pub(super) fn file_name(&self, stem: &str, class: impl Fn(Containers) -> &'static str) -> String {
        let class = if self == JAVA { self.containers.map(class) } else { None };
        format!("{}.{}", class.unwrap_or(stem), self.extension)
    }

    const USUAL: Self = Self {
        name: "",
        extension: "",
        reserved: "",
        reserved_in_fits: "",
        prefix: "",
        is_free_prefix: |_| true,
        containers: None,
        max_terms: usize::MAX,
        max_terms_of_a_function: usize::MAX,
        wide_floats: &[],
        real: ByFloat { double: "double", single: "float" },
        spelling: Spelling::USUAL,
        series_frame: "",
        projection_frame: "",
        fit_frame: "",
        integer_frame: "",
        numerators: Layout { limit: None, suffix: "", frame: "" },
        layers: |_, _| Vec::new(),
    };
}

pub(super) fn lists(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}
