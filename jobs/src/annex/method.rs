//! Applies the formulas of an annex to a point, as its reader would.

use tm::{Factors, GridPoint, LatLon, Real};

use super::constants::{degrees, radians};
use super::expression::{Symbol, Values};
use super::formulas::{Formula, Formulas};
use super::symbols::Symbols;

pub(super) struct Method<'a, T> {
    symbols: &'a Symbols,
    constants: Values<T>,
    forward: Vec<Formula>,
    reverse: Vec<Formula>,
}

/// One point, with all that was computed on the way.
pub(super) struct Worked<T> {
    pub(super) place: LatLon<T>,
    pub(super) point: GridPoint<T>,
    pub(super) factors: Factors<T>,
    /// The result of each formula in turn. Angles are in radians.
    pub(super) steps: Vec<(Symbol, T)>,
}

impl<'a, T: Real + From<f64>> Method<'a, T> {
    pub(super) fn new(
        symbols: &'a Symbols,
        formulas: &Formulas<'_>,
        constants: Values<T>,
        steps: usize,
    ) -> Self {
        Self { symbols, constants, forward: formulas.all_forward(), reverse: formulas.all_reverse(steps) }
    }

    fn apply(&self, formulas: &[Formula], given: [(&Symbol, T); 2]) -> Worked<T> {
        let mut values = self.constants.clone();
        values.quantities.extend(given.map(|(symbol, value)| (symbol.clone(), value)));
        let mut steps = Vec::new();
        for Formula { left, right } in formulas {
            let value = values.of(right);
            values.quantities.insert(left.clone(), value);
            steps.push((left.clone(), value));
        }
        let (symbols, found) = (self.symbols, &values.quantities);
        Worked {
            place: LatLon { lat: degrees(found[&symbols.latitude]), lon: degrees(found[&symbols.longitude]) },
            point: GridPoint { easting: found[&symbols.easting], northing: found[&symbols.northing] },
            factors: Factors {
                convergence: degrees(found[&symbols.convergence]),
                scale: found[&symbols.scale],
            },
            steps,
        }
    }

    pub(super) fn forward(&self, LatLon { lat, lon }: LatLon<T>) -> Worked<T> {
        self.apply(
            &self.forward,
            [(&self.symbols.latitude, radians(lat)), (&self.symbols.longitude, radians(lon))],
        )
    }

    pub(super) fn reverse(&self, GridPoint { easting, northing }: GridPoint<T>) -> Worked<T> {
        self.apply(&self.reverse, [(&self.symbols.easting, easting), (&self.symbols.northing, northing)])
    }
}

/// The fewest steps of Newton's method after which one more changes no latitude in double precision.
pub(super) fn newton_steps<T: Real + From<f64>>(
    symbols: &Symbols,
    formulas: &Formulas<'_>,
    constants: &Values<T>,
) -> usize {
    /// In radians.
    const UNSEEN: f64 = 1e-18;
    /// The flattest body that a series can serve needs half as many.
    const MOST: usize = 12;
    let method = |steps: usize| Method::new(symbols, formulas, constants.clone(), steps);
    let (settled, meridian) = (method(MOST), degrees(constants.quantities[&symbols.central_meridian]));
    let on_the_meridian = |lat: i32| {
        let point = settled.forward(LatLon { lat: f64::from(lat).into(), lon: meridian }).point;
        (point, settled.reverse(point).place.lat)
    };
    let samples: Vec<_> = (5..90).step_by(10).map(on_the_meridian).collect();
    let is_enough = |steps: &usize| {
        let method = method(*steps);
        samples
            .iter()
            .all(|(point, lat)| radians(method.reverse(*point).place.lat - *lat).to_f64().abs() < UNSEEN)
    };
    (1..MOST).find(is_enough).unwrap_or(MOST)
}
