//! Vector lanes, their elementary functions, and the loops that feed a kernel.

pub(crate) mod dispatch;
pub(crate) mod lanes;
pub(crate) mod partition;
mod polynomials;
pub(crate) mod registers;
pub(crate) mod vector;
