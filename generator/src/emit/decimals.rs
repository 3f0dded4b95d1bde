//! The coefficients of a series as numbers on one ellipsoid, and how many of their digits are those of
//! the infinite series.

use num_traits::{Signed, Zero};

use super::options::Options;
use crate::error::{Error, MAX_DEPTH};
use tm_model::{Ellipsoid, Rational, number};
use tm_series::derive_unchecked;
use tm_series::{SeriesName, Table};

/// The powers beyond the order that tell how many digits hold: enough for this many more digits.
const GUARD_DIGITS: f64 = 8.0;
const MIN_GUARD_POWERS: usize = 4;
const MAX_GUARD_POWERS: usize = 12;

pub(super) struct Decimal {
    pub(super) harmonic: usize,
    pub(super) value: Rational,
    /// The most digits to which it rounds as the infinite series does, where that is known.
    pub(super) held: Option<usize>,
}

impl Decimal {
    pub(super) fn signed(&self, is_negated: bool) -> Rational {
        if is_negated { -&self.value } else { self.value.clone() }
    }
}

/// A value of the infinite series, as a range that holds it.
struct Limit {
    value: Rational,
    doubt: Rational,
}

impl Limit {
    /// Whether the whole range rounds as `value` does.
    fn rounds_as(&self, value: &Rational, digits: usize) -> bool {
        let rounded = number::to_scientific(value, digits);
        let ends = [sum(&self.value, &self.doubt), sum(&self.value, &-&self.doubt)];
        ends.iter().all(|end| number::to_scientific(end, digits) == rounded)
    }

    fn held(&self, value: &Rational, digits: usize) -> usize {
        // A double tells about how many to expect, which spares trying each of a thousand.
        let size = |x: &Rational| x.numer().bits() as f64 - x.denom().bits() as f64;
        let miss = sum(&self.value, &-value);
        let expected =
            if miss.is_zero() { digits } else { ((size(value) - size(&miss)) * 0.302 + 3.0) as usize };
        (1..=digits.min(expected)).rev().find(|&count| self.rounds_as(value, count)).unwrap_or(0)
    }
}

