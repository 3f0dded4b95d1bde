//! Compares one polynomial with one row of a series, term by term.

use num_traits::{Signed, Zero};

use super::Library;
use crate::find::{Coefficient, Slip, Univariate};
use crate::{Fault, Finding, Weight};
use tm_model::{Rational, number};

/// A decimal this close to a fraction is as good as it, in double and in single precision.
const DECIMAL_TOLERANCES: [f64; 2] = [5e-15, 2e-7];
/// Bits of evidence that are enough on their own: 151/96 has 13, and 1/2, 2/3, 5/16 together 9.
pub(crate) const CONVINCING: u64 = 13;

const INTEGER_DIVISION: &str = "integer division";
const TIMES_FOR_PLUS: &str = "× for +";
const SHORT_DECIMAL: &str = "a short decimal";
const WRONG_DIGIT: &str = "a wrong digit";
pub(super) const WRONG_SIGN: &str = "wrong sign";
pub(super) const WRONG_VALUE: &str = "wrong value";
pub(super) const MISSING: &str = "the term is missing";
/// The causes that leave the fraction that was meant in sight.
pub(super) const IN_SIGHT: [&str; 4] = [INTEGER_DIVISION, TIMES_FOR_PLUS, SHORT_DECIMAL, WRONG_DIGIT];

/// The terms of a polynomial, with each power and the rounded value that was meant.
#[derive(Clone)]
pub(super) struct Written<'a>(pub(super) Vec<(usize, &'a Coefficient, f64)>);

impl<'a> Written<'a> {
    pub(super) fn new(polynomial: &'a Univariate<'_>) -> Self {
        Self(
            polynomial
                .terms
                .iter()
                .map(|(power, term)| (*power, term, number::to_f64(&term.meant)))
                .collect(),
        )
    }

    pub(super) fn with_powers(&self, change: impl Fn(usize) -> usize) -> Self {
        Self(self.0.iter().map(|&(power, term, value)| (change(power), term, value)).collect())
    }
}

/// Which row a polynomial is held against, and how.
#[derive(Clone, Copy)]
pub(crate) struct Alignment {
    pub(crate) reference: usize,
    pub(super) row: usize,
    /// The power that the polynomial's lowest term stands for.
    pub(super) lowest: usize,
    pub(super) negated: bool,
}

/// How a polynomial stands against a row.
pub(crate) struct Comparison {
    pub(crate) finding: Finding,
    pub(crate) alignment: Alignment,
    /// The highest power of the series that the polynomial reaches.
    pub(crate) top: usize,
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
    let is_rounded = (term.digits.is_some() || term.meant.is_integer()) && term.slip.is_none();
    match (term.digits, term.slip.as_ref().map(|slip| slip.0)) {
        // A term that integer division wipes out is not the absent term of another row.
        _ if expected.is_zero() && term.computed().is_zero() => Verdict::Strange,
        _ if term.computed() == expected => Verdict::Right,
        (_, Some(Slip::TimesForPlus)) if same_size(rounded) => Verdict::Recognisable(TIMES_FOR_PLUS),
        _ if term.meant == *expected => Verdict::Recognisable(INTEGER_DIVISION),
        _ if is_rounded && gap <= DECIMAL_TOLERANCES[usize::from(term.single_precision)] => Verdict::Right,
        (Some(digits @ 4..), _) if gap < 10_f64.powi(1 - i32::from(digits.min(15))) => {
            Verdict::Recognisable(SHORT_DECIMAL)
        }
        (Some(8..), _)
            if differ_by_a_keystroke(&format!("{value:.7e}"), &format!("{rounded:.7e}"))
                && (0.0..8.5).contains(&gap)
                && value * rounded > 0.0 =>
        {
            Verdict::Recognisable(WRONG_DIGIT)
        }
        _ if same_size(rounded) && value * rounded < 0.0 => Verdict::Recognisable(WRONG_SIGN),
        _ if neighbours.into_iter().any(same_size) => Verdict::Recognisable("it belongs to another power"),
        _ => Verdict::Strange,
    }
}

/// What is wrong with a term that has no neighbours to be confused with, if anything is.
pub(super) fn fault_of(term: &Coefficient, expected: &Rational) -> Option<&'static str> {
    match judge(term, number::to_f64(&term.meant), expected, number::to_f64(expected), [f64::NAN; 2]) {
        Verdict::Right => None,
        Verdict::Recognisable(cause) => Some(cause),
        Verdict::Strange => Some(WRONG_VALUE),
    }
}

/// How unlikely a fraction is to turn up by chance.
pub(crate) fn bits(fraction: &Rational) -> u64 {
    if fraction.is_integer() { 0 } else { fraction.numer().bits() + fraction.denom().bits() - 2 }
}

