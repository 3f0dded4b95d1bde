//! Finds points in lines and tables, as people write them.

pub mod area;
pub mod doubt;
pub mod fields;
pub mod label;
pub mod lines;
pub mod packed;
pub mod pair;
pub mod reader;
pub mod scalar;
pub mod stated;
pub mod table;
mod unit;
#[rustfmt::skip]
mod words;
mod zone;