/// Without the reduction, which is slow for numbers this long.
fn sum(a: &Rational, b: &Rational) -> Rational {
    Rational::new_raw(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

pub(super) struct Request<'a> {
    pub(super) ellipsoid: &'a Ellipsoid,
    pub(super) digits: usize,
    pub(super) converged: bool,
    /// Whether the format shows how many digits hold.
    pub(super) shows_held: bool,
}

impl<'a> Request<'a> {
    /// `None` for a table of fractions.
    pub(super) fn of(options: &'a Options, shows_held: bool) -> Option<Self> {
        let (ellipsoid, digits) = options.numeric.as_ref()?;
        Some(Self { ellipsoid, digits: *digits, converged: options.converged, shows_held })
    }

    /// How many digits each further power of n gives.
    fn digits_per_power(&self) -> f64 {
        -number::to_f64(&self.ellipsoid.third_flattening()).abs().log10()
    }

    /// The depth that converged digits are expected to need.
    pub(super) fn depth(&self, order: usize) -> Result<usize, Error> {
        let depth = order + 2 + ((self.digits + 3) as f64 / self.digits_per_power()).ceil().min(1e6) as usize;
        if depth <= MAX_DEPTH { Ok(depth) } else { Err(self.too_deep(order)) }
    }

    fn too_deep(&self, order: usize) -> Error {
        let most = ((MAX_DEPTH - order - 2) as f64 * self.digits_per_power() - 3.0) as usize;
        let most = (1..self.digits).contains(&most).then_some(most);
        Error::TooDeep { digits: self.digits, order, most }
    }

    /// The rows of each table, and then the rectifying radius in metres, as the last.
    pub(super) fn evaluate(&self, tables: &[Table]) -> Result<Vec<Vec<Decimal>>, Error> {
        let order = tables[0].order();
        let radius =
            derive_unchecked(&[SeriesName::Radius], order, &|_, _| ())[0].in_variable(tables[0].variable());
        let tables: Vec<&Table> = tables.iter().chain(radius.as_ref()).collect();
        if self.converged && tables.iter().any(|table| matches!(table.name(), SeriesName::Custom(_))) {
            return Err(Error::ConvergedCustomSeries);
        }
        let guard = ((GUARD_DIGITS / self.digits_per_power()).ceil() as usize)
            .clamp(MIN_GUARD_POWERS, MAX_GUARD_POWERS);
        let mut depth = if self.converged { self.depth(order)? } else { order + guard };
        loop {
            let known =
                |table: &&Table| Some(table.name()).filter(|name| !matches!(name, SeriesName::Custom(_)));
            let names: Vec<SeriesName> = tables.iter().filter_map(known).collect();
            let wanted = self.converged || self.shows_held;
            let deeper = if wanted { derive_unchecked(&names, depth, &|_, _| ()) } else { Vec::new() };
            let rows = |(index, table): (usize, &&Table)| {
                let deeper = deeper.iter().find(|deeper| deeper.name() == table.name());
                self.rows(table, deeper, index + 1 == tables.len())
            };
            let all: Vec<Vec<Decimal>> = tables.iter().enumerate().map(rows).collect();
            if !self.converged || all.iter().flatten().all(|decimal| decimal.held == Some(self.digits)) {
                return Ok(all);
            }
            if depth == MAX_DEPTH {
                return Err(self.too_deep(order));
            }
            depth = MAX_DEPTH.min(depth + depth / 4);
        }
    }

    fn rows(&self, table: &Table, deeper: Option<&Table>, in_metres: bool) -> Vec<Decimal> {
        let (n, one) = (self.ellipsoid.third_flattening(), Rational::from_integer(1.into()));
        let unit = if in_metres { self.ellipsoid.radius() / (&n + &one) } else { one.clone() };
        let scaled = |value: Rational| if in_metres { value * &unit } else { value };
        let limits = deeper.map(|deeper| {
            // What follows the last two powers is taken to be less than twice their geometric series.
            let ratio = &unit * (&one + &one) * n.abs() / (&one - n.abs());
            let doubt = |row: &[tm_series::Term]| {
                let last = row.iter().filter(|term| term.power + 2 > deeper.order());
                let size = |term: &tm_series::Term| {
                    let power = term.power as u32;
                    let above = term.value.numer().abs() * n.numer().abs().pow(power) * ratio.numer();
                    Rational::new_raw(above, term.value.denom() * n.denom().pow(power) * ratio.denom())
                };
                last.map(size).fold(Rational::zero(), |total, size| sum(&total, &size))
            };
            let limit = |(row, value)| Limit { value: scaled(value), doubt: doubt(row) };
            deeper.rows().zip(deeper.evaluate(&n)).map(limit).collect::<Vec<Limit>>()
        });
        let values = table.evaluate(&table.variable().value(self.ellipsoid));
        let decimal = |(row, value): (&[tm_series::Term], Rational)| {
            let limit = limits.as_ref().map(|limits| &limits[row[0].harmonic - table.harmonics().start()]);
            let value = match limit {
                Some(limit) if self.converged => limit.value.clone(),
                _ => scaled(value),
            };
            Decimal {
                harmonic: row[0].harmonic,
                held: limit.map(|limit| limit.held(&value, self.digits)),
                value,
            }
        };
        table.rows().zip(values).map(decimal).collect()
    }
}

impl Options {
    /// Tests that the converged digits are within reach at this order, before any time goes into a derivation.
    ///
    /// # Errors
    /// If they would need more than 120 powers of n. The message says how many digits can be had.
    pub fn check_order(&self, order: usize) -> Result<(), Error> {
        match Request::of(self, true) {
            Some(request) if self.converged => request.depth(order).map(drop),
            _ => Ok(()),
        }
    }
}
