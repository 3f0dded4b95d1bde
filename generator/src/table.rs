//! Derives named series as tables of terms: the one model that every emitter and analysis reads.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::error::check_order;
use crate::{Error, Latitude, Rational, Series, SeriesName, definitions, parallel};

/// `value` · n^`power`, in the coefficient of one harmonic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The j of sin 2jx; 0 for the radius.
    pub harmonic: usize,
    /// The power of the third flattening `n`.
    pub power: usize,
    /// The exact factor.
    pub value: Rational,
}

/// One named series, complete to its order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    name: SeriesName,
    order: usize,
    terms: Vec<Term>,
}

impl Table {
    /// Which series this is.
    pub fn name(&self) -> SeriesName {
        self.name
    }

    /// The highest power of `n` that is kept.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The terms that are not zero, by harmonic and then by power.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The terms of each harmonic in turn.
    pub fn rows(&self) -> impl Iterator<Item = &[Term]> {
        self.terms.chunk_by(|a, b| a.harmonic == b.harmonic)
    }

    /// The exact value of each of the [`rows`](Self::rows) for the third flattening `n`.
    pub fn evaluate(&self, n: &Rational) -> Vec<Rational> {
        // Over one denominator, because each reduction of numbers this long is slow.
        let powers: Vec<BigInt> = (0..=self.order)
            .map(|k| n.numer().pow(k as u32) * n.denom().pow((self.order - k) as u32))
            .collect();
        let row_value = |row: &[Term]| {
            let common = row
                .iter()
                .fold(BigInt::from(1), |lcm, term| num_integer::lcm(lcm, term.value.denom().clone()));
            let widened =
                |term: &Term| &common / term.value.denom() * term.value.numer() * &powers[term.power];
            Rational::new(row.iter().map(widened).sum(), &common * &powers[0])
        };
        self.rows().map(row_value).collect()
    }
}

/// Derives the named series through n^`order`, on all cores. A repeated name is derived once.
///
/// # Errors
/// [`Error::Order`] outside 1 to [`MAX_ORDER`](crate::MAX_ORDER), and [`Error::Invalid`] for a
/// conversion from a latitude to itself.
pub fn derive(names: &[SeriesName], order: usize) -> Result<Vec<Table>, Error> {
    derive_with_progress(names, order, &|_, _| ())
}

/// As [`derive()`], and calls `progress` with the steps done and the steps in all.
///
/// # Errors
/// As [`derive()`].
pub fn derive_with_progress(
    names: &[SeriesName],
    order: usize,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Result<Vec<Table>, Error> {
    check_order(order)?;
    if let Some(name) = names.iter().find(|name| ends(**name).is_some_and(|(from, to)| from == to)) {
        return Err(Error::Invalid(format!("{name} is no conversion; name two different latitudes")));
    }
    Ok(derive_unchecked(names, order, progress))
}

/// The latitudes that a series leads from and to.
fn ends(name: SeriesName) -> Option<(Latitude, Latitude)> {
    match name {
        SeriesName::Radius => None,
        SeriesName::Alpha => Some((Latitude::Conformal, Latitude::Rectifying)),
        SeriesName::Beta => Some((Latitude::Rectifying, Latitude::Conformal)),
        SeriesName::Conversion { from, to } => Some((from, to)),
    }
}

/// Has no upper limit on the order, because the truncation analysis looks past the highest one.
pub(crate) fn derive_unchecked(
    names: &[SeriesName],
    order: usize,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Vec<Table> {
    let mut seen = BTreeSet::new();
    let names: Vec<SeriesName> = names.iter().copied().filter(|&name| seen.insert(name)).collect();
    let pairs: Vec<(Latitude, Latitude)> = names.iter().copied().filter_map(ends).collect();
    let latitudes = Vec::from_iter(pairs.iter().flat_map(|&(from, to)| [from, to]).collect::<BTreeSet<_>>());
    let starts = parallel::map(latitudes.len(), |i| definitions::from_geographic(latitudes[i], order));
    let starts: BTreeMap<Latitude, Series> = latitudes.into_iter().zip(starts).collect();

    let steps = order * pairs.iter().filter(|(from, _)| *from != Latitude::Geographic).count();
    let done = AtomicUsize::new(0);
    let step = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, steps);
    parallel::map(names.len(), |i| {
        let mut terms = match ends(names[i]) {
            None => radius_terms(order),
            Some((Latitude::Geographic, to)) => starts[&to].terms(),
            Some((from, to)) => starts[&to].compose_inverse_stepwise(&starts[&from], &step).terms(),
        };
        if names[i] == SeriesName::Beta {
            terms.iter_mut().for_each(|term| term.value = -&term.value);
        }
        Table { name: names[i], order, terms }
    })
}

fn radius_terms(order: usize) -> Vec<Term> {
    let powers = definitions::radius(order).into_iter().enumerate();
    powers
        .filter(|(_, value)| !value.is_zero())
        .map(|(power, value)| Term { harmonic: 0, power, value })
        .collect()
}
