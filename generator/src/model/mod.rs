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
mod remedy;
mod route;

pub use ellipsoid::Ellipsoid;
pub(crate) use error::check_order;
pub use error::{Error, MAX_ORDER};
pub use float::Float;
pub use grid::{Grid, Source};
#[cfg(feature = "publish")]
pub(crate) use grid::{comment_text, shell_word};
pub use identifier::Identifier;
pub use number::Rational;
pub use region::Region;
pub use remedy::{Caller, Refusal, Remedy};
pub use route::{Helmert, HelmertStep, Route, Start};
