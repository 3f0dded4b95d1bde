//! Why a table or a file of source code was not written.

use num_bigint::BigInt;
use tm_model::{Float, Refusal};

/// The most significant digits of a numerical coefficient.
pub const MAX_DIGITS: usize = 1000;
/// The highest power of n that converged digits may need. It takes about half a minute.
pub(crate) const MAX_DEPTH: usize = 120;

/// Why a series was not derived or not written. A format stands as its name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    #[error(transparent)]
    Value(#[from] tm_model::Error),
    #[error(transparent)]
    Series(#[from] tm_series::Error),
    #[error("unknown format `{text}`; use one of {}", known.join(", "))]
    UnknownFormat { text: String, known: Vec<&'static str> },

    #[error("{0} source takes n at run time; an ellipsoid is for tables such as text")]
    EllipsoidInSource(&'static str),
    #[error("{0} digits is outside the range 1 to {MAX_DIGITS}")]
    Digits(usize),
    #[error("numerators are exact integers, so they take no ellipsoid, digits or float")]
    RoundedNumerators,
    #[error("converged digits are for numbers; give an ellipsoid or the digits")]
    ConvergedFractions,
    #[error("a series of your own has no terms beyond its order to converge with")]
    ConvergedCustomSeries,
    #[error(
        "{digits} converged digits at order {order} need more than the limit of {MAX_DEPTH} powers of n on this ellipsoid; {}",
        match most {
            Some(most) => format!("ask for {most} digits at most"),
            None => "ask for fewer digits or a lower order".to_owned(),
        }
    )]
    TooDeep { digits: usize, order: usize, most: Option<usize> },
    #[error("a fragment is for latex or html, not {0}")]
    Fragment(&'static str),
    #[error("{format} cannot be written in {float}")]
    Float { format: &'static str, float: Float },

    #[error("a prefix is for source code, and {0} is a table")]
    PrefixInTable(&'static str),
    #[error("the prefix `{prefix}` has no place in {format}")]
    Prefix { prefix: String, format: &'static str },
    #[error("{0} has no class or module to name; a prefix renames functions")]
    NothingToName(&'static str),
    #[error("the name `{name}` is not a free identifier: it has a meaning in {format}")]
    ReservedName { name: String, format: &'static str },
    #[error("the name `{name}` is not a free identifier: it has a meaning in this {format} file")]
    TakenName { name: String, format: &'static str },
    #[error("one {format} file holds {limit} terms at most; write fewer series")]
    TooManyTerms { format: &'static str, limit: usize },
    #[error(
        "{series} needs the integer {integer}, which {holder} cannot hold exactly; choose a lower order, or python"
    )]
    WideInteger { series: String, integer: BigInt, holder: &'static str },

    #[error("one {format} function holds {limit} terms at most, and {series} has more; choose a lower order")]
    LongFunction { series: String, format: &'static str, limit: usize },

    #[error("the geodesic series are in eps, so they share a table with no other series")]
    GeodesicsAmongOthers,
    #[error("eps differs from one geodesic to the next, so the geodesic series take no ellipsoid or digits")]
    GeodesicsAsNumbers,

    #[error("give at least one table, and all of the same order")]
    UnlikePowers,
    #[error(
        "the powers of longitude are whole numbers on every ellipsoid, so they take no ellipsoid or digits"
    )]
    PowersAsNumbers,
    #[error("the powers of longitude have no other convention")]
    PowersInAConvention,
    #[error("the powers of longitude are integers over one denominator already")]
    PowersAsNumerators,

    #[error("there is no projection in {format}; use one of {}", known.join(", "))]
    NoProjection { format: &'static str, known: Vec<&'static str> },
    #[error("a projection uses the default convention; leave the convention out")]
    ProjectionInAConvention,
    #[error("a projection has functions, and no table of numerators")]
    ProjectionAsNumerators,
    #[error("a projection is in doubles; a fit can be in single precision")]
    ProjectionNeedsDoubles,

    #[error("{0} has no doubles; use single precision")]
    NoDoubles(&'static str),
    #[error("the source describes another grid than the fit's")]
    OtherGrid,
    #[error("a fit in integers is written in c or rust, and not {0}")]
    NoIntegers(&'static str),
    #[error("a graphics processor may round either way, so {0} needs a fit for shaders")]
    NotForShaders(&'static str),

    #[error("{}{cause}", line.map(|line| format!("line {line} of the template: ")).unwrap_or_default())]
    Template { line: Option<usize>, cause: String },
    #[error("a template may have {0} bytes at most")]
    LongTemplate(usize),
}

impl From<minijinja::Error> for Error {
    fn from(error: minijinja::Error) -> Self {
        let cause = match error.detail() {
            Some(detail) => format!("{}: {detail}", error.kind()),
            None => error.kind().to_string(),
        };
        Self::Template { line: error.line(), cause }
    }
}

impl Refusal for Error {
    fn is_unreachable(&self) -> bool {
        match self {
            Self::Series(error) => error.is_unreachable(),
            _ => matches!(
                self,
                Self::TooDeep { .. }
                    | Self::WideInteger { .. }
                    | Self::Template { .. }
                    | Self::LongTemplate(_)
            ),
        }
    }
}
