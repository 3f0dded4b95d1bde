//! Tables with a header. A coordinate is one or more cells, with a unit and a sign.

mod chosen;
mod coordinate;
mod head;
mod neighbours;
mod order;
mod rows;
mod search;
mod sheet;

pub use head::read_head;
pub use rows::Rows;
pub use search::is_header;
