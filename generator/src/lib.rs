//! Derives Krüger's series for the transverse Mercator projection, and the series between the
//! auxiliary latitudes, in exact rational arithmetic.
//!
//! [`derive()`] gives the terms, [`emit`] writes them as tables or source code, and [`truncation`]
//! tells which order is enough. A `build.rs` needs no more than this:
//!
//! ```
//! use tm_generator::emit::{self, Format, Options};
//! use tm_generator::{SeriesName, derive};
//!
//! let tables = derive(&SeriesName::KRUEGER, 8)?;
//! let source = emit::render(&tables, Format::RUST, &Options::default())?;
//! assert!(source.contains("41.0 / 180.0"));
//! # Ok::<(), tm_generator::Error>(())
//! ```
//!
//! A series that you composed or inverted is emitted under a name of your own:
//!
//! ```
//! use tm_generator::emit::{self, Format, Options};
//! use tm_generator::{Latitude, Series, Table};
//!
//! let inverse = Series::from_geographic(Latitude::Authalic, 4)?.inverse();
//! let table = Table::from_series("from_equal_area", &inverse)?;
//! let source = emit::render(&[table], Format::RUST, &Options::default())?;
//! assert!(source.contains("pub const fn from_equal_area(n: f64) -> [f64; 4]"));
//! # Ok::<(), tm_generator::Error>(())
//! ```

pub mod emit;
mod error;
mod krueger;

pub use error::Error;
pub use tm_model::{Ellipsoid, Float, Identifier, MAX_ORDER, Rational, length, number};
pub use tm_series::{
    Geodesic, Latitude, Series, SeriesName, Table, Term, Variable, derive, longitude, truncation,
};
