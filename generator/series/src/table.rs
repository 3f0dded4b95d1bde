//! Derives named series as tables of terms: the one model that every emitter and analysis reads.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::error::Error;
use crate::{Geodesic, Latitude, Series, SeriesName, Term, Variable, areas, definitions, geodesic};
use tm_model::check_order;
use tm_model::{Identifier, Rational, parallel};

/// One named series, complete to its order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    name: SeriesName,
    order: usize,
    variable: Variable,
    terms: Vec<Term>,
}

impl Table {
    /// A series that you composed or inverted, under your own name, for `emit`.
    ///
    /// # Errors
    /// Unless the name is a letter, then letters, digits or underscores, 32 characters at most.
    pub fn from_series(name: &str, series: &Series) -> Result<Self, Error> {
        let name = SeriesName::Custom(Identifier::new("name", name)?);
        Ok(Self { name, order: series.order(), variable: Variable::default(), terms: series.terms() })
    }

    /// The same series, expanded to the same order in another variable.
    ///
    /// # Errors
    /// If it is a geodesic series, or has been taken out of the third flattening already.
    pub fn in_variable(&self, variable: Variable) -> Result<Self, Error> {
        if variable == self.variable {
            return Ok(self.clone());
        }
        if [self.variable, variable].contains(&Variable::Epsilon) {
            return Err(Error::VariableOfGeodesics(variable.to_string()));
        }
        if self.variable != Variable::default() {
            return Err(Error::NotInThirdFlattening(self.variable.to_string()));
        }
        let rows: Vec<&[Term]> = self.rows().collect();
        let terms = parallel::map(rows.len(), |index| variable.expand(rows[index], self.order)).concat();
        Ok(Self { name: self.name, order: self.order, variable, terms })
    }

    /// What the powers are powers of.
    pub fn variable(&self) -> Variable {
        self.variable
    }

    /// Whether it is one number rather than a sum of harmonics.
    #[doc(hidden)]
    pub fn is_scalar(&self) -> bool {
        use Geodesic::{A1, A2, A3};
        matches!(
            self.name,
            SeriesName::Radius | SeriesName::AuthalicRadius | SeriesName::Geodesic(A1 | A2 | A3)
        )
    }

    /// Whether it is in n as well as in its [`variable`](Self::variable).
    pub fn has_second_variable(&self) -> bool {
        matches!(self.name, SeriesName::Geodesic(series) if series.has_n())
    }

    /// The highest degree that it keeps. In two variables, that is one less than the order.
    #[doc(hidden)]
    pub fn degree(&self) -> usize {
        self.order - usize::from(self.has_second_variable())
    }

    /// The terms of one harmonic.
    #[doc(hidden)]
    pub fn row(&self, harmonic: usize) -> &[Term] {
        let start = |harmonic: usize| self.terms.partition_point(|term| term.harmonic < harmonic);
        &self.terms[start(harmonic)..start(harmonic + 1)]
    }

    /// Every harmonic that it can have.
    #[doc(hidden)]
    pub fn harmonics(&self) -> RangeInclusive<usize> {
        match self.name {
            _ if self.is_scalar() => 0..=0,
            SeriesName::MeridianArc | SeriesName::Geodesic(Geodesic::C4) => 0..=self.degree(),
            // C₃ has no term at order 1, and some languages have no empty array.
            _ => 1..=self.degree().max(1),
        }
    }

    /// Which series this is.
    pub fn name(&self) -> SeriesName {
        self.name
    }

    /// The highest power of the variable that is kept.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The terms that are not zero, by harmonic, then by power, and then by any power of n.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The terms of each harmonic in turn.
    pub fn rows(&self) -> impl Iterator<Item = &[Term]> {
        self.terms.chunk_by(|a, b| a.harmonic == b.harmonic)
    }

    /// The exact value of each of the [`rows`](Self::rows) where the variable is `n`.
    ///
    /// In a geodesic series both ε and n take that value, as they do along a meridian.
    pub fn evaluate(&self, n: &Rational) -> Vec<Rational> {
        // Over one denominator, because each reduction of numbers this long is slow.
        let powers: Vec<BigInt> = (0..=self.order)
            .map(|k| n.numer().pow(k as u32) * n.denom().pow((self.order - k) as u32))
            .collect();
        let row_value = |row: &[Term]| {
            let common = row
                .iter()
                .fold(BigInt::from(1), |lcm, term| num_integer::lcm(lcm, term.value.denom().clone()));
            let widened = |term: &Term| {
                &common / term.value.denom() * term.value.numer() * &powers[term.power + term.n_power]
            };
            Rational::new(row.iter().map(widened).sum(), &common * &powers[0])
        };
        self.rows().map(row_value).collect()
    }
}

