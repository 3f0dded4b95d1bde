//! Polynomials in a few variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Coefficient, Slip};
use tm_model::Rational;

/// More than the powers of longitude need: t², η², e′², the longitude and a few factors.
const MAX_VARIABLES: usize = 6;

/// The power of each variable, in the order of `Polynomial::variables`.
pub(crate) type Powers = [u16; MAX_VARIABLES];

#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial<'a> {
    pub(crate) variables: Vec<&'a str>,
    pub(crate) terms: BTreeMap<Powers, Coefficient>,
    /// Whether the language takes it for an integer.
    pub(crate) integer: bool,
    /// For a series times a prefactor, how far the series goes above its first power. Terms beyond that come from
    /// cutting it off, as n⁵ does in (1 − n)(1 + 9/4·n² + 225/64·n⁴).
    pub(crate) reach: Option<u16>,
}

impl<'a> Polynomial<'a> {
    pub(crate) fn constant(value: Coefficient, integer: bool) -> Self {
        Self { variables: Vec::new(), terms: [(Powers::default(), value)].into(), integer, reach: None }
    }

    pub(crate) fn monomial(variable: &'a str, power: u16, line: u32) -> Self {
        let mut powers = Powers::default();
        powers[0] = power;
        Self {
            variables: vec![variable],
            terms: [(powers, Coefficient::exact(Rational::one(), line))].into(),
            integer: false,
            reach: None,
        }
    }

    /// The variable and its power, if that is all there is.
    pub(crate) fn as_monomial(&self) -> Option<(&'a str, u16)> {
        if self.terms.len() != 1 || self.variables.len() != 1 {
            return None;
        }
        let (powers, term) = self.terms.first_key_value()?;
        (term.meant.is_one() && term.slip.is_none()).then(|| (self.variables[0], powers[0]))
    }

    pub(crate) fn as_constant(&self) -> Option<&Coefficient> {
        if self.variables.is_empty() { self.terms.values().next() } else { None }
    }

    pub(crate) fn degree(&self) -> usize {
        self.terms.keys().flatten().copied().max().unwrap_or(0).into()
    }

    /// Whether it is like 1 − e² or (1 + n)², by which authors scale a series.
    pub(crate) fn is_prefactor(&self) -> bool {
        let is_root = |sign: i32| {
            let at = |(powers, term): (&Powers, &Coefficient)| {
                &term.meant * BigInt::from(sign.pow(powers[0].into()))
            };
            self.terms.iter().map(at).sum::<Rational>().is_zero()
        };
        self.variables.len() == 1
            && self.terms.len() <= 4
            && self.terms.get(&Powers::default()).is_some_and(|first| first.meant.is_one())
            && self.terms.values().all(|term| term.meant.is_integer())
            && (is_root(1) || is_root(-1))
    }

    /// How far its last power lies above its first, if it could be a series in one variable.
    pub(crate) fn own_reach(&self) -> Option<u16> {
        let is_series = self.variables.len() == 1 && self.terms.len() > 1 && !self.is_prefactor();
        is_series.then_some(self.terms.keys().next_back()?[0] - self.terms.keys().next()?[0])
    }

    /// With each e′² cos²φ as one variable, which takes the cosine's name.
    pub(crate) fn with_eta(mut self) -> Self {
        let named = |starts: [char; 2]| {
            Vec::from_iter((0..self.variables.len()).filter(|&at| {
                let name = self.variables[at].trim_start_matches(['$', '@', '_']);
                name.starts_with(starts)
                    || name.rsplit('.').next().is_some_and(|last| last.starts_with(starts))
                    || (starts[0] == 'c' && name.contains("cos"))
            }))
        };
        let pairs = named(['c', 'C'])
            .into_iter()
            .flat_map(|cos| named(['e', 'E']).into_iter().map(move |e| (cos, e)));
        let shares = pairs.filter(|(cos, e)| cos != e).find_map(|(cos, e)| {
            // Either name may stand for the square.
            let with_cosine = self.terms.keys().filter(|powers| powers[cos] > 0);
            let halves = with_cosine.map(|powers| 2 * powers[e] / powers[cos]).min()?;
            [1, 2, 4].contains(&halves).then_some((cos, e, halves))
        });
        if let Some((cos, e, halves)) = shares {
            for (mut powers, term) in std::mem::take(&mut self.terms) {
                powers[e] -= powers[cos] * halves / 2;
                self.add_term(powers, term);
            }
        }
        self
    }

