//! A polynomial in u and v as it is evaluated, and a bound on the round-off of that.

use super::staircase::Parity;
use crate::model::Float;

/// `offset` + Σ `rows[j][i]`·uᵖvᑫ, where p and q are the degrees i and j of the parities.
///
/// Each row is summed by Horner's rule in u or u², and the rows in v or v². An odd factor comes last.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polynomial {
    pub(crate) parities: [Parity; 2],
    pub(crate) rows: Vec<Vec<f64>>,
    /// Zero unless a parity is odd; otherwise it is in the first term.
    pub(crate) offset: f64,
    /// In single precision, most of the slope along u (0) or v (1) is kept out of the rows and added last. Then
    /// only that product and that sum round at full size.
    pub(crate) slope: Option<(usize, f64)>,
}

/// The nearest value that the float holds.
pub(super) fn rounded(value: f64, float: Float) -> f64 {
    if float == Float::Single { f64::from(value as f32) } else { value }
}

fn unit_round_off(float: Float) -> f64 {
    if float == Float::Single { f64::from(f32::EPSILON) / 2.0 } else { f64::EPSILON / 2.0 }
}

/// The most that one rounding changes a value up to this size: half a unit in its last place.
pub(super) fn rounding(size: f64, float: Float) -> f64 {
    (size * (1.0 + 1e-5)).log2().floor().exp2() * unit_round_off(float)
}

/// Bounds on a computed value's size and on its error.
#[derive(Clone, Copy)]
struct Running {
    size: f64,
    error: f64,
}

impl Running {
    fn times(self, other: Self, float: Float) -> Self {
        let size = self.size * other.size;
        Self { size, error: self.error * other.size + self.size * other.error + rounding(size, float) }
    }

    /// Fusing it with a product only leaves a rounding out.
    fn plus(self, other: Self, float: Float) -> Self {
        let size = self.size + other.size;
        Self { size, error: self.error + other.error + rounding(size, float) }
    }
}

/// The coefficient of u (0) or of v (1) alone.
fn linear_term(rows: &mut [Vec<f64>], parities: [Parity; 2], axis: usize) -> Option<&mut f64> {
    let [i, j] = [0, 1].map(|own| usize::from(own == axis && parities[own] == Parity::Any));
    rows.get_mut(j)?.get_mut(i)
}

impl Polynomial {
    /// The rows with the slope put back.
    #[cfg(feature = "publish")]
    pub(crate) fn whole_rows(&self) -> Vec<Vec<f64>> {
        let mut rows = self.rows.clone();
        if let Some((axis, most)) = self.slope {
            linear_term(&mut rows, self.parities, axis).into_iter().for_each(|term| *term += most);
        }
        rows
    }

    /// Rounds the coefficients to the float. Returns a bound on that and on the round-off of evaluation,
    /// for u and v up to `reaches`.
    pub(super) fn new(
        parities: [Parity; 2],
        mut rows: Vec<Vec<f64>>,
        mut offset: f64,
        steep_axis: Option<usize>,
        reaches: [f64; 2],
        float: Float,
    ) -> (Self, f64) {
        /// The change to powers, in doubles, rounds each coefficient about this many times.
        const CONVERSION: f64 = 4.0 * f64::EPSILON / 2.0;
        if !parities.contains(&Parity::Odd) {
            rows[0][0] += std::mem::take(&mut offset);
        }
        let slope = steep_axis.filter(|_| float == Float::Single).and_then(|axis| {
            let term = linear_term(&mut rows, parities, axis)?;
            let most = rounded(*term, float);
            *term -= most;
            Some((axis, most))
        });
        let plain = reaches.map(|size| Running { size, error: 0.0 });
        let [u, v] = [0, 1].map(|axis| {
            if parities[axis] == Parity::Any { plain[axis] } else { plain[axis].times(plain[axis], float) }
        });
        let constant = |value: &f64| Running {
            size: value.abs(),
            error: (rounded(*value, float) - value).abs() + CONVERSION * value.abs(),
        };
        let horner = |x: Running| move |sum: Running, term: Running| sum.times(x, float).plus(term, float);
        let sums = rows.iter().rev().filter_map(|row| row.iter().rev().map(constant).reduce(horner(u)));
        let mut total = sums.reduce(horner(v)).unwrap_or(constant(&0.0));
        if let Some(axis) = parities.iter().position(|parity| *parity == Parity::Odd) {
            total = total.times(plain[axis], float);
            total = if offset == 0.0 { total } else { total.plus(constant(&offset), float) };
        }
        if let Some((axis, most)) = slope {
            total = constant(&most).times(plain[axis], float).plus(total, float);
        }
        rows.iter_mut().flatten().for_each(|value| *value = rounded(*value, float));
        (Self { parities, rows, offset: rounded(offset, float), slope }, total.error)
    }

    pub(crate) fn terms(&self) -> usize {
        self.rows.iter().map(Vec::len).sum::<usize>() + usize::from(self.slope.is_some())
    }

    /// For one with a single row, in doubles.
    pub(super) fn at(&self, u: f64) -> f64 {
        let x = if self.parities[0] == Parity::Any { u } else { u * u };
        self.rows[0].iter().rev().fold(0.0, |sum, c| sum * x + c)
    }
}
