//! The theorem behind the domain of the series, in `tm` and in generated projections.
//!
//! For order J, let Mₖ and ρ be as in [`growth`](super::growth), let r be the first dropped term of the radius's series,
//! and let R be the longer semi-axis. Forward they are taken for α at η′, and in reverse for β at the η of the input.
//!
//! **Theorem.** On some [`Bodies`], and for |n|·e^(2|η|) up to [`proved_reach`], the truncation error on the
//! ground is at most
//!
//! ```text
//! R·(1 + ρ/2)·((M(J+1) + M(J+2)/(1 − ρ))/cosh η + π·r).
//! ```
//!
//! That rises with |η|, so the points where it is within a limit are a strip.
//!
//! The errors are those of the module `proof`. The bracket bounds the dropped powers up to the last one that
//! `growth` reaches. Each thing that it leaves out is a factor, which `factor` in the tests lists. Let p = |n|·e^(2|η|).
//! Over an interval of η, each factor is at most a series in p that starts at 1 and has no negative term. So their
//! product, less 1 and over p, rises with p. It is under 1 + ρ/2 for all p if it is so for the greatest.

use std::f64::consts::PI;

use super::cauchy;
use super::growth::LAST_POWER;
use crate::{Table, Term};
use tm_model::number;

/// The greatest |n| of some bodies, and the greatest p at which the factors are shown to be small on them.
#[derive(Clone, Copy)]
pub struct Bodies {
    n: f64,
    reach: f64,
}

impl Bodies {
    /// A flattening within ±1/100.
    pub const ROUND: Self = Self { n: 1.0 / 199.0, reach: 0.22 };
    /// A flattening within ±1/10.
    #[cfg(test)]
    const FLAT: Self = Self { n: 1.0 / 19.0, reach: 0.1 };
}

/// The powers after [`LAST_POWER`] add at most this times p to the bracket, as a share of it.
const FAR_SHARE: f64 = 0.01;
/// π·r is at most this share of the bracket.
const RADIAL_SHARE: f64 = 0.54;

