//! A number that remembers where and how it was written.

use num_traits::One;

use crate::read::Literal;
use tm_model::{Rational, number};

/// Why a program computes something else than it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slip {
    IntegerDivision,
    TimesForPlus,
}

#[derive(Clone, Debug)]
pub(crate) struct Coefficient {
    /// What the program would compute without a slip.
    pub(crate) meant: Rational,
    /// What it computes, if that is something else.
    pub(crate) slip: Option<Box<(Slip, Rational)>>,
    pub(crate) line: u32,
    /// The fewest significant digits of a decimal fraction in it.
    pub(crate) digits: Option<u16>,
    pub(crate) single_precision: bool,
}

impl Coefficient {
    pub(crate) fn exact(meant: Rational, line: u32) -> Self {
        Self { meant, slip: None, line, digits: None, single_precision: false }
    }

    pub(crate) fn read(literal: &Literal<'_>) -> Option<Self> {
        let plain = literal.plain();
        let value = plain
            .parse::<u64>()
            .map(|whole| Rational::from_integer(whole.into()))
            .or_else(|_| number::parse(&plain))
            .ok()?;
        let digits = (!value.is_integer() || plain.contains('e')).then(|| literal.digits().len() as u16);
        Some(Self { digits, single_precision: literal.single_precision, ..Self::exact(value, literal.line) })
    }

    pub(crate) fn computed(&self) -> &Rational {
        self.slip.as_ref().map_or(&self.meant, |slip| &slip.1)
    }

    pub(crate) fn computing(mut self, slip: Slip, computed: Rational) -> Self {
        self.slip = (computed != self.meant).then(|| Box::new((slip, computed)));
        self
    }

    fn combined(&self, other: &Self, line: u32, operation: fn(&Rational, &Rational) -> Rational) -> Self {
        let result = Self {
            digits: self.digits.into_iter().chain(other.digits).min(),
            single_precision: self.single_precision || other.single_precision,
            ..Self::exact(operation(&self.meant, &other.meant), line)
        };
        match [self, other].iter().filter_map(|term| Some(term.slip.as_ref()?.0)).max() {
            Some(slip) => result.computing(slip, operation(self.computed(), other.computed())),
            None => result,
        }
    }

    pub(crate) fn negated(&self) -> Self {
        let slip = self.slip.as_ref().map(|slip| Box::new((slip.0, -&slip.1)));
        Self { meant: -&self.meant, slip, ..*self }
    }

    // A rational is slow to reduce, and most operands are whole or 1.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combined(other, other.line, |one, other| match one.is_integer() && other.is_integer() {
            true => (one.numer() + other.numer()).into(),
            false => one + other,
        })
    }

    pub(crate) fn times(&self, other: &Self, line: u32) -> Self {
        self.combined(other, line, |one, other| match (one.is_one(), other.is_one()) {
            (true, _) => other.clone(),
            (_, true) => one.clone(),
            _ if one.is_integer() && other.is_integer() => (one.numer() * other.numer()).into(),
            _ => one * other,
        })
    }

    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.combined(divisor, self.line, |above, below| above / below)
    }

    pub(crate) fn bits(&self) -> u64 {
        let size = |value: &Rational| value.numer().bits() + value.denom().bits();
        size(&self.meant).max(size(self.computed()))
    }
}
