//! The rows of a table as every format writes them: with the convention's sign, and perhaps over one denominator.

use tm_model::Rational;
use tm_series::{Table, Term};

use crate::emit::numerators;
use crate::emit::options::Options;

pub(super) fn fractions(table: &Table, options: &Options) -> Vec<Vec<Term>> {
    let is_negated = options.convention.notation(table.name()).negated;
    let written = |row: &[Term]| {
        let common = options.numerators.then(|| numerators::denominator(row));
        let term = |term: &Term| {
            let below = common.as_ref().unwrap_or(term.value.denom());
            let above = term.value.numer() * (below / term.value.denom());
            Term { value: Rational::new_raw(if is_negated { -above } else { above }, below.clone()), ..*term }
        };
        row.iter().map(term).collect()
    };
    table.rows().map(written).collect()
}