/// The greatest |n|·e^(2|η|) for which the theorem holds at an order, to two decimals.
/// `tables` are the radius, α and β, through at least two more powers.
pub fn proved_reach(order: usize, tables: &[Table], bodies: Bodies) -> f64 {
    const STEPS_IN_ONE: u32 = 1000;
    let size = |term: &Term| number::to_f64(&term.value).abs();
    let radial = &tables[0].terms()[order / 2 + 1];
    let holds = |series: usize, step: u32| {
        let terms = || tables[series + 1].terms().iter();
        let beside: f64 = terms().filter(|term| term.power == radial.power).map(size).sum();
        let top =
            terms().find(|term| (term.power, term.harmonic) == (order + 1, order + 1)).map_or(0.0, size);
        // M(J+1) is at least its top harmonic. Cauchy's estimate is taken at the end of a step of p, and that at its
        // start. In the first step both are taken at the end, for every n, since the estimate then falls the faster.
        let [start, end] = [(step - 1).max(1), step].map(|step| f64::from(step) / f64::from(STEPS_IN_ONE));
        let n = if step == 1 { end } else { bodies.n.min(end) };
        let least = top * start.powi(order as i32 + 1) / 2.0;
        PI * size(radial) * (1.0 - RADIAL_SHARE) <= RADIAL_SHARE * beside
            && cauchy::beyond(series, LAST_POWER + 1, n, end / n) <= FAR_SHARE * start * least
    };
    let last_step = if order + 2 < LAST_POWER { (bodies.reach * f64::from(STEPS_IN_ONE)) as u32 } else { 0 };
    let steps = 1..=last_step;
    let last = steps.take_while(|&step| holds(0, step) && holds(1, step)).last().unwrap_or(0);
    f64::from(last * 100 / STEPS_IN_ONE) / 100.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::truncation::growth::{GROWTH, GROWTH_OFFSET, rest};
    use crate::truncation::powers::triangles;
    use crate::{SeriesName, derive_unchecked};

    /// What the bracket leaves out, forward (0) or in reverse (1), for e^(−2η) from `low` to `high`.
    fn factor(series: usize, p: f64, [low, high]: [f64; 2]) -> f64 {
        const DEPTH: usize = 41;
        let (all, n) = (triangles(DEPTH), p * high);
        // Σ |cⱼₖ|·|n|ᵏ·e^(2jη)·weight(j) from the power `first` on, where |n|·e^(2η) is `p`. No weight passes 2j.
        let sum = |series: usize, first: usize, p: f64, weight: &dyn Fn(i32) -> f64| {
            let terms =
                (first..=DEPTH).flat_map(|k| all[series + 1][k].iter().zip(0..).map(move |term| (k, term)));
            let size =
                |(k, (c, j)): (usize, (&f64, i32))| c.abs() * n.powi(k as i32 - j) * p.powi(j) * weight(j);
            terms.map(size).sum::<f64>()
                + 2.0 * rest(series, &all[series + 1][DEPTH], DEPTH + 1, n, p / n).slope
        };
        let cosh = |j: i32| f64::midpoint(1.0, high.powi(2 * j));
        let slope = sum(series, 1, p, &|j| f64::from(2 * j) * cosh(j));
        // The radius's series has even powers with falling coefficients, so all that it drops is at most r/(1 − n²).
        let whole = 1.0 / (1.0 - n * n);
        let excess = n * n / 4.0 * whole;
        // A/R is at most (1 + excess)/(1 + |n|). The ground has 1 + α′(χ) besides, and that slope starts with |n|.
        let ground = (1.0 + excess) * (1.0 + sum(0, 1, n, &|j| f64::from(2 * j)) - n);
        // π·r stands for r·|ζ|/cosh η. Forward, α(π) = 0 gives |ζ| ≤ √(π² + η′²) + slope·η′, which is at most
        // π·(1 + slope²/10)·cosh η′. In reverse |ζ| ≤ π·cosh η, and the error has 1 − β′ in it.
        let radial = whole * (1.0 + if series == 0 { slope * slope / 10.0 } else { slope });
        let bracket = 1.0 + RADIAL_SHARE * (radial - 1.0) + FAR_SHARE * p;
        if series == 0 {
            // The scale has |1 + α′(ζ′)| in it.
            return ground * bracket / (1.0 - slope);
        }
        // Along the path of the error, η′ is within |Im β| + δ of η. So cosh η′ is lower by at most e to that power.
        let moved = sum(1, 1, p, &|j| (1.0 - low.powi(2 * j)) / 2.0);
        let delta = sum(1, 2, p, &cosh) + PI * excess / high.sqrt() * (1.0 + slope);
        ground * bracket * (moved + delta).exp()
    }

    /// Whether the factors are under 1 + `share`·ρ. The margin dwarfs rounding.
    fn factors_are_under(share: f64, bodies: Bodies) -> bool {
        const CELLS: u32 = 400;
        (0..2).all(|series| {
            (0..CELLS).all(|cell| {
                let [low, high] = [cell, cell + 1].map(|edge| f64::from(edge) / f64::from(CELLS));
                let p = bodies.reach.min(bodies.n / low);
                factor(series, p, [low, high]) + 1e-9
                    <= 1.0 + share * p * (GROWTH[series] + GROWTH_OFFSET * low)
            })
        })
    }

    #[test]
    fn half_the_ratio_covers_all_that_the_bracket_leaves_out() {
        for bodies in [Bodies::ROUND, Bodies::FLAT] {
            assert!(factors_are_under(0.5, bodies) && !factors_are_under(0.3, bodies));
        }
    }

    /// The manual states these for every order that `tm` runs.
    #[test]
    fn the_reach_of_the_runtime() {
        let tables = derive_unchecked(&SeriesName::KRUEGER, 32, &|_, _| ());
        for order in 1..=30 {
            let reaches = [Bodies::FLAT, Bodies::ROUND].map(|bodies| proved_reach(order, &tables, bodies));
            assert!(reaches[0] >= 0.05 && reaches[1] >= 0.15, "order {order}: {reaches:?}");
        }
    }
}
