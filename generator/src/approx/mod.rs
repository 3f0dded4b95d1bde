//! How wrong a series is, and fits.

pub mod fit;
pub mod truncation;
