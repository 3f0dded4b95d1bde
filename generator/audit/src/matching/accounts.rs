//! Holds the rows of a source against each other, and accounts for every other polynomial.
//!
//! A row alone is known only up to its sign and a power, and one that is wrong enough is not known at all.

use std::collections::{BTreeMap, HashMap, HashSet};

use num_traits::{Signed, Zero};

use super::Library;
use super::comparison::{Alignment, Match, Written, bits, compare};
use super::elementary::is_taylor_series;
use super::reference::{Harmonics, Scaling, rearranged};
use crate::Gaps;
use crate::find::{Candidate, Candidates, Coefficient, Univariate};
use tm_model::{Rational, number};
use tm_series::SeriesName;

/// How many rows on each side are asked.
const REACH: usize = 8;

/// The rows that were found in each candidate.
pub(super) type Matches<'c> = [Vec<Match<'c>>];

/// Where cos 2x is itself the variable, and where sin²x or cos²x is.
const BASES: [[i32; 2]; 3] = [[0, 1], [1, -2], [-1, 2]];

/// Clears the rows that are a right rearrangement, into powers of cos 2ζ or the like, and finds the rest of those.
pub(super) fn accept_rearrangements<'c>(
    candidates: &'c [Candidate<'_>],
    matches: &mut Matches<'c>,
    library: &Library,
) {
    let mut tables: BTreeMap<usize, Vec<Vec<Vec<Rational>>>> = BTreeMap::new();
    let doubted = matches.iter().flatten().filter(|found| !found.row.finding.faults.is_empty());
    // The first row of α or β starts with n/2, but may agree no further.
    let could_be_first = |(candidate, found): (&Candidate<'_>, &Vec<Match<'_>>)| {
        let terms = &candidate.polynomial.terms;
        found.is_empty()
            && terms.len() > 2
            && terms[0].1.meant.numer().magnitude().bits() == 1
            && !terms[1].1.meant.is_integer()
    };
    let is_krueger = |at: &usize| SeriesName::KRUEGER[1..].contains(&library.references[*at].name);
    let krueger = (0..3).filter(is_krueger).filter(|_| candidates.iter().zip(&*matches).any(could_be_first));
    for reference in doubted.map(|found| found.row.alignment.reference).take(4 * REACH).chain(krueger) {
        tables
            .entry(reference)
            .or_insert_with(|| BASES.map(|basis| rearranged(&library.references[reference], basis)).into());
    }
    let mut has_begun = false;
    for (candidate, found) in candidates.iter().zip(matches).filter(|_| !tables.is_empty()) {
        let Univariate { variable, terms, .. } = &candidate.polynomial;
        let is_row = |harmonic: usize, values: &[Rational]| {
            let (first, top) = (terms[0].0, terms[terms.len() - 1].0 - terms[0].0 + harmonic);
            let factor = Some(&values[harmonic])
                .filter(|value| !value.is_zero())
                .map(|value| terms[0].1.computed() / value);
            factor.filter(|factor| [1.0, 2.0].contains(&number::to_f64(factor).abs())).is_some_and(|factor| {
                let is_right = |(power, term): &(usize, Coefficient)| {
                    let expected = &values[power - first + harmonic] * &factor;
                    *term.computed() == expected
                        || (term.digits.is_some()
                            && (number::to_f64(&term.meant) / number::to_f64(&expected) - 1.0).abs() < 5e-15)
                };
                let count = values
                    .get(harmonic..=top)
                    .map(|values| values.iter().filter(|value| !value.is_zero()).count());
                count == Some(terms.len()) && terms.iter().all(is_right)
            })
        };
        let is_settled = !found.is_empty() && found.iter().all(|found| found.row.finding.faults.is_empty());
        let mut rows = tables.iter().flat_map(|(&reference, bases)| {
            bases.iter().flat_map(move |rows| {
                rows.iter().enumerate().map(move |(at, values)| (reference, at + 1, values))
            })
        });
        let Some((reference, harmonic, _)) = rows.find(|(_, harmonic, values)| {
            !is_settled && (has_begun || terms.len() > 2) && is_row(*harmonic, values)
        }) else {
            continue;
        };
        let (written, first) =
            (Written::new(&candidate.polynomial), library.references[reference].rows[0].harmonic);
        let mut row = compare(
            &written,
            library,
            Alignment { reference, row: harmonic - first, lowest: harmonic, negated: false },
        );
        (row.finding.faults, row.finding.terms) = (Vec::new(), terms.len());
        has_begun = true;
        *found = vec![Match { variable, written, row, is_rearranged: true }];
    }
}

