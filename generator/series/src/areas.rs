//! The authalic radius, and the area under a rhumb line, each from its definition.
//!
//! The second is that of C. F. F. Karney, Stud. Geophys. Geod. 68, 99–120 (2024).
//!
//! | Symbol | Meaning |
//! |---|---|
//! | β, χ, ξ, ψ | the parametric, conformal, authalic and isometric latitudes |
//! | W | √(1 − e² cos²β), so that sin φ = (sin β)/W and dψ/dβ = W/cos β |
//! | r | a/b = (1 + n)/(1 − n), which is also e′/e |
//! | G | asinh(e′ sin β)/(e′ sin β). The numerator is atanh(e sin φ) |

use crate::algebra::{Coefficient, Trig};
use crate::definitions::{
    asinh_over_root, distance_squared, in_eccentricity, in_n, in_second_eccentricity, sin_squared,
    sine_powers, times_sin_squared,
};
use crate::{Series, Term};
use tm_model::Rational;

/// How many times [`rhumb_area`] reports progress.
pub(crate) const STEPS: usize = 4;

/// By power of n. c² = (a² + b² atanh(e)/e)/2 is a²(1 − Σ e²ᵏ/(4k² − 1)), and a(a + b)/2 is a²/(1 + n).
pub(crate) fn authalic_radius(order: usize) -> Vec<Rational> {
    let term = |k: usize| {
        if k == 0 { Coefficient::of(&[1], 1) } else { Coefficient::of(&[-1], 1).scaled(1, 4 * k * k - 1) }
    };
    let square = in_eccentricity(&Vec::from_iter((0..=order).map(term)), order);
    square.times(&in_n(&[1, 1], order)).rows.iter().map(Coefficient::constant).collect()
}

/// The Pⱼ. The slope of log sec χ over ψ is sin χ, so that of Σ Pⱼ cos 2jβ over β is (sin ξ − sin χ)·W/cos β.
pub(crate) fn rhumb_area(order: usize, step: &(dyn Fn() + Sync)) -> Vec<Term> {
    let over = |coefficients: &[i64]| in_n(coefficients, order).reciprocal();
    let w = distance_squared(order).power_in_halves(1).times(&over(&[1, 1]));
    let r = in_n(&[1, 1], order).times(&over(&[1, -1]));
    let taylor = asinh_over_root(order);
    let with_sines = taylor.iter().zip(sine_powers(order)).map(|(factor, power)| power.times(factor));
    let g = in_second_eccentricity(&Vec::from_iter(with_sines), order);

    // sin ξ is the area up to the parallel, as a share of the hemisphere's. Both are halved, to start with 1.
    let hemisphere = r.plus(&in_second_eccentricity(&taylor, order)).scaled(1, 2);
    let authalic_over_sine = w.times(&r).plus(&g).scaled(1, 2).times(&hemisphere.reciprocal());
    step();

    // sin χ = tanh(atanh(sin φ) − q), where q = e·e′·G·sin β and e·e′ = 4n/(1 − n²).
    let q_over_sine = g.times(&in_n(&[0, 4], order).times(&over(&[1, 0, -1])));
    let (cosh, sinh_over_sine) = q_over_sine.cosh_and_sinh(&sin_squared());
    step();
    let above = cosh.plus(&sinh_over_sine.times(&w).scaled(-1, 1));
    let below = cosh.times(&w).plus(&times_sin_squared(&sinh_over_sine).scaled(-1, 1));
    let conformal_over_sine = above.times(&below.reduced().reciprocal());
    step();

    // Both sines are 1 at the pole, so cos²β divides their difference. And (sin β)/cos β is s/(c + 2).
    let difference = authalic_over_sine.plus(&conformal_over_sine.scaled(-1, 1));
    let slope = Trig::odd(order, difference.map(Coefficient::over_c_plus_two).times(&w).rows);
    step();
    let integrated = |term: Term| {
        let divisor = -Rational::from_integer((2 * term.harmonic).into());
        Term { value: term.value / divisor, ..term }
    };
    Series::new(slope).terms().into_iter().map(integrated).collect()
}
