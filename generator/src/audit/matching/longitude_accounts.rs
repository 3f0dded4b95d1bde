//! What stands round the polynomials of the powers of longitude: factorials, powers, signs and the other sums.

use std::collections::HashSet;

use num_traits::{Signed, Zero};

use super::comparison::WRONG_VALUE;
use super::is_near;
use super::longitude_forms::Form;
use crate::audit::find::{Bracket, Candidates, Coefficient};
use crate::audit::{Fault, Finding, Gaps, Weight};
use crate::model::{Rational, number};
use crate::series::longitude::Quantity;

/// How many lines from a row a sum in t² is taken to belong to the series.
const NEAR: usize = 25;
/// How many rows on each side are asked.
const REACH: usize = 4;

/// A sum, and the form that it was taken for.
pub(super) struct Match<'b> {
    pub(super) bracket: &'b Bracket<'b>,
    pub(super) form: &'b Form,
    /// Whether the sum is the form's negative.
    pub(super) is_negated: bool,
    pub(super) names: [Option<&'b str>; 3],
    pub(super) finding: Finding,
    pub(super) right: usize,
    pub(super) evidence: usize,
}

/// `matches` are in the order of their ids, and `known` has the names of t², η² and e′² by their roles.
pub(super) fn list_gaps(
    candidates: &Candidates<'_>,
    matches: &[Match<'_>],
    known: &HashSet<(usize, &str)>,
    gaps: &mut Gaps,
) {
    let mut lines = Vec::from_iter(matches.iter().map(|found| found.finding.line));
    lines.sort_unstable();
    let after = |id: usize| &matches[matches.partition_point(|found| found.bracket.id < id)..];
    // Whether a row holds these ids, or lies among them.
    let meets_row = |first: usize, last: usize| {
        after(first).iter().take(2 * REACH).any(|found| found.bracket.first_id <= last)
    };
    for bracket in candidates.brackets.iter().filter(|bracket| !meets_row(bracket.first_id, bracket.id)) {
        let terms = || bracket.polynomial.terms.values();
        let is_row_like = bracket.polynomial.variables.iter().any(|name| known.contains(&(0, name)))
            && bracket.polynomial.terms.contains_key(&[0; 6])
            && terms().all(|term| term.meant.is_integer())
            && (terms().count() > 2 || terms().any(|term| term.meant.numer().magnitude().bits() > 1));
        gaps.unread.extend(
            terms().map(|term| term.line as usize).filter(|&line| is_row_like && is_near(&lines, line, NEAR)),
        );
    }
    // In a sum of rows, the only other number is the half of the second order.
    let sums: HashSet<usize> = matches.iter().filter_map(|found| found.bracket.place.sum).collect();
    let divided: HashSet<_> = matches
        .iter()
        .filter_map(|found| found.bracket.factor.as_ref())
        .map(|factor| factor.meant.abs())
        .collect();
    for row in candidates.rows.iter().filter(|row| row.place.sum.is_some_and(|sum| sums.contains(&sum))) {
        let is_odd = |term: &Coefficient| {
            let size = number::to_f64(&term.meant).abs();
            size < 0.9 && size != 0.5 && size > 1e-5 && !divided.contains(&term.meant.abs())
        };
        let [(_, term)] = &row.polynomial.terms[..] else { continue };
        gaps.unread.extend((is_odd(term) && !meets_row(row.id, row.id)).then_some(term.line as usize));
    }

    for (at, own) in matches.iter().enumerate().filter(|(_, own)| own.finding.faults.is_empty()) {
        let near = &matches[at.saturating_sub(REACH)..matches.len().min(at + REACH + 1)];
        // The shortest rows belong to several quantities, so a table is told by its orders.
        let fellows = || {
            near.iter().filter(|other| other.form.quantity == own.form.quantity && other.form.k != own.form.k)
        };
        let is_negative = |found: &Match<'_>| {
            let has_minus = found.bracket.factor.as_ref().is_some_and(|factor| factor.meant.is_negative());
            found.is_negated ^ found.bracket.place.is_subtracted ^ has_minus
        };
        let in_sum = |other: &&Match<'_>| {
            own.bracket.place.sum.is_some()
                && other.bracket.place.sum == own.bracket.place.sum
                && !other.bracket.is_list
        };
        let has_odd_sign = fellows().filter(in_sum).any(|other| is_negative(other) != is_negative(own));
        let has_odd_power = fellows().any(|other| {
            let is_out_of_step = |&(name, power): &(&str, u16)| {
                let step = own.form.k as isize - other.form.k as isize;
                let mut same = other.bracket.powers.iter().filter(|(own, _)| *own == name);
                same.any(|&(_, others)| power.max(others) > 2 && power as isize - others as isize != step)
            };
            other.bracket.place.sum == own.bracket.place.sum && own.bracket.powers.iter().any(is_out_of_step)
        });
        // The terms of one sum have orders two apart, and share whatever has been taken out of their factorials.
        let taken_out = |found: &Match<'_>| {
            let factor =
                found.bracket.factor.as_ref().map_or(1.0, |factor| number::to_f64(&factor.meant).abs());
            (1..=found.form.k).fold(factor / found.form.content as f64, |product, next| product * next as f64)
        };
        let is_unlike = near.iter().filter(in_sum).any(|other| {
            let has_factor = own.bracket.factor.is_some() || other.bracket.factor.is_some();
            other.form.k % 2 != own.form.k % 2
                || (other.form.k == own.form.k && other.bracket.id != own.bracket.id)
                || (has_factor && (taken_out(other) / taken_out(own) - 1.0).abs() > 1e-6)
        });
        let others = Vec::from_iter(near.iter().filter(in_sum).filter(|other| other.form.k != own.form.k));
        let is_stranger =
            others.len() > 1 && others.iter().all(|other| other.form.quantity != own.form.quantity);
        gaps.unread
            .extend((has_odd_sign || has_odd_power || is_unlike || is_stranger).then_some(own.finding.line));
    }
}

