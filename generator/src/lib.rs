//! Derives Krüger's series for the transverse Mercator projection, and the series between the
//! auxiliary latitudes, in exact rational arithmetic.

mod algebra;
mod definitions;
mod ellipsoid;
mod error;
pub mod length;
mod names;
pub mod number;
mod parallel;
mod series;
mod table;

pub use ellipsoid::Ellipsoid;
pub use error::Error;
pub use names::{Latitude, SeriesName};
pub use series::Series;
pub use table::{Table, Term, derive, derive_with_progress};

/// An exact fraction.
pub type Rational = num_rational::BigRational;

/// The highest order that can be derived.
pub const MAX_ORDER: usize = 100;
