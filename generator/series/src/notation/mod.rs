//! The names, symbols and formulas that people know the series by.

mod about;
mod convention;
mod wording;

pub use about::About;
pub use convention::{Convention, Notation, Symbol};
pub use wording::{VariableWording, Wording};
