//! Accounts for every polynomial of a source that could be a row, and was not checked as one.

use std::collections::{HashMap, HashSet};

use num_traits::Signed;
use tm_model::{Rational, number};

use super::comparison::{Match, Matches, bits};
use super::elementary::is_taylor_series;
use super::reference::{Harmonics, Scaling};
use super::{Library, neighbours};
use crate::Gaps;
use crate::find::{Candidate, Candidates, Coefficient, Univariate};

/// Whether a factor round a row has a usual reason, and so is no part of a coefficient.
fn is_usual(factor: &Rational, found: &Match<'_>, library: &Library) -> bool {
    let size = number::to_f64(factor).abs();
    let twice = 2.0 * found.row.finding.harmonic as f64;
    let is_differentiated = matches!(
        library.references[found.row.alignment.reference].scaling,
        Scaling::Factor { harmonics: Harmonics::Differentiated | Harmonics::Doubled, .. }
    );
    let is_a_central_scale = (size - 1.0).abs() < 0.01;
    let converts_angles = [180.0, 648e3].contains(&size.max(size.recip()).round());
    let is_a_radius = !(1e-5..1e5).contains(&size);
    let differentiates = size == twice;
    let integrates = is_differentiated && (size * twice - 1.0).abs() < 1e-15;
    is_a_central_scale || converts_angles || is_a_radius || differentiates || integrates
}

/// The terms with a power of the variable and a factor that is neither whole nor a change of units.
fn fractions<'c>(candidate: &'c Candidate<'_>) -> impl Iterator<Item = &'c Coefficient> {
    let is_unit = |term: &Coefficient| number::to_f64(&term.meant).abs().log10().fract() == 0.0;
    let terms = candidate.polynomial.terms.iter();
    terms
        .filter(move |(power, term)| *power > 0 && !term.meant.is_integer() && !is_unit(term))
        .map(|(_, term)| term)
}

/// Halves, and one decimal beside a constant, are in any arithmetic.
fn looks_like_a_series(candidate: &Candidate<'_>) -> bool {
    let terms = &candidate.polynomial.terms;
    let telling = Vec::from_iter(fractions(candidate).filter(|term| *term.meant.denom() != 2.into()));
    let is_enough = match telling[..] {
        [] => false,
        [only] => only.digits.is_none() || fractions(candidate).count() > 1,
        _ => true,
    };
    is_enough && terms.len() > 1 && terms.iter().any(|(power, _)| *power > 1)
}

/// Whether it is one term of a sum, with a fraction that is not that of Taylor's series.
fn is_loose_term(candidate: &Candidate<'_>) -> bool {
    let is_over_a_factorial = |term: &Coefficient| {
        let divisor = number::to_f64(&term.meant).abs().recip().round();
        [6.0, 24.0, 120.0, 720.0, 5040.0, 40320.0].contains(&divisor) && term.meant.numer().bits() == 1
    };
    let is_telling =
        |term: &Coefficient| term.digits.is_none() && bits(&term.meant) > 3 && !is_over_a_factorial(term);
    candidate.role.is_partial && fractions(candidate).any(is_telling)
}

/// Lists every polynomial of the source that could be a row, and is not checked.
pub(super) fn list_gaps(
    candidates: &Candidates<'_>,
    matches: &Matches<'_>,
    library: &Library,
    gaps: &mut Gaps,
) {
    gaps.unread.extend(neighbours::odd_lines(&candidates.rows, matches, library));
    let variables: HashSet<&str> = matches.iter().flatten().map(|found| found.variable).collect();
    // Where the powers have names of their own, a series falls apart into the terms of one sum.
    let mut loose_terms: HashMap<usize, usize> = HashMap::new();
    for (candidate, found) in candidates.rows.iter().zip(matches) {
        if let Some(sum) = candidate.place.sum
            && found.is_empty()
            && is_loose_term(candidate)
        {
            *loose_terms.entry(sum).or_default() += 1;
        }
    }
    for (candidate, found) in candidates.rows.iter().zip(matches) {
        let Univariate { variable, terms, has_prefactor } = &candidate.polynomial;
        let (_, first) = &terms[0];
        let own_lines = terms.iter().map(|(_, term)| term.line as usize);
        let has_loose_fellow = candidate.place.sum.is_some_and(|sum| loose_terms.get(&sum) > Some(&1));
        match &found[..] {
            [] if variables.contains(variable) && fractions(candidate).next().is_some() => {
                gaps.unread.extend(own_lines);
            }
            [] if looks_like_a_series(candidate) && is_taylor_series(&candidate.polynomial) => {}
            [] if looks_like_a_series(candidate) || (has_loose_fellow && is_loose_term(candidate)) => {
                gaps.others.extend(own_lines);
            }
            [] => {}
            // The row stands inside, and the rest is a factor.
            [only] if *has_prefactor || terms.len() == only.written.0.len() => {
                let factor = (&first.meant / &only.written.0[0].1.meant).abs();
                if !is_usual(&factor, only, library) {
                    gaps.unread.insert(first.line as usize);
                }
            }
            _ => gaps.unread.extend(own_lines),
        }
    }
    for scaled in &candidates.scaled {
        let at = candidates.rows.partition_point(|row| row.id < scaled.ids.end).saturating_sub(1);
        let holds_a_row = candidates.rows.get(at).is_some_and(|row| scaled.ids.contains(&row.id));
        if holds_a_row
            && let Some(found) = matches[at].last()
            && !is_usual(&scaled.factor.meant, found, library)
        {
            gaps.unread.insert(scaled.factor.line as usize);
        }
    }
}