/// The rows round one, in its variable.
fn around<'m, 'c>(
    all: &'m [&'m Match<'c>],
    at: usize,
) -> impl Iterator<Item = (usize, &'m Match<'c>)> + Clone {
    let near = at.saturating_sub(REACH)..all.len().min(at + REACH + 1);
    near.filter(move |&other| other != at && all[other].variable == all[at].variable)
        .map(|other| (other, all[other]))
}

/// Holds a row that is alone in its series against the series whose gap it fills.
pub(super) fn fill_gaps(matches: &mut Matches<'_>, library: &Library) {
    let all = Vec::from_iter(matches.iter().flatten());
    let filled = |at: usize| {
        let (own, others) = (all[at], around(&all, at));
        // At a low order, a row may belong to several series.
        let fits = |other: &Match<'_>, reference: usize| {
            let moved = Alignment { reference, ..other.row.alignment };
            reference == other.row.alignment.reference
                || (moved.row < library.references[reference].rows.len()
                    && compare(&other.written, library, moved).finding.faults.is_empty())
        };
        let is_own = |other: &Match<'_>| other.row.alignment.reference == own.row.alignment.reference;
        let host = others.clone().find_map(|(place, other)| {
            let Alignment { reference, row, .. } = other.row.alignment;
            let row =
                row.checked_add_signed(at as isize - place as isize).filter(|_| at.abs_diff(place) == 1)?;
            let harmonic = library.references[reference].rows.get(row)?.harmonic;
            // Farther off, it belongs to another copy of the table.
            let is_there = |(place, other): (usize, &Match<'_>)| {
                place.abs_diff(at) <= 2
                    && (other.row.alignment.reference, other.row.alignment.row) == (reference, row)
            };
            let is_lone = !fits(other, own.row.alignment.reference)
                && others.clone().all(|(_, other)| !is_own(other) || fits(other, reference))
                && others.clone().filter(|(_, other)| fits(other, reference)).count() > 1
                && !others.clone().any(is_there);
            (is_lone
                && harmonic == own.row.finding.harmonic
                && harmonic > 0
                && !own.is_rearranged
                && !other.is_rearranged)
                .then_some(Alignment { row, lowest: harmonic, ..other.row.alignment })
        })?;
        let both = [host.negated, !host.negated]
            .map(|negated| compare(&own.written, library, Alignment { negated, ..host }));
        both.into_iter().min_by_key(|row| row.finding.faults.len())
    };
    let changes = Vec::from_iter((0..all.len()).map(filled));
    matches
        .iter_mut()
        .flatten()
        .zip(changes)
        .for_each(|(found, change)| change.into_iter().for_each(|row| found.row = row));
}

