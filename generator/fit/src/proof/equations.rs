//! The differential equations that define the projection, on an ellipsoid of radius 1.
//!
//! The symbols are those of `mapping.rs`, with c = cos φ and p = 1 − e². In each system the first unknown is the
//! one that is sought, and each starts on the equator.

use super::germ::{Germ, System};
use tm_series::ball::Ball;

#[derive(Clone, Copy)]
pub(super) struct Equations {
    pub(super) e2: Ball,
    pub(super) precision: f64,
}

const ZERO: Ball = Ball::ZERO;
const ONE: Ball = Ball::ONE;

impl Equations {
    /// (1 − e²s²)/p, from s².
    fn flatness(self, system: &mut System, one: usize, square: usize) -> usize {
        let per_polar = (ONE - self.e2).recip();
        system.sum(&[(per_polar, one), (-self.e2 * per_polar, square)])
    }

    /// ds/dw = (1 − s²)(1 − e²s²)/p.
    fn rise(self, system: &mut System, one: usize, s: usize) -> usize {
        let square = system.product(s, s);
        let (round, flat) = (system.sum(&[(ONE, one), (-ONE, square)]), self.flatness(system, one, square));
        system.product(round, flat)
    }

    /// ζ, s and r by w: ζ′ = r and r′ = −s·r.
    pub(super) fn grid_by_mercator(self) -> Germ {
        let system = System::new(|system, one, [_, s, r]| {
            let turn = system.product(s, r);
            [r, self.rise(system, one, s), system.sum(&[(-ONE, turn)])]
        });
        Germ::new(system, &[ZERO, ZERO, ONE], self.precision)
    }

    /// w, s and k = 1/r by ζ: w′ = k and k′ = s·k².
    pub(super) fn mercator_by_grid(self) -> Germ {
        let system = System::new(|system, one, [_, s, k]| {
            let (rise, turn) = (self.rise(system, one, s), system.product(s, k));
            [k, system.product(rise, k), system.product(turn, k)]
        });
        Germ::new(system, &[ZERO, ZERO, ONE], self.precision)
    }

    /// ψ, s, c, k = 1/c and U = 1/(1 − e²s²) by φ: ψ′ = p·U·k, k′ = s·k² and U′ = 2e²s·c·U².
    pub(super) fn isometric_by_latitude(self) -> Germ {
        let system = System::new(|system, _, [_, s, c, k, u]| {
            let [uk, sk, sc, uu] =
                [(u, k), (s, k), (s, c), (u, u)].map(|(one, other)| system.product(one, other));
            let (skk, scuu) = (system.product(sk, k), system.product(sc, uu));
            [
                system.sum(&[(ONE - self.e2, uk)]),
                c,
                system.sum(&[(-ONE, s)]),
                skk,
                system.sum(&[(self.e2 * 2.0, scuu)]),
            ]
        });
        Germ::new(system, &[ZERO, ZERO, ONE, ONE, ONE], self.precision)
    }

    /// φ, s and c by ψ: φ′ = c·(1 − e²s²)/p.
    pub(super) fn latitude_by_isometric(self) -> Germ {
        let system = System::new(|system, one, [_, s, c]| {
            let square = system.product(s, s);
            let flat = self.flatness(system, one, square);
            let rate = system.product(flat, c);
            let fall = system.product(s, rate);
            [rate, system.product(c, rate), system.sum(&[(-ONE, fall)])]
        });
        Germ::new(system, &[ZERO, ZERO, ONE], self.precision)
    }

    /// The meridian arc, s, c and V = 1/√(1 − e²s²) by φ: the arc's derivative is p·V³, and V′ = e²s·c·V³.
    pub(super) fn arc_by_latitude(self) -> Germ {
        let system = System::new(|system, _, [_, s, c, v]| {
            let (square, sc) = (system.product(v, v), system.product(s, c));
            let cube = system.product(square, v);
            let growth = system.product(sc, cube);
            [
                system.sum(&[(ONE - self.e2, cube)]),
                c,
                system.sum(&[(-ONE, s)]),
                system.sum(&[(self.e2, growth)]),
            ]
        });
        Germ::new(system, &[ZERO, ZERO, ONE, ONE], self.precision)
    }
}
