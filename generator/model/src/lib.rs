//! The plain values that every other part of `tm` shares: ellipsoids, grids, regions, lengths and datum shifts.

mod ellipsoid;
mod error;
mod float;
mod grid;
mod identifier;
pub mod length;
pub mod number;
pub mod parallel;
mod region;
mod remedy;
mod route;
pub mod unit;

pub use ellipsoid::Ellipsoid;
pub use error::{Error, MAX_ORDER, check_order};
pub use float::Float;
pub use grid::{Grid, Source, comment_text, shell_word};
pub use identifier::Identifier;
pub use number::Rational;
pub use region::Region;
pub use remedy::{Caller, Library, Refusal, Remedy};
pub use route::{Helmert, HelmertStep, Route, Start};
