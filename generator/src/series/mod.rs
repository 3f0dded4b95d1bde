//! Exact algebra, and the series made with it: Krüger's, the latitudes, the arc and the powers of longitude.

mod algebra;
mod definitions;
pub mod longitude;
mod map;
mod names;
#[cfg(feature = "tokens")]
pub(crate) mod near_meridian;
mod table;
mod term;
mod variable;

pub use map::Series;
pub use names::{Latitude, SeriesName};
pub(crate) use table::derive_unchecked;
pub use table::{Table, derive, derive_with_progress};
pub use term::Term;
pub use variable::Variable;
