//! Finds w from χ or from ζ, by Newton's method with Halley's correction.
//!
//! Both maps are one-to-one on the rectangle of w, and steps are mirrored at its edges, so any start
//! that converges has found the right point. If one start fails, the next is tried.

use super::complex::Complex;
use super::jacobi::Jacobi;
use super::lee::{Geographic, Planar, Shape, State};
use super::starts;
use crate::{Error, Real};

/// For each start. Most points need two steps, and 1,000 digits about eight.
const MAX_STEPS: usize = 60;
/// The longest step in w, beyond which the second-order advance of the functions is poor.
const MAX_STRIDE: f64 = 0.6;

/// The last step.
pub(super) struct Solution<T> {
    pub(super) before: State<T>,
    /// The target less its value at `before`.
    pub(super) residual: Complex<T>,
    /// False at the branch point, where a residual within round-off does not determine a step.
    pub(super) stepped: bool,
    pub(super) after: State<T>,
}

/// What one evaluation tells.
struct Local<T> {
    residual: Complex<T>,
    /// Newton's step.
    step: Complex<T>,
    /// The step times f″/f′.
    bend: Complex<T>,
}

#[inline]
fn iterate<T: Real>(
    shape: &Shape<T>,
    mut w: State<T>,
    noise: T,
    evaluate: impl Fn(&State<T>) -> Local<T>,
) -> Option<Solution<T>> {
    let (one, stride) = (noise.lift(1.0), noise.lift(MAX_STRIDE));
    for _ in 0..MAX_STEPS {
        let Local { residual, step, bend } = evaluate(&w);
        let converged = step.size() + bend.size() <= shape.last_step;
        if !converged && residual.size() <= noise {
            return Some(Solution { before: w, residual, stepped: false, after: w });
        }
        // Far from the root, stay within the reach of the quadratic model.
        let step =
            if bend.size() < one { step / (bend * 0.5).plus_one() } else { step.scaled(bend.size().recip()) };
        let step =
            if step.size().partial_cmp(&stride)?.is_gt() { step.scaled(stride / step.size()) } else { step };
        let after = State {
            u: w.u.advanced(step.re, shape.parameters[0]),
            v: w.v.advanced(step.im, shape.parameters[1]),
        };
        if converged {
            return Some(Solution { before: w, residual, stepped: true, after });
        }
        w = after;
    }
    None
}

pub(super) fn from_geographic<T: Real>(
    shape: &Shape<T>,
    target: &Geographic<T>,
) -> Result<Solution<T>, Error> {
    let (zero, one) = (shape.m.lift(0.0), shape.m.lift(1.0));
    if target.is_pole() {
        let pole = State {
            u: Jacobi::from_ratio(one, zero, shape.parameters[0]),
            v: Jacobi { sn: zero, cn: one, dn: one },
        };
        return Ok(Solution {
            before: pole,
            residual: Complex { re: zero, im: zero },
            stepped: false,
            after: pole,
        });
    }
    let per_polar = shape.polar().recip();
    let evaluate = |w: &State<T>| {
        // dχ/dw = m′/(cn w·dn w).
        let (residual, [sn, dn], slope) =
            (w.mercator_residual(shape, target), w.sn_and_dn(shape), w.slope(shape));
        let common = (residual * dn * dn).scaled(per_polar);
        Local {
            residual,
            step: common * slope,
            bend: common * sn * (slope * slope).scaled(shape.m).plus_one(),
        }
    };
    let noise = one.epsilon() * shape.e * 8.0;
    starts::for_geographic(shape, target, |start| iterate(shape, start, noise, evaluate))
        .ok_or(Error::NoConvergence)
}

pub(super) fn from_planar<T: Real>(shape: &Shape<T>, target: &Planar<T>) -> Result<Solution<T>, Error> {
    let per_polar = shape.polar().recip();
    let evaluate = |w: &State<T>| {
        // dζ/dw = m′/dn²w.
        let (here, [sn, dn]) = (w.planar(shape), w.sn_and_dn(shape));
        let residual =
            Complex { re: T::narrow(target.north - here.north), im: T::narrow(target.east - here.east) };
        let step = (residual * dn * dn).scaled(per_polar);
        Local { residual, step, bend: (step * sn * w.slope(shape)).scaled(shape.m * 2.0) }
    };
    let zeta = Complex { re: T::narrow(target.north), im: T::narrow(target.east) };
    let noise = if shape.is_sphere() {
        -shape.polar()
    } else {
        shape.m.epsilon() * (shape.branch_easting + shape.m) * 8.0
    };
    starts::for_planar(shape, zeta, |start| iterate(shape, start, noise, evaluate))
        .ok_or(Error::NoConvergence)
}
