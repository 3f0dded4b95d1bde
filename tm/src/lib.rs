//! The transverse Mercator projection, to a few nanometres, after C. F. F. Karney, "Transverse
//! Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475–485 (2011).
//!
//! Describe a [`Grid`], choose a method, and call it through [`Projection`]:
//!
//! ```
//! use tm::{Ellipsoid, Grid, LatLon, Projection, TransverseMercator};
//!
//! let national_grid = Grid::new(Ellipsoid::AIRY_1830)
//!     .with_origin(LatLon { lat: 49.0, lon: -2.0 })
//!     .with_scale(0.999_601_271_7)
//!     .with_false_easting(400_000.0)
//!     .with_false_northing(-100_000.0);
//! let projection = TransverseMercator::new(national_grid)?;
//! let point = projection.forward(LatLon { lat: 52.657_570_305_6, lon: 1.717_921_583_3 })?;
//! assert!((point.easting - 651_409.903).abs() < 1e-3);
//! # Ok::<(), tm::Error>(())
//! ```
//!
//! | Method | Where it works | Use it for |
//! |---|---|---|
//! | [`TransverseMercator`] | The whole of an oblate ellipsoid or a sphere | Most things |
//! | [`Series`] | Out to a limit on its error; prolate bodies too | A chosen order, a `const` |
//! | [`fit!`] | One region, to one tolerance | The most speed |
//! | [`Exact`] | The whole ellipsoid, and the extended domain | Reference values, at any precision |
//! | [`Utm`] | 80° S to 84° N | Finding the zone of each point |
//! | [`Transform`] | From GPS positions, Web Mercator or another grid | A datum shift |
//!
//! Angles are in degrees. A [`Projection`]'s latitudes and longitudes are on the grid's own datum; a [`Transform`], or
//! a [`fit!`] with `from`, starts from another.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | The choice of vector instructions at run time. Without it, the crate needs only `core` |
//! | `crs` | `Grid::from_crs` and `Transform::from_crs`, which read PROJ strings, WKT, PROJJSON and `.prj` files; shifts by NTv2 and GeoTIFF grids |
//! | `epsg` | EPSG codes, there and in [`fit!`]. This and `crs` embed EPSG data, which has [terms of its own](https://epsg.org/terms-of-use.html) |
//! | `extended` | `ExtendedSeries`, the series in [`DoubleDouble`] |
//! | `arbitrary` | `BigFloat`, for [`Exact`] with up to 1,000 digits |
//! | `rayon` | `Parallel`, which spreads batches over all cores |
//! | `geo-types` | Conversions from and to its `Coord` and `Point`, and whole geometries in a [`Transform`] |
//! | `serde` | Serialisation of points, ellipsoids, grids and zones |
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

/// A `for` loop over a range, for `const fn`.
macro_rules! repeat {
    ($index:ident in $range:expr => $body:expr) => {{
        let core::ops::Range { start: mut $index, end } = $range;
        while $index < end {
            $body;
            $index += 1;
        }
    }};
}

mod angle;
mod batch;
mod conformal;
#[cfg(feature = "crs-at-run-time")]
pub mod crs;
mod ellipsoid;
mod error;
mod exact;
mod fit;
#[cfg(feature = "geo-types")]
mod geo;
mod globe;
mod grid;
mod kernel;
mod latitude;
mod mesh;
mod near;
#[cfg(feature = "rayon")]
mod parallel;
mod point;
mod projection;
mod real;
mod series;
mod simd;
mod sorted;
mod transform;
mod upcoming;
mod utm;

pub use ellipsoid::Ellipsoid;
pub use error::{Error, MAX_ORDER};
pub use exact::{Exact, Thompson};
pub use fit::{Fit, GridFit};
pub use globe::TransverseMercator;
pub use grid::Grid;
pub use latitude::{Latitude, LatitudeConversion};
#[cfg(feature = "rayon")]
pub use parallel::Parallel;
pub use point::{AxisOrder, Factors, GridPoint, LatLon};
pub use projection::Projection;
#[cfg(feature = "arbitrary")]
pub use real::BigFloat;
pub use real::{DoubleDouble, Real};
#[cfg(feature = "extended")]
pub use series::ExtendedSeries;
pub use series::Series;
pub use simd::dispatch::VectorLevel;
pub use tm_macros::coefficients;
pub use transform::{Coordinates, Helmert, Position, Transform};
pub use utm::{Hemisphere, Utm, UtmZone, Zone};