/// Derives the named series through n^`order`, on all cores. A repeated name is derived once.
///
/// # Errors
/// If the order is outside 1 to [`MAX_ORDER`](tm_model::MAX_ORDER), or a name is a conversion from a latitude to itself
/// or a series in powers of the longitude. The geodesic series stop at [`Geodesic::MAX_ORDER`].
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
    if order > Geodesic::MAX_ORDER && names.iter().any(|name| name.is_geodesic()) {
        return Err(Error::OrderOfGeodesics(order));
    }
    if let Some(name) = names.iter().find(|name| ends(**name).is_some_and(|(from, to)| from == to)) {
        return Err(Error::NoConversion(*name));
    }
    if let Some(name) = names.iter().find(|name| matches!(name, SeriesName::Custom(_))) {
        return Err(Error::NoDefinition(*name));
    }
    if let Some(quantity) = names.iter().find_map(|name| name.quantity()) {
        return Err(Error::InPowers(quantity));
    }
    Ok(derive_unchecked(names, order, progress))
}

/// The latitudes that a series leads from and to.
fn ends(name: SeriesName) -> Option<(Latitude, Latitude)> {
    match name {
        SeriesName::Radius
        | SeriesName::MeridianArc
        | SeriesName::RhumbArea
        | SeriesName::AuthalicRadius
        | SeriesName::Geodesic(_)
        | SeriesName::Powers(_)
        | SeriesName::Custom(_) => None,
        SeriesName::Footpoint => Some((Latitude::Rectifying, Latitude::Geographic)),
        SeriesName::Alpha => Some((Latitude::Conformal, Latitude::Rectifying)),
        SeriesName::Beta => Some((Latitude::Rectifying, Latitude::Conformal)),
        SeriesName::Conversion { from, to } => Some((from, to)),
    }
}

/// Has no upper limit on the order, because the truncation analysis looks past the highest one.
pub fn derive_unchecked(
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

    let steps_of = |name: &SeriesName| match (*name, ends(*name)) {
        (SeriesName::Geodesic(series), _) => geodesic::steps(series, order),
        (SeriesName::RhumbArea, _) => areas::STEPS,
        (_, None | Some((Latitude::Geographic, _))) => 0,
        (_, Some(_)) => order,
    };
    let steps = names.iter().map(steps_of).sum();
    let done = AtomicUsize::new(0);
    let step = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, steps);
    parallel::map(names.len(), |i| {
        let mut terms = match (names[i], ends(names[i])) {
            (_, Some((Latitude::Geographic, to))) => starts[&to].terms(),
            (_, Some((from, to))) => starts[&to].compose_inverse_terms(&starts[&from], &step),
            (SeriesName::Geodesic(series), _) => geodesic::terms(series, order, &step),
            (SeriesName::RhumbArea, _) => areas::rhumb_area(order, &step),
            (SeriesName::AuthalicRadius, _) => harmonic_zero(areas::authalic_radius(order)),
            (SeriesName::MeridianArc, _) => {
                let (mean, periodic) = definitions::meridian_arc(order);
                [harmonic_zero(mean), periodic.terms()].concat()
            }
            _ => harmonic_zero(definitions::radius(order)),
        };
        if names[i] == SeriesName::Beta {
            terms.iter_mut().for_each(|term| term.value = -&term.value);
        }
        let variable = if names[i].is_geodesic() { Variable::Epsilon } else { Variable::default() };
        Table { name: names[i], order, variable, terms }
    })
}

fn harmonic_zero(by_power: Vec<Rational>) -> Vec<Term> {
    by_power
        .into_iter()
        .enumerate()
        .filter(|(_, value)| !value.is_zero())
        .map(|(power, value)| Term::new(0, power, value))
        .collect()
}

/// The one order of some tables.
///
/// # Errors
/// If there is none, or their orders or variables differ.
pub fn common_order(tables: &[Table]) -> Result<usize, Error> {
    let shape = |table: &Table| (table.order(), table.variable());
    match tables {
        [first, rest @ ..] if rest.iter().all(|table| shape(table) == shape(first)) => Ok(first.order()),
        _ => Err(Error::UnlikeTables),
    }
}
