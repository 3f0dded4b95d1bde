//! The constants of an annex as it prints them. Its example and its measurements start from these digits.

use std::collections::HashMap;

use tm::{DoubleDouble, Exact, LatLon, Projection, Real};
use tm_model::{Grid, Rational, number};
use tm_series::{SeriesName, Table, derive};

use super::expression::{Symbol, Values};
use super::symbols::{SeriesSymbol, Symbols};
use crate::error::Error;

/// These tell any two doubles apart, so they are enough for any tolerance that doubles can meet.
pub(super) const DIGITS: usize = 17;

pub(super) fn wide(value: &Rational) -> DoubleDouble {
    let [high, low] = number::to_double_double(value);
    DoubleDouble::from(high) + low
}

fn exact(value: DoubleDouble) -> Rational {
    let high = value.to_f64();
    [high, (value - high).to_f64()].into_iter().filter_map(Rational::from_float).sum()
}

pub(super) fn radians<T: Real>(degrees: T) -> T {
    degrees * (degrees.pi() / 180.0)
}

pub(super) fn degrees<T: Real>(radians: T) -> T {
    radians / (radians.pi() / 180.0)
}

fn square_root<T: Real>(value: T) -> T {
    value.sqrt()
}

/// A constant, cut to the digits that are printed.
pub(super) struct Constant(Rational);

impl Constant {
    fn new(value: &Rational) -> Self {
        Self(number::parse(&number::to_scientific(value, DIGITS)).unwrap_or_else(|_| value.clone()))
    }

    pub(super) fn decimal(&self) -> String {
        number::to_exact(&self.0)
    }

    pub(super) fn scientific(&self) -> String {
        number::to_scientific(&self.0, DIGITS)
    }
}

pub(super) struct Constants {
    pub(super) a: Constant,
    /// `None` for a sphere.
    pub(super) inverse_flattening: Option<Constant>,
    pub(super) origin_latitude: Constant,
    pub(super) central_meridian: Constant,
    pub(super) central_scale: Constant,
    pub(super) false_easting: Constant,
    pub(super) false_northing: Constant,
    pub(super) unit: Constant,

    pub(super) e: Constant,
    pub(super) n: Constant,
    pub(super) radius_series: Constant,
    pub(super) rectifying_radius: Constant,
    pub(super) origin_arc: Constant,
    /// With the signs of the convention.
    pub(super) alpha: Vec<Constant>,
    pub(super) beta: Vec<Constant>,
    /// The radius, α and β.
    pub(super) tables: Vec<Table>,
}

/// The meridian arc from the exact mapping, so that the origin adds no truncation error.
fn origin_arc(grid: &Grid) -> Result<Rational, Error> {
    let ellipsoid = tm::Ellipsoid::precise(wide(grid.ellipsoid.radius()), wide(grid.ellipsoid.flattening()))?;
    let origin = LatLon { lat: wide(&grid.origin_latitude), lon: 0.0.into() };
    Ok(exact(Exact::new(tm::Grid::precise(ellipsoid))?.forward(origin)?.northing))
}

impl Constants {
    pub(super) fn new(grid: &Grid, order: usize, symbols: &Symbols) -> Result<Self, Error> {
        let (a, f, n) =
            (grid.ellipsoid.radius(), grid.ellipsoid.flattening(), grid.ellipsoid.third_flattening());
        let one = Rational::from_integer(1.into());
        let tables = derive(&SeriesName::KRUEGER, order)?;
        let radius_series = tables[0].evaluate(&n).remove(0);
        let coefficients = |table: &Table, symbol: &SeriesSymbol| {
            let signed = |value: Rational| Constant::new(&if symbol.is_negated { -value } else { value });
            table.evaluate(&n).into_iter().map(signed).collect()
        };
        Ok(Self {
            a: Constant::new(a),
            inverse_flattening: (*f != Rational::default()).then(|| Constant::new(&f.recip())),
            origin_latitude: Constant::new(&grid.origin_latitude),
            central_meridian: Constant::new(&grid.central_meridian),
            central_scale: Constant::new(&grid.scale),
            false_easting: Constant::new(&grid.false_easting),
            false_northing: Constant::new(&grid.false_northing),
            unit: Constant::new(&grid.unit),
            e: Constant::new(&exact(square_root(wide(&(f * (&one + &one - f)))))),
            n: Constant::new(&n),
            rectifying_radius: Constant::new(&(a * &radius_series / (&one + &n))),
            radius_series: Constant::new(&radius_series),
            origin_arc: Constant::new(&origin_arc(grid)?),
            alpha: coefficients(&tables[1], &symbols.alpha),
            beta: coefficients(&tables[2], &symbols.beta),
            tables,
        })
    }

    /// What the formulas take from the tables of constants, in one kind of number.
    pub(super) fn values<T: Real>(&self, symbols: &Symbols, round: fn(&Rational) -> T) -> Values<T> {
        let plain = [
            (&symbols.a, &self.a),
            (&symbols.e, &self.e),
            (&symbols.rectifying_radius, &self.rectifying_radius),
            (&symbols.central_scale, &self.central_scale),
            (&symbols.false_easting, &self.false_easting),
            (&symbols.false_northing, &self.false_northing),
            (&symbols.origin_arc, &self.origin_arc),
            (&symbols.unit, &self.unit),
        ];
        let mut quantities: HashMap<Symbol, T> =
            plain.into_iter().map(|(symbol, constant)| (symbol.clone(), round(&constant.0))).collect();
        quantities.insert(symbols.central_meridian.clone(), radians(round(&self.central_meridian.0)));
        let series = [(&symbols.alpha, &self.alpha), (&symbols.beta, &self.beta)]
            .map(|(symbol, row)| (symbol.general(), row.iter().map(|constant| round(&constant.0)).collect()));
        Values { order: self.alpha.len(), quantities, series: series.into() }
    }
}
