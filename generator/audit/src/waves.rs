//! Holds the multiples in the sines of a series against each other: 2, 4, 6 and so on, or 1, 2, 3.

use std::collections::{BTreeMap, BTreeSet};

use super::matching::is_near;
use super::read::{Kind, Language, Lexer};
use super::{Finding, Gaps};
use crate::error::Error;

/// How many lines from a row a sine is taken to belong to its series.
const NEAR: usize = 60;
/// How many lines may lie between two sines of one sum, beside those of its rows.
const GAP: usize = 6;
/// A decimal with fewer digits is not taken for a coefficient that was worked out.
const MIN_DIGITS: usize = 4;

/// Lists the sums whose multiples are out of step, and the sines whose coefficient is a number that was not checked.
pub(super) fn list(
    source: &str,
    language: Language,
    findings: &[Finding],
    gaps: &mut Gaps,
) -> Result<(), Error> {
    let harmonics = findings.iter().filter(|finding| finding.series.quantity().is_none());
    let rows =
        Vec::from_iter(BTreeSet::from_iter(harmonics.flat_map(|finding| finding.lines.iter().copied())));
    let mut decimals = BTreeSet::new();
    // By the function and the angle: each line and multiple.
    let mut waves: BTreeMap<(&str, &str), Vec<(usize, f64)>> = BTreeMap::new();
    let (mut lexer, mut before) = (Lexer::new(source, language), [Kind::Other; 4]);
    while let Some(token) = lexer.next_token()? {
        if let [Kind::Name(function), Kind::Symbol("("), Kind::Number(multiple), Kind::Symbol("*")] = before
            && ["sin", "cos", "sinh", "cosh"].iter().any(|name| function.eq_ignore_ascii_case(name))
        {
            let angle = if let Kind::Name(name) = token.kind { name } else { "" };
            waves.entry((function, angle)).or_default().push((token.line as usize, multiple.rounded()));
        }
        if let Kind::Number(literal) = token.kind
            && literal.rounded().fract() != 0.0
            && literal.digits().len() >= MIN_DIGITS
        {
            decimals.insert(token.line as usize);
        }
        before = [before[1], before[2], before[3], token.kind];
    }
    let outside_rows = |line: usize| line - rows.partition_point(|own| *own <= line);
    let is_same_sum =
        |(one, _): &(usize, f64), (next, _): &(usize, f64)| outside_rows(*next) - outside_rows(*one) <= GAP;
    for sum in waves.values().flat_map(|all| all.chunk_by(is_same_sum)) {
        let lines = sum.iter().map(|(line, _)| *line);
        if !is_in_step(&Vec::from_iter(sum.iter().map(|(_, multiple)| *multiple))) {
            gaps.unread.extend(lines.clone().filter(|&line| is_near(&rows, line, NEAR)));
        }
        if sum.len() > 1 {
            gaps.others.extend(lines.filter(|line| decimals.contains(line)));
        }
    }
    Ok(())
}

/// Several sums may follow each other, and each may run up or down. A multiple may stand twice, as in a square.
fn is_in_step(multiples: &[f64]) -> bool {
    let is_even = multiples.iter().all(|multiple| multiple % 2.0 == 0.0);
    let (least, step) = (multiples.iter().copied().fold(f64::MAX, f64::min), if is_even { 2.0 } else { 1.0 });
    let rises = |some: &[f64]| {
        // Only the lowest harmonic starts a new sum.
        let follows =
            |two: &[f64]| two[1] == two[0] + step || (two[1] == least && (least <= 2.0 || two[0] > least));
        some[0] == least && some.windows(2).all(follows)
    };
    let runs = |mut some: Vec<f64>| {
        rises(&some) || {
            some.reverse();
            rises(&some)
        }
    };
    let is_doubled = multiples.chunks(2).all(|two| matches!(two, [one, other] if one == other));
    multiples.len() < 2
        || ((step..=2.0 * step).contains(&least)
            && runs(multiples.iter().copied().step_by(if is_doubled { 2 } else { 1 }).collect()))
}
