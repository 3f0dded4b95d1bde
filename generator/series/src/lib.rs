//! Exact algebra, and the series made with it: Krüger's, the latitudes, the arc, geodesics, areas and the powers of
//! longitude.
//!
//! [`truncation`] bounds what an order leaves out. The hidden modules serve the other crates of `tm`, and are no stable
//! interface.

mod algebra;
mod areas;
#[doc(hidden)]
pub mod ball;
mod definitions;
mod error;
mod geodesic;
pub mod longitude;
mod lookup;
mod map;
mod names;
#[cfg(feature = "kernels")]
mod near_meridian;
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub mod numerators;
#[doc(hidden)]
pub mod program;
mod quantity;
mod table;
mod term;
#[cfg(feature = "tokens")]
#[doc(hidden)]
pub mod tokens;
pub mod truncation;
mod variable;

pub use error::{Divergence, Error};
#[doc(hidden)]
pub use lookup::check_distinct;
pub use map::Series;
pub use names::{Geodesic, Latitude, SeriesName};
pub use notation::Convention;
#[doc(hidden)]
pub use table::derive_unchecked;
pub use table::{Table, common_order, derive, derive_with_progress};
pub use term::Term;
pub use variable::Variable;
