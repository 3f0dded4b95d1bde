//! How wrong a series is, and fits.

mod ball;
pub mod fit;
pub mod truncation;
