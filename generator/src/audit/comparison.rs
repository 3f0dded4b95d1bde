//! Compares one polynomial with one row of a series, term by term.

use num_traits::{Signed, Zero};

use super::polynomial::{Coefficient, Polynomial};
use super::{Fault, Finding};
use crate::{Rational, SeriesName, Table, number};

/// A decimal this close to a fraction is as good as it, in double and in single precision.
const DECIMAL_TOLERANCES: [f64; 2] = [5e-15, 2e-7];

pub(super) const INTEGER_DIVISION: &str = "integer division";
pub(super) const SHORT_DECIMAL: &str = "a short decimal";

#[derive(Debug)]
pub(super) struct Reference {
    pub(super) name: SeriesName,
    pub(super) order: usize,
    pub(super) rows: Vec<Row>,
}

#[derive(Debug)]
pub(super) struct Row {
    pub(super) harmonic: usize,
    /// By power, exact and rounded. The first that is not zero is at the power `harmonic`.
    values: Vec<(Rational, f64)>,
}

impl Reference {
    pub(super) fn new(table: &Table) -> Self {
        let row = |terms: &[crate::Term]| {
            let mut values = vec![(Rational::zero(), 0.0); table.order() + 1];
            terms
                .iter()
                .for_each(|term| values[term.power] = (term.value.clone(), number::to_f64(&term.value)));
            Row { harmonic: terms[0].harmonic, values }
        };
        Self { name: table.name(), order: table.order(), rows: table.rows().map(row).collect() }
    }
}

/// The terms of a polynomial that are not zero, with each power and the rounded value that was meant.
pub(super) struct Written<'a>(pub(super) Vec<(usize, &'a Coefficient, f64)>);

impl<'a> Written<'a> {
    pub(super) fn new(polynomial: &'a Polynomial) -> Self {
        let terms = polynomial.terms.iter().filter(|(_, term)| !term.meant.is_zero());
        Self(terms.map(|(&power, term)| (power, term, number::to_f64(&term.meant))).collect())
    }

    /// A quick test that spares nearly every row the full comparison.
    pub(super) fn resembles(&self, row: &Row) -> bool {
        let near = |value: f64| {
            row.values
                .iter()
                .skip(row.harmonic)
                .take(8)
                .any(|(_, known)| (value.abs() - known.abs()).abs() < 1e-3 * known.abs())
        };
        self.0.iter().take(3).any(|&(.., value)| near(value))
    }
}

/// How a polynomial stands against a row.
pub(super) struct Comparison {
    pub(super) finding: Finding,
    /// The highest power of the series that the polynomial reaches.
    pub(super) top: usize,
    /// Whether its powers are those of the series, with no factor left to apply.
    pub(super) unshifted: bool,
    /// Terms that are right, or wrong in a way that still shows which fraction was meant.
    pub(super) recognised: usize,
    /// Other terms, and how many of those look like a slip in one number.
    pub(super) strange: usize,
    pub(super) slips: usize,
    /// How unlikely the recognised terms are to agree by chance, in bits.
    pub(super) evidence: u64,
}

enum Verdict {
    Right,
    Recognisable(&'static str),
    Strange,
}

fn judge(term: &Coefficient, value: f64, expected: &Rational, rounded: f64, neighbours: [f64; 2]) -> Verdict {
    let gap = (value / rounded - 1.0).abs();
    let same_size = |other: f64| (value.abs() / other.abs() - 1.0).abs() < 1e-12;
    // A large value is whole once it is rounded.
    let is_rounded = (term.digits.is_some() || term.meant.is_integer()) && term.computed == term.meant;
    match term.digits {
        _ if term.computed == *expected => Verdict::Right,
        _ if term.meant == *expected => Verdict::Recognisable(INTEGER_DIVISION),
        _ if is_rounded && gap <= DECIMAL_TOLERANCES[usize::from(term.single_precision)] => Verdict::Right,
        Some(digits @ 4..) if gap < 10_f64.powi(1 - digits.min(15) as i32) => {
            Verdict::Recognisable(SHORT_DECIMAL)
        }
        _ if same_size(rounded) && value * rounded < 0.0 => Verdict::Recognisable("wrong sign"),
        _ if neighbours.into_iter().any(same_size) => {
            Verdict::Recognisable("it belongs to another power of n")
        }
        _ => Verdict::Strange,
    }
}

/// Whether only the numerator or only the denominator differs, or the values nearly agree.
fn is_slip(found: &Rational, expected: &Rational) -> bool {
    let shares_a_number = || {
        (expected.denom().bits() >= 4 && (found * expected.denom()).is_integer() && !found.is_integer())
            || (found.recip() * expected.numer()).is_integer()
    };
    !found.is_zero()
        && !expected.is_zero()
        && (shares_a_number() || (number::to_f64(&(found / expected)) - 1.0).abs() < 0.01)
}

/// Compares with the row times ±1, where the polynomial's lowest term stands for the power `lowest`.
pub(super) fn compare(
    written: &Written<'_>,
    series: SeriesName,
    row: &Row,
    lowest: usize,
    negated: bool,
) -> Comparison {
    let (first_power, first, _) = written.0[0];
    let top = written.0[written.0.len() - 1].0 - first_power + lowest;
    let finding = Finding { line: first.line, series, harmonic: row.harmonic, terms: 0, faults: Vec::new() };
    let mut result = Comparison {
        finding,
        top,
        unshifted: first_power == lowest,
        recognised: 0,
        strange: 0,
        slips: 0,
        evidence: 0,
    };
    let mut terms = written.0.iter().peekable();
    let mut line = first.line;
    for (power, (exact, rounded)) in row.values.iter().enumerate().take(top + 1) {
        let term = terms.next_if(|(own, ..)| own - first_power + lowest == power);
        if term.is_none() && exact.is_zero() {
            continue;
        }
        result.finding.terms += 1;
        let (expected, rounded) = if negated { (-exact, -rounded) } else { (exact.clone(), *rounded) };
        let Some(&(_, term, value)) = term else {
            let (found, cause) = (Rational::zero(), "the term is missing");
            result.finding.faults.push(Fault { line, power, found, expected, is_decimal: false, cause });
            result.strange += 1;
            continue;
        };
        line = term.line;
        let neighbour = |power: usize| row.values.get(power).map_or(0.0, |(_, rounded)| *rounded);
        let verdict =
            judge(term, value, &expected, rounded, [neighbour(power.wrapping_sub(1)), neighbour(power + 1)]);
        if let Verdict::Strange = verdict {
            result.strange += 1;
            result.slips += usize::from(is_slip(&term.meant.abs(), &expected.abs()));
        } else {
            let fraction = if term.digits.is_some() { &expected } else { &term.meant };
            let bits =
                if fraction.is_integer() { 0 } else { fraction.numer().bits() + fraction.denom().bits() - 2 };
            result.recognised += 1;
            result.evidence += match (&verdict, term.digits) {
                (Verdict::Recognisable(_), Some(digits)) => bits.min(2 * digits as u64),
                _ => bits,
            };
        }
        let cause = match verdict {
            Verdict::Right => continue,
            Verdict::Recognisable(cause) => cause,
            Verdict::Strange => "wrong value",
        };
        let is_decimal = term.digits.is_some();
        result.finding.faults.push(Fault {
            line,
            power,
            found: term.computed.clone(),
            expected,
            is_decimal,
            cause,
        });
    }
    result
}
