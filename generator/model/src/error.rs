use std::fmt;

/// The highest order that can be derived.
pub const MAX_ORDER: usize = 100;

/// Why a plain value was refused.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The order is outside 1 to [`MAX_ORDER`].
    Order(usize),
    /// The start of a text that is no number.
    Number(String),
    /// A text that is no length.
    Length(String),
    /// A name that no unit of length has.
    Unit(String),
    /// A length that is zero, negative or too large.
    LengthNotPositive(String),
    /// An equatorial radius that is out of range, in metres.
    Radius(f64),
    /// A flattening that is out of range.
    Flattening(f64),
    /// The radius or the flattening has more than 120 digits.
    LongFraction,
    /// A name that no ellipsoid has.
    Ellipsoid {
        /// The rejected name.
        text: String,
        /// Those that it may be.
        known: Vec<&'static str>,
    },
    /// A parameter of a grid is out of range.
    Parameter {
        /// Which one.
        name: &'static str,
        /// The rejected value.
        value: f64,
        /// The least that it may be.
        low: f64,
        /// The most that it may be.
        high: f64,
    },
    /// Edges that make no box: west, south, east and north.
    Bounds([f64; 4]),
    /// A name that source code cannot have.
    Identifier {
        /// What it was to name.
        role: &'static str,
        /// The rejected name.
        text: String,
        /// The most characters that it may have.
        max_length: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const EXAMPLE: &str = "write a length like `1 mm` or `3900km`";
        match self {
            Self::Order(order) => write!(f, "order {order} is outside the range 1 to {MAX_ORDER}"),
            Self::Number(text) => write!(f, "`{text}` is not a finite number such as 0.9996, 6.4e6 or 1/297"),
            Self::Length(text) => write!(f, "cannot read the length `{text}`; {EXAMPLE}"),
            Self::Unit(unit) => {
                write!(f, "unknown unit `{unit}` (known: km, m, cm, mm, µm, um, nm, pm, ft, us-ft, mi, nmi); {EXAMPLE}")
            }
            Self::LengthNotPositive(text) => write!(f, "the length `{text}` must be finite and greater than zero; {EXAMPLE}"),
            Self::Radius(radius) => write!(f, "the radius {radius:?} must be a positive length in metres, such as 6378137"),
            Self::Flattening(flattening) => {
                write!(f, "the flattening {flattening:?} must be above -100 and below 1, such as 1/297, 0 or -1/50")
            }
            Self::LongFraction => {
                f.write_str("the radius and the flattening are exact fractions, and their terms have a limit of 120 digits")
            }
            Self::Ellipsoid { text, known } => write!(f, "unknown ellipsoid `{text}`; use a name such as {}", known.join(", ")),
            Self::Parameter { name, value, low, high } => write!(f, "the {name} {value:?} must be from {low:?} to {high:?}"),
            Self::Bounds([west, south, east, north]) => write!(
                f,
                "the bounds {west},{south},{east},{north} must run west, south, east, north, as in 4.5,57.9,31.2,71.2, with latitudes from \
                 south to north within ±90"
            ),
            Self::Identifier { role, text, max_length } => write!(
                f,
                "the {role} {text:?} is not a valid identifier: use a letter, then letters, digits or underscores, \
                 {max_length} characters at most"
            ),
        }
    }
}

impl std::error::Error for Error {}

/// # Errors
/// Unless the order can be derived.
pub fn check_order(order: usize) -> Result<(), Error> {
    if (1..=MAX_ORDER).contains(&order) { Ok(()) } else { Err(Error::Order(order)) }
}
