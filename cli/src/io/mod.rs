//! Files, encodings, progress and failure.

pub mod cells;
pub mod chunks;
pub mod failure;
pub mod input;
mod interrupt;
pub mod output;
pub mod progress;
