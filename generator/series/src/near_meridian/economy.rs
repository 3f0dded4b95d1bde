//! Chebyshev's economisation: a high term gives way to lower ones, and that is linear, so it acts on each power of n.

use num_bigint::BigInt;
use num_traits::Zero;

use super::polynomial::{DEPTH, Polynomial, WIDTH};
use super::{Coefficients, MAX_THIRD_FLATTENING};
use tm_model::{Rational, number};

/// A reach of z is a whole number over 2 to this power.
pub(super) const REACH_BITS: usize = 16;

/// The polynomial of each degree that begins with 1 and is least on 0 to 1, times 4 to that degree.
fn shifted_chebyshev() -> Vec<Vec<i64>> {
    let mut all = vec![vec![2], vec![-2, 4]];
    for degree in 2..WIDTH {
        let at = |row: usize, power: Option<usize>| {
            power.and_then(|power| all[row].get(power).copied()).unwrap_or(0)
        };
        all.push(
            (0..=degree)
                .map(|power| {
                    4 * at(degree - 1, power.checked_sub(1))
                        - 2 * at(degree - 1, Some(power))
                        - at(degree - 2, Some(power))
                })
                .collect(),
        );
    }
    all[0] = vec![1];
    all
}

/// The fewest terms that are within `budget` of a polynomial, for x up to 1 and z up to `reach`/2¹⁶.
pub(super) fn economised(polynomial: &Polynomial, reach: u32, budget: f64) -> Coefficients {
    /// Makes every division below exact.
    const SPARE_BITS: usize = (REACH_BITS + 2) * DEPTH + 2 * WIDTH;
    let (chebyshev, denominator) = (shifted_chebyshev(), &polynomial.denominator << SPARE_BITS);
    let mut rows = vec![vec![vec![BigInt::ZERO; DEPTH + 1]; WIDTH]; DEPTH + 1];
    polynomial.terms.iter().for_each(|([n, z, x], value)| rows[*z][*x][*n] = value << SPARE_BITS);
    let fraction = |value: &BigInt| Rational::new_raw(value.clone(), denominator.clone());
    let size = |value: &BigInt| num_traits::ToPrimitive::to_f64(value).unwrap_or(f64::NAN).abs();
    // The most that the polynomial of degree k in z, or in x, can be.
    let peak =
        |degree: usize, width: f64| if degree == 0 { 1.0 } else { 2.0 * (width / 4.0).powi(degree as i32) };
    let (whole, width) =
        (size(&denominator), number::to_f64(&Rational::new(reach.into(), (1 << REACH_BITS).into())));
    let mut spent = 0.0;
    loop {
        let corners =
            (0..rows.len()).filter(|&z| rows.get(z + 1).is_none_or(|above| above.len() < rows[z].len()));
        let cost = |z: usize| {
            let term = rows[z]
                .last()
                .into_iter()
                .flatten()
                .rfold(0.0, |sum, value| sum * MAX_THIRD_FLATTENING + size(value));
            (term / whole * peak(z, width) * peak(rows[z].len() - 1, 1.0), z)
        };
        let Some((cost, z)) = corners
            .map(cost)
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .filter(|(cost, _)| spent + cost <= budget)
        else {
            return rows
                .iter()
                .map(|row| row.iter().map(|term| term.iter().map(fraction).collect()).collect())
                .collect();
        };
        let (term, x) = (rows[z].pop().unwrap_or_default(), rows[z].len());
        spent += cost;
        for (n, value) in term.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            for (j, row) in rows.iter_mut().enumerate().take(z + 1) {
                let along_z = value * BigInt::from(reach).pow((z - j) as u32) * chebyshev[z][j];
                for (lower, factor) in row.iter_mut().zip(&chebyshev[x]) {
                    lower[n] -= (&along_z * factor) >> (REACH_BITS * (z - j) + 2 * z + 2 * x);
                }
            }
        }
        rows.retain(|row| !row.is_empty());
    }
}
