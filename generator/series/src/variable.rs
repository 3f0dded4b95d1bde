//! The small parameter that a series is expanded in.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::Term;
use crate::algebra::{Smooth, lcm};
use crate::error::Error;
use tm_model::{Ellipsoid, Rational};

/// A measure of how flat an ellipsoid is. It displays, and parses, as `n`, `e2`, `ep2` or `f`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// n = f/(2 − f), in which the series converge fastest.
    #[default]
    ThirdFlattening,
    /// e² = f(2 − f).
    EccentricitySquared,
    /// e′² = e²/(1 − e²).
    SecondEccentricitySquared,
    /// f = (a − b)/a.
    Flattening,
    /// The ε of the geodesic series, and of no other. With k = e′ cos α₀, k² = 4ε/(1 − ε)². It displays as `eps`.
    Epsilon,
}

impl Variable {
    /// Every variable that a series in n can be expanded in, the default first.
    pub const ALL: &[Self] = &[
        Self::ThirdFlattening,
        Self::EccentricitySquared,
        Self::SecondEccentricitySquared,
        Self::Flattening,
    ];

    /// Its exact value on an ellipsoid. That of ε is the one along a meridian, which is its greatest.
    pub fn value(self, ellipsoid: &Ellipsoid) -> Rational {
        let (f, one) = (ellipsoid.flattening(), Rational::from(BigInt::from(1)));
        let polar_squared = (&one - f) * (&one - f);
        match self {
            Self::ThirdFlattening | Self::Epsilon => ellipsoid.third_flattening(),
            Self::EccentricitySquared => one - polar_squared,
            Self::SecondEccentricitySquared => polar_squared.recip() - one,
            Self::Flattening => f.clone(),
        }
    }

    /// The d, s and p of n = (v/d)·(1 + s·n)ᵖ, which defines the variable v.
    #[doc(hidden)]
    pub fn relation(self) -> (u32, i32, usize) {
        match self {
            Self::ThirdFlattening | Self::Epsilon => (1, 1, 0),
            Self::EccentricitySquared => (4, 1, 2),
            Self::SecondEccentricitySquared => (4, -1, 2),
            Self::Flattening => (2, 1, 1),
        }
    }

    /// A row in n as a row in this variable. By Lagrange's theorem, nᵏ holds (v/d)ᵐ with the factor
    /// (k/m)·C(pm, m − k)·sᵐ⁻ᵏ.
    pub(crate) fn expand(self, row: &[Term], order: usize) -> Vec<Term> {
        let (divisor, sign, exponent) = self.relation();
        let common = row.iter().rev().fold(BigInt::from(1), |all, term| lcm(all, term.value.denom()));
        let smooth = Smooth::of(common.clone());
        let mut whole = vec![BigInt::ZERO; order + 1];
        for term in row {
            whole[term.power] = &common / term.value.denom() * term.value.numer();
        }
        let factor = |m: usize| {
            let (mut sum, mut binomial) = (BigInt::ZERO, BigInt::from(1));
            for above in 0..m.saturating_sub(row[0].power.max(1) - 1) {
                sum += &whole[m - above] * &binomial * (m - above);
                binomial = binomial * (exponent * m).saturating_sub(above) * sign / (above + 1);
            }
            let sum = if m == 0 { whole[0].clone() } else { sum / m };
            match smooth.clone() {
                Some(mut below) => {
                    below.0[0] += divisor.ilog2() * m as u32;
                    below.under(sum)
                }
                None => Rational::new(sum, &common * BigInt::from(divisor).pow(m as u32)),
            }
        };
        let terms = (0..=order).map(|power| Term::new(row[0].harmonic, power, factor(power)));
        terms.filter(|term| !term.value.is_zero()).collect()
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ThirdFlattening => "n",
            Self::EccentricitySquared => "e2",
            Self::SecondEccentricitySquared => "ep2",
            Self::Flattening => "f",
            Self::Epsilon => "eps",
        })
    }
}

impl FromStr for Variable {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|variable| variable.to_string() == text);
        known.copied().ok_or_else(|| Error::UnknownVariable(text.to_owned()))
    }
}
