//! Generated code as steps, in no language. Every emitter and every macro prints these.
//!
//! The form knows no producer: the series, Krüger's projection and a fit each build their own program.

pub mod coefficients;
pub mod expression;
pub mod function;
mod literal;
mod span;

pub use expression::{Expr, Operator};
pub use function::{Function, Place, Step};
pub use literal::{Fraction, Rounded};
pub use span::Span;
