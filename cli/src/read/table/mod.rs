//! Tables with a header. A coordinate is one or more cells, with a unit and a sign.

mod chosen;
mod coordinate;
mod head;
mod header;
mod neighbours;
mod order;
mod search;
mod sheet;
mod title;

pub use head::{Head, Layout, read_head};
pub use search::{is_header, plain_pair};
pub use sheet::{Dialect, Sheet};
pub use title::MAX_PREAMBLE;
