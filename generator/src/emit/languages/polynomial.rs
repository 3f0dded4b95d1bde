//! The ways to write a polynomial in exact fractions.

use num_traits::{One, Signed};
use tm_series::program::Fraction;

/// The brackets that close a longer row get a line of their own, for Fortran's 132 columns.
const MAX_TRAILING_BRACKETS: usize = 60;

/// f₁·(c₁ + f₂·(c₂ + …)), with the words of one language round it.
pub(in crate::emit) struct Polynomial<'a> {
    pub(super) terms: &'a [Fraction],
    /// The place that it is put in.
    pub(super) target: &'a str,
    /// What stands before and after a value of several lines.
    pub(super) long: [&'a str; 2],
    /// The same for a value of one line.
    pub(super) short: [&'a str; 2],
    pub(super) comment: &'a str,
    pub(super) continuation: &'a str,
    /// Follows every number.
    pub(super) suffix: &'a str,
}

pub(super) fn sign(term: &Fraction) -> &'static str {
    if term.value.is_negative() { "-" } else { "" }
}

/// The size of a fraction in floats, with `slash` between its integers.
pub(super) fn magnitude(term: &Fraction, slash: &str, suffix: &str) -> String {
    let (above, below) = (term.value.numer().magnitude(), term.value.denom());
    if below.is_one() {
        format!("{above}.0{suffix}")
    } else {
        format!("{above}.0{suffix}{slash}{below}.0{suffix}")
    }
}

/// The fraction for a comment, which a rounded literal stands for.
pub(super) fn exact(term: &Fraction) -> String {
    format!("{}/{}", term.value.numer(), term.value.denom())
}

impl Polynomial<'_> {
    pub(super) fn closing_brackets(&self) -> String {
        ")".repeat(self.terms.iter().filter(|term| term.factor.is_some()).count())
    }

    /// A term to a line.
    pub(super) fn nested(&self) -> String {
        let Self { terms, long: [head, tail], comment, continuation, suffix, .. } = *self;
        let mut text = format!("{head}{continuation}\n");
        for (index, term) in terms.iter().enumerate() {
            text += if index == 0 { "\t" } else { "\t+ " };
            if let Some(factor) = &term.factor {
                text += &format!("{factor} * (");
            }
            text += &match &term.rounded {
                Some(rounded) => format!("{}{suffix}", rounded.literal()),
                None => format!("{}{}", sign(term), magnitude(term, " / ", suffix)),
            };
            if index + 1 < terms.len() {
                text += continuation;
            } else {
                if terms.len() > MAX_TRAILING_BRACKETS && !continuation.is_empty() {
                    text += &format!("{continuation}\n\t");
                }
                text += &format!("{}{tail}", self.closing_brackets());
            }
            if term.rounded.is_some() {
                text += &format!("  {comment} {}", exact(term));
            }
            text.push('\n');
        }
        text
    }

    /// On one line, for whole factors.
    pub(super) fn inline(&self) -> String {
        let [head, tail] = self.short;
        let term = |term: &Fraction| {
            let factor = term.factor.as_ref().map(|factor| format!(" + {factor} * (")).unwrap_or_default();
            format!("{factor}{}{}", sign(term), magnitude(term, " / ", self.suffix))
        };
        format!("{head} {}{}{tail}", String::from_iter(self.terms.iter().map(term)), self.closing_brackets())
    }
}