/// The rows whose sign or power is not that of the rest of their table.
fn odd_rows(candidates: &[Candidate<'_>], matches: &Matches<'_>, library: &Library, gaps: &mut Gaps) {
    let all = Vec::from_iter(matches.iter().flatten());
    let places = Vec::from_iter(
        candidates.iter().zip(matches).flat_map(|(one, found)| found.iter().map(|_| one.place)),
    );
    let is_negated = |at: usize| all[at].row.alignment.negated != places[at].is_subtracted;
    // How far each row's powers are below those of its series: as they were read, and as they are written.
    let shift = |candidate: &Candidate<'_>, found: &Match<'_>| {
        let ((read, term, _), (written, first)) = (found.written.0[0], &candidate.polynomial.terms[0]);
        let powers = [read, if std::ptr::eq(term, first) { *written } else { read }];
        powers.map(|power| found.row.alignment.lowest as isize - power as isize)
    };
    let shifts = Vec::from_iter(
        candidates.iter().zip(matches).flat_map(|(one, all)| all.iter().map(move |found| shift(one, found))),
    );
    for (at, own) in all.iter().enumerate().filter(|(_, own)| own.row.finding.faults.is_empty()) {
        let name = |found: &Match<'_>| library.references[found.row.alignment.reference].name;
        // A table runs without a break, upwards or downwards.
        let is_fellow = |(place, other): &(usize, &Match<'_>)| {
            let step = other.row.finding.harmonic.abs_diff(own.row.finding.harmonic);
            name(other) == name(own)
                && step > 0
                && other.row.finding.faults.is_empty()
                && [step, 2 * step].contains(&place.abs_diff(at))
        };
        let fellows = Vec::from_iter(around(&all, at).filter(is_fellow));
        let waves = Vec::from_iter(
            fellows.iter().filter(|(_, other)| other.row.finding.harmonic > 0).map(|(place, _)| *place),
        );
        // Only β may have either sign. The sums that apply the other series are read.
        let has_odd_sign = name(own) == SeriesName::Beta
            && !waves.is_empty()
            && waves.iter().all(|&other| is_negated(other) != is_negated(at));
        let has_odd_power = !waves.is_empty()
            && (0..2).any(|way| shifts[at][way] != 0 && waves.iter().all(|&other| shifts[other][way] == 0));
        let has_odd_form =
            own.is_rearranged && !waves.is_empty() && waves.iter().all(|&other| !all[other].is_rearranged);
        let is_plain = !own.is_rearranged && fellows.iter().all(|(_, other)| !other.is_rearranged);
        gaps.unread.extend(
            ((has_odd_sign && is_plain) || has_odd_power || has_odd_form).then_some(own.row.finding.line),
        );
    }
}

/// Whether a factor is that of integrating or differentiating a harmonic.
fn is_usual(factor: &Rational, found: &Match<'_>, library: &Library) -> bool {
    let (size, twice) = (number::to_f64(factor).abs(), 2.0 * found.row.finding.harmonic as f64);
    let is_differentiated = matches!(
        library.references[found.row.alignment.reference].scaling,
        Scaling::Factor { harmonics: Harmonics::Differentiated | Harmonics::Doubled, .. }
    );
    // Nor is a central scale, a radius or a change of units a coefficient.
    (size - 1.0).abs() < 0.01
        || [180.0, 648e3].contains(&size.max(size.recip()).round())
        || !(1e-5..1e5).contains(&size)
        || size == twice
        || (is_differentiated && (size * twice - 1.0).abs() < 1e-15)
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
    odd_rows(&candidates.rows, matches, library, gaps);
    let variables: HashSet<&str> = matches.iter().flatten().map(|found| found.variable).collect();
    // Where the powers have names of their own, a series falls apart into the terms of one sum.
    let mut loose_terms: HashMap<usize, usize> = HashMap::new();
    for (candidate, found) in candidates.rows.iter().zip(matches) {
        if let Some(sum) = candidate.place.sum.filter(|_| found.is_empty() && is_loose_term(candidate)) {
            *loose_terms.entry(sum).or_default() += 1;
        }
    }
    for (candidate, found) in candidates.rows.iter().zip(matches) {
        let Univariate { variable, terms, has_prefactor } = &candidate.polynomial;
        let (first, own_lines) = (&terms[0].1, terms.iter().map(|(_, term)| term.line as usize));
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
                gaps.unread.extend((!is_usual(&factor, only, library)).then_some(first.line as usize));
            }
            _ => gaps.unread.extend(own_lines),
        }
    }
    for scaled in &candidates.scaled {
        let at = candidates.rows.partition_point(|row| row.id < scaled.ids.end).saturating_sub(1);
        let held = candidates
            .rows
            .get(at)
            .filter(|row| scaled.ids.contains(&row.id))
            .and_then(|_| matches[at].last());
        let is_odd = held.is_some_and(|found| !is_usual(&scaled.factor.meant, found, library));
        gaps.unread.extend(is_odd.then_some(scaled.factor.line as usize));
    }
}
