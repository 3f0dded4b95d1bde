//! A fit in integers as steps. `Fixed` has shown that none of them overflows.

use tm_series::program::Expr::{self, Integer};
use tm_series::program::{Function, Place, Step};

use super::{Builder, Names, Quantities};
use crate::integer::{FRACTION, Offset, Power, Product, Quotient, Sum, Total};
use crate::model::{Model, Output};
use crate::plane::{Axis, Pair};

const TURN: i64 = 3_600_000_000;
const VARIABLES: Pair<&str> = Pair { east: "v", north: "u" };

fn wide(value: Expr) -> Expr {
    Expr::Wide(Box::new(value))
}

fn narrow(value: Expr) -> Expr {
    Expr::Narrow(Box::new(value))
}

/// Divided by 2^`bits`, and rounded down.
fn shifted(value: Expr, bits: u32) -> Expr {
    if bits == 0 { value } else { Expr::Shifted(Box::new(value), bits) }
}

impl Builder {
    fn integer(&mut self, name: &str, bits: u8, value: Expr) -> Expr {
        self.steps.push(Step::Set(Place::Integer(name.to_owned(), bits), value));
        Expr::name(name)
    }

    fn require_between(&mut self, value: &Expr, low: i64, high: i64) {
        let is_inside = Integer(low).at_most(value.clone()).and(value.clone().at_most(Integer(high)));
        self.steps.push(Step::Require(is_inside, ""));
    }

    /// A square is computed where it is first used.
    fn power(&mut self, Power { axis, square_shift }: Power) -> Expr {
        let variable = Expr::name(VARIABLES[axis]);
        let Some(shift) = square_shift else { return variable };
        let name = VARIABLES[axis].repeat(2);
        if self.integers_named(|known| known == name) > 0 {
            return Expr::name(&name);
        }
        self.integer(&name, 32, narrow(shifted(wide(variable.clone()) * wide(variable), shift)))
    }

    /// How many 32-bit integers so far have such a name.
    fn integers_named(&self, is_wanted: impl Fn(&str) -> bool) -> usize {
        let is_counted =
            |step: &&Step| matches!(step, Step::Set(Place::Integer(name, 32), _) if is_wanted(name));
        self.steps.iter().filter(is_counted).count()
    }

    fn shifted_product(&mut self, stem: &str, Product { sum, power, shift }: &Product) -> Expr {
        let power = self.power(*power);
        shifted(wide(self.sum(stem, sum)) * wide(power), *shift)
    }

    fn sum(&mut self, stem: &str, sum: &Sum) -> Expr {
        match sum {
            Sum::Constant(value) => Integer((*value).into()),
            Sum::Step { higher, lower } => {
                let value = narrow(self.shifted_product(stem, higher)) + self.sum(stem, lower);
                let count = self.integers_named(|name| name.starts_with(stem));
                self.integer(&format!("{stem}{}", count + 1), 32, value)
            }
        }
    }

    /// `offsets` are those of the inputs, before their shifts.
    fn total(
        &mut self,
        stem: &str,
        Total { constant, slope, products }: &Total,
        offsets: &Pair<Expr>,
    ) -> Expr {
        let mut terms = Vec::from_iter(products.iter().map(|product| self.shifted_product(stem, product)));
        terms.extend(slope.map(|(slope, axis)| offsets[axis].clone() * Integer(slope)));
        terms.push(Integer(*constant));
        let total = self.integer(&format!("{stem}_fine"), 64, Expr::Terms(terms));
        self.integer(stem, 64, shifted(total, FRACTION))
    }

    fn quotient(&mut self, quotient: &Quotient, easting: &Expr, offsets: &Pair<Expr>) -> Expr {
        let Quotient { meridian, reach, shift, divisor } = quotient;
        self.require_between(easting, meridian - reach, meridian + reach);
        let divisor = self.total("divisor", divisor, offsets);
        self.integer("quotient", 64, offset(easting, *meridian) * Integer(1 << shift) / divisor)
    }
}

fn offset(input: &Expr, centre: i64) -> Expr {
    if centre == 0 { wide(input.clone()) } else { wide(input.clone()) + Integer(-centre) }
}

/// Angles are in 10⁻⁷ degrees and 32 bits, and lengths in millimetres and 64. A failed requirement means outside.
pub fn function(model: &Model, output: Output) -> Option<Function> {
    let (fixed, is_forward) = (model.fixed(output)?, output == Output::Forward);
    let angles = Names::new(Quantities::Angles, "lon_e7", "lat_e7");
    let lengths = Names::new(Quantities::Grid, "easting_mm", "northing_mm");
    let (inputs, outputs) = if is_forward { (angles, lengths) } else { (lengths, angles) };
    let mut f = Builder::default();
    let limits =
        model.limits().map(|span| ((span.low * 1e7).ceil() as i64, (span.high * 1e7).floor() as i64));
    let (has_low, has_high) = (limits.east.0 < -TURN / 2, limits.east.1 > TURN / 2);

    let mut given = inputs.pair.map(Expr::name);
    if is_forward && (has_low || has_high) {
        let middle = limits.east.0.midpoint(limits.east.1);
        let lon = wide(given.east);
        let is_far = if has_high {
            lon.clone().below(Integer(middle - TURN / 2))
        } else {
            Integer(middle + TURN / 2).below(lon.clone())
        };
        given.east = f.integer(
            "lon_turned",
            64,
            is_far.select(lon.clone() + Integer(if has_high { TURN } else { -TURN }), lon),
        );
    }
    let offsets = |given: &Pair<Expr>| Pair::each(|axis| offset(&given[axis], fixed.offsets[axis].centre));
    for axis in [Axis::North, Axis::East] {
        if let Some(quotient) = fixed.quotient.as_ref().filter(|_| axis == Axis::East) {
            given.east = f.quotient(quotient, &given.east, &offsets(&given));
        }
        let (Offset { centre, reach, shift }, (low, high)) =
            (fixed.offsets[axis], if is_forward { limits[axis] } else { (i64::MIN, i64::MAX) });
        f.require_between(&given[axis], low.max(centre - reach), high.min(centre + reach));
        let offset = offset(&given[axis], centre);
        let value = if shift > 0 {
            narrow(offset) * Integer(1 << shift)
        } else {
            narrow(shifted(offset, shift.unsigned_abs()))
        };
        f.integer(VARIABLES[axis], 32, value);
    }
    let mut found =
        Pair::each(|axis| f.total(Pair::new("x", "y")[axis], &fixed.totals[axis], &offsets(&given)));
    if !is_forward {
        [Axis::North, Axis::East]
            .into_iter()
            .for_each(|axis| f.require_between(&found[axis], limits[axis].0, limits[axis].1));
        let lon = found.east.clone();
        if has_high || has_low {
            let is_over = if has_high {
                Integer(TURN / 2).below(lon.clone())
            } else {
                lon.clone().below(Integer(-TURN / 2))
            };
            found.east = f.integer(
                "lon_turned",
                64,
                is_over.select(lon.clone() + Integer(if has_high { -TURN } else { TURN }), lon),
            );
        }
        found = found.map(narrow);
    }
    for (name, value) in outputs.list().iter().zip(outputs.ordered(found)) {
        f.integer(name, if is_forward { 64 } else { 32 }, value);
    }
    Some(Function { parameters: inputs.list(), steps: f.steps, results: outputs.list() })
}
