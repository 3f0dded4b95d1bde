//! Vector lanes, their elementary functions, and the loops that feed a kernel.

pub(crate) mod dispatch;
pub(crate) mod lanes;
mod polynomials;
pub(crate) mod registers;
pub(crate) mod vector;