/// A polynomial, as it was read, and the row that it is.
pub(super) struct Match<'c> {
    pub(super) variable: &'c str,
    pub(super) written: Written<'c>,
    pub(super) row: Comparison,
    /// Whether it is a row of the series in other functions than sines.
    pub(super) is_rearranged: bool,
}

/// The rows that were found in each candidate.
pub(super) type Matches<'c> = [Vec<Match<'c>>];

impl Match<'_> {
    pub(super) fn is_right(&self) -> bool {
        self.row.finding.faults.is_empty()
    }
}

/// Whether two numbers differ in one digit, or by two digits that changed places.
pub(super) fn differ_by_a_keystroke(one: &str, other: &str) -> bool {
    let pairs: Vec<(usize, (u8, u8))> =
        one.bytes().zip(other.bytes()).enumerate().filter(|(_, (a, b))| a != b).collect();
    match pairs[..] {
        [_] => true,
        [(first, (a, b)), (second, swapped)] => second == first + 1 && swapped == (b, a),
        _ => false,
    }
}

/// Whether two whole numbers are short, or are of about one length and share half their digits.
fn look_alike(one: &str, other: &str) -> bool {
    let shared: usize =
        ('0'..='9').map(|digit| one.matches(digit).count().min(other.matches(digit).count())).sum();
    let longer = one.len().max(other.len());
    longer <= 2 || (one.len().abs_diff(other.len()) <= 1 && 2 * shared >= longer)
}

/// Whether only the numerator or only the denominator differs, or one digit, or the values nearly agree.
fn is_slip(term: &Coefficient, expected: &Rational) -> bool {
    let (found, expected) = (term.meant.abs(), expected.abs());
    if expected.is_zero() {
        return false;
    }
    let is_whole = |value: Rational| match term.digits {
        Some(8..) => (number::to_f64(&(&value - value.round())) / number::to_f64(&value)).abs() < 1e-8,
        _ => value.is_integer(),
    };
    let [found_digits, expected_digits] = [&found, &expected].map(|value| number::to_scientific(value, 7));
    let is_mistyped = |value: Rational, right: &num_bigint::BigInt| {
        is_whole(value.clone()) && look_alike(&value.round().to_string(), &right.to_string())
    };
    (expected.denom().bits() >= 4
        && !found.is_integer()
        && is_mistyped(&found * expected.denom(), expected.numer()))
        || is_mistyped(found.recip() * expected.numer(), expected.denom())
        || (term.digits.is_some() && differ_by_a_keystroke(&found_digits, &expected_digits))
        || (number::to_f64(&(found / expected)) - 1.0).abs() < 0.01
}

pub(super) fn compare(written: &Written<'_>, library: &Library, alignment: Alignment) -> Comparison {
    let Alignment { lowest, negated, .. } = alignment;
    let reference = &library.references[alignment.reference];
    let row = &reference.rows[alignment.row];
    let (first_power, first, _) = written.0[0];
    let mut result = Comparison {
        finding: Finding::new(reference.name, row.harmonic, written.0.iter().map(|(_, term, _)| term.line)),
        alignment,
        top: written.0[written.0.len() - 1].0 - first_power + lowest,
        unshifted: first_power == lowest,
        recognised: 0,
        strange: 0,
        slips: 0,
        evidence: 0,
    };
    result.finding.variable = reference.variable;
    let mut terms = written.0.iter().peekable();
    let mut line = first.line;
    for (power, (exact, rounded)) in row.values.iter().enumerate().take(result.top + 1) {
        let term = terms.next_if(|(own, ..)| own - first_power + lowest == power);
        if term.is_none() && exact.is_zero() {
            continue;
        }
        result.finding.terms += 1;
        let (expected, rounded) = if negated { (-exact, -rounded) } else { (exact.clone(), *rounded) };
        let Some(&(_, term, value)) = term else {
            let nothing = Coefficient::exact(Rational::zero(), line);
            result.finding.faults.push(Fault::new(&nothing, expected, MISSING, Weight::Power(power)));
            result.strange += 1;
            continue;
        };
        line = term.line;
        let neighbour = |power: usize| row.values.get(power).map_or(0.0, |(_, rounded)| *rounded);
        let verdict =
            judge(term, value, &expected, rounded, [neighbour(power.wrapping_sub(1)), neighbour(power + 1)]);
        if let Verdict::Strange = verdict {
            result.strange += 1;
            result.slips += usize::from(is_slip(term, &expected));
        } else {
            let bits = bits(if term.digits.is_some() { &expected } else { &term.meant });
            result.recognised += 1;
            result.evidence += match (&verdict, term.digits) {
                (Verdict::Recognisable(_), Some(digits)) => bits.min(2 * u64::from(digits)),
                _ => bits,
            };
        }
        let cause = match verdict {
            Verdict::Right => continue,
            Verdict::Recognisable(cause) => cause,
            Verdict::Strange => WRONG_VALUE,
        };
        result.finding.faults.push(Fault::new(term, expected, cause, Weight::Power(power)));
    }
    result
}
