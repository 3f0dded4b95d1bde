//! A document that is the same in every format. Text stays text: nothing in it is read as markup.

use serde::Serialize;
use tm_generator::emit::polynomials::Polynomial;

use super::expression::Symbol;

#[derive(Clone)]
pub(super) enum Inline {
    Text(String),
    Math(Symbol),
    /// A decimal, which may have a sign and an exponent as in `-1.5e-3`.
    Number(String),
    /// The number of a formula, in parentheses.
    Reference(usize),
}

impl From<&str> for Inline {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Inline {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&Symbol> for Inline {
    fn from(symbol: &Symbol) -> Self {
        Self::Math(symbol.clone())
    }
}

pub(super) type Line = Vec<Inline>;

/// A line from its pieces: words, symbols and numbers.
macro_rules! text {
    ($($piece:expr),* $(,)?) => { vec![$($crate::annex::document::Inline::from($piece)),*] };
}
pub(super) use text;

pub(super) enum RightSide {
    /// It fits one line.
    Formula(Symbol),
    Polynomial(Polynomial),
}

pub(super) struct Equation {
    pub(super) number: usize,
    pub(super) left: Symbol,
    pub(super) right: RightSide,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Column {
    /// A symbol, or a few letters.
    Short,
    /// Words, which take the room that is left.
    Words,
    Numbers,
}

pub(super) enum Block {
    Heading(String),
    Paragraph(Line),
    Equations(Vec<Equation>),
    Table { head: Vec<(Column, Line)>, rows: Vec<Vec<Line>> },
    List(Vec<Line>),
    Command(String),
}

pub(super) struct Document {
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
}
