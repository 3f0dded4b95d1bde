//! Settles the overall sign of a row in which some signs are wrong.
//!
//! Authors negate whole series, so the row alone cannot say which of its terms are at fault.

use super::Library;
use super::comparison::{Alignment, Comparison, Match, WRONG_SIGN, compare};

/// How many rows on each side are asked.
const REACH: usize = 8;

pub(super) fn settled(matches: Vec<Match<'_>>, library: &Library) -> Vec<Comparison> {
    let wrong_signs =
        |row: &Comparison| row.finding.faults.iter().filter(|fault| fault.cause == WRONG_SIGN).count();
    let leads_negative = |Alignment { reference, row, .. }: Alignment| {
        let row = &library.references[reference].rows[row];
        row.values[row.harmonic].1 < 0.0
    };
    let turned = |(index, Match { written, row, .. }): (usize, &Match<'_>)| {
        if wrong_signs(row) == 0 {
            return None;
        }
        let own = row.alignment;
        let around = &matches[index.saturating_sub(REACH)..matches.len().min(index + REACH + 1)];
        let is_witness = |other: &&Match<'_>| {
            other.row.alignment.reference == own.reference && wrong_signs(&other.row) == 0
        };
        let witnesses: Vec<Alignment> =
            around.iter().filter(is_witness).map(|other| other.row.alignment).collect();
        let other = compare(written, library, Alignment { negated: !own.negated, ..own });
        // Either every row has one sign, or each is written to start with a plus.
        let shared = witnesses
            .first()
            .map(|first| first.negated)
            .filter(|sign| witnesses.iter().all(|row| row.negated == *sign));
        let starts_with_plus =
            !witnesses.is_empty() && witnesses.iter().all(|row| row.negated == leads_negative(*row));
        let negated = match (shared, starts_with_plus.then(|| leads_negative(own))) {
            (Some(sign), None) | (None, Some(sign)) => sign,
            (Some(sign), Some(same)) if sign == same => sign,
            // A wrong first term would have been noticed, unless the other terms are too many to be wrong.
            _ if wrong_signs(&other) <= 2 => (written.0[0].2 < 0.0) != leads_negative(own),
            _ => own.negated,
        };
        (negated != own.negated).then_some(other)
    };
    let changes: Vec<Option<Comparison>> = matches.iter().enumerate().map(turned).collect();
    matches.into_iter().zip(changes).map(|(found, change)| change.unwrap_or(found.row)).collect()
}
