//! The names, symbols and formulas that people know the series by.

mod about;
mod convention;
mod geodesy;
mod wording;

pub use about::About;
pub use convention::Convention;
pub use wording::{Notation, Symbol, VariableWording, Wording};
