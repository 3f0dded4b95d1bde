//! Why a series was not derived, or a tolerance cannot be met.

use std::fmt;

use num_bigint::BigInt;
use tm_model::{Float, Refusal, length};

use crate::names::{Geodesic, Latitude, SeriesName};
use crate::quantity::Quantity;

/// The highest order that a tolerance can lead to, which is the highest that `tm` runs.
pub const MAX_ADVISED_ORDER: usize = 30;

/// How the series of the projection fails at some distance from the central meridian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Divergence {
    /// Its terms grow.
    Diverges,
    /// Its terms fall, but too slowly.
    TooSlow,
}

/// Why a series was not derived, or a tolerance cannot be met. Lengths are in metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    Value(tm_model::Error),
    UnknownSeries(String),
    UnknownConvention {
        text: String,
        known: Vec<String>,
    },
    UnknownVariable(String),
    /// An order outside the range of the powers of longitude.
    OrderOfPowers(usize),
    /// An order above that of the geodesic series.
    OrderOfGeodesics(usize),
    /// A map between angles was given a term in two variables.
    SecondVariable,
    /// The named variable was asked of a geodesic series, or ε of another.
    VariableOfGeodesics(String),
    /// A harmonic of 0, or above its power.
    Harmonic {
        harmonic: usize,
        power: usize,
    },
    /// Two generated items would have this name.
    RepeatedName(String),
    /// A conversion from a latitude to itself.
    NoConversion(SeriesName),
    /// A series of the user's own, which cannot be derived.
    NoDefinition(SeriesName),
    /// A series in powers of the longitude, where one in harmonics is needed.
    InPowers(Quantity),
    /// The table is in the named variable, and not in n.
    NotInThirdFlattening(String),
    /// There is no table, or they differ in order or variable.
    UnlikeTables,
    /// A coefficient is too large for single precision.
    Overflow,
    PowersNeedDoubles,
    /// A numerator or a denominator that the named type cannot hold exactly.
    WideInteger {
        series: SeriesName,
        integer: BigInt,
        holder: &'static str,
    },
    /// Rust has no such float.
    NotInRust(Float),
    Negative {
        what: &'static str,
        metres: f64,
    },
    Latitudes {
        south: f64,
        north: f64,
    },
    NoSeries,
    NeedsDistance(SeriesName),
    NoBound(SeriesName),
    TooFlatForABound {
        series: SeriesName,
        flattening: f64,
    },
    /// A region reaches this many degrees from the central meridian.
    TooWide(f64),
    BelowRoundOff {
        float: Float,
        tolerance: f64,
        round_off: f64,
    },
    MissesOnTheMeridian {
        order: usize,
        tolerance: f64,
        error: f64,
    },
    NoOrderMeets(f64),
    BeyondSeries {
        divergence: Divergence,
        distance: f64,
        is_prolate: bool,
        /// The error of the highest order at that distance.
        least_error: Option<f64>,
        /// The tolerance, and how far out the highest order meets it.
        reach: Option<(f64, f64)>,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let asked = |metres: &f64| length::format(*metres, 6);
        let rough = |metres: &f64| length::format(*metres, 2);
        match self {
            Self::Value(error) => error.fmt(f),
            Self::UnknownSeries(text) => write!(
                f,
                "unknown series `{text}`; use radius, alpha, beta, meridian_arc, footpoint, rhumb_area, authalic_radius, \
                 geodesic or one such as geodesic_c4, longitude_powers, latitudes, or a conversion such as geographic_to_conformal between two of {}",
                Vec::from_iter(Latitude::ALL.iter().map(Latitude::to_string)).join(", ")
            ),
            Self::UnknownConvention { text, known } => {
                write!(f, "unknown convention `{text}`; use one of {}", known.join(", "))
            }
            Self::UnknownVariable(text) => write!(f, "unknown variable `{text}`; use n, e2, ep2 or f"),
            Self::OrderOfPowers(order) => {
                write!(
                    f,
                    "the powers of longitude take an order from 2 to {}, not {order}",
                    Quantity::MAX_ORDER
                )
            }
            Self::OrderOfGeodesics(order) => {
                write!(f, "the geodesic series take an order from 1 to {}, not {order}", Geodesic::MAX_ORDER)
            }
            Self::SecondVariable => {
                f.write_str("a map between angles has one variable, so `n_power` must be 0")
            }
            Self::VariableOfGeodesics(variable) => {
                write!(
                    f,
                    "the geodesic series, and no others, are in eps; this series cannot be put in {variable}"
                )
            }
            Self::Harmonic { harmonic, power } => {
                write!(f, "harmonic {harmonic} cannot stand at power {power}: it must be 1 to the power")
            }
            Self::RepeatedName(name) => {
                write!(f, "the name `{name}` is not a free identifier: it is given twice")
            }
            Self::NoConversion(name) => write!(f, "{name} is no conversion; name two different latitudes"),
            Self::NoDefinition(name) => {
                write!(f, "{name} is a series of your own, and has no definition to derive")
            }
            Self::InPowers(quantity) => {
                write!(f, "{quantity} has two variables; `longitude::derive` derives it")
            }
            Self::NotInThirdFlattening(variable) => {
                write!(f, "this table is in {variable}; start from one in n")
            }
            Self::UnlikeTables => {
                f.write_str("give at least one table, and all of the same order and variable")
            }
            Self::Overflow => {
                f.write_str("at this order a coefficient overflows f32; lower the order or use f64")
            }
            Self::PowersNeedDoubles => f.write_str("the powers of longitude are written in f64 only"),
            Self::WideInteger { series, integer, holder } => write!(
                f,
                "{series} needs the integer {integer}, which {holder} cannot hold exactly; choose a lower order"
            ),
            Self::NotInRust(float) => write!(f, "Rust has no type for {float}"),
            Self::Negative { what, metres } => {
                write!(f, "the {what} {metres} m must be finite and not negative")
            }
            Self::Latitudes { south, north } => {
                write!(f, "the latitudes {south} and {north} must run from south to north, within -90 to 90")
            }
            Self::NoSeries => f.write_str("name at least one series"),
            Self::NeedsDistance(name) => {
                write!(f, "the error of {name} depends on the distance from the central meridian")
            }
            Self::NoBound(name) => {
                write!(f, "{name} has no bound on its truncation, so its order must be given")
            }
            Self::TooFlatForABound { series, flattening } => {
                write!(f, "{series} has a bound only for a flattening within ±1/10, and not for {flattening}")
            }
            Self::TooWide(degrees) => write!(
                f,
                "the region reaches {degrees}° from the central meridian, too far for the series to be analysed; \
                 move the meridian or use the exact mapping"
            ),
            Self::BelowRoundOff { float, tolerance, round_off } => {
                let wider = match float {
                    Float::Single => "double precision",
                    Float::Double => "extended precision",
                    _ => "the exact mapping in arbitrary precision",
                };
                let (tolerance, round_off) = (asked(tolerance), rough(round_off));
                write!(
                    f,
                    "{float} cannot meet {tolerance}, because round-off alone reaches {round_off}; allow more than that, or use {wider}"
                )
            }
            Self::MissesOnTheMeridian { order, tolerance, error } => write!(
                f,
                "order {order} cannot meet {} anywhere: its error is {} on the central meridian; raise the order",
                asked(tolerance),
                rough(error)
            ),
            Self::NoOrderMeets(tolerance) => {
                write!(f, "no order up to {MAX_ADVISED_ORDER} meets {} with these series", asked(tolerance))
            }
            Self::BeyondSeries { divergence, distance, is_prolate, least_error, reach } => {
                let verb = match divergence {
                    Divergence::Diverges => "diverges",
                    Divergence::TooSlow => "converges too slowly",
                };
                let place = if *distance == 0.0 {
                    "even on".to_owned()
                } else {
                    format!("at {} from", asked(distance))
                };
                let remedy = if *is_prolate {
                    "the exact mapping is for oblate bodies only"
                } else {
                    "use the exact mapping"
                };
                write!(f, "the series {verb} {place} the central meridian; {remedy}")?;
                if let Some(error) = least_error {
                    write!(f, "; order {MAX_ADVISED_ORDER} reaches {} there", rough(error))?;
                }
                if let Some((tolerance, reach)) = reach {
                    write!(
                        f,
                        "; order {MAX_ADVISED_ORDER} meets {} out to {}",
                        asked(tolerance),
                        length::format(*reach, 4)
                    )?;
                }
                Ok(())
            }
        }
    }
}

impl std::error::Error for Error {}

impl Refusal for Error {
    fn is_unreachable(&self) -> bool {
        matches!(
            self,
            Self::TooFlatForABound { .. }
                | Self::TooWide(_)
                | Self::BelowRoundOff { .. }
                | Self::MissesOnTheMeridian { .. }
                | Self::NoOrderMeets(_)
                | Self::BeyondSeries { .. }
        )
    }
}

impl From<tm_model::Error> for Error {
    fn from(error: tm_model::Error) -> Self {
        Self::Value(error)
    }
}
