//! The values that errors hold.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use tm_model::Region;

/// Why a text is no angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum AngleFault {
    Unreadable,
    PartsOutOfOrder,
    EarlyFraction,
    Sixty,
    MixedAxes,
    SecondsOrSouth,
    SubtractionOrMinutes,
    PastAFullTurn,
}

impl AngleFault {
    /// A colon and the cause, or nothing if there is no more to say.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Unreadable => "",
            Self::PartsOutOfOrder => ": give degrees, minutes and seconds once each, in that order",
            Self::EarlyFraction => ": only its last part may have a fraction",
            Self::Sixty => ": minutes and seconds are below 60",
            Self::MixedAxes => ": it mixes the letters of latitude and longitude",
            Self::SecondsOrSouth => ": its S could be seconds or south",
            Self::SubtractionOrMinutes => {
                ": it could be a subtraction, or degrees and minutes; add N, S, E or W, or write it with a colon"
            }
            Self::PastAFullTurn => ": its degrees pass 360",
        }
    }
}

/// What a feature of this crate would have read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Wkt,
    EpsgSystems,
    EpsgShifts,
    GeoTiff,
}

impl Feature {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Wkt => {
                "WKT and PROJJSON need the feature `wkt` of tm-crs, which tm's features `crs` and `epsg` turn on"
            }
            Self::EpsgSystems => "EPSG codes need the feature `epsg`; turn it on, or give a PROJ string",
            Self::EpsgShifts => "EPSG codes need the feature `epsg`; turn it on, or give the shift's numbers",
            Self::GeoTiff => {
                "GeoTIFF grids need the feature `geotiff` of tm-crs, which tm's feature `crs` turns on"
            }
        }
    }
}

/// The labels of the two ends of a coordinate operation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Systems {
    pub source: String,
    pub target: String,
}

impl fmt::Display for Systems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} and {}", self.source, self.target)
    }
}

/// A datum shift that the user could name.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub name: String,
    pub area: String,
    pub bounds: Option<Region>,
}

impl fmt::Display for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} for {}", self.name, self.area)?;
        self.bounds.map_or(Ok(()), |bounds| write!(f, " ({bounds})"))
    }
}

/// The error of another library, which can be cloned and compared as ours can.
#[derive(Clone, Debug)]
pub struct Cause(Arc<dyn std::error::Error + Send + Sync>);

impl Cause {
    /// Takes over any error.
    pub fn new(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self(error.into().into())
    }
}

// It is only ever read.
impl UnwindSafe for Cause {}
impl RefUnwindSafe for Cause {}

impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
