//! Plain values: ellipsoids, grids, regions and lengths.

mod ellipsoid;
mod error;
mod float;
mod grid;
mod identifier;
pub mod length;
pub mod number;
pub(crate) mod parallel;
mod region;

pub use ellipsoid::Ellipsoid;
pub(crate) use error::check_order;
pub use error::{Error, MAX_ORDER};
pub use float::Float;
pub use grid::{Grid, Source};
pub use identifier::Identifier;
pub use number::Rational;
pub use region::Region;
