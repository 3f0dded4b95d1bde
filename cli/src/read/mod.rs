//! Points in lines and tables, as people write them, and their way through a projection.

mod doubt;
pub mod fields;
pub mod header;
mod label;
pub mod lines;
pub mod link;
pub mod packed;
mod pair;
pub mod projector;
pub mod reader;
pub mod scalar;
pub mod stated;
pub mod stream;
pub mod table;
mod tally;
mod unit;
#[rustfmt::skip]
pub mod words;
mod zone;
