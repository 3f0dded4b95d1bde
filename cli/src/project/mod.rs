//! Projects the points that `read` finds, and writes their results.

pub mod lines;
pub mod link;
pub mod projector;
pub mod stream;
pub mod table;
pub mod table_head;
mod tally;
