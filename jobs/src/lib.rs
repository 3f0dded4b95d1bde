//! What the `tmerc` command and the Python package both do. It serves those two, and is no stable interface.
//!
//! A request is a typed value, and so are the notes and the refusal that it may get. Each caller words those for itself.

pub mod advice;
pub mod angle;
mod answer;
mod error;
pub mod fit;
mod identity;
pub mod numeral;
pub mod output;
pub mod prove;
pub mod setting;
pub mod table;
pub mod text;

pub use answer::Answer;
pub use error::Error;