/// Checks the factorial beside each sum. Horner's form leaves only its last factors there.
pub(super) fn with_divisors(matches: Vec<Match<'_>>, gaps: &mut Gaps) -> Vec<Finding> {
    let writes_factorials = matches.iter().any(|found| {
        let factorial = (1..=found.form.k).map(|factor| factor as f64).product::<f64>();
        let is_it =
            |factor: &Coefficient| (number::to_f64(&factor.meant).abs() * factorial - 1.0).abs() < 1e-7;
        found.form.k > 3 && found.bracket.factor.as_ref().is_some_and(is_it)
    });
    matches.into_iter().map(|found| with_divisor(found, writes_factorials, gaps)).collect()
}

fn with_divisor(
    Match { bracket, form, mut finding, .. }: Match<'_>,
    writes_factorials: bool,
    gaps: &mut Gaps,
) -> Finding {
    let is_position = matches!(
        form.quantity,
        Quantity::Easting | Quantity::Northing | Quantity::Latitude | Quantity::Longitude
    );
    let Some(factor) = bracket.factor.as_ref().filter(|factor| !factor.meant.is_zero()) else {
        gaps.undivided.extend((is_position && form.k > 3).then_some((finding.line, form.k)));
        return finding;
    };
    let divisor = Coefficient { meant: factor.meant.abs().recip(), slip: None, ..*factor };
    let found = number::to_f64(&divisor.meant);
    // Each step of Horner's form takes two factors.
    let tail = |count: usize| (1..=form.k as i64).rev().take(count).product::<i64>();
    let gap = |expected: i64| (found / expected as f64).ln().abs();
    let is_tail = |count: usize| {
        [1, form.content]
            .iter()
            .any(|content| ((found * *content as f64) / tail(count) as f64 - 1.0).abs() < 1e-7)
    };
    let usual = if gap(tail(2)) <= gap(tail(form.k)) { tail(2) } else { tail(form.k) };
    let is_right = (2..form.k + 2).step_by(2).any(is_tail);
    let is_wrong =
        !is_right && is_position && found > 1.5 && gap(usual) < 10_f64.ln() && !(1..form.k).any(is_tail);
    if is_wrong {
        let usual = if writes_factorials { tail(form.k) } else { usual };
        let weight = Weight::Divisor(form.terms.get(&[0; 3]).map_or(1, |first| first.abs()));
        finding.faults.push(Fault::new(&divisor, Rational::from_integer(usual.into()), WRONG_VALUE, weight));
    }
    if is_right || is_wrong {
        finding.terms += 1;
        finding.lines.push(divisor.line as usize);
        gaps.divisors.insert(divisor.line as usize);
    } else if (1e-5..1e6).contains(&found) {
        gaps.unread.insert(divisor.line as usize);
    }
    finding
}
