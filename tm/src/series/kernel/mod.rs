//! The projection, written once for any lanes, with no branch that depends on a point of a batch.
//!
//! Each stage cites the equations of Karney (2011) that it computes.
//!
//! | Paper | Here | Meaning |
//! |---|---|---|
//! | φ, λ | `lat`, `lon` | folded into the first quadrant |
//! | φ′ | `chi` | conformal latitude |
//! | ξ′ + iη′ | `xi`, `eta` | spherical transverse Mercator |
//! | ξ + iη | | the result, in units of k₀A |
//!
//! Unlike the paper, the northing is the latitude in degrees, which is exact, plus corrections that
//! are small near the meridian; the reverse mirrors that. So the result is rounded about once.

mod forward;
mod reverse;

pub(super) use forward::forward;
pub(super) use reverse::reverse;
