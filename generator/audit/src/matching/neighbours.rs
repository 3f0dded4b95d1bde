//! Holds each row of a source against the rows round it.
//!
//! A row alone is known only up to its sign and a power, and one that is wrong enough is not known at all.

use tm_series::SeriesName;

use super::Library;
use super::comparison::{Alignment, Comparison, Match, Matches, compare};
use crate::find::Candidate;

/// How many rows on each side are asked.
const REACH: usize = 8;

/// A row near another, in the same variable.
#[derive(Clone, Copy)]
struct Neighbour<'m, 'c> {
    /// Among all rows of the source.
    place: usize,
    found: &'m Match<'c>,
}

fn neighbours<'m, 'c>(all: &[&'m Match<'c>], at: usize) -> Vec<Neighbour<'m, 'c>> {
    let near = at.saturating_sub(REACH)..all.len().min(at + REACH + 1);
    near.filter(|&place| place != at && all[place].variable == all[at].variable)
        .map(|place| Neighbour { place, found: all[place] })
        .collect()
}

/// Whether a row could be of this series. At a low order, a row may belong to several.
fn could_be_of(found: &Match<'_>, reference: usize, library: &Library) -> bool {
    if reference == found.row.alignment.reference {
        return true;
    }
    let moved = Alignment { reference, ..found.row.alignment };
    moved.row < library.references[reference].rows.len()
        && compare(&found.written, library, moved).finding.faults.is_empty()
}

/// Where the row at `at` would stand in the series of an adjacent row, if it fills a gap there and is alone in its own.
fn gap_beside(
    adjacent: Neighbour<'_, '_>,
    at: usize,
    own: &Match<'_>,
    others: &[Neighbour<'_, '_>],
    library: &Library,
) -> Option<Alignment> {
    let host = adjacent.found.row.alignment;
    let row = host.row.checked_add_signed(at as isize - adjacent.place as isize)?;
    let harmonic = library.references[host.reference].rows.get(row)?.harmonic;
    if harmonic != own.row.finding.harmonic
        || harmonic == 0
        || own.is_rearranged
        || adjacent.found.is_rearranged
    {
        return None;
    }
    // Farther off, the same row belongs to another copy of the table.
    let is_filled = others.iter().any(|other| {
        let alignment = other.found.row.alignment;
        other.place.abs_diff(at) <= 2 && alignment.reference == host.reference && alignment.row == row
    });
    let own_series = own.row.alignment.reference;
    if is_filled || could_be_of(adjacent.found, own_series, library) {
        return None;
    }
    let (of_host, of_others): (Vec<&Neighbour<'_, '_>>, Vec<_>) =
        others.iter().partition(|other| could_be_of(other.found, host.reference, library));
    let is_alone = of_others.iter().all(|other| other.found.row.alignment.reference != own_series);
    (is_alone && of_host.len() > 1).then_some(Alignment { row, lowest: harmonic, ..host })
}

/// The row at `at`, compared with the series whose gap it fills.
fn filled(all: &[&Match<'_>], at: usize, library: &Library) -> Option<Comparison> {
    let others = neighbours(all, at);
    let mut adjacent = others.iter().filter(|other| other.place.abs_diff(at) == 1);
    let gap = adjacent.find_map(|other| gap_beside(*other, at, all[at], &others, library))?;
    let with_each_sign = [gap.negated, !gap.negated]
        .map(|negated| compare(&all[at].written, library, Alignment { negated, ..gap }));
    with_each_sign.into_iter().min_by_key(|row| row.finding.faults.len())
}

/// Holds a row that is alone in its series against the series whose gap it fills.
pub(super) fn fill_gaps(matches: &mut Matches<'_>, library: &Library) {
    let all = Vec::from_iter(matches.iter().flatten());
    let changes = Vec::from_iter((0..all.len()).map(|at| filled(&all, at, library)));
    for (found, change) in matches.iter_mut().flatten().zip(changes) {
        if let Some(row) = change {
            found.row = row;
        }
    }
}

/// What the rows of one table have in common.
struct SignAndShift {
    is_negated: bool,
    /// How far its powers are below those of its series: as they were read, and as they are written.
    shifts: [isize; 2],
}

impl SignAndShift {
    fn of(candidate: &Candidate<'_>, found: &Match<'_>) -> Self {
        let (read_power, read_term, _) = found.written.0[0];
        let (first_power, first_term) = &candidate.polynomial.terms[0];
        let written_power = if std::ptr::eq(read_term, first_term) { *first_power } else { read_power };
        let alignment = found.row.alignment;
        Self {
            is_negated: alignment.negated != candidate.place.is_subtracted,
            shifts: [read_power, written_power].map(|power| alignment.lowest as isize - power as isize),
        }
    }
}

/// Whether the row at `at` has another sign, power or arrangement than all the rest of its table.
fn is_odd(all: &[&Match<'_>], forms: &[SignAndShift], at: usize, library: &Library) -> bool {
    let own = all[at];
    let series = |found: &Match<'_>| library.references[found.row.alignment.reference].name;
    let mut table = neighbours(all, at);
    // A table runs without a break, upwards or downwards.
    table.retain(|other| {
        let step = other.found.row.finding.harmonic.abs_diff(own.row.finding.harmonic);
        let is_in_step = step > 0 && [step, 2 * step].contains(&other.place.abs_diff(at));
        is_in_step && series(other.found) == series(own) && other.found.is_right()
    });
    let periodic = Vec::from_iter(table.iter().filter(|other| other.found.row.finding.harmonic > 0));
    if periodic.is_empty() {
        return false;
    }
    let is_plain = !own.is_rearranged && table.iter().all(|other| !other.found.is_rearranged);
    // Only β may have either sign. The sums that apply the other series are read.
    let has_odd_sign = series(own) == SeriesName::Beta
        && is_plain
        && periodic.iter().all(|other| forms[other.place].is_negated != forms[at].is_negated);
    let has_odd_power = (0..2).any(|way| {
        forms[at].shifts[way] != 0 && periodic.iter().all(|other| forms[other.place].shifts[way] == 0)
    });
    let has_odd_arrangement = own.is_rearranged && periodic.iter().all(|other| !other.found.is_rearranged);
    has_odd_sign || has_odd_power || has_odd_arrangement
}

/// The lines of the rows that have no fault of their own, but differ from the rest of their table.
pub(super) fn odd_lines(
    candidates: &[Candidate<'_>],
    matches: &Matches<'_>,
    library: &Library,
) -> Vec<usize> {
    let (mut all, mut forms) = (Vec::new(), Vec::new());
    for (candidate, rows) in candidates.iter().zip(matches) {
        all.extend(rows);
        forms.extend(rows.iter().map(|found| SignAndShift::of(candidate, found)));
    }
    let odd = (0..all.len()).filter(|&at| all[at].is_right() && is_odd(&all, &forms, at, library));
    odd.map(|at| all[at].row.finding.line).collect()
}
