//! The rows of a table as every format writes them: with the convention's sign, and perhaps over one denominator.

use tm_model::Rational;
use tm_series::{Table, Term, numerators};

use crate::emit::options::Options;

pub(super) fn fractions(table: &Table, options: &Options) -> Vec<Vec<Term>> {
    let is_negated = options.convention.notation(table.name()).negated;
    let over_one_denominator = |terms: &[Term]| {
        let common = options.numerators.then(|| numerators::denominator(terms));
        let term = |term: &Term| {
            let below = common.as_ref().unwrap_or(term.value.denom());
            let above = term.value.numer() * (below / term.value.denom());
            Term { value: Rational::new_raw(if is_negated { -above } else { above }, below.clone()), ..*term }
        };
        Vec::from_iter(terms.iter().map(term))
    };
    // In two variables, each polynomial in n has a denominator of its own.
    let share_one = |one: &Term, next: &Term| !table.has_second_variable() || one.power == next.power;
    table.rows().map(|row| row.chunk_by(share_one).flat_map(over_one_denominator).collect()).collect()
}
