//! What stands round the polynomials of the powers of longitude: factorials, powers, signs and the other sums.

use std::collections::{HashMap, HashSet};

use num_traits::{Signed, Zero};

use super::comparison::WRONG_VALUE;
use super::longitude_forms::Form;
use crate::find::{Bracket, Candidates, Coefficient, Polynomial};
use crate::{Fault, Finding, Gaps, Weight};
use tm_model::{Rational, number};
use tm_series::longitude::Quantity;

/// How many rows on each side are asked.
const REACH: usize = 4;

/// A sum, and the form that it was taken for.
pub(super) struct FormMatch<'b> {
    pub(super) bracket: &'b Bracket<'b>,
    pub(super) form: &'b Form,
    /// Whether the sum is the form's negative.
    pub(super) is_negated: bool,
    pub(super) names: [Option<&'b str>; 3],
    /// For each of those.
    pub(super) has_right_term: [bool; 3],
    pub(super) finding: Finding,
    pub(super) right: usize,
    pub(super) evidence: usize,
}

/// `matches` are in the order of their ids, and `known` has the names of t², η² and e′² by their roles.
pub(super) fn list_gaps(
    candidates: &Candidates<'_>,
    matches: &[FormMatch<'_>],
    known: &HashSet<(usize, &str)>,
    gaps: &mut Gaps,
) {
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
        let is_over_a_factorial = bracket.factor.as_ref().is_some_and(|factor| {
            [24.0, 120.0, 720.0, 5040.0, 40320.0]
                .contains(&number::to_f64(&factor.meant).abs().recip().round())
        });
        let lines = terms().map(|term| term.line as usize);
        if is_row_like {
            gaps.unread.extend(lines);
        } else if is_over_a_factorial && terms().count() > 2 {
            gaps.others.extend(lines);
        }
    }
    for bracket in candidates.brackets.iter().filter(|bracket| meets_row(bracket.first_id, bracket.id)) {
        let within = || after(bracket.first_id).iter().take_while(|found| found.bracket.id <= bracket.id);
        let (is_row, holds_row) = (
            within().any(|found| found.bracket.id == bracket.id),
            within().any(|found| found.bracket.id < bracket.id),
        );
        gaps.unread.extend(
            unmatched_terms(&bracket.polynomial, known, is_row, holds_row).map(|term| term.line as usize),
        );
    }
    // In a sum of rows, the only other number is the half of the second order. Each factorial pays for one.
    let mut in_sums: HashMap<usize, (&FormMatch<'_>, Vec<Rational>)> = HashMap::new();
    for (found, sum) in matches.iter().filter_map(|found| Some((found, found.bracket.place.sum?))) {
        let factor = found.bracket.factor.as_ref().map(|factor| factor.meant.abs());
        in_sums.entry(sum).or_insert((found, Vec::new())).1.extend(factor);
    }
    for row in &candidates.rows {
        let Some((first, factorials)) = row.place.sum.and_then(|sum| in_sums.get_mut(&sum)) else { continue };
        let [(power, term)] = &row.polynomial.terms[..] else { continue };
        let size = number::to_f64(&term.meant).abs();
        if meets_row(row.id, row.id) || !(1e-5..0.9).contains(&size) {
            continue;
        }
        let is_odd = if size == 0.5 {
            let is_out_of_step = |&(name, own): &(&str, u16)| {
                name == row.polynomial.variable && own > 2 && usize::from(own) + 2 != first.form.k + power
            };
            first.bracket.powers.iter().any(is_out_of_step)
        } else {
            let paid = factorials.iter().position(|factorial| *factorial == term.meant.abs());
            paid.map(|at| factorials.swap_remove(at)).is_none()
        };
        gaps.unread.extend(is_odd.then_some(term.line as usize));
    }

    for (at, own) in matches.iter().enumerate().filter(|(_, own)| own.finding.faults.is_empty()) {
        let near = &matches[at.saturating_sub(REACH)..matches.len().min(at + REACH + 1)];
        // The shortest rows belong to several quantities, so a table is told by its orders.
        let fellows = || {
            near.iter().filter(|other| other.form.quantity == own.form.quantity && other.form.k != own.form.k)
        };
        let is_negative = |found: &FormMatch<'_>| {
            let has_minus = found.bracket.factor.as_ref().is_some_and(|factor| factor.meant.is_negative());
            found.is_negated ^ found.bracket.place.is_subtracted ^ has_minus
        };
        let in_sum = |other: &&FormMatch<'_>| {
            own.bracket.place.sum.is_some()
                && other.bracket.place.sum == own.bracket.place.sum
                && !other.bracket.is_list
        };
        // In Horner's form a row is a term of the one before it.
        let is_around = |other: &&FormMatch<'_>| own.bracket.place.sum == Some(other.bracket.first_id);
        let has_odd_sign = fellows().filter(in_sum).any(|other| is_negative(other) != is_negative(own))
            || fellows().filter(is_around).any(|other| other.is_negated != is_negative(own));
        let has_odd_power = fellows().any(|other| {
            let is_out_of_step = |&(name, power): &(&str, u16)| {
                let step = own.form.k as isize - other.form.k as isize;
                let mut same = other.bracket.powers.iter().filter(|(own, _)| *own == name);
                same.any(|&(_, others)| power.max(others) > 2 && power as isize - others as isize != step)
            };
            other.bracket.place.sum == own.bracket.place.sum && own.bracket.powers.iter().any(is_out_of_step)
        });
        // The terms of one sum have orders two apart, and share whatever has been taken out of their factorials.
        let taken_out = |found: &FormMatch<'_>| {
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

/// The terms that no comparison has seen, in a sum that is a row, or holds one as Horner's form does.
fn unmatched_terms<'p>(
    Polynomial { variables, terms, .. }: &'p Polynomial<'_>,
    known: &HashSet<(usize, &str)>,
    is_row: bool,
    holds_row: bool,
) -> impl Iterator<Item = &'p Coefficient> {
    let roles =
        Vec::from_iter(variables.iter().map(|name| (0..3).find(|&role| known.contains(&(role, name)))));
    let starts_like_a_row =
        terms.get(&[0; 6]).is_some_and(|first| first.meant.numer().magnitude().bits() > 1);
    let is_unseen = move |(powers, term): &(&[u16; 6], &Coefficient)| {
        let used = || roles.iter().zip(*powers).filter(|(_, power)| **power > 0).map(|(role, _)| *role);
        let (has_t, is_own) = (used().any(|role| role == Some(0)), used().all(|role| role.is_some()));
        match (is_row, is_own) {
            // A zero, or a number that is not whole, hides its variable.
            (true, true) => used().next().is_some() && (term.meant.is_zero() || !term.meant.is_integer()),
            (true, false) => has_t && !holds_row && !term.meant.is_integer(),
            (false, _) => has_t && is_own && holds_row && starts_like_a_row,
        }
    };
    terms.iter().filter(is_unseen).map(|(_, term)| term)
}

/// Checks the factorial beside each sum. Horner's form leaves only its last factors there.
pub(super) fn with_divisors(matches: Vec<FormMatch<'_>>, gaps: &mut Gaps) -> Vec<Finding> {
    let writes_factorials = matches.iter().any(|found| {
        let factorial = (1..=found.form.k).map(|factor| factor as f64).product::<f64>();
        let is_it =
            |factor: &Coefficient| (number::to_f64(&factor.meant).abs() * factorial - 1.0).abs() < 1e-7;
        found.form.k > 3 && found.bracket.factor.as_ref().is_some_and(is_it)
    });
    matches.into_iter().map(|found| with_divisor(found, writes_factorials, gaps)).collect()
}

fn with_divisor(
    FormMatch { bracket, form, mut finding, .. }: FormMatch<'_>,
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
