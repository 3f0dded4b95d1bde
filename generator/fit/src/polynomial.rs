//! A polynomial in u and v, and the order in which it is evaluated.

use super::machine::Machine;
use super::plane::{Axis, Pair};
use super::staircase::Parity;
use tm_model::Float;

/// `offset` + Σ `rows[j][i]`·uᵖvᑫ, where p and q are the degrees i and j of the parities. u is north, and v east.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    pub parities: Pair<Parity>,
    pub rows: Vec<Vec<f64>>,
    /// Zero unless a parity is odd; otherwise it is in the first term.
    pub offset: f64,
    /// In single precision, most of the slope along one axis is kept out of the rows and added last. Then only
    /// that product and that sum round at full size.
    pub slope: Option<(Axis, f64)>,
}

/// The nearest value that the float holds.
pub fn rounded(value: f64, float: Float) -> f64 {
    if float == Float::Single { f64::from(value as f32) } else { value }
}

/// The coefficient of u or of v alone.
pub(super) fn linear_term(rows: &mut [Vec<f64>], parities: Pair<Parity>, axis: Axis) -> Option<&mut f64> {
    let places = Pair::each(|own| usize::from(own == axis && parities[own] == Parity::Any));
    let is_there = Pair::each(|own| parities[own].degree(places[own]) == usize::from(own == axis));
    if is_there.east && is_there.north { rows.get_mut(places.east)?.get_mut(places.north) } else { None }
}

impl Polynomial {
    /// Rounds the coefficients to the float.
    pub fn new(
        parities: Pair<Parity>,
        mut rows: Vec<Vec<f64>>,
        mut offset: f64,
        steep_axis: Option<Axis>,
        float: Float,
    ) -> Self {
        if !parities.array().contains(&Parity::Odd) {
            rows[0][0] += std::mem::take(&mut offset);
        }
        let split_axis = if float == Float::Single { steep_axis } else { None };
        let slope = split_axis.and_then(|axis| {
            let term = linear_term(&mut rows, parities, axis)?;
            let most = rounded(*term, float);
            *term -= most;
            Some((axis, most))
        });
        rows.iter_mut().flatten().for_each(|value| *value = rounded(*value, float));
        Self { parities, rows, offset: rounded(offset, float), slope }
    }

    /// The rows with the slope put back.
    pub fn whole_rows(&self) -> Vec<Vec<f64>> {
        let mut rows = self.rows.clone();
        if let Some((axis, most)) = self.slope {
            linear_term(&mut rows, self.parities, axis).into_iter().for_each(|term| *term += most);
        }
        rows
    }

    pub fn terms(&self) -> usize {
        self.rows.iter().map(Vec::len).sum::<usize>() + usize::from(self.slope.is_some())
    }

    /// For one with a single row, in doubles.
    pub(super) fn at(&self, u: f64) -> f64 {
        let x = if self.parities.north == Parity::Any { u } else { u * u };
        self.rows[0].iter().rev().fold(0.0, |sum, c| sum * x + c)
    }

    /// Each row is summed by Horner's rule in u or u², and the rows in v or v². An odd factor comes next, and the
    /// slope last.
    pub(crate) fn evaluate<M: Machine>(
        &self,
        machine: &mut M,
        name: &str,
        place: &Pair<M::Value>,
    ) -> M::Value {
        let sum = |machine: &mut M, name: &str, axis: Axis, mut terms: Vec<M::Value>| {
            if terms.len() == 1 {
                return terms.remove(0);
            }
            let (plain, square) = (place[axis].clone(), Pair::new("vv", "uu")[axis]);
            let x = if self.parities[axis] == Parity::Any {
                plain
            } else {
                machine.product(square, plain.clone(), plain)
            };
            machine.horner(name, x, terms)
        };
        let rest = if self.slope.is_some() { format!("{name}_rest") } else { name.to_owned() };
        let mut sums = Vec::new();
        for (j, row) in self.rows.iter().enumerate().rev() {
            let terms = row.iter().rev().map(|&value| machine.literal(value)).collect();
            sums.push(sum(machine, &format!("{rest}{j}"), Axis::North, terms));
        }
        let total =
            match [Axis::North, Axis::East].into_iter().find(|&axis| self.parities[axis] == Parity::Odd) {
                None => sum(machine, &rest, Axis::East, sums),
                Some(axis) => {
                    let even = sum(machine, &format!("{rest}_even"), Axis::East, sums);
                    machine.multiply_add(&rest, place[axis].clone(), even, self.offset)
                }
            };
        let Some((axis, most)) = self.slope else { return total };
        let most = machine.literal(most);
        machine.horner(name, place[axis].clone(), vec![most, total])
    }
}
