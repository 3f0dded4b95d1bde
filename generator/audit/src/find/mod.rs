//! Finds what could be coefficients: polynomials, and lists of numbers.

mod candidates;
mod coefficient;
mod constants;
mod evaluator;
mod lists;
mod polynomial;
mod uses;

pub(crate) use candidates::{Bracket, Candidate, Candidates, InSum, Scaled, Univariate};
pub(crate) use coefficient::{Coefficient, Slip};
pub(crate) use constants::{Constants, PARAMETERS};
pub(crate) use evaluator::Evaluator;
pub(crate) use lists::{Entry, entries};
pub(crate) use polynomial::Polynomial;
pub(crate) use uses::{Use, Uses};
