//! The rows of a table as polynomials with no remainder, for a document that is set elsewhere.

use tm_series::{Convention, Table};

use super::document::{TermText, terms_by_row};
use super::latex::{Column, Summand};
use crate::emit::options::Options;

pub struct Polynomial {
    pub harmonic: usize,
    /// As in `(1/2) n − (2/3) n²`.
    pub plain: String,
    /// Each term in LaTeX, with its sign.
    pub terms: Vec<String>,
    /// The same in the lines of an `align`, on a page of one column.
    pub lines: Vec<String>,
    /// Whether a number is broken between those lines.
    pub is_continued: bool,
}

pub fn polynomials(table: &Table, convention: Convention) -> Vec<Polynomial> {
    let options = Options { convention, ..Options::default() };
    let polynomial = |(harmonic, terms): (usize, Vec<TermText>)| {
        let summands: Vec<Summand> = terms.iter().map(TermText::summand).collect();
        let right = Column::ONE_OF_ANY_PAGE.sum(&summands, None);
        Polynomial {
            harmonic,
            plain: terms.iter().enumerate().map(|(index, term)| term.plain(index == 0)).collect(),
            terms: summands.iter().enumerate().map(|(index, term)| term.whole(index == 0)).collect(),
            lines: right.lines,
            is_continued: right.is_continued,
        }
    };
    terms_by_row(table, &options).into_iter().map(polynomial).collect()
}
