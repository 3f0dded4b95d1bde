//! Finds the rows of a series that was rearranged from sines of multiple angles into powers of one cosine.

use std::collections::BTreeMap;

use num_traits::Zero;
use tm_model::{Rational, number};
use tm_series::SeriesName;

use super::Library;
use super::comparison::{Alignment, Match, Matches, Written, compare};
use super::reference::rearranged;
use crate::find::{Candidate, Coefficient, Univariate};

/// Where cos 2x is itself the variable, and where sin²x or cos²x is.
const BASES: [[i32; 2]; 3] = [[0, 1], [1, -2], [-1, 2]];

/// The most rows with faults whose series are rearranged. It bounds the work.
const MAX_DOUBTED: usize = 32;

/// For each row, the coefficient of each power.
type Rows = Vec<Vec<Rational>>;

/// The first row of α or β starts with n/2, but may agree no further.
fn could_start_krueger(candidate: &Candidate<'_>) -> bool {
    match &candidate.polynomial.terms[..] {
        [(_, first), (_, second), _, ..] => {
            first.meant.numer().magnitude().bits() == 1 && !second.meant.is_integer()
        }
        _ => false,
    }
}

/// The series that the source may have rearranged, by their places in the library, in each basis.
fn suspects(
    candidates: &[Candidate<'_>],
    matches: &Matches<'_>,
    library: &Library,
) -> BTreeMap<usize, [Rows; 3]> {
    let doubted = matches.iter().flatten().filter(|found| !found.is_right());
    let mut references = Vec::from_iter(doubted.take(MAX_DOUBTED).map(|found| found.row.alignment.reference));
    if candidates
        .iter()
        .zip(matches)
        .any(|(candidate, found)| found.is_empty() && could_start_krueger(candidate))
    {
        let is_alpha_or_beta = |at: &usize| SeriesName::KRUEGER[1..].contains(&library.references[*at].name);
        references.extend((0..SeriesName::KRUEGER.len()).filter(is_alpha_or_beta));
    }
    let mut tables = BTreeMap::new();
    for reference in references {
        tables
            .entry(reference)
            .or_insert_with(|| BASES.map(|basis| rearranged(&library.references[reference], basis)));
    }
    tables
}

/// Whether the terms are exactly this row, but for a power of the variable, a sign and a factor of 2.
fn is_row(terms: &[(usize, Coefficient)], harmonic: usize, row: &[Rational]) -> bool {
    if row[harmonic].is_zero() {
        return false;
    }
    let (lowest, first) = &terms[0];
    let factor = first.computed() / &row[harmonic];
    if ![1.0, 2.0].contains(&number::to_f64(&factor).abs()) {
        return false;
    }
    let (highest, _) = terms[terms.len() - 1];
    let Some(row) = row.get(harmonic..=harmonic + highest - lowest) else { return false };
    let is_right = |(power, term): &(usize, Coefficient)| {
        let expected = &row[power - lowest] * &factor;
        let is_rounded = || (number::to_f64(&term.meant) / number::to_f64(&expected) - 1.0).abs() < 5e-15;
        *term.computed() == expected || (term.digits.is_some() && is_rounded())
    };
    let count = row.iter().filter(|value| !value.is_zero()).count();
    count == terms.len() && terms.iter().all(is_right)
}

/// The series and the harmonic of the first rearranged row that the terms are.
fn find_row(terms: &[(usize, Coefficient)], tables: &BTreeMap<usize, [Rows; 3]>) -> Option<(usize, usize)> {
    for (&reference, bases) in tables {
        for rows in bases {
            if let Some((harmonic, _)) = (1..).zip(rows).find(|(harmonic, row)| is_row(terms, *harmonic, row))
            {
                return Some((reference, harmonic));
            }
        }
    }
    None
}

/// Clears the rows that are a right rearrangement, and finds the rest of those.
pub(super) fn accept<'c>(candidates: &'c [Candidate<'_>], matches: &mut Matches<'c>, library: &Library) {
    let tables = suspects(candidates, matches, library);
    let mut has_begun = false;
    for (candidate, found) in candidates.iter().zip(matches) {
        let Univariate { variable, terms, .. } = &candidate.polynomial;
        let is_settled = !found.is_empty() && found.iter().all(Match::is_right);
        // One or two terms may agree by chance, so they count only after a longer row.
        let is_telling = has_begun || terms.len() > 2;
        if is_settled || !is_telling {
            continue;
        }
        let Some((reference, harmonic)) = find_row(terms, &tables) else { continue };
        let written = Written::new(&candidate.polynomial);
        let first_harmonic = library.references[reference].rows[0].harmonic;
        let alignment =
            Alignment { reference, row: harmonic - first_harmonic, lowest: harmonic, negated: false };
        let mut row = compare(&written, library, alignment);
        row.finding.faults.clear();
        row.finding.terms = terms.len();
        *found = vec![Match { variable, written, row, is_rearranged: true }];
        has_begun = true;
    }
}
