//! Reads the sums that apply the rows: their signs, and whether they take them as harmonics at all.
//!
//! A row is matched up to its sign, and right code may hold any rearrangement of a series. So a row passes only if it
//! ends up with the sign of its series, and it is wrong only if it is clear what it should have been.

use std::collections::{HashMap, HashSet};

use super::Library;
use super::comparison::Matches;
use super::comparison::{Comparison, IN_SIGHT, Match};
use super::reference::Scaling;
use crate::Gaps;
use crate::find::{Candidate, Use, Uses};
use tm_series::{SeriesName, Variable};

/// A sum that rows stand in: by their names, or as they are written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sum {
    OfNames(usize),
    Written(usize),
}

/// One row in one sum.
#[derive(Clone, Copy)]
struct Term {
    sum: Sum,
    /// Whether it ends up with the sign that it has in its series.
    has_own_sign: bool,
    is_horner_step: bool,
}

/// The rows of one series in one sum.
#[derive(Default)]
struct Tally {
    own: usize,
    opposite: usize,
    has_mean: bool,
    harmonics: HashSet<usize>,
    has_horner_step: bool,
}

impl Tally {
    fn is_horner_form(&self) -> bool {
        self.has_horner_step && self.harmonics.len() > 1
    }
}

/// Authors subtract β or add its negative, and the radius is no part of a sum.
fn has_either_sign(row: &Comparison) -> bool {
    matches!(row.finding.series, SeriesName::Beta | SeriesName::Radius)
}

fn terms(candidate: &Candidate<'_>, row: &Comparison, uses: &Uses<'_>, library: &Library) -> Vec<Term> {
    let is_subtracted_by_custom = library.references[row.alignment.reference].scaling
        == Scaling::PowersOfSine
        && row.finding.harmonic > 0;
    let is_opposite = row.alignment.negated ^ candidate.role.is_subtracted ^ is_subtracted_by_custom;
    if let Some(sum) = candidate.role.outermost_sum {
        return vec![Term { sum: Sum::Written(sum), has_own_sign: !is_opposite, is_horner_step: false }];
    }
    let last_line = row.finding.lines.iter().max().map_or(0, |&line| line as u32);
    let named = candidate.role.name.map(|name| uses.of(name, last_line)).unwrap_or_default();
    let term = |used: Use| Term {
        sum: Sum::OfNames(used.sum),
        has_own_sign: used.is_subtracted == is_opposite,
        is_horner_step: used.is_horner_step,
    };
    named.into_iter().map(term).collect()
}

/// Whether enough of a row agrees to say that the rest is wrong, and not part of something else.
fn is_plainly_mistyped(row: &Comparison) -> bool {
    row.recognised >= row.strange - row.slips
}

/// Handbooks print the meridian arc as its mean term and the sizes of the others, and leave the signs to the sum.
fn has_arc_as_in_handbooks(candidates: &[Candidate<'_>], matches: &Matches<'_>) -> bool {
    let mut has_mean = false;
    for (candidate, found) in candidates.iter().zip(matches) {
        for Match { row, .. } in
            found.iter().filter(|found| found.row.finding.series == SeriesName::MeridianArc)
        {
            let is_odd = row.finding.harmonic % 2 == 1;
            if (row.alignment.negated != candidate.role.is_subtracted) != is_odd {
                return false;
            }
            has_mean |= row.finding.harmonic == 0;
        }
    }
    has_mean
}

/// Lists the rows whose sign is not accounted for, and drops the faulty ones that were not wholly understood.
pub(super) fn settle(
    candidates: &[Candidate<'_>],
    matches: &mut Matches<'_>,
    uses: &Uses<'_>,
    library: &Library,
    gaps: &mut Gaps,
) {
    let key = |row: &Comparison, term: &Term| (row.finding.series, row.finding.variable, term.sum);
    let mut tallies: HashMap<(SeriesName, Variable, Sum), Tally> = HashMap::new();
    for (candidate, found) in candidates.iter().zip(&*matches) {
        for Match { row, .. } in found {
            for term in terms(candidate, row, uses, library) {
                let tally = tallies.entry(key(row, &term)).or_default();
                // A row with wrong signs has no sign of its own to go by.
                tally.own += usize::from(term.has_own_sign && row.finding.faults.is_empty());
                tally.opposite += usize::from(!term.has_own_sign && row.finding.faults.is_empty());
                tally.has_mean |= row.finding.harmonic == 0;
                tally.harmonics.insert(row.finding.harmonic);
                tally.has_horner_step |= term.is_horner_step
                    && row.finding.harmonic > 0
                    && library.references[row.alignment.reference].scaling != Scaling::PowersOfSine;
            }
        }
    }
    let is_handbook_arc = has_arc_as_in_handbooks(candidates, matches);
    for (candidate, found) in candidates.iter().zip(matches) {
        found.retain(|Match { row, is_rearranged, .. }| {
            let terms = terms(candidate, row, uses, library);
            let tally = |term: &Term| &tallies[&key(row, term)];
            if !row.finding.faults.is_empty() {
                let is_in_sight = row.finding.faults.iter().all(|fault| IN_SIGHT.contains(&fault.cause));
                let is_in_doubt =
                    candidate.role.is_partial || terms.iter().any(|term| tally(term).is_horner_form());
                let is_understood = is_in_sight || (!is_in_doubt && is_plainly_mistyped(row));
                if !is_understood {
                    gaps.unread.extend(&row.finding.lines);
                }
                return is_understood;
            }
            // With its mean term, a whole arc may be subtracted.
            let is_applied =
                |term: &Term| term.has_own_sign || (tally(term).has_mean && tally(term).opposite > 1);
            let is_signed = if terms.is_empty() {
                row.alignment.negated == candidate.role.is_subtracted
                    || (is_handbook_arc && row.finding.series == SeriesName::MeridianArc)
            } else {
                terms.iter().any(is_applied)
            };
            let is_mixed = terms.iter().any(|term| tally(term).own > 0 && tally(term).opposite > 0);
            let is_misapplied = !is_rearranged && row.finding.series != SeriesName::Radius && is_mixed;
            if is_misapplied || !(is_signed || has_either_sign(row)) {
                gaps.unread.insert(row.finding.line);
            }
            true
        });
    }
}

/// The loop that applies an array is not read, so its rows must have their own signs.
pub(super) fn list_negated_array(row: &Comparison, gaps: &mut Gaps) {
    if row.alignment.negated && !has_either_sign(row) {
        gaps.unread.insert(row.finding.line);
    }
}
