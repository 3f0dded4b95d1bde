//! Exact algebra on power series in `n` whose coefficients are trigonometric polynomials in `2x`.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | `c` | 2 cos 2x |
//! | `s` | 2 sin 2x, so s² = 4 − c² |
//!
//! An even function is a polynomial in `c`, and an odd one is `s` times such a polynomial. In this
//! basis a product is a plain convolution, and the change to harmonics has integer coefficients.
//!
//! Sums, products and powers do not depend on what `c` is. So they also serve a power series whose coefficients are
//! polynomials in a second variable, as the geodesic series are.

mod coefficient;
mod convolution;
pub(crate) mod residues;
mod smooth;
mod trig;

pub(crate) use coefficient::{Coefficient, lcm};
pub(crate) use smooth::Smooth;
pub(crate) use trig::Trig;
