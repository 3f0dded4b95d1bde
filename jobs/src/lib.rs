//! What the `tmerc` command, the Python package and the site have in common. It serves those three, and is no stable interface.
//!
//! A request is a typed value, and so are the notes and the refusal that it may get. Each caller words those for itself.

pub mod advice;
pub mod angle;
pub mod annex;
mod answer;
mod error;
pub mod fit;
mod flags;
mod identity;
pub mod numeral;
pub mod output;
pub mod prove;
pub mod setting;
pub mod table;
pub mod text;

pub use answer::Answer;
pub use error::Error;
pub use flags::Flags;
