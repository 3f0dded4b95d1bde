//! Functions of u and v on the square from −1 to 1, as sums of Tᵢ(u)·Tⱼ(v).

use std::f64::consts::PI;

/// Numbers by their index in u, and then in v.
pub(super) type Matrix = Vec<Vec<f64>>;

pub(super) fn nodes(count: usize) -> Vec<f64> {
    // As sines, so that they are exactly symmetric.
    (0..count).map(|k| libm::sin((count as f64 - 1.0 - 2.0 * k as f64) * PI / (2 * count) as f64)).collect()
}

/// Tᵢ at node k.
fn at_node(degree: usize, node: usize, count: usize) -> f64 {
    libm::cos((degree * (2 * node + 1) % (4 * count)) as f64 * PI / (2 * count) as f64)
}

pub(super) fn matrix(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

/// `left`·`right`ᵀ. A bare loop, because Cargo builds macros unoptimised. It adds the small high degrees first.
fn times_transposed(left: &Matrix, right: &Matrix) -> Matrix {
    matrix(left.len(), right.len(), |row, column| {
        let (left, right) = (left[row].as_slice(), right[column].as_slice());
        let (mut sum, mut k) = (0.0, left.len());
        while k > 0 {
            k -= 1;
            sum += left[k] * right[k];
        }
        sum
    })
}

/// Applies one linear map along u and another along v.
pub(super) fn transformed(numbers: &Matrix, along_u: &Matrix, along_v: &Matrix) -> Matrix {
    times_transposed(along_u, &times_transposed(along_v, numbers))
}

/// The coefficients of the polynomial that has these values at the nodes.
pub(super) fn interpolate(values: &Matrix) -> Matrix {
    let weights = |count: usize| {
        matrix(count, count, |i, k| at_node(i, k, count) * if i == 0 { 1.0 } else { 2.0 } / count as f64)
    };
    // Without the large constant, the sums round less.
    let middle = values[values.len() / 2][values[0].len() / 2];
    let centred = matrix(values.len(), values[0].len(), |row, column| values[row][column] - middle);
    let mut coefficients = transformed(&centred, &weights(values.len()), &weights(values[0].len()));
    coefficients[0][0] += middle;
    coefficients
}

/// The coefficients of uⁱvʲ, where the square reaches to ±`reaches` in those variables.
pub(super) fn to_powers(coefficients: &Matrix, reaches: [f64; 2]) -> Matrix {
    let basis = |count: usize, reach: f64| {
        // By power and then by degree, from Tₙ₊₁ = 2x·Tₙ − Tₙ₋₁.
        let mut whole = vec![vec![0.0; count]; count];
        for degree in 0..count {
            for power in 0..=degree {
                whole[power][degree] = match degree {
                    0 | 1 => f64::from(power == degree),
                    _ => {
                        power.checked_sub(1).map_or(0.0, |lower| 2.0 * whole[lower][degree - 1])
                            - whole[power][degree - 2]
                    }
                };
            }
        }
        matrix(count, count, |power, degree| whole[power][degree] / libm::pow(reach, power as f64))
    };
    transformed(
        coefficients,
        &basis(coefficients.len(), reaches[0]),
        &basis(coefficients[0].len(), reaches[1]),
    )
}

/// Bounds polynomials of a given size from their values on a fine grid.
///
/// By Ehlich and Zeller's theorem, one of degree d is at most 1/cos(πd/2m) times its greatest size at m nodes.
pub(super) struct Gauge {
    tables: [Matrix; 2],
}

impl Gauge {
    const NODES_PER_DEGREE: usize = 6;

    pub(super) fn new(counts: [usize; 2]) -> Self {
        let table = |count: usize| {
            let nodes = Self::NODES_PER_DEGREE * count.saturating_sub(1).max(1);
            matrix(nodes, count, |k, i| at_node(i, k, nodes))
        };
        Self { tables: counts.map(table) }
    }

    /// A bound on the length of the vector that two polynomials make.
    pub(super) fn bound(&self, pair: &[Matrix; 2]) -> f64 {
        let [one, other] = pair
            .each_ref()
            .map(|coefficients| transformed(coefficients, &self.tables[0], &self.tables[1]).concat());
        let square =
            one.iter().zip(&other).fold(0.0, |most: f64, (one, other)| most.max(one * one + other * other));
        let cos = libm::cos(PI / (2 * Self::NODES_PER_DEGREE) as f64);
        square.sqrt() / (cos * cos)
    }
}
