//! Reads a language: from source text to arithmetic expressions.

mod characters;
mod expression;
mod language;
mod layout;
mod lexer;
mod literal;
mod parser;

pub(crate) use expression::{Expression, Operation};
pub use language::Language;
pub(crate) use layout::Layout;
pub(crate) use lexer::{Kind, Lexer, normalised};
pub(crate) use literal::Literal;
pub(crate) use parser::parse;
