//! Near-minimax polynomials for the kernel's elementary functions, made at compile time.
//!
//! Each is the Taylor series in z = x² of what follows the leading term, shortened on its interval by
//! Chebyshev economisation.

use core::f64::consts::{FRAC_PI_4, LN_2, SQRT_2};

/// The terms that are economised; the next is negligible on every interval here.
const TAYLOR_TERMS: usize = 26;

/// tan 22.5°.
pub(super) const ATAN_REACH: f64 = SQRT_2 - 1.0;
/// Rounding a logarithm by its bit pattern leaves a ratio within 2^±0.587, and so this argument.
const ATANH_REACH: f64 = 0.201;

/// sin x = x + x³·P(z), for |x| ≤ π/4.
pub(super) const SIN: [f64; 6] = economised(reciprocal_factorials(3, -1.0), FRAC_PI_4);
/// cos x = 1 + z·P(z), for |x| ≤ π/4.
pub(super) const COS: [f64; 7] = economised(reciprocal_factorials(2, -1.0), FRAC_PI_4);
/// sinh x = x + x³·P(z), for |x| ≤ ½ ln 2.
pub(super) const SINH: [f64; 5] = economised(reciprocal_factorials(3, 1.0), LN_2 / 2.0);
/// cosh x = 1 + z·P(z), for |x| ≤ ½ ln 2.
pub(super) const COSH: [f64; 6] = economised(reciprocal_factorials(2, 1.0), LN_2 / 2.0);
/// The reverse series moves ξ and η by less than this wherever its own error is below a micrometre.
/// Out to 0.15, where it diverges, the error of these polynomials stays far below that of the series.
const SMALL_REACH: f64 = 0.1;
/// Like [`SIN`] and [`SINH`], for small x.
pub(super) const SMALL_SINES: [[f64; 3]; 2] = [
    economised(reciprocal_factorials(3, -1.0), SMALL_REACH),
    economised(reciprocal_factorials(3, 1.0), SMALL_REACH),
];
/// Like [`COS`] and [`COSH`], for small x.
pub(super) const SMALL_COSINES: [[f64; 4]; 2] = [
    economised(reciprocal_factorials(2, -1.0), SMALL_REACH),
    economised(reciprocal_factorials(2, 1.0), SMALL_REACH),
];
/// atan x = x + x³·P(z).
pub(super) const ATAN: [f64; 11] = economised(reciprocal_odds(-1.0), ATAN_REACH);
/// atanh x = x + x³·P(z).
pub(super) const ATANH: [f64; 7] = economised(reciprocal_odds(1.0), ATANH_REACH);

/// sign/first!, sign²/(first + 2)!, ….
const fn reciprocal_factorials(first: usize, sign: f64) -> [f64; TAYLOR_TERMS] {
    let mut terms = [sign / (first * (first - 1)) as f64; TAYLOR_TERMS];
    repeat!(k in 1..TAYLOR_TERMS => terms[k] = terms[k - 1] * sign / ((first + 2 * k) * (first + 2 * k - 1)) as f64);
    terms
}

/// sign/3, sign²/5, ….
const fn reciprocal_odds(sign: f64) -> [f64; TAYLOR_TERMS] {
    let mut terms = [0.0; TAYLOR_TERMS];
    repeat!(k in 0..TAYLOR_TERMS => terms[k] = if k % 2 == 0 { sign } else { 1.0 } / (2 * k + 3) as f64);
    terms
}

/// Cancels each term from the top down with a Chebyshev polynomial on 0 ≤ z ≤ `reach`².
const fn economised<const K: usize>(mut terms: [f64; TAYLOR_TERMS], reach: f64) -> [f64; K] {
    repeat!(done in 0..TAYLOR_TERMS - K => {
        let degree = TAYLOR_TERMS - 1 - done;
        let mut chebyshev = terms[degree];
        repeat!(step in 0..degree => {
            let k = degree - step;
            chebyshev *= -reach * reach * (k * (2 * k - 1)) as f64 / (2 * (degree + k - 1) * (step + 1)) as f64;
            terms[k - 1] -= chebyshev;
        });
    });
    let mut kept = [0.0; K];
    repeat!(k in 0..K => kept[k] = terms[k]);
    kept
}