    /// In one variable, if each of the others has one power in all terms.
    pub(crate) fn without_common_factors(&self, kept: &str) -> Option<Self> {
        let (own, first) = (self.variables.iter().position(|name| *name == kept)?, self.terms.keys().next()?);
        let mut result = Self { variables: vec![self.variables[own]], ..Self::default() };
        for (powers, term) in &self.terms {
            (0..MAX_VARIABLES).all(|at| at == own || powers[at] == first[at]).then_some(())?;
            result.add_term(std::array::from_fn(|at| if at == 0 { powers[own] } else { 0 }), term.clone());
        }
        Some(result)
    }

    /// The size of its longest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.terms.values().map(Coefficient::bits).max().unwrap_or(0)
    }

    /// Takes on the variables of `other`, and gives its terms in the new order of the variables.
    fn align<'o>(&mut self, other: &'o Self) -> Option<Vec<(Powers, &'o Coefficient)>> {
        let new: Vec<&str> =
            other.variables.iter().copied().filter(|name| !self.variables.contains(name)).collect();
        if self.variables.len() + new.len() > MAX_VARIABLES {
            return None;
        }
        self.variables.extend(new);
        let own = |name| other.variables.iter().position(|other| other == name);
        let moved = |powers: &Powers| {
            std::array::from_fn(|place| {
                self.variables.get(place).and_then(own).map_or(0, |from| powers[from])
            })
        };
        Some(other.terms.iter().map(|(powers, term)| (moved(powers), term)).collect())
    }

    fn add_term(&mut self, powers: Powers, term: Coefficient) {
        self.terms.entry(powers).and_modify(|old| *old = old.plus(&term)).or_insert(term);
    }

    /// Leaves it as it was if there would be too many variables.
    pub(crate) fn add(&mut self, other: &Self, subtracted: bool) -> Option<()> {
        let terms = self.align(other)?;
        self.reach = if self.terms.is_empty() { other.reach } else { None };
        for (powers, term) in terms {
            self.add_term(powers, if subtracted { term.negated() } else { term.clone() });
        }
        self.integer &= other.integer;
        Some(())
    }

    pub(crate) fn times(&self, other: &Self) -> Option<Self> {
        let mut result = Self {
            variables: self.variables.clone(),
            terms: BTreeMap::new(),
            integer: self.integer && other.integer,
            reach: None,
        };
        // A term is blamed on the line of its own number, not of a factor that all terms share.
        let is_common = self.terms.len() < other.terms.len() || self.as_monomial().is_some();
        for (other_powers, factor) in result.align(other)? {
            for (powers, term) in &self.terms {
                let line = if is_common { factor.line } else { term.line };
                result.add_term(
                    std::array::from_fn(|place| powers[place] + other_powers[place]),
                    term.times(factor, line),
                );
            }
        }
        Some(result)
    }

    /// Divides by a constant. `round` is what the language then does to the quotient.
    pub(crate) fn over(&self, other: &Self, round: Option<fn(&Rational) -> Rational>) -> Option<Self> {
        let divisor = other
            .as_constant()
            .filter(|divisor| !divisor.computed().is_zero() && !divisor.meant.is_zero())?;
        if round.is_some() && !self.variables.is_empty() {
            return None;
        }
        let quotient = |(powers, term): (&Powers, &Coefficient)| {
            let exact = term.over(divisor);
            let rounded = round.map(|round| round(exact.computed()));
            (
                *powers,
                rounded
                    .into_iter()
                    .fold(exact, |exact, rounded| exact.computing(Slip::IntegerDivision, rounded)),
            )
        };
        let integer = self.integer && other.integer && round.is_some();
        Some(Self {
            variables: self.variables.clone(),
            terms: self.terms.iter().map(quotient).collect(),
            integer,
            reach: self.reach,
        })
    }

    /// The sum that was meant, where the program multiplies the two.
    pub(crate) fn added_for_multiplied(&self, other: &Self) -> Option<Self> {
        let (mut sum, product) = (self.clone(), self.times(other)?);
        sum.add(other, false)?;
        sum.terms
            .values_mut()
            .for_each(|term| *term = term.clone().computing(Slip::TimesForPlus, Rational::zero()));
        for (powers, term) in product.terms {
            sum.add_term(
                powers,
                Coefficient::exact(Rational::zero(), term.line).computing(Slip::TimesForPlus, term.meant),
            );
        }
        Some(sum)
    }
}
