//! The steps that both directions of the kernel take.

use super::constants::{Constants, Split};
use super::harmonics::ComplexLanes;
use crate::angle::MAX_LONGITUDE;
use crate::conformal::{self, Shifted};
use crate::simd::lanes::{Angle, Lanes, polynomial};

/// The conformal latitude from the geographic one, or the other way.
pub(super) struct Converted<L> {
    /// In radians.
    pub(super) change: L,
    pub(super) sin: L,
    /// The new cosine over the old one, less 1.
    pub(super) cos_growth: L,
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn convert_latitude<L: Lanes>(
    c: &Constants<L::Scalar>,
    forward: bool,
    sin: L,
    cos: L,
) -> Converted<L> {
    let Some(polynomials) = &c.latitude else {
        let [change, sin, cos_growth] = L::each([sin, cos], |sin, cos| closed_form(c.e2, forward, sin, cos));
        return Converted { change, sin, cos_growth };
    };
    let twice_sin = sin + sin;
    let per_cos = twice_sin
        * polynomial((-twice_sin).mul_add(sin, sin.constant(1.0)), &polynomials[usize::from(!forward)]);
    let change = per_cos * cos;
    // Rotate by the change, which is below 0.008.
    let z = change * change;
    let sinc = z.mul_add(z.mul_add(z.constant(1.0 / 120.0), z.constant(-1.0 / 6.0)), z.constant(1.0));
    let cos_less_one =
        z * z.mul_add(z.mul_add(z.constant(-1.0 / 720.0), z.constant(1.0 / 24.0)), z.constant(-0.5));
    Converted {
        change,
        sin: sin + (cos * change).mul_add(sinc, sin * cos_less_one),
        cos_growth: (-(sin * per_cos)).mul_add(sinc, cos_less_one),
    }
}

#[cold]
#[inline(never)]
fn closed_form<T: crate::Real>(e2: T, forward: bool, sin: T, cos: T) -> [T; 3] {
    let shifted = if forward {
        Some(conformal::to_conformal(e2, sin, cos))
    } else {
        conformal::to_geographic(e2, sin, cos, e2.lift(0.0))
    };
    shifted
        .map_or([e2.lift(f64::NAN); 3], |Shifted { change, sin, cos_ratio }| [change, sin, cos_ratio - 1.0])
}

/// `(large + small)·length`, negated where `sign` is, plus the offset.
#[cfg_attr(optimised, inline(always))]
pub(super) fn to_grid<L: Lanes>(
    [large, small]: [L; 2],
    sign: L,
    length: Split<L::Scalar>,
    offset: Split<L::Scalar>,
) -> L {
    let high = large.splat(length.high);
    let rest =
        small.mul_add(high, large.mul_add(large.splat(length.low), large.splat(offset.low).flip_by(sign)));
    large.exact_mul_add(high, rest).flip_by(sign) + large.splat(offset.high)
}

/// The size of `(value − origin)·angle` as a large and a small part, and its sign.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn from_grid<L: Lanes>(
    value: L,
    angle: Split<L::Scalar>,
    [origin, origin_rest]: [L; 2],
) -> [L; 3] {
    let high = value.splat(angle.high);
    let centred = value - origin;
    let origin_share = value - centred;
    let lost = ((value - (centred + origin_share)) + (origin_share - origin)) - origin_rest;
    let large = centred * high;
    let small =
        centred.mul_add(value.splat(angle.low), lost.mul_add(high, centred.exact_mul_add(high, -large)));
    [large.abs(), small.flip_by(large), large]
}

/// `degrees`, less the whole turns that are nearest to `guide`.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn less_turns<L: Lanes>(degrees: L, guide: L) -> L {
    if L::surely(guide.abs().at_most(guide.constant(179.0))) {
        return degrees;
    }
    (guide * guide.constant(1.0 / 360.0)).round().mul_add(guide.constant(-360.0), degrees)
}

/// A point's longitude from `meridian`, and whether its angles are in range.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn from_meridian<L: Lanes>(meridian: L, [lon, lat]: [L; 2]) -> (L, L::Mask) {
    // The longitude is brought beside the meridian first, which is exact.
    let east = less_turns(lon, lon - meridian) - meridian;
    (east, L::both(lat.abs().at_most(lat.constant(90.0)), lon.abs().at_most(lat.constant(MAX_LONGITUDE))))
}

/// An angle of the first quadrant in degrees, mirrored about 90° where `near` is false.
#[cfg_attr(optimised, inline(always))]
pub(super) fn unfolded<L: Lanes>(near: L::Mask, Angle { degrees, radians }: Angle<L>) -> Angle<L> {
    Angle {
        degrees: L::usually(near, degrees, degrees.constant(180.0) - degrees),
        radians: L::usually(near, radians, -radians),
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn convergence<L: Lanes>(
    turn: ComplexLanes<L>,
    near: L::Mask,
    [east_sign, north_sign]: [L; 2],
) -> L {
    let Angle { degrees, radians } = unfolded(near, L::angle::<false>(turn.im, turn.re));
    radians.mul_add(radians.degrees_per_radian(), degrees).flip_by(east_sign).flip_by(north_sign)
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn or_nan<L: Lanes>(valid: L::Mask, [east, north, convergence, scale]: [L; 4]) -> [L; 4] {
    [east.or_nan(valid), north.or_nan(valid), convergence.or_nan(valid), scale.or_nan(valid)]
}
