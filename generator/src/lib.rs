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

pub mod emit;
mod krueger;

pub use tm_model::{Ellipsoid, Error, Float, Identifier, MAX_ORDER, Rational, length, number};
pub use tm_series::{Latitude, Series, SeriesName, Table, Term, Variable, derive, longitude, truncation};
