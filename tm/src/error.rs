use core::fmt;

/// The highest order of the series.
pub const MAX_ORDER: usize = 30;
/// Up to here, whole turns come off a longitude exactly.
pub(crate) const MAX_LONGITUDE: f64 = 1e9;

/// Why a projection could not be made, or a point could not be projected.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is out of range.
    Parameter {
        /// Which one.
        name: &'static str,
        /// The rejected value.
        value: f64,
        /// What it must be.
        expected: &'static str,
    },
    /// The order is outside 1 to [`MAX_ORDER`].
    Order(usize),
    /// The latitude is outside −90 to 90, or is NaN.
    Latitude(f64),
    /// The longitude is not finite, or is beyond 10⁹ degrees.
    Longitude(f64),
    /// No point of the ellipsoid has these grid coordinates.
    OffTheMap {
        /// The rejected easting.
        easting: f64,
        /// The rejected northing.
        northing: f64,
    },
    /// The bound on the truncation error of the series passes the limit.
    BeyondSeries {
        /// The order of the series.
        order: usize,
        /// The limit, in metres.
        limit: f64,
    },
    /// With this flattening, the series does not converge well enough anywhere.
    TooFlat(f64),
    /// The exact mapping does not apply to a body with this negative flattening.
    Prolate(f64),
    /// The point is south of the equator but not east or west of the branch point.
    OutsideExtendedDomain,
    /// The point maps to infinity.
    Singular,
    /// Newton's method did not converge in the allowed number of steps.
    NoConvergence,
    /// This latitude is not in any UTM zone.
    OutsideUtm(f64),
    /// There is no UTM zone of this number.
    ZoneNumber(u32),
    /// A zone ends in `S`, which may be the southern hemisphere or a band in the northern one.
    AmbiguousZone(u8),
    /// The text is not what is described.
    Unreadable(&'static str),
    /// The slices of a batch have these different lengths.
    Lengths(usize, usize),
    /// The point is outside the region that a [`Fit`](crate::Fit) was made for.
    OutsideRegion,
    /// The point is outside the grid file of a [`Transform`](crate::Transform).
    OutsideShift,
    /// No datum shift of a [`Transform`](crate::Transform) covers the point.
    NoShiftHere,
    /// The datum shifts that cover the point land far apart.
    DisputedShift,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Parameter { name, value, expected } => write!(f, "the {name} {value:?} must be {expected}"),
            Self::Order(order) => write!(f, "order {order} is outside the range 1 to {MAX_ORDER}"),
            Self::Latitude(lat) => write!(f, "latitude {lat:?} is outside -90 to 90"),
            Self::Longitude(lon) => write!(f, "longitude {lon:?} is outside -{MAX_LONGITUDE:e} to {MAX_LONGITUDE:e}"),
            Self::OffTheMap { easting, northing } => {
                write!(f, "easting {easting:?}, northing {northing:?} is outside the map of the ellipsoid")
            }
            Self::BeyondSeries { order, limit } => write!(
                f,
                "too far from the central meridian for the series of order {order}: its error could pass \
                 {limit:.1e} m; raise the order or the error limit, or use the exact mapping"
            ),
            Self::TooFlat(flattening) => {
                write!(f, "the series does not converge well enough with a flattening of {flattening:?}")?;
                f.write_str(if flattening > 0.0 { "; use the exact mapping" } else { "" })
            }
            Self::Prolate(flattening) => {
                write!(f, "the exact mapping needs an oblate body, and flattening {flattening:?} is prolate; use the series")
            }
            Self::OutsideExtendedDomain => {
                f.write_str("outside the extended domain, which reaches south of the equator only beyond the branch point")
            }
            Self::OutsideRegion => f.write_str("the point is outside the region that this projection was fitted to"),
            Self::OutsideShift => f.write_str("the point is outside the grid file of the datum shift"),
            Self::NoShiftHere => f.write_str("the point is outside the area of use of every datum shift; name one"),
            Self::DisputedShift => f.write_str("the datum shifts that cover the point land far apart; name one"),
            Self::Singular => f.write_str("the point maps to infinity"),
            Self::NoConvergence => f.write_str("the exact mapping did not converge at this point"),
            Self::OutsideUtm(lat) => {
                write!(f, "latitude {lat:?} is outside UTM (80 S to 84 N); use the polar stereographic grid (UPS)")
            }
            Self::ZoneNumber(number) => write!(f, "UTM zone {number} is outside 1 to 60"),
            Self::AmbiguousZone(number) => write!(
                f,
                "zone {number}S is ambiguous: S is the southern hemisphere, but also a band in the northern one; \
                 write {number}north or {number}south"
            ),
            Self::Unreadable(expected) => write!(f, "expected {expected}"),
            Self::Lengths(one, other) => write!(f, "the slices of a batch differ in length: {one} and {other}"),
        }
    }
}

impl core::error::Error for Error {}

/// `?` for `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;

pub(crate) const fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Parameter { name, value, expected }) }
}

/// Lengths and factors in this range can be multiplied together without overflow.
pub(crate) const fn require_positive(name: &'static str, value: f64) -> Result<(), Error> {
    require(value >= 1e-50 && value <= 1e50, name, value, "positive, between 1e-50 and 1e50")
}
