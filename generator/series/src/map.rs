//! Near-identity maps between angles, with Lagrange inversion and composition.

use num_traits::Zero;

use crate::Term;
use crate::algebra::{Coefficient, Trig, residues};
use crate::error::Error;
use tm_model::{Rational, check_order};

/// The map x ↦ x + Σⱼ cⱼ(n) sin 2jx, where each cⱼ is a polynomial in `n` that starts at nʲ or later.
///
/// An operation on two series has the lower of their orders.
///
/// ```
/// use tm_model::{Rational};
/// use tm_series::{Latitude, Series};
///
/// let conformal = Series::from_geographic(Latitude::Conformal, 4)?;
/// let rectifying = Series::from_geographic(Latitude::Rectifying, 4)?;
/// let alpha = rectifying.compose(&conformal.inverse());
/// assert_eq!(alpha.terms()[3].value, Rational::new(41.into(), 180.into()));
/// assert!(alpha.compose(&alpha.inverse()).is_identity());
/// # Ok::<(), tm_series::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    /// The map less x, with every row reduced.
    offset: Trig,
}

impl Series {
    pub(crate) fn new(offset: Trig) -> Self {
        Self { offset: offset.reduced() }
    }

    /// The series with the given terms. Terms above n^`order` are dropped, and repeated ones add up.
    ///
    /// # Errors
    /// If the order is out of range, a harmonic is zero or above its power, or a term has a second variable.
    pub fn from_terms(order: usize, terms: &[Term]) -> Result<Self, Error> {
        check_order(order)?;
        let mut rows = vec![Coefficient::zero(); order + 1];
        for Term { harmonic, power, n_power, value } in terms {
            if *n_power > 0 {
                return Err(Error::SecondVariable);
            }
            if !(1..=*power).contains(harmonic) {
                return Err(Error::Harmonic { harmonic: *harmonic, power: *power });
            }
            if let Some(row) = rows.get_mut(*power) {
                *row = row.plus(&Coefficient::from_sine(*harmonic, value));
            }
        }
        Ok(Self::new(Trig::odd(order, rows)))
    }

    /// The highest power of `n` that is kept.
    pub fn order(&self) -> usize {
        self.offset.order()
    }

    /// Whether every coefficient is zero.
    pub fn is_identity(&self) -> bool {
        self.offset.rows.iter().all(|row| *row == Coefficient::zero())
    }

    /// The terms that are not zero, in lowest terms, by harmonic and then by power.
    pub fn terms(&self) -> Vec<Term> {
        terms_of(self.offset.rows.iter().map(Coefficient::to_sines))
    }

    /// The inverse map, by Lagrange's theorem.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self::new(Trig::odd(self.order(), Vec::new())).compose_inverse(self)
    }

    /// The map x ↦ self(inner(x)), by Taylor's theorem.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        let order = self.order().min(inner.order());
        // The j-th derivative meets the j-th power of an O(n) step, so it is needed to order − j only.
        let mut derivatives = vec![self.offset.resized(order)];
        for j in 1..order {
            derivatives.push(derivatives[j - 1].resized(order - j).derivative().scaled(1, j));
        }
        let horner = |sum: Trig, term: Trig| sum.resized(term.order()).times(&inner.offset).plus(&term);
        let sum = derivatives.into_iter().rev().reduce(horner);
        Self::new(sum.iter().fold(inner.offset.clone(), |offset, sum| offset.plus(sum)))
    }

    /// The map x ↦ self(inner⁻¹(x)), in one pass, by the Bürmann form of Lagrange's theorem.
    #[must_use]
    pub fn compose_inverse(&self, inner: &Self) -> Self {
        self.compose_inverse_stepwise(inner, &|| ())
    }

    /// The terms of [`compose_inverse`](Self::compose_inverse). Calls `step` once for each order.
    pub(crate) fn compose_inverse_terms(&self, inner: &Self, step: &(dyn Fn() + Sync)) -> Vec<Term> {
        /// From this order on, residues are quicker than fractions.
        const HIGH: usize = 24;
        let by_residues =
            (self.order() >= HIGH).then(|| residues::compose_inverse(&self.offset, &inner.offset, step));
        by_residues.flatten().map_or_else(|| self.compose_inverse_stepwise(inner, step).terms(), terms_of)
    }

    /// With x = t + g(t): F(t) = F(x) + Σⱼ (−1)ʲ/j! · (d/dx)ʲ⁻¹ \[F′(x)·g(x)ʲ\]. Calls `step` for each j.
    fn compose_inverse_stepwise(&self, inner: &Self, step: &(dyn Fn() + Sync)) -> Self {
        let order = self.order().min(inner.order());
        let mut products = vec![Trig::one(order).plus(&self.offset.derivative())];
        for j in 0..order {
            products.push(products[j].times(&inner.offset));
            step();
        }
        let mut sum = products.swap_remove(order);
        for (j, product) in products.into_iter().enumerate().skip(1).rev() {
            sum = product.plus(&sum.derivative().scaled(-1, j + 1));
        }
        Self::new(self.offset.plus(&sum.scaled(-1, 1)))
    }
}

/// From the sines of each power.
fn terms_of(rows: impl IntoIterator<Item = Vec<Rational>>) -> Vec<Term> {
    let mut terms = Vec::new();
    for (power, row) in rows.into_iter().enumerate() {
        let sines = (1..).zip(row).filter(|(_, value)| !value.is_zero());
        terms.extend(sines.map(|(harmonic, value)| Term::new(harmonic, power, value)));
    }
    terms.sort_by_key(|term| term.harmonic);
    terms
}

#[test]
fn residues_give_the_same_fractions() {
    use crate::Latitude::{Authalic, Conformal, Geographic, Rectifying};
    for (order, from, to) in [
        (1, Conformal, Rectifying),
        (25, Authalic, Geographic),
        (40, Rectifying, Conformal),
        (41, Conformal, Rectifying),
    ] {
        let [inner, outer] = [from, to].map(|latitude| Series::from_geographic(latitude, order).unwrap());
        let found = residues::compose_inverse(&outer.offset, &inner.offset, &|| ()).unwrap();
        assert!(terms_of(found) == outer.compose_inverse(&inner).terms(), "{order}");
    }
}
