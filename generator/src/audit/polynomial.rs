//! Polynomials in one variable whose terms remember where and how they were written.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::lexer::Literal;
use crate::{Rational, number};

#[derive(Clone, Debug)]
pub(super) struct Coefficient {
    /// What the program computes.
    pub(super) computed: Rational,
    /// What it would compute without integer division.
    pub(super) meant: Rational,
    pub(super) line: usize,
    /// The fewest significant digits of a decimal fraction in it.
    pub(super) digits: Option<usize>,
    pub(super) single_precision: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Polynomial {
    pub(super) variable: Option<Rc<str>>,
    pub(super) terms: BTreeMap<usize, Coefficient>,
    /// Whether the language takes it for an integer.
    pub(super) integer: bool,
}

impl Coefficient {
    fn exact(value: Rational, line: usize) -> Self {
        Self { computed: value.clone(), meant: value, line, digits: None, single_precision: false }
    }

    fn combined(&self, other: &Self, line: usize, operation: fn(&Rational, &Rational) -> Rational) -> Self {
        let meant = operation(&self.meant, &other.meant);
        let is_as_meant = self.computed == self.meant && other.computed == other.meant;
        Self {
            computed: if is_as_meant { meant.clone() } else { operation(&self.computed, &other.computed) },
            meant,
            line,
            digits: self.digits.into_iter().chain(other.digits).min(),
            single_precision: self.single_precision || other.single_precision,
        }
    }
}

/// Most factors are powers of the variable, and a product of rationals is slow to reduce.
fn product(one: &Rational, other: &Rational) -> Rational {
    match (one.is_one(), other.is_one()) {
        (true, _) => other.clone(),
        (_, true) => one.clone(),
        _ => one * other,
    }
}

impl Polynomial {
    pub(super) fn constant(literal: &Literal, line: usize) -> Option<Self> {
        let value = number::parse(&literal.text).ok()?;
        let mantissa = literal.text.split('e').next().unwrap_or_default().replace('.', "");
        let is_rounded = !value.is_integer() || literal.text.contains('e');
        let digits = is_rounded.then(|| mantissa.trim_start_matches('0').len());
        let term = Coefficient {
            digits,
            single_precision: literal.single_precision,
            ..Coefficient::exact(value, line)
        };
        Some(Self { variable: None, terms: [(0, term)].into(), integer: literal.integer })
    }

    pub(super) fn monomial(variable: Rc<str>, power: usize, line: usize) -> Self {
        Self {
            variable: Some(variable),
            terms: [(power, Coefficient::exact(Rational::one(), line))].into(),
            integer: false,
        }
    }

    /// The variable and its power, if that is all there is.
    pub(super) fn as_monomial(&self) -> Option<(Rc<str>, usize)> {
        let (&power, term) = self.terms.first_key_value().filter(|_| self.terms.len() == 1)?;
        Some((self.variable.clone()?, power)).filter(|_| term.computed.is_one() && term.meant.is_one())
    }

    pub(super) fn as_constant(&self) -> Option<&Coefficient> {
        self.terms.get(&0).filter(|_| self.variable.is_none())
    }

    pub(super) fn degree(&self) -> usize {
        self.terms.keys().last().copied().unwrap_or(0)
    }

    /// The size of its longest coefficient.
    pub(super) fn bits(&self) -> u64 {
        let sizes = self.terms.values().flat_map(|term| [&term.meant, &term.computed]);
        sizes.map(|value| value.numer().bits() + value.denom().bits()).max().unwrap_or(0)
    }

    /// Zero, in the variable that two polynomials share.
    fn shared(&self, other: &Self) -> Option<Self> {
        if self.variable.as_ref().zip(other.variable.as_ref()).is_some_and(|(one, other)| one != other) {
            return None;
        }
        let variable = self.variable.clone().or(other.variable.clone());
        Some(Self { variable, terms: BTreeMap::new(), integer: self.integer && other.integer })
    }

    fn add(&mut self, power: usize, term: Coefficient) {
        let sum = match self.terms.get(&power) {
            Some(old) => old.combined(&term, term.line, |one, other| one + other),
            None => term,
        };
        self.terms.insert(power, sum);
    }

    pub(super) fn plus(self, other: &Self, subtracted: bool) -> Option<Self> {
        let shared = self.shared(other)?;
        let mut sum = Self { terms: self.terms, ..shared };
        for (&power, term) in &other.terms {
            let negated = || Coefficient { computed: -&term.computed, meant: -&term.meant, ..term.clone() };
            sum.add(power, if subtracted { negated() } else { term.clone() });
        }
        Some(sum)
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let mut result = self.shared(other)?;
        // A term is blamed on the line of its own number, not of a factor that all terms share.
        let is_common = self.terms.len() < other.terms.len() || self.as_monomial().is_some();
        for (power, term) in &self.terms {
            for (other_power, factor) in &other.terms {
                result.add(
                    power + other_power,
                    term.combined(factor, if is_common { factor.line } else { term.line }, product),
                );
            }
        }
        Some(result)
    }

    /// Divides by a constant. `round` is what the language then does to the quotient.
    pub(super) fn over(mut self, other: &Self, round: Option<fn(&Rational) -> Rational>) -> Option<Self> {
        let divisor =
            other.as_constant().filter(|divisor| !divisor.computed.is_zero() && !divisor.meant.is_zero())?;
        if round.is_some() && self.variable.is_some() {
            return None;
        }
        for term in self.terms.values_mut() {
            *term = term.combined(divisor, term.line, |above, below| above / below);
            if let Some(round) = round {
                term.computed = round(&term.computed);
            }
        }
        self.integer &= round.is_some() && other.integer;
        Some(self)
    }
}
