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

mod algebra;
#[cfg(feature = "audit")]
pub mod audit;
mod definitions;
mod ellipsoid;
pub mod emit;
mod error;
pub mod fit;
mod float;
mod grid;
mod identifier;
pub mod length;
pub mod longitude;
mod names;
pub mod number;
mod parallel;
mod region;
mod series;
mod table;
pub mod truncation;
mod variable;

pub use ellipsoid::Ellipsoid;
pub use error::Error;
pub use float::Float;
pub use grid::{Grid, Source};
pub use identifier::Identifier;
pub use names::{Latitude, SeriesName};
pub use region::Region;
pub use series::Series;
pub use table::{Table, Term, derive, derive_with_progress};
pub use variable::Variable;

/// An exact fraction.
pub type Rational = num_rational::BigRational;

/// The highest order that can be derived.
pub const MAX_ORDER: usize = 100;