/// Generates the fastest projection that meets a tolerance over one region, while your crate compiles.
///
/// ```
/// use tm::{LatLon, Projection};
///
/// mod zone {
///     tm::fit!(crs = "+proj=utm +zone=18 +datum=WGS84", bounds = [-78, -80, -72, 84], tolerance = "1 mm");
/// }
/// # fn main() -> Result<(), tm::Error> {
/// let point = zone::PROJECTION.forward(LatLon { lat: 40.7, lon: -74.0 })?;
/// assert!((point.easting - 584_482.352_3).abs() <= zone::ERROR_M && zone::ERROR_M <= 1e-3);
/// assert!(zone::PROJECTION.forward(LatLon { lat: 40.7, lon: -71.0 }).is_err());
/// # Ok(())
/// # }
/// ```
///
/// | Key | Value |
/// |---|---|
/// | `crs` | A PROJ string. With the feature `epsg` an EPSG code, and with that or `crs` WKT or PROJJSON. Or a file that holds one, from the folder of your `Cargo.toml`; a change to it rebuilds |
/// | `from` | Where positions come from, in the same forms: a geographic system, a grid or Web Mercator |
/// | `shift` | With `from`: `"EPSG:1314"`, `"none"`, or 3 or 7 numbers as a list or a string; by default the registry's best for the bounds. Without `from`, `"none"` says that positions are on the grid's own datum |
/// | `as_given` | `true` to take bounds that seem swapped, or seven numbers that seem to have the wrong signs |
/// | `bounds` | `[west, south, east, north]` in degrees; by default the system's area of use |
/// | `tolerance` | The error allowed, as true distance, from `"1 µm"` up |
/// | `float` | `f64`, or `f32` for functions on offsets from an origin |
/// | `integer` | `true` for functions on 10⁻⁷ degrees and millimetres, from `"5 mm"` up |
/// | `factors` | `true` to fit the convergence and the scale as well |
///
/// | Item | Meaning |
/// |---|---|
/// | `PROJECTION` | A [`Fit`], which has every call of [`Projection`] and needs only `core`. From another grid it is a [`GridFit`], and in integers there is none |
/// | `forward`, `reverse`, `factors` | With `f32` or integers: plain `const fn`s, as `tmerc fit` writes them |
/// | `ORIGIN_LAT` and so on | With `f32`: what those take offsets from. Take that of a longitude the short way round |
/// | `ERROR_M` | The bound that was proved, in metres, both ways and with round-off |
/// | `REVERSE_ERROR_M` | In integers: the bound of the reverse, which rounds its angles |
/// | `CONVERGENCE_ERROR_DEG`, `SCALE_ERROR` | With `factors`: their bounds |
/// | `TERMS` | The number of coefficients, forward and in reverse |
/// | `BOUNDS` | The region |
///
/// On a datum that is not known to be within 3 m of WGS84, `from` or `shift = "none"` must say what positions are. A
/// request that cannot be met is a compile error that says what can.
#[macro_export]
macro_rules! fit {
    ($($arguments:tt)*) => { $crate::__private::expand_fit! { $crate; $($arguments)* } };
}

/// What the macros expand to, and what the Python package shares. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use tm_macros::__fit as expand_fit;

    pub use crate::fit::{Fitted, ellipsoid, fit, grid_fit};
    pub use crate::simd::dispatch::vectorised;
    pub use crate::simd::lanes::Lanes;
}

/// Runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/choosing-an-order.md")]
#[doc = include_str!("../../docs/fits.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/mathematics.md")]
#[doc = include_str!("../../docs/replacing-tables.md")]
struct Manual;
