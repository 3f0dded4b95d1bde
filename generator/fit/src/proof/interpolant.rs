//! The greatest length of a pair of polynomials on a square, from their values at Chebyshev nodes.

use std::sync::OnceLock;

use crate::chebyshev::{Matrix, matrix, transformed};
use tm_series::ball::{Ball, down, up};

pub(super) const MAX_NODES: usize = 24;
const GRID_PER_DEGREE: usize = 8;

/// cos(πk/2m) for k from 0 to m.
fn quarter_wave(count: usize) -> &'static [Ball] {
    static WAVES: [OnceLock<Vec<Ball>>; GRID_PER_DEGREE * MAX_NODES] =
        [const { OnceLock::new() }; GRID_PER_DEGREE * MAX_NODES];
    WAVES[count].get_or_init(|| {
        let step = Ball::PI / (2 * count) as f64;
        (0..=count).map(|k| (step * k as f64).sin_cos().1).collect()
    })
}

/// Tᵢ at node k of `count`.
pub(super) fn at_node(degree: usize, node: usize, count: usize) -> Ball {
    let angle = degree * (2 * node + 1) % (4 * count);
    let angle = angle.min(4 * count - angle);
    if angle <= count { quarter_wave(count)[angle] } else { -quarter_wave(count)[2 * count - angle] }
}

/// Interpolation at up to 24 nodes magnifies nothing by more than (2/π)·ln 24 + 1.
pub(super) const LEBESGUE: f64 = 3.03;

/// What interpolation at `count` nodes on [−1, 1] leaves out of a function that is analytic on the disc of radius K,
/// and within 1 of a constant there.
///
/// By Hermite's formula it is Tₙ(x)/2πi·∮ f(z) dz/(Tₙ(z)(z − x)). On the circle, |Tₙ| ≥ (ρⁿ − 1)/2 with
/// ρ = K + √(K² − 1), and |z − x| ≥ K − 1.
pub(super) fn remainder(disc: f64, count: usize) -> f64 {
    let rho = down(disc + (disc * disc - 1.0).sqrt());
    let growth = (0..count).fold(1.0, |power, _| down(power * rho));
    up(disc / (disc - 1.0) * 2.0 / (growth - 1.0))
}

/// A bound on the length, and the place from −1 to 1 in u and v where it was found greatest.
///
/// By Ehlich and Zeller's theorem, a polynomial of degree d is at most 1/cos(πd/2m) times its greatest size at m
/// nodes. That holds along each axis and for each direction of the vector. Small terms of high degree are added
/// up instead.
pub(super) fn greatest(values: &[Matrix; 2]) -> (f64, [f64; 2]) {
    /// Of the greatest value. A coefficient is at most 4 times that, and is rounded under 60 times on its way in
    /// and 60 on its way out. So 2 × 24² of them err by at most 1152·4·120·2⁻⁵³ = 6.2e-11.
    const ROUNDING: f64 = 1e-10;
    let weights = |count: usize| {
        matrix(count, count, |i, k| {
            at_node(i, k, count).real() * if i == 0 { 1.0 } else { 2.0 } / count as f64
        })
    };
    let counts = [values[0].len(), values[0][0].len()];
    let coefficients =
        values.each_ref().map(|values| transformed(values, &weights(counts[0]), &weights(counts[1])));
    let size = |i: usize, j: usize| coefficients[0][i][j].abs() + coefficients[1][i][j].abs();
    let beyond = |[rows, columns]: [usize; 2]| -> f64 {
        (0..counts[0])
            .flat_map(|i| (0..counts[1]).filter(move |&j| i >= rows || j >= columns).map(move |j| size(i, j)))
            .sum()
    };
    let largest = values.iter().flatten().flatten().fold(0.0, |most: f64, value| most.max(value.abs()));
    let rows = (2..counts[0]).find(|&rows| beyond([rows, counts[1]]) <= 0.002 * largest).unwrap_or(counts[0]);
    let columns =
        (2..counts[1]).find(|&columns| beyond([counts[0], columns]) <= 0.002 * largest).unwrap_or(counts[1]);
    let grids = [rows, columns].map(|count| GRID_PER_DEGREE * (count - 1));
    let table =
        |axis: usize| matrix(grids[axis], [rows, columns][axis], |k, i| at_node(i, k, grids[axis]).real());
    let tables = [table(0), table(1)];
    let [east, north] = coefficients
        .each_ref()
        .map(|all| transformed(&matrix(rows, columns, |i, j| all[i][j]), &tables[0], &tables[1]));
    let mut found = (0.0, [0, 0]);
    for (i, (east, north)) in east.iter().zip(&north).enumerate() {
        for j in 0..grids[1] {
            let square = east[j] * east[j] + north[j] * north[j];
            if square > found.0 {
                found = (square, [i, j]);
            }
        }
    }
    let cosine = quarter_wave(GRID_PER_DEGREE)[1].least();
    let bound = up((found.0.sqrt() + ROUNDING * largest) / (cosine * cosine)
        + beyond([rows, columns]) * (1.0 + ROUNDING));
    (bound, [0, 1].map(|axis| at_node(1, found.1[axis], grids[axis]).real()))
}
